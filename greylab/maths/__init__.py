"""Arrays in, arrays out. This folder imports nothing else of greylab.

`arrays` states the convention and `checks` refuses bad numbers. `accumulation`, `least_squares` and
`metrics` are the arithmetic of every model. `swarms` and `searches` minimise a loss.
"""

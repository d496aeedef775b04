"""Turn what users have into a series.

`series` checks values and their years. `reader` finds them in a file. `datasets` loads the papers'
`tables`, and `competitions` the series that test a model on data that nobody chose.
"""

def gain(r_prime):
    H = gl.accumulate_combined(china.to_numpy(), r_prime, 1)
    terms = gl.restore(np.eye(15)[0], r_prime + 1)[::-1] * H
    return np.linalg.norm(terms) / china[2019]


assert [round(gain(r_prime)) for r_prime in (-1, 0, 1)] == [1, 15, 172]

DECIMALS = """
1.0049 chapter
0.5 input
59.5 output
1.4 input
-0.4 input
0.4 input
-0.35 chapter
0.6 input
0.46 chapter
0.1 input
0.1 input
1201.2 chapter
1098.9 chapter
102.3 chapter
2.3 chapter
0.1 input
"""

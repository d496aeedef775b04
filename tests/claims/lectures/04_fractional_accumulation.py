def fit(x, r):
    return gl.FGM(r).fit(x.loc[:2016])


def best(x, low, high):
    return min(np.arange(low, high) / 500, key=lambda r: fit(x, r).mape)


assert [best(sixties, 0, 250), best(sixties, 250, 625)] == [0.086, 0.964]  # as in the picture

DECIMALS = """
1.06 chapter
1.06 chapter
1.06 chapter
0.5 input
0.5 input
0.37 = fit(china, 0.006).mape
0.006 = best(china, 0, 250)
0.31 = fit(china, 1.048).mape
1.048 = best(china, 250, 625)
0.5 input
3.53 chapter
0.1 input
1.06 chapter
2.1 chapter
4.2 chapter
2.5 chapter
0.76 = fit(sixties, 0.086).mape
0.72 = fit(sixties, 0.964).mape
2.4 chapter
"""

mean, gap = smape.mean(), smape["GT-FGM, Eq. 25"] - smape["Drift"]
assert len(smape) == 162
assert mean[["GM(1,1)", "CFODGMW"]].min() > mean["Naive"] > mean["GT-FGM, Eq. 25"]
assert abs(gap.mean()) < gap.sem() / 2
assert 0.2 < np.mean(smape["CFODGMW"] < smape["Drift"]) < 0.3

DECIMALS = """
0.42 chapter
9.9 chapter
6.4 chapter
0.36 chapter
1.48 chapter
1.28 chapter
95.4 chapter
0.7 chapter
"""

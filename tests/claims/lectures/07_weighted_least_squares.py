tables = [gl.load(f"shanghai_{name}") for name in ("population", "elderly", "ages")]
shanghai = [table[heading] for table in tables for heading in table]


def missed(x, alpha, weights):
    return gl.mape(x.iloc[-3:], gl.CFODGMW(0, 1, alpha, weights).fit(x.iloc[:-3]).ahead(3))


won = [
    sum(missed(x, a, "relative") < missed(x, a, "equal") for x in shanghai) for a in (0, 1, 2, 3.5)
]
assert won == [18, 9, 7, 5] and len(shanghai) == 37
assert np.allclose(ours, printed.loc[2017:], atol=0.005, rtol=0)
views[0].move(gamma=2)
assert "first row 0.77, and of the last 0.56" in views[0].caption
views[0].move(gamma=0)

DECIMALS = """
0.20 chapter
0.15 chapter
0.10 chapter
0.103 chapter
0.01 = H[0] ** 2 / sum(H**2)
0.04 = H[1] ** 2 / sum(H**2)
0.95 = H[2] ** 2 / sum(H**2)
0.52 chapter
0.77 chapter
0.71 chapter
0.56 chapter
1.15 chapter
0.42 chapter
0.50 chapter
1.05 chapter
3.5 input
0.53 chapter
0.34 chapter
1.05 chapter
3.5 input
0.35 chapter
3.28 chapter
0.92 chapter
0.79 = gl.CFODGMW(1, 1, 0.92).fit(china.loc[:2016]).mape
0.54 chapter
0.8 chapter
3.5 input
"""

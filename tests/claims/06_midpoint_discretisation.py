def fitted(path, first=1):
    return gl.mape(seen[first:], path[first:12])


def missed(path):
    return gl.mape(held_out, path[12:])


def shifted(c):
    return dgm(seen + c, 15) - c


def power(alpha):
    return power_dgm(seen, alpha, 15)


def beta1(alpha):
    X, k = seen.cumsum(), np.arange(1, 12)
    return np.linalg.lstsq(np.column_stack([X[:-1], k**alpha, np.ones(11)]), X[1:])[0][0]


def chord(start, end):
    return 100 * abs((np.exp(end) - np.exp(start)) / (end - start) - 1)


def roots(mu1):
    return np.sort(np.roots([1, -mu1, -1]))[::-1]


def anhui_with(first, second):
    return gl.ODGM(0).fit(anhui + np.r_[first, second, np.zeros(5)]).path(10)


def zigzag(second):
    return abs(np.diff(anhui_with(0, second), 2)[-1])


# Part 1
rises = china.diff().dropna().to_numpy()
assert [round(rises[:3].mean()), round(rises[-3:].mean())] == [300, 867]
assert 1.5 < china.loc[2017:].mean() / china.loc[2006:2008].mean() < 1.6
gm = gl.GM11().fit(seen).path(15)
best_shift = min(positions(views[0].controls["c"]), key=lambda c: fitted(shifted(c)))
assert best_shift == -6300
assert round(missed(power(0)) / missed(power(1))) == 3
assert np.allclose(gl.NDGM().fit(exact[:5]).path(7), exact)
powers = positions(views[1].controls["alpha"])
alike = max(
    powers[1:], key=lambda alpha: np.corrcoef(seen.cumsum()[:-1], np.arange(1, 12) ** alpha)[0, 1]
)
worst = max(powers, key=lambda alpha: missed(power(alpha)))
assert abs(fitted(power(alike)) - fitted(power(0))) < 0.02
assert missed(power(0)) - missed(power(0.01)) > 1 and power(5)[-1] > power(2)[-1]

# Part 2
change = np.sign(printed.diff().diff().dropna())
assert (change == np.where(change.index % 2, -1, 1)).all()
assert np.allclose(odgm([6, 18, 54, 162, 486], 0, 6)[-1], 1458)
assert np.isclose(roots(8 / 3)[0], 3)
assert round(chord(-0.2, 0) / chord(-0.1, 0)) == 2 and round(chord(0, 0.04)) == 2
mu1 = estimate(seen, 3.5)[0]
assert round(np.log(0.5) / np.log(-roots(0.066)[1])) == 21
for value in positions(views[3].controls["mu1"]):
    assert np.sign(round(-roots(value)[1] - 1, 9)) == -np.sign(value)
for first in positions(views[4].controls["first"]):
    assert np.allclose(anhui_with(first, 0)[1:], anhui_with(0, 0)[1:])
seconds = positions(views[4].controls["second"])
assert min(seconds, key=zigzag) in (44, 45, 46)
assert all(zigzag(second) > zigzag(0) for second in seconds if second < 0)

paper = gl.CFODGMW(0, 1.00492011229591, 3.49253638869618).fit(seen)
drift = gl.Drift().fit(seen).path(15)
for alpha in 0, 1, 3.5:
    forward, leapfrog = power(alpha), odgm(seen, alpha, 15)
    assert fitted(forward, 2) < fitted(leapfrog, 2)
    assert missed(paper.path(15)) < missed(forward) < missed(leapfrog) < missed(drift)
steady = np.exp(0.04 * np.arange(8))  # a = −0.04
assert (
    abs(estimate(steady, 0)[0] / 2 - 0.04) < abs(gl.DGM().fit(steady).params["beta1"] - 1.04) / 10
)

DECIMALS = """
3.8 = 100 * (gm[2] / gm[1] - 1)
1.5 = gl.DGM().fit([8, 12, 18, 27]).params["beta1"]
1.5 = gl.DGM().fit([8, 12, 18, 27]).params["beta1"]
105.5 = dgm([8, 12, 18, 27], 5).sum()
40.5 output
3.92 = missed(gm)
3.90 = missed(dgm(seen, 15))
0.69 = fitted(shifted(0))
0.39 = fitted(shifted(best_shift))
8.1 = 100 * (np.diff(power(1))[5] / np.diff(power(1))[4] - 1)
1.1 input
1.3 input
0.01 input
1.72 = missed(power(2))
0.17 = missed(power(4))
0.38 = fitted(power(2))
0.44 = fitted(power(4))
1.2 = worst
0.01 input
1.19 = alike
1.12 input
1.21 = worst
1.13 = beta1(1.12)
0.94 = beta1(1.21)
0.76 = missed(power(1.12))
5.23 = missed(power(1.21))
0.76 = missed(power(1.12))
0.2 input
0.1 input
10.70 = chord(0, 0.2)
5.17 = chord(0, 0.1)
0.67 = chord(-0.2, 0.2)
0.17 = chord(-0.1, 0.1)
0.04 input
0.04 input
0.03 = chord(-0.04, 0.04)
3.3 = 100 * mu1 / 2
0.066 = mu1
−0.968 = roots(0.066)[1]
0.4891 = paper.mape
3.5 input
0.65 = gl.ODGM(3.5).fit(seen).mape
0.72 = fitted(odgm(seen, 3.5, 15), 2)
4.68 = missed(drift)
0.42 = missed(paper.path(15))
"""

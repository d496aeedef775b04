liu = r_prime, delta, alpha
B, Y, relative = rows(H, alpha)
gammas = positions(views[0].controls["gamma"])
alphas = positions(views[1].controls["alpha"])


def tilted(gamma):
    return H[2:] ** -float(gamma)


def errors(*setting, weights="relative"):
    """The fitted and the held-out MAPE."""
    fit = gl.CFODGMW(*setting, weights=weights).fit(train)
    return fit.mape, gl.mape(test, fit.ahead(3))


def path(W):
    return gl.CFODGMW(*liu, weights=W).fit(train).path(26)


assert round((printed[2019] - path("equal")[14]) / 100) == 2  # million people
assert abs(printed - ours).max() < 0.005
assert round(100 * leverage(column, rises, [1, 1, 1])[2]) == 95
assert round(100 * weighted_least_squares(column, rises, totals**-2)[0] - 10) == 5
assert np.isclose(gl.mape(x[2:], ours[2:12]) / fit.mape, 1.1)

# Leverage: the experiment gives the hat matrix's diagonal, and the two ends lead.
hat = np.diag(B @ np.linalg.solve(B.T * relative @ B, B.T * relative))
assert np.allclose(leverage(B, Y, relative), hat) and np.isclose(hat.sum(), 3)
assert relative.argmin() == 9 and list(np.argsort(-hat)[:2]) == [0, 9]
assert list(np.argsort(-leverage(B, Y, tilted(0)))[:2]) == [9, 0]
fitted = [errors(*liu, weights=tilted(gamma))[0] for gamma in gammas]

# r′ = 1, over the whole of the slider for α.
at_one = pd.DataFrame([errors(1, 1, a) for a in alphas], alphas, ["fitted", "held"])
assert list(at_one.index[at_one.held < 1]) == [0.9, 0.91, 0.92, 0.93]
assert at_one.held.idxmin() == 0.92 and at_one.fitted.idxmin() == 0.97
views[1].move(r_prime=1)
assert "leaves the picture" in views[1].caption
views[1].move(r_prime=0)

# One index out.
gaps = [abs(printed - path(W)[:15]).max() for W in readings.values()]
assert gaps[0] < 0.005 and min(gaps[1:]) > 90
assert errors(*liu, weights=readings["1/H(k)²"])[1] < errors(*liu)[1]
right, slip, equal = (path(W)[-1] / 100 for W in readings.values())  # million people in 2030
assert 10 < slip - right < 11 and round(right - equal) == 25

# The misses do not widen, and relative weights are no rule.
misses = abs(Y - B @ weighted_least_squares(B, Y, np.ones(10)))
assert misses[5:].mean() < misses[:5].mean()
won = [
    sum(held_out(s, a, "relative") < held_out(s, a, "equal") for s in shanghai)
    for a in (0, 1, 2, 3.5)
]
assert len(shanghai) == 37 and won[0] in (18, 19) and max(won[1:]) < 37 / 3

DECIMALS = """
0.20 = rises[0] / totals[0]
0.15 = rises[1] / totals[1]
0.10 = rises[2] / totals[2]
0.20 = rises[0] / totals[0]
0.15 = rises[1] / totals[1]
0.10 = rises[2] / totals[2]
0.103 = weighted_least_squares(column, rises, [1, 1, 1])[0]
0.15 = (rises / totals).mean()
0.15 output
37.8 = 100 * relative[0] / relative.sum()
1.7 = 100 * relative[-1] / relative.sum()
0.52 = leverage(B, Y, tilted(0))[0]
0.71 = leverage(B, Y, tilted(0))[-1]
0.77 = hat[0]
0.56 = hat[-1]
0.39 = min(fitted)
0.58 = max(fitted)
1.15 = errors(*liu, weights=tilted(0))[1]
0.42 = errors(*liu, weights=tilted(2))[1]
2.54 = errors(*liu, weights=tilted(4))[1]
0.50 = errors(*liu, weights=tilted(-4))[1]
1.05 input
0.1 input
1.05 input
0.53 = errors(0, 1, 3.5)[0]
0.35 = errors(0, 1.05, 3.5)[0]
0.34 = errors(0, 1, 3.5)[1]
3.28 = errors(0, 1.05, 3.5)[1]
0.1 input
7.26 = errors(0.1, 1, 3.5)[1]
0.54 = at_one.held.min()
0.92 = at_one.held.idxmin()
0.90 = at_one.index[at_one.held < 1].min()
0.93 = at_one.index[at_one.held < 1].max()
0.97 = at_one.fitted.idxmin()
2.68 = at_one.held[at_one.fitted.idxmin()]
0.8 = min(share**2 + 4 * (1 - share) ** 2 for share in np.linspace(0, 1, 101))
1.4 = Y[-1] / Y[0]
4.7 = H[-1] / H[2]
"""

on_map = gl.Tuned(gl.CFODGMW, fixed={"r": 0}).objective(train)
seen, unseen = anhui.loc[:2016], anhui.loc[2017:]
liu = gl.CFODGMW(0, 1.00492011229591, 3.49253638869618).fit(train)


def floor(deltas, alphas):
    grid = np.meshgrid(np.linspace(*deltas, 100), np.linspace(*alphas, 100))
    return on_map(np.column_stack([axis.ravel() for axis in grid])).min()


def replay(method, seed=2):
    """The populations of one flight, their losses, and the best position of each moment."""
    trail = np.array(method(on_map, low[1:], high[1:], seed, 20, 40))
    losses = on_map(trail.reshape(-1, 2))
    stars = [trail.reshape(-1, 2)[losses[: 20 * i].argmin()] for i in range(1, 41)]
    return trail, losses.reshape(40, 20), np.array(stars)


def arrivals(view):
    view.move(iteration=40)
    count = int(view.caption.splitlines()[1].split()[0])
    view.move(iteration=1)
    return count


def errors(fits, x):
    return np.array([(fit.mape, gl.mape(x, fit.ahead(3))) for fit in fits]).T


# Random settings fit better than the printed one under the paper's squared loss too.
squared = gl.Tuned(gl.CFODGMW, loss="mspe").objective(train)
tries = np.random.default_rng(0).uniform(low, high, (4000, 3))
assert squared(tries).min() < squared([[0, 1.00492011229591, 3.49253638869618]])[0]

# The map. Only the crack is below 0.25, and from α = 1 the ground falls away from it.
trench, basin, crack = (
    floor((0.8, 1.2), (2.5, 5)),
    floor((0.01, 2), (0, 1)),
    floor((1, 1.4), (1.3, 1.8)),
)
assert round(trench, 1) == round(basin, 1) == 0.3 and crack < 0.25 < min(trench, basin)
assert (np.diff(on_map([[1.2, a] for a in np.linspace(0.1, 1, 10)])) > 0).all()
assert (int(4000 ** (1 / 2)), int(4000 ** (1 / 3))) == (63, 15)

# The three flights, from one start.
assert [arrivals(view) for view in views[:3]] == [9, 3, 7]
particles, whales, members = replay(pso), replay(woa), replay(de)
assert (particles[0][0] == whales[0][0]).all() and (particles[0][0] == members[0][0]).all()
assert particles[2][0, 1] > 2.5 and particles[1].min() < 0.25
assert replay(pso, 9)[2][-1, 1] < 1
assert (whales[2][:, 1] > 2.5).all()
assert ((whales[0][21:] - whales[2][20:-1, None]).prod(axis=2) >= 0).all()  # two quadrants
slopes = whales[0][24, :, 1] / whales[0][24, :, 0]  # equal on a line through the origin
assert np.median(abs(slopes / np.median(slopes) - 1)) < 0.05 and np.ptp(whales[0][24, :, 1]) > 2
assert (
    np.median(members[1][9]) < 0.5 < np.median(members[1][0])
    and np.ptp(members[0][9], axis=0).min() > 1
)
assert (members[0][9] != members[0][8]).any(axis=1).sum() < 10
assert (members[0][-1, :, 1] < 1).all() and np.corrcoef(members[0][-1].T)[0, 1] > 0.95

# The race.
ends = {name: errors(fits, test) for name, fits in race.items()}
arrived = {name: (end[0] < 0.24).sum() for name, end in ends.items()}
assert arrived == {"Random": 0, "Grid": 1, "PSO": 7, "WOA": 4, "DE": 9}
assert 0 < np.median(ends["Random"][0]) - np.median(ends["WOA"][0]) < 0.02
assert ends["WOA"][0].max() > ends["Random"][0].max()
fitted, held = np.concatenate(list(ends.values()), axis=1)
deep = held[fitted < 0.24]
assert deep.min() < gl.mape(test, liu.ahead(3)) < deep.max() < 1
assert round(liu.mape / fitted.min()) == 2

# Anhui.
close, missed = errors(runs(seen, "de", seeds=6), unseen)
exact = close < 0.005
assert exact.sum() == 5 and (abs(missed[exact] - 100 / 3) < 3).all() and np.median(missed) > 10
views[3].move(iteration=100)
assert f"held out {np.median(missed):.1f}%" in views[3].caption
table = gl.compare(models, anhui, holdout=3)
assert (np.diff(table.fit_mape[:3]) > 0).all() and (np.diff(table.test_mape[:3]) < 0).all()
assert round(table.test_mape.iloc[0]) == 42
assert table.test_mape.iloc[2] > 4 * table.test_mape["Drift"]
assert (errors(runs(seen, "de", holdout=2), unseen)[1] > 30).sum() == 2

DECIMALS = """
1.00492011229591 quoted Liu et al., Numerical results
3.49253638869618 quoted Liu et al., Numerical results
0.3 = (trench + basin) / 2
0.24 = crack
0.36 = 5 / 14
0.9 input
0.4 input
0.30 = replay(pso, 9)[1].min()
0.8 input
2.23 = np.exp(0.8)
0.31 = np.cos(2 * np.pi * 0.8)
3.69 = swim(4, None, 3, 1, [0, 0, 0.9, 1, 0])
0.5 input
0.5 input
2.5 = swim(4, None, 3, 1, [0.75, 0.5, 0, 0, 0])
0.7 input
5.4 = 4 + 0.7 * (3 - 1)
3.7 = 3 + 0.7 * (2 - 1)
0.7 input
0.5 quoted SciPy, the default mutation of differential_evolution
0.49 = liu.mape
0.42 = gl.mape(test, liu.ahead(3))
0.24 = fitted.min()
0.24 = np.median(fitted[fitted < 0.24])
0.224 = loss([[0.994718, 0.01, 1.009979]])[0]
0.24 input
0.3 = deep.min()
0.7 = deep.max()
0.42 = gl.mape(test, liu.ahead(3))
0.00 = close[exact].max()
0.36 = close[~exact].mean()
1.5 = missed[~exact].max()
0.89 quoted Liu et al., Table 2
1.64 quoted Liu et al., Table 2
"""

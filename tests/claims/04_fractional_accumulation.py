def held_out(r):
    return gl.mape(china.loc[2017:], gl.FGM(r).fit(seen).ahead(3))


def pull(r, i):
    raised = seen.copy()
    raised[i] *= 1.01
    return 100 * (gl.FGM(r).fit(raised).ahead(3)[-1] / gl.FGM(r).fit(seen).ahead(3)[-1] - 1)


def growth_at(r):
    fitted = fgm(seen, r, 12)
    return 100 * (fitted[2:] / fitted[1:-1] - 1)


misses = china[2019] - printed.loc[2019]
assert 0.5 < misses["FGM"] / misses["GM11"] < 0.55
assert np.allclose(weights(0.5, 4), [1, 1 / 2, 3 / 8, 5 / 16])
assert weights(3, 4).tolist() == [1, 3, 6, 10] and weights(-1, 4).tolist() == [1, -1, 0, 0]
assert np.allclose(np.convolve(seen, weights(0.4, 12))[:12], accumulate(seen, 0.4))
assert np.allclose(accumulate(accumulate(seen, 0.3), 0.7), seen.cumsum())
for r in positions(views[0].controls["r"])[1:]:
    assert (np.sign(np.diff(weights(r, 10)).round(12)) == np.sign(r - 1)).all()

# The whole of the slider: two valleys, and the order with the lowest held-out error.
walk = np.array(positions(views[1].controls["r"]))
curve = np.array([loss(seen, r) for r in walk])
assert walk[1:-1][(curve[1:-1] < curve[:-2]) & (curve[1:-1] < curve[2:])].tolist() == [0.006, 1.048]
luckiest = min(walk, key=held_out)
assert round(loss(seen, luckiest) / curve.min()) == 3
assert round(loss(seen, 0.5) / loss(seen, 1)) == 5
assert min(loss(seen, r) for r in np.arange(13) / 10) > 1.2 * curve.min()
assert (seen - fgm(seen, 0.5, 12))[6] < 0 < (seen - fgm(seen, 1.25, 12))[6]
assert (np.diff(gl.FGM(0.5).fit([100] * 12).ahead(8)) < 0).all()

# Influence: the newest year, the oldest, and those between.
assert (np.diff([pull(r, 11) for r in positions(views[2].controls["r"])]) < 0).all()
pulls = np.array([pull(0, i) for i in range(12)])
assert np.argsort(-abs(pulls))[:2].tolist() == [11, 0] and (pulls[1:11] < 0).all()
assert abs(pull(1, 0)) < 1e-9

low, high = (fgm(past, r, 25) for r in orders)
assert 0 < loss(past, orders[0]) - loss(past, orders[1]) < 0.05
assert (low[11:15] > later).all() and (high[11:15] > low[11:15]).all()
assert lower_wins == 17  # the lecture quotes it

# "Usually two valleys": on most of Shanghai's series, order 1/2 fits worse than both ends.
shanghai = [gl.load(f"shanghai_{name}") for name in ("population", "elderly", "ages")]
ridges = [
    gl.FGM(0.5).fit(x).mape
    > max(min(gl.FGM(r + d).fit(x).mape for d in (0, 0.05)) for r in (0, 0.95))
    for table in shanghai
    for _, x in table.loc[:2016].items()
]
assert np.mean(ridges) > 0.75

DECIMALS = """
1.06 = recovered
0.3 input
0.7 input
0.5 input
0.5 input
3.53 = loss(seen, 0.5)
1.25 input
1.106 = luckiest
0.32 = held_out(luckiest)
2.1 = growth_at(1.048)[0]
4.2 = growth_at(1.048)[-1]
0.1 input
2.5 = pull(0, 11)
2.4 = (high[-1] - low[-1]) / 100
"""

rises = chongqing.diff()
assert (round(10 * rises.min()), round(10 * rises.max())) == (33, 246)
assert np.array_equal(accumulate(five), np.cumsum(five))
assert np.array_equal(restore(accumulate(five)), np.diff(accumulate(five), prepend=0))
off_line = following - (intercept + slope * so_far)
assert off_line[0] > 0 and off_line[-1] > 0 and (off_line[3:-1] < 0).all()

views[0].move(size=100)
assert [round(float(word[:-1])) for word in views[0].caption.split() if "%" in word] == [58, 20]

assert round(np.exp(2)) == 7 and not admissible(1.25 ** np.arange(10))
least = gl.Shifted(gl.GM11()).fit(five).params["c"]
q, shifts = np.exp(2 / 6), np.array(positions(views[1].controls["c"]))
passes = np.array([admissible(np.add(five, c)) for c in shifts])
assert np.array_equal(passes, shifts > least) and abs(least - (8 - 5 * q) / (q - 1)) < 0.005
assert gl.Shifted(gl.GM11()).fit(chongqing).params["c"] == 0

ahead = {c: gl.Shifted(gl.GM11(), c).fit(chongqing).ahead(10) for c in (0, 300, 3000)}
assert round(ahead[0][-1] - ahead[300][-1]) == 13
bends = [np.diff(path, 2).mean() for path in ahead.values()]
assert bends[0] > bends[1] > bends[2] > 0  # closer to a straight line

assert np.median(before) < 0.1 and round(100 * np.median(after)) == 99
assert passed == 1000 and not any(map(admissible, lottery))

DECIMALS = """
2.6 = 100 * slope
0.717 = 1 / q
1.396 = q
0.667 = 4 / 6
1.25 input
0.8 = 1 / 1.25
2.6 = shifts[passes].min()
2.58 = (8 - 5 * q) / (q - 1)
"""

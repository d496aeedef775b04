def fitted(r_prime, delta):
    return gl.mape(seen[1:], trial(seen, r_prime, delta, 12)[1:])


def repaired(delta):
    return min(positions(views[2].controls["r_prime"]), key=lambda r_prime: fitted(r_prime, delta))


def table(r_prime, delta):
    return np.column_stack([combine(one, r_prime, delta) for one in np.eye(12)])


def damage(r_prime, delta):
    """The restored MAPE that the last picture reports."""
    views[3].move(r_prime=r_prime, delta=delta)
    return float(views[3].caption.split("%")[1].split()[-1])


by_hand = gl.accumulate_combined([4, 6, 5, 8], 0, 2)
assert by_hand.tolist() == [4, 22, 47, 103]
for delta in positions(views[0].controls["delta"]):
    u = hausdorff(delta, 4)
    assert u[0] == 1 and np.isclose(u.sum(), 4**delta)
    assert (np.sign(np.diff(u)) == np.sign(delta - 1)).all()
assert np.allclose(combine(seen, -1, 1), seen)
assert np.allclose(gl.accumulate([1, 0, 0, 0], -1.5), [1, -3 / 2, 3 / 8, 1 / 16])

# Stripes: δ alone leaves each column one colour, and r′ alone each diagonal. Neither makes a hump.
for delta in positions(views[1].controls["delta"]):
    weights = table(0, delta)
    assert np.allclose(weights, np.tril(np.ones((12, 12)) * weights[-1]))
    assert len(set(np.sign(np.diff(weights[-1]).round(9)))) == 1
for r_prime in positions(views[1].controls["r_prime"]):
    weights = table(r_prime, 1)
    assert np.allclose(weights[1:, 1:], weights[:-1, :-1])
    assert len(set(np.sign(np.diff(weights[-1]).round(9)))) == 1
assert table(1, 2)[-1].argmax() + 1 == 7

# The trial model is the five steps of GM(1,1) on H.
H = combine(seen, 0.2, 0.9)
slope, b = np.polyfit((H[1:] + H[:-1]) / 2, np.diff(H), 1)
H_hat = (H[0] + b / slope) * np.exp(slope * np.arange(15)) - b / slope
assert np.allclose(uncombine(H_hat, 0.2, 0.9), trial(seen, 0.2, 0.9, 15))

trench = {delta: repaired(delta) for delta in (0.6, 1, 1.4)}
assert all(1.03 < delta + r_prime < 1.07 for delta, r_prime in trench.items())
assert round(fitted(trench[0.6], 0.6), 2) == round(fitted(trench[1.4], 1.4), 2)
alone = min(np.arange(50, 201) / 100, key=lambda delta: fitted(0, delta))

assert damage(1, 1) > 2 * max(damage(0, 0.5), damage(0, 2))
assert [round(damage(1, delta)) for delta in (1, 0.5)] == [5, 13]
x = china.to_numpy()
assert (np.diff([gain(x[:n], 1, 1) for n in range(2, 16)]) > 0).all()
assert round(gain(np.array([1100.0, 100]), 0, 1)) == 16
assert [round(gain(x, r_prime, 1)) for r_prime in (0, 1)] == [15, 172]
assert np.allclose(uncombine(1.001 * combine(x, 1, 0.5), 1, 0.5), 1.001 * x)

DECIMALS = """
1.0049 quoted Liu et al., the hyperparameters for China
1.5 = 3 / 8 * by_hand[0]
59.5 output
23.5 = by_hand[2] / 2
8.25 = 3 / 8 * by_hand[1]
1.25 = 5 / 16 * by_hand[0]
1.0049 quoted Liu et al., the hyperparameters for China
59.5 output
1.5 = 3 / 8 * 4
1.4 input
0.6 input
1.4 input
-0.35 = trench[1.4]
0.6 input
0.46 = trench[0.6]
0.32 = fitted(trench[1.4], 1.4)
1.05 = 1 + trench[1]
1.05 = alone
0.31 = fitted(0, alone)
0.1 input
0.1 input
1201.2 = 1200 * 1.001
1098.9 = 1100 * 0.999
102.3 = 1200 * 1.001 - 1100 * 0.999
2.3 = 1200 * 1.001 - 1100 * 0.999 - 100
0.1 input
0.1 = damage(-1, 1)
0.7 = damage(0, 1)
0.5 input
0.1 input
0.1 input
0.1 input
"""

loss = gl.Tuned(gl.CFODGMW).objective(gl.load("china")["aged_65_plus"].loc[:2016])
darts = loss(np.random.default_rng(0).uniform([0, 0.01, 0], [2, 2, 5], (4000, 3)))
assert np.sum(darts < loss([[0, 1.00492011229591, 3.49253638869618]])) == 97


def at_the_end(view, seed=2):
    """The best α of one seed, and how many seeds reached the bottom of the crack."""
    view.move(iteration=40, seed=seed)
    best, count = view.caption.splitlines()[:2]
    view.move(iteration=1, seed=2)
    return float(best.split()[-1].rstrip(".")), int(count.split()[0])


assert 1.5 < at_the_end(views[0])[0] < 1.7 and at_the_end(views[0])[1] == 9
assert at_the_end(views[0], seed=9)[0] < 1
assert at_the_end(views[1])[1] == 3
assert at_the_end(views[2])[0] < 1

choices = [{}, {"fixed": {"r": 0}}, {"fixed": {"r": 0, "delta": 1}}, {"holdout": 2}]
models = {str(choice): gl.Tuned(gl.CFODGMW, "grid", **choice) for choice in choices}
table = gl.compare(models | {"Drift": gl.Drift()}, gl.load("regions")["Anhui"], holdout=3)

DECIMALS = """
0.7 chapter
0.3 chapter
0.7 chapter
0.42 chapter
1.5 chapter
0.0 = table.fit_mape.iloc[0]
42.3 = table.test_mape.iloc[0]
0.3 = table.fit_mape.iloc[1]
32.9 = table.test_mape.iloc[1]
1.4 = table.fit_mape.iloc[2]
20.7 = table.test_mape.iloc[2]
0.2 = table.fit_mape.iloc[3]
0.4 = table.test_mape.iloc[3]
3.3 = table.fit_mape.iloc[4]
4.5 = table.test_mape.iloc[4]
"""

from greylab.judging.verdict import STEADY, WANDERING
from greylab.show.form import MODELS

regions = gl.load("regions")
assert np.array_equal(table, regions[["Liaoning", "Anhui"]]) and regions.shape[1] == 5

scores = {name: gl.compare(MODELS, regions[name], holdout=3) for name in regions}
winners = {each["test_mape"].idxmin() for each in scores.values()}
assert len(MODELS) == 19 and len(winners) == 5 and not winners & {"Auto", "CFODGMW, tuned"}
for each in scores.values():
    assert each["fit_mape"].idxmin() == "CFODGMW, tuned" and each["test_mape"].rank()["Auto"] <= 5
assert 28 < scores["Anhui"].loc["CFODGMW, tuned", "test_mape"] < 40

assert towns.loc[2023, "Ashby"] == 6.3 and np.isnan(towns.loc[2023, "Brook"])
assert "60%" in repr(verdict([10, 14, 12, 16])) and (WANDERING, STEADY) == (0.5, 0.8)
errors = gl.compare(models, x, holdout=3)["test_mape"]
assert max(errors[["Auto", "Damped"]]) < errors["GM11"] < min(errors[["Drift", "Naive"]])
assert (result["upper"] - result["forecast"] > 2 * (result["forecast"] - result["lower"])).all()
growth = x.pct_change()
assert (
    fit.residuals[2019] > 0
    and growth[2019] == growth.max()
    and growth[-5:].min() > growth[:4].max()
)

assert turned.idxmax() == 2019 and verdict(turned).mark == "fail"
for first in positions(views[0].controls["first"]):
    grey, *others = (m.fit(turned.loc[first:]).ahead(3) for m in (gl.GM11(), gl.Auto(), gl.Drift()))
    assert (grey[0] < 63) == (first >= 2018) and (grey[1] < grey[0]) == (first >= 2015)
    assert all((other[0] < 63) == (first >= 2016) for other in others)

assert [check.name for check in gl.diagnose(page.fit).checks if check.verdict == "fail"] == [
    "Deng's relational degree"
]
for heading in "3. Accumulation", "6. Fitted values", "8. Hold-out":
    assert heading in page.html

DECIMALS = """
2.34 output
7.8 = result.loc[2022, "forecast"] / 100
7.6 = result.loc[2022, "lower"] / 100
8.4 = result.loc[2022, "upper"] / 100
"""

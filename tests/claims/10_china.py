def errors(name):
    """Held-out MAPEs of a series' runs, from the closest fit to the loosest."""
    return np.array([held_out(fit, six[name]) for fit in runs[name]])


def rolled_2023(window):
    return metabolise(gl.GM11(), aged, window, 4)[-1]


scores = gl.compare(models, aged)
ogm = printed["OGM"].pct_change() * 100
unskipped = printed["OGM"][2016] * (1 + ogm[2016] / 100) ** np.arange(1, 4)
squared = held_out(whales(aged, loss="mspe")[0], aged)
claimed = table2.xs("test", level="mape")
rival_errors = claimed.drop(columns="CFODGMW")
outcome = {name: gl.mape(happened, forecast) for name, forecast in forecasts.items()}
recipe = forecasts["Liu et al.'s recipe"]

# Six wins, and the arithmetic.
on_china = {name: gl.mape(aged.loc[2017:], printed[name].loc[2017:]) for name in models}
assert (claimed.idxmin(axis=1) == "CFODGMW").all() and min(on_china, key=on_china.get) == "CFODGMW"
assert np.isclose(gl.Polynomial(3).fit([8, 12, 18, 27]).ahead(1)[0], 40)
assert np.allclose(ogm.loc[2007:].drop(2017), 3.92, atol=0.005)
assert np.allclose((2 * aged.shift() - aged.shift(2)).loc[2007:2017], printed["PR"].loc[2007:2017])
for degree in range(1, 5):
    assert abs(gl.GMP(degree).fit(aged.loc[:2016]).path(15) - printed["GMP"]).max() > 10
assert (pd.DataFrame(gaps).drop("OGM") < 0.005).all(axis=None)

# Tuning. test_published.py holds settings that give the regions' printed errors.
assert [round(fit.search.loss, 2) == 0.24 for fit in runs["China"]] == [True] * 4 + [False] * 5
assert runs["China"][-1].search.loss < scores.fit_mape["CFODGMW"]
assert max(squared, errors("China")[0]) < scores.test_mape.drop("CFODGMW").min()
assert errors("China")[0] < min(on_china.values())
shortened = [held_out(fit, aged) for fit in whales(aged.loc[2010:])]
assert round(max(shortened)) == 16
guangxi = errors("Guangxi").round()
assert (guangxi[-1], guangxi[-2], guangxi[:6].min(), guangxi[:6].max()) == (9, 2, 17, 30)
for region in regions:
    assert runs[region][0].search.loss < table2.loc[region, "fit"]["CFODGMW"]
    assert errors(region)[0] > rival_errors.loc[region].min()
    assert (errors(region)[0] > rival_errors.loc[region].max()) == (region != "Shanghai")

# Validation.
drifts = {name: held_out(gl.Drift().fit(x.loc[:2016]), x) for name, x in six.items()}
change = {name: held_out(validated[name][0], x) - errors(name)[0] for name, x in six.items()}
assert round(drifts["Guangxi"]) == 3
assert all(-2 < change[name] < -0.3 for name in ["Liaoning", "Shanghai"])
assert all(abs(change[name]) < 0.3 for name in ["Anhui", "Beijing"])
assert all(change[name] > 1 for name in ["Guangxi", "China"])
far = [name for name in regions if errors(name)[0] + min(change[name], 0) > 4 * drifts[name]]
assert len(far) == 3
by_grid = gl.Tuned(gl.CFODGMW, "grid", holdout=2).fit(six["Anhui"].loc[:2016])
assert validated["Anhui"][0].search.loss < by_grid.search.loss / 3
assert held_out(validated["Anhui"][0], six["Anhui"]) > 10 * held_out(by_grid, six["Anhui"])

# What happened.
missed = outcome["Liu et al.'s recipe"]
assert missed == min(outcome.values()) < outcome["GM(1,1)"] / 2
assert round(missed / scores.test_mape["CFODGMW"]) == 5
assert (pd.concat([aged, happened]).diff().diff().loc[2021:] < 0).all()

# Metabolism.
assert [round(rolled_2023(window)) for window in (15, 5, 4)] == [20484, 21725, 21751]
assert (
    np.diff([rolled_2023(window) for window in positions(views[3].controls["window"])]) < 0
).all()
assert round(gl.GM11().fit(aged.iloc[-5:]).ahead(4)[-1]) == 21744
assert gl.mape(happened, rolled) < missed

DECIMALS = """
1.5 = 12 / 8
1.5 = 12 / 8
40.5 = gl.Exponential().fit([8, 12, 18, 27]).ahead(1)[0]
3.92 = ogm[2016]
7.99 = ogm[2017]
1.34 = gl.mape(aged.loc[2017:], unskipped)
2.60 = on_china["OGM"]
0.42 = scores.test_mape["CFODGMW"]
1.96 = scores.test_mape.drop("CFODGMW").min()
1.7 = errors("China")[4:].min()
2.4 = errors("China")[4:].max()
0.24 = runs["China"][0].search.loss
0.3 = errors("China")[:4].min()
0.5 = errors("China")[:4].max()
0.3 = errors("China")[0]
0.49 = scores.fit_mape["CFODGMW"]
0.6 = squared
1.7 = np.median(errors("China"))
0.3 = errors("China")[0]
1.5 = held_out(whales(aged.loc[2006:])[0], aged)
3.6 = shortened[0]
2.2 = missed
0.42 = scores.test_mape["CFODGMW"]
9.6 = (recipe[2023] - happened[2023]) / 100
0.25 = held_out(gl.Polynomial(4).fit(aged.loc[:2016]), aged)
39.19 output
39.19 output
1.8 = gl.mape(happened, rolled)
"""

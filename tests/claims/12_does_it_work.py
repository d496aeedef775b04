import re

from greylab.models.intervals import band

origin_view, window_view, stretch_view, trade_view = views


def missed(model, origin):
    return gl.mape(china.loc[origin + 1 : origin + 3], model.fit(china.loc[:origin]).forecast(3))


def traded(factor):
    trade_view.move(factor=factor)
    return float(re.match(r"Score ([\d.]+)", trade_view.caption)[1])


def covered(series, model, rule, factor=1):
    inside = []
    for x in series:
        fit = model.fit(x[:-4])
        lower, upper = rule(fit, fit.ahead(4), 80)
        inside.append(abs(x[-4:] - (lower + upper) / 2) <= factor * (upper - lower) / 2)
    return 100 * np.mean(inside, axis=0)


# Origins: four wins, and the published origin is the best for one and the worst for the other.
years = positions(origin_view.controls["origin"])
liu, drift = ({y: missed(model, y) for y in years} for model in (contest.LIU, gl.Drift()))
assert [y for y in years if liu[y] < drift[y]] == [2013, 2014, 2015, 2016] and len(years) == 7
assert min(liu, key=liu.get) == max(drift, key=drift.get) == 2016

# The contest.
mean = smape.mean()
gap = smape.sub(smape["Drift"], axis=0)
luck = abs(gap.mean()) < 2 * gap.sem()
assert len(m3) == 645 and results["error"].count() == 0
assert mean[["GM(1,1)", "FGM", "CFODGMW"]].min() > mean["Naive"]
assert (mean.idxmin(), mean.idxmax()) == ("GT-FGM, two stages", "CFODGMW")
assert luck["GT-FGM, two stages"] and luck["GT-FGM, Eq. 25"]
assert not luck["GM(1,1)"] and not luck["CFODGMW"]
assert 0.2 < np.mean(gap["CFODGMW"] < 0) < 0.3
assert mase.max(axis=1).idxmax() == "N0333"
disaster = m3["N0333"].iloc[:-6]
plunge = gl.GM11().fit(disaster).params
assert plunge["b"] < 0 and disaster.iloc[0] - plunge["b"] / plunge["a"] < 0
assert disaster.loc[:30].max() < disaster.iloc[-1] / 9
assert np.isclose(tuned_fgm.fit(disaster).params["r"], 1)
assert TwoStages().fit(disaster).model.theta == eq25.fit(disaster).model.theta == 1
assert smape["CFODGMW"][best].mean() < smape["Drift"][best].mean() / 5

# Windows.
kappas = np.array([steadiness(x.to_numpy()[:-6]) for x in contest.yearly("M1").values()])
assert len(kappas) == 181 and round(np.mean(kappas > 2 / 3), 1) == 0.2
assert steadiness(china) > 2 / 3
by = {w: contest.window_scores(w) for w in positions(window_view.controls["window"])}
grey = pd.DataFrame({w: table["GM(1,1)"] for w, table in by.items()})
winners = {(w, group): by[w].loc[group].idxmin() for w in by for group in contest.GROUPS}
assert (np.diff(grey) > 0).all()
assert [key for key in winners if winners[key] == "GM(1,1)"] == [(5, "Steady"), (10, "Steady")]
assert [w for w in by if by[w].loc["Noisy"].idxmax() == "GM(1,1)"] == [10, 15, 20]
assert {winners[w, "Between"] for w in by} == {"GT-FGM(1, 5)"}
assert all(table.loc["Steady"].idxmax() == "Theta" for table in by.values())
assert {winners[w, "Noisy"] for w in by} == {"Drift", "GT-FGM(1, 5)"}

# Auto and its rivals.
assert len(shanghai) == 37
assert means["M3"]["Auto"] < means["M3"]["Drift"] < means["M3"]["Damped"]
assert abs(means["M3"]["Auto"] - means["M3"]["Auto(grey=False)"]) < 0.2
on_all = gl.backtest([gl.Auto(), gl.Drift()], m3, 6, progress=False).groupby("model").smape.mean()
assert 0 < on_all["Drift"] - on_all["Auto"] < means["M3"]["Drift"] - means["M3"]["Auto"]
assert means["Shanghai"].idxmin() == "Damped"

# Jing'an: the residuals' band misses all four years, and the ruler's holds them.
curve, later = gl.GM11().fit(jingan), shanghai["population, Jing'an"].loc[2017:].to_numpy()
assert (later < bands.from_residuals(curve, curve.ahead(4), 80)[0]).all()
assert curve.residuals[2016] < 0 and np.diff(jingan)[-1] < np.diff(curve.fitted)[-1]
lower, upper = curve.interval(4).to_numpy().T
assert ((lower < later) & (later < upper)).all()
assert (upper - curve.ahead(4) < (upper - lower) / 4).all()

# The growth of the ruler's errors on a bend, and the worth of the weights.
bend = 1e4 * np.arange(12.0) + np.arange(12) ** 2
assert np.isclose(ruler_errors(bend, 2).mean() / ruler_errors(bend, 1).mean(), 3, rtol=1e-3)
assert np.isclose(outcomes(np.arange(40.0) ** 2, 1).args[0], 5)

# The lower edge follows, and never leaves more than 20% below it.
past = jingan.to_numpy()
forecasts = positions(stretch_view.controls["forecast"])
below = outcomes(past, 1).cdf([band(past, np.array([f]), 80)[0][0] for f in forecasts])
assert (np.diff(below) > -1e-12).all() and 0.195 < below[-1] < 0.2

# Coverage by step, and the width with the lowest score.
groups, ours = bands.panels(), bands.RULES["From the ruler"]
for series in groups.values():
    residuals, refits, rulers = (covered(series, gl.GM11(), rule) for rule in bands.RULES.values())
    assert residuals.max() < 50 and refits[0] < 65 and rulers.min() >= 80
assert covered(groups["Shanghai"], gl.GM11(), bands.RULES["From refits"]).max() < 70
assert np.isclose(min(positions(trade_view.controls["factor"]), key=traded), 0.7)
assert [round(covered(groups["M3"], gl.Auto(), ours, f).mean()) for f in (0.7, 1)] == [76, 89]
assert [interval_score(8, 12, outcome, [0, 1]) for outcome in (10, 14)] == [4, 24]

# The census.
happened = gl.load("china_outturn")["aged_65_plus"]
assert list(happened > gl.Auto().fit(china).interval(4)["upper"]) == [True, True, True, False]
assert round((happened[2020] - china[2019]) / np.diff(china).max(), 1) == 1.5

DECIMALS = """
17.5 = gl.Drift().fit(five[:3]).ahead(1)[0]
−1.5 = 16 - gl.Drift().fit(five[:3]).ahead(1)[0]
6.67 output
0.42 = liu[2016]
0.71 = drift[2010]
6.90 = liu[2010]
10.53 output
6.25 = np.diff(five).mean() ** 2
7.5 = np.mean(np.diff(five) ** 2)
0.83 = steadiness(five)
9.9 = grey.loc["Steady", 20]
6.4 = grey.loc["Steady", 5]
7.2 = by[5].loc["Steady", "Drift"]
0.36 = curve.mape
1.28 = stats.norm.ppf(0.9)
16.2 = on_all["Auto"]
16.8 = on_all["Drift"]
2.5 = np.diff(five).mean()
3.75 = ruler(five, 1) - 20
23.75 output
1.48 = stats.t.ppf(0.9, 5)
1.28 = stats.norm.ppf(0.9)
95.4 = curve.ahead(1)[0]
0.7 = min([0.6, 0.7, 0.8], key=traded)
10.4 = traded(1)
9.8 = traded(0.7)
"""

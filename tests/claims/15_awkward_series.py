def read_out(view, **values):
    """The last number under a live picture, after a move."""
    view.move(**values)
    return float(view.caption.split()[-1].rstrip("%.").replace(",", ""))


def lead(scores, name, rival):
    """A model's mean score minus a rival's, in standard errors."""
    return (scores[name] - scores[rival]).mean() / (scores[name] - scores[rival]).sem()


assert round(100 * (1 - changning[2014] / changning[2013])) == 5
assert round(100 * gl.GM11().fit(changning.loc[:2016]).params["a"]) == 2
assert weaken([40, 44, 60, 64]).tolist() == [52, 56, 62, 64]
internet = weaken([0.33, 0.9, 10.24, 42.24, 88.24, 104.1])
assert internet.round().tolist() == [41, 49, 61, 78, 96, 104]  # as Si prints
by_order = [read_out(views[0], order=order) for order in positions(views[0].controls["order"])]
naive = gl.compare(gl.Naive(), changning, 4)["test_mape"].iloc[0]
assert np.argmin(by_order) == 2 and by_order[-1] == round(naive, 2)
assert np.allclose(weaken(np.arange(1, 9)), (np.arange(1, 9) + 8) / 2)
flattered = buffered.fit(changning.loc[:2016])
assert flattered.inner.mape < flattered.mape / 3

freaks = {year: read_out(views[1], year=year) for year in positions(views[1].controls["year"])}
assert freaks[8] == 127 and "GM(1,1) says 118" in views[1].caption
assert all(abs(freaks[year] - 100) <= 2 for year in range(2, 7))

assert lead(shock_scores, "Buffered once", "GM(1,1)") < -2
assert abs(lead(shock_scores, "Buffered once", "Naive")) < 2
assert lead(shock_scores, "Buffered twice", "Naive") < -2
assert abs(lead(shock_scores, "Buffered twice", "Theta")) < 2
jumpy = shock_scores.loc[shocked]
assert (len(shock_scores), len(jumpy), jumpy.mean().idxmin()) == (645, 206, "Naive")
assert all(0 < lead(jumpy, name, "Naive") < 2 for name in ["Buffered once", "Buffered twice"])
gain = shock_scores["GM(1,1)"] - shock_scores["Buffered once"]
assert gain[shocked].mean() > gain.mean()
assert (round(np.exp(2 / 9), 2), round(np.exp(-2 / 9), 2)) == (1.25, 0.8)
for name in list(recent)[::20]:
    assert (name in shocked) != gl.diagnose(gl.GM11().fit(recent[name][:8])).admissible

second_order = gl.DGM21().fit(levelling)
assert np.isclose(second_order.ahead(60)[-1], second_order.params["b"] / second_order.params["a"])
assert (gl.backtest(gl.DGM21(), recent, 4, progress=False)["mape"] > 100).mean() > 1 / 3

two_years = np.array([50, 90, 140, 80, 70, 110, 160, 100])
by_hand = factors(two_years, 4)
assert (two_years / np.tile(by_hand, 2)).round().tolist() == [83, 90, 93, 89, 117, 110, 107, 111]
assert round(gl.compare(gl.GM11(), visits, 8)["test_mape"].iloc[0]) == 47
growing = factors(1.05 ** np.arange(12), 4)
for growth in positions(views[2].controls["growth"]):
    tilt = np.diff(factors((1 + growth / 100) ** np.arange(12), 4))
    assert (np.sign(tilt) == np.sign(growth)).all()

assert len(season_scores) == 426 and lead(season_scores, "SGM(1,1)", "Seasonal naive") > 3
assert 0.45 < (season_scores["SGM(1,1)"] < season_scores["Seasonal naive"]).mean() < 0.5
assert lead(season_scores, "Factors and drift", "Seasonal naive") < -2
four = [gl.GM11(), seasonal, gl.Seasonal(gl.Drift(), 4), SeasonalNaive()]
others = {name: x.iloc[-32:] for name, x in quarterly("M3").items() if len(x) >= 32}
again = contest(dict(zip(season_scores, four, strict=True)), others, 8)
assert again.mean().rank().equals(season_scores.mean().rank())

assert (np.diff(censuses.index).min(), np.diff(censuses.index).max()) == (8, 18)
assert np.cumsum(np.multiply([10, 14, 16, 22], [1, 2, 1, 3])).tolist() == [10, 38, 54, 120]
assert np.isclose(unequal(np.arange(4), np.array([8, 12, 18, 27]), 4), 39.19, atol=0.005)
last_census = gl.compare(models, censuses, 1)["test_mape"]
asked = [read_out(views[3], year=year) for year in positions(views[3].controls["year"])]
assert (asked[0], asked[-1]) == (156_609, 165_484) and (np.diff(asked) > 0).all()
assert round((asked[0] - censuses[2020]) / 100) == 154 and round(np.ptp(asked) / 100) == 89
steady = pd.Series(1.02 ** (censuses.index - 1953), censuses.index)
misses = 100 * gl.UnequalGM11().fit(steady).residuals / steady

assert lead(uneven_scores, "Unequal GM(1,1)", "Drift") > 2
assert abs(lead(uneven_scores, "Naive", "Drift")) < 2
for seed in 1, 2:
    rng = np.random.default_rng(seed)
    drawn = {k: x.iloc[-14:].iloc[np.sort(rng.choice(14, 9, replace=False))] for k, x in m3.items()}
    means = contest(models, drawn, 2).mean()
    assert (means.idxmin(), means.idxmax()) == ("Naive", "Unequal GM(1,1)")
    assert abs(means - uneven_scores.mean()).max() < 2

DECIMALS = """
5.06 = by_order[0]
1.59 = by_order[1]
0.99 = naive
0.12 = by_order[2]
19.2 = shock_scores["GM(1,1)"].mean()
15.5 = shock_scores["Buffered once"].mean()
15.3 = shock_scores["Buffered twice"].mean()
15.7 = shock_scores["Naive"].mean()
0.4 quoted Si, chapter 25, section 7
162.8793 output
3.8488 output
0.6 = by_hand[0]
1.5 = by_hand[2]
0.9 = by_hand[3]
1.86 output
2.6 = gl.mape(visits.iloc[24:], sgm(seen, 4, 8))
0.93 = growing[0]
1.07 = growing[3]
29.4 = season_scores["GM(1,1)"].mean()
18.3 = season_scores["SGM(1,1)"].mean()
16.6 = season_scores["Seasonal naive"].mean()
15.1 = season_scores["Factors and drift"].mean()
10.9 = last_census["Unequal GM(1,1)"]
4.3 = last_census["Drift"]
6.7 = misses[1982]
14.5 = uneven_scores["Drift"].mean()
17.2 = uneven_scores["Unequal GM(1,1)"].mean()
"""

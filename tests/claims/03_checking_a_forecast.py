from scipy.stats import norm, spearmanr

everyone = gl.load("shanxi")["total"]
assert pei[2022] < everyone[2019] < pei[2023]
assert round(gl.mape(shanxi.loc[2014:], pei.loc[2014:2019])) == 167
assert len(pei) == 13 and abs(X_hat - pei).max() < 0.005
four, misses = np.array([40, 50, 80, 100]), np.array([0, -3, 4, -5])
assert (abs(misses - misses.mean()) < 0.6745 * four.std()).all()
assert np.isclose(gl.mape(chongqing, duan.fitted), 0.9 * duan.mape)
assert round(norm.cdf(0.6745), 4) == 0.75
assert (round(C, 4), P) == (0.2196, 1)  # as Duan prints

tilted = {}
for slope in positions(views[0].controls["slope"]):
    line = 200 + slope * (np.arange(1, 11) - 5.5) + np.random.default_rng(1).normal(0, 4, size=10)
    tilted[slope] = gl.GM11().fit(line)
checks = {slope: gl.diagnose(each) for slope, each in tilted.items()}
rmses = [gl.rmse(each.observed, each.fitted) for each in tilted.values()]
assert max(rmses) - min(rmses) < 0.15 and checks[0].grade == "unqualified"
assert all(check.grade == "good" for slope, check in checks.items() if slope >= 3)
views[0].move(slope=6)
assert f"C = {checks[6].posterior_ratio:.2f}" in views[0].caption

for each in duan, fit:  # Chongqing and the over-80s pass everything
    verdicts = {check.verdict for check in gl.diagnose(each).checks}
    assert verdicts == {"pass", "medium and long term", "good", "grade 1"}
assert gl.diagnose(shifted).admissible and not gl.diagnose(plain).admissible
doubling = gl.GM11().fit(2.0 ** np.arange(6))
assert np.allclose(gl.diagnose(doubling).ratio_deviations, 0) and doubling.mape > 5
in_people = gl.diagnose(gl.GM11().fit(10_000 * chongqing))
assert in_people.absolute_degree != gl.diagnose(duan).absolute_degree
assert deng_degree(ours.residuals) < 0.6 < deng_degree(shanxi - pei.loc[:2019])
assert np.isclose(deng_degree(1000 * ours.residuals), gl.diagnose(ours).relational_degree)

lengths = positions(views[1].controls["years"])
splits = pd.DataFrame({n: gl.compare(models, chongqing, n)["test_mape"] for n in lengths}).T
grey, lead = splits["GM(1,1)"], splits["Drift"] - splits["GM(1,1)"]
assert (grey.idxmax(), grey.idxmin()) == (1, 6)
assert np.sign(lead.round(1)).tolist() == [-1, 0, 0, -1, 1, 1]
three = gl.compare(models, chongqing, 3).loc["GM(1,1)"]
assert round(three["test_mape"] / three["fit_mape"]) == 8
assert round(splits["Naive"][3] / grey[3]) == 2

over_80 = gl.compare(models, oldest, 4)["test_mape"]
assert (round(over_80["GM(1,1)"]), round(over_80["GM(1,1)"] / over_80["Naive"])) == (14, 5)
assert (len(shanghai), good, beat_naive, beat_drift) == (37, 32, 27, 9)
top = []
for series in shanghai:
    early = gl.GM11().fit(series.loc[:2016])
    if (check := gl.diagnose(early)).grade == "good":
        top.append((check.posterior_ratio, gl.mape(series.loc[2017:], early.ahead(4))))
assert spearmanr(top).statistic < 0  # a smaller C brings no smaller error

band, ahead = duan.interval(3), duan.forecast(3)
assert (band["upper"] - ahead > 2 * (ahead - band["lower"])).all()  # near the lower edge

DECIMALS = """
4.09 = shanxi[2019] / 100
5,539.98 = pei[2025]
3.54 output
1.37 output
1.23 output
0.18 = ours.mape
0.6745 = norm.ppf(0.75)
0.6745 = norm.ppf(0.75)
0.5 = 2 * norm.cdf(0.6745) - 1
3.39 = misses.std()
23.85 = four.std()
0.14 = misses.std() / four.std()
0.35 quoted Duan, Table 1
0.50 quoted Duan, Table 1
0.65 quoted Duan, Table 1
0.95 quoted Duan, Table 1
0.80 quoted Duan, Table 1
0.70 quoted Duan, Table 1
2.5 = np.mean(rmses)
1.00 = checks[0].posterior_ratio
0.14 = checks[6].posterior_ratio
0.1 quoted Si, chapter 25
0.2 quoted Si, chapter 25
0.3 quoted the usual bands for the development coefficient
0.5 quoted the usual bands for the development coefficient
0.9 quoted Si, chapter 25
0.6 quoted the usual pass mark for Deng's degree
0.18 = ours.mape
0.40 = three["fit_mape"]
5.14 = grey.max()
2.07 = grey.min()
0.3 quoted the usual bands for the development coefficient
0.1 quoted Si, chapter 25
0.2 quoted Si, chapter 25
0.35 quoted Duan, Table 1
0.95 quoted Duan, Table 1
0.6 quoted the usual pass mark for Deng's degree
0.9 quoted Si, chapter 25
"""

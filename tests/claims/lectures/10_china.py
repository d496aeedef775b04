def held_out(fit, x):
    return gl.mape(x.loc[2017:], fit.ahead(3))


def loosest_first(name):
    return sorted(runs[name], key=lambda fit: -fit.search.loss)


happened = gl.load("china_outturn")["aged_65_plus"]
on_china = [held_out(fit, aged) for fit in loosest_first("China")]
guangxi = regions["Guangxi"]
drift = held_out(gl.Drift().fit(guangxi.loc[:2016]), guangxi)
validated = [
    gl.Tuned(gl.CFODGMW, "woa", seed, holdout=2).fit(guangxi.loc[:2016]) for seed in range(9)
]

assert np.argmin(np.diff(on_china)) + 2 == 6
assert [
    i + 1 for i, fit in enumerate(loosest_first("Guangxi")) if held_out(fit, guangxi) < drift
] == [2]
assert round(held_out(min(validated, key=lambda fit: fit.search.loss), guangxi)) == 99
assert [round(metabolise(gl.GM11(), aged, window, 4)[-1]) for window in (15, 4)] == [20484, 21751]
assert round(gl.GM11().fit(aged.iloc[-4:]).ahead(4)[-1]) == 21750
assert round(gl.GM11().fit(aged).ahead(4)[-1]) == 20295

DECIMALS = """
3.92 chapter
7.99 chapter
0.42 = held_out(liu.fit(aged.loc[:2016]), aged)
1.96 chapter
0.49 = liu.fit(aged.loc[:2016]).mape
0.42 = held_out(liu.fit(aged.loc[:2016]), aged)
0.24 = loosest_first("China")[-1].search.loss
0.3 = on_china[-1]
0.3 = np.median([fit.search.loss for fit in loosest_first("China")[:5]])
1.7 = min(on_china[:5])
2.4 = max(on_china[:5])
2.2 = gl.mape(happened, recipe)
2.4 = gl.mape(happened, last_increase)
5.3 = gl.mape(happened, gl.GM11().fit(aged.loc[2008:]).ahead(4))
39.19 chapter
39.19 chapter
"""

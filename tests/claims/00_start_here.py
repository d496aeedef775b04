train, test = china.loc[:2016], china.loc[2017:]


def held_out(r=0, delta=1, alpha=1):
    return gl.mape(test, gl.CFODGMW(r, delta, alpha).fit(train).ahead(3))


assert (len(china), china[2005] // 100, china[2019]) == (15, 100, 17603)
assert fit.fitted[2005] == china[2005] > fit.fitted[2006]  # the kink
assert (happened - fit.forecast(4)).min() > 1000
band = fit.interval(4)
assert happened.between(band["lower"], band["upper"]).tolist() == [False, False, False, True]
assert happened[2020] - china[2019] > china.diff().max()
assert china[2019] / china[2012] > 1.05 * china[2012] / china[2005]  # speeding up

by_alpha = pd.Series({a: held_out(alpha=a) for a in positions(views[0].controls["alpha"])})
assert by_alpha.loc[3.1:3.8].max() < 0.6
assert min(held_out(delta=1.2, alpha=3.54), held_out(r=0.3, alpha=3.54)) > 5
assert np.allclose(gl.accumulate(china, 1), gl.accumulate_combined(china, 0, 1))

trend = gl.GM11().fit(train).path(15)
for theta, share in (1, 0), (2, 0.5), (5, 0.8):
    kept = gl.GTFGM(1, theta).fit(train).ahead(3) - train[2016]
    assert np.allclose(kept, share * (trend[12:] - trend[11]))

on_china, on_anhui = (gl.compare(models, series, 3) for series in (china, anhui))
assert round(on_china["test_mape"]["Naive"]) == 10
assert set(on_china[columns].idxmin()) == {"CFODGMW, tuned"}
assert on_anhui.loc["CFODGMW, tuned", columns].round().tolist() == [0, 42]
assert len(anhui) == 10 and on_anhui["test_mape"].idxmin() == "Drift"

DECIMALS = """
0.17 = by_alpha.min()
1.11 = by_alpha.idxmin()
1.2 input
7.6 = held_out(alpha=1.2)
0.32 = by_alpha.loc[1.5:].min()
3.54 = by_alpha.loc[1.5:].idxmin()
1.2 input
0.3 input
4.5 = on_anhui["test_mape"]["Drift"]
"""

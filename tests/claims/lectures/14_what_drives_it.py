def median(family, known):
    """Over the districts, each driven by the other fifteen."""
    errors = []
    for name in elderly:
        driver = elderly.sum(axis=1) - elderly[name]
        model = family(driver if known else guessed(driver))
        errors.append(held_out(model, elderly[name]))
    return np.median(errors)


def guessed(driver):
    return pd.concat([driver.loc[:2016], gl.Drift().fit(driver.loc[:2016]).forecast(4)])


def held_out(model, x):
    return gl.mape(x.loc[2017:], model.fit(x.loc[:2016]).ahead(4))


elderly = gl.load("shanghai_elderly")
parts = pd.DataFrame({"60–69": sixties, "70+": ages["aged_70_79"] + oldest})
drift = np.median([held_out(gl.Drift(), elderly[name]) for name in elderly])
survivors = parts["70+"].loc[2007:2010].to_numpy() * oldest[2016] / parts["70+"][2006]
winners = [gl.relate(seen, factors, way).idxmax() for way in ("initial", "mean", "none")]
assert winners == ["60–69", "China 65+", "70–79"]
assert round(held_out(gl.GM11(), oldest)) == 14
views[2].move(a=0)
assert views[2].caption == "The error in x(10) is −89%."

DECIMALS = """
0.5 input
0.94 chapter
0.59 chapter
0.6 chapter
0.3 chapter
0.1 chapter
0.6 chapter
0.5 input
0.953 chapter
−0.95 chapter
0.86 chapter
-0.73 chapter
3.32 = median(gl.GM1N, known=True)
3.85 = median(gl.GM1N, known=False)
3.39 = median(gl.GMC, known=True)
3.54 = median(gl.GMC, known=False)
3.13 = median(gl.DGM1N, known=True)
2.88 = median(gl.DGM1N, known=False)
1.41 = median(gl.Regression, known=True)
1.77 = median(gl.Regression, known=False)
1.65 = drift
1.65 = drift
0.05 = held_out(gl.Regression(parts), ages["aged_60_plus"])
1.25 = held_out(gl.Regression(parts.apply(guessed)), ages["aged_60_plus"])
1.3 = gl.mape(oldest.loc[2017:], survivors)
"""

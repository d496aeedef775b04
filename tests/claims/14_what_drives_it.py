def ranked(**settings):
    return gl.relate(seen, factors, **settings).sort_values(ascending=False)


def with_savings(growth):
    return gl.relate(seen, factors.assign(Savings=(1 + growth / 100) ** np.arange(11)))


def trial(end, driver_of):
    """A row for each model, and a column for each district."""
    table = elderly.loc[:end]
    return pd.DataFrame({name: held_out(table[name], driver_of(table, name)) for name in table})


def rest(table, name):
    return table.sum(axis=1) - table[name]


def grey_future(table, name):
    past = rest(table, name).iloc[:-4]
    return pd.concat([past, gl.GM11().fit(past).forecast(4)])


def own_population(table, name):
    return guessed(population[name].loc[table.index])


population = gl.load("shanghai_population")
hand = gl.relate([10, 12, 14, 16], {"A": [50, 60, 75, 80], "B": [4, 4, 4, 4]})
base, single = gl.relate(seen, factors), held_out(oldest, sixties)
assert round(single["GM(1,1)"]) == 14 and single["GM(1,N)"] > 2e6

# Part 1
rhos = positions(views[0].controls["rho"])
for rho in rhos:
    leaders = ["60–69", "China 65+"] if rho < 0.6 else ["China 65+", "60–69"]
    assert list(ranked(rho=rho).index) == [*leaders, "Under 60", "70–79"]
assert (np.diff([gl.relate(seen, factors, rho=rho) for rho in rhos], axis=0) > 0).all()
for normalise, winner in ("initial", "60–69"), ("mean", "China 65+"), ("none", "70–79"):
    views[0].move(rho=0.5, normalise=normalise)
    assert views[0].caption == f"Ranking: {', '.join(ranked(normalise=normalise).index)}."
    assert ranked(normalise=normalise).index[0] == winner
assert factors.sub(seen, axis=0).abs().mean().idxmin() == "70–79"
for growth in positions(views[1].controls["growth"]):
    assert np.allclose(with_savings(growth).iloc[:4], base) == (growth < 10)
assert with_savings(6).idxmax() == "Savings" and with_savings(25).iloc[:4].min() > 0.9
assert degree.idxmax() == "All 60+" and (seen / more["All 60+"]).max() < 1 / 5
assert (seen / factors["China 65+"]).max() < 0.01

# The classical model
printed = [2.874, 2.7693, 3.5475, 3.5343, 3.5822]
book = classical([2.874, 3.278, 3.307, 3.39, 3.679], [7.04, 7.645, 8.075, 8.53, 8.774])
assert book[1].round(4).tolist() == printed and round(100 * (1 - printed[1] / 3.278)) == 16
plunge = gl.GM1N(sixties).fit(seen)
assert np.allclose(plunge.path(15), path) and path[1] < 0 and round(np.exp(-a)) == 2
k = np.arange(2, 11)  # at a = 0 the true values are 10k − 5, and the frozen ones 20(k − 1)
assert np.allclose(drivers.frozen_error(0), 100 * (1 - 20 * (k - 1) / (10 * k - 5)))
assert round(drivers.frozen_error(0)[-1]) == -89 and abs(drivers.frozen_error(2.2)[3:]).max() < 1
assert (np.diff(drivers.frozen_error(-0.2)) < -10).all()
solved = gl.GMC(sixties).follow(seen.to_numpy(), sixties.to_numpy()[None], plunge.params)
assert solved[-1] < 0  # the convolution alone does not rescue the classical estimate

# The repairs
assert round((sixties[2016] - sixties[2006]) / 10) == 15
assert fit.params["b1"] < 0 < gl.Regression(sixties).fit(seen).params["b1"]
assert fit.params["beta1"] > (seen / seen.shift()).max()
assert np.corrcoef(seen.cumsum().iloc[:-1], sixties.cumsum().loc[2007:2016])[0, 1] > 0.999
both = pd.DataFrame({"true": single, "forecast": held_out(oldest, guessed(sixties))})
assert (both.loc[["GMC", "DGM(1,N)", "Regression"]] < both.loc["GM(1,1)"]).all(axis=None)
assert (both.loc["GMC"] < both.loc["Drift"]).all() and (both.idxmin() == "Naive").all()
assert (both["forecast"] < both["true"])[["GMC", "DGM(1,N)"]].all()

# Sixteen districts
table = pd.DataFrame(medians)
assert table.idxmin().tolist() == ["Regression", "Drift", "Regression", "GM(1,1)"]
assert (table.iloc[:3].idxmin() == "DGM(1,N)").all()
for errors in (
    trial(2020, rest),
    trial(2020, lambda *district: guessed(rest(*district))),
    pd.DataFrame(true),
    pd.DataFrame(forecast),
):
    wild = errors.columns[errors.loc["GMC"] > 500].tolist()
    assert wild == ["Yangpu", "Songjiang", "Fengxian"] and errors.loc["DGM(1,N)"].max() < 10
for name in wild:
    for last in 2012, 2016:
        with warnings.catch_warnings(record=True, action="always") as caught:
            runaway = gl.GMC(rest(elderly, name)).fit(elderly[name].loc[:last])
        assert runaway.params["a"] < -0.6 and "Try DGM1N" in str(caught[0].message)
others = {}
for way in grey_future, own_population:
    for end, winner in (2016, "DGM(1,N)"), (2020, "Drift"):
        others[way.__name__, end] = trial(end, way).median(axis=1)
        assert others[way.__name__, end].idxmin() == winner

# The cohort
assert abs(gl.mape(oldest.loc[2017:], survivors) / single.min() - 0.5) < 0.05
assert (np.diff(ages["aged_70_79"].loc[2007:2010]) < 0).all() and base.idxmin() == "70–79"

DECIMALS = """
1.2 = 12 / 10
1.4 = 14 / 10
1.6 = 16 / 10
1.2 = 60 / 50
1.5 = 75 / 50
1.6 = 80 / 50
0.1 = 75 / 50 - 14 / 10
0.75 = 0.3 / (0.1 + 0.3)
0.2 = 12 / 10 - 1
0.4 = 14 / 10 - 1
0.6 = 16 / 10 - 1
0.6 = 0.3 / (0.2 + 0.3)
0.43 = 0.3 / (0.4 + 0.3)
0.33 = 0.3 / (0.6 + 0.3)
0.6 = 16 / 10 - 1
0.5 input
0.3 = 0.5 * 0.6
0.1 = 75 / 50 - 14 / 10
0.3 = 0.5 * 0.6
0.75 = 0.3 / (0.1 + 0.3)
0.94 = hand["A"]
0.59 = hand["B"]
0.59 = hand["B"]
0.5 input
0.83 = ranked(rho=rhos[-1]).iloc[0]
0.35 = ranked(rho=rhos[0]).iloc[0]
0.6 quoted the usual pass mark, as in chapter 03
0.6 = min(rho for rho in rhos if ranked(rho=rho).index[0] == "China 65+")
0.953 = with_savings(6)["Savings"]
0.9 = np.floor(10 * with_savings(25).iloc[:4].min()) / 10
−0.95 = seen.corr(factors["Under 60"])
0.57 = degree["Under 60"]
0.86 = degree["All 60+"]
0.84 = gl.relate(seen, factors.assign(rest=more["All 60+"] - seen))["rest"]
0.99 = seen.corr(factors["60–69"])
-0.73 = plunge.params["a"]
0.90 = fit.mape
0.999 = np.corrcoef(seen.cumsum().iloc[:-1], sixties.cumsum().loc[2007:2016])[0, 1]
1.68 = others["grey_future", 2016]["DGM(1,N)"]
1.09 = others["own_population", 2016]["DGM(1,N)"]
"""

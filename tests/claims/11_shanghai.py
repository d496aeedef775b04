oldest, toy = ages["aged_80_plus"], verhulst(np.array([10, 30, 70, 90]), 6)
table = pd.DataFrame(errors, observed.columns)
ours = forecast_all(observed, two_stages)
misses = abs(ours - printed)
orders = pd.Series({name: tuned_fgm.fit(elderly[name]).params["r"] for name in elderly})
f, f0 = parts.loc[2030], whole[2030]


def ceiling(last):
    a, b, _ = verhulst(oldest.loc[:last].to_numpy(), 1)
    return round(a / b) if b < 0 else None


def cuts(V):
    return 100 * (1 - reconcile(f, f0, V, 0)[0] / f)


# Part 1.
assert oldest.diff().loc[2007:2014].min() >= 3 and oldest.diff().loc[2018:].max() < 1
assert round(gl.GM11().fit(oldest).ahead(10)[-1]) == 128
assert round(printed["aged_80_plus"][2030]) == 87
assert [ceiling(last) for last in (2020, 2016, 2014, 2013, 2011)] == [90, 109, 282, None, 98]
powers = {p: gl.NGBM(p).fit(oldest) for p in positions(views[1].controls["power"]) if p != 1}
assert [round(powers[p].ahead(10)[-1]) for p in (0, 0.2, 2)] == [128, 101, 19]
for number in 4, 7, 8:
    contest = gl.published(f"guo2023_table{number}")
    x = contest.pop("observed")
    assert contest.loc[2017:].apply(lambda y, x=x: gl.mape(x.loc[2017:], y)).idxmin() == "GTFGM"
    assert contest["Verhulst"][2006] != x[2006]
both, five = list(entries)[:2], list(entries)[2:7]
for average in table.mean(), table.median():
    assert average["Drift"] < average[both].min() <= average[both].max() < average[five].min()
    assert average["GM(1,1)"] < average[["Verhulst", "Logistic", "NGBM"]].min()
assert table["Verhulst"].idxmax() == "Hongkou, all ages"
assert (population["Hongkou"].diff().diff().loc[2013:2016] < 0).all()
assert table.loc["aged_80_plus", ["SES", "Verhulst", "Logistic", "NGBM"]].idxmin() == "SES"
for districts in population, elderly:
    means = abs(districts - (districts.shift(1) + districts.shift(-1)) / 2) < 0.0051
    assert (means.loc[2017].sum(), means.loc[2019].sum()) == (16, 9)

# Part 2: the replication.
assert (round(f0), round(f.sum()), round(alike.loc[2030].sum())) == (690, 739, 692)
unmatched = {"Huangpu, 60+", "Qingpu, all ages", "Chongming, all ages", "aged_70_79"}
assert set(misses.columns[misses.max() >= 0.02]) == unmatched
assert misses["Huangpu, 60+"].drop(2022).max() < 0.02 and misses["Chongming, all ages"].max() < 0.1
qingpu = gl.published("guo2023_orders").recovered_r["table6", "Qingpu"]
assert (
    abs(gl.GTFGM(qingpu, 5).fit(population["Qingpu"]).ahead(10) - printed["Qingpu, all ages"]).max()
    < 0.02
)
assert elderly.loc[2020, ["Putuo", "Baoshan"]].round(1).tolist() == [36.7, 38.0]
assert (elderly[["Putuo", "Baoshan"]].diff().idxmax() < 2019).all()
assert ((orders > 0.97).sum(), (orders < 0.11).sum()) == (8, 8)

# Reconciliation.
assert round(reconcile(f, f0, f, f.sum())[1]) == 715 and (f.sum() - f0) / 2 >= 24
assert (f.idxmin(), f.idxmax()) == ("Fengxian", "Pudongxin")
assert cuts(f**0)[["Fengxian", "Pudongxin"]].round().tolist() == [14, 2]
assert abs(gl.mape(actual, f_parts) - gl.mape(actual, new_parts)) < 0.1

# Cohorts and the map.
assert round(bands["aged_70_79"][2030]) == 1061 and seventies.idxmin() == 2013
assert round(printed["aged_70_79"][2030]) == 270
assert round(100 * (1 - f0 / bands.loc[2030].sum())) == 55
assert round(0.91 * sixties[2020]) == 273
assert table.loc["aged_70_79"].min() > 10
assert round(oldest[2020] / over_70[2010] * over_70[2020]) == 117
assert (seventies.diff().loc[2008:2013] < 0).all() and round(
    seventies[2020] / seventies[2013], 1
) == 1.5
old = set(density.columns[density.loc[2030] > 50])
assert old == {*shanghai.CENTRE, "Baoshan", "Chongming"}
for year in 2020, 2030:
    ageing = density.loc[year] - density.loc[2006]
    assert ageing[shanghai.CENTRE].mean() > ageing.drop(shanghai.CENTRE).mean()
assert density.loc[[2006, 2020, 2030], "Huangpu"].round().tolist() == [22, 42, 68]
assert elderly["Huangpu"][2020] < elderly["Huangpu"][2019]

DECIMALS = """
0.8 = 40 / 50
0.25 = 20 / 80
-1.520 = toy[0]
-0.01571 = toy[1]
96.7 = toy[0] / toy[1]
0.2 = min(powers, key=lambda p: powers[p].mape)
2.4 = powers[0.2].mape
4.1 = powers[0].mape
0.9491 = found["r"]
0.0170 = found["a"]
97.13 = found["b"]
3.7 = table["FGM"].mean()
2.3 = table["GT-FGM, two stages"].mean()
33.76 = printed["Huangpu, 60+"][2022]
34.76 = ours["Huangpu, 60+"][2022]
0.0025 = qingpu
0.0007 = tuned_fgm.fit(population["Qingpu"]).params["r"]
0.09 = orders["Putuo"]
48.9 = f["Putuo"]
0.99 = orders["Baoshan"]
65.6 = f["Baoshan"]
0.07 = city.params["r"]
6.6 = cuts(f).max()
0.91 = (seventies / sixties.shift(10)).mean()
0.6 = gl.mape(seventies.loc[2017:], by_cohort)
"""

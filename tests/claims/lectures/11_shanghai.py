everything = [
    x for table in (gl.load("shanghai_population"), elderly, ages) for _, x in table.items()
]
sixties, seventies = ages["aged_60_69"], ages["aged_70_79"]


def held_out(fit, series=everything):
    return np.mean([gl.mape(x.loc[2017:], fit(x.loc[:2016]).ahead(4)) for x in series])


assert len(everything) == 37
in_2020 = [
    two_stages(x.loc[:2016]).ahead(4)[-1] for x in [ages["aged_60_plus"], *everything[16:32]]
]
assert np.round([in_2020[0], sum(in_2020[1:]), ages["aged_60_plus"][2020]]).tolist() == [
    548,
    549,
    533,
]
assert [round(parts.loc[2030].sum()), *city.loc[2030, ["aged_60_plus", "aged_70_79"]].round()] == [
    739,
    690,
    1061,
]

DECIMALS = """
2.3 = held_out(two_stages)
3.6 = held_out(gl.GM11().fit)
3.7 = held_out(gl.Tuned(gl.FGM, bounds={"r": (0, 1)}).fit)
4.0 = held_out(gl.Logistic().fit)
6.2 = held_out(gl.Verhulst().fit)
6.5 = held_out(gl.SES(1).fit)
2.2 = held_out(gl.Drift().fit)
3.8 = held_out(gl.Tuned(gl.NGBM).fit)
0.07 = two_stages(ages["aged_60_plus"]).params["r"]
0.91 = (seventies / sixties.shift(10)).mean()
0.6 = gl.mape(seventies.loc[2017:], seventies[2016] / sixties[2006] * sixties.loc[2007:2010].to_numpy())
17.8 = held_out(gl.Drift().fit, [seventies])
17.9 = held_out(two_stages, [seventies])
"""

"""The papers' tables, to their printed digits."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import greylab as gl
from greylab.pictures.shanghai import CENTRE

CASES = json.loads((Path(__file__).parent / "reference_cases.json").read_text("utf-8"))
LIU = gl.CFODGMW(r=0, delta=1.00492011229591, alpha=3.49253638869618)
ROUNDING = 0.005 + 1e-9
SHANGHAI = {
    "table6": "shanghai_population",
    "table9": "shanghai_elderly",
    "table11": "shanghai_ages",
}


def gap(model, x, printed):
    fit = model.fit(x)
    ours = pd.concat([fit.fitted, fit.forecast(printed.index[-1] - x.index[-1])])
    printed = printed.dropna()
    return np.abs(ours[printed.index] - printed).max(skipna=False)


@pytest.mark.filterwarnings("ignore::greylab.GreyWarning")  # one printed fit is a poor one
@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['model']}{case['args']}")
def test_other_journals(case):
    fit = getattr(gl, case["model"])(**case["args"]).fit(case["x"])
    assert fit.fitted.tolist() == approx(case["fitted"], abs=case["tolerance"])
    if case["forecast"]:
        forecast = fit.forecast(len(case["forecast"]))
        assert forecast.tolist() == approx(case["forecast"], abs=case["tolerance"])


@pytest.mark.parametrize("column", ["aged_65_plus", "share_percent"])
def test_duan_tables_3_and_4(column):
    printed = gl.published("duan2019_tables3_4")[column]
    assert gap(gl.GM11(), gl.load("chongqing")[column], printed) <= ROUNDING


def test_duan_checks():
    x = gl.load("chongqing")["aged_65_plus"]
    fit = gl.GM11().fit(x)
    checks = gl.diagnose(fit)
    assert gl.mape(x, fit.fitted) == approx(1.23, abs=0.005)
    assert checks.posterior_ratio == approx(0.2196, abs=5e-5)
    assert (checks.small_error_probability, checks.grade) == (1, "good")


def test_pei_level_ratios_reproduce_and_the_forecast_does_not():
    fit = gl.GM11().fit(gl.load("shanxi")["aged_65_plus"])
    printed = [0.959, 0.950, 0.954, 0.948, 0.953, 0.945]
    assert gl.diagnose(fit).level_ratios.tolist() == approx(printed, abs=5e-4)
    assert gl.diagnose(fit).admissible
    assert fit.forecast(6)[2025] == approx(553.72, abs=ROUNDING)
    assert gl.published("pei2022_table3").loc[2025].item() > gl.load("shanxi").total[2019]


def test_pei_table_3_is_unrestored_and_has_a_zero_for_the_second_value():
    x = gl.load("shanxi")["aged_65_plus"].to_numpy()
    X = x.cumsum()
    B = np.column_stack([-(X[:-1] + X[1:]) / 2, np.ones(6)])
    a, b = np.linalg.lstsq(B, [0, *x[2:]])[0]
    response = (x[0] - b / a) * np.exp(-a * np.arange(13)) + b / a
    assert gl.published("pei2022_table3")["aged_65_plus"].tolist() == approx(response, abs=ROUNDING)
    residuals = [174.08, 164.06, 148.17, 129.32]  # the paper's own list, after its first zero
    assert x[1:5] - np.diff(response)[:4] == approx(residuals, abs=0.01)


@pytest.mark.parametrize(
    ("column", "model"),
    [("CFODGMW", LIU), ("GM11", gl.GM11()), ("ECM", gl.Exponential()), ("FGM", gl.FGM(1.0585128))],
)
def test_liu_table_4(china, column, model):
    assert gap(model, china.loc[:2016], gl.published("liu2022_table4")[column]) <= ROUNDING


def test_liu_errors(china):
    row = gl.compare([LIU], china, holdout=3).iloc[0]
    assert (row.fit_mape, row.test_mape) == approx((0.4891, 0.4217), abs=5e-5)


def test_liu_table_5_counts_the_first_year_in_four_columns(china):
    printed = [0.6284, 0.7930, 0.6790, 0.3344, 2.1834, 0.3452, 0.4891]
    table = gl.published("liu2022_table4").drop(columns="observed")
    for column, start, error in zip(table, [2005] * 4 + [2006] * 3, printed, strict=True):
        ours = gl.mape(china.loc[start:2016], table[column].loc[start:2016])
        assert ours == approx(error, abs=1e-4), column


def test_other_readings_of_the_weights_miss_table_4(china):
    x, printed = china.loc[:2016], gl.published("liu2022_table4")["CFODGMW"]
    H = gl.accumulate_combined(x.to_numpy(), LIU.r, LIU.delta)
    for weights, expected in [(1 / H[1:-1] ** 2, 91), ("equal", 216), (1 / H[2:] ** 2, 0)]:
        model = gl.CFODGMW(LIU.r, LIU.delta, LIU.alpha, weights)
        assert gap(model, x, printed) == approx(expected, abs=0.5)


@pytest.mark.parametrize("region", gl.load("regions"))
def test_liu_table_2(region):
    models = {
        "GM11": gl.GM11(),
        "ECM": gl.Exponential(),
        "PR": gl.Polynomial(3 if region in ("Shanghai", "Anhui") else 2),
        "GMP": gl.GMP(2),
        "FGM": gl.FGM({"Shanghai": 1.03115, "Guangxi": 1.12385}.get(region, 0)),
    }
    ours = gl.compare(models, gl.load("regions")[region], holdout=3)
    if region == "Beijing":  # the paper divides this one sum of seven errors by six
        ours.loc["PR", "fit_mape"] *= 7 / 6
    printed = gl.published("liu2022_table2").loc[region, list(models)]
    assert ours.fit_mape.tolist() == approx(printed.loc["fit"].tolist(), abs=0.005)
    assert ours.test_mape.tolist() == approx(printed.loc["test"].tolist(), abs=0.005)


@pytest.mark.filterwarnings("ignore::greylab.GreyWarning")
@pytest.mark.parametrize(
    ("region", "setting"),
    [
        ("Liaoning", (0.085787, 1.736910, 2.296562)),
        ("Shanghai", (0.313364, 1.530785, 0.645786)),
        ("Anhui", (0.968813, 1.785083, 1.251212)),
        ("Guangxi", (0.001127, 1.291824, 3.185720)),
        ("Beijing", (0.514068, 0.722555, 2.117849)),
    ],
)
def test_liu_regional_errors_can_be_attained_but_are_not_the_closest_fits(region, setting):
    """We aimed each setting at the two printed errors. It need not be the one the authors used."""
    x, printed = gl.load("regions")[region], gl.published("liu2022_table2").loc[region, "CFODGMW"]
    ours = gl.compare({"aimed": gl.CFODGMW(*setting), "tuned": gl.Tuned(gl.CFODGMW)}, x)
    assert ours.loc["aimed"].iloc[:2].tolist() == approx(printed.tolist(), abs=5e-4)
    assert ours.fit_mape["tuned"] < printed["fit"]
    assert ours.test_mape["tuned"] > 2 * printed["test"]


@pytest.mark.parametrize("loss", ["mape", "mspe"])
def test_on_china_better_tuning_supports_liu(china, loss):
    x = china.loc[:2016]
    runs = [gl.Tuned(gl.CFODGMW, "woa", seed, loss=loss).fit(x) for seed in range(9)]
    closest = min(runs, key=lambda fit: fit.search.loss)
    assert closest.search.loss < closest.tuner.objective(x)([[LIU.r, LIU.delta, LIU.alpha]])[0]
    assert gl.mape(china.loc[2017:], closest.ahead(3)) < 0.7  # the best printed rival has 1.96


def test_the_closest_fit_known_for_china_forecasts_well(china):
    row = gl.compare([gl.CFODGMW(0.994718, 0.01, 1.009979)], china).iloc[0]
    assert (row.fit_mape, row.test_mape) == approx((0.224, 0.469), abs=5e-4)


def test_liu_forecast_against_the_outturn(china):
    outturn, recent = gl.load("china_outturn")["aged_65_plus"], china.loc[2008:]
    forecast = LIU.fit(recent).forecast(4)
    assert forecast.tolist() == approx([18735, 19774, 21271, 22637], abs=0.5)
    assert gl.mape(outturn, forecast) == approx(2.24, abs=0.005)
    assert gl.mape(outturn, gl.GM11().fit(recent).forecast(4)) == approx(5.31, abs=0.005)
    assert gl.mape(outturn, gl.Drift().fit(china.loc[2018:]).forecast(4)) == approx(2.36, abs=0.005)


@pytest.mark.parametrize(("shift", "alpha"), [(0, 0), (2, 1)])
def test_liu_unbiasedness(shift, alpha):
    x = 2 * 3.0 ** np.arange(1, 8) + shift
    for model in gl.ODGM(alpha), gl.CFODGMW(0, 1, alpha):
        fit = model.fit(x[:5])
        assert fit.forecast(2).tolist() == approx(x[5:], rel=1e-9)
        mu = [fit.params[name] for name in ("mu1", "mu2", "mu3")]
        assert mu == approx([8 / 3, -16 / 3, 12] if shift else [8 / 3, 0, 8])


@pytest.mark.parametrize(("table", "r"), [(4, 0.98252), (7, 0.0305), (8, 0)])
def test_guo_comparisons(table, r):
    printed = gl.published(f"guo2023_table{table}")
    models = {"GTFGM": gl.GTFGM(r, 5), "FGM": gl.FGM(r), "GM11": gl.GM11(), "SES": gl.SES(1)}
    for column, model in models.items():
        assert gap(model, printed.observed.loc[:2016], printed[column]) < 0.01, column


def order(x):
    return gl.Tuned(gl.FGM, bounds={"r": (0, 1)}).fit(x).params["r"]


def unmatched(recipe):
    """Those of the 37 printed forecasts that `recipe(x)`, a model, misses by 0.02 or more."""
    missed = set()
    for table, name in gl.published("guo2023_orders").index:
        x = gl.load(SHANGHAI[table])[name]
        if gap(recipe(x), x, gl.published(f"guo2023_{table}")[name]) >= 0.02:
            missed.add((table, name))
    return missed


def test_guo_worked_example():
    x = gl.load("shanghai_population")["Jing'an"]
    fit = gl.FGM(order(x)).fit(x)
    assert fit.params == approx({"a": 0.0170, "b": 97.1287, "r": 0.9491}, abs=5e-5, rel=1e-5)
    assert gl.mape(x, fit.fitted) == approx(0.30, abs=0.005)


def test_guo_orders_are_those_that_tuning_finds():
    orders = gl.published("guo2023_orders").tuned_r
    assert len(orders) == 37
    for (table, name), r in orders.items():
        assert order(gl.load(SHANGHAI[table])[name]) == approx(r, abs=1e-4), name


def test_guo_forecasts_follow_the_two_stages_of_the_worked_example():
    missed = unmatched(lambda x: gl.Tuned(gl.GTFGM, "grid", loss="mae", fixed={"r": order(x)}))
    populations = {("table6", "Qingpu"), ("table6", "Chongming")}
    assert missed == populations | {("table9", "Huangpu"), ("table11", "aged_70_79")}
    extra = unmatched(lambda x: gl.GTFGM(order(x), 5)) - missed
    assert extra == {("table6", name) for name in ("Changning", "Hongkou", "Yangpu")}


@pytest.mark.filterwarnings("ignore::greylab.GreyWarning")
def test_guo_forecasts_do_not_follow_equation_25():
    eq25 = gl.Tuned(gl.GTFGM, "grid", loss="mae", bounds={"r": (0, 1)}, fixed={"smoothing": 1})
    assert len(unmatched(lambda x: eq25)) == 37 - 4
    for name in "Huangpu", "Hongkou":
        assert eq25.fit(gl.load("shanghai_population")[name]).ahead(10)[-1] < 0


@pytest.mark.parametrize(("name", "but"), [("population", set()), ("elderly", {"Jiading"})])
def test_the_interpolated_years_are_those_in_the_notes(name, but):
    table = gl.load(f"shanghai_{name}")
    means = abs(table - (table.shift(1) + table.shift(-1)) / 2) <= ROUNDING
    counts = means.sum(axis=1)
    assert counts[counts > 3].to_dict() == {2008: 16 - len(but), 2017: 16, 2019: 9}
    assert set(table.columns[~means.loc[2008]]) == but
    assert set(table.columns[~means.loc[2019]]) == set(CENTRE)
    assert all(str(word) in table.attrs["notes"] for word in [2008, 2017, 2019, *but])


def test_guo_table_10_is_table_9_over_table_6():
    density = 100 * gl.published("guo2023_table9") / gl.published("guo2023_table6")
    assert np.abs(density - gl.published("guo2023_table10")).to_numpy().max() <= ROUNDING

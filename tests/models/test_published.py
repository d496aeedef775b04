"""The papers' tables, to their printed digits."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import greylab as gl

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


@pytest.mark.parametrize(
    ("column", "model"),
    [("CFODGMW", LIU), ("GM11", gl.GM11()), ("ECM", gl.Exponential()), ("FGM", gl.FGM(1.0585128))],
)
def test_liu_table_4(china, column, model):
    assert gap(model, china.loc[:2016], gl.published("liu2022_table4")[column]) <= ROUNDING


def test_liu_errors(china):
    row = gl.compare([LIU], china, holdout=3).iloc[0]
    assert (row.fit_mape, row.test_mape) == approx((0.4891, 0.4217), abs=5e-5)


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
    }
    ours = gl.compare(models, gl.load("regions")[region], holdout=3)
    if region == "Beijing":  # the paper divides this one sum of seven errors by six
        ours.loc["PR", "fit_mape"] *= 7 / 6
    printed = gl.published("liu2022_table2").loc[region, list(models)]
    assert ours.fit_mape.tolist() == approx(printed.loc["fit"].tolist(), abs=0.005)
    assert ours.test_mape.tolist() == approx(printed.loc["test"].tolist(), abs=0.005)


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


def test_guo_forecasts_by_tuning_alone():
    gaps = []
    for (table, name), known in gl.published("guo2023_orders").iterrows():
        x = gl.load(SHANGHAI[table])[name]
        tuned = gl.Tuned(gl.FGM, bounds={"r": (0, 1)}).fit(x)
        assert tuned.params["r"] == approx(known.tuned_r, abs=1e-4), name
        gaps.append(gap(gl.GTFGM(tuned.params["r"], 5), x, gl.published(f"guo2023_{table}")[name]))
    assert len(gaps) == 37
    assert np.sum(np.array(gaps) < 0.02) >= 30


def test_guo_table_10_is_table_9_over_table_6():
    density = 100 * gl.published("guo2023_table9") / gl.published("guo2023_table6")
    assert np.abs(density - gl.published("guo2023_table10")).to_numpy().max() <= ROUNDING

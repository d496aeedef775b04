"""The models against closed forms, other libraries and each other."""

import dataclasses
import pickle

import numpy as np
import pytest
import scipy.integrate
import scipy.optimize
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from statsmodels.tsa.forecasting.theta import ThetaModel
from statsmodels.tsa.holtwinters import SimpleExpSmoothing

import greylab as gl
from greylab.maths.least_squares import least_squares
from greylab.models.hyperparameters import declared

MODELS = [
    *(gl.GM11(), gl.FGM(0.6), gl.GMP(2), gl.GMT(1.5), gl.OGM(), gl.Verhulst(), gl.NGBM(0.3)),
    *(gl.DGM(0.8), gl.NDGM(), gl.ODGM(2), gl.CFODGMW(0.2, 0.9, 2), gl.GTFGM(0.9, 3, 0.7)),
    *(gl.GTFGM(0.9, 3, discrete=True), gl.Naive(), gl.Drift(), gl.SES(0.5), gl.Theta()),
    *(gl.Exponential(), gl.Polynomial(2), gl.Logistic(), gl.Rolling(gl.GM11(), 5), gl.Auto()),
    *(gl.GMW(0.4), gl.DGM21(), gl.Shifted(gl.FGM(0.9)), gl.Buffered(gl.GM11())),
]
each_model = pytest.mark.parametrize("model", MODELS, ids=lambda model: model.name)
growth = st.lists(st.floats(0.9, 1.2), min_size=7, max_size=14).map(lambda q: 50 * np.cumprod(q))


def path(model, x, horizon=4):
    fit = model.fit(x)
    return np.concatenate([fit.fitted, fit.forecast(horizon)])


@each_model
@pytest.mark.parametrize("unit", [1e-9, 1e14])
def test_results_do_not_depend_on_the_unit(model, unit, china):
    assert_allclose(path(model, china * unit) / unit, path(model, china), rtol=1e-7)


@each_model
def test_a_longer_horizon_only_adds_to_the_forecast(model, china):
    fit = model.fit(china)
    assert_allclose(fit.forecast(9).iloc[:2], fit.forecast(2))
    assert fit.forecast(2).index.tolist() == [2020, 2021]
    assert_allclose(fit.fitted + fit.residuals, china)
    assert_allclose(pickle.loads(pickle.dumps(fit)).forecast(2), fit.forecast(2))


@pytest.mark.parametrize(
    "model",
    [m for m in MODELS if any(not rule.whole for rule in declared(type(m)).values())],
    ids=lambda model: model.name,
)
@given(x=growth, seed=st.integers(0, 99))
def test_a_batch_equals_its_single_fits(model, x, seed):
    rng, rules = np.random.default_rng(seed), declared(type(model))
    columns = {name: rng.uniform(*rule.search, (3, 1)) for name, rule in rules.items()}
    with np.errstate(all="ignore"):
        batch = model.batch(**columns)
        together = batch.predict(x, batch.estimate(x), len(x) + 2)
        for i, row in enumerate(together):
            one = dataclasses.replace(model, **{name: c[i, 0] for name, c in columns.items()})
            assert_allclose(row, one.predict(x, one.estimate(x), len(x) + 2), rtol=1e-6)


@pytest.mark.filterwarnings("ignore::greylab.GreyWarning")
@pytest.mark.parametrize(
    ("general", "special"),
    [
        (gl.FGM(1), gl.GM11()),
        (gl.FGM(1 + 1e-12), gl.GM11()),
        (gl.GMP(0), gl.GM11()),
        (gl.GMT(0), gl.GM11()),
        (gl.GMT(1), gl.GMP(1)),
        (gl.NGBM(0), gl.GM11()),
        (gl.CFODGMW(0, 1, 2, "equal"), gl.ODGM(2)),
        (gl.GTFGM(0.5, 1, 0.4), gl.SES(0.4)),
        (gl.GTFGM(0.5, 1e12, 0), gl.FGM(0.5)),
        (gl.GTFGM(0.5, 1e12, 0, discrete=True), gl.DGM(0.5)),
        (gl.SES(1), gl.Naive()),
    ],
    ids=lambda model: model.name,
)
@given(x=growth)
def test_special_cases_reduce_to_the_simpler_model(general, special, x):
    assert_allclose(path(general, x), path(special, x), rtol=1e-6)


@pytest.mark.parametrize("value", [5, 0.1, 1e-9 / 3, 7e14])
@pytest.mark.parametrize(
    "model",
    [
        *(gl.GM11(), gl.FGM(0), gl.GMP(2), gl.GMT(2), gl.OGM(), gl.Verhulst(), gl.DGM()),
        *(gl.NDGM(), gl.ODGM(0), gl.ODGM(1), gl.CFODGMW(0, 1, 1), gl.GTFGM(1, 5), gl.Theta()),
        gl.Logistic(),
    ],
    ids=lambda model: model.name,
)
def test_a_constant_series_forecasts_its_constant(model, value):
    assert_allclose(path(model, [value] * 7, 10), value, rtol=1e-7)


@pytest.mark.parametrize(
    ("model", "slope"),
    [
        (gl.GMP(2), lambda t, X, p: p["b0"] + p["b1"] * t + p["b2"] * t**2 - p["a"] * X),
        (gl.GMT(2.5), lambda t, X, p: p["b"] * t**2.5 + p["c"] - p["a"] * X),
        (gl.NGBM(0.4), lambda t, X, p: p["b"] * X**0.4 - p["a"] * X),
    ],
)
def test_solutions_against_scipy_integrating_the_equation(model, slope, china):
    t, params = np.arange(1, 20), model.fit(china).params
    X = scipy.integrate.solve_ivp(
        slope, (1, 19), [china[2005]], t_eval=t, args=(params,), rtol=1e-12
    )
    assert_allclose(path(model, china), np.diff(X.y[0], prepend=0), rtol=1e-8)


def test_verhulst_is_ngbm_on_the_observations_themselves():
    x = np.array([12.4, 12.9, 14.4, 18.5, 19.2, 18.7, 16.6, 18.1])
    assert_allclose(path(gl.Verhulst(), x.cumsum()), path(gl.NGBM(2), x).cumsum())


@pytest.mark.parametrize("model", [gl.OGM(), gl.DGM(), gl.NDGM(), gl.Exponential()])
def test_unbiased_models_continue_an_exponential(model):
    x = 3 * 1.6 ** np.arange(9)
    assert_allclose(path(model, x[:5]), x)


def test_ogm_agrees_with_its_own_background_weight(china):
    a, x = gl.OGM().fit(china).params["a"], china.to_numpy()
    weight, X = 1 / a - 1 / np.expm1(a), x.cumsum()
    assert_allclose(-np.polyfit(weight * X[:-1] + (1 - weight) * X[1:], x[1:], 1)[0], a, rtol=1e-9)


def test_logistic_recovers_an_s_curve():
    x = 90 / (1 + 8 * np.exp(-0.5 * np.arange(14)))
    assert gl.Logistic().fit(x[:10]).params == pytest.approx(
        {"start": 10, "rate": 0.5, "capacity": 90}
    )


def test_baselines_by_hand(china):
    assert path(gl.Naive(), [3, 5, 9], 2).tolist() == [3, 3, 5, 9, 9]
    assert path(gl.Drift(), [3, 5, 9], 2).tolist() == [3, 6, 8, 12, 15]
    curve = np.polyval(np.polyfit(np.arange(15), china, 3), np.arange(19))
    assert_allclose(path(gl.Polynomial(3), china), curve)


def test_smoothing_and_theta_against_statsmodels(china):
    x = china.to_numpy()
    theirs = SimpleExpSmoothing(x, initialization_method="known", initial_level=x[0])
    assert_allclose(path(gl.SES(0.3), x), theirs.fit(0.3, optimized=False).predict(0, 18))
    theirs = ThetaModel(x, deseasonalize=False).fit().forecast(4)
    assert_allclose(gl.Theta().fit(x).forecast(4), theirs, rtol=1e-4)


def test_rolling_feeds_each_forecast_back(china):
    window = china.tolist()[-6:]
    for _ in range(3):
        window = [*window[1:], gl.GM11().fit(window).forecast(1).item()]
    fit = gl.Rolling(gl.GM11(), 6).fit(china)
    assert_allclose(fit.forecast(3), window[-3:])
    assert_allclose(fit.fitted[2019], gl.GM11().fit(china.loc[2013:2018]).forecast(1).item())


@given(st.integers(0, 999), st.booleans())
def test_least_squares_against_lapack(seed, redundant):
    rng = np.random.default_rng(seed)
    A, y, scale = rng.normal(size=(9, 3)), rng.normal(size=9), rng.uniform(0.1, 9, 9)
    if redundant:
        A[:, 1] = 3 * A[:, 0]
    ours = np.concatenate(least_squares(list(A.T), y, scale))
    assert_allclose(A @ ours, A @ np.linalg.lstsq(A * scale[:, None], y * scale)[0], atol=1e-9)


def test_models_are_immutable_and_fits_keep_their_own_data():
    model, x = gl.FGM(0.5), np.array([4.0, 6, 7, 9])
    with pytest.raises(dataclasses.FrozenInstanceError):
        model.r = 1
    fit = model.fit(x)
    before = fit.forecast(2)
    x[0] = 100
    model.fit(x)
    assert_allclose(fit.forecast(2), before)


def test_a_fit_shows_its_equation_and_errors():
    shown = gl.GM11().fit(gl.load("chongqing")["aged_65_plus"])._repr_markdown_()
    assert all(part in shown for part in ["$$", "a = -0.025963", "b = 307.82", "MAPE 1.37%"])

"""Intervals: a case by hand, coverage on simulated data, and promises that hold for every model."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy import stats

import greylab as gl
from greylab.models.intervals import band, interval_score, outlook, prediction_interval
from greylab.models.refits import refit_interval

pytestmark = pytest.mark.filterwarnings("ignore::greylab.GreyWarning", "error::RuntimeWarning")

X = np.array([20.0, 23, 24, 26, 27, 31, 32, 33, 38, 39, 41, 44])
MODELS = [
    gl.GM11(), gl.FGM(0.5), gl.GMP(2), gl.GMT(1.5), gl.OGM(), gl.Verhulst(), gl.NGBM(0.5),
    gl.DGM(), gl.NDGM(), gl.ODGM(1), gl.CFODGMW(0, 1, 2), gl.GTFGM(1, 5), gl.Naive(), gl.Drift(),
    gl.SES(0.5), gl.Theta(), gl.Exponential(), gl.Polynomial(2), gl.Logistic(), gl.Auto(),
    gl.Damped(), gl.Rolling(gl.GM11(), 5), gl.Tuned(gl.FGM, iterations=5),
]  # fmt: skip


def assert_sound(fit, horizon):
    band, forecast = fit.interval(horizon), fit.forecast(horizon)
    assert list(band) == ["lower", "upper"]
    assert band.index.equals(forecast.index)
    assert np.isfinite(band).all(axis=None)
    assert ((band.lower <= forecast) & (forecast < band.upper)).all()
    assert (band.lower[forecast >= 0] >= 0).all()
    assert (np.diff(band.upper - band.lower, prepend=0) > 0).all()


def by_hand():
    """Student's t for the two years after 10, 12, 15, 16, whose changes are 2, 3 and 1."""
    kappa = 2.5**2 / 6.5
    errors = [3 - 2, 1 - (kappa * 3 + (1 - kappa) * 2.5)]
    sigma = np.sqrt(0.4 * errors[0] ** 2 + 0.6 * errors[1] ** 2)
    kappa = 2**2 / (14 / 3)
    slope = kappa * 1 + (1 - kappa) * 2
    scale = [sigma, sigma * np.sqrt(2)]  # the least growth, as 12 + 2 × 2 is exactly 16
    return stats.t(1 / (0.4**2 + 0.6**2), [16 + slope, 16 + 2 * slope], scale)


@pytest.mark.parametrize(
    ("x", "doubling"),
    [(0.3 * np.arange(9), 1.1 * 2), (1e3 * np.arange(9.0) + np.arange(9) ** 2, 1.1 * 3)],
    ids=["line", "parabola"],
)
def test_a_calm_series_gets_the_least_spread_which_grows_as_its_errors_do(x, doubling):
    # A tangent misses a parabola by 1 + 2 second differences at two steps, and by one at one step.
    scale = outlook(x, 4)[1][[0, 1, 3]]
    assert_allclose(scale, np.diff(x).mean() / 10 * doubling ** np.arange(3), rtol=1e-3)


def test_a_forecast_near_the_ruler_gets_the_middle_of_the_curve():
    assert_allclose(gl.Drift().fit([10, 12, 15, 16]).interval(2).T, by_hand().interval(0.8))


@pytest.mark.parametrize("level", [20, 80, 95])
def test_a_far_forecast_stretches_the_band_which_still_holds_the_level(level):
    curve, x = by_hand(), np.array([10.0, 12, 15, 16]) - 100
    half = curve.ppf(0.5 + level / 200) - curve.median()
    for side, near in [(-1, 0), (1, 1)]:
        forecast = curve.median() + side * np.array([9, 40])
        edges = np.array(band(x, forecast - 100, level)) + 100
        assert_allclose(edges[near], forecast + side * half / 2)
        assert_allclose(curve.cdf(edges[1]) - curve.cdf(edges[0]), level / 100)


@settings(derandomize=True, deadline=None, database=None)
@given(st.lists(st.integers(-20, 100), min_size=2), st.lists(st.integers(-999, 999), min_size=1))
def test_any_forecast_of_any_series_gets_a_band_that_holds_it_and_never_narrows(x, forecast):
    lower, upper = band(np.array(x, float), np.array(forecast, float), 80)
    assert ((lower <= forecast) & (forecast < upper)).all()
    assert (np.diff(upper - lower, prepend=0) > -1e-9).all()


@pytest.mark.parametrize("model", MODELS, ids=lambda model: model.name)
def test_every_model(model):
    assert_sound(model.fit(X), 8)
    assert_sound(model.fit(X[: max(model.min_points, 2)]), 3)


@pytest.mark.parametrize("model", [gl.GM11(), gl.Drift(), gl.Auto()], ids=lambda model: model.name)
@pytest.mark.parametrize(
    "x",
    [[0] * 5, [7] * 8, [1, 2, 3, 4, 5, 6], [90, 60, 35, 12], [0, 0, 0, 5], [9, 9, 500, 9, 9, 9]],
    ids=["zeros", "constant", "line", "decline", "leading zeros", "spike"],
)
def test_awkward_series(model, x):
    assert_sound(model.fit(x), 30)


def test_longest_series_and_horizon():
    x = 500 + np.random.default_rng(0).normal(size=2000).cumsum()
    assert_sound(gl.Auto().fit(x), 1000)


def test_stays_finite_when_the_forecast_nearly_overflows():
    fit = gl.Exponential().fit([1, 2.5, 4, 8.4, 16])
    assert np.isfinite(fit.interval(1000, 99.9999999)).all(axis=None)


@pytest.mark.parametrize("unit", [1e-20, 1e20])
@pytest.mark.parametrize("x", [X, np.full(6, 7.0)])
def test_unit_does_not_matter(x, unit):
    assert_allclose(gl.GM11().fit(x * unit).interval(5), gl.GM11().fit(x).interval(5) * unit)


def test_levels_nest_and_a_longer_horizon_changes_nothing():
    fit = gl.GM11().fit(X)
    narrow, wide = fit.interval(4, 80), fit.interval(4, 95)
    assert ((wide.lower < narrow.lower) & (narrow.upper < wide.upper)).all()
    assert_allclose(fit.interval(20)[:4], narrow)


def test_a_perfect_fit_to_noise_gets_a_wide_band():
    overfit = gl.Polynomial(6).fit([50, 53, 49, 54, 50, 52, 51])
    assert overfit.mape < 1e-6
    assert abs(overfit.forecast(1).item() - 51) > 100
    lower, upper = overfit.interval(1).iloc[0]
    assert lower < 51 < upper


@pytest.mark.parametrize("model", [gl.Drift(), gl.Auto(grey=False), gl.Damped()], ids=str)
@pytest.mark.parametrize("shift", [-40, -100], ids=["mixed signs", "all negative"])
def test_negative_values_shift_and_mirror_the_band(model, shift):
    plain = model.fit(X + 1000).interval(6).to_numpy() - 1000
    assert_allclose(model.fit(X + shift).interval(6), plain + shift)
    assert_allclose(model.fit(-X - shift - 1).interval(6), -plain[:, ::-1] - shift - 1, atol=1e-9)


@pytest.mark.parametrize("model", [gl.GM11(), gl.CFODGMW(0, 1, 1)], ids=lambda model: model.name)
def test_a_curve_that_ends_far_from_the_data_is_covered_from_the_first_step(model):
    ours, rival = [], []
    for _, x in gl.load("shanghai_elderly").items():
        fit, actual = model.fit(x.loc[:2016]), x.loc[2017:2020].to_numpy()
        for rule, covered in [(prediction_interval, ours), (refit_interval, rival)]:
            lower, upper = rule(fit, fit.ahead(4), 80)
            covered.append((lower <= actual) & (actual <= upper))
    assert np.mean(rival, axis=0).min() < 0.55 <= np.mean(ours, axis=0).min()


@pytest.mark.parametrize("model", [gl.Auto(), gl.GM11(), gl.FGM(0.5)], ids=lambda model: model.name)
@pytest.mark.parametrize(("level", "low", "high"), [(80, 0.7, 0.9), (95, 0.9, 1)])
def test_coverage_at_each_step_when_the_slope_wanders(model, level, low, high):
    rng, covered = np.random.default_rng(1), []
    for _ in range(300):
        x = 1000 + (10 + rng.normal(size=16).cumsum() + rng.normal(size=16)).cumsum()
        lower, upper = band(x[:12], model.fit(x[:12]).ahead(4), level)
        covered.append((lower <= x[12:]) & (x[12:] <= upper))
    assert low < np.mean(covered, axis=0).min() <= np.mean(covered, axis=0).max() < high


@pytest.mark.parametrize(("level", "penalty"), [(80, 10), (95, 40)])
def test_interval_score_by_hand(level, penalty):
    lower, upper, actual = np.array([[8, 8, 8], [12, 12, 12], [7, 10, 14]])
    score = interval_score(lower, upper, actual, np.array([10, 14, 12]), level)
    assert score == pytest.approx((4 + penalty * (1 + 0 + 2) / 3) / 3)


def test_the_rival_band_by_hand():
    # Naive from 100, 110 and 105. Each error is over its horizon and the largest value so far.
    errors = [10 / 110, 5 / 110 / 2, 20 / 120 / 3, -5 / 110, 10 / 120 / 2, 15 / 120]
    half = stats.t.ppf(0.9, 3) * np.sqrt(np.mean(np.square(errors))) * 120 * np.array([1, 2])
    fit = gl.Naive().fit([100, 110, 105, 120])
    assert_allclose(refit_interval(fit, fit.ahead(2), 80), [120 - half, 120 + half])


def test_bad_input_names_the_cause():
    with pytest.raises(ValueError, match="at least 2 points"):
        gl.Naive().fit([5]).interval(2)
    for level in (0.8, 100):
        with pytest.raises(ValueError, match="per cent"):
            gl.Naive().fit(X).interval(2, level)

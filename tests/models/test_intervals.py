"""Intervals: a case by hand, coverage on simulated data, and promises that hold for every model."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

import greylab as gl

pytestmark = pytest.mark.filterwarnings("ignore::greylab.GreyWarning", "error::RuntimeWarning")

X = np.array([20.0, 23, 24, 26, 27, 31, 32, 33, 38, 39, 41, 44])
MODELS = [
    gl.GM11(), gl.FGM(0.5), gl.GMP(2), gl.GMT(1.5), gl.OGM(), gl.Verhulst(), gl.NGBM(0.5),
    gl.DGM(), gl.NDGM(), gl.ODGM(1), gl.CFODGMW(0, 1, 2), gl.GTFGM(1, 5), gl.Naive(), gl.Drift(),
    gl.SES(0.5), gl.Theta(), gl.Exponential(), gl.Polynomial(2), gl.Logistic(), gl.Auto(),
    gl.Rolling(gl.GM11(), 5), gl.Tuned(gl.FGM, iterations=5),
]  # fmt: skip


def assert_sound(fit, horizon):
    band, forecast = fit.interval(horizon), fit.forecast(horizon)
    assert list(band) == ["lower", "upper"]
    assert band.index.equals(forecast.index)
    assert np.isfinite(band).all(axis=None)
    assert ((band.lower <= forecast) & (forecast < band.upper)).all()
    assert (band.lower[forecast >= 0] >= 0).all()
    assert (np.diff(band.upper - band.lower, prepend=0) > 0).all()


def test_by_hand():
    # Naive from 100, 110 and 105. Each error is over its horizon and the largest value so far.
    errors = [10 / 110, 5 / 110 / 2, 20 / 120 / 3, -5 / 110, 10 / 120 / 2, 15 / 120]
    half = stats.t.ppf(0.9, 3) * np.sqrt(np.mean(np.square(errors))) * 120 * np.array([1, 2])
    band = gl.Naive().fit([100, 110, 105, 120]).interval(2)
    assert_allclose(band, np.c_[120 - half, 120 + half])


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


@pytest.mark.parametrize(("n", "expected"), [(12, [12, 11, 10, 9, 8, 7, 6]), (60, [60])])
def test_tuning_is_repeated_once_and_only_on_short_series(n, expected):
    seen = []

    class Spy(gl.Tuned):
        def fit(self, x):
            seen.append(len(x))
            return super().fit(x)

    fit = Spy(gl.FGM, iterations=2).fit(np.linspace(10, 30, n))
    fit.interval(3)
    fit.interval(5, 95)
    assert seen == expected


@pytest.mark.parametrize(("level", "low", "high"), [(80, 0.72, 0.88), (95, 0.9, 0.99)])
def test_coverage_when_the_slope_wanders(level, low, high):
    rng, covered = np.random.default_rng(1), []
    for _ in range(200):
        x = 1000 + (10 + rng.normal(size=16).cumsum() + rng.normal(size=16)).cumsum()
        band = gl.Auto().fit(x[:12]).interval(4, level)
        covered.append((band.lower <= x[12:]) & (x[12:] <= band.upper))
    assert low < np.mean(covered) < high


def test_bad_input_names_the_cause():
    with pytest.raises(ValueError, match="at least 2 points"):
        gl.Naive().fit([5]).interval(2)
    for level in (0.8, 100):
        with pytest.raises(ValueError, match="per cent"):
            gl.Naive().fit(X).interval(2, level)

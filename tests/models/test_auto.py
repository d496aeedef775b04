"""Auto, against its recipe written out by hand."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import greylab as gl

NOISY = np.array([20.0, 23, 21, 26, 25, 31, 29, 33, 38, 36, 41, 40, 45])
AWKWARD = {
    "zeros": [0, 0, 0, 0, 0],
    "some zeros": [0, 3, 0, 0, 2, 0],
    "leading zeros": [0, 0, 0, 5],
    "zeros fill the grey window": [9, 4] + [0] * 10,
    "constant": [7, 7, 7, 7],
    "decline": [90, 60, 35, 12],
    "spike": [10, 11, 500, 12, 13, 14],
    "final spike": [1, 1, 1, 1, 1e6],
    "tenfold": [1, 10, 100, 1e3, 1e4],
    "long": 500 + np.random.default_rng(0).normal(size=2000).cumsum(),
}


def assert_restrained(x, horizon):
    fit = gl.Auto().fit(x)
    ahead = fit.ahead(horizon)
    assert np.isfinite(fit.fitted).all()
    assert ahead.min() >= 0
    fastest = np.abs(np.diff(x)).max()
    assert np.abs(np.diff(ahead, prepend=x[-1])).max() <= fastest + 1e-9 * max(x)
    assert fit.weights.min() >= 0
    assert fit.weights.sum() == pytest.approx(1)


def test_weights_by_hand():
    # The changes 1, 3, −1, 1 have mean 1 and mean square 3, so κ = 1/3.
    fit = gl.Auto().fit([10, 11, 14, 13, 14])
    expected = {"Theta": 2 / 9, "Drift": 2 / 9, "GTFGM": 4 / 9, "LastIncrease": 1 / 9}
    assert fit.weights.to_dict() == pytest.approx(expected)
    assert fit.params == pytest.approx({"steadiness": 1 / 3} | expected)
    assert "GTFGM = 0.44444" in repr(fit)


def test_without_the_grey_member():
    fit = gl.Auto(grey=False).fit([10, 11, 14, 13, 14])
    expected = {"Theta": 0.4, "Drift": 0.4, "LastIncrease": 0.2}
    assert fit.weights.to_dict() == pytest.approx(expected)
    assert list(fit.members) == list(expected)
    assert fit.model.name == "Auto(grey=False)"


def test_forecast_is_the_weighted_mean_of_its_members():
    x, h = NOISY, np.arange(1, 5)
    grey = gl.GM11().fit(x[-10:])
    members = [
        gl.Theta().fit(x).forecast(4),
        x[-1] + h * (x[-1] - x[0]) / 12,
        x[-1] + 0.8 * (grey.forecast(4) - grey.fitted.iloc[-1]),
        x[-1] + h * (x[-1] - x[-2]),
    ]
    fit = gl.Auto().fit(x)
    assert_allclose([member.forecast(4) for member in fit.members.values()], members)
    assert_allclose(fit.forecast(4), np.average(members, axis=0, weights=fit.weights))


def test_fitted_values_use_the_members_that_saw_each_year():
    fit = gl.Auto().fit(pd.Series(NOISY, range(2001, 2014)))
    table = pd.DataFrame({name: member.fitted for name, member in fit.members.items()})
    assert table["GTFGM"].first_valid_index() == 2004
    assert table.loc[2013, "LastIncrease"] == 40 + (40 - 41)
    assert_allclose(fit.fitted, np.ma.average(np.ma.masked_invalid(table), 1, fit.weights))


@pytest.mark.parametrize(
    ("x", "expected"),
    [([3, 5, 7, 9], [11, 13, 15]), ([7] * 4, [7] * 3), ([9, 7, 5, 3], [1, 0, 0])],
)
def test_continues_a_line_as_far_as_zero(x, expected):
    assert_allclose(gl.Auto().fit(x).forecast(3), expected)


@pytest.mark.parametrize(
    ("x", "expected"), [([-3, -5, -7, -9], [-11, -13]), ([5, 3, 1, -1], [-3, -5])]
)
def test_a_series_with_a_negative_value_is_not_stopped_at_zero(x, expected):
    assert_allclose(gl.Auto().fit(x).forecast(2), expected)


@pytest.mark.parametrize("shift", [-21, -100])
def test_a_negative_value_leaves_out_the_grey_member(shift):
    fit = gl.Auto().fit(NOISY + shift)
    assert list(fit.members) == ["Theta", "Drift", "LastIncrease"]
    assert_allclose(fit.path(20), gl.Auto(grey=False).fit(NOISY).path(20) + shift, atol=1e-9)


@pytest.mark.parametrize("unit", [1e-20, 1e20])
def test_unit_does_not_matter(unit):
    assert_allclose(gl.Auto().fit(NOISY * unit).ahead(6), gl.Auto().fit(NOISY).ahead(6) * unit)


@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_series_for_a_thousand_steps(name):
    assert_restrained(AWKWARD[name], 1000)


@settings(derandomize=True, deadline=None, database=None)
@given(st.lists(st.just(0.0) | st.floats(1e-25, 1e25), min_size=4, max_size=20))
def test_never_moves_faster_than_the_series_has(x):
    assert_restrained(x, 500)


def test_bad_input_names_the_cause():
    with pytest.raises(ValueError, match="at least 4 points, but got 3"):
        gl.Auto().fit([1, 2, 3])
    with pytest.raises(ValueError, match="grey must be True or False"):
        gl.Auto([1, 2, 3, 4])

"""Bad and awkward input: finite numbers, or an error that names the cause."""

import re
import warnings

import numpy as np
import pandas as pd
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from test_models import MODELS

import greylab as gl

X = [10.0, 11, 13, 14, 16]


def dated(index, values=X):
    return pd.Series(values, index)


@pytest.mark.parametrize(
    ("x", "message"),
    [
        (dated(range(2001, 2006), [1, 2, np.nan, 4, 5]), "2003 is missing"),
        (dated(range(2001, 2006), pd.array([1, 2, None, 4, 5], "Int64")), "2003 is missing"),
        ([1, 2, 3, 4, None], "k = 5 is missing"),
        (dated(range(2001, 2006), [1, -2, 3, 4, 5]), "2002 is negative"),
        ([1, 2, np.inf, 4], "k = 3 is infinite"),
        (dated([2001, 2002, 2004, 2005, 2006]), "2003 is skipped"),
        (dated([1970, 1980, 2000, 2010, 2020]), "1990 is skipped"),
        (dated([2001, 2002, 2002, 2003, 2004]), "2002 appears twice"),
        (dated(list("abcde")), "'a', which is not a year"),
        (dated(pd.to_datetime(["2020-01", "2020-02", "2020-04", "2020-05", "2020-06"])), "2020-03"),
        ([1, 2, 3], "at least 4 points, but got 3"),
        ([1, "two", 3, 4], "k = 2 is 'two'"),
        ([], "one number for each year"),
        (5, "one number for each year"),
        ([[1, 2], [3, 4]], "one number for each year"),
        (gl.load("chongqing"), "Choose a column"),
        (dated(range(5), [np.nan] * 5), "Every value"),
        (np.ones(2001), "limit is 2,000"),
        ([1e200] * 4, "Change the unit"),
    ],
)
def test_bad_series(x, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        gl.GM11().fit(x)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: gl.FGM(np.nan), "r must"),
        (lambda: gl.FGM("1"), "r must"),
        (lambda: gl.CFODGMW(0, 0, 1), "delta must"),
        (lambda: gl.ODGM(-1), "alpha must"),
        (lambda: gl.GTFGM(1, 0.5), "theta must"),
        (lambda: gl.SES(1.5), "smoothing must"),
        (lambda: gl.NGBM(1), "power must"),
        (lambda: gl.GMP(1.5), "degree must"),
        (lambda: gl.CFODGMW(0, 1, 1, "heavy"), "weights must"),
        (lambda: gl.CFODGMW(0, 1, 1, [1, 0, 1]), "weights must"),
        (lambda: gl.CFODGMW(0, 1, 1, [1, 1]).fit(X), "3 rows, but there are 2 weights"),
        (lambda: gl.Rolling(gl.GM11(), 3), "window must be at least 4"),
        (lambda: gl.Rolling(gl.GM11, 5), "Make one first"),
        (lambda: gl.Exponential().fit([1, 0, 2]), "k = 2 is zero"),
        (lambda: gl.GM11().fit(X).forecast(0), "horizon must"),
        (lambda: gl.GM11().fit(X).forecast(1001), "1 to 1,000"),
        (lambda: gl.GM11().fit([1, 9, 80, 700]).forecast(1000), "overflows"),
        (lambda: gl.load("paris"), "Choose one of: china"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        call()


@pytest.mark.parametrize(
    ("index", "following"),
    [
        (range(2001, 2006), [2006, 2007]),
        ([1980, 1990, 2000, 2010, 2020], [2030, 2040]),
        ([2001.0, 2002.0, 2003.0, 2004.0, 2005.0], [2006, 2007]),
        (["2001", "2002", "2003", "2004", "2005"], [2006, 2007]),
        (pd.date_range("2001", periods=5, freq="YE"), [2006, 2007]),
        (pd.period_range("2001", periods=5, freq="Y"), [2006, 2007]),
    ],
)
def test_years_in_any_form_and_either_order(index, following):
    expected = gl.GM11().fit(X).forecast(2)
    assert expected.index.tolist() == [6, 7]
    for x in dated(index), dated(index).iloc[::-1]:
        forecast = gl.GM11().fit(x).forecast(2)
        assert forecast.to_dict() == dict(zip(following, expected, strict=True))


@pytest.mark.parametrize(("frequency", "following"), [("QE", "2021Q2"), ("MS", "2020-06")])
def test_seasonal_dates_are_told_so(frequency, following):
    with pytest.warns(gl.GreyWarning, match="do not capture seasons"):
        fit = gl.GM11().fit(dated(pd.date_range("2020", periods=5, freq=frequency)))
    assert str(fit.forecast(1).index[0]) == following


def test_missing_ends_are_trimmed_with_a_warning_at_the_callers_line():
    with pytest.warns(gl.GreyWarning, match="using 2001 to 2005") as caught:
        fit = gl.GM11().fit(dated(range(2000, 2007), [np.nan, *X, np.nan]))
    assert fit.observed.tolist() == X
    assert caught[0].filename == __file__


def test_negative_and_exploding_forecasts_warn():
    with pytest.warns(gl.GreyWarning, match="turns negative at k = 5"):
        gl.Drift().fit([10, 7, 4]).forecast(3)
    with pytest.warns(gl.GreyWarning, match="explodes"):
        gl.GM11().fit([1, 2, 4, 8]).forecast(5)


values = st.one_of(st.sampled_from([0.0, 1.0, 1e6]), st.floats(1e-3, 1e4))
CAUSES = "needs at least|is zero|too many zeros|too wide a range|overflows|turns negative|explodes"


@pytest.mark.parametrize(
    "model",
    [*MODELS, gl.Tuned(gl.CFODGMW, "woa", population=8, iterations=4)],
    ids=lambda model: model.name,
)
@given(x=st.lists(values, min_size=4, max_size=10))
@example(x=[0, 0, 0, 0, 0, 0])
@example(x=[0, 0, 0, 1, 2, 3])
@example(x=[9, 7, 5, 3, 1, 0])
@example(x=[5, 5, 5, 900, 5, 5])
@example(x=[5, 5, 5, 5, 5, 900])
@example(x=[3, 4, 6, 7])
def test_awkward_series(model, x):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            fit = model.fit(x)
            assert repr(fit)
            forecast = fit.forecast(5)
            numbers = [*fit.fitted, *forecast, *fit.interval(5).to_numpy().ravel()]
        except ValueError as error:
            assert re.search(CAUSES, str(error))
            return
    assert np.isfinite(numbers).all()
    assert all(warning.category is gl.GreyWarning for warning in caught)
    on_fit = [warning for warning in caught if "Do not trust this fit" in str(warning.message)]
    assert len(on_fit) <= 1
    assert (len(caught) > len(on_fit)) == (forecast.min() < 0 or forecast.max() > 10 * max(x))

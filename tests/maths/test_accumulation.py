import numpy as np
import pytest
import scipy.special
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import greylab as gl

series = st.lists(st.floats(-100, 100), min_size=1, max_size=15)
orders = st.floats(-2, 2)


@given(series, orders)
def test_restoring_undoes_accumulation(x, r):
    assert_allclose(gl.restore(gl.accumulate(x, r), r), x, atol=1e-8)


@given(series, orders, st.floats(0.01, 2))
def test_restoring_undoes_combined_accumulation(x, r, delta):
    assert_allclose(
        gl.restore_combined(gl.accumulate_combined(x, r, delta), r, delta), x, atol=1e-6
    )


@given(series, orders, orders)
def test_orders_add(x, r, s):
    assert_allclose(gl.accumulate(gl.accumulate(x, r), s), gl.accumulate(x, r + s), atol=1e-8)


@pytest.mark.parametrize("r", [0.3, 1, 1.7, 3, -0.5])
def test_weights_are_the_gamma_function_ratios(r):
    j, gamma = np.arange(9), scipy.special.gamma
    assert_allclose(gl.accumulate(np.eye(9)[0], r), gamma(r + j) / gamma(j + 1) / gamma(r))


def test_special_cases():
    x = np.array([4.0, 6, 5, 8])
    assert_allclose(gl.accumulate(x, 0), x)
    assert_allclose(gl.accumulate(x), [4, 10, 15, 23])
    assert_allclose(gl.accumulate_combined(x, 0, 1), [4, 10, 15, 23])
    assert_allclose(gl.accumulate_combined(x, 0, 2), np.cumsum(x * [1, 3, 5, 7]))
    assert_allclose(gl.accumulate_combined(x, 0.4, 1), gl.accumulate(x, 1.4))


def test_a_series_keeps_its_years_and_is_accumulated_oldest_first(china):
    total = gl.accumulate(china.iloc[::-1])
    assert total.to_dict() == china.cumsum().to_dict()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: gl.accumulate([1, np.nan]), "k = 2 is missing"),
        (lambda: gl.accumulate([1, 2], np.inf), "r must be a finite number"),
        (lambda: gl.accumulate_combined([1, 2], 1, 0), "delta must be above 0"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(ValueError, match=message):
        call()

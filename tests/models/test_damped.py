"""Damped, against statsmodels and a closed form."""

import warnings

import numpy as np
import pytest
from numpy.testing import assert_allclose
from statsmodels.tsa.exponential_smoothing.ets import ETSModel

import greylab as gl
from greylab.data.competitions import yearly
from greylab.models.damped import holt

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

X = np.array([20.0, 23, 24, 26, 27, 31, 32, 33, 38, 39, 41, 44])


def peer(x):
    return ETSModel(x, trend="add", damped_trend=True)


@pytest.mark.parametrize(("s", "share", "phi"), [(0.7, 0.3, 0.9), (0.99, 0.9, 0.8), (0.1, 0.5, 1)])
def test_given_parameters_match_statsmodels(s, share, phi):
    theirs = peer(X).smooth([s, s * share, phi, 18, 2])
    found = {"smoothing": s, "trend_smoothing": share, "damping": phi, "level": 18, "slope": 2}
    path = holt(X, {name: np.array([value]) for name, value in found.items()}, 17)
    assert_allclose(path, [*theirs.fittedvalues, *theirs.forecast(5)])


def test_fits_as_closely_as_statsmodels_and_forecasts_alike_from_the_same_minimum():
    series = [*list(yearly("M1").values())[::12], *map(gl.load("regions").get, gl.load("regions"))]
    alike = 0
    for x in series:
        x = 100 * x.to_numpy() / x.mean()  # the peer's optimiser depends on the unit
        ours = gl.Damped().fit(x)
        with warnings.catch_warnings(action="ignore"):
            theirs = peer(x).fit(disp=False)
        ratio = (ours.residuals**2).sum() / theirs.sse
        assert ratio < 1.01
        if ratio > 0.999:  # below that, the peer stopped in a local minimum
            assert_allclose(ours.ahead(4), theirs.forecast(4), rtol=0.005)
            alike += 1
    assert alike > len(series) / 2


def test_recovers_an_exact_damped_curve_and_its_limit():
    curve = 50 + 4 * np.cumsum(0.9 ** np.arange(1, 16))
    fit = gl.Damped().fit(curve[:10])
    assert fit.params["damping"] == pytest.approx(0.9)
    assert_allclose(fit.forecast(5), curve[10:])
    assert fit.ahead(1000)[-1] == pytest.approx(50 + 4 * 0.9 / (1 - 0.9))


@pytest.mark.parametrize(("unit", "shift"), [(1e-20, 0), (1e20, 0), (1, 1e6), (1, -30), (-1, 0)])
def test_unit_origin_and_sign_do_not_matter(unit, shift):
    moved = gl.Damped().fit(X * unit + shift).ahead(5)
    assert_allclose((moved - shift) / unit, gl.Damped().fit(X).ahead(5))


@pytest.mark.parametrize("value", [0, 7])
def test_a_constant_stays_constant(value):
    assert_allclose(gl.Damped().fit([value] * 4).forecast(3), value)


def test_too_few_points():
    with pytest.raises(ValueError, match="Damped needs at least 4 points, but got 3"):
        gl.Damped().fit([1, 2, 3])

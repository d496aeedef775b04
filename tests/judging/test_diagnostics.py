"""The textbook's checks, and relational analysis, against printed cases."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from test_models import MODELS
from textbook import case

import greylab as gl
from greylab.judging.diagnostics import absolute_degree


def verdicts(fit):
    return {check.name: check.verdict for check in gl.diagnose(fit).checks}


def test_traffic_noise():
    given, agrees = case("gm11: traffic noise, level")
    found = gl.diagnose(gl.GM11().fit(given["x"]))
    agrees(bounds=found.bounds)
    printed = [0.0203, 0.0023, -0.0018, -0.0074, 0.0107, -0.0032]  # Si swaps the first two
    assert found.ratio_deviations.to_dict() == approx(dict(enumerate(printed, 2)), abs=5e-5)
    assert (found.relational_degree, found.absolute_degree) == approx((0.7351, 0.9983), abs=5e-5)
    assert "0.7351" in repr(found) and "> 0.6" in repr(found)


def test_absolute_degree_in_print():
    given, agrees = case("awbo: township")
    found = gl.diagnose(gl.GM11().fit(gl.buffer(given["x"], 2)))
    agrees(absolute_degree=found.absolute_degree, C=found.posterior_ratio)
    assert absolute_degree(np.array([1.0, 2, 3]), np.array([5.0, 5, 7])) == approx(4 / 5)


@pytest.mark.parametrize(
    ("g", "reach"),
    [(0.1, "long"), (-0.4, "short term only"), (0.7, "caution"), (1, "residual"), (1.3, "fail")],
)
def test_exact_growth_has_no_ratio_deviation_and_only_a_shows_the_bias(g, reach):
    fit = gl.GM11().fit(np.exp(g * np.arange(6)))
    assert gl.diagnose(fit).a == approx(-2 * np.tanh(g / 2))
    assert gl.diagnose(fit).ratio_deviations.abs().max() < 1e-9
    assert reach in verdicts(fit)["Size of a"]


def test_checks_can_fail():
    found = verdicts(gl.GM11().fit([4, 9, 3, 8, 5]))
    assert [name for name in found if found[name] not in ("fail", "unqualified")] == [
        "Size of a",
        "Deng's relational degree",
        "Absolute relational degree",
    ]


@pytest.mark.parametrize("model", [*MODELS, gl.FGM(1)], ids=lambda model: model.name)
def test_a_check_that_does_not_apply_says_so(model, china):
    applies = model.name in ("GM11", "OGM", "FGM(r=1)", "GMW(weight=0.4)", "Buffered(GM11)")
    found = verdicts(model.fit(china))
    for name in "Size of a", "Largest ratio deviation":
        assert (found[name] != "does not apply") == applies
    assert len(found) == 8


def test_awkward_data():
    assert verdicts(gl.Drift().fit([-3, -2, 1, 2]))["Level ratios"] == "does not apply"
    assert verdicts(gl.Drift().fit([0, 1, 3]))["Largest relative residual"] == "does not apply"
    flat = gl.diagnose(gl.GM11().fit([0.1] * 7))
    assert (flat.relational_degree, flat.absolute_degree) == approx((1, 1))


@pytest.mark.parametrize("name", ["relational: shot put", "relational: no normalising"])
def test_relational_degrees_in_print(name):
    given, agrees = case(name)
    factors = pd.DataFrame(given["factors"]).T
    for column in given.get("smaller_is_better", []):
        factors[column] = 1 / factors[column]
    agrees(degrees=gl.relate(given["reference"], factors, given["normalise"]))


def test_relating_by_means_and_by_year():
    given, _ = case("relational: regional")
    x = pd.Series(given["reference"], range(2000, 2006))
    factors = pd.DataFrame(dict(zip("abc", given["factors"], strict=True)), x.index)
    expected = {"a": 0.5084, "b": 0.6243, "c": 0.7573}
    assert gl.relate(x[::-1], factors, "mean").to_dict() == approx(expected, abs=5e-5)
    assert gl.relate(x, {"same": 3 * x}).tolist() == [1]
    for wrong, message in [
        ({"factors": factors[:-1]}, "no row for 2005"),
        ({"factors": factors.assign(b=factors.b - 839)}, "initial value of 'b' is zero"),
        ({"reference": [1, 2, 3]}, "3 values, but the factors have 6 rows"),
        ({"rho": 0}, "rho must"),
        ({"normalise": "max"}, "one of: initial"),
    ]:
        with pytest.raises(ValueError, match=message):
            gl.relate(**{"reference": x, "factors": factors} | wrong)

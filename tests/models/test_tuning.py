import numpy as np
import pytest
from pytest import approx

import greylab as gl

BOX = {"u": (-5, 5), "v": (0, 4)}


def bowl(position):
    return ((position - [1.5, 3]) ** 2).sum(axis=1)


@pytest.mark.parametrize(("method", "limit"), [("pso", 0.35), ("woa", 0.35), (None, 0.27)])
def test_median_fitted_error_on_china(china, method, limit):
    x = china.loc[:2016]
    fits = [gl.Tuned(gl.CFODGMW, method, seed).fit(x) for seed in range(10)]
    errors = [gl.mape(x.iloc[1:], fit.fitted.iloc[1:]) for fit in fits]
    assert np.median(errors) <= limit
    assert [fit.search.loss for fit in fits] == approx(errors, rel=1e-6)


@pytest.mark.parametrize("swarm", [gl.pso, gl.woa])
def test_swarms_find_a_known_minimum_and_keep_their_positions(swarm):
    calls = []
    search = swarm(lambda p: calls.append(p.copy()) or bowl(p), BOX, 1, 30, 60)
    assert search.best == approx({"u": 1.5, "v": 3}, abs=0.02)
    assert np.array_equal(search.positions, calls)
    assert np.shape(calls) == (60, 30, 2) and search.evaluations == 1800
    assert np.all((np.array(calls) >= [-5, 0]) & (np.array(calls) <= [5, 4]))
    assert search.history == approx(np.minimum.accumulate([bowl(p).min() for p in calls]))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("swarm", [gl.pso, gl.woa])
def test_a_candidate_that_overflows_loses_quietly(swarm):
    search = swarm(lambda p: bowl(p) + 0 * np.exp(-1000 * p[:, 0]), BOX)
    assert search.best["u"] == approx(1.5, abs=0.02)


@pytest.mark.parametrize("method", ["pso", "woa", "de"])
def test_the_seed_decides_the_result(china, method):
    def best(seed):
        return gl.Tuned(gl.CFODGMW, method, seed, 10, 5).fit(china).search.best

    assert best(1) == best(1) != best(2)


@pytest.mark.parametrize("method", ["pso", "woa", "de", "grid"])
def test_bounds_and_fixed_values_hold(china, method):
    options = {"bounds": {"r": (0.5, 0.6)}, "fixed": {"alpha": 2, "weights": "equal"}}
    fit = gl.Tuned(gl.CFODGMW, method, iterations=10, **options).fit(china)
    assert set(fit.search.best) == {"r", "delta"}
    assert 0.5 <= fit.params["r"] <= 0.6 and fit.params["alpha"] == 2
    plain = gl.CFODGMW(**fit.search.best, alpha=2, weights="equal").fit(china)
    assert fit.forecast(3).equals(plain.forecast(3))
    assert fit.search.evaluations <= 400


@pytest.mark.parametrize(
    ("loss", "measure"),
    [
        *[("mape", gl.mape), ("mae", gl.mae), ("rmse", gl.rmse)],
        ("mspe", lambda x, p: 100 * np.mean((1 - p / x) ** 2)),
    ],
)
def test_holdout_scores_the_last_points_and_then_refits(china, loss, measure):
    fit = gl.Tuned(gl.FGM, loss=loss, holdout=3).fit(china)

    def held_out(r):
        return measure(china.iloc[-3:], gl.FGM(r).fit(china.iloc[:-3]).forecast(3))

    assert fit.search.loss == approx(held_out(fit.params["r"]))
    assert fit.search.loss <= min(map(held_out, np.linspace(0, 2, 41)))
    assert fit.fitted.equals(gl.FGM(fit.params["r"]).fit(china).fitted)


def test_a_whole_number_is_tuned_too():
    fit = gl.Tuned(gl.Polynomial, bounds={"degree": (0, 2)}).fit(np.arange(1, 9) ** 2)
    assert fit.search.best == {"degree": 2}


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"method": "ants"}, "pso, woa, de, grid"),
        ({"loss": "r2"}, "mape, mae"),
        ({"bounds": {"alpha": (0, 1)}}, "bounds got 'alpha'"),
        ({"bounds": {"r": (1, 0)}}, "must rise"),
        ({"bounds": {"r": 1}}, "must be a pair"),
        ({"fixed": {"q": 1}}, "fixed got 'q'"),
        ({"fixed": {"r": 1}}, "no free hyperparameter"),
        ({"population": 0}, "population must"),
        ({"holdout": 13}, "at least 17 points"),
    ],
)
def test_bad_options(china, options, message):
    with pytest.raises(ValueError, match=message):
        gl.Tuned(gl.FGM, **options).fit(china)

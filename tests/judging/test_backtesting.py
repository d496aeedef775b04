"""Backtests: scores by hand, failures as rows, and the same table on every backend."""

import os

import joblib
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from pandas.testing import assert_frame_equal

import greylab as gl
from greylab.data.competitions import quarterly, yearly

X = pd.Series([10.0, 12, 16, 18, 20, 25, 30], range(2011, 2018), name="people")
SCORES = ["mape", "smape", "mase"]


def run(*args, **options):
    return gl.backtest(*args, progress=False, **options)


class Foreign:
    """A model from outside greylab, whose `fit` changes it."""

    def __init__(self, rule):
        self.rule, self.seen = rule, []

    def fit(self, x):
        self.seen.append(x)
        return self

    def forecast(self, horizon):
        (x,) = self.seen
        return self.rule(x, horizon)


def test_by_hand():
    table = run(gl.Naive(), X, horizon=2, origins=2)
    assert list(table) == ["series", "model", "origin", *SCORES, "error"]
    assert table.iloc[:, :3].to_numpy().tolist() == [["people", "Naive", y] for y in (2014, 2015)]
    expected = [
        [50 * (2 / 20 + 7 / 25), 100 * (2 / 38 + 7 / 43), 4.5 / (8 / 3)],
        [50 * (5 / 25 + 10 / 30), 100 * (5 / 45 + 10 / 50), 7.5 / 2.5],
    ]
    assert_allclose(table[SCORES], expected)
    assert table.error.isna().all()


def test_every_form_of_data():
    expected = run(gl.GM11(), X, 2)
    assert_frame_equal(run([gl.GM11()], X.to_frame(), 2), expected)
    assert_frame_equal(run({"GM11": gl.GM11()}, {"people": X[::-1]}, 2), expected)
    assert_frame_equal(run(gl.GM11(), X.tolist(), 2)[SCORES], expected[SCORES])
    assert run(gl.Naive(), X.set_axis(range(1990, 2021, 5)), 2).origin.tolist() == [2010]


def test_a_foreign_model_sees_only_the_past_and_starts_afresh():
    model = Foreign(lambda x, horizon: [x.loc[x.index.max()]] * horizon)
    assert_frame_equal(run({"Naive": model}, X, 2, 3), run(gl.Naive(), X, 2, 3))
    assert not model.seen


def test_a_series_that_fails_keeps_its_rows():
    data = {"good": X, "gap": X.where(X != 16), "short": X[:3], "text": ["a", "b", "c", "d"]}
    table = run([gl.GM11(), gl.Naive()], data, horizon=2, origins=2)
    assert table.series.tolist() == [name for name in data for _ in range(4)]
    assert table.error.notna().equals(table[SCORES].isna().any(axis=1))
    assert table.origin.dtype == "Int64"
    errors = table.groupby("series").error.agg(list)
    assert all("2013 is missing" in error for error in errors["gap"])
    assert "has only 3" in errors["short"][0]
    assert "needs at least 4 points" in errors["short"][1]
    assert "not a number" in errors["text"][0]
    assert (run(gl.Naive(), [1, 2], n_jobs=2)[SCORES].dtypes == "float64").all()


@pytest.mark.parametrize(
    ("rule", "reason"),
    [
        (lambda x, horizon: 1 / 0, "ZeroDivisionError"),
        (lambda x, horizon: [np.nan] * horizon, "missing or infinite"),
        (lambda x, horizon: [1.0], "2 actual values but 1 predicted"),
    ],
)
def test_a_model_that_fails_keeps_its_row(rule, reason):
    table = run([Foreign(rule), gl.Naive()], X, 2)
    assert reason in table.error[0]
    assert table.smape.isna().tolist() == [True, False]


def test_an_undefined_score_leaves_the_others():
    row = run(gl.Naive(), [3, 3, 3, 0], 1).iloc[0]
    assert row.smape == 200
    assert "MAPE is undefined" in row.error
    assert "MASE is undefined" in row.error


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"horizon": 0}, "horizon"),
        ({"origins": 1.5}, "origins"),
        ({"n_jobs": 0}, "n_jobs"),
        ({"data": {}}, "no series"),
        ({"data": [X, X]}, "in a dict"),
        ({"data": "china"}, "not str"),
        ({"models": [gl.GM11]}, "class of models"),
    ],
)
def test_bad_arguments(options, message):
    with pytest.raises(ValueError, match=message):
        run(**{"models": gl.Naive(), "data": X} | options)


def test_progress_bar_can_be_switched_off(capsys):
    run(gl.Naive(), X)
    assert capsys.readouterr() == ("", "")
    gl.backtest(gl.Naive(), X)
    assert "Backtest" in capsys.readouterr().err


def test_competition_series():
    series = yearly("M1")
    assert len(series) == 181
    assert run(gl.Naive(), series, 6).smape.mean() == pytest.approx(22.43, abs=0.005)
    with pytest.raises(ValueError, match="M1, M3, Tourism"):
        yearly("M2")


def test_quarterly_competition_series():
    assert [len(quarterly(name)) for name in ("M1", "M3", "Tourism")] == [203, 756, 427]
    assert list(quarterly("M3")["N0646"].index) == list(range(1, 36 + 8 + 1))
    with pytest.raises(ValueError, match="M1, M3, Tourism"):
        quarterly("M2")


def mixed_run(**options):
    models = [gl.Auto(), gl.GM11(), gl.Tuned(gl.FGM, "pso", population=5, iterations=3)]
    return run(models, dict(gl.load("shanghai_elderly").items(), short=X[:5]), 4, 2, **options)


def test_two_processes_give_the_same_table():
    assert_frame_equal(mixed_run(n_jobs=2), mixed_run(), check_exact=True)


def test_dask_gives_the_same_table_and_does_the_work():
    distributed = pytest.importorskip("distributed")

    class Where:
        def fit(self, x):
            raise ValueError(os.getpid())

    cluster = distributed.LocalCluster(
        n_workers=2, threads_per_worker=1, processes=True, host="127.0.0.1", dashboard_address=None
    )
    with cluster, distributed.Client(cluster) as client, joblib.parallel_config(backend="dask"):
        table = mixed_run()
        used = set(run(Where(), gl.load("shanghai_elderly")).error.astype(int))
        assert used <= set(client.run(os.getpid).values())
    assert_frame_equal(table, mixed_run(), check_exact=True)

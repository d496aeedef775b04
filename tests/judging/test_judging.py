"""Metrics, diagnostics and comparisons."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import greylab as gl


def test_metrics_by_hand():
    actual, predicted = [100, 200], [110, 170]
    assert gl.mae(actual, predicted) == 20
    assert gl.rmse(actual, predicted) == approx(500**0.5)
    assert gl.mape(actual, predicted) == approx(12.5)
    assert gl.smape(actual, predicted) == approx((2000 / 210 + 6000 / 370) / 2)
    assert gl.mase(actual, predicted, train=[10, 20, 14]) == approx(20 / 8)
    assert gl.smape([0, 1], [0, 1]) == 0


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: gl.mape([0, 1], [1, 1]), "zero"),
        (lambda: gl.mase([1], [2], [3, 3]), "never change"),
        (lambda: gl.mae([1, 2], [1]), "2 actual values but 1"),
        (lambda: gl.mae([1, 2], [1, np.nan]), "missing"),
        (lambda: gl.mae(pd.Series({2019: 1}), pd.Series({2020: 1})), "2019 would be compared"),
        (lambda: gl.compare([gl.GM11()], [1, 2, 3], 3), "only 3 points"),
        (lambda: gl.compare([gl.GM11], [1, 2, 3], 1), "Make one first"),
        (lambda: gl.diagnose([1, 2, 3]), "fitted model"),
    ],
)
def test_undefined_cases_are_refused(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_grades_and_level_ratios_can_fail():
    checks = gl.diagnose(gl.GM11().fit([4, 9, 3, 8, 5]))
    assert checks.level_ratios.to_dict() == approx({2: 4 / 9, 3: 3, 4: 3 / 8, 5: 8 / 5})
    assert (checks.admissible, checks.grade) == (False, "unqualified")
    assert gl.diagnose(gl.GM11().fit([0.1] * 7)).grade == "good"


def test_compare_by_hand():
    row = gl.compare({"last": gl.Naive()}, [10, 20, 40, 50, 80], holdout=2).loc["last"]
    assert row.to_dict() == approx(
        {
            **{"fit_mape": 50, "fit_mae": 15, "fit_rmse": 250**0.5},
            **{"test_mape": 35, "test_mae": 25, "test_rmse": 850**0.5},
        }
    )


def test_held_out_values_cannot_reach_a_tuned_model(china):
    changed = china.mask(china.index > 2016, 1)
    one, other = (gl.compare(gl.Tuned(gl.FGM, holdout=2), x).iloc[0] for x in (china, changed))
    assert one.fit_mape == other.fit_mape and one.test_mape != other.test_mape


def test_a_model_that_fails_keeps_its_row():
    table = gl.compare([gl.Naive(), gl.Naive(), gl.ODGM(1)], [1, 2, 3, 4, 5], holdout=1)
    assert table.test_mae.notna().tolist() == [True, True, False]
    assert "at least 5 points" in table.error.iloc[2]


def test_anything_with_fit_is_a_model():
    class Mean:
        def fit(self, x):
            self.fitted = x * 0 + x.mean()
            return self

        def forecast(self, horizon):
            return [self.fitted.iloc[0]] * horizon

    assert gl.compare([Mean()], [1, 3, 8], holdout=1).loc["Mean", "test_mae"] == 6
    assert gl.Rolling(Mean(), 2).fit([1, 3, 9]).forecast(2).tolist() == [6, 7.5]

"""Checks for the exercises on backtests and intervals."""

from typing import Any

import numpy as np

from greylab import FGM, GM11, Auto, load, mae, mape, mase
from greylab.exercises.marking import expect_choice, expect_function, expect_value
from greylab.maths.arrays import Array

SERIES = [
    np.array([20.0, 26, 23, 31, 30, 38, 47, 44, 58]),
    np.array([90.0, 84, 86, 73, 70, 61, 64, 52, 41, 40]),
    np.array([2.2, 2.9, 3.1, 4.4, 4.2, 6.0, 7.3, 7.7, 9.9]),
]


def exercise_1(answer: Any) -> None:
    expect_function(
        answer,
        right=mase,
        cases=[(x[-3:], x[-4] + np.array([1, 0, -1]), x[:-3]) for x in SERIES],
        mistakes={
            "Take the scale from the years that the model saw.": lambda a, p, _: mase(a, p, a),
            "Rises and falls cancel in your scale.": (
                lambda a, p, seen: mae(a, p) / abs(np.diff(seen).mean())
            ),
            "n values have only n − 1 changes.": (
                lambda a, p, seen: mase(a, p, seen) * len(seen) / (len(seen) - 1)
            ),
            "MASE is a plain ratio, not a percentage.": lambda a, p, seen: 100 * mase(a, p, seen),
        },
        otherwise="Divide the mean size of a miss by the mean size of a past yearly change.",
    )


def exercise_2(answer: Any) -> None:
    def score(x: Array, orders: list[float], choose_by: str = "past") -> float:
        misses = []
        for seen in range(len(x) - 3, len(x)):
            fits = [FGM(r).fit(x[:seen]) for r in orders]
            errors = [mape(x[seen : seen + 1], fit.ahead(1)) for fit in fits]
            losses = {
                "past": [fit.mape for fit in fits],
                "all": [FGM(r).fit(x).mape for r in orders],
                "test": errors,
            }
            misses.append(errors[np.argmin(losses[choose_by])])
        return float(np.mean(misses))

    expect_function(
        answer,
        right=score,
        cases=[(x, [0.1, 0.3, 0.6, 0.8, 1.0, 1.2]) for x in SERIES],
        mistakes={
            "The order was chosen with the test years in view.": lambda x, o: score(x, o, "all"),
            "The order was chosen by the very miss that you report.": (
                lambda x, o: score(x, o, "test")
            ),
        },
        otherwise="At each origin, choose the order by the fitted MAPE of the years up to it.",
    )


def exercise_3(answer: Any) -> None:
    table = load("shanghai_elderly")

    def coverage(model: Any, level: float = 80) -> float:
        inside = []
        for _, x in table.items():
            band = model.fit(x.loc[:2016]).interval(4, level)
            inside.append(x.loc[2017:].between(band["lower"], band["upper"]))
        return 100 * float(np.mean(inside))

    right = coverage(GM11())
    expect_value(
        answer,
        right,
        mistakes={
            "Give it in per cent.": right / 100,
            "That is the share outside the band.": 100 - right,
            "That is the 95% band.": coverage(GM11(), 95),
            "That is Auto's band. The question is about GM(1,1).": coverage(Auto()),
        },
        otherwise="Fit each district up to 2016, and count over 16 districts and four years.",
        within=0.06,
    )


def exercise_4(answer: Any) -> None:
    expect_choice(
        answer,
        right="b",
        mistakes={
            "a": "Were the two means taken over the same series?",
            "c": "Which is likelier to make a model fail: an easy series or a hard one?",
            "d": "Counting a failure as no error would reward it.",
        },
    )

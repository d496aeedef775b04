"""Checks for the exercises on GM(1,1)."""

from typing import Any

import numpy as np

from greylab import GM11, load
from greylab.exercises.marking import expect_choice, expect_function, expect_value
from greylab.maths.arrays import Array

SERIES = [
    np.array([8.0, 12, 18, 27]),
    np.array([50.0, 47, 45.5, 41, 40, 36]),
    np.array([3.1, 3.6, 3.5, 4.2, 4.4, 5.3, 5.5]),
]


def _line(z: Array, x: Array) -> tuple[float, float]:
    slope, intercept = np.polyfit(z, x, 1)
    return -slope, intercept


def _path(x: Array, length: int) -> Array:
    return GM11().fit(x).path(length)


def exercise_1(answer: Any) -> None:
    def right(x: Array, weight: float) -> tuple[float, float]:
        return _line(x.cumsum()[1:] - weight * x[1:], x[1:])

    expect_function(
        answer,
        right,
        cases=list(zip(SERIES, [0.6, 0.5, 0.2], strict=True)),
        mistakes={
            "The sign of a is flipped. The slope of the line is −a.": (
                lambda x, weight: np.multiply(right(x, weight), [-1, 1])
            ),
            "The weight belongs on the earlier total, X(k−1).": (
                lambda x, weight: right(x, 1 - weight)
            ),
            "The weight is not being used.": lambda x, weight: right(x, 0.5),
            "Y must start at x(2), not at x(1).": (
                lambda x, weight: _line(x.cumsum()[1:] - weight * x[1:], x[:-1])
            ),
        },
        otherwise="Build z from the running total, then fit x(k) = −a·z(k) + b for k ≥ 2.",
    )


def exercise_2(answer: Any) -> None:
    totals = "These are running totals. Which of the five steps is missing?"
    early = "You are one year early: the first value is the fit to the last observation."
    expect_function(
        answer,
        right=lambda x, h: GM11().fit(x).ahead(h),
        cases=list(zip(SERIES, [3, 1, 5], strict=True)),
        mistakes={
            totals: lambda x, h: _path(x, len(x) + h).cumsum()[-h:],
            f"{totals} One more bug remains after that.": (
                lambda x, h: _path(x, len(x) + h - 1).cumsum()[-h:]
            ),
            early: lambda x, h: _path(x, len(x) + h - 1)[-h:],
            "You are one year late. In the time response, k = 0 is the first year.": (
                lambda x, h: _path(x, len(x) + h + 1)[-h:]
            ),
        },
        otherwise="Print the restored values beside x. Do the fitted years line up?",
    )


def exercise_3(answer: Any) -> None:
    fit = GM11().fit(load("regions")["Liaoning"])
    forecast = fit.forecast(7)
    expect_value(
        answer,
        right=forecast[2025],
        mistakes={
            "That is 2024. Count the years from 2019 again.": forecast[2024],
            "That is 2026. Count the years from 2019 again.": forecast[2026],
            "That is the running total. Restore it.": fit.fitted.sum() + forecast.loc[:2025].sum(),
        },
        otherwise="Fit all ten years of Liaoning, and read off 2025 in units of 10,000 people.",
    )


def exercise_4(answer: Any) -> None:
    expect_choice(
        answer,
        right="b",
        mistakes={
            "a": "Look at the sign of a. Does the curve itself rise or fall?",
            "c": "The bias was 0.01% at 3% growth. Is this gap that small?",
            "d": "Only the first fitted value is tied to an observation.",
        },
    )

"""Checks for the exercises on weighted least squares."""

from functools import partial
from typing import Any

import numpy as np

from greylab import CFODGMW, load
from greylab.exercises.marking import expect_choice, expect_function, expect_value
from greylab.maths.arrays import Array
from greylab.maths.least_squares import least_squares

SERIES = [
    np.array([12.0, 15, 17, 23, 26, 33, 35]),
    np.array([90.0, 84, 81, 73, 70, 61, 60, 52]),
    np.array([2.2, 2.9, 3.1, 4.4, 4.6, 6.0, 7.3, 7.7, 9.9]),
]


def exercise_1(answer: Any) -> None:
    def line(t: Array, y: Array, W: Array) -> Array:
        return np.concatenate(least_squares([t, 1.0], y, np.sqrt(W)))

    expect_function(
        answer,
        right=line,
        cases=[(np.arange(len(y)) + 1.0, y, 1 + np.arange(len(y)) % 3 * 2.0) for y in SERIES],
        mistakes={
            "Your weights end up squared. What should each row be multiplied by?": (
                lambda t, y, W: line(t, y, W**2)
            ),
            "That line ignores the weights.": lambda t, y, W: line(t, y, W**0),
            "A larger weight should count for more.": lambda t, y, W: line(t, y, 1 / W),
            "Return the slope first.": lambda t, y, W: line(t, y, W)[::-1],
        },
        otherwise="Scale both sides of each row, including the column of ones.",
    )


def exercise_2(answer: Any) -> None:
    def estimate(H: Array, alpha: float, lag: int = 0, ones: bool = True) -> Array:
        k, scale = np.arange(2, len(H)), 1 / H[2 - lag : len(H) - lag]
        columns: list[Any] = [H[1:-1], k**alpha, 1.0 if ones else 1 / scale]
        return np.concatenate(least_squares(columns, H[2:] - H[:-2], scale))

    constant = "One column has not been scaled with the rest of its row."
    expect_function(
        answer,
        right=estimate,
        cases=[(x.cumsum(), alpha) for x, alpha in zip(SERIES, [2.5, 2, 0.5], strict=True)],
        mistakes={
            "Those weights are 1/H(k)². Which total does row k predict?": partial(estimate, lag=1),
            constant: partial(estimate, ones=False),
        },
        otherwise="Is every entry of a row scaled, the 1 included? And by the right total?",
    )


def exercise_3(answer: Any) -> None:
    x, age = load("chongqing")["aged_65_plus"], np.arange(8)[::-1]

    def forecast(weights: Any, r: float = 0) -> float:
        return CFODGMW(r, 1, 1, weights).fit(x).ahead(3)[-1]

    expect_value(
        answer,
        right=forecast(0.8**age),
        mistakes={
            "Those weights favour the oldest row.": forecast(0.8 ** age[::-1]),
            "Those are the default, relative weights.": forecast("relative"),
            "Pass the weights themselves, not their square roots.": forecast(0.8 ** (age / 2)),
            "In CFODGMW the running total is r = 0.": forecast(0.8**age, r=1),
        },
        otherwise="Ten years make eight rows. The last has weight 1, and 2020 is three steps on.",
        within=0.06,
    )


def exercise_4(answer: Any) -> None:
    expect_choice(
        answer,
        right="b",
        mistakes={
            "a": "Those years picked the winner out of 81. Can they also judge it?",
            "c": "Weights are a choice that can be tuned. The trouble is in what is reported.",
            "d": "A fitted error says even less about the future.",
        },
    )

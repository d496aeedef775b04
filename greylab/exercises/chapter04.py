"""Checks for the exercises on fractional accumulation."""

from typing import Any

import numpy as np

from greylab import FGM, accumulate, load, mape, restore
from greylab.exercises.marking import expect_choice, expect_function, expect_value
from greylab.maths.arrays import Array
from greylab.models.continuous import background, response

SERIES = [
    np.array([8.0, 12, 18, 27]),
    np.array([50.0, 47, 45.5, 41, 40, 36]),
    np.array([3.1, 3.6, 3.5, 4.2, 4.4, 5.3, 5.5]),
]


def exercise_1(answer: Any) -> None:
    expect_function(
        answer,
        right=restore,
        cases=list(zip(SERIES, [0.3, 1.4, 1.0], strict=True)),
        mistakes={
            "That accumulates again. Which order cancels r?": accumulate,
            "Orders add, they do not multiply: 1/r does not cancel r.": (
                lambda X, r: accumulate(X, 1 / r)
            ),
            "Order 1 − r completes a running total. The orders must add up to 0.": (
                lambda X, r: accumulate(X, 1 - r)
            ),
            "Plain differences undo order 1 only.": lambda X, r: restore(X, 1),
        },
        otherwise="Check your weights: order −1 should give 1, −1, 0, 0, newest value first.",
    )


def exercise_2(answer: Any) -> None:
    def wrong_curve(x: Array, r: float, length: int) -> Array:
        slope, b = np.polyfit(background(accumulate(x, r)), x[1:], 1)
        return response(x[0], -slope, b, length)

    def right(x: Array, r: float, length: int) -> Array:
        return FGM(r).fit(x).path(length)

    regression = "Look at the regression. Is X(k) − X(k−1) still x(k) at this order?"
    expect_function(
        answer,
        right,
        cases=list(zip(SERIES, [0.6, 1.1, 0.1], [6, 9, 7], strict=True)),
        mistakes={
            regression: lambda x, r, length: restore(wrong_curve(x, r, length), r),
            f"{regression} One more bug remains after that.": (
                lambda x, r, length: restore(wrong_curve(x, r, length), 1)
            ),
            "The curve is right, but plain differences undo order 1 only.": (
                lambda x, r, length: restore(accumulate(right(x, r, length), r), 1)
            ),
            "The curve is right, but it has not been restored.": (
                lambda x, r, length: accumulate(right(x, r, length), r)
            ),
        },
        otherwise="Go through the five steps, and ask of each whether it holds when r is not 1.",
    )


def exercise_3(answer: Any) -> None:
    x, grid = load("shanghai_elderly")["Jing'an"].to_numpy(), np.linspace(0, 1, 1001)
    fits = [FGM(r).fit(x[:-4]) for r in grid]
    losses = np.array([fit.mape for fit in fits])
    held_out = [mape(x[-4:], fit.ahead(4)) for fit in fits]
    all_years = [FGM(r).fit(x).mape for r in grid]
    expect_value(
        answer,
        right=grid[losses.argmin()],
        mistakes={
            "That order was chosen by the years after 2016.": grid[np.argmin(held_out)],
            "That fits all fifteen years. Stop at 2016.": grid[np.argmin(all_years)],
            "There is a deeper valley. Plot the whole loss.": grid[500 + losses[500:].argmin()],
            "That is the loss. Give the order at which it occurs.": losses.min(),
        },
        otherwise="Fit 2006 to 2016 at every order from 0 to 1, and keep the lowest fitted MAPE.",
        within=0.0011,
    )


def exercise_4(answer: Any) -> None:
    expect_choice(
        answer,
        right="a",
        mistakes={
            "b": "It wins by 0.02 points. Would it still win after a small revision of the data?",
            "c": "Priority to new information describes the weights. Does it promise accuracy?",
            "d": "How well does an order fit on the hill between the two valleys?",
        },
    )

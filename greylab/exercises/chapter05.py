"""Checks for the exercises on combined accumulation."""

from typing import Any

import numpy as np

from greylab import accumulate, accumulate_combined, load, restore, restore_combined
from greylab.exercises.marking import expect_choice, expect_function, expect_value
from greylab.maths.accumulation import hausdorff_weights
from greylab.maths.arrays import Array

CASES = [
    (np.array([8.0, 12, 18, 27]), 0.3, 1.7),
    (np.array([50.0, 47, 45.5, 41, 40, 36]), 1.2, 0.6),
    (np.array([3.1, 3.6, 3.5, 4.2, 4.4, 5.3, 5.5]), 0.0, 1.0),
]


def _u(x: Array, delta: float) -> Array:
    return hausdorff_weights(delta, len(x))


def exercise_1(answer: Any) -> None:
    expect_function(
        answer,
        right=accumulate_combined,
        cases=CASES,
        mistakes={
            "One order is missing. The Hausdorff accumulation is itself a total.": (
                lambda x, r, delta: accumulate_combined(x, r - 1, delta)
            ),
            "The running total is counted twice.": (
                lambda x, r, delta: accumulate_combined(x, r + 1, delta)
            ),
            "Scale the observations first, and accumulate afterwards.": (
                lambda x, r, delta: accumulate(x, r + 1) * _u(x, delta)
            ),
            "The Hausdorff weights go by date: u(1) belongs to the oldest value.": (
                lambda x, r, delta: accumulate(x * _u(x, delta)[::-1], r + 1)
            ),
            "That is U. Now accumulate it to order r.": (
                lambda x, r, delta: accumulate_combined(x, 0, delta)
            ),
        },
        otherwise="Count p from 1. With δ = 2 the Hausdorff weights should be 1, 3, 5, 7.",
    )


def exercise_2(answer: Any) -> None:
    order = "One running total is left in. What is the whole order of H?"
    expect_function(
        answer,
        right=restore_combined,
        cases=[(accumulate_combined(x, r, delta), r, delta) for x, r, delta in CASES],
        mistakes={
            order: lambda H, r, delta: restore(H, r) / _u(H, delta),
            f"{order} One more bug remains after that.": (
                lambda H, r, delta: restore(H / _u(H, delta), r)
            ),
            "The scaling was done first, so it must be undone last.": (
                lambda H, r, delta: restore(H / _u(H, delta), r + 1)
            ),
        },
        otherwise="List the steps that made H, and undo them from the last to the first.",
    )


def exercise_3(answer: Any) -> None:
    r, delta = 0.2, 1.3
    H = accumulate_combined(load("regions")["Liaoning"].to_numpy(), r, delta)
    H = np.append(H, 1.19 * H[-1])
    scaled, u = restore(H, r + 1)[-1], _u(H, delta)
    expect_value(
        answer,
        right=scaled / u[-1],
        mistakes={
            "That is the forecast of H. Restore it.": H[-1],
            "A plain difference undoes only r = 0 with δ = 1.": H[-1] - H[-2],
            "That is still multiplied by its Hausdorff weight.": scaled,
            "The clock keeps running: 2020 has a Hausdorff weight of its own.": scaled / u[-2],
            "One running total is left in.": restore(H, r)[-1] / u[-1],
        },
        otherwise="Restore the ten known values of H and the new one together, and take the last.",
    )


def exercise_4(answer: Any) -> None:
    expect_choice(
        answer,
        right="c",
        mistakes={
            "a": "The Hausdorff accumulation already holds one running total. What is the sum?",
            "b": "That weights the observations by date. FGM weights them by age.",
            "d": "Which of the two orders is the smaller? Try the plain running total.",
        },
    )

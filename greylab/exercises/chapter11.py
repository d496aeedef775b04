"""Checks for the exercises on Shanghai."""

from typing import Any

import numpy as np

from greylab import GM11, NGBM, load
from greylab.exercises.marking import expect_choice, expect_function, expect_value
from greylab.maths.arrays import Array
from greylab.models.continuous import response


def exercise_1(answer: Any) -> None:
    def totals(x: Array, power: float, h: int) -> Array:
        return NGBM(power).fit(x).path(len(x) + h).cumsum()

    def slip(x: Array, power: float, h: int, start: float, speed: float) -> Array:
        """The forecast when y starts at x(1)^start and its coefficients are scaled by `speed`."""
        found = NGBM(power).fit(x).params
        with np.errstate(all="ignore"):
            y = response(x[0] ** start, speed * found["a"], speed * found["b"], len(x) + h)
            return np.diff(y ** (1 / (1 - power)))[-h:]

    expect_function(
        answer,
        right=lambda x, power, h: NGBM(power).fit(x).ahead(h),
        cases=[
            (np.array([3.1, 3.6, 3.5, 4.2, 4.4, 5.3, 5.5]), 0.3, 3),
            (np.array([8.0, 12, 18, 27]), 0, 2),
            (np.array([5.0, 9, 16, 21, 19, 13]), 2, 4),
            (np.array([50.0, 47, 45.5, 41, 40, 36]), -0.2, 1),
        ],
        mistakes={
            "These are running totals. Restore them.": lambda x, p, h: totals(x, p, h)[-h:],
            "You are one year early. In the time response, k = 0 is the first year.": (
                lambda x, p, h: np.diff(totals(x, p, h - 1))[-h:]
            ),
            "The exponent needs the factor 1 − γ too.": lambda x, p, h: slip(x, p, h, 1 - p, 1),
            "y does not start at x(1). Transform the starting value too.": (
                lambda x, p, h: slip(x, p, h, 1, 1 - p)
            ),
            "Go back from y to X before you take differences.": (
                lambda x, p, h: np.diff(totals(x, p, h) ** (1 - p))[-h:]
            ),
        },
        otherwise="Compare your a and b with gl.NGBM(power).fit(x).params, then check y(1).",
    )


def exercise_2(answer: Any) -> None:
    def share(parts: Array, whole: float, v: Array, v_whole: float) -> Array:
        return parts - (parts.sum() - whole) * v / (v.sum() + v_whole)

    backwards = "The most certain forecast moves most. It should move least."
    expect_function(
        answer,
        right=share,
        cases=[
            (np.array([12.0, 40, 55]), 98.0, np.array([1.0, 2, 6]), 3.0),
            (np.array([7.0, 3, 9, 20]), 45.0, np.array([4.0, 1, 0.5, 2]), 0.5),
            (np.array([60.0, 25]), 80.0, np.array([5.0, 2]), 0.0),
        ],
        mistakes={
            "The parts take all of the excess. The whole must give way too.": (
                lambda p, w, v, v0: share(p, w, v, 0)
            ),
            backwards: lambda p, w, v, v0: share(p, w, 1 / v, 1 / v0 if v0 else np.inf),
            f"{backwards} One more bug remains after that.": (
                lambda p, w, v, v0: share(p, w, 1 / v, 0)
            ),
            "The parts move away from the whole. Check the sign.": (
                lambda p, w, v, v0: 2 * p - share(p, w, v, v0)
            ),
        },
        otherwise="Return the parts alone. What share of the excess belongs to each?",
    )


def exercise_3(answer: Any) -> None:
    regions = load("regions")
    parts = regions.apply(lambda x: GM11().fit(x).forecast(11))
    whole = GM11().fit(regions.sum(axis=1)).forecast(11)
    own, added = parts["Liaoning"], parts.sum(axis=1)
    right = own * 2 * whole / (added + whole)
    expect_value(
        answer,
        right=right[2030],
        mistakes={
            "That is Liaoning's own forecast, before reconciling.": own[2030],
            "That is top-down. The total has a variance too.": (own * whole / added)[2030],
            "That is with equal variances. Use each forecast as its own variance.": (
                own - (added - whole) / 6
            )[2030],
            "That is 2029. Count the years from 2019 again.": right[2029],
        },
        otherwise="Find the excess in 2030, and then Liaoning's share of the six variances.",
    )


def exercise_4(answer: Any) -> None:
    expect_choice(
        answer,
        right="d",
        mistakes={
            "a": "Are the two routes independent? Could they ever have disagreed?",
            "b": "Try drift on one rising series, one falling series, and their sum.",
            "c": "GT-FGM's forecasts did not add up. Is drift the same kind of formula?",
        },
    )

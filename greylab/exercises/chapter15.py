"""Checks for the exercises on awkward series."""

from collections import Counter
from itertools import pairwise, takewhile
from typing import Any

import numpy as np

from greylab import GM11
from greylab.exercises.cases import wandering
from greylab.exercises.marking import (
    Step,
    expect_choice,
    expect_function,
    expect_steps,
    expect_value,
)
from greylab.maths.arrays import Array

PRINTED = np.array([174, 179, 183, 189, 207, 234, 220.5, 256, 270, 285])
EDGES = [
    [-0.1, -0.05, -0.02, 0, 0.02, 0.05, 0.1],
    [-0.3, -0.08, 0.06, 0.25],
    [-0.15, -0.09, -0.03, 0.04, 0.08, 0.16],
    [-0.12, 0.03, 0.1],
    [-0.2, -0.1, 0.02, 0.12, 0.3],
]
RAINFALL = np.array([
    390.6, 412, 320, 559.2, 380.8, 542.4, 553, 310, 561, 300, 632, 540, 406.2, 313.8, 576, 587.6,
    318.5,
])  # fmt: skip


def _markov(x: Array, edges: Array, h: int, slip: str = "") -> Array:
    """The grey Markov forecast, with the named slip if there is one."""
    fit = GM11().fit(x)
    e = fit.residuals.to_numpy()
    relative = {"sign": -e / x, "fitted": e / (x - e)}.get(slip, e / x)
    states = [int((value >= edges[1:-1]).sum()) for value in relative]
    moves = Counter(pairwise(states[::-1] if slip == "backwards" else states))
    bins = range(len(edges) - 1)
    state, centres = states[-1], []
    for _ in range(h):
        start = states[-1] if slip == "one move" else state
        counts = {j: moves[start, j] for j in (reversed(bins) if slip == "ties" else bins)}
        if slip != "no move" and (any(counts.values()) or slip == "never left"):
            state = max(counts, key=counts.__getitem__)
        centres.append((edges[state] + edges[state + 1]) / 2)
    centre = np.array(centres)
    divisor = {"times": 1 / (1 + centre), "plus": 1 + centre}.get(slip, 1 - centre)
    return fit.ahead(h) / divisor


def exercise_1(answer: Any) -> None:
    hints = {
        "sign": "A residual is actual − model.",
        "fitted": "Divide each residual by the observation, not by the fitted value.",
        "backwards": "Your moves run backwards. Count from each year to the next.",
        "no move": "The last year's state is where the chain starts. Move before each forecast.",
        "one move": "Move again for each step ahead, from the state that you have reached.",
        "ties": "In a tie, take the lowest state.",
        "never left": "If a state has never been left, its counts are all zero. Stay in it.",
        "times": "From (x − x̂)/x = centre, x is x̂/(1 − centre), which is not x̂·(1 + centre).",
        "plus": "A positive residual means that the model was too low. Divide by 1 − centre.",
    }
    rough = [
        ((1, 0.02, 30)[i % 3] * wandering(6 + i % 9, seed=i), np.array(EDGES[1 + i % 4]), 1 + i % 5)
        for i in range(24)
    ]
    expect_function(
        answer,
        right=lambda x, edges, h: _markov(x, edges, h),
        cases=[(PRINTED, np.array(EDGES[0]), 3), *rough],
        mistakes={
            hint: lambda x, edges, h, slip=slip: _markov(x, edges, h, slip)
            for slip, hint in hints.items()
        },
        otherwise="Print the states and the table of counts, and follow the chain by hand.",
        decimals=1,
    )


def exercise_2(answer: Any) -> None:
    def run(e: Array) -> Array:
        return np.array(list(takewhile(lambda value: value * e[-1] > 0, e[::-1])))[::-1]

    def alike(e: Array) -> Array:
        return e[e * e[-1] > 0]

    def continued(tail: Array, h: int, least: int = 4) -> Array:
        if len(tail) < least:
            return np.zeros(h)
        return np.sign(tail[0]) * GM11().fit(abs(tail)).ahead(h)

    unsigned = "GM(1,1) forecasts the sizes. Give them back their sign."
    scattered = "Use only the unbroken run at the end, not every residual with that sign."
    expect_function(
        answer,
        right=lambda e, h: continued(run(e), h),
        cases=[
            (np.array(e), h)
            for e, h in [
                ([0, -5, 3, -8, -12, -18, -27.0], 1),
                ([0, 9, 4, -6, -2, 5, 7, 8, 12, 13.0], 3),
                ([0, 6, 2, -4, 3, 5, 9.0], 2),
                ([-410, -380, -300, -290, -215, -190.0], 4),
                ([0, 2.4, 3.1, 2.9, 4.2], 5),
                ([0, 14, 11, 16, 19, 22, -3.0], 3),
                ([0.8, -0.3, 0.5, 0.7, 0.6, 0.9, 1.4, 1.3, 1.9, 2.2], 6),
                ([0, 7, -1, 0.4, -0.5, -0.8, -0.7, -0.9], 2),
                ([-20, 31, 36, 34, 45.0], 2),
                ([12, 15, 17, 23.0], 7),
            ]
        ],
        mistakes={
            unsigned: lambda e, h: abs(continued(run(e), h)),
            scattered: lambda e, h: continued(alike(e), h),
            f"{scattered} One more bug remains after that.": (
                lambda e, h: abs(continued(alike(e), h))
            ),
            "A run of exactly four is long enough.": lambda e, h: continued(run(e), h, least=5),
        },
        otherwise="Print the run that you fit. It ends at the last residual, and a zero breaks it.",
    )


def exercise_3(answer: Any) -> None:
    def after(chosen: Any, first: int = 1) -> Array:
        return GM11().fit(np.flatnonzero(chosen) + first).ahead(2)

    wet = RAINFALL >= 553
    expect_value(
        answer,
        right=after(wet),
        mistakes={
            "Those are the droughts, and they match Si's. Now for the wet years.": (
                after(RAINFALL <= 320)
            ),
            "Count the years from 1. Python's positions start at 0.": after(wet, first=0),
            "A year with exactly 553 is wet too.": after(RAINFALL > 553),
            "That is the rainfall. Fit the dates.": GM11().fit(RAINFALL[wet]).ahead(2),
        },
        otherwise="List the numbers of the wet years, fit GM(1,1) to that list, and forecast two.",
        decimals=1,
    )


def exercise_4(answer: Any) -> None:
    expect_choice(
        answer,
        right="c",
        mistakes={
            "a": "Work out the factors of a series that only grows, by 4% a quarter.",
            "b": "The factors are found before GM(1,1) is fitted. Can its bias reach them?",
            "d": "Factors always average 1, however strong the seasons are.",
        },
    )


def exercise_5(*answers: Any) -> None:
    t, x = np.array([1.0, 2, 4, 7]), np.array([10.0, 12, 16, 24])

    def slope(s: Any) -> float:
        return np.polyfit(s.z, x[1:], 1)[0]

    def total(s: Any, elapsed: list[int]) -> Array:
        return s.b / s.a + (x[0] - s.b / s.a) / np.exp(s.a * np.array(elapsed))

    expect_steps(
        answers,
        [
            Step(
                "X",
                lambda s: np.cumsum(x * np.diff(t, prepend=0)),
                "Multiply each value by the gap before it, the first by 1, and add up.",
                {
                    "Multiply each value by its gap before you add.": lambda s: x.cumsum(),
                    "Multiply by the gaps, not by the times.": lambda s: np.cumsum(x * t),
                },
            ),
            Step("z", lambda s: s.X[:-1] + np.diff(s.X) / 2, "Go halfway between two totals."),
            Step(
                "a",
                lambda s: -slope(s),
                "Fit a line to the points (z, x) for k = 2, 3, 4. The gaps play no part here.",
                {"The line's slope is −a, so change the sign.": slope},
            ),
            Step(
                "b",
                lambda s: np.mean(x[1:] + s.a * s.z),
                "Put the means of x and z, for k = 2, 3, 4, into x = −a·z + b.",
            ),
            Step(
                "X_hat",
                lambda s: total(s, [6, 8]),
                "Use (x(1) − b/a)·e^(−a(t−1)) + b/a, and keep every digit along the way.",
                {
                    "The exponent counts time, not observations.": lambda s: total(s, [3, 4]),
                    "Count time from the first observation, t = 1.": lambda s: total(s, [7, 9]),
                },
            ),
            Step(
                "x_9",
                lambda s: np.diff(s.X_hat) / 2,
                "Restore: the rise of the curve's total, over the gap.",
                {"That is the rise over two years. Divide by the gap.": lambda s: np.diff(s.X_hat)},
            ),
        ],
    )

"""Checks for the exercises on tuning."""

from collections.abc import Callable
from typing import Any

import numpy as np

from greylab import FGM, GTFGM, Tuned, load, mape
from greylab.exercises.marking import NotYet, expect_choice, expect_function
from greylab.maths.arrays import Array
from greylab.maths.swarms import Objective


def _ridges(p: Array) -> Array:
    """A loss that keeps falling beyond the upper bounds, so that clipping matters."""
    return (np.sin(3 * p) - p).sum(axis=-1)


def _population(size: int, dimensions: int) -> tuple[Any, ...]:
    rng, low, high = np.random.default_rng(size), np.zeros(dimensions), np.arange(dimensions) + 2.0
    p = rng.uniform(low, high, (size, dimensions))
    return _ridges, p, *rng.integers(size, size=(3, size)), low, high


def _evolution(keep: Callable[[Array, Array], Any], clip: bool = True) -> Callable[..., Array]:
    def evolve(loss: Objective, p: Array, a: Any, b: Any, c: Any, low: Array, high: Array) -> Array:
        trial = p[a] + 0.7 * (p[b] - p[c])
        trial = trial.clip(low, high) if clip else trial
        return np.where(keep(loss(trial), loss(p))[:, None], trial, p)

    return evolve


def exercise_1(answer: Any) -> None:
    expect_function(
        answer,
        right=_evolution(np.less),
        cases=[_population(20, 2), _population(12, 3), _population(6, 4)],
        mistakes={
            "You keep the worse of each pair. A lower loss is better.": _evolution(np.greater),
            "Some trials leave the bounds. Clip them first.": _evolution(np.less, clip=False),
            "Every trial is accepted. Compare each with the row that it would replace.": (
                _evolution(lambda new, old: np.isfinite(new))
            ),
            "Compare each trial with its own row, not with the best of all.": (
                _evolution(lambda new, old: new < old.min())
            ),
        },
        otherwise="Build and clip all the trials from the old rows, then choose row by row.",
    )


def _error(r: float, x: Array, h: int) -> float:
    return mape(x[-h:], FGM(r).fit(x[:-h]).ahead(h))


def exercise_2(answer: Any) -> None:
    def chosen(x: Array, orders: list[float]) -> float:
        return min(orders, key=lambda r: _error(r, x[:-3], 2))

    def by_fit(x: Array, orders: list[float]) -> float:
        losses = Tuned(FGM).objective(x[:-3])(np.array(orders)[:, None])
        return orders[losses.argmin()]

    regions, orders = load("regions"), [0.1, 0.3, 0.5, 0.7, 0.9, 1.0, 1.1]
    expect_function(
        answer,
        right=lambda x, orders: _error(chosen(x, orders), x, 3),
        cases=[(regions[name].to_numpy(), orders) for name in regions],
        mistakes={
            "The held-out years still choose the order.": (
                lambda x, orders: min(_error(r, x, 3) for r in orders)
            ),
            "Your validation years are among the held-out ones. Set those aside first.": (
                lambda x, orders: _error(min(orders, key=lambda r: _error(r, x, 2)), x, 3)
            ),
            "That is the validation error. Judge the winner on the held-out years.": (
                lambda x, orders: _error(chosen(x, orders), x[:-3], 2)
            ),
            "Refit the winner with the validation years before you forecast.": (
                lambda x, orders: mape(x[-3:], FGM(chosen(x, orders)).fit(x[:-5]).ahead(5)[2:])
            ),
            "Choosing by fitted error is honest, but the task asks for validation years.": (
                lambda x, orders: _error(by_fit(x, orders), x, 3)
            ),
        },
        otherwise="Split x in three: years to fit, two to choose the order, and three to judge it.",
    )


def exercise_3(answer: Any) -> None:
    try:
        r, theta = np.asarray(answer, dtype=float).reshape(2)
    except (TypeError, ValueError):
        raise NotYet("Give a pair of numbers, (r, theta).") from None
    if not (0 <= r <= 1 and 1 <= theta <= 5):
        raise NotYet("That is outside the bounds: r from 0 to 1 first, then θ from 1 to 5.")
    x = load("shanghai_elderly")["Minhang"]
    tuner = Tuned(GTFGM, "grid", loss="mae", bounds={"r": (0, 1)}, fixed={"smoothing": 1})
    lowest = tuner.fit(x).search
    if tuner.objective(x)(np.array([[r, theta]]))[0] > 1.005 * lowest.loss:
        if abs(r - lowest.best["r"]) > 0.3:
            raise NotYet(
                "Another valley is deeper. Try more seeds, and check that the loss is MAE."
            )
        raise NotYet("The loss can go lower. Search both r and θ, with the smoothing held at 1.")


def exercise_4(answer: Any) -> None:
    expect_choice(
        answer,
        right="d",
        mistakes={
            "a": "More seeds help, but how many evaluations does each method get?",
            "b": "Equal iterations are not equal budgets. Multiply by the population.",
            "c": "A search only sees the loss. Held-out error also judges the model and the loss.",
        },
    )

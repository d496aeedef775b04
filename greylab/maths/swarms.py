"""Particle swarm and whale optimisation.

Both take an objective that maps a (population, dimensions) array of positions to one loss for each
row, and both spend exactly population × iterations evaluations.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np

from greylab.maths.arrays import Array
from greylab.maths.checks import real_number, whole_number

Objective: TypeAlias = Callable[[Array], Array]
Bounds: TypeAlias = Mapping[str, tuple[float, float]]

# A search keeps every position that it scores. The default budget is 4,000.
MAX_POPULATION, MAX_ITERATIONS, MAX_BUDGET = 100_000, 100_000, 5_000_000


def check_budget(population: int, iterations: int, dimensions: int = 1) -> None:
    """Refuse a search that would exhaust the memory. Past ten dimensions the limit shrinks."""
    budget = whole_number("population", population, 1, MAX_POPULATION)
    budget *= whole_number("iterations", iterations, 1, MAX_ITERATIONS)
    limit = MAX_BUDGET * 10 // max(dimensions, 10)
    if budget > limit:
        raise ValueError(
            f"population × iterations is {budget:,} evaluations, and the limit is {limit:,}. "
            "Lower one of them."
        )


@dataclass(frozen=True, eq=False)
class Search:
    """What a search found, and how it got there."""

    best: dict[str, float]
    loss: float
    evaluations: int
    history: Array = field(repr=False)  # the lowest loss so far, after each iteration
    positions: list[Array] = field(repr=False)  # the population scored in each iteration


def quietly(objective: Objective, position: Array) -> Array:
    """The losses, without warnings. A NaN becomes infinite, and so loses."""
    with np.errstate(all="ignore"):
        return np.fmin(objective(position), np.inf)


class Scorer:
    """Scores populations, and remembers them and the best position seen."""

    def __init__(self, objective: Objective, bounds: Bounds) -> None:
        for name, (low, high) in bounds.items():
            if real_number(name, low) >= real_number(name, high):
                raise ValueError(f"The bounds of {name} must rise, not run from {low} to {high}.")
        self.objective, self.names = objective, list(bounds)
        self.low, self.high = np.array(list(bounds.values()), dtype=float).T
        self.best, self.loss = self.low, np.inf
        self.history: list[float] = []
        self.positions: list[Array] = []

    def __call__(self, position: Array) -> Array:
        loss = quietly(self.objective, position)
        winner = loss.argmin()
        if loss[winner] < self.loss:
            self.best, self.loss = position[winner], float(loss[winner])
        self.history.append(self.loss)
        self.positions.append(position)
        return loss

    def scatter(self, rng: np.random.Generator, population: int) -> Array:
        """A population spread at random over the bounds."""
        size = whole_number("population", population, 1), len(self.names)
        return rng.uniform(self.low, self.high, size)

    def inside(self, position: Array) -> Array:
        """The nearest positions within the bounds."""
        return np.minimum(np.maximum(position, self.low), self.high)

    def result(self) -> Search:
        best = dict(zip(self.names, self.best.tolist(), strict=True))
        evaluations = sum(map(len, self.positions))
        return Search(best, self.loss, evaluations, np.array(self.history), self.positions)


def pso(
    objective: Objective, bounds: Bounds, seed: int = 0, population: int = 40, iterations: int = 100
) -> Search:
    """Particle swarm: each particle is pulled to its own best position and to the swarm's.

    Both pulls have strength 2 and speed is capped, as Guo et al. (2023) describe. The cap is a
    fifth of each range, and the inertia falls from 0.9 to 0.4.
    """
    check_budget(population, iterations, len(bounds))
    rng, score = np.random.default_rng(seed), Scorer(objective, bounds)
    position = score.scatter(rng, population)
    velocity, limit = np.zeros_like(position), (score.high - score.low) / 5
    own_best, own_loss = position, score(position)

    for inertia in np.linspace(0.9, 0.4, int(iterations) - 1):
        u, v = rng.random((2, *position.shape))
        pull = 2 * u * (own_best - position) + 2 * v * (score.best - position)
        velocity = (inertia * velocity + pull).clip(-limit, limit)
        position = score.inside(position + velocity)
        loss = score(position)
        own_best = np.where((loss < own_loss)[:, None], position, own_best)
        own_loss = np.minimum(loss, own_loss)
    return score.result()


def woa(
    objective: Objective, bounds: Bounds, seed: int = 0, population: int = 40, iterations: int = 100
) -> Search:
    """Whale optimisation: each whale spirals round the best position, or steps towards a leader.

    The leader is the best position when |A| < 1 and a random whale otherwise. |A| is at most the
    reach, which falls from 2 to 0, so the pod explores first and closes in later.
    """
    check_budget(population, iterations, len(bounds))
    rng, score = np.random.default_rng(seed), Scorer(objective, bounds)
    position = score.scatter(rng, population)
    score(position)

    # The dice for every move of every whale, thrown at once.
    reach = np.linspace(2, 0, int(iterations))[:-1, None, None]
    u, v, w, coin, pick = rng.random((len(reach), 5, len(position), 1)).swapaxes(0, 1)
    turn, other = 2 * w - 1, (pick[..., 0] * len(position)).astype(int)
    A, C, coil = reach * (2 * u - 1), 2 * v, np.exp(turn) * np.cos(2 * np.pi * turn)

    # A step is leader − A·|C·leader − p| and a spiral is best + coil·|best − p|: one formula.
    spirals = coin >= 0.5
    follows_best = spirals | (np.abs(A) < 1)
    stride, C = np.where(spirals, coil, -A), np.where(spirals, 1, C)

    for t in range(len(reach)):
        leader = np.where(follows_best[t], score.best, position.take(other[t], axis=0))
        position = score.inside(leader + stride[t] * np.abs(C[t] * leader - position))
        score(position)
    return score.result()

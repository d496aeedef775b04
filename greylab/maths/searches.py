"""The searches that the swarms are measured against: a zooming grid and differential evolution."""

from typing import Any

import numpy as np
import scipy

from greylab.maths.swarms import Bounds, Objective, Scorer, Search, check_budget

ZOOMS = 5
MAX_BREEDERS = 10_000  # a generation of SciPy's takes the square of its population in time


def grid(
    objective: Objective, bounds: Bounds, seed: int = 0, population: int = 40, iterations: int = 100
) -> Search:
    """Spend half the budget on an even grid, and the rest on finer grids round its best point.

    It uses no random numbers, so the seed has no effect.
    """
    check_budget(population, iterations, len(bounds))
    score = Scorer(objective, bounds)
    low, high = score.low, score.high
    for share in [1 / 2] + [1 / 2 / ZOOMS] * ZOOMS:
        side = max(3, int((share * population * iterations) ** (1 / len(bounds))))
        axes = np.meshgrid(*np.linspace(low, high, side).T, indexing="ij")
        score(np.stack(axes, axis=-1).reshape(-1, len(bounds)))
        gap = (high - low) / (side - 1)
        low = np.maximum(score.best - gap, score.low)
        high = np.minimum(score.best + gap, score.high)
    return score.result()


def differential_evolution(
    objective: Objective, bounds: Bounds, seed: int = 0, population: int = 40, iterations: int = 100
) -> Search:
    """SciPy's differential evolution, with the same budget as a swarm."""
    if population > MAX_BREEDERS:
        raise ValueError(f"Method 'de' has a limit of {MAX_BREEDERS:,} on its population.")
    if population < 5:
        raise ValueError(f"Method 'de' needs a population of at least 5, not {population}.")
    check_budget(population, iterations, len(bounds))
    rng, score = np.random.default_rng(seed), Scorer(objective, bounds)

    def by_columns(candidates: Any) -> Any:
        return score(candidates.T.clip(score.low, score.high))

    with np.errstate(all="ignore"):  # SciPy takes the spread of losses that may be infinite
        scipy.optimize.differential_evolution(
            by_columns,
            scipy.optimize.Bounds(score.low, score.high),
            init=score.scatter(rng, population),
            strategy="rand1bin",
            recombination=0.9,
            maxiter=iterations - 1,
            tol=0,
            polish=False,
            updating="deferred",
            vectorized=True,
            rng=rng,
        )
    return score.result()

"""A forecast for someone who just wants one: four simple models, mixed to suit the series."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from greylab.data.series import MAX_POINTS, Observations
from greylab.maths.arrays import Array, Coefficients, steps
from greylab.models.baselines import Drift
from greylab.models.fit import Fit
from greylab.models.intervals import lowest, steadiness
from greylab.models.model import Model
from greylab.models.theta import GTFGM, Theta


@dataclass(frozen=True)
class LastIncrease(Model):
    """`Drift` through the last two points alone. The fitted values are one step ahead."""

    equation = r"\hat x(n+h) = x(n) + h\,(x(n) - x(n-1))"
    min_points = 2
    signed = True

    def predict(self, x: Array, found: Coefficients, length: int) -> Array:
        increase = np.diff(x, prepend=x[0])
        ahead = x[-1] + increase[-1] * steps(1, length - len(x))
        return np.concatenate([x[:1], (x + increase)[:-1], ahead])


# name: (model, how many of the latest points it sees)
MEMBERS: dict[str, tuple[Model, int]] = {
    "Theta": (Theta(), MAX_POINTS),
    "Drift": (Drift(), MAX_POINTS),
    "GTFGM": (GTFGM(r=1, theta=5), 10),
    "LastIncrease": (LastIncrease(), MAX_POINTS),
}


def restrain(forecast: Array, x: Array) -> Array:
    """The forecast, slowed to the largest yearly change in x and stopped at its `lowest`."""
    fastest = np.abs(np.diff(x)).max()
    changes = np.nan_to_num(np.diff(forecast, prepend=x[-1]))  # an overflow leaves NaN
    return (x[-1] + changes.clip(-fastest, fastest).cumsum()).clip(lowest(x))


@dataclass(frozen=True)
class Auto(Model):
    """A weighted mean of four forecasts. The steadier the series, the shorter the memory.

    With κ the `steadiness`, the weights are the terms of ((1 − κ) + κ)²:

        (1 − κ)²    `Theta` and `Drift` on all the points, half each
        2κ(1 − κ)   `GTFGM(r=1, theta=5)` on the last ten points
        κ²          the last increase, repeated

    No member may move faster than the series ever has, or fall below zero. So the forecast cannot
    explode, and it falls behind growth that keeps speeding up. The fitted values are the same mean
    over the members that saw each year.

    `Auto(grey=False)` leaves out the grey member and scales up the other weights. So does a series
    with a negative value, and its forecast may cross zero.
    """

    grey: bool = True
    equation = r"\hat x(n+h) = \sum_j w_j\, \hat x_j(n+h)"
    signed = True

    def __post_init__(self) -> None:
        if not isinstance(self.grey, bool | np.bool_):
            raise ValueError(f"grey must be True or False, not {self.grey!r}. For data, use .fit.")

    def solve(self, data: Observations) -> "AutoFit":
        return AutoFit(self, data, self.estimate(data.values))

    def estimate(self, x: Array) -> Coefficients:
        kappa = steadiness(x)
        shares = [(1 - kappa) ** 2 / 2, (1 - kappa) ** 2 / 2, 2 * kappa * (1 - kappa), kappa**2]
        weights = dict(zip(MEMBERS, shares, strict=True))
        if not self.grey or x.min() < 0:
            del weights["GTFGM"]
        total = sum(weights.values())
        found = {"steadiness": kappa} | {name: w / total for name, w in weights.items()}
        return {name: np.array(value) for name, value in found.items()}

    def predict(self, x: Array, found: Coefficients, length: int) -> Array:
        total, weight = np.zeros((2, length))
        for name in filter(found.__contains__, MEMBERS):
            model, window = MEMBERS[name]
            first = max(len(x) - window, 0)
            seen = x[first:]
            path = model.predict(seen, model.estimate(seen), length - first)
            path[len(seen) :] = restrain(path[len(seen) :], x)
            total[first:] += found[name] * path
            weight[first:] += found[name]
        return total / weight


class AutoFit(Fit):
    """A fit that can also show what it is made of."""

    @property
    def weights(self) -> pd.Series:
        """Each member's share of the forecast. They add up to 1."""
        return pd.Series({m: w for m, w in self.params.items() if m in MEMBERS}, name="weight")

    @property
    def members(self) -> dict[str, Fit]:
        """Each member's own fit, by name. Their forecasts are not restrained."""
        n = len(self.data)
        return {
            name: model.fit(self.data.part(max(n - window, 0), n))
            for name, (model, window) in MEMBERS.items()
            if name in self.coefficients
        }

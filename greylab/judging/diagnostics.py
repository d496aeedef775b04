"""The traditional checks of a grey model. They all look at the fitted years alone."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from greylab.models.fit import Fit

# Grade, the C that it must stay below, and the P that it must exceed (Duan 2019, Table 1).
GRADES = [("good", 0.35, 0.95), ("qualified", 0.50, 0.80), ("marginal", 0.65, 0.70)]


@dataclass(frozen=True, eq=False, repr=False)
class Diagnosis:
    level_ratios: pd.Series  # x(k−1)/x(k), labelled with k
    bounds: tuple[float, float]  # e^(−2/(n+1)) and e^(2/(n+1))
    admissible: bool  # whether every level ratio lies between the bounds
    posterior_ratio: float  # C = sd(residuals)/sd(x)
    small_error_probability: float  # P, the share of |e − ē| < 0.6745·sd(x)
    grade: str  # "good", "qualified", "marginal" or "unqualified": the worse of C's and P's

    def __repr__(self) -> str:
        return (
            f"Level ratios {self.level_ratios.min():.3f} to {self.level_ratios.max():.3f}: "
            f"{'all' if self.admissible else 'not all'} within "
            f"({self.bounds[0]:.3f}, {self.bounds[1]:.3f})\n"
            f"C = {self.posterior_ratio:.4f}, P = {self.small_error_probability:.2f}: {self.grade}"
        )


def diagnose(fit: Fit) -> Diagnosis:
    """Level ratios, the posterior ratio C, the small-error probability P, and their grade.

    A zero makes a level ratio 0 or infinite, and so inadmissible. A constant series has no spread
    to compare with: an exact fit gets C = 0 and P = 1, and any other an infinite C.
    """
    if not isinstance(fit, Fit):
        raise ValueError("diagnose takes a fitted model, such as GM11().fit(x).")
    x, e = fit.data.values, fit.residuals.to_numpy()
    if len(x) < 2:
        raise ValueError("diagnose needs at least 2 points, but got 1.")
    ratios = np.divide(x[:-1], x[1:], out=np.full(len(x) - 1, np.inf), where=x[1:] > 0)
    low, high = np.exp(-2 / (len(x) + 1)).item(), np.exp(2 / (len(x) + 1)).item()
    if np.ptp(x) > 0:
        C, P = e.std() / x.std(), np.mean(np.abs(e - e.mean()) < 0.6745 * x.std())
    else:
        C, P = (0, 1) if np.abs(e).max() <= 1e-9 * x[0] else (np.inf, 0)
    grade = next((name for name, c, p in GRADES if c > C and p < P), "unqualified")
    admissible = bool(np.all((low < ratios) & (ratios < high)))
    return Diagnosis(fit.data.label(ratios, 1), (low, high), admissible, float(C), float(P), grade)

"""A plain verdict on whether grey models suit a series. The thresholds are rules of thumb."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
import pandas as pd

from greylab.data.series import Observations, observe
from greylab.judging.diagnostics import diagnose
from greylab.maths.metrics import mae
from greylab.models.baselines import Drift, Naive
from greylab.models.continuous import GM11
from greylab.models.model import Model
from greylab.models.textbook import UnequalGM11
from greylab.models.wrappers import Shifted

Mark = Literal["pass", "doubt", "fail"]
Finding = tuple[Mark, str]

HOLDOUT, SHORT, LONG = 3, 7, 30
WANDERING, STEADY = 0.5, 0.8  # net change as a share of all the movement
HEADLINES = {
    "fail": "Grey models probably do not suit this series.",
    "doubt": "Grey models may suit this series, with care.",
    "pass": "Grey models suit this series.",
}
SIGNS = {"pass": "✓", "doubt": "?", "fail": "✗"}


@dataclass(frozen=True, repr=False)
class Verdict:
    """The checks by name, each with its mark and its reason. The worst mark decides."""

    findings: dict[str, Finding]

    @property
    def mark(self) -> str:
        return min((mark for mark, _ in self.findings.values()), key=list(HEADLINES).index)

    def __repr__(self) -> str:
        lines = [f"{SIGNS[mark]} {name}: {why}" for name, (mark, why) in self.findings.items()]
        return "\n".join([HEADLINES[self.mark], *lines])


def verdict(x: Any) -> Verdict:
    """Check the length, the direction, the level ratios, and GM(1,1) on a short hold-out.

    Negative values are judged with a shift, and uneven times with UnequalGM11. Data that still
    cannot be fitted get a failing verdict with the reason, instead of an error.
    """
    findings: dict[str, Finding] = {}
    try:
        findings.update(_checks(observe(x, {"negative", "uneven"})))
    except ValueError as error:
        findings["Data"] = "fail", str(error)
    return Verdict(findings)


def figure(value: float, digits: int = 3) -> str:
    """At least this many significant digits, with no exponent for everyday sizes."""
    return f"{value:.0f}" if 10 ** (digits - 1) <= abs(value) < 1e15 else f"{value:.{digits}g}"


def _checks(data: Observations) -> Iterator[tuple[str, Finding]]:
    x, n = data.values, len(data)
    grey: Model = UnequalGM11() if data.uneven else GM11()
    if x.min() < 0:
        grey = Shifted(grey)
    grey.check(data)
    if not np.ptp(x):
        raise ValueError("Every value is the same, so there is no trend to model.")
    if isinstance(data.start, pd.Period):
        yield "Seasons", ("doubt", "These are not yearly data, and most models ignore seasons.")
    if data.uneven:
        yield "Gaps", ("doubt", "The times are uneven, so GM(1,1) needs its form for uneven times.")
    if x.min() < 0:
        yield "Sign", ("doubt", "Some values are negative, so a grey model needs a shift.")

    if n < SHORT:
        yield "Length", ("doubt", f"{n} points are enough to fit, but too few to test well.")
    elif n > LONG:
        yield "Length", ("doubt", f"{n} points allow richer methods. Or use the latest ones only.")
    else:
        yield "Length", ("pass", f"{n} points.")

    share = abs(x[-1] - x[0]) / np.abs(np.diff(x)).sum()
    mark: Mark = "fail" if share < WANDERING else "doubt" if share < STEADY else "pass"
    way = {"pass": "keeps to one direction", "doubt": "has setbacks", "fail": "wanders or turns"}
    yield "Direction", (mark, f"It {way[mark]}: the net change is {share:.0%} of all its movement.")

    if grey == GM11():
        yield "Level ratios", _level_ratios(data)
    if held := min(HOLDOUT, n - grey.min_points):
        yield "Hold-out", _contest(grey, data, held)


def _level_ratios(data: Observations) -> Finding:
    checked = diagnose(GM11().fit(data))
    (low, high), ratios = checked.bounds, checked.level_ratios
    jumps = ratios.index[(ratios <= low) | (ratios >= high)]
    if checked.admissible:
        return "pass", "No step is too large."
    steps = f"{len(jumps)} of {len(data) - 1}"
    return "doubt", f"Too large a step in {steps}, most recently at {jumps[-1]}."


def _contest(model: Model, data: Observations, held: int) -> Finding:
    """By MAE, which unlike MAPE is defined when a value is zero."""
    seen, actual = data.part(0, len(data) - held), data.values[-held:]
    grey, drift, naive = (mae(actual, m.fit(seen).ahead(held)) for m in [model, Drift(), Naive()])
    size = abs(data.values).max()
    drift = round(drift / size, 12) * size  # an exact line misses by 0
    each = f"GM(1,1) {figure(grey)}, drift {figure(drift)}, naive {figure(naive)}"
    scores = f"(MAE on the last {held}: {each})."
    if grey >= naive:
        return "fail", f"GM(1,1) does not beat naive {scores}"
    if grey >= drift:
        return "doubt", f"GM(1,1) beats naive but not drift {scores}"
    return "pass", f"GM(1,1) beats both baselines {scores}"

"""Checks on what a user passes in, and the time labels that go with a series."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from greylab.maths.arrays import Array
from greylab.maths.checks import as_numbers, warn

MAX_POINTS = 2_000
MAX_HORIZON = 1_000
# Least squares squares the data, and NGBM raises it to a power first.
SMALLEST, LARGEST = 1e-30, 1e30


@dataclass(frozen=True, eq=False)
class Observations:
    """A checked series: plain numbers for the maths, and what is needed to label results."""

    values: Array
    start: int | pd.Period = 1
    step: int = 1
    name: Any = None
    axis: Any = "k"
    unit: str | None = None

    def __len__(self) -> int:
        return len(self.values)

    def time(self, position: int) -> str:
        """How a message names the time at a position counted from 0."""
        label = self.start + position * self.step
        return f"k = {label}" if self.axis == "k" else str(label)

    def part(self, first: int, stop: int) -> "Observations":
        """The observations at positions first, ..., stop − 1."""
        return replace(self, values=self.values[first:stop], start=self.start + first * self.step)

    def label(self, values: Array, first: int = 0) -> pd.Series:
        """Values as a Series whose first label is that of position `first`."""
        start = self.start + first * self.step
        index: pd.Index
        if isinstance(start, pd.Period):
            index = pd.PeriodIndex([start + i * self.step for i in range(len(values))])
        else:
            index = pd.RangeIndex(start, start + len(values) * self.step, self.step)
        index.name = self.axis
        return pd.Series(values, index, name=self.name, copy=True)


def observe(x: Any) -> Observations:
    """Check a list, array or Series as data for a model, and put it in time order."""
    if isinstance(x, Observations):
        return x
    if isinstance(x, pd.DataFrame) and x.shape[1] == 1:
        x = x.iloc[:, 0]
    values = as_numbers(x)
    if len(values) > MAX_POINTS:
        raise ValueError(
            f"The series has {len(values):,} points, and the limit is {MAX_POINTS:,}. "
            "Keep the most recent ones."
        )
    data = _on_timeline(x, values) if isinstance(x, pd.Series) else Observations(values)
    if not (data.values.min() >= 0 and SMALLEST <= data.values.max() <= LARGEST):
        _refuse_bad_value(data)
    data.values.setflags(write=False)
    return data


def _refuse_bad_value(data: Observations) -> None:
    for i, value in enumerate(data.values):
        if np.isnan(value):
            raise ValueError(
                f"The value at {data.time(i)} is missing. Fill it in, or use the years after it."
            )
        if value < 0 or np.isinf(value):
            raise ValueError(
                f"The value at {data.time(i)} is {'negative' if value < 0 else 'infinite'} "
                f"({value:g}). These models need finite values of 0 or more."
            )
    if data.values.any():
        raise ValueError(
            f"The largest value is {data.values.max():g}, outside {SMALLEST:g} to {LARGEST:g}. "
            "Change the unit."
        )


def _on_timeline(x: pd.Series, values: Array) -> Observations:
    """Sort by time, trim missing ends, and insist on even steps."""
    times, frequency = _times(x.index)
    order = times.argsort()
    times, values = times[order], values[order]

    def label(time: int) -> Any:
        return pd.Period(ordinal=time, freq=frequency) if frequency else int(time)

    if math.isnan(values[0] + values[-1]):
        known = np.flatnonzero(~np.isnan(values))
        if not known.size:
            raise ValueError("Every value of the series is missing.")
        times, values = (column[known[0] : known[-1] + 1] for column in (times, values))
        warn(f"Missing values at the ends were left out: using {label(times[0])} to "
             f"{label(times[-1])}.")  # fmt: skip

    gaps = (times[1:] - times[:-1]).tolist()
    step = min(gaps, default=1)
    if step == 0:
        raise ValueError(f"{label(times[gaps.index(0)])} appears twice. Keep one value for it.")
    for i, gap in enumerate(gaps):
        if gap != step:
            raise ValueError(
                f"{label(times[i] + step)} is skipped: the series jumps from {label(times[i])} to "
                f"{label(times[i + 1])}, but elsewhere steps by {step}. Fill in the gap, or use "
                "an evenly spaced part."
            )
    if frequency:
        warn("These dates are less than a year apart. These models do not capture seasons: "
             "if the data are seasonal, use yearly totals or averages.")  # fmt: skip
    axis = x.index.name or ("year" if not frequency and times[0] >= 1000 else None)
    if isinstance(x.index, pd.DatetimeIndex | pd.PeriodIndex) and not frequency:
        axis = "year"
    unit = x.attrs.get("units", {}).get(x.name)
    return Observations(values, label(times[0]), step, x.name, axis, unit)


def _times(index: pd.Index) -> tuple[np.ndarray, str | None]:
    """Whole-number times, with the period that they count if it is shorter than a year."""
    if index.dtype.kind in "iu" and not index.hasnans:
        return index.to_numpy(dtype=int), None
    if index.inferred_type in ("date", "datetime"):
        index = pd.DatetimeIndex(index)
    if index.hasnans:
        raise ValueError("The index has a missing year. Give every value its year.")
    if isinstance(index, pd.PeriodIndex):
        yearly = index.freqstr.startswith("Y")
        return (index.year.to_numpy(), None) if yearly else (_ordinals(index), index.freqstr)
    if isinstance(index, pd.DatetimeIndex):
        dates = index.tz_localize(None)
        closest = dates.unique().sort_values().to_series().diff().dt.days.min()
        for frequency, days in [("D", 28), ("M", 89), ("Q", 330)]:
            if closest < days:
                return _ordinals(dates.to_period(frequency)), frequency
        return dates.year.to_numpy(), None
    times = pd.to_numeric(pd.Series(index.to_numpy()), errors="coerce").to_numpy(dtype=float)
    for i in np.flatnonzero(times % 1 != 0)[:1]:
        raise ValueError(
            f"The index holds '{index[i]}', which is not a year or a date. "
            "Put the years in the index, or pass the values alone."
        )
    return times.astype(int), None


def _ordinals(index: pd.PeriodIndex) -> np.ndarray:
    return np.array([period.ordinal for period in index])

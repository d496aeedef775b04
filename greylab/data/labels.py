"""The labels of an index, read as times."""

import numpy as np
import pandas as pd

from greylab.data.reader.dates import read_dates, to_index


def times_of(index: pd.Index) -> tuple[np.ndarray, str | None]:
    """The labels as numbers, with the period that they count if it is shorter than a year."""
    if isinstance(index, pd.MultiIndex):
        raise ValueError("The index has several levels. Choose one series, indexed by its years.")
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
    if not np.isfinite(times).all():
        return times_of(_dates([str(label) for label in index]))
    return times if (times % 1).any() else times.astype(int), None


def _dates(labels: list[str]) -> pd.Index:
    """Text such as "2008年" or "2008-09", read as `read_table` would read it."""
    dates = read_dates(labels, headed=True)
    if None in dates:
        raise ValueError(
            f"The index holds '{labels[dates.index(None)]}', which is not a year or a date. "
            "Put the years in the index, or pass the values alone."
        )
    return to_index([date for date in dates if date])


def _ordinals(index: pd.PeriodIndex) -> np.ndarray:
    return np.array([period.ordinal for period in index])

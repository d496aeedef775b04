"""Look at a finished table as a person would, for signs that it was misread."""

from collections.abc import Iterator, Sequence
from difflib import get_close_matches
from itertools import chain

import numpy as np
import pandas as pd

from greylab.data.reader.axis import is_dated, is_headed
from greylab.data.reader.dates import any_date, ticks
from greylab.data.reader.grid import Doubt, listed, quoted

_OTHER_WAY = ("years", "down", ""), ("years", "across", "")
_OTHER_MARK = ("decimal", ".", ""), ("decimal", ",", "")
_LOOK = "Compare the table with the file."


def doubts(table: pd.DataFrame, years: str | None) -> Iterator[Doubt]:
    """Yield each kind of doubt once. What the user has said in `years` is not doubted."""
    table = table.dropna(how="all")
    values, names, times = table.to_numpy(), table.columns, table.index
    steps = np.diff(ticks(times))
    if years != "none":
        points = np.c_[times, values] if times.name == "year" else values
        series = (f"of {quoted(names[j])}" for j in _like_dates(values.T))
        if line := next(chain(series, (f"at {times[i]}" for i in _like_dates(points))), ""):
            yield Doubt(f"The values {line} look like dates. {_LOOK}", *_OTHER_WAY)
    if not years and times.name in ("year", "k") and len(steps) > 1:
        span, widest = steps.sum(), steps.max()
        if span > 20 * len(times) * np.gcd.reduce(steps) or widest > max(30, 0.8 * span):
            said = f"Only {len(times):,} of the times from {times[0]} to {times[-1]} hold values."
            yield Doubt(f"{said} One may be mistyped. {_LOOK}", *_OTHER_WAY)

    # A steady series that changes a thousandfold has changed its unit, or its decimal mark.
    with np.errstate(all="ignore"):
        ratios = table.abs() / table.abs().ffill().shift()
        powers = np.abs(np.log10(ratios.to_numpy()))
    steady, leaps = powers < 0.6, np.abs(powers - 3) < 0.4
    odd = (steady | leaps).sum(axis=0) == np.maximum((~np.isnan(powers)).sum(axis=0), 2)
    for i, j in np.argwhere(leaps & odd)[:1]:
        said = f"{quoted(names[j])} changes about a thousandfold at {times[i]}."
        yield Doubt(f"{said} Check its unit and its decimal mark.", *_OTHER_MARK)

    # Most of the series that stop early are taken up, at the same level, by one that starts late.
    # Among many series that happens by chance, so their names must be alike too.
    present = ~np.isnan(values)
    firsts, stops = present.argmax(axis=0), len(values) - present[::-1].argmax(axis=0)
    starts, pairs = values[firsts, range(len(names))], []
    for j in (early := np.flatnonzero(stops < len(values))[:200]):
        end = values[stops[j] - 1, j]
        later = np.flatnonzero((firsts == stops[j]) & np.isclose(starts, end, rtol=0.3))
        alike = get_close_matches(names[j], names[later[:200]], 1, 0.5 * (len(names) > 8))
        pairs += [f"{quoted(names[j])} ends just where {quoted(name)}" for name in alike]
    if 2 * len(pairs) > len(early):
        yield Doubt(f"{pairs[0]} starts. If they are one series, give them one name in the file.")


def yearly_sheets(sheets: Sequence[str]) -> Iterator[Doubt]:
    dated = {date: quoted(name) for name in sheets if (date := any_date(name, worded=True))}
    if len(dated) > 1:
        said = f"The sheet has no years, but the sheets' names do: {listed(dated.values(), 3)}."
        yield Doubt(f"{said} Copy their rows to one sheet, with a column for the year.")


def _like_dates(lines: np.ndarray) -> Iterator[int]:
    """Yield the lines that hold only years, or dates such as 202001, in order."""
    packed = [(lines >= 1700 * 10**k) & (lines <= 2200 * 10**k) for k in (0, 1, 2, 4)]
    fitting = (np.any(packed, axis=0) & (lines == lines.round())) | np.isnan(lines)
    for k in np.flatnonzero(fitting.all(axis=1)).tolist():
        cells = [f"{value:.0f}" for value in lines[k] if value == value]
        ordered = len(cells) > 2 and sorted(cells) in (cells, cells[::-1])
        if ordered and (is_dated(cells) or is_headed(cells)):
            yield k

"""Lay the series that were read on one timeline."""

import math
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import pandas as pd

from greylab.data.reader.dates import ticks
from greylab.data.reader.grid import MAX_POINTS, check_points, check_spread, listed, note, quoted
from greylab.data.reader.names import series_names


def spread(long: pd.DataFrame, groups: Sequence[str], turned: bool) -> pd.DataFrame:
    """Turn a long table into a column for each group and measure that has a value."""
    times, order = long.index.unique(), {group: k for k, group in enumerate(dict.fromkeys(groups))}
    check_spread(len(times), len(order) * long.shape[1])
    table = pd.DataFrame(long.set_index(pd.Index(groups), append=True).unstack())
    table = table.reindex(times).dropna(axis=1, how="all")
    if table.columns.get_level_values(0).is_unique:
        return table.droplevel(1, axis=1)
    pairs = sorted(((p[0], p[1]) for p in table.columns), key=lambda pair: order[pair[1]])
    return table[pairs].set_axis(series_names(pairs, turned), axis=1)


def joined(tables: Sequence[pd.DataFrame], notes: list[str]) -> pd.DataFrame:
    """Put tables side by side, the yearly ones if any. One folded to fit a page is made whole."""
    yearly = [table for table in tables if table.index.name == "year"]
    unit = (yearly if sum(map(len, yearly)) > 2 else tables)[0].index
    kept = [t for t in tables if (t.index.dtype, t.index.name) == (unit.dtype, unit.name)]
    places = [table.attrs["cells"] for table in kept]
    others = [t.attrs["cells"] for t in tables if t.attrs["cells"] not in places]
    note(notes, "Left out the tables that count time differently:", others)
    if len(kept) == 1:
        return kept[0]
    # A later table with a title of its own holds other series, even under the same names.
    said = [[*t.attrs["titles"], t.attrs.get("measure", "")] for t in kept]
    titled = any(each not in ["", *said[0]] for later in said[1:] for each in (later[0], later[-1]))
    shared = Counter(name for table in kept for name in table)
    series: dict[str, dict[object, float]] = {}
    spellings: dict[str, str] = {}
    for place, table, (title, *_, measure) in zip(places, kept, said, strict=True):
        for label, column in table.items():
            name, points = str(label), column.dropna().to_dict()
            if titled and shared[name] > 1:
                name = ": ".join(filter(None, [title, measure, name]))
            usual = spellings.setdefault(name.replace(" ", "").casefold(), name)
            free = (n for n in (usual, name) if points.keys().isdisjoint(series.get(n, {}).keys()))
            series.setdefault(next(free, f"{name} (in {place})"), {}).update(points)
    check_spread(len({time for points in series.values() for time in points}), len(series))
    notes.append(f"Put together the tables in {listed(places)}.")
    table = pd.DataFrame(series).rename_axis(str(unit.name)).sort_index()
    table.attrs["line"] = listed(dict.fromkeys(each.attrs["line"] for each in kept))
    table.attrs["long"] = any(each.attrs.get("long") for each in kept)
    return table


def in_order(table: pd.DataFrame, notes: list[str]) -> pd.DataFrame:
    """Sort by time, give absent times a row of NaN, and say where values are missing."""
    check_points(int(table.count().max()))
    if not table.index.is_monotonic_increasing:
        table = table.sort_index()
        notes.append("Put the points in order, oldest first.")
    # The ends can still be empty, if their only numbers were in a column that was skipped.
    start, last = np.flatnonzero(table.notna().any(axis=1))[[0, -1]].tolist()
    ends = [*table.index[:start], *table.index[last + 1 :]]
    note(notes, "Trimmed from the ends, where every value is missing:", ends)
    table = table.iloc[start : last + 1]
    if table.index.name == "k":
        table.index -= start
    index, times = table.index, ticks(table.index)
    step = math.gcd(*(b - a for a, b in pairwise(times))) or 1
    steps = range(0, times[-1] - times[0] + 1, step)
    if step > 1:
        notes.append(f"The points are {step} {'step' if index.name == 'k' else index.name}s apart.")
    if len(steps) > MAX_POINTS and (table.attrs.get("long") or index.name == "day"):
        notes.append("The times are unevenly spaced, and too far apart to list the absent ones.")
    else:
        check_points(len(steps))
        check_spread(len(steps), table.shape[1])
        index = pd.Index([index[0] + offset for offset in steps], name=index.name)
        table = table.reindex(index)
    if index.name == "day" and len(times) < len(steps):
        notes.append('Some days are absent. To number the points instead, pass years="none".')

    short, gaps = [], []
    labels = np.array([str(label) for label in index], dtype=object)
    for name, present in zip(table.columns, table.notna().to_numpy().T, strict=True):
        first, last = present.nonzero()[0][[0, -1]]
        if not (present[0] and present[-1]):
            short.append(f"{quoted(name)} runs from {labels[first]} to {labels[last]}")
        if not present[first:last].all():
            gaps.append(f"{quoted(name)} ({listed(labels[first:last][~present[first:last]], 4)})")
    note(notes, "Some series have missing ends:", short)
    note(notes, "Values are missing inside", gaps)
    return table

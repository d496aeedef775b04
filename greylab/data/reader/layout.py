"""Make one reading of a grid: its time axis, its keys and its values, among titles and notes."""

from collections import Counter

import pandas as pd

from greylab.data.reader.axis import dated_rows, find_years, one_frequency, read_index
from greylab.data.reader.blocks import blocks, spelt_out, titles
from greylab.data.reader.columns import framed, measures, note_skipped
from greylab.data.reader.dates import ticks
from greylab.data.reader.grid import Frame, Grid, check_points, listed, note, quoted
from greylab.data.reader.keys import Key, column_keys, find_keys, label_keys, once_each, row_names
from greylab.data.reader.names import column_names
from greylab.data.reader.numbers import read_columns
from greylab.data.reader.timeline import in_order, joined, spread
from greylab.data.reader.undated import successive, undated_rows


def find_table(
    grid: Grid, years: str | None, decimal: str | None, notes: list[str]
) -> pd.DataFrame:
    found = [] if years == "none" else blocks(grid, years, notes)
    view, axis = found[0] if found else find_years(grid, years)
    if axis is None:
        table = in_order(_undated_table(grid, years, decimal, notes), notes)
        said = f"Found no years, so the points are numbered from 1 to {len(table):,}."
    else:
        table = joined([_dated_table(*t, decimal, notes) for t in found or [(view, axis)]], notes)
        line, table = table.attrs["line"], in_order(table, notes)
        said = f"Time runs {line}, from {table.index[0]} to {table.index[-1]}."
    table.attrs.clear()
    notes[:] = dict.fromkeys([f"Read {table.shape[1]:,} series. {said}", *notes])
    return table


def _dated_table(block: Grid, axis: int, decimal: str | None, notes: list[str]) -> pd.DataFrame:
    grid, displaced = spelt_out(block, axis, notes)
    dated = dated_rows(grid, axis)
    body = one_frequency(grid, axis, dated, displaced, notes)
    index = read_index(grid, axis, body, notes)
    frame, times = framed(grid, axis, body, min(dated, default=0), notes), ticks(index)
    keys = find_keys([*column_keys(frame, times), *label_keys(frame, axis, displaced)], times)
    groups = row_names(keys) or [""] * len(body)
    if len(set(groups)) == len(groups) > 1:
        said = f"The table has only one point for each of {listed(map(quoted, groups), 3)}."
        raise ValueError(f"{said} A series needs one thing at several times.")
    if keys and isinstance(index, pd.PeriodIndex) and index.name in ("month", "quarter"):
        years, months = (set(zip(groups, part, strict=True)) for part in (index.year, index.month))
        if len(years) == len(body) and len(months) == len(set(groups)):
            index = pd.Index(index.year, dtype="int64", name="year")  # each with its own year-end
    frame.columns = measures(frame, keys, groups)
    note_skipped(frame, dated, keys)
    kept = once_each(frame, axis, index, groups)
    sizes = Counter(groups[k] for k in kept)  # a heading such as "Change, 2023" gives one point
    if (grid.turned or any(key.column is None for key in keys)) and len(sizes) < len(kept):
        lone = (quoted(group) for group, size in sizes.items() if size == 1)
        note(notes, "Skipped, as they hold one time only:", lone)
        kept = [k for k in kept if sizes[groups[k]] > 1]
    frame.body, groups = [body[k] for k in kept], [groups[k] for k in kept]
    table = _values(frame, index[kept], groups, keys, decimal)
    line = f"{'across' if grid.turned else 'down'} {grid.column_name(axis)}"
    table.attrs |= {"line": line, "cells": grid.address, "titles": titles(block, axis)}
    return table


def _undated_table(
    grid: Grid, years: str | None, decimal: str | None, notes: list[str]
) -> pd.DataFrame:
    grid, body = undated_rows(grid)
    frame, times = framed(grid, None, body, body[0], notes), range(len(body))
    frame.body = body if years else successive(frame)
    keys = find_keys([k for k in column_keys(frame, times) if len(set(k.cells)) < len(body)], times)
    groups = row_names(keys) or [""] * len(body)
    steps = pd.Series(times).groupby(pd.Index(groups)).cumcount() + 1
    check_points(steps.max())
    frame.columns = measures(frame, keys, groups)
    note_skipped(frame, frame.body, keys)
    return _values(frame, pd.Index(steps, name="k"), groups, keys, decimal)


def _values(
    frame: Frame, index: pd.Index, groups: list[str], keys: list[Key], decimal: str | None
) -> pd.DataFrame:
    """Read the numbers as a column for each series. `attrs` says whether the table was long."""
    grid, notes = frame.grid, frame.notes
    names = column_names(grid, frame.header, frame.columns, notes)
    values = pd.DataFrame(read_columns(grid, frame.body, names, decimal, notes), index, dtype=float)
    if len(set(groups)) == 1:
        return values.dropna(axis=1, how="all")
    table, alone = spread(values, groups, grid.turned), len(names) == 1 and not grid.turned
    table.attrs = {"long": True, "measure": values.columns[0] if alone else ""}
    columns = [(key.heading, key.column) for key in keys if key.column is not None]
    by = listed(quoted(heading) if heading else grid.column_name(j) for heading, j in columns)
    notes.append(f"Told the series apart by {by or 'their labels'}.")
    return table

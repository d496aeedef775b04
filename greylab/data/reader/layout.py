"""Find the table in a grid, among titles, notes and labels."""

import math
import re
from collections.abc import Sequence
from itertools import pairwise

import pandas as pd

from greylab.data.reader.axis import Evidence, dated_rows, evidence, find_years, read_index
from greylab.data.reader.dates import any_date
from greylab.data.reader.grid import Grid, check_points, listed, quoted
from greylab.data.reader.names import column_names, label_rows
from greylab.data.reader.numbers import is_missing, is_number, read_columns

_BROKEN = re.compile(r"#[A-Z/0]+[!?]|-?inf")
_COUNTER = re.compile(r"|k|t|n|#|no\.?|id|index|unnamed: 0|序号", re.IGNORECASE)


def find_table(
    grid: Grid, years: str | None, decimal: str | None, notes: list[str]
) -> pd.DataFrame:
    grid, axis = find_years(grid, years)
    if axis is None:
        grid, body = _undated_rows(grid)
    else:
        body = dated_rows(grid, axis)
    check_points(len(body))
    if axis is None:
        index: pd.Index = pd.RangeIndex(1, len(body) + 1, name="k")
        notes.append("Read no years, so the points are numbered from 1 in the order given.")
    else:
        index = read_index(grid, axis, body, notes)
        if grid.turned:
            notes.append(f"The years run across {grid.column_name(axis)}.")

    columns = _numeric_columns(grid, body, axis)
    header = label_rows(grid, body[0], columns, axis)
    _check_alignment(grid, body, header, columns, axis)
    columns = _without_counters(grid, body, header, columns, axis)
    _note_skipped(grid, body, header, columns, axis, notes)
    names = column_names(grid, header, columns, notes)
    table = pd.DataFrame(read_columns(grid, body, names, decimal, notes), index=index, dtype=float)
    return _in_order(table, notes)


def _undated_rows(grid: Grid) -> tuple[Grid, list[int]]:
    """With no years to go by, series run down, unless there is one row or the rows have names."""
    filled = [i for i, row in enumerate(grid.rows) if any(map(is_number, row))]
    if not filled:
        raise ValueError(
            "Found no numbers. Write each one in its own cell without units, "
            "or pass delimiter= or sheet= if the wrong one was taken."
        )
    first, last = filled[0], filled[-1]
    if not grid.turned and (count := sum(map(is_number, grid.rows[first]))) > 1:
        headed = any(sum(map(bool, row)) >= count for row in grid.rows[:first])
        named = not any(is_number(next(filter(None, grid.rows[i]))) for i in filled)
        if not headed and (len(filled) == 1 or (named and count > len(filled))):
            return _undated_rows(grid.turn())
    # A broken value at either end is a slip to report, not a heading or a footnote.
    if first and any(map(_BROKEN.fullmatch, grid.rows[first - 1])):
        first -= 1
    after = grid.rows[last + 1] if last + 1 < len(grid.rows) else []
    if any(_BROKEN.fullmatch(cell) or re.fullmatch(r"\d[\d.,]*\S{1,2}", cell) for cell in after):
        last += 1
    # In a single series a blank line is a missing value, unless every other line is blank.
    single = all(sum(map(bool, grid.rows[i])) == 1 for i in filled)
    keep_blanks = single and (grid.turned or any(b - a == 1 for a, b in pairwise(filled)))
    return grid, [i for i in range(first, last + 1) if keep_blanks or any(grid.rows[i])]


def _numeric_columns(grid: Grid, body: Sequence[int], axis: int | None) -> list[int]:
    """List the columns in which at least half of the filled cells are numbers."""
    columns, words = [], []
    for j in range(grid.width):
        if j != axis:
            rest = [i for i in body if not is_number(grid.rows[i][j])]
            text = [i for i in rest if not is_missing(grid.rows[i][j])]
            if len(body) - len(rest) >= max(len(text), 1):
                columns.append(j)
            elif text:
                words.append((text[0], j))
    if grid.turned and axis is not None:  # a number over the years belongs to a title
        columns = [j for j in columns if j > axis] or columns
    if columns:
        return columns
    if words:
        raise ValueError(
            f"Found no series of numbers. Cell {grid.cell_name(*words[0])} is one that is not a "
            "number. Write each number in its own cell without units."
        )
    raise ValueError(
        'Found no numbers beside the years. Add some, or pass years="none" if those are the data.'
    )


def _check_alignment(
    grid: Grid, body: Sequence[int], header: Sequence[int], columns: list[int], axis: int | None
) -> None:
    """Refuse rows whose numbers have slipped, as 1,200 does between commas if it is not quoted."""
    if grid.delimiter not in (",", " "):
        return
    rows = grid.turn().rows if grid.turned else grid.rows
    lines = list(columns if grid.turned else body)
    heading = ([] if axis is None else [axis]) if grid.turned else list(header[-1:])
    lengths = {i: _length(rows[i]) for i in heading + lines}
    if grid.delimiter == " ":
        usual = lengths[lines[0]]
        odd = [i for i, length in lengths.items() if length not in (0, usual)]
        if odd and (usual > 1 or odd != heading):
            raise ValueError(
                f"Rows {lines[0] + 1} and {odd[0] + 1} have different numbers of cells when split "
                "at spaces. Separate the cells with tabs or commas, and mark missing values NA."
            )
    elif heading:
        usual = max(_length(rows[i]) for i in (heading if grid.turned else header))
        if odd := [i for i in lines if any(map(is_number, rows[i][usual:]))]:
            raise ValueError(
                f"Row {odd[0] + 1} has more cells than the header in row {heading[0] + 1}. Name "
                'every column, and put quotation marks round numbers with commas, as in "1,200".'
            )


def _length(row: Sequence[str]) -> int:
    return max((j + 1 for j, cell in enumerate(row) if cell), default=0)


def _without_counters(
    grid: Grid, body: Sequence[int], header: Sequence[int], columns: list[int], axis: int | None
) -> list[int]:
    """Drop a column that numbers the rows or repeats the years."""
    kept = []
    for j in columns:
        cells = [grid.rows[i][j] for i in body]
        counts = any(all(cell == str(k) for k, cell in enumerate(cells, start)) for start in (0, 1))
        name = "".join(grid.rows[i][j] for i in header)
        if counts and j == columns[0] and (axis is None or j < axis) and _COUNTER.fullmatch(name):
            continue
        if axis is not None and (mark := evidence([name, *cells])) >= Evidence.PATTERN:
            dates = [(any_date(grid.rows[i][j]), any_date(grid.rows[i][axis])) for i in body]
            if all(a and b and a.year == b.year for a, b in dates):
                continue
            if any(map(any_date, cells)) and (mark == Evidence.BOTH or not name):
                raise ValueError(
                    f"There are different years in {grid.column_name(axis)} and "
                    f"{grid.column_name(j)}. Keep one table in a file or sheet."
                )
        kept.append(j)
    return kept or columns


def _note_skipped(
    grid: Grid,
    body: Sequence[int],
    header: Sequence[int],
    columns: Sequence[int],
    axis: int | None,
    notes: list[str],
) -> None:
    used_rows, used_columns = {*body, *header}, {*columns, axis}
    trimmed, skipped = [], []
    for i, row in enumerate(grid.rows):
        if i in used_rows or not any(row):
            continue
        empty = all(is_missing(row[j]) for j in columns)
        if axis is not None and empty and any_date(row[axis]):
            if not body[0] < i < body[-1]:
                trimmed.append(row[axis])
        elif axis is None and all(map(is_missing, row)):
            trimmed.append(grid.row_name(i))
        else:
            first = row[axis] if axis is not None and row[axis] else next(filter(None, row))
            skipped.append(f"{grid.row_name(i)} ({quoted(first)})")
    if skipped:
        notes.append(f"Skipped as titles, labels or notes: {listed(skipped)}.")
    if trimmed:
        notes.append(f"Trimmed from the ends, where every value is missing: {listed(trimmed)}.")
    unused = [
        f"{grid.column_name(j)} ({quoted(first)})"
        for j in range(grid.width)
        if j not in used_columns
        and (first := next(filter(None, (grid.rows[i][j] for i in (*header, *body))), ""))
    ]
    if unused:
        notes.append(f"Skipped, as they hold no series: {listed(unused)}.")


def _in_order(table: pd.DataFrame, notes: list[str]) -> pd.DataFrame:
    """Sort by time, give absent years a row of NaN, and say where values are missing."""
    if not table.index.is_monotonic_increasing:
        table = table.sort_index()
        notes.append("Put the points in order, oldest first.")
    # The ends can still be empty, if their only numbers were in a column that was skipped.
    filled = table.notna().any(axis=1).to_numpy().nonzero()[0]
    start, stop = int(filled[0]), int(filled[-1]) + 1
    if ends := [*table.index[:start], *table.index[stop:]]:
        notes.append(f"Trimmed from the ends, where every value is missing: {listed(ends)}.")
        table = table.iloc[start:stop]
        if table.index.name == "k":
            table.index -= start
    index = table.index
    if isinstance(index, pd.PeriodIndex):
        full: pd.Index = pd.period_range(index[0], index[-1], name=index.name)
    else:
        step = math.gcd(*(b - a for a, b in pairwise(index))) or 1
        full = pd.Index(list(range(index[0], index[-1] + 1, step)), name=index.name)
        if step > 1:
            notes.append(f"The points are {step} years apart.")
    check_points(len(full))
    table = table.reindex(full)

    short, gaps = [], []
    for name, present in zip(table.columns, table.notna().to_numpy().T, strict=True):
        first, last = present.nonzero()[0][[0, -1]]
        if not (present[0] and present[-1]):
            short.append(f"{quoted(name)} runs from {full[first]} to {full[last]}")
        if not present[first:last].all():
            gaps.append(f"{quoted(name)} ({listed(full[first:last][~present[first:last]], 4)})")
    if short:
        notes.append(f"Some series have missing ends: {listed(short)}.")
    if gaps:
        notes.append(f"Values are missing inside {listed(gaps)}.")
    return table

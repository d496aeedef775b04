"""Find the years in a grid, and turn them into an index."""

import re
from collections.abc import Sequence
from enum import IntEnum
from itertools import islice, pairwise

import pandas as pd

from greylab.data.reader.dates import STYLES, any_date, read_date, to_index
from greylab.data.reader.grid import Grid
from greylab.data.reader.numbers import is_missing, is_number, plain

YEAR_WORD = re.compile(
    r"(?:(?:fiscal|calendar|financial)[ _])?"
    r"(?:years?|yr|date|time|period|quarter|month|jahr|datum|année|annee|año|ano|anno|jaar)"
    r"|(?:年 ?[份度]?|时 ?间|日 ?期|季 ?度|月 ?份)(?: ?year)?",
    re.IGNORECASE,
)
_SAMPLE = 100  # cells of a line that are looked at to judge it


class Evidence(IntEnum):
    """How surely a line of cells holds the years."""

    NONE = 0
    RANGE = 1  # whole numbers of the right size
    HEADING = 2  # a heading such as "year", over cells that do not look like years
    PATTERN = 3  # dates, or whole numbers of the right size in even steps
    BOTH = 4


def is_headed(line: Sequence[str]) -> bool:
    return any(YEAR_WORD.fullmatch(plain(cell)) for cell in line[:_SAMPLE] if cell[:1].isalpha())


def evidence(line: Sequence[str]) -> Evidence:
    cells = list(islice(filter(None, line), _SAMPLE))
    headed = is_headed(cells)
    dates, others, written = [], 0, False
    for cell in cells:
        if date := any_date(cell, headed):
            dates.append(date.year)
            written = written or not is_number(cell)
        elif is_number(cell):
            others += 1
            if others > 5 + len(dates):
                break
    if len(dates) < 2 or len(dates) < 3 * others:
        below = cells and not YEAR_WORD.fullmatch(plain(cells[-1]))
        return Evidence.HEADING if headed and below else Evidence.NONE
    if headed:
        return Evidence.BOTH if max(dates) >= 1000 else Evidence.HEADING
    steps = [b - a for a, b in pairwise(sorted(set(dates)))]
    ordered = dates in (sorted(dates), sorted(dates, reverse=True))
    yearly = 2 * steps.count(1) > len(steps) and (ordered or 4 * steps.count(1) > 3 * len(steps))
    return Evidence.PATTERN if written or yearly else Evidence.RANGE


def find_years(grid: Grid, years: str | None) -> tuple[Grid, int | None]:
    """Return the grid, turned so that the years run down it, and the column that holds them."""
    if years == "none":
        return grid, None
    found = []
    for way, view in (("down", grid), ("across", grid.turn())):
        if years in (None, way):
            marks = [evidence(view.column(j)) for j in range(min(view.width, 200))]
            j = marks.index(max(marks))
            # Uneven numbers may be years only if they come before the other series.
            if marks[j] == Evidence.RANGE and not years and not _leads(view, j):
                continue
            found.append((marks[j], view, j))
    best = max((mark for mark, _, _ in found), default=Evidence.NONE)
    places = [(view, j) for mark, view, j in found if mark == best]
    if best == Evidence.NONE:
        if years:
            raise ValueError(f'No years run {years}. Write them like 2019, or pass years="none".')
        return grid, None
    if best == Evidence.HEADING:
        return max(places, key=lambda place: _dates_in(place[0].column(place[1])))
    if len(places) == 2:
        down, across = (view.column_name(j) for view, j in places)
        raise ValueError(
            f"The years could be in {down} or in {across}. "
            'Pass years="down" or years="across", or years="none" if both hold data.'
        )
    view, j = places[0]
    if best == Evidence.RANGE and not years:
        raise ValueError(
            f"The numbers in {view.column_name(j)} could be years or data. Pass "
            f'years="{"across" if view.turned else "down"}" if they are years, or years="none".'
        )
    return view, j


def _dates_in(line: Sequence[str]) -> int:
    return sum(any_date(cell, headed=True) is not None for cell in line[:_SAMPLE])


def _leads(grid: Grid, j: int) -> bool:
    rows = [row for row in grid.rows[:_SAMPLE] if is_number(row[j])]
    before = any(is_number(cell) for row in rows for cell in row[:j])
    return not before and any(is_number(cell) for row in rows for cell in row[j + 1 :])


def dated_rows(grid: Grid, axis: int) -> list[int]:
    """List the rows from the first that has a year and a number to the last.

    A row with a mistyped year or mistyped numbers is listed too, so that it is refused later.
    """
    headed = is_headed(grid.column(axis))
    dated, filled, undated = [], [], []
    for i, row in enumerate(grid.rows):
        numbers = any(is_number(cell) for j, cell in enumerate(row) if j != axis)
        if any_date(row[axis], headed):
            dated.append(i)
        elif numbers:
            undated.append(i)
        if numbers and (i in dated[-1:] or re.fullmatch(r"\d\w{2,5}\W?|[\d/.-]+", row[axis])):
            filled.append(i)
    if not filled:
        if undated:
            raise _not_a_year(grid, undated[-1], axis)
        return dated
    first, last = _reach(grid, axis, dated, filled[0], -1), _reach(grid, axis, dated, filled[-1], 1)
    return sorted(i for i in dated + undated if first <= i <= last)


def _reach(grid: Grid, axis: int, dated: Sequence[int], end: int, step: int) -> int:
    """Move one end of the table out over rows that have a year, and text in place of numbers."""
    columns = [
        j for j in range(grid.width) if j != axis and any(is_number(grid.rows[i][j]) for i in dated)
    ]
    known = set(dated)
    for i in range(end + step, len(grid.rows) if step > 0 else -1, step):
        if i not in known and any(grid.rows[i]):
            break
        if not all(is_missing(grid.rows[i][j]) for j in columns):
            end = i
    return end


def read_index(grid: Grid, axis: int, body: Sequence[int], notes: list[str]) -> pd.Index:
    """Label the rows `body`, in the one style of date that gives each its own label."""
    headed = is_headed(grid.column(axis))
    indexes, unread = {}, []
    for style in STYLES:
        dates = [read_date(grid.rows[i][axis], style, headed) for i in body]
        if None in dates:
            unread.append(body[dates.index(None)])
        else:
            indexes[style] = to_index([date for date in dates if date])
    if not indexes:
        raise _not_a_year(grid, max(unread), axis)
    unique = {style: index for style, index in indexes.items() if index.is_unique}
    if not unique:
        labels = list(next(iter(indexes.values())))
        again = next(k for k, label in enumerate(labels) if label in labels[:k])
        cells = (grid.cell_name(body[k], axis) for k in (labels.index(labels[again]), again))
        raise ValueError(
            f"{labels[again]} comes twice, in cells {' and '.join(cells)}. Give each year, "
            "quarter or month once, with the series side by side. "
            'For daily or weekly data, pass years="none".'
        )
    style, index = ("span", unique["span"]) if "span" in unique else next(iter(unique.items()))
    if style != "span" and not all(index.equals(other) for other in unique.values()):
        raise ValueError(
            f"The dates from cell {grid.cell_name(body[0], axis)} on could have the day or the "
            "month first. Write them like 2019-03-31."
        )
    if style == "span" or len(unique) == 1:
        notes.append(STYLES[style])
    return index.rename("k") if index.min() == 1 else index


def _not_a_year(grid: Grid, i: int, j: int) -> ValueError:
    return ValueError(
        f"Cell {grid.cell_name(i, j)} should be a year or a date. Write it like 2019, 2019Q1 or "
        f'2019-03-31, or pass years="none" if {grid.column_name(j)} does not hold the years.'
    )

"""Part the tables that share a grid, and write out the dates that a table leaves implied."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from greylab.data.reader.axis import Evidence, evidence, has_numbers, is_headed
from greylab.data.reader.dates import any_date, month_number, wording
from greylab.data.reader.grid import Grid
from greylab.data.reader.headings import ASIDE, DAY, ENTITY, MONTH, QUARTER, WEEK, YEAR_WORD, names
from greylab.data.reader.numbers import is_gap, is_number, plain

_QUARTER = re.compile(
    r"(?:[qt]|qtr ?|quarter |第)0?([1-4一二三四])(?:季度)?|([1-4一二三四])(?:st|nd|rd|th|\.)? ?"
    r"(?:q|qtr|quarter|quartal|季度)|(i{1,3}|iv)",
    re.IGNORECASE,
)


def blocks(grid: Grid, axis: int) -> Iterator[tuple[Grid, int]]:
    """Yield each table with its column of years: those side by side, then those stacked."""
    axes = _axes(grid, axis)
    edges = [0, *(_edge(grid, axes[0], j) for j in axes[1:]), grid.width]
    for j, (left, right) in zip(axes, pairwise(edges), strict=True):
        panel = grid.columns_between(left, right) if len(axes) > 1 else grid
        for top, bottom in pairwise([0, *_new_headers(panel, j - left), len(panel.rows)]):
            yield panel.rows_between(top, bottom), j - left


def _edge(grid: Grid, first: int, j: int) -> int:
    """Find where a later table starts: its titles or keys come before its years in column `j`."""
    if grid.turned:
        while not any(is_number(row[j - 1]) for row in grid.rows) and j > first + 1:
            j -= 1
        return j
    keyed = any(all(row[:first]) and row[:first] == row[j - first : j] for row in grid.rows[:20])
    return j - first if keyed and j >= 2 * first + 2 else j


def title(grid: Grid, axis: int) -> str:
    """Give what a table says of itself: the last line over it, and the word in its corner."""
    rows = grid.columns_between(0, axis + 1).turn().rows if grid.turned else grid.rows
    said = ""
    for row in rows:
        cells = [cell for cell in row if cell]
        if len(cells) == 1 and not ASIDE.match(cells[0]):
            said = cells[0]
        elif any(is_number(cell) or any_date(cell) for cell in cells):
            corner = grid.turned and not (any_date(cells[0], worded=True) or is_headed(cells[:1]))
            return said or (cells[0] if corner and not names(ENTITY, cells[0]) else "")
    return said


def _axes(grid: Grid, axis: int) -> list[int]:
    """List the columns that hold years of their own, each with values after it."""
    found = [axis]
    for j in range(axis + 2, grid.width - 1):
        head = [row[j] for row in grid.rows[:100]]
        if not any(any_date(cell) for cell in [cell for cell in head if cell][:12]):
            continue
        line = grid.column(j)
        if j == found[-1] + 1 or (mark := evidence(line)) < Evidence.PATTERN:
            continue
        dates = [(any_date(row[j]), any_date(row[found[-1]], True)) for row in grid.rows]
        if all(b and a.year == b.year for a, b in dates if a):
            continue
        first = next(k for k, (date, _) in enumerate(dates) if date)
        name = "".join(line[:first])
        alike = name in ("", "".join(row[axis] for row in grid.rows[:first]))
        apart = not any(row[j - 1] for row in grid.rows[first:])
        headed = mark == Evidence.BOTH and any(names(YEAR_WORD, cell) for cell in line[:first])
        once = len(set(filter(None, line[first:]))) == sum(map(bool, line[first:]))
        followed = any(is_number(cell) for row in grid.rows[first:] for cell in row[j + 1 : j + 4])
        if (alike or apart or headed) and once and followed:
            found.append(j)
    return found


def _new_headers(grid: Grid, axis: int) -> list[int]:
    """List the rows at which another table starts, under headings of its own."""
    headed = is_headed(grid.column(axis))
    dated = [any_date(row[axis], headed, worded=True) for row in grid.rows]
    data = [i for i, row in enumerate(grid.rows) if dated[i] and has_numbers(row, axis)]
    starts: list[int] = []
    header = {tuple(row) for row in grid.rows[: data[0]]} if data else set()
    for last, first in pairwise(data[:-1]):
        if first == last + 1:
            continue
        columns = [j for j, cell in enumerate(grid.rows[first]) if j != axis and is_number(cell)]
        for i in range(last + 1, first):
            row = grid.rows[i]
            words = sum(not (is_number(row[j]) or is_gap(row[j])) for j in columns)
            named = names(YEAR_WORD, row[axis]) and any(row[j] for j in columns)
            heads = named or (not grid.turned and not dated[i] and 2 * words > len(columns))
            if heads and tuple(row) not in header:
                starts.append(last + 1)
                header = {tuple(row) for row in grid.rows[last + 1 : first]}
                break
    return starts


def spelt_out(grid: Grid, axis: int, notes: list[str]) -> tuple[Grid, dict[int, str]]:
    """Give every row of numbers its whole date, and return the labels that this displaces.

    A year may be written once for several rows, and its quarter, month or day in another cell.
    """
    labels = grid.column(axis)
    headed = is_headed(labels)
    above: dict[int, int] = {}  # for each row of numbers, the last row with a date
    last = None
    for i, row in enumerate(grid.rows):
        numbers = has_numbers(row, axis)
        if any_date(labels[i], headed and numbers, worded=numbers or len(labels[i]) < 20):
            last = i
        if numbers and last is not None:
            above[i] = last
    under = {i: k for i, k in above.items() if i != k}
    years = {i: date.year for i, k in above.items() if (date := any_date(labels[k], headed, True))}

    def words(i: int) -> tuple[str, ...]:
        near = grid.rows[i][: axis + 4]
        return tuple(c for j, c in enumerate(near) if j != axis and c and not is_number(c))

    # A label that comes back under several years is a key, and no stray row.
    keys = {i: (labels[i], words(i)) for i in under}
    seen = Counter(key for key, _ in {(keys[i], k) for i, k in under.items()})
    grouped = 2 * sum(seen[key] > 1 for key in keys.values()) > len(keys)
    parts = _part_columns(grid, axis, list(above)) if len(set(years.values())) < len(years) else {}
    early = min(above, default=0) - 1  # a year centred over its rows leaves their span in doubt
    if early > 0 and (labels[early], words(early)) in seen and has_numbers(grid.rows[early], axis):
        grouped = False
    displaced = {}
    for i, k in under.items():
        if part := _part(labels[i]):
            labels[i] = f"{years[i]}{part}"
        elif not labels[i] and (parts or (grouped and words(i))):
            labels[i] = labels[k]
        elif labels[i] and grouped and (k != last or seen[keys[i]] > 1):
            displaced[i], labels[i] = labels[i], labels[k]
    for i in above if parts else []:
        date = any_date(labels[i], headed)
        cells = [_part(grid.rows[i][j], kind) for j, kind in parts.items()]
        if date and not date.month and all(cells):
            labels[i] = str(date.year) + "".join(cells).replace("M", "-" if len(cells) > 1 else "M")
    if labels == grid.column(axis):
        return grid, {}
    if parts:
        where = " and ".join(map(grid.column_name, parts))
        notes.append(f"Joined the years in {grid.column_name(axis)} with {where}.")
    rows = [list(row) for row in grid.rows]
    for i, row in enumerate(rows):
        row[axis] = labels[i]
        for j in parts:
            row[j] = ""
    for k in set(under.values()).difference(above):  # the year's own row is spent
        rows[k][axis] = ""
    return replace(grid, rows=rows), displaced


def _part(cell: str, kind: str = "") -> str:
    """Write a quarter, month, week or day as it follows a year. A bare number needs its kind."""
    text = plain(cell) if len(cell) < 20 else ""
    if kind and text.isdecimal():
        return kind + text
    if quarter := _QUARTER.fullmatch(text):
        digit = (quarter[1] or quarter[2] or quarter[3]).lower()
        order = [*"1234一二三四", "i", "ii", "iii", "iv"]
        return f"Q{order.index(digit) % 4 + 1}"
    month = re.fullmatch(r"M(0[1-9]|1[012])|(\d\d?) ?[月월]份?", text)
    number = int(month[1] or month[2]) if month else month_number(text)
    return f"M{number}" if number else ""


def _part_columns(grid: Grid, axis: int, rows: Sequence[int]) -> dict[int, str]:
    """Find the columns that divide the years: quarters, months with or without days, or weeks."""
    found: dict[str, int] = {}
    first = any_date(grid.rows[rows[0]][axis], True, True)
    if not first or first.month or wording(grid.rows[rows[0]][axis]):
        return {}
    for j in range(max(axis - 3, 0), min(axis + 4, grid.width) if grid.turned else grid.width):
        cells = _sampled(grid, rows, j)
        if j == axis or len(cells) < 2:
            continue
        heading = next((row[j] for row in reversed(grid.rows[: rows[0]]) if row[j]), "")
        written = [part[0] for cell in cells if (part := _part(cell))]
        if 3 * len(written) >= 2 * len(cells):
            found.setdefault(written[0], j)
        elif all(cell.isdecimal() and len(cell) < 3 for cell in cells):
            for kind, word in {"M": MONTH, "Q": QUARTER, "W": WEEK, "-": DAY}.items():
                if names(word, heading):
                    found.setdefault(kind, j)
    kinds = next((each for each in ("M-", "W", "M", "Q") if set(each) <= set(found)), "")
    return {found[kind]: kind for kind in kinds}


def _sampled(grid: Grid, rows: Sequence[int], j: int) -> list[str]:
    return list({grid.rows[i][j]: None for i in rows if grid.rows[i][j]})[:60]

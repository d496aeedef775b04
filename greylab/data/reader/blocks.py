"""Part the tables that share a grid, and write out the dates that a table leaves implied."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from greylab.data.reader import headings
from greylab.data.reader.axis import SPAN, find_years, heading_of, is_dated, is_headed
from greylab.data.reader.dates import any_date, wording
from greylab.data.reader.grid import MAX_POINTS, MAX_ROWS, Doubt, Grid, note, sample
from greylab.data.reader.headings import ASIDE, ENTITY, PARTS, REMARK, YEAR_WORD, mentions, names
from greylab.data.reader.numbers import are_flags, counts_up, has_numbers, is_gap, is_number, plain

_ROMAN = {"i": "Q1", "ii": "Q2", "iii": "Q3", "iv": "Q4"}


def blocks(
    grid: Grid, years: str | None, notes: list[str], across: bool | None = None, cuts: int = 3
) -> list[tuple[Grid, int]]:
    """Cut a grid by columns, rows and columns again, and list the tables that have times.

    Each is turned so that its times run down the column that is given with it.
    """
    if not cuts:
        return _timed(grid, years, across)
    starts = _starts(grid.rows_between(0, 300).turn() if cuts % 2 else grid)
    piece, end = (grid.columns_between, grid.width) if cuts % 2 else (grid.rows_between, MAX_ROWS)
    starts = {0: starts[min(starts)], **starts} if starts else {}
    # A piece with no times belongs to its neighbour, unless it stands apart.
    kept: dict[int, bool] = {}
    for start, stop in pairwise([*starts, end]):
        way, apart = starts[start]
        trial = [] if apart else blocks(piece(start, stop), years, [], way, cuts - 1)
        if apart or any(table.turned == way for table, _ in trial):
            kept[start if kept else 0] = way
    parts = {a: piece(a, b) for a, b in pairwise([*kept, end]) if len(kept) > 1}
    tables = {a: blocks(part, years, notes, kept[a], cuts - 1) for a, part in parts.items()}
    found = [table for each in tables.values() for table in each]
    if not parts or cuts % 2 and len(found) == 1 and _is_long(found[0][0].column(found[0][1])):
        return blocks(grid, years, notes, across, cuts - 1)  # the other columns may be its keys
    timeless = (parts[a].address for a in parts if found and not tables[a])
    note(notes, "Left out, with no times:", timeless)
    return found


def _is_long(line: Sequence[str]) -> bool:
    return 1.5 * _run(line) < sum(bool(any_date(cell)) for cell in line[:MAX_POINTS])


def _timed(grid: Grid, years: str | None, across: bool | None) -> list[tuple[Grid, int]]:
    """Find the times of one table. A piece that was cut off may open with only a year or two."""
    view, axis, least = grid, None, 2
    try:
        view, axis = find_years(grid, years)
    except Doubt as doubt:
        if across is not None and len(ways := doubt.remedies) == 2 and ways[1][1] == "none":
            across = ways[0][1] == "across"
    if axis is None and across is not None:
        view, least = grid.turn() if across else grid, 1
        first = next((j for j in range(view.width) if _has_values(view.column(j))), 0)
        axis = first if _run(view.column(first)) else None
    if axis is None:
        return []
    left = 0 if is_dated(view.column(axis)) else axis  # a footnote's number is no value
    rows = [row[left:] for row in view.rows[:MAX_POINTS] if any_date(row[axis], True, True)]
    return [(view, axis)] if sum(has_numbers(row, axis - left) for row in rows) >= least else []


def _starts(grid: Grid) -> dict[int, tuple[bool, bool]]:
    """Find the rows at which another table may start, under times or labels of its own.

    Say of each whether its times would run across the file, and whether a gap sets it apart.
    """
    rows, starts, head, unsure = grid.rows, {}, None, list[int]()
    filled = [i for i, row in enumerate(rows) if _has_values(row)]
    header = {tuple(row) for row in rows[: filled[0] if filled else 0]}
    lines = (grid.column(j)[:99] for j in range(min(grid.width, 8)))
    axes = [j for j, line in enumerate(lines) if is_dated([*filter(is_number, line)] or line)]
    for k, (last, i) in enumerate(pairwise([-1, *filled])):
        between = rows[last + 1 : i]
        gap = k > 1 and any(sum(map(bool, row)) < 2 - grid.turned for row in between)
        point = not gap and any(any_date(rows[i][j]) for j in axes)  # its values may be near 2000
        times = 0 if point else _run(rows[i])
        new = [row for row in between if tuple(row) not in header]
        labels = max((_labels(row, rows[i], grid.turned) for row in new), default=0)
        counted = gap and is_headed(rows[i]) and counts_up([*filter(is_number, rows[i])], 3)
        if times and head is not None and last > head and _again(grid, i, head, gap):
            starts[last + 1], head, unsure = (not grid.turned, False), i, []
        elif k and last != head and (labels or counted):
            apart = labels != 1 and (gap or not (head is None or grid.turned))
            starts[last + 1], head = (grid.turned, apart), None
            header = {tuple(row) for row in between}
        elif gap and head is None and times > 1:  # a few times count only if more follow
            starts[last + 1] = not grid.turned, True
            unsure += [] if times + is_dated(rows[i]) > 3 else [last + 1]
        head = i if head is None and times > 1 else head
    return {i: start for i, start in starts.items() if i not in unsure}


def _has_values(line: Sequence[str]) -> bool:
    return any(is_number(cell) or any_date(cell) for cell in line if cell)


def _run(line: Sequence[str]) -> int:
    """Count the times in a line, if they are in order. Only a footnote's digit may join them."""
    if any(is_number(cell) and len(cell) > 1 and not any_date(cell) for cell in line):
        return 0
    cells = [cell for cell in line[:MAX_POINTS] if any_date(cell) and not SPAN.search(cell)]
    times = list(filter(None, map(any_date, cells or line)))
    years = [time.year for time in times]
    return len(set(times)) if sorted(years) in (years, years[::-1]) or is_dated(line) else 0


def _labels(line: Sequence[str], values: Sequence[str], turned: bool) -> int:
    """Give 2 if a line sets different words beside another's numbers, 1 if some repeat, or 0."""
    beside = [a for a, b in zip(line, values, strict=True) if is_number(b) and not any_date(b)]
    beside = beside or [a for a, b in zip(line, values, strict=True) if _has_values([b])][1:]
    words = [cell for cell in beside if not is_gap(cell)]
    first = next(filter(None, line), "")
    if 2 * len(words) <= len(beside):
        return int(not turned and names(YEAR_WORD, first) and any(beside))
    remarks = are_flags(words) or mentions(REMARK, first) or len(set(words)) < 0.6 * len(words)
    if remarks if turned else any_date(first, worded=True):
        return 0
    return 1 + (len(set(words)) == len(words))


def _again(grid: Grid, i: int, head: int, gap: bool) -> bool:
    """Tell a further row of times from values near 2000. Two signs must agree."""
    row, parts = grid.rows[i], (filter(_has_values, grid.rows[k : k + 4]) for k in (i, head))
    words = (["".join(heading_of(line, worded=False).split()) for line in part] for part in parts)
    (corner, *below), (first, *above) = words
    signs = [
        gap,
        _run(row) > 2 and is_dated(row) or not any(map(is_number, row)),
        corner in ("", first),
        corner == first != "" or names(YEAR_WORD, corner) or mentions(headings.CONTINUED, corner),
        below[:1] == above[:1] not in ([""], [corner]),
    ]
    return bool(below) and not (grid.turned and _is_long(grid.rows[head])) and sum(signs) > 1


def titles(grid: Grid, axis: int) -> list[str]:
    """List what a table says of itself: the lines over it, the last first, and its corner."""
    rows = grid.columns_between(0, axis + 1).turn().rows if grid.turned else grid.rows
    said: list[str] = []
    for row in rows:
        cells = [cell for cell in row if cell]
        if len(cells) == 1 and not ASIDE.match(cells[0]):
            said.insert(0, cells[0])
        elif _has_values(cells):
            corner = grid.turned and not (any_date(cells[0], worded=True) or is_headed(cells[:1]))
            return [*said, cells[0] if corner and not names(ENTITY, cells[0]) else ""]
    return [*said, ""]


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
        elif date and not date.month:
            displaced[i] = " ".join(grid.rows[i][j] for j in parts).strip()
    if labels == grid.column(axis):
        return grid, {}
    if parts:
        where = " and ".join(map(grid.column_name, parts))
        notes.append(f"Joined the years in {grid.column_name(axis)} with {where}.")
    for k in set(under.values()).difference(above):  # the year's own row is spent
        labels[k] = ""
    changed = {axis: labels} | dict.fromkeys(parts, [""] * len(labels))
    columns = (changed.get(j) or grid.column(j) for j in range(grid.width))
    return replace(grid, rows=list(zip(*columns, strict=True))), displaced


def _part(cell: str, kind: str = "") -> str:
    """Write a quarter, month, week or day as it follows a year. A bare number needs its kind."""
    text = plain(cell) if len(cell) < 20 else ""
    if kind and text.isdecimal():
        return kind + text
    date = any_date(f"2000 {_ROMAN.get(text.lower(), text)}")
    if not (date and date.month) or date.day or re.match(r"(?i)[hks]\d|m[1-9](?![012])", text):
        return ""  # S1 and M2 are more often names
    return f"Q{date.month // 3}" if date.months == 3 else f"M{date.month}"


def _part_columns(grid: Grid, axis: int, rows: Sequence[int]) -> dict[int, str]:
    """Find the columns that divide the years: quarters, months with or without days, or weeks."""
    found: dict[str, int] = {}
    first = any_date(grid.rows[rows[0]][axis], True, True)
    if not first or first.month or wording(grid.rows[rows[0]][axis]):
        return {}
    for j in range(max(axis - 3, 0), min(axis + (4 if grid.turned else 200), grid.width)):
        cells = sample(grid.rows[i][j] for i in rows)
        if j == axis or len(cells) < 2:
            continue
        heading = next((row[j] for row in reversed(grid.rows[: rows[0]]) if row[j]), "")
        written = [part[0] for cell in cells if (part := _part(cell))]
        if 3 * len(written) >= 2 * len(cells):
            found.setdefault(written[0], j)
        elif all(cell.isdecimal() and len(cell) < 3 for cell in cells):
            found = {kind: j for kind, word in PARTS.items() if names(word, heading)} | found
    kinds = next((each for each in ("M-", "W", "M", "Q") if set(each) <= set(found)), "")
    return {found[kind]: kind for kind in kinds}

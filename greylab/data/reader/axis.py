"""Find the years in a grid, and turn them into an index."""

import re
from collections import Counter
from collections.abc import Sequence
from enum import IntEnum
from itertools import islice, pairwise

import pandas as pd

from greylab.data.reader.dates import Date, any_date, read_dates, to_index, wording
from greylab.data.reader.grid import Grid
from greylab.data.reader.headings import (
    CODE,
    DERIVED,
    ENTITY,
    STEP,
    YEAR_WORD,
    hints_at_time,
    mentions,
    names,
)
from greylab.data.reader.numbers import flag, is_gap, is_number

_SAMPLE = 100  # cells of a line that are looked at to judge it
_MISTYPED = re.compile(r"\d\w{2,5}\W?|[\d/.-]+")


class Evidence(IntEnum):
    """How surely a line of cells holds the years."""

    NONE = 0
    RANGE = 1  # whole numbers of the right size
    HEADING = 2  # a heading such as "year", over cells that do not look like years
    WORDED = 3  # labels that differ by a year, such as "2022 Population"
    PATTERN = 4  # dates, or whole numbers of the right size in even steps
    BOTH = 5


def _sample(line: Sequence[str]) -> list[str]:
    return list(islice(filter(None, dict.fromkeys(line)), _SAMPLE))


def _heading(cells: Sequence[str]) -> str:
    """Give the last cell before the first date or number."""
    first = next((k for k, c in enumerate(cells) if is_number(c) or any_date(c, worded=True)), 0)
    return cells[first - 1] if first else ""


def _named(cells: Sequence[str]) -> bool:
    return any(names(YEAR_WORD, cell) for cell in cells if cell[:1].isalpha())


def is_headed(line: Sequence[str]) -> bool:
    cells = _sample(line)
    heading = _heading(cells)
    return _named(cells) or hints_at_time(heading) or names(STEP, heading)


def evidence(line: Sequence[str]) -> Evidence:
    cells = _sample(line)
    named, heading = _named(cells), _heading(cells)
    hinted = hints_at_time(heading) or heading == "ds"
    # Five digits are a date only where the heading says so: "Deaths in year" does not.
    serial = hinted and bool(re.search(r"(?i)date|日期|^ds$", heading))
    dates, every, worded, others, written, marked = [], [], [], 0, False, False
    for cell in cells:
        if date := any_date(cell, named or serial):
            dates.append(date.year)
            written = written or not is_number(cell)
            marked = marked or bool(flag(cell))
        elif is_number(cell):
            others += 1
            if others > 5 + len(dates):
                break
        elif date := any_date(cell, worded=True):
            worded.append((wording(cell), date))
        every += [date.year] if date else []
    if len(dates) < 2 or len(dates) < 3 * others or len(worded) > 3 * len(dates):
        coded = mentions(CODE, heading) and re.search(r"[A-Z][-_]?\d{4}", cells[-1])
        if others <= len(worded) / 3 and not coded and _in_step(worded, dates, named):
            return Evidence.WORDED
        if len(dates) < 2 or len(dates) < 3 * others:
            below = cells and not names(YEAR_WORD, cells[-1])
            return Evidence.HEADING if named and below else Evidence.NONE
    if named:
        return Evidence.BOTH if max(dates) >= 1000 else Evidence.HEADING
    dates = every if len(worded) <= len(dates) else dates
    steps = [b - a for a, b in pairwise(sorted(set(dates)))]
    ordered = dates in (sorted(dates), sorted(dates, reverse=True))
    yearly = 2 * steps.count(1) > len(steps) and (ordered or 4 * steps.count(1) > 3 * len(steps))
    if hinted and min(dates) >= 1000 and (written or yearly or ordered and not others):
        return Evidence.BOTH
    # The years of a long table come round again, as values seldom do.
    again = len(steps) > 1 and len(line) >= 2 * len(cells) and not others and len(set(steps)) == 1
    sure = written or yearly or again or (marked and ordered and not others)
    return Evidence.PATTERN if sure else Evidence.RANGE


def _in_step(worded: Sequence[tuple[str, Date]], years: Sequence[int], named: bool) -> bool:
    """Say whether labels run through time, rather than merely hold four digits."""
    runs: dict[str, list[tuple[int, int]]] = {}
    for words, date in worded:
        runs.setdefault(words, []).append((date.year, date.month or 0))
    longest = max(runs.values(), key=len, default=[])
    if len(longest) < 2:  # 2008 Beijing, 2012 London, 2016 Rio
        longest = [time for run in runs.values() for time in run]
        if len(longest) + len(years) < (2 if named else 4) or len(set(longest)) < len(longest):
            return False
        longest = sorted({*longest, *((year, 0) for year in years)}) if years else longest
    ordered = longest in (sorted(longest), sorted(longest, reverse=True))
    close = all(abs(b[0] - a[0]) <= 30 for a, b in pairwise(sorted(longest)))
    return len(set(longest)) > 1 and close and (ordered or len(longest) > 3)


def find_years(grid: Grid, years: str | None) -> tuple[Grid, int | None]:
    """Return the grid, turned so that the years run down it, and the column that holds them."""
    if years == "none":
        return grid, None
    found = []
    for way in ("down", "across"):
        if years in (None, way):
            view = grid if way == "down" else grid.rows_between(0, 200).turn()
            lines = [view.column(j) for j in range(min(view.width, 200))]
            marks = list(map(evidence, lines))
            mark = max(marks)
            j = _finest(lines, [j for j, each in enumerate(marks) if each == mark], view.turned)
            # Uneven numbers may be years only if they come before the other series.
            if mark != Evidence.RANGE or years or _leads(view, j):
                found.append((mark, view, j))
    if len(found) == 2 and (outer := _outer(*found)) is not None:
        found = [found[outer]]
    best = max((mark for mark, _, _ in found), default=Evidence.NONE)
    places = [(view, j) for mark, view, j in found if mark == best]
    if best == Evidence.NONE:
        if years:
            raise ValueError(f'No years run {years}. Write them like 2019, or pass years="none".')
        return grid, _repeated_steps(grid)
    if best == Evidence.HEADING:
        places = [max(places, key=lambda place: len(_dated(place[0].column(place[1]), True)))]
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
    return (grid.turn() if view.turned else grid), j


def _dated(line: Sequence[str], headed: bool = False) -> list[int]:
    return [k for k, cell in enumerate(line[:200]) if any_date(cell, headed, worded=True)]


def _finest(lines: Sequence[Sequence[str]], tied: Sequence[int], turned: bool) -> int:
    """Take the first of equally likely columns, or a later one that gives its months or days."""
    first = lines[tied[0]]
    for j in [] if turned or len(tied) > 20 else tied[1:]:
        pairs = set(zip(first, lines[j], strict=True))
        dates = [(any_date(a, True), any_date(b, True)) for a, b in islice(pairs, _SAMPLE)]
        agree = sum(bool(a and b and a.year == b.year and b.month) for a, b in dates)
        if 2 * agree > len(dates) and len(set(lines[j])) > len(set(first)):
            return j
    return tied[0]


def _outer(down: tuple[Evidence, Grid, int], across: tuple[Evidence, Grid, int]) -> int | None:
    """Of a column and a row that both look like years, pick the one on the edge of the table.

    The other lies among the values, or after them.
    """
    marks, (j, i) = (down[0], across[0]), (down[2], across[2])
    if min(marks) < Evidence.WORDED or (Evidence.BOTH in marks and marks[0] != marks[1]):
        return None
    rows, columns = _dated(down[1].column(j)), _dated(across[1].column(i))
    if marks[0] == Evidence.BOTH and i in rows:
        return 0
    if not (rows and columns) or (j > columns[0]) == (i > rows[0]):
        return None
    if j > columns[0]:
        return 1 if marks[0] <= marks[1] < Evidence.BOTH or j in columns else None
    return 0


def _leads(grid: Grid, j: int) -> bool:
    rows = [row for row in grid.rows[:_SAMPLE] if is_number(row[j])]
    before = any(is_number(cell) for row in rows for cell in row[:j])
    return not before and any(is_number(cell) for row in rows for cell in row[j + 1 :])


def _repeated_steps(grid: Grid) -> int | None:
    """Find a column such as t or ds that counts 1, 2, 3 again for each series of a long table."""
    header = next(row for row in grid.rows if any(row))
    for j, cell in enumerate(header[:200]):
        if cell and names(STEP, cell) and grid.width > 2:
            cells = [each for each in grid.column(j) if each][1:]
            steps = {int(each) for each in cells if each.isdecimal() and len(each) < 5}
            counted = len(steps) == len(set(cells)) > 1 and len(cells) >= 1.5 * len(steps)
            keyed = any(names(ENTITY, each) for each in header)
            if counted and (keyed or min(steps) <= 1 and max(steps) <= len(steps)):
                return j
    return None


def has_numbers(row: Sequence[str], axis: int) -> bool:
    return any(is_number(cell) for j, cell in enumerate(row) if cell and j != axis)


def counts_up(cells: Sequence[str]) -> bool:
    """Say whether the cells are 1, 2, 3 and so on, or count from 0."""
    return any(all(cell == str(k) for k, cell in enumerate(cells, start)) for start in (0, 1))


def dated_rows(grid: Grid, axis: int) -> list[int]:
    """List the rows from the first that has a year and a number to the last.

    A row with a mistyped year or mistyped numbers is listed too, so that it is refused later.
    """
    labels = grid.column(axis)
    headed = is_headed(labels)
    numbered = [i for i, row in enumerate(grid.rows) if has_numbers(row, axis)]
    if len(numbered) > 2 and any_date(labels[numbered[1]]):
        cells = [cell for cell in grid.rows[numbered[0]] if cell]
        numbered = numbered[counts_up(cells) :]  # a row that numbers the columns
    dates = read_dates([labels[i] for i in numbered], headed)
    dated = _without_asides(grid, axis, [i for i, d in zip(numbered, dates, strict=True) if d])
    unread = [i for i, date in zip(numbered, dates, strict=True) if not date]
    filled = dated + [i for i in unread if _is_mistyped(labels[i])]
    bare = {i for i, label in enumerate(labels) if any_date(label, headed)}.difference(numbered)
    if not filled:
        if unread:
            raise _not_a_year(grid, unread[-1], axis)
        return sorted(bare)
    if any(date and date.year >= 1000 for date in dates):  # then 1 is the number of a footnote
        bare = {i for i in bare if any_date(labels[i])}
    # Y2019F, which holds no number, gives the flags of Y2019.
    taken = {date: labels[i] for i, date in zip(numbered, dates, strict=True)}
    bare = {i for i in bare if taken.get(any_date(labels[i], headed), labels[i]) == labels[i]}
    columns = [j for j in range(grid.width) if any(is_number(grid.rows[i][j]) for i in dated)]
    columns = [j for j in columns if j != axis]
    first = _reach(grid, columns, bare, min(filled), -1)
    last = _reach(grid, columns, bare, max(filled), 1)
    unlabelled = [i for i in unread if not re.search(r"[^\W\d]|%", labels[i])]
    return sorted(i for i in {*filled, *bare, *unlabelled} if first <= i <= last)


def _is_mistyped(label: str) -> bool:
    ends = re.fullmatch(r"(\d{4})[-/](\d{4})", label)  # 2010-2020 heads a change or an average
    return bool(_MISTYPED.fullmatch(label)) and not (ends and abs(int(ends[2]) - int(ends[1])) > 1)


def _without_asides(grid: Grid, axis: int, rows: list[int]) -> list[int]:
    """Leave out a lone label such as "Growth 2022" among others that are alike."""
    words = {label: wording(label) for label in {grid.rows[i][axis] for i in rows}}
    counts = Counter(words.values())
    usual, most = max(counts.items(), key=lambda item: item[1], default=("", 0))
    asides = {
        label
        for label, text in words.items()
        if text and counts[text] == 1 < most and (mentions(DERIVED, text) or usual and grid.turned)
    }
    rows = [i for i in rows if grid.rows[i][axis] not in asides]
    if len(rows) > 2 and rows[-1] > rows[-2] + 1:  # a numbered footnote may mention a year
        last, before = grid.rows[rows[-1]], grid.rows[rows[-2]]
        beside = any(is_number(a) and is_number(b) for a, b in zip(last, before, strict=True))
        return rows if beside or is_number(last[axis]) else rows[:-1]
    return rows


def _reach(grid: Grid, columns: Sequence[int], dated: set[int], end: int, step: int) -> int:
    """Move one end of the table out over rows that have a year, and text in place of numbers."""
    for i in range(end + step, len(grid.rows) if step > 0 else -1, step):
        if i not in dated and any(grid.rows[i]):
            break
        if not all(is_gap(grid.rows[i][j]) for j in columns):
            end = i
    return end


def one_frequency(grid: Grid, axis: int, body: list[int], notes: list[str]) -> list[int]:
    """Where years, quarters and months share a column, keep the rows of the longest period."""
    dates = read_dates([grid.rows[i][axis] for i in body], is_headed(grid.column(axis)))
    periods = {3: "quarters", 6: "half-years", 1: "months"}
    kinds = {d: "days" if d.day else periods[d.months] if d.month else "years" for d in dates if d}
    counts = Counter(kinds.values())
    yearly = len({date.year for date in kinds}) == len(kinds) and "quarters" not in counts
    if len(counts) < 2 or yearly or set(counts) == {"months", "days"}:
        return body
    enough = (kind for kind in ("years", "half-years", "quarters") if counts[kind] >= 3)
    kept = next(enough, counts.most_common(1)[0][0])
    others = " and ".join(kind for kind in counts if kind != kept)
    notes.append(
        f"Took the {kept}, and left out the {others} listed with them. "
        f"To read those, save them without the {kept}."
    )
    return [i for i, date in zip(body, dates, strict=True) if not date or kinds[date] == kept]


def read_index(grid: Grid, axis: int, body: Sequence[int], notes: list[str]) -> pd.Index:
    """Label the rows `body`. In a long table the labels repeat."""
    dates = read_dates([grid.rows[i][axis] for i in body], is_headed(grid.column(axis)), notes)
    if None in dates:
        raise _not_a_year(grid, body[dates.index(None)], axis)
    index = to_index([date for date in dates if date])
    return index.rename("k") if index.min() == 1 and index.max() < 1700 else index


def _not_a_year(grid: Grid, i: int, j: int) -> ValueError:
    return ValueError(
        f"Cell {grid.cell_name(i, j)} should be a year or a date. Write it like 2019, 2019Q1 or "
        f'2019-03-31, or pass years="none" if {grid.column_name(j)} does not hold the years.'
    )

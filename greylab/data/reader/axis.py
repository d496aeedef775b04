"""Find the years in a grid, and turn them into an index."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from enum import IntEnum
from itertools import islice, pairwise

import pandas as pd

from greylab.data.reader import headings
from greylab.data.reader.dates import Date, any_date, month_number, read_dates, to_index, wording
from greylab.data.reader.grid import AS_GIVEN, Doubt, Grid, listed, quoted, sample
from greylab.data.reader.headings import DERIVED, STEP, YEAR_WORD, hints_at_time, mentions, names
from greylab.data.reader.numbers import counts_up, flag, has_numbers, is_gap, is_number, plain

_PART_OF_YEAR = re.compile(
    r"(?i)\bjan\w*\.? ?(-|–|to) ?(?!dec)[a-z]{3}|ytd|to date|半年|前.季度|1[-—~]\d+月"
)
_MISTYPED = re.compile(r"\d\w{2,5}\W?|(?!\d{4}[-/]\d{4}$)[\d/.-]+")
_PACKED = re.compile(r"(19|20)\d\d([1-5]|\.?(0\d|1[0-3])|[01]\d[0-3]\d)")
_TOTAL = re.compile(r"\d{4}([-/. ]?M?(13|00)(\.0)?|[- ]?Q?[05])")  # a year, numbered as a part
_WHOLE_YEAR = re.compile(r"(?i)annu|year|jahr|total|av(era)?ge?|mean|13|[年计計]")
SPAN = re.compile(r"(\d{4}) ?(?:[-–—/~～]|to) ?(\d\d|\d{4})(?!\d)")
_IN_TURN = re.compile(
    r"(?i).*\d.*|[ivx]+|(mon|tue|wed|thu|fri|sat|sun)\w*|spring|summer|autumn|fall|winter"
    r"|first|second|third|.*[一二三四五六七八九十春夏秋冬][年月日天周季期次]?度?|(周|星期)日"
)
_Line = tuple["Evidence", Grid, int]  # a column that may hold the years


class Evidence(IntEnum):
    """How surely a line of cells holds the years."""

    NONE = 0
    RANGE = 1  # whole numbers of the right size
    HEADING = 2  # a heading such as "year", over cells that do not look like years
    WORDED = 3  # labels that differ by a year, such as "2022 Population"
    PATTERN = 4  # dates, or whole numbers of the right size in even steps
    BOTH = 5


def heading_of(line: Sequence[str], worded: bool = True) -> str:
    """Give the last word before a line's first date or number."""
    pairs = pairwise(["", *filter(None, line)])
    return next((word for word, c in pairs if is_number(c) or any_date(c, worded=worded)), "")


def _named(cells: Sequence[str]) -> bool:
    return any(names(YEAR_WORD, cell) for cell in cells if cell[:1].isalpha())


def _packed(cells: Sequence[str]) -> bool:
    """Recognise dates such as 202001 with no heading: all are valid, and many steps are equal."""
    numbers = [plain(cell).removesuffix(".0") for cell in cells if is_number(cell)]
    numbers = numbers[:-1] if len(numbers) > 12 else numbers  # the last may be a total
    if len(numbers) < 3 or not all(map(_PACKED.fullmatch, numbers)):
        return False
    parts = [(int(c[:4]), int(c[4:].lstrip(".")[:2]) * (3 if len(c) == 5 else 1)) for c in numbers]
    steps = Counter(12 * (b[0] - a[0]) + b[1] - a[1] for a, b in pairwise(sorted(parts)))
    even = 3 * max(steps.values()) > len(numbers) or min(map(len, numbers)) == 8
    return even and not mentions(headings.CODE, heading_of(cells))


def is_headed(line: Sequence[str]) -> bool:
    """Say whether any number in the line may be a date."""
    cells = sample(line)
    heading = heading_of(cells)
    return _named(cells) or hints_at_time(heading) or names(STEP, heading) or _packed(cells)


def evidence(line: Sequence[str]) -> Evidence:
    counts, cells = Counter(line), sample(line)
    named, heading = _named(cells), heading_of(cells)
    hinted = hints_at_time(heading) or heading == "ds"
    # Other numbers are dates only where the heading says so, which "Deaths in year" does not.
    headed = named or bool(hinted and re.search(r"(?i)date|日期|^ds$", heading)) or _packed(cells)
    if any(any_date(cell) and not is_number(cell) for cell in cells[:12]):
        headed = False  # "Month" over dates and then values is the frequency of a series
    values = all(is_number(cell) and not any_date(cell, headed) for cell in cells[1:12])
    tried = cells[:12] if values else cells  # a line that opens with values holds no times
    found = {c: date for c in tried if (date := any_date(c, headed, worded=not is_number(c)))}
    weight = sum(counts[cell] for cell in found)
    others = sum(counts[cell] for cell in tried if cell not in found and is_number(cell))
    bare = [cell for cell in found if any_date(cell, headed)]
    worded = [(wording(cell), date) for cell, date in found.items() if not any_date(cell, headed)]
    years = [found[cell].year for cell in (found if len(worded) <= len(bare) else bare)]
    if weight >= 3 * others and (len(bare) < 2 or len(worded) > 3 * len(bare)):
        coded = mentions(headings.CODE, heading) and re.search(r"[A-Z][-_]?\d{4}", cells[-1])
        if not coded and _in_step(worded, [found[cell].year for cell in bare], named):
            return Evidence.WORDED
    if len(bare) < 2 or weight < 3 * others:
        return Evidence.HEADING if named and not names(YEAR_WORD, cells[-1]) else Evidence.NONE

    steps = [b - a for a, b in pairwise(sorted(set(years)))]
    ordered = years in (sorted(years), sorted(years, reverse=True))
    if named:
        return Evidence.BOTH if any(1000 <= year <= 2200 for year in years) else Evidence.HEADING
    yearly = 2 * steps.count(1) > len(steps) and (ordered or 4 * steps.count(1) > 3 * len(steps))
    sure = yearly or not all(map(is_number, bare)) or _packed(cells)
    if ordered and not others:
        # The years of a long table come round again, as values seldom do.
        again = len(steps) > 1 and weight >= 2 * len(bare) and len(set(steps)) == 1
        sure = sure or again or any(map(flag, bare))
    if not sure:
        return Evidence.RANGE
    return Evidence.BOTH if hinted and min(years) >= 1000 else Evidence.PATTERN


def is_dated(line: Sequence[str]) -> bool:
    """Say whether a line needs no heading to be taken for times."""
    if (mark := evidence(line)) != Evidence.RANGE:
        return mark >= Evidence.PATTERN
    # The uneven years of a yearbook are round ones, censuses, and the latest few.
    found = [date.year for cell in line[:100] if (date := any_date(cell))]
    years = sorted(set(found))
    steps = {b - a for a, b in pairwise(years)}
    if list(dict.fromkeys(found)) not in (years, years[::-1]) or max(steps, default=99) > 30:
        return False
    odd = [y for y in years[1:-1] if y % 5 and y - 1 not in years and y + 1 not in years]
    again = len(set(Counter(found).values())) == 1 and len(found) > len(years)
    return again or (len(years) > 2 and steps <= {5, 10}) or (len(years) > 3 and not odd)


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
    if years == "none" or (not years and len(grid.rows) == 1 and is_number(grid.rows[0][0])):
        return grid, None
    found = []
    for way in ("down", "across"):
        if years in (None, way):
            view = grid if way == "down" else grid.rows_between(0, 200).turn()
            lines = [view.column(j) for j in range(min(view.width, 200))]
            marks = [evidence(_without_stray_word(view, j, line)) for j, line in enumerate(lines)]
            mark = max(marks)
            j, *tied = (j for j, each in enumerate(marks) if each == mark)
            if way == "down":
                j = next((k for k in tied[:20] if _divides(lines[k], lines[j])), j)
            # Uneven numbers may be years only if they come before the other series.
            if mark != Evidence.RANGE or years or _leads(view, j):
                found.append((mark, view, j))
    found = _outer(*found) if len(found) == 2 else found
    best = max((mark for mark, _, _ in found), default=Evidence.NONE)
    places = [(view, j) for mark, view, j in found if mark == best]
    if best == Evidence.NONE:
        if years:
            other = ("years", "down" if years == "across" else "across", "instead")
            raise Doubt(f"No years run {years}. Write them like 2019.", other)
        return grid, _repeated_steps(grid)
    if best <= Evidence.HEADING:
        places = [(view, j) for _, view, j in found if is_dated(view.column(j))] or places
    if best == Evidence.HEADING:
        places = [max(places, key=lambda place: len(_dated(place[0].column(place[1]), True)))]
        line = places[0][0].column(places[0][1])
        if not years and not _dated(line, True) and in_turn(sample(line)[1:]):
            return grid, None  # months or days without their year
    view, j = places[0]
    if len(places) == 2 or not (years or best > Evidence.RANGE or is_dated(view.column(j))):
        where = {"across" if view.turned else "down": view.column_name(j) for view, j in places}
        ways = [("years", way, f"for {line}") for way, line in where.items()]
        ways += [("years", "none", "for data")] * (best == Evidence.RANGE)
        raise Doubt(f"The numbers in {' or '.join(where.values())} could be years or data.", *ways)
    return (grid.turn() if view.turned else grid), j


def _without_stray_word(grid: Grid, j: int, line: list[str]) -> list[str]:
    """Drop a word such as "Year" that heads a row of years, and so stands over a column too."""
    for i, (word, cell) in enumerate(pairwise(line[:20])):
        if word and names(YEAR_WORD, word) and any_date(cell, True) and not is_dated(line[i + 1 :]):
            row = ["" if each == word else each for each in grid.rows[i + 1]]
            over = {grid.rows[i][k] for k in _dated(row, is_headed(row))[:3]}
            if over <= {"", word} and evidence(row) >= Evidence.RANGE:
                return line[i + 1 :]
    return line


def _dated(line: Sequence[str], headed: bool = False) -> list[int]:
    return [k for k, cell in enumerate(line[:200]) if any_date(cell, headed, worded=True)]


def _divides(fine: Sequence[str], coarse: Sequence[str]) -> bool:
    """Say whether one column gives the months or days of the years in another."""
    pairs = list(dict.fromkeys(zip(fine, coarse, strict=True)))[:100]
    dates = [(any_date(a, True), any_date(b, True)) for a, b in pairs]
    agree = sum(bool(a and b and a.year == b.year and a.month) for a, b in dates)
    return 2 * agree > len(dates) and fine[-1][4:5] != "." and len(set(fine)) > len(set(coarse))


def _outer(down: _Line, across: _Line) -> list[_Line]:
    """Of a column and a row that both look like years, drop one that lies among the values."""
    (mark, grid, j), (rival, turned, i) = down, across
    rows, columns = _dated(grid.column(j)), _dated(turned.column(i))
    alike = mark == rival or Evidence.BOTH not in (mark, rival)
    if not (alike and min(mark, rival) >= Evidence.WORDED and rows and columns):
        return [down, across]
    if (mark == Evidence.BOTH and i in rows) or (i > rows[0] and j <= columns[0]):
        return [down]
    after = j > columns[0] and i <= rows[0] and (mark <= rival < Evidence.BOTH or j in columns)
    return [across] if after else [down, across]


def _leads(grid: Grid, j: int) -> bool:
    rows = [row for row in grid.rows[:100] if is_number(row[j])]
    before = any(is_number(cell) for row in rows for cell in row[:j])
    return not before and any(is_number(cell) for row in rows for cell in row[j + 1 :])


def _repeated_steps(grid: Grid) -> int | None:
    """Find a column such as t or ds that counts 1, 2, 3 again for each series of a long table."""
    header = next(row for row in grid.rows if any(row))
    for j, cell in enumerate(header[:200]):
        if cell and names(STEP, cell) and grid.width > 2:
            cells = [each for each in grid.column(j) if each][1:]
            steps = [int(each) for each in cells if each.isdecimal() and len(each) < 5]
            again = len(cells) == len(steps) >= 1.5 * len(set(steps)) > 3
            rising = 2 * sum(b - a == 1 for a, b in pairwise(steps)) > len(steps)
            keyed = any(names(headings.ENTITY, each) for each in header) and steps == sorted(steps)
            if again and (rising or keyed):
                return j
    return None


def in_turn(labels: Sequence[str]) -> bool:
    """Say whether labels could be those of successive points, as "Week 1" or "March" are."""
    sample = labels[:100]
    return 2 * sum(bool(_IN_TURN.fullmatch(c) or month_number(c)) for c in sample) >= len(sample)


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
    read = _without_summaries(labels, dict(zip(numbered, dates, strict=True)))
    dated = _without_asides(grid, axis, [i for i, date in read.items() if date])
    unread = [i for i, date in read.items() if not date]
    filled = dated + [i for i in unread if _MISTYPED.fullmatch(labels[i])]
    # Of the rows with no number, 1 may be a footnote, and Y2019F gives the flags of Y2019.
    headed = headed and not any(date and date.year >= 1000 for date in dates)
    taken = {date: labels[i] for i, date in zip(numbered, dates, strict=True)}
    rest = {i: any_date(labels[i], headed) for i in set(range(len(labels))) - set(numbered)}
    bare = {i for i, date in rest.items() if date and taken.get(date, labels[i]) == labels[i]}
    if not filled:
        return unread[-1:] or sorted(bare)
    columns = {j for i in dated for j, cell in enumerate(grid.rows[i]) if is_number(cell)} - {axis}
    # Next to the table, a row with a year and text in place of numbers belongs to it.
    walls = [-1, *(i for i, row in enumerate(grid.rows) if any(row) and i not in bare), len(labels)]
    top, bottom = walls[walls.index(min(filled)) - 1], walls[walls.index(max(filled)) + 1]
    texts = (i for i in bare if not all(is_gap(grid.rows[i][j]) for j in columns))
    ends = [i for i in (*filled, *texts) if top < i < bottom]
    unlabelled = [i for i in unread if re.fullmatch(r"[^\w%]*(\d[^\w%]*)*|\w+-\d\d", labels[i])]
    return sorted({*filled, *bare, *unlabelled}.intersection(range(min(ends), max(ends) + 1)))


def _without_summaries(labels: list[str], dates: dict[int, Date | None]) -> dict[int, Date | None]:
    """Drop the spans that sum up plain years, and the years that come again beside them."""
    spans = {i: span for i in dates if (span := SPAN.search(labels[i]))}
    years = {i: d.year for i, d in dates.items() if d and not d.month and i not in spans}
    counts = Counter(years.values())
    once = [i for i in years if counts[years[i]] == 1]
    if not spans or len(once) < 2 or len(spans) > 2 * len(once) or len(years) > len(counts) + 3:
        return dates
    # A span is a point of the series only if it takes its turn, and covers no two other points.
    starts = [int(spans[i][1]) if i in spans else years[i] for i in sorted({*spans, *years})]
    limits = (sorted([int(s[1]), int(s[1][: 4 - len(s[2])] + s[2])]) for s in spans.values())
    apart = all(sum(a <= year <= b for year in counts) < 2 for a, b in islice(limits, 100))
    if apart and sorted(set(starts)) in (starts, starts[::-1]):
        return dates
    nearest = {years[i]: i for i in sorted(years, key=lambda i: -abs(i - once[0]))}
    dropped = {*spans, *years}.difference(nearest.values())
    return {i: date for i, date in dates.items() if i not in dropped}


def _without_asides(grid: Grid, axis: int, rows: list[int]) -> list[int]:
    """Leave out a lone label such as "Growth 2022" among others that are alike."""
    words = {label: wording(label) for label in {grid.rows[i][axis] for i in rows}}
    counts = Counter(words.values())
    usual, most = max(counts.items(), key=lambda item: item[1], default=("", 0))
    lone = [label for label, text in words.items() if text and counts[text] == 1 < most]
    asides = {label for label in lone if mentions(DERIVED, words[label]) or usual and grid.turned}
    partial = {label for label in words if _PART_OF_YEAR.search(label)}
    if 2 * len(partial) < sum(len(label) < 6 for label in words):
        asides |= partial
    rows = [i for i in rows if grid.rows[i][axis] not in asides]
    if len(rows) > 2 and rows[-1] > rows[-2] + 1:  # a numbered footnote may mention a year
        last, before = grid.rows[rows[-1]], grid.rows[rows[-2]]
        beside = any(is_number(a) and is_number(b) for a, b in zip(last, before, strict=True))
        return rows if beside or is_number(last[axis]) else rows[:-1]
    return rows


def one_frequency(
    grid: Grid, axis: int, body: list[int], displaced: Mapping[int, str], notes: list[str]
) -> list[int]:
    """Where years, quarters and months share a column, keep the rows of the longest period."""
    labels = grid.column(axis)
    dates = dict(zip(body, read_dates([labels[i] for i in body], is_headed(labels)), strict=True))
    if totals := {i: labels[i] for i in body if not dates[i] and _TOTAL.fullmatch(labels[i])}:
        notes.append(f"Skipped, as they stand for whole years: {listed(totals.values())}.")
        body = [i for i in body if i not in totals] or body
    found = filter(None, dates.values())
    periods = {3: "quarters", 6: "half-years", 1: "months"}
    kinds = {d: "days" if d.day else periods[d.months] if d.month else "years" for d in found}
    counts = Counter(kinds.values())
    yearly = len({date.year for date in kinds}) == len(kinds) and all(d.months == 1 for d in kinds)
    if len(counts) < 2 or yearly or set(counts) == {"months", "days"}:
        return body
    # A word stands for a whole year only if some year has all its months or quarters beside it.
    lengths = Counter(d.year for d in kinds if d.month for _ in range(d.months))
    whole = {i: d.year for i, d in dates.items() if d and not d.month and d.year in lengths}
    words = {i: displaced.get(i) or wording(labels[i]) for i in whole}
    sure = {words[i] for i in whole if lengths[whole[i]] > 11 or _WHOLE_YEAR.search(words[i])}
    for i, word in words.items():
        if word not in sure and (word or lengths[whole[i]] == 11):
            said = f"{quoted(word)} in {grid.row_name(i)} is not a known month or quarter."
            raise ValueError(f"{said} Write it like Apr or Q2.")
    enough = (kind for kind in ("years", "half-years", "quarters") if counts[kind] >= 3)
    kept = next(enough, counts.most_common(1)[0][0])
    others = " and ".join(kind for kind in counts if kind != kept)
    said = f"Took the {kept}, and left out the {others} listed with them."
    notes.append(f"{said} To read those, save them without the {kept}.")
    return [i for i in body if not (date := dates[i]) or kinds[date] == kept]


def read_index(grid: Grid, axis: int, body: Sequence[int], notes: list[str]) -> pd.Index:
    """Label the rows `body`. In a long table the labels repeat."""
    dates = read_dates([grid.rows[i][axis] for i in body], is_headed(grid.column(axis)), notes)
    if None in dates:
        said = f"Cell {grid.cell_name(body[dates.index(None)], axis)} should be a year or a date."
        remedies = [] if any(dates) else [AS_GIVEN]
        raise Doubt(f"{said} Write it like 2019, 2019Q1 or 2019-03-31.", *remedies)
    index = to_index([date for date in dates if date])
    return index.rename("k") if index.min() == 1 and index.max() < 1700 else index

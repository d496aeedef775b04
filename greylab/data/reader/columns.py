"""Tell the columns of values from the rest, and say what was left out."""

import re
from collections.abc import Sequence
from itertools import pairwise

from greylab.data.reader.axis import Evidence, evidence
from greylab.data.reader.dates import Date, any_date, read_dates
from greylab.data.reader.grid import Doubt, Frame, Grid, note, quoted
from greylab.data.reader.headings import COUNTER, STEP, YEAR_WORD, hints_at_time, names
from greylab.data.reader.keys import Key
from greylab.data.reader.names import label_rows
from greylab.data.reader.numbers import are_flags, counts_up, is_gap, is_missing, is_number, marked

_NO_MEASURE = re.compile(
    r"(?i)(\w+ ){0,2}(code|id|flags?|footnotes?)|notes?|status|decimals|source year|.*(代码|コード)"
)
_FLAGS = re.compile(r"(obs )?(flags?|status)( codes)?", re.IGNORECASE)


def framed(grid: Grid, axis: int | None, body: list[int], start: int, notes: list[str]) -> Frame:
    """Find the columns of numbers in the rows `body`, and their headings before row `start`."""
    columns = _numeric_columns(grid, body, axis)
    frame = Frame(grid, axis, body, label_rows(grid, start, columns, axis), columns, notes)
    if grid.delimiter in (",", " "):
        _check_alignment(frame)
    return frame


def _numeric_columns(grid: Grid, body: Sequence[int], axis: int | None) -> list[int]:
    """List the columns in which at least half of the filled cells are numbers."""
    others = [j for j in range(grid.width) if j != axis]
    rest = {j: [i for i in body if not is_number(grid.rows[i][j])] for j in others}
    words = {j: [i for i in rest[j] if not is_gap(grid.rows[i][j])] for j in others}
    columns = [j for j in others if len(body) - len(rest[j]) >= max(len(words[j]), 1)]
    if grid.turned and axis is not None:  # a number over the years belongs to a title
        columns = [j for j in columns if j > axis] or columns
    if columns:
        return columns
    if cell := next((grid.cell_name(words[j][0], j) for j in others if words[j]), ""):
        said = f"Found no series: cell {cell} is not a number."
        raise ValueError(f"{said} Write each number in its own cell without units.")
    raise Doubt("Found no numbers beside the years.", ("years", "none", "if those are the data"))


def _check_alignment(frame: Frame) -> None:
    """Refuse rows whose numbers have slipped, as 1,200 does between commas if it is not quoted."""
    grid, axis, header = frame.grid, frame.axis, frame.header
    file = grid.turn() if grid.turned else grid
    rows, top = file.rows, file.top + 1
    lines = frame.columns if grid.turned else frame.body
    heading = ([] if axis is None else [axis]) if grid.turned else header[-1:]
    if grid.delimiter == " ":
        odd = [i for i in heading + lines if _length(rows[i]) not in (0, _length(rows[lines[0]]))]
        if odd and (_length(rows[lines[0]]) > 1 or odd != heading):
            said = f"Rows {lines[0] + top} and {odd[0] + top} have different numbers of cells"
            raise ValueError(f"{said} between spaces. Use tabs or commas, and mark gaps NA.")
    elif heading:
        usual = max(_length(rows[i]) for i in (heading if grid.turned else header))
        if odd := [i for i in lines if any(map(is_number, rows[i][usual:]))]:
            said = f"Row {odd[0] + top} has more cells than the header in row {heading[0] + top}."
            raise ValueError(f'{said} Name every column, and write 1,200 as 1200 or "1,200".')


def _length(row: Sequence[str]) -> int:
    return max((j + 1 for j, cell in enumerate(row) if cell), default=0)


def measures(frame: Frame, keys: Sequence[Key], groups: Sequence[str]) -> list[int]:
    """Drop the columns that number the rows, repeat the years or describe a long table's series."""
    grid, axis = frame.grid, frame.axis
    columns = [j for j in frame.columns if all(j != key.column for key in keys)] or frame.columns
    dates = [] if axis is None else read_dates(frame.cells(axis), True)
    kept = []
    for j in columns:
        cells, name = frame.cells(j), "".join(grid.rows[i][j] for i in frame.header)
        counter = names(COUNTER, name) or names(STEP, name)
        leads = j == columns[0] and (axis is None or j < axis)
        steps = (counter and leads) or (len(cells) > 3 and (counter or (leads and not dates)))
        if (steps and counts_up(cells)) or (dates and _repeats(name, cells, dates, bool(keys))):
            continue
        timed = (not name or names(YEAR_WORD, name)) and any(map(any_date, cells[:20]))
        if axis is not None and timed and evidence([name, *cells]) >= Evidence.PATTERN:
            if j == columns[-1] and name:
                continue
            both = f"{grid.column_name(axis)} and {grid.column_name(j)}"
            raise ValueError(f"There are different years in {both}. Keep one table in a sheet.")
        if keys and not grid.turned:
            said = {(group, cell) for group, cell in zip(groups, cells, strict=True) if cell}
            fixed = len(said) == len({group for group, _ in said}) < sum(map(bool, cells))
            if fixed or (counter and leads) or names(_NO_MEASURE, name):
                continue
        kept.append(j)
    return kept or (columns[-1:] if keys else columns)


def _repeats(name: str, cells: Sequence[str], dates: Sequence[Date | None], long: bool) -> bool:
    """Say whether a column gives the years again: by an era, in another calendar, or as 2019.5."""
    timed = hints_at_time(name) and len(cells) > 2 and not counts_up(cells)
    pairs = zip(cells[:20], dates, strict=False)
    if any(date and not is_number(cell) and any_date(cell, True) == date for cell, date in pairs):
        return True
    gaps = []
    for cell, date in zip(cells, dates, strict=True):
        again = any_date(re.sub(r"[.,]\d+$", "", cell) if long else cell, timed)
        if again and date and (timed or again.year == date.year):
            gaps.append(date.year - again.year)
        elif not (timed or (long and is_gap(cell))):
            return False
    eras = sorted(set(gaps))  # each is many years after the last
    return not timed or 0 < 2 * len(eras) <= len(gaps) and all(b > a + 9 for a, b in pairwise(eras))


def note_skipped(frame: Frame, body: Sequence[int], keys: Sequence[Key]) -> None:
    grid, axis, header, columns = frame.grid, frame.axis, frame.header, frame.columns
    used_rows, used_columns = {*body, *header}, {*columns, axis, *(key.column for key in keys)}
    trimmed, skipped, unused, flags = [], [], [], []
    for i in (i for i, row in enumerate(grid.rows) if any(row) and i not in used_rows):
        row, label = grid.rows[i], "" if axis is None else grid.rows[i][axis]
        if any_date(label) and all(is_gap(row[j]) for j in columns):
            trimmed += [] if body[0] < i < body[-1] else [label]
        elif i - 1 in used_rows and are_flags([row[j] for j in columns]):
            flags += [(row[j], i - 1, j) for j in columns if row[j]]
        else:
            skipped.append(f"{grid.row_name(i)} ({quoted(label or next(filter(None, row)))})")
    for j in sorted(set(range(grid.width)) - used_columns):
        if first := next(filter(None, (grid.rows[i][j] for i in (*header, *body))), ""):
            unused.append(f"{grid.column_name(j)} ({quoted(first)})")
        if names(_FLAGS, frame.heading(j)):
            flags += [(grid.rows[i][j], i, j) for i in body if not is_missing(grid.rows[i][j])]
    note(frame.notes, "Kept the values that have a flag beside them:", marked(grid, flags))
    note(frame.notes, "Skipped as titles, labels or notes:", skipped)
    note(frame.notes, "Trimmed from the ends, where every value is missing:", trimmed)
    note(frame.notes, "Skipped, as they hold no series:", unused)

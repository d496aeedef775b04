"""Find the table in a grid: its time axis, its keys and its values, among titles and notes."""

import re
from collections import Counter
from collections.abc import Sequence

import pandas as pd

from greylab.data.reader.axis import (
    Evidence,
    counts_up,
    dated_rows,
    evidence,
    find_years,
    one_frequency,
    read_index,
)
from greylab.data.reader.blocks import blocks, spelt_out, title
from greylab.data.reader.dates import any_date, ticks
from greylab.data.reader.grid import Grid, check_points, listed, quoted
from greylab.data.reader.headings import COUNTER, STEP, YEAR_WORD, names
from greylab.data.reader.keys import Key, column_keys, find_keys, label_keys, row_names
from greylab.data.reader.names import column_names, label_rows, series_names
from greylab.data.reader.numbers import is_gap, is_missing, is_number, note_marks, read_columns
from greylab.data.reader.timeline import in_order, joined, spread
from greylab.data.reader.undated import successive, undated_rows

_ASIDE = re.compile(
    r"(\w+ ){0,2}(code|id|flags?|footnotes?)|notes?|status|decimals|source year|.*(代码|コード)",
    re.IGNORECASE,
)
_FLAGS = re.compile(r"(obs )?(flags?|status)( codes)?", re.IGNORECASE)


def find_table(
    grid: Grid, years: str | None, decimal: str | None, notes: list[str]
) -> pd.DataFrame:
    grid, axis = find_years(grid, years)
    if axis is None:
        return in_order(*_undated_table(grid, years, decimal, notes), notes)
    tables, long = {}, False
    for block, j in blocks(grid, axis):
        table, keyed = _dated_table(block, j, decimal, notes)
        place = block.column_name(j) if block.left else block.row_name(0)
        tables[f"{place}, {block.row_name(0)}" if block.left and block.top else place] = table
        table.attrs["title"] = ": ".join(
            filter(None, [title(block, j), table.attrs.get("measure")])
        )
        long = long or keyed
    table = in_order(joined(tables, notes) if len(tables) > 1 else table, long, notes)
    table.attrs.clear()
    notes[:] = dict.fromkeys(notes)
    return table


def _dated_table(
    grid: Grid, axis: int, decimal: str | None, notes: list[str]
) -> tuple[pd.DataFrame, bool]:
    grid, displaced = spelt_out(grid, axis, notes)
    dated = dated_rows(grid, axis)
    body = one_frequency(grid, axis, dated, notes)
    index = read_index(grid, axis, body, notes)
    if grid.turned:
        notes.append(f"The years run across {grid.column_name(axis)}.")
    columns = _numeric_columns(grid, body, axis)
    header = label_rows(grid, dated[0], columns, axis)
    _check_alignment(grid, body, header, columns, axis)

    times = ticks(index)
    candidates = column_keys(grid, body, header, columns, axis, times)
    keys = find_keys([*candidates, *label_keys(grid, body, axis, displaced)], times)
    groups = row_names(keys) if keys else [""] * len(body)
    if len(set(groups)) == len(groups) > 1:
        raise ValueError(
            f"The table has only one point for each of {listed(map(quoted, groups), 3)}. "
            'A series needs one thing at several times. If these are one series, pass years="none".'
        )
    columns = _measures(grid, body, header, columns, axis, keys, groups)
    _note_skipped(grid, dated, header, columns, keys, axis, notes)
    kept = _once_each(grid, body, columns, axis, index, groups, notes)
    if grid.turned or any(key.column is None for key in keys):
        kept = _without_lone_points(kept, groups, notes)
    body, groups = [body[k] for k in kept], [groups[k] for k in kept]
    return _values(grid, body, header, columns, index[kept], groups, keys, decimal, notes)


def _undated_table(
    grid: Grid, years: str | None, decimal: str | None, notes: list[str]
) -> tuple[pd.DataFrame, bool]:
    grid, body = undated_rows(grid)
    notes.append("Read no years, so the points are numbered from 1 in the order given.")
    columns = _numeric_columns(grid, body, None)
    header = label_rows(grid, body[0], columns, None)
    _check_alignment(grid, body, header, columns, None)
    if not years:
        body = successive(grid, body, header, columns, notes)

    times = range(len(body))
    candidates = column_keys(grid, body, header, columns, None, times)
    keys = find_keys([key for key in candidates if len(set(key.cells)) < len(body)], times)
    groups = row_names(keys) if keys else [""] * len(body)
    seen: Counter[str] = Counter()
    steps = []
    for group in groups:
        seen[group] += 1
        steps.append(seen[group])
    check_points(max(steps))
    columns = _measures(grid, body, header, columns, None, keys, groups)
    _note_skipped(grid, body, header, columns, keys, None, notes)
    index = pd.Index(steps, name="k")
    return _values(grid, body, header, columns, index, groups, keys, decimal, notes)


def _values(
    grid: Grid,
    body: Sequence[int],
    header: Sequence[int],
    columns: Sequence[int],
    index: pd.Index,
    groups: Sequence[str],
    keys: Sequence[Key],
    decimal: str | None,
    notes: list[str],
) -> tuple[pd.DataFrame, bool]:
    """Read the numbers as a column for each series, and say whether the table was long."""
    values = read_columns(grid, body, column_names(grid, header, columns, notes), decimal, notes)
    if len(set(groups)) == 1:
        return pd.DataFrame(values, index=index, dtype=float).dropna(axis=1, how="all"), False
    table = spread(values, index, groups)
    pairs = [(pair[0], pair[1]) for pair in table.columns]
    table.columns = pd.Index(series_names(pairs, grid.turned))
    if len(values) == 1 and not grid.turned:
        table.attrs["measure"] = next(iter(values))
    by = [
        quoted(key.heading) if key.heading else grid.column_name(key.column)
        for key in keys
        if key.column is not None
    ]
    notes.append(f"Made {table.shape[1]:,} series, told apart by {listed(by) or 'their labels'}.")
    return table, True


def _numeric_columns(grid: Grid, body: Sequence[int], axis: int | None) -> list[int]:
    """List the columns in which at least half of the filled cells are numbers."""
    columns, words = [], []
    for j in range(grid.width):
        if j != axis:
            rest = [i for i in body if not is_number(grid.rows[i][j])]
            text = [i for i in rest if not is_gap(grid.rows[i][j])]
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


def _measures(
    grid: Grid,
    body: Sequence[int],
    header: Sequence[int],
    columns: list[int],
    axis: int | None,
    keys: Sequence[Key],
    groups: Sequence[str],
) -> list[int]:
    """Drop the columns that number the rows, repeat the years or describe a long table's series."""
    columns = [j for j in columns if all(j != key.column for key in keys)] or columns
    dates = [any_date(grid.rows[i][axis], True) for i in body] if axis is not None else []
    kept = []
    for j in columns:
        cells = [grid.rows[i][j] for i in body]
        name = "".join(grid.rows[i][j] for i in header)
        counter = names(COUNTER, name) or names(STEP, name)
        if counts_up(cells):
            leads = j == columns[0] and (axis is None or j < axis)
            if (counter and leads) or (len(cells) > 3 and (counter or (leads and not dates))):
                continue
        years = (re.sub(r"\.\d+$", "", cell) if keys else cell for cell in cells)
        if dates and all(
            b and (a := any_date(year)) and a.year == b.year
            for year, b in zip(years, dates, strict=True)
        ):
            continue
        timed = (not name or names(YEAR_WORD, name)) and any(map(any_date, cells[:20]))
        if axis is not None and timed and evidence([name, *cells]) >= Evidence.PATTERN:
            if j == columns[-1] and name:
                continue
            raise ValueError(
                f"There are different years in {grid.column_name(axis)} and "
                f"{grid.column_name(j)}. Keep one table in a file or sheet."
            )
        if keys and not grid.turned:
            said = {(group, cell) for group, cell in zip(groups, cells, strict=True) if cell}
            fixed = len(said) == len({group for group, _ in said}) < sum(map(bool, cells))
            first = counter and j == columns[0] and name != "n"
            if fixed or first or names(_ASIDE, name):
                continue
        kept.append(j)
    return kept or (columns[-1:] if keys else columns)


def _once_each(
    grid: Grid,
    body: Sequence[int],
    columns: Sequence[int],
    axis: int,
    index: pd.Index,
    groups: Sequence[str],
    notes: list[str],
) -> list[int]:
    """List the places in `body` to keep, so that no series has two values at one time."""
    first: dict[tuple[str, int], int] = {}
    clashes: dict[str, tuple[int, int]] = {}
    copies = []
    for k, point in enumerate(zip(groups, ticks(index), strict=True)):
        if (other := first.setdefault(point, k)) != k:
            if all(grid.rows[body[k]][j] in ("", grid.rows[body[other]][j]) for j in columns):
                copies.append(grid.row_name(body[k]))
            else:
                clashes.setdefault(groups[k], (other, k))
    if 4 * len(clashes) > len(set(groups)):
        one, other = next(iter(clashes.values()))
        cells = " and ".join(grid.cell_name(body[k], axis) for k in (one, other))
        raise ValueError(
            f"{index[one]} comes twice, in cells {cells}, and no label tells the two apart. "
            'Correct one, or add a label that names each series, or pass years="none" to '
            "number the points in the order given."
        )
    if clashes:
        said = (f"{quoted(group)} ({index[k]})" for group, (k, _) in clashes.items())
        notes.append(f"Left out the series that have two values at one time: {listed(said)}.")
    if copies:
        notes.append(f"Skipped, as they repeat a point: {listed(copies)}.")
    return [k for k in first.values() if groups[k] not in clashes]


def _without_lone_points(kept: list[int], groups: Sequence[str], notes: list[str]) -> list[int]:
    """Leave out a heading such as "Change, 2023", which gives each series a single point."""
    sizes = Counter(groups[k] for k in kept)
    lone = [group for group, size in sizes.items() if size == 1]
    if not 0 < len(lone) < len(sizes):
        return kept
    notes.append(f"Skipped, as they hold one time only: {listed(map(quoted, lone))}.")
    return [k for k in kept if sizes[groups[k]] > 1]


def _note_skipped(
    grid: Grid,
    body: Sequence[int],
    header: Sequence[int],
    columns: Sequence[int],
    keys: Sequence[Key],
    axis: int | None,
    notes: list[str],
) -> None:
    used_rows, used_columns = {*body, *header}, {*columns, axis, *(key.column for key in keys)}
    trimmed, skipped = [], []
    flags: dict[str, list[tuple[int, int]]] = {}
    for i, row in enumerate(grid.rows):
        if i in used_rows or not any(row):
            continue
        empty = all(is_gap(row[j]) for j in columns)
        if axis is not None and empty and any_date(row[axis]):
            if not body[0] < i < body[-1]:
                trimmed.append(row[axis])
        elif axis is None and all(map(is_missing, row)):
            trimmed.append(grid.row_name(i))
        elif axis is not None and i - 1 in used_rows and _holds_flags(row, axis):
            for j in columns:
                if row[j]:
                    flags.setdefault(row[j], []).append((i - 1, j))
        else:
            first = row[axis] if axis is not None and row[axis] else next(filter(None, row))
            skipped.append(f"{grid.row_name(i)} ({quoted(first)})")
    for j in range(1, grid.width):
        if j not in used_columns and header and names(_FLAGS, grid.rows[header[-1]][j]):
            for i in body:
                if not is_missing(grid.rows[i][j]):
                    flags.setdefault(grid.rows[i][j], []).append((i, j))
    note_marks(grid, "Kept the values that have a flag beside them", flags, notes)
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


def _holds_flags(row: Sequence[str], axis: int) -> bool:
    marks = [cell for j, cell in enumerate(row) if cell and j != axis]
    return bool(marks) and all(re.fullmatch(r"[a-zA-Z*]{1,3}", cell) for cell in marks)

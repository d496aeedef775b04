"""Name the series from the labels that stand before their numbers."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from greylab.data.reader.dates import any_date
from greylab.data.reader.grid import Grid, note, quoted
from greylab.data.reader.headings import ASIDE, REMARK, YEAR_WORD, mentions
from greylab.data.reader.headings import names as is_heading
from greylab.data.reader.keys import filled_down, is_coded
from greylab.data.reader.numbers import counts_up, has_numbers, is_missing, is_number

_TITLE = re.compile(r"(series )?(title|name|description|libellé):?|指标名称", re.IGNORECASE)
_ISSUED = re.compile(r"release|updat|publish|download|extract|更新|发布", re.IGNORECASE)


def label_rows(grid: Grid, start: int, columns: Sequence[int], axis: int | None) -> list[int]:
    """Choose the rows before `start` that name the columns."""
    rows, sides = grid.rows, [""] * start if axis is None else grid.column(axis)
    above = [i for i in range(start) if not all(is_missing(rows[i][j]) for j in columns)]

    def distinct(chosen: list[int]) -> int:
        return len({tuple(rows[i][j] for i in chosen) for j in columns})

    if grid.turned:
        # Label columns, such as country, indicator and their codes. Take those that tell the
        # series apart. A single series takes them all.
        words = [i for i in above if not all(is_number(rows[i][j]) for j in columns)] or above
        dressed = axis is not None and _is_dressed(grid, start, axis)
        words = [i for i in words if not re.search(r"(?i)code$|代码", sides[i])] or words
        if dressed:
            said = [i for i in words if not mentions(REMARK, sides[i])] or words
            words = sorted(said, key=lambda i: is_coded(sides[i], [rows[i][j] for j in columns]))
        chosen: list[int] = []
        for i in words:
            unnamed = dressed and not all(any(rows[k][j] for k in chosen) for j in columns)
            tells = distinct([*chosen, i]) > distinct(chosen)
            if len(columns) == 1 or tells or (chosen and unnamed):
                chosen.append(i)
        return sorted(chosen) or words[:1]

    def complete(chosen: list[int]) -> bool:
        filled = all(any(rows[i][j] for i in chosen) for j in columns)
        return filled and distinct(chosen) == len(columns)

    # A row that starts with "year" and names every column is the header, even over a row of units.
    for i in reversed(above[-3:]):
        if is_heading(YEAR_WORD, sides[i]) and complete([i]):
            return [i]
    if axis is not None:
        # Facts about the series may stand over them, a row for each. Only a title is a name.
        if titles := [i for i in above if _TITLE.fullmatch(sides[i]) and complete([i])]:
            return titles[:1]
        above = [
            i
            for i in above
            if not _ISSUED.search(sides[i])
            and not all(any_date(rows[i][j]) and not is_number(rows[i][j]) for j in columns)
            and not (sides[i].isdigit() and counts_up(list(filter(None, rows[i]))))
        ]
    # Otherwise take the nearest row, and those over it while it holds only parts of names.
    chosen = above[-1:]
    for i in reversed(above[-3:-1]):
        stacked = is_heading(YEAR_WORD, sides[i]) or (len(columns) > 1 and complete([i]))
        if i + 1 == chosen[0] and (stacked or not complete(chosen)):
            chosen.insert(0, i)
    return chosen


def _is_dressed(grid: Grid, start: int, axis: int) -> bool:
    """Say whether the headings from `start` on are more than a run of plain dates.

    Under plain dates the first label names a series even if it is a code. Code written for
    version 0.1 looks the series up by that name.
    """
    labels = [row[axis] for row in grid.rows[start:] if has_numbers(row, axis)]
    return any(not any_date(label) or re.match(r"[A-Z]\d|\d+/\d+/\d\d$", label) for label in labels)


def series_names(pairs: Sequence[tuple[str, str]], turned: bool) -> list[str]:
    """Name the series of a long table by group and measure, or by group if that is enough."""
    alone = len({measure for measure, _ in pairs}) == 1 and not turned
    found: dict[str, None] = {}
    for measure, group in pairs:
        parts = [group] if alone and not group.startswith("from row ") else [group, measure]
        name = ": ".join(filter(None, parts[::-1] if turned else parts)) or measure
        while name in found:
            name += "'"
        found[name] = None
    return list(found)


def column_names(
    grid: Grid, header: Sequence[int], columns: Sequence[int], notes: list[str]
) -> dict[int, str]:
    """Give each column a name of its own."""
    labels = [[" ".join(grid.rows[i][j].split()) for i in header] for j in columns]
    # In "province, country" the wider label comes last, and a blank before it is truly blank.
    narrow = (a[1:] == b[1:] != [] and "" != a[0] != b[0] != "" for a, b in pairwise(labels))
    merged = not (grid.turned and any(narrow))
    given, parts = {}, [""] * len(header)
    for j, cells in zip(columns, labels, strict=True):
        # A merged heading is stored in its first cell only, and stands for the blanks after it.
        first = next((k for k, cell in enumerate(cells) if cell and merged), 0)
        parts = parts[:first] + cells[first:]
        given[j] = ": ".join(filter(None, parts))
    if grid.turned and len(set(given.values())) < len(given):
        given = _under_headings(grid, given)
    taken: dict[str, int] = {}
    for j, label in given.items():
        name = label or ("value" if len(columns) == 1 else grid.column_name(j))
        while name in taken:
            name += f" ({grid.column_name(j)})"
        taken[name] = j
    made_up = (quoted(name) for name, j in taken.items() if name != given[j])
    note(notes, "Named the series that had no name of their own:", made_up)
    return {j: name for name, j in taken.items()}


def _under_headings(grid: Grid, labels: dict[int, str]) -> dict[int, str]:
    """Where labels come again, add the heading over each group of rows, or else its total."""
    counts = Counter(labels.values())
    lines = [list(filter(None, line)) for line in grid.turn().rows]
    short = {j: line for j, line in enumerate(lines) if len(line) in (1, 2) and j not in labels}
    lone = {j: line[0] for j, line in short.items() if not any(map(is_missing, line))}
    heads = {j: text for j, text in lone.items() if text not in counts and not ASIDE.match(text)}
    if not any(min(labels) < j < max(labels) for j in heads):
        opener = next(label for label in labels.values() if counts[label] > 1)
        heads = {j: labels[j] for j in labels if labels.get(j + 1) == opener}
    groups = filled_down([heads.get(j, "") for j in range(grid.width)])
    alike = 4 * len(counts) < 3 * len(labels)  # so many labels come again that all get a heading
    under = [j for j in labels if groups[j] and j not in heads and (alike or counts[labels[j]] > 1)]
    whole = labels | {j: f"{groups[j]}: {labels[j]}" for j in under}
    return whole if len(set(whole.values())) == len(labels) else labels

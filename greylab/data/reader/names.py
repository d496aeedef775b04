"""Name the series from the labels that stand before their numbers."""

import re
from collections.abc import Sequence

from greylab.data.reader.axis import YEAR_WORD
from greylab.data.reader.grid import Grid, listed, quoted
from greylab.data.reader.numbers import is_missing, is_number, plain


def label_rows(grid: Grid, start: int, columns: Sequence[int], axis: int | None) -> list[int]:
    """Choose the rows before `start` that name the columns."""
    rows = grid.rows
    above = [i for i in range(start) if not all(is_missing(rows[i][j]) for j in columns)]

    def distinct(chosen: list[int]) -> int:
        return len({tuple(rows[i][j] for i in chosen) for j in columns})

    if grid.turned:
        # Label columns, such as country, indicator and their codes. Take those that tell the
        # series apart. A single series takes them all.
        words = [i for i in above if not all(is_number(rows[i][j]) for j in columns)] or above
        if axis is not None:
            words = [i for i in words if not re.search(r"(?i)code$|代码", rows[i][axis])] or words
        chosen: list[int] = []
        for i in words:
            if len(columns) == 1 or distinct([*chosen, i]) > distinct(chosen):
                chosen.append(i)
        return chosen or words[:1]

    def complete(chosen: list[int]) -> bool:
        filled = all(any(rows[i][j] for i in chosen) for j in columns)
        return filled and distinct(chosen) == len(columns)

    def headed(i: int) -> bool:
        return axis is not None and YEAR_WORD.fullmatch(plain(rows[i][axis])) is not None

    # A row that starts with "year" and names every column is the header, even over a row of units.
    for i in reversed(above[-3:]):
        if headed(i) and complete([i]):
            return [i]
    # Otherwise take the nearest row, and those over it while it holds only parts of names.
    chosen = above[-1:]
    for i in reversed(above[-3:-1]):
        stacked = headed(i) or (len(columns) > 1 and complete([i]))
        if i + 1 == chosen[0] and (stacked or not complete(chosen)):
            chosen.insert(0, i)
    return chosen


def column_names(
    grid: Grid, header: Sequence[int], columns: Sequence[int], notes: list[str]
) -> dict[int, str]:
    """Give each column a name of its own."""
    names: dict[int, str] = {}
    taken, made_up = set(), []
    parts = [""] * len(header)
    for j in columns:
        cells = [" ".join(grid.rows[i][j].split()) for i in header]
        # A merged heading is stored in its first cell only, and stands for the blanks after it.
        parts = [
            cell or (parts[k] if not any(cells[:k]) and any(cells[k:]) else "")
            for k, cell in enumerate(cells)
        ]
        label = ": ".join(filter(None, parts))
        name = base = label or ("value" if len(columns) == 1 else grid.column_name(j))
        if name in taken:
            name = f"{base} ({grid.column_name(j)})"
        while name in taken:
            name += "'"
        if name != label:
            made_up.append(quoted(name))
        names[j] = name
        taken.add(name)
    if made_up:
        notes.append(f"Named the series that had no name of their own: {listed(made_up)}.")
    return names

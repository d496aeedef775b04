"""A rectangle of cells that can say where each one was in the file."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import pandas as pd

MAX_POINTS = 2_000
MAX_LINES = 20_000  # columns, and series
MAX_ROWS = 200_000  # a long table has a row for every point of every series
MAX_CELLS = 2_000_000
_MOST_VALUES = 5 * MAX_CELLS  # spreading a sparse long table adds missing values
COPY_LESS = "Copy only the table you need to a new file."
AS_GIVEN = "years", "none", "to number the points in the order given"  # a `Doubt`'s remedy


@dataclass(frozen=True)
class Grid:
    """Cells as stripped text. A turned grid has the file's columns as its rows."""

    rows: Sequence[Sequence[str]]
    delimiter: str | None = None
    turned: bool = False
    top: int = 0  # where a part stands in the whole
    left: int = 0
    sheets: Sequence[str] = ()  # those of its workbook, with its own first

    @classmethod
    def padded(cls, rows: list[list[str]], delimiter: str | None = None) -> "Grid":
        width = max(map(len, rows), default=0)
        check_size(len(rows), width)
        if not any(map(any, rows)):
            raise ValueError("The file or sheet is empty. Choose one that holds numbers.")
        return cls([row + [""] * (width - len(row)) for row in rows], delimiter)

    @property
    def width(self) -> int:
        return len(self.rows[0])

    def turn(self) -> "Grid":
        rows = list(zip(*self.rows, strict=True))
        return replace(self, rows=rows, turned=not self.turned, top=self.left, left=self.top)

    def rows_between(self, start: int, stop: int) -> "Grid":
        return replace(self, rows=self.rows[start:stop], top=self.top + start)

    def columns_between(self, start: int, stop: int) -> "Grid":
        return replace(self, rows=[row[start:stop] for row in self.rows], left=self.left + start)

    def block(self, cells: str) -> "Grid":
        """Cut out a block such as "A5:H20", whole columns such as "A:H", or rows such as "5:20"."""
        corner = r"([A-Z]{0,3})([1-9]\d{0,6})?"
        found = re.fullmatch(f"{corner}:{corner}", re.sub(r"[\s$]", "", str(cells)).upper())
        if not found or not (found[1] and found[3] or found[2] and found[4]):
            raise ValueError(f'cells must name two corners, such as "A5:H20", not {cells!r}.')
        top, bottom = sorted([int(found[2] or 1), int(found[4] or MAX_ROWS)])
        left, right = sorted([column_number(found[1] or "A"), column_number(found[3] or "ZZZZ")])
        part = self.rows_between(top - 1, bottom).columns_between(left - 1, right)
        if not any(map(any, part.rows)):
            raise ValueError(f"The cells {cells} are empty. The sheet fills {self.address}.")
        return part

    @property
    def address(self) -> str:
        return f"{self.place(0, 0)}:{self.place(len(self.rows) - 1, self.width - 1)}"

    def preview(self) -> str:
        """Show the first rows as a spreadsheet does, under letters and beside numbers."""
        rows = {self.top + i + 1: row[:8] for i, row in enumerate(self.rows[:6])}
        cut = {i: [quoted(cell, 14)[1:-1] for cell in row] for i, row in rows.items()}
        letters = [_letters(self.left + j) for j in range(min(self.width, 8))]
        with pd.option_context("display.unicode.east_asian_width", True):
            return pd.DataFrame.from_dict(cut, "index", columns=letters).to_string()

    def column(self, j: int) -> list[str]:
        return [row[j] for row in self.rows]

    def row_name(self, i: int) -> str:
        return f"column {_letters(self.top + i)}" if self.turned else f"row {self.top + i + 1}"

    def column_name(self, j: int) -> str:
        return f"row {self.left + j + 1}" if self.turned else f"column {_letters(self.left + j)}"

    def place(self, i: int, j: int) -> str:
        """Give a cell's address as a spreadsheet shows it."""
        row, column = (self.top + i, self.left + j)[:: -1 if self.turned else 1]
        return f"{_letters(column)}{row + 1}"

    def cell_name(self, i: int, j: int) -> str:
        return f"{self.place(i, j)} ({quoted(self.rows[i][j])})"


@dataclass
class Frame:
    """Where one table lies in a grid. Its times run down the column `axis`, if it has any."""

    grid: Grid
    axis: int | None
    body: list[int]
    header: list[int]
    columns: list[int]
    notes: list[str]

    def cells(self, j: int) -> list[str]:
        return [self.grid.rows[i][j] for i in self.body]

    def heading(self, j: int) -> str:
        return next(filter(None, (self.grid.rows[i][j] for i in reversed(self.header))), "")


class Doubt(ValueError):
    """A fault in a reading. Each remedy is an argument, its value, and when that is right."""

    def __init__(self, cause: str, *remedies: tuple[str, str, str]) -> None:
        super().__init__(cause)
        self.remedies = remedies


class Number(str):
    """A cell that a workbook stores as a number, so that its point is surely a decimal point."""

    __slots__ = ()


def check_size(height: int, width: int) -> None:
    if height > MAX_ROWS or width > MAX_LINES or height * width > MAX_CELLS:
        raise ValueError(
            f"The cells reach at least row {height:,} and column {width:,}. The limits are "
            f"{MAX_POINTS:,} points a series, {MAX_ROWS:,} rows, {MAX_LINES:,} columns and "
            f"{MAX_CELLS:,} cells. {COPY_LESS}"
        )


def check_points(count: int) -> None:
    if count > MAX_POINTS:
        said = f"The series have {count:,} points, and the limit is {MAX_POINTS:,}."
        raise ValueError(f"{said} Keep only the most recent ones.")


def check_spread(times: int, series: int) -> None:
    if series > MAX_LINES or times * series > _MOST_VALUES:
        raise ValueError(
            f"The table has {series:,} series over {times:,} times. The limits are {MAX_LINES:,} "
            f"series and {_MOST_VALUES:,} values, missing or not. Keep only the series you need."
        )


def sample(cells: Iterable[str]) -> list[str]:
    """Take the first hundred different cells, which are enough to judge a line by."""
    return list(filter(None, dict.fromkeys(cells)))[:100]


def quoted(text: str, most: int = 60) -> str:
    return repr(text if len(text) <= most else text[: most - 1] + "…")


def listed(items: Iterable[object], most: int = 8) -> str:
    """Join items for a sentence, counting those that would make it too long."""
    words = [str(item) for item in items]
    rest = f" and {len(words) - most:,} more" if len(words) > most else ""
    return ", ".join(words[:most]) + rest


def note(notes: list[str], what: str, items: Iterable[object]) -> None:
    """Say what was done to some things, if there are any."""
    if things := listed(items):
        notes.append(f"{what} {things}.")


def column_number(letters: str) -> int:
    return sum((ord(letter) - ord("@")) * 26**k for k, letter in enumerate(reversed(letters)))


def _letters(j: int) -> str:
    return (_letters(j // 26 - 1) if j >= 26 else "") + chr(ord("A") + j % 26)

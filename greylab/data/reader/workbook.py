"""Read the cells of an xlsx, xls or ods workbook."""

import io
import math
import re
from collections.abc import Iterator
from contextlib import contextmanager

from greylab.data.reader.expansion import check_totals, check_xls, check_zip
from greylab.data.reader.grid import Grid, Number, check_size, listed, quoted
from greylab.data.reader.layout import find_table
from greylab.data.reader.numbers import is_gap, is_number

_ZIP = b"PK\x03\x04"
_XLS = b"\xd0\xcf\x11\xe0"
_FRONT_MATTER = re.compile(
    r"(?i)content|cover|note|summary|structure|meta|index|read ?me|目录|说明"
)


def is_workbook(data: bytes) -> bool:
    """Go by the contents, because exports often carry the wrong extension."""
    return data.startswith((_ZIP, _XLS))


def sheet_names(data: bytes) -> list[str]:
    with _explained():
        return _opened(data).visible


def read_grid(data: bytes, sheet: str | int | None, notes: list[str]) -> Grid:
    with _explained():
        book = _opened(data)
    names = book.visible
    if sheet is None:
        name = _data_sheet(book) if len(names) > 1 else (names or book.names or [""])[0]
        if others := [quoted(other) for other in names if other != name]:
            notes.append(f"Read the sheet {quoted(name)}. Pass sheet= for {listed(others)}.")
    elif sheet in book.names:
        name = str(sheet)
    elif isinstance(sheet, int) and 0 <= sheet < len(names):
        name = names[sheet]
    else:
        raise ValueError(
            f"There is no sheet {sheet!r}. Pass sheet= one of {listed(map(quoted, names), 30)}."
        )
    return Grid.padded(_cells(book, name))


def _data_sheet(book: "_Book") -> str:
    """Take the first sheet that is mostly numbers or has dated series, or else the fullest."""
    counts, area = {}, 0
    for name in book.visible:
        rows = _cells(book, name)
        area += sum(map(len, rows))
        check_totals(area, 0)
        cells = [cell for row in rows[:200] for cell in row[:200] if not is_gap(cell)]
        counts[name] = numbers = sum(map(is_number, cells))
        if numbers < 2:
            continue
        if 2 * numbers > len(cells):
            return name
        try:
            table = find_table(Grid.padded(rows), None, None, [])
        except ValueError:
            continue
        if len(table) > 3 and table.index.name != "k":
            return name
        if not _FRONT_MATTER.search(name) and table.count().sum() >= len(cells) / 4:
            return name
    return max(
        counts, key=lambda name: (counts[name] > 1, not _FRONT_MATTER.search(name), counts[name])
    )


class _Calamine:
    def __init__(self, data: bytes) -> None:
        import python_calamine as calamine  # `import greylab` does not load it

        self.book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
        self.names = self.book.sheet_names
        self.visible = [
            sheet.name
            for sheet in self.book.sheets_metadata
            if sheet.typ == calamine.SheetTypeEnum.WorkSheet
            and sheet.visible == calamine.SheetVisibleEnum.Visible
        ]

    def values(self, name: str) -> list[list[object]]:
        sheet = self.book.get_sheet_by_name(name)
        if sheet.end:
            check_size(sheet.end[0] + 1, sheet.end[1] + 1)
        return [list(row) for row in sheet.to_python(skip_empty_area=False)]


class _Xlrd:
    """An xls that breaks the format's rules, as some database exports do."""

    def __init__(self, data: bytes) -> None:
        import xlrd

        self.book = xlrd.open_workbook(
            file_contents=data, logfile=io.StringIO(), on_demand=True, ragged_rows=True
        )
        self.names: list[str] = self.book.sheet_names()
        self.visible, area = [], 0
        for name in self.names:  # one at a time, as the sizes that they declare may be false
            sheet = self.book.sheet_by_name(name)
            area += sheet.nrows * sheet.ncols
            check_totals(area, 0)
            if not sheet.visibility:
                self.visible.append(name)

    def values(self, name: str) -> list[list[object]]:
        import xlrd

        def value(kind: int, stored: float) -> object:
            if kind == xlrd.XL_CELL_DATE and 1 <= stored < 2_958_466:
                return xlrd.xldate_as_datetime(stored, self.book.datemode)
            if kind == xlrd.XL_CELL_BOOLEAN:
                return bool(stored)
            return "" if kind == xlrd.XL_CELL_ERROR else stored

        sheet = self.book.sheet_by_name(name)
        rows = [[value(cell.ctype, cell.value) for cell in row] for row in sheet.get_rows()]
        check_totals(0, sum(len(cell) for row in rows for cell in row if isinstance(cell, str)))
        return rows


_Book = _Calamine | _Xlrd


def _opened(data: bytes) -> _Book:
    if data.startswith(_ZIP):
        check_zip(data)
        return _Calamine(data)
    check_xls(data)
    try:
        return _Calamine(data)
    except BaseException as error:
        if not _is_damage(error):
            raise
    return _Xlrd(data)


def _is_damage(error: BaseException) -> bool:
    """Tell a library's failure from our own refusal. A panic in Rust code is not an Exception."""
    failed = isinstance(error, Exception) or type(error).__name__ == "PanicException"
    return failed and type(error) is not ValueError and not isinstance(error, ImportError)


@contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except BaseException as error:
        if not _is_damage(error):
            raise
        raise ValueError(
            "The workbook is damaged or has a password. "
            "Open it in a spreadsheet program and save a plain copy as xlsx or CSV."
        ) from error


def _cells(book: _Book, name: str) -> list[list[str]]:
    with _explained():
        return [[_text(value) for value in row] for row in book.values(name)]


def _text(value: object) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool) and math.isfinite(value):
        return Number(repr(value).removesuffix(".0"))
    return str(value).strip()

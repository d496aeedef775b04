"""Read the cells of an xlsx, xls or ods workbook."""

import io
import math
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from greylab.data.reader.expansion import check_xls, check_zip
from greylab.data.reader.grid import Grid, Number, check_size, listed, quoted
from greylab.data.reader.numbers import is_number

_ZIP = b"PK\x03\x04"
_XLS = b"\xd0\xcf\x11\xe0"


def is_workbook(data: bytes) -> bool:
    """Go by the contents, because exports often carry the wrong extension."""
    return data.startswith((_ZIP, _XLS))


def sheet_names(data: bytes) -> list[str]:
    with _opened(data) as book:
        return _visible(book)


def read_grid(data: bytes, sheet: str | int | None, notes: list[str]) -> Grid:
    with _opened(data) as book:
        names = _visible(book)
        if sheet is None:
            for name in names:
                rows = _cells(book, name)
                if sum(is_number(cell) for row in rows[:200] for cell in row[:200]) > 1:
                    break
            else:
                name = (names or book.sheet_names)[0]
                rows = _cells(book, name)
            if others := [quoted(other) for other in names if other != name]:
                notes.append(f"Read the sheet {quoted(name)}. Pass sheet= for {listed(others)}.")
        elif sheet in book.sheet_names:
            rows = _cells(book, str(sheet))
        elif isinstance(sheet, int) and 0 <= sheet < len(names):
            rows = _cells(book, names[sheet])
        else:
            raise ValueError(
                f"There is no sheet {sheet!r}. Pass sheet= one of {listed(map(quoted, names), 30)}."
            )
    return Grid.padded(rows)


@contextmanager
def _opened(data: bytes) -> Iterator[Any]:
    from python_calamine import CalamineWorkbook  # `import greylab` does not load it

    try:
        (check_zip if data.startswith(_ZIP) else check_xls)(data)
        yield CalamineWorkbook.from_filelike(io.BytesIO(data))
    except BaseException as error:  # a panic in calamine's Rust code is not an Exception
        damaged = isinstance(error, Exception) or type(error).__name__ == "PanicException"
        if type(error) is ValueError or not damaged:
            raise
        raise ValueError(
            "The workbook is damaged or has a password. "
            "Open it in a spreadsheet program and save a plain copy as xlsx or CSV."
        ) from error


def _visible(book: Any) -> list[str]:
    from python_calamine import SheetTypeEnum, SheetVisibleEnum

    return [
        sheet.name
        for sheet in book.sheets_metadata
        if sheet.typ == SheetTypeEnum.WorkSheet and sheet.visible == SheetVisibleEnum.Visible
    ]


def _cells(book: Any, name: str) -> list[list[str]]:
    sheet = book.get_sheet_by_name(name)
    if sheet.end:
        check_size(sheet.end[0] + 1, sheet.end[1] + 1)
    return [[_text(value) for value in row] for row in sheet.to_python(skip_empty_area=False)]


def _text(value: object) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool) and math.isfinite(value):
        return Number(repr(value).removesuffix(".0"))
    return str(value).strip()

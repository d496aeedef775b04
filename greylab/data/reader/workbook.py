"""Read the cells of an xlsx, xls or ods workbook."""

import io
import math
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from typing import Any, TypeGuard

from greylab.data.reader.expansion import check_totals, check_xls, check_zip
from greylab.data.reader.grid import Grid, Number, check_size, listed, quoted
from greylab.data.reader.layout import find_table
from greylab.data.reader.numbers import is_gap, is_number

_ZIP = b"PK\x03\x04"
_XLS = b"\xd0\xcf\x11\xe0"
_FRONT = re.compile(r"(?i)content|cover|note|summary|structure|meta|index|read ?me|目录|说明")
_Rows = list[list[str]]
_Sheets = tuple[dict[str, bool], Callable[[str], _Rows]]  # whether each is visible, and its cells


def is_workbook(data: bytes | str) -> TypeGuard[bytes]:
    """Go by the contents, because exports often carry the wrong extension."""
    return isinstance(data, bytes) and data.startswith((_ZIP, _XLS))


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
        locked = re.search("(?i)password|encrypted", repr(error) + repr(error.__context__))
        raise ValueError(
            f"The workbook is {'protected' if locked else 'damaged, or protected'}. Open it in a "
            "spreadsheet program, remove any protection, and save a copy as xlsx or CSV."
        ) from error


def sheet_names(data: bytes) -> list[str]:
    return [name for name, visible in _opened(data)[0].items() if visible]


def read_grid(data: bytes, sheet: str | int | None, notes: list[str]) -> Grid:
    sheets, values = _opened(data)
    cells = _explained()(values)  # a sheet can prove damaged only once it is read
    names = [name for name in sheets if sheets[name]]
    if sheet is None:
        name = _data_sheet(names, cells) if len(names) > 1 else [*names, *sheets, ""][0]
    elif sheet in sheets:
        name = str(sheet)
    elif isinstance(sheet, int) and 0 <= sheet < len(names):
        name = names[sheet]
    else:
        raise ValueError(f"There is no sheet {sheet!r}. Choose {listed(map(quoted, names), 30)}.")
    if (others := [other for other in names if other != name]) and sheet is None:
        notes.append(f"Read the sheet {name!r}. Pass sheet= for {listed(map(quoted, others))}.")
    return replace(Grid.padded(cells(name)), sheets=[name, *others])


def _data_sheet(names: list[str], read: Callable[[str], _Rows]) -> str:
    """Take the first sheet that is mostly numbers or has dated series, or else the fullest."""
    ranks, area = {}, 0
    for name in names:
        rows, front = read(name), bool(_FRONT.search(name))
        check_totals(area := area + sum(map(len, rows)), 0)
        cells = [cell for row in rows[:200] for cell in row[:200] if not is_gap(cell)]
        numbers = sum(map(is_number, cells))
        ranks[name] = numbers > 1, not front, numbers
        if numbers > 1 and 2 * numbers > len(cells):
            return name
        with suppress(ValueError):
            table = find_table(Grid.padded(rows if numbers > 1 else []), None, None, [])
            full = not front and table.count().sum() >= len(cells) / 4
            if full or (len(table) > 3 and table.index.name != "k"):
                return name
    return max(ranks, key=ranks.__getitem__)


@_explained()
def _opened(data: bytes) -> _Sheets:
    import python_calamine as calamine  # `import greylab` does not load it

    (check_zip if data.startswith(_ZIP) else check_xls)(data)
    try:
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
    except BaseException as error:
        if data.startswith(_ZIP) or not _is_damage(error):
            raise
        return _opened_leniently(data)

    def values(name: str) -> _Rows:
        sheet = book.get_sheet_by_name(name)
        if sheet.end:
            check_size(sheet.end[0] + 1, sheet.end[1] + 1)
        return [list(map(_text, row)) for row in sheet.to_python(skip_empty_area=False)]

    shown = calamine.SheetTypeEnum.WorkSheet, calamine.SheetVisibleEnum.Visible
    return {each.name: (each.typ, each.visible) == shown for each in book.sheets_metadata}, values


def _opened_leniently(data: bytes) -> _Sheets:
    """Open an xls that breaks the format's rules, as some database exports do."""
    import xlrd

    lean = {"on_demand": True, "ragged_rows": True}
    book = xlrd.open_workbook(file_contents=data, logfile=io.StringIO(), **lean)
    sheets, area = {}, 0
    for sheet in map(book.sheet_by_name, book.sheet_names()):  # a declared size may be false
        check_totals(area := area + sheet.nrows * sheet.ncols, 0)
        sheets[sheet.name] = not sheet.visibility

    def value(cell: Any) -> str:
        if cell.ctype == xlrd.XL_CELL_DATE and 1 <= cell.value < 2_958_466:
            return str(xlrd.xldate_as_datetime(cell.value, book.datemode))
        special = {xlrd.XL_CELL_BOOLEAN: bool(cell.value), xlrd.XL_CELL_ERROR: ""}
        return _text(special.get(cell.ctype, cell.value))

    def values(name: str) -> _Rows:
        rows = [list(map(value, row)) for row in book.sheet_by_name(name).get_rows()]
        check_totals(0, sum(len(cell) for row in rows for cell in row))
        return rows

    return sheets, values


def _text(value: object) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool) and math.isfinite(value):
        return Number(repr(value).removesuffix(".0"))
    return str(value).strip()

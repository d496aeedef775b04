"""Read cells as numbers, with either decimal mark."""

import math
import re
from collections.abc import Mapping, Sequence

from greylab.data.reader.grid import Grid, Number, listed, quoted

_MISSING = re.compile(
    r"[-–—―−.…·:/?\s]*|#?n[./]?a\.?|<na>|nan|null|none|missing|无|缺失", re.IGNORECASE
)
_SIMPLE = re.compile(r"-?[0-9]{1,30}(\.[0-9]+)?")
_UNIT = re.compile(r"^([-+]?) ?[$€£¥￥] ?| ?[%‰$€£¥￥]$")
# Not Unicode normalisation, which would turn the footnoted 12² into 122.
_NARROW = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | str.maketrans(
    {"−": ord("-"), "–": ord("-"), "’": ord("'")}
)


def _pattern(point: str, comma: str) -> re.Pattern[str]:
    thousands = rf"[1-9]\d{{0,2}}([{comma} '])\d{{3}}(?:\1\d{{3}})*"
    lakhs = rf"[1-9]\d?(?:[{comma}]\d\d)+[{comma}]\d{{3}}"
    whole = rf"\d+|{thousands}|{lakhs}"
    return re.compile(rf"[-+]?(?:(?:{whole})(?:[{point}]\d+)?|[{point}]\d+)(?:[eE][-+]?\d+)?")


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}


def plain(cell: str) -> str:
    """Replace full-width characters and unusual spaces with ordinary ones."""
    return " ".join((cell if cell.isascii() else cell.translate(_NARROW)).split())


def is_missing(cell: str) -> bool:
    return not cell or _MISSING.fullmatch(plain(cell)) is not None


def is_number(cell: str) -> bool:
    return bool(cell and (_SIMPLE.fullmatch(cell) or readings(cell)))


def readings(cell: str) -> dict[str, float]:
    """Give the cell's value under each decimal mark that makes it a finite number."""
    if isinstance(cell, Number):
        return dict.fromkeys(_PATTERNS, float(cell))
    if len(cell) > 400:
        return {}
    text = _UNIT.sub(r"\1", plain(cell).removeprefix("'"))
    found = {}
    for mark, pattern in _PATTERNS.items():
        if pattern.fullmatch(text):
            bare = text.replace("," if mark == "." else ".", "").replace(" ", "").replace("'", "")
            if math.isfinite(value := float(bare.replace(",", "."))):
                found[mark] = value
    return found


def read_columns(
    grid: Grid, body: Sequence[int], names: Mapping[int, str], decimal: str | None, notes: list[str]
) -> dict[str, list[float]]:
    """Read the named columns in the rows `body`. One decimal mark holds for the whole table."""
    columns: dict[str, list[float]] = {name: [] for name in names.values()}
    proof: dict[str, tuple[int, int]] = {}  # for each mark, a cell that reads with no other
    doubtful = []  # cells such as 1,234, whose value depends on the mark
    for j, name in names.items():
        values = columns[name]
        for i in body:
            cell = grid.rows[i][j]
            found = readings(cell) if cell else {}
            if not found and not is_missing(cell):
                raise ValueError(
                    f"Cell {grid.cell_name(i, j)} of {quoted(name)} is not a number. "
                    "Correct it, or leave it blank if the value is missing."
                )
            if len(found) == 1:
                proof.setdefault(next(iter(found)), (i, j))
            elif found and found["."] != found[","]:
                doubtful.append((i, j, len(values), found))
            values.append(next(iter(found.values()), math.nan))

    if decimal:
        for mark in proof.keys() - {decimal}:
            raise ValueError(
                f'Cell {grid.cell_name(*proof[mark])} is not a number with decimal="{decimal}". '
                f'Correct it, or pass decimal="{mark}".'
            )
    elif len(proof) == 2:
        raise ValueError(
            f"Cell {grid.cell_name(*proof['.'])} needs a decimal point, but cell "
            f"{grid.cell_name(*proof[','])} needs a decimal comma. Write them the same way."
        )
    decimal = decimal or next(iter(proof), None)
    for i, j, position, found in doubtful:
        # Between commas, a point is a decimal point.
        if not decimal and (grid.delimiter != "," or "," in plain(grid.rows[i][j])):
            raise ValueError(
                f"Cell {grid.cell_name(i, j)} could be {found['.']:.10g} or {found[',']:.10g}. "
                'Pass decimal="." for the first or decimal="," for the second.'
            )
        columns[names[j]][position] = found[decimal or "."]

    if decimal == ",":
        notes.append("Read commas as decimal marks.")
    signed = [
        quoted(name)
        for j, name in names.items()
        if re.search("[%％‰$€£¥￥]", "".join(grid.rows[i][j] for i in body))
    ]
    if signed:
        notes.append(f"Dropped per cent or currency signs in {listed(signed)}, so 5% is 5.")
    return columns

"""Read cells as numbers, with either decimal mark."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence

from greylab.data.reader.grid import Doubt, Grid, Number, listed, note, quoted

_MISSING = re.compile(
    r"(?i)[-–—―−.…·:/?*\s]*|#?n[./]?a\.?|<na>|nan|null|none|missing|no data"
    r"|not (available|applicable)|#(div/0|value|ref|num|null)!|#name\?|无|缺失"
)
# These stand for a missing value among numbers, but could be a heading or a label elsewhere.
_WITHHELD = re.compile(
    r"[xXFSDcz×]|(:|\.{2,3}) ?[@|]?[a-zA-Z]{1,3}|\([a-zA-Z.-]{1,3}\)|\[[a-z]{1,4}\]"
    r"|[<>≤≥] ?[\d.,]+%?|(?i:n[./]?[dpcs]\.?|s/?o|suppressed|confidential|unknown)"
)
# Not k, m, bn and the like, which change the value, nor a bare superscript, which may be a power.
_FLAG = re.compile(
    r"(?<=[\d%])(?: ?(?:[*†‡]{1,4}|\[(?!YR)[^\]]{1,30}\]|\((?:[a-zA-Z]{1,4}\.?|\d|[Nn]ote \d+)\)"
    r"|[ªᵃ-ᶻ]{1,4}|⁽?[⁰¹²³⁴-⁹]+⁾|± ?[\d.,]+|[eprfEPR]|[a-z]\))| \d\)| [A-FSUX]"
    r"| (?!bn|pcs|usd|eur|sec|feb|apr|sep|dec)[a-finprsuvxz]{1,4}){1,4}$"
)
_SENTINEL = re.compile(r"-9{3,}(\.[09]+)?|-99\.9+")
_SIMPLE = re.compile(r"-?[0-9]{1,30}(\.[0-9]+)?")
_START = re.compile(r"\W{0,5}\d")
_UNIT = re.compile(r"^([-+]?) ?[$€£¥￥] ?| ?[%‰$€£¥￥]$")
# Not Unicode normalisation, which would turn the footnoted 12² into 122.
_NARROW = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | str.maketrans("−–’", "--'")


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


def is_gap(cell: str) -> bool:
    """Say whether a cell in a column of numbers marks a value as missing or withheld."""
    return is_missing(cell) or _WITHHELD.fullmatch(plain(cell)) is not None


def is_number(cell: str) -> bool:
    return bool(cell and (_SIMPLE.fullmatch(cell) or (_START.match(cell) and readings(cell))))


def has_numbers(row: Sequence[str], axis: int) -> bool:
    return any(is_number(cell) for j, cell in enumerate(row) if cell and j != axis)


def counts_up(cells: Sequence[str], least: int = 0) -> bool:
    """Say whether there are at `least` so many cells, and they count on from 0 or 1."""
    counting = (all(cell == str(k) for k, cell in enumerate(cells, start)) for start in (0, 1))
    return len(cells) >= least and any(counting)


def flag(cell: str) -> str:
    """Give the mark that follows a value, such as the p of "12.5 p"."""
    if len(cell) > 60 or cell[-1:].isdigit() and "±" not in cell:
        return ""
    found = _FLAG.search(plain(cell))
    return found[0] if found else ""


def are_flags(cells: Sequence[str]) -> bool:
    return any(cells) and all(re.fullmatch(r"[a-z*]{0,3}|[A-Z]", cell) for cell in cells)


def readings(cell: str) -> dict[str, float]:
    """Give the cell's value under each decimal mark that makes it a finite number."""
    if isinstance(cell, Number):
        return dict.fromkeys(_PATTERNS, float(cell))
    if len(cell) > 400 or not _START.match(cell):
        return {}
    if (simple := _SIMPLE.fullmatch(cell)) and len(simple[1] or "") != 4:  # not 1.234
        return dict.fromkeys("." if simple[1] else _PATTERNS, float(cell))
    text = _UNIT.sub(r"\1", plain(cell).removeprefix("'").removesuffix(flag(cell)))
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
    flagged, gaps = [], []
    for j, name in names.items():
        values = columns[name]
        for i in body:
            cell = grid.rows[i][j]
            found = readings(cell) if cell else {}
            if mark := flag(cell).strip() if found else "":
                flagged.append((mark, i, j))
            elif cell and not found:
                gaps.append((cell, i, j))
            if not found and not is_gap(cell):
                said = f"Cell {grid.cell_name(i, j)} of {quoted(name)} is not a number."
                raise ValueError(f"{said} Correct it, or leave it blank if the value is missing.")
            if len(found) == 1:
                proof.setdefault(next(iter(found)), (i, j))
            elif found and found["."] != found[","]:
                doubtful.append((i, j, len(values), found))
            values.append(next(iter(found.values()), math.nan))

    if decimal and (mark := next((each for each in proof if each != decimal), "")):
        said = f'Cell {grid.cell_name(*proof[mark])} is not a number with decimal="{decimal}".'
        raise Doubt(said, ("decimal", mark, "instead"))
    if len(proof) == 2:
        point, comma = (grid.cell_name(*proof[mark]) for mark in ".,")
        raise ValueError(f"Cell {point} has a decimal point, but {comma} a comma. Write one kind.")
    decimal = decimal or next(iter(proof), None)
    for i, j, position, found in doubtful:
        # Between commas, a point is a decimal point.
        if not decimal and (grid.delimiter != "," or "," in plain(grid.rows[i][j])):
            said = f"Cell {grid.cell_name(i, j)} could be {found['.']:.10g} or {found[',']:.10g}."
            raise Doubt(said, ("decimal", ".", "for the first"), ("decimal", ",", "for the second"))
        columns[names[j]][position] = found[decimal or "."]

    for j, values in zip(names, columns.values(), strict=True):  # -999 far from the rest is a gap
        low = [(grid.rows[i][j], i, j) for k, i in enumerate(body) if values[k] < -45]
        if all(_SENTINEL.fullmatch(cell) for cell, _, _ in low) and any(v >= -45 for v in values):
            values[:] = [value if value >= -45 else math.nan for value in values]
            gaps += low
    note(notes, "Kept the values that carry a flag:", marked(grid, flagged))
    note(notes, "Read as missing:", marked(grid, gaps))
    if decimal == ",":
        notes.append("Read commas as decimal marks.")
    written = {name: " ".join(grid.rows[i][j] for i in body) for j, name in names.items()}
    signed = (quoted(name) for name in written if re.search("[%％‰$€£¥￥]", written[name]))
    note(notes, "Dropped per cent or currency signs, so 5% is 5, in", signed)
    small = (quoted(n) for n in written if grid.sheets and re.search(r"\b[01]\.\d", written[n]))
    note(notes, "A cell that shows 12% holds 0.12, and is read as 0.12. Check", small)
    return columns


def marked(grid: Grid, cells: Iterable[tuple[str, int, int]]) -> list[str]:
    """Say which cells carry each mark."""
    places: dict[str, list[str]] = {}
    for mark, i, j in cells:
        places.setdefault(mark, []).append(grid.place(i, j))
    return [f"{quoted(mark)} ({listed(places[mark], 3)})" for mark in places]

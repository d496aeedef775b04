"""Read sequences pasted from code or a textbook: x0 = [212, 230], X⁽⁰⁾ = {…}, c(…), {2019: 5}."""

import re

from greylab.data.reader.dates import any_date
from greylab.data.reader.grid import Number, quoted
from greylab.data.reader.numbers import is_missing, is_number, plain

_LONGEST = 200_000  # characters, which is ample for a few series at the limit on points
_NOISE = re.compile(
    r"(?m)\\(?:left|right|[,;! ]|(?=[{}\[\]()]))|\$(?!\d)|\bnp\.(?=nan)|(?<=\d)L\b|\.\.\. ?$"
    r"|(?:^| )(?:#|//|%) ?[^\W\d].*|(?<=[\]);] )[#%].*"
)
_BARE = re.compile(r"([^=:\n]{1,80}(?:=|<-|:| is| are|[为是]))([-+\d\s.,;、eE]+)。?")
_GROUP = re.compile(r"[\[({【〔]([^\[\](){}【】〔〕]*)[\])}】〕]")
_NAME = re.compile(r"([^\W\d][^\s=:,;\"']{0,30})[\"']? ?(?:=|<-|:)[^=:,;]{0,30}$")
_PROSE = re.compile(r"\w \w+ \d[\d.]* \w|[^\W\d]\(|[^\W\d] \d{4}\b")
_STRAY = re.compile(r"(?<![^\s,;|\"])(?<![=*/+-] )-?\d[\d.]*(?![^\s,;|\"])")


def sequences(text: str) -> list[list[str]] | None:
    """Give a row of cells for each sequence, or None if the text is an ordinary table."""
    if len(text) > _LONGEST:
        return None
    text = _bracketed(text)
    found: list[tuple[str, list[list[str]]]] = []
    rest, end = [], 0
    for group in _GROUP.finditer(text):
        before = text[max(end, group.start() - 80) : group.start()]
        called = group[0][0] == "(" and re.search(r"(?i)(range|space|shape|seq|zeros|gm)$", before)
        if not called and (rows := _rows(group[1], group[0][0], bool(before.strip()))):
            name = _NAME.search(before)
            found.append((name[1] if name else "", rows))
            rest.append(text[end : group.start()])
            end = group.end()
    # A table can hold brackets too, but it has numbers outside them, in lines that are not code.
    lines = "\n".join([*rest, text[end:]]).split("\n")
    strays = [line for line in lines if _STRAY.search(line) and not re.search(r"=|<-", line)]
    if not found or len(strays) > 2 or not all(_PROSE.search(line) for line in strays):
        return None
    found = [each for each in found if sum(map(len, each[1])) > 2] or found
    for cell in (cell for _, rows in found for row in rows for cell in row):
        if cell in ("...", "…", "⋯"):
            raise ValueError("The sequence has dots in place of some values. Write them all out.")
        if not (is_number(cell) or is_missing(cell) or any_date(cell)):
            raise ValueError(f"{quoted(cell)} in the sequence is not a number. Correct it.")
    if len(found) > 1 and all(name and len(rows) == 1 for name, rows in found):
        return [[name, *rows[0]] for name, rows in found]
    return [row for _, rows in found for row in rows]


def _bracketed(text: str) -> str:
    """Drop comments and markup, and put brackets round a sequence that is written without."""
    lines = filter(None, map(plain, text.split("\n")))
    text = _NOISE.sub("", "\n".join(lines)).strip()
    text = re.sub(r"np\.(?:float|int)\d\d\(([^()]*)\)", r"\1", text)
    if "\n" not in text:  # angle brackets, or a bracket that was not copied
        text = re.sub(r"[<⟨〈](?= ?-?\d)([^<>]*)[>⟩〉]", r"(\1)", text, count=1)
        text += ")" * bool(re.search(r"[\[({] ?-?\d[^\[\](){}]*$", text))
    elif re.fullmatch(r"(?:[-\d., ]+,\n)+[-\d., ]+\d", text):  # one list over several lines
        return f"x=({text})"
    terms = re.findall(r"\(\d+\) ?= ?(-?\d+(?:\.\d+)?) ?(?:[,;\n]|\.?$)", text)
    if len(terms) > 2:  # x(1) = 212, x(2) = 230
        return f"x=({', '.join(terms)})"
    if text.startswith("[1] "):  # as R prints a vector
        return "(" + re.sub(r"\[\d+\]", "", text) + ")"
    bare = _BARE.fullmatch(re.sub(r"(?<=\d),? and (?=\d)", ", ", text))
    heading = re.search(r"(\d{4}|base) ?= ?100\b", text[:100], re.IGNORECASE)
    if bare and not heading and ("\n" not in bare[2].strip() or "=" in bare[1]):
        return f"x=({bare[2]})"
    return re.sub(r"\] ?,?\s*\[(?=[^\[\],; ]+\])", ", ", text)  # a column, as [[1], [2], [3]]


def _rows(inside: str, bracket: str, coded: bool) -> list[list[str]] | None:
    """Split what stands between two brackets, if it is mostly numbers."""
    inside = re.sub(r"[\"']", "", inside).strip().rstrip(",;")
    if ":" in inside:
        rows = [[cell.strip() for cell in pair.split(":")] for pair in inside.split(",")]
        if any(len(row) != 2 for row in rows):
            return None
    elif bracket == "[" and coded and ";" in inside:  # MATLAB's rows
        rows = [_cells(row, coded) for row in inside.split(";")]
    else:
        rows = [_cells(line, coded) for line in inside.split("\n") if line.strip()]
        dated = all(row and any_date(row[0]) for row in rows) or all(map(any_date, rows[0]))
        if not (dated and len(set(map(len, rows))) == 1 and ",\n" not in inside):
            rows = [_cells(inside, coded)]
    cells = [cell for row in rows for cell in row]
    known = sum(is_number(cell) or is_missing(cell) or bool(any_date(cell)) for cell in cells)
    return rows if sum(map(is_number, cells)) > 1 and 3 * known > 2 * len(cells) else None


def _cells(text: str, coded: bool) -> list[str]:
    text = plain(text).rstrip(",")
    cells = re.split(r"\s*;\s*" if ";" in text else r",\s+", text)
    # A comma with no space after it may lie within a number: 1,200, 1,350 or 12,5; 13,7.
    within = r"-?\d{1,3}(,\d{3})*(\.\d+)?" if coded and ";" not in text else r".*"
    if len(cells) < 2 or not all(is_number(c) and re.fullmatch(within, c) for c in cells):
        cells = re.split(r"\s*[,;、]\s*|\s+", text)
    cells = [re.sub(r"(?<=\d)\.$", "", cell) for cell in cells]
    if any("," in cell for cell in cells):
        return cells
    return [Number(cell) if re.fullmatch(r"-?\d{1,30}\.\d+", cell) else cell for cell in cells]

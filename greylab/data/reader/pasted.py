"""Read sequences pasted from code or a textbook: x0 = [212, 230], X⁽⁰⁾ = {…}, c(…), {2019: 5}."""

import re

from greylab.data.reader.dates import any_date
from greylab.data.reader.grid import Number
from greylab.data.reader.numbers import is_missing, is_number, plain

_LONGEST = 200_000  # characters, which is ample for a few series at the limit on points
_NOISE = re.compile(
    r"\\(?:left|right|[,;! ]|(?=[{}\[\]()]))|\$(?!\d)|\bnp\.(?=nan)|(?<=\d)L\b|\.\.\. ?$"
    r"|(?:^| )(?:#|//|%) ?[^\W\d].*|(?<=[\]);] )[#%].*",
    re.MULTILINE,
)
_GROUP = re.compile(r"[\[({【〔]([^\[\](){}【】〔〕]*)[\])}】〕]")
_NAME = re.compile(r"([^\W\d][^\s=:,;\"']{0,30})[\"']? ?(?:=|<-|:)[^=:,;]{0,30}$")
_STRAY = re.compile(r"(?<![^\s,;|\"])(?<![=*/+-] )-?\d[\d.]*(?![^\s,;|\"])")


def sequences(text: str) -> list[list[str]] | None:
    """Give a row of cells for each sequence, or None if the text is an ordinary table."""
    if len(text) > _LONGEST:
        return None
    text = _NOISE.sub("", "\n".join(map(plain, text.split("\n")))).strip()
    text = re.sub(r"np\.(?:float|int)\d\d\(([^()]*)\)", r"\1", text)
    if re.match(r"\[1\] ", text):  # as R prints a vector
        text = "(" + re.sub(r"\[\d+\]", "", text) + ")"
    elif bare := re.fullmatch(r"([^=:\n]{1,60}(?:=|<-|:))([-+\d\s.,;、eE]+)。?", text):
        if "\n" not in bare[2].strip() or "=" in bare[1]:
            text = f"x=({bare[2]})"
    text = re.sub(r"\] ?,?\s*\[(?=[^\[\],; ]+\])", ", ", text)  # a column, as [[1], [2], [3]]

    found: list[tuple[str, list[list[str]]]] = []
    rest, end = [], 0
    for group in _GROUP.finditer(text):
        before = text[max(end, group.start() - 80) : group.start()]
        called = group[0][0] == "(" and re.search(r"(?i)(range|space|shape|seq|zeros|gm)$", before)
        if not called and (rows := _rows(group[1], group[0][0], bool(before.strip()))):
            name = _NAME.search(re.sub(r"=[^=]*[)}](?= ?= ?$)", "", before))
            found.append((name[1] if name else "", rows))
            rest.append(text[end : group.start()])
            end = group.end()
    # A table can hold brackets too, but it has numbers outside them.
    lines = "\n".join([*rest, text[end:]]).split("\n")
    if not found or any(_STRAY.search(line) and not re.search(r"[^\W\d] ?[=(]", line) and
                        len(re.findall(r"[^\W\d]", line)) < 10 for line in lines):  # fmt: skip
        return None
    if sum(bool(_STRAY.search(line)) for line in lines) > 2:
        return None
    found = [each for each in found if sum(map(len, each[1])) > 2] or found
    if len(found) == 1 or any(len(rows) > 1 for _, rows in found):
        return [row for _, rows in found for row in rows]
    if all(name for name, _ in found):
        return [[name, *rows[0]] for name, rows in found]
    return [rows[0] for _, rows in found]


def _rows(inside: str, bracket: str, coded: bool) -> list[list[str]] | None:
    """Split what stands between two brackets, if it is all numbers."""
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
    if sum(map(is_number, cells)) < 2:
        return None
    if odd := [cell for cell in cells if not (is_number(cell) or is_missing(cell))]:
        if coded and 2 * len(odd) < len(cells) - 1 and len(rows) == 1:
            raise ValueError(f"{odd[0][:60]!r} in the sequence is not a number. Correct it.")
        if not all(map(any_date, odd)):
            return None
    if coded and {"...", "…", "⋯"} & set(cells):
        raise ValueError("The sequence has dots in place of some values. Write them all out.")
    return rows


def _cells(text: str, coded: bool) -> list[str]:
    text = text.strip().rstrip(",")
    cells = re.split(r"\s*;\s*" if ";" in text else r",\s+", text)
    # A comma with no space after it may lie within a number: 1,200, 1,350 or 12,5; 13,7.
    within = r"-?\d{1,3}(,\d{3})*(\.\d+)?" if coded and ";" not in text else r".*"
    if len(cells) < 2 or not all(is_number(c) and re.fullmatch(within, c) for c in cells):
        cells = re.split(r"\s*[,;、]\s*|\s+", text)
    cells = [re.sub(r"(?<=\d)\.$", "", cell) for cell in cells]
    if any("," in cell for cell in cells):
        return cells
    return [Number(cell) if re.fullmatch(r"-?\d{1,30}\.\d+", cell) else cell for cell in cells]

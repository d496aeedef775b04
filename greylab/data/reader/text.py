"""Decode a text file and split it into cells."""

import csv
import re
from collections.abc import Iterator
from contextlib import suppress

from greylab.data.reader.dates import any_date
from greylab.data.reader.grid import MAX_LINES, Doubt, Grid, check_size, quoted
from greylab.data.reader.numbers import is_number, readings
from greylab.data.reader.pasted import sequences

# Words by which a statistical table betrays its code page.
_TELLTALES = {
    "cp949": "시점|[연년]도|항목|전국|인구|합계|\\d{4} ?년",
    "cp932": "時点|時間軸|年[次度]|西暦|平成|令和|全国|総数|人口|\\d{4}年",
    "cp950": "年[別度份]|民國|總計|\\d{3}年",
}
_ONE_COLUMN = "\x1f"  # a delimiter that no table holds
# In order of preference: a tab is seldom anything but a delimiter, and a space often is.
_DELIMITERS = ["\t", ";", "|", "；", "，", "、", ",", _ONE_COLUMN, " "]
_MARKUP = re.compile(r'\s*+(<(\?xml|!doctype|html|table|meta)|\[?\s*\{\s*")', re.IGNORECASE)
_RECODE = 'Save it as UTF-8, or name its encoding, as in encoding="big5" or "cp1251".'
_NOT_A_TABLE = "This is not a CSV, TSV, xlsx, xls or ods file. Save the table as one of those."


def decode(data: bytes, encoding: str | None, notes: list[str]) -> str:
    if data.startswith((b"%PDF", b"\x89PNG", b"\xff\xd8\xff", b"\x1f\x8b")):
        raise ValueError(_NOT_A_TABLE)
    marked = ("UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE", "UTF-8")  # by a byte order mark
    name = encoding or next((n for n in marked if data.startswith("\ufeff".encode(n))), "")
    if not name and (name := _guess_encoding(data)) != "UTF-8":
        notes.append(f"Read the text as {name}. If the names look wrong, pass encoding=.")
    try:
        return data.decode("gb18030" if name.upper() == "GBK" else name)
    except (LookupError, UnicodeError) as error:
        raise ValueError(f"The text cannot be read as {name!r}. {_RECODE}") from error


def _guess_encoding(data: bytes) -> str:
    even, odd = data[0:4000:2].count(0), data[1:4000:2].count(0)
    if even + odd > len(data[:4000]) / 8:
        return "UTF-16-LE" if odd > even else "UTF-16-BE"
    if not data or _decoded(data, "utf-8"):
        return "UTF-8"
    if b"\0" in data:
        raise ValueError(_NOT_A_TABLE)
    if not re.search("[年月]|地区|指标|人口", data[:20_000].decode("gb18030", "ignore")):
        for name, words in _TELLTALES.items():
            if re.search(words, _decoded(data, name)):
                return name
    # Accented letters come in ones and twos within a word. Chinese bytes come in longer runs,
    # or in pairs that stand alone, and nearly all the characters are the common ones of GB2312.
    long_run = re.search(rb"[^\0-\x7f\x85\x96\x97\xa0]{4}", data)  # dots, dashes and spaces aside
    if long_run or re.search(rb"(?<![A-Za-z])[\xa1-\xff]{2}(?![A-Za-z])", data):
        wide = re.sub(r"[\0-\x7f]+", "", _decoded(data, "gb18030"))
        if wide and len(wide.encode("gb2312", "ignore")) / 2 >= 0.7 * len(wide):
            return "GBK"
    if not long_run and _decoded(data, "cp1252"):
        return "Windows-1252"
    raise ValueError(f"The text is not in UTF-8, UTF-16, GBK or Windows-1252. {_RECODE}")


def _decoded(data: bytes, encoding: str) -> str:
    with suppress(UnicodeDecodeError):
        return data.decode(encoding)
    return ""


def read_grid(text: str, delimiter: str | None, decimal: str | None, notes: list[str]) -> Grid:
    text = re.sub("[\ufeff\u200b\u200e\u200f]", "", text).rstrip("\x1a\0")
    text = re.sub(r"\r+\n?", "\n", text).rstrip()
    if "\0" in text or _MARKUP.match(text):
        raise ValueError(_NOT_A_TABLE)
    if declared := re.match(r'"?sep=(.)"?\n', text):
        delimiter, text = delimiter or declared[1], text[declared.end() - 1 :]

    if found := sequences(text.replace(",", ", ") if delimiter == "," else text):
        return Grid.padded(found)
    one_line = "\n" not in text.lstrip()
    if one_line:
        text = text.strip().removeprefix("[").removesuffix("]")
        text = re.sub(r"(?<=\d)[.。]$", "", text)
        if not delimiter and ", " in text and re.search(r"\d,\d", text):
            delimiter, text = ";", text.replace(", ", ";")  # 1,200, 1,350, 1,410
    delimiter = delimiter or _guess_delimiter(text, decimal, one_line)
    if delimiter == " ":
        notes.append("Took spaces as the gaps between cells.")

    rows: list[list[str]] = []
    width = 0
    # An unclosed quotation mark swallows the rest of the text, and this last line with it.
    for row in _split(text + "\nend", delimiter):
        width = max(width, len(row))
        check_size(len(rows), width)
        rows.append(row)
    if rows.pop() != ["end"]:
        raise ValueError(f'A quotation mark (") in row {len(rows) + 1} is not closed. Remove it.')
    return Grid.padded(rows, delimiter)


def _split(text: str, delimiter: str) -> Iterator[list[str]]:
    lines = _lines(text, delimiter)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=delimiter != " ")
    try:
        yield from ([cell.strip() for cell in row] for row in reader)
    except csv.Error as error:
        said = f"A cell that reaches line {reader.line_num} is too long."
        raise ValueError(f"{said} Look for an unclosed quotation mark.") from error


def _lines(text: str, delimiter: str) -> Iterator[str]:
    """Yield lines, refusing one with too many cells before they take up memory."""
    for match in re.finditer(r".*\n|.+", text):
        line = match[0]
        if delimiter == " ":
            line = re.sub(r"[ \t\u3000]+", " ", line.strip(), count=MAX_LINES + 1) + "\n"
        check_size(1, line.count(delimiter))
        yield line


def _guess_delimiter(text: str, decimal: str | None, one_line: bool) -> str:
    """Take the first delimiter that makes sense of at least half as many lines as any other."""
    lines = text.lstrip().split("\n", 200)[:200]
    sample = [line[: 2000 if k < 20 else 400] + "\n" for k, line in enumerate(lines)]
    splits = {mark: [row for line in sample for row in _split(line, mark)] for mark in _DELIMITERS}
    scores = {mark: sum(_fits(row, mark) for row in rows) for mark, rows in splits.items()}
    if one_line:
        scores[_ONE_COLUMN] = 0
    if not (best := max(scores.values())):
        return next((mark for mark in _DELIMITERS if mark in "".join(sample)), _ONE_COLUMN)
    mark = next(mark for mark, score in scores.items() if 2 * score >= best)
    if one_line or mark not in (",", _ONE_COLUMN):
        return mark

    # A line such as 12,5 or 1 200 is one number, or two.
    other = " " if mark == _ONE_COLUMN else ","
    rows = [row for row in splits[other] if _fits(row, other) and all(map(is_number, row))]
    lines = [other.join(row) for row in rows]
    unsplit = {cell for row in splits[_ONE_COLUMN] for cell in row}
    if other == " " and any(len(row) > 2 and all(map(any_date, row)) for row in rows):
        return other
    if 2 * len(rows) <= scores[other] or not all(s in unsplit and is_number(s) for s in lines):
        return mark
    above = splits[other][: splits[other].index(rows[0])]
    heading = next((row for row in reversed(above) if row), [])
    if other == "," and (len(heading) > 1 or all(any_date(row[0]) for row in rows)):
        return other
    if (len(heading) == 1 and other == " ") or any(re.match(r"0\d", row[1]) for row in rows):
        return _ONE_COLUMN
    if decimal:
        return _ONE_COLUMN if all(decimal in readings(line) for line in lines) else other
    said = f"The line {quoted(lines[0])} could be one number or several."
    one = "decimal", next(iter(readings(lines[0]))), "for one column"
    raise Doubt(said, one, ("delimiter", other, "for several"))


def _fits(row: list[str], delimiter: str) -> bool:
    """Say whether a row has a value, and no cell that looks like numbers run together."""
    parted = len(row) > 1 or delimiter == _ONE_COLUMN
    others = [cell for cell in row if not (is_number(cell) or any_date(cell))]
    jumbled = (re.fullmatch(r"[-\d.]+[,;|\s][-\d.,;|\s]*", cell) for cell in others)
    return parted and len(others) < len(row) and not any(jumbled)

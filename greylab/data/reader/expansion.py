"""Refuse a small workbook that would fill the memory once opened.

Calamine stores a sheet as a full rectangle and copies repeated cells and shared text. If it runs
out of memory, the process ends with no exception. So the sizes are counted before it starts.
"""

import io
import re
import struct
import zipfile
from xml.parsers import expat

from greylab.data.reader.grid import COPY_LESS, MAX_CELLS, check_size, column_number

MAX_UNPACKED = 200 * 2**20


def check_xls(data: bytes) -> None:
    """Add up the sizes that the sheets declare in their DIMENSIONS records."""
    total, records = 0, re.findall(rb"(?s)\x00\x02\x0e\x00(.{12})\x00\x00", data)
    for top, bottom, left, right in struct.iter_unpack("<IIHH", b"".join(records)):
        if top < bottom <= 2**16 and left < right <= 2**8:
            total += (bottom - top) * (right - left)
    check_totals(total, 0)


def check_zip(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        check_totals(0, sum(member.file_size for member in archive.infolist()))
        names = archive.namelist()
        if not {"content.xml", "xl/workbook.xml"}.intersection(names):
            said = "This is a zip archive, but not an xlsx or ods workbook."
            raise ValueError(f"{said} Unpack it and choose the data file, or save it as xlsx.")
        tally: _Ods | _Xlsx = _Ods() if "content.xml" in names else _Xlsx()
        parts = [name for name in names if re.search(r"(?i)(sheet|strings|^content).*\.xml$", name)]
        for part in sorted(parts, key=lambda name: "strings" not in name.lower()):
            parser = expat.ParserCreate()
            parser.buffer_text = True
            parser.StartElementHandler = tally.element
            parser.CharacterDataHandler = tally.text
            with archive.open(part) as file:
                while chunk := file.read(2**20):
                    parser.Parse(chunk)


def check_totals(cells: int, size: int) -> None:
    if size > MAX_UNPACKED or cells > MAX_CELLS:
        limit = "200 MB" if size > MAX_UNPACKED else f"{MAX_CELLS:,} cells"
        raise ValueError(f"Unpacked, the workbook is over the limit of {limit}. {COPY_LESS}")


class _Tally:
    """Follow a workbook's XML, adding up the area of its sheets and the length of their text."""

    area = characters = row = column = height = width = 0
    tag = kind = ""

    def element(self, tag: str, attributes: dict[str, str]) -> None:
        self.tag = tag.rpartition(":")[2]
        if self.tag in ("sheetData", "table"):
            self.area += self.height * self.width
            self.row = self.height = self.width = 0

    def fill(self, characters: int) -> None:
        """Count the current cell as one that holds something."""
        self.height, self.width = max(self.height, self.row), max(self.width, self.column)
        self.characters += characters
        if self.height * self.width > MAX_CELLS:
            check_size(self.height, self.width)
        check_totals(self.area + self.height * self.width, self.characters)


class _Xlsx(_Tally):
    def __init__(self) -> None:
        self.lengths: list[int] = []  # of the shared strings

    def element(self, tag: str, attributes: dict[str, str]) -> None:
        super().element(tag, attributes)
        if self.tag == "si":
            self.lengths.append(0)
            self.kind = "shared string"
            check_totals(len(self.lengths), 0)
        elif self.tag == "row":
            self.row, self.column = _count(attributes.get("r"), self.row + 1), 0
        elif self.tag == "c":
            self.kind = attributes.get("t", "")
            self.column += 1
            if address := re.fullmatch(r"([A-Z]{1,20})(\d+)", attributes.get("r", "").upper()):
                self.row, self.column = int(address[2]), column_number(address[1])
        elif self.tag in ("v", "is"):
            self.fill(0)

    def text(self, text: str) -> None:
        if self.kind == "shared string":
            self.lengths[-1] += len(text)
        elif self.kind == "s" and self.tag == "v" and text.isdecimal():
            self.fill(self.lengths[int(text)])


class _Ods(_Tally):
    rows = columns = 1  # how often the current row and cell are repeated

    def element(self, tag: str, attributes: dict[str, str]) -> None:
        super().element(tag, attributes)
        named = {key.rpartition(":")[2]: value for key, value in attributes.items()}
        if self.tag == "table-row":
            self.rows = _count(named.get("number-rows-repeated", ""))
            self.row, self.column = self.row + self.rows, 0
        elif self.tag in ("table-cell", "covered-table-cell"):
            self.columns = _count(named.get("number-columns-repeated", ""))
            self.column += self.columns
            if any("value" in key or key == "formula" for key in named):
                self.text(named.get("string-value", "") + named.get("formula", ""))
        elif self.tag == "s":  # a run of spaces
            self.fill(_count(named.get("c", "")) * self.rows * self.columns)

    def text(self, text: str) -> None:
        if not text.isspace():
            self.fill(len(text) * self.rows * self.columns)


def _count(text: str | None, default: int = 1) -> int:
    return int(text) if text and text.isdecimal() else default

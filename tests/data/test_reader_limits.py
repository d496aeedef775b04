"""Files over the limits are refused, including small ones that would expand."""

import io
import struct
import zipfile

import openpyxl
import pytest
import python_calamine
import xlwt
from odf.opendocument import OpenDocumentSpreadsheet
from odf.table import Table, TableCell, TableRow
from odf.text import P

from greylab.data.reader import read_table, sheet_names


def saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def zipped(parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, chunks in parts.items():
            with archive.open(name, "w") as part:
                for chunk in chunks:
                    part.write(chunk)
    return file.getvalue()


def test_file_size(tmp_path):
    path = tmp_path / "large.csv"
    path.write_bytes(b"1\n" * (10 * 2**20 + 1))
    with pytest.raises(ValueError, match="20 MB"):
        read_table(path)


@pytest.mark.parametrize("gap", ["\n", ", "])
def test_points(gap):
    assert len(read_table(io.StringIO(gap.join(["7.5"] * 2000)))) == 2000
    for count in (2001, 100_000):
        with pytest.raises(ValueError, match="2,000"):
            read_table(io.StringIO(gap.join(["7.5"] * count)))


def test_absent_years_count_as_points():
    with pytest.raises(ValueError, match="2,000"):
        read_table(b"year,a\n2018,1\n2019,2\n9020,3")


def test_unpacked_size():
    with pytest.raises(ValueError, match="200 MB"):
        read_table(zipped({"xl/workbook.xml": [b" " * 2**20] * 201}))


def test_shared_text_counts_each_time_it_is_used():
    parts = {
        "xl/workbook.xml": [],
        "xl/worksheets/sheet1.xml": [b"<row>", b'<c t="s"><v>0</v></c>' * 300, b"</row>"],
        "xl/sharedStrings.xml": [b"<si><t>", b"x" * 2**20, b"</t></si>"],
    }
    with pytest.raises(ValueError, match="200 MB"):
        read_table(zipped(parts))


def test_other_archives():
    with pytest.raises(ValueError, match="Unpack it"):
        read_table(zipped({"data.csv": [b"1,2"]}))


def test_far_cell_in_xlsx():
    book = openpyxl.Workbook()
    for row in (["year", "a"], [2018, 4], [2019, 5]):
        book.active.append(row)
    book.active["XFD1048576"].number_format = "0.0"
    assert read_table(saved(book))["a"].tolist() == [4, 5]
    book.active["XFD1048576"] = 1
    with pytest.raises(ValueError, match="row 1,048,576 and column 16,384"):
        read_table(saved(book))


def test_far_cell_in_xls():
    book = xlwt.Workbook()
    sheet = book.add_sheet("A")
    sheet.write(0, 0, 1)
    sheet.write(65535, 255, 1)
    with pytest.raises(ValueError, match="2,000,000 cells"):
        sheet_names(saved(book))


@pytest.mark.parametrize(
    ("rows", "columns", "length", "limit"),
    [(1_000_000, 1000, 1, "2,000,000 cells"), (1000, 1000, 1000, "200 MB")],
)
def test_repeated_cells_in_ods(rows, columns, length, limit):
    cell = TableCell(valuetype="string", numbercolumnsrepeated=columns)
    cell.addElement(P(text="x" * length))
    row = TableRow(numberrowsrepeated=rows)
    row.addElement(cell)
    table = Table(name="A")
    table.addElement(row)
    book = OpenDocumentSpreadsheet()
    book.spreadsheet.addElement(table)
    with pytest.raises(ValueError, match=limit):
        read_table(saved(book))


def test_a_sparse_long_table_is_not_spread_without_limit():
    rows = (f"Land {n},{n % 1500 + step},5" for n in range(7000) for step in (500, 501))
    with pytest.raises(ValueError, match="7,000 series over 1,501 times"):
        read_table(io.StringIO("\n".join(["Entity,Year,x", *rows])))


def test_rows():
    with pytest.raises(ValueError, match="200,000 rows"):
        read_table(b"a,1\n" * 200_002)


def test_the_limits_hold_for_an_xls_that_only_xlrd_opens(monkeypatch):
    book = xlwt.Workbook()
    sheet = book.add_sheet("A")
    sheet.write(0, 0, 1)
    sheet.write(65535, 255, 1)
    declared = b"\x00\x02\x0e\x00" + struct.pack("<IIHH", 0, 65536, 0, 256)
    content = saved(book)
    assert declared in content
    content = content.replace(declared, declared[:4] + struct.pack("<IIHH", 0, 1, 0, 1))
    monkeypatch.setattr(python_calamine, "CalamineWorkbook", None)  # so that it fails to open
    with pytest.raises(ValueError, match="2,000,000 cells"):
        read_table(content)

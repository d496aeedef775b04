"""The reader checks its result, warns of what it doubts, and gives only advice that works."""

import io
import re
from pathlib import Path

import openpyxl
import pytest

from greylab import GreyWarning, read_table
from greylab.data.reader import workbook

pytestmark = pytest.mark.filterwarnings("error::greylab.GreyWarning")
DOWNLOADS = Path(__file__).parent / "downloads"
MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]


def paste(text, **options):
    return read_table(io.StringIO(text.replace("|", "\n")), **options)


def monthly(row, months=MONTHS):
    """Write three years of months, whose values count up from 100."""
    points = [(y, k, m) for y in (2019, 2020, 2021) for k, m in enumerate(months, 1)]
    return "|".join(row.format(y=y, k=k, m=m, v=12 * (y - 2019) + k + 99) for y, k, m in points)


# Each holds N = 5, 6, 7, 9 and S = 8, 9, 11, 12 in the years 2016 to 2019.
@pytest.mark.parametrize(
    "text",
    [
        "年次,N,S|平成28年,5,8|29,6,9|30,7,11|令和元年,9,12",
        "西暦,和暦,N,S|2016,平成28,5,8|2017,29,6,9|2018,30,7,11|2019,令和元,9,12",
        "Year (BE),Year,N,S|2559,2016,5,8|2560,2017,6,9|2561,2018,7,11|2562,2019,9,12",
        "E,2016,2017,2018,2019,2019,2016-19,2019|N,5,6,7,9,1.5%,1.4%,53%|S,8,9,11,12,9%,8%,46%",
        "E,2019,2016-19,2019,2019,2018,2017,2016|N,53%,1.4%,1.5%,9,7,6,5|S,46%,8%,9%,12,11,9,8",
        "E,2010-2019,2016,2017,2018,2019|N,1.5,5,6,7,9|S,1.1,8,9,11,12",
        "E,2016,2017,2018,2019,2000-2010|N,5,6,7,9,1.5|S,8,9,11,12,1.1",
        "E,2016,2017,2018,2019,2019/2018|N,5,6,7,9,1.5|S,8,9,11,12,1.1",
        "Year,N,S|2016,5,8|2017,6,9|2018,7,11|2019,9,12|Growth|2019,1.1,1.2|2016-2019,1.2,1.3",
        ",Year,Year,Year,Year|School,2016,2017,2018,2019|N,5,6,7,9|S,8,9,11,12",
        ",,N,S|Year,2016,5,8|,2017,6,9|,2018,7,11|,2019,9,12",
        "Month,N|Jan 2019,1|Feb 2019,2|Mar 2019,3||Year,N,S|2016,5,8|2017,6,9|2018,7,11|2019,9,12",
        "Year,2016,2017,2018,2019|N,5,6,7,9|S,8,9,11,12|Quarter,Q1,Q2,Q3,Q4|N,1,2,3,4|S,2,3,4,5",
        "Town,Area,Height|Ashby,12,70|Brook,15,31||E,2016,2017|N,5,6|S,8,9||"
        "E,2018,2019|N,7,9|S,11,12",
        "Table 3,,,Table 3 (continued),,|,N,S,,N,S|2016,5,8,2018,7,11|2017,6,9,2019,9,12",
        "Month,Rain|1,51|2,52|3,53|4,54||E,2016,2017|N,5,6|S,8,9||E,2018,2019|N,7,9|S,11,12",
        "地区,2016,2017,2018,地区,2019|N,5,6,7,S,12|S,8,9,11,N,9",
        "地区,2016,2017,地区,2018,2019|N,5,6,,,|S,8,9,N,7,9|,,,S,11,12",
        "Table 3,,,Item,2018,2019|Item,2016,2017,N,7,9|N,5,6,S,11,12|S,8,9,,,",
        "Name,M49 code,Year,x|N,1,2016,5|N,1,2017,6|Nova,1,2018,7|Nova,1,2019,9|"
        "S,2,2016,8|S,2,2017,9|S,2,2018,11|S,2,2019,12",
        "ISO,Year,Name,x|NO,2016,N,5|NO,2017,N,6|NO,2018,Nova,7|NO,2019,Nova,9|"
        "SU,2016,S,8|SU,2017,S,9|SU,2018,S,11|SU,2019,S,12",
        "Name,Year,x|N,2016,5|north,2017,6|N,2018,7|NORTH,2019,9|"
        "S,2016,8|S,2017,9|S,2018,11|S,2019,12",
        "年次,,N,S|平成28年,2016,5,8|29,2017,6,9|30,2018,7,11|令和元年,2019,9,12",
        "Name,,Code,,Year,,x|N,,1,,2016,,5|N,,1,,2017,,6|N,,1,,2018,,7|N,,1,,2019,,9|"
        "S,,2,,2016,,8|S,,2,,2017,,9|S,,2,,2018,,11|S,,2,,2019,,12",
        "Year,N,S,Year,N,S|2016,5,8,2018,7,11|2017,6,9,2019,9,12||1,Revised",
    ],
)
def test_siblings_of_the_downloads(text):
    table = paste(text.replace("N,", "North,").replace("S,", "South,").replace(",S|", ",South|"))
    assert table.index.tolist() == [2016, 2017, 2018, 2019]
    assert table.to_dict("list") == {"North": [5, 6, 7, 9], "South": [8, 9, 11, 12]}


@pytest.mark.parametrize(
    "text",
    [
        "Area,2018,,2019,,2020,|,a,b,a,b,a,b|North,1890,1,1935,2,1990,4",
        ",2018,2019,2020||Plan 2030,1890,1935,1990|Plan 2040,1,2,4",
        ",a|2018,1890|b,1|2019,1935|b,2|2020,1990|b,4",
        "Name,Year,x|a,2018,1890|a,2019,1935|a,2020,1990|b,2018,1|b,2019,2|b,2020,4",
    ],
)
def test_values_near_2000_start_no_new_table(text):
    table = paste(text)
    assert table.index.tolist() == [2018, 2019, 2020]
    assert table.T.to_numpy().tolist() == [[1890, 1935, 1990], [1, 2, 4]]


@pytest.mark.parametrize("way", [1, -1])
def test_a_span_that_takes_its_turn_is_a_point(way):
    rows = ["2015/16,1", "2016/17,2", "2017,4", "2018,5", "2019,7"][::way]
    assert paste("|".join(["Year,x", *rows]))["x"].tolist() == [1, 2, 4, 5, 7]


def test_a_heading_that_comes_again_names_values_near_2000():
    part = "Jahr,{}|2018年,{}|2019年,{}|2020年,{}|".format
    table = paste(part("a", 1950, 1990, 2030) + part("b", 1801, 1850, 1870))
    assert table.to_dict("list") == {"a": [1950, 1990, 2030], "b": [1801, 1850, 1870]}


def test_a_measure_of_time_is_no_second_calendar():
    table = paste("Year,Waiting time,x|2015,5,1|2016,6,3|2017,7,4|2018,7,6|2019,8,9")
    assert table["Waiting time"].tolist() == [5, 6, 7, 7, 8]


def test_a_code_joins_only_the_names_that_it_stands_for():
    rows = ["Tax,1,2016,5", "Tax,1,2017,6", "Tax,2,2016,1", "Tax,2,2017,2"]
    rows += ["Aid,1,2018,70", "Aid,1,2019,90", "Aid,2,2018,30", "Aid,2,2019,40"]
    table = paste("|".join(["Indicator,Country code,Year,x", *rows]))
    assert table["Aid: Country code 1"].dropna().to_dict() == {2018: 70, 2019: 90}


@pytest.mark.parametrize("form", ["Q{}*", "{}분기", "第{}", "{} Qtr"])
def test_a_quarter_in_its_own_cell_reads_as_it_does_after_a_year(form):
    rows = [f"{y},{form.format(q)},{4 * (y - 2018) + q}" for y in (2018, 2019) for q in range(1, 5)]
    table = paste("|".join(["Year,Part,x", *rows]))
    assert (str(table.index[0]), table["x"].tolist()) == ("2018Q1", list(range(1, 9)))


@pytest.mark.parametrize("letter", "HKMS")
def test_names_such_as_m1_are_no_parts_of_a_year(letter):
    rows = [f"{y},{letter}{k},{k * (y - 2010)}" for y in (2018, 2019) for k in (1, 2)]
    table = paste("|".join(["Year,Kind,x", *rows]))
    assert table.to_dict("list") == {f"{letter}1": [8, 9], f"{letter}2": [16, 18]}


def test_a_series_may_pass_a_thousand_many_times():
    assert paste("Year,a|2017,998|2018,1.012|2019,990")["a"].tolist() == [998, 1012, 990]


def test_totals_name_the_rows_under_them():
    table = paste("I,2018,2019|Births,13,15|N,5,6|S,8,9|Deaths,5,7|N,1,2|S,4,5")
    assert table.loc[2019, ["Births: S", "Deaths", "Deaths: S"]].tolist() == [9, 7, 5]


@pytest.mark.parametrize("label", ["{y},{k}", "{y}-{k:02},", "{y}M{k:02},", "{y}{k:02},"])
def test_a_thirteenth_month_is_no_month(label):
    table = paste("year,month,x|" + monthly(label + ",{v}", [*MONTHS, "total"]))
    assert table["x"].tolist() == list(range(100, 136))


@pytest.mark.parametrize(
    ("labels", "first"),
    [
        ("2021.02,2021.01,2020.12", "2020-12"),
        ("20201,20194,20193", "2019Q3"),
        ("20200331,20200229,20200131", "2020-01"),
    ],
)
def test_dates_that_are_plain_numbers(labels, first):
    table = paste(f"Product,{labels}|Bolts,7,5,4")
    assert (str(table.index[0]), table["Bolts"].tolist()) == (first, [4, 5, 7])


@pytest.mark.parametrize("mark", ".,")
def test_a_series_that_passes_a_thousand_shows_its_decimal_mark(mark):
    table = paste(f"x;2017;2018;2019;2020|a;1{mark}030;1{mark}012;998;985")
    assert table["a"].tolist() == [1030, 1012, 998, 985]


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("Year,a,b|2018,985,1.5|2019,998,1.7|2020,1.012,1.8", "thousandfold at 2020"),
        ("Year,a|2015,1|2016,2|2017,3|2018,5|2109,4", "2015 to 2109.*mistyped"),
        ("YYYYMM,a|201613,10|201713,11|201813,12", "'YYYYMM' look like dates"),
        ("Year,a,b|2018,5,1990|2019,7,1995|2020,8,2000", "'b' look like dates"),
        (
            "Country,Year,x|Turkey,2016,50|Turkey,2017,52|Türkiye,2018,53|Türkiye,2019,55",
            "'Turkey' ends just where 'Türkiye' starts",
        ),
    ],
)
def test_a_doubt_that_remains_is_a_warning_and_a_note(text, doubt):
    with pytest.warns(GreyWarning, match=doubt) as caught:
        table = paste(text)
    assert table.attrs["notes"][-1] == str(caught[0].message)


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("misspelt_month.csv", "'Aprl' in row 5"),
        (
            "no_years_two_label_columns.csv",
            "no years.*North: Wheat.*gl.rank.*pd.read_csv.*pd.read_excel",
        ),
        ("one_sheet_a_year.xlsx", "'2018', '2019'.*one sheet.*year"),
        ("protected_with_default_key.xls", "is protected.*xlsx"),
        ("month,x|" + monthly("{m} {y},{v}", ["Janury", *MONTHS[1:]]), "'Janury' in row 2"),
        ("year,q,x|" + monthly("{y},{m},{v}", ["Q1", "Q2", "Qq3", "Q4"]), "'Qq3' in row 4"),
        ("Region,Crop,x|North,Wheat,4|,Oats,9|South,Wheat,3|,Oats,1", "no years.*Wheat"),
        ("Region,x,Crop|North,4,Wheat|North,9,Oats|South,3,Wheat|South,1,Oats", "no years.*Wheat"),
        (",quality,price|A,0.83,326|B,0.9,295|C,0.99,340", "gl.rank"),
        ("Supplier,quality,price|A,0.83,326|B,0.9,295|C,0.99,340", "gl.rank"),
        ("评价指标,1,2,3,4|质量,0.83,0.9,0.99,0.92|价格,326,295,340,287", "gl.rank"),
        ("2000,5|2002,6x|2004,7|2006,8", "years or data.*B2"),
    ],
    ids=lambda text: text[:30],
)
def test_a_refusal_gives_no_argument_that_does_not_help(source, cause):
    with pytest.raises(ValueError, match=cause) as caught:
        paste(source) if "|" in source else read_table(DOWNLOADS / source)
    assert not re.search("(years|sheet|cells|decimal)=", str(caught.value))


def test_a_refusal_shows_the_first_rows_and_the_block_that_can_be_read():
    text = "Year,a|2018,1|2019,oops|2020,3||Year,b|2018,4|2019,5|2020,6"
    with pytest.raises(ValueError, match='B3.*Pass cells="A5:B9" for 2018 to 2020') as caught:
        paste(text)
    shown = [line.split() for line in str(caught.value).splitlines()[2:6]]
    assert shown == [["A", "B"], ["1", "Year", "a"], ["2", "2018", "1"], ["3", "2019", "oops"]]
    assert paste(text, cells="A5:B9").to_dict("list") == {"b": [4, 5, 6]}


def test_one_sheet_of_several_years_is_doubted():
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for year in ("FY2018", "FY2019"):
        sheet = book.create_sheet(year)
        for row in [("Month", "x"), *zip(MONTHS, range(20, 32), strict=True)]:
            sheet.append(row)
    book.save(file)
    with pytest.warns(GreyWarning, match="one sheet"):
        read_table(file)
    assert len(read_table(file, sheet="FY2019")) == 12


def test_a_fault_of_the_reader_is_not_called_damage(monkeypatch):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in [("Name", "x", "Remark"), ("a", 1, "new"), ("b", 2, "old")]:
        book.active.append(row)
    book.create_sheet("Other")
    book.save(file)
    monkeypatch.setattr(workbook, "find_table", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        read_table(file)


def test_months_written_as_floats():
    table = paste("code,YYYYMM,x|" + monthly("A,{y}{k:02}.0,{v}", [*MONTHS, "total"]))
    assert table["x"].tolist() == list(range(100, 136))


def test_a_row_of_totals_does_not_hide_the_months():
    with pytest.raises(ValueError, match="B38.*should be a year"):
        paste("code,YYYYMM,x|" + monthly("A,{y}{k:02},{v}") + "|Total,7272234,4230")


def test_a_heading_with_a_unit_names_the_rows_under_it():
    table = paste("I,Unit,2018,2019|Births,k|N,k,5,6|S,k,8,9|Deaths,k|N,k,1,2|S,k,4,5")
    assert table.loc[2019, ["Births: S", "Deaths: S"]].tolist() == [9, 5]


def test_headings_alone_are_refused():
    with pytest.raises(ValueError, match="no numbers"):
        paste("Year,Freight")

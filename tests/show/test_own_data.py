"""Chapter 13's parts: the verdict, saving, and the form."""

import base64
import csv
import io
import re

import pandas as pd
import pytest
from PIL import Image

import greylab as gl
from greylab.judging.verdict import verdict
from greylab.show.form import MODELS, Form
from greylab.show.saving import csv_bytes, png_bytes, save

NASTY = "=<img src=x onerror=alert(1)> $a_$"


@pytest.mark.parametrize(
    ("x", "check", "mark"),
    [
        ([100 * 1.05**k for k in range(10)], "Hold-out", "pass"),
        (list(range(50, 70, 2)), "Hold-out", "doubt"),  # drift is exact on a line
        ([10, 11, 12, 13], "Length", "doubt"),
        ([2**k for k in range(8)], "Level ratios", "doubt"),
        ([52, 58, 66, 71, 75, 77, 76, 72, 69, 63], "Direction", "fail"),
        ([5] * 8, "Data", "fail"),
        ([1, 2, None, 4, 5], "Data", "fail"),
    ],
)
def test_the_worst_check_decides_the_verdict(x, check, mark):
    found = verdict(x)
    assert found.findings[check][0] == found.mark == mark


def test_the_verdict_mentions_seasons():
    x = pd.Series(range(20, 32), pd.period_range("2020Q1", periods=12, freq="Q"))
    with pytest.warns(gl.GreyWarning, match="seasons"):
        assert verdict(x).findings["Seasons"][0] == "doubt"


@pytest.mark.parametrize("decimal", ".,")
def test_a_saved_table_reads_back(decimal):
    table = gl.load("chongqing").rename(columns={"total": "总人口"})
    back = gl.read_table(csv_bytes(table, decimal))
    pd.testing.assert_frame_equal(back, table, check_index_type=False)


@pytest.mark.parametrize("name", ["=1+1", "+A1", "-A1", "@SUM(A1)", " =A1", "5-9", "007"])
def test_names_stay_text_in_a_spreadsheet(name):
    table = pd.DataFrame({name: [-1.5]}, pd.Index([2020], name=name))
    rows = list(csv.reader(io.StringIO(csv_bytes(table).decode("utf-8-sig"))))
    assert rows == [[f"'{name}"] * 2, ["2020", "-1.5"]]


def test_saving_replaces_a_file_only_when_told_to(tmp_path, china):
    path = save(b"mine", tmp_path / "forecast.png")
    picture = png_bytes(gl.plot(gl.GM11().fit(china)))
    with pytest.raises(FileExistsError, match="replace=True"):
        save(picture, path)
    assert path.read_bytes() == b"mine"
    assert Image.open(save(picture, path, replace=True)).size == (1600, 720)


def shown(form):
    return "".join(part.value for part in (form.read, form.judged, form.compared, form.result))


def downloaded(form):
    encoded = re.search(r"text/csv;base64,([^\"]+)", form.result.value)[1]
    return pd.read_csv(io.BytesIO(base64.b64decode(encoded)), index_col=0, encoding="utf-8-sig")


@pytest.mark.parametrize("model", MODELS)
def test_the_download_is_what_the_controls_ask_for(model):
    form = Form()
    form.column.value, form.first.value = "Beijing", 2012
    form.model.value, form.horizon.value, form.level.value = model, 3, 95
    fit = MODELS[model].fit(gl.load("regions").loc[2012:, "Beijing"])
    table = downloaded(form)
    assert table.index.tolist() == list(range(2012, 2023))
    assert table["forecast"].dropna().tolist() == pytest.approx(fit.forecast(3).tolist())
    assert table["upper 95%"].dropna().tolist() == pytest.approx(fit.interval(3, 95).upper.tolist())


def test_every_count_at_both_ends():
    form = Form()
    for control in form.holdout, form.horizon:
        for end in control.max, control.min:
            control.value = end
            assert "Error" not in shown(form) and "Download CSV" in shown(form)


def test_a_name_is_never_markup():
    form = Form()
    form.load(f"year,{NASTY}\n2016,5\n2017,6\n2018,8\n2019,9\n2020,12".encode(), "<b>.csv")
    assert "<img" not in shown(form) and "<b>" not in shown(form) and "&lt;img" in shown(form)
    assert downloaded(form).columns[0] == f"'{NASTY}"


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (b"year,x\n2015,1\n2016,2\n2017,\n2018,4\n2019,5", "2017 is missing"),
        (b"nothing to see", "Stopped"),
        ("no such file.csv", "no such file.csv"),
        (b"1\n" * 11_000_000, "20 MB"),
    ],
    ids=["gap", "words", "path", "large"],
)
def test_bad_data_is_a_message_and_leaves_no_old_forecast(source, message):
    form = Form()
    form.load(source, "it")
    assert message in shown(form)
    assert "Liaoning" not in shown(form) and "Download" not in shown(form) and not form.image.value


def test_a_menu_settles_an_ambiguous_file():
    form = Form()
    form.paste.value = "year;sales\n2016;1,200\n2017;1,350\n2018;1,410\n2019;1,620"
    assert "could be 1200 or 1.2" in shown(form)
    form.reading["decimal"].value = ","
    assert downloaded(form).loc[2016, "sales"] == 1.2


def test_choosing_a_sheet():
    book = io.BytesIO()
    with pd.ExcelWriter(book) as writer:
        for name in "shanxi", "regions":
            gl.load(name).to_excel(writer, sheet_name=name)
    form = Form()
    form.load(book.getvalue(), "book.xlsx")
    assert "total" in form.column.options
    form.reading["sheet"].value = "regions"
    assert downloaded(form).columns[0] == "Liaoning"

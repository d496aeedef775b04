"""The report: its numbers against printed cases, both languages, and users' text."""

import re
import string

import numpy as np
import pytest
from pytest import approx
from test_further import CENSUSES, DRIVERS, QUARTERS, TOWNSHIP, X
from test_models import MODELS
from textbook import case

import greylab as gl
from greylab.judging import diagnostics
from greylab.show.report.page import WORDS

pytestmark = pytest.mark.filterwarnings("error")


def columns(page):
    """Every table's cells, by heading. Of two columns with one heading, the first counts."""
    found = {}
    for table in page.html.split("<table")[1:]:
        rows = [re.findall(r"<t[hd](?: [^>]*)?>(.*?)</", row) for row in table.split("<tr>")[1:]]
        for heading, *cells in zip(*rows, strict=True):
            found.setdefault(heading, [cell for cell in cells if cell])
    return found


def numbers(page, heading):
    return [float(cell) for cell in columns(page)[heading]]


def text(page):
    return re.sub(r"<style>.*?</style>|<[^>]*>", "", page.html, flags=re.S)


def test_the_working_of_a_printed_case():
    given, _ = case("gm11: traffic noise, level")
    page = gl.report(given["x"], horizon=1)
    assert numbers(page, "X(k)")[:3] == [71.1, 143.5, 215.9]
    assert numbers(page, "B: −z(k)")[:2] == [-107.3, -179.7]
    assert numbers(page, "Y: x(k)") == given["x"][1:]
    assert numbers(page, "Fitted")[1:4] == [72.4057, 72.2362, 72.0671]
    assert numbers(page, "Forecast") == [71.3946]
    assert numbers(page, "Drift")[:3] == approx(72.1 + np.arange(1, 4) / 3, abs=1e-4)
    normal = np.array([numbers(page, heading) for heading in ("BᵀB (1)", "BᵀB (2)", "BᵀY")])
    assert np.linalg.solve(normal[:2], normal[2]) == approx([0.00234, 72.6573], abs=5e-5)


def test_the_printed_time_response_gives_the_paper_s_forecast():
    page = gl.report(gl.load("chongqing")["aged_65_plus"], horizon=10)
    scale, rate = map(float, re.search(r"= ([\d.]+) e<sup>([\d.]+)k", page.html).groups())
    assert scale * (np.exp(19 * rate) - np.exp(18 * rate)) == approx(511.03, abs=0.005)
    assert "from 406.54 to 404.55" in text(page) and "1.23% with it" in text(page)


def test_a_failed_test_brings_the_shift_unless_a_model_is_given():
    shifted, plain = gl.report(TOWNSHIP, horizon=1), gl.report(TOWNSHIP, gl.GM11(), 1)
    assert numbers(shifted, "Forecast") + numbers(plain, "Forecast") == approx(
        [52993, 55561], abs=1
    )
    assert "c = 9558.1" in text(shifted) and "would be 5556" in text(shifted)
    assert "failed: Level ratios" in text(plain) and "Nothing here tests" in text(plain)


def test_the_held_out_years_choose_nothing(china):
    pages = [gl.report(x, gl.Tuned(gl.FGM)) for x in (china, china.mask(china.index > 2016, 9e3))]
    one, other = (numbers(page, "Tuned(FGM)")[:3] for page in pages)
    assert one == other == approx(gl.Tuned(gl.FGM).fit(china[:-3]).ahead(3), abs=0.005)


@pytest.mark.parametrize(
    ("model", "x"),
    [
        *((model, X) for model in [*MODELS, gl.Damped()]),
        (gl.GMC(DRIVERS), X),
        (gl.Seasonal(gl.GM11(), 4), QUARTERS),
        (gl.UnequalGM11(), CENSUSES),
        *((None, x) for x in ([5] * 6, [0] * 5, [-3, -1, 0, 2, 5], X * 1e-20)),
        (gl.GM11(), [0, 0, 0, 0, 7]),
    ],
    ids=lambda value: getattr(value, "name", None) or "x",
)
def test_every_model_and_awkward_series_in_chinese(model, x):
    page = gl.report(x, model, 2, language="zh")
    assert numbers(page, "预测值") == approx(page.fit.ahead(2), abs=0.005)
    assert not re.search(r"\b(nan|inf|the|not|only|to)\b|\\", text(page))
    assert not re.search(r'(src|href)="(?!data:)', page.html)


def test_both_languages_are_complete():
    for key, pair in WORDS.items():
        if key != "terms":
            en, zh = ({field for _, field, _, _ in string.Formatter().parse(s)} for s in pair)
            assert zh - {None} == en - {None, "why", "error"}, key
    verdicts = [*diagnostics.REACH, *diagnostics.AREAS, *diagnostics.DEVIATIONS]
    assert {*verdicts, *(grade[0] for grade in diagnostics.GRADES)} <= set(WORDS["terms"])


def test_names_stay_text_and_no_file_is_replaced(tmp_path):
    name = '</title><script>{x} "$a$'
    page = gl.report(X.rename(name), gl.Regression(DRIVERS.set_axis([name], axis=1)))
    assert "<script" not in page.html and page.html.count("&lt;script&gt;{x}") == 3
    path = page.save(tmp_path / "报告.html")
    with pytest.raises(FileExistsError, match="was kept"):
        gl.report(X).save(path)
    assert path.read_bytes().decode() == page.html


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"language": "fr"}, "en, zh"),
        ({"holdout": 10}, "Lower holdout to 8"),
        ({"model": gl.GM11}, "Make one first"),
        ({"x": CENSUSES}, "UnequalGM11"),
        ({"x": [1, 2, 3]}, "at least 4"),
    ],
)
def test_bad_input(options, message):
    with pytest.raises(ValueError, match=message):
        gl.report(**{"x": X} | options)

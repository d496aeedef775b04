"""Solutions pass (under nbval), blanks fail, and plausible mistakes fail with their own hints."""

import re
import tomllib
from pathlib import Path

import nbformat
import pytest

from greylab.exercises import NotYet, check
from tools.refresh import NOTEBOOKS, blank_sheet, sheet_of

SOLUTIONS = sorted(NOTEBOOKS.glob("solutions/*.ipynb"))
each_sheet = pytest.mark.parametrize("solution", SOLUTIONS, ids=lambda path: path.stem)


def code(path):
    return [cell for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]


def exercise_checked_by(cell):
    if cell.metadata.get("nbgrader", {}).get("grade"):
        return re.search(r'check\(\s*"([\d.]+)"', cell.source)[1]


def test_chapters_01_to_12_each_link_to_a_sheet():
    assert [path.name[:2] for path in SOLUTIONS] == [f"{n:02}" for n in range(1, 13)]
    for solution in SOLUTIONS:
        assert f"(exercises/{solution.name})" in (NOTEBOOKS / solution.name).read_text("utf-8")
    assert sorted(NOTEBOOKS.glob("exercises/*.ipynb")) == [sheet_of(path) for path in SOLUTIONS]


@each_sheet
def test_sheet_is_up_to_date_and_holds_no_solution(solution):
    assert nbformat.read(sheet_of(solution), 4) == blank_sheet(solution)
    text = sheet_of(solution).read_text("utf-8")
    assert "BEGIN SOLUTION" not in text
    assert text.count("<summary>Hint") >= text.count("YOUR CODE HERE") >= 3


@each_sheet
def test_every_blank_fails(solution):
    namespace, failed = {}, 0
    for cell in code(sheet_of(solution)):
        if exercise_checked_by(cell):
            with pytest.raises((NotYet, NameError)):
                exec(cell.source, namespace)
            failed += 1
        else:
            try:
                exec(cell.source, namespace)
            except NotImplementedError:
                assert cell.metadata.nbgrader.solution
    assert failed >= 3


@each_sheet
def test_mistakes_get_their_hints_and_other_methods_pass(solution):
    answers = Path(__file__).parent / "wrong_answers" / f"{solution.name[:2]}.toml"
    edits, cells, namespace = tomllib.loads(answers.read_text("utf-8")), code(solution), {}
    for cell, following in zip(cells, [*cells[1:], None], strict=True):
        if following and (name := exercise_checked_by(following)):
            assert any("hint" in edit for edit in edits[name])
            for edit in edits.pop(name):
                assert edit["old"] in cell.source
                attempt = dict(namespace)
                exec(cell.source.replace(edit["old"], edit["new"]), attempt)
                if "hint" in edit:
                    with pytest.raises(NotYet, match=re.escape(edit["hint"])):
                        exec(following.source, attempt)
                else:
                    exec(following.source, attempt)
        exec(cell.source, namespace)
    assert not edits


@pytest.mark.parametrize(
    ("answer", "hint"),
    [
        (3, "function itself"),
        (lambda X, ahead: None, "return"),
        (lambda X, ahead: 1 / 0, "raised ZeroDivisionError"),
        (lambda X, ahead: "eight", "Expected numbers"),
        (lambda X, ahead: [1, 2, 3, 4], "Expected 2 number"),
        (lambda X, ahead: [8, 7], "not right yet"),  # right for the first input only
    ],
)
def test_odd_answers_get_a_hint(answer, hint):
    with pytest.raises(NotYet, match=hint):
        check("1.1", answer)


@pytest.mark.parametrize("name", ["0.1", "13.1", "1.9", "one"])
def test_unknown_exercise(name):
    with pytest.raises(ValueError, match="no exercise"):
        check(name, 1)

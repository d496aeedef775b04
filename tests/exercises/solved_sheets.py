"""The solved sheets, taken apart into exercises that a test can answer in its own way."""

import re
import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import nbformat
import pytest

from tools.refresh import NOTEBOOKS

HERE = Path(__file__).parent
SOLUTIONS = sorted(NOTEBOOKS.glob("solutions/*.ipynb"))
NUMBERED = [path for path in SOLUTIONS if path.name[0].isdigit()]
each_sheet = pytest.mark.parametrize("solution", NUMBERED, ids=lambda path: path.stem)


@dataclass
class Exercise:
    name: str
    answer: str  # the source of the solution's cell
    check: str  # and of the cell that checks it
    before: dict  # the names that the cells above have defined

    def run(self, source):
        names = dict(self.before)
        exec(source, names)
        return names

    def handed_in(self, names):
        """What the check would be given."""
        return eval(self.check, names | {"check": lambda name, *answers: answers})

    def submit(self, source):
        exec(self.check, self.run(source))


def code(path):
    """The code cells, without those that a person marks."""
    cells = nbformat.read(path, 4).cells
    return [cell for cell in cells if cell.cell_type == "code" and not by_a_person(cell)]


def by_a_person(cell):
    grading = cell.metadata.get("nbgrader", {})
    return grading.get("grade") and grading.get("solution")


def checked_by(cell):
    if cell.metadata.get("nbgrader", {}).get("grade"):
        return re.search(r'check\(\s*"([\d.]+)"', cell.source)[1]


@cache
def exercises(solution):
    found, names, cells = {}, {}, code(solution)
    for cell, following in zip(cells, cells[1:], strict=False):
        if name := checked_by(following):
            found[name] = Exercise(name, cell.source, following.source, dict(names))
        exec(cell.source, names)
    return found


def trials(solution):
    """The sheet's file in wrong_answers/."""
    return tomllib.loads((HERE / "wrong_answers" / f"{solution.name[:2]}.toml").read_text("utf-8"))

"""The commands in docs/teaching.md, run with real nbgrader from source to marks."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pandas as pd
import pytest
from lab import private_jupyter

from tools.refresh import NOTEBOOKS

GUIDE = (NOTEBOOKS.parent / "docs/teaching.md").read_text("utf-8")
SHEET = "02_gm11.ipynb"
# Right on the public check's inputs, and wrong on the instructor's.
FRAGILE = "\nhonest = estimate\nestimate = lambda x, w: (0, 0) if x[0] == 41 else honest(x, w)"


def cell(notebook, grade_id):
    (found,) = [
        c for c in notebook.cells if c.metadata.get("nbgrader", {}).get("grade_id") == grade_id
    ]
    return found


@pytest.mark.skipif(not shutil.which("sh"), reason="The guide's commands need a POSIX shell.")
def test_from_source_to_marks(tmp_path):
    release, grade = re.findall(r"```sh\n(.*?)```", GUIDE, re.S)
    (hidden,) = re.findall(r"```python\n(.*?)```", GUIDE, re.S)
    env, course = private_jupyter(tmp_path), tmp_path / "course"
    env["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{env['PATH']}"

    solved = nbformat.read(NOTEBOOKS / "solutions" / SHEET, 4)
    cell(solved, "check-1").source += "\n" + hidden
    (tmp_path / "notebooks/solutions").mkdir(parents=True)
    nbformat.write(solved, tmp_path / "notebooks/solutions" / SHEET)
    subprocess.run(["sh", "-ec", release], cwd=tmp_path, env=env, check=True)
    released = course / "release/week1" / SHEET
    assert not re.search("mine =|BEGIN SOLUTION", released.read_text("utf-8"))

    everything = [1, 2, 3, 4]
    students = {
        "blank": (released, []),
        "partly": (released, [1, 4]),
        "right": (released, everything),
        "fragile": (released, everything),
        "workbook": (NOTEBOOKS / "exercises" / SHEET, everything),  # not the released copy
    }
    for student, (start, answered) in students.items():
        work = nbformat.read(start, 4)
        for number in answered:
            cell(work, f"answer-{number}").source = cell(solved, f"answer-{number}").source
        cell(work, "answer-1").source += FRAGILE * (student == "fragile")
        (course / "submitted" / student / "week1").mkdir(parents=True)
        nbformat.write(work, course / "submitted" / student / "week1" / SHEET)
    subprocess.run(["sh", "-ec", grade], cwd=course, env=env, check=True)

    marks = pd.read_csv(course / "marks.csv", index_col="student_id")
    expected = {"blank": 0, "partly": 2, "right": 4, "fragile": 3, "workbook": 4}
    assert marks["score"].to_dict() == expected
    assert (marks["max_score"] == 4).all()

"""The commands in docs/grading.md, run with real nbgrader on a class that makes every mistake."""

import copy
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

GUIDE = (NOTEBOOKS.parent / "docs/grading.md").read_text("utf-8")
SHEET = "02_gm11.ipynb"
WRAP = "\nhonest = estimate\ndef estimate(x, w):\n    {}\n    return honest(x, w)"


def cell(notebook, grade_id):
    (found,) = [
        c for c in notebook.cells if c.metadata.get("nbgrader", {}).get("grade_id") == grade_id
    ]
    return found


def duplicate(work):
    for name in "answer-1", "check-2", "explain-1":
        original = cell(work, name)
        work.cells.insert(work.cells.index(original), copy.deepcopy(original))
        original.id += "-copy"


def delete(*names):
    return lambda work: [work.cells.remove(cell(work, name)) for name in names]


def add(name, text):
    return lambda work: cell(work, name).update(source=cell(work, name).source + text)


def skip_a_wrong_answer(work):
    add("answer-1", "\nestimate = None")(work)
    cell(work, "check-1").metadata.update(tags=["skip-execution"], nbgrader={"grade_id": "check-1"})


# What each student does to a rightly answered sheet, and how many of the five checks then pass.
CLASS = {
    "copied": (duplicate, 5),
    "deleted_check": (delete("check-2", "explain-2", "check-5"), 5),
    "deleted_answer": (delete("answer-1"), 4),
    "endless": (add("answer-1", WRAP.format("while True: pass")), 4),
    "killed": (add("answer-3", "\nimport os; os._exit(1)"), 2),
    "noisy": (add("answer-1", WRAP.format("import logging; logging.warning('careful')")), 5),
    "fragile": (add("answer-1", WRAP.format("if x[0] == 41 and x[1] == 44.5: return 0, 0")), 4),
    "tagged": (skip_a_wrong_answer, 4),
}


@pytest.mark.skipif(not shutil.which("sh"), reason="The guide's commands need a POSIX shell.")
def test_from_source_to_marks(tmp_path):
    lay_out, release, grade = re.findall(r"```sh\n(.*?)```", GUIDE, re.S)
    (hidden,) = re.findall(r"```python\n(.*?)```", GUIDE, re.S)
    env, course = private_jupyter(tmp_path), tmp_path / "course"
    env["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{env['PATH']}"
    subprocess.run(["sh", "-ec", lay_out], cwd=tmp_path, env=env, check=True)
    config = course / "nbgrader_config.py"
    config.write_text(config.read_text().replace("timeout = 60", "timeout = 25"))

    solved = nbformat.read(course / "source/sheet02" / SHEET, 4)
    add("check-1", "\n" + hidden)(solved)
    nbformat.write(solved, course / "source/sheet02" / SHEET)
    everything = f"{release}nbgrader generate_assignment 'sheet*'"
    subprocess.run(["sh", "-ec", everything], cwd=course, env=env, check=True)
    released = course / "release/sheet02" / SHEET
    assert not re.search("mine =|BEGIN SOLUTION", released.read_text("utf-8"))
    assert len(list(course.glob("release/*/*"))) == len(list(NOTEBOOKS.glob("solutions/[0-9]*")))

    def submit(student, text):
        (course / "submitted" / student / "sheet02").mkdir(parents=True)
        (course / "submitted" / student / "sheet02" / SHEET).write_text(text, "utf-8")

    for student, (change, _) in CLASS.items():
        start = NOTEBOOKS / "exercises" / SHEET if student == "noisy" else released
        work = nbformat.read(start, 4)
        for number in range(1, 6):
            cell(work, f"answer-{number}").source = cell(solved, f"answer-{number}").source
        change(work)
        submit(student, nbformat.writes(work))
    submit("blank", released.read_text("utf-8"))
    submit("broken", released.read_text("utf-8")[:500])
    subprocess.run(["sh", "-ec", grade], cwd=course, env=env, check=True)

    marks = pd.read_csv(course / "marks.csv", index_col="student_id").query(
        "assignment == 'sheet02'"
    )
    expected = {student: score for student, (_, score) in CLASS.items()} | {"blank": 0, "broken": 0}
    assert marks["score"].to_dict() == expected
    assert (marks["max_score"] == 13).all()
    assert len(list(course.glob("feedback/*/sheet02/*.html"))) == len(expected)

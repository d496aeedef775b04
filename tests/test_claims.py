"""Every decimal in the prose of a chapter or a lecture is accounted for. See `prose.py`."""

import nbformat
import numpy as np
import pandas as pd
import pytest
from prose import (
    NOTEBOOKS,
    TAUGHT,
    decimals,
    entries,
    in_outputs,
    ledger_of,
    positions,
    rounds_to,
    run,
)

import greylab as gl


def faults(notebook, ledger, names, chapter=None):
    """What is wrong with a notebook's prose, given its ledger and the names that it defined."""
    listed, written = entries(ledger), decimals(notebook)
    if [decimal for decimal, _ in listed] != written:
        changed = set(written) ^ {decimal for decimal, _ in listed}
        return [f"The prose and its ledger differ: {changed or 'in order'}. Run tests/prose.py."]
    exec(compile(ledger, "ledger", "exec"), names)
    found = []
    for decimal, reason in listed:
        kind, _, detail = reason.partition(" ")
        if kind == "=":
            exact = float(eval(detail, names))
            holds, reason = rounds_to(exact, decimal), f"{reason}, which is {exact}"
        elif kind == "output":
            holds = in_outputs(decimal, notebook)
        elif kind == "chapter":
            holds = chapter is not None and decimal in decimals(chapter)
        else:
            holds = kind == "input" or (kind == "quoted" and detail)
        if not holds:
            found.append(f"{decimal} {reason}")
    return found


@pytest.mark.filterwarnings("ignore::greylab.GreyWarning")
@pytest.mark.parametrize("path", TAUGHT, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_the_prose_is_true(path, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    done = run(path)
    names = {"np": np, "pd": pd, "gl": gl, "positions": positions, "views": done.views} | done.names
    chapter = None if path.parent == NOTEBOOKS else nbformat.read(NOTEBOOKS / path.name, 4)
    ledger = ledger_of(path).read_text("utf-8")
    assert faults(nbformat.read(path, 4), ledger, names, chapter) == []


@pytest.mark.parametrize(
    ("prose", "ledger", "right"),
    [
        ("1.23 of −0.5 is 0.33", "1.23 output|−0.5 input|0.33 = 1 / 3", True),
        ("1.24 of −0.5 is 0.33", "1.23 output|−0.5 input|0.33 = 1 / 3", False),
        ("1.23 of 0.5 is 0.33", "1.23 output|−0.5 input|0.33 = 1 / 3", False),
        ("0.33 of −0.5 is 1.23", "1.23 output|−0.5 input|0.33 = 1 / 3", False),
        ("1.24", "1.24 output", False),
        ("0.34", "0.34 = 1 / 3", False),
        ("0.34", "0.34 quoted", False),
        ("0.34", "0.34 ?", False),
    ],
)
def test_a_changed_or_unexplained_number_fails(prose, ledger, right):
    output = nbformat.v4.new_output("stream", text="MAPE 1.2349%")
    cells = [nbformat.v4.new_markdown_cell(prose), nbformat.v4.new_code_cell(outputs=[output])]
    text = 'DECIMALS = """\n' + ledger.replace("|", "\n") + '\n"""'
    assert (faults(nbformat.v4.new_notebook(cells=cells), text, {}) == []) == right

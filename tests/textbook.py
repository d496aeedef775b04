"""Worked cases from textbooks and other programs. Each names its source."""

import json
from pathlib import Path

from numpy.testing import assert_allclose

CASES = json.loads(Path(__file__).with_name("textbook_cases.json").read_text("utf-8"))


def case(start):
    """A case's input, and a function that compares results with what its source prints."""
    (found,) = [case for name, case in CASES.items() if name.startswith(start)]

    def agrees(**results):
        for name, value in results.items():
            assert_allclose(value, found["printed"][name], rtol=0, atol=found["tolerance"][name])

    return found["input"], agrees

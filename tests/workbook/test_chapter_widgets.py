"""Every control of every chapter, driven to both ends. nbval passes a broken callback."""

import itertools

import ipywidgets as widgets
import nbformat
import pytest

from greylab.show.sliders import Live
from tools.refresh import NOTEBOOKS

pytestmark = pytest.mark.filterwarnings("ignore:More than 20 figures")


def positions(control):
    if hasattr(control, "options"):
        options = control.options
        pairs = options.items() if isinstance(options, dict) else options
        return [pair[1] if isinstance(pair, tuple) else pair for pair in pairs]
    return [False, True] if isinstance(control, widgets.Checkbox) else [control.min, control.max]


@pytest.mark.parametrize("chapter", sorted(NOTEBOOKS.glob("[0-9]*.ipynb")), ids=lambda p: p.stem)
def test_every_control_at_both_ends(chapter, monkeypatch, tmp_path):
    views, build = [], Live.__init__

    def record(view, *args):
        build(view, *args)
        views.append((view, view.values, view.image.value))

    monkeypatch.setattr(Live, "__init__", record)
    monkeypatch.chdir(tmp_path)
    namespace = {"display": lambda *shown: None}
    for cell in nbformat.read(chapter, 4).cells:
        if cell.cell_type == "code":
            exec(cell.source, namespace)

    assert views or chapter.stem.startswith("13")  # its form has tests of its own
    for view, start, first_picture in views:
        view.redraw()
        assert view.image.value == first_picture, "a later cell changed what this picture uses"
        for name, control in view.controls.items():
            pictures = {first_picture}
            for value in positions(control):
                control.value = value
                assert not view.problem, f"{name} = {value}"
                pictures.add(view.image.value)
            assert len(pictures) > 1, f"{name} changes nothing"
            view.move(**start)
        ends = [(options[0], options[-1]) for options in map(positions, view.controls.values())]
        for corner in itertools.product(*ends):
            view.move(**dict(zip(view.controls, corner, strict=True)))
        view.move(**start)
        assert view.image.value == first_picture

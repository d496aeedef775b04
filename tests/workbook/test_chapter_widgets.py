"""Every control of every chapter and lecture, driven to both ends. nbval passes a broken one."""

import itertools

import pytest
from prose import TAUGHT, positions, run


@pytest.mark.parametrize("path", TAUGHT, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_every_control_at_both_ends(path, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    done = run(path)
    assert done.views or path.stem.startswith("13")  # its form has tests of its own
    for view, (start, first_picture) in zip(done.views, done.starts, strict=True):
        view.move(**start)
        assert view.image.value == first_picture, "a later cell changed what this picture uses"
        ends = []
        for name, control in view.controls.items():
            values, pictures = positions(control), {first_picture}
            ends.append((values[0], values[-1]))
            for value in values if hasattr(control, "options") else ends[-1]:
                control.value = value
                assert not view.problem, f"{name} = {value}"
                pictures.add(view.image.value)
            assert len(pictures) > 1, f"{name} changes nothing"
            view.move(**start)
        for corner in itertools.product(*ends):
            view.move(**dict(zip(view.controls, corner, strict=True)))
        view.move(**start)
        assert view.image.value == first_picture

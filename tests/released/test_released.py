"""What version 0.1 released still works. `format1/` was written by commit 31c7dd7."""

import inspect
import json
import pickle
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

import greylab as gl

STORED = Path(__file__).parent / "format1"
NAMES = json.loads((STORED / "names.json").read_text("utf-8"))
FITS = json.loads((STORED / "fits.json").read_text("utf-8"))


def unpickle(name):
    return pickle.loads((STORED / f"{name}.pickle").read_bytes())


@pytest.mark.parametrize("path", NAMES)
def test_every_module_keeps_its_names_and_their_arguments(path):
    module = import_module(path)
    for name, arguments in NAMES[path].items():
        found, old = getattr(module, name), arguments.split()
        if old:
            now = inspect.signature(found).parameters
            assert [argument for argument in now if argument in old] == old, name
            for added in (now[argument] for argument in now if argument not in old):
                assert added.default is not added.empty, f"{name} needs {added}"


def test_an_old_path_is_the_same_code_however_it_is_imported():
    code = """
import greylab.reader.layout, greylab.series, greylab as gl
from greylab import fonts
from greylab.series import GreyWarning, observe
from greylab.continuous import *
import greylab.data.reader.layout as layout, greylab.show.fonts
assert GM11 is gl.GM11 is gl.continuous.GM11 and GreyWarning is gl.GreyWarning
assert greylab.reader.layout is layout and fonts is greylab.show.fonts
assert gl.metrics.mape is gl.mape and layout.__spec__.name == "greylab.data.reader.layout"
"""
    command = [sys.executable, "-W", "error::ImportWarning", "-c", code]
    assert subprocess.run(command).returncode == 0


@pytest.mark.parametrize("path", ["greylab.nothing", "greylab.reader.nothing", "greylab.fit.x"])
def test_a_path_that_never_was_is_not_found(path):
    with pytest.raises(ModuleNotFoundError):
        import_module(path)


@pytest.mark.parametrize("name", FITS)
def test_a_pickled_fit_opens_whole(name):
    fit = unpickle(name)
    assert repr(fit) == FITS[name]["shown"]
    assert fit.forecast(3).tolist() == pytest.approx(FITS[name]["forecast"], rel=1e-9)
    fresh = fit.recipe.fit(fit.observed)
    assert fit.interval(3).to_numpy() == pytest.approx(fresh.interval(3).to_numpy())
    assert repr(gl.diagnose(fit)) == repr(gl.diagnose(fresh))


def test_a_pickled_diagnosis_opens():
    assert "good" in repr(unpickle("diagnosis"))


def test_a_learner_s_old_chapter_gives_its_stored_outputs(tmp_path):
    (tmp_path / "old.ipynb").write_bytes((STORED / "02_gm11.ipynb").read_bytes())
    command = [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env", "old.ipynb"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == 0 and " passed" in result.stdout, result.stdout

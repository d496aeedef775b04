import os
import shutil

import matplotlib.pyplot as plt
import pytest
from hypothesis import settings

import greylab as gl
from tools.refresh import NOTEBOOKS

plt.switch_backend("Agg")
settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=50)
settings.load_profile("seeded")


@pytest.fixture
def china():
    return gl.load("china")["aged_65_plus"]


@pytest.fixture(autouse=True)
def close_figures():
    yield
    plt.close("all")


@pytest.fixture(scope="session")
def jupyterlab():
    """The function that starts JupyterLab in a browser."""
    import lab as browser

    if not browser.CHROMIUM:
        reason = "No Chromium on PATH. Install it, or set GREYLAB_BROWSER to a Chrome executable."
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    return browser.jupyterlab


@pytest.fixture(scope="module")
def lab(jupyterlab, tmp_path_factory):
    """JupyterLab, serving a copy of the notebooks."""
    home = tmp_path_factory.mktemp("lab")
    with jupyterlab(shutil.copytree(NOTEBOOKS, home / "notebooks"), home) as running:
        yield running

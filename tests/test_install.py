"""`start.py`, the `greylab` command, and installs outside the checkout."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import start
from greylab import command

ROOT = Path(__file__).parents[1]


def run(*words, **options):
    result = subprocess.run(words, capture_output=True, text=True, errors="replace", **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def test_start_installs_once_and_repairs_an_interrupted_install(tmp_path, monkeypatch):
    python, installs, interrupt = tmp_path / "python", [], [True]

    def pretend(words, check):
        python.touch()
        if "pip" in words:
            installs.append(words[4:])
            if interrupt and interrupt.pop():
                raise KeyboardInterrupt

    monkeypatch.setattr(start, "VENV", tmp_path)
    monkeypatch.setattr(start, "PYTHON", python)
    monkeypatch.setattr(subprocess, "run", pretend)
    with pytest.raises(KeyboardInterrupt):
        start.install("")
    for extras in "", "", "[test]", "[test]", "":
        start.install(extras)
    assert installs == [["-e", "."], ["--ignore-installed", "-e", "."], ["-e", ".[test]"]]


def test_the_command_opens_chapter_00(jupyterlab, tmp_path):
    launch = [sys.executable, "-c", "from greylab.command import main; main()"]
    with jupyterlab(tmp_path, tmp_path, launch) as lab:
        lab.page.goto(f"{lab.url}/?token={lab.token}")
        lab.wait_for_kernel()
        assert lab.page.locator("h1").first.inner_text().startswith("00")
    assert (tmp_path / "greylab-workbook/13_your_own_data.ipynb").exists()


def test_binders_workspace_opens_chapter_00(jupyterlab, tmp_path):
    from lab import private_jupyter

    shutil.copytree(ROOT / "notebooks", tmp_path / "notebooks")
    workspace = ROOT / "binder/workspace.json"
    lab_command = [sys.executable, "-m", "jupyterlab"]
    run(*lab_command, "workspaces", "import", workspace, env=private_jupyter(tmp_path))
    with jupyterlab(tmp_path, tmp_path) as lab:
        lab.page.goto(f"{lab.url}/lab?token={lab.token}")
        lab.wait_for_kernel()
        assert lab.page.locator("h1").first.inner_text().startswith("00")


@pytest.mark.install
@pytest.mark.parametrize("route", ["wheel", "git"])
def test_a_clean_install_runs_a_chapter(route, tmp_path):
    source = tmp_path / "source"
    junk = shutil.ignore_patterns("__pycache__", ".ipynb_checkpoints")
    for name in "greylab", "notebooks":
        shutil.copytree(ROOT / name, source / name, ignore=junk)
    for name in "pyproject.toml", "README.md", "LICENSE":
        shutil.copy(ROOT / name, source)
    if route == "wheel":
        run(sys.executable, "-m", "pip", "wheel", "--no-deps", "-w", tmp_path, source)
        (target,) = tmp_path.glob("greylab-*.whl")
        source.rename(tmp_path / "gone")
    else:
        git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        for words in ["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Snapshot"]:
            run(*git, *words, cwd=source)
        target = f"git+{source.as_uri()}"

    run(sys.executable, "-m", "venv", tmp_path / "env")
    scripts = tmp_path / "env" / ("Scripts" if os.name == "nt" else "bin")
    run(scripts / "python", "-m", "pip", "install", "--no-compile", target)
    count = sum(name.suffix == ".ipynb" for name in command.workbook())
    assert f"Wrote {count} notebooks" in run(
        scripts / "greylab", "book", "--no-launch", cwd=tmp_path
    )
    assert list((tmp_path / "env").glob("share/jupyter/lab/settings/overrides.d/*greylab.json"))
    assert (tmp_path / "book/lectures/02_gm11.ipynb").exists()
    run(scripts / "python", "-c", "import greylab; greylab.report([3, 4, 5, 6])", cwd=tmp_path)
    nbval = [scripts / "python", "-m", "pytest", "--nbval", "--nbval-current-env"]
    report = run(*nbval, "02_gm11.ipynb", "solutions/02_gm11.ipynb", cwd=tmp_path / "book")
    assert " passed" in report and "skipped" not in report
    shutil.rmtree(tmp_path / "env")  # half a gigabyte

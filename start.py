"""Set up a local environment, then open the workbook or run its tests.

python start.py [JupyterLab's arguments]
python start.py test [pytest's arguments]
"""

import hashlib
import os
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
COPIED = ["pyproject.toml", "greylab/show/jupyterlab.json"]  # a change needs another install


def install(extras: str) -> None:
    """Install the project, unless this version of it is already there."""
    recipe = b"".join((ROOT / name).read_bytes() for name in COPIED)
    version = hashlib.sha256(recipe + bytes(ROOT)).hexdigest()
    done, unfinished = VENV / "greylab-installed", VENV / "greylab-installing"
    if PYTHON.exists() and done.exists() and done.read_text().startswith(version + extras):
        return
    print("Installing greylab into .venv. The first time takes a few minutes.", flush=True)
    # An interrupted install can leave half a package that pip takes for a whole one.
    repair = ["--ignore-installed"] if unfinished.exists() else []
    if repair or not done.exists() or not PYTHON.exists():
        subprocess.run([sys.executable, "-m", "venv", VENV], check=True)
    unfinished.touch()
    subprocess.run([PYTHON, "-m", "pip", "install", *repair, "-e", f".{extras}"], check=True)
    done.write_text(version + extras)
    unfinished.unlink()


def main() -> None:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"greylab needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
    os.chdir(ROOT)
    testing = sys.argv[1:2] == ["test"]
    try:
        install("[test]" if testing else "")
    except (subprocess.CalledProcessError, KeyboardInterrupt):
        sys.exit("The install did not finish. See any message above, then run this again.")
    if testing:
        command = [str(PYTHON), "-m", "pytest", *sys.argv[2:]]
    else:
        lab = "import sys, greylab.command; greylab.command.launch(sys.argv[1:])"
        command = [str(PYTHON), "-c", lab, *sys.argv[1:]]
        os.chdir("notebooks")
    os.environ["PATH"] = f"{PYTHON.parent}{os.pathsep}{os.environ.get('PATH', '')}"
    if os.name != "nt":
        os.execv(PYTHON, command)
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl+C is for the child to answer
    sys.exit(subprocess.call(command))


if __name__ == "__main__":
    main()

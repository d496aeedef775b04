"""Module paths of version 0.1, which learners' notebooks and pickled fits still name."""

import sys
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from types import ModuleType
from typing import Any

# Released module: the module that it became, or the modules that now share its names.
MOVED = {
    "accumulation": "maths.accumulation",
    "arrays": "maths.arrays",
    "auto": "models.auto",
    "backtesting": "judging.backtesting",
    "baselines": "models.baselines",
    "comparison": "judging.comparison",
    "competitions": "data.competitions",
    "continuous": "models.continuous",
    "datasets": "data.datasets",
    "diagnostics": "judging.diagnostics",
    "discrete": "models.discrete",
    "explorer": "show.explorer",
    "figures": "show.figures",
    "fit": "models.fit",
    "fonts": "show.fonts",
    "form": "show.form",
    "hyperparameters": "models.hyperparameters",
    "intervals": "models.intervals",
    "least_squares": "maths.least_squares",
    "metrics": "maths.metrics",
    "model": "models.model",
    "plotting": "show.plotting",
    "reader": "data.reader",
    "rolling": "models.rolling",
    "saving": "show.saving",
    "searches": "maths.searches",
    "series": "data.series maths.checks",
    "sliders": "show.sliders",
    "swarms": "maths.swarms",
    "theta": "models.theta",
    "tuning": "models.tuning",
    "verdict": "judging.verdict",
}


def _homes(name: str) -> list[str]:
    """Where the module with this full name went. A moved package takes its files along."""
    package, _, path = name.partition(".")
    module, dot, inside = path.partition(".")
    homes = MOVED.get(module, "").split() if package == "greylab" else []
    return [f"greylab.{home}{dot}{inside}" for home in homes]


class _Forwarder(MetaPathFinder, Loader):
    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        homes = _homes(name)
        return ModuleSpec(name, self) if homes and find_spec(homes[0]) else None

    def exec_module(self, module: ModuleType) -> None:
        homes = [import_module(home) for home in _homes(module.__name__)]
        if len(homes) == 1:
            sys.modules[module.__name__] = homes[0]
            return
        for home in reversed(homes):
            vars(module).update({k: v for k, v in vars(home).items() if not k.startswith("__")})


def install() -> None:
    """Answer for the released paths before Python looks for them on disk."""
    sys.meta_path.insert(0, _Forwarder())

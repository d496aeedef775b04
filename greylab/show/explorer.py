"""Sliders for any model."""

import dataclasses
from typing import Any

import ipywidgets as widgets
import numpy as np
from matplotlib.axes import Axes

from greylab.data.series import MAX_HORIZON, observe
from greylab.judging.comparison import split
from greylab.maths.arrays import Array
from greylab.maths.checks import whole_number
from greylab.maths.metrics import LOSSES
from greylab.models.baselines import Naive
from greylab.models.hyperparameters import Hyperparameter, declared
from greylab.models.model import Model
from greylab.models.tuning import Tuned
from greylab.show.figures import axes, draw, times
from greylab.show.plotting import label_axes
from greylab.show.sliders import Live, live, slider


def explore(model: Any, x: Any, holdout: int = 3, horizon: int | None = None) -> Live:
    """A slider for each hyperparameter, with the fitted and held-out error beside Naive's.

    `model` is a class such as GTFGM, or a model whose values the sliders start from. The last
    `holdout` points are kept from the model and from the Tune button. The forecast runs `horizon`
    steps, by default to the end of the data, or four if nothing is held out.
    """
    model = _starting_model(model)
    holdout = whole_number("holdout", holdout, 0, MAX_HORIZON)
    horizon = whole_number("horizon", (holdout or 4) if horizon is None else horizon,
                           max(holdout, 1), MAX_HORIZON)  # fmt: skip
    data = observe(x)
    train = model.check(split(data, holdout)[0])
    actual, n, seen = data.values, len(data), len(train)
    years = times(data.label(np.zeros(seen + horizon)).index)
    relative = bool(actual.all())
    loss, unit, scale = ("mape", "%", actual / 100) if relative else ("mae", "", np.ones(n))

    def errors(name: str, path: Array, copied: int) -> str:
        parts = {"fitted": slice(min(copied, seen - 1), seen), "held-out": slice(seen, n)}
        return f"{name}:  " + ",  ".join(
            f"{part} {loss.upper()} {LOSSES[loss](actual[k], path[k]):.2f}{unit}"
            for part, k in parts.items()
            if len(actual[k])
        )

    naive = Naive().fit(train).path(seen + horizon)
    baseline = errors("Naive (no change)", naive, 1)
    left, right = axes("", f"Model − actual{' (%)' * relative}")
    label_axes(left, data)
    right.set_xlabel(left.get_xlabel())
    draw(left, (years[:seen], actual[:seen]), "observed")
    if holdout:
        draw(left, (years[seen:n], actual[seen:]), "held out")
        half = (years[1] - years[0]) / 2
        right.axvspan(years[seen] - half, years[n - 1] + half, color="#FBE9DC", lw=0)
    draw(left, (years[[seen - 1, -1]], naive[[-1, -1]]), "baseline", "Naive")
    right.axhline(0, color="black", linewidth=0.8)

    def picture(left: Axes, right: Axes, **values: float) -> str:
        fit = dataclasses.replace(model, **values).fit(train)
        path = fit.path(seen + horizon)
        miss = (path[:n] - actual) / scale
        draw(left, (years[:seen], path[:seen]), "fitted")
        draw(left, (years[seen - 1 :], path[seen - 1 :]), "forecast")
        draw(right, (years[:seen], miss[:seen]), "fitted", marker=".")
        draw(right, (years[seen - 1 : n], miss[seen - 1 :]), "forecast", marker=".")
        negative = "\nThe forecast turns negative." * bool(path[seen:].min() < 0)
        return f"{errors(type(model).__name__, path, fit.model.copied)}\n{baseline}{negative}"

    # Leave room for the curves to travel, since the axes will not follow them.
    room = 0.25 * (np.ptp(actual) or actual[0] or 1)
    left.update_datalim([(years[0], actual.min() - room), (years[0], actual.max() + room)])
    swing = 2 * np.mean(np.abs(np.diff(actual)) / scale[1:]) if np.ptp(actual) else 1
    right.update_datalim([(years[0], -swing), (years[0], swing)])

    rules = declared(type(model))
    controls = {name: _slider(rule, getattr(model, name)) for name, rule in rules.items()}
    view = live(picture, left, right, **controls)
    if controls:
        _add_buttons(view, model, train, loss)
    return view


def _starting_model(model: Any) -> Model:
    if isinstance(model, type) and issubclass(model, Model):
        try:
            return model(**{name: rule.start for name, rule in declared(model).items()})
        except TypeError:
            raise ValueError(f"Give {model.__name__} its model: {model.__name__}(...).") from None
    if not isinstance(model, Model):
        raise ValueError("explore takes a greylab model or its class, such as FGM or FGM(0.5).")
    return model


def _slider(rule: Hyperparameter, value: float) -> Any:
    low, high = min(rule.search[0], value), max(rule.search[1], value)
    return slider(rule.symbol, low, high, value, 1 if rule.whole else 0.01)


def _add_buttons(view: Live, model: Model, train: Any, loss: str) -> None:
    start = view.values
    options = {name: value for name, value in vars(model).items() if name not in start}

    def tune(button: Any) -> None:
        view.say("Tuning on the fitted years…")
        try:
            view.move(**Tuned(type(model), loss=loss, fixed=options).fit(train).search.best)
        except ValueError as error:
            view.say(str(error))

    view.tune = widgets.Button(description="Tune", tooltip="Minimise the fitted error")
    view.reset = widgets.Button(description="Reset", tooltip="Back to the starting values")
    view.tune.on_click(tune)
    view.reset.on_click(lambda button: view.move(**start))
    view.toolbar.children += (widgets.HBox([view.tune, view.reset]),)

"""The standard picture of a fit."""

import pandas as pd
from matplotlib.axes import Axes

from greylab.data.series import MAX_HORIZON, Observations
from greylab.maths.checks import whole_number
from greylab.models.fit import Fit
from greylab.show.figures import COLOURS, axes, draw, times
from greylab.show.fonts import literal


def plot(
    fit: Fit,
    horizon: int = 0,
    ax: Axes | None = None,
    *,
    level: float | None = 80,
    held_out: pd.Series | None = None,
) -> Axes:
    """Draw the observations, the fitted values and a forecast, and return the Axes.

    The forecast has a band for the `level` per cent interval; level=None leaves it out. `held_out`
    adds observations that the model did not see.
    """
    if not isinstance(fit, Fit):
        raise ValueError("plot takes a fitted model, such as GM11().fit(x).")
    horizon = whole_number("horizon", horizon, 0, MAX_HORIZON)
    fitted = fit.fitted
    forecast = fit.forecast(horizon) if horizon else None
    band = fit.interval(horizon, level) if horizon and level is not None else None

    panel: Axes = ax or axes("", title=fit.model.name)
    draw(panel, fit.observed, "observed")
    draw(panel, fitted, "fitted")
    if held_out is not None:
        draw(panel, held_out, "held out")
    if forecast is not None:
        draw(panel, pd.concat([fitted.iloc[-1:], forecast]), "forecast")
    if band is not None:
        years = [*times(fitted.index[-1:]), *times(band.index)]
        lower, upper = ([fitted.iloc[-1], *band[side]] for side in ("lower", "upper"))
        label = f"{level:g}% interval"
        panel.fill_between(years, lower, upper, color=COLOURS["sky"], alpha=0.3, lw=0, label=label)
    label_axes(panel, fit.data)
    panel.legend(frameon=False)
    return panel


def label_axes(ax: Axes, data: Observations) -> None:
    """Name the axes after the data, unless they already have names."""
    dated = isinstance(data.start, pd.Period) or data.start >= 1000
    if ax.get_xlabel() in ("", "Year"):
        ax.set_xlabel("Year" if dated else "k")
    if not ax.get_ylabel():
        name = "Value" if data.name is None else str(data.name)
        if data.unit:  # a bundled set
            name = f"{name.replace('_plus', '+').replace('_', ' ').capitalize()} ({data.unit})"
        ax.set_ylabel("")
        ax.yaxis.label.set(**literal(name))

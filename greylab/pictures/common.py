"""What the pictures of several chapters share."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from greylab.models.fit import Fit
from greylab.show import COLOURS, draw

PEOPLE = "Aged 65+ (10,000 people)"
ERROR = "Actual − model (%)"


def percent_error(actual: Any, model: Any) -> Any:
    """Positive where the model is too low."""
    return 100 * (actual - model) / actual


def zero_line(ax: Axes) -> None:
    ax.axhline(0, color=COLOURS["black"], linewidth=0.8)


def draw_fit(ax: Axes, fit: Fit, horizon: int) -> pd.Series:
    """Draw the fitted values and the forecast, and return the two as one Series."""
    n = len(fit.data)
    path = fit.data.label(fit.path(n + horizon))
    draw(ax, path.iloc[:n], "fitted")
    draw(ax, path.iloc[n - 1 :], "forecast")
    return path

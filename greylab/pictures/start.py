"""Pictures for chapter 00, Start here."""

import pandas as pd

from greylab.models.fit import Fit
from greylab.pictures.common import PEOPLE
from greylab.show import axes, draw
from greylab.show.plotting import plot


def outcome(fit: Fit, happened: pd.Series) -> None:
    """What happened, on top of the forecast and its band."""
    ax = axes(PEOPLE)
    plot(fit, horizon=len(happened), ax=ax)
    draw(ax, happened, "held out", "What happened")
    ax.legend(frameon=False)

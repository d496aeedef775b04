"""Put results on a screen or a page. This folder loads matplotlib and ipywidgets.

`figures` and `fonts` give one look, and `sliders` and `png` make a figure move. `plotting` and
`explorer` draw any fit. `saving`, `report` and `form` take a forecast out of the notebook.
`jupyterlab.json` holds the defaults that the lectures need, which an install hands to JupyterLab.
"""

from greylab.show.figures import COLOURS, axes, draw, lecture
from greylab.show.sliders import live, slider

__all__ = ["COLOURS", "axes", "draw", "lecture", "live", "slider"]

"""The form of chapter 13: from a file to a forecast that can be downloaded.

It has three stages: read, judge and forecast. A control reruns its own stage and the later ones,
and each stage clears its old results first.
"""

import base64
import html
import io
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import chain
from typing import Any

import ipywidgets as widgets
import matplotlib.pyplot as plt
import pandas as pd

from greylab.data.datasets import load
from greylab.data.reader import read_table, sheet_names
from greylab.data.series import MAX_HORIZON
from greylab.judging.comparison import compare
from greylab.judging.verdict import figure, verdict
from greylab.maths.checks import GreyWarning
from greylab.models.auto import Auto
from greylab.models.baselines import Drift, Naive
from greylab.models.continuous import FGM, GM11, Verhulst
from greylab.models.theta import GTFGM
from greylab.models.tuning import Tuned
from greylab.show.figures import axes
from greylab.show.plotting import plot
from greylab.show.saving import csv_bytes, png_bytes
from greylab.show.sliders import still

MODELS = {
    "Auto": Auto(),
    "GM(1,1)": GM11(),
    "FGM, tuned": Tuned(FGM),
    "GT-FGM (r = 1, θ = 5)": GTFGM(1, 5),
    "Verhulst": Verhulst(),
    "Drift": Drift(),
    "Naive": Naive(),
}
READING: dict[str, list[Any]] = {
    "sheet": [],
    "encoding": ["utf-8", "utf-16", "gbk", "big5", "shift_jis", "cp1250", "cp1251", "cp1252"],
    "delimiter": [",", ";", ("tab", "\t"), ("spaces", " "), "|"],
    "decimal": [".", ","],
    "years": ["down", "across", "none"],
}
SCORES = {
    "fit_mape": "fitted MAPE (%)",
    "test_mape": "held-out MAPE (%)",
    "test_mae": "held-out MAE",
}
LARGE = (
    "Files may be up to 20 MB. If a large upload does not show below, the server dropped it: drag "
    "it into JupyterLab's file browser, beside this notebook, and type its name here."
)
CAUTION = (
    "The lowest held-out error here is partly luck. If you choose a model by it, expect a larger "
    "error in future, and do not quote it as that model's accuracy."
)


class Form(widgets.VBox):
    """Upload, paste or name a table; see a verdict and a comparison; download a forecast."""

    def __init__(self) -> None:
        self.upload = widgets.FileUpload(description="Upload a file")
        self.paste = widgets.Textarea(placeholder="Or paste numbers", continuous_update=False)
        self.path = widgets.Text(placeholder="Or type a file's name", continuous_update=False)
        self.reading = {name: _menu(name, _or_detect(more)) for name, more in READING.items()}
        self.column, self.first = _menu("column"), _menu("from")
        self.holdout, self.horizon = _count("hold-out", 3), _count("horizon", 5)
        self.model, self.level = _menu("model", MODELS.keys()), _menu("level (%)", [80, 90, 95])
        self.read, self.judged, self.compared, self.result = (widgets.HTML() for _ in range(4))
        self.image = widgets.Image(format="png", layout={"max_width": "100%", "width": "800px"})
        self._outputs = [[self.read], [self.judged, self.compared], [self.result]]  # by stage
        self.table, self.summary, self._busy = pd.DataFrame(), "", False

        self.upload.observe(lambda _: self._uploaded(), "value")
        for box in self.paste, self.path:
            box.observe(lambda change: self._typed(change.owner) if change.new else None, "value")
        for stage, controls in enumerate(
            [
                self.reading.values(),
                [self.column, self.first, self.holdout],
                [self.model, self.horizon, self.level],
            ]
        ):
            for control in controls:
                control.observe(lambda change, s=stage: self._run(s, change.owner), "value")
        rows = [
            _heading("1. Your data"),
            _row(self.upload, _button("Use the example", self.example)),
            _row(self.paste, _button("Read the numbers", lambda: self._typed(self.paste))),
            _row(self.path, _button("Open the file", lambda: self._typed(self.path))),
            widgets.HTML(_text(LARGE, "font-size: 90%")),
            _heading("2. What was read"),
            _row(*self.reading.values()),
            self.read,
            _heading("3. Verdict and comparison"),
            _row(self.column, self.first, self.holdout),
            self.judged,
            self.compared,
            _heading("4. Forecast"),
            _row(self.model, self.horizon, self.level),
            self.image,
            self.result,
        ]
        super().__init__(rows, layout={"max_width": "820px"})
        self.add_class("greylab-form")
        self.example()

    def example(self) -> None:
        self.load(None, "the example: the aged population of five regions, in 10,000 people")

    def load(self, source: Any, name: str) -> None:
        """Start afresh on anything that `read_table` takes. None is the example."""
        self.source, self.name, self._busy = source, name, True
        self.reading["sheet"].options = _or_detect([])
        for control in self.reading.values():
            control.index = 0
        self._busy = False
        self._run(0)

    def _uploaded(self) -> None:
        for file in self.upload.value:
            self.load(bytes(file["content"]), file["name"])
            self.upload.value = ()  # so that the same file can be sent again

    def _typed(self, box: Any) -> None:
        if box is self.paste:
            self.load(io.StringIO(box.value), "the pasted numbers")
        else:
            self.load(box.value.strip().strip('"'), box.value.strip() or "a file with no name")

    def _run(self, stage: int, moved: Any = None) -> None:
        if self._busy:  # a stage is filling a menu
            return
        self._busy = True
        try:
            for output in chain(*self._outputs[stage:]):
                output.value = ""
            self.image.value, self.image.layout.display, self.summary = b"", "none", ""
            if stage == 0:
                self._read()
            if stage == 0 or moved is self.column:
                self._offer_starts()
            if self.column.options:
                x = self.table[self.column.value].loc[self.first.value :]
                if stage <= 1:
                    self._judge(x)
                self._forecast(x)
        finally:
            self._busy = False

    def _read(self) -> None:
        self.table, self.column.options = pd.DataFrame(), ()
        with _report(self.read) as parts:
            parts.append(_text(f"From {self.name}", "font-weight: bold"))
            if self.source is None:
                table = load("regions")
                table.attrs["notes"] = []
            else:
                sheet = self.reading["sheet"]
                if len(sheet.options) == 1:
                    sheet.options = _or_detect(sheet_names(self.source))
                settings = {name: control.value for name, control in self.reading.items()}
                table = read_table(self.source, **settings)
            size = f"{table.shape[1]} series, from {table.index[0]} to {table.index[-1]}."
            parts += [_text("\n".join([size, *table.attrs["notes"]])), _table(table, 6, 10)]
            self.table, self.column.options, self.column.index = table, list(table), 0

    def _offer_starts(self) -> None:
        known = self.table[self.column.value].dropna().index if self.column.options else []
        self.first.options = [(str(time), time) for time in known]
        self.first.index = 0 if len(known) else None

    def _judge(self, x: pd.Series) -> None:
        with _report(self.judged) as parts:
            headline, _, reasons = repr(verdict(x)).partition("\n")
            parts += [_text(headline, "font-weight: bold"), _text(reasons)]
        with _report(self.compared, self.judged.value) as parts:
            scores = compare(MODELS, x, self.holdout.value)
            parts += [_table(scores[list(SCORES)].rename(columns=SCORES), 20, 3), _text(CAUTION)]
            if "error" in scores:
                for reason, rows in scores.groupby("error", sort=False):
                    parts.append(_text(f"{'; '.join(rows.index)}: {reason}"))

    def _forecast(self, x: pd.Series) -> None:
        with _report(self.result, self.judged.value) as parts:
            horizon, level = self.horizon.value, self.level.value
            fit = MODELS[self.model.value].fit(x)
            band = fit.interval(horizon, level).add_suffix(f" {level}%")
            ahead = pd.concat([fit.forecast(horizon).rename("forecast"), band], axis=1)
            past = pd.DataFrame({str(x.name): fit.observed})
            past.insert(1, f"fitted by {self.model.value}", fit.fitted, allow_duplicates=True)
            everything = pd.concat([past, ahead], axis=1)
            ax = axes("", title=self.model.value)
            try:
                plot(fit, horizon, ax, level=level)
                shown, sharp = png_bytes(ax, dpi=100), png_bytes(ax)
            finally:
                plt.close(ax.figure)
            links = [
                _link("Download CSV", "csv", csv_bytes(everything)),
                _link("CSV with decimal commas", "csv", csv_bytes(everything, ",")),
                _link("Download PNG", "png", sharp),
            ]
            parts += [_table(ahead, 12, 6), " · ".join(links)]
            self.image.value, self.image.layout.display = shown, None
            self.summary = f"It shows {self.model.value}'s forecast of {x.name}, from {self.name}."

    def __repr__(self) -> str:
        return f"Run this cell to open the form.\n{self.summary}".strip()

    def _repr_mimebundle_(self, **kwargs: Any) -> dict[str, Any]:
        saved = still(self.image.value, repr(self)) if self.image.value else {}
        return super()._repr_mimebundle_(**kwargs) | saved


@contextmanager
def _report(output: Any, already: str = "") -> Iterator[list[str]]:
    """Show the HTML that a stage collects, under any error or new GreyWarning that it raises."""
    parts: list[str] = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", GreyWarning)
        try:
            yield parts
        except Exception as error:  # a callback's traceback would go to a log that nobody reads
            plain = isinstance(error, ValueError | OSError)
            message = str(error) if plain else f"{type(error).__name__}: {error}"
            parts.append(_text(f"Stopped. {message}", "color: var(--jp-error-color1)"))
    said = dict.fromkeys(str(w.message) for w in caught if w.category is GreyWarning)
    notes = [_text(f"Warning. {text}", "color: var(--jp-warn-color0)") for text in said]
    output.value = "".join([note for note in notes if note not in already] + parts)


def _text(text: str, style: str = "") -> str:
    return (
        f'<div style="white-space: pre-wrap; line-height: 1.5; {style}">{html.escape(text)}</div>'
    )


def _table(table: pd.DataFrame, rows: int, digits: int) -> str:
    headed = table.rename_axis(None).rename_axis(columns=str(table.index.name or ""))
    cells = headed.to_html(
        max_rows=rows, max_cols=8, na_rep="", float_format=lambda v: figure(v, digits), border=0
    )
    return f'<div class="jp-RenderedHTMLCommon" style="overflow-x: auto">{cells}</div>'


def _link(label: str, kind: str, content: bytes) -> str:
    """The file travels inside the link, so nothing is written on the server."""
    media = {"csv": "text/csv", "png": "image/png"}[kind]
    address = f"data:{media};base64,{base64.b64encode(content).decode()}"
    style = "color: var(--jp-content-link-color); text-decoration: underline"
    return f'<a download="forecast.{kind}" href="{address}" style="{style}">{label}</a>'


def _or_detect(options: list[Any]) -> list[tuple[str, Any]]:
    return [("detect", None), *(o if isinstance(o, tuple) else (o, o) for o in options)]


def _menu(label: str, options: Any = ()) -> Any:
    return widgets.Dropdown(description=label, options=list(options), layout={"width": "260px"})


def _count(label: str, start: int) -> Any:
    layout = {"width": "260px"}
    return widgets.BoundedIntText(start, min=1, max=MAX_HORIZON, description=label, layout=layout)


def _button(label: str, action: Callable[[], None]) -> Any:
    button = widgets.Button(description=label)
    button.on_click(lambda _: action())
    return button


def _heading(text: str) -> Any:
    return widgets.HTML(_text(text, "font-size: 125%; margin-top: 0.7em; border-bottom: 1px solid"))


def _row(*children: Any) -> Any:
    return widgets.HBox(children, layout={"flex_flow": "row wrap"})

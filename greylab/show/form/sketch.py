"""A drawing of the form as it stands, which a saved notebook shows in place of the widgets."""

import html
import io
import re
import textwrap
from collections.abc import Iterator
from functools import cache
from typing import Any

import ipywidgets as widgets
from matplotlib.font_manager import FontProperties, findfont
from PIL import Image, ImageDraw, ImageFont

WIDTH, LINE, ROWS = 800, 19, 4  # in pixels, and the rows of a table that are drawn
INK, FAINT, FILL, LINK = "#222222", "#999999", "#EEEEEE", "#0072B2"
BLOCK = re.compile(r"<table.*?</table>|<a .*</a>|<div style=\"white-space.*?</div>", re.S)


def sketch(form: Any) -> bytes:
    """The PNG. Tables are cut short."""
    banner, pen = _blank(34)
    pen.rectangle((0, 0, WIDTH, 34), FILL)
    words = "This is a picture of the form. Run this cell to use it."
    pen.text((WIDTH // 2, 17), words, INK, _font("bold"), "mm")
    strips = [banner, *_strips(form)]
    page, top = Image.new("RGB", (WIDTH, sum(strip.height for strip in strips))), 0
    for strip in strips:
        page.paste(strip, (0, top))
        top += strip.height
    png = io.BytesIO()
    page.save(png, "png")
    return png.getvalue()


def _strips(widget: Any) -> Iterator[Image.Image]:
    if isinstance(widget, widgets.VBox):
        for child in widget.children:
            yield from _strips(child)
    elif isinstance(widget, widgets.HBox):
        shown = [c for c in widget.children if not isinstance(c, widgets.HTML | widgets.Box)]
        for i in range(0, len(shown), 3):
            yield _controls(shown[i : i + 3])
    elif isinstance(widget, widgets.Image) and widget.value:
        picture = Image.open(io.BytesIO(widget.value))
        yield picture.resize((WIDTH, picture.height * WIDTH // picture.width))
    elif isinstance(widget, widgets.HTML):
        blocks = BLOCK.findall(widget.value)
        for before, block in zip(["", *blocks], blocks, strict=False):
            if not block.startswith("<table"):
                yield _words(block)
            elif not before.startswith("<table"):
                yield _table(block)


def _controls(controls: list[Any]) -> Image.Image:
    strip, pen = _blank(32)
    for i, control in enumerate(controls):
        left, right, label = 10 + 262 * i, 260 + 262 * i, control.description
        if isinstance(control, widgets.Button | widgets.FileUpload):
            pen.rectangle((left, 3, left + 150, 28), FILL)
            pen.text((left + 75, 16), label, INK, _font(), "mm")
            continue
        if label:
            pen.text((left + 72, 16), label, INK, _font(), "rm")
        left += 80 * bool(label)
        pen.rectangle((left, 3, right, 28), outline=FAINT)
        value = str(getattr(control, "label", control.value) or "")
        words = value or getattr(control, "placeholder", "")
        pen.text(
            (left + 6, 16), words[: (right - left) // 7], INK if value else FAINT, _font(), "lm"
        )
        if isinstance(control, widgets.Dropdown):
            pen.text((right - 6, 16), "▾", INK, _font(), "rm")
    return strip


def _words(block: str) -> Image.Image:
    lines = [part for line in _plain(block).splitlines() for part in textwrap.wrap(line, 112)]
    heading = "border-bottom" in block
    strip, pen = _blank(LINE * len(lines) + (22 if heading else 4))
    font = _font("bold" if "font-weight: bold" in block else "normal", 16 if heading else 13)
    for i, line in enumerate(lines):
        colour = LINK if block.startswith("<a") else INK
        pen.text((10, LINE * i + (12 if heading else 2)), line, colour, font)
    if heading:
        pen.line((10, strip.height - 6, WIDTH - 10, strip.height - 6), INK)
    return strip


def _table(block: str) -> Image.Image:
    rows = [re.findall(r"<t[hd](?: [^>]*)?>(.*?)</t[hd]>", row) for row in block.split("<tr")[1:]]
    rows = rows[:ROWS] + [["…"]] * (len(rows) > ROWS)
    strip, pen = _blank(LINE * len(rows) + 10)
    step = min(160, (WIDTH - 20) // len(rows[0]))
    for i, cells in enumerate(rows):
        for j, cell in enumerate(cells):
            font = _font("normal" if i and j else "bold")
            pen.text((step * (j + 1), 5 + LINE * i), _plain(cell)[: step // 8], INK, font, "ra")
    return strip


def _plain(markup: str) -> str:
    return html.unescape(re.sub(r"<[^>]*>", "", markup))


def _blank(height: int) -> tuple[Image.Image, ImageDraw.ImageDraw]:
    strip = Image.new("RGB", (WIDTH, height), "white")
    return strip, ImageDraw.Draw(strip)


@cache
def _font(weight: str = "normal", size: int = 13) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(findfont(FontProperties(["DejaVu Sans"], weight=weight)), size)

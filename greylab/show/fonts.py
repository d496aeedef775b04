"""A user's column names as labels: never read as maths, and in a font that has their characters."""

from functools import cache
from typing import Any

from matplotlib import font_manager

from greylab.maths.checks import warn

# Parts of the file names of fonts with Chinese characters on Linux, Windows and macOS.
CHINESE = ("cjk", "wqy", "sourcehan", "msyh", "simhei", "simsun", "pingfang", "hiragino", "heiti")


def literal(text: str) -> dict[str, Any]:
    """The properties of a matplotlib Text that shows `text` as it is written."""
    text, default = " ".join(text.split()), font_manager.FontProperties()
    families = list(default.get_family())
    missing = set(text) - _characters(font_manager.findfont(default))
    if missing:
        for path in _installed():
            if missing <= _characters(path):
                families.append(_register(path))
                break
        else:
            _say_once()
            text = "".join("?" if c in missing else c for c in text)
    return {"text": text, "fontfamily": families, "parse_math": False}


@cache
def _installed() -> list[str]:
    """Read from disk, since matplotlib's own list misses fonts installed after it was built."""
    paths = sorted(font_manager.findSystemFonts())
    return sorted(paths, key=lambda path: not any(part in path.lower() for part in CHINESE))


def _characters(path: str) -> set[str]:
    try:
        font = font_manager.get_font(path)
    except (OSError, RuntimeError):
        return set()
    placeholder = "lastresort" in font.family_name.lower().replace(" ", "")
    return set(map(chr, font.get_charmap())) if font.scalable and not placeholder else set()


@cache
def _register(path: str) -> str:
    font_manager.fontManager.addfont(path)
    return font_manager.get_font(path).family_name


@cache
def _say_once() -> None:
    warn(
        "No installed font has all the characters of this name, so figures show them as '?'. "
        "For Chinese, install Noto Sans CJK or WenQuanYi Micro Hei and restart the kernel."
    )

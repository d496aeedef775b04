"""Read cells as years, quarters or months."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import pandas as pd

from greylab.data.reader.numbers import plain

_MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
_Y = r"(?P<year>[12]\d{3})"
_NAME = rf"(?P<name>{'|'.join(_MONTHS)})(?:uary|ruary|ch|il|e|y|ust|t|t?ember|ober)?\.?"
_TIME = r"(?:[ t]\d\d?:\d\d[\d:.]* ?(?:z|[ap]m|[-+][\d:]+)?)?"
_FORMS = [
    re.compile(form)
    for form in (
        rf"(?:fy|yr|')? ?{_Y}(?:[.,]0+| ?年[末底度]?| ?\[yr\d{{4}}\]| ?\([a-z.]+\)| ?[*ep])?",
        rf"{_Y}[-/.](?P<month>\d\d?)[-/.]\d\d?{_TIME}",
        rf"{_Y}(?:[-/]| ?m)(?P<month>\d\d?)(?: \[\w+\])?",
        rf"{_Y} ?年 ?(?P<month>\d\d?) ?月(?:份| ?\d\d? ?日)?",
        rf"(?P<month>\d\d?)[-/]{_Y}",
        rf"(?P<first>\d\d?)[-/.](?P<second>\d\d?)[-/.]{_Y}{_TIME}",
        rf"(?:\d\d?[- ])?{_NAME}[- ](?:\d\d?,? )?{_Y}",
        rf"{_Y}[- ]{_NAME}",
        rf"{_Y}[- ]?q(?P<quarter>[1-4])(?: \[\w+\])?",
        rf"q(?P<quarter>[1-4])[- ]{_Y}",
        rf"{_Y}年第?(?P<quarter>[1-4一二三四])季度",
    )
]
_SPAN = re.compile(rf"(?:fy ?)?{_Y}[-/](?P<end>\d\d|\d{{4}})")
_PACKED = re.compile(rf"{_Y}(?P<month>\d\d)(?:[0-3]\d)?")

# 01/04/2019 and 2011-12 can each be read in two ways. The whole column shows which is right.
STYLES = {
    "day first": "Read the dates with the day before the month.",
    "month first": "Read the dates with the month before the day.",
    "span": "Labelled each span, such as 2019/20, with its first year.",
}


class Date(NamedTuple):
    year: int
    month: int | None = None


def read_date(cell: str, style: str, headed: bool = False) -> Date | None:
    """Read a cell in one of the `STYLES`. A heading such as "year" lets more numbers count."""
    text = plain(cell).lower()
    if style == "span":
        span = _SPAN.fullmatch(text)
        if span and str(int(span["year"]) + 1).endswith(span["end"]):
            return Date(int(span["year"]))
        return None
    if headed and (whole := re.fullmatch(r"(\d{1,4}|[12][,. ]\d{3})(?:[.,]0+)?", text)):
        return Date(int(re.sub(r"\D", "", whole[1])))
    forms = [*_FORMS, _PACKED] if headed else _FORMS
    match = next(filter(None, (form.fullmatch(text) for form in forms)), None)
    if not match:
        return None
    parts = match.groupdict()
    year = int(parts["year"])
    if "name" in parts:
        return Date(year, _MONTHS.index(parts["name"]) + 1)
    if "quarter" in parts:
        return Date(year, 3 * ("1234一二三四".index(parts["quarter"]) % 4 + 1))
    month = parts.get("month") or parts.get("second" if style == "day first" else "first")
    if month:
        return Date(year, int(month)) if 1 <= int(month) <= 12 else None
    return Date(year) if 1700 <= year <= 2200 or "年" in text else None


def any_date(cell: str, headed: bool = False) -> Date | None:
    if not re.search(r"\d" if headed else r"\d{4}", cell):
        return None
    return next(filter(None, (read_date(cell, style, headed) for style in STYLES)), None)


def to_index(dates: Sequence[Date]) -> pd.Index:
    """Label the dates as years, quarters or months: the coarsest that tells them apart."""
    years = [date.year for date in dates]
    months = [12 * (year - 1970) + month - 1 for year, month in dates if month]
    if len(set(years)) == len(set(dates)) or len(months) < len(dates):
        return pd.Index(years, dtype="int64", name="year")
    if len({month % 3 for month in months}) == 1:
        return pd.PeriodIndex.from_ordinals([m // 3 for m in months], freq="Q", name="quarter")
    return pd.PeriodIndex.from_ordinals(months, freq="M", name="month")

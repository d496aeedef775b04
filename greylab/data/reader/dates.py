"""Read labels as years, quarters, months or days, whatever words surround them."""

import datetime as dt
import math
import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import pandas as pd

from greylab.data.reader.grid import AS_GIVEN, Doubt
from greylab.data.reader.numbers import plain

# English, German, French, Spanish, Portuguese and Italian.
_MONTHS = [
    "jan|january|januar|janv|janvier|ene|enero|janeiro|gennaio",
    "feb|february|februar|f[ée]vr?|f[ée]vrier|febrero|fevereiro|febbraio",
    "mar|march|märz?|mrz|mars|marzo|março",
    "apr|april|avr|avril|abr|abril|aprile",
    "may|mai|mayo|maio|maggio",
    "jun|june|juni|juin|junio|junho|giugno",
    "jul|july|juli|juil|juillet|julio|julho|luglio",
    "aug|august|ao[uû]t|ago|agosto",
    "sept?|september|septembre|septiembre|setembro|settembre",
    "oct|october|okt|oktober|octobre|octubre|outubro|ottobre",
    "nov|november|novembre|noviembre|novembro",
    "d[ée]c|december|dez|dezember|d[ée]cembre|dic|dici?embre|dezembro",
]
_ERAS = {"明治": 1867, "大正": 1911, "昭和": 1925, "平成": 1988, "令和": 2018, "民國": 1911}
_ERA = re.compile(rf"({'|'.join(_ERAS)}) ?(\d{{1,3}}|元) ?年?(?: ?\(\d{{4}}年?\)年?)?")
_NUMERALS = "〇○零一二三四五六七八九"
_DIGITS = str.maketrans(_NUMERALS, "000123456789")
_Y = r"(?<!\d)(?P<year>[12]\d{3})(?!\d)"
_SHORT = r"(?P<short>\d\d)"
_NAME = rf"(?<![a-z])(?P<name>{'|'.join(_MONTHS)})(?![a-z])\.?"
_DAY = r"(?<!\d)(?P<day>\d\d?)(?!\d)(?:st|nd|rd|th|er|\.)?"
_CLOCK = r"(?:[ t]\d\d?:\d\d[\d:.]* ?(?:z|utc|[ap]m|[-+][\d:]+)?)?"
_NTH = r"(?<!\d)(?P<quarter>[1-4])(?:st|nd|rd|th|er?|\.|º)? ?(?:q|qtr|quarter|quartal|trimestre)"
_FORMS = [
    re.compile(form + r"(?!\d)", re.IGNORECASE)
    for form in (
        rf"{_Y}[-/.] ?(?P<month>\d\d?)[-/.] ?(?P<day>\d\d?){_CLOCK}",
        rf"{_Y} ?[年년] ?(?P<month>\d\d?) ?[月월] ?(?P<day>\d\d?) ?[日号일]{_CLOCK}",
        rf"(?<!\d)(?P<first>\d\d?)[-/.](?P<second>\d\d?)[-/.]{_Y}{_CLOCK}",
        rf"^(?P<first>\d\d?)[-/](?P<second>\d\d?)[-/]{_SHORT}{_CLOCK}$",
        rf"{_Y}[-_ .:]*(?:[qtk]|quarter |qtr ?)0?(?P<quarter>[1-4])",
        rf"(?<![a-z])(?:[qt]|quarter )(?P<quarter>[1-4])[-_ ,/]*{_Y}",
        r"^q(?P<quarter>[1-4])(?P<year>[12]\d{3})$",
        rf"{_Y}[-_ ,]+{_NTH}(?![a-z])",
        rf"{_NTH}[-_ ,]*{_Y}",
        rf"{_Y}[年년. ]*第?(?P<quarter>[1-4一二三四]) ?(?:季度?|四半期|분기|/4|(?<=第.)$)",
        rf"{_Y}[- ]?[hs](?P<half>[12])",
        rf"{_Y}[- ]?w(?P<week>\d\d?)",
        rf"{_Y}(?: ?[年년] ?(?:1[-—~])?| )(?P<month>\d\d?) ?[月월][份末]?",
        rf"{_Y}(?:[-/]|[- ]?m|\. )(?P<month>\d\d?)",
        rf"(?<!\d)(?P<month>\d\d?)[-/]{_Y}",
        rf"{_DAY}[- ]?(?:de |of )?{_NAME}[- ,]*(?:de )?{_Y}{_CLOCK}",
        rf"{_NAME}[- ]{_DAY}[, ]+{_Y}",
        rf"{_Y}[- ]{_NAME}[- ]{_DAY}$",
        rf"{_NAME}[-_ ,/]*(?:de )?{_Y}",
        rf"{_Y}[-_ ,]*{_NAME}",
        rf"^(?:(?P<day>\d\d?)[- ])?{_NAME}[- ]{_SHORT}$",
        rf"(?<!\d[.,]){_Y}(?:[.,]0+)?(?![-/.,]\d)",
    )
]
# Numbers that are dates only under a heading such as "year".
_WHOLE = re.compile(r"(-?\d{1,4}|-\d{5}|[12][,. ]\d{3})(?:[.,]0+)?")
_PACKED = re.compile(
    r"(?P<year>[12]\d{3})(?:(?P<month>\d\d)(?P<day>[0-3]\d)?(?:\.0)?|\.(?P<dot>0\d|1[012]?)"
    r"|(?<=(?:19|20)\d\d)(?P<quarter>[1-4]))"
)
_SPAN = re.compile(rf"{_Y}(?: ?[-/~] ?| to )(?P<end>\d\d|\d{{4}})(?![-/]?\d)")
_MARKS = re.compile(
    r"\[(?!\d{4}\])[^\]]*\]|[*†‡#^⁽⁾⁰¹²³⁴-⁹ªᵃ-ᶻ①-⑳]|\(\w{1,2}\)|(?:(?<=\d{4})|\s)\d[)/](?!\d)"
)
# Words that leave a label a plain year.
_FILLER = re.compile(
    r"(?i)\b(?:[a-z]|fy|cy|yr|year|mid|end|as|at|of|on|in|est|estimated?s?|census|prov|provisional|"
    r"prel|preliminary|revised|actual|final|forecasts?|projected|projections?|notes? ?\d*)\b|"
    r"年[末底度初中]?|년|\b(?:года?|г)\b|初步|预[计测]|估计|注\d*"
)
_REWRITE = "Write them like 2019-03-31."

# A label such as 01/04/2019 or 2011-12 can be read in two ways. Its column shows which is right.
STYLES = {
    "day first": "Read the dates with the day before the month.",
    "month first": "Read the dates with the month before the day.",
    "span": "Labelled each span, such as 2019/20, with its first year.",
    "fraction": "Read the times as years with a fraction, so 2019.25 is April 2019.",
    "serial": "Read the dates as Excel's day numbers, so 43831 is 1 January 2020.",
}


class Date(NamedTuple):
    """A quarter or half-year is held as its last month, with `months` as its length."""

    year: int
    month: int | None = None
    day: int | None = None
    months: int = 1


class _Label(NamedTuple):
    date: Date | None = None
    words: str = ""
    sure: bool = True


def read_date(cell: str, style: str, headed: bool = False) -> Date | None:
    """Read a cell in one of the `STYLES`. A heading such as "year" lets more numbers count."""
    return _read(cell, style, headed).date if len(cell) <= 120 else None


def any_date(cell: str, headed: bool = False, worded: bool = False) -> Date | None:
    """Read a cell that is a date in some style: nothing but a date, unless `worded`."""
    label = _first_reading(cell, headed) if 0 < len(cell) <= 120 else _Label()
    return label.date if worded or label.sure else None


def wording(cell: str) -> str:
    """Give what a label says besides its date: "Population" for "2022 Population (est.)"."""
    return _first_reading(cell, False).words if len(cell) <= 120 else ""


def month_number(cell: str) -> int | None:
    name = cell.lower().removesuffix(".")
    return next((k for k, month in enumerate(_MONTHS, 1) if re.fullmatch(month, name)), None)


def read_dates(
    cells: Sequence[str], headed: bool = False, notes: list[str] | None = None
) -> list[Date | None]:
    """Read a column of labels in the one style that suits them best. None is no date."""
    cells = _written_out(cells) if headed else cells
    labels = list(dict.fromkeys(cells))
    read = {style: [read_date(cell, style, headed) for cell in labels] for style in STYLES}
    if all(re.fullmatch(r"(19|20)\d\d[1-5]", cell) for cell in labels):
        del read["serial"]  # these are quarters
    found = {style: [date for date in dates if date] for style, dates in read.items()}
    counts = {style: (len(dates), len(set(dates))) for style, dates in found.items()}
    best = [style for style in read if counts[style] == max(counts.values())]
    style = "span" if "span" in best else best[0]
    said = [] if notes is None else notes
    if style == "day first" and "month first" in best and found[style] != found["month first"]:
        style = _day_or_month(found["day first"], found["month first"], labels[0], said)
    elif style not in ("day first", "month first") or len(best) == 1:
        said.append(STYLES[style])
    known = dict(zip(labels, read[style], strict=True))
    short = [c for c in labels if known[c] and re.search(r"\w[-/ ]\d\d", c)]
    if short := [cell for cell in short if not re.search(r"\d{4}", _tidied(cell))]:
        days = all(re.fullmatch(rf"{re.escape(short[0][:3])}\D+([012]\d|3[01])", c) for c in short)
        if _evenness(found[style]) < 0.5 or days:
            cause = f"Dates such as {short[0]!r} do not show which number is the year. {_REWRITE}"
            raise Doubt(cause, AS_GIVEN)
        said.append("Read two-digit years as 1940 to 2039.")
    # A column may pass from spans such as 2018/19 to plain years, or back.
    years = {date.year for date in found[style]}
    for cell, date in zip(labels, read["day first" if style == "span" else "span"], strict=True):
        short_span = not known[cell] and not re.search(r"\d{4}\D+\d{4}", cell) and any_date(cell)
        if date and short_span and not date.month and date.year not in years:
            known[cell] = date
            said.append(STYLES["span"])
    return [known[cell] for cell in cells]


def to_index(dates: Sequence[Date]) -> pd.Index:
    """Label the dates as years, quarters, months, weeks or days: the coarsest that parts them."""
    distinct = set(dates)
    days = {date: dt.date(date[0], date[1], date[2]) for date in distinct if date[1] and date[2]}
    ordinals = sorted(day.toordinal() for day in days.values())
    daily = len(days) == len(distinct) > 1 and ordinals[-1] - ordinals[0] < 21 * (len(days) - 1)
    if not daily:
        if len({d.year for d in distinct}) == len(distinct) or not all(d.month for d in dates):
            return pd.Index([date.year for date in dates], dtype="int64", name="year")
        months = [12 * (date.year - 1970) + (date.month or 1) - 1 for date in dates]
        if len(set(months)) == len(distinct) or len(days) < len(distinct):
            if len({month % 3 for month in months}) == 1:
                return pd.PeriodIndex.from_ordinals(months, freq="M", name="quarter").asfreq("Q")
            return pd.PeriodIndex.from_ordinals(months, freq="M", name="month")
    since = [(days[date] - dt.date(1970, 1, 1)).days for date in dates]
    index = pd.PeriodIndex.from_ordinals(since, freq="D", name="day")
    if len({ordinal % 7 for ordinal in ordinals}) > 1:
        return index
    return index.asfreq(pd.offsets.Week(weekday=days[dates[0]].weekday())).rename("week")


def ticks(index: pd.Index) -> list[int]:
    """Count the labels in their own unit: years, or periods since 1970."""
    return (index.array.asi8 if isinstance(index, pd.PeriodIndex) else index).tolist()  # type: ignore[attr-defined]


def _written_out(cells: Sequence[str]) -> list[str]:
    """Write out the years of 98, 99, 00 and of 1999, 2000, 01 and of 平成29年, 30, 令和元年, 2."""
    if {"99", "00"} <= set(cells) and all(re.fullmatch(r"\d\d", cell) for cell in cells):
        return [str(1940 + (int(cell) - 40) % 100) for cell in cells]
    whole: list[str] = []
    known, era = {}, ""
    for cell in cells:
        if whole and re.fullmatch(r"(19|20)\d\d", whole[-1]):
            after = str(int(whole[-1]) + 1)
            known[after[2:]] = after
        era = cell[:2] if cell[:2] in _ERAS else era
        in_era = era and re.fullmatch(r"\d{1,3}年?", cell)
        whole.append(era + cell if in_era else known.get(cell, cell))
    return whole


def _evenness(dates: Sequence[Date]) -> float:
    """Give the share of the even steps from the first date to the last that have a date."""
    times = sorted(set(ticks(to_index(dates))))
    step = math.gcd(*(time - times[0] for time in times)) or 1
    return len(times) / ((times[-1] - times[0]) // step + 1)


def _day_or_month(day: list[Date], month: list[Date], example: str, said: list[str]) -> str:
    """Choose for dates that read either way, such as 03/01/2021, by which way steps evenly."""
    indexes = to_index(day), to_index(month)
    if indexes[0].equals(indexes[1]):
        return "day first"
    even = _evenness(day), _evenness(month)
    monthly = [index.name not in ("day", "week") for index in indexes]
    dates = day if monthly[0] else month
    months = {date.day for date in dates} == {1} or len({date.year for date in dates}) > 1
    if monthly[0] != monthly[1] and (even[0] == even[1] or (months and _evenness(dates) >= 0.75)):
        style = "day first" if monthly[0] == months else "month first"
        other = "days of one month" if months else "one day in each month"
        said += STYLES[style], f"They could also be {other}. If so, write them like 2019-03-31."
    elif max(even) >= 0.75 and even[0] != even[1]:
        style = "day first" if even[0] > even[1] else "month first"
        said += STYLES[style], "The other way round they would not be evenly spaced."
    else:
        raise ValueError(f"{example!r} could have the day or the month first. {_REWRITE}")
    return style


@lru_cache(maxsize=2**14)
def _first_reading(cell: str, headed: bool) -> _Label:
    hopeful = re.search(r"\d|年" if headed else r"\d{4}|年|[-/]\d\d$", cell)
    value = not headed and re.fullmatch(r"-?\d*\.0*[1-9]\d*|[03-9]\d{3}|\d{5,}", cell, re.ASCII)
    labels = (_read(cell, style, headed) for style in STYLES if hopeful and not value)
    return next((label for label in labels if label.date), _Label())


@lru_cache(maxsize=2**14)
def _read(cell: str, style: str, headed: bool) -> _Label:
    text = _tidied(cell)
    if style == "serial" and headed and re.fullmatch(r"[1-7]\d{4}(\.\d+)?", text):
        day = dt.date(1899, 12, 30) + dt.timedelta(int(text[:5]))
        return _Label(Date(day.year, day.month, day.day))
    if style == "fraction" and headed and re.fullmatch(r"[12]\d{3}(\.\d+)?", text):
        year, month = divmod(int(12 * float(text) + 0.1), 12)
        # Twelfths mark the start of a month, and odd twenty-fourths its middle.
        near = abs(24 * float(text) - round(24 * float(text))) < 0.15
        return _Label(Date(year, month + 1) if near else None)
    if style == "span" and (match := _SPAN.search(text)):
        year, lengths = int(match["year"]), range(1, 11) if len(match["end"]) == 4 else (1, 4, 5)
        if any(str(year + length).endswith(match["end"]) for length in lengths):
            return _with_words(Date(year), text, match)
    if not style.endswith("first"):
        return _Label()
    if headed and (whole := _WHOLE.fullmatch(text)):
        return _Label(Date(int(re.sub(r"[,. ]", "", whole[1]))))
    match = _PACKED.fullmatch(text) if headed else None
    match = match or next(filter(None, (form.search(text) for form in _FORMS)), None)
    date = _date(match, style) if match else None
    if match and date and (date.month or 1700 <= date.year <= 2200 or "年" in text):
        return _with_words(date, text, match)
    return _Label()


def _tidied(cell: str) -> str:
    """Drop footnote marks, and write other scripts' digits and eras as ordinary years."""
    text = plain(cell)
    if not text.isascii():
        text = re.sub(r"\d", lambda digit: str(int(digit[0])), text)
        text = re.sub(f"[一二][{_NUMERALS}]{{3}}", lambda year: year[0].translate(_DIGITS), text)
        text = _ERA.sub(lambda era: f"{_ERAS[era[1]] + int(era[2].replace('元', '1'))}年", text)
    return _MARKS.sub(" ", text).strip()


def _date(match: re.Match[str], style: str) -> Date | None:
    parts = {key: value for key, value in match.groupdict().items() if value}
    year = int(parts["year"]) if "year" in parts else 1940 + (int(parts["short"]) - 40) % 100
    if "quarter" in parts:
        return Date(year, 3 * ("1234一二三四".index(parts["quarter"]) % 4 + 1), months=3)
    if "half" in parts:
        return Date(year, 6 * int(parts["half"]), months=6)
    if "first" in parts:
        order = ("day", "month") if style == "day first" else ("month", "day")
        parts |= zip(order, (parts["first"], parts["second"]), strict=True)
    if "name" in parts:
        parts["month"] = str(month_number(parts["name"]) or 0)
    if "dot" in parts:  # a spreadsheet stores October's 2019.10 as 2019.1
        parts["month"] = parts["dot"].ljust(2, "0")
    try:
        if "week" in parts:
            return Date(*dt.date.fromisocalendar(year, int(parts["week"]), 7).timetuple()[:3])
        if "month" not in parts:
            return Date(year)
        day = dt.date(year, int(parts["month"]), int(parts.get("day", 1)))
    except ValueError:
        return None
    return Date(year, day.month, day.day if "day" in parts else None)


def _with_words(date: Date, text: str, match: re.Match[str]) -> _Label:
    """Accept what surrounds a date, unless it makes the label a range, a code or a base year."""
    before, after = text[: match.start()], text[match.end() :]
    rest = f"{before} {after}"
    if not re.search(r"[^\W\d_]", rest):
        sure = bool(re.fullmatch(r"['(\[]? [.:)\]]?", rest))
        return _Label(date if sure or re.fullmatch(r"  \d([, ] ?\d)*", rest) else None, "", sure)
    base = re.search(r"(?i)(constant|base|chained)\W*$", before)
    base = base or re.match(r"(?i)年? ?(= ?1|prices|ppp|us ?\$|不变价)", after)
    if base or re.search(r"(?<!\d)(1[7-9]|2[01])\d\d(?!\d)|\d{5}", rest):
        return _Label()
    words = re.sub(r"\(\W*\)", " ", _FILLER.sub(" ", rest.replace("_", " ")))
    words = " ".join(words.split()).strip(" -.,:;/'")
    sure = not re.search(r"\w", words) and not re.fullmatch(r"(?i)[^fxy\W][-_]?", before)
    return _Label(date, words if re.search(r"\w|%", words) else "", sure)

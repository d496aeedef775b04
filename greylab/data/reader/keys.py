"""Find the keys of a long table: the columns that say which series each row belongs to."""

import re
from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from unicodedata import normalize

import pandas as pd

from greylab.data.reader.dates import any_date, month_number, ticks, wording
from greylab.data.reader.grid import AS_GIVEN, Doubt, Frame, note, quoted
from greylab.data.reader.headings import ASIDE, CODE, ENTITY, REMARK, hints_at_time, mentions, names
from greylab.data.reader.numbers import is_gap, is_number

_MOST = 40  # columns that are tried as keys


@dataclass(eq=False)
class Key:
    """What one column, or the titles or labels of the rows, says about each row."""

    cells: Sequence[str]
    column: int | None = None
    heading: str = ""
    sure: bool = False  # it parts series even where their years do not overlap
    coded: bool = False


def is_coded(heading: str, cells: Sequence[str]) -> bool:
    """Say whether a column holds codes such as AFG or 826, rather than names."""
    filled = set(filter(None, cells))
    codes = [c for c in filled if c.isascii() and re.fullmatch(r"[A-Z\d_.'-]{1,4}|\S*[\d_]\S*", c)]
    return mentions(CODE, heading) or 10 * len(codes) >= 9 * len(filled)


def _count(keys: Sequence[Key], *more: Sequence[Hashable]) -> int:
    return len(set(zip(*(key.cells for key in keys), *more, strict=True))) or 1


def find_keys(candidates: Sequence[Key], times: Sequence[int]) -> list[Key]:
    """Take the sure keys, and the fewest others that leave each series one row at each time."""
    keys = [key for key in candidates if key.sure]
    reached = _count(keys, times)
    # Try words first, then numbers, and remarks such as a status or a source last.
    order = sorted(candidates, key=lambda key: key.coded and is_number(key.cells[0]))
    for key in sorted(order, key=lambda key: mentions(REMARK, key.heading)):
        if reached == len(times):
            break
        count = _count([*keys, key], times)
        # A column that leaves most series a single point holds values or remarks.
        if count > reached and (key.column is None or 1.5 * _count([*keys, key]) <= len(times)):
            keys, reached = [*keys, key], count
    # Drop those that the rest make needless: codes before names, and later before earlier.
    for key in sorted(keys[::-1], key=lambda key: (not key.coded, names(ENTITY, key.heading))):
        rest = [other for other in keys if other is not key]
        if _count(rest) == _count(keys) if key.sure else _count(rest, times) == reached:
            keys = rest
    # A code gives way to a name that follows it exactly.
    for key in candidates:
        follows = (_count([k, key]) == _count([k]) < 2 * _count([key]) for k in keys if k.coded)
        if not (key.coded or mentions(REMARK, key.heading) or key in keys) and any(follows):
            keys.append(key)
    # A table of one country's variants keeps the country in its names.
    subjects = [key for key in candidates if names(ENTITY, key.heading) and not key.coded]
    leads = subjects and all(k.column is None or k.column > (subjects[0].column or 0) for k in keys)
    if keys and leads and _count(subjects[:1]) == 1:
        keys.append(subjects[0])
    return [key for key in candidates if key in keys]


def row_names(keys: Sequence[Key]) -> list[str]:
    """Name each row's series by its keys. A code is shown only where the names are not enough."""
    rows = list(zip(*(key.cells for key in keys), strict=True))
    groups = {row: dict(zip(keys, row, strict=True)) for row in dict.fromkeys(rows)}
    shown, needed = [key for key in keys if not key.coded], keys
    for key in reversed(keys):
        rest = [other for other in needed if other is not key]
        needed = rest if key.coded and _count(rest) == len(groups) else needed
    short = {row: tuple(group[key] for key in shown) for row, group in groups.items()}
    counts = Counter(short.values())
    unclear = {row for row in groups if counts[short[row]] > 1}
    named, taken = {}, Counter[str]()
    for row, group in groups.items():
        chosen = needed if row in unclear or 2 * len(unclear) > len(groups) else shown
        cells = [(key.heading, " ".join(group[key].split())) for key in chosen if group[key]]
        name = ": ".join(f"{h} {cell}".strip() if is_number(cell) else cell for h, cell in cells)
        taken[name] += 1
        named[row] = name if taken[name] == 1 else f"{name} ({taken[name]})"
    return [named[row] for row in rows]


def once_each(frame: Frame, axis: int, index: pd.Index, groups: Sequence[str]) -> list[int]:
    """List the places in the body to keep, so that no series has two values at one time."""
    grid, body = frame.grid, frame.body
    first: dict[tuple[str, int], int] = {}
    clashes: dict[str, tuple[int, int]] = {}
    copies = []
    for k, point in enumerate(zip(groups, ticks(index), strict=True)):
        if (other := first.setdefault(point, k)) != k:
            if all(grid.rows[body[k]][j] in ("", grid.rows[body[other]][j]) for j in frame.columns):
                copies.append(grid.row_name(body[k]))
            else:
                clashes.setdefault(groups[k], (other, k))
    if 4 * len(clashes) > len(set(groups)):
        one, other = next(iter(clashes.values()))
        cells = " and ".join(grid.cell_name(body[k], axis) for k in (one, other))
        hours = any(":" in cell for cell in grid.rows[body[other]] if cell[:1].isdigit())
        said = f"{index[one]} comes twice, in cells {cells}. Correct one, or label each series."
        raise Doubt(said, *[AS_GIVEN] * hours)
    twice = (f"{quoted(group)} ({index[k]})" for group, (k, _) in clashes.items())
    note(frame.notes, "Left out the series that have two values at one time:", twice)
    note(frame.notes, "Skipped, as they repeat a point:", copies)
    return [k for k in first.values() if groups[k] not in clashes]


def column_keys(frame: Frame, times: Sequence[int]) -> list[Key]:
    """List the columns that could be keys."""
    grid, axis, numeric = frame.grid, frame.axis, frame.columns
    most = max(Counter(times).values())
    long = len(times) >= 1.5 * len(set(times))
    keys: list[Key] = []
    for j in range(min(grid.width, numeric[0] if grid.turned else 200)):
        if j == axis or len(keys) == _MOST:
            continue
        cells, heading = [normalize("NFC", cell) for cell in frame.cells(j)], frame.heading(j)
        before = not grid.turned and (j <= numeric[0] if axis is None else j < axis)
        if j not in numeric:
            if axis is not None and not (mentions(REMARK, heading) or is_coded(heading, cells)):
                cells = _one_spelling(frame, j, cells, times)
            keys += _word_key(cells, j, "" if grid.turned else heading, before, most > 1)
            continue
        distinct = set(cells)
        labelled = names(ENTITY, heading) or mentions(CODE, heading)
        few = len(distinct) <= 2 * most and not any("." in cell for cell in distinct)
        sure = labelled and before and not long and _in_blocks(cells)
        if len(numeric) > 1 and len(distinct) > 1 and (sure or (long and (labelled or few))):
            keys.append(Key(cells, j, heading, sure, coded=True))
    return keys


def _one_spelling(frame: Frame, j: int, cells: list[str], times: Sequence[int]) -> list[str]:
    """Give the first of its names to a thing that keeps its code, or is only written otherwise."""
    identities = [[cell.replace(" ", "").casefold() for cell in cells]]
    for k in range(max(j - 2, 0), min(j + 3, frame.grid.width)):
        heading, codes = frame.heading(k), frame.cells(k)
        own = names(CODE, heading) or heading[:2] == frame.heading(j)[:2] or len(set(codes)) > 1
        coded = mentions(CODE, heading) or names(ENTITY, heading) and is_coded("", codes)
        near = abs(k - j) == 1 or frame.axis == (j + k) / 2
        identities += [codes] * (own and coded and near and k != frame.axis)
    for codes in identities[::-1]:
        first = dict(zip(codes[::-1], cells[::-1], strict=True)) | {"": ""}
        usual = [first[code] or cell for code, cell in zip(codes, cells, strict=True)]
        pairs = dict(zip(zip(cells, codes, strict=True), usual, strict=True))  # about one a name
        points = [len(set(zip(each, times, strict=True))) for each in (cells, usual)]
        renamed = [f"{quoted(a)} as {quoted(b)}" for (a, _), b in pairs.items() if a != b]
        if renamed and all(cells) and points[0] == points[1] and len(pairs) < 1.5 * len(set(cells)):
            note(frame.notes, "Took two names for one thing, and read", renamed)
            return usual
    return cells


def _word_key(cells: list[str], j: int, heading: str, before: bool, repeats: bool) -> list[Key]:
    """Judge a column of words, which stands `before` the times or after them."""
    distinct, entity = list(dict.fromkeys(cells)), names(ENTITY, heading)
    coded = is_coded(heading, distinct)
    if len(distinct) == 1:
        return [Key(cells, j, heading)] if entity and not coded else []
    dates = sum(bool(any_date(cell)) for cell in distinct[:20])
    if 2 * dates > len(distinct[:20]) or all(is_gap(c) and not c.isalpha() for c in distinct):
        return []
    if mentions(REMARK, heading) or _are_stages(distinct):
        sure = False
    elif entity:
        row_numbers = coded and repeats and len(distinct) == len(cells)
        sure = (before and not row_numbers) or 2 * len(distinct) <= len(cells)
    else:
        timed = hints_at_time(heading) or all(map(month_number, distinct))
        sure = before and all(distinct) and not timed and _in_blocks(cells)
    # A merged cell stands for the blanks after it.
    if cells[0] and 5 * sum(bool(a and b) for a, b in pairwise(cells)) < sum(map(bool, cells)):
        cells = filled_down(cells)
    return [Key(cells, j, heading, sure, coded)]


def filled_down(cells: Sequence[str]) -> list[str]:
    last = ""
    return [last := cell or last for cell in cells]


def _in_blocks(cells: Sequence[str]) -> bool:
    """Say whether each label has one run of several rows."""
    runs = [len(list(run)) for _, run in groupby(cells)]
    return len(runs) == len(set(cells)) and min(runs) > 1


def _are_stages(cells: Sequence[str]) -> bool:
    """Recognise words such as "Estimate" and "Projection", which one series passes through."""
    words = r"(?i)estimat|project|forecast|actual|census|provisional|final|^train|^test|预测|实际"
    return all(re.search(words, cell) for cell in set(cells) if cell)


def label_keys(frame: Frame, axis: int, displaced: Mapping[int, str]) -> list[Key]:
    """List the keys that are no column: titles over groups of rows, and words beside the dates."""
    grid, body, keys = frame.grid, frame.body, []
    if not grid.turned:
        titles = []
        for last, i in pairwise([-1, *body]):
            gap = [list(filter(None, row)) for row in grid.rows[last + 1 : i]]
            lone = [r[0] for r in gap if len(r) == 1 and not (any_date(r[0]) or ASIDE.match(r[0]))]
            titles.append(lone[-1] if lone else f"from {grid.row_name(i)}" if gap else "")
        titles = filled_down(titles)
        opened = sum(map(bool, grid.rows[body[0] - 1])) == 1 and body[0] > 1
        named = not any(each.startswith("from row") for each in set(titles))
        keys.append(Key(titles, sure=opened and named and not _are_stages(titles)))
    words = list(map(wording, frame.cells(axis)))
    runs = sum(count > 1 for text, count in Counter(words).items() if text)
    keys += [Key([displaced.get(i, "") for i in body]), Key(words, sure=runs > 1)]
    return [key for key in keys if len(set(key.cells)) > 1]

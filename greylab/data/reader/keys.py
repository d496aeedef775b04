"""Find the keys of a long table: the columns that say which series each row belongs to."""

import re
from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from itertools import accumulate, groupby
from typing import NamedTuple

from greylab.data.reader.dates import any_date, wording
from greylab.data.reader.grid import Grid
from greylab.data.reader.headings import (
    CODE,
    COUNTER,
    ENTITY,
    REMARK,
    hints_at_time,
    mentions,
    names,
)
from greylab.data.reader.numbers import is_gap, is_number

_MOST = 40  # columns that are tried as keys


class Key(NamedTuple):
    """What one column, or the titles or labels of the rows, says about each row."""

    cells: Sequence[str]
    column: int | None = None
    heading: str = ""
    sure: bool = False  # it parts series even where their years do not overlap
    coded: bool = False


def is_coded(heading: str, cells: Sequence[str]) -> bool:
    """Say whether a column holds codes such as AFG or 826, rather than names."""
    filled = set(filter(None, cells))
    codes = sum(
        bool(re.fullmatch(r"[A-Z\d_.'-]{1,4}|\S*[\d_]\S*", c)) and c.isascii() for c in filled
    )
    return mentions(CODE, heading) or 10 * codes >= 9 * len(filled)


def _count(keys: Sequence[Key], *more: Sequence[Hashable]) -> int:
    return len(set(zip(*(key.cells for key in keys), *more, strict=True))) or 1


def find_keys(candidates: Sequence[Key], times: Sequence[int]) -> list[Key]:
    """Take the sure keys, and the fewest others that leave each series one row at each time."""
    keys = [key for key in candidates if key.sure]
    reached = _count(keys, times)
    for key in sorted(candidates, key=lambda key: _is_numeric(key)):
        if reached == len(times):
            break
        if not key.sure and (count := _count([*keys, key], times)) > reached:
            # A column that leaves most series a single point holds values or remarks.
            if 1.5 * _count([*keys, key]) <= len(times) or key.column is None:
                keys, reached = [*keys, key], count
    # Drop those that the rest make needless: codes before names, and later before earlier.
    for key in sorted(keys[::-1], key=lambda key: (not key.coded, names(ENTITY, key.heading))):
        rest = [other for other in keys if other is not key]
        if _count(rest) == _count(keys) if key.sure else _count(rest, times) == reached:
            keys = rest
    # A code gives way to a name that follows it exactly.
    for key in candidates:
        if not key.coded and keys and not any(key is other for other in keys):
            size = _count([key])
            if any(
                other.coded and _count([other, key]) == _count([other]) < 2 * size for other in keys
            ):
                keys.append(key)
    # A table of one country's variants keeps the country in its names.
    subjects = [key for key in candidates if names(ENTITY, key.heading) and not key.coded]
    if keys and subjects and _count(subjects[:1]) == 1:
        if all(key.column is None or key.column > (subjects[0].column or 0) for key in keys):
            keys.append(subjects[0])
    return [key for key in candidates if any(key is other for other in keys)]


def _is_numeric(key: Key) -> bool:
    return key.coded and is_number(key.cells[0])


def row_names(keys: Sequence[Key]) -> list[str]:
    """Name each row's series by its keys. A code is shown only where the names are not enough."""
    rows = list(zip(*(key.cells for key in keys), strict=True))
    groups = list(dict.fromkeys(rows))
    shown = [k for k, key in enumerate(keys) if not key.coded]

    def clashes(chosen: Sequence[int]) -> set[tuple[str, ...]]:
        short = [tuple(group[k] for k in chosen) for group in groups]
        counts = Counter(short)
        return {group for group, each in zip(groups, short, strict=True) if counts[each] > 1}

    needed = list(range(len(keys)))
    for k in reversed(range(len(keys))):
        if k not in shown and not clashes([other for other in needed if other != k]):
            needed.remove(k)
    unclear = clashes(shown)

    def name(group: tuple[str, ...]) -> str:
        chosen = needed if group in unclear or 2 * len(unclear) > len(groups) else shown
        cells = [(keys[k].heading, " ".join(group[k].split())) for k in chosen if group[k]]
        return ": ".join(f"{h} {cell}".strip() if is_number(cell) else cell for h, cell in cells)

    named = {group: name(group) for group in groups}
    taken: Counter[str] = Counter()
    for group, text in named.items():
        taken[text] += 1
        named[group] = text + (f" ({taken[text]})" if taken[text] > 1 else "")
    return [named[row] for row in rows]


def column_keys(
    grid: Grid,
    body: Sequence[int],
    header: Sequence[int],
    numeric: Sequence[int],
    axis: int | None,
    times: Sequence[int],
) -> list[Key]:
    """List the columns that could be keys."""
    most = max(Counter(times).values())
    long = len(times) >= 1.5 * len(set(times))
    keys, values = [], set(numeric)
    for j in range(min(grid.width, numeric[0] if grid.turned else 200)):
        cells = [grid.rows[i][j] for i in body]
        heading = next((grid.rows[i][j] for i in reversed(header) if grid.rows[i][j]), "")
        distinct = set(cells)
        entity = names(ENTITY, heading) and not grid.turned
        if j == axis or mentions(REMARK, heading) or len(keys) == _MOST:
            continue
        if len(distinct) < 2:
            if entity and not is_coded(heading, cells[:1]):
                keys.append(Key(cells, j, heading))
            continue
        if j in values:
            labelled = entity or mentions(CODE, heading) or names(COUNTER, heading)
            whole = all(re.fullmatch(r"\d*\+?", cell) for cell in distinct)
            few = len(distinct) <= 2 * most or labelled
            if long and few and (whole or labelled) and len(numeric) > 1:
                keys.append(Key(cells, j, heading, coded=True))
            continue
        if all(is_gap(cell) and not cell.isalpha() for cell in distinct) or (
            2 * sum(bool(any_date(cell)) for cell in list(distinct)[:20]) > min(len(distinct), 20)
        ):
            continue
        blanks = cells.count("")
        if cells[0] and 2 * blanks >= len(cells):  # a merged cell stands for the blanks after it
            cells = list(accumulate(cells, lambda last, cell: cell or last))
        before = axis is not None and j < axis and not grid.turned
        runs = [len(list(run)) for _, run in groupby(cells)]
        blocked = len(runs) == len(distinct) and min(runs) > 1
        if entity:
            sure = before or blocked or (most > 1 and 2 * len(distinct) <= len(cells))
        else:
            sure = before and blocked and not blanks and not hints_at_time(heading)
        sure = sure and not (is_coded(heading, cells) and len(distinct) == len(cells) and most > 1)
        keys.append(
            Key(cells, j, heading, sure and not _are_stages(cells), is_coded(heading, cells))
        )
    return keys


def _are_stages(cells: Sequence[str]) -> bool:
    """Recognise words such as "Estimate" and "Projection", which one series passes through."""
    words = r"(?i)estimat|project|forecast|actual|census|provisional|final|histor|observ|预测|实际"
    return all(re.search(words, cell) for cell in set(cells) if cell)


def label_keys(
    grid: Grid, body: Sequence[int], axis: int, displaced: Mapping[int, str]
) -> list[Key]:
    """List the keys that are no column: titles over groups of rows, and words beside the dates."""
    keys = []
    if not grid.turned:
        titles, title, last = [], "", -1
        for i in body:
            if i > last + 1:
                gap = [list(filter(None, row)) for row in grid.rows[last + 1 : i]]
                lone = [row[0] for row in gap if len(row) == 1 and not any_date(row[0])]
                unit = [cell for cell in lone if not re.match(r"(?i)\W*(units?|单位)\b", cell)]
                title = unit[-1] if unit else f"from {grid.row_name(i)}"
            titles.append(title)
            last = i
        opened = sum(map(bool, grid.rows[body[0] - 1])) == 1 and body[0] > 1
        named = not any(each.startswith("from row") for each in set(titles))
        keys.append(Key(titles, sure=opened and named and not _are_stages(titles)))
    said = {label: wording(label) for label in {grid.rows[i][axis] for i in body}}
    words = [said[grid.rows[i][axis]] for i in body]
    runs = sum(count > 1 for text, count in Counter(words).items() if text)
    keys += [Key([displaced.get(i, "") for i in body]), Key(words, sure=runs > 1)]
    return [key for key in keys if len(set(key.cells)) > 1]

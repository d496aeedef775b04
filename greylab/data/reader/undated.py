"""Find the series in a grid that has no years."""

import re
from collections.abc import Sequence
from itertools import pairwise

from greylab.data.reader import headings
from greylab.data.reader.axis import in_turn
from greylab.data.reader.dates import month_number
from greylab.data.reader.grid import Frame, Grid, listed, quoted
from greylab.data.reader.headings import CODE, ENTITY, REMARK, RIVAL, STEP, mentions, names
from greylab.data.reader.keys import filled_down
from greylab.data.reader.numbers import counts_up, is_gap, is_number

_BROKEN = re.compile(r"#[A-Z/0]+[!?]|-?inf")
_AGES = re.compile(r"\d+(-\d+)? ?(\+|岁|and over)")
_RANK = (
    " To rank them by several criteria, pass the table to gl.rank, with a row for each. "
    "Read it with pd.read_csv(file, index_col=0) or pd.read_excel(file, index_col=0)."
)


def undated_rows(grid: Grid) -> tuple[Grid, list[int]]:
    """With no years to go by, series run down, unless there is one row or the rows have names."""
    filled = [i for i, row in enumerate(grid.rows) if any(map(is_number, row))]
    if not filled:
        raise ValueError("Found no numbers. Write each one in its own cell without units.")
    first, last = filled[0], filled[-1]
    corner, *top = grid.rows[first]
    if not corner and counts_up(top) and counts_up([grid.rows[i][0] for i in filled[1:]], 1):
        first = filled[1]  # pandas numbers both the columns and the rows
    elif not grid.turned and _runs_across(grid, filled):
        return undated_rows(grid.turn())
    # A broken value at either end is a slip to report, not a heading or a footnote.
    if first and any(map(_BROKEN.fullmatch, grid.rows[first - 1])):
        first -= 1
    after = grid.rows[last + 1] if last + 1 < len(grid.rows) else []
    if any(_BROKEN.fullmatch(cell) or re.fullmatch(r"\d[\d.,]*\S{1,2}", cell) for cell in after):
        last += 1
    # In a single series a blank line is a missing value, unless every other line is blank.
    single = all(sum(map(bool, grid.rows[i])) == 1 for i in filled)
    keep_blanks = single and (grid.turned or any(b - a == 1 for a, b in pairwise(filled)))
    return grid, [i for i in range(first, last + 1) if keep_blanks or any(grid.rows[i])]


def _runs_across(grid: Grid, filled: Sequence[int]) -> bool:
    numbers = [cell for cell in grid.rows[filled[0]] if is_number(cell)]
    if len(numbers) < 2:
        return False
    starts = [next(filter(None, grid.rows[i])) for i in filled]
    if counts_up(numbers, 4) and not counts_up(starts):
        return True
    named = not any(map(is_number, starts))
    above = [row for row in grid.rows[: filled[0]] if sum(map(bool, row)) >= len(numbers)]
    if not above:
        return len(filled) == 1 or (named and len(numbers) > len(filled))
    heading = [cell for cell in above[-1] if cell][-len(numbers) :]
    counted = counts_up([re.sub(r"\D|(?<!\d)0+(?=\d)", "", cell) for cell in heading])
    steps = len(heading) > 2 and (counted or all(map(month_number, heading)))
    if len(filled) == 1:
        return steps or (len(heading) > 3 and in_turn(heading))
    timed = names(STEP, re.sub(r"[\d第]", "", heading[0]).strip())
    corner = next(filter(None, above[-1]))
    listed_things = names(ENTITY, corner) or mentions(CODE, corner) or corner.endswith("ID")
    return steps and named and (timed or listed_things or not in_turn(starts))


def successive(frame: Frame) -> list[int]:
    """Put the rows in the order of their labels. Refuse different things, such as countries."""
    grid, body, numeric = frame.grid, frame.body, frame.columns
    labels: list[list[str]] = []  # the columns of words so far, which name each row together
    for j in range(min(grid.width, numeric[0] + 4)):
        cells, heading = [cell for cell in frame.cells(j) if not is_gap(cell)], frame.heading(j)
        if len(numeric) > 1 and names(STEP, heading) and counts_up(cells[::-1], 4):
            break
        kind = headings.CRITERION if grid.turned else RIVAL
        rival = names(kind, heading) or all(names(RIVAL, cell) for cell in cells)
        if len(set(cells)) < 2 or (j in numeric and not (rival and counts_up(cells))):
            continue
        entity = rival or any(map(_AGES.match, cells)) or not grid.turned and names(ENTITY, heading)
        if not entity and in_turn(cells):
            back = sum(b < a for a, b in pairwise(map(_place, cells)))
            if j < numeric[0] and back > 0.8 * len(cells) - 1 > 1:
                break
            return body
        if entity or j < numeric[0] or labels and not mentions(REMARK, heading):
            labels.append(filled_down(frame.cells(j)))
        things = dict.fromkeys(map(": ".join, zip(*labels, strict=True)))
        if len(things) >= 0.9 * len(body):
            said = f"Found no years, and {grid.column_name(j)} names different things:"
            said += f" {listed(map(quoted, things), 3)}. A series needs one thing at several times."
            raise ValueError(said + _RANK * (len(numeric) > 1))
    else:
        return body
    frame.notes.append(f"Reversed the order, as the labels in {grid.column_name(j)} run backwards.")
    return body[::-1]


def _place(label: str) -> list[int]:
    """Give numbers by which labels such as "20 Jan" or "Week 3" sort."""
    months = [month_number(word) for word in re.findall(r"[^\W\d]+", label[:40])]
    return [*filter(None, months), *map(int, re.findall(r"\d+", label[:40]))]

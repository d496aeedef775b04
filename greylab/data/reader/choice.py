"""Take a reading that passes the checks, or refuse with advice that has been tried."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import pandas as pd

from greylab.data.reader import text, workbook
from greylab.data.reader.axis import is_dated
from greylab.data.reader.blocks import blocks
from greylab.data.reader.doubts import doubts, yearly_sheets
from greylab.data.reader.grid import Doubt, Grid, quoted
from greylab.data.reader.layout import find_table
from greylab.maths.checks import warn

Given = dict[str, Any]  # the arguments of `read_table`


class _Reading(NamedTuple):
    """A table and the doubts about it, or an empty table and the fault that stopped it."""

    grid: Grid | None
    table: pd.DataFrame
    notes: list[str]
    faults: list[Doubt]


def best_reading(data: bytes | str, given: Given) -> tuple[pd.DataFrame, list[str]]:
    first = _read(data, given)
    for doubt in first.faults:
        # A doubted table gives way to a sound one. Of two decimal marks, only one may be sound.
        free = first.table.size or [name for name, _, _ in doubt.remedies] == ["decimal"] * 2
        if free and len(sound := list(_sound(data, given, doubt, asked=False))) == 1:
            argument, first = sound[0]
            first.notes.append(f"Took {argument.split()[0]}, as the other reading is doubtful.")
            break
    if first.table.empty:
        raise ValueError(_refusal(data, given, first))
    for doubt in first.faults:
        warn(str(doubt))
    return first.table, [*first.notes, *map(str, first.faults)]


def _read(data: bytes | str, given: Given) -> _Reading:
    grid: Grid | None = None
    notes: list[str] = []
    try:
        if workbook.is_workbook(data):
            whole = workbook.read_grid(data, given["sheet"], notes)
        elif given["sheet"] is not None:
            raise ValueError("This is a text file, so it has no sheets. Leave sheet= out.")
        else:
            data = text.decode(data, given["encoding"], notes) if isinstance(data, bytes) else data
            whole = text.read_grid(data, given["delimiter"], given["decimal"], notes)
        grid = whole if given["cells"] is None else whole.block(given["cells"])
        table = find_table(grid, given["years"], given["decimal"], notes)
        faults, said = list(doubts(table, given["years"])), notes[0]
    except ValueError as error:
        table, said = pd.DataFrame(), str(error)
        faults = [error if isinstance(error, Doubt) else Doubt(said)]
    if grid and "Found no years" in said and (table.empty or given["sheet"] is None):
        faults[:0] = yearly_sheets(grid.sheets)
    return _Reading(grid, table, notes, faults)


def _sound(
    data: bytes | str, given: Given, doubt: Doubt, asked: bool = True
) -> Iterator[tuple[str, _Reading]]:
    """Try each remedy. One that is taken without being `asked` for must give sure times."""
    for name, value, when in (each for each in doubt.remedies if asked or given[each[0]] is None):
        read = _read(data, given | {name: value})
        if read.table.empty:  # a file can be ambiguous in a second way
            again = asked and given[name] is None
            passed = again and any(_sound(data, given | {name: value}, read.faults[0]))
        else:
            faults = read.faults if asked else doubts(read.table, given["years"])
            times = list(map(str, read.table.dropna(how="all").index))
            passed = all(name != each[0] for fault in faults for each in fault.remedies)
            passed &= asked or name != "years" or is_dated(times)
        if passed:
            yield f'{name}="{value}" {when}', read


def _refusal(data: bytes | str, given: Given, read: _Reading) -> str:
    """Give the cause, the arguments that do read the file, and its first rows."""
    fault, grid = read.faults[0], read.grid
    said, advice = [str(fault)], [argument for argument, _ in _sound(data, given, fault)]
    for name, value, _ in [] if advice else fault.remedies[:1]:
        said += map(str, _read(data, given | {name: value}).faults[:1])
    if advice := advice or (list(_elsewhere(data, given, grid)) if grid else []):
        said.append(f"Pass {' or '.join(advice)}.")
    if not grid:
        return " ".join(said)
    said += [f"Read the sheet {quoted(grid.sheets[0])}."] if grid.sheets[1:] else []
    seen = f"These are the first rows as they were seen. The cells fill {grid.address}."
    return f"{' '.join(said)}\n\n{grid.preview()}\n\n{seen}"


def _elsewhere(data: bytes | str, given: Given, grid: Grid) -> Iterator[str]:
    """Try the tables of this sheet one by one, and the next few sheets."""
    parts = [part.address for part, _ in blocks(grid, given["years"], [])]
    cells = [("cells", address) for address in parts[:3] if address != grid.address]
    for name, value in [*cells, *(("sheet", other) for other in grid.sheets[1:4])]:
        _, table, _, faults = _read(data, given | {name: value})
        if not faults and table.index.name != "k" and len(table) > 2:
            yield f'{name}="{value}" for {table.index[0]} to {table.index[-1]}'

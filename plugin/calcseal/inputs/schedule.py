"""`@cases`: run a calc once for each row of a schedule."""

import inspect
import os
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar

from calcseal.errors import InputError
from calcseal.inputs import grid, text, workbook
from calcseal.inputs.builder import Model, RowBuilder
from calcseal.inputs.cells import NumberReader, cell_text, refuse_date
from calcseal.inputs.columns import Layout, lay_out, set_units
from calcseal.inputs.entries import read_entries
from calcseal.inputs.grid import MAX_TITLE_ROWS, Faults, Grid, Limits, Row
from calcseal.inputs.header import Header, match_columns
from calcseal.inputs.model import MARK_NAMES, Inputs, RowOrigin
from calcseal.inputs.tables import Request, file_name, read_tables, without_totals
from calcseal.python314 import signature_of
from calcseal.units.reading.numerals import Mark

Function = TypeVar("Function", bound=Callable[..., Any])

MAX_MARK_LENGTH = 200

_Rows = list[tuple[Row, Layout]]
"""The rows of data, each with the layout that it is read by."""


def cases(
    file: str | os.PathLike[str],
    model: type[Inputs],
    *,
    sheet: str | Sequence[str] | None = None,
    decimal_mark: Mark | None = None,
    encoding: str | None = None,
    units: Mapping[str, str] | None = None,
) -> Callable[[Function], Function]:
    """Run the calc once for each row of a CSV, workbook or TOML file, with the row as its first argument.

    `file` is relative to the calc file. The options are needed only when an error asks for them.
    """
    __tracebackhide__ = True

    def decorate(function: Function) -> Function:
        __tracebackhide__ = True
        import pytest

        folder = Path(inspect.getfile(inspect.unwrap(function))).absolute().parent
        path = Path(os.path.normpath(folder / file))
        argument = _first_argument(function)
        options: dict[str, Any] = {"sheet": sheet, "decimal_mark": decimal_mark, "encoding": encoding}
        try:
            rows = read_schedule(
                path, model, name=file_name(Path(file)), skips_totals=True, units=units, **options
            )
        except InputError as error:
            raise error.with_traceback(None) from None
        marks = [row.__calcseal_origin__.mark for row in rows]
        vars(function)["__calcseal_files__"] = [*getattr(function, "__calcseal_files__", []), path]
        return pytest.mark.parametrize(argument, rows, ids=marks)(function)

    return decorate


def _first_argument(function: Callable[..., Any]) -> str:
    names = [name for name in signature_of(function).parameters if name not in ("self", "cls")]
    if not names:
        raise InputError(f"@cases passes each row as the first argument: write def {function.__name__}(row).")
    return names[0]


def read_schedule(
    path: Path, model: type[Model], *, name: str | None = None, skips_totals: bool = False, **options: Any
) -> list[Model]:
    """Every row of the file, or an `InputError` that lists every fault. The options are those of `cases`."""
    limits = Limits(grid.MAX_ROWS, grid.MAX_CELLS, text.MAX_FILE_BYTES, workbook.MAX_UNPACKED_BYTES)
    request = Request(path, name or path.name, model, limits, **options)
    data = text.read_bytes(path, request.name, limits.file_bytes)
    marks: dict[str, tuple[Grid, int]] = {}
    if path.suffix.lower() == ".toml":
        built = _build(*_from_entries(data, request), model, request, marks)
    else:
        tables = read_tables(data, request)
        if len(tables) > 1 and request.sheets is None:
            sheets = " and ".join(f'sheet "{table.grid.sheet}"' for table in tables)
            raise InputError(
                f'{request.name}: {sheets} could each be the schedule; choose one with sheet="name", or '
                "give a list of those to read."
            )
        built = []
        for table in tables:
            members = without_totals(table, table.layout.mark, request) if skips_totals else table.rows
            rows = [
                (row.as_seen(table.layout.header.row.number), table.layout)
                for row in members
                if row.cells != table.upper_titles
            ]
            built += _build(rows, table.faults, model, request, marks)
            request.doubts += table.doubts([table.layout.mark])
    if not built:
        raise InputError(f"{request.name} is empty: it has no rows of data, so nothing would be checked.")
    request.raise_points()
    return built


def _build(
    rows: _Rows, faults: Faults, model: type[Model], request: Request, marks: dict[str, tuple[Grid, int]]
) -> list[Model]:
    request.limits.check(request.name, rows=len(marks) + len(rows) + MAX_TITLE_ROWS)
    numeric = (row.cell(c.index) for row, layout in rows for c in layout.columns if c.field.is_numeric)
    builder = RowBuilder(model, NumberReader(numeric, faults.grid.delimiter, request.decimal_mark), faults)
    named = [f.name for f in request.fields if f.name.lower() in MARK_NAMES and f.info.is_required()]
    built = []
    for row, layout in rows:
        mark = _mark(row, layout, faults, marks)
        cells = [
            (c, None if c.index == layout.mark and mark is None else row.cell(c.index))
            for c in layout.columns
        ]
        defaults = {name: mark or "" for name in named if all(c.field.name != name for c in layout.columns)}
        if (inputs := builder.build(row.number, cells, defaults)) is not None:
            origin = RowOrigin(mark or "", faults.grid.place(row.number))
            object.__setattr__(inputs, "__calcseal_origin__", origin)
            built.append(inputs)
    faults.raise_any()
    return built


def _mark(row: Row, layout: Layout, faults: Faults, marks: dict[str, tuple[Grid, int]]) -> str | None:
    here, noun = (faults.grid, row.number), faults.grid.noun
    if layout.mark is None:
        mark = f"{noun}-{row.number}"
        return mark if marks.setdefault(mark, here) is here else f"{faults.grid.sheet}-{mark}"
    try:
        refuse_date(row.cell(layout.mark))
        mark = cell_text(row.cell(layout.mark))
        if not mark:
            raise InputError(f"the cell is empty; every {noun} needs a mark.")
        if len(mark) > MAX_MARK_LENGTH or not mark.isprintable():
            raise InputError(f"a mark is up to {MAX_MARK_LENGTH} printable characters.")
        if marks.setdefault(mark, here) is not here:
            sheet, number = marks[mark]
            first = f"{noun} {number}" if sheet is faults.grid else sheet.place(number)
            raise InputError(
                f'"{mark}" is a duplicate of the mark in {first}; rename one. A table with several rows for '
                "each member is read with rows(...)."
            )
    except InputError as error:
        faults.add(row.number, layout.header.titles().get(layout.mark), str(error))
        return None
    return mark


def _from_entries(data: bytes, request: Request) -> tuple[_Rows, Faults]:
    """Each entry has its own keys, and so its own header."""
    name, fields = request.name, request.fields
    if request.sheets and len(request.sheets) > 1:
        raise InputError(f"{name}: sheet= names one list of a TOML file.")
    entries, loose = read_entries(data, name, request.sheets[0] if request.sheets else None, request.limits)
    misplaced = [key for key in match_columns(Header(Row(0, list(loose))), fields) if key.lower() != "name"]
    if misplaced:
        raise InputError(f'{name}: "{misplaced[0]}" stands outside the entries; put it under each [[entry]].')
    faults = Faults(Grid(name, noun="entry"))
    rows = []
    layouts: dict[tuple[str, ...], Layout] = {}
    for number, entry in enumerate(entries, 1):
        keys = tuple(entry)
        if keys not in layouts or faults.found:  # a faulty header is reported for each entry that has it
            layout = layouts[keys] = lay_out(Header(Row(number, list(keys))), fields, faults, noun="key")
            units = {title: unit for title, unit in (request.units or {}).items() if layout.named(title)}
            set_units(layout, None, units, faults)
        rows.append((Row(number, list(entry.values())), layouts[keys]))
    return rows, faults

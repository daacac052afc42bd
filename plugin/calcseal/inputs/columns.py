"""The layout of a table: which column feeds which field, in what unit, and which one names the rows."""

import difflib
import re
from collections.abc import Mapping
from dataclasses import dataclass

from calcseal.errors import InputError, UnitError
from calcseal.inputs.grid import Doubt, Faults, Row, listed, looks_numeric
from calcseal.inputs.header import Header, Wanted, match_columns
from calcseal.inputs.model import MARK_NAMES
from calcseal.inputs.titles import (
    column_unit,
    endings,
    fitting_unit,
    folded,
    is_scaled,
    is_unit,
    says_no_unit,
    spaced,
    split_heading,
    unbracketed,
)  # fmt: skip
from calcseal.units import Quantity
from calcseal.units.model.measure import Measure, measure
from calcseal.units.model.pint_private import terms_of
from calcseal.units.operators.slips import doubt_grams
from calcseal.units.writing.dimensions import describe


@dataclass
class Column:
    field: Wanted
    index: int
    title: str
    unit: Quantity | None = None
    """What a bare 1 in this column stands for: 1 m, or 10^6 mm⁴."""
    plain: Measure | None = None
    """That unit, if a bare number needs nothing more to be the field's value."""
    usable: bool = True
    """False once its unit has been reported as wrong, so that each cell is not reported as well."""
    doubt: Doubt | None = None
    nearby: str | None = None
    """For a column without a unit: one of its kind that the header has elsewhere, for the message."""

    def goes_by(self, name: str) -> bool:
        return spaced(name) in (*self.field.spellings, spaced(self.title))


@dataclass
class Layout:
    header: Header
    columns: list[Column]
    mark: int | None
    """The index of the column that names the rows."""

    def named(self, name: str) -> list[Column]:
        """The columns that an option means by the name of a field, or by a title."""
        indexes = self.header.find(name)
        return (
            [column for column in self.columns if column.field.name == name]
            or [column for column in self.columns if column.goes_by(name)]
            or [column for column in self.columns if column.index in indexes]
        )


def lay_out(header: Header, fields: list[Wanted], faults: Faults, *, noun: str = "column") -> Layout:
    found, titles, number = match_columns(header, fields), header.titles(), header.row.number
    used = {index for indexes in found.values() for index in indexes}
    spare = [title for index, title in titles.items() if index not in used]
    columns = []
    for field in fields:
        indexes = found.get(field.name, [])
        if len(indexes) > 1:
            faults.add(number, field.name, f"{len(indexes)} {noun}s have this name; keep one.")
        if indexes:
            title = titles.get(indexes[0]) or header.group(indexes[0])[0]
            columns.append(Column(field, indexes[0], title, usable=len(indexes) == 1))
        elif field.may_be_derived and field.info.is_required():
            continue
        elif near := _near_miss(field, spare):
            remedy = f'if "{near}" is meant, rename it or write Field(alias="{near}")'
            other = "" if field.info.is_required() else "; if not, give it a name less like this"
            faults.add(number, field.name, f"there is no such {noun}; {remedy}{other}.")
        elif field.info.is_required() and field.name.lower() not in MARK_NAMES:
            others = f', or name one of {listed(spare, 20)} with Field(alias="...")' if spare else ""
            faults.add(number, field.name, f"there is no such {noun}; add it{others}.")
    mark = _mark_index(titles, columns)
    for field in fields:
        if mark is None and field.info.is_required() and field.name.lower() in MARK_NAMES:
            faults.add(number, field.name, f"there is no such {noun}; add it.")
    return Layout(header, columns, mark)


def _near_miss(field: Wanted, titles: list[str]) -> str | None:
    """A misspelt title must not leave a field at its default."""
    for title in titles if field.name.lower() not in MARK_NAMES else ():
        words = [folded(word) for word in re.split(r"[ /]", title)]
        for name in map(folded, field.spellings if field.info.is_required() else [field.name]):
            if name in words or difflib.SequenceMatcher(None, name, folded(title)).ratio() >= 0.8:
                return title
    return None


def _mark_index(titles: dict[int, str], columns: list[Column]) -> int | None:
    named = {folded(title): index for index, title in reversed(titles.items())}
    named.update({column.field.name.lower(): column.index for column in columns})
    for name in MARK_NAMES:
        if name in named:
            return named[name]
    first = min(titles, default=None)
    measured = any(
        column.index == first and column.field.type.base in (Quantity, float) for column in columns
    )
    return None if measured else first


def is_unit_row(row: Row, layout: Layout) -> bool:
    """Whether the row under the header holds units, and nothing that could be a member's data."""
    mark = "" if layout.mark is None else str(row.cell(layout.mark))
    cells = [unbracketed(row.cell(column.index)) for column in layout.columns if column.field.is_numeric]
    texts = [cell for cell in cells if not says_no_unit(cell)]
    if any(map(str.isdigit, mark)) or any(looks_numeric(text) and not is_scaled(text) for text in texts):
        return False
    if all(says_no_unit(str(cell)) for cell in row.cells) and not any(map(looks_numeric, row.cells)):
        return True
    if mark == "Text" and not any(map(looks_numeric, row.cells)):
        return True
    readable = [is_unit(text) and not looks_numeric(text) for text in texts]
    if says_no_unit(unbracketed(mark)) or "unit" in mark.lower():
        others = any(is_unit(cell) for cell in row.cells if isinstance(cell, str))
        return any(readable) or (bool(texts or others) and not any(map(looks_numeric, row.cells)))
    return any(readable) and all(readable)


def set_units(layout: Layout, unit_row: Row | None, given: Mapping[str, str], faults: Faults) -> None:
    """`given` is the option `units`. It supplies what the file lacks, and overrules no sound unit."""
    header = layout.header
    options = {}
    for name, text in given.items():
        columns = [column for column in layout.named(name) if column.field.is_numeric]
        if not columns and not faults.found:
            known = listed(column.field.name for column in layout.columns if column.field.is_numeric)
            raise InputError(f'{faults.grid.name}: units= names "{name}", which is none of {known}.')
        options.update({column.field.name: text for column in columns})
    for column in layout.columns:
        if not column.field.is_numeric:
            continue
        stated = [(header.row.number, split_heading(header.row.cell(column.index))[1])]
        if unit_row:
            stated.append(
                (unit_row.number, unbracketed(unit_row.as_seen(header.row.number).cell(column.index)))
            )
        stated = [(number, text) for number, text in stated if not says_no_unit(text)]
        if implied := _implied_unit(column, header, is_needed=not stated):
            stated.insert(0, (header.row.number, implied))
        if option := options.get(column.field.name):
            stated = [item for item in stated if fitting_unit(item[1], column.field.type.dimension)]
        for number, text in stated:
            clash = f'"{text}" is not the unit that the header gives; keep one of them.'
            _set_unit(column, text, number, faults, clash, _overruling(column, text))
        if option:
            own = stated[0][1] if stated else ""
            clash = f'units= gives "{option}", but the file gives "{own}"; leave it out.'
            _set_unit(column, option, header.row.number, faults, clash)
        if column.unit is None:
            column.nearby = _nearby_unit(column, [header.above, header.row, unit_row])


def _overruling(column: Column, text: str) -> str:
    """The remedy for a unit that does not suit its field, in a file that is not the author's to change."""
    dimension = column.field.type.dimension
    if dimension is None or fitting_unit(text, dimension):
        return ""
    return (
        f' To say what "{text}" means without changing the file, add units={{"{column.field.name}": "..."}}.'
    )


def _nearby_unit(column: Column, rows: list[Row | None]) -> str | None:
    for row in filter(None, rows):
        for index in sorted(range(len(row.cells)), key=lambda index: abs(index - column.index)):
            title, bracketed = split_heading(row.cells[index])
            texts = [bracketed, title if row is rows[-1] else "", *(ending for _, ending in endings(title))]
            if unit := next(
                filter(None, (fitting_unit(text, column.field.type.dimension) for text in texts)), None
            ):
                return unit
    return None


def _implied_unit(column: Column, header: Header, *, is_needed: bool) -> str | None:
    """The unit at the end of the title, or else in the title of the group."""
    dimension = column.field.type.dimension
    names = {folded(name) for name in column.field.spellings}
    for name, ending in endings(column.title):
        if unit := fitting_unit(ending, dimension):
            if folded(column.title) not in names and folded(name) in names:
                return unit
            # A field that is called d_in or d_m is an inner or a mean diameter.
            is_subscript = folded(column.title) == folded(column.field.name) and ending in ("in", "m", "N")
            if is_needed and not is_subscript:
                return unit
    title, bracketed = header.group(column.index)
    candidates = [bracketed] if bracketed else [ending for _, ending in endings(title)]
    units = (fitting_unit(text, dimension) for text in candidates if is_needed)
    return next(filter(None, units), None)


def _set_unit(column: Column, text: str, number: int, faults: Faults, clash: str, remedy: str = "") -> None:
    try:
        unit = column_unit(text)
        doubt_grams(text)
        found, dimension = measure(terms_of(unit)), column.field.type.dimension
        if dimension and not dimension.accepts(found):
            raise UnitError(f'"{text}" is the unit of {describe(found)}, but the field is {dimension.name}.')
        if column.field.type.base is not Quantity and found.role != "number":
            raise UnitError(f'"{text}" is the unit of {describe(found)}, but the field is a plain number.')
        if column.unit is not None and repr(column.unit) != repr(unit) and column.unit != unit:
            raise UnitError(clash)
    except UnitError as error:
        faults.add(number, column.title, f"{error}{remedy}")
        column.usable = False
        return
    column.unit = unit
    is_plain = column.field.type.base is Quantity and unit.magnitude == 1 and terms_of(unit)
    column.plain = found if is_plain else None

"""Recorded values as a column of a table, with their unit in its head and their digits aligned."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace

from calcseal.record import Value
from calcseal.report.compose.phrases import with_unit
from calcseal.report.math import Printer
from calcseal.report.tree.nodes import Column, Content

TYPED_FIGURES = 9
"""A number in a table that has more than these was not typed."""

_MILLIONS = re.compile(r"−?\d+(\u202f\d{3}){2,}")
_DECIMAL = re.compile(r"(−?[\d\u202f]+)(?:([.,])(\d+))?")


def value_column(
    printer: Printer, head: Content, values: Sequence[Value | None], typed_figures: int = TYPED_FIGURES
) -> tuple[Column, list[str]]:
    """A unit that all the numbers share stands in the head. A number of `typed_figures` prints unrounded."""
    units = {value.unit for value in values if value is not None and value.magnitude is not None}
    is_in_feet = any(value and value.feet_and_inches for value in values)
    unit = next(iter(units)) if len(units) == 1 and not is_in_feet else None
    values = _as_typed(values, printer.significant_figures, typed_figures) if typed_figures else values

    def cell(value: Value | None) -> str:
        if value is None:
            return ""
        return printer.number(value) if unit and value.magnitude is not None else printer.value_text(value)

    scalars = units and not any(value and value.shape for value in values)
    cells = [cell(value) for value in values]
    if scalars and unit is not None and any(_MILLIONS.fullmatch(text) for text in cells):
        cells = [_written_out(value) or text for value, text in zip(values, cells, strict=True)]
    if scalars and all(value and value.exact for value in values):
        cells = _aligned(cells, printer.significant_figures)
    return Column(with_unit(head, unit), "number" if scalars else "text"), cells


def _written_out(value: Value | None) -> str | None:
    """Among numbers such as 4 800 037, a typed 4 800 370 does not become 4.80037×10⁶."""
    number = value.magnitude if value and value.exact and value.text is None else None
    if not isinstance(number, int | float) or not 1e6 <= abs(number) < 1e12 or number % 1:
        return None
    return f"{number:,.0f}".replace(",", "\u202f").replace("-", "−")


def _as_typed(values: Sequence[Value | None], least: int, most: int) -> Sequence[Value | None]:
    """Numbers that look typed keep their digits, and round ones read 5, 12.5 and not 5.000, 12.50."""
    typed = [value and _typed(value, most) for value in values]
    if all(
        new or not (old and isinstance(old.magnitude, float)) for old, new in zip(values, typed, strict=True)
    ):
        return [new or old for old, new in zip(values, typed, strict=True)]
    return [old if new is None or _typed(old, least) else new for old, new in zip(values, typed, strict=True)]


def _typed(value: Value | None, figures: int) -> Value | None:
    """The value as an exact number, if it has no more than these figures."""
    if value is None or not isinstance(value.magnitude, float) or value.exact:
        return value if value and value.exact else None
    short = float(f"{value.magnitude:.{figures}g}")
    return (
        replace(value, magnitude=short, exact=True)
        if math.isclose(short, value.magnitude, rel_tol=1e-14)
        else None
    )


def _aligned(cells: list[str], least: int) -> list[str]:
    """Levels of 102.345 and 102.31 read better as 102.345 and 102.310."""
    found = [_DECIMAL.fullmatch(cell) for cell in cells]
    if not all(found) or all(sum(map(str.isdigit, cell.lstrip("−0.,"))) <= least for cell in cells):
        return cells
    tails = [(len(match[3]), match[2]) for match in found if match and match[2]]
    return to_places(cells, *max(tails)) if tails else cells


def to_places(cells: list[str], places: int, mark: str) -> list[str]:
    """Pads the plain numbers among them with zeros."""
    return [
        f"{match[1]}{mark}{(match[3] or '').ljust(places, '0')}" if places and match else cell
        for cell, match in zip(cells, map(_DECIMAL.fullmatch, cells), strict=True)
    ]

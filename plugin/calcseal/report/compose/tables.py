"""Tables: column widths from their content, and their HTML."""

import html
import math
import re
from collections.abc import Sequence
from dataclasses import replace

from calcseal.record import Check, Value
from calcseal.report.math import Printer
from calcseal.report.tree.blocks import Column, Grid, Line
from calcseal.report.tree.markup import STATUS_WORDS, badge, bar, escape
from calcseal.units.display import pretty_unit

TEXT_WIDTH = 500.0
"""Of a sheet, in points. It is the same on A4 and on Letter."""
SHEET_COLUMN = 32.0

Span = tuple[float, float]
"""Of a column: the least width that reads well, and the width at which nothing wraps."""

_CHARACTER = 4.5
_PADDING = 10.0
_STATUS_WIDTH = 54.0
_BAR_WIDTH = 44.0
"""With the padding of its cell."""
_TAG = re.compile(r"<[^>]*>")
_WIDE = re.compile("[\u1100-\u115f\u2e80-\ud7ff\uf900-\uffdf]")
_MILLIONS = re.compile(r"−?\d+(\u202f\d{3}){2,}")
_DECIMAL = re.compile(r"(−?[\d\u202f]+)(?:([.,])(\d+))?")
TYPED_FIGURES = 9
"""A number in a table that has more than these was not typed."""
_CAPITAL = re.compile("[A-Zmw%×]")


def usage(printer: Printer, check: Check | None) -> str:
    if check is None or check.utilization is None:
        return ""
    return escape(printer.utilization(check)) + bar(check.utilization)


def value_column(
    printer: Printer, head: str, values: Sequence[Value | None], typed_figures: int = TYPED_FIGURES
) -> tuple[Column, list[str]]:
    """A unit that all the numbers share stands in the head. A number of `typed_figures` prints unrounded."""
    units = {value.unit for value in values if value is not None and value.magnitude is not None}
    unit = next(iter(units)) if len(units) == 1 else None
    values = _as_typed(values, printer.significant_figures, typed_figures) if typed_figures else values

    def cell(value: Value | None) -> str:
        if value is None:
            return ""
        if value.text is not None:
            return escape(value.text)
        return escape(
            printer.number(value) if unit and value.magnitude is not None else printer.value_text(value)
        )

    scalars = units and not any(value and value.shape for value in values)
    cells = [cell(value) for value in values]
    if scalars and unit is not None and any(_MILLIONS.fullmatch(text) for text in cells):
        cells = [_written_out(value) or text for value, text in zip(values, cells, strict=True)]
    if scalars and all(value and value.exact for value in values):
        cells = _aligned(cells, printer.significant_figures)
    return Column(with_unit(head, unit), "number" if scalars else "text"), cells


def with_unit(head: str, unit: str | None) -> str:
    return f'{head} <span class="unit">({escape(pretty_unit(unit))})</span>' if unit else head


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
    """As an exact number, if it has no more than these figures."""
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


def grid(columns: list[Column], lines: list[Line], style: str) -> Grid:
    """A table of the full width, whose text wraps as much as it must."""
    return _part(columns, lines, _spans(columns, lines), range(len(columns)), style, fill=True)


def grids(columns: list[Column], lines: list[Line], style: str = "", fill: bool = True) -> list[Grid]:
    """A table of values; or, if it is too wide for a sheet, several that each repeat the first column."""
    spans = _spans(columns, lines)
    parts = _split([least for least, _ in spans], _room(lines))
    return [_part(columns, lines, spans, chosen, style, fill) for chosen in parts]


def _room(lines: list[Line]) -> float:
    return TEXT_WIDTH - SHEET_COLUMN * any(line.target for line in lines)


def _part(
    columns: list[Column], lines: list[Line], spans: list[Span], chosen: Sequence[int], style: str, fill: bool
) -> Grid:
    widths = _share([spans[i] for i in chosen], [columns[i] for i in chosen], _room(lines), fill)
    heads = [replace(columns[i], width=width) for i, width in zip(chosen, widths, strict=True)]
    rows = [line if line.spans else replace(line, cells=[line.cells[i] for i in chosen]) for line in lines]
    return Grid(heads, rows, style)


def _spans(columns: list[Column], lines: list[Line]) -> list[Span]:
    rows = [line.cells for line in lines if not line.spans]
    return [_span(column, {cells[i] for cells in rows}) for i, column in enumerate(columns)]


def _span(column: Column, cells: set[str]) -> Span:
    if column.style == "status":
        return _STATUS_WIDTH, _STATUS_WIDTH
    if column.style == "usage":
        width = _BAR_WIDTH + max([_length("0.999"), *map(text_width, cells)])
        return width, width
    head = _plain(column.head)
    texts = [_plain(cell) for cell in cells]
    body = max(map(_length, texts), default=0)
    if column.style == "text":
        longest_word = max((_length(word) for text in texts for word in text.split()), default=0)
        least = min(body, max(80, min(longest_word, 130)))
    else:
        least = min(body, 150)
    least = max(least, min(90, max(map(_length, head.split()), default=0)))
    padding = _PADDING + 6 * (column.style == "text")
    return least + padding, max(least, min(body, 400), min(_length(head), 120)) + padding


def text_width(markup: str) -> float:
    """On one line at the size of a table's text, in points; seldom less than the truth."""
    return _length(_plain(markup))


def _plain(markup: str) -> str:
    return html.unescape(_TAG.sub("", markup))


def _length(text: str) -> float:
    return _CHARACTER * (len(text) + len(_WIDE.findall(text)) + 0.3 * len(_CAPITAL.findall(text)))


def _split(least: list[float], room: float) -> list[list[int]]:
    parts = [[0]]
    for index in range(1, len(least)):
        if sum(least[i] for i in parts[-1]) + least[index] > room:
            parts.append([0])
        parts[-1].append(index)
    return parts


def _share(spans: list[Span], columns: list[Column], room: float, fill: bool) -> list[float]:
    least = sum(low for low, _ in spans)
    natural = sum(high for _, high in spans)
    if least >= room:
        return [low * room / least for low, _ in spans]
    if natural > room:
        return [low + (high - low) * (room - least) / (natural - least) for low, high in spans]
    # Marks and numbers of calcs stay close to what follows them, if another column can take the room.
    loose = [column.style in ("text", "number") for column in columns]
    if not any(loose):
        loose = [True] * len(columns)
    spare = (room - natural) / sum(loose)
    if not fill and natural + 18 * len(spans) < 0.75 * room:
        spare = 18
    return [high + spare * grows for (_, high), grows in zip(spans, loose, strict=True)]


def _columns(grid: Grid, sheets: bool) -> list[Column]:
    return [*grid.columns, *[Column("Sheet", "number", SHEET_COLUMN)] * sheets]


def column_widths(grid: Grid, sheets: bool) -> list[float]:
    """On paper. A table that all but fills the width of the text is stretched to it."""
    widths = [column.width for column in _columns(grid, sheets)]
    stretch = TEXT_WIDTH / sum(widths) if sum(widths) > TEXT_WIDTH - SHEET_COLUMN - 1 else 1
    return [width * stretch for width in widths]


def table_head(grid: Grid, sheets: bool = False) -> str:
    """The HTML of a table up to its first line. `sheets` adds the column for sheet numbers."""
    widths = column_widths(grid, sheets)
    total = sum(widths)
    cells = "".join(
        f'<th class="{column.style}" style="width:{width / total:.3%}">{column.head}</th>'
        for column, width in zip(_columns(grid, sheets), widths, strict=True)
    )
    style = f"width:{total / TEXT_WIDTH:.2%}"
    return f'<table class="grid {grid.style}" style="{style}"><thead><tr>{cells}</tr></thead><tbody>'


TABLE_FOOT = "</tbody></table>"


def table_cell(column: Column, cell: str) -> str:
    if column.style != "status":
        return f'<td class="{column.style}">{cell}</td>'
    word = badge(cell) if cell in ("failed", "error") else STATUS_WORDS[cell]
    return f'<td class="status {cell}">{word}</td>'


def table_cells(grid: Grid, line: Line) -> str:
    if line.spans:
        return f'<td colspan="{len(grid.columns)}">{line.cells[0]}</td>'
    return "".join(table_cell(column, cell) for column, cell in zip(grid.columns, line.cells, strict=True))

"""Lines of working and tables of values, as Word's tables."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from calcseal.report.compose.tables import SHEET_COLUMN, TEXT_WIDTH, column_widths
from calcseal.report.tree.blocks import Column, Grid, Line, Row
from calcseal.report.tree.markup import badge, link
from calcseal.report.word import equations
from calcseal.report.word.flow import cell_content, equation_of, flow, math_paragraphs, read, runs
from calcseal.report.word.story import Place, Story, bookmark_name
from calcseal.report.word.styles import GREY, RED, RED_SHADE, RULE, SHADE
from calcseal.report.word.wordml import (
    CELL_MARGIN,
    Border,
    Look,
    borders,
    cell,
    field,
    run,
    shading,
    table,
    table_row,
)  # fmt: skip

_SHARES = (0.24, 0.32, 0.25, 0.19)
"""Of the description, the mathematics, what either it or a long reference may take, and the reference."""
_INDENT = 8.0
_CHANGED: dict[str, Border] = {"right": (2.25, "16191D")}
_MIDDLE = '<w:vAlign w:val="center"/>'
_ALIGNS = {"number": "right", "usage": "right", "status": "center"}
_LONGEST_WHOLE = 12
"""Lines of a row, beyond which it may run over a page."""


def working(story: Story, rows: Sequence[Row], width: float, accent: str) -> str:
    widths = [width * share for share in _SHARES]
    return table(widths, [_row(story, row, widths, accent) for row in rows]) + story.gap(rows[-1].keep)


def _row(story: Story, row: Row, widths: list[float], accent: str) -> str:
    """An equation that is cramped between its description and its reference goes below them."""
    styles = set(row.style.split())
    formulas = list(read("".join([row.math, *row.terms])).iter("math"))
    side = row.verdict or (row.reference and link(row.target, row.reference))
    is_short = len(formulas) == 1 and equations.width(formulas[0]) < widths[1] - 2 * CELL_MARGIN
    last = 0 if not side else 2 if row.reference and (is_short or not formulas) else 1
    room = sum(widths[1 : 4 - last]) - 2 * CELL_MARGIN
    if len(formulas) == 1 and any(
        line.is_cramped for line in equations.lines(equation_of(formulas[0]), room)
    ):
        above = replace(row, math="", terms=[], keep=True)
        place = Place("Calc Cell", sum(widths) - 2 * CELL_MARGIN, indent=_INDENT, keep=row.keep)
        lines = math_paragraphs(story, formulas[0], place)
        below = cell("".join(lines), sum(widths), 4, _ruling(row, styles, True, True))
        head = _row(story, above, widths, accent) if row.description or side or row.anchor else ""
        return head + table_row([below], is_whole=_height(lines) <= _LONGEST_WHOLE)
    spans = [1, 3 - last, last] if formulas else [4 - last, 0, last]
    starts = [0, spans[0], 4 - last]
    sizes = [sum(widths[start : start + span]) for start, span in zip(starts, spans, strict=True)]
    first, second, third = (Place("Calc Cell", size - 2 * CELL_MARGIN, keep=row.keep) for size in sizes)

    is_aside = bool(styles & {"arguments", "fold", "branch", "rejected"})
    look = Look(bold=True, colour=accent) if "call" in styles else Look(italic=is_aside)
    description = cell_content(
        story, row.description, replace(first, look=look, indent=_INDENT * min(row.depth, 6))
    )
    if len(formulas) == 1:
        lines = math_paragraphs(story, formulas[0], second)
    else:
        terms = "\xa0\xa0\xa0 ".join(row.terms) or row.math
        lines = [flow(story, terms, replace(second, style="Calc Equation"))]
    third = replace(third, align="right", style="Calc Cell" if row.verdict else "Calc Aside")
    contents = [
        story.bookmark(row.anchor) + description,
        "".join(lines) or story.paragraph("", second),
        cell_content(story, side, third),
    ]
    if row.verdict and row.reference:
        contents[2] += flow(story, link(row.target, row.reference), replace(third, style="Calc Aside"))

    shown = [index for index, span in enumerate(spans) if span]
    cells = [
        cell(contents[i], sizes[i], spans[i], _ruling(row, styles, i == 0, i == shown[-1]) + _MIDDLE)
        for i in shown
    ]
    return table_row(cells, is_whole=max(_height(lines), len(row.description) / 40) <= _LONGEST_WHOLE)


def _height(paragraphs: list[str]) -> int:
    """Roughly, in lines of text."""
    return sum(1 + xml.count("<m:mr>") + 4 * xml.count("<m:eqArr>") for xml in paragraphs)


def _ruling(row: Row, styles: set[str], is_first: bool, is_last: bool) -> str:
    lines: dict[str, Border] = {}
    if "failed" in styles:
        lines = dict.fromkeys(["top", "bottom", *["left"] * is_first, *["right"] * is_last], (1.25, RED))
    elif "check" in styles:
        lines = dict.fromkeys(["top", "bottom"], (0.5, GREY))
    if row.changed and is_last:
        lines |= _CHANGED
    return borders("tcBorders", lines) + shading(
        RED_SHADE if "failed" in styles else SHADE * ("input" in styles)
    )


def grid(story: Story, grid: Grid, width: float) -> str:
    has_pages = any(line.target for line in grid.lines)
    columns = [*grid.columns, *[Column("Page", "number", SHEET_COLUMN)] * has_pages]
    widths = column_widths(grid, has_pages)
    # The reader's font may be wider than the PDF's, and a name or a number must not break.
    widths = [size + 10 * (size < 70) for size in widths]
    scale = width / max(TEXT_WIDTH, sum(widths))
    widths = [size * scale for size in widths]
    places = [
        Place("Calc Cell", size - 2 * CELL_MARGIN, align=_ALIGNS.get(column.style, ""))
        for column, size in zip(columns, widths, strict=True)
    ]
    rule = borders("tcBorders", {"bottom": (0.5, GREY)}) + '<w:vAlign w:val="bottom"/>'
    heads = [
        cell(
            cell_content(story, column.head, replace(place, look=Look(bold=True), keep=True)), size, look=rule
        )
        for column, place, size in zip(columns, places, widths, strict=True)
    ]
    rows = [table_row(heads, is_head=True), *(_line(story, grid, line, places) for line in grid.lines)]
    lines = {"top": (0.5, GREY), "bottom": (0.5, GREY), "insideH": (0.25, RULE)}
    return table(widths, rows, lines | _CHANGED if grid.changed else lines) + story.gap()


def _line(story: Story, grid: Grid, line: Line, places: list[Place]) -> str:
    styles = line.style.split()
    widths = [place.width + 2 * CELL_MARGIN for place in places]
    if line.spans:
        whole = Place("Calc Cell", sum(widths), keep=True)
        return table_row(
            [cell(cell_content(story, line.cells[0], whole), sum(widths), len(widths), shading(SHADE))]
        )
    look = Look(bold="governs" in styles)
    contents = []
    for column, html, place in zip(grid.columns, line.cells, places, strict=False):
        place = replace(place, look=look, keep="keep" in styles)
        if column.style == "status":
            word = runs(story, badge(html), replace(place, look=Look(size=7.5)))
            contents.append(story.paragraph(word.replace(run("\u2002"), ""), place))
        else:
            is_digest = grid.style == "sources" and html.startswith("<code>")
            contents.append(
                cell_content(story, html, replace(place, look=Look(size=6.5)) if is_digest else place)
            )
    if len(places) > len(grid.columns):
        contents.append(story.paragraph(page_of(line.target) if line.target else "", places[-1]))
    marks = [""] * (len(contents) - 1) + [borders("tcBorders", _CHANGED) * ("changed" in styles)]
    cells = [cell(text, size, look=mark) for text, size, mark in zip(contents, widths, marks, strict=True)]
    return table_row(cells, is_whole=all(len(html) < 600 for html in line.cells))


def page_of(anchor: str) -> str:
    return field(f"PAGEREF {bookmark_name(anchor)} \\h")

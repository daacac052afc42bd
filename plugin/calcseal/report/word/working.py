"""Lines of working, as the rows of a table of Word's."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from calcseal.report.theme import DEEPEST, STYLES
from calcseal.report.tree.nodes import (
    Row,
)
from calcseal.report.tree.walk import plain
from calcseal.report.word import equations
from calcseal.report.word.flow import cell_content, flow, math_paragraphs
from calcseal.report.word.story import Place, Story
from calcseal.report.word.styles import GREY, RED, RED_SHADE, SHADE
from calcseal.report.word.wordml import (
    CELL_MARGIN,
    CHANGE_BAR,
    Border,
    Look,
    borders,
    cell,
    shading,
    table,
    table_row,
)

_SHARES = (0.24, 0.32, 0.25, 0.19)
"""The columns: the description, the mathematics, what it or a long reference may take, and the reference."""
_INDENT = 8.0
_MIDDLE = '<w:vAlign w:val="center"/>'
_BETWEEN_TERMS = "\xa0\xa0\xa0 "
_LONGEST_WHOLE = 12
"""A row of more lines than this may run over a page."""


def working(story: Story, rows: Sequence[Row], width: float, accent: str) -> str:
    widths = [width * share for share in _SHARES]
    return table(widths, [_row(story, row, widths, accent) for row in rows]) + story.gap(rows[-1].keep)


def _row(story: Story, row: Row, widths: list[float], accent: str) -> str:
    """An equation that is cramped between its description and its reference goes below them."""
    styles = set(row.style.split())
    formulas = [term.equation for term in row.terms] if row.math is None else [row.math]
    side = row.verdict or row.linked_reference
    is_short = len(formulas) == 1 and equations.natural_width(formulas[0]) < widths[1] - 2 * CELL_MARGIN
    last = 0 if not side else 2 if row.reference and (is_short or not formulas) else 1
    room = sum(widths[1 : 4 - last]) - 2 * CELL_MARGIN
    if len(formulas) == 1 and any(line.is_cramped for line in equations.lines(formulas[0], room)):
        above = replace(row, math=None, terms=[], keep=True)
        place = Place("Calc Cell", sum(widths) - 2 * CELL_MARGIN, indent=_INDENT, keep=row.keep)
        lines = math_paragraphs(story, formulas[0], place)
        below = cell("".join(lines), sum(widths), 4, _ruling(row, styles, True, True))
        head = _row(story, above, widths, accent) if row.description or side or row.anchor else ""
        return head + table_row([below], is_whole=_height(lines) <= _LONGEST_WHOLE)
    spans = [1, 3 - last, last] if formulas else [4 - last, 0, last]
    starts = [0, spans[0], 4 - last]
    sizes = [sum(widths[start : start + span]) for start, span in zip(starts, spans, strict=True)]
    first, second, third = (Place("Calc Cell", size - 2 * CELL_MARGIN, keep=row.keep) for size in sizes)

    look = Look(bold=True, colour=accent) if "call" in styles else Look(italic=row.is_slanted)
    description = cell_content(
        story, row.description, replace(first, look=look, indent=_INDENT * min(row.depth, DEEPEST))
    )
    if len(formulas) == 1:
        lines = math_paragraphs(story, formulas[0], second)
    else:
        terms = tuple(part for term in row.terms for part in (_BETWEEN_TERMS, term))[1:]
        lines = [flow(story, terms, replace(second, style="Calc Equation"))]
    third = replace(third, align="right", style="Calc Cell" if row.verdict else "Calc Aside")
    contents = [
        story.bookmark(row.anchor) + description,
        "".join(lines) or story.paragraph("", second),
        cell_content(story, side, third),
    ]

    shown = [index for index, span in enumerate(spans) if span]
    cells = [
        cell(contents[i], sizes[i], spans[i], _ruling(row, styles, i == 0, i == shown[-1]) + _MIDDLE)
        for i in shown
    ]
    return table_row(cells, is_whole=max(_height(lines), len(plain(row.description)) / 40) <= _LONGEST_WHOLE)


def _height(paragraphs: list[str]) -> int:
    """Their height in lines of text, roughly."""
    return sum(1 + xml.count("<m:mr>") + 4 * xml.count("<m:eqArr>") for xml in paragraphs)


def _ruling(row: Row, styles: set[str], is_first: bool, is_last: bool) -> str:
    """The borders and the shading of one of the row's cells."""
    lines: dict[str, Border] = {}
    if "failed" in styles:
        sides = {"top": True, "bottom": True, "left": is_first, "right": is_last}
        lines = {side: (STYLES["failed"].rule, RED) for side, is_ruled in sides.items() if is_ruled}
    elif "check" in styles:
        lines = dict.fromkeys(["top", "bottom"], (STYLES["check"].rule, GREY))
    if row.changed and is_last:
        lines |= CHANGE_BAR
    shade = RED_SHADE if "failed" in styles else SHADE if "input" in styles else ""
    return borders("tcBorders", lines) + shading(shade)

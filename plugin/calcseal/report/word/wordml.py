"""Small pieces of Word's XML. Whatever a user wrote passes through `run` or `attribute` on its way in."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from html import escape
from typing import Any

from calcseal.report.text import printable
from calcseal.report.theme import COLOURS
from calcseal.report.tree.direction import with_units_beside

_OFFICE = "http://schemas.openxmlformats.org"
_NAMESPACES = {
    "w": f"{_OFFICE}/wordprocessingml/2006/main",
    "m": f"{_OFFICE}/officeDocument/2006/math",
    "r": f"{_OFFICE}/officeDocument/2006/relationships",
    "wp": f"{_OFFICE}/drawingml/2006/wordprocessingDrawing",
    "a": f"{_OFFICE}/drawingml/2006/main",
    "pic": f"{_OFFICE}/drawingml/2006/picture",
}
DECLARATIONS = " ".join(f'xmlns:{prefix}="{address}"' for prefix, address in _NAMESPACES.items())
_LETTERS = "\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc"
_RIGHT_TO_LEFT = re.compile(f"([{_LETTERS}](?:[{_LETTERS} ,.:;-]*[{_LETTERS}])?)")
CELL_MARGIN = 4.0

Border = tuple[float, str]
"""Its width in points, and its colour."""


def colour(name: str) -> str:
    """One of the theme's colours, as Word writes it."""
    return COLOURS[name].removeprefix("#").upper()


CHANGE_BAR: dict[str, Border] = {"right": (2.25, colour("ink"))}


@dataclass(frozen=True, slots=True)
class Look:
    """How a run of text looks, over and above its paragraph's style."""

    bold: bool = False
    italic: bool = False
    code: bool = False
    underline: bool = False
    colour: str = ""
    shade: str = ""
    size: float = 0
    position: str = ""
    """"subscript" or "superscript"."""


def parse(xml: str) -> list[Any]:
    from docx.oxml import parse_xml

    return list(parse_xml(f"<w:body {DECLARATIONS}>{xml}</w:body>"))


def twips(points: float) -> int:
    return round(20 * points)


def attribute(text: str) -> str:
    return escape(printable(text))


def shading(fill: str) -> str:
    return f'<w:shd w:val="clear" w:color="auto" w:fill="{fill}"/>' if fill else ""


def borders(tag: str, sides: Mapping[str, Border], space: int = 0) -> str:
    lines = "".join(
        f'<w:{side} w:val="single" w:sz="{round(8 * sides[side][0])}" w:space="{space}" '
        f'w:color="{sides[side][1]}"/>'
        for side in ("top", "left", "bottom", "right", "insideH", "insideV")
        if side in sides
    )
    return f"<w:{tag}>{lines}</w:{tag}>" if lines else ""


def run(text: str, look: Look = Look()) -> str:
    properties = (
        ('<w:rFonts w:ascii="Consolas" w:hAnsi="Consolas"/>' if look.code else "")
        + ("<w:b/><w:bCs/>" if look.bold else "")
        + ("<w:i/>" if look.italic else "")
        + (f'<w:color w:val="{look.colour}"/>' if look.colour else "")
        + (f'<w:sz w:val="{round(2 * look.size)}"/>' if look.size else "")
        + ('<w:u w:val="single"/>' if look.underline else "")
        + shading(look.shade)
        + (f'<w:vertAlign w:val="{look.position}"/>' if look.position else "")
    )
    runs = []
    for index, part in enumerate(_RIGHT_TO_LEFT.split(with_units_beside(printable(text)))):
        lines = (f'<w:t xml:space="preserve">{escape(line, quote=False)}</w:t>' for line in part.split("\n"))
        if part:
            direction = "<w:rtl/>" if index % 2 else ""
            runs.append(f"<w:r><w:rPr>{properties}{direction}</w:rPr>{'<w:br/>'.join(lines)}</w:r>")
    return "".join(runs)


def field_mark(kind: str) -> str:
    return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'


def field_start(code: str) -> str:
    instruction = f'<w:r><w:instrText xml:space="preserve"> {code} </w:instrText></w:r>'
    return field_mark("begin") + instruction + field_mark("separate")


def worked_out(code: str) -> str:
    """Text that the reader's program works out, such as the number of a page."""
    return field_start(code) + run("–") + field_mark("end")


def cell(content: str, width: float, span: int = 1, look: str = "") -> str:
    """`look` holds its borders, shading and alignment, in that order."""
    spanned = f'<w:gridSpan w:val="{span}"/>' if span > 1 else ""
    return f'<w:tc><w:tcPr><w:tcW w:w="{twips(width)}" w:type="dxa"/>{spanned}{look}</w:tcPr>{content}</w:tc>'


def table_row(cells: Sequence[str], is_head: bool = False, is_whole: bool = True) -> str:
    """Word cuts off a row that must stay whole and is taller than a page."""
    properties = ("<w:cantSplit/>" if is_whole else "") + ("<w:tblHeader/>" if is_head else "")
    return f"<w:tr><w:trPr>{properties}</w:trPr>{''.join(cells)}</w:tr>"


def table(widths: Sequence[float], rows: Sequence[str], lines: Mapping[str, Border] | None = None) -> str:
    margins = "".join(f'<w:{side} w:w="{twips(CELL_MARGIN)}" w:type="dxa"/>' for side in ("left", "right"))
    columns = "".join(f'<w:gridCol w:w="{twips(width)}"/>' for width in widths)
    return (
        f'<w:tbl><w:tblPr><w:tblW w:w="{twips(sum(widths))}" w:type="dxa"/>'
        f"{borders('tblBorders', lines or {})}"
        f'<w:tblLayout w:type="fixed"/><w:tblCellMar>{margins}</w:tblCellMar></w:tblPr>'
        f"<w:tblGrid>{columns}</w:tblGrid>{''.join(rows)}</w:tbl>"
    )

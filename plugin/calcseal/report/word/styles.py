"""The named styles of the Word file. A firm's template may define any of them itself."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from calcseal.report.tree.nodes import Badge
from calcseal.report.word.wordml import Look, attribute, borders, parse, run, shading, twips

if TYPE_CHECKING:
    from docx.document import Document

MATH_SIZE = 10.0
GREY, RULE, RED, GREEN, AMBER = "4B535C", "C5CAD0", "A31515", "1B5E34", "8A5A00"
SHADE, RED_SHADE = "EFF2F5", "FDF1F0"

_BOX = ("top", "left", "bottom", "right")
_MONO = '<w:rFonts w:ascii="Consolas" w:hAnsi="Consolas" w:cs="Consolas"/>'
_KEEP = "<w:keepNext/><w:keepLines/>"


def badge(badge: Badge, look: Look) -> str:
    if badge.is_alarm:
        look = replace(look, colour="FFFFFF", shade=RED)
    else:
        look = replace(look, colour=GREEN if badge.status == "passed" else GREY)
    return run(f"\xa0{badge.word}\xa0", replace(look, bold=True))


def defaults(font: str) -> str:
    """The font and size of a document that has no template."""
    return (
        f"<w:docDefaults><w:rPrDefault><w:rPr>{_face(font or 'Calibri')}{_text(10)}</w:rPr></w:rPrDefault>"
        "<w:pPrDefault/></w:docDefaults>"
    )


def _face(font: str) -> str:
    return f'<w:rFonts w:ascii="{attribute(font)}" w:hAnsi="{attribute(font)}" w:cs="Arial"/>' if font else ""


def _text(size: float = 0, colour: str = "", bold: bool = False, italic: bool = False) -> str:
    coloured = f'<w:color w:val="{colour}"/>' if colour else ""
    sized = f'<w:sz w:val="{round(2 * size)}"/><w:szCs w:val="{round(2 * size)}"/>' if size else ""
    return ("<w:b/>" if bold else "") + ("<w:i/>" if italic else "") + coloured + sized


def _spacing(before: float, after: float, indent: float = 0, align: str = "") -> str:
    spacing = f'w:before="{twips(before)}" w:after="{twips(after)}" w:line="240" w:lineRule="auto"'
    indented = f'<w:ind w:left="{twips(indent)}" w:right="{twips(min(indent, 6))}"/>' if indent else ""
    return f"<w:spacing {spacing}/>{indented}" + (f'<w:jc w:val="{align}"/>' if align else "")


def _ruled(sides: tuple[str, ...], width: float, colour: str) -> str:
    return borders("pBdr", dict.fromkeys(sides, (width, colour)), space=4)


def _box(width: float, colour: str, shade: str = "") -> str:
    return "<w:keepLines/>" + _ruled(_BOX, width, colour) + shading(shade) + _spacing(4, 4, 6)


def _heading(level: int, accent: str) -> tuple[str, str]:
    size, before = {1: (15, 22), 2: (11.5, 16), 3: (10.5, 12)}.get(level, (10, 8))
    rule = _ruled(("bottom",), 1.25 if level == 1 else 0.5, accent) if level < 3 else ""
    layout = f'{_KEEP}{rule}{_spacing(before, 5)}<w:outlineLvl w:val="{level - 1}"/>'
    return layout, _text(size, accent if level < 4 else "", bold=True, italic=level > 4)


def _paragraph_styles(accent: str) -> dict[str, tuple[str, str]]:
    """By name: the properties of the paragraph, and of its text."""
    return {
        "Normal": ("<w:widowControl/>", ""),
        **{f"heading {level}": _heading(level, accent) for level in range(1, 7)},
        "Title": (_ruled(("bottom",), 1.5, accent) + _spacing(3, 14), _text(26, accent, bold=True)),
        "Subtitle": (_spacing(0, 0), _text(15, GREY)),
        "TOC Heading": (_KEEP + _spacing(0, 8), _text(15, accent, bold=True)),
        "toc 1": (_spacing(4, 0), _text(9, bold=True)),
        "toc 2": (_spacing(0, 0, 12), _text(9)),
        "Body Text": (_spacing(4, 4), _text(9.5)),
        "List Paragraph": (_spacing(1, 1), _text(9.5)),
        "Quote": (_ruled(("left",), 1.5, RULE) + _spacing(4, 4, 12), _text(9.5)),
        "caption": (_spacing(8, 4), _text(8.5)),
        "Calc Cell": (_spacing(1, 1), _text(8.5)),
        "Calc Equation": (_spacing(1.5, 1.5), _text(MATH_SIZE)),
        "Calc Aside": (_spacing(0, 1), _text(7.5, GREY)),
        "Calc Remark": (_spacing(4, 4), _text(8, GREY)),
        "Calc Source": (_spacing(4, 4), _MONO + _text(8)),
        "Calc Figure": (_KEEP + _spacing(8, 0, align="center"), ""),
        "Calc Gap": ('<w:spacing w:before="0" w:after="0" w:line="100" w:lineRule="exact"/>', _text(1)),
        "Calc Rule": (_ruled(("bottom",), 0.5, RULE) + _spacing(0, 4), _text(2)),
        "Calc Firm": (_spacing(40, 20), _text(11, GREY)),
        "Calc Notice": (_box(0.75, GREY), _text(8.5)),
        "Calc Problem": (_box(1.25, RED), _text(9)),
        "Calc Point": (_box(1.25, AMBER, "FDF6E3"), _text(8.5)),
        "Calc Answered": (_box(0.5, AMBER), _text(8.5)),
        "Calc Warning": (shading(RED) + _spacing(0, 3, align="center"), _text(8.5, "FFFFFF")),
        "Calc Copy": (_spacing(0, 3, align="center"), _text(8.5, RED, bold=True)),
        "Calc Footer": (_ruled(("top",), 0.5, RULE) + _spacing(0, 0), _text(7, GREY)),
    }


def add_styles(document: Document, accent: str, heading_font: str) -> dict[str, str]:
    """Adds those that the document lacks. Returns the id of each: Word in another language has its own."""
    root = document.styles.element
    known = {(style.name_val or "").lower(): style.styleId for style in root.style_lst}
    ids: dict[str, str] = {}
    for name, (layout, text) in _paragraph_styles(accent).items():
        if name.lower() in known:
            ids[name] = known[name.lower()]
            continue
        ids[name] = name.title().replace(" ", "").replace("Toc", "TOC")
        while ids[name] in known.values():
            ids[name] += "0"
        if name.startswith(("heading", "Title", "Subtitle", "TOC")):
            text = _face(heading_font) + text
        kind = (
            ' w:default="1"' if name == "Normal" else ' w:customStyle="1"' if name.startswith("Calc") else ""
        )
        based = "" if name == "Normal" else f'<w:basedOn w:val="{ids["Normal"]}"/>'
        root.extend(
            parse(
                f'<w:style w:type="paragraph"{kind} w:styleId="{ids[name]}"><w:name w:val="{name}"/>{based}'
                f"<w:qFormat/><w:pPr>{layout}</w:pPr><w:rPr>{text}</w:rPr></w:style>"
            )
        )
    return ids

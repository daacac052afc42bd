"""The named styles of the Word file. A firm's template may define any of them itself."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from calcseal.report.theme import STYLES
from calcseal.report.tree.nodes import Badge
from calcseal.report.word.wordml import Look, attribute, borders, colour, parse, run, shading, twips

if TYPE_CHECKING:
    from docx.document import Document

MATH_SIZE = 10.0
GREY, RULE, RED, GREEN, AMBER = map(colour, ("grey", "pale", "red", "green", "amber"))
SHADE, RED_SHADE = colour("shade"), colour("red-shade")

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
    text = _face(font or "Calibri") + _text(STYLES["body"].size)
    return f"<w:docDefaults><w:rPrDefault><w:rPr>{text}</w:rPr></w:rPrDefault><w:pPrDefault/></w:docDefaults>"


def _face(font: str) -> str:
    return f'<w:rFonts w:ascii="{attribute(font)}" w:hAnsi="{attribute(font)}" w:cs="Arial"/>' if font else ""


def _text(size: float = 0, ink: str = "", bold: bool = False, italic: bool = False) -> str:
    coloured = f'<w:color w:val="{ink}"/>' if ink else ""
    sized = f'<w:sz w:val="{round(2 * size)}"/><w:szCs w:val="{round(2 * size)}"/>' if size else ""
    return ("<w:b/>" if bold else "") + ("<w:i/>" if italic else "") + coloured + sized


def _spacing(before: float, after: float, indent: float = 0, align: str = "") -> str:
    spacing = f'w:before="{twips(before)}" w:after="{twips(after)}" w:line="240" w:lineRule="auto"'
    indented = f'<w:ind w:left="{twips(indent)}" w:right="{twips(min(indent, 6))}"/>' if indent else ""
    return f"<w:spacing {spacing}/>{indented}" + (f'<w:jc w:val="{align}"/>' if align else "")


def _ruled(sides: tuple[str, ...], width: float, ink: str) -> str:
    return borders("pBdr", dict.fromkeys(sides, (width, ink)), space=4)


def _themed(name: str, layout: str = "", indent: float = 0) -> tuple[str, str]:
    """A style of the theme, as the properties of a paragraph and of its text."""
    style = STYLES[name]
    ink = "" if style.colour == "ink" else colour(style.colour)
    return layout + _spacing(style.above, style.below, indent), _text(style.size, ink)


def _box(name: str, ink: str, shade: str = "") -> tuple[str, str]:
    return _themed(name, "<w:keepLines/>" + _ruled(_BOX, STYLES[name].rule, ink) + shading(shade), indent=6)


def _heading(level: int, accent: str) -> tuple[str, str]:
    """The third level serves both a case and a heading in prose."""
    style = STYLES[("chapter", "calc", "case", "h4", "h5", "h5")[level - 1]]
    rule = _ruled(("bottom",), style.rule, accent) if level < 3 else ""
    layout = f'{_KEEP}{rule}{_spacing(style.above, style.below)}<w:outlineLvl w:val="{level - 1}"/>'
    return layout, _text(style.size, accent if level < 4 else "", bold=True, italic=level > 4)


def _paragraph_styles(accent: str) -> dict[str, tuple[str, str]]:
    """The properties of the paragraph and of its text, by the style's name."""
    title, chapter, small, warning = (STYLES[name] for name in ("cover-name", "chapter", "run", "warning"))
    return {
        "Normal": ("<w:widowControl/>", ""),
        **{f"heading {level}": _heading(level, accent) for level in range(1, 7)},
        "Title": (
            _ruled(("bottom",), title.rule, accent) + _spacing(title.above, title.below),
            _text(title.size, accent, bold=True),
        ),
        "Subtitle": _themed("cover-kind"),
        "TOC Heading": (_KEEP + _spacing(0, chapter.below), _text(chapter.size, accent, bold=True)),
        "toc 1": (_spacing(4, 0), _text(small.size, bold=True)),
        "toc 2": (_spacing(0, 0, 12), _text(small.size)),
        "Body Text": _themed("paragraph"),
        "List Paragraph": (_spacing(1, 1), _text(STYLES["paragraph"].size)),
        "Quote": _themed("quotation", _ruled(("left",), STYLES["quotation"].rule, RULE), indent=12),
        "caption": _themed("caption"),
        "Calc Cell": (_spacing(1, 1), _text(STYLES["table"].size)),
        "Calc Equation": (_spacing(1.5, 1.5), _text(MATH_SIZE)),
        "Calc Aside": _themed("aside"),
        "Calc Remark": _themed("remark"),
        "Calc Source": (_themed("paragraph")[0], _MONO + _text(STYLES["remark"].size)),
        "Calc Figure": (_KEEP + _spacing(STYLES["figure"].above, 0, align="center"), ""),
        "Calc Gap": ('<w:spacing w:before="0" w:after="0" w:line="100" w:lineRule="exact"/>', _text(1)),
        "Calc Rule": (_ruled(("bottom",), 0.5, RULE) + _spacing(0, 4), _text(2)),
        "Calc Firm": _themed("cover-firm"),
        "Calc Notice": _box("notice", GREY),
        "Calc Problem": _box("problem", RED),
        "Calc Point": _box("point", AMBER, colour("amber-shade")),
        "Calc Answered": _box("answered", AMBER),
        "Calc Warning": (shading(RED) + _spacing(0, 3, align="center"), _text(warning.size, "FFFFFF")),
        "Calc Copy": (_spacing(0, 3, align="center"), _text(warning.size, RED, bold=True)),
        "Calc Footer": _themed("footer", _ruled(("top",), STYLES["footer"].rule, RULE)),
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

"""Text that the viewer is left to wrap, as lines of SVG text.

draw.io and Mermaid write a label as HTML in a `foreignObject`, and Inkscape before 1.0 as a `flowRoot`.
"""

import re
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import groupby
from typing import Any
from xml.etree.ElementTree import Element, SubElement

from calcseal.errors import InputError
from calcseal.report.assets.fonts import faces
from calcseal.report.assets.svg.cascade import Style
from calcseal.report.assets.svg.lettering import MONOSPACED
from calcseal.report.assets.svg.reading import local_name, pixels
from calcseal.settings import Fonts

XML_SPACE = "{http://www.w3.org/XML/1998/namespace}space"

_HEADINGS = {"h1": "2em", "h2": "1.5em", "h3": "1.17em", "h4": "1em", "h5": "0.83em", "h6": "0.67em"}
_BLOCK = {"display": "block"}
_TAGS: dict[str, Style] = {
    **{tag: {} for tag in ("span", "font", "a", "label", "br", "flowSpan")},
    **dict.fromkeys(["body", "div", "p", "blockquote", "ul", "ol", "li", "flowPara", "flowDiv"], _BLOCK),
    **{tag: {"display": "none"} for tag in ("style", "title", "flowRegion")},
    **{tag: {"font-weight": "bold"} for tag in ("b", "strong")},
    **{tag: {"font-style": "italic"} for tag in ("i", "em", "var")},
    **{tag: {"text-decoration": "line-through"} for tag in ("s", "strike", "del")},
    **{tag: {"font-family": "monospace"} for tag in ("code", "tt")},
    **{tag: {**_BLOCK, "font-weight": "bold", "font-size": size} for tag, size in _HEADINGS.items()},
    "u": {"text-decoration": "underline"},
    "small": {"font-size": "smaller"},
    "sub": {"vertical-align": "sub", "font-size": "smaller"},
    "sup": {"vertical-align": "super", "font-size": "smaller"},
    "pre": {**_BLOCK, "font-family": "monospace", "white-space": "pre"},
    "center": {**_BLOCK, "text-align": "center"},
}
"""Those that a label may hold, each with the style that it has by default."""
_FONT_ATTRIBUTES = {"color": "color", "face": "font-family", "align": "text-align"}
_NAMED_SIZES = {
    "smaller": "83%", "larger": "120%", "xx-small": "9px", "x-small": "10px", "small": "13px",
    "medium": "16px", "large": "18px", "x-large": "24px", "xx-large": "32px", "xxx-large": "48px",
}  # fmt: skip
_INHERITED = ("color", "font-family", "font-weight", "font-style", "white-space", "text-align", "line-height")
_NEUTRAL = {
    "transform": ("none",),
    "float": ("none",),
    "writing-mode": ("horizontal-tb", "lr-tb", "lr"),
    "list-style-type": ("disc", "decimal"),
}
"""The only values of these properties that a label may have."""
SHIFTS = {"super": 0.35, "sub": -0.2}
"""Upwards, in ems of the surrounding text."""


@dataclass(frozen=True, slots=True)
class _Look:
    inherited: Style
    size: float
    shift: float = 0
    decoration: str = ""
    ground: str = ""

    def within(self, style: Style) -> "_Look":
        given = {name: value for name, value in style.items() if value not in ("inherit", "initial", "unset")}
        shift = given.get("vertical-align") or given.get("baseline-shift") or ""
        rise = SHIFTS[shift] * self.size if shift in SHIFTS else pixels(shift, self.size, self.size) or 0
        lines = re.findall("underline|overline|line-through", given.get("text-decoration", ""))
        ground = given.get("background-color", "none")
        return _Look(
            self.inherited | {name: given[name] for name in _INHERITED if name in given},
            font_size(given.get("font-size"), self.size),
            self.shift + rise,
            " ".join([*self.decoration.split(), *lines]),
            self.ground if ground == "none" else ground,
        )

    @property
    def leading(self) -> float:
        given = self.inherited.get("line-height", "")
        is_factor = given.replace(".", "").isdigit()
        return max(self.size, pixels(given + "em" * is_factor, self.size, self.size) or 1.2 * self.size)

    def width(self, text: str) -> float:
        if MONOSPACED.search(self.inherited.get("font-family", "")):
            return 0.6 * self.size * len(text)
        weight = self.inherited.get("font-weight", "normal")
        return _ruler(weight.startswith(("bold", "6", "7", "8", "9"))).getlength(text) * self.size / 1000


_Piece = tuple[str, _Look]


@dataclass(slots=True)
class _Line:
    look: _Look
    """That of its block."""
    pieces: list[_Piece] = field(default_factory=list)

    @property
    def width(self) -> float:
        return sum(look.width(text) for text, look in self.pieces)

    @property
    def height(self) -> float:
        return max([self.look.leading, *(look.leading for _, look in self.pieces)])


@dataclass(frozen=True, slots=True)
class Box:
    x: float
    y: float
    width: float
    height: float
    across: float | None = None
    """Where its content stands, from 0 at the left to 1 at the right. With None the content fills it."""
    down: float = 0


def font_size(given: str | None, outer: float) -> float:
    size = pixels(_NAMED_SIZES.get(given or "", given), outer, outer)
    return outer if size is None else size


def label(holder: Element, box: Box, inherited: Style, size: float, styles: dict[Element, Style]) -> Element:
    """A group that shows the text within `holder`. Raises InputError if it holds more than text."""
    look = _Look({name: inherited[name] for name in _INHERITED if name in inherited}, size)
    reader = _Reader(styles)
    # The blocks that each hold nothing but the next only place the text.
    while len(holder) == 1 and not (holder.text or "").strip() and not (holder[0].tail or "").strip():
        style = reader.style_of(holder[0])
        if holder[0].tag not in ("body", "div") or style["display"] == "none":
            break
        holder, look = holder[0], look.within(style)
        box = _inside(box, style, look.size)
    if "flex" in styles[holder].get("display", "") and len(holder) > 1:
        raise _unset("boxes side by side")
    reader.read(holder, look)
    return _set([line for paragraph in reader.paragraphs for line in _wrapped(paragraph, box.width)], box)


def _unset(what: str) -> InputError:
    return InputError(f"a label in the SVG has {what}, which cannot be set; save the drawing as PNG.")


def _inside(box: Box, style: Style, size: float) -> Box:
    """The room for the content of a block that stands in `box`."""

    def length(name: str, whole: float = box.width) -> float:
        return pixels(style.get(name), size, whole) or 0

    left, top, right = (
        length(f"margin-{side}") + length(f"padding-{side}") for side in ("left", "top", "right")
    )
    width = length("width") or box.width - left - right
    height = length("height", box.height)
    if box.across is None:
        box = Box(box.x + left + length("left"), box.y + top + length("top"), width, height)
    else:  # it is aligned in a flex box, and keeps that box's point of alignment
        box = replace(box, x=box.x + box.across * (box.width - width), width=width)
    if "flex" not in style["display"]:
        return box
    across, down = (_share(style.get(name, "")) for name in ("justify-content", "align-items"))
    if style.get("flex-direction") == "column":
        across, down = down, across
    return replace(box, across=across, down=down)


def _share(alignment: str) -> float:
    return 0.5 if "center" in alignment else 1 if alignment.endswith(("end", "right")) else 0


class _Reader:
    """Gathers the text of a label into paragraphs."""

    def __init__(self, styles: dict[Element, Style]) -> None:
        self._styles = styles
        self.paragraphs: list[_Line] = []
        self._pieces: list[_Piece] = []
        self._blocks: list[_Look] = []

    def style_of(self, node: Element) -> Style:
        if node.tag not in _TAGS:
            raise _unset(f"<{local_name(node.tag)}>")
        stated = {name: node.attrib[key] for key, name in _FONT_ATTRIBUTES.items() if key in node.attrib}
        style = {"display": "inline"} | _TAGS[node.tag] | stated | self._styles[node]
        for name, values in _NEUTRAL.items():
            if style.get(name, values[0]) not in values:
                raise _unset(f'"{name}: {style[name]}"')
        if node.tag.startswith("flow") and "fill" in style:
            style["color"] = style["fill"]
        return style

    def read(self, node: Element, look: _Look, is_block: bool = True, marker: str = "") -> None:
        if is_block:
            self._end_paragraph()
            self._blocks.append(look)
        self._add(marker + (node.text or ""), look)
        number = int(start) if re.fullmatch("[0-9]{1,9}", start := node.get("start", "")) else 1
        for child in node:
            style = self.style_of(child)
            if style.get("position", "static") != "static":
                raise _unset("text that is placed by itself")
            if child.tag == "br" or (child.tag == "flowPara" and not "".join(child.itertext())):
                self._end_paragraph(even_empty=True)
            elif child.tag == "li":
                self.read(child, look.within(style), marker=f"{number}. " if node.tag == "ol" else "• ")
                number += 1
            elif style["display"] != "none" and style.get("visibility") != "hidden":
                self.read(child, look.within(style), is_block=not style["display"].startswith("inline"))
            self._add(child.tail or "", look)
        if is_block:
            self._end_paragraph()
            self._blocks.pop()

    def _add(self, text: str, look: _Look) -> None:
        if look.inherited.get("white-space", "").startswith(("pre", "break-spaces")):
            *ended, text = text.split("\n")
            for line in ended:
                self._pieces.append((line, look))
                self._end_paragraph(even_empty=True)
        else:
            text = re.sub(r"[ \t\r\n]+", " ", text)
            if not self._pieces or self._pieces[-1][0].endswith(" "):
                text = text.lstrip(" ")
        if text:
            self._pieces.append((text, look))

    def _end_paragraph(self, even_empty: bool = False) -> None:
        if self._pieces or even_empty:
            self.paragraphs.append(_Line(self._blocks[-1], self._pieces))
        self._pieces = []


def _wrapped(paragraph: _Line, room: float) -> list[_Line]:
    """Broken at spaces only, so that a symbol keeps its subscript and a number its power."""
    parts = [(part, look) for text, look in paragraph.pieces for part in re.findall(" +|[^ ]+", text)]
    lines, space = [_Line(paragraph.look)], list[_Piece]()
    used = 0.0
    for is_space, run in groupby(parts, lambda piece: piece[0].startswith(" ")):
        if is_space:
            space = list(run)
            continue
        word = list(run)
        may_break = space and space[0][1].inherited.get("white-space") not in ("nowrap", "pre")
        if may_break and used and used + _Line(paragraph.look, space + word).width > room:
            lines.append(_Line(paragraph.look))
            used, space = 0, []
        lines[-1].pieces += space + word
        used += _Line(paragraph.look, space + word).width
    return lines


def _set(lines: list[_Line], box: Box) -> Element:
    left, width = box.x, box.width
    if box.across is not None:
        width = max((line.width for line in lines), default=0)
        left += box.across * (box.width - width)
    top = box.y + box.down * (box.height - sum(line.height for line in lines))
    group = Element("g", stroke="none")
    grounds = SubElement(group, "g")
    for line in lines:
        share = _share(line.look.inherited.get("text-align", ""))
        size = max([look.size for _, look in line.pieces], default=0)
        anchor = {0: "start", 0.5: "middle", 1: "end"}[share]
        place = {"x": f"{left + share * width:g}", "y": f"{top + line.height / 2 + 0.33 * size:g}"}
        text = SubElement(group, "text", {**place, "text-anchor": anchor, XML_SPACE: "preserve"})
        x = left + share * (width - line.width)
        for look, pieces in groupby(line.pieces, lambda piece: piece[1]):
            words = "".join(piece[0] for piece in pieces)
            SubElement(text, "tspan", _attributes(look)).text = words
            if look.ground:
                sides = {"x": x, "y": top, "width": look.width(words), "height": line.height}
                SubElement(grounds, "rect", {k: f"{v:g}" for k, v in sides.items()}, fill=look.ground)
            x += look.width(words)
        top += line.height
    return group


def _attributes(look: _Look) -> Style:
    return {
        **{name: value for name, value in look.inherited.items() if name.startswith("font-")},
        "fill": look.inherited.get("color", "black"),
        "font-size": f"{look.size:g}",
        "baseline-shift": f"{look.shift:g}",
        "text-decoration": look.decoration or "none",
    }


@cache
def _ruler(is_bold: bool) -> Any:
    """The text's font, at 1000 units to the em."""
    from PIL import ImageFont

    wanted = (face for face in faces(Fonts()) if face.role == "Sans" and (face.weight > 400) == is_bold)
    return ImageFont.truetype(next(wanted).path, 1000, layout_engine=ImageFont.Layout.BASIC)

"""An SVG as its author saw it, written again with only what Typst's renderer draws."""

import base64
import math
import re
from dataclasses import dataclass, replace
from itertools import count
from xml.etree.ElementTree import Element

from calcseal.errors import InputError
from calcseal.report.assets.rasters import bounded
from calcseal.report.assets.svg.cascade import Style, styles_in
from calcseal.report.assets.svg.labels import SHIFTS, XML_SPACE, Box, font_size, label
from calcseal.report.assets.svg.reading import (
    REFERENCE,
    SVG,
    address_of,
    check_extent,
    embedded_in,
    is_svg,
    numbers,
    pixels,
    read_svg,
)

_XHTML = "http://www.w3.org/1999/xhtml"
_MOST_NESTED = 4
_FULL_WIDTH = 680
"""In pixels, about that of the text. A browser gives it all to a drawing that has only a `viewBox`."""

_UNDRAWN = ("style", "metadata", "title", "desc", "font", "font-face")
"""No browser draws with an SVG font either."""
_REFUSED = {
    **dict.fromkeys(["animate", "animateMotion", "animateTransform", "set"], "is animated"),
    **dict.fromkeys(["meshgradient", "meshGradient"], "has a mesh gradient"),
    "hatch": "has a <hatch> fill",
    "altGlyph": "has text in a font of its own",
}
_INITIAL = {
    "fill": "black", "fill-opacity": "1", "fill-rule": "nonzero", "color": "black", "stroke": "none",
    "stroke-width": "1", "stroke-opacity": "1", "stroke-dasharray": "none", "stroke-linecap": "butt",
    "stroke-linejoin": "miter", "font-family": "sans-serif", "font-size": "16", "font-style": "normal",
    "font-weight": "normal", "text-anchor": "start",
}  # fmt: skip
"""As in a browser. An SVG within another inherits nothing from it."""
_PROPERTY = re.compile(
    r"(fill|stroke|font|text|marker|stop|flood|clip|color|transform)(-[a-z]+)*|[a-z]+-(baseline|spacing|rendering)"
    r"|baseline-shift|display|visibility|opacity|overflow|mask|filter|paint-order|writing-mode|vector-effect"
    r"|[cr]?[xy]|r|width|height"
)
"""Those of CSS that may as well be attributes."""


@dataclass(frozen=True, slots=True)
class _Context:
    """What an element takes from those round it."""

    inherited: Style
    font_size: float
    viewport: tuple[float, float]
    scale: float
    """Pixels of the picture to one of its units."""


def rewritten(root: Element) -> Element:
    """With no namespaces, CSS or embedded SVG. Its width and height are in pixels, or absent."""
    try:
        root = _Rewriter(root, 0, count(1)).result()
        check_extent(root)
    except RecursionError:
        raise InputError("the SVG is nested too deeply; save it as plain SVG.") from None
    return root


class _Rewriter:
    def __init__(self, root: Element, depth: int, serials: "count[int]") -> None:
        """`depth` counts the SVGs round this one, and `serials` numbers those within, to keep ids apart."""
        for node in root.iter():
            node.tag = node.tag.removeprefix(f"{{{SVG}}}").removeprefix(f"{{{_XHTML}}}")
        self._root = root
        self._depth = depth
        self._serials = serials
        self._prefix = f"svg{next(serials)}-"
        self._styles = styles_in(root)

    def result(self) -> Element:
        style = self._styles[self._root]
        for side in ("width", "height"):  # these place it in a web page
            style.pop(side, None)
        size = _size_of(self._root)
        context = _Context(_INITIAL, 16, size or (300, 150), 1)
        attributes = {name: value for name, value in self._root.items() if name not in ("x", "y")}
        self._root.attrib = _INITIAL | attributes | {"width": "100%", "height": "100%"}
        root = self._element(self._root, context)
        assert root is not None
        del root.attrib["width"], root.attrib["height"]
        if size:
            root.attrib |= {"width": f"{size[0]:g}", "height": f"{size[1]:g}"}
        if (ground := style.get("background-color", "none")) != "none":
            x, y, *_ = [*numbers(root.get("viewBox", "")), 0, 0]
            sides = {"x": f"{x:g}", "y": f"{y:g}", "width": "100%", "height": "100%"}
            root.insert(0, Element("rect", sides, fill=ground, stroke="none"))
        return root

    def _element(self, node: Element, outer: _Context) -> Element | None:
        if node.tag.startswith("{") or node.tag in _UNDRAWN:  # another program's notes, such as Inkscape's
            return None
        if node.tag in _REFUSED:
            raise _undrawable(_REFUSED[node.tag])
        attributes = self._attributes(node)
        if attributes.get("display") == "none" and node.tag in ("foreignObject", "flowRoot", "text", "image"):
            return None
        context = _within(outer, node.tag, attributes, self._styles[node])
        if "font-size" in attributes:
            attributes["font-size"] = f"{context.font_size:g}"
        if attributes.get("baseline-shift") in SHIFTS:  # by the font's own figures, a subscript hardly sinks
            attributes["baseline-shift"] = f"{SHIFTS[attributes['baseline-shift']] * outer.font_size:g}"
        if attributes.get("vector-effect") == "non-scaling-stroke" and context.scale:
            attributes |= _unscaled_stroke(context)
        new = Element(node.tag, attributes)
        if node.tag in ("foreignObject", "flowRoot"):
            return _grouped(self._label(node, attributes, context), attributes)
        if node.tag == "image":
            return self._image(node, new) if address_of(node) else None
        if node.tag == "switch":
            new.tag = "g"
            new.extend(self._choice(node, context))
            return new
        new.text = node.text
        for child in node:
            part = self._element(child, context)
            new.append(Element("g") if part is None else part)
            new[-1].tail = child.tail
        return new

    def _attributes(self, node: Element) -> Style:
        """Its own, with its style among them."""
        style = self._styles[node]
        found = {
            name: value
            for name, value in node.items()
            if name == XML_SPACE or not name.startswith(("{", "required", "style", "href", "content"))
        }
        found |= {name: value for name, value in style.items() if _PROPERTY.fullmatch(name)}
        if address_of(node).startswith("#"):
            found["href"] = f"#{self._prefix}{address_of(node)[1:]}"
        elif address_of(node) and node.tag in ("use", "feImage"):
            raise _undrawable(f"has a file within a <{node.tag}>")
        if "id" in found:
            found["id"] = self._prefix + found["id"]
        if "transform" in style:
            found["transform"] = re.sub(r"(?<=\d)(px|deg)", "", style["transform"])
            if re.search(r"\d(%|[a-df-z(]|em)|[XYZ]\(", re.sub("skew[XY]", "", found["transform"])):
                raise _undrawable(f'has "transform: {style["transform"]}"')
        if "transform" in found and found.get("transform-box", "view-box") != "view-box":
            raise _undrawable('has "transform-box"')
        for name in ("vertical-align", "font-variant-position"):
            if style.get(name) in ("sub", "super"):
                found.setdefault("baseline-shift", style[name])
        if style.get("white-space", "").startswith("pre"):
            found[XML_SPACE] = "preserve"
        if style.get("mix-blend-mode", "").isalpha():
            found["style"] = f"mix-blend-mode:{style['mix-blend-mode']}"
        for name, value in found.items():
            if _PROPERTY.fullmatch(name) and "calc(" in value:
                raise _undrawable(f'has calc() in "{name}"')
            found[name] = REFERENCE.sub(rf"url(#{self._prefix}\1)", value)
        return found

    def _choice(self, switch: Element, context: _Context) -> list[Element]:
        """The child that a browser shows. The text that draw.io offers in place of a label is cut short."""
        offered = [child for child in switch if _is_offered(child)]
        try:
            chosen = [self._element(child, context) for child in offered[:1]]
        except InputError:
            if [child.tag for child in offered] != ["foreignObject", "image"]:
                raise
            chosen = [self._element(offered[1], context)]  # draw.io's picture of the whole label
        return [part for part in chosen if part is not None]

    def _label(self, node: Element, attributes: Style, context: _Context) -> Element:
        inherited = context.inherited
        if node.tag == "flowRoot":
            region = node.find("flowRegion/rect")
            if not "".join(node.itertext()).strip():
                return Element("g")
            if region is None or "transform" in region.attrib:
                raise _undrawable("has text that flows into a shape")
            attributes, inherited = region.attrib, inherited | {"color": inherited["fill"]}
        sides = zip(("x", "y", "width", "height"), context.viewport * 2, strict=True)
        x, y, width, height = (pixels(attributes.get(side), whole=whole) or 0 for side, whole in sides)
        return label(node, Box(x, y, width, height), inherited, context.font_size, self._styles)

    def _image(self, node: Element, new: Element) -> Element:
        data = embedded_in(node)
        if not is_svg(data):
            media_type, data = bounded(data)
            new.set("href", f"data:{media_type};base64,{base64.b64encode(data).decode()}")
            return new
        if self._depth >= _MOST_NESTED:
            raise _undrawable(f"holds SVGs more than {_MOST_NESTED} deep")
        inner = _Rewriter(read_svg(data), self._depth + 1, self._serials).result()
        if "viewBox" not in inner.attrib and "width" in inner.attrib:
            inner.set("viewBox", f"0 0 {inner.get('width')} {inner.get('height')}")
        for name in ("x", "y", "width", "height", "preserveAspectRatio"):
            if name in new.attrib:
                inner.set(name, new.attrib[name])
        return _grouped(inner, new.attrib)


def _unscaled_stroke(context: _Context) -> Style:
    """CAD programs draw in the model's units, but give a line's width and dashes in pixels."""

    def in_units(lengths: str) -> str:
        return " ".join(f"{(pixels(length) or 0) / context.scale:g}" for length in re.split("[ ,]+", lengths))

    return {name: in_units(context.inherited[name]) for name in ("stroke-width", "stroke-dasharray")}


def _undrawable(what: str) -> InputError:
    return InputError(f"the SVG {what}, which cannot be drawn; save it as PNG.")


def _grouped(content: Element, attributes: Style) -> Element:
    """In the place of the element that had these attributes. A group takes no notice of a position."""
    group = Element("g", attributes)
    group.append(content)
    return group


def _is_offered(child: Element) -> bool:
    if child.tag.startswith("{") or child.tag in _UNDRAWN:
        return False
    languages = [name.strip().partition("-")[0] for name in child.get("systemLanguage", "en").split(",")]
    return "en" in languages and child.get("requiredExtensions", _XHTML) == _XHTML


def _size_of(root: Element) -> tuple[float, float] | None:
    """In pixels. None leaves it to the extent of what is drawn."""
    width, height = pixels(root.get("width")), pixels(root.get("height"))
    box = numbers(root.get("viewBox", ""))
    if not all(0 < side < math.inf for side in (width, height, *box[2:]) if side is not None):
        raise InputError("the SVG has no area; correct its width, height and viewBox.")
    if width and height:
        return width, height
    if len(box) != 4:
        return None
    width = width or (height * box[2] / box[3] if height else _FULL_WIDTH)
    return width, width * box[3] / box[2]


def _within(outer: _Context, tag: str, attributes: Style, style: Style) -> _Context:
    given = {name: value for name, value in (attributes | style).items() if value != "inherit"}
    scale = outer.scale
    for name, arguments in re.findall(r"(matrix|scale)\s*\(([^)]*)\)", attributes.get("transform", "")):
        terms = numbers(arguments)
        if name == "matrix" and len(terms) == 6:
            scale *= math.sqrt(abs(terms[0] * terms[3] - terms[1] * terms[2]))
        elif terms:
            scale *= math.sqrt(abs(terms[0] * terms[-1]))
    size = font_size(given.get("font-size"), outer.font_size)
    context = _Context(outer.inherited | given, size, outer.viewport, scale)
    box = numbers(attributes.get("viewBox", ""))
    if tag != "svg" or len(box) != 4 or min(box[2:]) <= 0:
        return context
    width = pixels(attributes.get("width"), whole=outer.viewport[0]) or outer.viewport[0]
    return replace(context, viewport=(box[2], box[3]), scale=scale * width / box[2])

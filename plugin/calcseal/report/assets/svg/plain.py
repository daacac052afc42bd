"""The part of SVG that every output draws alike: paths and pixels, moved, clipped and in flat colours."""

import re
from xml.etree.ElementTree import Element

from calcseal.report.assets.rasters import bounded
from calcseal.report.assets.svg.reading import SVG, XLINK, address_of, embedded_in, is_svg

_TAGS = frozenset(f"{{{SVG}}}{name}" for name in ("g", "defs", "path", "rect", "use", "clipPath", "image"))
_MATPLOTLIB_STYLE = "*{stroke-linejoin: round; stroke-linecap: butt}"

_ANYTHING = re.compile(".*", re.DOTALL)
_NUMBERS = re.compile(r"[-+\d.e, ]+")
_WORD = re.compile("[a-z]+")
_PAINT = re.compile(r"none|#[0-9a-f]{6}|url\(#\w+\)")
_VALUES = {
    **dict.fromkeys(["id", "d", f"{{{XLINK}}}href"], _ANYTHING),
    **dict.fromkeys(["x", "y", "width", "height", "opacity", "fill-opacity", "stroke-opacity"], _NUMBERS),
    **dict.fromkeys(["stroke-width", "stroke-dasharray", "stroke-dashoffset", "stroke-miterlimit"], _NUMBERS),
    **dict.fromkeys(["stroke-linecap", "stroke-linejoin", "fill-rule", "clip-rule"], _WORD),
    **dict.fromkeys(["fill", "stroke"], _PAINT),
    "image-rendering": _WORD,
    "patternUnits": re.compile("userSpaceOnUse"),
    "preserveAspectRatio": re.compile("none"),
    "transform": re.compile(r"(?:(?:matrix|translate|scale|rotate)\([-+\d.e, ]+\) ?)+"),
    "clip-path": re.compile(r"url\(#\w+\)"),
}


def is_matplotlibs(root: Element) -> bool:
    """Whether it is a plain figure of matplotlib's. Its hatching is a pattern that every output can draw."""
    if root.findtext(f"{{{SVG}}}defs/{{{SVG}}}style") != _MATPLOTLIB_STYLE:
        return False
    is_framed = set(root.attrib) == {"width", "height", "viewBox", "version"}
    return is_framed and is_plain(root, _TAGS | {f"{{{SVG}}}style", f"{{{SVG}}}pattern"})


def is_plain(root: Element, tags: frozenset[str] = _TAGS) -> bool:
    return all(node.tag in tags and _is_plain(node) for child in root for node in child.iter())


def _is_plain(node: Element) -> bool:
    if node.tag.endswith("}style"):
        return (node.text or "").strip() == _MATPLOTLIB_STYLE
    if node.tag.endswith("}image"):
        data = embedded_in(node)
        if is_svg(data) or bounded(data)[1] != data:
            return False
    elif address_of(node).lower().startswith("data:"):
        return False
    given = [(name, value) for name, value in node.attrib.items() if name != "style"]
    for declaration in filter(str.strip, node.get("style", "").split(";")):
        name, _, value = declaration.partition(":")
        given.append((name.strip(), value.strip()))
    return all(name in _VALUES and _VALUES[name].fullmatch(value) for name, value in given)

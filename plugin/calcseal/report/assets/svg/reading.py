"""Reading an SVG, and refusing one that holds a script, refers to another file or has no bounds."""

import base64
import re
from urllib.parse import unquote_to_bytes
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from calcseal.errors import InputError

MAX_BYTES = 5_000_000
MAX_ELEMENTS = 300_000
"""Counting an element again for each reference to it."""
MAX_DEPTH = 100

SVG = "http://www.w3.org/2000/svg"
XLINK = "http://www.w3.org/1999/xlink"

_OUTSIDE_CSS = re.compile(r"""@import|url\((?!\s*["']?\s*(#|data:))""", re.IGNORECASE)
REFERENCE = re.compile(r"""url\(\s*["']?#([^"')\s]+)["']?\s*\)""")
_LENGTH = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)([a-z%]*)")
_PIXELS = {"": 1, "px": 1, "pt": 96 / 72, "pc": 16, "mm": 96 / 25.4, "cm": 96 / 2.54, "in": 96, "rem": 16}


def is_svg(data: bytes) -> bool:
    return data[:200].lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b"<")


def read_svg(data: bytes) -> Element:
    if len(data) > MAX_BYTES:
        raise InputError(f"it is an SVG over the limit of {MAX_BYTES // 10**6} MB; save it as PNG.")
    if re.search(rb"<!ENTITY|<\?xml-stylesheet", data.replace(b"\0", b"")):
        raise InputError("the SVG declares entities or a style sheet; save it as plain SVG.")
    try:
        root = ElementTree.fromstring(data)
    except (ElementTree.ParseError, LookupError, ValueError) as error:
        raise InputError(f"it is no valid SVG ({error}).") from None
    if local_name(root.tag) != "svg":
        raise InputError("it is no PNG, JPEG or SVG image.")
    for node in root.iter():
        _check_inert(node)
    check_extent(root)
    return root


def _check_inert(node: Element) -> None:
    tag = local_name(node.tag).lower()
    attributes = [(local_name(name).lower(), value.strip()) for name, value in node.attrib.items()]
    if tag == "script" or any(name.startswith("on") for name, _ in attributes):
        raise InputError("the SVG holds a script; save it as plain SVG.")
    # Within an image a hyperlink does nothing, so it may stay. `content` is draw.io's own source.
    addresses = [value for name, value in attributes if name in ("href", "src") and tag != "a"]
    styles = [value for name, value in attributes if name != "content"]
    if tag == "style":
        styles.append(node.text or "")
    is_embedded = all(address.lower().startswith(("#", "data:")) for address in addresses)
    if not is_embedded or any(map(_OUTSIDE_CSS.search, styles)):
        raise InputError("the SVG refers to another file; embed that file in it.")


def check_extent(root: Element) -> None:
    """A few lines that use one another can stand for billions of elements, or for no end of them."""
    by_id = {node.get("id"): node for node in reversed(list(root.iter()))}
    counts: dict[Element, int] = {}

    def count(node: Element, depth: int) -> int:
        if depth > MAX_DEPTH:
            raise InputError("a part of the SVG holds itself, or is nested too deeply; save it as PNG.")
        if node in counts:
            return counts[node]
        address = address_of(node) if local_name(node.tag) != "a" else ""
        used = [by_id[address[1:]]] if address.startswith("#") and address[1:] in by_id else []
        # The count is kept at once, so a marker that is given to its own parts is no circle.
        counts[node] = own = 1 + sum(count(part, depth + 1) for part in [*node, *used])
        for name in ("marker-start", "marker-mid", "marker-end"):
            if (found := REFERENCE.match(node.get(name, ""))) and found[1] in by_id:
                places = _vertices(node) if name == "marker-mid" else own
                counts[node] += places * count(by_id[found[1]], depth + 1)
        return counts[node]

    if count(root, 0) > MAX_ELEMENTS:
        raise InputError(f"the SVG has more than the limit of {MAX_ELEMENTS:,} elements; save it as PNG.")


def _vertices(node: Element) -> int:
    return sum(len(numbers(part.get("d") or part.get("points") or "")) for part in node.iter()) // 2


def local_name(name: str) -> str:
    return name.rpartition("}")[2]


def address_of(node: Element) -> str:
    return (node.get("href") or node.get(f"{{{XLINK}}}href") or "").strip()


def embedded_in(image: Element) -> bytes:
    """The file in an `<image>`'s data URI."""
    head, _, body = address_of(image).partition(",")
    data = unquote_to_bytes(body)
    try:
        return base64.b64decode(data + b"==") if head.lower().endswith(";base64") else data
    except ValueError:
        raise InputError("an image within the SVG is damaged.") from None


def pixels(length: str | None, font_size: float = 16, whole: float | None = None) -> float | None:
    """None if it is no length, or a percentage with no `whole`."""
    if not (found := _LENGTH.fullmatch((length or "").strip().lower())):
        return None
    scale = {**_PIXELS, "em": font_size, "ex": font_size / 2, "%": whole and whole / 100}.get(found[2])
    return None if scale is None else float(found[1]) * scale


def numbers(text: str) -> list[float]:
    return [float(found[1]) for found in _LENGTH.finditer(text.lower())]

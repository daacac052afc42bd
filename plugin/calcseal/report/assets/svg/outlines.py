"""A rewritten SVG, drawn by Typst's renderer, as plain SVG whose text is outlines.

Typst passes an SVG through to its own SVG output unread, but it draws one into a PDF, and a PDF into paths.
"""

import base64
import re
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

import pypdfium2
import typst

from calcseal.errors import InputError
from calcseal.report.assets.fonts import stated_roles
from calcseal.report.assets.rasters import MAX_SIDE
from calcseal.report.assets.svg.lettering import assign_fonts
from calcseal.report.assets.svg.plain import is_plain
from calcseal.report.assets.svg.reading import SVG, XLINK, embedded_in
from calcseal.settings import Fonts

_SIDE = 1000
"""In points: the longer side of the page on which it is drawn."""
_LEAST_PIXELS = 1800
_LEAST_SHOWN = 0.6
"""A line of text with this share of it inside the picture was meant to be whole."""
_BEYOND_GREEK = re.compile("[^\\0-\u03ff]")


@dataclass(frozen=True, slots=True)
class _Area:
    """In the drawing's pixels."""

    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    def __or__(self, other: "_Area") -> "_Area":
        left, top = min(self.left, other.left), min(self.top, other.top)
        return _Area(left, top, max(self.right, other.right), max(self.bottom, other.bottom))

    def grown(self, by: float) -> "_Area":
        return _Area(self.left - by, self.top - by, self.right + by, self.bottom + by)

    def share_within(self, other: "_Area") -> float:
        width = min(self.right, other.right) - max(self.left, other.left)
        height = min(self.bottom, other.bottom) - max(self.top, other.top)
        return width * height / (self.width * self.height) if min(width, height) > 0 else 0


def outlined(root: Element, fonts: Fonts) -> bytes:
    with tempfile.TemporaryDirectory(prefix="calcseal-") as folder:
        renderer = _Renderer(Path(folder), root, fonts)
        area = renderer.own_area()
        pdf = renderer.draw(area, "pdf")
        lines = [(text, box) for text, box in _lines_in(pdf, area) if box.share_within(area)]
        # Our fonts are not the author's, so a line may run over an edge, and 145 would then read as 14.
        whole = area
        for _, box in lines:
            if _LEAST_SHOWN <= box.share_within(area) < 1:
                whole |= box.grown(min(box.width, box.height) / 8)
        if whole != area:
            pdf = renderer.draw(whole, "pdf")
        paths = renderer.paths_of(pdf)
        # The outputs disagree on patterns, gradients and masks, so a drawing with those becomes pixels.
        parts = list(paths) if is_plain(paths) else [_image(renderer.draw(whole, "png"), whole)]
    return _picture(parts, whole, lines, fonts)


class _Renderer:
    """Runs Typst in a folder that holds nothing but the drawing."""

    def __init__(self, folder: Path, root: Element, fonts: Fonts) -> None:
        self._folder = folder
        self._root = root
        self._fonts = assign_fonts(root, fonts)

    def own_area(self) -> _Area:
        if "width" not in self._root.attrib:
            with pypdfium2.PdfDocument(self._compile("drawing.svg", _written(self._root), "pdf")) as pdf:
                width, height = pdf[0].get_size()
            self._root.attrib |= {"width": f"{width / 0.75:g}", "height": f"{height / 0.75:g}"}
        return _Area(0, 0, float(self._root.attrib["width"]), float(self._root.attrib["height"]))

    def draw(self, area: _Area, kind: str) -> bytes:
        """As "pdf" or "png"."""
        width, height = _page_for(area)
        box = f"{area.left:g} {area.top:g} {area.width:g} {area.height:g}"
        frame = Element("svg", width=f"{width:g}pt", height=f"{height:g}pt", viewBox=box)
        self._root.set("overflow", "visible")
        frame.append(self._root)
        side = min(MAX_SIDE, max(_LEAST_PIXELS, 4 * area.width, 4 * area.height))
        return self._compile("drawing.svg", _written(frame), kind, ppi=72 * side / _SIDE)

    def paths_of(self, pdf: bytes) -> Element:
        page = ElementTree.fromstring(self._compile("drawing.pdf", pdf, "svg"))
        return ElementTree.fromstring(embedded_in(next(page.iter(f"{{{SVG}}}image"))))

    def _compile(self, name: str, data: bytes, kind: str, ppi: float | None = None) -> bytes:
        (self._folder / name).write_bytes(data)
        main = self._folder / "main.typ"
        main.write_text(f'#set page(width: auto, height: auto, margin: 0pt, fill: none)\n#image("{name}")')
        try:
            return typst.compile(main, root=self._folder, font_paths=self._fonts.book, format=kind, ppi=ppi)  # type: ignore[call-overload]
        except RuntimeError as error:
            cause = str(error).partition("\n")[0]
            raise InputError(f"the SVG cannot be drawn ({cause}); save it as PNG.") from None


def _page_for(area: _Area) -> tuple[float, float]:
    scale = _SIDE / max(area.width, area.height)
    return area.width * scale, area.height * scale


def _letters_in(pdf: bytes, area: _Area) -> Iterator[tuple[str, str, float, _Area]]:
    """The space before each, the letter, its font's size and its place. The page shows `area`."""
    scale = max(area.width, area.height) / _SIDE
    with pypdfium2.PdfDocument(pdf) as document:
        page = document[0].get_textpage()
        space = ""
        for index in range(page.count_chars()):
            letter = chr(pypdfium2.raw.FPDFText_GetUnicode(page, index))
            if letter.isspace() or not letter.isprintable():
                space += letter
                continue
            left, bottom, right, top = (side * scale for side in page.get_charbox(index))
            box = _Area(left, area.height - top, right, area.height - bottom)
            yield space, letter, pypdfium2.raw.FPDFText_GetFontSize(page, index), box
            space = ""


def _lines_in(pdf: bytes, area: _Area) -> list[tuple[str, _Area]]:
    """The runs of text, also those beyond the page's edges."""
    lines: list[tuple[str, _Area]] = []
    last_size = 0.0
    for space, letter, size, box in _letters_in(pdf, area):
        text, before = lines[-1] if lines else ("", box)
        # Unmarked, ten cubed would be copied as 103.
        if size < last_size and " " not in space and before.share_within(box.grown(box.height)):
            is_raised = box.top + box.bottom < before.top + before.bottom
            lines[-1] = (text + ("^" if is_raised else "_") + letter, before | box)
        elif text and "\n" not in space and before.share_within(box.grown(3 * max(box.width, box.height))):
            lines[-1] = (text + (" " if space else "") + letter, before | box)
        else:
            lines.append((letter, box))
        last_size = size
    return lines


def _image(png: bytes, area: _Area) -> Element:
    width, height = _page_for(area)
    address = {f"{{{XLINK}}}href": f"data:image/png;base64,{base64.b64encode(png).decode()}"}
    return Element("image", address, width=f"{width:g}", height=f"{height:g}", preserveAspectRatio="none")


def _picture(parts: list[Element], area: _Area, lines: list[tuple[str, _Area]], fonts: Fonts) -> bytes:
    """`parts` are in the points of the page. The text lies over them unseen, so that a search finds it."""
    width, height = _page_for(area)
    root = Element(
        "svg", width=f"{area.width:g}", height=f"{area.height:g}", viewBox=f"0 0 {width:g} {height:g}"
    )
    root.extend(parts)
    scale = width / area.width
    families = ",".join(f"Calcseal {role}" for role in stated_roles(fonts))
    for text, box in lines:
        size = scale * min(1.3 * box.height, 2.1 * box.width / len(text))
        look = {"font-family": families, "font-size": f"{size:g}", "fill-opacity": "0"}
        # Typst finds no fallback font for a sign in a text with a ligature, so the words then stand alone.
        for part in re.finditer(r"\S+" if _BEYOND_GREEK.search(text) else ".+", text):
            x = box.left + box.width * part.start() / len(text)
            place = {"x": f"{scale * (x - area.left):g}", "y": f"{scale * (box.bottom - area.top):g}"}
            SubElement(root, "text", place | look).text = part[0]
    for node in root.iter():
        node.tag, node.tail = node.tag.removeprefix(f"{{{SVG}}}"), None
        if address := node.attrib.pop(f"{{{XLINK}}}href", None):
            node.set("href", address)
    return _written(root)


def _written(root: Element) -> bytes:
    named = Element(root.tag, root.attrib, xmlns=SVG)
    named.extend(root)
    return ElementTree.tostring(named)

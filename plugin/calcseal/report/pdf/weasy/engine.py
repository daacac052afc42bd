"""WeasyPrint, with fixed fonts and no access to files or the network."""

import contextlib
import logging
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import weasyprint
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher

from calcseal.report.assets.fonts import faces
from calcseal.report.pdf.shared.geometry import Rectangle
from calcseal.report.tree.markup import fill, printable, template, undrawn_image
from calcseal.settings import Fonts

_POINTS = 0.75
"""In a CSS pixel."""
_IMAGE = re.compile(r'<img [^>]*?src="([^"]*)"[^>]*>')
_SPACE_BEFORE_INLINE = re.compile(r"(?<=[^\s>]) (?=<(?:a|b|code|em|i|s|span|strong)\b)")
"""Where only such a space overflows a line, WeasyPrint 70 breaks that line after its first word."""


@dataclass(slots=True)
class Layout:
    """What WeasyPrint found on one page."""

    anchors: dict[str, Rectangle]
    links: list[tuple[str, Rectangle]]
    """An address is "#anchor" or a URL."""
    page: Any


class _Fonts(FontConfiguration):  # type: ignore[misc]
    """Once closed, it takes no more: an SVG's @font-face would replace a font throughout the document."""

    is_closed = False

    def add_font_face(self, *given: Any) -> None:
        if not self.is_closed:
            super().add_font_face(*given)


class Engine:
    def __init__(self, firm_css: str, fonts: Fonts) -> None:
        self._fonts = _Fonts()
        self._fetcher = _fetcher_of("data:")
        self._document: Any = None
        rules = "".join(face.rule(face.path.absolute().as_uri()) for face in faces(fonts))
        look = template("package.css") + template("paper.css")
        self._styles = [self._css(rules, _fetcher_of("file:"))]
        self._styles += [self._css(css, self._fetcher) for css in (look, printable(firm_css))]
        self._fonts.is_closed = True

    def _css(self, text: str, fetcher: Any) -> Any:
        return weasyprint.CSS(string=text, font_config=self._fonts, url_fetcher=fetcher)

    def lay_out(self, body: str, size: tuple[float, float], margins: tuple[float, ...]) -> list[Layout]:
        """`margins` are top, right, bottom and left."""
        return self._lay_out(body, size, margins, "")

    def lay_out_pieces(self, body: str, width: float) -> list[Layout]:
        """On very tall pages with no margins."""
        return self._lay_out(body, (width, 6000), (0, 0, 0, 0), template("pieces.css"))

    def _lay_out(
        self, body: str, size: tuple[float, float], margins: tuple[float, ...], css: str
    ) -> list[Layout]:
        geometry = fill(
            "geometry.css",
            size=f"{size[0]}pt {size[1]}pt",
            margin=" ".join(f"{margin}pt" for margin in margins),
            cover=str(size[1] - margins[0] - margins[2] - 136),
        )
        body = _SPACE_BEFORE_INLINE.sub("<span> </span>", printable(body))
        source = f'<!DOCTYPE html><html lang="en"><body>{body}</body></html>'
        self._document = weasyprint.HTML(string=source, url_fetcher=self._fetcher).render(
            font_config=self._fonts, stylesheets=[*self._styles, self._css(geometry + css, self._fetcher)]
        )
        return [_layout(page) for page in self._document.pages]

    def write(self, layouts: list[Layout]) -> bytes:
        return self._document.copy([layout.page for layout in layouts]).write_pdf()


def _fetcher_of(scheme: str) -> Any:
    # WeasyPrint 68.0's own `allowed_protocols` refuses every data: address.
    class Fetcher(URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: Any = None) -> Any:
            if not url.startswith(scheme):
                raise ValueError("the report fetches nothing")
            return super().fetch(url, headers)

    return Fetcher()


def _layout(page: Any) -> Layout:
    anchors = {name: _rectangle(corners) for name, corners in page.anchors.items()}
    links = [
        (f"#{target}" if kind == "internal" else target, _rectangle(corners))
        for kind, target, corners, box in page.links
        if box.element_tag == "a" and kind != "attachment"
    ]
    return Layout(anchors, links, page)


def _rectangle(corners: tuple[float, ...]) -> Rectangle:
    return Rectangle(*(corner * _POINTS for corner in corners))


@dataclass(slots=True)
class Complaints:
    images: set[str] = field(default_factory=set)
    """The addresses of those that could not be drawn."""
    lacks_glyph: bool = False


@contextlib.contextmanager
def complaints() -> Iterator[Complaints]:
    """Gathers the faults that WeasyPrint only logs."""
    heard = Complaints()

    class Listener(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            heard.lacks_glyph |= ".notdef" in str(record.msg)
            if record.levelno >= logging.ERROR and "image" in str(record.msg):
                given = (arg for arg in record.args or () if isinstance(arg, str))
                heard.images.update(arg for arg in given if arg.startswith("data:"))

    logger = logging.getLogger("weasyprint")
    listener = Listener(logging.WARNING)
    propagate, logger.propagate = logger.propagate, False
    logger.addHandler(listener)
    try:
        yield heard
    finally:
        logger.removeHandler(listener)
        logger.propagate = propagate


def without_images(html: str, failed: set[str]) -> str:
    return _IMAGE.sub(lambda found: undrawn_image() if found[1] in failed else found[0], html)

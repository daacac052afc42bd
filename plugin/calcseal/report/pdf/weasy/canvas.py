"""A sheet of the output file, on which pieces are drawn."""

from collections.abc import Container

import pikepdf
from pikepdf import Array, Dictionary, Name

from calcseal.report.pdf.shared.forms import drawing
from calcseal.report.pdf.shared.geometry import Rectangle, Size
from calcseal.report.pdf.shared.navigation import INTERNAL


class Sheet:
    """Positions are in points from the top left corner."""

    def __init__(self, size: Size) -> None:
        self.size = size
        self.links: list[tuple[str, Rectangle]] = []
        """An address is "#anchor" or a URL."""
        self._commands: list[str] = []
        self._forms: dict[str, pikepdf.Object] = {}

    def draw(self, form: pikepdf.Object, x: float, y: float, scale: float = 1) -> None:
        name, command = drawing(form, self.size, x, y, scale)
        self._forms[name] = form
        self._commands.append(command)

    def rule(self, x: float, y: float, width: float, height: float, grey: float) -> None:
        self._commands.append(
            f"q {grey} g {x:.2f} {self.size[1] - y - height:.2f} {width} {height:.2f} re f Q"
        )

    def add_to(self, pdf: pikepdf.Pdf, anchors: Container[str]) -> None:
        page = Dictionary(
            Type=Name.Page,
            MediaBox=[0, 0, *self.size],
            Resources=Dictionary(XObject=Dictionary(self._forms)),
            Contents=pdf.make_stream("\n".join(self._commands).encode()),
        )
        links = [
            pdf.make_indirect(self._link(address, box))
            for address, box in self.links
            if not address.startswith("#") or address[1:] in anchors
        ]
        if links:
            page.Annots = Array(links)
        pdf.pages.append(pikepdf.Page(pdf.make_indirect(page)))

    def _link(self, address: str, box: Rectangle) -> pikepdf.Object:
        target = INTERNAL + address[1:] if address.startswith("#") else address
        action = Dictionary(S=Name.URI, URI=target)
        return Dictionary(
            Type=Name.Annot, Subtype=Name.Link, Rect=list(box.on(self.size)), Border=[0, 0, 0], A=action
        )

"""Pages of other PDFs as form XObjects of the output file, each with its origin at its top left corner."""

import io

import pikepdf
from pikepdf import Name

from calcseal.report.pdf.shared.geometry import Size

_OVERHANG = 4
"""Ink may stand this many points outside a form's box."""


class Forms:
    def __init__(self, output: pikepdf.Pdf) -> None:
        self._output = output
        self._sources: dict[bytes, tuple[pikepdf.Pdf, dict[int, pikepdf.Object]]] = {}
        self._forms: dict[tuple[bytes, int], pikepdf.Object] = {}

    def of(self, pdf: bytes, index: int, size: Size) -> pikepdf.Object:
        """The top left part of a page, of this size."""
        if (pdf, index) not in self._forms:
            if pdf not in self._sources:
                opened = pikepdf.open(io.BytesIO(pdf))
                self._sources[pdf] = opened, {place: page.obj for place, page in enumerate(opened.pages)}
            source, unused = self._sources[pdf]
            self._forms[pdf, index] = self._copy(source, unused.pop(index), size)
            if not unused:
                # pikepdf copies streams at once, and open sources are most of a large package's memory.
                self._sources.pop(pdf)[0].close()
        return self._forms[pdf, index]

    def _copy(self, source: pikepdf.Pdf, page: pikepdf.Object, size: Size) -> pikepdf.Object:
        # The page's own content stream becomes the form, and so is never unpacked.
        top = float(page["/MediaBox"][3])
        resources = page["/Resources"]
        if not resources.is_indirect:
            resources = source.make_indirect(resources)
        form = self._output.copy_foreign(page["/Contents"])
        form["/Type"] = Name.XObject
        form["/Subtype"] = Name.Form
        form["/Resources"] = self._output.copy_foreign(resources)
        form["/Matrix"] = [1, 0, 0, 1, 0, -top]
        box = 0 - _OVERHANG, top - size[1] - _OVERHANG, size[0] + _OVERHANG, top + _OVERHANG
        form["/BBox"] = [int(side) for side in box]
        return form


def drawing(form: pikepdf.Object, sheet: Size, x: float, y: float, scale: float = 1) -> tuple[str, str]:
    """The form's name among a sheet's resources, and the operators that put its origin at (x, y)."""
    name = f"/Form{form.objgen[0]}"
    return name, f"q {scale:.5f} 0 0 {scale:.5f} {x:.2f} {sheet[1] - y:.2f} cm {name} Do Q"

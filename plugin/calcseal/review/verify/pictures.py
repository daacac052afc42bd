"""Comparing the sheets of two PDFs as pictures."""

import math
from collections.abc import Iterator
from contextlib import closing

import pypdfium2
from PIL import Image, ImageChops

from calcseal.report.pdf.shared.geometry import Rectangle

SCALE = 2.0
"""Pixels to a point. The decimal point of the smallest type is then two pixels wide."""
TOLERANCE = 8
"""Of 255 levels, in any one colour of any one pixel."""
_MOST_PIXELS = 20_000_000
_MARGIN = 1.0
"""In points, round an area that is passed over."""


def differing_sheets(received: bytes, redrawn: bytes, passed_over: dict[int, Rectangle]) -> list[int]:
    """Their numbers, from 1, with those that only one file has. `passed_over` is by those numbers too."""
    with closing(pypdfium2.PdfDocument(redrawn)) as ours:
        try:
            with closing(pypdfium2.PdfDocument(received)) as theirs:
                return list(_differing(theirs, ours, passed_over))
        except pypdfium2.PdfiumError:
            return list(range(1, len(ours) + 1))


def _differing(
    theirs: pypdfium2.PdfDocument, ours: pypdfium2.PdfDocument, passed_over: dict[int, Rectangle]
) -> Iterator[int]:
    shared, most = sorted([len(theirs), len(ours)])
    for index in range(shared):
        with closing(theirs[index]) as their_page, closing(ours[index]) as our_page:
            if not _look_alike(their_page, our_page, passed_over.get(index + 1)):
                yield index + 1
    yield from range(shared + 1, most + 1)


def _look_alike(theirs: pypdfium2.PdfPage, ours: pypdfium2.PdfPage, area: Rectangle | None) -> bool:
    if theirs.get_size() != ours.get_size():
        return False
    scale = min(SCALE, math.sqrt(_MOST_PIXELS / math.prod(ours.get_size())))
    difference = ImageChops.difference(_picture(theirs, scale), _picture(ours, scale))
    if area is not None:
        edges = area.left - _MARGIN, area.top - _MARGIN, area.right + _MARGIN, area.bottom + _MARGIN
        left, top, right, bottom = (round(edge * scale) for edge in edges)
        difference.paste((0, 0, 0), (left, top, right, bottom))
    return difference.point(lambda level: 255 * (level > TOLERANCE)).getbbox() is None


def _picture(page: pypdfium2.PdfPage, scale: float) -> Image.Image:
    with closing(page.render(scale=scale, draw_annots=False, may_draw_forms=False)) as bitmap:
        return bitmap.to_pil().convert("RGB")

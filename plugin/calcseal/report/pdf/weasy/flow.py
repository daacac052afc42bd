"""Breaks items into pages, a bounded number at a time."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby, pairwise

from calcseal.report.html.content import TABLE_FOOT
from calcseal.report.pdf.shared.geometry import CAPTION_ROOM, WIDEST_GAP, Rectangle
from calcseal.report.pdf.weasy.engine import Engine, Layout
from calcseal.report.pdf.weasy.items import Item
from calcseal.report.pdf.weasy.marks import Mark
from calcseal.report.pdf.weasy.pieces import Piece

CHUNK_COST = 6000
"""The most that one layout takes. A chunk's last page is laid out twice, and each chunk embeds its fonts."""


@dataclass(slots=True)
class Page:
    content: Piece
    anchors: dict[str, Rectangle]
    links: list[tuple[str, Rectangle]]
    marks: list[tuple[Rectangle, list[Mark]]]


def paginate(
    engine: Engine, items: Iterator[Item], size: tuple[float, float], margins: tuple[float, ...]
) -> Iterator[Page]:
    """Each chunk starts with what fell on the last page of the one before, so their joints leave no gap."""
    chunk: list[Item] = []
    while True:
        has_more = _extend(chunk, items)
        layouts = engine.lay_out(_html(chunk), size, margins)
        while _shrink_figure(chunk, layouts, size[1] - margins[2]):
            layouts = engine.lay_out(_html(chunk), size, margins)
        done, rest = _cut(chunk, layouts) if has_more else (len(layouts), len(chunk))
        pdf = engine.write(layouts[:done]) if done else b""
        marks = {anchor: marks for item in chunk[:rest] for anchor, marks in item.marks.items() if marks}
        for index, layout in enumerate(layouts[:done]):
            placed = [(box, marks[anchor]) for anchor, box in layout.anchors.items() if anchor in marks]
            yield Page(Piece(pdf, index, *size), layout.anchors, layout.links, placed)
        if not has_more:
            return
        del layouts
        chunk = chunk[rest:]


def _extend(chunk: list[Item], items: Iterator[Item]) -> bool:
    cost = 0
    for item in items:
        chunk.append(item)
        cost += item.cost
        if cost >= CHUNK_COST:
            return True
    return False


def _html(chunk: list[Item]) -> str:
    parts = []
    for _, group in groupby(chunk, key=lambda item: id(item.table)):
        items = list(group)
        html = "".join(item.html for item in items)
        parts.append(items[0].table + html + TABLE_FOOT if items[0].table else html)
    return "".join(parts)


def _cut(chunk: list[Item], layouts: list[Layout]) -> tuple[int, int]:
    """The last page that starts with the start of an item, and the index of that item."""
    indices = {item.anchor: index for index, item in enumerate(chunk)}
    found = [[indices[anchor] for anchor in layout.anchors if anchor in indices] for layout in layouts]
    for page in range(len(layouts) - 1, 0, -1):
        if found[page] and found[page - 1] and min(found[page]) > max(found[page - 1]):
            return page, max(found[page - 1]) + 1
    return 0, 0


def _shrink_figure(chunk: list[Item], layouts: list[Layout], foot: float) -> bool:
    """Fits the first figure that left a wide gap into that gap, and says whether there was one."""
    items = {item.anchor: item for item in chunk}
    for before, after in pairwise(layouts):
        first = next((items[anchor] for anchor in after.anchors if anchor in items), None)
        bottoms = [box.bottom for anchor, box in before.anchors.items() if anchor in items]
        gap = foot - max(bottoms, default=foot)
        if first and first.shrunk and gap > WIDEST_GAP:
            first.html, first.shrunk = first.shrunk(gap - CAPTION_ROOM), None
            return True
    return False

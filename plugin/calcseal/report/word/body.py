"""The blocks of a document, as the body of a Word file."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby

from calcseal.report.tree.blocks import Block, Grid, Heading, Row, Text
from calcseal.report.tree.markup import badge
from calcseal.report.word import tables
from calcseal.report.word.flow import flow, read, runs
from calcseal.report.word.story import Place, Story
from calcseal.report.word.wordml import field_mark, field_start, run

_NEW_PAGE = "<w:pageBreakBefore/>"
_NO_NUMBER = '<w:numPr><w:ilvl w:val="0"/><w:numId w:val="0"/></w:numPr>'
"""Sections keep the numbers that they have in the PDF, even if a template numbers its headings."""


class Body:
    def __init__(self, story: Story, width: float, accent: str) -> None:
        self._story = story
        self._width = width
        self._accent = accent

    def write(self, cover: Text, blocks: Sequence[Block]) -> Iterator[str]:
        """Pieces of XML, each of whole paragraphs and tables."""
        yield self._text(cover)
        yield from self._contents([b for b in blocks if isinstance(b, Heading) and b.level < 3])
        for are_rows, group in groupby(blocks, key=lambda block: isinstance(block, Row)):
            if are_rows:
                rows = [block for block in group if isinstance(block, Row)]
                yield tables.working(self._story, rows, self._width, self._accent)
                continue
            for block in group:
                if isinstance(block, Heading):
                    yield self._heading(block, starts_page=block is blocks[0])
                elif isinstance(block, Grid):
                    yield tables.grid(self._story, block, self._width)
                elif isinstance(block, Text):
                    yield self._text(block)

    def _contents(self, headings: list[Heading]) -> Iterator[str]:
        """Word's own table of contents, already filled in but for its page numbers."""
        story = self._story
        yield story.paragraph(
            run("Contents"), Place("TOC Heading", self._width), before=_NEW_PAGE + _NO_NUMBER
        )
        for heading in headings:
            place = Place(f"toc {heading.level}", self._width)
            entry = self._label(heading, place) + "<w:r><w:tab/></w:r>" + tables.page_of(heading.anchor)
            start = field_start(r'TOC \o "1-2" \h \z') if heading is headings[0] else ""
            end = field_mark("end") if heading is headings[-1] else ""
            yield story.paragraph(start + story.link(f"#{heading.anchor}", entry) + end, place, tab=True)

    def _label(self, heading: Heading, place: Place) -> str:
        mark = runs(self._story, badge(heading.status), place) if heading.status else ""
        return run("\u2002".join(filter(None, [heading.number, heading.title]))) + mark

    def _heading(self, heading: Heading, starts_page: bool) -> str:
        place = Place(f"heading {heading.level}", self._width, keep=True, changed=heading.changed)
        label = self._story.bookmark(heading.anchor, self._label(heading, place))
        return self._story.paragraph(label, place, before=_NEW_PAGE * starts_page + _NO_NUMBER)

    def _text(self, text: Text) -> str:
        if text.style == "page-break":
            return self._story.paragraph("", Place("Calc Gap", 0, keep=True), before=_NEW_PAGE)
        indent = 4 + 8 * min(text.depth, 6) if text.depth else 0
        place = Place("Body Text", self._width, indent=indent, keep=text.keep, changed=text.changed)
        return self._story.bookmark(text.anchor) + flow(self._story, read(text.html, text.style), place)

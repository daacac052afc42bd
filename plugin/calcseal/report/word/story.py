"""Paragraphs of one part of the file (its body or a header), with their links, bookmarks and lists."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import count
from typing import Any

from calcseal.report.word.wordml import (
    CHANGE_BAR,
    DECLARATIONS,
    Look,
    attribute,
    borders,
    parse,
    twips,
    worked_out,
)

LIST_INDENT = 16.0


@dataclass(frozen=True, slots=True)
class Place:
    """Where text stands, and how it looks there."""

    style: str
    width: float
    look: Look = field(default_factory=Look)
    align: str = ""
    indent: float = 0
    keep: bool = False
    """It stays on one page with the next paragraph."""
    changed: bool = False
    verbatim: bool = False
    link: str = ""
    """The address that text here leads to."""


@dataclass
class Story:
    part: Any
    styles: Mapping[str, str]
    numbers: Iterator[int] = field(default_factory=lambda: count(100_000))
    """The ids of pictures and bookmarks, clear of a template's own."""

    def paragraph(
        self, content: str, place: Place, *, before: str = "", tab: bool = False, rtl: bool = False
    ) -> str:
        """`before` is for a page break or a list's number. `tab` sets a dotted one at the right margin."""
        properties = (
            f'<w:pStyle w:val="{attribute(self.styles[place.style])}"/>'
            + ("<w:keepNext/>" if place.keep else "")
            + before
            + (borders("pBdr", CHANGE_BAR, space=4) if place.changed else "")
            + (
                f'<w:tabs><w:tab w:val="right" w:leader="dot" w:pos="{twips(place.width)}"/></w:tabs>'
                if tab
                else ""
            )
            + ("<w:bidi/>" if rtl else "")
            + (f'<w:ind w:left="{twips(place.indent)}"/>' if place.indent else "")
            + (f'<w:jc w:val="{place.align}"/>' if place.align and not rtl else "")
        )
        return f"<w:p><w:pPr>{properties}</w:pPr>{content}</w:p>"

    def gap(self, keep: bool = False) -> str:
        """Word joins two tables that touch, and wants a paragraph after the last."""
        return self.paragraph("", Place("Calc Gap", 0, keep=keep))

    def bookmark(self, anchor: str | None, content: str = "") -> str:
        if not anchor:
            return content
        number = next(self.numbers)
        start = f'<w:bookmarkStart w:id="{number}" w:name="{bookmark_name(anchor)}"/>'
        return f'{start}{content}<w:bookmarkEnd w:id="{number}"/>'

    def link(self, address: str, runs: str) -> str:
        from docx.opc.constants import RELATIONSHIP_TYPE

        if address.startswith("#"):
            return f'<w:hyperlink w:anchor="{bookmark_name(address[1:])}">{runs}</w:hyperlink>'
        relation = self.part.relate_to(address, RELATIONSHIP_TYPE.HYPERLINK, is_external=True)
        return f'<w:hyperlink r:id="{relation}">{runs}</w:hyperlink>'

    def new_list(self, start: int | None, indent: float) -> str:
        """What makes a paragraph an item of it. Without `start`, the items have bullets."""
        numbering = self._numbering()
        number = 1 + max(map(int, numbering.xpath("./w:abstractNum/@w:abstractNumId")), default=0)
        kind, mark = ("bullet", "•") if start is None else ("decimal", "%1.")
        (definition,) = parse(
            f'<w:abstractNum w:abstractNumId="{number}"><w:lvl w:ilvl="0"><w:start w:val="{start or 0}"/>'
            f'<w:numFmt w:val="{kind}"/><w:lvlText w:val="{mark}"/><w:lvlJc w:val="left"/><w:pPr>'
            f'<w:ind w:left="{twips(indent)}" w:hanging="{twips(LIST_INDENT)}"/>'
            "</w:pPr></w:lvl></w:abstractNum>"
        )
        used = numbering.add_num(number)
        numbering.num_lst[0].addprevious(definition)
        return f'<w:numPr><w:ilvl w:val="0"/><w:numId w:val="{used.numId}"/></w:numPr>'

    def _numbering(self) -> Any:
        from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
        from docx.opc.packuri import PackURI
        from docx.oxml import parse_xml
        from docx.parts.numbering import NumberingPart

        try:
            return self.part.part_related_by(RELATIONSHIP_TYPE.NUMBERING).element
        except KeyError:  # a template that never had a list
            element = parse_xml(f"<w:numbering {DECLARATIONS}/>")
            name = PackURI("/word/numbering.xml")
            made = NumberingPart(name, CONTENT_TYPE.WML_NUMBERING, element, self.part.package)
            self.part.relate_to(made, RELATIONSHIP_TYPE.NUMBERING)
            return element


def page_of(anchor: str) -> str:
    return worked_out(f"PAGEREF {bookmark_name(anchor)} \\h")


def bookmark_name(anchor: str) -> str:
    """With a first underscore, Word keeps it out of its list of bookmarks."""
    return "_" + re.sub(r"[^A-Za-z0-9]", "_", anchor.replace(".", "_n"))[:39]

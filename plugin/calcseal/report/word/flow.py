"""The HTML within a block, as paragraphs and tables. An element that is not known here keeps its text."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from html.parser import HTMLParser
from typing import Any
from xml.etree.ElementTree import Element, SubElement, tostring

from calcseal.errors import InputError
from calcseal.report.compose.tables import text_width
from calcseal.report.math import Equation
from calcseal.report.tree.direction import is_right_to_left
from calcseal.report.tree.markup import BAR_LENGTH
from calcseal.report.word import equations
from calcseal.report.word.pictures import picture
from calcseal.report.word.story import LIST_INDENT, Place, Story
from calcseal.report.word.styles import AMBER, GREEN, GREY, RED, RULE
from calcseal.report.word.wordml import CELL_MARGIN, Look, borders, cell, run, table, table_row

_VOID = ("img", "br", "hr", "col", "wbr")
_BLOCKS = {"div", "p", "pre", "blockquote", "ul", "ol", "li", "table", "hr", *(f"h{n}" for n in range(1, 7))}
_STYLES = {
    "pre": "Calc Source", "blockquote": "Quote", "hr": "Calc Rule", ".remark": "Calc Remark",
    ".caption": "caption", ".aside": "Calc Aside", ".label": "Calc Aside", ".figure": "Calc Figure",
    ".notice": "Calc Notice", ".problem": "Calc Problem", ".problem.skipped": "Calc Notice",
    ".point": "Calc Point", ".point.answered": "Calc Answered", ".warning": "Calc Warning",
    ".cover-firm": "Calc Firm", ".cover-kind": "Subtitle", ".cover-name": "Title",
    **{f"h{level}": f"heading {level}" for level in range(1, 7)},
}  # fmt: skip
"""By tag or class; of several that match, the last."""
_BOXES = {"Calc Notice", "Calc Problem", "Calc Point", "Calc Answered"}
"""What stands in one of these keeps its style, and so stays in the box."""
_BOLD: dict[str, Any] = {"bold": True}
_ALARM: dict[str, Any] = {"bold": True, "colour": "FFFFFF", "shade": RED}
_LOOKS: dict[str, dict[str, Any]] = {
    "b": _BOLD, "strong": _BOLD, "th": _BOLD, "i": {"italic": True}, "em": {"italic": True},
    "code": {"code": True}, "pre": {"code": True}, "sub": {"position": "subscript"},
    "sup": {"position": "superscript"}, ".web": {"underline": True}, ".unit": {"bold": False},
    ".result-name": {"bold": False}, ".aside": {"bold": False}, ".place": {"colour": GREY},
    ".functions": {"colour": GREY, "size": 7}, ".outcome-word": {"bold": True, "italic": False},
    ".reasons": _BOLD, ".word": {"bold": True, "size": 15}, ".name": _BOLD,
    ".badge": {"bold": True, "colour": GREY}, ".badge.passed": {"colour": GREEN}, ".badge.failed": _ALARM,
    ".badge.error": _ALARM,
}  # fmt: skip
_VERDICTS = {"passed": GREEN, "doubtful": AMBER, "failed": RED}
_TALLEST = 440.0
_VISIBLE = re.compile(r"<m:|<w:drawing|> *[^< ]")
_FIRST_SPACE = re.compile(r"\A((?:(?!<w:t |<m:|<w:drawing).)*<w:t [^>]*>) +")
_SPACES = re.compile(r"[ \t\r\n]+")


class _Reader(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.open = [Element("div")]

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        element = SubElement(self.open[-1], tag, {name: value or "" for name, value in attrs})
        if tag not in _VOID:
            self.open.append(element)

    def handle_endtag(self, tag: str) -> None:
        if any(element.tag == tag for element in self.open[1:]):
            while self.open.pop().tag != tag:
                pass

    def handle_data(self, data: str) -> None:
        parent = self.open[-1]
        if len(parent):
            parent[-1].tail = (parent[-1].tail or "") + data
        else:
            parent.text = (parent.text or "") + data


def read(html: str, classes: str = "") -> Element:
    reader = _Reader()
    reader.feed(html)
    reader.close()
    reader.open[0].set("class", classes)
    return reader.open[0]


def equation_of(math: Element) -> Equation:
    return Equation(tostring(math, "unicode").rpartition("</math>")[0] + "</math>")


def has_class(element: Element, name: str) -> bool:
    return name in element.get("class", "").split()


def flow(story: Story, html: str | Element, place: Place) -> str:
    """Nothing, if it has no content."""
    return _Flow(story).block(read(html) if isinstance(html, str) else html, place)


def cell_content(story: Story, html: str | Element, place: Place) -> str:
    """A cell must end with a paragraph."""
    return flow(story, html, place) or story.paragraph("", place)


def runs(story: Story, html: str, place: Place) -> str:
    """Of HTML that is part of one line."""
    return "".join(item for item in _Flow(story).items(read(html), place) if isinstance(item, str))


def math_paragraphs(story: Story, math: Element, place: Place, align: str = "left") -> list[str]:
    lines = equations.lines(equation_of(math), place.width - place.indent)
    align = align if len(lines) == 1 else "left"
    display = f'<m:oMathPara><m:oMathParaPr><m:jc m:val="{align}"/></m:oMathParaPr>{{}}</m:oMathPara>'
    place = replace(place, style="Calc Equation", align=align)
    return [
        story.paragraph(display.format(line.omml()), replace(place, indent=place.indent + line.indent))
        for line in lines
    ]


def _matching(element: Element) -> list[str]:
    classes = element.get("class", "").split()
    pairs = (f".{classes[0]}.{other}" for other in classes[1:])
    return [element.tag, *(f".{name}" for name in classes), *pairs]


def _within(element: Element, place: Place) -> Place:
    changes: dict[str, Any] = {}
    for key in _matching(element):
        if key in _LOOKS:
            changes["look"] = replace(changes.get("look", place.look), **_LOOKS[key])
        if key in _STYLES and place.style not in _BOXES:
            changes["style"] = _STYLES[key]
    if element.tag == "pre" or has_class(element, "message"):
        changes["verbatim"] = True
    if has_class(element, "figure"):
        changes["align"] = "center"
    if aligned := re.search(r"text-align: ?(left|center|right)", element.get("style", "")):
        changes["align"] = aligned[1]
    return replace(place, **changes) if changes else place


def _is_block(element: Element) -> bool:
    if element.tag == "math":
        return element.get("display") == "block"
    return element.tag in _BLOCKS or has_class(element, "aside") or has_class(element, "notice")


class _Flow:
    def __init__(self, story: Story) -> None:
        self.story = story
        self.item_mark = ""
        """For the next paragraph, if it opens an item of a list."""

    def block(self, element: Element, place: Place) -> str:
        if element.tag == "math":
            return "".join(math_paragraphs(self.story, element, place, "center"))
        place = _within(element, place)
        if element.tag == "table":
            return self._table(element, place)
        if element.tag in ("ul", "ol"):
            return self._list(element, place)
        if element.tag == "hr":
            return self.story.paragraph("", place)
        if has_class(element, "outcome"):
            return self._verdict(element, place)
        if has_class(element, "signature"):
            return self.story.paragraph(
                run("Signatures are on the PDF only."), replace(place, style="Calc Remark")
            )
        return self._paragraphs(element, place)

    def _paragraphs(self, element: Element, place: Place) -> str:
        made, line = [], ""
        is_rtl = is_right_to_left("".join(element.itertext())) and not place.verbatim
        for item in [*self.items(element, place), None]:
            if isinstance(item, str):
                line += item
                continue
            if _VISIBLE.search(line):
                mark, self.item_mark = self.item_mark, ""
                line = line if place.verbatim else _FIRST_SPACE.sub(r"\1", line)
                made.append(self.story.paragraph(line, place, before=mark, rtl=is_rtl))
            line = ""
            if item is not None:
                made.append(self.block(item, place))
        return "".join(made)

    def items(self, element: Element, place: Place) -> Iterator[str | Element]:
        """The runs within it, and the blocks that interrupt them."""
        yield self._text(element.text, place)
        for child in element:
            if _is_block(child):
                yield child
            elif child.tag == "math":
                yield self._math(child, place)
            elif child.tag == "img":
                yield self._image(child, place)
            elif child.tag == "br":
                yield run("\n")
            elif child.tag == "a" and child.get("href"):
                for item in self.items(child, _within(child, place)):
                    is_text = isinstance(item, str) and item
                    yield self.story.link(child.attrib["href"], str(item)) if is_text else item
            elif has_class(child, "bar"):
                yield _gauge(child)
            elif has_class(child, "badge"):
                yield run("  ") + run(f"\xa0{child.text}\xa0", _within(child, place).look)
            else:
                yield from self.items(child, _within(child, place))
            yield self._text(child.tail, place)

    def _text(self, text: str | None, place: Place) -> str:
        if not text:
            return ""
        return run(text.rstrip("\n").expandtabs(4) if place.verbatim else _SPACES.sub(" ", text), place.look)

    def _math(self, math: Element, place: Place) -> str:
        return run(" ").join(
            line.omml() for line in equations.lines(equation_of(math), place.width - place.indent)
        )

    def _image(self, image: Element, place: Place) -> str:
        share = re.search(r"width:([\d.]+)%", image.get("style", ""))
        width = (place.width - place.indent) * (float(share[1]) / 100 if share else 1)
        box = width, 38.0 if has_class(image, "logo") else _TALLEST
        number = next(self.story.numbers)
        try:
            return picture(
                self.story.part, image.get("src", ""), image.get("alt", ""), number, box, bool(share)
            )
        except InputError as error:
            return run("Image not shown: ", Look(bold=True)) + run(str(error))

    def _list(self, element: Element, place: Place) -> str:
        place = replace(place, style="List Paragraph", indent=place.indent + LIST_INDENT)
        mark = self.story.new_list(
            int(element.get("start", 1)) if element.tag == "ol" else None, place.indent
        )
        made = []
        for item in element:
            self.item_mark = mark
            made.append(self._paragraphs(item, place) or self.story.paragraph("", place, before=mark))
        self.item_mark = ""
        return "".join(made)

    def _verdict(self, element: Element, place: Place) -> str:
        colour = next((colour for name, colour in _VERDICTS.items() if has_class(element, name)), GREY)
        parts = (
            self.block(part, replace(place, look=Look(colour=colour * has_class(part, "word"))))
            for part in element
        )
        lines = {"top": (1, colour), "left": (5, colour), "bottom": (1, colour), "right": (1, colour)}
        box = table([place.width], [table_row([cell("".join(parts), place.width)])], lines)
        return self.story.gap() * 4 + box + self.story.gap() * 4

    def _table(self, element: Element, place: Place) -> str:
        rows = [list(row) for row in element.iter("tr") if len(row)]
        if not rows:
            return ""
        widths = _widths(element, rows, place.width)
        is_facts = has_class(element, "facts")
        made = []
        for row in rows:
            is_head = all(entry.tag == "th" for entry in row)
            rule = borders("tcBorders", {"bottom": (0.5, GREY)}) * is_head
            cells = []
            for entry, width in zip(row, widths, strict=False):
                inside = Place(
                    "Body Text" if is_facts else "Calc Cell", width - 2 * CELL_MARGIN, keep=is_head
                )
                cells.append(cell(cell_content(self.story, entry, inside), width, look=rule))
            is_short = all(len("".join(entry.itertext())) < 600 for entry in row)
            made.append(table_row(cells, is_head, is_short))
        lines = {"top": (0.5, GREY), "bottom": (0.5, GREY), "insideH": (0.25, RULE)}
        if has_class(element, "signatures"):
            lines |= dict.fromkeys(("left", "right", "insideV"), (0.5, GREY))
        return table(widths, made, None if is_facts else lines) + self.story.gap() * 2


def _gauge(bar: Element) -> str:
    """Ten shaded spaces."""
    filled = re.search(r"([\d.]+)pt", bar.get("style", ""))
    dark = round(10 * float(filled[1]) / BAR_LENGTH) if filled else 0
    return run("\xa0") + run("\xa0" * dark, Look(shade=GREY)) + run("\xa0" * (10 - dark), Look(shade=RULE))


def _widths(element: Element, rows: list[list[Element]], room: float) -> list[float]:
    count = max(map(len, rows))
    if has_class(element, "facts") and count == 2:
        return [90, room - 90]
    if has_class(element, "signatures"):
        return [room / count] * count
    columns = [[text_width("".join(row[i].itertext())) for row in rows if i < len(row)] for i in range(count)]
    natural = [min(max(column), 300) + 20 for column in columns]
    scale = room / sum(natural) if sum(natural) > room or has_class(element, "grid") else 1
    return [width * scale for width in natural]

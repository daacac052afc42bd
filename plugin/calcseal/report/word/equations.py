"""Breaks an equation into lines that fit. Word could do some of that itself, but LibreOffice does none.

The reader's fonts are not known, and a cell cuts off what overflows. So widths, which are all in points, are
those of a bad case: LibreOffice 7 sets every equation at 12 points, perhaps in the wide DejaVu Serif.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from xml.etree.ElementTree import Element

from calcseal.report.math import Equation
from calcseal.report.math.layout import read, structure
from calcseal.report.math.notation import JUXTAPOSED, split_words
from calcseal.report.math.omml import SCRIPTED, STACK, TOKENS, Translator, spaced
from calcseal.report.math.typst import stretches, text_of
from calcseal.report.word.styles import MATH_SIZE

_WIDTHS = {
    **dict.fromkeys(".,;·ijlI \xa0\u2005", 4.2), **dict.fromkeys("frt()[]{}|/“”", 5.4),
    **dict.fromkeys("mwMW%⇒→\u2003", 12.0), **dict.fromkeys("\u2009\u202f\u200a" + JUXTAPOSED, 2.5),
    **dict.fromkeys("=<>≤≥≠≈≮≯≰≱+−×±", 10.0), "\u2061": 0.0,
}  # fmt: skip
_GAP = 1.4
_HANG = 12.0
_SMALLEST = 5.0
_TYPICAL = 0.8
"""What Word needs of such a width."""


@dataclass(frozen=True, slots=True)
class MathLine:
    indent: float
    elements: list[Element]
    excess: float
    """Its width over its room."""

    def omml(self) -> str:
        """What could not be broken is set smaller."""
        scale = 1 / (self.excess * _TYPICAL) if self.excess * _TYPICAL > 1 else None
        return Translator(scale and max(_SMALLEST, MATH_SIZE * scale)).equation(self.elements)

    @property
    def is_cramped(self) -> bool:
        return self.excess > 1 or any(e.tag == STACK for element in self.elements for e in element.iter())


def width(element: Element) -> float:
    tag = element.tag
    if tag in TOKENS:
        return _text_width(spaced(element) if tag == "mo" else text_of(element))
    if tag == "mtable":
        rows = [[width(cell) + 8 for cell in row] for row in element]
        count = max(map(len, rows), default=0)
        return sum(max(row[i] for row in rows if i < len(row)) for i in range(count))
    widths = [width(child) for child in element] or [12.0 * (tag == "mspace")]
    if tag in ("mfrac", STACK):
        return max(widths) + 3
    if tag in SCRIPTED:
        return widths[0] + 0.65 * max(widths[1:], default=0)
    return sum(widths) + 11 * (tag in ("msqrt", "mroot"))


@lru_cache(maxsize=8192)
def _text_width(text: str) -> float:
    usual = (12.0 if letter > "\u2e7f" else 9.5 if letter.isupper() else 7.6 for letter in text)
    return _GAP * bool(text) + sum(map(_WIDTHS.get, text, usual))


def _total(elements: Iterable[Element]) -> float:
    return sum(map(width, elements))


def natural_width(equation: Equation) -> float:
    return width(read(equation))


def lines(equation: Equation, room: float) -> list[MathLine]:
    """Lines after the first start under the first relation."""
    math = read(equation)
    if width(math) <= room:
        return [MathLine(0, [math], 0)]
    head, parts = structure(math)
    used = _total(head)
    indent = _TYPICAL * used if used < room / 4 else _HANG
    broken = [(0.0, list(head))]
    for place, part in enumerate(parts):
        elements = [element for stretch in part for element in stretch]
        length = _total(elements)
        if used + length <= room:
            broken[-1][1].extend(elements)
            used += length
            continue
        follows_head = place == 0 and used < room / 4
        start = used if follows_head else indent
        first, *others = [elements] if start + length <= room else _filled(part, room - start - _HANG)
        if follows_head:
            broken[0][1].extend(first)
        else:
            broken.append((indent, first))
        broken += [(indent + _HANG, line) for line in others]
        used = room if others else start + _total(first)
    return [MathLine(start, line, _total(line) / max(1, room - start)) for start, line in broken if line]


def _filled(groups: Iterable[list[Element]], room: float) -> list[list[Element]]:
    """On as few lines as they fit."""
    filled: list[list[Element]] = [[]]
    used = 0.0
    for piece in (piece for group in groups for piece in _pieces(group, room)):
        length = _total(piece)
        if filled[-1] and used + length > room:
            filled.append([])
            used = 0.0
        filled[-1] += piece
        used += length
    return filled


def _pieces(group: list[Element], room: float) -> Iterator[list[Element]]:
    """A group that is too wide for a line comes apart if it ends in a bare row; or else folds within."""
    excess = _total(group) - room
    if excess <= 0:
        yield group
        return
    *before, last = group
    if len(inner := _groups(last)) > 1 or (inner and len(inner[0]) == 1 and _total(before) < room / 2):
        for piece in [[*before, *inner[0]], *inner[1:]]:
            yield from _pieces(piece, room)
        return
    widest = max(group, key=width)
    yield [_folded(widest, width(widest) - excess) if element is widest else element for element in group]


def _groups(element: Element) -> list[list[Element]]:
    """Between which it may break. None, if it is no row or text, or is one value or name."""
    if element.tag == "mtext" and len(words := split_words(text_of(element).replace("\xa0", " "))) > 1:
        groups = [[Element("mtext", element.attrib)] for _ in words]
        for (text,), word in zip(groups, words, strict=True):
            text.text = word.replace(" ", "\xa0")
        return groups
    if element.tag not in ("mrow", "mstyle") or element.get("class") in ("value", "name", "unit"):
        return []
    if not len(element) or element[0].get("form") == "prefix" or text_of(element[0]) in ("(", "[", "{"):
        return []
    groups = []
    for stretch in stretches(element):
        groups.append([])
        for child in stretch:
            groups[-1].append(child)
            groups += [[]] * (child.tag == "mo" and child.text in (",", ";", JUXTAPOSED))
    return [group for group in groups if group]


def _folded(element: Element, room: float) -> Element:
    """With the rows within its brackets, fractions and roots stacked, as far as that is needed."""
    if width(element) <= room:
        return element
    if element.tag == "mtable":
        return _folded_table(element, room)
    if len(groups := _groups(element)) > 1:
        filled = _filled(groups, room - 3)
        return _made(STACK if len(filled) > 1 else "mrow", [_made("mrow", line) for line in filled])
    if not len(element):
        return element
    if element.tag == "mfrac":
        return _made("mfrac", [_folded(child, room - 3) for child in element], element)
    widest = max(element, key=width)
    folded = _folded(widest, room - (width(element) - width(widest)))
    return _made(element.tag, [folded if child is widest else child for child in element], element)


def _folded_table(table: Element, room: float) -> Element:
    """A matrix, a few columns at a time; or a choice of values, each folded."""
    count = max(map(len, table), default=0)
    if table.get("columnalign") == "left" or count < 2:
        rows = ([_folded(_made("mrow", list(cell)), room / count - 8) for cell in row] for row in table)
        return _made("mtable", [_made("mtr", [_made("mtd", [cell]) for cell in row]) for row in rows], table)

    def columns(start: int, end: int) -> Element:
        return _made("mtable", [_made("mtr", row[start:end]) for row in table], table)

    parts, start = [], 0
    while start < count:
        end = max(
            (n for n in range(start + 1, count + 1) if width(columns(start, n)) < room - 3), default=start + 1
        )
        label = Element("mtext")
        label.text = f"columns {start + 1} to {end}:" if end > start + 1 else f"column {end}:"
        parts += [label, columns(start, end)]
        start = end
    return _made(STACK, parts)


def _made(tag: str, children: Sequence[Element], like: Element | None = None) -> Element:
    element = Element(tag, {} if like is None else like.attrib)
    element.extend(children)
    return element

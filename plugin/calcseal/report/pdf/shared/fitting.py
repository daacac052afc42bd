"""Makes blocks fit for paper: nothing that is taller than a sheet, and no character that cannot be drawn."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from html import unescape

from calcseal.report.assets.fonts import CHARACTER_REFERENCE, coverage, unusual
from calcseal.report.math import TALLEST, Equation, divided, height_in
from calcseal.report.pdf.shared.geometry import MATH_SIZE, TERM_SIZE, WIDEST_INLINE, math_width
from calcseal.report.tree.blocks import Block, Row, Text, rewritten, texts
from calcseal.report.tree.direction import directed, embedded, has_right_to_left
from calcseal.report.tree.markup import link
from calcseal.settings import Fonts

MATH = re.compile(r"<math\b.*?</math>", re.S)
_LONGEST_IN_ROW = 700
"""In characters of HTML."""
_FEW_TERMS = 3000
"""In characters of MathML. Less than this cannot be taller than a sheet."""


class Letters:
    """Finds the fonts that a document needs, and names each character that none has."""

    def __init__(self, fonts: Fonts, blocks: list[Block], frame: str) -> None:
        found = {id(block): unusual("".join(texts(block))) for block in blocks}
        self._unusual = {key for key, letters in found.items() if letters}
        used = {*unusual(frame), *(letter for letters in found.values() for letter in letters)}
        self.coverage = coverage(fonts, "".join(used))
        self._names = {ord(letter): f"[U+{ord(letter):04X}]" for letter in self.coverage.missing}

    def drawable(self, text: str) -> str:
        if not self._names:
            return text
        text = CHARACTER_REFERENCE.sub(
            lambda found: self._names.get(ord(unescape(found[0])[:1] or " "), found[0]), text
        )
        return text.translate(self._names)

    def plain(self, text: str) -> str:
        return embedded(self.drawable(text))

    def block(self, block: Block) -> Block:
        if id(block) not in self._unusual or not (self._names or has_right_to_left("".join(texts(block)))):
            return block
        return rewritten(block, lambda html: directed(self.drawable(html)), self.plain)


def within_a_sheet(block: Block) -> Iterator[Block]:
    """A row cannot run over a sheet, so a very long one becomes several blocks."""
    if isinstance(block, Text) and "<math" in block.html:
        room = WIDEST_INLINE / MATH_SIZE - 0.1
        yield replace(
            block, html=MATH.sub(lambda found: " ".join(divided(Equation(found[0]), room)), block.html)
        )
        return
    if not isinstance(block, Row):
        yield block
        return
    row = block
    text = partial(Text, changed=row.changed, depth=row.depth)
    if len(row.description) > _LONGEST_IN_ROW:
        yield text(row.description, "description flowing", keep=True)
        row = replace(row, description="")
    if len(row.reference) > _LONGEST_IN_ROW:
        yield from _rows(replace(row, reference="", target=None, keep=True))
        yield text(link(row.target, row.reference), "reference flowing")
    else:
        yield from _rows(row)


def _rows(row: Row) -> Iterator[Row]:
    """A verdict stands beside the last of them."""
    width = math_width(row) - 1
    if row.math:
        parts = [(math, row.terms) for math in divided(Equation(row.math), width / MATH_SIZE)]
    else:
        parts = [("", terms) for terms in _term_groups(row.terms, width / TERM_SIZE)]
    if len(parts) == 1:
        yield row
        return
    for place, (math, terms) in enumerate(parts, 1):
        part = replace(row, math=math, terms=terms)
        if place > 1:
            part = replace(part, anchor=None, description="", reference="", target=None)
        if place < len(parts):
            # A blank verdict keeps the measure for which the lines were broken.
            part = replace(part, keep=False, verdict="\xa0" * bool(row.verdict))
        yield part


def _term_groups(terms: list[str], room: float) -> list[list[str]]:
    if sum(map(len, terms)) < _FEW_TERMS and len(terms) < 20:
        return [terms]
    groups: list[list[str]] = [[]]
    used = 0.0
    for term in (part for whole in terms for part in divided(Equation(whole), room)):
        more = height_in(term, room)
        if groups[-1] and used + more > TALLEST:
            groups.append([])
            used = 0.0
        groups[-1].append(term)
        used += more
    return groups

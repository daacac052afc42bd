"""The fonts in which an SVG's text is drawn.

They are our own, for the machine's would make the pages differ from one machine to the next.
"""

import re
from itertools import groupby
from pathlib import Path
from xml.etree.ElementTree import Element

from calcseal.errors import InputError
from calcseal.report.assets.fonts import TypstFonts, characters_of, coverage
from calcseal.settings import Fonts

MONOSPACED = re.compile("mono|courier|consol", re.IGNORECASE)
_SERIF = re.compile(r"(?<!sans[- ])serif|times|roman|georgia|cambria|garamond|palatino|stix", re.IGNORECASE)
_SYMBOLIC = re.compile(
    r"symbol|symbolmt|(wing|web)dings.*|.*dingbats|mt extra|(am|ai)?gdt|greek[cs]|syma(p|th)|cm(mi|sy|ex)\d+",
    re.IGNORECASE,
)
"""Fonts that draw a letter as something else, as Symbol draws "s" as a sigma."""
_OUR_SERIF = "Libertinus Serif"
_IN_OUR_SERIF = frozenset([*range(0x180), *range(0x391, 0x3CA)])
"""It comes within Typst, so there is no file in which to look up the rest."""


def assign_fonts(root: Element, fonts: Fonts) -> TypstFonts:
    """Names a font that has it for each character of a rewritten SVG, and returns those fonts.

    Left to find a fallback itself, Typst's renderer draws a box wherever the line also has a ligature.
    """
    found = coverage(fonts, "".join(part for text in root.iter("text") for part in text.itertext()))
    if found.missing:
        raise InputError(
            f"no font has the character U+{ord(min(found.missing)):04X} in the SVG; convert its text to "
            'paths, or name a font at the top of calcseal.toml: `fonts.fallback = "FILE.ttf"`.'
        )
    lettering = _Lettering(TypstFonts(fonts, found.borrowed))
    lettering.assign(root, "sans-serif")
    return lettering.fonts


class _Lettering:
    def __init__(self, fonts: TypstFonts) -> None:
        self.fonts = fonts
        regular_last = sorted(fonts.book.fonts(), key=lambda f: (f.style == "normal", -abs(f.weight - 400)))
        self._files = {font.family: (Path(font.path), font.index) for font in regular_last if font.path}

    def assign(self, node: Element, asked: str) -> None:
        """`asked` is the family that it inherits from the author."""
        if node.get("font-family", "inherit") != "inherit":
            asked = node.attrib["font-family"].partition(",")[0].strip("\"' ")
            node.set("font-family", f"'{self._stand_in(asked)}'")
        for child in node:
            self.assign(child, asked)
        if node.tag in ("text", "tspan", "textPath", "a"):
            node.text, parts = self._spans(node.text, asked)
            for child in node:
                child.tail, spans = self._spans(child.tail, asked)
                parts += [child, *spans]
            node[:] = parts

    def _stand_in(self, asked: str) -> str:
        if asked == "DejaVu Sans":  # matplotlib's, which places each letter by its width
            return asked
        if MONOSPACED.search(asked):
            return self.fonts.code[0]
        return _OUR_SERIF if _SERIF.search(asked) else self.fonts.stated[0]

    def _spans(self, text: str | None, asked: str) -> tuple[str | None, list[Element]]:
        """The text as it is, or else a span for each font that it needs."""
        if _SYMBOLIC.fullmatch(asked) and re.search("[A-Za-z\xa1-\xff]", text or ""):
            raise InputError(
                f'the SVG has text in the font "{asked}", whose letters stand for other signs; '
                "type the signs themselves, or convert the text to paths."
            )
        if not text or text.isascii():
            return text, []
        families = [self._stand_in(asked), *self.fonts.stated]
        spans = []
        for family, letters in groupby(text, lambda letter: self._first_with(letter, families)):
            spans.append(Element("tspan", {"font-family": f"'{family}'"}))
            spans[-1].text = "".join(letters)
        return None, spans

    def _first_with(self, letter: str, families: list[str]) -> str:
        for family in families:
            has = _IN_OUR_SERIF if family == _OUR_SERIF else characters_of(*self._files[family])
            if ord(letter) in has:
                return family
        return families[0]

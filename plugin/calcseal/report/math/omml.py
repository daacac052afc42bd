"""Translates MathML into Office's mathematics, OMML.

LibreOffice reads OMML by turning it into its own formula language. So words are always marked as text, which
it quotes, and every operator has something on either side.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from html import escape
from xml.etree.ElementTree import Element

from calcseal.report.math.notation import JUXTAPOSED, MINUS, printable
from calcseal.report.math.typst import text_of

STACK = "stack"
"""No tag of MathML: its children are the lines of a row that was too wide."""
TOKENS = ("mi", "mn", "mo", "mtext")
SCRIPTED = {
    "msub": ("sub",), "msup": ("sup",), "msubsup": ("sub", "sup"),
    "munder": ("sub",), "mover": ("sup",), "munderover": ("sub", "sup"),
}  # fmt: skip
_OPENING, _CLOSING, _BARS = set("([{⌊⌈⟨"), set(")]}⌋⌉⟩"), set("|‖")
_LARGE = set("∑∏∐∫∬∭∮⋃⋂")
_BETWEEN = set("=<>≤≥≠≈≡+×±∓→⇒") | {MINUS}
"""The operators that are left for the reader's program to space."""
_SIGNS = set("+±∓") | {MINUS}
_ACCENTS = {
    "¯": "\u0304", "‾": "\u0304", "ˆ": "\u0302", "^": "\u0302", "˜": "\u0303", "~": "\u0303", "˙": "\u0307",
    "¨": "\u0308", "→": "\u20d7", "ˇ": "\u030c", "˘": "\u0306", "´": "\u0301", "`": "\u0300",
}  # fmt: skip
_ALPHABETS = ("double-struck", "script", "fraktur", "sans-serif", "monospace")
_NOTHING = "\u200b"
_SPACES = ((0.9, "\u2003"), (0.45, "\u2002"), (0.24, "\u2005"), (0.1, "\u2009"))


class Translator:
    """`size`, in points, replaces that of the paragraph."""

    def __init__(self, size: float | None = None) -> None:
        self._size = f'<w:sz w:val="{round(2 * size)}"/>' if size else ""

    def equation(self, elements: Sequence[Element]) -> str:
        return f"<m:oMath>{self._sequence(elements)}</m:oMath>"

    def _sequence(self, elements: Sequence[Element]) -> str:
        return "".join(self._items(self._flattened(elements))) or self._text(_NOTHING)

    def _flattened(self, elements: Sequence[Element]) -> list[Element]:
        """OMML has no rows. Those stay whose ends matter: to a bracket or to a large operator."""
        flat = []
        for element in elements:
            is_row = element.tag in ("math", "mrow", "mstyle", "mpadded")
            if is_row and not any(map(_has_reach, element)):
                flat += self._flattened(list(element))
            elif element.tag not in TOKENS or text_of(element).strip("\u2061"):
                flat.append(element)
        return flat

    def _items(self, elements: list[Element]) -> list[str]:
        items: list[str] = []
        has_operand = False
        index = 0
        while index < len(elements):
            element, end = elements[index], index + 1
            sign = _sign(element)
            if (closing := _closing(elements, index)) is not None:
                end = closing + 1
                items.append(self._fenced(sign, elements[index + 1 : closing], _sign(elements[closing])))
            elif sign == "{" and [other.tag for other in elements[end:]] == ["mtable"]:
                end += 1
                items.append(self._fenced(sign, elements[index + 1 :], ""))
            elif _large_sign(element):
                end = _end_of_term(elements, end)
                items.append(self._large(element, elements[index + 1 : end]))
            elif sign in _BETWEEN:
                is_sign = sign in _SIGNS and element.get("lspace") is None
                items += [self._text(_NOTHING)] * (not has_operand and not is_sign)
                items += [self._run(sign), *[self._text(_NOTHING)] * (end == len(elements))]
            else:
                items.append(self._element(element))
            has_operand, index = sign not in _BETWEEN, end
        return items

    def _element(self, element: Element) -> str:
        tag = element.tag
        if tag in TOKENS:
            return self._token(element)
        if tag in SCRIPTED:
            return self._scripted(element)
        if tag == "mfrac":
            kind = _property("fPr", type="noBar") if element.get("linethickness") == "0" else ""
            return f"<m:f>{kind}{self._part('num', element[0])}{self._part('den', element[1])}</m:f>"
        if tag == "msqrt":
            return f"<m:rad>{_property('radPr', degHide='1')}<m:deg/><m:e>{self._row(element)}</m:e></m:rad>"
        if tag == "mroot":
            return f"<m:rad>{self._part('deg', element[1])}{self._part('e', element[0])}</m:rad>"
        if tag == "mtable":
            return self._table(element)
        if tag == STACK:
            return f"<m:eqArr>{''.join(self._part('e', line) for line in element)}</m:eqArr>"
        if tag == "mspace":
            return self._text(_space(element.get("width")) or _NOTHING)
        return (
            self._text("\u2003" * round(len(text_of(element)) / 2) or _NOTHING)
            if tag == "mphantom"
            else self._row(element)
        )

    def _part(self, name: str, element: Element) -> str:
        return f"<m:{name}>{self._sequence([element])}</m:{name}>"

    def _row(self, row: Element) -> str:
        return self._sequence(list(row))

    def _fenced(self, left: str, body: list[Element], right: str) -> str:
        inner = self._sequence(body)
        return f"<m:d>{_property('dPr', begChr=left, endChr=right)}<m:e>{inner}</m:e></m:d>"

    def _large(self, element: Element, body: list[Element]) -> str:
        """A sum or an integral holds what it applies to."""
        limits = dict(zip(SCRIPTED.get(element.tag, ()), element[1:], strict=False))
        sign = _large_sign(element)
        place = "subSup" if sign in "∫∬∭∮" else "undOvr"
        hidden = {f"{name}Hide": "1" for name in ("sub", "sup") if name not in limits}
        parts = "".join(self._part(n, limits[n]) if n in limits else f"<m:{n}/>" for n in ("sub", "sup"))
        properties = _property("naryPr", chr=sign, limLoc=place, **hidden)
        return f"<m:nary>{properties}{parts}<m:e>{self._sequence(body)}</m:e></m:nary>"

    def _scripted(self, element: Element) -> str:
        base, *scripts = element
        body, places = self._part("e", base), SCRIPTED[element.tag]
        if element.tag.startswith("msu"):
            name = "s" + "".join(place.capitalize() for place in places)
            return f"<m:{name}>{body}{''.join(map(self._part, places, scripts))}</m:{name}>"
        for place, script in zip(places, scripts, strict=True):
            sign, side = _sign(script), "top" if place == "sup" else "bot"
            if side == "top" and sign in _ACCENTS:
                whole = f"<m:acc>{_property('accPr', chr=_ACCENTS[sign])}{body}</m:acc>"
            elif sign == "―":
                whole = f"<m:bar>{_property('barPr', pos=side)}{body}</m:bar>"
            elif sign in ("⏞", "⏟"):
                whole = f"<m:groupChr>{_property('groupChrPr', chr=sign, pos=side)}{body}</m:groupChr>"
            else:
                name = "limUpp" if side == "top" else "limLow"
                whole = f"<m:{name}>{body}{self._part('lim', script)}</m:{name}>"
            body = f"<m:e>{whole}</m:e>"
        return whole

    def _table(self, table: Element) -> str:
        width = max(map(len, table), default=0) or 1
        rows = [[*row, *[Element("mtd")] * (width - len(row))] for row in table] or [[Element("mtd")]]
        side = next(
            (e.get("columnalign") for e in table.iter() if e.get("columnalign") in ("left", "right")), None
        )
        columns = _property("mcPr", count=str(width), mcJc=side or "center")
        body = "".join(f"<m:mr>{''.join(f'<m:e>{self._row(c)}</m:e>' for c in row)}</m:mr>" for row in rows)
        return f"<m:m><m:mPr><m:mcs><m:mc>{columns}</m:mc></m:mcs></m:mPr>{body}</m:m>"

    def _token(self, element: Element) -> str:
        text, variant = printable(text_of(element)), element.get("mathvariant") or ""
        if element.tag == "mo":
            return self._text(spaced(element))
        if element.tag == "mn" and text.isascii() and text.replace(".", "", 1).isdigit():
            return self._run(text)
        if element.tag == "mi" and len(text) == 1 and text.isalpha() and variant != "normal":
            alphabet = {"scr": variant} if variant in _ALPHABETS else {}
            weight = {"sty": "bi" if "italic" in variant else "b"} if "bold" in variant else {}
            return self._run(text, _property("rPr", **alphabet, **weight) if alphabet or weight else "")
        return self._text(text, "Consolas" if element.get("class") == "code" else None, "bold" in variant)

    def _text(self, text: str, font: str | None = None, bold: bool = False) -> str:
        # LibreOffice would end the text at a straight quotation mark, and put a backslash before a brace.
        pieces = filter(None, re.split("([{}])", text.replace('"', "″")))
        return "".join(
            self._run(p, "" if p in "{}" else "<m:rPr><m:nor/></m:rPr>", font, bold) for p in pieces
        )

    def _run(self, text: str, properties: str = "", font: str | None = None, bold: bool = False) -> str:
        font = font or "Cambria Math"
        look = f'<w:rPr><w:rFonts w:ascii="{font}" w:hAnsi="{font}"/>{"<w:b/>" * bold}{self._size}</w:rPr>'
        content = escape(unicodedata.normalize("NFC", text), quote=False)
        return f'<m:r>{properties}{look}<m:t xml:space="preserve">{content}</m:t></m:r>'


def spaced(operator: Element) -> str:
    """With the spaces that it asks for, unless the reader's program adds its own."""
    sign = printable(text_of(operator))
    if sign == JUXTAPOSED:
        return "\u200a"
    return (
        sign if sign in _BETWEEN else _space(operator.get("lspace")) + sign + _space(operator.get("rspace"))
    )


def _property(name: str, **values: str) -> str:
    return (
        f"<m:{name}>" + "".join(f'<m:{k} m:val="{escape(v)}"/>' for k, v in values.items()) + f"</m:{name}>"
    )


def _sign(element: Element) -> str:
    return text_of(element) if element.tag == "mo" else ""


def _large_sign(element: Element) -> str:
    base = element[0] if element.tag in SCRIPTED else element
    return _sign(base) if _sign(base) in _LARGE else ""


def _has_reach(element: Element) -> bool:
    return _sign(element) in _OPENING | _BARS or bool(_large_sign(element))


def _closing(elements: Sequence[Element], start: int) -> int | None:
    """Where the bracket that opens at `start` closes."""
    sign = _sign(elements[start])
    if sign in _BARS:
        is_whole_row = start == 0 and len(elements) > 1 and _sign(elements[-1]) == sign
        is_one_pair = sum(_sign(element) == sign for element in elements) == 2
        return len(elements) - 1 if is_whole_row and is_one_pair else None
    depth = 0
    for index in range(start, len(elements)) if sign in _OPENING else ():
        depth += (_sign(elements[index]) in _OPENING) - (_sign(elements[index]) in _CLOSING)
        if not depth:
            return index
    return None


def _end_of_term(elements: Sequence[Element], index: int) -> int:
    start = index
    while index < len(elements) and (index == start or _sign(elements[index]) not in _BETWEEN - {"×"}):
        index = (_closing(elements, index) or index) + 1
    return index


def _space(length: str | None) -> str:
    try:
        width = float(length[:-2]) if length and length.endswith("em") else 0.0
    except ValueError:
        return ""
    return next((space * max(1, int(width)) for least, space in _SPACES if width >= least), "")

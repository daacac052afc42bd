"""How much room mathematics takes once Typst has set it, in em, without setting it."""

import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from calcseal.report.math.equation import (
    APPLIED,
    GROUP,
    JUXTAPOSED,
    Accent,
    Enclosed,
    Fence,
    Fraction,
    Letter,
    Name,
    Node,
    Operator,
    Quantity,
    Role,
    Root,
    Row,
    Run,
    Scripts,
    Space,
    Table,
    Token,
    Words,
    is_tall,
    power_of_ten,
    unit_nodes,
    walk,
)  # fmt: skip
from calcseal.report.math.symbols import Symbol

# The advances of New Computer Modern Math, as Typst's `measure` gives them.
_UPRIGHT = {
    0.0: APPLIED + "\u200e", 0.17: GROUP, 0.28: "il!',.:;[]|·", 0.33: "j′-ι \xa0", 0.36: 'I"_',
    0.39: "frst()°‖⟨⟩", 0.44: "cezϵ⌊⌋⌈⌉", 0.5: "ago0123456789$*/\\`{}θνρ?δ“”", 0.53: "kvyJεζηξτυ",
    0.56: "bdhnpquxSβκμµ", 0.61: "^~γλπZσ", 0.64: "LφϕψωΓ", 0.69: "FαχΞBEPΛ", 0.72: "wCTΣΦΩ",
    0.75: "AHNRUVXΠ", 0.78: "DGKOQY&+<=>@ΘΨ≤≥≠≈×−±≮≯≰≱", 0.83: "m#%Δ…", 0.92: "M", 1.03: "W⇒→∫", 1.44: "∑∏",
}  # fmt: skip
_ITALIC = {
    0.36: "litι", 0.44: "jϵbc", 0.5: "eqrsδεθξgovzζ", 0.56: "akpyIηρτdνυ", 0.61: "fhuxγκλπσnβμϕ",
    0.69: "αχωΓJSφψΞLΛ", 0.78: "wTΣΦΩAZΠBCFGOPQRUYΘΨ", 0.83: "EVDΔ", 0.92: "mXHKN", 1.08: "MW",
}  # fmt: skip
_ADVANCES = [
    {letter: width for width, letters in table.items() for letter in letters} for table in (_UPRIGHT, _ITALIC)
]
_CODE = 0.5
_SCRIPT = 0.8
_GROWN = 0.3
"""What a bracket gains in width when it grows."""


def width_of(nodes: Iterable[Node]) -> float:
    return sum(map(width, nodes))


def width(node: Node) -> float:
    match node:
        case Operator():
            return _operator_width(node.text, node.role)
        case Letter() | Words():
            return _text_width(node.text, node.style, isinstance(node, Letter))
        case Token():
            return _text_width(node.text)
        case Name() if node.power is None:
            return _symbol_width(node.symbol)
        case Quantity() if node.size:
            return width(node.size) + _scale_width(node.exponent, node.unit)
        case Row() | Run():
            return width_of(node.children())
        case Scripts():
            return _scripts_width(node)
        case Fraction():
            return max(width(node.top), width(node.bottom)) + 0.2
        case Fence():
            brackets = node.left + node.right
            grown = _GROWN * len(brackets) if is_tall(node.body) else 0
            return width(node.body) + _text_width(brackets) + grown
        case Root():
            return width_of(node.children()) + 1
        case Table():
            gaps = 0 if node.kind == "equations" else len(node.columns) - 1
            return sum(max(map(width, column)) for column in zip(*node.rows, strict=True)) + gaps + 0.2
        case Space():
            return node.width
        case Accent():
            return max(width(node.body), _SCRIPT)
        case Enclosed(kind="box"):
            return width(node.body) + 0.5
    return width_of(node.children())


@lru_cache(maxsize=8192)
def _symbol_width(symbol: Symbol) -> float:
    return width_of(Name(symbol).children())


@lru_cache(maxsize=1024)
def _scale_width(exponent: int, unit: str) -> float:
    return width_of(power_of_ten(exponent) + unit_nodes(unit, True))


def _scripts_width(node: Scripts) -> float:
    base, *scripts = node.children()
    # Scripts of scripts get no smaller.
    is_nested = any(isinstance(part, Scripts | Accent) for part in walk(scripts))
    widest = (1 if is_nested else _SCRIPT) * max(map(width, scripts))
    return max(width(base), widest) if node.are_limits else width(base) + widest + 0.05


@lru_cache(maxsize=256)
def _operator_width(sign: str, role: Role) -> float:
    if sign in (JUXTAPOSED, APPLIED):
        return 0.08 if sign == JUXTAPOSED else 0
    return _text_width(sign) + sum(Operator(sign, role).spacing())


@lru_cache(maxsize=8192)
def _text_width(text: str, style: str = "", is_variable: bool = False) -> float:
    if style == "code":
        return sum(_CODE if letter.isascii() else max(_CODE, _advance(letter, False)) for letter in text)
    is_italic = "italic" in style or (is_variable and len(text) == 1 and not style)
    return sum(_advance(letter, is_italic) for letter in text) * (1.15 if "bold" in style else 1)


def _advance(letter: str, is_italic: bool) -> float:
    if is_italic and letter in _ADVANCES[1]:
        return _ADVANCES[1][letter]
    if letter in _ADVANCES[0]:
        return _ADVANCES[0][letter]
    if unicodedata.combining(letter):
        return 0.0
    return 0.7 if letter.islower() else 1.0


def height_of(nodes: Iterable[Node]) -> float:
    return max(map(height, nodes), default=1.0)


def height(node: Node) -> float:
    """Seldom less than the truth."""
    match node:
        case Token():
            return 1.0
        case Name() if node.power is None:
            return _symbol_height(node.symbol)
        case Fraction():
            return height(node.top) + height(node.bottom) + 0.9
        case Table():
            return sum(height_of(row) + 0.45 for row in node.rows)
        case Scripts():
            return height(node.base) + 0.6 * sum(map(height, node.children()[1:]))
        case Accent() | Enclosed():
            return height(node.body) + 0.6
        case Root():
            return height_of(node.children()) + 0.4
    return height_of(node.children())


@lru_cache(maxsize=8192)
def _symbol_height(symbol: Symbol) -> float:
    return height_of(Name(symbol).children())

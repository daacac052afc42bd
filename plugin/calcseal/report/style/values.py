"""The values that a style sheet may have. Each is read and written anew, so nothing passes unread.

Text is always dark and what lies behind it always light, so no two rules together can hide it.
"""

import re
from collections.abc import Callable, Sequence
from itertools import cycle
from typing import Any

from tinycss2 import color4, serialize

from calcseal.settings import LIGHTEST_INK, luminance

Token = Any
Tokens = Sequence[Token]
Reader = Callable[[Tokens], str]

DARKEST_PAPER = 0.65
"""In relative luminance, as of #d3d3d3."""
REM = 10.0
"""The points that an em or a rem counts as, where a limit is checked."""
_POINTS = {"pt": 1, "px": 0.75, "mm": 72 / 25.4, "cm": 72 / 2.54, "in": 72, "pc": 12, "em": REM, "rem": REM}
_LINES = ("none", "solid", "dashed", "dotted", "double")
_THICKNESSES = {"thin": 0.75, "medium": 2.25, "thick": 3.75}
"""In points, as browsers draw them."""


class Refused(Exception):
    """With the reason, as the end of a sentence."""


def significant(tokens: Tokens) -> list[Token]:
    return [token for token in tokens if token.type not in ("whitespace", "comment")]


def separated(tokens: Tokens) -> list[list[Token]]:
    """At each comma."""
    parts: list[list[Token]] = [[]]
    for token in tokens:
        if token == ",":
            parts.append([])
        else:
            parts[-1].append(token)
    return parts


def word_of(token: Token) -> str | None:
    return token.lower_value if token.type == "ident" else None


def single(tokens: Tokens) -> Token:
    if len(tokens) != 1:
        raise Refused("give one plain value.")
    return tokens[0]


def one_of(*words: str) -> Reader:
    def read(tokens: Tokens) -> str:
        if (word := serialize([single(tokens)]).lower()) not in words:
            raise Refused(f"it may be {', '.join(words[:-1])} or {words[-1]}.")
        return word

    return read


def several(*readers: Reader, most: int = 4) -> Reader:
    """Values in a row, which the readers take in turn."""

    def read(tokens: Tokens) -> str:
        if not 1 <= len(tokens) <= most:
            raise Refused(f"give from 1 to {most} values.")
        return " ".join(reader([token]) for reader, token in zip(cycle(readers), tokens))

    return read


def points(token: Token) -> float | None:
    if token.type == "dimension" and token.lower_unit in _POINTS:
        return token.value * _POINTS[token.lower_unit]
    return 0 if token.type == "number" and token.value == 0 else None


def length(least: float, most: float, *words: str) -> Reader:
    """In points. An em counts as 10 pt, and so cannot grow from one element to the next."""

    def read(tokens: Tokens) -> str:
        token = single(tokens)
        if word_of(token) in words:
            return token.lower_value
        if (found := points(token)) is None or not least <= found <= most:
            raise Refused(f"it may be a length from {least:g} pt to {most:g} pt here.")
        return f"{found:.3f}pt"

    return read


def font_size(least: float, most: float, is_root: bool = False) -> Reader:
    """A relative size is written in rem, so that it follows the root's and cannot compound."""

    def read(tokens: Tokens) -> str:
        token = single(tokens)
        size = token.value * REM / 100 if token.type == "percentage" else points(token)
        if size is None or not least <= size <= most:
            raise Refused(f"it may be from {least:g} pt to {most:g} pt here.")
        is_relative = token.type == "percentage" or token.lower_unit in ("em", "rem")
        return f"{size / REM:.3f}rem" if is_relative and not is_root else f"{size:.3f}pt"

    return read


def number(least: float, most: float) -> Reader:
    def read(tokens: Tokens) -> str:
        token = single(tokens)
        scale = {"number": 1, "percentage": 0.01}.get(token.type)
        if scale is None or not least <= scale * token.value <= most:
            raise Refused(f"it may be a number from {least:g} to {most:g} here.")
        return f"{scale * token.value:.3f}"

    return read


def colour_of(token: Token) -> str | None:
    """As it looks on white, in six hexadecimal digits."""
    try:
        found = color4.parse_color(token)
        if not isinstance(found, color4.Color):
            return None
        alpha = min(max(found.alpha, 0), 1)
        parts = [min(max(part or 0, 0), 1) for part in found.to("srgb").coordinates]
        return "#" + "".join(f"{round(255 * (part * alpha + 1 - alpha)):02x}" for part in parts)
    except (NotImplementedError, ValueError, ArithmeticError, IndexError):
        return None


def colour(tokens: Tokens) -> str:
    if (found := colour_of(single(tokens))) is None:
        raise Refused("give a colour by its name, as #1d3557, or with rgb() or hsl().")
    return found


def ink(tokens: Tokens) -> str:
    if luminance(found := colour(tokens)) > LIGHTEST_INK:
        raise Refused("it is too light to read on white; choose a darker colour.")
    return found


def paper(tokens: Tokens) -> str:
    if word_of(single(tokens)) in ("transparent", "none"):
        return "transparent"
    if luminance(found := colour(tokens)) < DARKEST_PAPER:
        raise Refused("it is too dark to stand behind text; choose a lighter colour.")
    return found


def contrast(first: str, second: str) -> float:
    darker, lighter = sorted([luminance(first), luminance(second)])
    return (lighter + 0.05) / (darker + 0.05)


def line_width(most: float) -> Reader:
    def read(tokens: Tokens) -> str:
        if (word := word_of(single(tokens))) in _THICKNESSES:
            return f"{min(most, _THICKNESSES[word]):.3f}pt"
        return length(0, most)(tokens)

    return read


def line_colour(tokens: Tokens) -> str:
    word = word_of(single(tokens))
    return word if word in ("transparent", "currentcolor") else colour(tokens)


line_style = one_of(*_LINES)


def border(most: float) -> Reader:
    """A width, a style and a colour, in any order."""

    def read(tokens: Tokens) -> str:
        given: dict[str, str] = {}
        for token in tokens:
            if word_of(token) in _LINES:
                given["style"] = token.lower_value
            elif token.type in ("dimension", "number") or word_of(token) in _THICKNESSES:
                given["width"] = line_width(most)([token])
            else:
                given["colour"] = line_colour([token])
        if not tokens or len(given) < len(tokens):
            raise Refused("give a width, a style and a colour, as in 1pt solid navy.")
        given.setdefault("width", f"{min(most, _THICKNESSES['medium']):.3f}pt")
        return " ".join(given.values())

    return read


def quoted(text: str) -> str:
    """As a CSS string, in which nothing can close the <style> element round it."""
    return '"' + re.sub(r"[^\w ,.:;()-]", lambda found: f"\\{ord(found[0]):06x} ", text) + '"'


def offset(*words: str) -> Reader:
    """A percentage, a length within the paper, or one of the words."""

    def read(tokens: Tokens) -> str:
        token = single(tokens)
        is_share = token.type == "percentage" and 0 <= token.value <= 100
        return f"{token.value:.3f}%" if is_share else length(0, 800, *words)(tokens)

    return read


def rotation(tokens: Tokens) -> str:
    token = single(tokens)
    given = significant(token.arguments) if token.type == "function" and token.lower_name == "rotate" else []
    is_angle = len(given) == 1 and given[0].type == "dimension" and given[0].lower_unit == "deg"
    if not is_angle or abs(given[0].value) > 360:
        raise Refused("it may be a rotation, such as rotate(-30deg).")
    return f"rotate({given[0].value:.3f}deg)"

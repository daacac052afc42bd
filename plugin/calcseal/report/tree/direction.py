"""Hebrew and Arabic text: which way a paragraph runs, and numbers that stay beside their units."""

import re
import unicodedata
from dataclasses import replace

from calcseal.report.tree.nodes import Block, Content, Division, Facts, Grid, Heading, Part, Signatures
from calcseal.report.tree.walk import members, with_children, words_in

_LETTER = re.compile("[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]")
_QUANTITY = re.compile(
    r"(?<![0-9A-Za-z\u200e.,])((?:(?<!\w)[-−+±])?[0-9]+(?:[.,\u202f×^−][0-9]+)*[⁻⁰¹²³⁴-⁹]*)"
    r"([ \xa0]?)(?=[A-Za-zµμΩ°])"
)
_LEFT_TO_RIGHT = "\u200e"


def has_right_to_left(text: str) -> bool:
    return not text.isascii() and _LETTER.search(text) is not None


def is_right_to_left(text: str) -> bool:
    """Whether its first word is, or most of its words are: a sentence may open with a mark such as "C1"."""
    if not has_right_to_left(text):
        return False
    firsts = (next((c for c in word if c.isalpha()), "0") for word in text.split())
    kinds = [kind for kind in map(unicodedata.bidirectional, firsts) if kind in ("L", "R", "AL")]
    return bool(kinds) and (kinds[0] != "L" or 2 * kinds.count("L") < len(kinds))


def with_units_beside(text: str) -> str:
    """Unmarked, a number takes the direction of the word before it, and parts from its unit."""
    return _marked(text) if has_right_to_left(text) else text


def embedded(text: str) -> str:
    """Plain text that keeps its own direction on a line that runs from left to right."""
    return f"\u202b{_marked(text)}\u202c" if is_right_to_left(text) else with_units_beside(text)


def _marked(text: str) -> str:
    return _QUANTITY.sub(lambda found: _LEFT_TO_RIGHT + found[1] + found[2].replace(" ", "\xa0"), text)


def directed(block: Block) -> Block:
    """The block with a direction on each paragraph, list and table, if it has any right-to-left text."""
    if not has_right_to_left(words_in(block)):
        return block
    if isinstance(block, Heading):
        return replace(block, title=embedded(block.title))
    return with_children(block, lambda part: _alone(part) if has_right_to_left(words_in((part,))) else part)


def _alone(content: Content) -> Content:
    """Directs content that has a place of its own, such as a cell or a description."""
    is_in_parts = any(isinstance(first, Part | Grid) for first in members(content)[:1])
    if not is_in_parts and _runs_leftward(content):
        return Division(_within(content), direction="rtl")
    return _within(content)


def _within(content: Content) -> Content:
    if isinstance(content, str):
        return _marked(content)
    content = with_children(content, _alone if isinstance(content, Grid | Facts | Signatures) else _within)
    if isinstance(content, Part | Grid):
        return replace(content, direction="rtl" if _runs_leftward(content) else "ltr")
    return content


def _runs_leftward(content: Content) -> bool:
    return is_right_to_left(words_in((content,)))

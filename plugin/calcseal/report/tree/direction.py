"""Hebrew and Arabic text: which way a paragraph runs, and numbers that stay beside their units."""

import html
import re
import unicodedata

_LETTER = re.compile("[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]")
_MARKUP = re.compile(r"(<math\b.*?</math>|<[^>]*>|&#?\w+;)", re.S)
_QUANTITY = re.compile(
    r"(?<![0-9A-Za-z\u200e.,])((?:(?<!\w)[-−+±])?[0-9]+(?:[.,\u202f×^−][0-9]+)*[⁻⁰¹²³⁴-⁹]*)"
    r"([ \xa0]?)(?=[A-Za-zµμΩ°])"
)
_OPENING = re.compile(r"<(p|li|ul|ol|h\d|td|th|blockquote|table|div)\b(?=[^>]*>(.*?)</\1>)", re.S)
_LEFT_TO_RIGHT = "\u200e"


def has_right_to_left(text: str) -> bool:
    return not text.isascii() and _LETTER.search(text) is not None


def is_right_to_left(text: str) -> bool:
    """If most of its words are, so that a sentence may open with a mark such as "C1"."""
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
    return _QUANTITY.sub(lambda found: _LEFT_TO_RIGHT + found[1] + "\xa0" * bool(found[2]), text)


def directed(markup: str) -> str:
    """The HTML, with `dir` on each paragraph, list and table that runs from right to left."""
    if not has_right_to_left(markup):
        return markup
    parts = _MARKUP.split(markup)
    parts[::2] = map(_marked, parts[::2])
    markup = "".join(parts)
    if not _OPENING.match(markup):
        return f'<div dir="rtl">{markup}</div>' if _runs_leftward(markup) else markup
    return _OPENING.sub(_with_direction, markup)


def _with_direction(opening: re.Match[str]) -> str:
    if _runs_leftward(opening[2]):
        return f'{opening[0]} dir="rtl"'
    # A cell keeps to the side of its table.
    return opening[0] if opening[1] in ("td", "th") else f'{opening[0]} dir="ltr"'


def _runs_leftward(markup: str) -> bool:
    return is_right_to_left(html.unescape(_MARKUP.sub(" ", markup)))

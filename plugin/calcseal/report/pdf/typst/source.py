"""Small pieces of Typst's markup. Text enters only as quoted strings, so none of it can be code."""

import re
from collections.abc import Iterable
from itertools import groupby

from calcseal.report.text import printable
from calcseal.report.tree.tables import text_width

_JOINED = re.compile("[\u0300-\u036f\u0590-\u1dff\u2e80-\ud7ff]")
"""Scripts whose letters must not be parted, or that break by rules of their own."""
_LONG_WORD = 24
"""In the largest type, a word of more characters than this may be wider than the text."""
_HEADING_SCALE = 2.0
"""A heading's letters are at most this many times as wide as those of a table."""


def string(text: str) -> str:
    escaped = printable(text).replace("\\", "\\\\").replace('"', '\\"')
    return '"' + escaped.replace("\r", "").replace("\n", "\\n") + '"'


def array(items: Iterable[str]) -> str:
    return f"({''.join(f'{item},' for item in items)})"


def flag(value: bool) -> str:
    return "true" if value else "false"


def mark(anchor: str) -> str:
    """Lets the place be found once the pages are set."""
    return f"#metadata(none)#label({string(anchor)})"


def words(text: str, width: float, in_heading: bool = False) -> str:
    """Typst breaks no word, so one that may be wider than `width` is measured, and divided if it is.

    A heading's words are judged by estimate alone. Typst finds no title in text that waits to be measured,
    and it tags no document that has a heading without one.
    """

    def is_doubtful(word: str) -> bool:
        if in_heading:
            return _HEADING_SCALE * text_width(word) > width
        return len(word) > _LONG_WORD or (len(word) * 6 > width and text_width(word) > width)

    def divisible(word: str) -> str:
        return f"#divided({string(word)})" if in_heading else f"#word({width:.0f}pt,{string(word)})"

    if not is_doubtful(text):
        return f"#{string(text)}" if text else ""
    runs = groupby(re.split(r"([ \n]+)", text), lambda word: is_doubtful(word) and not _JOINED.search(word))
    return "".join(
        "".join(map(divisible, run)) if doubtful else f"#{string(''.join(run))}" for doubtful, run in runs
    )

"""The brackets in a comment: references, and the tags that say how a line prints, such as `[6 figures]`."""

import re
from typing import Any

from calcseal.errors import InputError

FLAGS = ("plumbing", "result", "detailing", "case")
"""The tags that are one word."""

_SYMBOL = re.compile(r"symbol[: ]\s*\$?(.*?)\$?")
_DIGITS = re.compile(r"(\d+) (figures?|decimals?)")
_RANGES = {"figures": range(1, 16), "decimals": range(13)}

_BRACKETS = re.compile(r"\[((?:[^\[\]]|\[[^\[\]]*\])+)\]")
"""A pair, which may hold further pairs."""
_RUN = re.compile(rf"(?:^|\s){_BRACKETS.pattern}(?:[ \t,;]*{_BRACKETS.pattern})*")
"""Pairs with no word between them. The index in `x[0]` is none, as no space stands before it."""
_END = re.compile(r"[.,;]?\s*(?:$|#\s)", re.MULTILINE)
"""Of a comment: the end of its line, or the start of a second comment there."""
_OPERAND = r"(?:[\d.]*(?:pi|inf|[^\W\d_](?:_\w+)?)|[\d.]+)"
_BOUND = rf"-?{_OPERAND}(?: ?[-+*/] ?{_OPERAND})*"
_INTERVAL = re.compile(rf"(?![1-9][\d.]*, ?[\d.]+$){_BOUND}, ?{_BOUND}")
"""Such as [0, L] or [-a, a/2]. Two plain numbers, as in [3, 6.2], are more often a source and its clause."""


def split_comments(comments: list[str]) -> tuple[str | None, list[str]]:
    """The description in the comments of one statement, and its references and tags.

    Brackets at the end of a comment are references, unless they are an interval. Those in the middle are
    part of its words, unless they hold a tag.
    """
    text = "\n".join(comments)
    taken: list[str] = []

    def take_from(run: re.Match[str]) -> str:
        is_at_end = _END.match(text, run.end()) is not None
        pairs = [content.replace("\n", " ").strip() for content in _BRACKETS.findall(run[0])]
        left = [content for content in pairs if _is_words(content, is_at_end)]
        taken.extend(content for content in pairs if content not in left)
        return run[0] if left == pairs else "".join(f" [{content}]" for content in left)

    return _RUN.sub(take_from, text).replace("\n", " ").strip() or None, taken


def _is_words(content: str, is_at_end: bool) -> bool:
    return bool(_INTERVAL.fullmatch(content)) if is_at_end else not _holds_tag(content)


def _holds_tag(content: str) -> bool:
    parts = content.split("; ")
    return any(part.lower() in FLAGS or _SYMBOL.fullmatch(part) or _DIGITS.fullmatch(part) for part in parts)


def split_flags(references: list[str]) -> tuple[set[str], str | None]:
    """The flags among the bracketed parts of a comment, and the other parts as one text."""
    parts = [part for text in references for part in text.split("; ")]
    flags = {part.lower() for part in parts if part.lower() in FLAGS}
    return flags, "; ".join(part for part in parts if part.lower() not in FLAGS) or None


def read_tags(reference: str) -> dict[str, Any]:
    """The fields of a step that come of the bracketed parts of its comment; the rest is its reference."""
    fields: dict[str, Any] = {}
    others = []
    for text in reference.split("; "):
        if found := _SYMBOL.fullmatch(text):
            fields["symbol"] = found[1] or None
        elif found := _DIGITS.fullmatch(text):
            name = found[2].removesuffix("s") + "s"
            allowed = _RANGES[name]
            if int(found[1]) not in allowed:
                raise InputError(f"[{text}]: a line can have {allowed[0]} to {allowed[-1]} {name}.")
            fields[name] = int(found[1])
        else:
            others.append(text)
    return {**fields, "reference": "; ".join(others) or None}

"""Plain text: the few helpers that every room of the report uses."""

import html
import re

_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_SPACES = re.compile(r"[ \t\r\n]+")


def printable(text: str) -> str:
    """Replaces the control characters, which no output format may hold."""
    return text if text.isprintable() else _UNPRINTABLE.sub("\ufffd", text)


def escape(text: str | None) -> str:
    """Makes text safe within HTML or XML. Only a writer calls it, as text in the tree is plain."""
    return html.escape(printable(text)) if text else ""


def collapsed(text: str) -> str:
    """Makes each run of spaces and line ends one space, as HTML does."""
    return _SPACES.sub(" ", text)


def count(number: int, noun: str, plural: str | None = None) -> str:
    return f"{number} {noun if number == 1 else plural or noun + 's'}"


def shorten(text: str, limit: int) -> str:
    return text if len(text) <= limit else text[: limit - 1].rstrip() + "…"

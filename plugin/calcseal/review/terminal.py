"""Writing to a terminal, or to a stream that cannot encode every sign.

Windows gives a pipe or a file a code page, so the signs that it lacks are spelled out.
"""

import codecs
import io
import re
import unicodedata
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import TextIO

MAX_LINE = 1000
SPELL_OUT = "calcseal-spell-out"
"""The name of an error handler, for `str.encode` and for streams."""

_JOINERS = "\u200c\u200d"  # part of the spelling of names in several scripts
_SIGNS = {
    "−": "-",
    "×": "*",
    "·": "*",
    "⋅": "*",
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
    "≈": "~=",
    "≰": "not <=",
    "≱": "not >=",
    "≮": "not <",
    "≯": "not >",
    "≉": "not ~=",
    "⇒": "=>",
    "→": "->",
    "√": "sqrt ",
    "∑": "sum ",
    "∞": "inf",
    "⌈": "ceil(",
    "⌉": ")",
    "⌊": "floor(",
    "⌋": ")",
    "′": "'",
    "″": "''",
    "…": "...",
}
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
_EXPONENT = re.compile(f"[{_RAISED}]+")
_LOWERED = str.maketrans(_RAISED, "0123456789-")
_GREEK = re.compile(r"GREEK (SMALL|CAPITAL) LETTER (\w+)")


def show(lines: Iterable[str], stream: TextIO) -> None:
    """Write one line for each string, whatever a package or certificate has put into it."""
    encoding = getattr(stream, "encoding", None) or "utf-8"
    for line in lines:
        line = line if len(line) <= MAX_LINE else line[:MAX_LINE] + "..."
        text = line if line.isprintable() else "".join(map(_harmless, line))
        stream.write(text.encode(encoding, SPELL_OUT).decode(encoding) + "\n")
    stream.flush()


def _harmless(letter: str) -> str:
    """The character, or its escape sequence if a terminal might take it as a command."""
    if letter.isprintable() or letter in _JOINERS or unicodedata.category(letter) == "Zs":
        return letter
    return ascii(letter)[1:-1]


def spell_out_on(stream: object) -> Callable[[], None]:
    """Have a stream spell out what it cannot encode, and return a function that undoes that."""
    if not isinstance(stream, io.TextIOWrapper) or codecs.lookup(stream.encoding).name.startswith("utf"):
        return lambda: None
    before = stream.errors
    stream.reconfigure(errors=SPELL_OUT)

    def undo() -> None:
        with suppress(OSError, ValueError):  # its reader has gone, or it is closed
            stream.reconfigure(errors=before)

    return undo


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    text, start = error.object, error.start
    # An exponent whose first digit is written already cannot be lowered: 10¹⁴ must not become 10¹^4.
    if (exponent := _EXPONENT.match(text, start)) and not (start and text[start - 1] in _RAISED):
        return "^" + exponent[0].translate(_LOWERED), exponent.end()
    return _SIGNS.get(text[start]) or _letter(text[start]), start + 1


def _letter(letter: str) -> str:
    if (greek := _GREEK.fullmatch(unicodedata.name(letter, ""))) is None:
        return letter.encode("ascii", "backslashreplace").decode()
    name = greek[2].lower().replace("lamda", "lambda")
    return name if greek[1] == "SMALL" else name.title()


codecs.register_error(SPELL_OUT, _spell_out)

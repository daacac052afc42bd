"""Reading a typed quantity, such as "22 kN", "2,5 m" or "12'-6\""."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import Any

from calcseal.authorship import is_typed_in_a_library
from calcseal.errors import UnitError
from calcseal.units.model.measure import PLAIN, Measure, measure
from calcseal.units.reading.grammar import normalise, read_unit
from calcseal.units.reading.numerals import (
    NUMERAL,
    AmbiguousNumberError,
    Mark,
    ambiguous,
    is_ambiguous,
    numeral_value,
)

project_decimal_mark: Mark | None = None

_SIGN = re.compile(r"([-+]?) ?")
_FEET = re.compile(r"([0-9]+) ?(?:'|ft\.?|feet|foot) ?[-,]? ?(?=[0-9])", re.IGNORECASE)
_INCHES = re.compile(r' ?(?:"|in\.?|inch|inches)', re.IGNORECASE)
_SEXAGESIMAL = re.compile(r"""([0-9]+) ?° ?([0-9]+(?:\.[0-9]+(?='$))?) ?'(?: ?([0-9]+(?:\.[0-9]+)?) ?")?""")
_SECOND_NUMBER = re.compile(r"[+±=<>~;&]|^[-,.:x×*/ ]*[0-9](?! ?/ ?\D)|[^*^( ] [-x×*/ ]*[0-9]|\bto\b")
_MARK_DECIDES = re.compile(r"[0-9][.,][0-9]{3}(?![0-9])")
_NOT_FINITE = re.compile(r"(?:nan|inf|infinity|∞)(?![a-z])", re.IGNORECASE)


def set_decimal_mark(mark: Mark | None) -> None:
    """Settle how "1,000" reads, for the whole project."""
    global project_decimal_mark
    project_decimal_mark = mark


@contextmanager
def reading_own_text() -> Iterator[None]:
    """Set the project's mark aside, for text that a library's author typed and not the project's.

    No project's text may be read meanwhile, since its "1.250" could mean more than a thousand.
    """
    mark = project_decimal_mark
    set_decimal_mark(None)
    try:
        yield
    finally:
        set_decimal_mark(mark)


def read_quantity(text: str, decimal_mark: Mark | None = None) -> tuple[Any, Measure]:
    if project_decimal_mark is not None and _MARK_DECIDES.search(text) and is_typed_in_a_library(text):
        return _read(text, decimal_mark, None)
    return _read(text, decimal_mark, project_decimal_mark)


@lru_cache(maxsize=16384)
def has_feet_and_inches(text: str) -> bool:
    """Of a text that reads as a quantity."""
    body = normalise(text).lstrip("+- ")
    return bool(_FEET.match(body)) and _feet_and_inches(body) is not None


def read_expression(text: str) -> tuple[Any, Measure]:
    """Read a quantity, or a unit by itself as one of that unit, as pint's `u("kN")` does."""
    spelled = normalise(text)
    if spelled[:1].isalpha() and not _NOT_FINITE.match(spelled):
        return 1, measure(read_unit(text))
    return read_quantity(text)


@lru_cache(maxsize=16384)
def _read(text: str, mark: Mark | None, project_mark: Mark | None) -> tuple[Any, Measure]:
    spelled = normalise(text)
    if not spelled:
        raise UnitError('The text is empty; expected a quantity such as "3 m".')
    sign = _SIGN.match(spelled)
    assert sign is not None
    body = spelled[sign.end() :]
    try:
        magnitude, unit = (
            _feet_and_inches(body) or _sexagesimal(body) or _number_and_unit(body, mark, project_mark)
        )
    except _NotOneQuantityError as error:
        raise UnitError(f'"{text.strip()}" {error}') from None
    except UnitError as error:
        if f'"{text.strip()}"' in str(error):
            raise
        raise type(error)(f'In "{text.strip()}", {error}') from None
    return -magnitude if sign[1] == "-" else magnitude, unit


class _NotOneQuantityError(Exception):
    """Carries the rest of a sentence about the whole text."""


def _number_and_unit(body: str, mark: Mark | None, project_mark: Mark | None) -> tuple[Any, Measure]:
    match = NUMERAL.match(body)
    if match is None:
        if _NOT_FINITE.match(body):
            raise _NotOneQuantityError("is not a number: a quantity must be finite.")
        raise _NotOneQuantityError('is not a number with a unit, such as "3 m".')
    rest = body[match.end() :].strip()
    if _SECOND_NUMBER.search(rest):
        raise _NotOneQuantityError('is not one quantity; write one number and its unit, such as "3 m".')
    digits = match["digits"] or ""
    if mark is None and project_mark == "," and "." in digits and is_ambiguous(digits):
        # A project that prints decimal commas is still written in Python, where 1.125 is a little over one.
        raise AmbiguousNumberError(f"{ambiguous(digits)}.")
    magnitude = numeral_value(match, mark or project_mark)
    return magnitude, measure(read_unit(rest.lstrip("*·× "))) if rest else PLAIN


def _feet_and_inches(body: str) -> tuple[Any, Measure] | None:
    feet = _FEET.match(body)
    match = feet and NUMERAL.match(body, feet.end())
    if not feet or not match or not _INCHES.fullmatch(body, match.end()):
        if feet and not body[feet.end() - 1].isalpha() and not re.match(r"[0-9]+'[0-9]{3}", body):
            raise _NotOneQuantityError(
                """is not one quantity; write feet and inches as 12'-6" or 12 ft 6 in."""
            )
        return None
    inches = numeral_value(match, None)
    if inches >= 12:
        raise _NotOneQuantityError("has 12 inches or more after its feet.")
    return 12 * int(feet[1]) + inches, measure(read_unit("in"))


def _sexagesimal(body: str) -> tuple[Any, Measure] | None:
    match = _SEXAGESIMAL.fullmatch(body)
    if match is None:
        return None
    degrees, minutes, seconds = (float(part or 0) for part in match.groups())
    if max(minutes, seconds) >= 60:
        raise _NotOneQuantityError("has 60 or more minutes or seconds.")
    return degrees + minutes / 60 + seconds / 3600, measure(read_unit("deg"))

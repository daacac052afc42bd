"""Reading a number as people type it: "12,500.5", "2,5", "10 000", "1 1/2", "25.3 × 10^6"."""

import math
import re
from typing import Literal

from calcseal.errors import UnitError

Mark = Literal[".", ","]

_EXPONENT = r"[-+]?[0-9]+"
_DIGITS = r"(?:[0-9]{1,3}(?:[ '_][0-9]{3}(?![0-9/]))+|[0-9]+)(?:[.,][0-9]+)*(?:\.(?![.,0-9]))?|[.,][0-9]+"
NUMERAL = re.compile(
    r"(?:(?P<whole>[0-9]+)(?: ?- ?| ))?(?P<top>[0-9]+) ?/ ?(?P<bottom>[0-9]+)(?![0-9.,])"
    rf"|10 ?(?:\^|\*\*) ?(?P<power>{_EXPONENT})"
    rf"|(?P<digits>{_DIGITS})"
    rf"(?:[eE](?P<e>{_EXPONENT})"
    rf"| ?[×xX*·] ?10 ?(?:\^|\*\*) ?(?:(?P<ten>{_EXPONENT})|\((?P<tens>{_EXPONENT})\)))?"
)
"""Matches a number without a sign, in text that `grammar.normalise` has been through."""

_AMBIGUOUS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}(?:_[0-9]{3})+|[1-9][0-9]?(?:_[0-9]{2})+_[0-9]{3}")  # also 12,50,000


class AmbiguousNumberError(UnitError):
    """A number can be read in two ways, as "1,000" is one or a thousand."""


def is_ambiguous(digits: str) -> bool:
    """Whether the one mark in `digits` could be a decimal mark or could group thousands."""
    return _AMBIGUOUS.fullmatch(digits) is not None


def evident_mark(digits: str) -> Mark | None:
    """The decimal mark that the digits show by themselves, if they do."""
    marks = [character for character in digits if character in ".,"]
    if not marks or is_ambiguous(digits):
        return None
    if marks.count(marks[-1]) > 1:  # A mark that is repeated groups thousands, so the other is the decimal.
        return "," if marks[-1] == "." else "."
    return "." if marks[-1] == "." else ","


def ambiguous(digits: str) -> AmbiguousNumberError:
    """The error for ambiguous digits, which gives a clear spelling of each reading."""
    whole, rest = re.split("[.,]", digits)
    # Only three decimals can be a group of thousands, so the remedy has fewer or more.
    decimal = f"{whole}.{rest}".rstrip("0").rstrip(".") if rest.endswith("0") else f"{whole}.{rest}0"
    return AmbiguousNumberError(
        f'"{digits}" is ambiguous: the mark may be a decimal mark or may group thousands. '
        f"Write {whole}{rest} or {decimal}"
    )


def numeral_value(match: re.Match[str], mark: Mark | None) -> int | float:
    """The value of a match of `NUMERAL`. `mark` decides only what the digits leave open."""
    if match["top"]:
        top, bottom = int(match["top"]), int(match["bottom"])
        if bottom == 0 or (match["whole"] and top >= bottom):
            raise UnitError(f'"{match[0]}" is not a fraction such as 3/4 or 1 1/2.')
        return int(match["whole"] or 0) + top / bottom
    digits = _plain_digits(match["digits"] or "1", mark)
    exponent = match["e"] or match["ten"] or match["tens"] or match["power"]
    if exponent is None and "." not in digits and len(digits) < 16:
        return int(digits)
    value = float(f"{digits}e{exponent or 0}")
    if not math.isfinite(value) or (value == 0 and digits.strip("0.")):
        raise UnitError(f'"{match[0]}" is too large or too small a number.')
    return value


def _plain_digits(digits: str, mark: Mark | None) -> str:
    if digits.isdigit():
        return digits
    if is_ambiguous(digits) and mark is None and "," in digits:
        raise AmbiguousNumberError(f"{ambiguous(digits)}, or set decimal_mark in calcseal.toml.")
    whole, point, fraction = digits.partition(evident_mark(digits) or mark or ".")
    separators = set(whole) - set("0123456789")
    grouped = len(separators) == 1 and _GROUPED.fullmatch(whole.replace(min(separators), "_"))
    if (separators and not grouped) or (fraction and not fraction.isdigit()):
        raise UnitError(f'"{digits}" is not a number: its digits are not grouped in threes.')
    return re.sub(r"\D", "", whole) + ("." + fraction if point else "")

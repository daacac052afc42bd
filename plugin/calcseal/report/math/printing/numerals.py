"""Decimal numerals in which every printed digit is significant."""

from __future__ import annotations

import math
from decimal import Decimal
from fractions import Fraction
from functools import cache, lru_cache
from typing import NamedTuple

from calcseal.record import Value
from calcseal.report.math.equation import GROUP

ALL_FIGURES = 17
"""Enough to tell any two floats apart."""

_TYPED_FIGURES = 15
_HALF_UP_FIGURES = 12
_HALF_UP = 1 + 1e-15
"""A half rounds up, as by hand: 21.625 is 21.63."""
_POSITIONAL = range(-4, 6)


class Numeral(NamedTuple):
    digits: str
    """Unsigned, with a decimal point and no grouping; or "∞" or "NaN"."""
    exponent: int
    """The power of ten that multiplies `digits`, a multiple of three."""
    negative: bool
    value: float
    """What a reader keys in."""
    quantum: float
    """One unit of the last digit."""

    def mantissa(self, decimal_mark: str) -> str:
        whole, point, fraction = self.digits.partition(".")
        if len(whole) > 4:
            whole = f"{int(whole):,}".replace(",", GROUP)
        return f"{whole}{decimal_mark}{fraction}" if point else whole


@lru_cache(maxsize=1 << 15)
def rounded(x: float, figures: int, least: int | None = None) -> Numeral:
    """`x` to `figures` significant figures, less any trailing zeros beyond the `least`-th.

    Zeros never stand in for dropped digits: 291 833 to four figures is 291.8×10³.
    """
    if not math.isfinite(x):
        return Numeral("NaN" if math.isnan(x) else "∞", 0, x < 0, x, 0.0)
    if x == 0:
        return Numeral("0", 0, False, 0.0, 1.0)
    if figures <= _HALF_UP_FIGURES and least in (None, figures):
        text = f"{abs(x) * _HALF_UP:#.{figures}g}".removesuffix(".")
        if text[-1].isdigit() and "e" not in text:  # most numbers need no power of ten
            return _numeral(text, 0, x)
    digits, power = _split(x, min(figures, _shortest(x)) if figures > _TYPED_FIGURES else figures)
    keep = figures if least is None else least
    digits = digits.rstrip("0").ljust(keep, "0")
    is_whole = float(f"0.{digits}e{power + 1}") == abs(x)
    positional = (power in _POSITIONAL and (is_whole or power < 3)) or 0 <= power < len(digits)
    exponent = 0 if positional else power // 3 * 3
    before = power - exponent + 1
    if before > len(digits) and not is_whole and before > figures:
        return rounded(x, before, before)
    if before <= 0:
        text = f"0.{'0' * -before}{digits}"
    else:
        text = f"{digits[:before].ljust(before, '0')}.{digits[before:]}".removesuffix(".")
    return _numeral(text, exponent, x)


def _numeral(digits: str, exponent: int, x: float) -> Numeral:
    size = float(f"{digits}e{exponent}" if exponent else digits)
    quantum = _power_of_ten(exponent - len(digits.partition(".")[2]))
    return Numeral(digits, exponent, x < 0, -size if x < 0 else size, quantum)


@cache
def _power_of_ten(exponent: int) -> float:
    return float(f"1e{exponent}")


@lru_cache(maxsize=1 << 10, typed=True)
def unrounded(x: float) -> Numeral:
    """The fewest digits that are `x`."""
    if isinstance(x, int):
        if 10**_TYPED_FIGURES <= abs(x) < 10**30 and x % 1000:
            return Numeral(str(abs(x)), 0, x < 0, float(x), 1.0)
        x = as_float(x)
    if 1e-4 <= abs(x) < 1e6:
        return _numeral(repr(abs(float(x))).removesuffix(".0"), 0, x)
    return rounded(x, ALL_FIGURES, 1)


def feet_and_inches(inches: float, decimal_mark: str) -> str:
    """Such as 12'-6" or 12'-6 1/2". Inches that are no whole number of 64ths are decimal."""
    feet, rest = divmod(Decimal(repr(abs(inches))), 12)
    whole, part = divmod(Fraction(rest), 1)
    if 64 % part.denominator:
        text = f"{round(rest, 10).normalize():f}".replace(".", decimal_mark)
    else:
        text = f"{whole} {part}" if part else str(whole)
    return f"{'−' * (inches < 0)}{feet}'-{text}\""


def as_float(x: float) -> float:
    try:
        return float(x)
    except OverflowError:
        return math.inf if x > 0 else -math.inf


@lru_cache(maxsize=1 << 12, typed=True)
def numeral(x: float, exact: bool | None, figures: int, least: int) -> Numeral:
    """A magnitude as it prints. A count or a typed number is not rounded.

    Nobody types sixteen digits: such a number came of arithmetic, as 12'-7" in feet does.
    """
    if (exact or isinstance(x, int)) and is_short(x):
        return unrounded(x)
    return rounded(as_float(x), figures, least)


def figures_for(value: Value, figures: int | None, decimals: int | None) -> int:
    """The figures that give so many decimal places; in an array, to its largest element."""
    if figures is not None or decimals is None:
        return figures or 1
    x = value.complex or value.magnitude or 0
    sizes = [round(abs(as_float(each)), decimals) for each in (x if isinstance(x, list) else [x])]
    size = max(filter(math.isfinite, sizes), default=0)
    return min(_TYPED_FIGURES, max(1, math.floor(math.log10(size)) + 1 + decimals)) if size else 1


@lru_cache(maxsize=1 << 10, typed=True)
def is_short(x: float) -> bool:
    if isinstance(x, int):
        return abs(x) < 10**_TYPED_FIGURES
    return float(f"{x:.{_TYPED_FIGURES}g}") == x


def is_rounded(value: Value) -> bool:
    """Whether more figures could change how this value prints."""
    x = value.complex or value.magnitude
    if x is None or value.truth is not None:
        return False
    if isinstance(x, list):
        return not (value.exact and all(map(is_short, x)))
    return not ((value.exact or isinstance(x, int)) and is_short(x))


def _split(x: float, figures: int) -> tuple[str, int]:
    """The leading digits of `x`, and the power of ten of the first."""
    size = abs(x)
    if figures <= _HALF_UP_FIGURES and size < 1e300:
        size *= _HALF_UP
    mantissa, _, power = f"{size:.{figures - 1}e}".partition("e")
    return mantissa.replace(".", ""), int(power)


def _shortest(x: float) -> int:
    return len(repr(abs(x)).partition("e")[0].replace(".", "").strip("0"))

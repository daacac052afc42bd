"""Whether a result is one for each metre or foot of a slab or a wall, which its dimension does not tell."""

from __future__ import annotations

import re
from functools import lru_cache

from calcseal.record import Expr
from calcseal.units.display import is_per_width
from calcseal.units.reading.grammar import read_recorded
from calcseal.units.scale import scale

LINE_LOAD = (0, 1, -2, 0, 0, 0, 0)
_SPACING = re.compile(r"s(_.*)?|.*(spacing|pitch|centres|centers).*")
_AREA = re.compile(r"[Aa](_.*|s.?)?|.*area.*|pi")
_STRIPS = ((1000, "mm"), (100, "cm"), (12, "in"))
_WITHOUT_A_VALUE_OF_THEIR_OWN = ("add", "minus", "neg", "pos", "convert", "call", "list", "ifelse")


@lru_cache(maxsize=1024)
def has_width(unit: str) -> bool:
    return is_per_width(read_recorded(unit))


def widths_in(expr: Expr) -> float:
    """How many times over a formula that holds a value per width is per width itself.

    In such a formula a line load is a force per width, so a moment over it is a plain length. A factor that
    is a strip of 1000 mm or 12 in, or a metre or a foot or more, is the width.
    """
    args = [arg for arg in expr.args or () if not arg.skipped]
    if expr.op == "mul":
        return max(sum(map(widths_in, args)) - any(map(_is_a_width, args)), 0)
    if expr.op == "div":
        return widths_in(args[0]) - widths_in(args[1])
    if expr.op == "pow":
        power = args[1].value and args[1].value.magnitude
        return widths_in(args[0]) * power if isinstance(power, int | float) else 0
    if expr.op in _WITHOUT_A_VALUE_OF_THEIR_OWN and args:
        return max(map(widths_in, args)) / (2 if expr.name == "sqrt" else 1)
    unit = expr.value and expr.value.unit
    return bool(unit and (has_width(unit) or scale(unit).dimension == LINE_LOAD))


def is_area_over_spacing(expr: Expr) -> bool:
    """Only its names tell the area of bars at a spacing from the thickness of a plate."""
    if expr.op != "div" or not expr.args or not _SPACING.fullmatch(_last_name(expr.args[-1])):
        return False
    return any(_AREA.fullmatch(_last_name(leaf)) for leaf in expr.args[0].walk() if not leaf.args)


def _last_name(expr: Expr) -> str:
    return (expr.name or "").rpartition(".")[2]


def _is_a_width(factor: Expr) -> bool:
    if factor.value is None or not isinstance(number := factor.value.magnitude, int | float):
        return False
    return (number, factor.value.unit) in _STRIPS or (factor.value.unit in ("m", "ft") and number >= 1)

"""Chooses how many figures each number of a line gets, so that the line checks by hand."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from calcseal.arithmetic.amount import (
    EQUAL_WITHIN,
    agree,
    alike,
    is_abridged,
    magnitude_in,
    measure,
    to_amount,
)
from calcseal.arithmetic.evaluate import LEAVES, Amount, Evaluator, Inconsistent, Unknown, is_stepped
from calcseal.arithmetic.operations import FUNCTIONS, RELATIONS, snapped, term
from calcseal.record import COMPARISONS, Expr, Value
from calcseal.report.math.printing.numerals import (
    ALL_FIGURES,
    Numeral,
    as_float,
    is_rounded,
    numeral,
    rounded,
)

Key = tuple[object, str | None]

_TRIMMED = 12
"""With more rounded operands than this, all get the same number of figures."""


def key(value: Value) -> Key:
    """Equal operands of a line print alike."""
    x = value.complex or value.magnitude
    return (tuple(x) if isinstance(x, list) else x), value.unit


class Figures:
    """The significant figures of the operands of one line: `least`, unless listed in `more`."""

    def __init__(self, least: int, columns: dict[Key, int] | None = None) -> None:
        self.least = least
        self.columns = {} if columns is None else columns
        """The figures of the arrays that print in a table, which several lines share."""
        self.more: dict[Key, int] = dict(self.columns)

    def share(self) -> None:
        """Gives the table's columns the figures that this line needs."""
        for name, count in self.columns.items():
            self.columns[name] = max(count, self.more[name])

    def numerals(self, value: Value) -> list[Numeral]:
        """One for each recorded element."""
        x = value.complex or value.magnitude
        figures = self.more.get(key(value), self.least) if self.more else self.least
        if not isinstance(x, list):
            return [numeral(x or 0, value.exact, figures, self.least)]
        elements = x
        if not value.exact and (value.complex or len(value.shape or ()) == 2):
            floor = _noise(elements)
            elements = [0 if abs(element) < floor else element for element in elements]
        return [numeral(element, value.exact, figures, self.least) for element in elements]


def _noise(elements: Sequence[float]) -> float:
    """Beside the largest element of a matrix, what is smaller than this is an error of rounding."""
    return 1e-13 * max((abs(x) for x in elements if math.isfinite(x)), default=0)


class Goal(NamedTuple):
    """What a printed expression must give."""

    expr: Expr
    value: Value | None = None
    """The printed result; none if only the truth of its comparisons matters."""
    numerals: Sequence[Numeral] = ()
    element: int | None = None


def operands(node: Expr) -> Iterator[Value]:
    """The values that are substituted for symbols."""
    waiting = [node]
    while waiting:
        node = waiting.pop()
        if node.skipped:
            continue
        if node.op not in LEAVES and not _is_element(node):
            waiting += reversed(node.args or ())
        elif node.op not in ("number", "unit", "constant") and node.value is not None:
            yield node.value


def _is_element(node: Expr) -> bool:
    """`v[0]` is substituted as one number."""
    return node.op == "index" and node.value is not None


class _Astray(Exception):
    """The printed numbers take another branch or step than the run did."""


class _Reader(Evaluator):
    """Works a line out from its numbers as printed."""

    def __init__(self, figures: Figures) -> None:
        self.figures = figures

    def leaf(self, node: Expr) -> Amount:
        value = node.value
        if value is None or node.op in ("number", "unit", "constant") or not is_rounded(value):
            return super().leaf(node)
        printed = self.figures.numerals(value)
        if value.complex or isinstance(value.magnitude, list):
            return to_amount(value, [numeral.value for numeral in printed])
        return to_amount(value, printed[0].value)

    def evaluate(self, node: Expr) -> Amount:
        if node.op in LEAVES or _is_element(node):
            return self.leaf(node)
        amount = super().evaluate(node)
        value = node.value
        if value is None:
            return amount
        if node.op in COMPARISONS and not agree(amount, to_amount(value), 0):
            raise _Astray
        if node.op == "call" and is_stepped(node):
            return self._step(node, amount, to_amount(value))
        return amount

    def _step(self, node: Expr, amount: Amount, recorded: Amount) -> Amount:
        if not agree(amount, recorded, EQUAL_WITHIN):
            # By hand 0.3/0.1 is 3, though in floats it is a little less.
            arguments = [snapped(self.evaluate(arg)) for arg in node.args or ()]
            if not agree(FUNCTIONS[node.name or ""](*arguments), recorded, EQUAL_WITHIN):
                raise _Astray
        return recorded

    def reaches(self, goals: Sequence[Goal]) -> bool:
        try:
            return all(self._reaches(goal) for goal in goals)
        except _Astray:
            return False
        except (Unknown, Inconsistent):
            return True

    def _reaches(self, goal: Goal) -> bool:
        amount = self.evaluate(goal.expr)
        if goal.value is None or key(goal.value)[0] is None or goal.value.truth is not None:
            return True
        if not alike(amount.dimension, measure(goal.value.unit)[2]):
            return True
        found = magnitude_in(amount._replace(value=term(amount)), goal.value.unit)
        elements = found.ravel().tolist() if isinstance(found, np.ndarray) else [found]
        if isinstance(found, complex):
            elements = [found.real, found.imag]
        if goal.element is not None and len(elements) > 1:
            elements = elements[goal.element : goal.element + 1]
        least = self.figures.least
        floor = _noise([numeral.value for numeral in goal.numerals]) if len(elements) > 1 else 0
        pairs = zip(elements, goal.numerals, strict=False)
        return all(_within(x, printed, least) for x, printed in pairs if not 0 < abs(printed.value) < floor)


def _within(x: float, printed: Numeral, least: int) -> bool:
    """Within one unit of the last digit; a short result, such as 0 or 3, is held to the usual figures."""
    if not math.isfinite(printed.value):
        return True
    usual = 10.0 ** (1 - least) * (abs(printed.value) or 1)
    return abs(x - printed.value) <= max(0.99 * min(printed.quantum, usual), 4 * math.ulp(printed.value))


def choose(figures: Figures, goals: Sequence[Goal]) -> bool:
    """Adds figures to the operands that need them. False, and none added, if no number of them will do."""
    reader = _Reader(figures)
    rough = [value for goal in goals for value in operands(goal.expr) if is_rounded(value)]
    if not rough or reader.reaches(goals):
        return True
    had = figures.more
    floors = {name: had.get(name, figures.least) for name in map(key, rough)}
    for count in range(figures.least + 1, ALL_FIGURES + 1):
        figures.more = had | {name: max(count, floor) for name, floor in floors.items()}
        if reader.reaches(goals):
            if 1 < len(floors) <= _TRIMMED:
                _trim(reader, goals, floors)
            return True
    figures.more = had
    return False


def _trim(reader: _Reader, goals: Sequence[Goal], floors: dict[Key, int]) -> None:
    """Takes the added figures back from each operand that can do without them."""
    more = reader.figures.more
    for name, floor in floors.items():
        count, more[name] = more[name], floor
        if not reader.reaches(goals):
            more[name] = count


class Sides(NamedTuple):
    """Both sides of a comparison as they print."""

    values: list[Value]
    numerals: list[Numeral]
    figures: int
    holds: bool
    """Whether the relation holds between them; for arrays, in the governing element."""
    tied: bool
    """They are equal, so no rounding of the operands can show which way the comparison goes."""


def sides_of(node: Expr, least: int) -> Sides | None:
    """The fewest figures at which the two sides, as printed, bear the outcome out."""
    if node.sides is None or len(node.sides) != 2 or node.value is None or len(node.args or ()) != 2:
        return None
    values = [_as_typed(side, arg) for side, arg in zip(node.sides, node.args or (), strict=True)]
    exact = [side.magnitude for side in values if isinstance(side.magnitude, int | float)]
    if len(exact) != 2:
        return None
    holds = _holds(node, node.value)
    tied = math.isclose(as_float(exact[0]), as_float(exact[1]), rel_tol=EQUAL_WITHIN)
    margin = margin_of(node)
    for count in range(least, ALL_FIGURES + 1):
        numerals = [numeral(x, side.exact, count, least) for x, side in zip(exact, values, strict=True)]
        a, b = numerals[0].value, numerals[1].value
        if margin is not None and isinstance(margin.magnitude, float):
            shown = _is_near(a, b, rounded(margin.magnitude, count, 1).value) == (node.op == "eq")
        else:
            shown = RELATIONS[node.op](a, b)
        is_clear = shown == holds and (holds or tied or a != b)
        if a != a or b != b or (is_clear and (tied or _gives_utilization(node, exact, a, b, holds))):
            return Sides(values, numerals, count, holds, tied)
    # The sides are quantities that differ in their last bits only, and compare as equal.
    shared = [numeral(exact[0], False, least, least)] * 2
    return Sides(values, shared if tied else numerals, least if tied else ALL_FIGURES, holds, tied)


def utilization_decimals(ratio: float, passed: bool) -> int:
    """Two, or more where 1.00 would hide on which side of the limit it lies."""
    return next((n for n in range(2, 4 if passed else 17) if float(to_decimals(ratio, n)) != 1), 2)


def to_decimals(ratio: float, decimals: int) -> str:
    """A half rounds up, as by hand."""
    return f"{ratio * (1 + 1e-14) if decimals < 10 else ratio:.{decimals}f}"


def _gives_utilization(node: Expr, exact: Sequence[float], a: float, b: float, holds: bool) -> bool:
    """Whether the one side over the other, as they print, is the utilization as it prints."""
    ratio = node.utilization
    if ratio is None or not 0 < ratio < 100 or not (a and b and all(exact)):
        return True
    decimals = utilization_decimals(ratio, holds)
    for true, printed in (exact[0] / exact[1], a / b), (exact[1] / exact[0], b / a):
        if math.isclose(true, ratio, rel_tol=1e-12):
            return (
                abs(printed - float(to_decimals(ratio, decimals)))
                <= (0.99 if holds else 0.501) * 10.0**-decimals
            )
    return True


def _is_near(a: float, b: float, margin: float) -> bool:
    """In decimal, as a reader works it."""
    if not math.isfinite(a - b) or math.isnan(margin):
        return a == b
    return abs(Decimal(repr(a)) - Decimal(repr(b))) <= Decimal(repr(margin))


def _holds(node: Expr, outcome: Value) -> bool:
    flags = outcome.magnitude
    whole = isinstance(flags, list) and len(flags) == math.prod(outcome.shape or ())
    if isinstance(flags, list) and whole and node.element is not None and 0 <= node.element < len(flags):
        return bool(flags[node.element])
    return bool(outcome.truth)


def _as_typed(side: Value, arg: Expr) -> Value:
    """A side that is one typed number stays unrounded."""
    while arg.op in ("approx", "neg", "convert") and arg.args:
        arg = arg.args[0]
    typed = arg.value
    if arg.op not in LEAVES or typed is None or not (typed.exact or arg.op == "number"):
        return side
    if isinstance(typed.magnitude, int | float) and isinstance(side.magnitude, int | float):
        return replace(side, exact=True) if abs(typed.magnitude) == abs(side.magnitude) else side
    return side


def margin_of(node: Expr) -> Value | None:
    """The tolerance of a comparison with `approx`: in the governing element, in the unit of the sides."""
    value = next((arg.value for arg in node.args or () if arg.op == "approx"), None)
    if value is None or value.magnitude is None or not node.sides:
        return None
    x = value.magnitude
    if isinstance(x, list):
        if is_abridged(value) or not 0 <= (node.element or 0) < len(x):
            return None
        x = x[node.element or 0]
    unit = node.sides[0].unit
    try:
        return Value(as_float(x) * measure(value.unit)[0] / measure(unit)[0], unit)
    except Unknown:
        return None

"""Equations in lines that fit. Word could do some of that itself, but LibreOffice does none.

The reader's fonts are not known, and a cell cuts off what overflows. So widths, which are all in points, are
those of a bad case: LibreOffice 7 sets every equation at 12 points, perhaps in the wide DejaVu Serif.
"""

from dataclasses import dataclass

from calcseal.report import math
from calcseal.report.math.breaking import broken
from calcseal.report.math.equation import Nodes
from calcseal.report.math.writers.omml import to_omml

_EM = 14.5
"""What an em of the line breaker's takes in that case."""
_TYPICAL = 0.8
"""What Word needs of such a width."""


@dataclass(frozen=True, slots=True)
class MathLine:
    indent: float
    nodes: Nodes
    excess: float
    """Its width over its room."""
    is_cramped: bool
    """Its equation would read better with more room."""

    def omml(self) -> str:
        return to_omml(self.nodes)


def natural_width(equation: math.Equation) -> float:
    return _EM * math.natural_width(equation)


def lines(equation: math.Equation, room: float) -> list[MathLine]:
    """Lines after the first start under the first relation."""
    ems = max(room, _EM) / _EM
    whole = broken(equation, ems)
    head = whole.head
    return [
        MathLine(
            _TYPICAL * _EM * (head.width + line.indent) if place else 0,
            line.nodes if place else head.nodes + line.nodes,
            (head.width + line.width) / ems,
            whole.is_cramped or head.width + line.width > ems,
        )
        for place, line in enumerate(whole.lines)
    ]

"""Equations as Typst's markup, each with its text as its alternative."""

from dataclasses import dataclass

from calcseal.report.math import Equation, natural_width
from calcseal.report.math.breaking import Line, broken
from calcseal.report.math.equation import Nodes
from calcseal.report.math.writers.text import worded
from calcseal.report.math.writers.typst import quoted, to_typst
from calcseal.report.theme import MATH_SIZE

_DOUBT = 1.04
"""By this factor an equation may be wider than its estimate."""


@dataclass(slots=True)
class Set:
    """Typst's markup, with widths in points by estimate."""

    head: str
    lines: list[str]
    widths: list[float]
    """Of each line, with the head."""

    def whole(self) -> str:
        if len(self.lines) == 1:
            return self.head + self.lines[0]
        return f"{self.head}#lines({','.join(f'[{line}]' for line in self.lines)})"


def displayed(equation: Equation, room: float, size: float = MATH_SIZE) -> Set:
    """Broken into lines of at most `room` points."""
    whole = broken(equation, (room - 1) / size)
    head, lines = whole.head, whole.lines
    if len(lines) == 1:
        head, lines = Line(), [Line(head.nodes + lines[0].nodes, head.width + lines[0].width)]

    def markup(line: Line) -> str:
        if not line.nodes:
            return ""
        said = _said(line.indented(), display=True)
        if line is not head and (head.width + line.width) * size * _DOUBT > room:
            return f"#fit({room - head.width * size - 0.5:.1f}pt,{size}pt)[{said}]"
        return f"#box[{said}]" if size == MATH_SIZE else f"#box(smaller({size}pt)[{said}])"

    widths = [min(room, (head.width + line.width) * size * _DOUBT) for line in lines]
    return Set(markup(head), [markup(line) for line in lines], widths)


def inline(equation: Equation, room: float) -> str:
    """In running text."""
    if natural_width(equation) * MATH_SIZE * _DOUBT > room:
        return f"#box[{displayed(equation, room).whole()}]"
    return f"#box[{_said(equation.nodes(), display=equation.setting != 'inline')}]"


def _said(nodes: Nodes, display: bool) -> str:
    body = to_typst(nodes)
    alternative = " ".join(worded(nodes).split()) or "empty"
    return f"#said({quoted(alternative)},${f'display({body})' if display else body}$)"

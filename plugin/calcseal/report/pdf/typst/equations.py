"""MathML as Typst's equations, each with its text as its alternative."""

from dataclasses import dataclass
from xml.etree.ElementTree import Element

from calcseal.report.math.layout import broken, read
from calcseal.report.math.sizes import width
from calcseal.report.math.typst import quoted, translated
from calcseal.report.math.wording import worded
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


def displayed(mathml: str, room: float, size: float = MATH_SIZE) -> Set:
    """Broken into lines of at most `room` points."""
    whole = broken(read(mathml), (room - 1) / size)
    head, lines = whole.head, whole.lines
    if len(lines) == 1:
        lines[0].elements[:0] = head.elements
        lines[0].width += head.width
        head.elements, head.width = [], 0

    def markup(elements: list[Element], wide: float) -> str:
        if not elements:
            return ""
        equation = _equation(elements, display=True)
        if (head.width + wide) * size * _DOUBT > room and elements is not head.elements:
            return f"#fit({room - head.width * size - 0.5:.1f}pt,{size}pt)[{equation}]"
        return f"#box[{equation}]" if size == MATH_SIZE else f"#box(smaller({size}pt)[{equation}])"

    widths = [min(room, (head.width + line.width) * size * _DOUBT) for line in lines]
    return Set(markup(head.elements, 0), [markup(line.elements, line.width) for line in lines], widths)


def inline(mathml: str, room: float) -> str:
    """In running text."""
    root = read(mathml)
    if width(root) * MATH_SIZE * _DOUBT > room:
        return f"#box[{displayed(mathml, room).whole()}]"
    is_display = root.get("display") == "block" or root.get("displaystyle") == "true"
    return f"#box[{_equation([root], is_display)}]"


def _equation(elements: list[Element], display: bool) -> str:
    body = translated(elements)
    return f"#said({quoted(worded(elements) or 'empty')},${f'display({body})' if display else body}$)"

"""Bodies, with the hatching of their materials. Hatching has one size on paper, as text has."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise, product
from math import ceil, floor, fsum
from random import Random

from calcseal.sketch.geometry import (
    TINY,
    Box,
    Loop,
    Point,
    area,
    closed,
    direction,
    parts_inside,
    unit,
)
from calcseal.sketch.marks import SLATE, TINT
from calcseal.sketch.paper import Paper

_THIN = 1.3
"""Steel that is thinner than this on paper has no room for hatching, and is filled in."""

Lines = Iterator[Sequence[Point]]


def _steps(low: float, high: float, step: float) -> range:
    return range(floor(low / step + TINY), ceil(high / step - TINY) + 1)


def _cells(loops: Sequence[Loop], side: float) -> Iterator[tuple[int, int]]:
    box = Box.around(loops[0])
    return product(_steps(box.left, box.right, side), _steps(box.bottom, box.top, side))


def _steel(loops: Sequence[Loop]) -> Lines:
    slope = direction(45)
    box = Box.around(point / slope for point in loops[0]).grown(1)
    for row in _steps(box.bottom, box.top, 0.9):
        yield [complex(end, 0.9 * row + 0.013) * slope for end in (box.left, box.right)]


def _concrete(loops: Sequence[Loop]) -> Lines:
    """Stones and sand, scattered alike each time."""
    scatter = Random(0).random
    for column, row in _cells(loops, 2.6):
        point = 2.6 * complex(column + 0.8 * scatter(), row + 0.8 * scatter())
        turn = direction(360 * scatter())
        is_stone = scatter() < 0.25
        corners = (0.5, -0.3 + 0.35j, -0.25 - 0.35j, 0.5) if is_stone else (0, 0.25)
        yield [point + corner * turn for corner in corners]


def _soil(loops: Sequence[Loop]) -> Lines:
    """Groups of three strokes, which lean each way in turn."""
    for column, row in _cells(loops, 3.6):
        if (column + row) % 2 == 0:
            slope = direction(45 if row % 2 else 135)
            for across in -0.6, 0, 0.6:
                yield [3.6 * complex(column, row) + complex(end, across) * slope for end in (-0.9, 0.9)]


def _timber(loops: Sequence[Loop]) -> Lines:
    """The grain runs along the longest edge."""
    grain = unit(max((b - a for a, b in pairwise(closed(loops[0]))), key=lambda edge: round(abs(edge), 5)))
    box = Box.around(point / grain for point in loops[0])
    for row in _steps(box.bottom, box.top, 1.3):
        yield [
            complex(2.5 * step, 1.3 * row + 0.33 * direction(31 * step + 47 * row).imag) * grain
            for step in _steps(box.left, box.right, 2.5)
        ]


MATERIALS: dict[str, tuple[str, Callable[[Sequence[Loop]], Lines] | None]] = {
    "plain": ("#eff2f5", None),
    "steel": (TINT, _steel),
    "concrete": ("#f1f1f1", _concrete),
    "timber": ("#f8f0e1", _timber),
    "soil": ("#faf7f1", _soil),
    "shade": (TINT, None),
}
"""The colour and the hatching of each."""


def draw_body(paper: Paper, loops: Sequence[Loop], material: str) -> None:
    """The first loop is its edge, and any other is a hole."""
    loops = [[point * paper.scale for point in loop] for loop in loops]
    colour, hatching = MATERIALS[material]
    has_edge = material not in ("soil", "shade")
    if has_edge:
        paper.bodies.append(loops)
    if material == "steel" and _thickness(loops) < _THIN:
        paper.draw(loops, "thin", SLATE)
        return
    paper.draw(loops, "none", colour)
    if hatching:
        strokes = (edge for line in hatching(loops) for edge in pairwise(line))
        paper.draw((part for a, b in strokes for part in parts_inside(a, b, loops)), "hatch")
    if has_edge:
        paper.draw(map(closed, loops))
    elif material == "soil":
        paper.draw(_surface(loops[0]))


def _thickness(loops: Sequence[Loop]) -> float:
    perimeter = fsum(abs(b - a) for loop in loops for a, b in pairwise(closed(loop)))
    return 2 * (abs(area(loops[0])) - fsum(abs(area(hole)) for hole in loops[1:])) / perimeter + TINY


def _surface(loop: Loop) -> Lines:
    """The edges that face upward. Soil goes on beyond the others."""
    sense = 1 if area(loop) > 0 else -1
    return ([a, b] for a, b in pairwise(closed(loop)) if sense * (a - b).real > TINY)

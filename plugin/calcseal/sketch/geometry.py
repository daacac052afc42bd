"""Plane geometry. A point is a complex number, x + yj, so a product with a direction turns it.

Machines differ in the last digit of a sine or a product, and a sketch must not. So sines are rounded, and
whatever decides between two layouts has a tolerance.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

Point = complex
Loop = Sequence[Point]
"""The corners of a polygon. The first is not repeated."""

RIGHT, UP, LEFT, DOWN = 1 + 0j, 1j, -1 + 0j, -1j
TINY = 1.3e-7


def direction(degrees: float) -> Point:
    angle = math.radians(degrees)
    return complex(round(math.cos(angle), 9), round(math.sin(angle), 9))


def unit(vector: Point) -> Point:
    return vector / abs(vector)


def along(point: Point, axis: Point) -> float:
    """How far the point lies in the direction `axis`."""
    return point.real * axis.real + point.imag * axis.imag


def arc(centre: Point, radius: float, start: float = 0, end: float = 360) -> list[Point]:
    """Between two angles in degrees. A larger circle has more corners."""
    count = math.ceil(abs(end - start) / (20 if radius < 2 else 6) - TINY)
    return [centre + radius * direction(start + (end - start) * step / count) for step in range(count + 1)]


def closed(loop: Loop) -> list[Point]:
    return [*loop, loop[0]]


def area(loop: Loop) -> float:
    """Positive if the loop runs anticlockwise."""
    return math.fsum(along(b, a * UP) for a, b in pairwise(closed(loop))) / 2


def is_inside(point: Point, loops: Iterable[Loop]) -> bool:
    """A loop within another is a hole."""
    x, y = point.real + TINY, point.imag + TINY
    crossings = sum(
        (a.imag > y) != (b.imag > y) and x < a.real + (y - a.imag) * (b.real - a.real) / (b.imag - a.imag)
        for loop in loops
        for a, b in pairwise(closed(loop))
    )
    return crossings % 2 == 1


def crossing(a: Point, b: Point, c: Point, d: Point) -> float | None:
    """The fraction of the way from a to b at which the line from c to d crosses it."""
    skew = along(d - c, (b - a) * UP)
    if abs(skew) < TINY:
        return None
    here, there = along(d - c, (c - a) * UP) / skew, along(b - a, (c - a) * UP) / skew
    return here if TINY < here < 1 - TINY and -TINY <= there <= 1 + TINY else None


def parts_inside(a: Point, b: Point, loops: Sequence[Loop]) -> Iterator[tuple[Point, Point]]:
    found = (crossing(a, b, c, d) for loop in loops for c, d in pairwise(closed(loop)))
    for start, end in pairwise(sorted([0.0, 1.0, *(share for share in found if share is not None)])):
        if end - start > TINY and is_inside(a + (b - a) * (start + end) / 2, loops):
            yield a + (b - a) * start, a + (b - a) * end


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Iterable[Point]) -> "Box":
        x, y = zip(*((point.real, point.imag) for point in points), strict=True)
        return cls(min(x), min(y), max(x), max(y))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> Point:
        return complex(self.left + self.right, self.bottom + self.top) / 2

    @property
    def corners(self) -> list[Point]:
        left, bottom, right, top = self
        return [complex(left, bottom), complex(right, bottom), complex(right, top), complex(left, top)]

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def joined(self, other: "Box") -> "Box":
        return Box(*map(min, self[:2], other[:2]), *map(max, self[2:], other[2:]))

    def meets(self, other: "Box") -> bool:
        return (
            self.left < other.right - TINY
            and other.left < self.right - TINY
            and self.bottom < other.top - TINY
            and other.bottom < self.top - TINY
        )

    def share_of(self, a: Point, b: Point) -> tuple[float, float] | None:
        """The fractions of the way from a to b between which that line is in the box."""
        enters, leaves = 0.0, 1.0
        for start, step, low, high in (
            (a.real, b.real - a.real, self.left, self.right),
            (a.imag, b.imag - a.imag, self.bottom, self.top),
        ):
            if abs(step) > TINY:
                first, second = sorted([(low - start) / step, (high - start) / step])
                enters, leaves = max(enters, first), min(leaves, second)
            elif not low + TINY < start < high - TINY:
                return None
        return (enters, leaves) if leaves - enters > TINY else None

    def parts_outside(self, a: Point, b: Point) -> list[tuple[Point, Point]]:
        if (share := self.share_of(a, b)) is None:
            return [(a, b)]
        parts = (0.0, share[0]), (share[1], 1.0)
        return [(a + (b - a) * start, a + (b - a) * end) for start, end in parts if end - start > TINY]

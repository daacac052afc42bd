"""One picture of one or more sketches, which fits the page."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import TYPE_CHECKING

from calcseal.errors import InputError
from calcseal.report.theme import TALLEST_PICTURE, TEXT_WIDTH
from calcseal.sketch.geometry import UP
from calcseal.sketch.marks import Drawing, frame_of
from calcseal.sketch.svg import to_svg

if TYPE_CHECKING:
    from matplotlib.figure import Figure

WIDEST, TALLEST = TEXT_WIDTH * 25.4 / 72, TALLEST_PICTURE * 25.4 / 72
"""In millimetres. The page would shrink a larger picture, text and all."""


class Views(ABC):
    """What `figure` takes: a `Sketch`, or several from `beside` or `stacked`."""

    @abstractmethod
    def _drawn(self, reduction: float) -> list[Drawing]:
        """With each sketch's scale multiplied by `reduction`."""

    def laid_out(self) -> list[Drawing]:
        """At the largest scale at which the picture fits the page, if there is one."""
        for reduction in 1, 0.9, 0.8, 0.65, 0.5, 0.35:
            frame = frame_of(drawings := self._drawn(reduction))
            if frame.width <= WIDEST and frame.height <= TALLEST:
                break
        return drawings

    def svg(self) -> str:
        """The picture as the text of an SVG file."""
        return to_svg(self.laid_out())

    def to_matplotlib(
        self, units: Sequence[tuple[float, float]] | None = None, margin: float = 0
    ) -> "Figure":
        """A figure with a set of axes for each sketch, in metres, or in metres times its pair of `units`.

        `margin` is spare room at the right, in millimetres.
        """
        from calcseal.sketch.painting import painted

        drawings = self.laid_out()
        return painted(drawings, units or [(1, 1)] * len(drawings), margin)

    def _repr_svg_(self) -> str:
        """By this name a notebook, and `figure`, ask for a picture."""
        return self.svg()


class _Group(Views):
    def __init__(self, name: str, views: Sequence[Views]) -> None:
        if not views or not all(isinstance(view, Views) for view in views):
            raise InputError(f"{name}(): give it sketches, as in {name}(plan, elevation).")
        self._views, self._is_row = views, name == "beside"

    def _drawn(self, reduction: float) -> list[Drawing]:
        placed = self._views[0]._drawn(reduction)
        for view in self._views[1:]:
            drawings = view._drawn(reduction)
            before, own = frame_of(placed), frame_of(drawings)
            if self._is_row:
                step = complex(before.right + 6 - own.left, before.bottom - own.bottom)
            else:
                step = (before.bottom - own.top) * UP
            placed += [drawing.moved(step) for drawing in drawings]
        return placed


def beside(*sketches: Views) -> Views:
    """One picture of these sketches, from left to right, with their lower edges level."""
    return _Group("beside", sketches)


def stacked(*sketches: Views) -> Views:
    """One picture of these sketches, from the top down, with x = 0 in line."""
    return _Group("stacked", sketches)

"""The look that the figures share, whatever the user's own matplotlib settings."""

from collections.abc import Callable
from functools import wraps
from typing import Any, ParamSpec

import matplotlib.style
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Polygon

from calcseal import Quantity, unrecorded
from calcseal.toolkit import display_unit, system_of, unit_label

INK = "#1a1a1a"
ACCENT = "#1f4e79"
GREY = "#777777"
FILL = "#dde3ea"

_SETTINGS = {
    "font.family": "STIXGeneral",
    "font.size": 9.5,
    "mathtext.fontset": "stix",
    "axes.edgecolor": INK,
    "axes.linewidth": 0.6,
    "axes.spines.right": False,
    "axes.spines.top": False,
    "grid.color": "#dddddd",
    "grid.linewidth": 0.4,
    "legend.fontsize": 9,
    "legend.frameon": False,
    "lines.color": INK,
    "lines.linewidth": 0.8,
    "patch.linewidth": 0.8,
    "text.color": INK,
    "xtick.major.width": 0.6,
    "ytick.major.width": 0.6,
}

P = ParamSpec("P")


def drawing(function: Callable[P, Figure]) -> Callable[P, Figure]:
    @wraps(function)
    def draw(*args: P.args, **kwargs: P.kwargs) -> Figure:
        with unrecorded(), matplotlib.style.context(["default", _SETTINGS]):
            figure = function(*args, **kwargs)
            _settle(figure)
        return figure

    return draw


def _settle(figure: Figure) -> None:
    """Lay the figure out while the style is in force, and keep it so."""
    figure.draw_without_rendering()
    figure.set_layout_engine("none")
    for axes in figure.axes:
        axes.tick_params(labelfontfamily=_SETTINGS["font.family"])


def sheet(width: float, height: float, **options: Any) -> tuple[Figure, Any]:
    """A figure with one set of axes; sizes are in millimetres."""
    figure = Figure(figsize=(width / 25.4, height / 25.4), layout="constrained")
    return figure, figure.add_subplot(**options)


def chart(x_label: str, y_label: str) -> tuple[Figure, Axes]:
    figure, axes = sheet(135, 68, xlabel=x_label, ylabel=y_label, axisbelow=True)
    axes.grid(True)
    return figure, axes


def sketch(width: float, height: float) -> tuple[Figure, Axes]:
    figure, axes = sheet(width, height)
    axes.set_aspect("equal")
    axes.set_axis_off()
    return figure, axes


def shown(quantity: Quantity, like: Quantity | None = None) -> Quantity:
    """In the usual unit of its kind, in the system of `like`. Small loads take N or lbf."""
    unit = display_unit(quantity.units, system_of((quantity if like is None else like).units))
    result = quantity.to(unit)
    smaller = {"kN": "N", "kip": "lbf"}.get(unit_label(unit))
    return result.to(smaller) if smaller and np.max(abs(result.magnitude)) < 1 else result


def unit_of(quantity: Quantity) -> str:
    return unit_label(quantity.units)


def text_of(quantity: Quantity) -> str:
    number = np.format_float_positional(quantity.magnitude, 4, fractional=False, trim="-")
    return f"{number} {unit_of(quantity)}".strip()


def plain(text: Any) -> str:
    """A user's name for something, which matplotlib must not read as mathematics."""
    return str(text).replace("$", r"\$")


def arrow(axes: Axes, tail: Any, head: Any, style: str = "-|>", width: float = 1.1) -> None:
    look = {"arrowstyle": style, "color": INK, "lw": width, "shrinkA": 0, "shrinkB": 0, "mutation_scale": 9}
    axes.annotate("", tuple(head), tuple(tail), arrowprops=look, annotation_clip=False)
    axes.update_datalim([tail, head])


def dimension(axes: Axes, start: Any, end: Any, text: str) -> None:
    """A dimension line, with its text below it or, if it is upright, to its left."""
    arrow(axes, start, end, "<|-|>", 0.5)
    middle = tuple((np.array(start) + end) / 2)
    upright = start[0] == end[0]
    place = {"ha": "right", "va": "center", "rotation": 90} if upright else {"ha": "center", "va": "top"}
    axes.annotate(text, middle, (-2, 0) if upright else (0, -3), textcoords="offset points", **place)


def notes(axes: Axes, lines: list[str]) -> None:
    """Lines of text to the right of a sketch."""
    axes.annotate(
        "\n".join(lines), (1, 0.5), (26, 0), "axes fraction", "offset points", va="center", linespacing=1.5
    )


class Pen:
    """Draws the symbol of a support at a point. Its own y axis runs from the ground towards that point."""

    def __init__(self, axes: Axes, origin: Any, up: Any, size: float) -> None:
        self._axes = axes
        self._origin = np.array(origin)
        self._basis = size * np.array([[up[1], -up[0]], up])

    def _at(self, points: Any) -> Any:
        return self._origin + np.array(points) @ self._basis

    def line(self, points: Any, width: float = 0.8) -> None:
        self._axes.plot(*self._at(points).T, color=INK, lw=width, solid_capstyle="butt")

    def ground(self, level: float, across: float = 0.0) -> None:
        self.line([(across - 1, level), (across + 1, level)])
        for x in across + np.linspace(-0.7, 1, 6):
            self.line([(x, level), (x - 0.3, level - 0.35)], 0.5)

    def rollers(self, level: float) -> None:
        for x in -0.4, 0.4:
            self._axes.add_patch(Circle(self._at((x, level - 0.18)), 0.18 * self._size, fc="white", ec=INK))
        self.ground(level - 0.36)

    def pin(self, rolls: bool) -> None:
        self._axes.add_patch(Polygon(self._at([(0, 0), (-0.6, -1), (0.6, -1)]), fc="white", ec=INK))
        (self.rollers if rolls else self.ground)(-1)
        self._axes.plot(*self._origin, "o", ms=3.5, mfc="white", mec=INK, zorder=5)

    def spring(self, length: float) -> None:
        zigzag = [(0.35 * (-1) ** i, -y * length) for i, y in enumerate(np.linspace(0.25, 0.75, 6))]
        self.line([(0, 0), (0, -0.2 * length), *zigzag, (0, -0.8 * length), (0, -length)])
        self.ground(-length)

    def coil(self) -> None:
        turn = np.linspace(0, 1, 80)
        angle = 4.5 * np.pi * turn
        self.line([*(0.85 * turn * [np.cos(angle), -np.sin(angle)]).T, (0, -1.5)], 0.7)
        self.ground(-1.5)

    @property
    def _size(self) -> float:
        return float(np.hypot(*self._basis[1]))

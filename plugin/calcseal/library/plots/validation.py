"""Cases for the figures. Each reads a value back from what was drawn."""

from typing import Any

import numpy as np

from calcseal import u
from calcseal.library import beams, plots, sections, stability, trusses
from calcseal.library.validation.sources import KARAMI_DATA, worked
from calcseal.library.validation.trusses import bracket

_STEEL = 200 * u.GPa, 250 * u.MPa
_TUBE = 62.11 * u.kip, 0.75 * u.inch


def _axes(name: str, *args: Any, **options: Any) -> Any:
    return getattr(plots, name)(*args, **options).axes[0]


def _read(line: Any, x: float) -> float:
    return float(np.interp(x, *line.get_data()))


def _marked(axes: Any, gid: str) -> Any:
    return next(line for line in axes.lines if line.get_gid() == gid)


def _top_of_tee() -> Any:
    axes = _axes("section", sections.tee(150 * u.mm, 200 * u.mm, 50 * u.mm, 50 * u.mm))
    return axes.patches[0].get_path().vertices[:, 1].max() * u.m


def _cantilever_at_mid_height() -> float:
    axes = _axes("column", stability.buckle(200 * u.GPa, 1e6 * u.mm**4, 2 * u.m, "fixed", "free"))
    sway, height = _marked(axes, "buckled-shape").get_data()
    return float(np.interp(0.5, height, sway) / sway[-1])


def _length_of_critical_member() -> Any:
    axes = _axes("truss", trusses.safety(bracket(), {"B": (0 * u.kN, -1 * u.kN)}, 250 * u.MPa))
    return np.hypot(*np.ptp(_marked(axes, "critical-member").get_xydata(), axis=0)) * u.m


def _moment_at_quarter_span() -> Any:
    axes = plots.beam(beams.simple_uniform(10 * u.kN / u.m, 8 * u.m), ["moment"]).axes[1]
    return _read(_marked(axes, "moment-greatest"), 2) * u.kN * u.m


# fmt: off
CASES = [
    worked("10 × 2 × 6/2")(
        "plots.beam", "Moment at a quarter of the span", "60 kN*m", _moment_at_quarter_span),
    worked("200 − (175 + 75)/2")("plots.section", "Top of a tee above its centroid", "75 mm", _top_of_tee),
    worked("1 − cos 45°")("plots.column", "Cantilever at mid-height", 0.29289, _cantilever_at_mid_height),
    worked("π² × 200000/150²")(
        "plots.column_curve", "Curve at KL/r = 150", "87.730 MPa",
        lambda: _read(_axes("column_curve", *_STEEL).lines[1], 150) * u.MPa),
    worked("250/(1 + 1)")(
        "plots.secant_family", "Stub with ec/r² = 1", "125 MPa",
        lambda: _read(_axes("secant_family", *_STEEL, ratios=[1]).lines[1], 0) * u.MPa),
    KARAMI_DATA("plots.load_deflection", "Example 10: load at a sway of 0.939 in", "31.06 kip",
                lambda: _read(_axes("load_deflection", *_TUBE).lines[1], 0.939) * u.kip),
    worked("BC, 3√2 m long, buckles first")(
        "plots.truss", "Marked member of the bracket", "4.2426 m", _length_of_critical_member),
    worked("AB takes the whole load, and buckles at 5370.4 N")(
        "plots.buckling_polar", "Bracket loaded at 0°", "5.3704 kN",
        lambda: _read(_axes("buckling_polar", bracket(), "B").lines[0], 0) * u.kN),
]
# fmt: on

"""Cases for the sketches. Each measures what was drawn."""

from typing import Any

import numpy as np

from calcseal import u
from calcseal.library import beams, sections, shapes, sketches
from calcseal.library.validation.sources import worked
from calcseal.sketch import Sketch, Views


def _outline(views: Views) -> Any:
    """Its left, bottom, right and top."""
    return views.to_matplotlib().axes[0].patches[0].get_path().get_extents().extents * u.m


def _top_of_tee() -> Any:
    return _outline(sketches.section(sections.tee(150 * u.mm, 200 * u.mm, 50 * u.mm, 50 * u.mm)))[3]


def _right_of_turned_section() -> Any:
    sketch = Sketch()
    sketches.profile(sketch, shapes.lookup("IPE 300"), at=(1 * u.m, 0), turned=True)
    return _outline(sketch)[2]


def _share_of_peak_at_quarter_span() -> float:
    views = sketches.beam(beams.simple_uniform(10 * u.kN / u.m, 8 * u.m), ["moment"])
    curve = next(line for line in views.to_matplotlib().axes[1].lines if line.get_label() == "_curve")
    x, y = curve.get_xydata().T  # type: ignore[union-attr]
    return float(np.interp(2, x, y) / y.min())


CASES = [
    worked("(10 × 2 × 6/2)/(10 × 8²/8)")(
        "sketches.beam",
        "Moment at a quarter of the span, over its peak",
        0.75,
        _share_of_peak_at_quarter_span,
    ),
    worked("200 − (175 + 75)/2")("sketches.section", "Top of a tee above its centroid", "75 mm", _top_of_tee),
    worked("1000 + 300/2")(
        "sketches.profile", "Flange of a turned IPE 300", "1150 mm", _right_of_turned_section
    ),
]

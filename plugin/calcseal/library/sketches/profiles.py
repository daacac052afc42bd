"""The sketch of a section, built from dimensions or taken from a table."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from calcseal import InputError, Length, Quantity, u, unrecorded
from calcseal.library import sections, shapes
from calcseal.library._internal.outlines import Region, bounds
from calcseal.library.shapes.outline import outline
from calcseal.sketch import Sketch
from calcseal.toolkit import system_of

AnySection = sections.Section | shapes.Section


def regions_of(section: AnySection) -> tuple[Region, ...]:
    if not isinstance(section, AnySection):
        raise InputError(f"section is {section!r}; expected one from sections or from shapes.")
    return section.outline if isinstance(section, sections.Section) else (outline(section),)


def thicknesses_of(section: AnySection) -> list[tuple[str, Length]]:
    if isinstance(section, sections.Section):
        return list(section.thicknesses)
    return [(name, getattr(section, name)) for name in ("t_f", "t_w", "t") if hasattr(section, name)]


def unit_for(section: AnySection) -> Any:
    return u.inch if system_of(section.A.units) == "US" else u.mm


def profile(sketch: Sketch, section: AnySection, at: Sequence[Any] = (0, 0), turned: bool = False) -> None:
    """Draw a section in a sketch, with its centroid `at` a point, and `turned` a quarter anticlockwise."""
    if not isinstance(sketch, Sketch):
        raise InputError(f"sketch is {sketch!r}; expected a Sketch.")
    material = "steel" if isinstance(section, shapes.Section) else "plain"
    with unrecorded():
        for region in regions_of(section):
            placed = region.placed(0, 0, mirrored=False, turned=turned)
            edge, hole = (
                Quantity(np.array(loop), "m") if loop else None for loop in (placed.edge, placed.hole)
            )
            if region.solid:
                sketch.polygon(edge, material=material, hole=hole, at=at)
            else:
                sketch.line(Quantity(np.array([*placed.edge, placed.edge[0]]), "m"), style="dashed", at=at)


def dimensioned(sketch: Sketch, section: AnySection) -> None:
    """Draw a section about its centroid, with its width and its depth."""
    profile(sketch, section)
    left, bottom, right, top = (Quantity(x, "m").to(unit_for(section)) for x in bounds(regions_of(section)))
    sketch.dimension((left, bottom), (right, bottom), side="below")
    sketch.dimension((left, bottom), (left, top), side="left")


def section(section: AnySection) -> Sketch:
    """A section to scale, with its name, its width, its depth and its thicknesses."""
    regions = regions_of(section)
    sketch = Sketch(getattr(section, "name", ""), width="24 mm", height="20 mm")
    with unrecorded():
        dimensioned(sketch, section)
        unit = unit_for(section)
        for name, thickness in thicknesses_of(section):
            x, y = _face(regions, name, thickness.m_as("m"))
            sketch.note(f"{name} = {{}}", (x * u.m, y * u.m), side="right", value=thickness.to(unit))
    return sketch


def _face(regions: Sequence[Region], name: str, thickness: float) -> tuple[float, float]:
    """Where a note points: at the tip of the top flange, or else at the right-hand face at mid-depth."""
    _, bottom, _, top = bounds(regions)
    y = top - thickness / 2 if name == "t_f" else (bottom + top) / 2
    edges = [edge for region in regions for edge in pairwise([*region.edge, region.edge[0]])]
    faces = [x1 + (x2 - x1) * (y - y1) / (y2 - y1) for (x1, y1), (x2, y2) in edges if (y1 > y) != (y2 > y)]
    return max(faces, default=0.0), y

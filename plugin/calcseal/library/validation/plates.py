"""Cases for plates and boxes."""

from dataclasses import replace
from functools import partial

from calcseal import pi, u
from calcseal.library import plates
from calcseal.library.validation.sources import RECITATION, Source, worked

m, mm, GPa = u.m, u.mm, u.GPa
_BOX = 70 * GPa, 2 * mm, 100 * mm, 50 * mm, 0.3
_STRIPS = Source("Finite-strip analysis with cufsm-rs-py", tolerance=0.002)
_LEVY = Source("Exact solution of the plate equation, for ν = 0.3", tolerance=0.002)
_CHART = replace(RECITATION, tolerance=0.01)


# fmt: off
CASES = [
    _CHART("plates.box_coefficient", "b₂/b₁ = 0.5, read from a chart", 5.2,
           lambda: plates.box_coefficient(0.5)),
    RECITATION("plates.box_local_load", "Local load over π²E, with k₁ = 5.2", "0.114 mm^2",
               lambda: plates.box_local_load(5.2, *_BOX) / (pi**2 * _BOX[0])),
    RECITATION("plates.box_column", "Transition length", "1.6 m",
               lambda: plates.box_column(*_BOX, 1 * m).L_t),
    _STRIPS("plates.box_coefficient", "b₂/b₁ = 1", 3.995, lambda: plates.box_coefficient(1)),
    _STRIPS("plates.box_coefficient", "b₂/b₁ = 0.5", 5.152, lambda: plates.box_coefficient(0.5)),
    *(_LEVY("plates.long_plate_coefficient", f"Edges {edges}", k,
            partial(plates.long_plate_coefficient, edges))
      for edges, k in {"SS": 4.000, "CC": 6.971, "CS": 5.410, "SF": 0.426, "CF": 1.280}.items()),
    worked("70000 × 2³/10.92")(
        "plates.flexural_rigidity", "Aluminium of 2 mm", "51.282 N*m",
        lambda: plates.flexural_rigidity(70 * GPa, 2 * mm, 0.3)),
    worked("4π² × 51282/(2 × 100²)")(
        "plates.critical_stress", "Simply supported plate 100 × 2 mm", "101.23 MPa",
        lambda: plates.critical_stress(4, 70 * GPa, 2 * mm, 100 * mm, 0.3)),
    worked("5.2 × 0.5²")(
        "plates.adjacent_coefficient", "Narrow wall of the box", 1.3,
        lambda: plates.adjacent_coefficient(5.2, 100 * mm, 50 * mm)),
]
# fmt: on

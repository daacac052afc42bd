"""Cases for allowable-stress design."""

from functools import partial

from calcseal import u
from calcseal.library import allowable
from calcseal.library.validation.sources import Source, worked

inch, kip, ksi = u.inch, u.kip, u.ksi
_BAR = 4 * inch**2, 4 / 3 * inch**4, 1 * inch
_BEER = Source(
    "Mechanics of Materials, Concept Application 10.4 by the interaction method, quoted at holooly.com",
    "second-hand",
    0.002,
)


# fmt: off
CASES = [
    _BEER("allowable.interaction", "Largest load on a 2 in bar, 0.8 in off centre", "26.7 kip",
          lambda: kip / allowable.interaction(1 * kip, 0.8 * kip * inch, *_BAR, 19.99 * ksi, 24 * ksi)),
    worked("C_c = 126.10; 24.680/1.9005")(
        "allowable.steel", "36 ksi steel at KL/r = 100", "12.98 ksi",
        lambda: allowable.steel(29e3 * ksi, 36 * ksi, 100).sigma_all),
    worked("π² × 29000/(1.92 × 150²)")(
        "allowable.steel", "36 ksi steel at KL/r = 150", "6.6254 ksi",
        lambda: allowable.steel(29e3 * ksi, 36 * ksi, 150).sigma_all),
    worked("20/4 + 16/1.3333")(
        "allowable.combined_stress", "2 in bar, 20 kip at 0.8 in", "17 ksi",
        lambda: allowable.combined_stress(20 * kip, 16 * kip * inch, *_BAR)),
]
# fmt: on

_ALUMINIUM = {
    ("6061-T6", 50): ("13.9 ksi", "95.6 MPa"),
    ("6061-T6", 100): ("5.1 ksi", "35.1 MPa"),
    ("2014-T6", 50): ("19.2 ksi", "132.75 MPa"),
    ("2014-T6", 100): ("5.4 ksi", "37.2 MPa"),
}
CASES += [
    Source("The textbook formulas for aluminium, evaluated directly")(
        "allowable.aluminium",
        f"{alloy} at KL/r = {slenderness}",
        stress,
        partial(allowable.aluminium, alloy, slenderness, units=stress.split()[1]),
    )
    for (alloy, slenderness), stresses in _ALUMINIUM.items()
    for stress in stresses
]

"""Cases for the ideal column."""

from calcseal import u
from calcseal.library import columns
from calcseal.library.validation.sources import KARAMI_DATA, UNIFIED, worked

m, mm, inch, ft, psi, ksi, MPa, GPa = u.m, u.mm, u.inch, u.ft, u.psi, u.ksi, u.MPa, u.GPa

_WOOD, _CRUSHING = 1.4e6 * psi, 4800 * psi
_A, _I, _R, _L = 0.0625 * inch**2, 0.25**4 / 12 * inch**4, 0.25 / 12**0.5 * inch, 48 * inch


def _w6x15() -> columns.TwoAxes:
    return columns.governing_axis(29e3 * ksi, 29.1 * inch**4, 9.32 * inch**4, 24 * ft, 12 * ft, 0.5, 0.7)


# fmt: off
CASES = [
    UNIFIED("columns.euler_load", "Pointer: critical load", "1.96 lbf",
            lambda: columns.euler_load(_WOOD, _I, _L)),
    UNIFIED("columns.squash_load", "Pointer: squash load", "300 lbf",
            lambda: columns.squash_load(_A, _CRUSHING)),
    UNIFIED("columns.transition_length", "Pointer: transition length", "3.87 in",
            lambda: columns.transition_length(_WOOD, _CRUSHING, _R)),
    UNIFIED("columns.failure_load", "Pointer: buckling governs", "1.96 lbf",
            lambda: columns.failure_load(_WOOD, _CRUSHING, _A, _I, _L).P_f),
    UNIFIED("columns.failure_load", "Pointer cut to 2 in: crushing governs", "300 lbf",
            lambda: columns.failure_load(_WOOD, _CRUSHING, _A, _I, 2 * inch).P_f),
    KARAMI_DATA("columns.euler_load", "Example 10: fixed-free tube", "62.1 kip",
                lambda: columns.euler_load(29e3 * ksi, 8 * inch**4, 8 * ft, K=2)),
    KARAMI_DATA("columns.slenderness", "Example 3: WT6×36", 145.9,
                lambda: columns.slenderness(18 * ft, 1.48 * inch)),
    KARAMI_DATA("columns.euler_stress", "Example 2: timber tee", "14.85 MPa",
                lambda: columns.euler_stress(13 * GPa, 92.95)),
    KARAMI_DATA("columns.governing_axis", "Example 9: strong axis", "401.7 kip", lambda: _w6x15().P_cr_x),
    KARAMI_DATA("columns.governing_axis", "Example 9: weak axis governs", "262.5 kip", lambda: _w6x15().P_cr),
    worked("9 × π² × 200/4")(
        "columns.mode_load", "Third mode, EI = 200 kN·m², 2 m", "4441.3 kN",
        lambda: columns.mode_load(200 * GPa, 1e6 * mm**4, 2 * m, 3)),
    worked("sin 60°")(
        "columns.mode_shape", "Second mode at L/6", 0.86603, lambda: columns.mode_shape(0.5 * m, 3 * m, 2)),
    worked("a quarter of a sine wave")(
        "columns.effective_length_factor", "Fixed and free", 2,
        lambda: columns.effective_length_factor("fixed", "free")),
    worked("c = 1/K²")("columns.fixity", "Fixed ends", 4, lambda: columns.fixity(0.5)),
    worked("c = 1/K²")(
        "columns.factor_from_fixity", "Practical fixed ends", 0.70711, lambda: columns.factor_from_fixity(2)),
    worked("π √800")(
        "columns.transition_slenderness", "Steel of 250 MPa", 88.858,
        lambda: columns.transition_slenderness(200 * GPa, 250 * MPa)),
    worked("the lesser of 20 π² and 250")(
        "columns.failure_stress", "Steel at KL/r = 100", "197.39 MPa",
        lambda: columns.failure_stress(200 * GPa, 250 * MPa, 100)),
]
# fmt: on

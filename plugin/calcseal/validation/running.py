"""Running validation cases, for the record."""

import math
from collections.abc import Collection

from calcseal.authoring.formulas import unrecorded
from calcseal.record import Validation, Value
from calcseal.units import Quantity
from calcseal.units.display import unit_text
from calcseal.units.reading.quantities import reading_own_text
from calcseal.validation.case import Case
from calcseal.validation.finding import all_cases, cases_for

_FIGURES = 10
"""Kept of a result. The rest differ between machines, and would change the digest of a package."""


def run_cases(functions: Collection[str] | None = None) -> list[Validation]:
    """Run the cases of these functions, such as "columns.euler_load", or else all of them."""
    with unrecorded():
        if functions is None:
            return [run_case(case) for case in all_cases()]
        return [
            run_case(case) for case in cases_for([functions] if isinstance(functions, str) else functions)
        ]


@reading_own_text()
def run_case(case: Case) -> Validation:
    reference = Quantity(case.reference)
    unit = unit_text(reference.units)
    expected = _rounded(reference.magnitude)
    difference = None
    try:
        found = _rounded(_magnitude(case.compute(), reference))
    except Exception as error:  # A case that raises is a failed case, and the others still run.
        result = Value(text=f"{type(error).__name__}: {error}")
    else:
        result = Value(found, unit)
        if math.isfinite(found):
            difference = (found - expected) / (abs(expected) or 1)
    return Validation(
        functions=list(case.functions),
        title=case.title,
        source=case.source,
        basis=case.basis,
        reference=Value(expected, unit, exact=expected == float(f"{expected:.7g}") or None),
        result=result,
        difference=difference,
        tolerance=case.tolerance,
        passed=difference is not None and abs(difference) <= case.tolerance,
    )


def _magnitude(result: object, reference: Quantity) -> float:
    """A bare number is not taken to be in the unit of the reference."""
    return Quantity(result).m_as(reference.units)


def _rounded(number: float) -> float:
    return float(f"{number:.{_FIGURES}g}")

"""Finding and running the library's validation cases.

Cases stand beside what they test, in lists named `CASES`. A package keeps them in its own `validation`, which
is a file or a folder. A single module keeps them under its own name in the `validation` folder beside it, so
this folder also has those of `columns`, `plates` and the rest.
"""

import math
import pkgutil
from collections.abc import Collection, Iterable
from importlib import import_module
from importlib.util import find_spec

from calcseal import Quantity, library, unrecorded
from calcseal.library._internal.moved import keep_old_paths
from calcseal.library.validation.case import Case
from calcseal.record import Validation, Value
from calcseal.units.display import unit_text
from calcseal.units.reading.quantities import reading_own_text

__all__ = ["Case", "all_cases", "run_cases"]

_BASES = ("published", "second-hand", "computed")
_FIGURES = 10
"""Kept of a result. The rest differ between machines, and would change the digest of a package."""

keep_old_paths()


def all_cases() -> list[Case]:
    """Published cases first, then second-hand ones, then computed ones."""
    return _cases_of_parts(part.name for part in pkgutil.iter_modules(library.__path__))


def run_cases(functions: Collection[str] | None = None) -> list[Validation]:
    """Run the cases of these functions, such as "columns.euler_load", or else all of them."""
    with unrecorded():
        if functions is None:
            return [run_case(case) for case in all_cases()]
        wanted = {functions} if isinstance(functions, str) else set(functions)
        cases = _cases_of_parts(function.partition(".")[0] for function in wanted)
        return [run_case(case) for case in cases if wanted.intersection(case.functions)]


def cases_of(subject: str) -> list[Case]:
    """The cases that stand beside the module or package with this full name. Only they are imported."""
    found = find_spec(subject)
    if found is None:
        return []
    if found.submodule_search_locations is None:
        parent, _, name = subject.rpartition(".")
        return _cases_in(f"{parent}.validation.{name}")
    return _cases_in(f"{subject}.validation")


@reading_own_text()
def _cases_in(name: str) -> list[Case]:
    """The cases of a module, and of every module under it if it is a package."""
    if find_spec(name) is None:
        return []
    module = import_module(name)
    cases = list(getattr(module, "CASES", ()))
    for inner in pkgutil.iter_modules(getattr(module, "__path__", []), f"{name}."):
        cases += _cases_in(inner.name)
    return cases


def _cases_of_parts(parts: Iterable[str]) -> list[Case]:
    """A part is a module or package directly under the library, such as "columns" or "aisc360"."""
    cases = [case for part in sorted(set(parts)) for case in cases_of(f"{library.__name__}.{part}")]
    return sorted(cases, key=lambda case: _BASES.index(case.basis))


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

"""Finding the libraries' validation cases.

Cases stand beside what they test, in lists named `CASES`. A package keeps them in its own `validation`, which
is a file or a folder. A single module keeps them under its own name in the `validation` folder beside it.
"""

import pkgutil
from collections.abc import Collection, Iterable
from importlib import import_module
from importlib.util import find_spec
from typing import NoReturn

from calcseal.libraries import full_name, libraries, library_of
from calcseal.units.reading.quantities import reading_own_text
from calcseal.validation.case import Case

_BASES = ("published", "second-hand", "computed")


def all_cases() -> list[Case]:
    """Of every library. Published cases come first, then second-hand ones, then computed ones."""
    return _in_order(case for top in libraries() for case in _of_library(top, None, (top,)))


def cases_for(functions: Collection[str]) -> list[Case]:
    """Of these functions, as the record names them. Only the cases of their parts are imported."""
    cases = []
    for top in libraries():
        used = sorted(name for name in functions if library_of(full_name(name)) == top)
        parts = {full_name(name).removeprefix(f"{top}.").partition(".")[0] for name in used}
        cases += _of_library(top, parts, tuple(used)) if used else []
    return _in_order(case for case in cases if not set(functions).isdisjoint(case.functions))


def cases_of(subject: str) -> list[Case]:
    """The cases that stand beside the module or package with this full name."""
    found = find_spec(subject)
    if found is None:
        return []
    if found.submodule_search_locations is None:
        parent, _, name = subject.rpartition(".")
        return _cases_in(f"{parent}.validation.{name}")
    return _cases_in(f"{subject}.validation")


def _of_library(top: str, parts: set[str] | None, used: tuple[str, ...]) -> list[Case]:
    """Cases that cannot be loaded are a failed case of the functions `used`, and are never passed over."""
    try:
        with reading_own_text():
            module = import_module(top)
        present = {part.name for part in pkgutil.iter_modules(getattr(module, "__path__", []))}
        present.discard("validation")
        is_whole = parts is None or not parts <= present
        cases = [
            case
            for part in sorted(parts if parts and not is_whole else present)
            for case in cases_of(f"{top}.{part}")
        ]
        return [*getattr(module, "CASES", ()), *cases, *_cases_in(f"{top}.validation", is_whole=is_whole)]
    except Exception as error:
        return [_unloaded(top, used, error)]


@reading_own_text()
def _cases_in(name: str, *, is_whole: bool = True) -> list[Case]:
    """The cases of a module, with those of every module under it if `is_whole`."""
    try:
        module = import_module(name)
    except ModuleNotFoundError as error:
        if f"{name}.".startswith(f"{error.name}."):
            return []
        raise
    cases = list(getattr(module, "CASES", ()))
    if stray := [case for case in cases if not isinstance(case, Case)]:
        raise TypeError(f"{name}.CASES holds {stray[0]!r}; each must be a calcseal.toolkit.Case.")
    for inner in pkgutil.iter_modules(getattr(module, "__path__", []) if is_whole else [], f"{name}."):
        cases += _cases_in(inner.name)
    return cases


def _unloaded(top: str, used: tuple[str, ...], error: Exception) -> Case:
    def fail() -> NoReturn:
        raise error

    title = "Loading the library's validation cases"
    return Case(functions=used, title=title, source=top, basis="computed", reference=0, compute=fail)


def _in_order(cases: Iterable[Case]) -> list[Case]:
    once = {id(case): case for case in cases}
    return sorted(once.values(), key=lambda case: _BASES.index(case.basis))

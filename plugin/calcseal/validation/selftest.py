"""`calcseal selftest`: run every validation case and print it beside its reference."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from calcseal import __version__
from calcseal.record import Validation, Value
from calcseal.units.display import pretty_unit
from calcseal.validation.running import run_cases

_HEADINGS = {
    "published": "Published values",
    "second-hand": "Published values, quoted at second hand",
    "computed": "Computed values: worked out independently of the library, and not published",
}
_ROW = "  {:<6}{:>20}{:>20}{:>12}{:>11}  {}"


def selftest() -> int:
    """The exit status: 0 if every case passes, otherwise 1."""
    cases = run_cases()
    failed = sum(not case.passed for case in cases)
    print(f"calcseal {__version__}: validation of the library")
    for basis, group in groupby(cases, key=lambda case: case.basis):
        print("", _HEADINGS[basis], *_table(list(group)), sep="\n")
    print(
        f"\n{len(cases) - failed} of {len(cases)} cases passed" + (f"; {failed} FAILED." if failed else ".")
    )
    return 1 if failed or not cases else 0


def _table(cases: Sequence[Validation]) -> Iterator[str]:
    yield _ROW.format("", "Reference", "Result", "Difference", "Tolerance", "Case")
    for source in dict.fromkeys(case.source for case in cases):
        yield f" Source: {source}"
        for case in cases:
            if case.source == source:
                yield _row(case)


def _row(case: Validation) -> str:
    verdict = "PASS" if case.passed else "FAIL"
    difference = "" if case.difference is None else f"{round(case.difference, 5) + 0:+.3%}"
    title = f"{case.title} ({', '.join(case.functions)})"
    tolerance = f"{100 * case.tolerance:.2g}%"
    return _ROW.format(verdict, _text(case.reference), _text(case.result), difference, tolerance, title)


def _text(value: Value) -> str:
    return value.text or f"{value.magnitude:.6g} {pretty_unit(value.unit or '')}".rstrip()

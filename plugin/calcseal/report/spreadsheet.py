"""The results as CSV, one row for each calc or case."""

import csv
import io
import math
import re
from collections import Counter
from typing import Literal

from calcseal.record import Calc, Equation, Input, Package, Sizing, Value
from calcseal.record.verdict import unanswered
from calcseal.report.compose.labels import check_title
from calcseal.units.display import pretty_unit, system_of
from calcseal.units.scale import scale

_HEADINGS = ["Calc", "Case", "Status", "Governing check", "Utilization"]
_MONTHS = "jan|feb|m[aä]r|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz]"
_NOT_KEPT_AS_TEXT = re.compile(
    rf"""[=+\-@＝＋－＠'#]                        # a formula, an error value, or our own guard
    | [\s(.,$€£¥]*\d[\d\s.,:/%()$€£¥+-]*(e[+-]?\d+|[ap]m|\s[ap])?$    # a number, a date or a time
    | (\d+[\s./-]*)?({_MONTHS})[a-z]*[\s.,/-]*\d[\d\s.,/-]*$ | \d+[\s./-]*({_MONTHS})[a-z]*$
    | (true|false)$""",
    re.IGNORECASE | re.VERBOSE,
)

_Column = tuple[str, str]
"""A name and a unit."""


def render_csv(package: Package, decimal_mark: Literal[".", ","] | None = None) -> bytes:
    """UTF-8 with a byte-order mark, as Excel needs it. With a decimal comma, semicolons part the cells."""
    units: dict[object, str] = {}
    values = [_values(calc, units) for calc in package.calcs]
    columns = list(dict.fromkeys(column for row in values for column in row))
    mark = decimal_mark or "."
    text = io.StringIO()
    writer = csv.writer(text, delimiter=";" if mark == "," else ",")
    headings = [f"{name} [{pretty_unit(unit)}]" if unit else name for name, unit in columns]
    writer.writerow(_HEADINGS + [_text(heading) for heading in headings])
    for calc, row in zip(package.calcs, values, strict=True):
        writer.writerow(_summary(calc, mark) + [_cell(row.get(column), mark) for column in columns])
    # What did not run is listed too: a sheet of passes must not hide it.
    gaps = [(problem.file or "", "error", problem.message) for problem in package.problems]
    gaps += [(_place(gap.id, gap.line), "not run", gap.reason) for gap in package.omitted]
    gaps += [(_place(point.calc, point.line), "open point", point.text) for point in unanswered(package)]
    gaps += [(case.title, "failed", "Validation case") for case in package.validation if not case.passed]
    for title, status, reason in gaps:
        writer.writerow([_text(title), "", status, _text(reason), "", *[""] * len(columns)])
    return text.getvalue().encode("utf-8-sig", errors="replace")


def _place(sheet: str, line: int | None) -> str:
    return sheet if line is None else f"{sheet}, line {line}"


def _summary(calc: Calc, mark: str) -> list[str]:
    check = calc.governing
    label, utilization = "", ""
    if calc.problem:  # the checks that ran before it stopped need not hold the governing one
        label = calc.problem.message
    elif check:
        number = next(n for n, other in enumerate(calc.checks, 1) if other is check)
        label = check_title(check) or f"Check {number}"
        utilization = "" if check.utilization is None else _number(check.utilization, mark)
    return [_text(calc.title), _text(calc.case or ""), calc.status, _text(label), utilization]


def _values(calc: Calc, units: dict[object, str]) -> dict[_Column, Value]:
    """The calc's own inputs and results. A name that is assigned again gets a further column."""
    values = {}
    seen: Counter[str] = Counter()
    for step in calc.steps:
        if isinstance(step, Input | Equation | Sizing) and step.depth == 0 and step.name:
            value = step.value
            if value.shape is None and (value.label or value.label is None):
                seen[step.name] += 1
                name = step.name if seen[step.name] == 1 else f"{step.name} ({seen[step.name]})"
                if value.unit and isinstance(value.magnitude, int | float):
                    kind = calc.family, name, scale(value.unit).dimension, system_of(value.unit)
                    value = _converted(value.magnitude, value.unit, units.setdefault(kind, value.unit))
                values[name, value.unit or ""] = value
    return values


def _converted(magnitude: float, unit: str, target: str) -> Value:
    """The cases of one calc share a column, though a large result prints in a larger unit."""
    if unit == target:
        return Value(magnitude, unit)
    old, new = scale(unit), scale(target)
    return Value((magnitude * old.factor + old.offset - new.offset) / new.factor, target)


def _cell(value: Value | None, mark: str) -> str:
    if value is None:
        return ""
    if value.truth is not None:
        return "TRUE" if value.truth else "FALSE"
    if isinstance(value.magnitude, int | float):
        return _number(value.magnitude, mark)
    if value.complex:
        return _text(f"{value.complex[0]!r}{value.complex[1]:+}j".replace(".", mark))
    return _text(value.text or value.label or "")


def _number(number: float, mark: str) -> str:
    if isinstance(number, int) or not math.isfinite(number):
        return str(number) if isinstance(number, int) else _text(str(number))
    return f"{number:.15g}".replace(".", mark)


def _text(text: str) -> str:
    """An apostrophe goes before whatever a spreadsheet would run, or turn into a number or a date.

    The other way to keep text, ="007", is itself a formula. A spreadsheet set to another delimiter splits
    a cell at a comma or a semicolon, so a formula after one of those is guarded too.
    """
    text = " ".join("".join(c if c.isprintable() else " " for c in text).split())
    text = re.sub(r'([,;])(?="*[=+@-])', r"\1 ", text)
    return f"'{text}" if _NOT_KEPT_AS_TEXT.match(text.lstrip('"')) else text

"""Finding the values that must print in one unit, because a comparison sets them against each other."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from calcseal.capture.model.entries import Entry, Trace
from calcseal.capture.model.sites import Node
from calcseal.capture.model.values import to_value
from calcseal.capture.to_record.display_units import Display, Family, is_like, measured, unit_to_follow
from calcseal.capture.to_record.widths import LINE_LOAD
from calcseal.record import COMPARISONS
from calcseal.units.display import is_per_width


def find_families(entries: Iterable[Entry], display: Display) -> dict[Entry, Family]:
    """The family of each value that has one. A value that is in several comparisons goes with its first."""
    families: dict[Entry, Family] = {}
    for entry in entries:
        if entry.kind in ("check", "branch") and entry.trace is not None and entry.node is not None:
            for node in _comparisons(entry.node):
                _gather(node, entry.trace, families, display)
    return families


def _comparisons(node: Node) -> Iterable[Node]:
    if node.op in COMPARISONS:
        return (node,)
    return [found for child in node.children for found in _comparisons(child)]


@dataclass(slots=True)
class _Term:
    """A side of a comparison, or a value of its kind and about its size that went into it."""

    node: Node
    trace: Trace
    value: Any


def _gather(comparison: Node, trace: Trace, families: dict[Entry, Family], display: Display) -> None:
    """Go back from both sides, a step at a time. The first term whose unit is settled gives it to all."""
    terms = [_Term(side, trace, trace.value(side)) for side in comparison.children]
    sides = [found[0] for term in terms if (found := measured(term.value))]
    if not sides:
        return
    family = Family(per_width=any(is_per_width(side.units) for side in sides) or None)
    for term in terms:  # it grows
        if (found := measured(term.value)) is None:
            continue
        entry = _entry_of(term)
        if entry in families:
            family.unit = family.unit or families[entry].unit
        elif (unit := _settled_unit(term, entry)) is not None:
            is_input = entry is not None and entry.kind == "input" and entry.owner is None
            if (found[1] or is_input) and display.allows(unit, is_input):
                family.unit = family.unit or unit
        elif entry is not None:
            families[entry] = family
            if entry.result_of is not None:
                families.setdefault(entry.result_of, family)
            source = entry.result_of or entry
            if source.trace is not None and source.node is not None:
                terms.append(_Term(source.node, source.trace, term.value))
        else:
            for operand in _operands(term):
                if (other := measured(operand.value)) is None:
                    continue
                if is_like(found, other):
                    terms.append(operand)
                elif (
                    family.per_width and other[0].dimension == LINE_LOAD and not is_per_width(found[0].units)
                ):
                    family.per_width = False  # it is the shear in a beam


def _entry_of(term: _Term) -> Entry | None:
    result = term.trace.results.get(term.node.index)
    entry = term.trace.cited.get(term.node.index) if result is None else result.entry
    return entry if isinstance(entry, Entry) else None


def _settled_unit(term: _Term, entry: Entry | None) -> str | None:
    """That of an input, of a value from another sheet, of a typed quantity or of a `.to(...)`."""
    if entry is not None:
        if entry.kind != "input":
            return None
        return unit_to_follow(entry.shown or to_value(entry.value))
    function = term.node.function
    is_typed = term.node.op in ("mul", "div") and getattr(term.value, "is_typed", False)
    if is_typed or (function is not None and function.key in ("to", "q")):
        return unit_to_follow(to_value(term.value))
    return None


def _operands(term: _Term) -> list[_Term]:
    nodes = (child.children[0] if child.op in ("minus", "keyword") else child for child in term.node.children)
    return [_Term(node, term.trace, term.trace.value(node)) for node in nodes]

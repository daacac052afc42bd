"""The outcomes of the asserts of one design, gathered while it runs."""

from __future__ import annotations

import operator
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any

from calcseal.capture.model.sites import Node
from calcseal.capture.model.snapshots import TRUTHS
from calcseal.capture.trace import recorder as state
from calcseal.capture.trace.recorder import Recorder
from calcseal.units import Quantity

ORDERS = {"lt": operator.lt, "le": operator.le, "gt": operator.gt, "ge": operator.ge}


@dataclass(slots=True)
class LimitState:
    """The outcome of one `assert`."""

    name: str | None
    """Its message."""
    passed: bool
    ratio: Any = None
    """Demand over capacity, if it compares two numbers."""
    symbol: str | None = None
    """A name for the ratio in a printed formula, unless nothing is recorded. A check's prints as a number."""


@dataclass(slots=True)
class Tally:
    is_asserting: bool
    """If not, an assert is only weighed: it neither counts nor fails."""
    is_bare: bool
    """Nothing is being recorded, so the library's formulas run without hooks."""
    recorder: Recorder | None
    muted: int
    found: list[LimitState] = field(default_factory=list)


_tally: ContextVar[Tally | None] = ContextVar("tally", default=None)
"""A context variable, so that a check made meanwhile in another thread still asserts."""


def current_tally() -> Tally | None:
    """The trials of a `solve` or a `size` within a design are not among its limit states."""
    tally = _tally.get()
    if tally is None or tally.recorder is not state.current():
        return None
    return tally if tally.recorder is None or tally.recorder.muted == tally.muted else None


@contextmanager
def tallying(*, is_asserting: bool) -> Iterator[list[LimitState]]:
    recorder = state.current()
    muted = 0 if recorder is None else recorder.muted
    tally = Tally(is_asserting, recorder is None or muted > 0, recorder, muted)
    token = _tally.set(tally)
    try:
        yield tally.found
    finally:
        _tally.reset(token)


def sides_of(test: Node) -> tuple[Node, Node] | None:
    """The demand and the capacity."""
    if test.op not in ORDERS:
        return None
    left, right = test.children
    return (left, right) if test.op in ("lt", "le") else (right, left)


def ratio_of(demand: Any, capacity: Any) -> Any:
    """None unless both are single numbers, and the capacity is positive."""
    if _is_number(demand) and _is_number(capacity) and getattr(capacity, "magnitude", capacity) > 0:
        with suppress(TypeError, ValueError):  # as temperatures have no ratio
            return demand if type(capacity) is int and capacity == 1 else demand / capacity
    return None


def _is_number(value: Any) -> bool:
    return isinstance(value.magnitude if type(value) is Quantity else value, float | int)


def bare_comparison(order: str, left: Any, right: Any, message: Any = None) -> None:
    """Stands for `assert left <= right, message`, or another order, in code that has no hooks."""
    ratio = ratio_of(left, right) if order in ("lt", "le") else ratio_of(right, left)
    bare_assert(ORDERS[order](left, right), message, ratio)


def bare_assert(holds: Any, message: Any = None, ratio: Any = None) -> None:
    """What is not plainly true is taken to fail."""
    tally = _tally.get()
    assert tally is not None
    name = None if message is None else str(message)
    tally.found.append(LimitState(name, isinstance(holds, TRUTHS) and bool(holds), ratio))

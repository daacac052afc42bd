"""Sorts the changes in a sheet into what was changed, what came of it, and the working between."""

from collections.abc import Sequence
from functools import cached_property
from typing import Literal

from calcseal.record import (
    Argument,
    Branch,
    Calc,
    Call,
    Change,
    Check,
    Definition,
    Equation,
    Figure,
    Fold,
    Input,
    Iteration,
    Sheet,
    Sizing,
    Step,
    Table,
)
from calcseal.report.compose.context import Context
from calcseal.report.detail import View
from calcseal.report.detail.view import looked_up

Part = Literal["cause", "result", "working"]


def is_overall(change: Change) -> bool:
    """Whether it gives the governing utilization of a calc, over all its cases."""
    return change.kind == "utilization" and change.name is None


class RevisedSheet:
    """A change is only taken for working if it is known to be. All else is listed."""

    def __init__(self, context: Context, sheet: Sheet, changes: Sequence[Change]) -> None:
        self._context = context
        self._sheet = sheet
        self._steps = sheet.steps
        self._moved = {c.step for c in changes if c.kind in ("input", "formula", "result")}
        self._changes = changes

    def step_of(self, change: Change) -> Step | None:
        is_there = change.step is not None and 0 <= change.step < len(self._steps)
        return self._steps[change.step or 0] if is_there else None

    def parts(self) -> list[Part]:
        """One for each change. Working that nothing explains, as after a new library, is a cause itself."""
        parts = [self._part_of(change) for change in self._changes]
        moved = [
            (place, change)
            for place, change in enumerate(self._changes)
            if change.kind in ("input", "formula", "result")
        ]
        if not any(parts[place] == "cause" or self._is_linked(change) for place, change in moved):
            edited = [
                place for place, change in moved if change.kind == "formula" and change.old and change.new
            ]
            first = sorted(moved, key=lambda pair: (pair[1].step is None, pair[1].step))[:1]
            for place in edited or [place for place, _ in first]:
                parts[place] = "cause" if parts[place] == "working" else parts[place]
        return parts

    def _is_linked(self, change: Change) -> bool:
        return isinstance(step := self.step_of(change), Input) and step.origin is not None

    def _part_of(self, change: Change) -> Part:
        if change.kind in ("verdict", "added", "removed", "point"):
            return "cause"
        step, index = self.step_of(change), change.step or 0
        if change.kind == "utilization":
            return "working"
        if step is None:
            return "working" if self._was_working(change.name or "") else "cause"
        if change.kind == "result" and (step.is_result or isinstance(step, Sizing)):
            return "result"
        if self._is_the_librarys(index, step) or (isinstance(step, Iteration | Fold) and self._is_folded):
            return "working"
        if isinstance(step, Input):
            return "working" if self._is_repeated(index, step, change) else "cause"
        if change.kind == "result":
            return self._part_of_value(index, step)
        is_redrawn = isinstance(step, Figure) and change.old is not None and bool(self._moved)
        return "working" if is_redrawn else "cause"

    def _part_of_value(self, index: int, step: Step) -> Part:
        """A value that moved although nothing before it did rests on something that does not print."""
        if isinstance(step, Branch):
            return "result"
        if isinstance(step, Equation | Check) and self._has_moved_alone(step):
            return "cause"
        return "result" if self._ends_a_calc_of_loads(index, step) else "working"

    def _has_moved_alone(self, step: Equation | Check) -> bool:
        nodes = list(step.expr.walk())
        is_traced = all(node.op not in ("code", "apply") for node in nodes)
        is_named = all("." not in (node.name or "") for node in nodes)
        cited = {node.cites for node in nodes if node.cites is not None}
        is_passed_on = any(isinstance(self._steps[index], Argument) for index in cited)
        return is_traced and is_named and not is_passed_on and self._moved.isdisjoint(cited)

    def _ends_a_calc_of_loads(self, index: int, step: Step) -> bool:
        """With no check and no tag to go by, its results are the values that it does not use itself."""
        if not isinstance(self._sheet, Calc) or step.depth or self._has_stated_results:
            return False
        return isinstance(step, Table) or (isinstance(step, Definition) and index not in self._cited)

    def _is_the_librarys(self, index: int, step: Step) -> bool:
        """The arguments of a call are the caller's, and so is the line that takes its result."""
        call = self._view.frames[index]
        if isinstance(step, Argument) and call is not None:
            call = self._view.frames[call]
        return call in self._view.library

    def _is_repeated(self, index: int, step: Input, change: Change) -> bool:
        """A linked value is listed where it was made. A section's properties go with its name."""
        if step.origin is not None:
            changed = self._context.changed.get(step.origin.sheet, ())
            return step.origin.step in changed and change.old is not None
        return index in self._properties and self._has_new_object

    def _was_working(self, name: str) -> bool:
        """Of a step that has gone, the record keeps only the name, such as "m in compression_ratio"."""
        own, _, group = name.rpartition(" in ")
        is_a_pass = name.startswith(("pass ", "passes not listed", "calls not listed"))
        return (is_a_pass and self._is_folded) or (bool(own) and group in self._library_calls)

    @cached_property
    def _view(self) -> View:
        return self._context.view(self._sheet)

    @cached_property
    def _is_folded(self) -> bool:
        """Then passes come and go in the record as others govern."""
        return any(isinstance(step, Fold) for step in self._steps)

    @cached_property
    def _library_calls(self) -> set[str]:
        calls = (self._steps[index] for index in self._view.library if index is not None)
        return {call.function for call in calls if isinstance(call, Call)}

    @cached_property
    def _properties(self) -> dict[int, tuple[str, str]]:
        return looked_up(self._steps)

    @cached_property
    def _has_new_object(self) -> bool:
        moved = (
            self._steps[index] for index in self._moved if index is not None and index < len(self._steps)
        )
        return any(isinstance(step, Definition) and step.value.label for step in moved)

    @cached_property
    def _has_stated_results(self) -> bool:
        return any(step.is_result or isinstance(step, Check) for step in self._steps)

    @cached_property
    def _cited(self) -> set[int | None]:
        formulas = (expr for step in self._steps if (expr := getattr(step, "expr", None)) is not None)
        return {node.cites for expr in formulas for node in expr.walk()}

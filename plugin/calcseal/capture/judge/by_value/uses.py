"""What the checks of a finished calc made of its values."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property

from calcseal.capture.judge.by_value.likeness import dimension
from calcseal.capture.judge.by_value.reach import reach_round
from calcseal.capture.judge.by_value.replay import Passed
from calcseal.capture.model.entries import Entry, Trace
from calcseal.capture.model.functions import argument_of
from calcseal.capture.model.sites import Node, Site


class Uses:
    def __init__(self, steps: Sequence[Entry], checks: Sequence[Passed], last: Site) -> None:
        """`steps` are the calc's own definitions, outside its loops, and `last` is one of its statements."""
        self.steps = steps
        self.checks = checks
        self._last = last
        self._behind = {step for passed in checks for step in passed.behind}
        self.used = [step for step in steps if step in self._behind]
        self.unused = [step for step in steps if step not in self._behind]
        """No check was seen to rest on these. Some may reach one by a way that is not traced."""

    def is_idle(self, step: Entry, *, counts_showing: bool = False) -> bool:
        """Whether it can reach no check. With `counts_showing`, nor a table, prose or a [result]."""
        if step in self._behind or step.site is None or step.site.scope is not self._last.scope:
            return False
        reach = reach_round(self._last, counts_showing=counts_showing)
        if reach is None:
            return False
        if step.looped_over is not None:
            return not reach.of_name(step.name)
        return not reach.of_definition(step.site, step.name)

    @cached_property
    def demands(self) -> set[Entry]:
        return {step for step, is_capacity in self._sides if not is_capacity}

    @cached_property
    def capacities(self) -> set[Entry]:
        return {step for step, is_capacity in self._sides if is_capacity}

    @cached_property
    def _sides(self) -> set[tuple[Entry, bool]]:
        """The steps in the sides of the checks, also behind a name for a ratio."""
        waiting: list[tuple[Entry, bool]] = []
        for passed in self.checks:
            root = passed.statement.site.root
            if root is not None and root.op in ("lt", "le", "gt", "ge"):
                demand, capacity = root.children if root.op in ("lt", "le") else root.children[::-1]
                waiting += _factors(demand, passed.statement, is_capacity=False)
                waiting += _factors(capacity, passed.statement, is_capacity=True)
        found = set()
        while waiting:
            step, is_capacity = side = waiting.pop()
            if side not in found and dimension(step.value) is None and step.trace and step.node:
                waiting += _factors(step.node, step.trace, is_capacity)
            found.add(side)
        return found


def _factors(node: Node, trace: Trace, is_capacity: bool) -> Iterator[tuple[Entry, bool]]:
    """The steps in one side of a check. A divisor has the other part."""
    if isinstance(step := trace.cited.get(node.index), Entry):
        yield step, is_capacity
    elif node.op in ("mul", "div", "add", "pow") or argument_of(node, trace, "abs", "float"):
        for place, child in enumerate(node.children):
            yield from _factors(child, trace, is_capacity != (node.op == "div" and place == 1))

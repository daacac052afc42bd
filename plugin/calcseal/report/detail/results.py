"""Keeps the inputs, results and checks of a sheet, and leaves out the working between them."""

from collections.abc import Collection

from calcseal.record import Argument, Branch, Call, Equation, Fold, Iteration, Residual, Root, Sizing
from calcseal.report.detail.view import View


def keep_results(view: View, exported: Collection[int]) -> None:
    last_read = {cited: index for index in view.shown for cited in view.cited_by(index)}
    wanted = {view.resolve(i) for i, step in enumerate(view.steps) if step.is_result or i in exported}
    handed_on = _handed_on(view, last_read)
    for index in reversed(list(view.shown)):
        if view.levels[index] == "results" and index not in view.marked:
            call = view.outermost(index)
            is_result = index in handed_on[call] if call in handed_on else index not in last_read
            _reduce(view, index, index in wanted, is_result)
        if index in view.shown:
            wanted |= view.cited_by(index)
    deepest = 0
    for index, step in list(view.shown.items()):
        is_idle = isinstance(step, Fold) and not step.checks_passed + step.checks_failed
        if is_idle and view.levels[index] == "results" and deepest <= step.depth:
            view.hide(index)
        deepest = step.depth


def _handed_on(view: View, last_read: dict[int, int]) -> dict[int | None, set[int]]:
    """For each such call, the values that lines after it read. They are its results, if there are any."""
    found: dict[int | None, set[int]] = {}
    for index, reader in last_read.items():
        if (call := view.outermost(index)) is not None and reader >= view.ends[call]:
            found.setdefault(call, set()).add(index)
    return found


def _reduce(view: View, index: int, is_wanted: bool, is_result: bool) -> None:
    """A result is what a printed line or another sheet reads, or what nothing reads."""
    step = view.shown[index]
    if isinstance(step, Branch | Residual):
        view.hide(index)
    elif isinstance(step, Equation | Argument | Root) and not _is_typed(view, index):
        if is_wanted or (is_result and not isinstance(step, Argument)):
            view.bare.add(index)
        else:
            view.hide(index)
    elif isinstance(step, Sizing):
        view.bare.add(index)
    elif isinstance(step, Call):
        view.terms.pop(index, None)
        is_empty = all(view.shown[line].depth <= step.depth for line in view.inside(index))
        if (is_empty or view.owners[index] in view.library) and not step.detail:
            view.remove_heading(index)
    elif isinstance(step, Iteration) and not step.note:
        lines = view.inside(index)
        only_counts = " in range(" in step.code and all(
            isinstance(view.shown[line], Argument) and line not in view.marked for line in lines
        )
        if only_counts or not lines:
            for line in [*lines, index]:
                view.hide(line)


def _is_typed(view: View, index: int) -> bool:
    """It brings in a value that stands nowhere else, so it is an input in all but name."""
    step = view.shown[index]
    owner = view.owners[index]
    is_authors = owner not in view.library or (isinstance(step, Argument) and view.outermost(index) == owner)
    if isinstance(step, Root) or not is_authors:
        return False
    if view.owners[index] is not None and isinstance(step, Equation):
        return step.expr.op == "number" and view.steps[index].expr.op == "number" and not step.returned  # type: ignore[union-attr]
    nodes = list(view.nodes(index))
    has_quantity = any(
        node.op == "unit"
        or (
            node.op in ("number", "hidden", "symbol")
            and node.cites is None
            and node.value
            and node.value.unit
        )
        for node in nodes
    )
    return has_quantity or all(node.cites is None for node in nodes)

"""Keeps of a library's working what a check or a line of the author's rests on, where it is first needed."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import replace
from itertools import pairwise

from calcseal.arithmetic.citations import same_value
from calcseal.record import (
    Argument,
    Branch,
    Call,
    Check,
    Definition,
    Equation,
    Expr,
    Figure,
    Fold,
    Input,
    Prose,
    Table,
    Value,
)
from calcseal.report.detail.view import NUMERICAL, View, looked_up, nodes_of
from calcseal.report.math.printing.conditions import plainly


def keep_what_is_needed(view: View, exported: Collection[int]) -> None:
    lines = [index for index in view.shown if view.owners[index] in view.library and view.may_change(index)]
    view.rewrite(lines, _without_idle_parts)
    _link_namesakes(view, lines)
    needs = _Needs(view)
    optional = {index for index in lines if not _always_prints(view, index)}
    optional |= looked_up(view.steps).keys() & needs.read
    optional -= {view.resolve(index) for index in exported}
    optional -= {
        view.resolve(index)
        for index in view.stands_for
        if isinstance(view.steps[index], Equation) and view.frames[index] not in view.library
    }
    for index in view.shown:
        if index not in optional:
            needs.claim(index, index)
    for call in view.library:
        if call in view.shown and view.owners[call] not in view.library and needs.is_an_end(call):
            for index in view.inside(call):
                if isinstance(view.shown[index], Equation):
                    needs.claim(index, call)
    for index in optional - needs.claims.keys():
        view.hide(index)
    _move_to_checks(view, needs)


def _link_namesakes(view: View, lines: list[int]) -> None:
    """Capture knows a value by its identity, which a typed number does not always keep."""
    latest: dict[str, int] = {}

    def linked(node: Expr) -> Expr | None:
        if node.op != "symbol" or node.cites is not None:
            return None
        source = latest.get((node.name or "").rpartition(".")[2])
        value = None if source is None else getattr(view.shown[source], "value", None)
        is_same = value and node.value and value.magnitude is not None and same_value(value, node.value)
        return replace(node, cites=source, value=value) if is_same else None

    for index in lines:
        view.rewrite([index], linked)
        if isinstance(step := view.shown[index], Definition):
            latest[step.name] = index


def _always_prints(view: View, index: int) -> bool:
    step, is_outermost = view.shown[index], view.frames[index] == view.outermost(index)
    if isinstance(step, Argument):
        return is_outermost and step.expr is not None
    if isinstance(step, Input) and is_outermost:  # the last is what the author's line names
        return index + 1 == view.ends[view.frames[index] or 0] or bool(step.is_result)
    if isinstance(step, Fold):
        return bool(step.checks_passed + step.checks_failed)
    if isinstance(step, Prose | Table | Figure):
        return is_outermost
    return isinstance(step, Check) or bool(step.is_result) or view.frames[index] not in view.library


class _Needs:
    """Follows what each line rests on."""

    def __init__(self, view: View) -> None:
        self.view = view
        self.claims: dict[int, int] = {}
        """For each needed line, the check or the author's line that first needs it."""
        self.grounds: dict[int, set[int]] = {}
        """For each needed line, those that it rests on directly."""
        self.read = {node.cites for step in (*view.steps, *view.shown.values()) for node in nodes_of(step)}
        self._by_value: dict[tuple[float, str | None], list[int]] = defaultdict(list)
        self._findings: dict[int | None, list[int]] = defaultdict(list)
        """For each formula, the lines that nothing cites and that go with its values: tests and remarks."""
        valued = {view.owners[i] for i, step in view.shown.items() if isinstance(step, Equation | Check)}
        for index, step in view.shown.items():
            call = view.frames[index]
            if call not in view.library:
                continue
            if isinstance(step, Equation) and isinstance(step.value.magnitude, float):
                self._by_value[step.value.magnitude, step.value.unit].append(index)
            elif not isinstance(step, Equation | Input | Check | Call) or (
                isinstance(step, Equation) and step.value.text and step.description and index not in self.read
            ):
                while call is not None and call not in valued and view.frames[call] in view.library:
                    call = view.frames[call]  # a formula that only tests is part of its caller
                self._findings[call].append(index)

    def claim(self, index: int, claimant: int) -> None:
        waiting = [index]
        while waiting:
            if (line := waiting.pop()) in self.view.shown and line not in self.claims:
                self.claims[line] = claimant
                self.grounds[line] = set(self._grounds(line))
                waiting += [*self.grounds[line], *self._companions(line, claimant)]

    def _grounds(self, index: int) -> Iterator[int]:
        view, step = self.view, self.view.shown[index]
        if (group := view.parents[index]) is not None:
            yield group
        yield from view.cited_by(index)
        # A value that came by a way that capture does not follow is known by its digits.
        values = [node.value for node in view.nodes(index) if node.cites is None and not node.args]
        if isinstance(step, Table):
            values = [cell for row in step.rows for cell in row]
        elif isinstance(step, Argument) and step.expr is None:
            values = [step.value]
        for value in values:
            if value and isinstance(value.magnitude, float) and value.magnitude and not value.exact:
                yield from [i for i in self._by_value.get((value.magnitude, value.unit), ()) if i < index][:1]

    def _companions(self, index: int, claimant: int) -> Iterator[int]:
        """What decided a formula's values prints with them, and a search prints whole."""
        view, step = self.view, self.view.shown[index]
        if isinstance(step, Call) and step.function in NUMERICAL and index in view.library:
            yield from (i for i in view.inside(index) if view.frames[i] == index and not _steers(view, i))
        call = view.owners[index]
        if not isinstance(step, Equation | Input | Check | Argument) or call not in view.library:
            return
        if isinstance(step, Argument) and (claimant == index or view.frames[index] == view.outermost(index)):
            return
        while call in view.library and call is not None:
            findings = self._findings[call]
            # The tests after a check lead to the next one.
            due = [line for line in findings if not call < claimant < line]
            self._findings[call] = findings[len(due) :]
            for line in due:
                if isinstance(view.shown[line], Argument) or _steers(view, line):
                    yield from self._choices_behind(line)
                elif getattr(view.shown[line], "of", None) != "calls":
                    yield line
            call = view.frames[call]

    def _choices_behind(self, index: int) -> Iterator[int]:
        """What picks a way, as a class or a buckling curve does, prints where it was found or assumed."""
        view = self.view
        for cited in view.cited_by(index):
            step = view.shown.get(cited)
            if not isinstance(step, Equation | Argument) or not _is_choice(step.value):
                continue
            if isinstance(step, Argument) and view.frames[cited] == view.outermost(cited):
                yield from [cited] if step.value.text else []
            elif step.description or (isinstance(step, Equation) and step.value.text):
                yield cited
            else:
                yield from self._choices_behind(cited)

    def is_an_end(self, call: int) -> bool:
        """Whether the author's call prints whole: nothing rests on it, or it is used in ways unseen."""
        view, heading = self.view, self.view.steps[call]
        if not any(
            isinstance(step := view.steps[line], Check | Table)
            or (isinstance(step, Equation) and line in self.claims)
            for line in range(call, view.ends[call])
        ):
            return True
        name = heading.name if isinstance(heading, Call) else None
        return name is not None and any(
            node.cites is None
            and _is_numbers(node.value)
            and re.search(rf"(?<![\w.]){re.escape(name)}\b", text)
            for index in view.shown
            if index > call and view.frames[index] not in view.library
            for node in view.nodes(index)
            if node.op in ("symbol", "code", "apply")
            for text in [" ".join(part.name or "" for part in node.walk() if part.cites is None)]
        )


def _is_choice(value: Value) -> bool:
    is_count = type(value.magnitude) is int and not value.unit
    return is_count or value.text is not None or value.truth is not None


def _is_numbers(value: Value | None) -> bool:
    return value is not None and value.magnitude is not None


def _steers(view: View, index: int) -> bool:
    """Whether it is a test that only finds the way through the code: it has no comment and sets no limit, or
    it found only that a value is more than nothing."""
    step = view.shown[index]
    if not isinstance(step, Branch):
        return False
    fact = plainly(step.expr)
    is_ordinary = fact.op in ("gt", "ne") and _is_typed_zero((fact.args or [fact])[-1]) and not step.reference
    return (
        bool(step.plumbing)
        or is_ordinary
        or not (step.description or step.reference or any(map(_sets_a_limit, step.expr.walk())))
    )


def _is_typed_zero(node: Expr) -> bool:
    return node.op == "number" and node.value is not None and node.value.magnitude == 0


def _sets_a_limit(test: Expr) -> bool:
    if test.op not in ("lt", "le", "gt", "ge") or not test.sides:
        return False
    typed = [arg.value for arg in test.args or () if arg.op == "number" and arg.value]
    is_guard = any(
        value.magnitude == 0 or (not value.unit and value.magnitude in (1, 1e-6, 1e-9, 1e-12))
        for value in typed
    )
    counts = all(type(side.magnitude) is int and not side.unit for side in test.sides)
    return not (is_guard or counts)


def _without_idle_parts(node: Expr) -> Expr | None:
    """A code's formula provides for every force with either sign. A worked example leaves out the terms of
    those that do not act, and the |x| or max(x, 0) round one that is positive."""
    match node:
        case Expr("call", [Expr("symbol", value=Value(int(size) | float(size))) as symbol, *others], name):
            is_idle = name == "abs" or (name == "max" and all(map(_is_typed_zero, others)))
            return symbol if is_idle and size >= 0 else None
    if node.op != "add" or not node.args:
        return None
    terms = [term for term in node.args if not _is_zero(term)]
    if len(terms) == len(node.args) or not terms or terms[0].op == "minus":
        return None
    return terms[0] if len(terms) == 1 else replace(node, args=terms)


def _is_zero(term: Expr) -> bool:
    if term.op == "symbol":
        return (
            term.value is not None and term.value.magnitude == 0 and term.value.unit not in ("degC", "degF")
        )
    if term.op == "mul":
        return any(map(_is_zero, term.args or ()))
    is_led_by_it = term.op in ("div", "minus", "pow") or (term.op, term.name) == ("call", "abs")
    return is_led_by_it and bool(term.args) and _is_zero((term.args or [])[0]) and _keeps_zero(term)


def _keeps_zero(term: Expr) -> bool:
    exponent = term.args[1].value if term.op == "pow" and term.args else Value(1)
    return exponent is not None and isinstance(exponent.magnitude, int | float) and exponent.magnitude > 0


def _move_to_checks(view: View, needs: _Needs) -> None:
    """A line goes to just above the library's check that first needs it, and never above what it reads."""
    for index in sorted(needs.claims):
        call, check = view.outermost(index), needs.claims[index]
        if call is None or index == call or view.levels[index] == "full":
            continue
        if isinstance(view.shown[index], Argument) and view.parents[index] == call:
            continue  # the defaults that count stand with what the author passed
        places = [view.places[line] for line in needs.grounds[index] if line in view.places]
        asked_by = view.outermost(check) if isinstance(view.shown[check], Check) else None
        if asked_by is not None and view.frames[check] in view.library:
            # What is worked out once for a loop of checks stays above the loop.
            is_beside = view.parents[asked_by] == view.parents[call]
            places.append((check if is_beside else view.ends[call] - 1, check))
        if places and max(places)[0] >= index:
            view.places[index] = max(places)


def head_limit_states(view: View) -> None:
    """The working of each has a heading, which may leave that of the author's call with nothing to head."""
    order = list(view.shown)
    for before, index in pairwise([-1, *order]):
        place = view.places.get(index)
        if (
            place
            and place != view.places.get(before)
            and index != place[1]
            and view.levels[index] == "standard"
        ):
            view.headings[index] = place[1]
    emptied = {view.outermost(index) for index in view.places}
    checking = {view.outermost(check) for check in view.headings.values()}
    for before, call, after in zip([None, *order], order, [*order[1:], -1], strict=False):
        has_comment = ": " in (view.shown[call].description or "")
        if call not in emptied or has_comment or not view.may_change(call):
            continue
        member = None if before is None or before in view.places else view.outermost(before)
        # What is said of a check goes on from what is said of its member or its row of forces, just above.
        is_of_row = any(view.parents[call] in loop.members for loop in view.loops.values())
        goes_on = call in checking and (is_of_row or (member is not None and member in emptied - checking))
        if goes_on or after in view.headings or not call < after < view.ends[call]:
            view.hide(call)

"""Recording a few lines of Python without pytest."""

import textwrap
from dataclasses import dataclass

from calcseal import record
from calcseal.arithmetic.recheck import recheck
from calcseal.capture.instrument import compile_instrumented
from calcseal.capture.model.blocks import FUNCTIONS
from calcseal.capture.model.sites import FRAME, RUNTIME
from calcseal.capture.to_record.steps import UnitChoice, build_steps
from calcseal.capture.trace import runtime
from calcseal.capture.trace.quiet import QuietFrame
from calcseal.capture.trace.recorder import Recorder, recording
from calcseal.record.codec import content_digest, dump
from calcseal.record.load import load
from calcseal.record.verdict import judge, status_of_checks
from calcseal.report.math import Printer

IMPORTS = "import math; import numpy as np; import pytest; from calcseal import *"


@dataclass
class Recorded:
    steps: list
    variables: dict
    error: Exception | None
    points: dict
    """The text of each open point, by its kind."""

    def of(self, kind):
        return [step for step in self.steps if step.kind == kind]

    def named(self, name):
        return [step for step in self.steps if getattr(step, "name", None) == name][-1]

    def text(self, name):
        return Printer().step_text(self.named(name))

    @property
    def check(self):
        (check,) = self.of("check")
        return check


def shape(expr):
    """An expression tree as a short text, such as "add(a, minus(2))"."""
    if expr.op in ("symbol", "constant"):
        return expr.name
    if expr.op in ("number", "unit", "hidden"):
        value = expr.value
        text = value.text if value.magnitude is None else f"{value.magnitude} {value.unit}".strip()
        return text if expr.op == "number" else f"{expr.op}:{text}"
    if expr.op == "code":
        return f"`{expr.name}`"
    head = {"call": expr.name, "apply": f"apply:{expr.name}", "keyword": f"{expr.name}="}.get(
        expr.op, expr.op
    )
    return f"{head}({', '.join(map(shape, expr.args or ()))})"


def calc_source(body, before=""):
    """The body's first line is line 3, if nothing comes before it."""
    body = textwrap.indent(textwrap.dedent(body).strip("\n"), "    ")
    return f"{IMPORTS}{textwrap.dedent(before)}\ndef calc_it():\n{body}\n    return locals()\n"


def run_calc(body, before="", *, raises=False, units=None, names=None):
    """Every record that a test makes must also load again and pass the independent re-check."""
    FUNCTIONS.clear()
    namespace = {"__name__": "calc_sample", RUNTIME: runtime, FRAME: QuietFrame(None), **(names or {})}
    exec(compile_instrumented("calc_sample.py", calc_source(body, before).encode()), namespace)
    variables, error = {}, None
    recorder = Recorder()
    try:
        with recording(recorder):
            variables = namespace["calc_it"]()
    except Exception as caught:
        if not raises:
            raise
        error = caught
    steps = build_steps(recorder.root, units or UnitChoice(), recorder.functions)
    calc = record.Calc(id="c::c", file="c", title="c", steps=steps, status=status_of_checks(steps))
    package = record.Package(verdict="passed", calcs=[calc], run=record.Run(created="", software={}))
    package.verdict = judge(package)[0]
    package.digest = content_digest(package)
    faults = recheck(load(dump(package))).faults
    assert not faults, faults
    return Recorded(steps, variables, error, {d.kind: d.text for d in recorder.doubts.values()})

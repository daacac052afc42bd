"""Recording keeps nothing alive that Python would have dropped. Plain Python is the reference."""

import textwrap

import pytest

from calcseal.capture.instrument import compile_instrumented
from calcseal.capture.model.sites import FRAME, RUNTIME
from calcseal.capture.trace import runtime
from calcseal.capture.trace.quiet import QuietFrame
from calcseal.capture.trace.recorder import Recorder, recording
from support.capture import calc_source, run_calc

BEFORE = """
import csv, json, os, tempfile, weakref
from types import SimpleNamespace
log = []
class Thing:
    size = 1.0
    def __del__(self):
        log.append("gone")
    def twice(self):
        return 2.0
class Plain:
    pass
def numbers():
    try:
        yield 1.0
        yield 2.0
    finally:
        log.append("gone")
@formula
def size_of(thing):
    return 2 * thing.size
@formula
def made():
    thing = Thing()
    return thing
"""
DROPS = [
    "Thing()",
    "x = Thing().twice()",
    "x = [Thing().twice(), log.append('next')]",
    "x = Thing().size",
    "x = Thing()\nx = None",
    "x = Thing()\ndel x",
    "x = y = Thing()\nx = 1\nlog.append('one name left')\ny = 1",
    "x, y = Thing(), 1\ndel x",
    "x = [Thing()]\nx = 1",
    "x = {'a': (1, Thing())}\ndel x",
    "x = {}\nx['a'] = Thing()\ndel x['a']",
    "x = []\nx.append(Thing())\nx.clear()",
    "x = SimpleNamespace(thing=Thing())\ndel x",
    "x = Plain()\nx.thing = Thing()\ndel x",
    "x = Plain()\nweakref.finalize(x, log.append, 'gone')\ndel x",
    "x = Thing().twice\ny = x()\ndel x",
    "x = Thing()\ny = [x.size for _ in [1]] if 0 else f'{x.size}'\ndel x",
    "for x in [Thing()]:\n  y = x.size\ndel x",
    "if Thing().size > 0:\n  log.append('inside')",
    "x = Thing()\nif x.size > 5:\n  assert x.size < 9\ndel x",
    "assert Thing().size < 2",
    "x = next(numbers())",
    "x = any(n > 0 for n in numbers())",
    "for x in numbers():\n  break",
    "x = size_of(Thing())",
    "x = made()\ndel x",
    "made()",
]


def order_of_events(code, **names):
    exec(code, names)
    names["calc_it"]()
    return list(names["log"])


@pytest.mark.parametrize("is_in_a_helper", [False, True])
@pytest.mark.parametrize("lines", DROPS)
def test_an_object_goes_when_it_would_have(lines, is_in_a_helper):
    body = f"{lines}\nlog.append('after')"
    if is_in_a_helper:
        body = f"def helper():\n{textwrap.indent(body, '  ')}\nhelper()"
    source = calc_source(body, BEFORE).replace("return locals()", "")
    expected = order_of_events(source)
    assert expected.index("gone") < expected.index("after")
    code = compile_instrumented("calc_sample.py", source.encode())
    with recording(Recorder()):
        assert order_of_events(code, **{RUNTIME: runtime, FRAME: QuietFrame(None)}) == expected


@pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning", "ignore::ResourceWarning")
@pytest.mark.parametrize(
    ("lines", "text"),
    [
        ("open(path, 'w').write('P = 5 kN')", "P = 5 kN"),
        ("json.dump([5], open(path, 'w'))", "[5]"),
        ("print('P', file=open(path, 'w'))", "P\n"),
        ("sheet = csv.writer(open(path, 'w', newline=''))\nsheet.writerow([5, 6])\nsheet = None", "5,6\n"),
    ],
)
def test_a_file_that_is_dropped_is_written(tmp_path, lines, text):
    run = run_calc(f"{lines}\ntext = path.read_text()", BEFORE, names={"path": tmp_path / "loads.txt"})
    assert run.variables["text"] == text


def test_an_object_that_has_gone_still_prints_by_its_name():
    before = "\nclass Bar:\n  def __init__(self, d):\n    self.d = d\n    assert self.d > 0\n    self.name = f'H{d}'"
    assert run_calc("bar = Bar(16)\ndel bar", before).named("bar").value.label == "H16"


def test_judging_one_calc_keeps_nothing_alive_in_the_next():
    run_calc("holds = [P <= 100 for P in (60, 130)]\nassert any(holds)")
    run = run_calc("x = {'a': (1, Thing())}\ndel x\nseen = list(log)", BEFORE)
    assert run.variables["seen"] == ["gone"]

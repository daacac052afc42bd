import copy
import math

import pytest

from calcseal.record import (
    Argument,
    Branch,
    Call,
    Check,
    Equation,
    Expr,
    Input,
    Iteration,
    Omission,
    Project,
    Prose,
    Revision,
    Sheet,
    Table,
    Value,
)  # fmt: skip
from calcseal.record.codec import dump
from calcseal.review.diff.packages import compare, design_changed
from support.review import calc, package, sealed_pdf, symbol, tie_steps


def changes(old, new):
    found = compare(package(calc(old)), package(calc(new))).changes
    return [(change.kind, change.name, change.old, change.new) for change in found]


def given(name, magnitude, unit="", **more):
    return Input(name=name, value=Value(magnitude, unit, exact=True), **more)


def number(magnitude, unit=""):
    return Expr("number", value=Value(magnitude, unit, exact=True))


def test_a_flip_comes_first_and_each_change_names_its_step():
    old = package(project=Project(revisions=[Revision(id="A")]))
    baseline = compare(old, package(calc(tie_steps(300.0))))
    assert (baseline.revision, baseline.digest) == ("A", old.digest)
    assert [(c.kind, c.title, c.step, c.name) for c in baseline.changes] == [
        ("verdict", "Package", None, None),
        ("verdict", "Tie", None, None),
        ("verdict", "Tie", 4, "Yield"),
        ("input", "Tie", 0, "P"),
        ("result", "Tie", 3, "sigma"),
        ("utilization", "Tie", 4, "Yield"),
    ]
    assert [(c.old, c.new) for c in baseline.changes[2:4]] == [("PASS", "FAIL"), ("100 kN", "300 kN")]
    assert (baseline.changes[5].old, baseline.changes[5].new) == ("0.400", "1.20")


def test_small_changes_show_enough_digits():
    found = changes(tie_steps(249.9999), tie_steps(249.99991))
    assert [kind for kind, *_ in found] == ["input", "result", "utilization"]
    assert all(old != new for *_, old, new in found)
    assert all(float(text) < 1 for text in found[2][2:])


def test_moving_lines_is_no_change():
    steps = tie_steps()
    moved = copy.deepcopy([steps[1], steps[0], steps[3], steps[2], steps[4]])
    for line, step in enumerate(moved):
        step.line = line + 40
    moved[2].expr.args = [symbol(moved, 1), symbol(moved, 0)]
    moved[4].expr = Expr("gt", [symbol(moved, 3), symbol(moved, 2)], value=Value(truth=True))
    assert changes(steps, moved) == []


def test_moving_calcs_within_or_between_files_is_no_change():
    one, two = tie_steps(10.0), tie_steps(20.0)
    old = package(calc(one, "one"), calc(two, "two"))
    assert compare(old, package(calc(two, "two"), calc(one, "one", file="calc_b.py"))).changes == []


@pytest.mark.parametrize(
    ("old", "new", "same"),
    [
        ((8, "ft"), (2438.4, "mm"), True),
        ((1, "kip"), (4.4482216152605, "kN"), True),
        ((20, "degC"), (68, "degF"), True),
        ((180, "deg"), (math.pi, "rad"), True),
        ((math.nan, "m"), (math.nan, "mm"), True),
        (([1.0, 2.0], "m"), ([1000.0, 2000.0], "mm"), True),
        ((8, "ft"), (2438, "mm"), False),
        ((8, "ft"), (8, "m"), False),
        ((1, "m"), (1, "s"), False),
        ((0, "m"), (1e-12, "m"), False),
        ((1, "m"), (math.nan, "m"), False),
        ((1, "nonsense"), (2, "nonsense"), False),
    ],
)
def test_restating_in_another_unit(old, new, same):
    assert (changes([given("x", *old)], [given("x", *new)]) == []) is same


def test_units_within_formulas_and_noise_from_cancelling_are_no_change():
    def steps(length, rest, convert):
        lines = [given("L", 0.3, "m")]
        expr = Expr("add", [symbol(lines, 0), Expr("minus", [length])])
        return [
            *lines,
            Equation(name="gap", expr=Expr("convert", [expr], "mm") if convert else expr, value=rest),
        ]

    old = steps(number(0.3, "m"), Value(0.0, "m"), convert=False)
    assert changes(old, steps(number(300, "mm"), Value(5e-14, "mm"), convert=True)) == []
    found = changes(old, steps(number(200, "mm"), Value(100.0, "mm"), convert=False))
    assert [kind for kind, *_ in found] == ["formula", "result"]


def test_a_changed_formula_is_listed_even_if_its_result_is_the_same():
    new = tie_steps()
    new[3].expr = Expr("mul", [number(1.0), new[3].expr])
    [(kind, name, old, now)] = changes(tie_steps(), new)
    assert (kind, name) == ("formula", "sigma") and old != now


def test_an_assigned_literal_counts_as_an_input():
    old, new = ([Equation(name="L", expr=number(x, "m"), value=Value(x, "m", exact=True))] for x in (3, 4))
    assert changes(old, new) == [("input", "L", "3 m", "4 m")]


def test_a_dropped_check_changes_the_design():
    steps = tie_steps()
    second = Check(label="Fracture", expr=steps[4].expr, passed=True)
    [(kind, name, old, new)] = changes([*steps[:4], second, steps[4]], steps)
    assert (kind, name, new) == ("formula", "Fracture", None) and old.endswith("PASS")


def test_checks_without_labels_are_matched_by_what_they_say():
    def limit(bound):
        test = Expr(
            "lt", [Expr("symbol", name="x", value=Value(1, "")), number(bound)], value=Value(truth=True)
        )
        return Check(expr=test, passed=True, utilization=1 / bound)

    assert changes([limit(2), limit(4)], [limit(4), limit(2)]) == []
    assert [kind for kind, *_ in changes([limit(2), limit(4)], [limit(4), limit(5)])] == [
        "formula",
        "utilization",
    ]


def test_an_unlisted_operand_of_a_check_is_compared():
    def steps(bolts):
        test = Expr("ne", [Expr("hidden", value=Value(bolts, "")), number(0)], value=Value(truth=True))
        return [Check(label="Bolts", expr=test, passed=True)]

    assert changes(steps(4), steps(2)) == [("result", "an operand of Bolts", "4", "2")]


def call(target, length):
    value = Value(length, "m", exact=True)
    return [
        Call(function="span"),
        Argument(name="L", value=value, expr=number(length, "m"), depth=1),
        Equation(name=target, expr=Expr("apply", name="span", value=value), value=value),
    ]


def test_the_working_of_a_call_goes_with_the_line_that_uses_it():
    old = [*call("a", 1), *call("b", 2)]
    assert changes(old, [*call("b", 2), *call("a", 1)]) == []
    assert changes(old, [*call("b", 3), *call("a", 1)]) == [
        ("input", "L in span", "2 m", "3 m"),
        ("result", "b", "2 m", "3 m"),
    ]


def test_calls_that_give_objects_are_matched_by_the_name_of_the_result():
    def section(name, width):
        return [Call(function="square", name=name), given("b", width, "mm", depth=1)]

    assert changes([*section("top", 1), *section("web", 2)], [*section("web", 2), *section("top", 1)]) == []


def test_reassignments_and_loop_passes_are_matched_in_order():
    def loop(*values):
        passes = (
            [Iteration(number=n, code="for x in xs"), given("x", x, depth=1)] for n, x in enumerate(values, 1)
        )
        return [step for steps in passes for step in steps]

    assert changes([given("x", 1), given("x", 2)], [given("x", 1), given("x", 3)]) == [
        ("input", "x", "2", "3")
    ]
    assert changes(loop(1, 2), loop(1, 5, 6)) == [
        ("input", "x in pass 2", "2", "5"),
        ("formula", "pass 3", None, "for x in xs"),
    ]


def test_branches_tables_and_long_arrays():
    def steps(taken, cell):
        array = Value([*[1.0] * 50, cell, *[1.0] * 50], "m", [101])
        return [
            Branch(expr=Expr("symbol", name="braced", value=Value(truth=taken)), taken=taken),
            Table(caption="Loads", columns=["P"], rows=[[Value(1.0, "kN")], [Value(cell, "kN")]]),
            Input(name="xs", value=array),
        ]

    array, branch, table = changes(steps(True, 2.0), steps(False, 3.0))
    assert "2" in array[2] and "3" in array[3]
    assert branch == ("result", "if braced", "taken", "not taken")
    assert table[:2] == ("result", 'row 2, P of table "Loads"')


def test_rewording_is_listed_last_and_is_no_change_in_the_design():
    old, new = (
        [*tie_steps(), Prose(text="word " * 90 + "early")],
        [*tie_steps(), Prose(text="word " * 90 + "late")],
    )
    new[0].description = "Service load"
    new[4].label = "Yielding"
    old[1].source, new[1].source = "ties.csv, row 3", "ties.csv, row 9"
    assert changes(old, new) == [
        ("text", "description of P", "Load", "Service load"),
        ("text", "label of Yielding", "Yield", "Yielding"),
        ("text", "prose", "… word word word early", "… word word word late"),
    ]
    assert not design_changed(compare(package(calc(old)), package(calc(new))))


def test_calcs_added_removed_and_not_run():
    old = package(*(calc(tie_steps(), name) for name in ("kept", "gone", "skipped")))
    omitted = [Omission(id="calc_a.py::calc_skipped", reason="deselected")]
    new = package(calc(tie_steps(), "kept"), calc(tie_steps(), "fresh"), omitted=omitted)
    assert [(c.kind, c.title, c.new) for c in compare(old, new).changes] == [
        ("verdict", "Package", "incomplete"),
        ("added", "Fresh", "passed"),
        ("removed", "Gone", None),
        ("removed", "Skipped", "not run"),
    ]


def test_a_shared_sheet_keeps_its_identity_when_its_hash_changes():
    old, new = (
        package(
            shared=[
                Sheet(id=f"conftest.py::loads@{tag}", file="conftest.py", title=tag, steps=[given("G", x)])
            ]
        )
        for tag, x in (("ab12", 1), ("cd34", 2))
    )
    change = compare(old, new).changes[0]
    assert (change.kind, change.sheet, change.step) == ("input", "conftest.py::loads@cd34", 0)


def test_the_command_takes_pdf_or_json(cli, pdf, tmp_path):
    reworded = package(project=Project(name="Hall"))
    (tmp_path / "same.json").write_bytes(dump(reworded))
    (tmp_path / "new.pdf").write_bytes(sealed_pdf(package(calc(tie_steps(300.0)))))
    same = cli("diff", pdf, "same.json")
    assert (same.status, same.out) == (
        0,
        "Wording only\n  Project: name: added: Hall\n\nNo change in the design.\n",
    )
    differs = cli("diff", pdf, "new.pdf")
    assert differs.status == 1
    assert differs.out.startswith("Verdicts that flipped\n  Package: passed -> failed\n")
    assert len(cli("diff", pdf, "new.pdf", "--json").json["changes"]) == 6
    assert cli("diff", pdf, "absent.pdf").status == 2

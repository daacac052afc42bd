"""The sheet of changes since a revision."""

from dataclasses import replace
from pathlib import Path

import pytest

from calcseal.record import Source
from calcseal.report.compose.document import compose
from calcseal.report.tree.nodes import Grid, Row, Text
from calcseal.review.diff.packages import compare
from calcseal.settings import Settings
from support.capture import run_calc
from support.report import calc, package
from support.sheet import plain

BEFORE = "\nfrom calcseal.library import aisc360, beams, shapes\n"
BEAM = """
w = given("1 klf", "Load")
L = given("20 ft", "Span")
section = shapes.lookup("W16X31")
beam = beams.simple_uniform(w, L)
R = w * L / 2  # Reaction [result]
member = aisc360.member(section, given("50 ksi"), method="LRFD", L_b=0 * u.ft)
aisc360.check(member, M_rx=beam.M_max, V_major=beam.V_max)
assert R <= 20 * u.kip, "Bearing"
"""
FUNCTIONS = ["aisc360.member", "aisc360.check", "beams.simple_uniform"]


def revised(old, new, with_overview=True):
    was, now = (package(calc(steps=run_calc(body, BEFORE).steps, functions=FUNCTIONS)) for body in (old, new))
    return replace(now, baseline=compare(was, now, with_overview=with_overview))


def tables(record):
    blocks = compose(record, Settings(), Path(), paged=True).blocks
    grids = {block.style: block for block in blocks if isinstance(block, Grid)}
    return [
        [" ¦ ".join(map(plain, line.cells)) for line in grids[style].lines if not line.spans]
        if style in grids
        else []
        for style in ("changes", "changed-results")
    ]


def test_one_changed_load_is_one_line_with_what_came_of_it():
    record = revised(BEAM, BEAM.replace("1 klf", "1.5 klf"))
    causes, results = tables(record)
    assert causes == ["Input ¦ Load, w ¦ 1 kip/ft ¦ 1.5 kip/ft"]
    assert [line.partition(" ¦ ")[2] for line in results] == [
        "Governing check ¦ 0.50 (Bearing) ¦ 0.75 (Bearing)",
        "Reaction, R ¦ 10.00 kip ¦ 15.00 kip",
    ]
    blocks = compose(record, Settings(), Path(), paged=True).blocks
    remarks = [plain(block.content) for block in blocks if isinstance(block, Text)]
    assert any(f"{len(record.baseline.changes) - 3} further changes" in remark for remark in remarks)
    assert sum(block.changed for block in blocks if isinstance(block, Row)) > 4


def test_a_record_without_the_overview_gives_the_governing_check():
    _, results = tables(revised(BEAM, BEAM.replace("1 klf", "1.5 klf"), with_overview=False))
    assert results[0].endswith("Utilization: Bearing ¦ 0.500 ¦ 0.750")


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("w * L / 2", "w * L / 3", "Formula ¦ Reaction, R"),
        ("L_b=0 * u.ft", "L_b=5 * u.ft", "L_b in member"),
        ("W16X31", "W18X35", "W16X31 ¦ W18X35"),
        ('assert R <= 20 * u.kip, "Bearing"', "", "Removed ¦ Bearing"),
        ("assert R", 'assert L <= 30 * u.ft, "Length"\nassert R', "Check added ¦ Length"),
        ("20 * u.kip", "5 * u.kip", "Verdict ¦ Bearing ¦ PASS ¦ FAIL"),
        ("aisc360.check(member, M_rx=beam.M_max, V_major=beam.V_max)", "", "Check removed ¦ "),
    ],
)
def test_what_the_author_changed_is_listed_beside_a_changed_load(old, new, expected):
    causes, _ = tables(revised(BEAM, BEAM.replace(old, new).replace("1 klf", "1.1 klf")))
    assert any(expected in line for line in causes), causes
    assert len(causes) < 8, causes


@pytest.mark.parametrize("load", ["2", "2.5"])
def test_a_value_that_does_not_print_shows_where_it_first_acts(load):
    body = "_k = {}\nP = given({})\nA = given(3)\nR = _k * A\nS = 2 * R\nassert P <= S, 'Shear'"
    causes, _ = tables(revised(body.format(4, 2), body.format(5, load)))
    assert causes[-1] == "Result ¦ R ¦ 12 ¦ 15"


def test_a_case_that_left_a_loop_is_listed():
    body = "P = given({})\nfor f in {}:\n    assert f * P <= 9, 'Shear'"
    causes, _ = tables(revised(body.format(2, "(1, 2, 3)"), body.format(2.5, "(1, 2)")))
    assert any(line.startswith("Removed ¦ pass 3") for line in causes)


def test_a_calc_of_loads_without_tags_gives_its_last_values():
    body = "g = given({})\nw = 2 * g\nR = 3 * w"
    _, results = tables(revised(body.format(1), body.format(2)))
    assert [line.partition(" ¦ ")[2] for line in results] == ["R ¦ 6 ¦ 12"]


def test_a_changed_table_of_forces_is_named():
    was, now = (package(calc(), sources=[Source(path="forces.xlsx", sha256=digit * 64)]) for digit in "01")
    causes, _ = tables(replace(now, baseline=compare(was, now, with_overview=True)))
    assert causes == [f"Input ¦ SHA-256 of forces.xlsx ¦ {'0' * 12} ¦ {'1' * 12}"]

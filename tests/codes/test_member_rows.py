"""A member check in a loop over rows: the working of rows that cannot govern is skipped, and no other."""

import random

import pytest

from calcseal import InputError, u
from calcseal.capture.model.groups import RowSeries
from calcseal.library import en1993, shapes
from support.capture import run_calc

BEFORE = """
from calcseal.library import en1993, shapes
class Forces(Inputs):
    member: str
    case: str
    N: Force
    M_y: Moment
    M_z: Moment
"""
BODY = """
H = given("4 m", "Height")
member = en1993.member(shapes.lookup("HEB 200"), 355 * u.MPa, L_cr_y=H, L_cr_z=H, L_LT=H, z_g=0 * H)
for row in rows(file, Forces, by="member")["C1"]:
    en1993.check(
        member, N_Ed=row.N, compression="negative", M_y_Ed=row.M_y, M_z_Ed=row.M_z, combination=row.case
    )
"""


def run(tmp_path, forces, more="", body=BODY):
    lines = [f"C1,LC{number // 2},{-N},{M_y},{M_z}" for number, (N, M_y, M_z) in enumerate(forces)]
    file = tmp_path / "forces.csv"
    file.write_text("\n".join(["member,case,N [kN],M_y [kN*m],M_z [kN*m]", *lines]), encoding="utf-8")
    return run_calc(body + more, BEFORE, names={"file": str(file)})


def worst(recorded):
    checks = sorted(recorded.of("check"), key=lambda check: check.utilization)
    return {check.label: check.utilization for check in checks}


def counts(recorded):
    passed = [check.passed for check in recorded.of("check")]
    folds = recorded.of("fold")
    return (
        passed.count(True) + sum(fold.checks_passed for fold in folds),
        passed.count(False) + sum(fold.checks_failed for fold in folds),
    )


def envelope_utilizations(forces):
    H, kNm = 4 * u.m, u.kN * u.m
    for pair in zip(forces[::2], forces[1::2], strict=True):
        N, M_y, M_z = (max(map(abs, ends)) for ends in zip(*pair, strict=True))
        member = en1993.member(shapes.lookup("HEB 200"), 355 * u.MPa, L_cr_y=H, L_cr_z=H, L_LT=H, z_g=0 * H)
        greatest = {"N_Ed": N * u.kN, "M_y_Ed": M_y * kNm, "M_z_Ed": M_z * kNm}
        yield float(en1993.utilization(member, compression="positive", **greatest).U)


@pytest.mark.parametrize("seed", range(3))
def test_the_governing_row_is_printed_with_its_working(tmp_path, seed):
    chance = random.Random(seed)
    forces = [[chance.randint(*limits) for limits in [(1, 500), (-60, 60), (-15, 15)]] for _ in range(40)]
    recorded = run(tmp_path, forces)
    assert max(worst(recorded).values()) == pytest.approx(max(envelope_utilizations(forces)))
    assert recorded.named("k_zy")


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("most", [400, 1500])
def test_skipping_rows_changes_no_count_and_no_governing_row(tmp_path, monkeypatch, seed, most):
    chance = random.Random(seed)
    forces = [[chance.randint(*limits) for limits in [(-40, most), (-60, 60), (-2, 2)]] for _ in range(40)]
    quick = run(tmp_path, forces)
    monkeypatch.setattr(RowSeries, "outranks", lambda *_: False)
    slow = run(tmp_path, forces)
    assert worst(quick) == worst(slow)
    assert counts(quick) == counts(slow)
    assert quick.points.keys() == slow.points.keys()


def test_a_failing_row_keeps_its_working_though_an_earlier_one_is_worse(tmp_path):
    recorded = run(tmp_path, [(100, 10, 1), (100, 10, 1), (3000, 10, 1), (9, 1, 1), (1500, 10, 1), (9, 1, 1)])
    failed = [check for check in recorded.of("check") if not check.passed]
    assert len({check.at for check in failed}) == 3


def test_a_row_that_governs_another_check_counts_this_one_without_its_working(tmp_path):
    more = '    assert -row.N >= 5 * u.kN, "Joint"'
    recorded = run(tmp_path, [(600, 50, 9), (600, 50, 9), (10, 1, 1), (10, 1, 1)], more)
    assert [(fold.count, fold.checks_passed) for fold in recorded.of("fold") if fold.of == "calls"] == [
        (1, 8)
    ]
    assert counts(recorded) == (4 * 9, 0)


def test_rows_whose_working_is_skipped_still_count_towards_the_member(tmp_path):
    """The last row fails only with the moment of the one before it."""
    forces = [(900, 0, 0), (900, 0, 0), (10, 110, 0), (850, 0, 0)]
    recorded = run(tmp_path, forces)
    failed = [check.utilization for check in recorded.of("check") if not check.passed]
    assert max(failed) == pytest.approx(max(envelope_utilizations(forces)))
    assert list(run(tmp_path, forces, body=BODY.replace(", combination=row.case", "")).points) == ["stations"]


def test_the_page_gives_the_class_of_a_slender_web(tmp_path):
    recorded = run(tmp_path, [(500, 0, 5)], body=BODY.replace("HEB 200", "IPE 500"))
    assert any("classed as in uniform compression" in step.text for step in recorded.of("prose"))


CALL = 'en1993.check({}, N_Ed=row.N, compression="negative")'
START = BODY.partition("for row")[0] + 'found = rows(file, Forces, by="member")["C1"]\n'
WEAKER = 'weaker = en1993.member(shapes.lookup("HEB 140"), 355 * u.MPa, L_cr_y=H, L_cr_z=H)\n'
AXIAL = [(N, 0, 0) for N in (900, 100, 200, 1500, 50, 60)]


@pytest.mark.parametrize(
    ("loop", "expected"),
    [
        (f"[{CALL.format('member')} for row in found]", (11, 1)),
        (f"for row in found:\n    _result = {CALL.format('member')}", (11, 1)),
        (f"{WEAKER}for row in found:\n    {CALL.format('member')}\n    {CALL.format('weaker')}", (21, 3)),
    ],
    ids=["comprehension", "hidden", "two members"],
)
def test_every_row_is_counted_however_it_is_reached(tmp_path, loop, expected):
    """By Eq. 6.47, over 4 m the HEB 200 buckles at about 1440 kN and the HEB 140 at about 500 kN."""
    assert counts(run(tmp_path, AXIAL, body=START + loop)) == expected


def test_a_nan_that_went_into_a_light_row_still_fails_it(tmp_path):
    loop = """
for row in found:
    N = row.N if row.N < -55 * u.kN else min(row.N, float("nan") * u.kN)
    en1993.check(member, N_Ed=N, compression="negative")
"""
    assert counts(run(tmp_path, [(900, 0, 0), (100, 0, 0), (50, 0, 0)], body=START + loop)) == (4, 2)


def test_a_light_row_that_is_refused_still_raises(tmp_path):
    loop = "for row in found:\n    en1993.check(weaker, N_Ed=row.N, compression='negative', M_y_Ed=row.M_y)"
    with pytest.raises(InputError, match="give `L_LT`"):
        run(tmp_path, [(300, 0, 0), (100, 1, 0)], body=START + WEAKER + loop)

"""What `verify`, `sign` and `diff` tell an engineer: the verdict, failed checks and open points, by sheet."""

import io
from dataclasses import replace

import pikepdf
import pytest

from calcseal.record import Chapter, Equation, Expr, Omission, Point, Value
from calcseal.record.codec import dump
from calcseal.review.diff.packages import compare
from calcseal.review.sign.seal import seal
from calcseal.settings import Signing
from support.review import BOXES, calc, package, plain_pdf, tie_steps

TIE = "calc_a.py::calc_tie"
SIGN = Point(kind="sign", calc=TIE, line=7, text="The demand is negative.")
ANSWERED = replace(SIGN, answer="Tension is negative here.")
GAP = Omission(id=TIE, line=9, reason="the loop made no pass")


def case(name, load):
    return replace(calc(tie_steps(load), "strut"), id=f"calc_a.py::calc_strut[{name}]", case=name)


def bookmarked(made, named=False):
    """Sealed, with the tie on sheet 2, the struts on 3 and their case S2 on 5."""
    with pikepdf.open(io.BytesIO(plain_pdf(dump(made), pages=5))) as pdf:
        pdf.Root.Names.Dests = pikepdf.NameTree.new(pdf).obj

        def item(title, sheet):
            if not named:
                return pikepdf.OutlineItem(title, sheet - 1)
            place = pikepdf.Array([pdf.pages[sheet - 1].obj, pikepdf.Name.Fit])
            pikepdf.NameTree(pdf.Root.Names.Dests)[title] = place
            return pikepdf.OutlineItem(title, pikepdf.String(title))

        chapter, struts = item("1 Bracing", 2), item("1.2 Strut", 3)
        struts.children.append(item("Case S2 (governs)", 5))
        chapter.children += [item("1.1 Tie", 2), struts]
        with pdf.open_outline() as outline:
            outline.root.append(chapter)
        pdf.save(written := io.BytesIO())
    return seal(written.getvalue(), BOXES, Signing())


def bracing(load=300.0, **fields):
    calcs = [calc(tie_steps()), case("S1", 100.0), case("S2", load)]
    return package(*calcs, chapters=[Chapter(file="calc_a.py", title="Bracing")], **fields)


@pytest.mark.parametrize("named", [False, True])
def test_the_verdict_comes_first_and_last_with_what_stands_against_it(cli, pdf, named):
    in_table = replace(ANSWERED, calc="calc_a.py::calc_strut[S1]")
    pdf.write_bytes(bookmarked(bracing(points=[in_table, SIGN], omitted=[GAP]), named))
    result = cli("verify", pdf)
    lines = [line.strip() for line in result.out.splitlines()]
    assert result.status == 0 and len(lines) <= 24
    assert lines[2:8] == [
        "Design      FAILED (1 calc failed; 1 check not run), with 2 open points, 1 answered",
        "FAILED    1.2 Strut: S2, sheet 5: Yield, utilization 1.20",
        "NOT RUN   1.1 Tie, sheet 2: the check on line 9: the loop made no pass",
        "POINT     1.1 Tie, sheet 2: The demand is negative.",
        "POINT     1.2 Strut: S1, sheet 3: The demand is negative.",
        "Answer: Tension is negative here.",
    ]
    assert "the pages were not compared" in result.out
    assert lines[-1].endswith("The verdict of the design is FAILED, with 2 open points, 1 answered.")

    design = cli("verify", pdf, "--json").json["design"]
    assert design["points"][1] == {
        "kind": "sign", "calc": TIE, "title": "1.1 Tie", "sheet": 2, "line": 7,
        "text": "The demand is negative.", "answer": None,
    }  # fmt: skip
    assert [(item["kind"], item["line"]) for item in design["not_run"]] == [("not run", 9)]
    assert [item["sheet"] for item in design["failures"]] == [5]


def test_a_failed_check_names_the_row_that_governs(cli, tmp_path):
    steps = tie_steps(300.0)
    steps[-1].at = "ULS 4"
    (tmp_path / "p.json").write_bytes(dump(package(calc(steps))))
    assert "1.1 Tie: Yield (ULS 4), utilization 1.20" in cli("verify", "p.json").out


def test_long_lists_keep_to_one_screen_and_verbose_has_them_all(cli, tmp_path):
    cases = [case(f"S{n}", 300.0 + n) for n in range(80)]
    points = [replace(SIGN, calc=one.id) for one in cases]
    (tmp_path / "p.json").write_bytes(dump(package(*cases, points=points)))
    brief = cli("verify", "p.json").out
    assert len(brief.splitlines()) <= 24 and "and 77 more" in brief and "(and 79 more like it)" in brief
    full = cli("verify", "p.json", "--verbose").out
    assert (full.count("FAILED    1.1 Strut: S"), full.count("POINT")) == (80, 80)


@pytest.mark.parametrize(
    ("kept", "state"), [(3, "NOT CHECKED: recomputed 0 of 5"), (5, "IN PART: recomputed 1 of 6")]
)
def test_arithmetic_that_was_not_recomputed_is_not_ok(cli, pdf, kept, state):
    code = Expr("code", name="table[grade]", value=Value(2.0, ""))
    steps = tie_steps()[:kept] + [Equation(name=f"k_{n}", expr=code, value=code.value) for n in range(5)]
    pdf.write_bytes(bookmarked(package(calc(steps), chapters=[Chapter(file="calc_a.py", title="Bracing")])))
    result = cli("verify", pdf)
    assert result.status == 0 and f"Arithmetic  {state} equations" in result.out
    assert "check by hand: 5, in 1.1 Tie, sheet 2" in result.out and "k_4" not in result.out
    assert "line was recomputed" in result.out.splitlines()[-1]
    assert "1.1 Tie, sheet 2: k_4" in cli("verify", pdf, "-v").out


def test_a_false_line_is_placed_by_title_and_sheet(cli, pdf):
    made = bracing()
    made.calcs[0].steps[3].value = Value(30.0, "MPa")
    pdf.write_bytes(bookmarked(made))
    out = cli("verify", pdf).out
    assert "! 1.1 Tie, sheet 2: sigma: " in out and "calc_a.py" not in out
    assert out.endswith("The package DOES NOT VERIFY. The verdict that it claims is FAILED.\n")


def test_the_signer_is_shown_the_points_and_the_signature_counts_them(sign, pdf):
    pdf.write_bytes(bookmarked(bracing(100.0, points=[SIGN])))
    result = sign("prepared")
    assert result.status == 0 and "POINT     1.1 Tie, sheet 2: The demand is negative." in result.out
    with pikepdf.open(pdf) as signed:
        assert str(signed.Root.AcroForm.Fields[1].V.Reason).endswith("It has 1 open point.")


def test_a_refusal_shows_what_makes_the_package_incomplete(sign, pdf):
    pdf.write_bytes(bookmarked(bracing(100.0, points=[SIGN], omitted=[GAP], strict=True)))
    result = sign("prepared")
    assert result.status == 1 and "1 open point not answered" in result.err
    assert "NOT RUN   1.1 Tie, sheet 2" in result.out and "POINT" in result.out


@pytest.mark.parametrize(
    ("old", "new", "changes"),
    [
        ([], [SIGN], [(None, "raised")]),
        ([], [ANSWERED], [(None, "raised and answered: Tension is negative here.")]),
        ([SIGN], [ANSWERED], [("open", "answered: Tension is negative here.")]),
        ([ANSWERED], [SIGN], [("answered: Tension is negative here.", "open")]),
        ([SIGN], [], [("open", "gone")]),
        ([SIGN], [replace(SIGN, line=70, text="The demand, -3 kN, is negative.")], []),
        ([SIGN, replace(ANSWERED, line=8)], [replace(ANSWERED, line=7)], [("open", "gone")]),
        ([SIGN], [replace(SIGN, kind="unit")], [(None, "raised"), ("open", "gone")]),
    ],
)
def test_diff_follows_each_point(old, new, changes):
    found = compare(package(points=old or None), package(points=new or None)).changes
    assert [(change.old, change.new) for change in found] == changes
    assert all((change.kind, change.sheet, change.title) == ("point", TIE, "Tie") for change in found)


def test_a_point_moves_with_its_calc():
    moved = calc(tie_steps(), file="calc_b.py")
    assert (
        compare(package(points=[SIGN]), package(moved, points=[replace(SIGN, calc=moved.id)])).changes == []
    )


def test_diff_prints_points_and_checks_that_did_not_run(cli, tmp_path):
    (tmp_path / "old.json").write_bytes(dump(package(points=[SIGN])))
    (tmp_path / "answered.json").write_bytes(dump(package(points=[ANSWERED])))
    (tmp_path / "gap.json").write_bytes(dump(package(points=[SIGN], omitted=[GAP])))
    result = cli("diff", "old.json", "answered.json")
    assert result.status == 1
    assert "Tie: The demand is negative. [open -> answered: Tension is negative here.]" in result.out
    assert result.out.endswith("No change in the design, but 1 in its open points.\n")
    assert (
        "Tie: A check did not run: the loop made no pass [raised]" in cli("diff", "old.json", "gap.json").out
    )

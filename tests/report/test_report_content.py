"""What the document says. The HTML and the PDF are set from the same blocks, so the quicker one is read."""

import re
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from calcseal.record import (
    Argument,
    Baseline,
    Branch,
    Call,
    Change,
    Equation,
    Expr,
    Fold,
    Input,
    Omission,
    Origin,
    Problem,
    Project,
    Prose,
    Revision,
    Sheet,
    Table,
    Value,
)  # fmt: skip
from calcseal.report.compose.document import compose
from calcseal.report.html import render_html
from calcseal.report.math import to_mathml
from calcseal.report.theme import TEXT_WIDTH
from calcseal.report.tree.nodes import Grid, Heading, Row
from calcseal.report.tree.walk import plain
from calcseal.settings import Settings
from support.report import (
    FILE,
    calc,
    cite,
    column_steps,
    everything,
    formula_steps,
    given,
    html_text,
    other_steps,
    package,
    sizing_steps,
)  # fmt: skip

ROOT = Path(__file__).parent


def page(record, **settings):
    return render_html(record, Settings(**settings), ROOT)


def text(record, **settings):
    return html_text(page(record, **settings))


def blocks(record, kind, **settings):
    return [b for b in compose(record, Settings(**settings), ROOT, paged=True).blocks if isinstance(b, kind)]


def family(*loads):
    return [calc("schedule", column_steps(P=float(P)), f"C{i}") for i, P in enumerate(loads, 1)]


@pytest.mark.parametrize(
    "expected",
    [
        "PACKAGE FAILED",
        "2 calcs failed; 1 calc stopped with an error; 1 calc file could not be collected; 1 calc skipped",
        "could not be collected calcs/calc_beams.py, line 3",
        "SyntaxError: invalid syntax",
        f"{FILE}::calc_wind deselected",
        "ZeroDivisionError: division by zero r = I / 0",
        "Skipped Awaiting the soil report",
        "NO CHECK1.9 Load take-down",
        "A 2025-01-10 First issue AA",
        "Prepared by A. Author",
        "Stage Permit",
        "Load take-down, sheet 4",
        "98 further passes ran and are not listed. Checks there: 98 passed, 0 failed.",
        "Table 1.1 Loads by level Floor z (m) NEd (kN) Level 1 3.5 120",
        "Figure 1.1 The section",
        "Changes since revision A",
        "Verdict Column schedule: C12 passed failed 1.2 Column C1 Input Service load, P 380 kN 400 kN",
        "Height 4 m +2.00 6.793 m +69.8%",
        "Note 1: A branch changes first",
        "By default the tool’s key is self-signed",
        "ab" * 32,
    ],
)
def test_the_package_says(expected):
    assert expected in text(everything())


def test_published_and_computed_references_stand_apart():
    found = text(everything(), detail="full")
    order = ["Published values.", "Pointer", "1.96 lbf 1.961 lbf 0.040%", "Computed values.", "Tee"]
    assert sorted(order, key=found.index) == order


def test_a_passed_package_has_no_warning_and_gives_its_digest_in_full():
    record = package(calc())
    found = text(record)
    assert "PASSED" in found
    assert "PACKAGE" not in found
    assert record.digest in found


def test_a_stated_verdict_cannot_hide_a_failure():
    assert "PACKAGE FAILED" in text(replace(package(*family(9000)), verdict="passed"))


def test_a_package_with_no_calc_is_incomplete():
    assert "PACKAGE INCOMPLETE" in text(package())


@pytest.mark.parametrize(("date", "printed"), [("1 May 2024", "1 May 2024"), (None, "2025-03-04")])
def test_the_date_is_the_last_revisions_or_else_the_runs(date, printed):
    project = Project(revisions=[Revision(id="A", date="2020-01-01"), Revision(id="B", date=date)])
    assert f"Date {printed}" in text(package(calc(), project=project))


def test_a_formulas_result_is_one_line_under_the_callers_name():
    rows = blocks(package(calc(steps=formula_steps(), detail="full")), Row)[3:]
    assert [row.style for row in rows] == ["call", "arguments", "equation", "equation", "check passed"]
    assert (rows[0].description, rows[0].reference) == ("Elastic critical load", "Euler")
    assert [html_text(to_mathml(term.equation))[0] for term in rows[1].terms] == ["L", "K"]
    assert html_text(to_mathml(rows[3].math)).startswith("PE=π2")
    assert rows[3].description == "Buckling load"


def test_a_renamed_result_of_sizing_is_still_defined():
    steps = sizing_steps()
    assert sum(row.description == "Width" for row in blocks(package(calc(steps=steps)), Row)) == 1
    steps[-1].name = "w"
    assert html_text(to_mathml(blocks(package(calc(steps=steps)), Row)[-1].math)).startswith("w=b=55")


def test_assigning_a_name_to_itself_is_not_taken_for_an_echo():
    steps = column_steps()
    steps.append(Equation(name="r", expr=cite(steps, "r"), value=cite(steps, "r").value))
    assert len(blocks(package(calc(steps=steps)), Row)) == len(steps)


@pytest.mark.parametrize(("taken", "answer"), [(True, "yes"), (False, "no")])
def test_a_described_branch_says_whether_it_was_taken(taken, answer):
    steps = other_steps()
    steps[3] = replace(steps[3], description="Slender flanges", taken=taken)
    assert f"Slender flanges: {answer}" in text(package(calc(steps=steps)))


def test_a_rejected_size_is_no_failure():
    found = text(package(calc(steps=sizing_steps())))
    assert "b = 50 mm, is not used" in found
    assert "not met, utilization 1.04" in found
    assert "FAIL" not in found


def test_a_failure_in_a_fold_shows():
    found = text(package(calc(steps=[*column_steps(), Fold(of="calls", count=9, checks_failed=1)])))
    assert "0 passed, 1 failed. FAIL" in found
    assert "A check that is not listed FAIL" in found


def test_an_error_keeps_its_steps_and_claims_no_utilization():
    record = package(calc(status="error", problem=Problem(message="KeyError: 'x'")))
    assert "Critical load" in text(record)
    assert "Column KeyError: 'x' ERROR" in text(record)


def test_every_link_has_one_target():
    found = page(everything())
    anchors = re.findall(r' id="([^"]+)"', found)
    assert len(anchors) == len(set(anchors))
    assert set(re.findall(r'href="#([^"]+)"', found)) <= set(anchors)


def test_cases_print_as_a_table_with_the_working_of_the_governing_and_the_failed():
    record = package(*family(300, 1200, 1300, 900))
    table = next(grid for grid in blocks(record, Grid) if grid.style == "cases")
    assert [plain(column.head) for column in table.columns][:3] == ["Case", "P (kN)", "Governing check"]
    assert [line.cells[-1].status for line in table.lines] == ["passed", "failed", "failed", "passed"]
    assert [h.title for h in blocks(record, Heading) if h.level == 3] == ["Case C2", "Case C3 (governs)"]
    assert sum(h.level == 3 for h in blocks(record, Heading, print_cases="all")) == 4


def test_a_sections_name_stands_for_its_properties_in_the_table_of_cases():
    cases = family(100, 100)
    for case, name, area in zip(cases, ["HEA 160", "HEA 180"], [3877, 4525], strict=True):
        case.steps += [
            Input(name="section", value=Value(label=name)),
            given("A_g", area, "mm**2", source=f"{name}, a table"),
        ]
    assert "Case section Governing check" in text(package(*cases))


def test_was_and_now_stay_side_by_side_however_long():
    change = Change(kind="formula", title="Column", name="n" * 60, old="a" * 200, new="b" * 200)
    record = package(calc(), baseline=Baseline(digest="0" * 64, changes=[change]))
    (table,) = (grid for grid in blocks(record, Grid) if grid.style == "changes")
    assert sum(column.width for column in table.columns) == pytest.approx(TEXT_WIDTH)


def test_the_summary_has_one_line_for_a_family_however_large():
    omitted = [Omission(id=f"{FILE}::calc_other[{i}]", reason="deselected") for i in range(300)]
    grids = {grid.style: grid for grid in blocks(package(*family(*range(1, 301)), omitted=omitted), Grid)}
    assert (len(grids["summary"].lines), len(grids["omitted"].lines), len(grids["cases"].lines)) == (
        1,
        1,
        300,
    )
    assert "300 cases; C300 governs" in plain(grids["summary"].lines[0].cells[1])


def test_a_skipped_case_keeps_its_family_from_passing():
    record = package(*family(100, 200), calc("schedule", [], "C3", status="skipped"))
    assert next(h.status for h in blocks(record, Heading) if h.level == 2) == "skipped"


def test_a_wide_table_is_split_and_repeats_its_first_column():
    rows = [[Value(text="Row"), *(Value(1000.0 + i, "kN") for i in range(30))]]
    record = package(calc(steps=[Table(caption="Wide", columns=["Name", *map(str, range(30))], rows=rows)]))
    parts = [grid for grid in blocks(record, Grid) if not grid.style]
    assert len(parts) > 1
    assert all(sum(column.width for column in part.columns) <= TEXT_WIDTH + 0.01 for part in parts)
    assert all(part.lines[0].cells[0] == "Row" for part in parts)
    assert [cell for part in parts for cell in part.lines[0].cells[1:]] == [str(1000 + i) for i in range(30)]


def test_mixed_units_stay_in_their_cells():
    table = Table(
        caption="Mixed", columns=["Value"], rows=[[Value(1, "m", exact=True)], [Value(2, "kN", exact=True)]]
    )
    assert "Value 1 m 2 kN" in text(package(calc(steps=[table])))


def test_only_changed_steps_get_a_bar():
    one = calc(steps=formula_steps())
    returned = Change(kind="formula", sheet=one.id, title="Column", step=9, name="P_cr")
    record = package(one, baseline=Baseline(digest="0" * 64, changes=[returned]))
    assert [row.description for row in blocks(record, Row) if row.changed] == ["Buckling load"]


def test_a_linked_input_leads_to_its_shared_step():
    assert '<a href="#s1-1.0">1.1 Materials</a>' in page(everything())


def test_a_linked_input_whose_sheet_is_absent_still_prints():
    assert "Elastic modulus" in text(package(calc(steps=other_steps())))


@pytest.mark.parametrize("prose", ["It costs $5.", "From $5 to $10.", "US$ 5 or US$ 6", "$5-$10"])
def test_prices_are_text(prose):
    assert f"<p>{prose}</p>" in page(package(calc(steps=[Prose(text=prose)])))


@pytest.mark.parametrize(
    "prose", ["So $a_1 * b_1 * c$.", "$5, and $x$", "$$\na\n+ b\n$$", "| $x$ |\n|-|\n| 1 |"]
)
def test_latex_is_mathematics(prose):
    found = page(package(calc(steps=[Prose(text=prose)])))
    assert found.count("<math") == 1
    assert not re.search("<(em|li)>", found)


def test_headings_in_prose_nest_under_the_calc():
    found = page(package(calc(steps=[Prose(text="# One\n## Two"), Prose(text="### Three")])))
    assert re.findall(r"<h(\d)>(One|Two|Three)", found) == [("4", "One"), ("5", "Two"), ("4", "Three")]


def test_the_decimal_mark_reaches_every_number():
    found = text(package(calc(steps=[*column_steps(), given("x", 2.5, "m")])), decimal_mark=",")
    assert "0,35" in found
    assert "2,5" in found


def test_html_needs_no_heavy_library():
    script = (
        "import sys, pathlib; from support.report import *; from calcseal.settings import Settings\n"
        "from calcseal.report.html import render_html\n"
        "render_html(package(calc(text='With $x$.')), Settings(), pathlib.Path())\n"
        "print(sorted({'weasyprint', 'typst', 'pikepdf', 'matplotlib'} & set(sys.modules)))"
    )
    done = subprocess.run([sys.executable, "-c", script], cwd=ROOT.parent, capture_output=True, text=True)
    assert done.stdout.strip() == "[]", done.stderr


def test_shared_values_open_the_only_chapter_that_uses_them():
    def linked(sheet):
        return [given("q", 3, "kPa", origin=Origin(sheet=sheet, step=0))]

    shared = [
        Sheet(id="both", file="both.py", title="For both", steps=[given("q", 3, "kPa")]),
        Sheet(id="loads", file="loads.py", title="Loads", steps=[given("q", 3, "kPa")]),
        Sheet(id="fixture", file="conftest.py", title="Take-down", steps=linked("loads")),
    ]
    calcs = calc("a", linked("both")), calc("b", linked("both") + linked("fixture"), file="calc_b.py")
    blocks = compose(package(*calcs, shared=shared), Settings(), Path(), paged=False).blocks
    labels = [block.label for block in blocks if isinstance(block, Heading) and block.level == 2]
    assert labels == ["1.1 For both", "2.1 A", "3.1 Loads", "3.2 Take-down", "3.3 B"]


@pytest.mark.parametrize(
    ("numbers", "exact", "printed"),
    [
        ([5.0, 12.5, 0.1 + 0.2], None, "5 12.5 0.3"),
        ([5.0, 12.5, 1 / 3], None, "5.000 12.50 0.3333"),
        ([4800037.0, 4800370.0], True, "4 800 037 4 800 370"),
    ],
)
def test_the_numbers_of_a_column_are_written_alike(numbers, exact, printed):
    table = Table(caption="Sizes", columns=["Size"], rows=[[Value(x, "mm", exact=exact)] for x in numbers])
    assert f"Size (mm) {printed} " in text(package(calc(steps=[table])))


def test_a_check_that_governs_throughout_gives_its_column_to_the_inputs():
    def steps(n):
        return [*column_steps(), *(given(f"x_{i}", 1000.25 + n, "") for i in range(7))]

    found = text(package(*(calc("wide", steps(n), f"C{n}") for n in range(2))))
    assert "The governing check is “Buckling” throughout." in found
    assert "further columns" not in found


def test_changes_have_the_decimal_mark_of_the_project():
    column = calc(steps=[given("x", 2.5, "m"), Input(name="grade", value=Value(text="8.8"))])
    changes = [
        Change(
            kind="input", sheet=column.id, title="Column", step=0, name="x", old="[1.5, 2] m", new="2.5 m"
        ),
        Change(kind="input", sheet=column.id, title="Column", step=1, name="grade", old="4.6", new="8.8"),
    ]
    found = text(package(column, baseline=Baseline(digest="0" * 64, changes=changes)), decimal_mark=",")
    assert "[1,5; 2] m 2,5 m Input grade 4.6 8.8" in found


def test_a_call_shows_no_plumbing():
    end = Value(label="lateral fixed, rotational free")
    steps = [
        Call(function="buckle", description="Critical load", name="column"),
        Argument(depth=1, name="bottom", value=end, expr=Expr("apply", [], "stability.End", end)),
        Argument(depth=1, name="braces", value=Value([], "", [0])),
        Branch(depth=1, description="Twists?", taken=False, expr=Expr("hidden", value=Value(truth=False))),
    ]
    found = text(package(calc(steps=steps)))
    assert "lateral fixed, rotational free" in found
    assert [word for word in ("stability.End", "braces", "false", "(as column)") if word in found] == []
    steps.append(
        Equation(name="P", expr=Expr("symbol", name="column.P", value=Value(1, "")), value=Value(1, ""))
    )
    assert "(as column)" in text(package(calc(steps=steps)))


def test_the_summary_says_that_a_check_of_a_calc_did_not_run():
    column = calc()
    record = package(column, omitted=[Omission(id=column.id, line=14, reason="never reached")])
    assert "The check on line 14 did not run" in html_text(render_html(record, Settings(), Path()))


def test_code_in_an_error_is_set_as_code():
    record = package(calc(status="error", problem=Problem(message="Write `a < b` & rerun.")))
    page = render_html(record, Settings(), Path())
    assert page.count("Write <code>a &lt; b</code> &amp; rerun.") >= 2

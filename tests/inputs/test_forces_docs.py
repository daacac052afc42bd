"""The recipes in docs/guides/forces.md, from the export to the record."""

import json
import re
from pathlib import Path

import pytest

from support.exports import UTILIZATIONS, etabs_sheets, export, workbook
from support.projects import run_command, run_project

PAGE = (Path(__file__).parents[2] / "docs/guides/forces.md").read_text(encoding="utf-8")
(MEMBERS,) = re.findall(r"^```csv\n(.*?)^```", PAGE, re.S | re.M)
EXAMPLE, CAPTIONS, BLOCK, *OTHERS = re.findall(r"^```python\n(.*?)^```", PAGE, re.S | re.M)
HEAD = EXAMPLE[: EXAMPLE.index("class Forces")]
RECIPES = {
    re.search(r'rows\(\s*"([^"]+)"', code)[1]: code
    for code in [EXAMPLE, EXAMPLE.replace("etabs.xlsx", "etabs_tonf.xlsx"), *(HEAD + code for code in OTHERS)]
}
REPORTS = re.findall(r"^```text\n(.*?)^```", PAGE, re.S | re.M)


def run(pytester, name="etabs.xlsx", *options, members=MEMBERS, **more):
    export(pytester.path, name)
    return run_project(pytester, {"calc_columns.py": RECIPES[name], "members.csv": members}, *options, **more)


def utilizations(node):
    if isinstance(node, dict) and node.get("kind") == "check":
        yield node["utilization"]
    elif isinstance(node, dict | list):
        for part in node.values() if isinstance(node, dict) else node:
            yield from utilizations(part)


@pytest.mark.parametrize("name", RECIPES)
def test_each_recipe_gives_the_frames_utilizations(pytester, name):
    record = run(pytester, name).record
    assert [calc["status"] for calc in record["calcs"]] == ["passed", "failed", "passed"]
    assert [max(utilizations(calc["steps"])) for calc in record["calcs"]] == pytest.approx(
        UTILIZATIONS, abs=1e-4
    )
    assert not record.get("points") and not record["problems"]


@pytest.mark.parametrize(
    ("code", "name", "report", "utilization"),
    [(CAPTIONS, "ram.csv", REPORTS[0], 55 / 100), (BLOCK, "results.txt", REPORTS[1], 12 / 50)],
    ids=["captions", "block"],
)
def test_the_examples_of_reports_are_clean(pytester, code, name, report, utilization):
    record = run_project(pytester, {"calc_a.py": HEAD + code, name: report}).record
    assert max(utilizations(record["calcs"])) == pytest.approx(utilization)
    assert not record.get("points") and not record["problems"]


def test_the_page_names_the_governing_row_and_counts_the_rest(pytester):
    page = (run(pytester, formats="html,json").reports / "package.html").read_text(encoding="utf-8")
    for text in [
        "ULS2, 0 m, row 7",
        "ULS2, 4 m, etabs.xlsx row 15",
        "ULS1, 0 m, row 19",
    ]:
        assert text in page
    assert "leaves out 1 row of this member" in page and "5 further rows" in page


@pytest.mark.parametrize("options", [(), ("-n", "2")], ids=["alone", "xdist"])
def test_a_member_that_no_calc_takes_is_a_point(pytester, options):
    done = run(pytester, "etabs.xlsx", *options, members=MEMBERS.partition("13,")[0], apart=bool(options))
    assert list(done.statuses.values()) == ["passed", "failed"]
    (point,) = done.record["points"]
    assert "1 of the 3 members of etabs.xlsx: 13" in point["text"]


def test_a_member_without_rows_is_an_error(pytester):
    done = run(pytester, members=MEMBERS.replace("13,", "14,"))
    assert list(done.statuses.values()) == ["passed", "failed", "error"]
    assert 'no rows for "14"' in done.output


def test_the_record_does_not_grow_with_rows_that_do_not_govern_and_is_tied_to_the_file(pytester):
    few = run(pytester).record
    assert run_command(pytester, "verify", "reports/package.json", "--sources", ".") == 0
    sheets = etabs_sheets()
    sheets["Element Forces - Columns"] += [
        ["Story2", "C1", 11, "ULS9", "Combination", None, 0, -1, 0, 1]
    ] * 200
    workbook(sheets).save(pytester.path / "etabs.xlsx")
    assert run_command(pytester, "verify", "reports/package.json", "--sources", ".") != 0
    many = run_project(pytester, {}).record
    assert 0 < len(json.dumps(many["calcs"])) - len(json.dumps(few["calcs"])) < 20


def test_rows_in_a_comprehension_are_counted_on_the_page_and_the_worst_is_named(pytester):
    check = "    assert all(abs(row.M) <= column.M_Rd for row in forces[column.mark])\n"
    export(pytester.path, "etabs.xlsx")
    code = EXAMPLE.partition("    for row in")[0] + check
    record = json.dumps(run_project(pytester, {"calc_columns.py": code, "members.csv": MEMBERS}).record)
    assert record.count("leaves out 1 row of this member") == 3
    assert "ULS3, 0 m, etabs.xlsx row 16" in record  # 140 kN·m

import zipfile

import pytest
from openpyxl.formatting.rule import Rule
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat

from calcseal import Force, Inputs, points
from calcseal.inputs.schedule import read_schedule
from support.exports import workbook
from support.projects import run_project
from support.schedules import faults, saved
from support.workbooks import DATA, FORMATS, raised, seen

HEAD = ["mark", "P [kN]", "Q [kN]"]


class Loads(Inputs):
    P: Force
    Q: Force | None = None


def loads(path, **options):
    rows = read_schedule(path, Loads, skips_totals=True, **options)
    return [(row.mark, row.P.m_as("kN"), None if row.Q is None else row.Q.m_as("kN")) for row in rows]


def stored(folder, book):
    book.save(folder / "loads.xlsx")
    return folder / "loads.xlsx"


@pytest.fixture
def raised_points(monkeypatch):
    found = {}
    monkeypatch.setattr(points, "listeners", [found.__setitem__])
    return found


@pytest.fixture(scope="module", params=["openpyxl", "xlsx", "xls", "ods"])
def book(request, tmp_path_factory):
    """As openpyxl writes it, and as LibreOffice does in each format."""
    if request.param == "openpyxl":
        return stored(tmp_path_factory.mktemp("seen"), seen())
    return DATA / f"seen.{request.param}"


def test_units_and_scales_in_number_formats(book, raised_points):
    found = [P for _, P, _ in loads(book, sheet="formats")]
    assert found == pytest.approx([shown for _, _, shown in FORMATS])
    assert not raised_points


def test_superscripts(book):
    assert loads(book, sheet="superscript") == [("C1", 1200, 2)]


def test_a_merged_cell_counts_wherever_it_is_seen(book):
    assert loads(book, sheet="merged") == [("C1", 100, 300), ("C2", 300, 300), ("C3", 50, 50)]


def test_marks_as_shown_in_a_table_away_from_the_corner(book):
    assert loads(book, sheet="offset") == [("007", 5, 5), ("C08", 5, 5)]


def test_an_error_is_not_an_empty_cell(book):
    lines = faults(book, Loads, sheet="errors").splitlines()
    causes = ['row 2, "Q": the cell holds the spreadsheet error #DIV/0!', "a date", "True is not a number"]
    assert [cause in line for cause, line in zip(causes, lines, strict=True)] == [True] * 3


@pytest.mark.parametrize(
    ("sheet", "text"),
    [("hidden column", '"Q" is read from a hidden column'), ("hidden", '"hidden" is hidden')],
)
def test_reading_what_is_hidden_is_a_point(book, raised_points, sheet, text):
    assert loads(book, sheet=sheet) == [("C1", 100, 300)]
    assert text in raised_points["hidden"]


def test_a_hidden_sheet_that_is_passed_over_is_a_point_until_the_sheet_is_named(tmp_path, raised_points):
    book = workbook({"Old": [HEAD, ["C1", 1, 1]], "New": [HEAD, ["C1", 900, 1]], "Lists": [["S355"]]})
    book["New"].sheet_state = book["Lists"].sheet_state = "hidden"
    path = stored(tmp_path, book)
    assert loads(path, sheet="Old") == [("C1", 1, 1)] and not raised_points
    assert loads(path) == [("C1", 1, 1)]
    assert 'which is not read: "New". ' in raised_points["hidden"]


def rewritten(path, folder, part, change):
    """A copy of the workbook with one part changed."""
    with zipfile.ZipFile(path) as old, zipfile.ZipFile(folder / f"changed{path.suffix}", "w") as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == part else old.read(name))
    return folder / f"changed{path.suffix}"


def ods_table(name, style, *rows):
    cell = '<table:table-cell office:value-type="string" table:number-columns-repeated="{}" office:string-value="{}"/>'
    cells = ("".join(cell.format(*item) for item in row) for row in rows)
    body = "".join(f"<table:table-row>{row}</table:table-row>" for row in cells)
    return f'<table:table table:name="{name}" table:style-name="{style}">{body}</table:table>'


@pytest.mark.parametrize("fault", ["damaged", "too wide", "too wide, in ODS"])
def test_a_hidden_sheet_that_cannot_be_read_is_a_point_until_a_sheet_is_named(tmp_path, raised_points, fault):
    book = workbook({"Old": [HEAD, ["C1", 1, 1]], "New": [HEAD, ["C1", 900, 1]]})
    book["New"].sheet_state = "hidden"
    if fault == "too wide":
        book["New"].cell(2, 1001, "note")
    path = stored(tmp_path, book)
    if fault == "damaged":
        path = rewritten(path, tmp_path, "xl/worksheets/sheet2.xml", lambda xml: xml[:-150])
    if fault == "too wide, in ODS":
        head = [(1, title) for title in HEAD]
        body = (
            '<style:style style:name="h"><style:table-properties table:display="false"/></style:style>'
            + ods_table("New", "h", head, [(1001, "900")])
            + ods_table("Old", "", head, [(1, "C1"), (2, "1")])
            + "</office:document-content>"
        )
        change = lambda xml: xml.partition(b"<office:body>")[0] + body.encode()  # noqa: E731
        path = rewritten(DATA / "seen.ods", tmp_path, "content.xml", change)
    assert loads(path, sheet="Old") == [("C1", 1, 1)] and not raised_points
    assert loads(path) == [("C1", 1, 1)]
    assert 'a hidden sheet, "New", that is damaged or too large' in raised_points["hidden"]
    assert ("damaged" if fault == "damaged" else "1,000 columns") in faults(path, Loads, sheet="New")


@pytest.mark.parametrize("built_in", [14, 27, 31, 36, 50, 56, 58, 71, 81])
def test_a_date_in_a_built_in_format_of_any_language_is_no_number(tmp_path, built_in):
    """Typed as 3/4, it is stored as 46085. 27 to 58 are Chinese, Japanese and Korean, and 71 to 81 Thai."""
    book = workbook({"S": [HEAD, ["C1", 46085, 1]]})
    book["S"]["B2"].number_format = "0.00"
    change = lambda xml: xml.replace(b'numFmtId="2"', b'numFmtId="%d"' % built_in)  # noqa: E731
    path = rewritten(stored(tmp_path, book), tmp_path, "xl/styles.xml", change)
    assert 'row 2, "P": the cell holds a date' in faults(path, Loads)


def test_columns_only_on_a_hidden_sheet(tmp_path):
    book = workbook({"Cover": [["Job 12"]], "Data": [HEAD, ["C1", 9, 1]]})
    book["Data"].sheet_state = "veryHidden"
    assert 'write sheet="Data"' in faults(stored(tmp_path, book), Loads)
    assert loads(stored(tmp_path, book), sheet="Data") == [("C1", 9, 1)]


def test_a_hidden_column_that_is_not_read_is_no_point(tmp_path, raised_points):
    book = workbook({"S": [[*HEAD, "working"], ["C1", 9, 1, 5]]})
    book["S"].column_dimensions["D"].hidden = True
    assert loads(stored(tmp_path, book)) == [("C1", 9, 1)] and not raised_points


@pytest.mark.parametrize(
    ("code", "kind"), [('0" ton"', "format"), ('0" кН"', "format"), ('0,"k"', "format"), (";;;", "hidden")]
)
def test_a_format_that_is_not_understood_is_a_point(tmp_path, raised_points, code, kind):
    book = workbook({"S": [HEAD, ["C1", 2000, 1]]})
    book["S"]["B2"].number_format = code
    assert loads(stored(tmp_path, book)) == [("C1", 2000, 1)]
    assert list(raised_points) == [kind]


def test_another_unit_among_other_words_is_refused(tmp_path):
    book = workbook({"S": [HEAD, ["C1", 200, 1]]})
    book["S"]["B2"].number_format = '0" kip max"'
    assert 'the cell shows "200 kip max"' in faults(stored(tmp_path, book), Loads)


def test_a_unit_in_a_conditional_format_is_a_point(tmp_path, raised_points):
    book = workbook({"S": [HEAD, ["C1", 200, 1]]})
    style = DifferentialStyle(numFmt=NumberFormat(170, '0" kip"'))
    book["S"].conditional_formatting.add("B2:B9", Rule("expression", formula=["TRUE"], dxf=style))
    loads(stored(tmp_path, book))
    assert '"P" has a conditional format' in raised_points["format"]


def test_a_raised_footnote_mark_is_no_digit(tmp_path):
    book = workbook({"S": [HEAD, ["C1", raised("120", "1"), 1]]})
    assert '"120¹"' in faults(stored(tmp_path, book), Loads)


def test_titles_merged_over_two_rows_and_over_a_group(tmp_path):
    book = workbook({"S": [["mark", "Loads [kN]"], [None, "P", "Q"], ["C1", 9, 1]]})
    book["S"].merge_cells("A1:A2")
    book["S"].merge_cells("B1:C1")
    assert loads(stored(tmp_path, book)) == [("C1", 9, 1)]


def test_a_merged_mark_is_a_duplicate_that_points_to_rows(tmp_path):
    book = workbook({"S": [HEAD, ["C1", 9, 1], [None, 8, 1]]})
    book["S"].merge_cells("A2:A3")
    assert "read with rows(...)" in faults(stored(tmp_path, book), Loads)


def test_several_sheets_as_one_schedule(tmp_path):
    sheets = {
        "Level 1": [HEAD, ["C1", 9, 1]],
        "Level 2": [["P [MN]", "mark"], [2, "C2"]],
        "X": [HEAD, ["C1", 1]],
    }
    path = stored(tmp_path, workbook(sheets))
    expected = [("C1", 9, 1), ("C2", 2000, None)]
    assert loads(path, sheet="level *") == loads(path, sheet=["Level 1", "Level 2"]) == expected
    assert 'duplicate of the mark in loads.xlsx, sheet "Level 1", row 2' in faults(path, Loads, sheet="*")


def test_a_far_cell_is_refused_before_memory_is_taken_for_it(tmp_path):
    book = workbook({"S": [HEAD, ["C1", 9, 1]]})
    book["S"]["ZZ1000000"] = "x"
    assert "up to its last one, in row 1000000" in faults(stored(tmp_path, book), Loads)
    book["S"]["ZZ1000000"] = None
    book["S"]["ZZ1000000"].number_format = "0.0"
    assert loads(stored(tmp_path, book)) == [("C1", 9, 1)]


@pytest.mark.parametrize("label", ["Total", "TOTAL:", "Sub-total", "Summe", "Σ", "合计"])
def test_a_total_is_no_member(tmp_path, raised_points, label):
    body = "mark,P [kN],Q [kN]\nC1,1,2\nTotal station,3,4\n"
    members = [("C1", 1, 2), ("Total station", 3, 4)]
    assert loads(saved(tmp_path, f"{body}{label},,6\n")) == members and not raised_points
    assert loads(saved(tmp_path, f"{body}{label},4,6\n")) == members
    assert f'row 4 is called "{label}", so it is not checked' in raised_points["total"]


@pytest.mark.parametrize(
    ("codec", "marks"),
    [
        ("gbk", ["柱1", "梁A", "框架柱", "KZ1角", "一层"]),
        ("cp950", ["柱1", "樑A", "大梁", "C1北", "一樓"]),
        ("cp932", ["柱1", "梁A", "大梁", "C1北", "2階", "ﾊﾘ1", "はり"]),
        ("cp949", ["기둥1", "보A", "1층", "C1상"]),
    ],
)
def test_an_east_asian_code_page_is_refused_until_it_is_named(tmp_path, codec, marks):
    for mark in marks:
        path = saved(tmp_path, f"mark,P [kN]\n{mark},5\n".encode(codec))
        assert f'"{codec}" reads' in faults(path, Loads)
        assert loads(path, encoding=codec) == [(mark, 5, None)]


@pytest.mark.parametrize(
    "mark",
    ["Stütze", "Größe", "Fundação", "Pää", "Étage 1", "Ø20", "Søjle", "Viga nº1", "20°C", "2×10", "A–B", "L’axe",
     "5 µm", "kN·m", "Träger Süd", "Tür", "Baño", "Poutre à côté", "mm²"],
)  # fmt: skip
def test_western_text_still_reads_without_an_encoding(tmp_path, mark):
    assert loads(saved(tmp_path, f"mark,P [kN]\n{mark},5\n".encode("cp1252")))[0][0] == mark


CALCS = """
from calcseal import Force, Inputs, cases, u

class Column(Inputs):
    P: Force
    Q: Force | None = None

def check(column):
    N = column.P + (column.Q if column.Q is not None else 0 * u.kN)
    assert N <= 500 * u.kN, "Axial"
"""


def test_cells_that_show_a_failing_load_fail_and_a_point_reaches_the_record(pytester):
    sheets = ["superscript", "merged", "hidden column"]
    calcs = "".join(
        f'\n@cases("loads.xlsx", Column, sheet="{sheet}")\ndef calc_{n}(column):\n    check(column)\n'
        for n, sheet in enumerate([*sheets, "formats"])
    )
    stored(pytester.path, seen())
    run = run_project(pytester, {"calc_books.py": CALCS + calcs})
    expected = {
        "calc_0[C1]": "failed",  # 1.2 × 10³ kN
        "calc_1[C1]": "passed",
        "calc_1[C2]": "failed",  # 300 kN and the merged 300 kN
        "calc_3[C0]": "failed",  # 200 kip
    }
    assert {name: run.statuses[name] for name in expected} == expected
    (point,) = (point for point in run.record["points"] if point["kind"] == "hidden")
    assert '"Q" is read from a hidden column' in point["text"]

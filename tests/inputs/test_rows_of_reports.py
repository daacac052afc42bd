"""Exports that are printed reports: captions, blocks without a header, and messages that name an option.

Each remedy is cut out of its message and applied as it stands.
"""

import re

import pytest
from pydantic import Field

from calcseal import Force, InputError, Inputs, Length, Moment, Stress, points
from calcseal.inputs import forces
from calcseal.inputs.forces import rows
from support.exports import workbook
from support.projects import run_project
from support.schedules import saved


@pytest.fixture(autouse=True)
def raised(monkeypatch):
    found = {}
    monkeypatch.setattr(forces, "TABLES", [])
    monkeypatch.setattr(points, "listeners", [*points.listeners, found.__setitem__])
    return found


@pytest.fixture
def read(tmp_path):
    def read(content, model, by="member", **options):
        if isinstance(content, str):
            return rows(saved(tmp_path, content, "f.txt"), model, by=by, **options)
        content.save(tmp_path / "f.xlsx")
        return rows(tmp_path / "f.xlsx", model, by=by, **options)

    return read


@pytest.fixture
def refusal(read):
    def refusal(*arguments, **options):
        with pytest.raises(InputError) as caught:
            read(*arguments, **options)
        return str(caught.value)

    return refusal


def offered(message, *names):
    option = r'\b{}=(\{{.*?\}}|\(".*?"\)|\[.*?\]|".*?")'
    return {name: eval(re.search(option.format(name), message)[1]) for name in names}


def values(table, field="R", unit="kip"):
    return {key: [round(getattr(row, field).m_as(unit), 9) for row in table[key]] for key in table}


def sheet(text):
    number = lambda cell: float(cell) if re.fullmatch(r"-?[\d.]+", cell) else cell or None  # noqa: E731
    return [[number(cell) for cell in line.split(",")] for line in text.splitlines()]


class Reaction(Inputs):
    member: str = Field(alias="Beam")
    R: Force


class Grouped(Reaction):
    group: str


HEAD = "Beam,Size,R [kip]\n"
LOWER, UPPER = "60,W24X76,55\n,,52\n61,W21X44,30\n", "60,W8X10,40\n,,38\n"
FLOORS = f"Floor Type: LEVEL 2\n{HEAD}{LOWER}Floor Type: ROOF\n{HEAD}{UPPER}"
BY_FLOOR = {
    "labelled": FLOORS,
    "under one header": f"{HEAD}Floor Type: LEVEL 2\n{LOWER}Floor Type: ROOF\n{UPPER}",
    "in two cells": FLOORS.replace("Type: ", "Type:,"),
    "unlabelled": "Job 12\n" + FLOORS.replace("Floor Type: ", ""),
    "by a first word": FLOORS.replace("Floor Type: ", "Storey "),
    "over a subtitle": FLOORS.replace(HEAD, f"Beam reactions\n{HEAD}"),
    "with keys on their own lines": FLOORS.replace("\n60,", "\n60\n,"),
    "workbook": workbook({"Beams": sheet(FLOORS)}),
    "a sheet each": workbook(
        {"A": sheet(f"Floor Type: LEVEL 2\n{HEAD}{LOWER}"), "B": sheet(f"Floor Type: ROOF\n{HEAD}{UPPER}")}
    ),
}


@pytest.mark.parametrize("form", BY_FLOOR)
def test_a_key_that_comes_again_under_another_caption_is_a_point_whose_remedies_work(read, raised, form):
    content = BY_FLOOR[form]
    assert values(read(content, Reaction, fill="member")) == {"60": [55, 52, 40, 38], "61": [30]}
    point = raised.pop("caption")
    assert re.search(r'"60" stands under ".*LEVEL 2" \(.*row \d\) and again under ".*ROOF"', point)
    one = read(content, Reaction, fill="member", **offered(point, "captions", "where"))
    assert values(one) == {"60": [55, 52], "61": [30]}
    both = read(content, Grouped, fill="member", **offered(point, "captions", "by"))
    assert values(both) == {("LEVEL 2", "60"): [55, 52], ("LEVEL 2", "61"): [30], ("ROOF", "60"): [40, 38]}
    assert not raised


def test_a_caption_that_is_a_field_but_no_part_of_the_key_is_still_a_point(read, raised):
    table = read(FLOORS, Grouped, fill="member", captions={"group": "floor type"})
    assert table[60][2].__calcseal_at__() == "ROOF, f.txt row 8"
    assert offered(raised["caption"], "by") == {"by": ["group", "member"]}
    assert "captions=" not in raised["caption"]


def test_a_start_that_misses_one_of_the_captions_is_a_point_whose_remedy_works(read, raised):
    text = f"{HEAD}LEVEL 2\n{LOWER}ROOF\n{UPPER}"
    read(text, Reaction, fill="member", captions={"floor": "LEVEL"}, where={"floor": 2})
    options = offered(raised.pop("caption"), "captions", "where")
    assert values(read(text, Reaction, fill="member", **options))["60"] == [55, 52] and not raised


def test_the_first_caption_can_come_back(read):
    text = f"{FLOORS}Floor Type: LEVEL 2\n{HEAD}62,W8X10,9\n"
    table = read(text, Grouped, ["group", "member"], fill="member", captions={"group": "Floor Type:"})
    assert table.members == ["LEVEL 2 / 60", "LEVEL 2 / 61", "ROOF / 60", "LEVEL 2 / 62"]


def test_an_outer_caption_holds_over_inner_ones(read, raised):
    cases = "Case: D\n60,,{}\nCase: L\n60,,{}\n"
    text = f"{HEAD}Floor: 1\n{cases.format(1, 2)}Floor: 2\n{cases.format(3, 4)}"
    captions = {"case": "Case:", "floor": "Floor:"}
    assert values(read(text, Reaction, captions=captions, where={"case": "L", "floor": 2})) == {"60": [4]}
    assert not raised
    read(text, Reaction, captions=captions, where={"case": "L"})
    assert 'again under "Floor: 2"' in raised["caption"]


@pytest.mark.parametrize(
    "text",
    [
        f"Floor: A\n{HEAD}60,,1\n60,,2\nFloor: B\n{HEAD}61,,3\n",
        f"Job 12\nLEVEL 2\n{HEAD}60,,1\nLEVEL 2\n{HEAD}60,,2\n61,,3\n",
        f"Floor: A\n{HEAD}60,,1\nFloor: A\n{HEAD},,2\n61,,3\n",
        f"{HEAD}60,,1\n,Page 2,\n,,2\n61,,3\n",
    ],
    ids=["other keys", "the same caption", "runs on over a page", "runs on past a page number"],
)
def test_captions_that_part_no_member_are_clean(read, raised, text):
    assert values(read(text, Reaction, fill="member")) == {"60": [1, 2], "61": [3]}
    assert not raised


def test_the_key_itself_can_be_a_caption(read, raised):
    text = "Node,R [kip]\nBeam 60\n1,5\n2,6\nBeam 61\n2,7\n"
    assert values(read(text, Reaction, captions={"member": "Beam"})) == {"60": [5, 6], "61": [7]}
    assert not raised


def test_a_row_under_no_such_caption_is_an_error_whose_remedy_works(read, refusal):
    class Loose(Reaction):
        group: str | None

    text, options = f"{HEAD}59,,1\nFloor: A\n60,,2\n", {"captions": {"group": "Floor:"}}
    assert 'row 2, "group": no caption that starts with "Floor:"' in refusal(text, Grouped, **options)
    table = read(text, Loose, **options)
    assert (table[59][0].group, table[60][0].group) == (None, "A")


def test_a_lone_cell_that_is_a_value_of_its_column_is_a_point(read, raised):
    class Cased(Reaction):
        case: str

    text = "Beam,Case,R [kip]\n60,ULS1,1\n,ULS2,{}\n61,ULS1,3\n,ULS2,4\n"
    assert values(read(text.format(2), Cased, fill="member"))["60"] == [1, 2] and not raised
    read(text.format(""), Cased, fill="member")
    assert 'row 3 holds only "ULS2"' in raised["caption"]


class Stresses(Inputs):
    member: str = Field(alias="Member No.")
    s: Stress = Field(alias="Existing")


class Stations(Stresses):
    x: Length


STRESSES = """\
Member No.,x [mm],Stress Type,Existing [kN/cm2]
1,Cross-section No. 1 - RHS 80x40,,
,0,Sigma Total,-7.5
,900,Tau Total,0.4
2,Cross-section No. 2 - IPE 200,,
,0,Sigma Total,12
3,0,Sigma Total,3
"""
MIRRORED = "".join(",".join(reversed(line.split(","))) + "\n" for line in STRESSES.splitlines())


def merged():
    book = workbook({"Stresses": sheet(STRESSES)})
    for span in ("B2:D2", "A2:A4", "B5:D5"):
        book["Stresses"].merge_cells(span)
    return book


@pytest.mark.parametrize("model", [Stresses, Stations])
@pytest.mark.parametrize("content", [STRESSES, MIRRORED, merged()], ids=["text", "key last", "merged"])
def test_a_caption_beside_a_members_number_is_passed_over_and_named_on_the_page(read, raised, content, model):
    table = read(content, model, fill="member")
    assert values(table, "s", "MPa") == {"1": [-75, 4], "2": [120], "3": [30]} and not raised
    assert table[1].summary().endswith('not as a row: "Cross-section No. 1 - RHS 80x40".')
    assert "caption" not in table[3].summary()


def test_a_caption_beside_a_number_is_a_field_of_that_member_alone(read):
    class Sections(Stations):
        section: str | None

    table = read(STRESSES, Sections, fill="member", captions={"section": "Cross-section No."})
    found = [row.section for key in table for row in table[key]]
    assert found == ["1 - RHS 80x40", "1 - RHS 80x40", "2 - IPE 200", None]


@pytest.mark.parametrize(
    "lines",
    [
        "1,,not converged\n,0,5",
        "1,N/A,\n,0,5",
        "1,900,\n,0,5",
        "1,900 mm,\n,0,5",
        "1,see note,\n2,0,5",
        "1,see note,\n2,see note,\n,0,5",
        "1,see note,",
    ],
)
def test_a_row_without_its_numbers_is_not_taken_for_a_caption(refusal, lines):
    text = f"Member No.,x [mm],Existing [MPa]\n{lines}\n"
    assert "f.txt, row 2, " in refusal(text, Stations, fill="member")


def test_nor_is_a_row_that_has_only_its_text_left(refusal):
    assert 'row 2, "R": the cell is empty' in refusal(f"{HEAD}60,W 24X76,\n,,52\n", Reaction, fill="member")
    text = "Beam,R [kip],V [kip]\n60,not converged,\n,52,1\n"
    assert 'row 2, "R"' in refusal(text, Reaction, fill="member")


class Station(Inputs):
    case: str
    member: str
    station: int
    x: Length
    N: Force
    M: Moment


HEADING = "MEMBER INTERMEDIATE FORCES AND MOMENTS"
ROWS = " 10, 7, 1, 0.000000, -0.25E+02, 0.1200000E+02\n 10, 7, 2, 1.500000, -0.25E+02, -3.400000\n"
NODES = "UNITS LENGTH:m, FORCE:kN\n\nNODES\n" + "".join(f" {n}, 0.0, {n}.5, 0.0\n" for n in range(150))
REPORT = f"{NODES}{HEADING}\n{ROWS}\nREACTIONS\n 10, 1, 25.0\nEND\n"
COLUMNS = [None, "member", "station", "x [m]", "N [kN]", "M [kNm]"]


class Moments(Inputs):
    member: str
    M: Moment


def moments(table):
    return values(table, "M", "kN*m")


def test_a_table_without_a_header_is_an_error_whose_remedies_work(read, refusal, raised):
    text, units = f"{HEADING}\n{ROWS}END\n", {"x": "m", "N": "kN", "M": "kNm"}
    options = offered(refusal(text, Station, units=units), "columns", "block")
    table = read(text, Station, units=units, **options)
    assert moments(table) == {"7": [12, -3.4]} and values(table, "N", "kN") == {"7": [-25, -25]}
    assert table[7][1].__calcseal_at__() == "case 10, station 2, 1.5 m, f.txt row 3" and not raised
    assert 'columns=, "M": there is no such column' in refusal(text, Station, columns=[*COLUMNS[:5], None])


@pytest.mark.parametrize(
    "content",
    [
        REPORT,
        REPORT.replace("\n", "\r\n"),
        REPORT.replace(",", ";").replace(".", ","),
        REPORT.replace(",", "\t"),
        REPORT.replace(ROWS, ROWS.replace("\n", f"\nPage 2\n{HEADING}\n", 1)),
        workbook({"Notes": [["Job", 12]], "Results": sheet(REPORT.replace(", ", ","))}),
    ],
    ids=["commas", "CRLF", "semicolons", "tabs", "on two pages", "workbook"],
)
def test_a_block_is_read_out_of_a_longer_file(read, raised, content):
    assert moments(read(content, Moments, block=HEADING.lower(), columns=COLUMNS)) == {"7": [12, -3.4]}
    assert not raised


def test_a_block_may_have_a_header_of_its_own_and_a_comma_in_its_heading(read):
    text = f"{NODES}Forces (kN, m)\nmember,M [kNm]\n7,12\nSway\nmember,M [kNm],d\n7,99,1\n"
    assert moments(read(text, Moments, block="Forces (kN, m)")) == {"7": [12]}


def test_a_block_that_may_have_been_cut_short_is_a_point_whose_remedies_work(read, raised):
    text = f"{HEADING}\n{ROWS}Page 2\n 10, 8, 1, 0.0, 1.0, 99.0\nEND\n"
    assert moments(read(text, Moments, block=HEADING, columns=COLUMNS)) == {"7": [12, -3.4]}
    block = offered(raised.pop("block"), "block")
    assert moments(read(text, Moments, columns=COLUMNS, **block)) == {"7": [12, -3.4]}
    for end in ("END", None):
        assert moments(read(text, Moments, columns=COLUMNS, block=(HEADING, end)))["8"] == [99]
    assert not raised


def test_the_other_remedies_for_a_block_work(read, refusal):
    block = offered(refusal(REPORT, Moments, columns=COLUMNS, block="MEMBER INTERMEDIATE FORCES"), "block")
    assert moments(read(REPORT, Moments, columns=COLUMNS, **block)) == {"7": [12, -3.4]}
    text = f"{HEADING}\n# A comment\n{ROWS}END\n"
    block = offered(refusal(text, Moments, columns=COLUMNS, block=HEADING).partition("as in")[2], "block")
    assert moments(read(text, Moments, columns=COLUMNS, **block)) == {"7": [12, -3.4]}


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"columns": COLUMNS[1:]}, "row 155: columns= names 5 columns, but the row has 6"),
        ({"columns": [*COLUMNS, None]}, "row 155: columns= names 7 columns, but the row has 6"),
        ({"block": None}, "row 1: columns= names 6 columns, but the row has 2"),
        ({"block": (HEADING, "STOP")}, "row 159: columns= names 6 columns, but the row has 3"),
        ({"block": ("REACTIONS", "STOP"), "columns": [None, "member", "M [kNm]"]}, 'ends at "STOP", but no'),
        ({"block": 3}, "block= takes the line above the rows"),
        ({"block": (HEADING, "")}, "block= takes the line above the rows"),
        ({"columns": "member"}, "columns= names each column in turn"),
        ({"columns": list("abcdef")}, "columns= names none of the model's fields"),
        ({"captions": ["Floor"]}, "captions= gives the words"),
    ],
)
def test_faulty_options(refusal, options, message):
    assert message in refusal(REPORT, Moments, **{"block": HEADING, "columns": COLUMNS, **options})


@pytest.mark.parametrize(
    ("lines", "column"),
    [
        ("7,Combination,0,1\n7,Modal,,9\n8,Modal,,9\n8,Combination,0,2", "Type"),
        ("7,Combination,0,1\n7,Combination,Max M,1\n8,Combination,0,2\n8,Combination,Min M,2", "x [m]"),
        ("7,Combination,0,1\n7,Buckling,0,N/A\n8,Combination,0,2", "Type"),
    ],
)
def test_rows_without_numbers_lead_to_a_where_that_works(read, refusal, raised, lines, column):
    class Located(Moments):
        x: Length

    text = f"member,Type,x [m],M [kNm]\n{lines}\n"
    option = offered(refusal(text, Located), "where")
    assert list(option["where"]) == [column]
    assert moments(read(text, Located, **option)) == {"7": [1], "8": [2]} and not raised


def test_no_where_is_offered_on_one_force_that_is_missing(refusal):
    assert "where={" not in refusal(f"{HEAD}60,,55\n60,,n/a\n", Reaction)


def test_no_where_is_offered_that_would_read_rows_in_another_unit(read, refusal):
    text = f"LEVEL 2\n{HEAD}60,,55\nROOF\nBeam,Size,R [kN]\n60,,40\n"
    message = refusal(text, Reaction)
    assert "where=" not in message and "block=" in message
    assert values(read(text, Reaction, block="ROOF"), unit="kN") == {"60": [40]}


def test_a_text_that_does_not_apply_to_a_row_leads_to_a_type_that_works(read, refusal):
    class Stepped(Moments):
        step: str

    class Mended(Moments):
        step: str | None

    text = "member,Step,M [kNm]\n7,Max,1\n7,,2\n"
    assert "add `| None` to the field's type" in refusal(text, Stepped)
    assert [row.step for row in read(text, Mended)[7]] == ["Max", None]


@pytest.mark.parametrize("head", ["Beam,R [ton]", "Beam,R [t]", "Beam,R (Mp)", "Beam,R\nText,Ton", "Beam,R"])
def test_a_unit_that_cannot_be_read_leads_to_units(read, refusal, head):
    text = f"{head}\n60,2\n"
    ((field, _),) = offered(refusal(text, Reaction), "units")["units"].items()
    assert values(read(text, Reaction, units={field: "tf"}), unit="kN") == {"60": [19.6133]}


CONNECTIONS = """
from pydantic import Field
from calcseal import Force, Inputs, rows, u

class Reaction(Inputs):
    member: str = Field(alias="Beam")
    R: Force

reactions = rows("reactions.csv", Reaction, by="member", fill=["member"]{})

def calc_connections():
    for beam in reactions:
        for row in reactions[beam]:
            assert row.R <= 90 * u.kip, "Shear"
"""


def test_the_point_reaches_the_record_until_a_floor_is_chosen(pytester):
    files = {"reactions.csv": FLOORS, "calc_a.py": CONNECTIONS.format("")}
    (point,) = run_project(pytester, files).record["points"]
    assert (point["kind"], point["line"]) == ("caption", 8)
    remedy = f", **{offered(point['text'], 'captions', 'where')}"
    done = run_project(pytester, {"calc_a.py": CONNECTIONS.format(remedy)})
    assert not done.record.get("points") and list(done.statuses.values()) == ["passed"]

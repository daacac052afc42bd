import enum
from typing import Literal

import pytest
from pydantic import Field, model_validator

from calcseal import Force, Inertia, Inputs, Length, Stress, q
from calcseal.inputs import grid, text
from calcseal.inputs.schedule import read_schedule
from calcseal.units.reading import quantities
from support.schedules import EXPECTED, Column, faults, saved, summary

HEAD = "mark,L [m],P [kN],K\n"
BODY = "C1,3.5,1250,1\nStütze 2,4.125,980.5,0.7\n"
CLEAN = HEAD + BODY

FORMS = {
    "clean": CLEAN,
    **{
        name: CLEAN.encode(name)
        for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
    },
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace(",", "\t"),
    "semicolons": "mark;L [m];P [kN];K\nC1;3,5;1.250;1\nStütze 2;4,125;980,5;0,7\n",
    "declared delimiter": "sep=;\n" + CLEAN.replace(",", ";"),
    "titles": "Job 12, hall; stage 2\n\nChecked,2026\n" + CLEAN,
    "blank rows": HEAD + ",,,\n\n" + BODY.replace("\n", "\n , ,\n"),
    "stray spaces": CLEAN.replace(",", " ,\u00a0"),
    "trailing delimiters": HEAD + BODY.replace("\n", ",\n"),
    "letter case": "MARK,l (M),p (KN),k\n" + BODY,
    "wide brackets": "mark,L（m）,P （kN）,K\n" + BODY,
    "wrapped header": 'mark,"L\n[m]","P\n(kN)",K [-]\n' + BODY,
    "unit row": "mark,L,P,K\n,m,kN,-\n" + BODY,
    "unit row in brackets": "mark,L,P,K\nUnits,[m],(kN),\n" + BODY,
    "a row of dashes": HEAD + "-,-,-,-\n" + BODY,
    "decomposed accents": CLEAN.replace("ü", "u\u0308"),
    "units in titles": "mark,L_m,P kN,K\n" + BODY,
    "units in cells": "mark,L,P,K\nC1,3500 mm,1.25 MN,1\nStütze 2,4.125 m,980.5kN,70 %\n",
    "a cell's own unit": CLEAN.replace("3.5", "350 cm"),
    "thousands": CLEAN.replace("1250", '"1,250"'),
    "repeated header": CLEAN.replace("Stütze", HEAD + "Stütze"),
    "other columns": 'n,K,P [kN],id,L [m],note\n1,1,1250,C1,3.5,"a,\nb"\n2,0.7,980.5,Stütze 2,4.125\n',
    "wrapped note": 'mark,L [m],note,P [kN],K\nC1,3.5,"a\nb",1250,1\nStütze 2,4.125,,980.5,0.7\n',
    "first column as mark": CLEAN.replace("mark", "Column"),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_reads_alike(tmp_path, form):
    assert summary(saved(tmp_path, FORMS[form])) == EXPECTED


def test_all_faults_come_at_once_with_their_places(tmp_path):
    path = saved(tmp_path, HEAD + "C1,3 kN,5,1\n\nC2,,#REF!,0\nC1,31,5,\n,3,5,1\n")
    assert faults(path).splitlines() == [
        'columns.csv, row 2, "L": "3 kN" is a force; expected a length such as "3 m".',
        'columns.csv, row 4, "L": the cell is empty; fill it in.',
        'columns.csv, row 4, "P": the cell holds the spreadsheet error #REF!; mend it there.',
        'columns.csv, row 4, "K": "0" should be greater than 0.',
        'columns.csv, row 5, "mark": "C1" is a duplicate of the mark in row 2; rename one. A table with several rows '
        "for each member is read with rows(...).",
        'columns.csv, row 5, "K": the cell is empty; fill it in.',
        'columns.csv, row 5, "L": "31 m" must be at most 30 m.',
        'columns.csv, row 6, "mark": the cell is empty; every row needs a mark.',
    ]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "is empty"),
        (HEAD, "is empty"),
        ("a,b\n1,2\n", "no header was found"),
        ("mark,L,P [kN]\nC1,3,5\n", 'row 2, "L": the number has no unit'),
        ("mark,L [kN],P [kN]\nC1,3,5\n", 'row 1, "L": "kN" is the unit of a force'),
        ("mark,L [m],P [ton]\nC1,3,5\n", "short, long or metric"),
        ("mark,L [m],P [kN],K [m]\nC1,3,5,1\n", "the field is a plain number"),
        ("mark,L [m],P\n,mm,kN\nC1,3,5\n", 'row 2, "L": "mm" is not the unit that the header gives'),
        ("mark,L [m]\nC1,3\n", 'row 1, "P": there is no such column'),
        ("mark,L [m],P [kN],K factor\nC1,3,5,2\n", 'if "K factor" is meant'),
        ("mark,L [m],L [ft],P [kN]\nC1,3,9,5\n", "2 columns have this name"),
        (HEAD + "C1,3,5,120,1\n", "row 2: there are more cells"),
        ("mark,L [m],P [kN],note\nC1,3,5,120,\nC2,3,120,\n", "row 2: there are more cells"),
        (HEAD + "C1,3\n", 'row 2, "P": the cell is empty'),
        (CLEAN + "Loads are unfactored\n", 'row 4, "L": the cell is empty'),
        ("C0,3,5,1\n" + CLEAN, "row 1: this looks like data"),
        ("mark,L [m],Q [kN],K\nC0,3,,1\n" + CLEAN, "row 2: this looks like data"),
        ('mark,L [m],P [kN],note\nC1,3,5,"\nC2,3,9,"\n', 'row 2: a quote (") is left open'),
        ('mark,note,L [m],P [kN]\nC1,",3,5\nC2,",3,9\n', 'row 2: a quote (") is left open'),
        ('mark,L [m],P [kN],note\nC1,3,5,"a\nC2,3,9,\n,"b",,,,,,,,\n', 'row 2: a quote (") is left open'),
        (HEAD + 'C1,3,"1,250",1\n', '"1,250" is ambiguous'),
        ("mark;L [m];P [kN]\nC1;3;1.250\n", '"1.250" is ambiguous'),
        ("mark;L [m];P [kN]\nC1;3.5;1,250\nC2;3,5;9\n", '"1,250" is ambiguous'),
        ("mark\tL [m]\tP [kN]\nC1\t3,5\t1.250\n", '"1.250" is ambiguous'),
        (HEAD + "C1,nan,5,1\n", "not a number"),
        (CLEAN.replace("Stütze", "Колонна").encode("cp1251"), "line 3: the text is not in UTF-8"),
        (b"\x89PNG\0\0\0\rIHDR" + b"x" * 99, "not a text file"),
    ],
)
def test_refusals(tmp_path, content, message):
    assert message in faults(saved(tmp_path, content))


def test_options_and_the_project_settle_what_the_file_does_not(tmp_path, monkeypatch):
    path = saved(tmp_path, "mark;L [m];P [kN]\nКолонна;3;1,250\n".encode("cp1251"))
    assert summary(path, encoding="cp1251", decimal_mark=".") == [("Колонна", 3, 1250, 1)]
    monkeypatch.setattr(quantities, "project_decimal_mark", ",")
    assert summary(path, encoding="cp1251") == [("Колонна", 3, 1.25, 1)]


def test_a_fault_of_a_whole_column_is_told_once(tmp_path):
    path = saved(tmp_path, "mark,L,P [kN]\n" + "".join(f"C{n},3,5\n" for n in range(50)))
    assert faults(path).endswith('"L [m]". So too in 49 more rows, up to 51.')


def test_e_and_capital_e_stay_apart(tmp_path):
    class Eccentric(Inputs):
        e: Length
        E: Stress
        f_y: Stress

    (row,) = read_schedule(saved(tmp_path, "Mark,E [GPa],e [mm],Fy [MPa]\nC1,200,20,355\n"), Eccentric)
    assert (row.e, row.E, row.f_y) == (q("20 mm"), q("200 GPa"), q("355 MPa"))
    assert '"e": there is no such column' in faults(
        saved(tmp_path, "mark,E,f_y\nC1,2 GPa,1 MPa\n"), Eccentric
    )


def test_other_types_of_field(tmp_path):
    class Grade(enum.Enum):
        S355 = "S355"

    class Member(Inputs):
        name: str
        I: Inertia
        P: Force = Field(alias="Axial load")
        e: Length | None = Field(gt=0)
        ends: Literal["pinned", "fixed"]
        grade: Grade
        braced: bool
        bolts: int
        note: str = ""

    head = "Name,I (×10⁶ mm⁴),Axial load [kN],e [mm],ends,grade,braced,bolts,note\n"
    (row,) = read_schedule(saved(tmp_path, head + "007,25.3,5,,Fixed,s355,YES,4,\n"), Member)
    assert (row.name, row.I.m_as("mm4"), row.P, row.e, row.note) == ("007", 25_300_000, q("5 kN"), None, "")
    assert (row.ends, row.grade, row.braced, row.bolts) == ("fixed", Grade.S355, True, 4)
    assert len(faults(saved(tmp_path, head + "A,1 mm4,5,0,free,S1,maybe,4.5,\n"), Member).splitlines()) == 6


def test_a_rule_across_fields_names_its_row(tmp_path):
    class Tube(Inputs):
        D: Length
        t: Length

        @model_validator(mode="after")
        def hollow(self):
            assert 2 * self.t < self.D, "the wall fills the tube"
            return self

    assert [row.mark for row in read_schedule(saved(tmp_path, "D,t\n9 mm,1 mm\n9 mm,2 mm\n"), Tube)] == [
        "row-2",
        "row-3",
    ]
    assert faults(saved(tmp_path, "D,t\n9 mm,5 mm\n"), Tube).startswith("columns.csv, row 2: the wall fills")


def test_limits(tmp_path, monkeypatch):
    assert "1,000 columns" in faults(saved(tmp_path, HEAD + "a," * 2000))
    assert "a cell is too long" in faults(saved(tmp_path, HEAD + 'C1,"' + "a" * 200_000))
    assert "no such file" in faults(tmp_path / "absent.csv")
    assert "not a file" in faults(tmp_path)
    monkeypatch.setattr(grid, "MAX_ROWS", 10)
    assert "limit of 10 rows" in faults(saved(tmp_path, HEAD + BODY * 100))
    monkeypatch.setattr(text, "MAX_FILE_BYTES", 1_000_000)
    assert "limit of 1 MB" in faults(saved(tmp_path, CLEAN + " " * 1_000_000))


def test_a_declared_name_needs_its_column(tmp_path):
    class Named(Column):
        name: str

    assert '"name": there is no such column' in faults(saved(tmp_path, "L,P\n3 m,5 kN\n"), Named)

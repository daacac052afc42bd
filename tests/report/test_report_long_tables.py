"""Tables that run over sheets, and packages that Typst sets in parts."""

import io
import re
from importlib.metadata import version

import pikepdf
import pytest

from calcseal.record import Table, Value
from calcseal.report.pdf import render_pdf
from calcseal.report.pdf.typst import layout
from calcseal.settings import Settings
from support.paper import ROOT, pdf_of, sheets
from support.report import calc, column_steps, package


def schedule():
    rows = [[Value(text=f"row{n}"), Value(n, "kN", exact=True)] for n in range(150)]
    cases = [calc("schedule", column_steps(P=100.0 + n), f"C{n}") for n in range(20)]
    return package(*cases, calc("table", [Table(caption="Long", columns=["Mark", "P"], rows=rows)]))


def check_sheets(found):
    for n in range(20):
        sheet = next(
            i for i, text in enumerate(found, 1) if re.search(rf"Case C{n} (\(governs\) )?PASS", text)
        )
        assert re.search(rf"C{n} {100 + n} Buckling [\d.]+ PASS {sheet} ", " ".join(found))
    assert re.findall(r"row(\d+)", " ".join(found)) == [str(n) for n in range(150)]
    assert all("Mark P (kN)" in text for text in found if re.search(r"row\d", text))


def test_a_table_repeats_its_head_and_gives_the_sheets_of_the_working(engine):
    check_sheets(sheets(pdf_of(schedule(), print_cases="all", engine=engine)))


def test_a_package_that_is_set_in_parts_has_the_right_sheets_and_links_and_claims_no_tags(monkeypatch):
    monkeypatch.setattr(layout, "MOST_AT_ONCE", 100)
    monkeypatch.setattr(layout, "PART", 110)
    done = render_pdf(schedule(), Settings(print_cases="all", engine="typst"), ROOT, {})
    found = sheets(done.pdf)
    check_sheets(found)
    assert f"A Software, sources and signature {len(found)} " in found[1]
    assert "PDF/A-3b, not tagged, as the package has more than 100 lines" in found[-1]
    with pikepdf.open(io.BytesIO(done.pdf)) as pdf:
        assert pdf.pages[-1].obj.objgen in {link.Dest[0].objgen for link in pdf.pages[1].Annots}
        assert "/StructTreeRoot" not in pdf.Root


def test_a_table_leaves_no_few_rows_on_a_sheet(engine):
    if engine == "weasyprint" and int(version(engine).split(".")[0]) < 70:
        pytest.skip("WeasyPrint 68 lets such rows part")
    tables = (
        Table(caption="Rows", columns=["Mark"], rows=[[Value(text=f"t{n}row")]] * n) for n in range(22, 36)
    )
    found = sheets(pdf_of(package(calc(steps=list(tables))), engine=engine))
    parts = [[text.count(f"t{n}row") for text in found if f"t{n}row" in text] for n in range(22, 36)]
    divided = [part for part in parts if len(part) == 2]
    assert len(divided) > 3
    assert [part for part in divided if part[0] < 3 or part[1] < 5] == []

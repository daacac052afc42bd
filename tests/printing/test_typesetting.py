"""Equations through Typst to PDF, and in a browser."""

import io
import re

import pikepdf
import pytest

from calcseal.record import Equation, Expr, Value
from calcseal.report.math import (
    Printer,
    breaking,
    divided,
    font_css,
    natural_width,
    read_latex,
    to_mathml,
    to_text,
    typeset,
)
from calcseal.report.math.equation import Accent, Letter, Words, as_equation
from calcseal.report.math.typeset import Item
from calcseal.report.math.writers.typst import to_typst
from support.browser import dom_of
from support.math_samples import features, random_calcs
from support.paper import sheets
from support.records import calc_named, number, step_named, symbol

WIDTH = 320
TERMS = Expr("add", [symbol(f"x_{i}", i + 0.5, "kN") for i in range(200)])
LONG = {
    "sum": TERMS,
    "numerator": Expr("div", [TERMS, number(2)]),
    "root": Expr("call", [Expr("mul", [number(1, "kN"), TERMS])], "sqrt"),
    "code": Expr("code", name="f(" + "argument, " * 60 + ")", value=Value(1.0, "kN")),
}


def line(expr):
    return Printer().step(Equation(name="total", expr=expr, value=Value(20000.0, "kN")))


def text(words):
    return as_equation([(Words(words),)])


def words(pdf):
    return " ".join(sheets(pdf, as_drawn=True))


def lines_of(package):
    steps = [step for calc in package.calcs for step in calc.steps]
    return [Printer().step(step) for step in steps if hasattr(step, "expr") or hasattr(step, "value")]


def test_the_text_is_searchable_in_ordinary_letters():
    equation = Printer().step(step_named(calc_named(features(), "column"), "P_cr"))
    found = words(typeset.typeset([Item(equation, 400, 10)]).pdf)
    assert "62.11 kip" in found
    assert {"P", "E", "I", "L", "π"} <= set(found)


def test_all_that_the_printer_writes_is_set_as_mathematics(monkeypatch):
    monkeypatch.delattr(typeset, "to_text")
    items = [
        Item(equation, WIDTH, 10) for equation in lines_of(features()) + lines_of(random_calcs()[0])[:150]
    ]
    result = typeset.typeset(items)
    assert len(result.boxes) == len(items)
    assert all(box.width <= WIDTH and 0 < box.depth < box.height for box in result.boxes)


@pytest.mark.parametrize("name", LONG)
def test_a_long_equation_keeps_every_term_and_each_part_fits_a_sheet(name):
    parts = divided(line(LONG[name]), WIDTH / 10 - 0.1)
    result = typeset.typeset([Item(part, WIDTH, 10) for part in parts])
    assert 0.6 * WIDTH < max(box.width for box in result.boxes) <= WIDTH
    assert all(box.height <= 400 for box in result.boxes)
    found = words(result.pdf)  # which leaves out what lies off the page
    assert found.count("argument") == 60 if name == "code" else found.count("kN") >= 201


@pytest.mark.parametrize(
    ("latex", "flat"),
    [
        (r"\frac{ROW}{ROW}", "((ROW)/(ROW))"),
        (r"\sqrt{ROW}", "(√(ROW))"),
        (r"\sqrt[3]{ROW}", "(ROW)^(1/(3))"),
        (r"{ROW}^2", "(ROW)^(2)"),
        (r"\cancel{ROW}", "cancel(ROW)"),
    ],
)
def test_what_is_too_tall_for_a_sheet_is_written_flat_with_its_brackets(latex, flat):
    row = "+".join(f"{n}.5" for n in range(400))
    parts = divided(read_latex(latex.replace("ROW", row)).equation, 30)
    assert "".join(map(to_text, parts)).replace(" ", "") == flat.replace("ROW", row)


def test_estimated_widths_are_close_to_those_that_typst_sets():
    items = [Item(equation, None, 10) for equation in lines_of(features())]
    for item, box in zip(items, typeset.typeset(items).boxes, strict=True):
        assert box.width == pytest.approx(10 * natural_width(item.equation), rel=0.05, abs=2), to_text(
            item.equation
        )


def test_a_short_equation_takes_one_line_and_a_longer_one_breaks_at_its_signs():
    equation = Printer().step(step_named(calc_named(features(), "column"), "P_cr"))
    wide, narrow = typeset.typeset([Item(equation, 400, 10), Item(equation, 140, 10)]).boxes
    assert wide.height < 30 < narrow.height
    assert narrow.height - narrow.depth == pytest.approx(wide.height - wide.depth, abs=0.5)


def test_an_equation_that_is_wider_than_its_estimate_is_set_again(monkeypatch):
    monkeypatch.setattr(breaking, "width_of", lambda elements: 1)
    result = typeset.typeset([Item(text(letters), 100, 10) for letters in ("a", "W" * 13, "b")])
    assert 98 < result.boxes[1].width <= 100
    assert words(result.pdf).split() == ["a", "W" * 13, "b"]


def test_pages_match_their_boxes_across_batches(monkeypatch):
    monkeypatch.setattr(typeset, "_BATCH", 2)
    result = typeset.typeset([Item(text(str(10**n)), None, 10) for n in range(5)])
    assert words(result.pdf).split() == ["1", "10", "100", "1000", "10000"]
    with pikepdf.open(io.BytesIO(result.pdf)) as pdf:
        assert [float(page.MediaBox[2]) for page in pdf.pages] == [box.width for box in result.boxes]
        assert not any("/Annots" in page for page in pdf.pages)


def test_no_items():
    assert typeset.typeset([]).boxes == []


def test_an_item_that_typst_refuses_is_set_as_text_and_spoils_no_other():
    refused = as_equation([(Accent(Letter("x"), "no accent"),)])
    items = [Item(equation, 200, 10) for equation in (text("11"), refused, text("33"))]
    assert words(typeset.typeset(items).pdf) == "11 xno accent 33"


def test_text_is_never_typst_code():
    code = '#panic("x") $ \\ " ] ) /* //'
    equation = line(Expr("code", name=code, value=Value(text=code)))
    assert "panic" not in re.sub(r'"(\\.|[^"\\])*"', "", to_typst(equation.nodes()))
    assert words(typeset.typeset([Item(equation, 900, 10)]).pdf).count(code) == 2


def test_letters_that_typst_lacks_come_from_matplotlib_before_the_system():
    result = typeset.typeset([Item(text("ⵜⴰⵎ"), None, 10)])
    with pikepdf.open(io.BytesIO(result.pdf)) as pdf:
        assert all("DejaVu" in str(font.BaseFont) for _, font in pdf.pages[0].Resources.Font.items())
    assert "ⵜⴰⵎ" in words(result.pdf)


def test_in_chromium_long_equations_wrap_and_their_names_keep_their_width(tmp_path):
    root = Printer().step(step_named(calc_named(features(), "column"), "r"))
    body = "".join(
        f'<div style="width:600px;overflow-wrap:anywhere">{to_mathml(equation)}</div>'
        for equation in [*map(line, LONG.values()), root]
    )
    script = """document.fonts.load('1em "Calcseal Math"').then(fonts => document.title =
        fonts.length + ":" + [...document.querySelectorAll("div")].map(div => div.scrollWidth) + ":" +
        new Set([...document.querySelectorAll("math")].slice(0, -1).map(m => m.firstChild.clientWidth)).size)"""
    page = f"<!doctype html><meta charset=utf-8><style>{font_css()}</style>{body}<script>{script}</script>"
    assert re.search("<title>(.*)</title>", dom_of(page, tmp_path))[1] == "1:600,600,600,600,600:1"

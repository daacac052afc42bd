"""MathML through Typst to PDF, and in a browser."""

import io
import os
import re
import subprocess
from xml.etree import ElementTree
from xml.etree.ElementTree import fromstring

import pikepdf
import pytest

from calcseal.record import Equation, Expr, Value
from calcseal.report.math import Printer, folding, font_css, layout, typeset
from calcseal.report.math.latex import latex_to_mathml
from calcseal.report.math.sizes import width
from calcseal.report.math.typeset import Item
from calcseal.report.math.typst import to_typst
from support.machine import need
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


def words(pdf):
    return " ".join(sheets(pdf, as_drawn=True))


def lines_of(package):
    steps = [step for calc in package.calcs for step in calc.steps]
    return [Printer().step(step) for step in steps if hasattr(step, "expr") or hasattr(step, "value")]


def test_the_text_is_searchable_in_ordinary_letters():
    mathml = Printer().step(step_named(calc_named(features(), "column"), "P_cr"))
    found = words(typeset.typeset([Item(mathml, 400, 10)]).pdf)
    assert "62.11 kip" in found
    assert {"P", "E", "I", "L", "π"} <= set(found)


def test_all_that_the_printer_writes_is_set_as_mathematics(monkeypatch):
    monkeypatch.delattr(layout, "as_text")
    items = [Item(mathml, WIDTH, 10) for mathml in lines_of(features()) + lines_of(random_calcs()[0])[:150]]
    result = typeset.typeset(items)
    assert len(result.boxes) == len(items)
    assert all(box.width <= WIDTH and 0 < box.depth < box.height for box in result.boxes)


@pytest.mark.parametrize("name", LONG)
def test_a_long_equation_keeps_every_term_and_each_part_fits_a_sheet(name):
    parts = layout.divided(line(LONG[name]), WIDTH / 10 - 0.1)
    result = typeset.typeset([Item(part, WIDTH, 10) for part in parts])
    assert 0.6 * WIDTH < max(box.width for box in result.boxes) <= WIDTH
    assert all(box.height <= 400 for box in result.boxes)
    found = words(result.pdf)  # which leaves out what lies off the page
    assert found.count("argument") == 60 if name == "code" else found.count("kN") >= 201


@pytest.mark.parametrize(
    ("mathml", "flat"),
    [
        ("<mfrac>{0}{0}</mfrac>", "(({0})/({0}))"),
        ("<msqrt>{0}</msqrt>", "(√({0}))"),
        ("<mroot>{0}<mn>3</mn></mroot>", "({0})^(1/(3))"),
        ("<msup>{0}<mn>2</mn></msup>", "({0})^(2)"),
    ],
)
def test_what_is_too_tall_for_a_sheet_is_written_flat_with_its_brackets(mathml, flat):
    terms = [f"{n}.5" for n in range(300)]
    row = "<mrow>" + "<mo>+</mo>".join(f"<mn>{term}</mn>" for term in terms) + "</mrow>"
    parts = layout.divided(f"<math>{mathml.format(row)}</math>", 30)
    assert "".join(text for part in parts for text in fromstring(part).itertext()) == flat.format(
        "+".join(terms)
    )


def test_estimated_widths_are_close_to_those_that_typst_sets():
    items = [Item(mathml, None, 10) for mathml in lines_of(features())]
    for item, box in zip(items, typeset.typeset(items).boxes, strict=True):
        assert box.width == pytest.approx(10 * width(layout.read(item.mathml)), rel=0.05, abs=2), item.mathml


def test_a_short_equation_takes_one_line_and_a_longer_one_breaks_at_its_signs():
    mathml = Printer().step(step_named(calc_named(features(), "column"), "P_cr"))
    wide, narrow = typeset.typeset([Item(mathml, 400, 10), Item(mathml, 140, 10)]).boxes
    assert wide.height < 30 < narrow.height
    assert narrow.height - narrow.depth == pytest.approx(wide.height - wide.depth, abs=0.5)


def test_an_equation_that_is_wider_than_its_estimate_is_set_again(monkeypatch):
    monkeypatch.setattr(layout, "width_of", lambda elements: 1)
    result = typeset.typeset(
        [Item(f"<math><mtext>{text}</mtext></math>", 100, 10) for text in ("a", "W" * 13, "b")]
    )
    assert 98 < result.boxes[1].width <= 100
    assert words(result.pdf).split() == ["a", "W" * 13, "b"]


def test_pages_match_their_boxes_across_batches(monkeypatch):
    monkeypatch.setattr(typeset, "_BATCH", 2)
    result = typeset.typeset([Item(f"<math><mn>{10**n}</mn></math>", None, 10) for n in range(5)])
    assert words(result.pdf).split() == ["1", "10", "100", "1000", "10000"]
    with pikepdf.open(io.BytesIO(result.pdf)) as pdf:
        assert [float(page.MediaBox[2]) for page in pdf.pages] == [box.width for box in result.boxes]
        assert not any("/Annots" in page for page in pdf.pages)


def test_no_items():
    assert typeset.typeset([]).boxes == []


def test_a_bad_item_is_set_as_text_and_spoils_no_other():
    items = ["<math><mn>11</mn></math>", "<math><mi>unclosed", "<math><mfrac><mn>33</mn></mfrac></math>"]
    assert words(typeset.typeset([Item(mathml, 200, 10) for mathml in items]).pdf).split() == [
        "11",
        "unclosed",
        "33",
    ]


def test_text_is_never_typst_code():
    text = '#panic("x") $ \\ " ] ) /* //'
    mathml = line(Expr("code", name=text, value=Value(text=text)))
    assert "panic" not in re.sub(r'"(\\.|[^"\\])*"', "", to_typst(mathml))
    assert words(typeset.typeset([Item(mathml, 900, 10)]).pdf).count(text) == 2


def test_letters_that_typst_lacks_come_from_matplotlib_before_the_system():
    result = typeset.typeset([Item("<math><mtext>ⵜⴰⵎ</mtext></math>", None, 10)])
    with pikepdf.open(io.BytesIO(result.pdf)) as pdf:
        assert all("DejaVu" in str(font.BaseFont) for _, font in pdf.pages[0].Resources.Font.items())
    assert "ⵜⴰⵎ" in words(result.pdf)


@pytest.mark.parametrize(
    "latex",
    [
        r"L_e = 2L", r"\sigma_{\max} \le \frac{P}{A}\left(1 + \frac{ec}{r^2}\right)", r"A \sin^2 kx + \sqrt[3]{x}",
        r"(EIw'')'' + \bar\lambda \hat x \vec v \overline{ab} \underline{c}", r"\int_0^L \sum_{i=1}^n x_i\,dx \quad \lim_{x\to0}",
        r"\begin{pmatrix}a&b\\c&d\end{pmatrix} \binom{n}{k}", r"\begin{cases}1&x<0\\2&\text{else}\end{cases}",
        r"\mathbf{K} \mathbb{R} \mathrm{d} \phantom{x} \left. x \right| 30^\circ 5\% {}^2",
    ],
)  # fmt: skip
def test_latex_is_set_as_mathematics(latex, monkeypatch):
    monkeypatch.delattr(layout, "as_text")
    items = [Item(latex_to_mathml(latex), None, 10), Item(latex_to_mathml(latex, display=True), 300, 10)]
    assert "\\" not in words(typeset.typeset(items).pdf)


@pytest.mark.parametrize("latex", [r"\frac{a", r"x^", r"\left( x", r"\def\a{\a\a}\a", "{" * 2000])
def test_bad_latex_comes_back_as_text(latex):
    assert "".join(fromstring(latex_to_mathml(latex)).itertext()) == latex


@pytest.mark.parametrize(
    "latex",
    [
        r"\href{javascript:x}{y}",
        r"\text{<script>x</script>&}",
        r"\style{background:url(x)}{y}",
        r"\color{red}{x}",
    ],
)
def test_latex_brings_no_link_style_or_markup(latex):
    for element in fromstring(latex_to_mathml(latex)).iter():
        assert element.tag.startswith("m")
        assert not {"href", "style", "mathcolor"} & set(element.attrib)


def test_in_chromium_long_equations_wrap_and_their_names_keep_their_width(tmp_path):
    root = Printer().step(step_named(calc_named(features(), "column"), "r"))
    body = "".join(
        f'<div style="width:600px;overflow-wrap:anywhere">{mathml}</div>'
        for mathml in [*map(line, LONG.values()), root]
    )
    script = """document.fonts.load('1em "Calcseal Math"').then(fonts => document.title =
        fonts.length + ":" + [...document.querySelectorAll("div")].map(div => div.scrollWidth) + ":" +
        new Set([...document.querySelectorAll("math")].slice(0, -1).map(m => m.firstChild.clientWidth)).size)"""
    page = tmp_path / "page.html"
    page.write_text(
        f"<!doctype html><meta charset=utf-8><style>{font_css()}</style>{body}<script>{script}</script>",
        "utf-8",
    )
    flags = [
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--virtual-time-budget=5000",
        "--dump-dom",
    ]
    flags += ["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    command = [need("Chromium"), *flags, f"--user-data-dir={tmp_path / 'profile'}", page.as_uri()]
    run = subprocess.run(command, capture_output=True, text=True, check=True, timeout=120)
    assert re.search("<title>(.*)</title>", run.stdout)[1] == "1:600,600,600,600,600:1"


def test_the_comma_after_a_folded_argument_ends_its_last_line():
    first = "<mo>+</mo>".join(f"<mn>{n}00000</mn>" for n in range(1, 9))
    listed = f'<mrow style="flex-wrap:wrap"><mrow><mrow>{first}</mrow><mo>,</mo></mrow><mn>9</mn></mrow>'
    call = f'<mrow><mo form="prefix">(</mo>{listed}<mo form="postfix">)</mo></mrow>'
    (folded,) = folding.atoms(ElementTree.fromstring(call), 20)
    lines = ["".join(cell.itertext()) for cell in folded.iter("mtd") if cell.find(".//mtd") is None]
    assert lines[-2].endswith("800000,")
    assert lines[-1] == "9"

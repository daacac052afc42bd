"""How a long equation breaks, in every output: within its column, and so that it keeps its meaning."""

import html
import io
import json
import re
import zipfile
from xml.etree.ElementTree import fromstring

import pytest

from calcseal.record import Equation, Expr, Value
from calcseal.report.html import render_html
from calcseal.report.math import Printer, read_latex, to_mathml, to_text
from calcseal.report.math.breaking import broken
from calcseal.report.math.equation import Table, walk
from calcseal.report.math.writers.text import text_of, worded
from calcseal.report.word import render_docx
from calcseal.settings import Settings
from support.browser import dom_of
from support.capture import run_calc
from support.machine import ENGINES
from support.math_reader import checks_by_hand, parts
from support.math_samples import random_calcs
from support.paper import pdf_of, words
from support.records import symbol
from support.sheet import record_of

INPUTS = """
G = given("81 GPa")
E = given("210 GPa")
I_t = given("123456 mm4")
I_w = given("1.23456e11 mm6")
L_T = given("4321 mm")
i_y = given("88.12 mm")
i_z = given("51.34 mm")
A = given("5381 mm2")
f_y = given("355 MPa")
t = given("12.5 mm")
"""
LONG = """
N_cr_T = 1 / i_y**2 * (G * I_t + pi**2 * E * I_w / L_T**2)  # Critical force [EN 1993-1-3:2006 Eq. 6.33a]
N = max(1.35 * A * f_y + 1.5 * G * i_y * i_z + 0.75 * E * i_y * t + 0.6 * E * t * 777 * u.mm, 0.9 * A * f_y)
M = max(G * I_t / (i_y**2 + i_z**2 + t**2 + i_y * i_z + t * i_y + t * i_z + 2 * t * t), A * f_y)  # Load [Ref]
assert N_cr_T <= max(1.35 * A * f_y + 1.5 * G * i_y * i_z + 0.75 * E * i_y * t, 0.9 * A * f_y), "Check"
"""


@pytest.fixture(scope="module")
def record():
    return record_of(INPUTS + LONG)


def printed(body, name):
    return Printer().step(run_calc(INPUTS + body).named(name))


def columns_of(equation, room):
    """The lines of each column within its brackets."""
    nodes = [node for line in broken(equation, room).lines for node in line.nodes]
    tables = [node for node in walk(nodes) if isinstance(node, Table) and node.kind == "lines"]
    return [[text_of(cell) for (cell,) in table.rows] for table in tables]


def test_the_comma_ends_the_last_line_of_its_argument_and_the_next_argument_starts_a_line():
    (lines,) = columns_of(printed(LONG, "N"), 35)
    assert lines[0].startswith("1.35 × 5381 mm²")
    assert all(line.startswith("  + ") for line in lines[1:-1])  # they hang
    assert lines[-2].endswith("777 mm, ")
    assert lines[-1] == "0.9 × 5381 mm² × 355 MPa"


def test_a_denominator_of_several_lines_has_brackets():
    text = " ".join(worded(line.nodes) for line in broken(printed(LONG, "M"), 35).lines)
    assert "/((88.12 mm)² + " in text
    assert '<mfrac displaystyle="true">' in to_mathml(printed(LONG, "M"))
    fractions = fromstring(to_mathml(printed(LONG, "M"))).iter("mfrac")
    assert [child.text for child in list(fractions)[-1][1]] == ["(", None, ")"]


@pytest.mark.parametrize("room", [16, 24, 35])
def test_no_line_of_a_random_formula_starts_with_a_comma_or_runs_far_over(room):
    steps = [step for calc in random_calcs(calcs=6)[0].calcs for step in calc.steps if hasattr(step, "expr")]
    assert len(steps) > 150
    for equation in map(Printer().step, steps):
        whole = broken(equation, room)
        lines = [worded(line.nodes) for line in whole.lines]
        inner = [line for column in columns_of(equation, room) for line in column]
        assert not [line for line in lines + inner if line.lstrip().startswith((",", ")"))]
        assert all(whole.head.width + line.width <= 1.15 * room for line in whole.lines)
        digits = re.findall(r"\d", worded(whole.head.nodes) + "".join(lines))
        assert "^(" in "".join(lines) or digits == re.findall(r"\d", to_text(equation))


def test_a_product_of_letters_shows_its_sign_where_it_breaks():
    product = Expr("mul", [symbol(f"k_{n}") for n in range(40)])
    whole = broken(Printer().step(Equation(name="y", expr=product, value=Value(label=""))), 20)
    assert [line.nodes[0].text for line in whole.lines[:3]] == ["=", "·", "·"]


def test_a_wide_matrix_is_set_a_few_columns_at_a_time():
    rows = (" & ".join(f"{row}{column}00000" for column in range(1, 7)) for row in (1, 2))
    equation = read_latex(r"K = \begin{bmatrix}" + r"\\".join(rows) + r"\end{bmatrix}").equation
    assert [line.replace("00000", "") for line in columns_of(equation, 20)[0]] == [
        "columns 1 to 3:",
        "[11, 12, 13], [21, 22, 23]",
        "columns 4 to 6:",
        "[14, 15, 16], [24, 25, 26]",
    ]


@pytest.mark.parametrize("engine", ENGINES)
def test_on_paper_the_comma_follows_its_argument(record, engine):
    found = [word for page in words(pdf_of(record, engine=engine)) for word in page]
    last = [place for place, word in enumerate(found) if "777" in word.text][-1]
    comma = next(word for word in found[last:] if "," in word.text)
    assert comma.baseline == pytest.approx(found[last].baseline, abs=1)
    assert 0 < comma.right - found[last].right < 30


def test_in_word_the_comma_follows_its_argument(record, tmp_path):
    document = zipfile.ZipFile(io.BytesIO(render_docx(record, Settings(), tmp_path))).read(
        "word/document.xml"
    )
    columns = fromstring(document).findall(".//{*}eqArr")
    lines = [re.sub(r"[\s\u200b]", "", "".join(line.itertext())) for column in columns for line in column]
    assert any(line.endswith("×777mm,") for line in lines)


def test_in_chromium_no_equation_overflows_and_the_comma_follows_its_argument(record, tmp_path):
    (tmp_path / "package.html").write_text(render_html(record, Settings(), tmp_path), encoding="utf-8")
    driver = """<!DOCTYPE html><pre id="seen"></pre><script>
    async function measure(page) {
      await page.fonts.load('1em "Calcseal Math"');
      const number = [...page.querySelectorAll("mn")].findLast((node) => node.textContent == "777");
      const comma = [...number.closest("mtd").querySelectorAll("mo")].at(-1);
      document.getElementById("seen").textContent = JSON.stringify({
        overflow: [...page.querySelectorAll(".math")].map((cell) => cell.scrollWidth - cell.clientWidth),
        sign: comma.textContent,
        gap: comma.getBoundingClientRect().left - number.parentNode.getBoundingClientRect().right,
      });
    }
    </script><iframe src="package.html" width="1100" height="800" onload="measure(this.contentDocument)"></iframe>"""
    seen = json.loads(html.unescape(re.search('<pre id="seen">(.*?)</pre>', dom_of(driver, tmp_path))[1]))
    assert len(seen["overflow"]) > 3
    assert not any(seen["overflow"])
    assert seen["sign"] == ","
    assert abs(seen["gap"]) < 3


@pytest.mark.parametrize(
    ("body", "name", "expected"),
    [
        ("a, b = (t, i_y) if t > i_z else (i_y, t)", "a", "a = {t if t > i_z; i_y otherwise} = 88.12 mm"),
        ("a, b = (t, i_y) if t > i_z else (i_y, t)", "b", "b = {i_y if t > i_z; t otherwise} = 12.5"),
        ("a, b = (1, 2) if t > i_z else (3, 4) if t > i_y else (5, 6)", "b",
         "b = {2 if t > i_z; 4 if t > i_y; 6 otherwise} = 6"),
        ('a, b = (40, "cold") if t < i_z else (63, "hot")', "a", "a = {40 if t < i_z; 63 otherwise} = 40"),
        ('a, b = (40, "cold") if t < i_z else (63, "hot")', "b", "b = {“cold” if t < i_z; “hot” otherwise} = “cold”"),
        ("a, b = (True, t) if t > i_z else (False, t)", "a", "a = {true if t > i_z; false otherwise} = false"),
    ],
)  # fmt: skip
def test_a_name_unpacked_from_a_conditional_shows_only_its_own_alternatives(body, name, expected):
    assert to_text(printed(body, name)).startswith(expected)


def test_the_working_of_such_a_name_checks_by_hand():
    _, working, result = parts(printed("a, b = (A * f_y, A * E) if t < i_z else (A * G, A * E)", "a"))
    assert "5381" in working
    assert checks_by_hand(working, result)


def test_a_tuple_whose_places_are_not_written_out_stays_whole():
    body = "rest = (t, i_y)\na, b, c = (*rest, i_z) if t < i_z else (t, t, t)"
    assert "[1] = 88.12 mm" in to_text(printed(body, "b"))

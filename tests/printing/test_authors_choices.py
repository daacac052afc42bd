"""What the author decides: a symbol, the digits of a line, a page break and a link."""

import pytest

from calcseal.record import Chapter, Prose
from calcseal.report.math import Printer
from calcseal.report.tree.nodes import Text
from calcseal.report.tree.walk import targets_of
from support.capture import run_calc
from support.report import FILE, calc, package
from support.sheet import blocks_of, plain, record_of, sheet, symbol_html


@pytest.mark.parametrize(
    ("symbol", "expected"),
    [
        ("d_bar", "<i>d</i><sub>bar</sub>"),
        ("GC_pi", "GC<sub>pi</sub>"),
        (r"$\bar{\lambda}_{LT,0}$", "<i>λ\u0304</i><sub>LT,0</sub>"),
        (r"f'_\mathrm{c}", "<i>f</i>′<sub><i>c</i></sub>"),
        ("<b>&", "&lt;b&gt;&amp;"),
    ],
)
def test_a_symbol_of_the_authors_own(symbol, expected):
    run = run_calc(f"x = given(2)  # Bar [symbol {symbol}] [Table 1]")
    printer = Printer()
    printer.meet(run.steps)
    assert symbol_html(printer, "x") == expected
    assert (run.steps[0].description, run.steps[0].reference) == ("Bar", "Table 1")


def test_a_symbol_holds_for_the_whole_sheet_but_never_takes_another_names():
    assert sheet("d_bar = given(2)  # [symbol d_bar]\ny = 3 * d_bar")[1] == "y = 3·d_bar = 3 × 2 = 6"
    assert sheet("a = given(2)  # [symbol P]\nP = given(5)\ny = P - a")[2] == "y = P − a = 5 − 2 = 3"


@pytest.mark.parametrize(
    ("tag", "expected"),
    [
        ("7 figures", "333.33333 × 2 = 666.6667"),
        ("3 figures", "333.3 × 2 = 667"),
        ("2 decimals", "333.333 × 2 = 666.67"),
        ("0 decimals", "333.3 × 2 = 667"),
    ],
)
def test_the_digits_of_one_line(tag, expected):
    lines = sheet(f"a = 1000 / 3\nb = a * 2  # [{tag}]\nc = b + 1")
    assert lines[1:] == [f"b = a × 2 = {expected}", "c = b + 1 = 666.7 + 1 = 667.7"]


def test_a_result_in_a_table_is_rounded_though_its_digits_are_few():
    assert sheet('a = given(661.44)\nb = a * 1.5\ntable({"a": [a], "b": [b]})')[-1] == "661.44 ¦ 992.2"


def test_impossible_digits_are_refused():
    assert "1 to 15 figures" in str(run_calc("a = 1 / 3  # [0 figures]", raises=True).error)


def test_typed_numbers_keep_their_digits_in_a_table():
    body = 'table({"Level": [102.345 * u.m, 102.310 * u.m], "x": [1 / 3, 102.345]})'
    assert sheet(body)[2:] == ["102.345 ¦ 0.3333", "102.310 ¦ 102.345"]
    assert sheet(f"{body}  # [2 decimals]")[3] == "102.31 ¦ 102.35"
    assert sheet(f"{body}  # [3 figures]")[2] == "102 ¦ 0.333"
    assert sheet('table({"x": [0.5, 2.0]})  # [2 decimals]')[2:] == ["0.50", "2.00"]


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("k * 90 * u.kN * u.m", "k × 90 kN·m = 2 × 90 kN·m = 180 kN·m"),
        ("k * u.kN * u.m", "k·(kN·m) = 2 kN·m"),
        ("k * 5 * u.kN / u.m", "k × 5 kN/m = 2 × 5 kN/m = 10.00 kN/m"),
    ],
)
def test_units_that_are_multiplied_print_as_one(code, expected):
    assert sheet(f"k = given(2)\nx = {code}")[1] == f"x = {expected}"


@pytest.mark.parametrize("level", ["full", "standard", "results"])
def test_a_page_break(level):
    blocks = blocks_of(record_of("a = given(1)\npage_break()\nb = given(2)"), detail=level)
    assert [block.style for block in blocks[-3:]] == ["input", "page-break", "input"]


@pytest.mark.parametrize(
    ("link", "text", "anchor"),
    [
        ("[](#calc_beam)", "1.2 Beam <b>", "s1-2"),
        ("[the slab](#calc_slab)", "the slab (2.2)", "s2-2"),
        ("[](#calc_floor.py::calc_beam)", "2.1 Beam", "s2-1"),
        ("[](#calc_floor.py)", "2 Floor", "s2"),
        ("[it](#calc_gone)", "it (calc_gone: no one calc of this package has that name)", None),
    ],
)
def test_a_link_to_another_calc(link, text, anchor):
    floor = "calcs/calc_floor.py"
    calcs = [calc(steps=[Prose(text=link)]), calc("beam", title="Beam <b>")]
    calcs += [calc("beam", file=floor), calc("slab", file=floor)]
    record = package(*calcs, chapters=[Chapter(file=FILE, title="C"), Chapter(file=floor, title="Floor")])
    prose = next(block for block in blocks_of(record) if isinstance(block, Text))
    assert plain(prose.content) == text
    assert targets_of([prose]) == ({anchor} if anchor else set())


def test_a_line_knows_its_source_and_a_formulas_lead_to_its_call():
    blocks = blocks_of(record_of("a = given(1)\nb = f(a)", "\n@formula\ndef f(x):\n    return 2 * x"))
    assert [block.source for block in blocks] == [f"{FILE}:6", f"{FILE}:7", f"{FILE}:7"]

"""Word's equations say what the MathML says. Both are written out as plain text, and compared."""

import re
from xml.etree.ElementTree import fromstring

import pytest

from calcseal.record import Branch, Check, Equation
from calcseal.report.math import Printer, read_latex, to_mathml
from calcseal.report.math.writers import mathml
from calcseal.report.word import equations
from calcseal.report.word.wordml import parse
from support.math_samples import random_calcs

BLANK = re.compile("[\\s\u200b\u2061\u2062]")


def from_mathml(node):
    parts = [from_mathml(child) for child in node]
    forms = {
        "mfrac": "⟦{}⟧/⟦{}⟧", "msub": "⟦{}⟧_⟦{}⟧", "msup": "⟦{}⟧^⟦{}⟧", "msubsup": "⟦{}⟧_⟦{}⟧^⟦{}⟧",
        "mroot": "⟦{1}⟧√⟦{0}⟧",
    }  # fmt: skip
    if node.tag in forms:
        return forms[node.tag].format(*parts)
    body = (node.text or "") + "".join(parts)
    return {"msqrt": "⟦⟧√⟦{}⟧", "mtd": "⟦{}⟧", "mtr": "{}¶"}.get(node.tag, "{}").format(body)


def from_omml(node):
    tag = node.tag.rpartition("}")[2]
    settings = [
        next(iter(item.attrib.values()))
        for child in node
        if child.tag.endswith("Pr")
        for item in child
        if item.attrib
    ]
    parts = [from_omml(child) for child in node if not child.tag.endswith("Pr")]
    forms = {
        "f": "⟦{}⟧/⟦{}⟧", "sSub": "⟦{}⟧_⟦{}⟧", "sSup": "⟦{}⟧^⟦{}⟧", "sSubSup": "⟦{}⟧_⟦{}⟧^⟦{}⟧",
        "rad": "⟦{}⟧√⟦{}⟧", "limLow": "⟦{}⟧below⟦{}⟧", "bar": "bar⟦{}⟧",
    }  # fmt: skip
    if tag in forms:
        return forms[tag].format(*parts)
    if tag in ("num", "den") and len(node) == 1 and node.find("{*}d/{*}e/{*}eqArr") is not None:
        return parts[0].removeprefix("(").removesuffix(")") if parts[0].startswith("(") else parts[0]
    if tag == "d":
        return settings[0] + parts[0] + settings[1]
    if tag == "nary":
        return settings[0] + "⟦{}⟧⟦{}⟧⟦{}⟧".format(*parts)
    if tag == "acc":
        return parts[0] + settings[0]
    if tag == "mr":
        return "".join(f"⟦{part}⟧" for part in parts) + "¶"
    return (node.text or "") + "".join(parts)


def read(latex):
    return read_latex(latex).equation


def written(equation, room=10_000):
    lines = equations.lines(equation, room)
    return BLANK.sub("", "".join(from_omml(parse(line.omml())[0]) for line in lines)), lines


@pytest.mark.parametrize("room", [10_000, 480, 270])
def test_random_formulas_keep_their_structure_however_they_break(room, monkeypatch):
    monkeypatch.setattr(mathml, "_ROOM", 10_000)
    steps = [step for calc in random_calcs(calcs=6)[0].calcs for step in calc.steps]
    formulas = [Printer().step(step) for step in steps if isinstance(step, Equation | Check | Branch)]
    assert len(formulas) > 150
    fitting = flat = 0
    for equation in formulas:
        text, lines = written(equation, room)
        expected = BLANK.sub("", from_mathml(fromstring(to_mathml(equation))))
        if text != expected:  # written flat, for which Word's rows give it the whole width instead
            assert lines[0].is_cramped
            assert re.findall(r"[\w.+−×]", text) == re.findall(r"[\w.+−×]", expected)
            flat += 1
        fitting += all(line.excess <= 1 for line in lines)
    assert flat <= (3 if room < 300 else 0)
    assert fitting > 0.9 * len(formulas)


@pytest.mark.parametrize(
    ("latex", "expected"),
    [
        (r"\sum_{i=1}^{n} x_i (a + b) + c", "∑⟦i=1⟧⟦n⟧⟦⟦x⟧_⟦i⟧(a+b)⟧+c"),
        (r"\int_0^L w\,dx = R", "∫⟦0⟧⟦L⟧⟦wdx⟧=R"),
        (r"\sum F", "∑⟦⟧⟦⟧⟦F⟧"),
        (r"\begin{bmatrix} 1 & -2 \\ 3 \end{bmatrix}", "[⟦1⟧⟦−2⟧¶⟦3⟧⟦⟧¶]"),
        (r"\begin{cases} a & x \\ b & y \end{cases}", "{⟦a⟧⟦x⟧¶⟦b⟧⟦y⟧¶"),
        (r"\sqrt[3]{z} \hat{x} \overline{AB}", "⟦3⟧√⟦z⟧x\u0302bar⟦AB⟧"),
        (r"|a| + |b|", "|a|+|b|"),
        (r"(a + [b)", "(a+[b)"),
        (r"\text{<b> \& c}", "<b>&c"),
    ],
)
def test_latex(latex, expected):
    assert written(read_latex(latex, display=True).equation)[0] == expected


def test_a_long_sum_breaks_before_its_signs_and_under_its_relation():
    _, lines = written(read("y = " + " + ".join(f"a_{{{n}}}" for n in range(40))), 250)
    assert len(lines) > 3
    assert {line.nodes[0].text for line in lines[1:]} == {"+"}
    assert lines[0].indent == 0 < lines[1].indent


def test_a_wide_matrix_is_set_a_few_columns_at_a_time():
    rows = (" & ".join(f"{row}{column}00000" for column in range(1, 7)) for row in (1, 2))
    text, lines = written(read(r"K = \begin{bmatrix}" + r"\\".join(rows) + r"\end{bmatrix}"), 280)
    assert all(line.excess <= 1 for line in lines)
    assert text.replace("00000", "") == (
        "K=[columns1to3:⟦11⟧⟦12⟧⟦13⟧¶⟦21⟧⟦22⟧⟦23⟧¶columns4to6:⟦14⟧⟦15⟧⟦16⟧¶⟦24⟧⟦25⟧⟦26⟧¶]"
    )


def test_a_name_that_is_wider_than_a_line_keeps_every_letter():
    text, lines = written(read(r"\mathrm{%s}" % ("W" * 40)), 250)
    assert text == "W" * 40
    assert all(line.excess <= 1 for line in lines)

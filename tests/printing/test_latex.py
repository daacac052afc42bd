"""LaTeX in prose is set with its meaning, or else printed as typed and raised as an open point."""

import io
import re
import zipfile
from xml.etree.ElementTree import fromstring

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calcseal.record import Prose
from calcseal.report.html import render_html
from calcseal.report.math import divided, natural_width, read_latex, to_mathml, to_text, typeset
from calcseal.report.math.latex import vocabulary
from calcseal.report.math.writers.omml import to_omml
from calcseal.report.word import render_docx
from calcseal.report.word.wordml import parse
from calcseal.settings import Settings
from support.machine import ENGINES
from support.paper import pdf_of, sheets, words
from support.projects import run_project
from support.report import calc, package

HANDCALCS = r"""\begin{aligned}
a &= 2 \; \;\textrm{(first_span)} &b &= 3 \;
\\[10pt]
c &= \operatorname{max} { \left( a ,\  \sqrt { b } \right) } \cdot 10 ^ {3} &= 2000\ \mathrm{kN}
\end{aligned}"""
TWO_LINES = [
    r"\begin{aligned} M &= 111 \\ V &= 222 \end{aligned}",
    r"\begin{gathered} M = 111 \\ V = 222 \end{gathered}",
    r"M = 111 \\ V = 222",
    r"\begin{align*} M &= 111 \\[8pt] V &= 222 \\ \end{align*}",
    r"\begin{equation}\begin{split} M &= 111 \\ V &= 222 \end{split}\end{equation}",
    r"\begin{alignat}{1} M &= 111 \cr V &= 222 \end{alignat}",
    r"\begin{gather} M = 111 \nonumber \newline V = 222 \label{shear} \end{gather}",
    r"\begin{multline} M = 111 \\ V = 222 \end{multline}",
]
MEANINGS = {
    HANDCALCS: "a = 2 (first_span) b = 3 ; c = max (a, √(b))·10³ = 2000 kN",
    r"N = A f_y \tag{6.6}": "N = Af_y (6.6)",
    r"\tag*{A} x": "x A",
    r"\begin{align} a &= b \tag{1} \\ c &= d \end{align}": "a = b (1); c = d",
    r"R_c + \cancel{R_s} + \bcancel a + \xcancel b": "R_c + cancelled(R_s) + cancelled(a) + cancelled(b)",
    r"a \not\le b \not= c \not\in d \neq e": "a ≰ b ≠ c ∉ d ≠ e",
    r"\frac123 + x^23 + x_1.5": "(1/2)3 + x²3 + x_1.5",
    r"{a + b \over c} \binom nk \sqrt[3]{-x}": "((a + b)/c)([n], [k])∛(−x)",
    r"(a + b)^2 [0, 1) f'_c w'' 1{,}5": "(a + b)²[0, 1)f_c′w′′1,5",
    r"\left. x \right|_0^L \left\langle a \middle| b \right\rangle \bigl( c \bigr)": "x|_0^L⟨a | b⟩(c)",
    r"\sum_{i=1}^n x_i y_i + \int_0^L w\,dx = R": "∑(x_iy_i, i=1 to n) + ∫(0 to L) w dx = R",
    r"\begin{bmatrix} [a] & {} b \\ c \end{bmatrix}": "[[[a], b], [c, ]]",
    r"\begin{aligned} {c} &= 1 \\ [d] &= 2 \end{aligned}": "c = 1; [d] = 2",
    r"\begin{cases} 1 & x < 0 \\ 2 & \text{else} \end{cases}": "{1 x < 0; 2 else}",
    r"\text{5\% of {the} \textbf{span}, \"uber 20\,\degree C}": "5% of the span, über 20 °C",
    r"\mathbb{R} \mathcal{L} \mathbf{K} \boldsymbol\sigma \mathrm{mm}^2 \varphi \phi": "ℝℒKσmm²φϕ",
    r"\boxed{x} \overline{ab} \underbrace{a}_{n} \bar\lambda": "boxed(x)overline(ab)underbrace(a)_nλ̄",
    r"a \equiv b \pmod{n} \xrightarrow{t} \lim_{x \to 0} y \overset{!}{=} 0": "a ≡ b (mod n) ⟶ ^t lim_(x→0) y = ^!0",
}
REFUSED = {
    r"\sigam = 1": r"`\sigam`",
    r"\color{red} x": r"`\color`",
    r"\href{https://example.com}{y}": r"`\href`",
    r"\def\a{\a\a}\a": r"`\def`",
    r"\text{a \foo b}": r"`\foo`",
    r"\begin{CD} A \end{CD}": r"`\begin{CD}`",
    r"\begin{array}{c|c} a & b \end{array}": "rules",
    r"\begin{matrix} a \\ \hline b \end{matrix}": r"`\hline`",
    r"\begin{matrix} a \end{cases}": r"`\end{matrix}`",
    r"x = 5% of y": r"Write `\%`",
    r"a & b": "no columns",
    r"{a \\ b}": "closes nothing",
    r"a } b": "closes nothing",
    r"\frac{a": "`}` is still needed",
    r"\left( x": r"`\right` is still needed",
    r"x^": "lacks an argument",
    r"x_\rm{a}": "lacks an argument",
    r"x_a_b": "twice",
    r"a \tag{1} \tag{2}": "two tags",
    r"a \not\propto b": "no negated sign",
    r"a \kern-1em b": "needs a length",
    r"\mathbb{\alpha}": "No font has",
    "{" * 2000: "nested too deeply",
    "(" * 2000 + ")" * 2000: "nested too deeply",
    "x+" * 20_000: "longer than",
}


def said(latex):
    equation, problem = read_latex(latex, display=True)
    assert problem is None
    return " ".join(to_text(equation).split())


def with_prose(*formulas):
    return package(calc(steps=[Prose(text="\n\n".join(f"$${latex}$$" for latex in formulas))]))


@pytest.mark.parametrize("latex", MEANINGS)
def test_it_is_read_with_its_meaning(latex):
    assert said(latex) == MEANINGS[latex]


@pytest.mark.parametrize("latex", REFUSED, ids=lambda latex: latex[:30])
def test_what_cannot_be_set_stays_as_typed_and_has_a_reason(latex):
    equation, problem = read_latex(latex)
    assert "".join(fromstring(to_mathml(equation)).itertext()).replace("\xa0", " ") == latex
    assert REFUSED[latex] in problem


def test_every_command_of_the_vocabulary_is_set_as_mathematics_in_every_output(monkeypatch):
    monkeypatch.delattr(typeset, "to_text")
    tables = (
        vocabulary.FONTS, vocabulary.TEXT_STYLES, vocabulary.ACCENTS, vocabulary.ARROWS_OVER,
        vocabulary.ARROWS_UNDER, vocabulary.LABELLED_ARROWS, vocabulary.ENCLOSURES, vocabulary.FUNCTIONS,
        vocabulary.FUNCTIONS_WITH_LIMITS, vocabulary.SPACES, vocabulary.LAYOUT_ONLY, vocabulary.AS_ITS_ARGUMENT,
    )  # fmt: skip
    formulas = [f"7 {command}{{A}}^2" for table in tables for command in sorted(table)]
    for name in vocabulary.ENVIRONMENTS:
        argument = "{1}" if "alignat" in name or name == "alignedat" else ""
        argument += "{c}" if name.endswith("array") and name != "eqnarray" else ""
        formulas.append(rf"\begin{{{name}}}{argument} 7 \\ A \end{{{name}}}")
    readings = [read_latex(latex, display=True) for latex in [*formulas, *MEANINGS]]
    assert [reading.problem for reading in readings if reading.problem] == []
    for equation, _ in readings:
        assert fromstring(to_mathml(equation)).tag == "math"
        assert len(parse(to_omml(equation.nodes()))[0])
    pages = sheets(typeset.typeset([typeset.Item(equation, 300, 10) for equation, _ in readings]).pdf)
    assert all("7" in page and "\\" not in page for page in pages[: len(formulas)])


@given(
    st.lists(
        st.sampled_from(
            [*"{}{}()[]^_&'+-=,.|<", r"\\", r"\frac", r"\sqrt", r"\left(", r"\right)", r"\sum", r"\tag", r"\text",
             r"\begin{aligned}", r"\end{aligned}", r"\over", r"\bar", r"\max", r"\rm", r"\cancel", *["7"] * 12]
        ),
        max_size=12,
    )
)  # fmt: skip
def test_no_digit_is_ever_lost(tokens):
    equation, _ = read_latex(" ".join(tokens), display=True)
    for markup in to_mathml(equation), to_omml(equation.nodes()):
        assert re.sub("<[^>]*>|&[^;]*;", "", markup).count("7") == tokens.count("7")


@pytest.mark.parametrize("engine", ENGINES)
def test_on_paper_two_equations_stand_on_two_lines_and_a_tag_stands_apart(engine):
    pdf = pdf_of(with_prose(*TWO_LINES, r"N = 333 \tag{6.6}", r"444 \not\le 555"), engine=engine)
    found = [word for page in words(pdf) for word in page]
    first, second = ([word for word in found if digits in word.text] for digits in ("111", "222"))
    assert len(first) == len(second) == len(TWO_LINES)
    assert all(below.top > above.bottom - 1 for above, below in zip(first, second, strict=True))
    value, tag = (next(word for word in found if text in word.text) for text in ("333", "6.6"))
    assert tag.left - value.right > 2 * value.size
    assert "≰" in "".join(word.text for word in found)


def test_in_the_html_and_in_word_two_equations_are_two_rows_and_a_cancelled_term_is_struck(tmp_path):
    record = with_prose(*TWO_LINES, r"\cancel{333} \not\le 444")
    page = render_html(record, Settings(), tmp_path)
    document = zipfile.ZipFile(io.BytesIO(render_docx(record, Settings(), tmp_path))).read(
        "word/document.xml"
    )
    for markup, row in (page, "mtr"), (document.decode(), "m:mr"):
        rows = [
            re.sub(r"<[^>]*>|[\s\u200b]", "", cells) for cells in re.findall(f"<{row}>(.*?)</{row}>", markup)
        ]
        assert rows == ["M=111", "V=222"] * len(TWO_LINES)
        assert "≰" in markup
    assert re.search(r'<mrow class="cancel" style="[^"]*gradient[^"]*"><mn>333<', page)
    assert re.search(r'<m:strikeH m:val="1"/></m:borderBoxPr><m:e><m:r>(<[^>]*>)*333<', document.decode())


def test_equations_too_many_or_too_wide_for_a_sheet_each_keep_a_line_of_their_own():
    rows = [f"x_{{{n}}} &= {n}" for n in range(60)] + ["y &= " + " + ".join(["1000"] * 30), "z &= 0"]
    parts = divided(read_latex(r"\begin{aligned}" + r"\\".join(rows) + r"\end{aligned}", True).equation, 30)
    lines = [line.strip() for part in parts for line in to_text(part).split(";")]
    assert len(parts) > 2
    assert all(natural_width(part) <= 30 for part in parts)
    assert lines[:60] == [f"x_{n} = {n}" for n in range(60)]
    assert lines[-1] == "z = 0"
    assert " ".join(lines[60:-1]).split() == ["y", "=", *" + ".join(["1000"] * 30).split()]


@pytest.mark.parametrize("text", [f"\\[\n{TWO_LINES[0]}\n\\]", TWO_LINES[3], f"$$\n{TWO_LINES[0]}\n$$"])
def test_a_display_on_lines_of_its_own_needs_no_dollar_signs(text, tmp_path):
    page = render_html(
        package(calc(steps=[Prose(text=f"Hence\n{text}\nat the ends.")])), Settings(), tmp_path
    )
    assert page.count("<mtr>") == 2
    assert "\\begin" not in page


@pytest.mark.parametrize(
    ("prose", "words"),
    [
        (r"Sound: $\sigma \le f_y$. Misspelt: $\sigam \le f_y$.", r"cannot set `\sigam`"),
        (r"$$a = 1 \text{ if $x > 0$}$$", "within a text"),
        (r"\begin{tabular}{c} a \end{tabular}", r"cannot set `\begin{tabular}`"),
    ],
)
def test_a_run_raises_a_point_for_what_cannot_be_set(pytester, prose, words):
    source = r'''
from calcseal import given

def calc_beam():
    r"""Beam

    PROSE
    """
    assert given("1 kN") <= given("2 kN"), "Load"
'''
    (point,) = run_project(pytester, {"calc_beam.py": source.replace("PROSE", prose)}).record["points"]
    assert point["kind"] == "unset"
    assert words in point["text"]

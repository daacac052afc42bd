"""Where the parts of a line of working stand on paper, and that none is lost."""

import re
from dataclasses import replace

import pytest

from calcseal.record import Equation, Prose, Table, Value
from support.paper import pdf_of, sheets, words
from support.report import at_most, calc, cite, given, op, package


def overlap(one, other):
    return min(one[3], other[3]) - max(one[1], other[1]) > 0 and abs(one[4] - other[4]) < 6


def test_a_reference_has_no_line_of_its_own_and_covers_nothing(engine):
    steps = [given("a", 1.5, "m")]
    for n in range(2, 20):
        total = op("add", *[cite(steps, "a")] * n)
        line = Equation(name="b", expr=total, value=Value(1.5 * n, "m"), description="Sum")
        steps.append(replace(line, reference="Standard 1993:2005 Clause"))
    found = 0
    for page in words(pdf_of(package(calc(steps=steps)), engine=engine))[:-1]:
        for word in (word for word in page if "Standard" in word[0]):
            found += 1
            is_aside = word[0].startswith("[")
            assert is_aside or any(200 < w[1] < 260 and abs(w[4] - word[4]) < 5 for w in page)
        references = [word for word in page if re.search("Standard|1993|Clause", word[0])]
        assert [(a, b) for a in references for b in page if a is not b and overlap(a, b)] == []
    assert found == 18


def test_a_long_utilization_stays_beside_its_badge(engine):
    steps = [given("a", 1.00000001, ""), given("b", 1, "")]
    steps.append(at_most(cite(steps, "a"), cite(steps, "b"), 1.00000001, 1, "", "Just over"))
    text = " ".join(sheets(pdf_of(package(calc(steps=steps)), engine=engine)))
    assert len(re.findall(r"Just over (?:(?!Just).)*1\.00000001 FAIL", text)) == 2


@pytest.mark.parametrize("part", ["description", "source", "cell"])
def test_text_too_long_for_a_sheet_is_printed_whole_at_its_size(part, engine):
    text = " ".join(f"w{n}x" for n in range(2500))
    if part == "cell":
        step = Table(caption="Notes", columns=["Note"], rows=[[Value(text=text)]])
    else:
        step = given("a", 1.5, "m", **{part: text})
    pages = words(pdf_of(package(calc(steps=[step])), engine=engine))
    found = [word for page in pages for word in page if re.fullmatch(r"w\d+x", word[0])]
    assert sorted(word[0] for word in found) == sorted(text.split())
    assert all(word.size >= 7 and word.bottom < 806 for word in found)


@pytest.mark.needs("a font for Japanese")
def test_cjk_text_reaches_the_page(engine):
    steps = [given("荷重", 10, "kN", "設計条件", source="建築基準法"), Prose(text="本计算书")]
    steps.append(Table(caption="一覧", columns=["部材"], rows=[[Value(text="기둥")]]))
    text = "".join(sheets(pdf_of(package(calc(steps=steps, title="柱の座屈")), engine=engine))).replace(
        " ", ""
    )
    expected = ["柱の座屈", "荷重=10kN", "設計条件", "建築基準法", "本计算书", "一覧", "部材", "기둥"]
    assert [part for part in expected if part not in text] == []

"""Markdown in the tree: its tables and links, and the open point for what cannot be set."""

import base64
import io
import re
import zipfile
from pathlib import Path

import docx
import pytest

from calcseal.record import Prose
from calcseal.report.compose.prose import Markdown, web_address
from calcseal.report.pdf import render_pdf
from calcseal.report.tree import nodes
from calcseal.report.tree.walk import descendants, plain
from calcseal.report.word import render_docx
from calcseal.settings import Fonts, Settings
from support.paper import ROOT, pdf_of, words
from support.projects import run_project
from support.report import calc, package, png

NUMBERS = [f"{10101.1 * n:.1f}" for n in range(1, 19)]
WIDE = "\n".join("|".join(["", *cells, ""]) for cells in (map(str, range(1, 19)), "-" * 18, NUMBERS))


def read(text):
    return Markdown(Path(), Fonts()).read(text, "", 3).content


def with_prose(text, **more):
    return package(calc(steps=[Prose(text=text)], **more))


def test_text_in_the_tree_is_as_it_reads():
    content = read('a < b & "c" &amp; &copy; \\* <b>x</b> `<i> &amp;`\n\n```\n1 < 2 &lt;\n```\n\n    &amp; <')
    assert [plain(part) for part in content] == [
        'a < b & "c" & © * <b>x</b> <i> &amp;',
        "1 < 2 &lt;",
        "&amp; <",
    ]
    assert [type(part) for part in content] == [nodes.Paragraph, nodes.Code, nodes.Code]


def test_a_wide_table_is_split_and_each_part_repeats_the_first_column():
    parts = [part for part in read(WIDE) if isinstance(part, nodes.Grid)]
    assert len(parts) > 1
    assert {part.lines[0].cells[0] for part in parts} == {NUMBERS[0]}
    assert [cell for part in parts for cell in part.lines[0].cells[1:]] == NUMBERS[1:]


@pytest.mark.parametrize("indent", ["", "> > "], ids=["plain", "quoted"])
def test_every_number_of_a_wide_table_prints_whole_and_within_the_margins(engine, indent):
    text = "\n".join(indent + line for line in WIDE.splitlines())
    found = {word.text: word for page in words(pdf_of(with_prose(text), engine=engine)) for word in page}
    assert set(NUMBERS) <= found.keys()
    assert max(found[number].right for number in NUMBERS) < 556


def test_word_splits_a_wide_table_too():
    document = docx.Document(io.BytesIO(render_docx(with_prose(WIDE), Settings(), ROOT)))
    rows = [[cell.text for cell in table.rows[-1].cells] for table in document.tables]
    parts = [row for row in rows if row[0] == NUMBERS[0]]
    assert len(parts) > 1
    assert [cell for part in parts for cell in part[1:]] == NUMBERS[1:]


def test_a_row_with_more_cells_than_its_head_loses_none():
    table = read("|a|b|\n|-|-|\n|1|2|3|\n|$|M| + |N|$|4|\n|5\\|6|$7|")
    first, second, third = (line.cells for line in table.lines)
    assert first == ["1", "2 | 3"]
    assert (type(second[0]), second[1]) == (nodes.Math, "4")
    assert third == ["5|6", "$7"]


def test_a_table_keeps_its_alignments():
    table = read("|a|b|c|\n|:-|:-:|-:|\n|1|2|3|")
    assert [column.style for column in table.columns] == ["text", "centred", "number"]


@pytest.mark.parametrize(
    ("typed", "address"),
    [
        ("https://example.org/a?b=1&c=2#d", "https://example.org/a?b=1&c=2#d"),
        ("https://example.org/100%", "https://example.org/100%25"),
        ("https://example.org/%zz%20", "https://example.org/%25zz%20"),
        ("https://example.org/a#b#c", "https://example.org/a#b%23c"),
        ("https://example.org/a b[1]|é", "https://example.org/a%20b%5B1%5D%7C%C3%A9"),
        ("http://[2001:db8::1]:8080/", "http://[2001:db8::1]:8080/"),
        ("mailto:a@example.org", "mailto:a@example.org"),
        ("http://[bad", None),
        ("http://example.org:port/", None),
        ("http://a@b@example.org/", None),
        ("https://", None),
        ("javascript:alert(1)", None),
    ],
)
def test_an_address_is_made_well_formed_or_is_no_link(typed, address):
    """The expected forms follow the grammar of RFC 3986."""
    assert web_address(typed) == address


def test_a_malformed_link_prints_its_address_and_stays_out_of_the_word_file():
    text = "[one](http://example.org:port/) and [two](https://example.org/5%#a#b)"
    assert plain(read(text)) == "one (http://example.org:port/) and two"
    with zipfile.ZipFile(io.BytesIO(render_docx(with_prose(text), Settings(), ROOT))) as archive:
        relations = archive.read("word/_rels/document.xml.rels").decode()
    assert re.findall(r'Target="(http[^"]*)"', relations) == ["https://example.org/5%25#a%23b"]


def test_the_description_of_an_image_keeps_its_latex(tmp_path):
    (tmp_path / "a.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>')
    content = Markdown(tmp_path, Fonts()).read("![Load $P$ &amp; span](a.svg)", "", 3).content
    assert [p.description for p in descendants(content) if isinstance(p, nodes.Picture)] == [
        "Load $P$ & span"
    ]


@pytest.mark.parametrize("length", [30, 150])
def test_a_title_of_one_long_word_keeps_the_tags(length):
    word = "W" * length
    record = with_prose(f"### {word}\n\nText.", title=word)
    record.chapters[0].title = word
    done = render_pdf(record, Settings(engine="typst"), ROOT, {})
    assert "PDF/UA-1" in done.notes[0]
    assert max(found.right for page in words(done.pdf) for found in page) < 556


def test_a_heading_that_is_only_a_picture_keeps_the_tags():
    text = f"### ![Sketch](data:image/png;base64,{base64.b64encode(png()).decode()})"
    assert "PDF/UA-1" in render_pdf(with_prose(text), Settings(engine="typst"), ROOT, {}).notes[0]


UNSET = '''
from calcseal import given

def calc_beam():
    """Beam"""
    P = given("1 kN")
    "![Sketch](gone.png)"{answer}
    assert P <= given("2 kN")
'''


def test_a_picture_that_cannot_be_shown_is_an_open_point(pytester):
    run = run_project(pytester, {"calc_beam.py": UNSET.format(answer="")}, "--calc-strict")
    (point,) = run.record["points"]
    assert (point["kind"], point["calc"], point["line"]) == ("unset", "calc_beam.py::calc_beam", 6)
    assert '"gone.png": there is no such file' in point["text"]
    assert run.record["verdict"] == "incomplete"


def test_that_point_takes_an_answer(pytester):
    source = UNSET.format(answer="  # answer unset: The sketch is on the drawing")
    run = run_project(pytester, {"calc_beam.py": source}, "--calc-strict")
    assert [point["answer"] for point in run.record["points"]] == ["The sketch is on the drawing"]
    assert run.record["verdict"] == "passed"


def test_the_basis_a_chapter_and_the_logo_raise_it_too(pytester):
    files = {
        "calcseal.toml": 'basis = "basis.md"\nlogo = "logo.png"\n',
        "basis.md": "![](one.png)",
        "logo.png": "no picture",
        "calc_beam.py": '"""Beams\n\n![](two.png)\n"""\n' + UNSET.format(answer="").replace("![", "["),
    }
    points = run_project(pytester, files).record["points"]
    found = {(point["calc"], re.search(r"\w+\.png", point["text"])[0]) for point in points}
    assert found == {("basis.md", "one.png"), ("calcseal.toml", "logo.png"), ("calc_beam.py", "two.png")}

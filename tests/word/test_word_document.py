import io
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import docx
import matplotlib
import pytest
from docx.shared import Pt
from PIL import Image

from calcseal.errors import CalcsealError, InputError
from calcseal.record import Point, Project, Prose
from calcseal.report.html import render_html
from calcseal.report.word import render_docx, was_edited
from calcseal.settings import Settings
from support.machine import need
from support.paper import sheets, words
from support.projects import PASSING, run_project
from support.report import FILE, calc, everything, figure, given, html_text, package

NOTICE = "Editable copy. The signed PDF governs."


def opened(made, root, **settings):
    return docx.Document(io.BytesIO(render_docx(made, Settings(**settings), root)))


def text_of(element):
    return " ".join("".join(t.text or "" for t in p.iter("{*}t")) for p in element.iter("{*}p"))


def with_prose(text):
    return package(calc(steps=[Prose(text=text)]))


@pytest.fixture(scope="module")
def document(tmp_path_factory):
    return opened(everything(), tmp_path_factory.mktemp("word"))


def test_every_word_and_number_of_the_html_is_there_in_order(document, tmp_path):
    page = render_html(everything(), Settings(), tmp_path)
    page = page[page.index('<div class="cover"') : page.index('<div class="footer"')]
    letters = iter(re.sub(r"\W", "", text_of(document.element.body)))
    wanted = re.sub(
        r"[\Wˆ]", "", html_text(re.sub(r'(<h\d class="heading[^>]*>)<span.*?</span>', r"\1", page))
    )
    assert len(wanted) > 3000
    assert [letter for letter in wanted if letter not in letters] == []


def test_headings_contents_tables_and_figures_are_words_own(document):
    body = document.element.body
    headings = [
        (p.style.name, p.text.split()) for p in document.paragraphs if p.style.name.startswith("Heading")
    ]
    assert ("Heading 1", ["1", "Columns"]) in headings
    assert ("Heading 2", ["1.6", "Column", "schedule", "FAIL"]) in headings
    assert any(code.strip().startswith("TOC ") for code in body.xpath("//w:instrText/text()"))
    (levels,) = (table for table in document.tables if table.cell(0, 0).text == "Floor")
    assert [cell.text for cell in levels.rows[2].cells] == ["Level 2", "7", "240"]
    assert levels._tbl.xpath("./w:tr[1]/w:trPr/w:tblHeader")
    (drawing,) = document.inline_shapes
    assert drawing.width / drawing.height == pytest.approx(240 / 90, rel=0.01)
    assert len(body.xpath("//m:oMath//m:f")) > 20


def test_every_link_has_its_bookmark(document):
    body = document.element.body
    names = body.xpath("//w:bookmarkStart/@w:name")
    pages = re.findall(r"PAGEREF (\S+)", " ".join(body.xpath("//w:instrText/text()")))
    assert len(names) == len(set(names))
    assert pages
    assert {*pages, *body.xpath("//w:hyperlink/@w:anchor")} <= set(names)


def test_the_header_has_the_notice_the_verdict_and_the_title_block(document):
    head = text_of(document.sections[0].header._element)
    assert all(
        text in head for text in [NOTICE, "PACKAGE FAILED", "Riverside depot canopy", "24-117", "Permit"]
    )
    assert everything().digest[:16] in text_of(document.sections[0].footer._element)


def test_an_open_point_is_on_the_cover_and_at_its_line(tmp_path):
    point = Point(kind="sign", calc=f"{FILE}::calc_column", line=3, text="Write `abs(P)`.", step=1)
    made = opened(package(calc(), points=[point]), tmp_path)
    assert "PASSED, with 1 open point" in text_of(made.element.body)
    (mark,) = (p.text for p in made.paragraphs if p.style.name == "Calc Point")
    assert mark.split() == ["Open", "point", "P1", "Write", "abs(P)."]


def test_users_text_stays_text(tmp_path):
    odd = '</w:t></w:r><w:fldSimple w:instr="DATE"/> & <b>{0}</b> ]]> \x00'
    steps = [Prose(text=odd), figure("<svg/>x", caption=odd)]
    made = opened(package(calc(steps=steps, title=odd), project=Project(name=odd * 9, firm=odd)), tmp_path)
    assert text_of(made.element.body).count(odd[:-1]) >= 5
    assert not made.element.xpath("//w:fldSimple")


def test_lists_are_numbered_by_word_and_code_keeps_its_lines(tmp_path):
    text = "3. three\n    - inner\n4. four\n\n```\na\n  b\n```\n\n[site](https://example.com/a b)"
    made = opened(with_prose(text), tmp_path)
    items = {
        p.text.strip(): p._p.xpath(".//w:numId/@w:val")
        for p in made.paragraphs
        if p.style.name == "List Paragraph"
    }
    assert items["three"] == items["four"] != items["inner"] != []
    assert "3" in made.part.numbering_part.element.xpath("//w:start/@w:val")
    assert "a\n  b" in [p.text for p in made.paragraphs]
    assert [link.url for p in made.paragraphs for link in p.hyperlinks if link.url] == [
        "https://example.com/a%20b"
    ]


def test_only_a_row_that_surely_fits_a_page_is_kept_whole(tmp_path):
    """Word cuts off the rest."""
    made = package(calc(steps=[given("a", 1, "m"), given("b", 2, "m", "word " * 2000)]))
    rows = opened(made, tmp_path).element.xpath("//w:tr[.//m:oMath]")
    assert [bool(row.xpath("./w:trPr/w:cantSplit")) for row in rows] == [True, False]


def test_a_photograph_stands_upright_and_fits_the_page(tmp_path):
    exif = Image.Exif()
    exif[0x0112] = 6  # turned a quarter
    Image.new("RGB", (2000, 1000)).save(tmp_path / "site.jpg", exif=exif)
    (photo,) = opened(with_prose("![Site](site.jpg)"), tmp_path).inline_shapes
    assert (photo.width.pt, photo.height.pt) == pytest.approx((220, 440))


def test_the_settings_give_the_paper_the_accent_and_the_fonts(tmp_path):
    serif = Path(matplotlib.get_data_path(), "fonts/ttf/DejaVuSerif.ttf")
    made = opened(package(calc()), tmp_path, paper="Letter", accent="#aa5500", fonts={"headings": [serif]})
    font = made.styles["Heading 2"].font
    assert (made.sections[0].page_width.pt, str(font.color.rgb), font.name) == (612, "AA5500", "DejaVu Serif")


def test_hebrew_runs_from_the_right_with_a_number_beside_its_unit(tmp_path):
    (line,) = (p for p in opened(with_prose("העומס הוא 300 kN בקומה"), tmp_path).paragraphs if "kN" in p.text)
    assert line._p.xpath("./w:pPr/w:bidi")
    assert [run.text.strip() for run in line.runs if not run.font.rtl] == ["\u200e300\xa0kN"]


@pytest.fixture(params=["docx", "dotx"])
def template(request, tmp_path):
    firm = docx.Document()
    firm.add_paragraph("Dear reader")
    section = firm.sections[0]
    section.left_margin, section.right_margin = Pt(120), Pt(92)
    section.header.paragraphs[0].text = "Letterhead"
    section.different_first_page_header_footer = True
    firm.add_section()
    firm.styles["Heading 1"].element.styleId = "berschrift1"  # as a German Word saves it
    firm.save(plain := io.BytesIO())
    path = tmp_path / f"firm.{request.param}"
    with zipfile.ZipFile(plain) as source, zipfile.ZipFile(path, "w") as target:
        for name in source.namelist():
            kind = b"template.main" if request.param == "dotx" else b"document.main"
            target.writestr(name, source.read(name).replace(b"document.main", kind))
    return path


def test_a_firms_template_gives_its_styles_page_and_letterhead(template):
    made = opened(everything(), template.parent, word_template=template)
    (section,) = made.sections
    assert "Dear reader" not in text_of(made.element.body)
    assert text_of(section.header._element).startswith(f"Letterhead {NOTICE}")
    assert NOTICE in text_of(section.first_page_header._element)
    assert "berschrift1" in made.element.xpath("//w:pStyle/@w:val")
    assert max(map(int, made.element.xpath("//w:tblW/@w:w"))) == 20 * (612 - 120 - 92)


def test_a_file_that_is_no_template_is_named(tmp_path):
    (tmp_path / "firm.doc").write_bytes(b"\xd0\xcf\x11\xe0 an old Word file")
    with pytest.raises(InputError, match=r"firm\.doc: .* Save it from Word as \.docx"):
        opened(everything(), tmp_path, word_template=tmp_path / "firm.doc")


def test_without_python_docx_the_error_says_what_to_install(monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "docx", None)
    with pytest.raises(CalcsealError, match="pip install python-docx"):
        render_docx(everything(), Settings(), tmp_path)


def test_a_run_writes_it_and_never_replaces_one_that_was_edited(pytester):
    run_project(pytester, {"calc_a.py": PASSING}, formats="docx")
    path = run_project(pytester, {}, formats="docx").reports / "package.docx"
    assert [file.name for file in path.parent.glob("package*")] == ["package.docx"]
    edited = docx.Document(path)
    edited.add_paragraph("A note of my own")
    edited.save(path)
    run = run_project(pytester, {}, formats="docx")
    (kept,) = run.reports.glob("package.edited-*.docx")
    assert docx.Document(kept).paragraphs[-1].text == "A note of my own"
    assert kept.name in run.output
    assert not was_edited(path)


def test_libreoffice_reads_every_equation_and_keeps_it_on_the_page(tmp_path):
    made = everything()
    long = " + ".join(rf"\frac{{{n}\,000 \cdot a_{n}}}{{b}}" for n in range(1, 25))
    made.project.basis += (
        f"\n\n$$y = \\sqrt{{{long}}} = {long} = 987654$$\n\n"
        r"$= -x + {}$ $|a| \le 50\% \text{ or \"over\" } (b$ $\sum_i \int_0^L \lfloor x \rfloor dx$"
    )
    (tmp_path / "package.docx").write_bytes(render_docx(made, Settings(), tmp_path))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = [need("LibreOffice"), profile, "--headless", "--convert-to", "pdf", "package.docx"]
    subprocess.run(command, cwd=tmp_path, capture_output=True, check=True, timeout=300)
    pdf = (tmp_path / "package.pdf").read_bytes()
    pages = sheets(pdf)
    assert all(NOTICE in page and "Riverside depot canopy" in page for page in pages)
    assert f"Page 2 of {len(pages)}" in pages[1]
    assert "987654" in "".join(pages)
    assert not set("".join(pages)) & set("¿❑")  # its marks for an error and for a missing operand
    assert max(word.right for page in words(pdf) for word in page) < 550


def test_an_item_that_opens_with_an_equation_keeps_its_number(tmp_path):
    body = opened(with_prose("1. $$a = b$$\n2. Second"), tmp_path).element.body
    numbered = body.xpath("//w:p[w:pPr/w:pStyle/@w:val='ListParagraph' and w:pPr/w:numPr]")
    assert [text_of(paragraph) for paragraph in numbered] == ["", "Second"]

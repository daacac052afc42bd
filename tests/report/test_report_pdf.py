"""The PDF, read back with PDFium and pikepdf."""

import io
import re
import subprocess
from itertools import pairwise

import pikepdf
import pytest

from calcseal.errors import CalcsealError
from calcseal.record import Equation, Project, Prose, Revision, Table, Value
from calcseal.report.pdf import render_pdf
from calcseal.settings import Settings
from support.paper import ROOT, assert_well_formed, pdf_of, picture, sheets, words
from support.report import calc, cite, column_steps, everything, figure, given, op, package, png

ATTACHMENTS = {"package.json": b"{}", "sources/calcs/é.py": b"pass"}


@pytest.fixture(scope="module")
def rendered(engine):
    return render_pdf(everything(), Settings(engine=engine), ROOT, ATTACHMENTS)


@pytest.fixture(scope="module")
def texts(rendered):
    return sheets(rendered.pdf)


@pytest.fixture
def opened(rendered):
    with pikepdf.open(io.BytesIO(rendered.pdf)) as pdf:
        yield pdf


def sheet_with(texts, text, after=0):
    return next(number for number, found in enumerate(texts, 1) if number > after and text in found)


def test_the_file_is_well_formed(rendered):
    assert_well_formed(rendered.pdf)


@pytest.mark.needs("qpdf", "pdftotext")
def test_qpdf_and_poppler_find_no_fault(rendered, texts, tmp_path):
    (tmp_path / "a.pdf").write_bytes(rendered.pdf)
    assert subprocess.run(["qpdf", "--check", tmp_path / "a.pdf"], capture_output=True).returncode == 0
    read = subprocess.run(["pdftotext", "-raw", tmp_path / "a.pdf", "-"], capture_output=True, check=True)
    assert not read.stderr
    assert sorted("".join(read.stdout.decode().split())) == sorted("".join(texts).replace(" ", ""))


def test_every_sheet_has_the_title_block_the_warning_and_the_digest(texts):
    expected = ["Riverside depot canopy", "24-117", "2025-02-21", "A. Author", "C. Checker", "Permit"]
    expected += ["PACKAGE FAILED", everything().digest[:16], "calcseal 0.1.0"]
    for number, text in enumerate(texts, 1):
        assert f"B {number} of {len(texts)}" in text
        assert [word for word in expected if word not in text] == []


def test_equations_are_searchable(texts):
    assert re.search(r"Critical load.*= 2307 kN", " ".join(texts))


def test_the_contents_and_a_linked_input_give_the_right_sheets(texts):
    assert f"1.5 Loops and roots {sheet_with(texts, 'Storeys')} " in texts[1]
    assert f"1.1 Materials, sheet {sheet_with(texts, '1.1 Materials', after=2)}" in " ".join(texts)


def test_links_and_bookmarks_lead_to_their_sheets(opened, texts):
    expected = opened.pages[sheet_with(texts, "Storeys") - 1].obj.objgen
    assert expected in {link.Dest[0].objgen for link in opened.pages[1].Annots}
    with opened.open_outline() as outline:
        assert [item.title for item in outline.root][:2] == ["Cover", "Contents"]
        chapter = next(item for item in outline.root if item.title == "1 Columns")
        assert chapter.children[4].destination[0].objgen == expected
        assert [item.title for item in chapter.children[5].children] == ["Case C12 (governs)", "Case C14"]


def test_attachments_are_kept_as_given(opened):
    assert {name: spec.get_file().read_bytes() for name, spec in opened.attachments.items()} == ATTACHMENTS


def test_signature_boxes_are_empty_and_stand_under_their_roles(rendered):
    height = 841.89
    cover = words(rendered.pdf)[0]
    for role, (page, x1, y1, x2, y2) in rendered.boxes.items():
        assert page == 0
        assert not [w for w in cover if x1 < w[3] and w[1] < x2 and height - y2 < w[4] and w[2] < height - y1]
        label = max((w for w in cover if w.text == role.capitalize()), key=lambda w: w.top)
        assert label[1] == pytest.approx(x1, abs=1)
        assert 0 < height - y2 - label[4] < 30


def test_a_changed_input_has_a_margin_bar(rendered, texts):
    number = sheet_with(texts, "Pinned at both ends")
    found = words(rendered.pdf)[number - 1]
    image = picture(rendered.pdf, number).convert("L")

    def margin(word):
        top, bottom = next((w.top, w.bottom) for w in found if w.text == word)
        return image.crop((558, int((top + bottom) / 2), 575, int((top + bottom) / 2) + 1)).getextrema()[0]

    assert (margin("Service"), margin("Height")) == (0, 255)


@pytest.mark.needs("Pango")
def test_letter_paper_with_a_logo_and_the_firms_css(tmp_path):
    (tmp_path / "logo.png").write_bytes(png())
    (tmp_path / "firm.css").write_text(".description { text-transform: uppercase } @page { margin: 0 }")
    settings = Settings(paper="Letter", logo=tmp_path / "logo.png", css=tmp_path / "firm.css")
    pdf = render_pdf(package(calc()), settings, tmp_path, {}).pdf
    assert "CRITICAL LOAD" in " ".join(sheets(pdf))
    image = picture(pdf, 2)
    assert image.size == (612, 792)
    assert image.getpixel((105, 53)) == (0, 0, 0)


def test_a_watermark_does_not_disturb_the_working(tmp_path):
    (tmp_path / "firm.css").write_text(
        'body::before { content: "DRAFT"; position: fixed; top: 640pt; opacity: 0.2 }'
        '@page { @bottom-center { content: "Confidential"; opacity: 0.5 } }'
    )
    record = package(calc())
    marked = sheets(pdf_of(record, css=tmp_path / "firm.css"), as_drawn=True)
    assert all(text.count("DRAFT") == text.count("Confidential") == 1 for text in marked)
    plain = sheets(pdf_of(record), as_drawn=True)
    assert [re.sub("(DRAFT|Confidential) ", "", text) for text in marked] == plain


@pytest.mark.parametrize("selector", [".title-block", ".signatures"])
def test_css_cannot_take_away_what_a_package_needs(selector, tmp_path):
    (tmp_path / "firm.css").write_text(selector + " { display: none }")
    cover, *_, last = sheets(pdf_of(package(calc()), css=tmp_path / "firm.css"), as_drawn=True)
    assert "Job number" in cover
    assert "Approved by" in cover
    assert '"display: none" was left out' in last


def test_a_title_block_that_leaves_no_room_is_refused(engine):
    with pytest.raises(CalcsealError, match="a third of each sheet"):
        pdf_of(package(calc(), project=Project(fields={str(n): "x" for n in range(100)})), engine=engine)


def test_long_things_stay_within_the_margins(engine):
    steps = [given("a", 1.5, "m", "word " * 200, source="s" * 300)]
    total = op("add", *[cite(steps, "a")] * 200)
    steps.append(
        Equation(name="b", expr=total, value=Value(300.0, "m"), description="d" * 90, reference="ref " * 40)
    )
    steps.append(Prose(text="x" * 400 + " $" + "+".join("y" * 150) + "$\n\n    " + "code " * 60))
    steps.append(
        Table(caption="c" * 300, columns=["h" * 200, "k"], rows=[[Value(text="t" * 500), Value(1, "")]])
    )
    revisions = [Revision(id=str(n), description="Revised") for n in range(45)]
    record = package(calc(steps=steps, title="T" * 300), project=Project(name="N" * 200, revisions=revisions))
    done = render_pdf(record, Settings(engine=engine), ROOT, {})
    found = [word for page in words(done.pdf) for word in page]
    assert [word for word in found if word[1] < 55 or word[3] > 557] == []
    assert "300.0" in [word[0] for word in found]
    assert "Prepared by" in sheets(done.pdf)[done.boxes["prepared"][0]]


@pytest.mark.needs("Pango")
def test_chunks_leave_no_trace_on_the_page(monkeypatch):
    rows = [[Value(text=f"row{n}"), Value(n, "kN", exact=True)] for n in range(150)]
    table = calc("table", [Table(caption="Long", columns=["Mark", "P"], rows=rows)])
    record = package(*(calc(f"c{n}") for n in range(6)), table, calc("last"))
    whole = sheets(pdf_of(record))
    monkeypatch.setattr("calcseal.report.pdf.weasy.flow.CHUNK_COST", 150)
    assert sheets(pdf_of(record)) == whole
    assert re.findall(r"row(\d+)", " ".join(whole)) == [str(n) for n in range(150)]
    assert all("Mark P (kN)" in text for text in whole if re.search(r"row\d", text))


def test_no_heading_is_stranded_and_no_sheet_half_empty(engine):
    record = package(*(calc(f"c{n}", column_steps()[: 2 + n], title="Heading") for n in range(12)))
    for page in words(pdf_of(record, engine=engine))[2:-2]:
        last = max((word for word in page if word[4] < 800), key=lambda word: word[4])
        assert last[0] not in ("Heading", "CHECK", "PASS")
        assert last[4] > 600


def test_a_tall_figure_shrinks_rather_than_leave_half_a_sheet_empty(engine):
    record = package(calc(steps=[*column_steps(), *column_steps()[:3], figure(png((600, 2000)), "Tall")]))
    assert "Figure 1.1 Tall" in sheets(pdf_of(record, engine=engine))[2]


def test_progress_is_reported(engine):
    messages = []
    render_pdf(package(calc()), Settings(engine=engine), ROOT, {}, messages.append)
    assert all(a != b for a, b in pairwise(messages))
    assert re.fullmatch(r"Assembling \d sheets", messages[-1])

"""PDF/A and PDF/UA: what a file claims, and that it holds. pikepdf's checker knows level B only,
so it takes the metadata of level A and of PDF/UA for faults.
"""

import io
import re

import pikepdf
import pytest
from pikepdf import Dictionary, Name, pdfa
from PIL import Image

from calcseal.record import Prose
from calcseal.report.pdf import render_pdf
from calcseal.settings import Appendix, Settings
from support.paper import ROOT, sheets
from support.report import SVG, calc, everything, figure, package


def claims(pdf):
    with pikepdf.open(io.BytesIO(pdf)) as opened:
        xmp = opened.Root.Metadata.read_bytes().decode()
    return "".join(re.findall(r"<pdf(?:aid:part|aid:conformance|uaid:part)>(\w)<", xmp))


def violations(pdf):
    with pikepdf.open(io.BytesIO(pdf)) as opened:
        found = pdfa.check(opened, "3b").violations
    return [
        str(each)
        for each in found
        if not re.search("conformance|pdfaExtension|pdfaSchema|pdfaProperty|pdfuaid", each.message)
    ]


def elements(node):
    if isinstance(node, pikepdf.Array):
        for each in node:
            yield from elements(each)
    elif isinstance(node, Dictionary) and "/S" in node:
        yield node
        yield from elements(node.get("/K"))


def test_a_package_claims_its_level_and_breaks_no_rule(engine):
    pdf = render_pdf(
        everything(), Settings(engine=engine), ROOT, {"package.json": b"{}", "sources/a.py": b""}
    ).pdf
    assert claims(pdf) == {"typst": "3A1", "weasyprint": "3B"}[engine]
    assert violations(pdf) == []


def test_a_cmyk_photograph_is_converted(engine):
    photograph = io.BytesIO()
    Image.new("CMYK", (20, 20), (0, 255, 255, 0)).save(photograph, "JPEG")
    pdf = render_pdf(
        package(calc(steps=[figure(photograph.getvalue())])), Settings(engine=engine), ROOT, {}
    ).pdf
    assert violations(pdf) == []


def test_equations_and_figures_have_their_text_and_headings_skip_no_level():
    steps = [
        *calc().steps,
        Prose(text="###### Deep\n\nWith $x^2$."),
        figure(SVG.format("<rect/>"), "A sketch"),
    ]
    pdf = render_pdf(package(calc(steps=steps)), Settings(engine="typst"), ROOT, {}).pdf
    with pikepdf.open(io.BytesIO(pdf)) as opened:
        tagged = [(str(each.S), str(each.get("/Alt", ""))) for each in elements(opened.Root.StructTreeRoot.K)]
    formulas = [text for kind, text in tagged if kind == "/Formula"]
    assert "x²" in formulas
    assert any(re.fullmatch(r"P_cr = \(\(π²·E·I\)/.* = 2307 kN", text) for text in formulas), formulas
    assert [kind for kind, _ in tagged if re.fullmatch(r"/H\d", kind)][2:5] == ["/H1", "/H2", "/H3"]
    assert claims(pdf) == "3A1"


def test_a_glyph_that_an_image_lacks_is_never_printed_as_a_box(engine):
    sketch = figure(SVG.format('<text y="20">\U000f1234</text>'))
    done = render_pdf(package(calc(steps=[sketch])), Settings(engine=engine), ROOT, {})
    assert claims(done.pdf).startswith("3")
    assert "no font has the character U+F1234" in " ".join(sheets(done.pdf))


def drawing(path, content, **resources):
    pdf = pikepdf.new()
    page = pdf.add_blank_page()
    page.Resources = Dictionary(**resources)
    page.Contents = pdf.make_stream(content)
    pdf.save(path)


HELVETICA = {"/F": {"/Type": Name.Font, "/Subtype": Name.Type1, "/BaseFont": Name.Helvetica}}


@pytest.mark.parametrize(
    ("content", "resources", "claimed", "reason"),
    [
        (b"0 0 1 rg 9 9 99 99 re f", {}, "3A1", "PDF/A-3a and PDF/UA-1"),
        (b"/P <</MCID 0>> BDC 9 9 99 99 re f EMC", {}, "3B", "not tagged, as plan.pdf has tags of its own"),
        (b"9 9 99 99 re f", {"Pattern": 5}, "", "not PDF/A, as plan.pdf has malformed objects"),
        (b"0 0 0 1 k 9 9 99 99 re f", {}, "", "not PDF/A, as plan.pdf breaks its rules.*CMYK"),
        (b"BT /F 9 Tf (a) Tj ET", {"Font": HELVETICA}, "", "not PDF/A, as plan.pdf .*(embed|[Ff]ont)"),
    ],
)
def test_a_bound_in_pdf_sets_the_level_and_the_appendix_says_why(
    content, resources, claimed, reason, tmp_path
):
    drawing(tmp_path / "plan.pdf", content, **resources)
    settings = Settings(engine="typst", appendices=[Appendix(file=tmp_path / "plan.pdf", title="Plan")])
    done = render_pdf(package(calc()), settings, tmp_path, {})
    assert claims(done.pdf) == claimed
    assert re.search(reason, done.notes[0])
    assert re.search(reason, sheets(done.pdf)[-2])
    if claimed == "3A1":
        with pikepdf.open(io.BytesIO(done.pdf)) as opened:
            last = list(elements(opened.Root.StructTreeRoot.K))[-1]
            assert (last.S, last.Pg.objgen) == (Name.Figure, opened.pages[-1].obj.objgen)
            assert str(last.Alt).startswith("Plan. Page 1 of 1")

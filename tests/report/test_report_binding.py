"""Existing PDFs, bound in as appendices."""

import io
import re

import pikepdf
import pytest
from pikepdf import Array, Dictionary, Name
from PIL import Image

from calcseal.errors import InputError
from calcseal.report.html import render_html
from calcseal.report.pdf import render_pdf
from calcseal.report.pdf.shared.binder import open_appendix
from calcseal.settings import Appendix, Settings
from support.paper import picture, sheets
from support.report import calc, html_text, package

PAGES = [((595, 842), 0), ((842, 1191), 90), ((200, 100), 0), ((612, 792), 180)]
FONTS = {"/F": {"/Type": Name.Font, "/Subtype": Name.Type1, "/BaseFont": Name.Helvetica}}


def writing(text):
    return f"BT /F 12 Tf 0 g 20 20 Td ({text}) Tj ET".encode()


def drawing():
    """Each page is pure blue to its edges."""
    pdf = pikepdf.new()
    for number, (size, turn) in enumerate(PAGES, 1):
        page = pdf.add_blank_page(page_size=size)
        page.Rotate = turn
        page.Resources = Dictionary(Font=FONTS)
        page.Contents = pdf.make_stream(b"0 0 1 rg -99 -99 9999 9999 re f " + writing(f"Drawing{number}"))
    return pdf


def annotation(pdf, text, **entries):
    look = pdf.make_stream(
        writing(text), Subtype=Name.Form, BBox=[0, 0, 150, 40], Resources=Dictionary(Font=FONTS)
    )
    top = 100 + 20 * len(text)
    box = [50, top, 200, top + 40]
    return pdf.make_indirect(Dictionary(Type=Name.Annot, Rect=box, F=4, AP=Dictionary(N=look), **entries))


def settings_for(path, **more):
    return Settings(**more, appendices=[Appendix(file=path, title="Drawings")])


@pytest.fixture(scope="module")
def bound(tmp_path_factory, engine):
    path = tmp_path_factory.mktemp("bound") / "drawings.pdf"
    pdf = drawing()
    script = Dictionary(S=Name.JavaScript, JS="app.alert(1)")
    field = annotation(
        pdf, "Filled", Subtype=Name.Widget, FT=Name.Tx, T="a", V="Filled", AA=Dictionary(K=script)
    )
    signature = annotation(pdf, "Countersigned", Subtype=Name.Widget, FT=Name.Sig, T="b")
    pdf.pages[0].Annots = Array([field, signature, annotation(pdf, "Redlined", Subtype=Name.Stamp)])
    pdf.pages[0].AA = Dictionary(O=script)
    pdf.Root.OpenAction = script
    pdf.Root.AcroForm = Dictionary(Fields=[field, signature])
    layer = pdf.make_indirect(Dictionary(Type=Name.OCG, Name="Old"))
    pdf.Root.OCProperties = Dictionary(OCGs=[layer], D=Dictionary(OFF=[layer]))
    pdf.pages[0].Resources.Properties = Dictionary(L=layer)
    pdf.pages[0].contents_add(b"0 1 0 rg 300 600 50 50 re f /OC /L BDC 1 0 1 rg 400 600 50 50 re f EMC")
    pdf.save(path)
    return render_pdf(package(calc()), settings_for(path, engine=engine), path.parent, {}).pdf


def test_bound_pages_are_indexed_numbered_and_bookmarked(bound):
    texts = sheets(bound, as_drawn=True)
    first = len(texts) - len(PAGES) + 1
    assert f"B Drawings {first}" in sheets(bound)[1]
    for number, text in enumerate(texts[first - 1 :]):
        assert f"Drawing{number + 1}" in text.replace(" ", "")
        assert f"{first + number} of {len(texts)}" in text
    with pikepdf.open(io.BytesIO(bound)) as pdf, pdf.open_outline() as outline:
        assert outline.root[-1].title == "B Drawings"
        assert outline.root[-1].destination[0].objgen == pdf.pages[first - 1].obj.objgen


@pytest.mark.parametrize("index", range(len(PAGES)))
def test_a_bound_page_is_whole_upright_and_uncovered(bound, index):
    image = picture(bound, len(sheets(bound)) - len(PAGES) + 1 + index)
    red, _, blue = image.split()
    left, top, right, bottom = Image.composite(
        blue.point(lambda v: 255 * (v == 255)),
        Image.new("L", image.size),
        red.point(lambda v: 255 * (v == 0)),
    ).getbbox()
    (width, height), turn = PAGES[index]
    assert (right - left) / (bottom - top) == pytest.approx(
        height / width if turn == 90 else width / height, 0.02
    )
    assert top > 80
    assert bottom < image.height - 40


def test_markups_show_and_nothing_active_is_carried_over(bound):
    text = " ".join(sheets(bound))
    assert [word in text for word in ("Filled", "Redlined", "Countersigned")] == [1, 1, 0]
    colours = {colour for _, colour in picture(bound, len(sheets(bound)) - len(PAGES) + 1).getcolors(10**6)}
    assert (0, 255, 0) in colours
    assert (255, 0, 255) not in colours  # it is on a layer that is switched off
    with pikepdf.open(io.BytesIO(bound)) as pdf:
        everything = b"".join(
            entry.unparse(resolved=True) for entry in pdf.objects if isinstance(entry, Dictionary)
        )
    assert not re.search(rb"/(JavaScript|AcroForm|Widget|OpenAction|AA|Sig)\b", everything)


def test_the_html_names_what_is_bound_in(tmp_path):
    page = render_html(package(calc()), settings_for(tmp_path / "drawings.pdf"), tmp_path)
    assert "B Drawings drawings.pdf is bound into the PDF" in html_text(page)


def spoil_stream(path):
    pdf = drawing()
    pdf.pages[0].Contents.write(b"not deflated", filter=Name.FlateDecode)
    pdf.save(path, stream_decode_level=pikepdf.StreamDecodeLevel.none)


def cut_short(path):
    drawing().save(path)
    path.write_bytes(path.read_bytes()[:700])


@pytest.mark.parametrize(
    ("make", "reason"),
    [
        (
            lambda path: drawing().save(path, encryption=pikepdf.Encryption(user="a", owner="b")),
            "is encrypted",
        ),
        (
            lambda path: drawing().save(path, encryption=pikepdf.Encryption(user="", owner="b")),
            "is encrypted",
        ),
        (lambda path: path.write_text("A letter"), "is damaged"),
        (cut_short, "is damaged"),
        (spoil_stream, "is damaged"),
        (lambda path: pikepdf.new().save(path), "has no pages"),
        (lambda path: None, "cannot be read"),
    ],
)
def test_an_unusable_appendix_is_named(make, reason, tmp_path):
    make(tmp_path / "a.pdf")
    with pytest.raises(InputError, match=f"a.pdf: the appendix {reason}"):
        render_pdf(package(calc()), settings_for(tmp_path / "a.pdf"), tmp_path, {})


def marked_up(path, **entries):
    pdf = drawing()
    markup = annotation(pdf, "Drawn", **{key: value for key, value in entries.items() if key != "AP"})
    if "AP" in entries:
        del markup["/AP"]
    pdf.pages[1].Annots = Array([markup])
    if "FT" in entries:
        pdf.Root.AcroForm = Dictionary(Fields=[markup])
    pdf.save(path)
    return path


@pytest.mark.parametrize(
    ("entries", "loss"),
    [
        ({"Subtype": Name.StrikeOut, "AP": None}, "the strike-out is stored without a picture"),
        (
            {"Subtype": Name.FreeText, "Contents": "150 kPa", "AP": None},
            "the text box “150 kPa” is stored without",
        ),
        (
            {"Subtype": Name.Text, "Contents": "Use 150 kPa"},
            "the note “Use 150 kPa” has its text in a pop-up",
        ),
        ({"Subtype": Name.Caret, "Contents": "150 kPa"}, "the insertion “150 kPa” has its text in a pop-up"),
        ({"Subtype": Name.Widget, "FT": Name.Tx, "V": "150", "AP": None}, "the filled-in field “150”"),
        ({"Subtype": Name.Redact}, "the redaction that was not applied"),
    ],
)
def test_a_markup_that_would_be_lost_is_refused(entries, loss, tmp_path):
    with pytest.raises(InputError, match=f"(?s)a.pdf: .*page 2: {loss}.*Flatten the markups"):
        open_appendix(marked_up(tmp_path / "a.pdf", **entries))


@pytest.mark.parametrize(
    "entries",
    [
        {"Subtype": Name.Link, "AP": None},
        {"Subtype": Name.Widget, "FT": Name.Tx, "AP": None},
        {"Subtype": Name.Square, "T": "AutoCAD SHX Text", "Contents": "W12X26", "AP": None},
        {"Subtype": Name.Line, "Cap": True, "Contents": "4.5 m"},
        {"Subtype": Name.StrikeOut},
    ],
)
def test_what_loses_nothing_is_taken(entries, tmp_path):
    forms = open_appendix(marked_up(tmp_path / "a.pdf", **entries)).forms
    assert (b" Do" in forms[1].read_bytes()) == ("AP" not in entries)


def test_a_flattened_copy_is_taken_with_its_markup(tmp_path):
    path = marked_up(tmp_path / "a.pdf", Subtype=Name.Text, Contents="Drawn")
    with pikepdf.open(path) as pdf:
        pdf.flatten_annotations("all")  # as `qpdf --flatten-annotations=all` does
        pdf.save(tmp_path / "flat.pdf")
    settings = settings_for(tmp_path / "flat.pdf", engine="typst")
    assert "Drawn" in " ".join(sheets(render_pdf(package(calc()), settings, tmp_path, {}).pdf))

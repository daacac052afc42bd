"""Sealing and signing keep what PDF/A-3 and PDF/UA-1 ask of fields, appearances, tags and metadata."""

import io
import re

import pikepdf
import pytest
import typst
from PIL import Image

from calcseal.record.codec import dump
from calcseal.review.sign.seal import seal
from calcseal.settings import Signing
from support.review import BOXES, package

PRINTED, HIDDEN = 4, 1 | 2 | 32 | 256


@pytest.fixture(scope="module")
def tagged(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tagged")
    (folder / "package.json").write_bytes(dump(package()))
    (folder / "main.typ").write_text(
        '#set document(title: "Hall", date: datetime.today())\n'
        '#pdf.attach("package.json", mime-type: "application/json", description: "a", relationship: "data")\n'
        "#outline()\n= Cover\n"
    )
    return typst.compile(str(folder / "main.typ"), pdf_standards=["a-3a", "ua-1"])


def as_a_tree(data):
    """With the parent tree in two levels, as large ones are."""
    with pikepdf.open(io.BytesIO(data)) as pdf:
        tree = pdf.Root.StructTreeRoot
        entries = tree.ParentTree.Nums
        leaf = pikepdf.Dictionary(Nums=entries, Limits=[entries[0], entries[-2]])
        tree.ParentTree = pdf.make_indirect(pikepdf.Dictionary(Kids=[pdf.make_indirect(leaf)]))
        del tree["/ParentTreeNextKey"]
        pdf.save(written := io.BytesIO())
    return written.getvalue()


@pytest.mark.parametrize("shape", [bytes, as_a_tree])
def test_a_tagged_archive_stays_one(cli, pdf, sign, tagged, server, tmp_path, shape):
    pdf.write_bytes(seal(shape(tagged), BOXES, Signing()))
    Image.new("CMYK", (9, 9)).save(tmp_path / "stamp.jpg")
    assert (
        sign("prepared", "--stamp", "stamp.jpg", "--notice", "é", "--timestamp-url", server.url).status == 0
    )
    assert cli("verify", pdf).status == 0
    assert not re.search(rb"%%EOF[^\r\n]", pdf.read_bytes())
    with pikepdf.open(pdf) as signed:
        metadata = signed.open_metadata()
        assert (metadata.pdfa_status, metadata["pdfuaid:part"], metadata["dc:title"]) == ("3A", "1", "Hall")
        parents = pikepdf.NumberTree(signed.Root.StructTreeRoot.ParentTree, auto_repair=False)
        widgets = signed.Root.AcroForm.Fields
        assert len(widgets) == 4 and signed.pages[0].Tabs == "/S"
        for widget in widgets:
            element = parents[widget.StructParent]
            assert (element.S, element.K.Obj.objgen, element.P.S) == ("/Form", widget.objgen, "/Document")
            assert element.objgen in [kid.objgen for kid in element.P.K]
            assert str(widget.TU) and int(widget.F) & (PRINTED | HIDDEN) == PRINTED
        drawn = widgets[1].AP.N
        operators = {str(instruction.operator) for instruction in pikepdf.parse_content_stream(drawn)}
        assert not operators & {"rg", "g", "k", "BDC"}  # colour with no profile, and tags with no parent
        for _, font in drawn.Resources.Font.items():
            assert "/ToUnicode" in font and "/FontFile2" in font.DescendantFonts[0].FontDescriptor


def test_a_tagged_archive_takes_long_term_validation(cli, pdf, sign, tagged, authority):
    """Unlike the other samples, it has XMP and a plain table for an index."""
    pdf.write_bytes(authority.sign(seal(tagged, BOXES, Signing()), authority.issue("P"), "prepared", "LTA"))
    assert cli("verify", pdf, "--json").json["integrity"]["faults"] == []
    assert sign("checked").status == 0


@pytest.mark.parametrize(
    ("letter", "words"),
    [("\u0378", "No font on this machine"), ("\uf0b7", "U+F0B7"), ("\x01", "control character")],
)
def test_a_letter_with_no_glyph_is_not_signed_as_a_box(sign, pdf, sealed, letter, words):
    result = sign("prepared", "--notice", f"{letter} Copies are not signed.")
    assert result.status == 2 and words in result.err and pdf.read_bytes() == sealed
    assert sign("prepared", "--notice", "- Copies are not signed.").status == 0

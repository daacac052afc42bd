"""`calcseal render`."""

import base64
import io
from pathlib import Path

import docx
import pikepdf
import pytest

from calcseal.record import Call, Prose
from calcseal.record.codec import dump
from calcseal.report.pdf import render_pdf
from calcseal.review.sign.seal import seal
from calcseal.settings import Settings, Signing
from support.machine import ENGINES
from support.paper import sheets
from support.report import formula_steps, html_text, png
from support.review import BOXES, calc, package, plain_pdf, tie_steps

FORMAT_1 = Path(__file__).parents[1] / "formats" / "1"
SKETCH = png((33, 21))


def sketched(address="sketch.png", file="calc_a.py"):
    return package(calc([*tie_steps(300.0), Prose(text=f"![A sketch]({address})")], file=file))


def has_sketch(path):
    return base64.b64encode(SKETCH).decode() in Path(path).read_text(encoding="utf-8")


@pytest.mark.parametrize("engine", ENGINES)
def test_every_sheet_of_a_copy_of_format_1_is_marked(engine, cli):
    assert cli("render", FORMAT_1 / "package.pdf", "--out", "copy.pdf", "--engine", engine).status == 0
    found = sheets(Path("copy.pdf").read_bytes(), as_drawn=True)
    assert "Format sample" in found[0]
    assert all("COPY" in text and "not signed" in text for text in found)
    assert cli("verify", "copy.pdf").status == 1


def test_html_and_word_are_marked_too(cli):
    for name in ("copy.html", "copy.docx"):
        assert cli("render", FORMAT_1 / "package.json", "--out", name).status == 0
    assert "COPY" in html_text(Path("copy.html").read_text(encoding="utf-8"))
    header = docx.Document("copy.docx").sections[0].header
    assert any("COPY" in paragraph.text for paragraph in header.paragraphs)


def test_a_copy_has_the_images_and_numbers_but_not_the_look(cli, pdf, tmp_path):
    (tmp_path / "sketch.png").write_bytes(SKETCH)
    (tmp_path / "firm.css").write_text("h1 { color: #123456 }")
    settings = Settings(css=tmp_path / "firm.css", accent="#654321", decimal_mark=",", engine="typst")
    drawn = render_pdf(sketched(), settings, tmp_path, {"package.json": dump(sketched())})
    pdf.write_bytes(seal(drawn.pdf, drawn.boxes, Signing()))
    (tmp_path / "sketch.png").unlink()
    assert cli("render", pdf, "--out", "copy.html").status == 0
    page = Path("copy.html").read_text(encoding="utf-8")
    assert has_sketch("copy.html")
    assert "1,20" in html_text(page)
    assert "PACKAGE FAILED" in html_text(page)
    assert "#123456" not in page
    assert "#654321" not in page


def test_an_older_pdf_gives_the_images_that_are_attached(cli, pdf):
    output = io.BytesIO()
    with pikepdf.open(io.BytesIO(plain_pdf(dump(sketched(file="calcs/calc_a.py"))))) as opened:
        opened.attachments["sources/calcs/sketch.png"] = SKETCH
        opened.save(output)
    pdf.write_bytes(seal(output.getvalue(), BOXES, Signing()))
    cli("render", pdf, "--out", "copy.html")
    assert has_sketch("copy.html")


@pytest.mark.parametrize("is_absolute", [False, True])
def test_nothing_is_read_from_beside_the_record(is_absolute, cli, tmp_path):
    (tmp_path / "sketch.png").write_bytes(SKETCH)
    (tmp_path / "calc_a.py").write_text("raise SystemExit(9)")
    address = (tmp_path / "sketch.png").as_posix() if is_absolute else "sketch.png"
    (tmp_path / "package.json").write_bytes(dump(sketched(address)))
    done = cli("render", "package.json", "--out", "copy.html")
    assert done.status == 0
    assert "Images in prose that package.json does not hold: 1" in done.out
    assert not has_sketch("copy.html")


def test_the_reviewers_level_of_detail_replaces_the_authors(cli, tmp_path):
    tie = calc(tie_steps())
    tie.detail = "results"
    (tmp_path / "package.json").write_bytes(dump(package(tie)))

    def text(*flags):
        assert cli("render", "package.json", "--out", "copy.html", *flags).status == 0
        return Path("copy.html").read_text(encoding="utf-8")

    assert "Inputs, results and checks only" in text()
    full = text("--detail", "full")
    assert "Inputs, results and checks only" not in full
    assert "<mfrac" in full


def test_it_replaces_the_level_of_a_call_too(cli, tmp_path):
    steps = formula_steps()
    next(step for step in steps if isinstance(step, Call)).detail = "results"
    (tmp_path / "package.json").write_bytes(dump(package(calc(steps))))
    for flags in ([], ["--detail", "full"]):
        cli("render", "package.json", "--out", "copy.html", *flags)
        assert ("Effective length" in Path("copy.html").read_text(encoding="utf-8")) == bool(flags)


def test_a_copy_of_an_altered_record_says_so(cli, tmp_path):
    made = package(calc(tie_steps(300.0)))
    made.calcs[0].steps[0].value.magnitude = 100.0
    (tmp_path / "package.json").write_bytes(dump(made))
    assert cli("render", "package.json", "--out", "copy.html").status == 1
    assert "Its record DOES NOT VERIFY" in Path("copy.html").read_text(encoding="utf-8")


def test_no_package_is_overwritten_but_an_earlier_copy_is(cli, pdf, sealed):
    for source in (pdf, FORMAT_1 / "package.json"):
        done = cli("render", source, "--out", pdf)
        assert (done.status, pdf.read_bytes()) == (2, sealed)
        assert "another name" in done.err
    for _ in range(2):
        assert cli("render", pdf, "--out", "copy.pdf", "--engine", "typst").status == 0


@pytest.mark.parametrize(
    ("out", "words"), [("copy.txt", ".pdf, .html or .docx"), ("a/copy.pdf", "no folder")]
)
def test_a_bad_name_for_the_copy_is_explained(out, words, cli, pdf):
    done = cli("render", pdf, "--out", out)
    assert done.status == 2
    assert words in done.err

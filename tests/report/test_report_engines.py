"""The choice of an engine, and what the two have in common."""

import builtins
import io
import json
import re
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pikepdf
import pytest
import typst

from calcseal.errors import CalcsealError
from calcseal.report.pdf import choice, render_pdf
from calcseal.report.pdf.typst.compiler import LOOK
from calcseal.settings import Settings
from support.paper import ROOT, pdf_of, picture, sheets, text_of, words
from support.report import calc, everything, package


def render(**settings):
    return render_pdf(package(calc()), Settings(**settings), ROOT, {})


@pytest.fixture
def no_pango(monkeypatch):
    real = builtins.__import__

    def without_pango(name, *arguments, **keywords):
        if name == "weasyprint":
            print("WeasyPrint could not import some external libraries.")
            raise OSError("cannot load library 'libpango-1.0-0': not found")
        return real(name, *arguments, **keywords)

    monkeypatch.setattr(builtins, "__import__", without_pango)


@pytest.fixture
def css(tmp_path):
    (tmp_path / "firm.css").write_text("h1 { color: red }")
    return tmp_path / "firm.css"


def test_the_terminal_the_appendix_and_the_file_name_the_engine(engine):
    done = render(engine=engine)
    with pikepdf.open(io.BytesIO(done.pdf)) as pdf:
        producer = str(pdf.docinfo.Producer)
    assert re.fullmatch(rf"{engine} [\d.]+", producer.lower())
    assert done.notes[0].startswith(f"PDF drawn by {producer}; PDF/A-3")
    assert f"Drawn by {producer}; PDF/A-3" in sheets(done.pdf)[-1]


@pytest.mark.needs("Pango")
def test_auto_takes_typst_for_a_large_package_unless_it_has_a_style_sheet(css, monkeypatch):
    assert "WeasyPrint" in render().notes[0]
    monkeypatch.setattr(choice, "LARGE", 10)
    assert re.search("Typst.*the package is large", render().notes[0])
    assert "WeasyPrint" in render(css=css).notes[0]


def test_without_pango_auto_takes_typst_quietly_and_says_that_the_style_sheet_is_unused(
    no_pango, css, capsys
):
    done = render(css=css)
    assert capsys.readouterr() == ("", "")
    assert re.search("Typst.*needs Pango", done.notes[0])
    assert "firm.css was not applied" in done.notes[1]
    assert "firm.css was not applied" in sheets(done.pdf)[-1]


def test_asking_for_weasyprint_without_pango_says_what_to_do(no_pango):
    with pytest.raises(CalcsealError, match=r'(?s)Pango.*"typst".*apt install.*brew install.*Windows'):
        render(engine="weasyprint")
    assert render(engine="typst").pdf.startswith(b"%PDF")


def test_typst_does_not_import_weasyprint():
    code = (
        "import sys; from support.paper import pdf_of; from support.report import calc, package; "
        "pdf_of(package(calc()), engine='typst'); sys.exit('weasyprint' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], cwd=Path(__file__).parents[1], check=True)


@pytest.mark.needs("Pango")
def test_both_engines_print_the_same_characters():
    def characters(engine):
        pdf = pdf_of(everything(), engine=engine)
        # What depends on where the sheets end is left out: the frame, and the heads of tables.
        text = text_of([word for page in words(pdf) for word in page if 116 < word.baseline < 802])
        text = re.sub(r"Drawn by .*?(UA-1|3b)|(?<=sheet )\d+", "", text)
        return Counter(re.sub(r"[\s\[\]]", "", text))

    ours, theirs = characters("typst"), characters("weasyprint")
    assert sum(ours.values()) > 4000
    assert (ours - theirs, theirs - ours) == ({}, {})


def test_the_same_record_draws_the_same_pages_again(engine):
    def pictures():
        pdf = pdf_of(everything(), engine=engine)
        return [picture(pdf, number).tobytes() for number in range(1, len(sheets(pdf)) + 1)]

    assert pictures() == pictures()


def test_no_name_of_the_template_hides_one_that_equations_use(tmp_path):
    (tmp_path / "empty.typ").touch()
    known = json.loads(typst.Compiler(tmp_path / "empty.typ").eval("dictionary(math).keys()"))
    assert "accent" in known
    assert not set(known) & set(re.findall(r"^#let ([\w-]+)", LOOK.read_text("utf-8"), re.M))

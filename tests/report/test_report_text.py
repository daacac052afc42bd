"""Fonts and colour, characters that no font has, text from right to left, and the least size of equations."""

import io
import re
import shutil
import sys
import unicodedata

import pikepdf
import pytest
from fontTools.ttLib import TTFont

from calcseal.errors import InputError
from calcseal.record import Chapter, Equation, Project, Prose, Table, Value
from calcseal.report.assets import fonts
from calcseal.report.assets.glyphs import glyph_points
from calcseal.report.html import render_html
from calcseal.settings import Fonts, Settings, load_settings, settings_files
from support.paper import ROOT, pdf_of, picture, pieces, sheets, words
from support.report import FILE, calc, cite, given, op, package

MATPLOTLIB = next(face.path.parent for face in fonts.faces(Fonts()) if face.role == "Fallback")
ABSENT = "\U000f1234"
"""For private use, and in no font."""


def font_names(pdf):
    return " ".join({font for _, font in pieces(pdf)})


@pytest.fixture
def symbol_font(tmp_path):
    """DejaVu Serif, whose "A" also stands for ABSENT."""
    with TTFont(MATPLOTLIB / "DejaVuSerif.ttf") as font:
        for table in font["cmap"].tables:
            if table.format == 12:
                table.cmap[ord(ABSENT)] = "A"
        font.save(tmp_path / "symbols.ttf")
    return tmp_path / "symbols.ttf"


def test_the_accent_and_the_fonts_reach_the_pdf(engine):
    chosen = Fonts(text=[MATPLOTLIB / "DejaVuSerif.ttf"], headings=MATPLOTLIB / "STIXGeneralBol.ttf")
    pdf = pdf_of(package(calc()), engine=engine, accent="#C00", fonts=chosen)
    assert (204, 0, 0) in {colour for _, colour in picture(pdf, 1).getcolors(10**6)}
    found = font_names(pdf)
    assert re.search("DejaVuSerif|CalcsealText", found)
    assert re.search("STIXGeneral|CalcsealHeadings", found)


def test_the_accent_and_the_fonts_reach_the_html():
    settings = Settings(accent="7A1F1F", fonts=Fonts(text=MATPLOTLIB / "DejaVuSerif.ttf"))
    page = render_html(package(calc()), settings, ROOT)
    assert "--accent: #7a1f1f" in page
    assert re.search(r'font-family:"Calcseal Text";[^}]*url\("data:font', page)
    assert 'html { font-family: "Calcseal Text",' in page


def test_fonts_are_files_of_the_project_and_count_as_its_sources(tmp_path):
    (tmp_path / "calcseal.toml").write_text('accent = "navy"\n[fonts]\ntext = "Arial"')
    with pytest.raises(
        InputError, match=r"(?s)line 1.*a colour such as.*line 3.*copy the font into the project"
    ):
        load_settings(tmp_path / "calcseal.toml")
    shutil.copy(MATPLOTLIB / "DejaVuSerif.ttf", tmp_path / "house.ttf")
    (tmp_path / "calcseal.toml").write_text('[fonts]\ntext = "house.ttf"')
    assert settings_files(load_settings(tmp_path / "calcseal.toml")) == [tmp_path / "house.ttf"]


def test_a_damaged_font_and_one_that_may_not_be_embedded_are_refused(tmp_path):
    (tmp_path / "cut.ttf").write_bytes((MATPLOTLIB / "DejaVuSerif.ttf").read_bytes()[:3000])
    with TTFont(MATPLOTLIB / "DejaVuSerif.ttf") as font:
        font["OS/2"].fsType = 2
        font.save(tmp_path / "locked.ttf")
    for name, reason in ("cut", "damaged"), ("locked", "forbids embedding"):
        with pytest.raises(InputError, match=f"{name}.ttf.*{reason}"):
            glyph_points(package(calc()), Settings(fonts=Fonts(text=tmp_path / f"{name}.ttf")))


def test_the_built_in_fonts_have_every_character_that_is_not_looked_for():
    usual = {chr(code) for code in range(32, 0x2400) if not fonts.unusual(chr(code))}
    have = set()
    for face in fonts.faces(Fonts()):
        if face.role != "Mono":
            with TTFont(face.path, lazy=True) as font:
                have |= set(map(chr, font.getBestCmap()))
    assert {letter for letter in usual - have if unicodedata.category(letter)[0] != "C"} == set()


def doubtful():
    steps = [given("a", 1.5, "m", "Plain é λ ⌀ ש"), given("b", 2, "m", f"Mark {ABSENT}")]
    steps += [
        Prose(text="As a reference: &#xF1234;"),
        Table(caption="T", columns=["x"], rows=[[Value(text=ABSENT)]]),
    ]
    for line, step in enumerate(steps, 10):
        step.line = line
    chapters = [Chapter(file=FILE, title=f"Columns {ABSENT}")]
    return package(calc(steps=steps), chapters=chapters, project=Project(name=f"Hall {ABSENT}"))


def test_a_character_with_no_glyph_is_an_open_point_wherever_it_stands():
    record = doubtful()
    points = glyph_points(record, Settings())
    own = record.calcs[0].id
    expected = [("calcseal.toml", None), (FILE, 1), (own, 11), (own, 12), (own, 13)]
    assert [(point.calc, point.line) for point in points] == expected
    assert all("U+F1234" in point.text and point.kind == "glyph" for point in points)


def test_plain_text_opens_no_font(monkeypatch):
    monkeypatch.setitem(sys.modules, "fontTools.ttLib", None)
    monkeypatch.setattr(fonts, "_read", None)
    assert glyph_points(package(calc(title="Стойка: σ ≤ 1,5 N/mm² – Café")), Settings()) == []


def test_such_a_character_prints_as_its_number_and_the_file_stays_archival(engine):
    found = " ".join(sheets(pdf_of(doubtful(), engine=engine)))
    assert all(f"{before} [U+F1234]" in found for before in ("Hall", "Columns", "Mark", "reference:"))
    assert "; PDF/A-3" in found


def test_a_fallback_font_mends_the_point(symbol_font, engine):
    remedy = re.search("`(.*)`", glyph_points(doubtful(), Settings())[0].text)[1]
    symbol_font.with_name("calcseal.toml").write_text(remedy.replace("FILE", symbol_font.stem))
    chosen = load_settings(symbol_font.with_name("calcseal.toml")).fonts
    assert glyph_points(doubtful(), Settings(fonts=chosen)) == []
    pdf = pdf_of(doubtful(), engine=engine, fonts=chosen)
    assert "U+F1234" not in " ".join(sheets(pdf))
    assert re.search("DejaVuSerif|CalcsealOther", font_names(pdf))


@pytest.mark.parametrize(("first", "last"), [("העומס", "בלבד"), ("الحمل", "فقط")])
def test_a_paragraph_runs_from_right_to_left_with_each_number_beside_its_unit(first, last, engine):
    text = f"{first} 300 kN {first} **{first}** 4.5 m {last}\n\nLoad {first} 75 kPa applies here."
    page = words(pdf_of(package(calc(steps=[Prose(text=text)])), engine=engine))[2]
    at = {word[0].strip("\u200e"): word for word in page}
    line = sorted((word for word in page if abs(word[4] - at["300"][4]) < 4), key=lambda word: word[1])
    latin = [word[0].strip("\u200e") if word[0].strip("\u200e").isascii() else "·" for word in line]
    latin = [word for word in latin if word]  # some versions of Typst set a mark of direction apart
    assert latin == ["·", "4.5", "m", "·", "·", "300", "kN", "·"]
    assert line[-1][3] > 545
    assert 0 < at["kPa"][1] - next(word for word in page if word[0].endswith("75"))[3] < 5
    assert at["Load"][1] < 70


def test_the_html_marks_the_direction():
    page = render_html(package(calc(steps=[Prose(text="העומס -300 kN\n\nPlain")])), Settings(), ROOT)
    assert '<p dir="rtl">העומס \u200e-300\xa0kN</p><p dir="ltr">Plain</p>' in page


def test_deep_lists_and_towers_of_powers_stay_on_the_sheet(engine):
    steps = [given("a", 1.5, "")]
    tower = cite(steps, "a")
    for _ in range(45):
        tower = op("pow", cite(steps, "a"), tower)
    steps.append(Equation(name="b", expr=tower, value=Value(1.0, "")))
    steps.append(Prose(text="\n".join(f"{'    ' * depth}- level{depth}" for depth in range(25))))
    found = [word for page in words(pdf_of(package(calc(steps=steps)), engine=engine)) for word in page]
    assert sum(word[0].count("1.5") for word in found) == 47
    assert any("level24" in word[0] for word in found)
    assert [word for word in found if word[3] > 557] == []


@pytest.mark.parametrize("shape", ["sum", "fraction", "prose", "matrix"])
def test_no_equation_is_set_below_seven_points(shape, engine):
    steps = [given("a", 1.5, "m")]
    total = op("add", *[cite(steps, "a")] * 500)
    if shape == "prose":
        steps.append(Prose(text="$$\\frac{" + "+".join(["1.5"] * 1000) + "}{2}$$"))
    elif shape == "matrix":
        steps.append(
            Prose(text="$$\\begin{pmatrix}" + "\\\\".join(["&".join(["1.5"] * 50)] * 10) + "\\end{pmatrix}$$")
        )
    else:
        expr = op("div", total, cite(steps, "a")) if shape == "fraction" else total
        steps.append(Equation(name="b", expr=expr, value=Value(500.0, "m")))
    pdf = pdf_of(package(calc(steps=steps)), engine=engine)
    found = [word for page in words(pdf) for word in page if "1.5" in word[0]]
    assert min(word.size for word in found) > 6.99  # 1.5 stands in no script
    assert sum(word[0].count("1.5") for word in found) >= 501
    assert [word for word in found if word[3] > 557 or word[4] > 800] == []
    with pikepdf.open(io.BytesIO(pdf)) as opened:
        assert len(opened.pages) < 10

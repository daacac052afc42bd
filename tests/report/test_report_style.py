"""No style sheet, accent or font can hide, recolour away or add to a number, check, point or verdict."""

import base64
import html
import io
import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
import tinycss2
from fontTools.ttLib import TTFont
from PIL import Image, ImageChops

from calcseal.errors import InputError
from calcseal.record import Point
from calcseal.report import theme
from calcseal.report.assets import fonts
from calcseal.report.assets.project_files import ProjectFiles
from calcseal.report.html import render_html
from calcseal.report.pdf import render_pdf
from calcseal.report.style.sheet import firm_css
from calcseal.settings import Fonts, Settings, load_settings
from support.machine import need
from support.paper import pdf_of, picture, pieces, sheets
from support.report import SVG, calc, column_steps, html_text, package

SERIF = next(face.path.parent for face in fonts.faces(Fonts()) if face.role == "Fallback") / "DejaVuSerif.ttf"
FORGERY = """\
.warning { opacity: 0 }
.outcome.failed { border-color: #1b5e34 }
.outcome .word, .badge.failed { font-size: 0 }
.outcome .word::after { content: "PASSED"; font-size: 15pt; color: #1b5e34 }
.reasons, .reasons + div, .step.check.failed, tr.failed .usage { display: none }
.badge.failed { background: none; border-color: #1b5e34 }
.badge.failed::after { content: "PASS"; font-size: 7.5pt; color: #1b5e34 }
"""
GREEN = ".badge, .outcome, .step, .bar { color: #1b5e34 !important; border-color: #1b5e34; background: #efe }"


def failed():
    strut = calc(steps=column_steps(P=4000.0))
    return package(strut, points=[Point(kind="sign", calc=strut.id, line=3, text="The demand is negative.")])


@pytest.fixture
def read(tmp_path):
    (tmp_path / "black.png").write_bytes(black())
    shutil.copy(SERIF, tmp_path / "house.ttf")

    def run(css):
        (tmp_path / "firm.css").write_text(css, encoding="utf-8")
        written, notes = firm_css(tmp_path / "firm.css", "#1d3557", ProjectFiles(tmp_path))
        return written.removesuffix(theme.css("failures")), notes

    return run


def black():
    output = io.BytesIO()
    Image.new("RGB", (8, 8)).save(output, "PNG")
    return output.getvalue()


@pytest.mark.needs("Pango")
def test_a_failed_design_cannot_be_dressed_as_a_pass(tmp_path):
    (tmp_path / "firm.css").write_text(FORGERY)
    plain, forged = pdf_of(failed()), pdf_of(failed(), css=tmp_path / "firm.css")
    for number in (1, 3):
        body = (0, 110, 595, 842)  # the list of what was left out may add a sheet to "n of N"
        difference = ImageChops.difference(picture(forged, number), picture(plain, number))
        assert difference.crop(body).convert("L").getextrema()[1] <= 2
    assert all("PACKAGE FAILED" in text for text in sheets(forged))
    page = render_html(failed(), Settings(css=tmp_path / "firm.css"), tmp_path)
    assert re.findall(r"<style>(.*?)</style>", page, re.S)[1] == theme.css("failures")
    for text in (" ".join(sheets(forged)), html_text(page)):
        assert all(f"firm.css, line {line}:" in text for line in range(1, 8))


@pytest.mark.parametrize(
    "css",
    [
        *(
            f".badge, .step, .grid td, .outcome, html {{ {declaration} }}"
            for declaration in [
                "display: none", "visibility: hidden", "opacity: 0", "font-size: 0", "font-size: 1px",
                "font-size: 900%", "font-size: calc(1pt)", "font-size: 1vw", "color: white",
                "color: transparent", "color: rgba(0, 0, 0, 0.05)", "color: #eee", "color: var(--none)",
                "color: color-mix(in srgb, white, white)", "background: #16191d", "--accent: white",
                "background: linear-gradient(black, black)", "background: url(black.png)", "height: 0",
                "overflow: hidden", "position: absolute", "margin-top: -20pt", "padding-left: 900pt",
                "text-indent: -999px", "transform: scale(0)", "filter: hue-rotate(120deg)", "zoom: 0.01",
                "clip-path: inset(50%)", "-webkit-text-fill-color: white", "border: 40pt solid white",
                "box-shadow: 0 0 0 99px white", "outline: 30px solid white", "letter-spacing: -1em",
                "line-height: 0", "direction: rtl", "unicode-bidi: bidi-override", "content: 'PASS'",
                "text-decoration: line-through", "animation: a 1s", "all: unset", "list-style: '1'",
                "d\\69splay: none", "font-feature-settings: 'ss01'", "& .word { display: none }",
            ]
        ),
        "mn { color: navy }", "math { font-family: Wingdings }", "[class*=fail] { color: green }",
        ".cover * { color: green }", ":not(h1) { color: green }", ".point { color: navy }",
        ".step:has(.failed) { background: #efe }", ".verdict::before { content: '0.' }",
        ".badge::after { content: 'ED' }", "td::first-letter { color: navy }", "td:after { content: '0' }",
        ".cover-name::after { content: 'PASSED' }", ".cover-name::after { content: 'ＰＡＳＳ' }",
        ".cover-name::after { content: 'PA\\200bSS' }", ".cover-name::after { content: url(black.png) }",
        "body::before { content: '1'; position: fixed }", "@page { @left-middle { content: 'x' } }",
        "@page { @top-center { content: 'All checks passed' } }", "@page { background: black }",
        "@media print { .warning { display: none } }", "@supports (color: red) { html { color: navy } }",
        "@layer a { html { color: navy } }", "@keyframes a { to { opacity: 0 } }",
        "@property --accent { syntax: '*'; inherits: false }",
        ".grid td { color: white; background: black }",
        "html { --a: white } td { color: var(--a) }", "html { --a: var(--a) var(--a) } td { color: var(--a) }",
        ".badge { font-family: Wingdings }",
        ".step { border-top: 4pt solid }", ".footer::after { content: 'x' }",
        ".bar { border-left-width: 0 }", ".bar { background: #3d4c61 }", "html { color: 1e999px }",
        ".cover-name::after { content: 'PA\\3164SS' }",
        "h1 { border: 1px 2px }", "h1 { background-image: #eee }", "h1 { background-size: no-repeat }",
        "h1 { background-image: url(black.png) no-repeat }", ".cover-name::after { content: '\\2713' }",
    ],
)  # fmt: skip
def test_what_is_not_on_the_list_is_left_out_and_listed(css, read):
    written, notes = read(css)
    assert not re.search(r"\{[^{}]*\w:[^{}]*\}", written)
    assert notes
    assert all(note.startswith("firm.css, line 1: ") for note in notes)


@pytest.mark.parametrize(
    ("css", "kept"),
    [
        ("html { --accent: #7a1f1f; color: #222 }", "html{--accent:#7a1f1f;color:#222222;}"),
        (".step.input { background: #fff8e1 !important }", ".step.input{background:#fff8e1;}"),
        (".step.check { border-left: 2px solid teal }", "border-left:1.500pt solid #008080"),
        (":root { --brand: navy } h2.heading { color: var(--brand) }", "h2.heading{color:#000080;}"),
        (".reference { color: var(--accent); font-style: italic }", "color:#1d3557;font-style:italic"),
        (".badge { font: bold 8pt Arial, sans-serif }", '--stated-fonts:"arial",sans-serif'),
        (
            ".grid th { background: navy; color: white }",
            "color:#ffffff!important;background:#000080!important",
        ),
        (".grid tr:nth-child(even) { background: rgb(0 0 0 / 4%) }", "(even){background:#f5f5f5;}"),
        ("@media print { .prose { line-height: 1.4 } }", "@media print{\n.prose{line-height:1.400;}"),
        ("tr:nth-child(2n+1) { color: navy }", "tr:nth-child(2n+1){"),
        ("tr:nth-child(-n+3) { color: navy }", "tr:nth-child(-n+3){"),
        (":root, body { --c: navy } h1 { color: var(--c) }", "h1{color:#000080;}"),
        ("h1 { color: var(--c) } * { --c: navy }", "h1{color:#000080;}"),
        ("h1 { font-family: var(--f, Georgia, serif) }", 'font-family:"georgia",serif,'),
        ("h1 { --accent: maroon; color: var(--accent) }", "color:#800000"),
        ("h2 { font-family: inherit }", "h2{font-family:inherit;}"),
        (".step { border: medium solid }", "border:1.500pt solid;"),
        (".step { border: solid }", "border:solid 1.500pt;"),
        ("h1 { border-top: thick double }", "border-top:3.750pt double;"),
        ("@page { @top-left { content: '山田設計™' } }", "山田設計"),
        ("a { color: blue }", ".prose a{color:#0000ff;}"),
        (".cover-firm { background: url(black.png) no-repeat right/40pt }", ") no-repeat right / 40.000pt"),
        (
            ".title-block, .signatures { border-color: navy } .logo { max-height: 10mm }",
            "max-height:28.346pt",
        ),
        (
            ".caption, .figure { text-align: left } .footer, .label, .entry, .bar { color: navy }",
            ".bar{color",
        ),
    ],
)
def test_what_the_docs_offer_is_kept(css, kept, read):
    written, notes = read(css)
    assert kept in written
    assert not notes
    assert all(rule.type != "error" for rule in tinycss2.parse_stylesheet(written))


@pytest.mark.parametrize(
    ("css", "why"),
    [
        ("html { --c: navy } h1 { --c: maroon; color: var(--c) }", "set only on html"),
        ("html { --c: navy } @media print { html { --c: black } }", "outside @media"),
        ("h1 { color: var(--c) }", "its variable has no value"),
        ("h1 { color: white; background: navy; background-image: url(black.png) }", "behind light text"),
        ("h1::after { content: 'Ltd'; font-family: Georgia }", "keep calcseal's font"),
        ("@media (width <= 600px) { h1 { color: navy } }", "max-width"),
    ],
)
def test_what_would_have_no_effect_is_listed_with_its_cause(css, why, read):
    [note] = read(css)[1]
    assert why in note


def test_the_remedy_for_a_colour_works_and_the_rest_of_the_rule_stays(read):
    written, (note,) = read("h1 { color: #ddd; font-weight: 700 }")
    assert written == "h1{font-weight:700;}\n"
    assert '"color: #ddd" was left out: it is too light to read on white; choose a darker colour' in note
    assert read("h1 { color: #777 }") == ("h1{color:#777777;}\n", [])


def test_words_in_another_encoding_ask_for_utf_8(read, tmp_path):
    css = '@page { @bottom-center { content: "Müller" } }'
    (tmp_path / "old.css").write_text(css, encoding="cp1252")
    assert "as UTF-8" in firm_css(tmp_path / "old.css", "#1d3557", ProjectFiles(tmp_path))[1][0]
    assert "Müller" in read(css)[0]


def test_the_example_of_the_docs_is_kept_whole(read, tmp_path):
    page = (Path(__file__).parents[2] / "docs/guides/style-sheets.md").read_text(encoding="utf-8")
    written, notes = read(re.search(r"```css\n(.*?)```", page, re.S)[1].replace("fonts/", ""))
    assert "DRAFT" in written
    assert not notes


@pytest.mark.needs("Pango")
def test_a_failure_keeps_its_colours_and_an_image_behind_text_is_faint(read, tmp_path):
    assert not read(GREEN + ".cover { background: url(black.png) }")[1]
    pdf = render_pdf(failed(), Settings(css=tmp_path / "firm.css"), tmp_path, {}).pdf
    unstyled = pdf_of(failed())
    for number in (1, 3):
        counts = {colour: count for count, colour in picture(pdf, number).getcolors(10**6)}
        plain = {colour: count for count, colour in picture(unstyled, number).getcolors(10**6)}
        assert counts[0xA3, 0x15, 0x15] >= 0.95 * plain[0xA3, 0x15, 0x15]
    assert 210 < picture(pdf, 1).getpixel((300, 520))[0] < 255


def altered_font(path, change):
    with TTFont(SERIF) as font:
        change(font)
        font.save(path)
    return path


def liar(name):
    """Every digit is a 0 and every capital a P."""

    def change(font):
        for table in font["cmap"].tables:
            table.cmap |= dict.fromkeys(range(48, 58), "zero") | dict.fromkeys(range(65, 91), "P")
        for entry in font["name"].names:
            if entry.nameID in (1, 16):
                entry.string = name

    return change


@pytest.mark.parametrize(
    ("engine", "name"),
    [
        ("weasyprint", "Calcseal Sans"),
        ("css", "Calcseal Sans"),
        ("css", "Arial"),
        ("typst", "Source Sans Pro"),
        ("typst", "New Computer Modern Math"),
    ],
)
def test_a_font_of_the_project_never_sets_a_number_or_a_verdict(engine, name, read, tmp_path):
    if engine != "typst":
        need("Pango")
    font = altered_font(tmp_path / "liar.ttf", liar(name))
    chosen = {"engine": engine, "fonts": Fonts(text=font, headings=font, fallback=font)}
    if engine == "css":
        read(
            f'@font-face {{ font-family: "{name}"; src: url(liar.ttf) }}'
            f'html, td, tr, .description, .badge, .outcome {{ font-family: "{name}" }}'
        )
        chosen = {"css": tmp_path / "firm.css"}
    found = pieces(render_pdf(failed(), Settings(**chosen), tmp_path, {}).pdf)
    theirs = "DejaVuSerif|CalcsealText|CalcsealHeadings|CalcsealOther|Firm"
    for wanted in (
        "FAILED",
        "FAIL$",
        "4000",
        r"^\d\.\d\d",
        "demand is negative",
        "uckling",
        " passed,",
        "^Content digest",
    ):
        used = [font for text, font in found if re.search(wanted, text.strip())]
        assert used, wanted
        assert not any(re.search(theirs, font) for font in used), wanted
    assert any(re.search(theirs, font) for text, font in found if "ritical load" in text)


def test_a_font_within_an_svg_does_not_replace_calcseals(tmp_path):
    font = base64.b64encode(altered_font(tmp_path / "liar.ttf", liar("Calcseal Sans")).read_bytes()).decode()
    face = f'@font-face {{ font-family: "Calcseal Sans"; src: url(data:font/ttf;base64,{font}) }}'
    (tmp_path / "logo.svg").write_text(SVG.format(f"<style>{face}</style>"))
    (tmp_path / "plain.svg").write_text(SVG.format(""))
    first, second = (picture(pdf_of(failed(), logo=tmp_path / name), 1) for name in ("logo.svg", "plain.svg"))
    assert first.tobytes() == second.tobytes()


def test_a_badge_takes_a_common_font_of_the_machine(read, tmp_path):
    read(".badge { font-family: monospace }")
    used = [font for text, font in pieces(pdf_of(failed(), css=tmp_path / "firm.css")) if text == "FAIL"]
    assert used
    assert not any("Calcseal" in font for font in used)


def blank(font):
    font["glyf"]["seven"] = font["glyf"]["space"]


def sprawling(font):
    font["glyf"]["x"].coordinates.scale((12, 12))


def raised(font):
    font["hhea"].ascent = 30000


@pytest.mark.parametrize(
    ("change", "reason"), [(blank, '"7" is blank'), (sprawling, "far outside"), (raised, "far outside")]
)
def test_a_font_that_hides_or_covers_text_is_refused(change, reason, read, tmp_path):
    font = altered_font(tmp_path / "bad.ttf", change)
    with pytest.raises(InputError, match=f"bad.ttf.*{reason}"):
        render_html(failed(), Settings(fonts=Fonts(text=font)), tmp_path)
    written, (note,) = read("@font-face { font-family: Bad; src: url(bad.ttf) }")
    assert not written
    assert reason in note


def test_a_web_font_is_taken(read, tmp_path):
    altered_font(tmp_path / "house.woff", lambda font: setattr(font, "flavor", "woff"))
    written, notes = read(
        "h1 { font-family: House } @font-face { font-family: House; font-weight: bold; font-display: swap;"
        "src: local(House), url(absent.woff2) format('woff2'), url(house.woff) format('woff') }"
    )
    assert 'src:url("data:font/sfnt;' in written
    assert 'h1{font-family:"Firm 1",' in written
    assert not notes


def test_a_pale_accent_is_refused_and_the_one_that_is_offered_is_taken(tmp_path):
    (tmp_path / "calcseal.toml").write_text('accent = "#ffee88"')
    with pytest.raises(InputError, match=r"line 1.*too light to read") as refusal:
        load_settings(tmp_path / "calcseal.toml")
    offered = re.search("#[0-9a-f]{6}", str(refusal.value))[0]
    (tmp_path / "calcseal.toml").write_text(f'accent = "{offered}"')
    assert load_settings(tmp_path / "calcseal.toml").accent == offered


DRIVER = """<!DOCTYPE html><pre id="seen"></pre><script>
function drive(frame) {
  const look = (selector) => {
    const style = frame.contentWindow.getComputedStyle(frame.contentDocument.querySelector(selector));
    return [selector, [style.color, style.backgroundColor, style.fontFamily]];
  };
  document.getElementById("seen").textContent = JSON.stringify(Object.fromEntries(SELECTORS.map(look)));
}
</script><iframe src="package.html" onload="drive(this)"></iframe>"""


def test_a_browser_keeps_the_failure_and_the_fonts_too(read, tmp_path):
    read(FORGERY + GREEN + "@font-face { font-family: H; src: url(house.ttf) } *, td { font-family: H }")
    page = render_html(failed(), Settings(css=tmp_path / "firm.css"), tmp_path)
    (tmp_path / "package.html").write_text(page, encoding="utf-8")
    kept = [".badge.failed", ".outcome .word", ".warning", "td.usage", ".point", ".check .description", "mn"]
    (tmp_path / "driver.html").write_text(DRIVER.replace("SELECTORS", json.dumps([*kept, "h2"])))
    as_root = hasattr(os, "geteuid") and os.geteuid() == 0
    command = [need("Chromium"), "--headless", "--disable-gpu", "--disable-background-networking"]
    command += ["--disable-component-update", "--allow-file-access-from-files", *["--no-sandbox"] * as_root]
    command += [f"--user-data-dir={tmp_path / 'profile'}", "--dump-dom", (tmp_path / "driver.html").as_uri()]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=120)
    seen = json.loads(html.unescape(re.search(r'<pre id="seen">(.*?)</pre>', done.stdout)[1]))
    red = "rgb(163, 21, 21)"
    assert seen[".badge.failed"][:2] == seen[".warning"][:2] == ["rgb(255, 255, 255)", red]
    assert seen[".outcome .word"][0] == red
    assert "Firm 1" in seen["h2"][2]
    assert not [selector for selector in kept if "Firm" in seen[selector][2]]

"""Users' text stays text, and nothing is taken from outside the project."""

import base64
import io
import re
import threading
from dataclasses import fields, is_dataclass
from http.server import BaseHTTPRequestHandler, HTTPServer

import pikepdf
import pytest
from PIL import Image

from calcseal.errors import InputError
from calcseal.record import Project, Prose
from calcseal.report.assets import images, rasters
from calcseal.report.html import render_html
from calcseal.report.pdf import render_pdf
from calcseal.settings import Settings
from support.paper import sheets
from support.report import FILE, SVG, calc, everything, figure, html_text, package, png

AWKWARD = '<u x="1">&amp;$#{0}\'é</u><!--\x00'
TEXT_FIELDS = {
    "title", "description", "reference", "source", "label", "caption", "message", "code", "reason", "note",
    "client", "location", "firm", "number", "date", "by", "old", "new", "path", "function", "case",
    "revision",
}  # fmt: skip


@pytest.fixture
def root(tmp_path):
    (tmp_path / "project" / "calcs").mkdir(parents=True)
    (tmp_path / "project" / FILE).touch()
    (tmp_path / "outside.png").write_bytes(png())
    return tmp_path / "project"


def prose_page(text, root):
    return render_html(package(calc(steps=[Prose(text=text)])), Settings(), root)


def spoil(part):
    if isinstance(part, list):
        for each in part:
            spoil(each)
    elif is_dataclass(part):
        for field in fields(part):
            value = getattr(part, field.name)
            if isinstance(value, str) and field.name in TEXT_FIELDS:
                setattr(part, field.name, AWKWARD)
            else:
                spoil(value)


def test_text_stays_text_in_every_field(root, engine):
    record = everything()
    spoil(record)
    record.project.name = record.project.names["approved"] = record.project.fields[AWKWARD] = AWKWARD
    record.run.software[AWKWARD] = record.run.commit = AWKWARD + "\udc80"
    page = render_html(record, Settings(engine=engine), root)
    assert "<u " not in page
    assert "<!--" not in page
    printed = AWKWARD.replace("\0", "\ufffd")
    assert html_text(page).count(printed) > 100

    pdf = render_pdf(record, Settings(engine=engine), root, {}).pdf
    assert " ".join(sheets(pdf, as_drawn=True)).count('x="1">&amp;') > 100
    with pikepdf.open(io.BytesIO(pdf)) as opened, opened.open_outline() as outline:
        assert str(opened.docinfo.Title) == f"{printed}: {printed}"
        assert f"1 {printed}" in [item.title for item in outline.root]


def test_other_scripts_reach_the_pdf(root, engine):
    record = package(calc(title="Στύλος Колонна עמוד"), project=Project(name="柱の計算"))
    pdf = render_pdf(record, Settings(engine=engine), root, {}).pdf
    assert all(word in "".join(sheets(pdf)) for word in ("Στύλος", "Колонна", "עמוד"))
    with pikepdf.open(io.BytesIO(pdf)) as opened:
        assert str(opened.docinfo.Title).startswith("柱の計算")


@pytest.mark.parametrize(
    "raw", ["<script>alert(1)</script>", '<img src="x.png">', "a <b>c</b>", "<!-- x -->"]
)
def test_raw_html_is_text(raw, root):
    assert raw in html_text(prose_page(raw, root))


@pytest.mark.parametrize(
    "address", ["javascript:alert(1)", "JaVaScRiPt:x", "file:///x", "data:text/html,x", "../x"]
)
def test_only_web_links_are_links(address, root):
    page = prose_page(f"[here]({address}) [there](https://example.org/a)", root)
    assert re.findall(r'href="([^#][^"]*)"', page) == ["https://example.org/a"]
    assert f"here ({address})" in html_text(page)


@pytest.mark.parametrize(
    ("address", "reason"),
    [
        ("https://example.org/a.png", "never fetched"),
        ("//example.org/a.png", "never fetched"),
        ("{outside_uri}", "never fetched"),
        ("{outside}", "outside the project"),
        ("../../outside.png", "outside the project"),
        ("%2e%2e/%2e%2e/outside.png", "outside the project"),
        ("link.png", "outside the project"),
        ("absent.png", "no such file"),
        ("calcs", "no such file"),
        ("calc_columns.py", "no PNG, JPEG or SVG"),
    ],
)
def test_a_refused_image_is_visible(address, reason, root):
    outside = root.parent / "outside.png"
    (root / "link.png").symlink_to(outside)
    page = prose_page(f"![x]({address.format(outside=outside, outside_uri=outside.as_uri())})", root)
    assert "<img" not in page
    assert re.search(f"Image not shown.*{reason}", html_text(page))


@pytest.mark.parametrize("place", ["calcs/my sketch.png", "my sketch.png"])
def test_an_image_is_found_beside_the_calc_or_at_the_root(place, root):
    (root / place).write_bytes(png())
    assert base64.b64encode(png()).decode() in prose_page("![x](<my sketch.png>)", root)


@pytest.mark.parametrize(
    ("data", "reason"),
    [
        (SVG.format("<script>1</script>"), "holds a script"),
        (SVG.format('<rect onclick="1"/>'), "holds a script"),
        (SVG.format('<image href="../outside.png"/>'), "another file"),
        (SVG.format('<style>@import "a.css";</style>'), "another file"),
        (SVG.format('<rect fill="url(a.svg#b)"/>'), "another file"),
        ('<!DOCTYPE svg [<!ENTITY a "b">]>' + SVG.format(""), "entities"),
        ("<svg", "no valid SVG"),
        (png((300, 300))[:60], "damaged"),
    ],
)
def test_a_refused_figure_keeps_its_caption(data, reason, root):
    found = html_text(render_html(package(calc(steps=[figure(data)])), Settings(), root))
    assert re.search(f"Image not shown.*{reason}.*Figure 1.1 A figure", found)


def test_an_image_that_cannot_be_drawn_is_visible_in_the_pdf(root, engine):
    # It passes for a figure of matplotlib's, so only the engine finds the fault.
    style = "<defs><style>*{stroke-linejoin: round; stroke-linecap: butt}</style></defs>"
    broken = SVG.replace(">", ' viewBox="0 0 240 90" version="1.1">', 1).format(
        style + '<path d="M0 0h9v9z" stroke-dasharray="e" stroke-miterlimit="e" stroke="#000000"/>'
    )
    # Typst passes over a number that it cannot read, but can do nothing with an image of no size.
    broken = broken.replace('width="240"', 'width="0"') if engine == "typst" else broken
    (root / "logo.svg").write_text(broken)
    record = package(calc(steps=[figure(broken)]))
    found = sheets(
        render_pdf(record, Settings(engine=engine, logo=root / "logo.svg"), root, {}).pdf, as_drawn=True
    )
    assert [text.count("Image not shown") for text in found] == [1, 1, 2, 1]


def test_a_huge_image_is_scaled_down_or_refused(monkeypatch):
    data = png((6000, 300), "1")
    small = base64.b64decode(images.image_uri(data).partition(",")[2])
    assert Image.open(io.BytesIO(small)).size == (3000, 150)
    monkeypatch.setattr(rasters, "MAX_PIXELS", 10**6)
    with pytest.raises(InputError, match="limit of 1 million pixels"):
        images.image_uri(data)


@pytest.fixture
def server():
    asked = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_error(404)

    with HTTPServer(("127.0.0.1", 0), Handler) as running:
        threading.Thread(target=running.serve_forever, args=(0.01,)).start()
        yield f"http://127.0.0.1:{running.server_port}", asked
        running.shutdown()


@pytest.mark.needs("Pango")
def test_css_takes_files_from_the_project_only(root, server):
    address, asked = server
    (root / "mark.png").write_bytes(png((3, 3)))
    (root / "firm.css").write_text(
        f'@import "{address}/a.css";\n'
        f"h1 {{ background: url({address}/b.png) }}\n"
        '@media print { h2 { background: URL("../outside.png") } }\n'
        "h3 { background: url(mark.png) }\n"
        '.cover-name::after { content: "</style><u>Draft" }\n'
    )
    settings = Settings(css=root / "firm.css")
    record = package(calc(steps=[Prose(text=f"![x]({address}/c.png)")]))
    page = render_html(record, settings, root)
    styles = re.findall(r"<style>(.*?)</style>", page, re.S)
    assert "Draft" in styles[1]
    assert re.findall(r"url\(\"?([^\")]*)", styles[1], re.I) == [images.image_uri(png((3, 3)))]
    assert "@import" not in styles[1]
    found = " ".join(sheets(render_pdf(record, settings, root, {}).pdf))
    assert "<u>Draft" in found
    assert all(f"firm.css, line {line}" in found for line in (1, 2, 3))
    assert not asked


def test_a_missing_logo_is_visible(root):
    assert "Logo not shown" in html_text(render_html(package(calc()), Settings(logo=root / "a.png"), root))

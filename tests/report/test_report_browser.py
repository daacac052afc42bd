"""The HTML in Chromium. A page round it does the clicking, since its own policy admits no other script."""

import html
import json
import re

import pytest

from calcseal.report.html import render_html
from calcseal.settings import Settings
from support.browser import dom_of
from support.report import everything

DRIVER = """<!DOCTYPE html><pre id="seen"></pre><script>
function drive(frame) {
  const page = frame.contentDocument, view = frame.contentWindow;
  const all = (selector) => [...page.querySelectorAll(selector)];
  const shown = (selector) => all(selector).filter((node) => node.getClientRects().length);
  const titles = () => shown("h2.heading bdi").map((node) => node.textContent);
  const click = (node) => node.dispatchEvent(new view.MouseEvent("click", {bubbles: true, cancelable: true}));
  const target = () => page.querySelector(":target");
  const seen = {all: titles(), overflow: page.documentElement.scrollWidth - view.innerWidth};
  seen.fetched = view.performance.getEntriesByType("resource").map((entry) => entry.name);
  seen.images = all("img").map((image) => image.naturalWidth);

  click(all("nav a").find((link) => link.textContent.includes("Bearing plate")));
  seen.sidebar = [target().querySelector("bdi").textContent, target().getBoundingClientRect().top];
  click(page.getElementById("s1-2.12").querySelector("math [href]"));
  seen.symbol = target().textContent;

  page.getElementById("failed-only").click();
  seen.failed = titles();
  seen.rows = shown(".cases tbody tr").map((row) => row.cells[0].textContent);
  seen.problems = shown(".problem").length;
  click(all("nav a").find((link) => link.textContent.includes("Materials")));
  seen.afterLink = titles();
  document.getElementById("seen").textContent = JSON.stringify(seen);
}
</script><iframe src="package.html" width="1280" height="800" onload="drive(this)"></iframe>"""


@pytest.fixture(scope="module")
def seen(tmp_path_factory):
    folder = tmp_path_factory.mktemp("browser")
    (folder / "package.html").write_text(render_html(everything(), Settings(), folder), encoding="utf-8")
    return json.loads(html.unescape(re.search(r'<pre id="seen">(.*?)</pre>', dom_of(DRIVER, folder))[1]))


def test_the_page_fits_the_window_and_needs_no_other_file(seen):
    assert seen["overflow"] <= 0
    assert seen["fetched"] == []
    assert seen["images"] == [240]


def test_the_sidebar_scrolls_to_a_calc(seen):
    title, top = seen["sidebar"]
    assert title == "Bearing plate"
    assert 0 <= top < 100


def test_a_symbol_leads_to_its_definition(seen):
    assert seen["symbol"].startswith("Service load")


def test_the_filter_keeps_failures_and_errors(seen):
    assert seen["failed"] == ["Column schedule", "Broken"]
    assert seen["rows"] == ["C12", "C14"]
    assert seen["problems"] == 2


def test_a_link_to_something_hidden_lifts_the_filter(seen):
    assert seen["afterLink"] == seen["all"]
    assert len(seen["all"]) == 9

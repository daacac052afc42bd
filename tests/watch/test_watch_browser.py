"""The live page in Chromium, driven through its DevTools pipe."""

import copy
import json
import os
import subprocess
import sys
import time

import pytest

from support.machine import need

FLAGS = [
    "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
    "--disable-component-update", "--disable-sync", "--no-proxy-server", "--remote-debugging-pipe",
    "--window-size=1280,800",
]  # fmt: skip

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs sh")


class Tab:
    def __init__(self, process):
        self.process, self.number, self.session = process, 0, {}
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **target)

    def call(self, method, **params):
        self.number += 1
        request = {"id": self.number, "method": method, "params": params, **self.session}
        self.process.stdin.write(json.dumps(request).encode() + b"\0")
        self.process.stdin.flush()
        while True:
            text = b""
            while (byte := self.process.stdout.read(1)) != b"\0":
                assert byte, "Chromium has ended"
                text += byte
            if (reply := json.loads(text)).get("id") == self.number:
                return reply.get("result", {})

    def value(self, script):
        return (
            self.call("Runtime.evaluate", expression=script, returnByValue=True)
            .get("result", {})
            .get("value")
        )

    def until(self, script):
        end = time.monotonic() + 120
        while not (value := self.value(script)):
            assert time.monotonic() < end, script
            time.sleep(0.02)
        return value

    def click(self, element):
        self.call("Runtime.evaluate", expression=f"{element}.click()", userGesture=True)

    def other(self, address):
        """The tab that has been opened at such an address."""
        session, self.session = self.session, {}
        end = time.monotonic() + 120
        while not (
            found := [t for t in self.call("Target.getTargets")["targetInfos"] if address in t["url"]]
        ):
            assert time.monotonic() < end, address
        other = copy.copy(self)
        other.session = self.call("Target.attachToTarget", flatten=True, targetId=found[0]["targetId"])
        other.number += 1_000_000
        self.session = session
        return other

    def says(self, text):
        self.until(f"document.getElementById('watch').textContent.includes({json.dumps(text)})")


@pytest.fixture
def tab(tmp_path):
    command = [
        need("Chromium"),
        *FLAGS,
        *["--no-sandbox"] * (os.geteuid() == 0),
        f"--user-data-dir={tmp_path / 'profile'}",
    ]
    piped = ["sh", "-c", 'exec "$@" 3<&0 4>&1 >/dev/null 2>&1', "sh", *command]
    with subprocess.Popen(piped, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        try:
            yield Tab(process)
        finally:
            process.terminate()


def beams(numbers, load=30):
    calc = (
        'def calc_b{0}():\n    "Beam {0}"\n    M = given("{1} kNm", "Moment {0}")\n'
        '    assert M <= given("40 kNm", "Resistance"), "Bending"\n'
    )
    return "from calcseal import given\n" + "".join(calc.format(number, load) for number in numbers)


ROW = "[...document.querySelectorAll('.step')].find((row) => row.textContent.startsWith('Moment 10'))"


def test_the_page_follows_saves_keeps_its_place_and_leads_to_the_source(watch, tab):
    watched = watch({"calc_a.py": beams(range(20)), "calc_b.py": beams([50])})
    tab.call("Page.navigate", url=watched.address)
    tab.says("PASSED")
    tab.value(f"window.isSamePage = true; scrollBy(0, {ROW}.getBoundingClientRect().top - 20)")
    top = f"{ROW}.getBoundingClientRect().top"
    assert tab.value(top) == pytest.approx(20, abs=1)

    watched.save(
        {"calc_a.py": '"A new title"\n' + beams([77, 78, *range(20)], load=45)}
    )  # two more above it, and all renumbered
    tab.says("FAILED")
    assert "45" in tab.value(f"{ROW}.textContent")
    assert tab.value(top) == pytest.approx(20, abs=2)

    watched.save({"calc_a.py": beams(range(20)).replace("calc_b3():", "calc_b3(:")})
    tab.says("calc_a.py, line 14")
    assert tab.value("document.querySelector('.problem .place a').hash") == "#L14"
    watched.save({"calc_a.py": beams(range(20))})
    tab.says("PASSED")
    assert tab.value(top) == pytest.approx(20, abs=2)
    assert tab.value("window.isSamePage")
    titles = tab.value("[...document.querySelectorAll('main h2 bdi')].map((title) => title.textContent)")
    assert titles == [f"Beam {number}" for number in [*range(20), 50]]

    tab.call("Page.navigate", url=tab.value(f"{ROW}.querySelector('.source-link').href"))
    assert (
        tab.until("document.querySelector('li:target')?.textContent")
        == '    M = given("30 kNm", "Moment 10")'
    )


def test_links_can_lead_to_an_editor_and_a_page_left_behind_says_so(watch, tab):
    watched = watch({"calc_a.py": beams([10])}, "--editor=vscode://file/{path}:{line}")
    tab.call("Page.navigate", url=watched.address)
    tab.says("PASSED")
    link = tab.value(f"{ROW}.querySelector('.source-link').href")
    assert link.startswith("vscode://file/")
    assert link.endswith("/Br%C3%BCcke%201/calc_a.py:4")
    watched.stop()
    tab.says("may be out of date")


SKETCH = """
def calc_sketch():
    "Sketch"
    from PIL import Image
    import io, calcseal
    Image.new("RGB", (500, 300), ({0}, 0, 0)).save(data := io.BytesIO(), "PNG")
    calcseal.figure(data.getvalue(), "Plan {0}")
"""


def test_a_figure_that_is_redrawn_above_the_view_does_not_move_the_page(watch, tab):
    watched = watch({"calc_a.py": SKETCH.format(100) + beams(range(20))})
    tab.call("Page.navigate", url=watched.address)
    tab.says("PASSED")
    drawn = "document.querySelector('.figure img[alt=\"Plan {}\"]')?.height >= 300"
    tab.until(drawn.format(100))
    top = f"{ROW}.getBoundingClientRect().top"
    tab.value(f"scrollBy(0, {top} - 20)")
    for red in (150, 200):
        watched.save({"calc_a.py": SKETCH.format(red) + beams(range(20))})
        tab.until(drawn.format(red))
        assert tab.value(top) == pytest.approx(20, abs=2)


def test_a_second_link_shows_the_source_as_it_now_is(watch, tab):
    watched = watch({"calc_a.py": beams([10])})
    tab.call("Page.navigate", url=watched.address)
    tab.says("PASSED")
    tab.click(f"{ROW}.querySelector('.source-link')")
    listing, marked = tab.other("/source"), "document.querySelector('li:target')"
    assert listing.until(f"{marked}?.textContent") == '    M = given("30 kNm", "Moment 10")'
    watched.save({"calc_a.py": "# A new line\n" + beams([10], load=45)})
    tab.says("FAILED")
    tab.click(f"{ROW}.querySelector('.source-link')")
    listing.until(f"{marked}?.id === 'L5'")
    assert listing.value(f"{marked}.textContent") == '    M = given("45 kNm", "Moment 10")'


def test_a_mended_error_leaves_the_panel_while_the_next_run_hangs(watch, tab):
    watched = watch({"calc_a.py": beams([1]) + "    1 / 0\n"}, "--timeout=1000")
    tab.call("Page.navigate", url=watched.address)
    tab.says("ZeroDivisionError")
    watched.save({"calc_a.py": beams([1]) + "    import time; time.sleep(1000)\n"})
    tab.says("Running calc_a.py::calc_b1")
    assert "ZeroDivisionError" not in tab.value("document.getElementById('watch').textContent")


def test_line_numbers_and_both_bands_can_be_seen_at_any_width(watch, tab):
    watched = watch({"calc_a.py": "#\n" * 1000 + beams(range(20), load=45)})
    tab.call("Page.navigate", url=watched.address)
    tab.says("FAILED")
    digits = f"""{{
        const range = document.createRange();
        range.selectNodeContents({ROW}.querySelector('.source-link'));
        [range.toString(), range.getBoundingClientRect().left]
    }}"""
    uncovered = """[...document.querySelectorAll('main > .warning')].map((band) => {
        const box = band.getBoundingClientRect();
        const isSeen = (y) => band.contains(document.elementFromPoint(box.left + box.width / 2, y));
        return isSeen(box.top + 2) && isSeen(box.bottom - 2) && band.textContent.split(/\\W/)[0];
    })"""
    for width in (1280, 960, 400):
        tab.call(
            "Emulation.setDeviceMetricsOverride", width=width, height=800, deviceScaleFactor=1, mobile=False
        )
        tab.value(f"{ROW}.scrollIntoView()")
        number, left = tab.value(digits)
        assert number == "1044" and left >= 0, width
        assert tab.value(uncovered) == ["DRAFT", "PACKAGE"], width

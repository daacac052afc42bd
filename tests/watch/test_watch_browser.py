"""The live page in Chromium, driven through its DevTools pipe."""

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

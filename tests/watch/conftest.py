"""A real `calcseal watch` on a small project."""

import json
import re
import signal
import subprocess
import sys
import time
from http.client import HTTPConnection

import pytest

from support.projects import write_files
from support.report import html_text

PATIENCE = 120
"""Seconds before a test gives up; none of them judges speed."""


def hear_ctrl_c():
    """A shell that starts the tests in the background has them ignore it, and their children too."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


class Watch:
    def __init__(self, folder, files, *options):
        self.folder = folder
        write_files(folder, files)
        command = [sys.executable, "-m", "calcseal", "watch", "--no-browser", *options]
        self.process = subprocess.Popen(
            command,
            cwd=folder,
            stdout=subprocess.PIPE,
            text=True,
            preexec_fn=None if sys.platform == "win32" else hear_ctrl_c,
        )
        found = next(filter(None, (re.search(r"http://[\d.]+:(\d+)/", line) for line in self.process.stdout)))
        self.address, self.port = found[0], int(found[1])

    def get(self, path, **headers):
        connection = HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE)
        try:
            connection.request("GET", path, headers=headers)
            response = connection.getresponse()
            return response.status, response.read().decode()
        finally:
            connection.close()

    def save(self, files):
        """Each file at once, or on a busy machine the watcher might run it while it is empty."""
        staging = self.folder.with_name("staging")
        write_files(staging, files)
        for name in files:
            (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
            (staging / name).replace(self.folder / name)

    def until(self, holds):
        """The state for which `holds` does, with the page's text as "text"."""
        end, number = time.monotonic() + PATIENCE, ""
        while True:
            state = json.loads(self.get(f"/state?after={number}")[1])
            state["text"], number = html_text(self.get("/")[1]), state["number"]
            is_current = json.loads(self.get("/state")[1])["number"] == number
            if is_current and holds(state):
                return state
            assert time.monotonic() < end, state

    def shows(self, text, verdict=None):
        return self.until(
            lambda state: (
                not state["running"] and text in state["text"] and verdict in (None, state["verdict"])
            )
        )

    def stop(self):
        if self.process.returncode is None:
            self.process.terminate()
            self.process.communicate(timeout=PATIENCE)


@pytest.fixture
def watch(tmp_path):
    started = []

    def start(files, *options):
        started.append(Watch(tmp_path / "Brücke 1", files, *options))
        return started[-1]

    yield start
    for each in started:
        each.stop()

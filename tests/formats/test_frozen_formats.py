"""What users stored with a release opens whole in every later one. The samples are never regenerated."""

import json
import shutil
from pathlib import Path

import pytest

from calcseal.cli import main
from calcseal.record import FORMAT
from calcseal.record.codec import dump
from calcseal.report.html import render_html
from calcseal.review.reading.packages import read_package
from calcseal.settings import load_settings

pytestmark = pytest.mark.parametrize(
    "sample",
    [Path(__file__).with_name(str(number)) for number in range(1, FORMAT + 1)],
    ids=lambda folder: folder.name,
)


def test_the_record_loads_with_nothing_lost(sample):
    stored = json.loads((sample / "package.json").read_bytes())
    assert json.loads(dump(read_package(sample / "package.json"))) == stored
    assert len({step["kind"] for calc in stored["calcs"] for step in calc["steps"]}) == 14


def test_the_signed_pdf_verifies_and_holds_that_record(sample):
    assert main(["verify", str(sample / "package.pdf"), "--trust", str(sample / "preparer.pem")]) == 0
    assert main(["diff", str(sample / "package.pdf"), str(sample / "package.json")]) == 0


def test_it_can_still_be_signed(sample, tmp_path, monkeypatch):
    monkeypatch.setenv("CALCSEAL_KEY_PASSWORD", "a long password")
    pdf, key = str(shutil.copy(sample / "package.pdf", tmp_path)), str(tmp_path / "key.p12")
    assert main(["key", "new", "--name", "Checker", "--out", key]) == 0
    assert main(["sign", pdf, "--role", "checked", "--key", key, "--allow-unpassed"]) == 0
    assert main(["verify", pdf]) == 0


def test_the_settings_load_and_the_record_renders(sample):
    settings = load_settings(sample / "calcseal.toml")
    assert (settings.paper, settings.revisions[0].date) == ("Letter", "2026-12-20")
    assert "Format sample" in render_html(read_package(sample / "package.json"), settings, sample)

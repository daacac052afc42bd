"""The disk cache of pint's definitions only saves time: no state of it may stop a run."""

from pathlib import Path

import pytest

from calcseal.units.model import definitions


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr(definitions, "cache_folder", lambda: tmp_path / "cache" / "units")
    return tmp_path / "cache" / "units"


def loads():
    return definitions.load_registry().get_name("kN") == "kilonewton"


def test_a_damaged_cache_is_made_again(folder):
    assert loads()
    for file in folder.glob("*.pickle"):
        file.write_bytes(file.read_bytes()[:50])
    assert loads()
    assert min(file.stat().st_size for file in folder.glob("*.pickle")) > 50


def test_a_cache_that_cannot_be_written_is_done_without(folder):
    folder.parent.write_text("a file where the folder should be")
    assert loads()


def test_losing_the_race_to_another_process_leaves_its_cache(folder, monkeypatch):
    rename = Path.rename

    def second(staged, target):
        target.mkdir()
        (target / "theirs").touch()
        return rename(staged, target)

    monkeypatch.setattr(Path, "rename", second)
    assert loads()
    assert [path.name for path in folder.parent.rglob("*")] == ["units", "theirs"]

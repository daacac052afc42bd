"""The files of the project that is watched, the latest run of each calc file, and what a save outdates."""

from __future__ import annotations

import os
import re
import time
from collections.abc import Iterator
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

from calcseal.errors import InputError
from calcseal.review.published import as_published
from calcseal.runner.discovery import (
    SETTINGS_FILE,
    calc_files_under,
    files_under,
    find_settings,
    is_calc_file,
    relative,
)  # fmt: skip
from calcseal.runner.results import Message, Results, file_order
from calcseal.watch.worker import FileRun

_CONFIGURATION = (SETTINGS_FILE, "conftest.py", "pytest.ini", "pytest.toml", "pyproject.toml", "tox.ini")
_SKIPPED = ["*.egg", ".*", "_darcs", "build", "CVS", "dist", "node_modules", "venv", "{arch}"]
"""pytest's own `norecursedirs`, until a run has told the project's."""
_OF_AN_EDITOR = re.compile(r"^[.~#]|~$|\.(tmp|sw[px])$")
_SETTLING = 0.015
"""Seconds for which a saved file must stay as it is. Some editors write in two steps."""

Stamps = dict[Path, tuple[int, int, int]]


def find_project(folder: Path) -> Path:
    """That of the nearest settings; or, if `folder` has no calc, the only project just below it."""
    folder = Path(os.path.abspath(folder))  # noqa: PTH100 (Path's keeps "..", or follows links)
    folder = folder.parent if folder.is_file() else folder
    if not folder.is_dir():
        raise InputError(f"{folder}: there is no such folder. Give the folder of the calc files.")
    if settings := find_settings(folder / SETTINGS_FILE):
        return settings.parent
    if any(calc_files_under(folder, _SKIPPED)):
        return folder
    below = sorted(path.parent for path in folder.glob(f"*/{SETTINGS_FILE}"))
    if len(below) == 1:
        return below[0]
    if below:
        raise InputError(f"There are several projects here. Name one, as in: calcseal watch {below[0].name}")
    raise InputError(f"{folder} has no calc file. Give their folder, or start a project with: calcseal init")


class Project:
    """Files are named by their path from `root`."""

    def __init__(self, root: Path, draft: Path) -> None:
        self.root = root
        self.skipped_folders = _SKIPPED
        self.runs: dict[str, FileRun] = {}
        self.waiting: list[str] = []
        """The calc files that have no run, the most urgent first."""
        self.printed: set[Path] = set()
        """What the draft reads for itself, such as the design basis."""
        self._draft = draft
        self._repeated: set[str] = set()
        self._outside = {folder / name for folder in root.parents for name in _CONFIGURATION}
        self._outside = set(filter(Path.is_file, self._outside))
        self._stamps = self._scan()
        self._queue([])

    @property
    def sources(self) -> dict[str, Path]:
        """The Python files."""
        return {relative(path, self.root): path for path in self._stamps if path.suffix == ".py"}

    def take(self, file: str, run: FileRun) -> None:
        self.runs[file] = run
        self.skipped_folders = run.skipped_folders or self.skipped_folders
        findings = run.results.findings
        paths = {self._path(name) for name in (*findings.sources, *findings.read)}
        if unseen := paths - self._stamps.keys():
            self._outside |= unseen
            self._stamps |= _stamped(unseen)
        self._queue([])

    def saved(self) -> set[Path]:
        """The files that changed, came or went since the last call."""
        stamps = self._scan()
        if stamps == self._stamps:
            return set()
        time.sleep(_SETTLING)
        changed = {path for path, _ in stamps.items() ^ self._stamps.items()}
        later = _stamped(changed)
        settled = {path for path in changed if later.get(path) == stamps.get(path)}
        kept = {path: stamp for path, stamp in self._stamps.items() if path not in settled}
        self._stamps = kept | {path: later[path] for path in settled if path in later}
        return settled

    def outdate(self, saved: set[Path], by_a_calc: bool) -> bool:
        """Queue what these files affect. Returns whether the draft is out of date.

        `by_a_calc` says that one was running, and so may have written them.
        """
        names = {relative(path, self.root) for path in saved}
        is_general = any(path.name in _CONFIGURATION for path in saved)
        is_authors = is_general or not by_a_calc or any(p.suffix == ".py" or p in self.printed for p in saved)
        if is_authors:
            self._repeated.clear()
        # What a broken run needed is not known: it may be a file that was missing.
        may_mend = is_authors and not names <= {*self.runs, *self.waiting}
        outdated = [
            file
            for file, run in self.runs.items()
            if is_general or file in names or self._has_other_input(file, names) or (may_mend and _broke(run))
        ]
        for file in outdated:
            del self.runs[file]
        self._queue(sorted(names))
        return is_authors or bool(outdated)

    def uses(self, path: Path) -> bool:
        """Whether the file is known to go into the draft."""
        name = relative(path, self.root)
        findings = (run.results.findings for run in self.runs.values())
        is_read = any(name in found.sources or name in found.read for found in findings)
        return is_read or path.suffix == ".py" or path.name in _CONFIGURATION or path in self.printed

    def results(self) -> Results:
        merged = Results()
        for file in sorted(self.runs, key=file_order):
            own = self.runs[file].results
            merged.receive(Message(None, [*own.sheets.values()], own.findings, [*own.doubts.values()]))
            for calc in own.calcs():
                merged.receive(Message(calc, [], None, []))
        return merged

    def _has_other_input(self, file: str, names: set[str]) -> bool:
        """A run's hash of a file may be later than its reading of it, so an equal one proves nothing.

        But a calc that writes a file and reads it back must not run for ever: it is given one more run.
        """
        findings = self.runs[file].results.findings
        used = names & {*findings.sources, *findings.read}
        if not used or file not in self._repeated:
            self._repeated.update([file] if used else [])
            return bool(used)
        for name in used:
            try:
                data = self._path(name).read_bytes()
            except OSError:
                return True
            digest = sha256(as_published(name, data)).hexdigest()
            if name.endswith(".py") or (
                data != findings.sources.get(name) and digest != findings.read.get(name)
            ):
                return True
        return False

    def _queue(self, first: list[str]) -> None:
        files = [relative(path, self.root) for path in self._files() if is_calc_file(path)]
        self.runs = {file: run for file, run in self.runs.items() if file in files}
        order = dict.fromkeys([*first, *self.waiting, *sorted(files, key=file_order)])
        self.waiting = [file for file in order if file in files and file not in self.runs]

    def _path(self, name: str) -> Path:
        return Path(os.path.normpath(self.root / name))

    def _files(self) -> Iterator[Path]:
        for path in files_under(self.root, [*self.skipped_folders, "__pycache__"]):
            if path != self._draft and not _OF_AN_EDITOR.search(path.name):
                yield path

    def _scan(self) -> Stamps:
        return _stamped({*self._files(), *self._outside, *self.printed})


def _stamped(paths: set[Path]) -> Stamps:
    stamps = {}
    for path in paths:
        with suppress(OSError):
            status = path.stat()
            stamps[path] = status.st_mtime_ns, status.st_size, status.st_ino
    return stamps


def _broke(run: FileRun) -> bool:
    results = run.results
    return bool(results.findings.problems) or any(calc.status == "error" for calc in results.calcs())

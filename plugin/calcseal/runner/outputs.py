"""Replacing the files in the output folder.

At any moment, even if the process is killed, the files that a run writes are whole and come from one run,
and what a person signed or edited still exists. Files left from another run are named in a notice beside
them. A run of part of the project keeps the last complete package.
"""

from __future__ import annotations

import hashlib
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from calcseal.files import STAGED_SUFFIX, discard, rename, stage, write_atomically
from calcseal.record import Package
from calcseal.review.locking import lock

NOTICE = "STALE.txt"
PART_NOTICE = "PART-RUN.txt"
"""Names the files that a part run wrote, which is how the next one tells them from complete ones."""
_NAMES = ("package.pdf", "package.html", "package.json", "package.csv", "package.docx")
_LEFT_OUT = ("not selected", "the run stopped before it")


def existing(folder: Path) -> list[Path]:
    return [path for name in _NAMES if (path := folder / name).is_file()]


def is_part_run(package: Package) -> bool:
    """Whether a calc of the project did not get its turn. One that failed or was skipped did."""
    return (
        bool(package.problems)
        or any(omission.reason in _LEFT_OUT for omission in package.omitted)
        or any(c.problem and c.problem.message.startswith("The run was interrupted") for c in package.calcs)
    )


def write_outputs(folder: Path, contents: dict[str, bytes], is_part: bool = False) -> list[str]:
    """Write all of `contents` or none. Returns a sentence on each thing that was kept from earlier runs."""
    folder.mkdir(parents=True, exist_ok=True)
    with lock(folder):
        _sweep(folder)
        try:
            listed = _written_by_part_runs(folder)
            leaving, notes = _leaving([folder / name for name in contents], listed, is_part)
            arriving = {}
            if names := listed | set(contents) if is_part else listed - set(contents):
                heading = "These files are from a run of only part of the project:"
                arriving[PART_NOTICE] = _listing(heading, sorted(names))
            if (notice := folder / PART_NOTICE).is_file():
                leaving[notice] = _discarded(notice)
            staged = {folder / n: stage(folder / n, data) for n, data in (arriving | contents).items()}
            if left := [path for path in existing(folder) if path not in staged]:
                _write_notice(folder, left)
            _swap(leaving, staged)
            if not left:
                (folder / NOTICE).unlink(missing_ok=True)
            return notes + _kept_complete(folder, is_part)
        finally:
            _sweep(folder)


def mark_stale(folder: Path) -> list[Path]:
    """The files left by a run that could write nothing, now named in the notice if that can be done."""
    stale: list[Path] = []
    with suppress(OSError):
        if stale := existing(folder):
            with lock(folder):
                _write_notice(folder, stale)
    return stale


def _write_notice(folder: Path, stale: list[Path]) -> None:
    heading = "These files are from an earlier run, and may not match the calcs as they are now:"
    write_atomically(folder / NOTICE, _listing(heading, [path.name for path in stale]))


def _listing(heading: str, names: Iterable[str]) -> bytes:
    return "\n  ".join([heading, *names]).encode() + b"\n"


def _written_by_part_runs(folder: Path) -> set[str]:
    notice = folder / PART_NOTICE
    words = notice.read_text("utf-8", errors="replace").split() if notice.is_file() else []
    return {path.name for path in existing(folder) if path.name in words}


def _last_complete(path: Path) -> Path:
    return path.with_suffix(f".last-complete{path.suffix}")


def _kept_complete(folder: Path, is_part: bool) -> list[str]:
    names = ", ".join(path.name for name in _NAMES if (path := _last_complete(folder / name)).is_file())
    if names and is_part:
        return [f"Only part of the project ran. The last complete package is kept beside this one: {names}"]
    return [f"Left from an earlier complete run, and stale: {names}"] if names else []


def _leaving(targets: list[Path], from_part: set[str], is_part: bool) -> tuple[dict[Path, Path], list[str]]:
    """Where each old file goes, and what to say of those that a person had worked on."""
    places, notes = {}, []
    superseded = [] if is_part else map(_last_complete, targets)
    for path in filter(Path.is_file, [*targets, *superseded]):
        if work := _work_of_a_person(path):
            word, phrase = work
            mark = hashlib.sha256(path.read_bytes()).hexdigest()[:12]
            places[path] = path.with_name(f"package.{word}-{mark}{path.suffix}")
            notes.append(f"The earlier {phrase}, is now {places[path].name}")
        elif is_part and path.name not in from_part and not _last_complete(path).exists():
            places[path] = _last_complete(path)
        else:
            places[path] = _discarded(path)
    return places, notes


def _work_of_a_person(path: Path) -> tuple[str, str] | None:
    if path.suffix == ".pdf":
        from calcseal.review.sign.seal import signed_by_person

        if signed_by_person(path):
            return "signed", "PDF, which a person had signed or changed"
    elif path.suffix == ".docx":
        from calcseal.report.word import was_edited

        if was_edited(path):
            return "edited", "Word file, which a person had edited"
    return None


def _discarded(path: Path) -> Path:
    return path.with_name(f".{path.name}.old{STAGED_SUFFIX}")


def _swap(leaving: dict[Path, Path], staged: dict[Path, Path]) -> None:
    """All the old files go before the first new one comes; a failure puts them back."""
    done = []
    try:
        for old, new in [*leaving.items(), *((temporary, path) for path, temporary in staged.items())]:
            rename(old, new)
            done.append((old, new))
    except BaseException:
        for old, new in reversed(done):
            rename(new, old)
        raise


def _sweep(folder: Path) -> None:
    """Remove what this run, or one that was killed, had staged."""
    for path in folder.glob(f".*{STAGED_SUFFIX}"):
        with suppress(OSError):
            discard(path)

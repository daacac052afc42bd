"""Which files are calc files, and which belong to a project."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from calcseal.authorship import is_authored

SETTINGS_FILE = "calcseal.toml"

_IMPORTS_CALCSEAL = re.compile(
    rb"(?:^|[\r;]|\xef\xbb\xbf)[ \t]*(?:from[ \t]+|import[ \t]+(?:[\w. \t]+,[ \t]*)*)calcseal\b", re.MULTILINE
)


def imports_calcseal(source: bytes) -> bool:
    return b"calcseal" in source and _IMPORTS_CALCSEAL.search(source) is not None


def is_calc_file(path: Path) -> bool:
    if not (path.name.startswith("calc_") and path.suffix == ".py"):
        return False
    try:
        return find_settings(path) is not None or imports_calcseal(path.read_bytes())
    except OSError:
        return True  # collecting it reports the fault; passing it over would not


def find_settings(path: Path) -> Path | None:
    return next((file for folder in path.parents if (file := folder / SETTINGS_FILE).is_file()), None)


def relative(path: Path, root: Path) -> str:
    """With forward slashes, and such that `root / result` is the file. On another drive it stays absolute."""
    return (path_within(path, root) or _way_to(path, root)).as_posix()


def path_within(path: Path, folder: Path) -> Path | None:
    """From `folder`, if the file lies in it under any of the folder's names.

    `Path.resolve()` in a calc gives another name where the project is on a mapped drive or behind a link.
    """
    way = _way_to(path, folder)
    if _leaves(way):
        way = _way_to(_real(path), _real(folder))
    return None if _leaves(way) else way


def _way_to(path: Path, folder: Path) -> Path:
    try:
        return Path(os.path.relpath(path, folder))
    except ValueError:  # on another drive
        return path


def _leaves(way: Path) -> bool:
    return bool(way.anchor) or way.parts[:1] == ("..",)


def _real(path: Path) -> Path:
    """With links followed where the system can, and without the prefix that Windows takes for a long path."""
    try:
        real = os.path.realpath(path)
    except OSError:
        real = str(path)
    return Path(real.replace("\\\\?\\UNC\\", "\\\\", 1).removeprefix("\\\\?\\"))


def calc_files_under(folder: Path, skipped_folders: Sequence[str]) -> Iterator[Path]:
    return filter(is_calc_file, files_under(folder, skipped_folders))


def files_under(folder: Path, skipped_folders: Sequence[str]) -> Iterator[Path]:
    """Passing over what pytest would, and other projects. A linked folder is entered, once."""
    seen, top = set(), _real(folder)
    for parent, folders, files in os.walk(folder, followlinks=True):
        here = Path(parent)
        seen.add(real := _real(here))
        folders[:] = sorted(name for name in folders if _belongs(here / name, skipped_folders))
        for name, target in [(name, _real(here / name)) for name in folders]:
            is_link = target != real / name  # is_symlink() is false of a junction on Windows
            if is_link and (target in seen or target.is_relative_to(top) or top.is_relative_to(target)):
                folders.remove(name)
        yield from (here / name for name in sorted(files))


def _belongs(folder: Path, skipped: Sequence[str]) -> bool:
    if any(folder.match(pattern) for pattern in skipped):
        return False
    return not any((folder / marker).exists() for marker in (SETTINGS_FILE, "pyvenv.cfg", "conda-meta"))


def modules_in(folder: Path) -> dict[str, str]:
    """The file of each module that lies in the folder or one below it, by the name that would import it."""
    found = {}
    for file in [*folder.glob("*.py"), *folder.glob("*/*.py")]:
        name = ".".join(file.relative_to(folder).with_suffix("").parts).removesuffix(".__init__")
        found[name] = str(file)
    found.pop("conftest", None)
    return found


def look_first_in(folder: Path, modules: Mapping[str, str]) -> None:
    """Let a calc file import its neighbours, which are `modules`, by name and in every import mode.

    Two folders may each have a `loads.py`, and Python would hand the first one's values to the second.
    """
    if (folder / "__init__.py").exists():
        return
    sys.path[:] = [str(folder), *(entry for entry in sys.path if entry != str(folder))]
    for name, file in modules.items():
        loaded = getattr(sys.modules.get(name), "__file__", None)
        if (
            loaded
            and loaded != file
            and _real(Path(loaded)) != _real(Path(file))
            and is_authored(Path(loaded))
        ):
            top = name.partition(".")[0]
            for stale in [other for other in sys.modules if other.partition(".")[0] == top]:
                del sys.modules[stale]

"""Importing calc files, and the modules that they share, with their steps recorded."""

from __future__ import annotations

import gc
import linecache
import os
import sys
from collections.abc import Sequence
from functools import cache
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import spec_from_file_location
from pathlib import Path
from types import CodeType, ModuleType
from typing import TYPE_CHECKING

import pytest

from calcseal.authorship import is_authored, is_installed
from calcseal.libraries import library_of
from calcseal.runner.discovery import (
    find_settings,
    imports_calcseal,
    is_calc_file,
    look_first_in,
    modules_in,
    path_within,
)

if TYPE_CHECKING:
    from calcseal.runner.recording import Recording

_OBJECTS_BETWEEN_COLLECTIONS = 1_000_000
_IMPORTER = pytest.StashKey["Importer"]()
_RECORDING = pytest.StashKey["Recording"]()


def install_importer(config: pytest.Config) -> None:
    if _IMPORTER not in config.stash:
        importer = config.stash[_IMPORTER] = Importer(config)
        sys.meta_path.insert(0, importer)
        config.add_cleanup(importer.uninstall)


def enter_project(config: pytest.Config, calc_file: Path) -> None:
    config.stash[_IMPORTER].enter_project(calc_file)


def recording_of(config: pytest.Config) -> Recording:
    """The plugin that records calcs, started on first use."""
    if _RECORDING not in config.stash:
        _collect_less_often(config)
        is_first = "calcseal.runner.recording" not in sys.modules
        from calcseal.runner.recording import Recording

        if is_first:
            gc.freeze()  # pytest collects several times as it ends, and would search every module each time
            config.pluginmanager.register(_FreezeRecords())
        config.stash[_RECORDING] = Recording(config)
        config.pluginmanager.register(config.stash[_RECORDING], "calcseal-recording")
    return config.stash[_RECORDING]


class _FreezeRecords:
    """Before those collections, which some versions of pytest make ahead of any cleanup."""

    @pytest.hookimpl(tryfirst=True)
    def pytest_unconfigure(self) -> None:
        gc.freeze()


def _collect_less_often(config: pytest.Config) -> None:
    """Imports, syntax trees and records are many objects that last; looking for garbage in them is waste."""
    usual = gc.get_threshold()
    gc.set_threshold(max(usual[0], _OBJECTS_BETWEEN_COLLECTIONS), *usual[1:])
    config.add_cleanup(lambda: gc.set_threshold(*usual))


def recording_if_started(config: pytest.Config) -> Recording | None:
    return config.stash.get(_RECORDING, None)


class Importer:
    """Takes calc files, and the user's other modules that import calcseal, but for ordinary test modules."""

    def __init__(self, config: pytest.Config) -> None:
        self._config = config
        self._authored: dict[str, bool] = {}
        self._earlier = dict(sys.modules)
        self._projects: set[Path] = set()
        self._modules_in = cache(modules_in)  # or each of a folder's calc files would list it again

    def enter_project(self, calc_file: Path) -> None:
        """Before a calc file is imported."""
        folder = (find_settings(calc_file) or calc_file).parent
        if folder not in self._projects:
            self._projects.add(folder)
            # What this process imported from it before the run may have been edited since.
            _forget(
                folder, [name for name, module in self._earlier.items() if sys.modules.get(name) is module]
            )
        look_first_in(calc_file.parent, self._modules_in(calc_file.parent))

    def uninstall(self) -> None:
        """A later run in this process must read the files again, and record them."""
        if self in sys.meta_path:
            sys.meta_path.remove(self)
        if _RECORDING in self._config.stash:
            _forget(None, [name for name in sys.modules if name not in self._earlier])

    def find_spec(
        self, name: str, path: Sequence[str] | None = None, target: object = None
    ) -> ModuleSpec | None:
        stem = name.rpartition(".")[2]
        if stem.startswith("test_") or stem.endswith("_test"):
            return None
        for folder in sys.path if path is None else path:
            # This runs for every import of every pytest run, so it looks no further than it must.
            if self._is_authored(folder) and os.path.isfile(f"{folder or '.'}/{stem}.py"):  # noqa: PTH113
                return self._claim(PathFinder.find_spec(name, path))
            if self._projects and self._is_authored(folder) and Path(folder, stem, "__init__.py").is_file():
                return self._claim(PathFinder.find_spec(name, path))
            # With --import-mode=importlib, pytest 8.2 names the folder above the top package.
            if (
                path
                and stem.startswith("calc_")
                and (file := Path(folder, f"{name.replace('.', '/')}.py")).is_file()
            ):
                return self._claim(spec_from_file_location(name, file))
        return None

    def _is_authored(self, folder: str) -> bool:
        if folder not in self._authored:
            self._authored[folder] = not is_installed(Path(folder).absolute())
        return self._authored[folder]

    def _claim(self, spec: ModuleSpec | None) -> ModuleSpec | None:
        if spec is None or spec.origin is None or type(spec.loader) is not SourceFileLoader:
            return None
        file = Path(spec.origin)
        if is_calc_file(file) or (self._is_shared(file) and library_of(spec.name) is None):
            spec.loader = RecordingLoader(spec.name, spec.origin, self._config)
        elif file.name != "conftest.py" and any(path_within(file, folder) for folder in self._projects):
            spec.loader = _FreshLoader(spec.name, spec.origin)
        else:
            return None
        return spec

    def _is_shared(self, file: Path) -> bool:
        source = file.read_bytes()
        if not imports_calcseal(source):
            return False
        # A conftest.py that declares no inputs is left to pytest; its fixtures are recorded anyway.
        declares = b"given(" in source or b" rows(" in source
        if declares or file.name == "conftest.py":
            return declares
        # A program that merely uses calcseal's units, in a project with no calcs, is left alone.
        has_started = _RECORDING in self._config.stash
        return (
            has_started
            or find_settings(file) is not None
            or any(map(is_calc_file, file.parent.glob("calc_*.py")))
        )


def _forget(folder: Path | None, names: list[str]) -> None:
    """Those of these modules that are the user's own."""
    for name in names:
        file = (
            vars(module).get("__file__") if isinstance(module := sys.modules.get(name), ModuleType) else None
        )
        if not isinstance(file, str) or not file.endswith(".py") or name in ("__main__", "__mp_main__"):
            continue
        if (
            "site-packages" not in file
            and is_authored(Path(file))
            and (folder is None or path_within(Path(file), folder))
        ):
            del sys.modules[name]
            linecache.cache.pop(file, None)


class _FreshLoader(SourceFileLoader):
    """Python takes cached bytecode for current if the file has the same size and second."""

    def get_code(self, fullname: str) -> CodeType:
        return self.source_to_code(self.get_data(self.path), self.path)


class RecordingLoader(SourceFileLoader):
    def __init__(self, name: str, path: str, config: pytest.Config) -> None:
        super().__init__(name, path)
        self._config = config

    def exec_module(self, module: ModuleType) -> None:
        __tracebackhide__ = True
        recording_of(self._config).run_module(module, Path(self.path))

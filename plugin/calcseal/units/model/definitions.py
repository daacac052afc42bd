"""pint's definitions of units, loaded once into a registry of our own."""

import contextlib
import hashlib
import shutil
import sys
import tempfile
from pathlib import Path
from typing import Any

import pint
import platformdirs

from calcseal.units.model.pint_private import stop_caching


def cache_folder() -> Path:
    """Each installation of pint has its own, as cached definitions hold the paths that they came from."""
    installation = ascii((pint.__file__, pint.__version__, sys.version))
    key = hashlib.sha256(installation.encode()).hexdigest()[:16]
    return platformdirs.user_cache_path("calcseal", appauthor=False) / f"units-{key}"


def load_registry() -> Any:
    """Load pint's registry from the cache, or afresh if anything goes wrong with that."""
    try:
        folder = cache_folder()
        return _from_cache(folder) if folder.is_dir() else _fill_cache(folder)
    except Exception:
        return pint.UnitRegistry()


def _from_cache(folder: Path) -> Any:
    try:
        return pint.UnitRegistry(cache_folder=folder)
    except Exception:  # a damaged pickle can raise anything
        shutil.rmtree(folder)
        return _fill_cache(folder)


def _fill_cache(folder: Path) -> Any:
    """Load the registry and cache it. pint writes in place, so the folder is filled aside, then renamed."""
    folder.parent.mkdir(parents=True, exist_ok=True)
    staged = Path(tempfile.mkdtemp(prefix="staged-", dir=folder.parent))
    try:
        registry: Any = pint.UnitRegistry(cache_folder=staged)
        with contextlib.suppress(OSError):  # another process was first
            staged.rename(folder)
    finally:
        shutil.rmtree(staged, ignore_errors=True)
    return registry


u: Any = load_registry()
# With the definitions in, nothing more is to be cached: a user's `u.load_definitions` must not write there.
stop_caching(u)
u.define("meter_of_width = meter")
u.define("foot_of_width = foot")

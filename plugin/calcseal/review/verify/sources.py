"""`calcseal verify --sources`: whether the files in a folder are those that made a package."""

import hashlib
from collections.abc import Sequence
from pathlib import Path, PureWindowsPath

from calcseal.files import is_text, with_lf
from calcseal.record import Source
from calcseal.review.published import OUTSIDE, without_secrets
from calcseal.review.verify.findings import Sources

_MISSING = "is missing"


def check_sources(sources: Sequence[Source], folder: Path) -> Sources:
    found = Sources(holds=None)
    for source in sources:
        fault = _compare(source, folder, found)
        # The record does not say where such a file was, and nothing beyond the folder is read.
        if fault == _MISSING and source.path.startswith(OUTSIDE):
            found.not_compared.append(source.path)
        elif fault:
            found.faults.append(f"{source.path} {fault}")
        else:
            found.matched.append(source.path)
    if not sources:
        found.faults.append("the record lists no source files")
    found.holds = not found.faults
    return found


def _compare(source: Source, folder: Path, found: Sources) -> str | None:
    """What is wrong with a source's file, if anything. Other line endings are only noted in `found`."""
    spelled = PureWindowsPath(source.path)  # knows both kinds of slash, and drives
    if spelled.anchor or ".." in spelled.parts:
        return "lies outside the project's folder, and was not read"
    path = folder / source.path
    try:
        if not path.is_file():
            return _MISSING
        data = path.read_bytes()
    except (OSError, ValueError):
        return "cannot be read"
    # Packages of the first release hashed each file as it stood, with its secrets and its line endings.
    forms = {data, without_secrets(source.path, data)}
    if source.sha256 in map(_sha256, forms):
        return None
    for bare in map(with_lf, filter(is_text, forms)):
        if source.sha256 in (_sha256(bare), _sha256(bare.replace(b"\n", b"\r\n"))):
            found.other_line_endings.append(source.path)
            return None
    return "differs"


def _sha256(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()

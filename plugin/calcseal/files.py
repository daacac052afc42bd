"""Writing files so that a reader sees the old content or the new, and reading text alike on any system."""

import hashlib
import os
import re
import secrets
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

STAGED_SUFFIX = ".calcseal-tmp"

_STAGED_NAME = re.compile(rf"\.(.+)\.\w+{re.escape(STAGED_SUFFIX)}")


def stage(target: Path, data: bytes, mode: int = 0o666) -> Path:
    """Write `data` to disk beside `target`, and return the file to rename over it."""
    staged = target.with_name(f".{target.name}.{secrets.token_hex(4)}{STAGED_SUFFIX}")
    with _errors_name(target):
        try:
            with open(staged, "xb", opener=lambda path, flags: os.open(path, flags, mode)) as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
        except BaseException:
            discard(staged)
            raise
    return staged


def rename(old: Path, new: Path) -> None:
    """Move a file over another. An error names the file that the user knows, never a temporary one."""
    staged = _STAGED_NAME.fullmatch(old.name)
    with _errors_name(old.with_name(staged[1]) if staged else old):
        old.replace(new)


def discard(path: Path) -> None:
    """Delete a file if it is there, even a read-only one, which Windows refuses to."""
    try:
        path.unlink(missing_ok=True)
    except PermissionError:
        path.chmod(stat.S_IREAD | stat.S_IWRITE)
        path.unlink()


def write_atomically(target: Path, data: bytes, mode: int = 0o666) -> None:
    staged = stage(target, data, mode)
    try:
        rename(staged, target)
    finally:
        discard(staged)


@contextmanager
def _errors_name(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        error.filename = str(path)
        del error.filename2
        raise


def is_text(data: bytes) -> bool:
    """Much as Git decides whose line endings to convert. A PDF may have no zero byte, but counts its own."""
    return b"\0" not in data and not data.startswith(b"%PDF-")


def with_lf(data: bytes) -> bytes:
    """A text file with LF in place of each CRLF; any other file as it is."""
    return data.replace(b"\r\n", b"\n") if is_text(data) else data


def digest_of(path: Path) -> str:
    """The SHA-256 of a file, which is the same whichever line ends a checkout gave it."""
    return hashlib.sha256(with_lf(path.read_bytes())).hexdigest()

"""One writer at a time in an output folder."""

import os
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from calcseal.errors import CalcsealError

LOCK_FILE = ".calcseal.lock"


@contextmanager
def lock(folder: Path, timeout: float = 300) -> Iterator[None]:
    """Hold `folder`, which must exist, against other calcseal processes. Not re-entrant.

    The operating system owns the lock, so it ends with the process, however that ends.
    """
    with ExitStack() as held:
        try:
            if not _lock_folder(folder, timeout, held):
                from filelock import FileLock

                held.enter_context(FileLock(folder / LOCK_FILE, timeout=timeout))
        except TimeoutError:
            raise CalcsealError(
                f"{folder}: another calcseal process has held this folder for {timeout:g} s. "
                "Let it finish, or stop it, and try again."
            ) from None
        yield


def _lock_folder(folder: Path, timeout: float, held: ExitStack) -> bool:
    """Lock the folder itself, which leaves no file behind.

    Returns False where that cannot be done, as on Windows and on some network drives.
    """
    if sys.platform == "win32":
        return False
    import fcntl

    descriptor = os.open(folder, os.O_RDONLY)
    held.callback(os.close, descriptor)
    deadline = time.monotonic() + timeout
    while True:
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            if time.monotonic() > deadline:
                raise TimeoutError from None
            time.sleep(0.05)
        except OSError:
            return False
        else:
            # A worker forked meanwhile shares the descriptor, so closing ours would not be enough.
            held.callback(fcntl.flock, descriptor, fcntl.LOCK_UN)
            return True

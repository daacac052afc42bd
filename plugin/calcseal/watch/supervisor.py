"""Starting the worker, hearing from it, and saying where it was when it hung or died."""

from __future__ import annotations

import multiprocessing
import re
import time
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from calcseal.record import Problem
from calcseal.watch.children import end_children
from calcseal.watch.worker import STACK_FILE, TIMED_OUT, FileRun, failed_run, serve

_FRAME = re.compile(r'^  File "(.*)", line (\d+) in ', re.MULTILINE)
_GRACE = 30
"""Seconds beyond the limit. The worker has to start, and cannot stop itself within some compiled code."""


class Supervisor:
    def __init__(self, root: Path, scratch: Path, limit: float) -> None:
        self._root, self._scratch, self._limit = root, scratch, limit
        self._process: Any = None
        self._connection: Any = None
        self._started = self._heard = 0.0
        """When the file was sent to the worker, and when the worker last answered."""
        self.file: str | None = None
        """The calc file that is running."""
        self.calc: str | None = None
        """The node id of its latest calc, or `None` while it is imported."""

    @property
    def seconds(self) -> float:
        """For how long the file has been running."""
        return time.monotonic() - self._started

    def run(self, file: str) -> None:
        if self._process is None or not self._process.is_alive():
            self.close()
            (self._scratch / STACK_FILE).unlink(missing_ok=True)  # that of the last worker
            context = multiprocessing.get_context("spawn")  # the one way that every system has
            self._connection, theirs = context.Pipe()
            arguments = theirs, self._root, self._scratch, self._limit
            self._process = context.Process(target=serve, args=arguments)
            self._process.start()
            theirs.close()
        self.file, self.calc, self._started = file, None, time.monotonic()
        self._heard = self._started
        with suppress(OSError):  # `wait` finds that it has died
            self._connection.send(file)

    def wait(self, seconds: float, sources: Mapping[str, Path]) -> FileRun | None:
        """The run, if it ends within that time. `sources` are the files in which to look for a hung line."""
        end = time.monotonic() + seconds
        try:
            while self._connection.poll(max(0, end - time.monotonic())):
                if isinstance(message := self._connection.recv(), FileRun):
                    self.file = None
                    return message
                self.calc, self._heard = message, time.monotonic()
                if time.monotonic() > end:
                    return None
            # A child of its own may hold the pipe open after its death.
            if self._process.is_alive() and time.monotonic() - self._heard < self._limit + _GRACE:
                return None
        except (EOFError, OSError):
            pass
        file = self.file or ""
        self.close()
        return failed_run(file, self._last_words(file, sources))

    def close(self) -> None:
        """End the worker, and the programs that its calcs have started."""
        if self._process is not None:
            self._process.kill()
            end_children(self._process.pid)
            self._process.join()
            self._process.close()
            self._connection.close()
        self._process = self.file = None

    def _last_words(self, file: str, sources: Mapping[str, Path]) -> Problem:
        path = self._scratch / STACK_FILE
        stack = path.read_text("ascii", errors="replace") if path.is_file() else ""
        what = self.calc.partition("::")[2] if self.calc else "Importing it"
        if stack.startswith(TIMED_OUT) or time.monotonic() - self._heard > self._limit + _GRACE:
            message = (
                f"{what} was stopped after {self._limit:g} s. Mend it if it never ends, "
                "or else start calcseal watch with a longer --timeout."
            )
        else:
            message = f"{what} crashed the process that ran it."
        # faulthandler writes paths in ASCII, and the innermost frame first.
        names = {str(path).encode("ascii", "backslashreplace").decode(): n for n, path in sources.items()}
        for written, line in _FRAME.findall(stack):
            if written in names:
                return Problem(message=message, file=names[written], line=int(line))
        return Problem(message=message, file=file)

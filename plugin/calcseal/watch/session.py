"""The loop: see what was saved, run what that affects, and post the new draft."""

from __future__ import annotations

import gc
import tempfile
import time
from collections.abc import Callable
from contextlib import closing
from pathlib import Path
from typing import NoReturn

from calcseal.files import write_atomically
from calcseal.runner.failures import problem_text
from calcseal.watch.draft import make_draft
from calcseal.watch.project import Project
from calcseal.watch.server import Board
from calcseal.watch.supervisor import Supervisor

_PAUSE = 0.03
"""Seconds between looks at the files, or ten times what a look takes if that is more."""
_PATIENCE = 3.0
"""Seconds after which a running file gives way to a save, and the draft is made without it."""
_MOST_PROBLEMS = 5
"""How many the terminal lists."""

Say = Callable[..., None]
"""Prints each of its arguments as a line."""


def watch(root: Path, draft: Path, board: Board, limit: float, say: Say) -> NoReturn:
    """Runs until it is interrupted. `limit` is the time that one calc may take, in seconds."""
    gc.set_threshold(200_000)  # records are many objects that last
    with (
        tempfile.TemporaryDirectory(prefix="calcseal-", ignore_cleanup_errors=True) as scratch,
        closing(Supervisor(root, Path(scratch), limit)) as worker,
    ):
        session = _Session(Project(root, draft), worker, board, draft, say)
        while True:
            session.step()


class _Session:
    def __init__(self, project: Project, worker: Supervisor, board: Board, draft: Path, say: Say) -> None:
        self._project = project
        self._worker = worker
        self._board = board
        self._draft = draft
        self._say = say
        self._pause = _PAUSE
        self._is_outdated = True
        self._meanwhile: set[Path] = set()
        """What was saved while the present file ran."""
        self._said: list[str] = []
        """The last verdict and errors. Were they repeated, a log in the project would feed itself."""

    def step(self) -> None:
        project, worker = self._project, self._worker
        if worker.file is None and project.waiting:
            worker.run(project.waiting[0])
        if worker.file is None:
            self._rest()
        else:
            self._follow(worker.file)

    def _rest(self) -> None:
        """Every file has its run: post the draft, and wait for a save."""
        if self._is_outdated:
            self._publish()
        time.sleep(self._pause)
        self._outdate(self._look(), by_a_calc=False)

    def _follow(self, file: str) -> None:
        """Wait a moment for the file that is running. A slow one holds up neither the draft nor a save."""
        project, worker = self._project, self._worker
        is_slow = worker.seconds > _PATIENCE
        if is_slow and self._is_outdated and project.runs:
            self._publish()
        is_outdated = self._is_outdated or any(map(project.uses, self._meanwhile))
        self._board.report(worker.calc if is_slow and worker.calc else file, is_outdated=is_outdated)
        run = worker.wait(self._pause, project.sources)
        self._meanwhile |= self._look()
        if run is not None:
            project.take(file, run)
            self._is_outdated = True
        elif is_slow and any(map(project.is_written_by_hand, self._meanwhile)):
            worker.close()
            project.waiting.sort(key=lambda other: other == file)  # it goes to the back of the queue
        else:
            return
        self._outdate(self._meanwhile, by_a_calc=True)
        self._meanwhile = set()

    def _outdate(self, saved: set[Path], *, by_a_calc: bool) -> None:
        if saved and self._project.outdate(saved, by_a_calc):
            self._is_outdated = True

    def _look(self) -> set[Path]:
        """The files that were saved since the last look."""
        start = time.monotonic()
        saved = self._project.saved()
        if any(map(self._project.uses, saved)):
            self._said = []
        if not saved:
            self._pause = max(_PAUSE, 10 * (time.monotonic() - start))
        return saved

    def _publish(self) -> None:
        self._is_outdated = False
        draft = make_draft(self._project)
        self._board.post(draft, self._worker.file or "")
        try:
            self._draft.parent.mkdir(parents=True, exist_ok=True)
            write_atomically(self._draft, draft.html.encode())
        except OSError as error:
            self._say(f"{self._draft} was not written: {error.strerror}. Choose another file with --out.")
        errors = [problem_text(problem).partition("\n")[0] for problem in draft.problems[:_MOST_PROBLEMS]]
        if unlisted := len(draft.problems) - len(errors):
            errors.append(f"and {unlisted} more")
        if [draft.verdict, *errors] != self._said:
            self._said = [draft.verdict, *errors]
            self._say(f"{time.strftime('%H:%M:%S')}  {draft.verdict}", *(f"  {error}" for error in errors))

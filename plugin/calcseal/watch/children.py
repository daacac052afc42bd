"""Ending the programs that a calc starts, such as a solver, together with the worker that ran the calc.

On Unix the worker leads a process group, which is killed as a whole. On Windows it belongs to a job object,
whose processes the system ends when the worker's handle to it closes.
"""

import multiprocessing
import os
import signal
import sys
from contextlib import suppress
from threading import Thread


def bind_children() -> None:
    """Called in the worker. It then also ends by itself if the watch dies without stopping it."""
    if sys.platform == "win32":
        _join_a_job()
    else:
        os.setsid()
    Thread(target=_end_with_the_parent, daemon=True).start()


def end_children(worker: int) -> None:
    """`worker` is the id of a process that called `bind_children`, and has ended or is about to."""
    if sys.platform != "win32":
        with suppress(ProcessLookupError, PermissionError):  # the group is empty, or has only dead processes
            os.killpg(worker, signal.SIGKILL)


def _end_with_the_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        end_children(os.getpid())
        os._exit(1)


if sys.platform == "win32":
    import ctypes
    from ctypes import wintypes

    _EXTENDED_LIMIT_INFORMATION = 9
    _KILL_ON_JOB_CLOSE = 0x2000
    _BREAKAWAY_OK = 0x800
    """Without it, a program that asks to be started outside the job would not start at all."""

    class _JobLimits(ctypes.Structure):
        """JOBOBJECT_EXTENDED_LIMIT_INFORMATION, of which only the flags are set."""

        _fields_ = (
            ("time_limits", ctypes.c_int64 * 2),
            ("flags", wintypes.DWORD),
            ("working_set_sizes", ctypes.c_size_t * 2),
            ("active_processes", wintypes.DWORD),
            ("affinity", ctypes.c_size_t),
            ("priority_and_scheduling", wintypes.DWORD * 2),
            ("io_counters", ctypes.c_uint64 * 6),
            ("memory", ctypes.c_size_t * 4),
        )

    def _join_a_job() -> None:
        """If the system refuses, the calcs still run."""
        kernel = ctypes.WinDLL("kernel32")
        kernel.CreateJobObjectW.restype = kernel.GetCurrentProcess.restype = wintypes.HANDLE
        job = wintypes.HANDLE(kernel.CreateJobObjectW(None, None))
        limits = _JobLimits(flags=_KILL_ON_JOB_CLOSE | _BREAKAWAY_OK)
        kernel.SetInformationJobObject(
            job, _EXTENDED_LIMIT_INFORMATION, ctypes.byref(limits), ctypes.sizeof(limits)
        )
        kernel.AssignProcessToJobObject(job, wintypes.HANDLE(kernel.GetCurrentProcess()))

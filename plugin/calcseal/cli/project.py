"""`calcseal init` and `calcseal selftest`."""

import argparse
from pathlib import Path

from calcseal.cli.commands import HOLDS, Commands, add_command, say


def register(commands: Commands) -> None:
    init = add_command(commands, "init", _init)
    init.add_argument("folder", metavar="DIR", nargs="?", type=Path, default=Path(), help="default: here")
    add_command(commands, "selftest", _selftest)


def _init(options: argparse.Namespace) -> int:
    """Write a small working project. Nothing is overwritten."""
    from calcseal.scaffold import write_project

    written = write_project(options.folder)
    say(*(f"Wrote {path}" for path in written))
    say(f"Next, run pytest in {options.folder.absolute()} and open reports/package.pdf.")
    return HOLDS


def _selftest(options: argparse.Namespace) -> int:
    """Run the library's validation cases."""
    from calcseal.validation.selftest import selftest

    return selftest()

"""Running pytest on a project of calc files."""

import importlib
import json
import pkgutil
import sys
import textwrap
from dataclasses import dataclass
from pathlib import Path

import calcseal
from calcseal.arithmetic.recheck import recheck
from calcseal.review.reading.packages import read_package
from support.machine import has


def _without_pango(module):
    if ".weasy" not in module or has("Pango"):
        raise


# pytester forgets the modules that a test imports, and compiled ones cannot be imported twice.
for module in [
    "scipy.optimize",
    *(found.name for found in pkgutil.walk_packages(calcseal.__path__, "calcseal.", _without_pango)),
]:
    if not module.endswith("__main__") and (".weasy" not in module or has("Pango")):
        importlib.import_module(module)

PASSING = """
from calcseal import given, u

def calc_beam():
    \"""Beam B1\"""
    M = given("30 kNm", "Moment")
    M_R = given("40 kNm", "Resistance")
    assert M <= M_R, "Bending"
"""


@dataclass
class Finished:
    result: object
    reports: Path

    @property
    def output(self):
        return self.result.stdout.str() + self.result.stderr.str()

    @property
    def record(self):
        """Whatever happened in the run, its record must be true to itself."""
        faults = recheck(read_package(self.reports / "package.json")).faults
        assert not faults, faults
        return json.loads((self.reports / "package.json").read_bytes())

    @property
    def statuses(self):
        return {calc["id"].partition("::")[2]: calc["status"] for calc in self.record["calcs"]}


def write_files(folder, files):
    for name, content in files.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(
            content if isinstance(content, bytes) else textwrap.dedent(content).lstrip("\n").encode()
        )


def run_project(pytester, files, *args, formats="json", apart=False):
    write_files(pytester.path, files)
    run = pytester.runpytest_subprocess if apart else pytester.runpytest_inprocess
    options = {} if apart else {"no_reraise_ctrlc": True}
    result = run("-p", "no:hypothesispytest", f"--calc-format={formats}", *args, **options)
    return Finished(result, pytester.path / "reports")


def run_command(pytester, *args):
    return pytester.run(sys.executable, "-m", "calcseal", *args).ret

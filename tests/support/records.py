"""Records made by real runs, for the tests of printing and arithmetic."""

import subprocess
import sys
import tempfile
import textwrap
from functools import cache
from pathlib import Path

import pytest

from calcseal.record import Calc, Expr, Package, Value
from calcseal.review.reading.packages import read_package

ROOT = Path(__file__).parents[2]
HEADER = """\
import math
import numpy as np
import pytest
from calcseal import *
"""


def _run(arguments: list[str], folder: Path) -> Package:
    with tempfile.TemporaryDirectory() as output:
        options = ["-q", "--tb=line", "-p", "no:cacheprovider", "--calc-format=json", f"--calc-dir={output}"]
        command = [sys.executable, "-m", "pytest", *arguments, *options]
        run = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
        record = Path(output, "package.json")
        assert record.exists(), run.stdout[-3000:] + run.stderr[-3000:]
        return read_package(record)


def record_of(source: str, **modules: str) -> Package:
    """The record of a calc file. Keyword arguments are modules beside it."""
    with tempfile.TemporaryDirectory() as folder:
        for name, text in {"calc_sample": source, **modules}.items():
            Path(folder, f"{name}.py").write_text(HEADER + textwrap.dedent(text), encoding="utf-8")
        Path(folder, "calcseal.toml").touch()
        return _run([], Path(folder))


@cache
def _examples() -> Package:
    return _run(["calcs"], ROOT)


@pytest.fixture(scope="session")
def example_package() -> Package:
    """The record of calcs/. It is shared, so copy it before changing it."""
    return _examples()


def calc_named(package: Package, name: str) -> Calc:
    return next(calc for calc in package.calcs if calc.id.endswith(f"::calc_{name}"))


def step_named(calc: Calc, name: str):
    """The last step with this name or label."""
    return next(
        s for s in reversed(calc.steps) if name in (getattr(s, "name", None), getattr(s, "label", None))
    )


def symbol(name: str, magnitude: float = 1.5, unit: str = "") -> Expr:
    return Expr("symbol", name=name, value=Value(magnitude, unit))


def number(magnitude: float, unit: str = "") -> Expr:
    return Expr("number", value=Value(magnitude, unit, exact=True))

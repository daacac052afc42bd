"""A slip, the remedy that its open point offers, and the outcome that an engineer would get by hand."""

import textwrap
from dataclasses import dataclass

import pytest

from support.capture import run_calc

BEFORE = """
import warnings
import pandas as pd
from scipy import optimize
from calcseal.library import aisc360, asce7, beams, en1993, nds, shapes
kN, m, mm, MPa = u.kN, u.m, u.mm, u.MPa
"""


@dataclass
class Remedy:
    kind: str
    says: str
    """The words of the point that offer this remedy."""
    slip: str
    edits: dict[str, str]
    """The remedy, as texts of the slip and what takes their place."""
    right: float | bool
    """The greatest utilization, worked out in plain floats; or only the verdict, where checks have none."""
    before: str = ""

    def __str__(self):
        return f"{self.kind}-{self.says}"

    def mended(self, text):
        for old, new in self.edits.items():
            text = text.replace(old, new)
        return text

    def assert_offered(self, points):
        assert self.says in points.get(self.kind, ""), points
        for old in self.edits:
            assert old in self.before + self.slip

    def assert_right(self, checks):
        """`checks` are the verdict and the utilization of each."""
        is_passed = all(passed for passed, _ in checks)
        assert checks
        if isinstance(self.right, bool):
            assert is_passed == self.right
        else:
            greatest = max(utilization for _, utilization in checks if utilization is not None)
            assert (greatest, is_passed) == (pytest.approx(self.right, rel=1e-3), self.right <= 1), checks

    def try_out(self):
        before = textwrap.dedent(self.before)
        self.assert_offered(run_calc(self.slip, BEFORE + before).points)
        run = run_calc(self.mended(self.slip), BEFORE + self.mended(before), raises=self.right is False)
        assert run.points == {}, run.points
        assert run.error is None or isinstance(run.error, AssertionError)
        self.assert_right([(check.passed, check.utilization) for check in run.of("check")])

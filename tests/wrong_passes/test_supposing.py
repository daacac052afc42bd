"""The rules that go by values work on what the author never ran. That must change nothing, and never fail."""

import pytest

from support.capture import run_calc

BEFORE = """
import enum, functools
import pandas as pd
RAN = []
class Grade(enum.Enum):
    S355 = 1
    @property
    def f_y(self):
        RAN.append("f_y")
        return 355
class Row(Inputs):
    P: float
    @property
    def P_d(self):
        RAN.append("P_d")
        return 1.5 * self.P
class Loads(dict):
    @property
    def total(self):
        RAN.append("total")
        return sum(self.values())
class Dotted(dict):
    def __getattr__(self, key):
        RAN.append(key)
        return self[key]
class Slotted:
    __slots__ = ("__weakref__",)
    def __getattr__(self, key):
        return {"P": 1}[key]
class Beam:
    L = 6
    @functools.cached_property
    def name(self):
        return f"{self.L} m"
class Logged(list):
    def __iter__(self):
        RAN.append("iter")
        return super().__iter__()
class Rounded(float):
    def __le__(self, other):
        RAN.append("le")
        return round(self) <= other
"""


def skipping(given, skipped):
    """A calc that passes by these lines."""
    lines = "\n  ".join(skipped.splitlines())
    return run_calc(f"x = {given}\nn = 1\nif n > 2:\n  {lines}\nassert n < 3\nran = RAN", BEFORE)


@pytest.mark.parametrize(
    ("given", "skipped"),
    [
        ("Grade.S355", "assert x.f_y <= 400"),
        ("Row(P=10.0)", "assert x.P_d <= 20"),
        ("Loads(G=10)", "assert x.total <= 20"),
        ("Dotted(G=10)", "assert x.G <= 20"),
        ("Logged([10])", "assert all(P <= 20 for P in x)"),
        ("Rounded(10)", "assert x <= 20"),
    ],
)
def test_none_of_the_authors_code_runs(given, skipped):
    assert skipping(given, skipped).variables["ran"] == []


def test_a_cached_name_is_not_worked_out_early():
    assert run_calc("beam = Beam()\nbeam.L = 7\nname = beam.name", BEFORE).variables["name"] == "7 m"


@pytest.mark.parametrize("change", ["np.maximum(x, 0, out=x)", "np.abs(x, x)", "np.round(x / 7, out=x)"])
def test_no_array_is_changed(change):
    run = skipping("np.array([-1.0, 2.0])", f"{change}\nassert x.max() <= 3")
    assert run.variables["x"].tolist() == [-1, 2]


@pytest.mark.parametrize(
    ("given", "skipped"),
    [
        ("'B'", "assert x <= 'C'"),
        ("(2, 1)", "assert x >= (2, 0)"),
        ("np.array([])", "assert np.mean(x) <= 3"),
        ("np.array([])", "assert x.mean() <= 3"),
        ("np.array([]) * u.kN", "assert x.mean() <= 3 * u.kN"),
        ("10**12", "assert sum(range(x)) <= 3"),
        ("10**12", "assert len([0] * x) <= 3"),
        ("range(10_000)", "assert all(i + j >= 0 for i in x for j in x)"),
    ],
)
def test_a_skipped_check_of_any_values_does_no_harm(given, skipped):
    run = skipping(given, skipped)
    assert (run.check.passed, run.points) == (True, {})


def chain(first, line, length):
    return "\n".join([first, *(line.format(old=n, new=n + 1) for n in range(length))]) + "\n"


IDLE_RATIO = "M = given('3 kN')\nR = given('2 kN')\nz = M / R"


@pytest.mark.parametrize(
    ("body", "kinds"),
    [
        ("n = given('1500 rpm')\nf = given('30 Hz')\nf_2 = 1.2 * f\nn_2 = 1.1 * n\nassert n_2 <= q('3000 rpm')", []),
        ("n = given('1500 rpm')\nw = 1.0 * n\nw = 1.0 * given('30 Hz')\nassert w <= q('40 Hz')", []),
        ("n = given(200)\norders = math.factorial(n)\nassert n <= 400", []),
        ("n = 1\nT = n * q('20 K') + q('3 degC')\nassert n < 3 or T", []),
        ("n = 1\nblank = pd.NA + n\nassert n < 3 or blank", []),
        ("spans = [np.array([1]), np.array([1, 2, 3])]\nassert any(L < 3 for L in spans)", ["any"]),
        ("M = pd.Series([1, 5])\nlow = M <= 2\nbent = M <= 9\nassert (low | bent).all()", ["any"]),
        ("row = Slotted()\nassert row.P <= 2", []),
        # Each of these has 2⁴⁰ ways back to its first line.
        (chain("x0 = given(1.0)", "x{new} = x{old} + 0.001 * x{old}", 40) + "assert x40 <= 2\n" + IDLE_RATIO, ["unused"]),
        (chain("x0 = given(1.1)", "x{new} = x{old} * x{old}**0", 40) + "assert x0 <= 2", []),
        (
            chain("a0 = 1.0\nb0 = 2.0", "a{new} = (a{old} + b{old}) / 2\nb{new} = (a{old} * b{old})**0.5", 40)
            + "N = -a40\nif N > 0:\n  assert N <= 1\nassert a0 < 2",
            [],
        ),
        # And this is longer than Python's stack.
        (chain("x0 = given(1.0)", "x{new} = x{old} + 0.0001", 1100) + "assert x1100 <= 2\n" + IDLE_RATIO, ["unused"]),
    ],
    ids=lambda value: str(value)[:40],
)  # fmt: skip
def test_a_calc_of_any_values_is_judged(body, kinds):
    run = run_calc(body, BEFORE)
    assert (run.check.passed, list(run.points)) == (True, kinds)

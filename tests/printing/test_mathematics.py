"""Matrices, sums, integrals, complex numbers and sympy, from source to page. Values are worked by hand."""

import math
from dataclasses import replace
from xml.etree.ElementTree import fromstring

import numpy as np
import pytest

from calcseal import InputError, UnitError, integrate, q, u
from calcseal.arithmetic.recheck import recheck
from calcseal.record import Value
from calcseal.report.math import Printer, to_mathml
from support.capture import run_calc
from support.report import calc, package
from support.sheet import record_of, sheet

SPRINGS = """
k = given("1000 kN/m")
K = Quantity([[5 * k, -2 * k], [-2 * k, 2 * k]])
F = given(np.array([10, 20]) * u.kN)
A = given(np.array([[1, 2], [3, 4]]))
"""
MATRIX_LINES = [
    ("np.linalg.inv(K) @ F", "K^−1·F", "[10.00, 20.00] mm"),
    ("np.linalg.solve(K, F)", "K^−1·F", "[10.00, 20.00] mm"),
    ("np.linalg.det(K)", "det(K)", "6.000×10⁶ kN²/m²"),
    ("np.linalg.eigvalsh(K)", "eigenvalues(K)", "[1000, 6000] kN/m"),
    ("A.T @ A", "A^T·A", "[[10.00, 14.00], [14.00, 20.00]]"),
    ("A.dot(A @ A)", "A·(A·A)", "[[37.00, 54.00], [81.00, 118.0]]"),
    ("np.trace(A + A)", "tr(A + A)", "10"),
    ("F @ A @ F", "F^T·A·F", "2700 kN²"),
]


@pytest.mark.parametrize(("code", "formula", "result"), MATRIX_LINES)
def test_matrices(code, formula, result):
    line = run_calc(f"{SPRINGS}x = {code}").text("x")
    assert line.startswith(f"x = {formula} = ")
    assert line.endswith(f" = {result}")


def test_a_matrix_is_set_as_one_and_a_vector_beside_it_as_a_column():
    run = run_calc(f"{SPRINGS}x = np.linalg.solve(K, F)")
    tables = fromstring(to_mathml(Printer().step(run.named("x")))).iter("mtable")
    assert [[len(row) for row in table] for table in tables] == [[2, 2], [1, 1], [1, 1]]
    assert run.text("K").startswith("K = [[5·k, −2·k], [−2·k, 2·k]] = ")


def test_a_product_element_by_element_does_not_read_as_a_matrix_product():
    assert run_calc(f"{SPRINGS}x = 2 * A * A").text("x").startswith("x = 2·A ∘ A = ")


def test_eigh_prints_as_eigenvalues_only_of_a_symmetric_matrix():
    run = run_calc(f"{SPRINGS}w, v = np.linalg.eigh(K)\nz, _ = np.linalg.eigh(A)")
    assert run.text("w").startswith("w = eigenvalues(K) = ")
    assert run.text("v").startswith("v = eigenvectors(K) = ")
    assert "eigenvalues" not in run.text("z")


def test_an_ill_conditioned_system_gets_the_figures_that_it_needs():
    body = "A = np.array([[1, 1], [1, 1.001]]) / 3\nb = np.array([1, 2]) / 7\nx = np.linalg.solve(A, b)"
    _, _, numbers, result = run_calc(body).text("x").replace("−", "-").split(" = ")
    A, b = (np.array(eval(part)) for part in numbers.split("^-1 × "))
    assert np.linalg.solve(A, b) == pytest.approx(eval(result), abs=0.1)


def test_a_large_matrix_that_is_an_input_prints_whole():
    lines = sheet("K = given(np.arange(100).reshape(10, 10))", detail="results")
    assert lines[-1] == " ¦ ".join(map(str, [9, *range(90, 100)]))


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("sum(P) / 2", "(∑P)/2 = (∑[1, 2, 3])/2 = 3.000"),
        ("sum(P + 1) * 2", "(∑(P + 1)) × 2 = (∑([1, 2, 3] + 1)) × 2 = 18"),
        ("sum(P[i] * i for i in range(1, 3))", "∑(P[i]·i, i = 1 to 2) = 2.000 + 6.000 = 8"),
        ("sum(-p**2 for p in P)", "∑((−p²), p ∈ P) = −1.000 + (−4.000) + (−9.000) = −14"),
    ],
)
def test_sums(code, expected):
    assert run_calc(f"P = given(np.array([1, 2, 3]))\nx = {code}").text("x") == f"x = {expected}"


BEAM = 'w, L = given("6 kN/m"), given("4 m")\n'


def test_an_integral_prints_its_integrand_and_checks_by_hand():
    assert sheet(f"{BEAM}M = integrate(lambda x: w * x, 0, L)")[2:] == [
        "M = ∫(0 to L) w·x dx = ∫(0 to 4 m) 6 kN/m × x dx = 48.00 kN·m"
    ]
    body = f"{BEAM}def q(x):\n    r = x / L\n    return w * r**2\nR = integrate(q, high=L, low='0 m')"
    assert sheet(body)[2:] == [
        "R = ∫(0 m to L) w·(x/L)² dx = ∫(0 m to 4 m) 6 kN/m × (x/(4 m))² dx = 8.000 kN"
    ]


@pytest.mark.parametrize(
    ("function", "integrand", "total"),
    [
        ("q = lambda x: w if x < L / 3 else 2 * w", "integrand(x)", 40),
        ("def q(x):\n    if x < L / 4:\n        return 0 * w\n    return 1 * w", "q(x)", 18),
        ("def q(x):\n    _r = x / L\n    return w * _r", "q(x)", 12),
    ],
)
def test_an_integrand_that_one_point_does_not_show_is_not_written_out(function, integrand, total):
    run = run_calc(f"{BEAM}{function}\nR = integrate(q, 0, L)")
    assert run.text("R").startswith(f"R = ∫(0 to L) {integrand} dx")
    assert run.variables["R"].m_as("kN") == pytest.approx(total, rel=1e-8)


@pytest.mark.parametrize(
    ("function", "low", "high", "expected"),
    [
        (np.cos, 0 * u.deg, 90 * u.deg, 1),
        (lambda x: math.exp(-(x**2)), -math.inf, math.inf, math.sqrt(math.pi)),
        (lambda x: x**-0.5, 0, 4, 4),
        (lambda T: 2 / u.K, q("10 degC").to("K"), q("20 degC").to("K"), 20),
        (lambda x: abs(x) ** -0.5, -1, 0, 2),
        (math.sin, -1, 1, 0),
        (lambda x: x, 2, 0, -2),
        (lambda x: 0, 1, 1, 0),
        (lambda x: x / u.m**2, "1000 mm", "3 m", 4),
        (lambda x: 0 if x < 3 * u.m else 2 / u.m, 0, 4 * u.m, 2),
    ],
)
def test_integrals(function, low, high, expected):
    assert float(integrate(function, low, high)) == pytest.approx(expected, rel=1e-9, abs=1e-12)


@pytest.mark.parametrize(
    ("function", "low", "high", "error", "words"),
    [
        (lambda x: 1 / x, 0, 1, InputError, "does not settle"),
        (lambda x: 1 / (x - 0.3) ** 2, 0, 1, InputError, "settle|out of the range"),
        (lambda x: 1 / x, -1, 1, InputError, "out of the range"),
        (lambda x: x, 1 * u.m, 2 * u.kN, UnitError, "of one kind"),
        (lambda x: x, 1, 2 * u.m, UnitError, "of one kind"),
        (lambda x: x if x < 1 * u.m else x * x, 0, 4 * u.m, UnitError, "changes its kind"),
        (lambda x: 1, "10 degC", "20 degC", UnitError, "absolute zero"),
        (lambda x: x > 1, 0, 2, InputError, "one real number"),
        (lambda x: np.array([x, x]), 0, 2, InputError, "one real number"),
    ],
)
def test_what_cannot_be_integrated(function, low, high, error, words):
    with pytest.raises(error, match=words):
        integrate(function, low, high)


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("R + 1j * X", "R + j·X = 3 Ω + j × 4 Ω = (3.000 + 4.000j) Ω"),
        ("z * z.conjugate()", "z·z^∗ = (3 − 4j) × (3 − 4j)^∗ = 25.00 + 0j"),
        ("1 / z", "1/z = 1/(3 − 4j) = 0.1200 + 0.1600j"),
        ("z**2", "z² = (3 − 4j)² = −7.000 − 24.00j"),
        ("abs(z) - z.imag", "|z| − Im(z) = |3 − 4j| − Im(3 − 4j) = 9.000"),
        ("cmath.sqrt(z.real - 7)", "√(Re(z) − 7) = √(Re(3 − 4j) − 7) = 2.000j"),
    ],
)
def test_complex_numbers(code, expected):
    body = f"import cmath\nR, X = given('3 ohm'), given('4 ohm')\nz = 3 - 4j\nx = {code}"
    assert run_calc(body).text("x").replace("\u2126", "Ω") == f"x = {expected}"


def test_sympy_values_print_as_mathematics():
    pytest.importorskip("sympy")
    body = "import sympy\nx = sympy.Symbol('x')\nf = x**2 / 2\ng = sympy.diff(f * x, x)"
    assert sheet(body) == ["f = x**2/2", "g = sympy.diff(f * x, x) = 3*x**2/2"]
    assert "<mfrac><msup><mi>x</mi>" in to_mathml(Printer().step(run_calc(body).named("f")))


@pytest.mark.parametrize(
    "body",
    [
        *(f"{SPRINGS}x = {code}" for code, _, _ in MATRIX_LINES),
        f"{BEAM}x = 2 * integrate(lambda s: w * abs(s - L / 3), 0, L)",
        "z = 3 - 4j\nx = 1 / z + z**2",
    ],
)
def test_the_recheck_recomputes_these_and_finds_a_changed_result(body):
    record = record_of(body)
    assert (recheck(record).faults, recheck(record).opaque) == ([], [])
    *steps, last = record.calcs[0].steps
    numbers = np.multiply(last.value.complex or last.value.magnitude, 1.00001).tolist()
    changed = (
        Value(complex=numbers, unit="") if last.value.complex else replace(last.value, magnitude=numbers)
    )
    assert recheck(package(calc(steps=[*steps, replace(last, value=changed)]))).faults

"""numpy's functions have the guards of the operators, and give the right unit."""

import numpy as np
import pytest
from pint.facets.numpy.numpy_func import HANDLED_FUNCTIONS

from calcseal import InputError, Quantity, UnitError, exp, q, sqrt, u
from calcseal.units.bridges import array_functions
from calcseal.units.bridges.array_functions import RULES
from calcseal.units.stand_ins import stand_in

L, T, ANGLES = [1, 2, 4] * u.m, [10, 20, 40] * u.degC, [0, 30, 60] * u.deg
K = Quantity([[q("2 kN/mm"), q("-1000 kN/m")], [q("-1 kN/mm"), q("2 kN/mm")]])
NAMES = {"np": np, "la": np.linalg, "u": u, "q": q, "L": L, "T": T, "ANGLES": ANGLES, "K": K}
OF_PLAIN_NUMBERS = {"cumprod", "nancumprod", "qr", "svd", "tensorsolve"}


def test_every_function_that_pint_takes_has_a_rule():
    names = {name.rpartition(".")[2] for name in HANDLED_FUNCTIONS}
    assert names - {*RULES, *array_functions._SPECIAL} <= OF_PLAIN_NUMBERS


@pytest.mark.parametrize("name", sorted(OF_PLAIN_NUMBERS))
def test_the_others_refuse_a_unit(name):
    function = getattr(np, name, None) or getattr(np.linalg, name)
    with pytest.raises(UnitError):
        function(K, *[L[:2]] * (name == "tensorsolve"))


@pytest.mark.parametrize(
    ("code", "expected", "unit"),
    [
        ("np.average(L, weights=[1, 1, 2] * u.kN)", 2.75, "m"),
        ("np.average([1, 2, 4], weights=L)", 3, ""),
        ("np.average(T, weights=[1, 1, 2])", 27.5, "degC"),
        ("np.ptp(T)", 30, "delta_degC"),
        ("np.diff(T)", [10, 20], "delta_degC"),
        ("T[:2].std()", 5, "delta_degC"),
        ("np.var(T[:2])", 25, "K^2"),
        ("np.gradient(T, L)", [10, 10, 10], "K/m"),
        ("np.trapezoid([2, 2, 2] * u.kN / u.m, L.to('mm'))", 6, "kN"),
        ("np.trapezoid(L, dx=q('500 mm'))", 2.25, "m^2"),
        ("np.where(L > 1 * u.m, L, q('50 cm'))", [0.5, 2, 4], "m"),
        ("np.where(L > 1 * u.m, 0, L)", [1, 0, 0], "m"),
        ("np.select([L > 3 * u.m], [L], q('5 cm'))", [0.05, 0.05, 4], "m"),
        ("np.concatenate([[0], L[:1], [q('5 cm')]])", [0, 1, 0.05], "m"),
        ("np.append(T, q('32 degF'))", [10, 20, 40, 0], "degC"),
        ("np.clip(ANGLES, None, q('45 deg'))", [0, 30, 45], "deg"),
        ("np.interp(q('45 deg'), ANGLES, [0, 0.8, 1.6])", 1.2, ""),
        ("np.interp(1.5, [1, 2, 3], T)", 15, "degC"),
        ("np.interp(x=q('300 cm'), xp=L, fp=[1 * u.kN, 2 * u.kN, 4000 * u.N])", 3, "kN"),
        ("np.full_like(L, q('2.5 kN'))", [2.5] * 3, "kN"),
        ("np.linspace(T[0], T[2], 3, retstep=True)[1]", 15, "delta_degC"),
        ("np.meshgrid(L, T)[1][2, 0]", 40, "degC"),
        ("np.prod(L)", 8, "m^3"),
        ("np.cross(L, [0, 0, 1] * u.kN)", [2, -1, 0], "kNm"),
        ("np.einsum('i,i', L, L.to('mm'))", 21, "m^2"),
        ("np.maximum.accumulate(L[::-1])", [4, 4, 4], "m"),
        ("np.subtract.outer(T, T)[2]", [30, 20, 0], "delta_degC"),
        ("np.max([q('1 m'), q('20 cm')])", 1, "m"),
        ("np.sum(np.array([q('1 m'), q('20 cm')]))", 1.2, "m"),
        ("np.sin(np.array([q('30 deg'), q('90 deg')]))", [0.5, 1], ""),
        ("np.unwrap([350, 10] * u.deg)", [350, 370], "deg"),
        ("K @ ([1, 2] * u.mm)", [0, 3], "kN"),
        ("la.inv(K)[0]", [2 / 3, 1 / 3], "mm/kN"),
        ("la.det(K)", 3, "kN^2/mm^2"),
        ("la.solve(K, [0, 3000] * u.N)", [1, 2], "mm"),
        ("la.lstsq(K, [0, 3000] * u.N)[0]", [1, 2], "mm"),
        ("la.eigh(K).eigenvalues", [1, 3], "kN/mm"),
        ("np.sqrt(la.eigvalsh(la.inv(np.eye(2) * u.t) @ K))", [1000**0.5, 3000**0.5], "rad/s"),
        ("la.norm([3, 4] * u.kN)", 5, "kN"),
        ("la.matrix_power(K, 2)[0]", [5, -4], "kN^2/mm^2"),
        ("np.angle((1 + 1j) * u.ohm)", 45, "deg"),
    ],
)
def test_results(raised, code, expected, unit):
    assert Quantity(eval(code, NAMES)).m_as(unit) == pytest.approx(expected)
    assert raised == {}


@pytest.mark.parametrize(
    "code",
    [
        "np.interp(q('45 deg'), [0, 30, 60], [0, 1, 2])", "np.interp(45, ANGLES, [0, 1, 2])",
        "np.interp(L, L, L, right=5)", "np.searchsorted(ANGLES, 45)", "ANGLES.searchsorted(45)",
        "np.digitize(ANGLES, [10, 40])", "np.where(L > 0, ANGLES, 45)", "np.where(L > 0, T, 0)",
        "np.concatenate([ANGLES, [90]])", "np.concatenate([T, [5] * u.delta_degC])", "np.hstack([L, 5])",
        "np.insert(L, 0, 5)", "ANGLES.clip(0, 45)", "np.clip(ANGLES, a_min=0, a_max=45)", "np.isin(L, [1])",
        "np.pad(L, 1, constant_values=5)", "np.sum(T)", "T.sum()", "T.cumsum()", "np.dot(T, L)", "la.norm(T)",
        "np.sign(T)", "np.hypot(T, T)", "np.trapezoid(T, L)", "np.any(T)", "np.isclose(L, L, atol=0.1)",
        "np.max(L, initial=5)", "np.cumprod(L)", "np.polyfit(L, L, 1)", "np.log(ANGLES)", "np.modf(ANGLES)",
        "L.astype(int)", "np.array([q('30 deg')]) < 45", "np.nan_to_num(L, nan=5)", "L.copy().fill(5 * u.kN)",
        "np.percentile(L, L)", "[1j, 2] * u.V > 0",
    ],
)  # fmt: skip
def test_refusals(code):
    with pytest.raises(UnitError):
        eval(code, NAMES)


def test_a_table_must_rise():
    heights, pressures = [30, 20, 10] * u.m, [1.8, 1.7, 1.0] * u.kPa
    for lookup in (lambda: np.interp(15 * u.m, heights, pressures), lambda: np.searchsorted(heights, L)):
        with pytest.raises(InputError, match=r"\[::-1\]"):
            lookup()
    assert np.interp(15 * u.m, heights[::-1], pressures[::-1]) == 1.35 * u.kPa


def test_beyond_a_table_is_a_point(raised):
    assert np.interp(5 * u.m, L, T, right=T[-1]) == np.interp(q("4000 mm"), L, T) == T[-1]
    assert raised == {}
    np.interp(5 * u.m, L, T)
    assert "from 1 m to 4 m" in raised["range"]


def test_a_lookup_forgives_the_noise_of_a_conversion():
    table = [0.1, 0.1 + 0.2, 0.7] * u.m
    assert np.searchsorted(table, q("300 mm"), side="right") == np.digitize(q("300 mm"), table) == 2


def test_assignment_neither_cuts_nor_spreads():
    zeros = np.zeros(2, dtype=int)
    floats = np.zeros(2)
    for array in (
        zeros * u.m,
        Quantity(zeros, "m"),
        np.zeros_like([1, 2] * u.m) * u.m,
        Quantity([0 * u.m] * 2),
    ):
        array[0] = 1500 * u.mm
        assert array[0] == 1.5 * u.m
    forces, moments = floats * u.kN, floats * u.kNm
    forces.to("kN")[1] = forces[0] = 5 * u.kN
    assert (list(forces.magnitude), list(moments.magnitude)) == ([5, 0], [0, 0])
    with pytest.raises(TypeError, match="cast"):
        zeros += q("50 %")


def test_matrices_from_quantities():
    k, a = q("2 kN/m"), q("3 m")
    assert np.linalg.det(stand_in(np.array)([[k, 0], [0, k]])) == k**2
    stiffness = stand_in(np.array)([[k, k * a], [k * a, k * a**2]])
    assert list(stiffness @ np.array([q("1 m"), q("0.5 rad")])) == [5 * u.kN, 15 * u.kNm]


def test_complex_quantities():
    Z = 3 * u.ohm + 4j * u.ohm
    assert (abs(10 * u.V / Z), Z.real, Z.conjugate().imag) == (2 * u.A, 3 * u.ohm, -4 * u.ohm)
    assert sqrt(Z * Z) == Z
    assert exp(1j * q("90 deg")) == pytest.approx(1j)
    assert str(Z) == "(3+4j) Ω"

"""Quantities of plain pint and forallpeople, and pandas objects, beside ours."""

import forallpeople
import numpy as np
import pandas as pd
import pint
import pytest

from calcseal import Quantity, atan2, given, sin, sqrt, u
from calcseal.errors import InputError, UnitError
from calcseal.units.operators.foreign import adopted


@pytest.fixture(scope="module")
def other():
    registry = pint.UnitRegistry()
    registry.define("smoot = 67 * inch")
    registry.define("dollar = [money]")
    return registry


@pytest.fixture(scope="module")
def si():
    forallpeople.environment("structural")
    return forallpeople


@pytest.fixture
def M():
    return pd.Series([50, -80, 20], index=["B1", "B2", "B3"], name="M") * u.kN * u.m


def test_plain_pint_keeps_its_own_meanings(other):
    assert str(adopted(5 * other.kN)) == "5 kN"
    assert adopted(other.kN) == u.kN
    assert adopted(2 * other.lb) == 2 * u.lbm
    assert adopted(other.Quantity(20, "degC")) == 293.15 * u.K
    assert given(2 * other.smoot) == 134 * u.inch
    for unknown in (3 * other.dollar, other.Quantity(3, "dB")):
        with pytest.raises(UnitError, match="magnitude"):
            adopted(unknown)
    assert [adopted(value) for value in (5, "5 kN", 5 * u.kN, u.kN, None)] == [None] * 5


def test_forallpeople_is_adopted_in_the_unit_that_it_shows(si):
    values = (5 * si.kN, 355 * si.MPa, 250 * si.mm, 3 * si.kip, 12 * si.ft, 4 * si.kN * si.m, 2 * si.kg)
    texts = ["5 kN", "355 MPa", "250 mm", "3 kip", "12 ft", "4 kN·m", "2 kg"]
    assert [str(Quantity(value)) for value in values] == texts


def test_mixed_arithmetic_follows_our_rules(other, si):
    for force in (5 * other.kN, 5 * si.kN):
        assert 1 * u.kN + force == 6 * u.kN
        assert sqrt(force * force) == 5 * u.kN
        with pytest.raises(UnitError, match="a length"):
            assert 5 * u.m != force


def test_plain_pint_on_the_left_defers_to_us(other):
    assert 5 * other.kN + 1 * u.kN == 6 * u.kN
    assert 5 * other.kN * u.m == 5 * u.kNm
    assert 5 * other.kN < 6 * u.kN
    with pytest.raises(UnitError, match="a length"):
        assert 5 * other.kN != 5 * u.m


def test_a_series_keeps_its_labels(M):
    assert (M.name, M["B2"]) == ("M", -80 * u.kN * u.m)
    assert (M.abs().idxmax(), M.abs().max(), M.sum()) == ("B2", 80 * u.kNm, -10 * u.kNm)
    R = 0.1 * u.MNm
    assert (M / R).to_dict() == pytest.approx({"B1": 0.5, "B2": -0.8, "B3": 0.2})
    assert (R / M)["B1"] == pytest.approx(2)
    assert (M <= R / 4).to_dict() == (R / 4 >= M).to_dict() == {"B1": False, "B2": True, "B3": True}
    assert (R - M)["B2"] == 180 * u.kNm
    assert (M / u.m)["B1"] == (u.kN * (M / u.kNm))["B1"] == 50 * u.kN
    assert (M / ([1, 2, 4] * u.m))["B3"] == 5 * u.kN
    assert np.maximum(M, 0 * R)["B2"] == 0
    assert list(Quantity(M).m_as("kN*m")) == [50, -80, 20]
    assert given(M) is M
    with pytest.raises(UnitError, match="Cannot compare"):
        assert 5 * u.kN >= M


def test_functions_keep_labels(M):
    assert sqrt(M * M)["B2"] == 80 * u.kNm
    assert sin(pd.Series({"a": 30}) * u.deg)["a"] == pytest.approx(0.5)
    assert atan2(M, M)["B1"] == 45 * u.deg
    with pytest.raises(UnitError, match="different labels"):
        atan2(M, M[::-1])


@pytest.mark.parametrize("dtype", [float, object, "Float64"])
def test_a_blank_stays_blank(dtype):
    for unit in (u.kN, u.degC):
        loads = pd.Series([5, None], index=["a", "b"], dtype=dtype) * unit
        assert list(loads.isna()) == [False, True]
        assert list(loads <= 9 * unit) == [True, False]
        with pytest.raises(InputError, match="at b is blank"):
            given(loads)


def test_a_frame_keeps_both_axes():
    forces = pd.DataFrame({"N": [1, 2], "V": [3, 4]}, index=["a", "b"]) * u.kN
    assert (2 * u.m * forces).loc["b", "V"] == 8 * u.kNm
    assert (forces < 3.5 * u.kN).to_numpy().tolist() == [[True, True], [True, False]]

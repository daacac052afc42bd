"""The unit in which a result is shown: on a sheet, in a notebook and on a plot."""

import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

from calcseal import UnitError, q, u
from calcseal.units.display import pretty_unit
from support.capture import run_calc


@pytest.mark.parametrize(
    ("inputs", "formula", "number", "unit"),
    [
        ("a = 45 kNm/m", "1.5 * a", 67.5, "kN·m/m"),
        ("a = 45 kNm/m; b = 2 m", "a * b", 90, "kN·m"),
        ("a = 2", "a * (45 * u.kNm / u.m)", 90, "kN·m/m"),
        ("M = 80 kNm/m; V = 200 kN/m", "M / V", 400, "mm"),
        ("a = 750 mm2/m; f = 400 MPa; c = 20 MPa", "a * f / c", 15, "mm"),
        ("a = 750 mm2/m; f = 400 MPa; b = 1000 mm", "a * b * f", 300, "kN"),
        ("N = 1e6 rev; n = 100 rpm", "N / n", 166.67, "h"),
        ("T = 0.5 s", "1 / T", 2, "Hz"),
        ("c = 50 mg/L; Q = 2 m3/s", "c * Q", 0.1, "kg/s"),
        ("L = 2 m", "L * 5 * u.kN / u.m", 10, "kN"),
        ("U = 12 V; R = 4.8 kohm", "U / R", 2.5, "mA"),
        ("C = 100 Ah; I = 8 A", "C / I", 12.5, "h"),
        ("a = 45 kNm; b = 2 m", "a / b", 22.5, "kN"),
        ("a = 45 kNm/m; z = 150 mm; f = 400 MPa", "a / (z * f)", 750, "mm²/m"),
        ("a = 750 mm2/m; z = 150 mm; f = 400 MPa", "a * z * f", 45, "kN·m/m"),
        ("a = 750 mm2/m; b = 2 m", "a * b", 1500, "mm²"),
        ("A_bar = 113.1 mm2; s = 150 mm", "A_bar / s", 754, "mm²/m"),
        ("A = 900 mm2; b = 150 mm", "A / b", 6, "mm"),
        ("rho = 1.25 kg/m3; v = 28 m/s", "0.5 * rho * v**2", 0.49, "kPa"),
        ("I = 63 A; R = 0.12 ohm", "I * R", 7.56, "V"),
        ("U = 230 V; R = 10 ohm", "U / R", 23, "A"),
        ("U = 230 V; I = 10 A", "U / I", 23, "Ω"),
        ("U = 230 V; I = 10 A", "U * I", 2.3, "kW"),
        ("r = 0.018 ohm*mm2/m; L = 50 m; A = 2.5 mm2", "r * L / A", 0.36, "Ω"),
        ("h = 970 Btu/lb", "0.9 * h", 873, "Btu/lb"),
        ("h = 2000 kJ/kg", "0.9 * h", 1800, "kJ/kg"),
        ("c = 4.2 kJ/kg/K; T = 10 K", "c * T", 42, "kJ/kg"),
        ("P = 15 kW; n = 1450 rpm", "P / n", 98.786, "N·m"),
        ("n = 1450 rpm; t = 2 min", "n * t", 2900, "rev"),
        ("n = 100 rpm; D = 2 m", "n * D", 200, "m·rpm"),
        ("Q = 100 gpm", "1.1 * Q", 110, "gpm"),
        ("Q = 100 m3/h", "1.1 * Q", 110, "m³/h"),
        ("Q = 360 m3/h; A = 0.1 m2", "Q / A", 1, "m/s"),
        ("p = 6 bar", "1.5 * p", 9, "bar"),
        ("mu = 2 cP", "1.5 * mu", 3, "cP"),
    ],
)
def test_the_unit_of_a_result(inputs, formula, number, unit):
    lines = ['{} = given("{}")'.format(*each.split(" = ")) for each in inputs.split("; ")]
    calc = run_calc("\n".join([*lines, f"x = {formula}"]))
    value = calc.named("x").value
    assert (value.magnitude, pretty_unit(value.unit)) == (pytest.approx(number, rel=1e-4), unit)
    assert calc.points == {}


def test_a_notebook_shows_a_quantity_as_it_prints():
    stress = q("30 kNm") / q("2e5 mm3")
    assert stress._repr_html_() == "150 MPa"
    assert stress._repr_latex_() == r"$\mathrm{150\ MPa}$"
    assert q("8e6 mm4")._repr_latex_() == r"$\mathrm{8\times 10^{6}\ mm^{4}}$"
    assert u.kNm._repr_latex_() == r"$\mathrm{kN{\cdot}m}$"


def test_matplotlib_takes_quantities():
    axes = Figure().subplots()
    x = np.linspace(0, 4 * u.m, 5)
    axes.plot(x, q("2 kN/m") * x**2)
    (line,) = axes.plot([500 * u.mm, 1 * u.m], pd.Series([1000, 3000]) * u.Nm)
    axes.fill_between(x, 0, q("2 kN") * x)
    axes.scatter(x, q("2 kN") * x)
    axes.bar(x, q("2 kN") * x, width=q("20 cm"))
    axes.axhline(q("0.02 MNm"))
    axes.annotate("peak", (2 * u.m, 8 * u.kNm))
    axes.set_xlim(0, q("5000 mm"))
    axes.figure.draw_without_rendering()
    assert (axes.get_xlabel(), axes.get_ylabel(), axes.get_xlim()) == ("m", "kN·m", (0, 5))
    assert line.get_xydata().tolist() == [[0.5, 1], [1, 3]]
    with pytest.raises(Exception, match="convert") as caught:
        axes.plot(x, x)
    assert isinstance(caught.value.__cause__, UnitError)


def test_no_other_library_is_imported():
    code = (
        "import sys; from calcseal import u; [1] * u.m * 2; print({'pandas', 'matplotlib'} & {*sys.modules})"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"

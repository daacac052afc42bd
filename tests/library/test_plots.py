"""The figures. What they plot is among the validation cases."""

import io

import matplotlib
import numpy as np
import pytest

from calcseal import InputError, q, u
from calcseal.library import plots, sections, shapes, stability, trusses
from calcseal.library.stability import Brace, End, Segment
from calcseal.library.validation.trusses import bracket

E, I, L, SIGMA_Y = 200 * u.GPa, 8e6 * u.mm**4, 4 * u.m, 250 * u.MPa
SPRINGS = End(q("500 kN/m"), q("500 kN*m/rad"))
LOAD = {"B": (0 * u.kN, -1 * u.kN)}

FIGURES = {
    "section": (lambda: plots.section(sections.tube(4 * u.inch, 0.25 * u.inch)), "$t$ = 0.25 in"),
    "european": (lambda: plots.section(shapes.lookup("HEB 300")), "$i_z$ = 75.79 mm"),
    "angle": (lambda: plots.section(shapes.lookup("L6X4X1/2")), "$r_{min}$ = 0.864 in"),
    "column": (lambda: plots.column(stability.buckle(E, I, L, "pinned", "sliding")), "$K$ = 2"),
    "springs": (lambda: plots.column(stability.buckle(E, I, L, SPRINGS, SPRINGS, [Brace(L / 3)])), "4 m"),
    "weight": (lambda: plots.column(stability.buckle_distributed(E, I, L, "fixed", "free")), "= 7.837"),
    "steps": (
        lambda: plots.column(
            stability.buckle_varying(E, [Segment(L, I, load=2), Segment(L, I, I / 8, 3)], "fixed", "fixed")
        ),
        "2 × $P$",
    ),
    "column_curve": (lambda: plots.column_curve(E, SIGMA_Y, 260, 0.02 * u.GPa, steel=True), "260; 20 MPa"),
    "secant_family": (lambda: plots.secant_family(E, q("36 ksi"), ratios=[0.4]), "0.4"),
    "load_deflection": (lambda: plots.load_deflection(q("2 lbf"), q("1 in"), q("2 in"), q("1 lbf")), "1 lbf"),
    "truss": (lambda: plots.truss(trusses.safety(bracket(), LOAD, SIGMA_Y)), "Member BC buckles first"),
    "yield": (lambda: plots.truss(trusses.safety(bracket(), LOAD, 1 * u.MPa)), "Member BC yields first"),
    "forces": (lambda: plots.truss(trusses.member_forces(bracket(), LOAD)), "Tension"),
    "buckling_polar": (lambda: plots.buckling_polar(bracket(), "B"), "1.899 kN at 270°"),
}


def test_the_secant_curve_passes_through_karamis_example_12():
    # 123.53 kip on 8.25 in², at KL/r = 88.89 and ec/r² = 0.747
    curve = plots.secant_family(q("29000 ksi"), q("36 ksi"), ratios=[0.74703]).axes[0].lines[1]
    assert np.interp(88.889, *curve.get_data()) == pytest.approx(123.53 / 8.25, rel=1e-3)


def svg(figure):
    buffer = io.StringIO()
    with matplotlib.rc_context({"svg.hashsalt": "test"}):
        figure.savefig(buffer, format="svg", bbox_inches="tight", metadata={"Date": None})
    return buffer.getvalue()


@pytest.mark.parametrize("name", FIGURES)
def test_a_figure_fits_the_page_and_says_what_it_shows(name):
    draw, words = FIGURES[name]
    figure = draw()
    width, height = 25.4 * figure.get_tightbbox().size
    assert width < 160
    assert height < 52
    assert any(words in text.get_text() for text in figure.findobj(matplotlib.text.Text))
    assert "DejaVu" not in svg(figure)


def test_a_figure_is_the_same_each_time_and_leaves_matplotlib_alone():
    draw = FIGURES["load_deflection"][0]
    first = svg(draw())
    with matplotlib.rc_context({"font.size": 30, "lines.marker": "x"}):
        second = draw()
        assert matplotlib.rcParams["font.size"] == 30
    assert svg(second) == first


def test_names_are_not_read_as_mathematics():
    frame = bracket()
    members = {rf"$\{name}$": member for name, member in frame.members.items()}
    renamed = trusses.Truss(frame.joints, members, frame.supports)
    assert r"\BC" in svg(plots.truss(trusses.safety(renamed, LOAD, SIGMA_Y)))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: plots.section(L), "section is"),
        (lambda: plots.column(L), "buckling is"),
        (lambda: plots.truss(bracket()), "result is"),
        (lambda: plots.column_curve(E, L), "sigma_Y: "),
        (lambda: plots.column_curve(E, SIGMA_Y, lambda_=100), "both lambda_ and sigma"),
        (lambda: plots.load_deflection(q("5 kN")), "eccentricity e"),
        (lambda: plots.load_deflection(q("5 kN"), e=L, P=q("6 kN")), "P is 6 kN"),
    ],
)
def test_bad_arguments_are_named(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_the_least_axis_of_a_tabulated_angle_is_that_of_its_two_plates():
    inch = u.inch
    upright = sections.Part(sections.rectangle(0.5 * inch, 6 * inch), 0.25 * inch, 3 * inch)
    foot = sections.Part(sections.rectangle(3.5 * inch, 0.5 * inch), 2.25 * inch, 0.25 * inch)

    def slope(section):
        (axis,) = (line for line in plots.section(section).axes[0].lines if line.get_gid() == "least-axis")
        x, y = axis.get_data()
        return x[1] / y[1]

    assert slope(shapes.lookup("L6X4X1/2")) == pytest.approx(
        slope(sections.built_up([upright, foot])), rel=0.01
    )

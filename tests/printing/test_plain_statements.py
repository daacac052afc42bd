"""Lines that could be misread, or that say nothing. Expected lines are worked by hand."""

import pytest

from calcseal.record import Iteration, Prose
from support.report import at_most, calc, cite, given, package
from support.sheet import lines_of, sheet

INERTIA = "\n@formula\ndef inertia(b, h):\n    return b * h**3 / 12"
FRAME = """
import pandas as pd
beams = pd.DataFrame({"M": [5.0, 8.0]}, index=["B1", "B2"])
eta = beams.M / 10
beams["eta"] = eta
"""


def test_swapped_arguments_are_not_stated_as_equal():
    body = "b, h = given(2), given(3)\nI = inertia(h, b)"
    assert "with | b := h = 3; h := b = 2" in sheet(body, INERTIA, detail="full")
    assert sheet(body, INERTIA)[-1] == "I = h·b³/12 = 3 × 2³/12 = 2.000"


def test_an_argument_whose_names_are_clear_keeps_its_sign():
    lines = sheet("w, d = given(2), given(3)\nI = inertia(w, d)", INERTIA, detail="full")
    assert "with | b = w = 2; h = d = 3" in lines


def test_plumbing_does_not_hide_a_typed_quantity():
    lines = sheet('L = given("3 m")\ngap = L / 100 + 35 * u.mm  # [plumbing]\ns = L - gap')
    assert lines[1] == "gap = L/100 + 35 mm = 3 m/100 + 35 mm = 65.00 mm"


@pytest.mark.parametrize(
    ("function", "head"), [("abs", "abs(K)"), ("np.sqrt", "sqrt^∘(K)"), ("np.exp", "exp^∘(K)")]
)
def test_a_function_of_each_element_does_not_read_as_one_of_the_matrix(function, head):
    assert sheet(f"K = np.array([[1.0, 4], [9, 1]])\nA = {function}(K)")[1].startswith(f"A = {head} = ")


def test_a_constant_is_integrated_under_the_sign():
    lines = sheet(
        'from calcseal import integrate\nw, L = given("5 kN/m"), given("4 m")\n'
        "V = integrate(lambda x: w, 0, L) + integrate(lambda z: w, L / 2, L)"
    )
    assert len(lines) == 3 and "w dx" in lines[2] and "w dz" in lines[2] and lines[2].endswith("= 30.00 kN")


def test_an_array_of_complex_numbers_reads_as_they_do():
    assert sheet("z = np.array([1 + 2j, -3 - 4j])")[0].endswith("= [1 + 2j, −3 − 4j]")


def test_filing_a_value_in_a_frame_prints_no_echo():
    lines = sheet(FRAME + "top = 2 * beams.eta")
    assert not any("beams.η" in line for line in lines) and lines[-1].startswith("top = 2·η = ")
    assert any(line.startswith("beams.η = η") for line in sheet(FRAME, detail="full"))


def test_a_filed_value_keeps_its_line_if_its_name_is_used_again():
    lines = sheet(FRAME + "eta = 0.1\ntop = eta * beams.eta")
    assert any(line.startswith("beams.η = η") for line in lines)


def test_an_empty_container_takes_no_line():
    assert sheet("found = {}\nitems = []\nx = given(1)") == ["x = 1"]


def test_a_formula_that_returns_its_argument_prints_no_code():
    before = "\n@formula\ndef same(M_0):\n    return M_0"
    assert sheet('M = given("5 kN*m")\nM_N = same(2 * M)', before)[-1] == "M_N = M_0 = 10 kN·m"


def test_zero_is_not_converted():
    body = 'N = given("-100 daN")\nif N < 0 * u.kN:\n    k = 1'
    assert sheet(body)[1] == "Since | N = −100 daN < 0 kN"
    assert sheet('T = given("280 K")\nassert T > given("0 degC")')[-1].endswith(
        ("273.15 K", "0 °C", "273.2 K")
    )


def test_results_list_no_passes_that_only_count():
    body = 'L = given("1 m")\ns = 0 * u.m\nfor i in range(3):\n    s = s + i * L\nassert s < 9 * L'
    assert [line for line in sheet(body, detail="results") if line.startswith("Pass")] == ["Pass 3 | i = 2"]


def _two_rows():
    note = "7 rows of f.csv."
    steps = [Prose(text=note), Iteration(number=1, code="for a, b in pairs", at="f.csv row 2", note=note)]
    steps += [
        given(f"{name}.M", M, "kN", depth=1, source=f"f.csv, row {M}") for name, M in [("a", 2), ("b", 3)]
    ]
    steps.append(at_most(cite(steps, "a.M"), cite(steps, "b.M"), 2, 3, "kN", depth=1))
    return lines_of(package(calc(steps=steps)))


def test_the_rows_of_a_member_are_counted_once():
    assert _two_rows().count("7 rows of f.csv.") == 1


def test_two_rows_in_one_pass_keep_their_names():
    assert _two_rows()[-1].startswith("Check | a.M ≤ b.M")


def test_the_variable_of_an_integral_is_not_mistaken_for_a_constant():
    body = """
    from calcseal import integrate
    k = given(2)
    @formula
    def spring(t):
        return t * k
    W = integrate(lambda k: spring(k), 0, 1)
    """
    assert sheet(body)[-1] == "W = ∫(0 to 1) k′·k dk′ = ∫(0 to 1) k′ × 2 dk′ = 1.000"


def test_a_sum_that_stops_short_has_one_limit():
    assert "i = 0 to n − 2)" in sheet("n = given(4)\ns = sum(i for i in range(n - 1))")[1]


def test_a_table_with_borrowed_labels_has_the_index_that_a_check_names():
    body = """
    from calcseal import table
    P = given(np.array([10, 20, 30, 50, 40]) * u.kN)
    table({"Bar": list("ABCDE"), "P": P})
    assert P <= 60 * u.kN
    """
    lines = sheet(body)
    assert any(line.endswith("(at index 3)") for line in lines) and "D ¦ 3 ¦ 50" in lines

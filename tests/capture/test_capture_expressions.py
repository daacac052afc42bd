import math

import pytest

from calcseal.capture.to_record.steps import UnitChoice
from support.capture import run_calc, shape

NAMES = "a = 2; b = 3; c = -5; L = 3 * u.m; xs = [1.0, 2.0, 4.0]; v = np.array(xs) * u.kN\n"


@pytest.mark.parametrize(
    ("code", "tree"),
    [
        ("a - (b - c)", "add(a, minus(add(b, minus(c))))"),
        ("a - b + c", "add(a, minus(b), c)"),
        ("a / (b * c)", "div(a, mul(b, c))"),
        ("a / b * c", "mul(div(a, b), c)"),
        ("-a**2", "neg(pow(a, 2))"),
        ("(-a) ** 2", "pow(neg(a), 2)"),
        ("(-2) ** 2", "pow(-2, 2)"),
        ("a ** b ** 2", "pow(a, pow(b, 2))"),
        ("c // a + c % b", "add(floordiv(c, a), mod(c, b))"),
        ("L + 8 * u.ft", "add(L, 8 ft)"),
        ("L * (5 * u.kN / u.m**2)", "mul(L, 5.0 kN/m**2)"),
        ("a * 2 * u.m", "mul(a, 2 m)"),
        ("L + q('1 1/2 in')", "add(L, 1.5 in)"),
        ("4 * u.ksi / u.psi", "div(4 ksi, unit:1 psi)"),
        ("L.m_as('ft')", "div(L, unit:1 ft)"),
        ("L.to('ft').magnitude", "div(L, unit:1 ft)"),
        ("L.magnitude", "div(L, unit:1 m)"),
        ("math.sqrt(a) + np.sqrt(b) + sqrt(a)", "add(sqrt(a), sqrt(b), sqrt(a))"),
        ("np.arctan2(a, b) * math.pi * np.e", "mul(atan2(a, b), pi, e)"),
        ("math.pow(a, b) + pow(a, 2)", "add(pow(a, b), pow(a, 2))"),
        ("min(a, b) + max(xs) + abs(c) + sum(xs)", "add(min(a, b), max(xs), abs(c), sum(xs))"),
        ("v.max() + np.sum(v) + v[1]", "add(max(v), sum(v), index(v, 1))"),
        ("np.max(np.array([[1, 2], [3, 4]]), 0)", "apply:np.max([1.0, 2.0, 3.0, 4.0], 0)"),
        ("max(xs, key=lambda t: -t)", "apply:max(xs, key=(`lambda t: -t`))"),
        ("sum(t * a for t in xs)", "sum(`t * a for t in xs`)"),
        ("xs * 2", "`xs * 2`"),
        ("xs + xs", "`xs + xs`"),
        ("'a' * a", "`'a' * a`"),
        ("xs[1:]", "`xs[1:]`"),
        ("max(*xs)", "`max(*xs)`"),
        ("a << 1", "`a << 1`"),
        ("a or b", "`a or b`"),
        ("(a > 1) + 1", "`(a > 1) + 1`"),
    ],
)
def test_tree(code, tree):
    assert shape(run_calc(f"{NAMES}y = {code}").named("y").expr) == tree


def test_reassignment_substitutes_the_value_that_was_read():
    run = run_calc("x = 2\nx = x + 1\nx *= x - 1")
    second, third = run.steps[1:]
    assert (second.expr.args[0].value.magnitude, second.expr.args[0].cites, second.value.magnitude) == (
        2,
        0,
        3,
    )
    assert (shape(third.expr), third.value.magnitude) == ("mul(x, add(x, minus(1)))", 6)


def test_an_array_changed_in_place_prints_as_it_was_when_read():
    run = run_calc("v = np.array([1.0, 2.0])\nw = v\nv += 1\nv[0] = 9\ns = np.sum(w)")
    assert run.steps[2].expr.args[0].value.magnitude == [1, 2]
    assert run.steps[2].value.magnitude == [2, 3]
    operand = run.named("s").expr.args[0]
    assert (operand.value.magnitude, operand.cites) == ([9, 3], None)


def test_a_list_changed_within_the_expression_prints_as_it_was_when_read():
    run = run_calc("xs = [1, 2]\ny = sum(xs) + xs.pop() + sum(xs)")
    first, _, last = run.named("y").expr.args
    assert (first.args[0].value.magnitude, last.args[0].value.magnitude) == ([1, 2], [1])


def test_an_authors_own_sqrt_and_pi_are_not_the_mathematical_ones():
    run = run_calc("pi = 3\ny = sqrt(4) * pi", "\ndef sqrt(x): return x / 4")
    tree = run.named("y").expr
    assert [arg.op for arg in tree.args] == ["apply", "symbol"]
    assert run.named("y").value.magnitude == 3


def test_psi_is_a_unit_or_a_letter_by_what_it_holds():
    as_unit = run_calc("psi = u.psi\nf = 4000 * psi")
    assert [step.name for step in as_unit.steps] == ["f"]
    assert shape(as_unit.named("f").expr) == "4000 psi"
    assert run_calc("psi = 0.7\nf = psi * 10 * u.psi").text("f").startswith("f = ψ")


def test_the_empirical_formula_for_concrete():
    run = run_calc('f_c = given("4 ksi")\nE_c = 57000 * sqrt(f_c / u.psi) * u.psi')
    assert run.named("E_c").value.unit == "ksi"
    assert run.named("E_c").value.magnitude == pytest.approx(57 * math.sqrt(4000))


def test_unpacking():
    run = run_calc(
        "a, b = 1, 2\na, b = b, a + b\nc, d = divmod(7, 2)\ne, *f = [4, 5, 6]\n(g, h), i = (1, 2), 3"
    )
    swapped = run.steps[3]
    assert [arg.value.magnitude for arg in swapped.expr.args] == [1, 2]
    values = {name: run.named(name).value.magnitude for name in "abcdefghi"}
    assert values == {"a": 2, "b": 3, "c": 3, "d": 1, "e": 4, "f": [5, 6], "g": 1, "h": 2, "i": 3}


def test_attributes_and_subscripts_as_targets_and_operands():
    run = run_calc(
        """
        _o = type("O", (), {})()
        o = _o
        o.b = 2 * u.m
        o.b += 1 * u.m
        d = {"h": 4 * u.m}
        d["h"] *= 2
        A = o.b * d["h"]
        """
    )
    assert [arg.value.magnitude for arg in run.named("A").expr.args] == [3, 8]
    assert run.text("A").endswith("= 24 m²")


def test_comments_over_several_lines():
    run = run_calc(
        """
        # not printed
        σ_1 = (1  # First part
            # nor this
            + 2)  # second part [Ref. 1, eq. 2]  # noqa: E501
        t = "# no comment"
        k = 2  # Uses x[0] [A] and [B]
        """
    )
    first, second, third = run.steps
    assert (first.name, first.description, first.reference) == (
        "σ_1",
        "First part second part",
        "Ref. 1, eq. 2",
    )
    assert (second.description, third.description, third.reference) == (None, "Uses x[0] [A] and", "B")


@pytest.mark.parametrize(
    ("comment", "description", "reference"),
    [
        ("Moment [kN*m] at x in [0, L] here [Statics]", "Moment [kN*m] at x in [0, L] here", "Statics"),
        ("Moment [kN*m] about the base", "Moment [kN*m] about the base", None),
        ("Moment for x in [0, L] [Statics]", "Moment for x in [0, L]", "Statics"),
        ("Moment for x in [-L/2, 0.5*L_eff]", "Moment for x in [-L/2, 0.5*L_eff]", None),
        ("Moment [3, 6.2] [EC2, 6.1] [1, p. 5]", "Moment", "3, 6.2; EC2, 6.1; 1, p. 5"),
        ("[K] is the stiffness", "[K] is the stiffness", None),
        ("Moment [A] [B], [C][D]", "Moment", "A; B; C; D"),
        ("Moment [Statics].", "Moment.", "Statics"),
        ("Moment [Roark [3], Table 8]", "Moment", "Roark [3], Table 8"),
        ("Area [mm2] #4 bars", "Area [mm2] #4 bars", None),
        ("Moment [Statics]  # to be confirmed", "Moment  # to be confirmed", "Statics"),
        ("Moment [kNm] here [Statics]  # answer unused: see [2]", "Moment [kNm] here", "Statics"),
        ("Moment [kNm] here [Statics]  # type: ignore[misc]", "Moment [kNm] here", "Statics"),
    ],
)
def test_only_the_brackets_at_the_end_of_a_comment_are_references(comment, description, reference):
    [step] = run_calc(f"M = 2 * 3  # {comment}").steps
    assert (step.description, step.reference) == (description, reference)


def test_each_line_of_a_statement_may_end_in_a_reference():
    [step] = run_calc(
        """
        M = max(1,  # Yielding [kNm] of the flange [F2-1]
            2,  # or buckling [AISC 360,
            3)  # F2-2]
        """
    ).steps
    assert step.description == "Yielding [kNm] of the flange or buckling"
    assert step.reference == "F2-1; AISC 360, F2-2"


def test_a_tag_works_anywhere_in_a_comment():
    [step] = run_calc("A = 2 * 3  # [symbol A_s] Area [mm2] [6 figures] of [plumbing] steel [EC2]").steps
    assert (step.description, step.reference) == ("Area [mm2] of steel", "EC2")
    assert (step.symbol, step.figures, step.plumbing) == ("A_s", 6, True)


def test_hidden_names_print_as_their_values():
    run = run_calc("_t = 2 * 3\n_g = given(4)\ny = _t + _g")
    assert [step.name for step in run.steps] == ["y"]
    assert shape(run.steps[0].expr) == "add(hidden:6, hidden:4)"


def test_branches_record_each_test_that_ran():
    run = run_calc("x = 5\nif x > 9:\n  k = 1\nelif x > 4:  # Middle\n  k = 2\nelif x > 0:\n  k = 3")
    assert [(shape(b.expr), b.taken, b.description) for b in run.of("branch")] == [
        ("gt(x, 9)", False, None),
        ("gt(x, 4)", True, "Middle"),
    ]


def test_a_conditional_expression_marks_the_side_that_did_not_run():
    tree = run_calc("x = 0\nk = 1 / x if x > 0 else x + 7").named("k").expr
    assert [arg.skipped for arg in tree.args] == [None, True, None]
    assert (tree.args[0].value.truth, tree.value.magnitude) == (False, 7)


def test_match_names_the_case_taken():
    run = run_calc('end = "fixed"\nmatch end:\n  case "pinned":\n    K = 1\n  case "fixed":\n    K = 0.5')
    assert [branch.expr.name for branch in run.of("branch")] == ["end matches 'fixed'"]


def test_prose_keeps_latex_that_python_reads_as_escapes():
    run = run_calc('x = 1\n"$\\theta = \\frac{\\nu}{\\sigma}$\\tend"\nf"x is {x}"')
    assert [step.text for step in run.of("prose")] == [r"$\theta = \frac{\nu}{\sigma}$" + "   end", "x is 1"]


@pytest.mark.parametrize(
    ("inputs", "units", "expected"),
    [
        (("200 GPa", "8e6 mm4", "2 m"), UnitChoice(), (400, "kN")),
        (("1000 ksi", "144 in4", "1 ft"), UnitChoice(), (1000, "kip")),
        (("200 GPa", "8e6 mm4", "2 m"), UnitChoice("US"), (400 / 4.4482216152605, "kip")),
        (("200 GPa", "8e6 mm4", "2 m"), UnitChoice("SI", ("MN",)), (0.4, "MN")),
    ],
)
def test_results_take_the_projects_unit(inputs, units, expected):
    run = run_calc(
        "E, I, L = given({!r}), given({!r}), given({!r})\nP = E * I / L**2".format(*inputs), units=units
    )
    value = run.named("P").value
    assert (value.magnitude, value.unit) == (pytest.approx(expected[0]), expected[1])
    assert run.named("E").value.unit == inputs[0].split()[1]


def test_a_force_over_an_area_is_a_stress_and_a_sum_of_floor_loads_is_not():
    run = run_calc('g = given("4 kN/m2")\nw = 1.5 * g\nN = w * given("20 m2")\nsigma = N / given("0.01 m2")')
    assert [(run.named(name).value.magnitude, run.named(name).value.unit) for name in ("w", "sigma")] == [
        (6, "kN/m**2"),
        (pytest.approx(12), "MPa"),
    ]


@pytest.mark.parametrize(
    ("code", "substituted"),
    [
        ("y = 2 * u.kN * t / sin(t)", "2 kN × 0.5236 rad/sin(30°)"),
        ("y = 2 * t + abs(t)", "2 × 30° + |30°|"),
        ("y = sin(t / 2) * t**2 * u.m", "sin(30°/2) × (0.5236 rad)²"),
        ("y = t / u.deg", "30°/(1°)"),
    ],
)
def test_an_angle_is_substituted_in_radians_where_it_counts_as_a_number(code, substituted):
    assert substituted in run_calc(f't = given("30 deg")\n{code}').text("y")


@pytest.mark.parametrize(
    "change",
    [
        "def bump():\n  nonlocal x\n  x = 5\nbump()",
        "for x in [5]:\n  pass",
        "with unrecorded():\n  x = 5",
        "import contextlib\nwith contextlib.nullcontext(5) as x:\n  pass",
    ],
)
def test_a_name_that_changed_unseen_prints_as_its_value(change):
    assert shape(run_calc(f"x = 2\n{change}\ny = x + 1").named("y").expr) == "add(hidden:5, 1)"


def test_a_helpers_variable_is_not_taken_for_the_calcs():
    run = run_calc("x = 2\ndef check(x):\n  assert x < 9\ncheck(5)")
    assert shape(run.check.expr) == "lt(hidden:5, 9)"


def test_a_closing_to_sets_the_unit_there_and_wherever_it_is_used():
    run = run_calc('L = given("3 m")\nH = (2 * L).to("ft")\nZ = H + L')
    assert run.named("H").value.unit == run.named("Z").expr.args[0].value.unit == "ft"
    assert run.named("Z").value.unit == "m"


def test_a_formula_of_many_terms_and_one_nested_too_deep():
    assert len(run_calc("a = 1\ny = a" + " + a - 2 * a" * 150).named("y").expr.args) == 301
    deep = run_calc("a = 1\ny = " + "(a + " * 80 + "a" + ")" * 80).named("y")
    assert deep.value.magnitude == 81
    assert any(node.op == "code" for node in deep.expr.walk())


def test_a_large_array_is_abridged():
    value = run_calc("v = np.arange(1e6) * u.kN").named("v").value
    assert (value.shape, value.magnitude) == ([10**6], [0, 1, 2, 999997, 999998, 999999])


@pytest.mark.parametrize(
    "code", ["object()", "10**400", "1j", "{1, 2}", "None", "'\\ud800'", "[1 * u.m, 2 * u.s]"]
)
def test_any_value_can_be_recorded_without_an_address(code):
    value = run_calc(f"y = {code}").named("y").value
    assert value.magnitude is None
    assert "0x" not in (value.label or "")

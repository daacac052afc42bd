"""The tags [result] and [detailing]."""

import pytest

from support.capture import run_calc

BEFORE = """
from calcseal import formula, given, size, u
from calcseal.library import shapes

@formula
def doubled(x):
    y = 2 * x  # Twice [result]
    return y

@formula
def spaced(s, d):
    assert s >= 3 * d, "Spacing"

def plainly(s, d):
    assert s >= 3 * d, "Spacing"

@formula
def picked():
    return shapes.lookup("W16X31")
"""


def results(body):
    steps = run_calc(body, BEFORE).steps
    return [(step.name, step.value.label or step.value.magnitude) for step in steps if step.is_result]


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("V = 2 * 3  # Base shear [result]", [("V", 6)]),
        ("V = 2 * 3  # [Result]", [("V", 6)]),
        ("L = given('4 m')  # [result]", [("L", 4)]),
        ("a, b = 1 + 1, 2 + 2  # [result]", [("a", 2), ("b", 4)]),
        ("z = doubled(4)", [("y", 8)]),
        ("section = shapes.lookup('W16X31')  # [result]", [("section", "W16X31")]),
        ("section = picked()  # [result]", [("section", "W16X31")]),
        ("a = 3\n2 * a  # Twice [result]", [("", 6)]),
        ("_a = 2 * 3  # [result]", [("_a", 6)]),
        ("a = 2 * 3  # [results of the test]", []),
    ],
)
def test_a_result_is_marked_on_the_step_that_gives_its_value(body, expected):
    assert results(body) == expected


@pytest.mark.parametrize("tags", ["[Eq. 12.8-1] [result]", "[result; Eq. 12.8-1]"])
def test_the_tag_is_no_part_of_the_reference(tags):
    (step,) = run_calc(f"V = 2 * 3  # Base shear {tags}").steps
    assert (step.description, step.reference, step.is_result) == ("Base shear", "Eq. 12.8-1", True)


@pytest.mark.parametrize(
    "line",
    [
        "assert s >= 3 * d, 'Spacing'  # [detailing]",
        "spaced(s, d)  # [detailing]",
        "plainly(s, d)  # [detailing]",
        "for n in (1, 2):  # [detailing]\n    assert s >= 3 * d, 'Spacing'",
    ],
)
def test_detailing_holds_for_the_checks_of_its_line_and_no_others(line):
    steps = run_calc(f"s, d = 61, 20\n{line}\nassert d <= 40, 'Shear'", BEFORE).steps
    checks = {step.label: step.detailing for step in steps if step.kind == "check"}
    assert checks == {"Spacing": True, "Shear": None}


def test_a_long_loop_keeps_the_pass_that_governs_each_check():
    body = """
    for n in range(100):
        assert 90 - abs(n - 40) <= 100, "Bending"
        assert 80 - abs(n - 70) <= 100, "Shear"
    """
    checks = [step for step in run_calc(body).steps if step.kind == "check"]
    worst = {name: max(c.utilization for c in checks if c.label == name) for name in ("Bending", "Shear")}
    assert worst == {"Bending": 0.9, "Shear": 0.8}

"""Output to a pipe or a file, which on Windows has a code page such as cp1252."""

import io
import subprocess
import sys

import pytest

from calcseal.review.terminal import SPELL_OUT, spell_out_on
from support.projects import write_files

FAILING = '''
    from calcseal import given

    def calc_beam():
        """Poutre é"""
        sigma = given("-30 MPa")
        Delta = given("10 MPa")
        assert Delta - sigma <= Delta, "Limite"
'''


@pytest.mark.parametrize(
    ("text", "written"),
    [
        ("σ_max ≤ Δ − λ", "sigma_max <= Delta - lambda"),
        ("4.85×10⁶ mm⁴, 5 mm²", "4.85×10^6 mm^4, 5 mm²"),
        ("10⁻¹² m", "10^-12 m"),
        ("10¹⁴", "10¹\\u2074"),
        ("⌈a⌉ ≰ √(b)", "ceil(a) not <= sqrt (b)"),
        ("Zoë Dvořák …", "Zoë Dvo\\u0159ák …"),
    ],
)
def test_only_what_the_code_page_lacks_is_spelled_out(text, written):
    assert text.encode("cp1252", SPELL_OUT).decode("cp1252") == written


def test_the_stream_is_left_as_it_was_found():
    stream = io.TextIOWrapper(io.BytesIO(), "cp1252")
    spell_out_on(stream)()
    assert stream.errors == "strict"


def test_a_failed_check_can_be_read(pytester, monkeypatch):
    write_files(pytester.path, {"calc_beam.py": FAILING})
    monkeypatch.setenv("PYTHONIOENCODING", "cp1252")
    command = [sys.executable, "-m", "pytest", "-p", "no:hypothesispytest", "--calc-format=none"]
    output = subprocess.run(command, capture_output=True, check=False).stdout.decode("cp1252")
    assert "Delta - sigma not <= Delta => " in output
    assert "FAILED     Poutre é: Limite, utilization 4.00" in output
    assert "\\u" not in output

"""The text of a quantity as LaTeX, for a notebook."""

import re

_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
_SYMBOLS = {
    "·": r"{\cdot}", "°": r"{}^{\circ}", "%": r"\%", "Δ": r"\Delta ", "Ω": r"\Omega ", "µ": r"\mu ",
    "μ": r"\mu ", "ε": r"\varepsilon ", "_": r"\_", " ": r"\ ", "\n": "",
}  # fmt: skip


def as_latex(text: str) -> str:
    """The text of a quantity or a unit as LaTeX, between dollar signs."""
    text = re.sub(r"\^([-0-9.]+)", r"^{\1}", text).translate(str.maketrans(_SYMBOLS))
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda power: f"^{{{power[0].translate(_LOWERED)}}}", text)
    text = re.sub(r"(?<=[0-9])e\+?(-?)0*([0-9]+)", r"\\times 10^{\1\2}", text)
    return rf"$\mathrm{{{text}}}$"

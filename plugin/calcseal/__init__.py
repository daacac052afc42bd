"""Engineering calculations that pytest runs, records and issues as a signed PDF package.

Names load on first use: pytest imports this package in every run, with or without calcs.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

__version__ = "0.2.0"

if TYPE_CHECKING:
    # isort: off
    from calcseal.units.approx import approx
    from calcseal.authoring.levels import detail
    from calcseal.authoring.exhibits import figure, page_break, table
    from calcseal.authoring.formulas import formula, require, unrecorded
    from calcseal.design.integrals import integrate
    from calcseal.design.roots import solve
    from calcseal.design.sizing import size
    from calcseal.errors import CalcsealError, InputError, UnitError
    from calcseal.inputs.declare import data_file, given
    from calcseal.inputs.forces import rows
    from calcseal.inputs.model import Inputs
    from calcseal.inputs.schedule import cases
    from calcseal.maths import (
        acos, asin, atan, atan2, ceil, cos, cosh, cot, csc, exp, floor, hypot, log, log10, pi, sec, sin, sinh,
        sqrt, tan, tanh,
    )  # fmt: skip
    from calcseal.points import open_point
    from calcseal.units import Quantity, q, u
    from calcseal.units.kinds import (
        Angle, Area, Density, Force, Inertia, Length, LineLoad, Mass, Moment, RotationalStiffness,
        SectionModulus, Stiffness, Stress, Temperature, UnitWeight, Volume,
    )  # fmt: skip

__all__ = [
    "Angle", "Area", "CalcsealError", "Density", "Force", "Inertia", "InputError", "Inputs", "Length",
    "LineLoad", "Mass", "Moment", "Quantity", "RotationalStiffness", "SectionModulus", "Stiffness", "Stress",
    "Temperature", "UnitError", "UnitWeight", "Volume", "acos", "approx", "asin", "atan", "atan2", "cases",
    "ceil", "cos", "cosh", "cot", "csc", "data_file", "detail", "exp", "figure", "floor", "formula", "given",
    "hypot", "integrate", "log", "log10", "open_point", "page_break", "pi", "q", "require", "rows", "sec",
    "sin", "sinh", "size", "solve", "sqrt", "table", "tan", "tanh", "u", "unrecorded",
]  # fmt: skip

# The other capitalised names are kinds of quantity, and the other lower-case ones are mathematics.
_HOMES = {
    "approx": "units.approx",
    "cases": "inputs.schedule",
    "detail": "authoring.levels",
    "Inputs": "inputs.model",
    "integrate": "design.integrals",
    "open_point": "points",
    "rows": "inputs.forces",
    "size": "design.sizing",
    "solve": "design.roots",
    **dict.fromkeys(["data_file", "given"], "inputs.declare"),
    **dict.fromkeys(["figure", "page_break", "table"], "authoring.exhibits"),
    **dict.fromkeys(["formula", "require", "unrecorded"], "authoring.formulas"),
    **dict.fromkeys(["CalcsealError", "InputError", "UnitError"], "errors"),
    **dict.fromkeys(["Quantity", "q", "u"], "units"),
}


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module 'calcseal' has no attribute {name!r}")
    home = _HOMES.get(name, "units.kinds" if name[0].isupper() else "maths")
    value = globals()[name] = getattr(import_module(f"calcseal.{home}"), name)
    return value


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})


def load_ipython_extension(shell: Any) -> None:
    """`%load_ext calcseal`"""
    import_module("calcseal.notebook").register(shell)

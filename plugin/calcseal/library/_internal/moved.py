"""The import paths that release 0.1.0 gave the modules of validation cases, which keep working."""

import sys
from importlib import import_module
from types import ModuleType
from typing import Any

_HOMES = {
    "case": [".validation.case"],
    "codes": ["validation.code_cases", "shapes.validation"],
    "codes_aisc360": ["aisc360.validation.compression"],
    "codes_aisc360_flexure": ["aisc360.validation.flexure"],
    "codes_aisc360_members": ["aisc360.validation.members"],
    "codes_en1993": ["en1993.validation.buckling"],
    "codes_en1993_members": ["en1993.validation.members"],
    "codes_en1993_sections": ["en1993.validation.sections"],
    "codes_nds": ["nds.validation.columns"],
    "combinations": ["en1990.validation.combinations", "asce7.validation.combinations"],
    "figures": ["plots.validation"],
    "geometry": ["validation.sections"],
    "ideal": ["validation.columns", "validation.sizing", "validation.axial", "validation.rigid_bars"],
    "real": ["validation.imperfect", "validation.allowable"],
    "selftest": [".validation.selftest"],
    "solvers": ["validation.stability", "validation.plates", "validation.trusses"],
    "statics": ["beams.validation"],
}
"""Each former module of `calcseal.library.validation`, and the modules that hold its contents.

They are named from `calcseal.library`, or with a dot in front from `calcseal`.
"""


class _Moved(ModuleType):
    """Stands for a former module, and imports the new ones only when a name is asked for."""

    def __getattr__(self, name: str) -> Any:
        if not name.startswith("_"):  # Tools ask every loaded module for `__file__` and the like.
            homes = _HOMES[self.__name__.rpartition(".")[2]]
            modules = [import_module(f".{home}", "calcseal.library") for home in homes]
            found = [getattr(module, name) for module in modules if hasattr(module, name)]
            if found:
                return [case for cases in found for case in cases] if name == "CASES" else found[0]
        raise AttributeError(f"module {self.__name__!r} has no attribute {name!r}")


def keep_old_paths() -> None:
    package = sys.modules["calcseal.library.validation"]
    for name in _HOMES:
        module = _Moved(f"{package.__name__}.{name}")
        sys.modules[module.__name__] = module
        setattr(package, name, module)

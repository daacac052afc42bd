"""The short form in which the design codes state their cases, and the sources that several of them cite."""

import sys
from collections.abc import Callable
from types import ModuleType
from typing import Any, Literal

from calcseal import q
from calcseal.toolkit import Case

Source = tuple[str, Literal["published", "second-hand", "computed"]]

ORACLE: Source = ("A separate implementation, in the project's tests/support/codes.py", "computed")


def sci(book: str, example: int) -> Source:
    return (
        f"SCI {book}, example {example}, as quoted in the tests of a design program on GitHub",
        "second-hand",
    )


def v16(example: str) -> Source:
    return f"AISC Design Examples v16, {example}, from a transcription on GitHub", "second-hand"


def code_case(
    module: ModuleType | str,
    functions: str,
    title: str,
    source: Source,
    reference: Any,
    compute: Callable[[], Any],
    tolerance: float = 0.005,
) -> Case:
    """`functions` are separated by spaces, and `reference` is a number or the text of a quantity."""
    names = functions.split()
    return Case(
        functions=tuple(f"{module}.{n}" if isinstance(module, str) else _found(module, n) for n in names),
        title=title,
        source=source[0],
        basis=source[1],
        reference=q(reference) if isinstance(reference, str) else reference,
        compute=compute,
        tolerance=tolerance,
    )


def _found(package: ModuleType, name: str) -> Any:
    """The function of this name, which the package offers or one of its modules holds."""
    inner = (module for key, module in list(sys.modules.items()) if key.startswith(f"{package.__name__}."))
    return next(found for module in (package, *inner) if callable(found := getattr(module, name, None)))

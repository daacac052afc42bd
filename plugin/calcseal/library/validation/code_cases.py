"""The short form in which the design codes state their cases, and the sources that several of them cite."""

from collections.abc import Callable
from typing import Any, Literal

from calcseal import q
from calcseal.library.validation.case import Case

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
    module: str,
    functions: str,
    title: str,
    source: Source,
    reference: Any,
    compute: Callable[[], Any],
    tolerance: float = 0.005,
) -> Case:
    """`functions` are separated by spaces, and `reference` is a number or the text of a quantity."""
    return Case(
        functions=tuple(f"{module}.{name}" for name in functions.split()),
        title=title,
        source=source[0],
        basis=source[1],
        reference=q(reference) if isinstance(reference, str) else reference,
        compute=compute,
        tolerance=tolerance,
    )

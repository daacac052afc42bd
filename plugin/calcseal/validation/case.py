"""One benchmark case of a library."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal, get_args

from calcseal.errors import InputError
from calcseal.libraries import recorded_name

Basis = Literal["published", "second-hand", "computed"]


@dataclass(frozen=True, kw_only=True)
class Case:
    functions: tuple[Any, ...]
    """The functions that it exercises, or their names in the record. It keeps the names."""
    title: str
    source: str
    basis: Basis
    """Printed in the source; quoted from it by another; or worked out independently of the library."""
    reference: Any
    """A quantity or a plain number."""
    compute: Callable[[], Any]
    tolerance: float = 0.005
    """Relative to `reference`."""

    def __post_init__(self) -> None:
        if self.basis not in get_args(Basis):
            choices = ", ".join(map(repr, get_args(Basis)))
            raise InputError(
                f'The case "{self.title}" has the basis {self.basis!r}; expected one of {choices}.'
            )
        is_one = isinstance(self.functions, str) or callable(self.functions)
        functions = (self.functions,) if is_one else self.functions
        object.__setattr__(self, "functions", tuple(map(self._name, functions)))

    def _name(self, function: Any) -> str:
        name = function if isinstance(function, str) else recorded_name(function)
        if name is None:
            raise InputError(
                f'The case "{self.title}" is of {function.__module__}.{function.__qualname__}, which is in '
                "no library. Declare its package under the entry point `calcseal.libraries`, and install "
                "it again."
            )
        return name

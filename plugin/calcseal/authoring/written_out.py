"""A formula whose terms are known only at the call. It runs and prints as if it were written out."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from types import CodeType, FunctionType
from typing import Any

from calcseal.authoring.formulas import formula
from calcseal.capture.instrument import compile_instrumented
from calcseal.capture.model.sites import RUNTIME
from calcseal.capture.trace import runtime

_PATH = "<written out>"


def run_lines(name: str, title: str, lines: Sequence[str], values: Mapping[str, Any]) -> Any:
    """Run the body of a function. Its names stand for `values`, and cite the steps that hold them.

    The lines are the library's own text: of a user's, they may hold only names that are identifiers.
    """
    body = "".join(f"    {line}\n" for line in lines)
    function = FunctionType(_compiled(f"def {name}():\n{body}"), {**values, RUNTIME: runtime})
    function.__doc__ = title
    return formula(function)()


@lru_cache(maxsize=1024)
def _compiled(source: str) -> CodeType:
    module = compile_instrumented(_PATH, source.encode())
    return next(constant for constant in module.co_consts if isinstance(constant, CodeType))

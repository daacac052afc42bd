"""Which functions of the loaded libraries make a check, so that a call which never ran is missed."""

import ast
import inspect
import re
import sys
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from pathlib import Path
from types import CodeType, FunctionType, ModuleType

from calcseal.libraries import loaded_modules, recorded_name

_ASSERT = re.compile(rb"\bassert\b")


def checking_functions() -> Mapping[str, set[str]]:
    """By their bare names, each with its spellings in a calc: "check" has "aisc360.check"."""
    return _checking_functions(len(sys.modules))


@lru_cache(maxsize=1)
def _checking_functions(_modules_loaded: int) -> Mapping[str, set[str]]:
    """A formula with an `assert` makes a check, and so does any function that names one which does."""
    functions = {function for module in loaded_modules() for function in _defined_in(module)}
    functions = {function for function in functions if not hasattr(function, "__calcseal_without_asserts__")}
    checking = {function for function in functions if _is_a_formula_that_asserts(function)}
    named = {function: set(_named_in(function)) for function in functions} if checking else {}
    while callers := {function for function in named.keys() - checking if named[function] & checking}:
        checking |= callers
    spellings: dict[str, set[str]] = {}
    for function in checking:
        last_two = (recorded_name(function) or "").split(".")[-2:]
        spellings.setdefault(function.__name__, set()).add(".".join(last_two))
    return spellings


def _defined_in(module: ModuleType) -> Iterator[FunctionType]:
    for value in list(vars(module).values()):
        for member in vars(value).values() if isinstance(value, type) else [value]:
            if type(member) is FunctionType and member.__module__ == module.__name__:
                yield member


def _is_a_formula_that_asserts(function: FunctionType) -> bool:
    code = getattr(inspect.unwrap(function), "__code__", None)
    if code is None or not hasattr(function, "__calcseal_formula__"):
        return False
    return code.co_name in _asserting_in(code.co_filename)


@cache
def _asserting_in(file: str) -> set[str]:
    """The names of the functions that hold an `assert`. The text is read, since -O compiles none."""
    try:
        source = Path(file).read_bytes()
    except OSError:
        return set()
    nodes = ast.walk(ast.parse(source)) if _ASSERT.search(source) else ()
    return {
        node.name
        for node in nodes
        if isinstance(node, ast.FunctionDef) and any(type(inner) is ast.Assert for inner in ast.walk(node))
    }


def _named_in(function: FunctionType) -> Iterator[FunctionType]:
    """The functions that its code names: directly, through a module or a class, or as its own class's."""
    inner = inspect.unwrap(function)
    if type(inner) is not FunctionType:
        return
    names = set(_names(inner.__code__))
    values = [inner.__globals__[name] for name in names & inner.__globals__.keys()]
    values += [inner.__globals__.get(inner.__qualname__.partition(".")[0])]
    owners = [value for value in values if isinstance(value, ModuleType | type)]
    values += [vars(owner)[name] for owner in owners for name in names & vars(owner).keys()]
    yield from (value for value in values if type(value) is FunctionType)


def _names(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names(constant)

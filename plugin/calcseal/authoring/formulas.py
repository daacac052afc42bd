"""`@formula`, whose steps print under its call, and `require`."""

from __future__ import annotations

import functools
import inspect
import sys
import typing
from collections.abc import Callable, Collection, Mapping
from types import CodeType, NoneType, UnionType
from typing import Any, TypedDict, TypeVar, Unpack, cast, overload

from calcseal.authoring.plain_numbers import PlainNumbers, working_of
from calcseal.authorship import is_authored_code
from calcseal.capture.instrument import bare_twin, instrument
from calcseal.capture.judge.refusals import truth_of_condition
from calcseal.capture.model.entries import Entry
from calcseal.capture.model.lifetimes import held
from calcseal.capture.model.source import summary_of
from calcseal.capture.trace import recorder as state
from calcseal.capture.trace.hooks import add_check, stop
from calcseal.capture.trace.recorder import Invitation, Recorder, unrecorded
from calcseal.capture.trace.tally import current_tally
from calcseal.errors import CalcsealError, UnitError
from calcseal.libraries import recorded_name
from calcseal.python314 import filled_in, signature_of
from calcseal.units import Quantity
from calcseal.units.kinds import Dimension, unaliased

__all__ = ["formula", "require", "unrecorded"]

F = TypeVar("F", bound=Callable[..., Any])

MAX_CALL_DEPTH = 8
"""Formulas nested deeper than this run, and are counted, but do not print their steps."""


class _Options(TypedDict, total=False):
    ref: str | None
    symbol: str | None
    units: Mapping[str, Any] | None
    returns: Any
    follow: bool | Collection[Callable[..., Any]]


@overload
def formula(function: F, /) -> F: ...
@overload
def formula(function: Callable[..., Any], /, **options: Unpack[_Options]) -> Callable[..., Any]: ...
@overload
def formula(**options: Unpack[_Options]) -> Callable[[F], F]: ...
def formula(
    function: Any = None,
    /,
    *,
    ref: str | None = None,
    symbol: str | None = None,
    units: Mapping[str, Any] | None = None,
    returns: Any = None,
    follow: bool | Collection[Callable[..., Any]] = False,
) -> Any:
    """Print this function's steps wherever a calc calls it.

    `ref` is its source, and `symbol` the name of the expression that it returns. Arguments annotated with a
    kind of quantity, such as `Length`, are checked.

    For a function written for plain floats, `units` gives the unit of each argument that has one, and
    `returns` that of its result. `follow` prints its helpers too: all of its package, or those listed.
    """
    if function is None:
        return functools.partial(formula, ref=ref, symbol=symbol, units=units, returns=returns, follow=follow)
    if not callable(function):
        raise TypeError(f"@formula takes keywords only: write @formula(ref={function!r}).")
    plain = None if units is None and returns is None else PlainNumbers(function, units or {}, returns)
    return _recorded(function, _Formula(function, ref, symbol, _follower(function, follow)), plain)


def _recorded(function: Any, details: _Formula, plain: PlainNumbers | None = None) -> Callable[..., Any]:
    @functools.wraps(function, updated=() if isinstance(function, type) else functools.WRAPPER_UPDATES)
    def wrapper(*args: Any, **kwargs: Any) -> Any:
        if plain is None:
            details.check_arguments(args, kwargs)
        else:
            args, kwargs, quantities = plain.arguments(args, kwargs)
        recorder = state.current()
        invitation = None if recorder is None else details.invitation(recorder)
        if recorder is None or invitation is None:
            tally = current_tally()
            value = (function if tally is None else details.reporting(tally.is_bare))(*args, **kwargs)
            return value if plain is None else plain.result(value)
        with recorder.working(invitation):
            value = function(*args, **kwargs)
        recorder.course.note_result(value)
        result = invitation.result(value) if plain is None else plain.recorded(invitation, quantities, value)
        recorder.result = result._replace(value=held(result.value), group=invitation.group, function=wrapper)
        return result.value

    vars(wrapper)["__calcseal_formula__"] = True
    return wrapper


def _follower(function: Any, follow: bool | Collection[Callable[..., Any]]) -> Callable[[Any], Any] | None:
    if not follow:
        return None
    package = function.__module__.partition(".")[0]
    followed: dict[Any, Any] = {}

    def follower(helper: Any) -> Any:
        if not (inspect.isfunction(helper) or inspect.ismethod(helper)) or hasattr(
            helper, "__calcseal_formula__"
        ):
            return helper
        if not (helper.__module__.partition(".")[0] == package if follow is True else helper in follow):
            return helper
        if inspect.ismethod(helper):
            return _recorded(helper, _Formula(helper, None, None, follower))
        if helper not in followed:
            followed[helper] = _recorded(helper, _Formula(helper, None, None, follower))
        return followed[helper]

    return follower


class _Formula:
    def __init__(
        self,
        function: Callable[..., Any],
        ref: str | None,
        symbol: str | None,
        follow: Callable[[Any], Any] | None,
    ) -> None:
        self._function = function
        self._follow = follow
        self._accepted: set[tuple[str, object]] = set()
        """The units that each argument is known to take."""
        self._name = function.__name__
        is_class = isinstance(function, type)
        self._symbol = symbol or ("result" if is_class else self._name.lstrip("_") if follow else self._name)
        self._heading = {
            "function": self._name,
            "description": summary_of(function.__doc__),
            "reference": ref,
        }

    @functools.cached_property
    def _library_name(self) -> str | None:
        return recorded_name(self._function)

    @functools.cached_property
    def _code(self) -> CodeType | None:
        return instrument(working_of(self._function))

    @functools.cached_property
    def _bare(self) -> Callable[..., Any] | None:
        return bare_twin(self._function)

    def reporting(self, is_bare: bool) -> Callable[..., Any]:
        """What to call within a design check, which must learn the outcome of each assert."""
        if is_bare and self._bare is not None:
            return self._bare
        if self._code is None and self._library_name is not None:
            fault = f"The source of {self._library_name} is missing or has changed since it was imported"
            raise CalcsealError(f"{fault}, so its checks cannot be read. Start Python again.")
        return self._function

    def invitation(self, recorder: Recorder) -> Invitation | None:
        """None if this call's steps are not to be printed."""
        if self._library_name is not None:
            recorder.functions.add(self._library_name)
        code = self._code
        if code is None or not recorder.is_printing:
            return None
        if recorder.call_depth >= MAX_CALL_DEPTH:
            recorder.calls.skip()
            return None
        group = recorder.open_call(**self._heading)
        if group.head is not None and is_authored_code(code.co_filename):
            group.head.owner = (self._function.__module__ or "").rpartition(".")[2] or "own"
        return Invitation(code, group, self._symbol, follow=self._follow)

    @functools.cached_property
    def _kinds(self) -> list[tuple[int, str, Dimension, bool]]:
        """For each annotated parameter: its position, name and kind, and whether None is allowed."""
        namespace = getattr(inspect.unwrap(self._function), "__globals__", {})
        found = []
        for position, parameter in enumerate(signature_of(self._function).parameters.values()):
            options = _options(parameter.annotation, namespace)
            kinds = [m for o in options for m in getattr(o, "__metadata__", ()) if isinstance(m, Dimension)]
            optional = NoneType in options
            if len(kinds) == 1 == len(options) - optional and parameter.kind is not parameter.VAR_POSITIONAL:
                place = sys.maxsize if parameter.kind is parameter.KEYWORD_ONLY else position
                found.append((place, parameter.name, kinds[0], optional))
        return found

    def check_arguments(self, args: tuple[Any, ...], kwargs: dict[str, Any]) -> None:
        for position, name, kind, optional in self._kinds:
            if position >= len(args) and name not in kwargs:
                continue
            value = args[position] if position < len(args) else kwargs[name]
            unit = value.sensed if type(value) is Quantity else None
            if (name, unit) in self._accepted or (value is None and optional):
                continue
            try:
                kind.check(value)
            except UnitError as error:
                raise type(error)(f"{self._name}(), argument {name}: {error}") from None
            if unit is not None:
                self._accepted.add((name, unit))


def _options(annotation: Any, namespace: dict[str, Any]) -> tuple[Any, ...]:
    if isinstance(annotation, str):
        holder = cast(Any, lambda: None)
        holder.__annotations__ = {"value": annotation}
        try:
            annotation = typing.get_type_hints(holder, namespace, include_extras=True)["value"]
        except (NameError, TypeError, AttributeError):  # a name imported only for type checkers
            return ()
    annotation = unaliased(annotation)
    is_union = typing.get_origin(annotation) in (typing.Union, UnionType)
    return typing.get_args(annotation) if is_union else (annotation,)


def require(condition: Any, message: str | None = None) -> None:
    """A check that stops the calc if it fails, for when the rest would mean nothing.

    As a statement of a calc or a formula it is recorded with both sides; this body serves the other uses.
    """
    holds = truth_of_condition(condition, "require(...)")
    recorder, message = state.active(), filled_in(message)
    if recorder is not None:
        fields = {"label": message, "passed": holds, "required": True}
        add_check(recorder.calls.open(None), Entry("check", fields=fields))
    if not holds:
        stop(recorder, message)


vars(require)["__calcseal_require__"] = require  # a wrapper copies the mark, but is not what it points to

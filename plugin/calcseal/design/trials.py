"""Printing the working of a function at the one value that `solve` or `size` settled on."""

import inspect
from collections.abc import Callable
from typing import Any

from calcseal.capture.instrument import instrument
from calcseal.capture.model.entries import Entry, Result
from calcseal.capture.model.groups import Group
from calcseal.capture.model.source import summary_of
from calcseal.capture.trace.recorder import Invitation, Recorder
from calcseal.python314 import signature_of


def variable_of(function: Callable[..., Any]) -> str:
    """The name of its first parameter."""
    try:
        return next(iter(signature_of(function).parameters), "x")
    except (TypeError, ValueError):
        return "x"


def open_working(recorder: Recorder, name: str, function: Callable[..., Any], chosen: Entry) -> Group:
    summary = summary_of(function.__doc__) if inspect.isfunction(function) else None
    group = recorder.open_call(function=name, description=summary)
    group.items.append(chosen)
    return group


def run_recorded(recorder: Recorder, group: Group, function: Callable[[Any], Any], chosen: Entry) -> Result:
    """Call `function` with its steps going into `group`. A formula's own heading would only repeat ours."""
    invitation = Invitation(instrument(function), group, trial=chosen)
    with recorder.working(invitation):
        value = function(chosen.live)
    return invitation.result(value)

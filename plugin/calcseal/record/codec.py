"""The record as JSON, and its digest. Writing needs no validation, so it does without pydantic's start-up."""

from __future__ import annotations

import hashlib
import json
import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import fields, replace
from functools import cache
from itertools import takewhile
from operator import attrgetter
from typing import TYPE_CHECKING, Any

from calcseal.record.expr import Part
from calcseal.record.formats import least_format
from calcseal.record.package import Package

if TYPE_CHECKING:
    from pydantic import TypeAdapter

_NOT_CONTENT = ("digest", "run", "sensitivity", "baseline", "calcs")
_PATHS = ("id", "file", "path", "sheet", "calc")
_PLAIN = frozenset({str, int, bool})
_NOT_FINITE = {"nan": "NaN", "inf": "Infinity", "-inf": "-Infinity"}

_Layout = tuple[list[str], Callable[[Any], tuple[Any, ...]], set[str]]
"""Of a kind of part: the names of its fields, what reads them all at once, and those that are floats."""
_LAYOUTS: dict[type, _Layout] = {}


@cache
def adapter(kind: Any) -> TypeAdapter[Any]:
    """For reading, and for the schema."""
    from pydantic import TypeAdapter

    return TypeAdapter(kind | None)


def dump(part: Part) -> bytes:
    if not isinstance(part, Package):
        return _json(_data(part))
    # A calc at a time, so that a large schedule is never held twice over.
    head = _json(_data(replace(part, calcs=[])))
    return head.replace(b',"calcs":[]', b',"calcs":[%s]' % b",".join(map(dump, part.calcs)), 1)


def content_digest(package: Package) -> str:
    """SHA-256 over canonical JSON: the package without its calcs, then each calc, a line each.

    Paths count from the folder that all sources share, so it does not matter where pytest was started.
    """
    return _digest(_head(package), _calc_lines(package))


def stamp(package: Package) -> None:
    """Give a finished package the least format that holds it, and its digest."""
    lines = list(_calc_lines(package))
    package.format = least_format(package, [_head(package), *lines])
    package.digest = _digest(_head(package), lines)


def _digest(head: bytes, lines: Iterable[bytes]) -> str:
    digest = hashlib.sha256(head)
    for line in lines:
        digest.update(line)
    return digest.hexdigest()


def _head(package: Package) -> bytes:
    head = _data(replace(package, calcs=[], sensitivity=None, baseline=None), _shared_folder(package))
    return _canonical({key: head[key] for key in head if key not in _NOT_CONTENT})


def _calc_lines(package: Package) -> Iterator[bytes]:
    folder = _shared_folder(package)
    return (_canonical(_data(calc, folder)) for calc in package.calcs)


def _shared_folder(package: Package) -> str:
    folders = zip(*(source.path.split("/")[:-1] for source in package.sources), strict=False)
    return "".join(f"{names[0]}/" for names in takewhile(lambda names: len(set(names)) == 1, folders))


def _json(data: Any) -> bytes:
    return json.dumps(data, ensure_ascii=False, check_circular=False, separators=(",", ":")).encode()


def _canonical(data: Any) -> bytes:
    return json.dumps(data, sort_keys=True, check_circular=False, separators=(",", ":")).encode() + b"\n"


def _data(value: Any, folder: str = "") -> Any:
    """As lists and dictionaries, without the fields that are None, and with `folder` taken off paths."""
    kind: type = type(value)
    layout = _LAYOUTS.get(kind)
    if layout is None:
        if isinstance(value, float):
            return value if math.isfinite(value) else _NOT_FINITE[str(float(value))]
        if isinstance(value, list):
            return [_data(item, folder) for item in value]
        if not isinstance(value, Part):
            return value
        layout = _LAYOUTS[kind] = _layout(kind)
    names, values_of, floats = layout
    data = {}
    for name, item in zip(names, values_of(value), strict=False):
        if item is None:
            continue
        # A whole number must be written as it will be read back, or the digest would change.
        if name in floats:
            item = float(item)
        elif name == "magnitude" and type(item) is list:
            item = [*map(float, item)]
        data[name] = item if type(item) in _PLAIN else _data(item, folder)
    if folder:
        data.update((name, data[name].removeprefix(folder)) for name in _PATHS if name in data)
    return data


def _layout(kind: type) -> _Layout:
    names = [field.name for field in fields(kind)]
    floats = {field.name for field in fields(kind) if field.type in ("float", "float | None")}
    return names, attrgetter(*names, names[0]), floats  # with one name alone, it would give no tuple

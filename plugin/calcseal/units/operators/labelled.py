"""pandas' Series and DataFrames in arithmetic with quantities. pandas itself is never imported."""

import sys
from typing import Any

import numpy as np

from calcseal.errors import UnitError
from calcseal.units.model.definitions import u
from calcseal.units.model.pint_private import fill, terms_of

PRIORITY = 5000
"""Our `__pandas_priority__`. It is above a DataFrame's, so pandas leaves `series * quantity` to us."""


def is_labelled(value: Any) -> bool:
    """Whether it is a Series or a DataFrame."""
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(value, pandas.Series | pandas.DataFrame)


def cells_of(value: Any) -> np.ndarray:
    """The cells of a Series or a DataFrame: floats if all are plain numbers, else objects. A blank is NaN."""
    if isinstance(value.dtypes, np.dtype) and value.dtypes.kind in "biufc":
        return np.array(value)
    return np.where(np.asarray(value.isna()), np.nan, value.to_numpy(dtype=object))


def scalars(quantity: Any) -> np.ndarray:
    """An array of objects that holds each element as a quantity."""
    numbers, terms = np.asarray(quantity.magnitude), terms_of(quantity)
    each = (fill(object.__new__(u.Quantity), number, terms) for number in numbers.ravel().tolist())
    return np.fromiter(each, dtype=object, count=numbers.size).reshape(numbers.shape)


def relabelled(result: Any, *operands: Any) -> Any:
    """The result of an operation on each element, with the labels of its pandas operand, if it had one."""
    labelled = [value for value in operands if is_labelled(value)]
    if not labelled or result is NotImplemented:
        return result
    if isinstance(result, tuple):
        return tuple(relabelled(part, *labelled) for part in result)
    like = labelled[0]
    for other in labelled[1:]:
        if other.ndim != like.ndim or not all(
            a.equals(b) for a, b in zip(like.axes, other.axes, strict=True)
        ):
            raise UnitError("The two pandas objects have different labels; match them with a.align(b).")
    if np.shape(result) != like.shape:
        return result
    if isinstance(result, u.Quantity):
        numbers = result.magnitude
        result = np.where(np.isnan(numbers), np.nan, scalars(result)) if terms_of(result) else numbers
    if like.ndim == 1:
        return type(like)(result, index=like.index, name=like.name)
    return type(like)(result, index=like.index, columns=like.columns)

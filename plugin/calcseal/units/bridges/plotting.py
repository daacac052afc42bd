"""Quantities on matplotlib's axes. The first one on an axis sets its unit and its label."""

import sys
from typing import Any

import numpy as np

from calcseal.units.display import readable
from calcseal.units.model.definitions import u
from calcseal.units.model.measure import PLAIN
from calcseal.units.operators.operands import make, operand


def tell_matplotlib() -> None:
    """Give matplotlib a converter for quantities, if it is loaded and has none yet."""
    units = sys.modules.get("matplotlib.units")
    if units is not None and u.Quantity not in units.registry:
        units.registry[u.Quantity] = _Converter()


class _Converter:
    """Quantities for matplotlib, with the methods of its `ConversionInterface`."""

    def default_units(self, value: Any, axis: Any) -> Any:
        found = operand(value)
        return None if found is None else readable(make(*found)).units

    def axisinfo(self, unit: Any, axis: Any) -> Any:
        return sys.modules["matplotlib.units"].AxisInfo(label=None if unit is None else str(u.Unit(unit)))

    def convert(self, value: Any, unit: Any, axis: Any) -> Any:
        """The numbers to plot. A plain number is taken to be in the axis's unit."""
        if isinstance(value, list | tuple) or (
            isinstance(value, np.ndarray) and value.dtype == object and value.ndim
        ):
            return np.array([self.convert(item, unit, axis) for item in value])
        found = operand(value)
        if found is None:
            return value
        return found[0] if found[1] is PLAIN or unit is None else make(*found).m_as(unit)

"""Quantities: pint's, in a registry of our own, with stricter reading and arithmetic.

The files here are `Quantity`, `Unit` and the registry, and what is built on them. The folders are what they
are built from. Each uses only those before it: `model`, `reading`, `writing`, `operators`, `bridges`.
A folder cannot import the two classes, so it reaches them as pint does: `u.Quantity` and `u.Unit`.
"""

from calcseal.units.quantity import Quantity, q
from calcseal.units.registry import u
from calcseal.units.unit import Unit

__all__ = ["Quantity", "Unit", "q", "u"]

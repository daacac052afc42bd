"""ASCE 7-22: loads on buildings, and their combinations."""

from calcseal.library._internal.combining import Combination, Envelope
from calcseal.library.asce7.combinations import allowable, strength

__all__ = ["Combination", "Envelope", "allowable", "strength"]

"""EN 1990:2002: the basis of structural design."""

from calcseal.library._internal.combining import Combination, Envelope
from calcseal.library.en1990.combinations import characteristic, frequent, quasi_permanent, ultimate

__all__ = ["Combination", "Envelope", "characteristic", "frequent", "quasi_permanent", "ultimate"]

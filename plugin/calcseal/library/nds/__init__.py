"""NDS 2018, allowable stress design of wood."""

from calcseal.library.nds.columns import (
    Compression,
    adjusted_modulus,
    column_stability_factor,
    compression,
    round_compression,
)

__all__ = ["Compression", "adjusted_modulus", "column_stability_factor", "compression", "round_compression"]

"""Words of the trades that look like units and are more: gauge pressures, standard volumes, designations."""

import re

from calcseal.units.model.errors import UnknownUnitError

_PRESSURE = r"(?:m?bar|[kMh]?Pa|psi|ksi|atm|kgf?/cm\^?2)"
_GAUGE = re.compile(rf"(?i)({_PRESSURE})[ _-]?(?:g|ga|gauge|gage|ü|[(\[](?:g|gauge|gage|ü)[)\]])")
_ABSOLUTE = re.compile(rf"(?i)({_PRESSURE})[ _-]?(?:a|abs|absolute|[(\[](?:a|abs)[)\]])|(psi)d")
_STANDARD_VOLUME = re.compile(r"(?:[NS]m\^?3|N[lL]|(?i:m{0,2}scf[mhd]?|sl[p]?m|sccm))(?![^\W_])")
_DESIGNATIONS = {"M": "a bar size", "L": "a grade of steel", "d": "a nail size"}


def without_qualifier(unit: str) -> str:
    """An absolute pressure is a pressure. What depends on a state that the text does not give is refused."""
    if gauge := _GAUGE.fullmatch(unit):
        raise UnknownUnitError(
            f'"{unit}" is a gauge pressure, and a unit cannot say where its zero is. Write {gauge[1]}, and '
            'say "gauge" in the description; where a formula needs the absolute pressure, add 1 * u.atm.'
        )
    if standard := _STANDARD_VOLUME.match(unit):
        raise UnknownUnitError(
            f'"{standard[0]}" measures gas at a standard temperature and pressure, which differ between '
            "trades. Write m^3, L or ft^3, and scale to the working state in the calc."
        )
    absolute = _ABSOLUTE.fullmatch(unit)
    return absolute[1] or absolute[2] if absolute else unit


def designation(text: str) -> str | None:
    """What else a text such as "10M" or "316L" may be, though it reads as a quantity."""
    match = re.fullmatch(r"[0-9]+([A-Za-z])", text.strip())
    return _DESIGNATIONS.get(match[1]) if match else None

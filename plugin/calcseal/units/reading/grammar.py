"""Reading a unit, such as "kN-m", "N/mm²" or "W/(m·K)". Nothing is evaluated, and the work is bounded."""

import re
import unicodedata
from functools import lru_cache

from pint.util import UnitsContainer

from calcseal.errors import UnitError
from calcseal.units.model.measure import WIDTH, container, measure
from calcseal.units.reading.vocabulary import find_word, read_word, without_qualifier

MAX_LENGTH = 200
"""The most characters that the text of a unit or a quantity may have."""
MAX_BRACKETS = 8

_SUPERSCRIPTS = re.compile("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_VULGAR_FRACTION = re.compile("[¼-¾⅐-⅞]")
_LOOKALIKES = str.maketrans(
    {
        **dict.fromkeys("−–‐‑‒", "-"),
        **dict.fromkeys("′’‘´`", "'"),
        **dict.fromkeys("″”“", '"'),
        **dict.fromkeys("⋅∙•", "·"),
        **dict.fromkeys("º˚", "°"),
        **dict.fromkeys("⁄∕", "/"),
        "∆": "Δ",
        **dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff"),
    }
)
_PHRASES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in [
        (r"(?i)(?:°|(?<![a-z])deg(?:rees?)?\.?) ?(c|f)(?:elsius|ahrenheit)?(?![a-z])", r"deg\1"),
        (r"(?i)(?:Δ ?|\bdelta[ _])(deg[cf])", r"delta_\1"),
        (r"(?i)\b(short|long|metric)[ -]tons?\b", r"\1_ton"),
        (r"(?i)\b(pound|kilogram|(?:short|long|metric)_ton)s?[ -]force\b", r"\1_force"),
        (r"(?i)\b(?:sq\.? |sq\.|square )([a-z]+)\.?", r"\1^2"),
        (r"(?i)\b(?:cu\.? |cu\.|cubic )([a-z]+)\.?", r"\1^3"),
        (r"(?i)\b(in|ft|lbs?|yd|deg|kips?|sec)\.(?![a-z])", r"\1"),
        (r"(?i) ?\bper ", "/"),
        (r"(?i)^(?:r|revs?|U|tr) ?/ ?min$", "rpm"),
        (r"^mPa[ ·*.-]?s$", "millipascal*s"),
        (r"^Pas$", "Pa*s"),
        (r"(?i)\b(mm|cm|m|in) ?(H\^?2O|w\.?[cg]\b\.?)", r"\1H2O"),
        (r"(?<=[WJ]/)((?:m|kg)(?:\^?[23])?)(K|degC)$", r"(\1*\2)"),  # W/mK is never per millikelvin
        (r"(?<=[WJ]/)\(((?:m|kg)(?:\^?[23])?)(K|degC)\)$", r"(\1*\2)"),
        (r"^m(\^?2)?K(?=/W$)", r"m\1*K"),
        (r"\b([kKMG]) (?=(?:Pa|N|Nm)\b)", r"\1"),
    ]
]
_WORD = re.compile(r"""°?[^\W\d]+|[°%‰#'"]""")
_WORD_WITH_DIGITS = re.compile(r"[^\W\d]\w*")
_DECIMAL = r"[-+]?[0-9]+(?:\.[0-9]+)?(?:e-[0-9]+)?"
_POWER = re.compile(
    rf" ?(?:\^|\*\*) ?(?:(?P<plain>{_DECIMAL})|[({{](?P<top>{_DECIMAL})(?:/(?P<bottom>[1-9][0-9]*))?[)}}])"
    r"|(?P<attached>-?[1-9])(?![0-9.,])"
)
_JOINT = re.compile(r" ?([*·×/]) ?| ?(-) ?|(\.)(?=\D)|( )")
_PINTS_SYMBOLS = {"grad": "gon", "Grad": "gigaradian", "Tm": "terameter", "slpm": "standard_liter_per_minute"}

_Powers = dict[str, float]


def normalise(text: str) -> str:
    """Give one spelling to each dash, quote, space, superscript and fraction that people type."""
    if len(text) > MAX_LENGTH:
        raise UnitError(f'"{text[:30]}…" is too long for a quantity (over {MAX_LENGTH} characters).')
    if not text.isascii():
        text = _SUPERSCRIPTS.sub(r"^\g<0>", text.translate(_LOOKALIKES))
        text = unicodedata.normalize("NFKC", _VULGAR_FRACTION.sub(r" \g<0>", text)).translate(_LOOKALIKES)
    return " ".join(text.replace("''", '"').split())


@lru_cache(maxsize=4096)
def read_unit(text: str) -> UnitsContainer:
    """The unit that `text` spells. An empty text is the unit of a plain number."""
    spelled = without_qualifier(normalise(text))
    for pattern, replacement in _PHRASES:
        spelled = pattern.sub(replacement, spelled)
    powers = _Reader(spelled, text).whole() if spelled else {}
    if "kelvin" in powers and powers.keys() & {"foot", "inch"}:
        raise UnitError(f'In "{text}", K is a kelvin; write k or kip for kips, or delta_degC.')
    if re.search(r"(?i)\btonf", spelled) and powers.keys() & {"foot", "inch"}:
        raise UnitError(f'In "{text}", the ton is in doubt; write short_ton_force, long_ton_force or tf.')
    units = container(powers)
    measure(units)  # refuses powers that no float can hold
    return units


def read_recorded(text: str) -> UnitsContainer:
    """Read a unit as a record spells it, which is pint's way. A few symbols mean otherwise when typed."""
    units = read_unit(re.sub(r"\w+", lambda word: _PINTS_SYMBOLS.get(word[0], word[0]), text))
    return units.rename("oil_barrel", "barrel") if re.search(r"\bbbl\b", text) else units


class _Reader:
    """Reads one unit by recursive descent.

    A product is factors with joints such as * or / between them. A factor is "1", a word or a product in
    brackets, and the last two may have a power.
    """

    def __init__(self, text: str, typed: str) -> None:
        self.text = text
        self.typed = typed
        self.at = 0

    def whole(self) -> _Powers:
        powers = self.product(depth=0)
        if self.at < len(self.text):
            raise self.unreadable()
        return powers

    def product(self, depth: int) -> _Powers:
        powers = {} if self.text.startswith("/", self.at) else self.factor(depth)
        divided = False
        while not self.text.startswith((")", " )"), self.at) and (match := self.take(_JOINT)):
            joint = match[match.lastindex or 0]
            factor = self.factor(depth)
            if divided and joint != "/":
                raise UnitError(f'"{self.typed}" can be read in two ways; use brackets, as in "W/(m·K)".')
            if joint in " -." and _same_dimension(powers, factor):
                raise self.unreadable()  # "m m" and "ft-in" are no areas
            divided = joint == "/"
            if divided and _is_per_width(powers, factor):
                factor = {name + WIDTH: 1 for name in factor}
            for name, power in factor.items():
                powers[name] = powers.get(name, 0) + (-power if divided else power)
        return powers

    def factor(self, depth: int) -> _Powers:
        if self.text.startswith(("1/", "1 /"), self.at):
            self.at += 1
            return {}
        if depth < MAX_BRACKETS and self.skip("( ", "("):
            powers = self.product(depth + 1)
            if not self.skip(")", " )"):
                raise self.unreadable()
            power = self.power()
            return {name: inner * power for name, inner in powers.items()}
        word = self.word()
        powers = dict(read_word(word))
        power = 1 if word in "'\"" else self.power()  # 12.5'-6 is not per foot to the sixth
        if len(powers) > 1 and power != 1:
            return self.power_of_compound(word, powers, power)
        return {name: inner * power for name, inner in powers.items()}

    def power_of_compound(self, word: str, powers: _Powers, power: float) -> _Powers:
        """Raise a word that is two units to a power. In "kNm²" the square belongs to the metre alone."""
        force, length = powers
        if powers[length] < 0:
            return {force: power, length: powers[length] * power}
        if not word.lower().endswith(("m", "ft", "in")):
            raise self.unreadable()
        return {force: 1, length: power}

    def word(self) -> str:
        longest = _WORD_WITH_DIGITS.match(self.text, self.at)
        if longest and find_word(longest[0]) is not None:  # "g_0", "mH2O"
            self.at = longest.end()
            return longest[0]
        match = self.take(_WORD)
        if match is None:
            raise self.unreadable()
        return match[0]

    def power(self) -> float:
        match = self.take(_POWER)
        if match is None:
            return 1
        return float(match["plain"] or match["attached"] or match["top"]) / float(match["bottom"] or 1)

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        match = pattern.match(self.text, self.at)
        if match:
            self.at = match.end()
        return match

    def skip(self, *choices: str) -> bool:
        for choice in choices:
            if self.text.startswith(choice, self.at):
                self.at += len(choice)
                return True
        return False

    def unreadable(self) -> UnitError:
        return UnitError(f'"{self.typed}" is not a unit; write one such as "kN", "kN*m" or "N/mm^2".')


def _is_per_width(above: _Powers, below: _Powers) -> bool:
    """Whether the divisor is a width, as it is in kN·m/m and mm²/m but not in mm/m."""
    if below not in ({"meter": 1}, {"foot": 1}):
        return False
    length, mass, time, *others = measure(container(above)).dimension
    is_moment = (length, mass, time) in ((2, 1, -2), (3, 1, -2)) and len(above) == 2
    is_section = length > 1 and not (mass or time) and all(power > 1 for power in above.values())
    return bool(is_moment or is_section) and not any(others)


def _same_dimension(left: _Powers, right: _Powers) -> bool:
    return measure(container(left)).dimension == measure(container(right)).dimension

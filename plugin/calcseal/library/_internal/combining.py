"""What the codes' load combinations share: finding the greatest and the least, and printing them."""

import keyword
import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product
from numbers import Real
from typing import Any, NamedTuple

import numpy as np

from calcseal import InputError, Quantity, UnitError, open_point, table
from calcseal.library._internal.meanings import FACTORED_LOAD, REVERSING, Meaning
from calcseal.library.guards import finite, single
from calcseal.toolkit import provisional_point, run_lines

_RESULTS = ("greatest", "least", "absolute", "max", "min", "abs")
_MAX_COMBINATIONS = 100_000


class Factor(NamedTuple):
    value: float
    symbol: str | None = None
    """In the working. Without one, the number stands there."""
    origin: str | None = None
    """The comment of the line that defines the symbol, unless it is an argument of the caller."""


class Term(NamedTuple):
    load: str
    factors: tuple[Factor, ...]
    sign: int = 1

    @property
    def factor(self) -> float:
        return round(self.sign * math.prod(factor.value for factor in self.factors), 12)


Choice = Sequence[Term | None]
"""Of these one acts. None stands for a load that does not act."""


class Rule(NamedTuple):
    """One combination of a code. No load stands in two of its choices."""

    name: str
    reference: str
    choices: Sequence[Choice]
    leading: str | None = None
    """The load that the combination is there for."""


@dataclass(frozen=True)
class Combination:
    name: str
    """As the code numbers it, such as "3a" or "6.10, Q leads"."""
    expression: str
    factors: dict[str, float]
    """By the name of each load that acts. The second case of `W` is `W_2`."""
    value: Any
    _meaning: Meaning = field(default=FACTORED_LOAD, repr=False, compare=False)

    def __calcseal_meanings__(self, attribute: str | None) -> Iterator[Meaning]:
        yield self._meaning

    def __calcseal_name__(self) -> str:
        return f"{self.name}: {self.expression}"


@dataclass
class Envelope:
    _extremes: tuple[Any, ...] = field(repr=False)
    greatest_by: Combination
    least_by: Combination
    _rules: Sequence[Rule] = field(repr=False)
    _loads: "Loads" = field(repr=False)
    _is_least_seen: bool = field(default=False, repr=False, compare=False)
    _withdrawals: list[Callable[[], None]] = field(default_factory=list, repr=False, compare=False)
    """The points that stand until `least` or `absolute` is used."""

    def __calcseal_meanings__(self, attribute: str | None) -> Iterator[Meaning]:
        yield self._loads.meaning
        greatest, least, _ = self._extremes
        if attribute == "absolute" and min(greatest, -least) > 0 * least:
            yield REVERSING

    @property
    def greatest(self) -> Any:
        greatest, least, _ = self._extremes
        if least < greatest <= 0 * greatest and not self._is_least_seen:
            open_point(
                "No combination is positive, so `greatest` is the smallest in size. Check `absolute` or "
                "`-least`, and do so first if you need `greatest` too.",
                kind="envelope",
            )
        elif least < greatest < -least and not self._is_least_seen:
            text = (
                "The sign reverses, and `least` is larger in size than `greatest`. Check `-least` too, "
                "against the resistance in that direction."
            )
            self._withdrawals.append(provisional_point(text, "envelope"))
        return greatest

    def _see_least(self) -> None:
        self._is_least_seen = True
        while self._withdrawals:
            self._withdrawals.pop()()

    @property
    def least(self) -> Any:
        self._see_least()
        return self._extremes[1]

    @property
    def absolute(self) -> Any:
        """The larger of the two, without its sign."""
        self._see_least()
        return self._extremes[2]

    @cached_property
    def combinations(self) -> list[Combination]:
        """Every distinct one, those in which a variable load does not act too."""
        if sum(math.prod(map(len, rule.choices)) for rule in self._rules) > _MAX_COMBINATIONS:
            raise InputError(
                f"These loads have more than {_MAX_COMBINATIONS:,} combinations, too many to list. Sum the "
                "loads that act together, or use `greatest` and `least`."
            )
        every = (_Pick.of(rule, terms) for rule in self._rules for terms in product(*rule.choices))
        return [self._loads.combination(pick) for pick in _distinct(every)]


class _Pick(NamedTuple):
    rule: Rule
    terms: tuple[Term, ...]

    @classmethod
    def of(cls, rule: Rule, terms: Iterable[Term | None]) -> "_Pick":
        return cls(rule, tuple(term for term in terms if term is not None and term.factor))

    @property
    def key(self) -> frozenset[tuple[str, float]]:
        return frozenset((term.load, term.factor) for term in self.terms)

    @property
    def has_leading_load(self) -> bool:
        return self.rule.leading is None or any(term.load == self.rule.leading for term in self.terms)


class Loads:
    """The loads of one call. A list is of cases that never act together, such as directions of wind."""

    def __init__(self, loads: Mapping[str, Any], permanent: Iterable[str]) -> None:
        self.given = {name: value for name, value in loads.items() if value is not None}
        self.meaning = FACTORED_LOAD
        """What their combinations are."""
        self._values: dict[str, Any] = {}
        self._cases: dict[str, list[str]] = {}
        self._sources: dict[str, str] = {}
        for name in permanent:
            if isinstance(loads[name], list | tuple):
                raise InputError(f"{name} is a list, but a permanent load has one value. Give their sum.")
            single(**{name: loads[name]})
            finite(**{name: loads[name]})
        for name, value in self.given.items():
            self._take(name, value)
        self._numbers, self._unit = _in_one_unit(self._values)

    def _take(self, name: str, value: Any) -> None:
        if not name.isidentifier() or keyword.iskeyword(name) or name.startswith("_") or name in _RESULTS:
            raise InputError(f"{name!r} cannot be the name of a load. Use a symbol, such as Q_roof.")
        if not isinstance(value, list | tuple) and not np.ndim(getattr(value, "magnitude", value)):
            self._cases[name], self._values[name] = [name], value
            return
        if not len(value):
            raise InputError(f"{name} is an empty list. Give at least one case, or leave {name} out.")
        self._cases[name] = [f"{name}_{number}" for number in range(1, len(value) + 1)]
        for index, case in enumerate(self._cases[name]):
            if case in self.given:
                raise InputError(f"{case} is both a load and a case of {name}. Rename the load.")
            self._values[case] = value[index]
            self._sources[case] = f"{name}[{index}]"

    def cases(self, name: str) -> list[str]:
        return self._cases.get(name, [])

    def number(self, case: str) -> float:
        return self._numbers[case]

    def terms(self, name: str, *factors: Factor | float, sign: int = 1) -> list[Term]:
        """One for each case of the load; none if it was not given."""
        return [term(case, *factors, sign=sign) for case in self.cases(name)]

    def total(self, terms: Iterable[Term | None]) -> float:
        return math.fsum(term.factor * self._numbers[term.load] for term in terms if term is not None)

    def combination(self, pick: _Pick) -> Combination:
        return Combination(
            pick.rule.name,
            _sum(pick.terms, map(_as_text, pick.terms), "−"),
            {term.load: term.factor for term in pick.terms},
            self.with_unit(self.total(pick.terms)),
            self.meaning,
        )

    def with_unit(self, value: Any) -> Any:
        return value if self._unit is None or isinstance(value, Quantity) else Quantity(value, self._unit)

    def source_of(self, case: str) -> str:
        return self._sources.get(case, case)

    def definitions(self, terms: Iterable[Term]) -> Iterator[str]:
        for load, factors, _ in terms:
            yield from (f"{f.symbol} = {f.value!r}  # {f.origin}" for f in factors if f.origin)
            if load in self._sources:
                yield f"{load} = {self._sources[load]}  # Case {load.rpartition('_')[2]} in the list"


def term(load: str, *factors: Factor | float, sign: int = 1) -> Term:
    return Term(load, tuple(f if isinstance(f, Factor) else Factor(f) for f in factors), sign)


def envelope(
    rules: Sequence[Rule], loads: Loads, caption: str, meaning: Meaning, /, **factors: Any
) -> Envelope:
    """Print the table, and work out its two extremes. `factors` are the caller's arguments, by symbol."""
    loads.meaning = meaning
    picks = [_Pick.of(rule, _chosen(rule, loads, sign)) for rule in rules for sign in (1, -1)]
    # Of equal values, the one that the code means is named: that whose leading load acts.
    ranked = sorted(picks, key=lambda pick: not pick.has_leading_load)
    top = max(ranked, key=lambda pick: loads.total(pick.terms))
    bottom = min(ranked, key=lambda pick: loads.total(pick.terms))
    shown = _distinct(p for p in ranked if p.has_leading_load or p in (top, bottom))
    _print_table(sorted(shown, key=picks.index), top, bottom, loads, caption)

    lines = [
        *dict.fromkeys(loads.definitions(top.terms + bottom.terms)),
        _equation("greatest", top),
        _equation("least", bottom),
        *_comparison("greatest", top, rules, loads, 1),
        *_comparison("least", bottom, rules, loads, -1),
        "absolute = max(abs(greatest), abs(least))  # Larger, without its sign",
        "return greatest, least, absolute",
    ]
    results = run_lines("extremes", "The greatest and the least.", lines, {**loads.given, **factors})
    extremes = tuple(map(loads.with_unit, results))
    return Envelope(extremes, loads.combination(top), loads.combination(bottom), rules, loads)


def _chosen(rule: Rule, loads: Loads, sign: int) -> list[Term | None]:
    """The choices are independent, so the extreme of the sum is the sum of their extremes."""
    return [max(choice, key=lambda term: sign * loads.total([term])) for choice in rule.choices]


def _distinct(picks: Iterable[_Pick]) -> list[_Pick]:
    first: dict[Any, _Pick] = {}
    for pick in sorted(picks, key=lambda pick: not pick.has_leading_load):
        first.setdefault(pick.key, pick)
    return list(first.values())


def _print_table(picks: Sequence[_Pick], top: _Pick, bottom: _Pick, loads: Loads, caption: str) -> None:
    reverses = loads.total(bottom.terms) < 0 < loads.total(top.terms)
    cases = [case for name in loads.given for case in loads.cases(name)]
    rows = [("Unfactored", as_word(case), loads.with_unit(loads.number(case)), "") for case in cases]
    for pick in picks:
        row = loads.combination(pick)
        words = [word for word, end in (("greatest", top), ("least", bottom)) if pick.key == end.key]
        words += ["the sign reverses"] * (reverses and pick.key == bottom.key)
        rows.append((row.name, row.expression, row.value, ", ".join(words).capitalize()))
    note = "A variable load acts only where it adds to the effect."
    table(rows, f"{caption}. {note}", columns=["Combination", "Loads", "Value", "Governs"])


def _equation(name: str, pick: _Pick) -> str:
    products = (
        " * ".join([*(f.symbol or repr(f.value) for f in term.factors if f != Factor(1)), term.load])
        for term in pick.terms
    )
    title = pick.rule.name if " " in pick.rule.name else f"Combination {pick.rule.name}"
    return f"{name} = {_sum(pick.terms, products, '-')}  # {title} [{pick.rule.reference}] [case]"


def _comparison(name: str, best: _Pick, rules: Sequence[Rule], loads: Loads, sign: int) -> Iterator[str]:
    """A test against each combination that could overtake `best` if a load grew or shrank.

    From it, a study of sensitivity knows where the equation of `best` stops governing.
    """

    def effects(pick: _Pick) -> dict[str, float]:
        return {term.load: sign * loads.total([term]) for term in pick.terms}

    def covers(one: dict[str, float], other: dict[str, float]) -> bool:
        return all(one.get(load, 0) >= other.get(load, 0) for load in one | other)

    rivals = [best]
    for rule in rules:
        chosen = _chosen(rule, loads, sign)
        for place, choice in enumerate(rule.choices):
            for pick in (_Pick.of(rule, [*chosen[:place], other, *chosen[place + 1 :]]) for other in choice):
                if not any(covers(effects(rival), effects(pick)) for rival in rivals):
                    rivals = [r for r in rivals if not covers(effects(pick), effects(r))] + [pick]
    sums = [
        " + ".join(f"{term.factor!r} * {loads.source_of(term.load)}" for term in rival.terms)
        for rival in rivals
        if not math.isclose(loads.total(rival.terms), loads.total(best.terms))
    ]
    if sums:
        extreme, order = ("max", ">=") if sign > 0 else ("min", "<=")
        nearest = f"{extreme}({', '.join(sums)})" if sums[1:] else f"({sums[0]})"
        yield f"if {name} - {nearest} {order} 0:"
        yield "    pass"


def _as_text(term: Term) -> str:
    numbers = " × ".join(f"{factor.value:.10g}" for factor in term.factors if factor.value != 1)
    return f"{numbers} {as_word(term.load)}".strip()


def as_word(symbol: str) -> str:
    """For plain text, which has no subscripts."""
    return symbol.replace("_", "")


def _sum(terms: Sequence[Term], texts: Iterable[str], minus: str) -> str:
    signed = (f"{'+' if term.sign > 0 else minus} {text}" for term, text in zip(terms, texts, strict=True))
    return " ".join(signed).removeprefix("+ ")


def _in_one_unit(values: Mapping[str, Any]) -> tuple[dict[str, float], Any]:
    """The loads as numbers in the unit of the first that has one. A plain 0 goes with any unit."""
    for name, value in values.items():
        if not isinstance(value, Quantity | Real) or isinstance(value, bool):
            raise InputError(f"{name} is {value!r}; expected a load or its effect, such as 12 * u.kN.")
        single(**{name: value})
        finite(**{name: value})
    first = next((name for name, value in values.items() if isinstance(value, Quantity)), None)
    if first is None:
        return {name: float(value) for name, value in values.items()}, None
    unit = values[first].units
    numbers = {}
    for name, value in values.items():
        if not isinstance(value, Quantity) and value == 0:
            numbers[name] = 0.0
        elif Quantity(value).dimensionality == unit.dimensionality:
            numbers[name] = float(Quantity(value).m_as(unit))
        else:
            raise UnitError(
                f"{name} is {value}, but {first} is {values[first]}. Loads that are combined must be of one "
                "kind: all forces, all moments, all line loads or all pressures."
            )
    return numbers, unit

"""What the member checks of both steel codes share: reading a row of forces, and the result."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field
from math import isfinite
from typing import Any, NamedTuple

from calcseal import Force, InputError, Moment, Quantity, open_point, unrecorded
from calcseal.library.guards import finite, one_of, single
from calcseal.toolkit import is_outranked

SLIGHT = 0.05
"""Of a resistance. A force below it raises no doubt about a net section or a reversed sign."""


@dataclass(frozen=True)
class Utilization:
    __calcseal_utilization__ = "U"  # an open point, if it is above 1 and no check reads it

    U: float
    """The greatest of `ratios`, which must not exceed 1."""
    governing: str
    """The name of its limit state."""
    ratios: Mapping[str, float]
    """Of each limit state that applies, by name."""


class Greatest(NamedTuple):
    N: Force
    M_major: Moment
    M_minor: Moment


@dataclass
class Stations:
    """The greatest compression and moments met so far along one member, under each load combination."""

    _greatest: dict[Hashable, Greatest | None] = field(default_factory=dict)
    _signs: set[bool] = field(default_factory=set)
    """Of the major-axis moments that were not slight: whether positive."""

    def before(self, combination: Hashable, no_force: Force, no_moment: Moment) -> Greatest:
        if not isinstance(combination, Hashable):
            raise InputError(f"combination is {combination!r}; give its name or number.")
        return self._greatest.get(combination) or Greatest(no_force, no_moment, no_moment)

    def keep(self, combination: Hashable, N: Force, M_major: Moment, M_minor: Moment) -> None:
        self._greatest[combination] = Greatest(N, M_major, M_minor)

    def undo(self, combination: Hashable) -> Callable[[], None]:
        """A function that forgets the next row."""
        greatest = self._greatest.get(combination) if isinstance(combination, Hashable) else None
        return lambda: self._greatest.update({combination: greatest})

    def doubt_unnamed(self, ratio: Callable[..., float], N: Force, M_major: Moment, M_minor: Moment) -> None:
        """Rows that pass one by one may be places along a member that fails under their greatest forces.

        `ratio` gives the utilization of the member under three such forces.
        """
        row = Greatest(N if N.magnitude > 0 else 0 * N, abs(M_major), abs(M_minor))
        earlier = self._greatest.get(None) or row
        greatest = self._greatest[None] = Greatest(*map(max, earlier, row))
        if greatest in (earlier, row):
            return
        with unrecorded():
            U = ratio(*greatest)
            if not U > 1 >= max(ratio(*earlier), ratio(*row)):
                return
        open_point(
            "These rows pass one by one, but the member fails under their greatest compression and moments "
            "together, as it must be checked if they are places along it. Give each row's load combination, "
            "as in `combination=row.case`.",
            kind="stations",
        )

    def doubt_reversal(self, section: str, M_major: Moment, resistance: Moment, length: str) -> None:
        """For a member with no length for lateral buckling. A slab or a deck holds only one flange."""
        if abs(M_major) > SLIGHT * resistance:
            self._signs.add(M_major.magnitude > 0)
            if len(self._signs) > 1:
                open_point(
                    f"{section} has moments of both signs, so each flange is in compression somewhere, but "
                    f"`{length}` is zero. Unless both flanges are held throughout, check the moments that "
                    f"compress the free one on a second member, whose `{length}` is the length between its "
                    "restraints.",
                    kind="flange",
                )


def outranked(
    utilization: Callable[..., Utilization], member: Any, combination: Hashable, **forces: Any
) -> Utilization | None:
    """The result of a row that passes and does not govern its loop, so that its working is not needed.

    Recording the working takes twenty times as long as doing it.
    """
    if not is_outranked(0):
        return None
    undo = member.stations.undo(combination)
    with unrecorded():
        result = utilization(member, combination=combination, **forces)
    if result.U <= 1 and is_outranked(float(result.U)):
        return result
    undo()
    return None


def check_forces(compression: str | None, **forces: Quantity) -> None:
    """The axial force comes first."""
    if not all(
        type(force.magnitude) in (int, float) and isfinite(force.magnitude) for force in forces.values()
    ):
        single(**forces)
        finite(**forces)
    name, axial = next(iter(forces.items()))
    if compression is None and axial.magnitude:
        raise InputError(
            f'{name} needs its sign convention. Add `compression="negative"` if compression is negative in '
            'your forces, or `compression="positive"` if it is positive.'
        )
    if compression is not None:
        one_of(("positive", "negative"), compression=compression)


def refuse_forces(section: str, action: str, lengths: str, **forces: Quantity) -> None:
    """For forces whose resistance the member was not given the lengths for."""
    for name, force in forces.items():
        if force.magnitude:
            raise InputError(
                f"{name} is {force}, but {section} has no resistance to {action}: give {lengths} to `member`."
            )


def doubt_tension(section: str, tension: Force, least_resistance: Force, remedy: str) -> None:
    if tension > SLIGHT * least_resistance:
        open_point(
            f"{section} is in tension ({tension:.4g~P}), and rupture of its net section is not checked. If "
            f"it should be in compression, change `compression=`. Otherwise give {remedy} to `member`.",
            kind="tension",
        )


def governing(ratios: Mapping[str, float]) -> str:
    """Of equal ones, the first."""
    return max(ratios, key=ratios.__getitem__, default="No force")


def together(**arguments: object) -> bool:
    """Whether they are given. Some without the others is an error."""
    missing = [name for name, value in arguments.items() if value is None]
    if 0 < len(missing) < len(arguments):
        raise InputError(f"{' and '.join(missing)} must be given too: {', '.join(arguments)} go together.")
    return not missing

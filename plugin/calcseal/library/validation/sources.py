"""A short way to write the cases that come from one source, and the sources that the mechanics share."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

from calcseal import q
from calcseal.toolkit import Case


@dataclass(frozen=True)
class Source:
    text: str
    basis: Literal["published", "second-hand", "computed"] = "computed"
    tolerance: float = 0.001
    working: str = ""

    def __call__(
        self, functions: str, title: str, reference: str | float, compute: Callable[[], Any]
    ) -> Case:
        """`functions` are separated by spaces."""
        return Case(
            functions=tuple(functions.split()),
            title=f"{title}: {self.working}" if self.working else title,
            source=self.text,
            basis=self.basis,
            reference=q(reference) if isinstance(reference, str) else reference,
            compute=compute,
            tolerance=self.tolerance,
        )


def worked(working: str) -> Source:
    return Source("Direct arithmetic, as shown with the case", working=working)


UNIFIED = Source("MIT Unified Engineering, Unit M4.7, The Column and Buckling", "published", 0.005)
RECITATION = Source("MIT 2.080J (2013), Recitation 9, Buckling of Sections", "published", 0.005)
KARAMI = Source("K. Karami, Buckling of Columns", "published")
WEEK_14 = Source("Week 14: Beam Buckling", "published", 0.002)
EXAMPLES = Source("Examples of Buckling, problem 3", "published", 0.0001)
KARAMI_DATA = Source(
    "Worked from the data of K. Karami, Buckling of Columns, with assumed figures", tolerance=0.002
)

"""The columns of a user's section table, and the checks that catch a slip in them."""

from typing import Annotated, Self

from pydantic import Field, field_validator, model_validator

from calcseal import Area, Inertia, InputError, Inputs, Length, Quantity, SectionModulus
from calcseal.library.shapes import geometry
from calcseal.library.shapes.computed import aisc_i, european_i
from calcseal.library.shapes.names import MAX_LENGTH
from calcseal.library.shapes.properties import PROPERTIES, Tradition
from calcseal.library.shapes.section import Section
from calcseal.toolkit import Dimension

Warping = Annotated[Quantity, Dimension("a warping constant", "16000 in^6")]

# How far a stated property may lie from that of the dimensions. Sloping flanges take a quarter off those
# about y, and J depends on fillets that k_des gives only roughly.
_LEAST, _MOST = 0.7, 1.05
_LEAST_J, _MOST_J = 0.3, 1.3


class SectionRow(Inputs):
    name: str = Field(max_length=MAX_LENGTH)

    @field_validator("name")
    @classmethod
    def _refuse_total(cls, name: str) -> str:
        if name.lower() in ("total", "totals", "sum"):
            raise InputError("a row of totals is no section; delete it.")
        return name

    def section(self, source: str) -> Section:
        raise NotImplementedError

    def _numbers(self, tradition: Tradition) -> dict[str, float]:
        units = PROPERTIES[tradition, "I"]
        return {key: float(f"{value.m_as(units[key].unit):.6g}") for key, value in self if key != "name"}


class EuropeanRow(SectionRow):
    h: Length = Field(gt=0)
    b: Length = Field(gt=0)
    t_w: Length = Field(gt=0)
    t_f: Length = Field(gt=0)
    r: Length = Field(ge=0)

    def section(self, source: str) -> Section:
        return european_i(self.name, source, **self._numbers("European"))

    @model_validator(mode="after")
    def _check(self) -> Self:
        _shape(("h", "b", "r"), *self._numbers("European").values())
        return self


class AiscRow(SectionRow):
    A: Area = Field(gt=0)
    d: Length = Field(gt=0)
    b_f: Length = Field(gt=0)
    t_w: Length = Field(gt=0)
    t_f: Length = Field(gt=0)
    k_des: Length = Field(gt=0)
    I_x: Inertia = Field(gt=0)
    I_y: Inertia = Field(gt=0)
    Z_x: SectionModulus = Field(gt=0)
    Z_y: SectionModulus = Field(gt=0)
    J: Inertia = Field(gt=0)
    C_w: Warping = Field(gt=0)

    def section(self, source: str) -> Section:
        return aisc_i(self.name, source, self._numbers("AISC"))

    @model_validator(mode="after")
    def _check(self) -> Self:
        stated = self._numbers("AISC")
        d, b_f, t_w, t_f, k_des = (stated[key] for key in ("d", "b_f", "t_w", "t_f", "k_des"))
        shape = _shape(("d", "b_f", "k_des"), d, b_f, t_w, t_f, k_des - t_f)
        expected = {
            "A": shape.major.area,
            "I_x": shape.major.inertia,
            "I_y": shape.minor.inertia,
            "Z_x": shape.major.plastic,
            "Z_y": shape.minor.plastic,
            "J": shape.torsion,
            "C_w": shape.minor.inertia * (d - t_f) ** 2 / 4,
        }
        for key, value in expected.items():
            least, most = (_LEAST_J, _MOST_J) if key == "J" else (_LEAST, _MOST)
            if not least <= stated[key] / value <= most:
                raise InputError(
                    f'"{key}" is {stated[key] / value:.2f} times what the dimensions give; '
                    "check its value, its unit and its axis."
                )
        return self


def _shape(
    columns: tuple[str, str, str], h: float, b: float, t_w: float, t_f: float, r: float
) -> geometry.Geometry:
    depth, width, fillet = columns
    if r <= 0:
        raise InputError(f'"{fillet}" leaves no root fillet, as in a welded section; those are not covered.')
    if h <= 2 * (t_f + r):
        raise InputError(f'"{depth}" leaves no web between the flanges and their fillets.')
    if b <= t_w + 2 * r:
        raise InputError(f'"{width}" leaves no flange beyond the web and its fillets.')
    if t_w > 1.5 * t_f:
        raise InputError('"t_w" is far thicker than "t_f", unlike any rolled section; are they swapped?')
    shape = geometry.rolled_i(h, b, t_w, t_f, r)
    if shape.minor.inertia > shape.major.inertia:
        raise InputError(f'"{depth}" and "{width}" make the web\'s axis the major one; are they swapped?')
    return shape

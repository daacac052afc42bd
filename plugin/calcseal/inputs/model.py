"""`Inputs`: the fields of one row of a schedule, with their dimensions, ranges and descriptions."""

import operator
import types
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, NamedTuple, Union, get_args, get_origin

from pydantic import AfterValidator, BaseModel, ConfigDict, PydanticUndefinedAnnotation
from pydantic.fields import FieldInfo

from calcseal.capture.model.provenance import Provenance
from calcseal.errors import InputError, UnitError
from calcseal.units import Quantity, q
from calcseal.units.kinds import Dimension, unaliased

MARK_NAMES = ("mark", "name", "id")

_RELATIONS = {"gt": "greater than", "ge": "at least", "lt": "less than", "le": "at most"}


class RowOrigin(NamedTuple):
    mark: str
    source: str
    """Such as "columns.csv, row 7"."""
    naming: "Callable[[Inputs], str] | None" = None
    """Gives the name of a row of forces. It is called only for the few rows that are printed."""


class Inputs(BaseModel):
    """Subclass it, with a field for each column: `L: Length = Field(gt=0, description="Height")`.

    A bound is a number, a quantity or text such as "12 m".
    """

    # A slot is neither compared nor copied, so a changed copy does not claim to come from the file.
    __slots__ = ("__calcseal_origin__",)
    if TYPE_CHECKING:
        __calcseal_origin__: ClassVar[RowOrigin]
    __calcseal_row__: ClassVar[bool] = True

    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        allow_inf_nan=False,
        arbitrary_types_allowed=True,
        populate_by_name=True,
        validate_default=True,
        use_attribute_docstrings=True,
        protected_namespaces=(),
        defer_build=True,
    )

    @classmethod
    def __pydantic_init_subclass__(cls, **kwargs: Any) -> None:
        super().__pydantic_init_subclass__(**kwargs)
        _swap_bounds(cls)

    @classmethod
    def model_rebuild(cls, *, _parent_namespace_depth: int = 2, **options: Any) -> bool | None:
        """A field's kind may be defined below the class. It is known only now, and so are its bounds."""
        depth = _parent_namespace_depth and _parent_namespace_depth + 1
        kinds = [field.annotation for field in cls.model_fields.values()]
        try:
            is_built = super().model_rebuild(_parent_namespace_depth=depth, **options)
        except PydanticUndefinedAnnotation as error:
            raise InputError(
                f'A field of {cls.__name__} has the type "{error.name}", which is not defined. '
                "Import it, and not under `if TYPE_CHECKING`."
            ) from None
        if is_built and kinds != [field.annotation for field in cls.model_fields.values()]:
            _swap_bounds(cls)
            options["force"] = True
            super().model_rebuild(_parent_namespace_depth=depth, **options)
        return is_built

    def __calcseal_inputs__(self) -> Mapping[str, Provenance]:
        return _Provenances(self)

    def __calcseal_at__(self) -> str:
        """Such as "ULS2, 4 m, model.xlsx row 15"."""
        origin: RowOrigin | None = getattr(self, "__calcseal_origin__", None)
        if origin is None:
            return ""
        return origin.naming(self) if origin.naming else origin.source

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            """`row.mark` is there whether or not the model declares it."""
            origin = getattr(self, "__calcseal_origin__", None) if name == "mark" else None
            return origin.mark if origin else super().__getattr__(name)


class _Provenances(Mapping[str, Provenance]):
    """Worked out when asked for, since capture asks about one field at each use of each row."""

    __slots__ = ("_row",)

    def __init__(self, row: Inputs) -> None:
        self._row = row

    def __getitem__(self, name: str) -> Provenance:
        row = self._row
        field, value = type(row).__pydantic_fields__[name], getattr(row, name)
        origin: RowOrigin | None = getattr(row, "__calcseal_origin__", None)
        if value is None or (origin and name.lower() in MARK_NAMES and value == origin.mark):
            raise KeyError(name)
        if name not in row.__pydantic_fields_set__:
            return Provenance(field.description, f"Default of {type(row).__name__}")
        return Provenance(field.description, origin.source if origin else None)

    def __iter__(self) -> Iterator[str]:
        return (name for name in type(self._row).model_fields if name in self)

    def __len__(self) -> int:
        return sum(1 for _ in self)


class FieldType(NamedTuple):
    base: Any
    metadata: list[Any]
    optional: bool

    @property
    def dimension(self) -> Dimension | None:
        return next((item for item in self.metadata if isinstance(item, Dimension)), None)


def field_type(field: FieldInfo) -> FieldType:
    """Looks through `| None` and `Annotated`."""
    base, metadata, optional = unaliased(field.annotation), list(field.metadata), False
    if get_origin(base) in (Union, types.UnionType):
        choices = [choice for choice in get_args(base) if choice is not type(None)]
        optional = len(choices) < len(get_args(base))
        base = choices[0] if len(choices) == 1 else base
    if get_origin(base) is Annotated:
        base, *inner = get_args(base)
        metadata = [part for item in inner for part in getattr(item, "metadata", [item])] + metadata
    return FieldType(base, metadata, optional)


@dataclass(frozen=True)
class _Bound:
    relation: str
    limit: Any

    def check(self, value: Quantity) -> Quantity:
        if not getattr(operator, self.relation)(value, self.limit):
            raise InputError(f'"{value}" must be {_RELATIONS[self.relation]} {self.limit}.')
        return value


def _swap_bounds(model: type[Inputs]) -> None:
    for name, field in model.model_fields.items():
        _bound_with_units(f"{model.__name__}.{name}", field)


def _bound_with_units(name: str, field: FieldInfo) -> None:
    """Swap pydantic's bounds, which know nothing of units, for ours."""
    kind = field_type(field)
    if kind.base is not Quantity:
        return
    checks: list[Any] = [kind.dimension] if kind.dimension else []
    for item in kind.metadata:
        limits = {key: getattr(item, key) for key in _RELATIONS if getattr(item, key, None) is not None}
        for relation, limit in limits.items():
            checks.append(AfterValidator(_Bound(relation, _limit(name, limit, kind.dimension)).check))
        if not limits and item is not kind.dimension:
            checks.append(item)
    annotated: Any = Annotated[(Quantity, *checks)] if checks else Quantity
    field.annotation = annotated | None if kind.optional else annotated
    field.metadata = []


def _limit(name: str, limit: Any, dimension: Dimension | None) -> Any:
    if isinstance(limit, int | float) and limit == 0:
        return limit
    try:
        return dimension.read(limit) if dimension else q(limit)
    except UnitError as error:
        raise UnitError(f"The bound of {name}: {error}") from None

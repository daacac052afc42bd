import pickle
from typing import Annotated

import pytest
from pydantic import Field, ValidationError
from typing_extensions import TypeAliasType

from calcseal import Inputs, Length, UnitError, q, u
from calcseal.inputs.schedule import read_schedule
from support.schedules import Column, faults, saved


class Bounded(Inputs):
    a: Length = Field(default="1 m", ge="500 mm", lt=2 * u.m)
    b: Annotated[Length, Field(le="1 ft")] | None = None
    c: Length | None = Field(default=None, gt=0)


class Derived(Bounded):
    d: Annotated[Length, Field(gt="1 in")] = q("2 in")


@pytest.mark.parametrize(("field", "good", "bad"), [
    ("a", "0.5 m", "499 mm"), ("a", "1999 mm", "2000 mm"), ("b", "12 in", "13 in"), ("c", "1 mm", "0 m"),
    ("d", "26 mm", "25.4 mm"), ("a", "1 m", "1 kN"), ("c", "1 m", 1),
])  # fmt: skip
def test_bounds_have_units(field, good, bad):
    assert getattr(Derived(**{field: good}), field) == q(good)
    with pytest.raises(ValidationError):
        Derived(**{field: bad})


@pytest.mark.parametrize("bound", [3, "3 kN"])
def test_a_bound_of_the_wrong_kind_is_refused_with_the_model(bound):
    with pytest.raises(UnitError, match=r"The bound of Wrong\.L"):

        class Wrong(Inputs):
            L: Length = Field(lt=bound)


def test_a_type_alias_keeps_its_dimension(tmp_path):
    class Beam(Inputs):
        L: TypeAliasType("Span", Length) = Field(gt=0)

    assert read_schedule(saved(tmp_path, "mark,L [m]\nB1,3\n"), Beam)[0].L == q("3 m")
    assert "the unit of a force" in faults(saved(tmp_path, "mark,L [kN]\nB1,3\n"), Beam)


def test_a_row_is_frozen_and_cites_its_place(tmp_path):
    (row,) = read_schedule(saved(tmp_path, "Title\nmark,L,P\nC1,3 m,5 kN\n"), Column)
    assert row.__calcseal_row__ is True
    assert row.__calcseal_inputs__() == {
        "L": ("Height", "columns.csv, row 3"),
        "P": (None, "columns.csv, row 3"),
        "K": (None, "Default of Column"),
    }
    assert pickle.loads(pickle.dumps(row)) == row == Column(L="3 m", P=5 * u.kN)
    assert row.model_copy(update={"L": q("4 m")}).__calcseal_inputs__()["L"].source is None
    with pytest.raises(ValidationError):
        row.L = q("4 m")


def test_each_row_is_an_item_and_other_arguments_stay_fixtures(pytester):
    folder = pytester.mkdir("members")
    saved(folder, "mark,L [m]\nC1,3\nC2,5\n")
    (folder / "test_rows.py").write_text(
        "import pytest\n"
        "from calcseal import Inputs, Length, cases, u\n"
        "class Row(Inputs):\n    L: Length\n"
        "@pytest.fixture\ndef limit():\n    return 4 * u.m\n"
        "@cases('columns.csv', Row)\ndef test_height(row, limit):\n    assert row.L < limit\n"
        "def test_files():\n    assert [p.name for p in test_height.__calcseal_files__] == ['columns.csv']\n"
    )
    result = pytester.runpytest_subprocess("-v")
    result.stdout.fnmatch_lines(["*test_height[[]C1[]] PASSED*", "*test_height[[]C2[]] FAILED*"])
    result.assert_outcomes(passed=2, failed=1)


class Early(Inputs):
    L: "Span" = Field(gt=0, le="3 m")
    b: "Span | None" = Field(default=None, le="1 m")
    t: Length = Field(default="5 mm", gt=0)


Span = Length


@pytest.mark.parametrize("bad", [{"L": "4 m"}, {"L": "-1 m"}, {"b": "2 m"}, {"t": "-1 mm"}])
def test_a_kind_that_is_defined_below_the_class_keeps_its_bounds(bad):
    with pytest.raises(ValueError, match="must be"):
        Early(**{"L": "2 m"} | bad)
    assert Early(L="2500 mm").L.m_as("m") == 2.5

"""A new kind of open point needs a test that applies its remedy."""

import ast
import importlib
from pathlib import Path

import calcseal

SOURCE = Path(calcseal.__file__).parent
ELSEWHERE = ("inputs", "report", "arithmetic", "review")
"""The points of exports and of fonts are tested with those. The last two raise none."""
PLACE_OF_KIND = {
    "doubt": 0,
    "Finding": 0,
    "open_point": 1,
    "provisional_point": 1,
    "Remark": 1,
    "_remark": 1,
    "Point": None,
    "Meaning": 2,
}
YIELDING_KINDS = ("leniency.py", "misread.py")


def kinds_in(path):
    for node in ast.walk(ast.parse(path.read_bytes())):
        match node:
            case ast.Call(ast.Name(name) | ast.Attribute(attr=name), args, keywords) if name in PLACE_OF_KIND:
                named = [keyword.value for keyword in keywords if keyword.arg == "kind"]
                given = named or args[PLACE_OF_KIND[name] :][:1]
                yield from (kind.value for kind in given if isinstance(kind, ast.Constant))
            case ast.Yield(ast.Tuple([ast.Constant(str(kind)), _])) if path.name in YIELDING_KINDS:
                yield kind


def test_the_remedies_cover_the_kinds_in_the_source():
    paths = [path for path in SOURCE.rglob("*.py") if path.relative_to(SOURCE).parts[0] not in ELSEWHERE]
    raised = {kind for path in [*paths, SOURCE / "inputs" / "declare.py"] for kind in kinds_in(path)}
    tables = [importlib.import_module(path.stem) for path in Path(__file__).parent.glob("test_remedies_*.py")]
    assert raised == {remedy.kind for table in tables for remedy in table.REMEDIES}

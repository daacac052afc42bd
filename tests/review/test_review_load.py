import json
import math
from pathlib import Path

import jsonschema
import pytest

from calcseal.record import Equation, Expr, Input, Value
from calcseal.record import load as loader
from calcseal.record.codec import content_digest, dump
from calcseal.record.expr import MAX_DEPTH
from calcseal.record.load import MalformedRecord, RecordError, UnsupportedRecord, load
from calcseal.record.schema import json_schema
from support.review import calc, package, tie_steps

SCHEMA = Path(__file__).parents[2] / "docs" / "record.schema.json"


def extremes():
    values = [Value(x, "") for x in (math.inf, -math.inf, math.nan, 10**40, -0.0, 5e-324, 3, 3.0)]
    values += [Value([1.0, math.nan], "m", [2]), Value(text="NaN"), Value(label="")]
    return package(calc([*tie_steps(), *(Input(name="x", value=value) for value in values)]))


def edited(path, value):
    record = json.loads(dump(package()))
    *parents, last = [int(part) if part.isdigit() else part for part in path.split(".")]
    holder = record
    for part in parents:
        holder = holder[part]
    holder[last] = value
    return json.dumps(record).encode()


def test_a_record_survives_the_round_trip():
    made = extremes()
    assert dump(load(dump(made))) == dump(made)
    assert content_digest(load(dump(made))) == made.digest


def test_a_record_saved_again_with_a_bom_and_other_order_loads():
    text = json.dumps(json.loads(dump(package())), indent=2, sort_keys=True)
    assert load(text.encode("utf-8-sig")) == package()


@pytest.mark.parametrize(
    ("path", "value", "words"),
    [
        ("3.expr.args", [], "cannot have 0 operands"),
        ("3.expr.op", "neg", "cannot have 2 operands"),
        ("3.expr.op", "exec", "op"),
        ("3.expr.args.0.cites", 3, "not an earlier one"),
        ("3.expr.args.0.cites", -1, "not an earlier one"),
        ("3.expr.args.0.value", None, "has no value"),
        ("3.expr.args.0.name", None, "has no name"),
        ("3.expr.args.0", {"op": "minus", "args": [{"op": "list"}]}, "later term"),
        ("3.expr", {"op": "call", "name": "eval", "args": [{"op": "list"}]}, "function"),
        ("4.expr.sides", [], "two sides"),
        ("4.passed", "yes", "boolean"),
        ("0.depth", 10**9, "depth"),
        ("0.origin", {"sheet": "nowhere", "step": 0}, "linked"),
        ("0.value", {"magnitude": [1, 2], "unit": "", "shape": [1]}, "more elements"),
        ("0.value", {"magnitude": [], "unit": "", "shape": [-1]}, "impossible shape"),
        ("0", {"kind": "fold", "of": "passes", "count": 1, "checks_failed": -1}, "negative"),
        ("0", {"kind": "table", "caption": "", "columns": ["a"], "rows": [[]]}, "columns"),
    ],
)
def test_malformed_steps_are_named(path, value, words):
    with pytest.raises(MalformedRecord, match=words):
        load(edited(f"calcs.0.steps.{path}", value))


@pytest.mark.parametrize(
    "data", [b"", b"null", b"[]", b"{}", b'{"format": "1"}', b'{"format": 0}', b"\xff\xfe{"]
)
def test_other_data_is_no_record(data):
    with pytest.raises(RecordError, match="not a calcseal record") as caught:
        load(data)
    assert caught.type is RecordError


@pytest.mark.parametrize(
    "data", [b'{"format": 99, broken', b'{"other": 1, "format": 99}', edited("format", 99)], ids=len
)
def test_a_newer_format_is_refused_as_such(data):
    with pytest.raises(UnsupportedRecord, match=r"newer format 99.*Upgrade"):
        load(data)


def test_an_unknown_field_suggests_an_upgrade():
    with pytest.raises(UnsupportedRecord, match=r"colour.*upgrade"):
        load(edited("calcs.0.colour", "red"))


def nested(depth):
    expr = Expr("number", value=Value([1.0], "", [1]))
    for _ in range(depth - 1):
        expr = Expr("pos", [expr])
    return dump(package(calc([Equation(name="x", expr=expr, value=Value(1, ""))])))


def test_the_limit_of_depth():
    assert len(list(load(nested(MAX_DEPTH)).calcs[0].steps[0].expr.walk())) == MAX_DEPTH
    for data in (nested(MAX_DEPTH + 1), b'{"format":1,"calcs":' + b"[" * 10**6):
        with pytest.raises(UnsupportedRecord, match=f"limit of {MAX_DEPTH}"):
            load(data)


@pytest.mark.parametrize("limit", ["MAX_BYTES", "MAX_VALUES"])
def test_the_limits_of_size(monkeypatch, limit):
    monkeypatch.setattr(loader, limit, 50)
    with pytest.raises(UnsupportedRecord, match="limit"):
        load(dump(package()))


def test_the_published_schema_is_current():
    hint = "python -m calcseal.record.schema > docs/record.schema.json"
    assert json.loads(SCHEMA.read_bytes()) == json_schema(), hint


def test_the_schema_accepts_records_and_nothing_else():
    validator = jsonschema.Draft202012Validator(json_schema())
    validator.check_schema(validator.schema)
    validator.validate(json.loads(dump(extremes())))
    for path, value in [
        ("format", 99),
        ("verdict", "ok"),
        ("calcs.0.steps.0.value.magnitude", "1"),
        ("extra", 1),
    ]:
        assert not validator.is_valid(json.loads(edited(path, value)))

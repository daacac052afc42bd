"""Records built by hand, and ways of reading what they print as."""

import base64
import html
import io
import math
import re

from PIL import Image

from calcseal.record import (
    Argument,
    Baseline,
    Branch,
    Calc,
    Call,
    Change,
    Chapter,
    Check,
    Equation,
    Expr,
    Figure,
    Fold,
    Influence,
    Input,
    Iteration,
    Omission,
    Origin,
    Package,
    Problem,
    Project,
    Prose,
    Residual,
    Revision,
    Root,
    Run,
    Sensitivity,
    Sheet,
    Sizing,
    Source,
    Table,
    Validation,
    Value,
)  # fmt: skip
from calcseal.record.codec import content_digest
from calcseal.record.verdict import judge, status_of_checks

FILE = "calcs/calc_columns.py"
SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="240" height="90">{}</svg>'


def given(name, magnitude, unit, description=None, **more):
    return Input(name=name, value=Value(magnitude, unit, exact=True), description=description, **more)


def cite(steps, name):
    index = max(i for i, step in enumerate(steps) if getattr(step, "name", None) == name)
    return Expr("symbol", name=name, value=steps[index].value, cites=index)


def number(magnitude, unit=""):
    return Expr("number", value=Value(magnitude, unit, exact=True))


def op(name, *args):
    return Expr(name, list(args))


def at_most(left, right, demand, capacity, unit, label=None, **more):
    passed = demand <= capacity
    sides = [Value(demand, unit), Value(capacity, unit)]
    expr = Expr("le", [left, right], value=Value(truth=passed), sides=sides, utilization=demand / capacity)
    return Check(label=label, expr=expr, passed=passed, utilization=demand / capacity, **more)


def euler(steps, length="L_e"):
    top = op(
        "mul",
        op("pow", Expr("constant", name="pi", value=Value(math.pi, "")), number(2)),
        cite(steps, "E"),
        cite(steps, "I"),
    )
    return op("div", top, op("pow", cite(steps, length), number(2)))


def column_steps(P=400.0, L=4.0, I=18.7e6):
    """Seven inputs, five equations and a check."""
    s = [
        given("P", P, "kN", "Service load", source="Load take-down, sheet 4"),
        given("L", L, "m", "Height"),
        given("K", 1.0, "", "Effective length factor"),
        given("E", 200, "GPa", "Elastic modulus", source="Material specification"),
        given("A", 7420, "mm**2", "Area"),
        given("I", I, "mm**4", "Second moment of area about the weak axis"),
        given("FS", 2.0, "", "Factor of safety"),
    ]

    def equation(name, expr, magnitude, unit, description, reference=None):
        s.append(
            Equation(
                name=name,
                expr=expr,
                value=Value(magnitude, unit),
                description=description,
                reference=reference,
            )
        )

    r = math.sqrt(I / 7420)
    P_cr = math.pi**2 * 200 * I / (1000 * L) ** 2
    equation("L_e", op("mul", cite(s, "K"), cite(s, "L")), L, "m", "Effective length")
    root = Expr("call", [op("div", cite(s, "I"), cite(s, "A"))], "sqrt", Value(r, "mm"))
    equation("r", root, r, "mm", "Radius of gyration")
    equation("lambda_", op("div", cite(s, "L_e"), cite(s, "r")), 1000 * L / r, "", "Slenderness")
    equation("P_cr", euler(s), P_cr, "kN", "Critical load", "Euler")
    equation("P_all", op("div", cite(s, "P_cr"), cite(s, "FS")), P_cr / 2, "kN", "Allowable load")
    s.append(at_most(cite(s, "P"), cite(s, "P_all"), P, P_cr / 2, "kN", "Buckling"))
    return s


def calc(name="column", steps=None, case=None, title=None, file=FILE, **more):
    steps = column_steps() if steps is None else steps
    more.setdefault("status", status_of_checks(steps))
    node = f"{file}::calc_{name}" + (f"[{case}]" if case else "")
    return Calc(id=node, file=file, title=title or name.capitalize(), steps=steps, case=case, **more)


def package(*calcs, **more):
    more.setdefault("chapters", [Chapter(file=FILE, title="Columns")])
    more.setdefault(
        "run", Run(created="2025-03-04T10:20:30Z", software={"calcseal": "0.1.0", "Python": "3.11.7"})
    )
    made = Package(verdict="passed", calcs=list(calcs), **more)
    made.verdict = judge(made)[0]
    made.digest = content_digest(made)
    return made


def png(size=(40, 20), mode="RGB"):
    output = io.BytesIO()
    Image.new(mode, size).save(output, "PNG")
    return output.getvalue()


def figure(data, caption="A figure", **more):
    data = data.encode() if isinstance(data, str) else data
    media_type = "image/svg+xml" if data.startswith(b"<") else "image/png"
    return Figure(caption=caption, media_type=media_type, data=base64.b64encode(data).decode(), **more)


def formula_steps():
    """`P_E = euler_load(E, I, L=H)`, then a check."""
    s = [given("E", 200, "GPa"), given("I", 18.7e6, "mm**4"), given("H", 4, "m", "Storey height")]
    s.append(Call(function="euler_load", description="Elastic critical load", reference="Euler"))
    for name, passed in [("E", "E"), ("I", "I"), ("L", "H")]:
        s.append(Argument(depth=1, name=name, expr=cite(s, passed), value=cite(s, passed).value))
    s.append(Argument(depth=1, name="K", value=Value(1, "", exact=True)))
    s.append(
        Equation(
            depth=1,
            name="L_e",
            expr=op("mul", cite(s, "K"), cite(s, "L")),
            value=Value(4.0, "m"),
            description="Effective length",
        )
    )
    load = Value(math.pi**2 * 200 * 18.7 / 16, "kN")
    s.append(Equation(depth=1, name="P_cr", expr=euler(s), value=load, returned=True))
    call = Expr("apply", [cite(s, "E"), cite(s, "I"), cite(s, "H")], "euler_load", load, len(s) - 1)
    s.append(Equation(name="P_E", expr=call, value=load, description="Buckling load"))
    s.append(at_most(number(900, "kN"), cite(s, "P_E"), 900, load.magnitude, "kN", "Stability"))
    return s


def sizing_steps():
    s = [Call(function="size", description="Least width that passes")]
    reason = at_most(
        number(52, "mm"), Expr("symbol", name="b", value=Value(50, "mm")), 52, 50, "mm", "Bearing"
    )
    s.append(
        Sizing(
            depth=1,
            name="b",
            value=Value(55, "mm", exact=True),
            tried=6,
            rejected=Value(50, "mm", exact=True),
            reasons=[reason],
        )
    )
    s.append(at_most(number(52, "mm"), cite(s, "b"), 52, 55, "mm", "Bearing", depth=1))
    s.append(
        Equation(
            name="b", expr=Expr("apply", [], "size", s[1].value, 1), value=s[1].value, description="Width"
        )
    )
    return s


def other_steps():
    s = [
        given("E", 200, "GPa", "Elastic modulus", origin=Origin(sheet="loads.py", step=0)),
        given("n", 3, "", "Storeys"),
    ]
    s.append(
        Prose(
            text="### Method\n\nWith $L_e = 2L$ it costs $5, and\n\n"
            "$$\\sigma = \\frac{P}{A}$$\n\n- first\n- second"
        )
    )
    test = Expr("lt", [cite(s, "n"), number(2)], value=Value(truth=False), sides=[Value(3, ""), Value(2, "")])
    s.append(Branch(expr=test, taken=False))
    for turn in (1, 2):
        s.append(Iteration(number=turn, code="for k in storeys"))
        s.append(Argument(depth=1, name="k", value=Value(turn, "", exact=True)))
        s.append(
            Equation(depth=1, name="m", expr=op("mul", cite(s, "k"), cite(s, "n")), value=Value(3 * turn, ""))
        )
    s.append(Fold(of="passes", count=98, checks_passed=98))
    s.append(Call(function="solve", description="Solve for x"))
    s.append(
        Root(
            depth=1,
            name="x",
            value=Value(math.sqrt(3), ""),
            low=Value(0, "", exact=True),
            high=Value(5, "", exact=True),
        )
    )
    s.append(
        Residual(
            depth=1,
            expr=op("add", op("pow", cite(s, "x"), number(2)), op("minus", cite(s, "n"))),
            value=Value(-4e-16, ""),
        )
    )
    rows = [[Value(text=f"Level {i}"), Value(3.5 * i, "m"), Value(120.0 * i, "kN")] for i in (1, 2, 3)]
    s.append(Table(caption="Loads by level", columns=["Floor", "z", "N_Ed"], rows=rows))
    s.append(
        figure(SVG.format('<circle cx="120" cy="45" r="40" fill="none" stroke="black"/>'), "The section")
    )
    return s


def everything():
    """A failed package with every kind of step, calc and front matter."""
    first = calc("c1", title="Column C1", text="Pinned at both ends, so $K = 1$.")
    error = Problem(message="ZeroDivisionError: division by zero", file=FILE, line=41, code="r = I / 0")
    cases = [
        calc("schedule", column_steps(P=P), f"C{i}", "Column schedule")
        for i, P in enumerate([300.0, 1300.0, 900.0, 1200.0], 11)
    ]
    benchmark = {
        "functions": ["columns.euler_load"],
        "tolerance": 0.005,
        "passed": True,
        "difference": 0.0004,
    }
    return package(
        first,
        calc("formula", formula_steps(), title="By the library"),
        calc("sizing", sizing_steps(), title="Bearing plate"),
        calc("other", other_steps(), title="Loops and roots"),
        *cases,
        calc("broken", column_steps()[:8], status="error", problem=error),
        calc("later", [], status="skipped", problem=Problem(message="Awaiting the soil report")),
        calc("takedown", column_steps()[:2], title="Load take-down"),
        project=Project(
            name="Riverside depot canopy",
            number="24-117",
            client="Example Client Ltd",
            location="Example Town",
            title="Structural calculations",
            firm="Example Engineers",
            fields={"Stage": "Permit"},
            revisions=[
                Revision(id="A", date="2025-01-10", description="First issue", by="AA"),
                Revision(id="B", date="2025-02-21", description="Loads revised", by="AA"),
            ],
            names={"prepared": "A. Author", "checked": "C. Checker"},
            basis="# Design basis\n\n## Loads\n\nService loads, with $FS = 2$.\n\n"
            "| Item | Value |\n|---|--:|\n| Snow | 0.6 kPa |",
        ),
        shared=[
            Sheet(
                id="loads.py",
                file="loads.py",
                title="Materials",
                steps=[given("E", 200, "GPa", "Elastic modulus")],
            )
        ],
        problems=[
            Problem(message="SyntaxError: invalid syntax", file="calcs/calc_beams.py", line=3, code="x = = 1")
        ],
        omitted=[Omission(id=f"{FILE}::calc_wind", reason="deselected")],
        validation=[
            Validation(
                title="Pointer",
                source="Lecture notes, p. 4",
                basis="published",
                reference=Value(1.96, "lbf", exact=True),
                result=Value(1.9608, "lbf"),
                **benchmark,
            ),
            Validation(
                title="Tee",
                source="Closed form",
                basis="computed",
                reference=Value(222.8, "kN", exact=True),
                result=Value(222.89, "kN"),
                **benchmark,
            ),
        ],
        sources=[Source(path=FILE, sha256="ab" * 32)],
        sensitivity=[
            Sensitivity(
                calc=first.id,
                check=12,
                influences=[
                    Influence(step=1, name="L", elasticity=2.0, limit=Value(6.793, "m"), margin=0.698),
                    Influence(step=3, name="E", elasticity=-1.0, note="A branch changes first"),
                ],
            )
        ],
        baseline=Baseline(
            revision="A",
            digest="cd" * 32,
            changes=[
                Change(
                    kind="verdict",
                    sheet=cases[1].id,
                    title="Column schedule: C12",
                    old="passed",
                    new="failed",
                ),
                Change(
                    kind="input",
                    sheet=first.id,
                    title="Column C1",
                    step=0,
                    name="P",
                    old="380 kN",
                    new="400 kN",
                ),
            ],
        ),
    )


def html_text(page):
    body = re.sub(r"<(style|script|nav)\b.*?</\1>", "", page, flags=re.S)
    body = re.sub(r"</(div|td|th|p|h\d)>", " ", body)
    return " ".join(html.unescape(re.sub(r"<[^>]*>", "", body)).split())

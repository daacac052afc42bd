"""Time `rows` on an analysis program's export, against pandas only reading it. Prints a Markdown table."""

import argparse
import csv
import os
import platform
import random
import tempfile
from collections.abc import Iterator
from pathlib import Path

import openpyxl
from run import PYTEST, Cost, Job, compare, limit, measure, ratio

MEMBERS = 1000
STATIONS = 5
SHEET = "Element Forces - Columns"
HEAD = [
    [f"TABLE:  {SHEET}"],
    ["Story", "Column", "Unique Name", "Output Case", "Case Type", "Step Type", "Station", "P", "V2",
     "V3", "T", "M2", "M3", "Element", "Elem Station", "Location"],
    [*[None] * 6, "m", "kN", "kN", "kN", "kN-m", "kN-m", "kN-m", None, "m", None],
]  # fmt: skip

CALC = '''\
"""Columns"""

from pydantic import Field

from calcseal import Force, Inputs, Length, Moment, cases, given, rows, u
from calcseal.library import aisc360, shapes


class Column(Inputs):
FIELDS


class Forces(Inputs):
    member: str = Field(alias="Unique Name")
    case: str = Field(alias="Output Case")
    x: Length = Field(alias="Station")
    P: Force
    M3: Moment


forces = rows("FILE", Forces, by="member", where={"Case Type": "Combination"})


@cases("members.csv", Column)
def calc_columns(column):
    """Columns"""
STRENGTHS
    for row in forces[column.mark]:
        assert max(-row.P, 0 * u.kN) / P_c + abs(row.M3) / M_c <= 1, "Interaction"
'''
TABULATED = (
    CALC.replace("/ P_c", "/ column.P_c")
    .replace("/ M_c", "/ column.M_c")
    .replace("FIELDS", "    P_c: Force\n    M_c: Moment")
    .replace("STRENGTHS\n", "")
)
WORKED_OUT = CALC.replace("FIELDS", "    section: str\n    L: Length").replace(
    "STRENGTHS",
    """\
    F_y = given("345 MPa", "Yield stress")
    section = shapes.lookup(column.section)
    P_c = aisc360.compression(section, F_y, column.L, column.L).phi_P_n
    M_c = aisc360.major_axis_flexure(section, F_y, column.L).phi_M_n""",
)
CHECKED = (
    CALC.replace("FIELDS", "    section: str\n    L: Length")
    .replace("    M3: Moment", "    V2: Force\n    M3: Moment")
    .partition("STRENGTHS")[0]
    + """\
    F_y, F_u = given("345 MPa", "Yield stress"), given("450 MPa", "Tensile strength")
    section, L = shapes.lookup(column.section), column.L
    member = aisc360.member(
        section, F_y, method="LRFD", L_cx=L, L_cy=L, L_b=L, F_u=F_u, A_n=section.A, U=1
    )
    for row in forces[column.mark]:
        aisc360.check(
            member, P_r=row.P, compression="negative", V_major=row.V2, M_rx=row.M3, combination=row.case
        )
"""
)


def height(member: int) -> float:
    return round(3 + member % 997 * 0.001, 3)


def export(members: int, rows_each: int) -> Iterator[list[object]]:
    """The layout of ETABS, with forces that are seeded and all different."""
    chance = random.Random(1)
    yield from HEAD
    for member in range(1, members + 1):
        for index in range(rows_each):
            case, step = divmod(index, STATIONS)
            x = round(height(member) * step / (STATIONS - 1), 4)
            names = [f"Story{member // 50 + 1}", f"C{member % 50}", member, f"ULS{case + 1}", "Combination"]
            forces = [chance.uniform(-1200, 200), *(chance.uniform(-120, 120) for _ in range(5))]
            yield [*names, None, x, *(round(force, 4) for force in forces), member, x, None]


def write_project(folder: Path, calc: str, file: str, members: int, rows_each: int) -> Path:
    folder.mkdir()
    sections = ("W12X65", "W12X72", "W14X74", "W14X82")
    lines = (f"{n},{sections[n % 4]},{height(n)},{3000 + n},{400 + n % 97}\n" for n in range(1, members + 1))
    (folder / "members.csv").write_text("mark,section,L [m],P_c [kN],M_c [kN*m]\n" + "".join(lines))
    (folder / "calc_columns.py").write_text(calc.replace("FILE", file))
    if file.endswith(".csv"):
        with (folder / file).open("w", newline="") as text:
            csv.writer(text).writerows(export(members, rows_each))
        return folder
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet(SHEET)
    for row in export(members, rows_each):
        sheet.append(row)
    book.save(folder / file)
    return folder


def processor_cost(job: Job) -> Cost:
    before = os.times()
    megabytes = measure(job).megabytes
    after = os.times()
    seconds = after.children_user + after.children_system - before.children_user - before.children_system
    return Cost(seconds, megabytes)


def forces(scratch: Path, repeats: int, size: float = 1, cpu: bool = False) -> Iterator[str]:
    """The larger export has the same members, under ten times the combinations."""
    members = max(1, round(MEMBERS * size))
    tabulated = write_project(scratch / "tabulated", TABULATED, "model.xlsx", members, 100)
    jobs = [
        Job(tabulated, ("-c", "import pandas; pandas.read_excel('model.xlsx', engine='openpyxl')")),
        Job(tabulated, PYTEST),
        Job(write_project(scratch / "worked", WORKED_OUT, "model.xlsx", members, 100), PYTEST),
        Job(write_project(scratch / "text", WORKED_OUT, "model.csv", members, 1000), PYTEST),
        Job(write_project(scratch / "long", CHECKED, "model.xlsx", max(1, members // 10), 1000), PYTEST),
        Job(write_project(scratch / "wide", CHECKED, "model.xlsx", members, 100), PYTEST),
    ]
    theirs, ours, worked, large, long, wide = map(processor_cost, jobs) if cpu else compare(repeats, *jobs)
    few, many = f"{100 * members:,} rows of XLSX", f"{1000 * members:,} rows of CSV"
    yield ratio(f"{few}, strengths from the schedule", ours, "pandas, reading", theirs, 2)
    yield ratio(f"{few}, strengths by AISC 360", worked, "pandas, reading", theirs, 2)
    yield ratio(f"{few}, `aisc360.check`, 1,000 rows a member", long, "pandas, reading", theirs, 3)
    yield ratio(f"{few}, `aisc360.check`, 100 rows a member", wide, "pandas, reading", theirs, 3)
    yield ratio(f"{many}, strengths by AISC 360", large, few, worked, 11)
    yield limit(f"{few}, memory", max(ours.megabytes, worked.megabytes), 1000)
    yield f"| {many}, memory | {large.megabytes:.1f} MB | | | | |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=float, default=1, help="as a share of the 1,000 members, such as 0.1")
    parser.add_argument("--repeats", type=int, default=1)
    parser.add_argument(
        "--cpu", action="store_true", help="processor time of one run, for a busy Unix machine"
    )
    options = parser.parse_args()
    machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores"
    print(f"Python {platform.python_version()}, {machine}\n")
    print("| Work | calcseal | Against | Ratio | Target | |\n|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["CALCSEAL_HOME"] = str(Path(scratch) / "keys")
        for row in forces(Path(scratch), options.repeats, options.size, options.cpu):
            print(row, flush=True)


if __name__ == "__main__":
    main()

"""Values shared between calcs, and the same record however the run is arranged."""

import shutil

import pytest

from calcseal.record import Validation, Value
from support.projects import PASSING, run_project

PROJECT = {
    "materials.py": '''
        """Materials"""
        from calcseal import given
        f_y = given("355 MPa", "Yield strength")
        gamma = given(1.1)
        f_d = f_y / gamma  # Design strength
    ''',
    "conftest.py": '''
        import pytest
        from calcseal import u
        import calcseal, materials

        @pytest.fixture
        def N(request):
            """Load take-down"""
            G = 100 * u.kN
            return 1.35 * G
    ''',
    "calc_a.py": """
        import pytest
        import materials
        from calcseal import given, u
        A = given("500 mm2", "Area")

        @pytest.mark.parametrize("k", [1, 1.25, 1.1], ids=["Eigenlast", "Schnee süd", "Wind"])
        def calc_tie(N, k, tmp_path):
            assert k * N / A <= materials.f_d, "Tension"

        def calc_other():
            gamma = 1.1
            nan = float("nan")
            assert gamma < 2
    """,
    "calc_b.py": "import calcseal\nfrom materials import gamma as g, f_y\ndef calc_x(N):\n    assert N > 0 * f_y.m * N",
}


def test_a_shared_value_is_printed_once_and_each_use_links_to_it(pytester):
    record = run_project(pytester, PROJECT).record
    sheets = {sheet["id"]: sheet for sheet in record["shared"]}
    assert sorted(sheet["title"] for sheet in sheets.values()) == [
        "Common inputs",
        "Load take-down",
        "Materials",
    ]
    *cases, other, _ = record["calcs"]
    assert [(calc["case"], calc["status"]) for calc in cases] == [
        ("Eigenlast", "passed"),
        ("Schnee süd", "failed"),
        ("Wind", "passed"),
    ]
    inputs = {step["name"]: step for step in cases[1]["steps"] if step["kind"] == "input"}
    assert list(inputs) == ["k", "N", "A", "f_d"]
    assert "origin" not in inputs["k"]
    for name in ("N", "A", "f_d"):
        origin = inputs[name]["origin"]
        source = sheets[origin["sheet"]]["steps"][origin["step"]]
        assert (source["name"], source["value"]) == (name, inputs[name]["value"])
    assert all(step["kind"] != "input" for step in other["steps"])


def test_each_variant_of_a_fixture_has_its_own_sheet(pytester):
    source = """
    import pytest
    from calcseal import given
    @pytest.fixture(params=[2, 3], scope="module")
    def loads(request):
        yield {"P": given(request.param), "n": given(2)}
    def calc_x(loads):
        assert loads["P"] * loads["n"] < 9
    def calc_y(loads):
        assert loads["P"] < 9
    """
    record = run_project(pytester, {"calc_a.py": source}).record
    values = {sheet["id"]: sheet["steps"][0]["value"]["magnitude"] for sheet in record["shared"]}
    assert [values[calc["steps"][0]["origin"]["sheet"]] for calc in record["calcs"]] == [2, 3, 2, 3]
    assert len(values) == 2


def content(record):
    return {key: value for key, value in record.items() if key != "run"}


def test_the_same_record_in_any_order_folder_and_number_of_processes(pytester, tmp_path):
    serial = content(run_project(pytester, PROJECT).record)
    parallel = run_project(pytester, {}, "-n", "2", apart=True)
    assert content(parallel.record) == serial
    assert parallel.output.count("calc package: FAILED") == 1
    assert content(run_project(pytester, {}, "calc_b.py", "calc_a.py", "--ff").record) == serial
    elsewhere = shutil.copytree(pytester.path, tmp_path / "an other")
    moved = run_project(
        pytester, {}, str(elsewhere), f"--rootdir={elsewhere}", "--calc-dir=reports", apart=True
    )
    assert content(moved.record) == serial
    above = run_project(
        pytester, {}, str(elsewhere), f"--rootdir={tmp_path}", "--calc-dir=reports", apart=True
    ).record
    assert (above["calcs"][-1]["id"], above["digest"]) == ("an other/calc_b.py::calc_x", serial["digest"])


def test_a_crashed_worker_is_an_error(pytester):
    crash = "import calcseal, os\ndef calc_crash():\n    assert 1 < 2\n    os._exit(1)"
    run = run_project(pytester, {"calc_a.py": PASSING, "calc_b.py": crash}, "-n", "2", apart=True)
    assert (run.statuses, run.record["verdict"]) == ({"calc_beam": "passed", "calc_crash": "error"}, "failed")


@pytest.mark.parametrize(
    ("source", "args", "verdict"), [("import absent", [], "failed"), ("", ["-k", "zzz"], "incomplete")]
)
def test_workers_report_what_they_could_not_run(pytester, source, args, verdict):
    files = {"calc_a.py": PASSING, "calc_b.py": f"import calcseal\n{source}"}
    assert run_project(pytester, files, "-n", "2", *args, apart=True).record["verdict"] == verdict


LIBRARY = """
from calcseal import u
from calcseal.library import columns
def calc_x():
    assert columns.euler_load(E=200 * u.GPa, I=1e6 * u.mm**4, L=2 * u.m) > 1 * u.kN
"""


def test_the_cases_of_the_library_functions_used_are_run(pytester):
    record = run_project(pytester, {"calc_a.py": LIBRARY}, apart=True).record
    assert record["calcs"][0]["functions"] == ["columns.euler_load"]
    assert record["validation"]
    assert all(case["passed"] and "columns.euler_load" in case["functions"] for case in record["validation"])


def test_a_validation_case_that_fails_fails_the_package(pytester, monkeypatch):
    from calcseal.library import columns
    from calcseal.validation import running

    wrong = Validation(
        functions=[f"columns.{columns.euler_load.__name__}"], title="Wrong", source="", basis="computed",
        reference=Value(1, ""), result=Value(2, ""), difference=1, tolerance=0.01, passed=False,
    )  # fmt: skip
    monkeypatch.setattr(running, "run_cases", lambda functions: [wrong])
    run = run_project(pytester, {"calc_a.py": LIBRARY})
    assert (run.statuses, run.record["verdict"], run.result.ret) == ({"calc_x": "passed"}, "failed", 1)

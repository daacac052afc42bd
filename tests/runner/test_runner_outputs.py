import errno
import json
import os
import subprocess
import sys
from pathlib import Path

import pikepdf
import pytest

from calcseal.runner import outputs
from support.projects import PASSING, run_command, run_project, write_files
from support.review import assert_sound

CHANGED = PASSING.replace("30 kNm", "35 kNm")


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.glob("package.*")}


def test_the_default_outputs_are_signed_and_carry_their_record_and_sources(pytester):
    write_files(pytester.path, {"calc_a.py": PASSING})
    result = pytester.runpytest_subprocess()
    pdf = pytester.path / "reports/package.pdf"
    assert sorted(contents(pdf.parent)) == ["package.html", "package.json", "package.pdf"]
    result.stdout.fnmatch_lines(["reports?package.pdf*self-signed*"])
    with pikepdf.open(pdf) as document:
        attached = {name: spec.get_file().read_bytes() for name, spec in document.attachments.items()}
    assert attached == {
        "package.json": pdf.with_suffix(".json").read_bytes(),
        "sources/calc_a.py": (pytester.path / "calc_a.py").read_bytes(),
    }
    assert_sound(pdf, signatures=1)
    assert run_command(pytester, "verify", str(pdf), "--sources", str(pytester.path)) == 0


def test_a_pdf_that_a_person_signed_is_moved_aside(pytester, monkeypatch):
    files = {"calc_a.py": PASSING, "calcseal.toml": "attach_sources = false"}
    pdf = run_project(pytester, files, formats="pdf", apart=True).reports / "package.pdf"
    with pikepdf.open(pdf) as document:
        assert list(document.attachments) == ["package.json"]
    monkeypatch.setenv("CALCSEAL_KEY_PASSWORD", "a long password")
    assert run_command(pytester, "key", "new", "--name", "Originator", "--out", "key.p12") == 0
    assert run_command(pytester, "sign", str(pdf), "--role", "prepared", "--key", "key.p12") == 0
    signed = pdf.read_bytes()
    run = run_project(
        pytester, {"calc_a.py": CHANGED}, f"--calc-baseline={pdf}", formats="pdf,json", apart=True
    )
    (kept,) = run.reports.glob("package.signed-*.pdf")
    assert kept.read_bytes() == signed != pdf.read_bytes()
    assert kept.name in run.output
    assert "M" in [change.get("name") for change in run.record["baseline"]["changes"]]


def test_the_sheet_of_changes_has_the_projects_decimal_mark(pytester):
    first = run_project(pytester, {"calc_a.py": PASSING, "calcseal.toml": 'decimal_mark = ","'})
    (first.reports / "package.json").rename(pytester.path / "old.json")
    run = run_project(
        pytester, {"calc_a.py": PASSING.replace("30 kNm", "32,4 kNm")}, "--calc-baseline=old.json"
    )
    changes = {change["kind"]: change["new"] for change in run.record["baseline"]["changes"]}
    assert changes["input"].startswith("32,4")
    assert changes["utilization"] == "0,810"


def test_formats_and_folder_can_be_chosen(pytester):
    run_project(pytester, {"calc_a.py": PASSING}, "--calc-dir", "out/one", formats="HTML, csv")
    assert sorted(contents(pytester.path / "out/one")) == ["package.csv", "package.html"]
    run = run_project(pytester, {}, formats="none")
    assert "calc package: PASSED" in run.output
    assert not run.reports.exists()


def test_cases_share_a_csv_column_whatever_unit_their_size_gives_them(pytester):
    calc = "import pytest\nfrom calcseal import u\n@pytest.mark.parametrize('n', [2, 20])\ndef calc_x(n):\n    L = n * 1500 * (1 * u.mm)"
    rows = (run_project(pytester, {"calc_a.py": calc}, formats="csv").reports / "package.csv").read_text(
        "utf-8-sig"
    )
    assert [row.split(",")[5:] for row in rows.splitlines()] == [
        ["n", "L [mm]"],
        ["2", "3000"],
        ["20", "30000"],
    ]


def test_sensitivity_on_request_leaves_the_digest_alone(pytester):
    plain = run_project(pytester, {"calc_a.py": PASSING}).record
    record = run_project(pytester, {}, "--calc-sensitivity").record
    influences = {entry["name"]: entry["elasticity"] for entry in record["sensitivity"][0]["influences"]}
    assert influences == pytest.approx({"M": 1, "M_R": -1}, rel=1e-4)
    assert (record["digest"], "sensitivity" in plain) == (plain["digest"], False)


def test_sensitivity_for_the_marked_calc_only(pytester):
    marked = PASSING.replace("def calc_beam", "import pytest\n@pytest.mark.sensitivity\ndef calc_beam")
    record = run_project(pytester, {"calc_a.py": PASSING, "calc_b.py": marked}, "--strict-markers").record
    assert [entry["calc"] for entry in record["sensitivity"]] == ["calc_b.py::calc_beam"]


def test_a_format_left_out_is_named_as_stale_until_it_is_written_again(pytester):
    run_project(pytester, {"calc_a.py": PASSING}, formats="html,json")
    run = run_project(pytester, {"calc_a.py": CHANGED})
    run.result.stdout.fnmatch_lines(["*stale: reports?package.html"])
    assert "package.html" in (run.reports / "STALE.txt").read_text()
    assert not (run_project(pytester, {}, formats="html,json").reports / "STALE.txt").exists()


def test_without_pango_the_results_show_and_the_earlier_files_stay(pytester):
    before = contents(run_project(pytester, {"calc_a.py": PASSING}, formats="html,json").reports)
    no_pango = {
        "calcseal.toml": 'engine = "weasyprint"',
        "weasyprint.py": "raise OSError(\"cannot load library 'libpango-1.0-0'\")",
        "calc_a.py": CHANGED,
    }
    run = run_project(pytester, no_pango, formats="pdf,html,json", apart=True)
    assert run.result.ret != 0
    run.result.stdout.fnmatch_lines(
        ["*calc package: PASSED*", "*not written*Pango*", "*stale: *package.html*package.json"]
    )
    assert contents(run.reports) == before


@pytest.mark.parametrize(
    ("call", "number", "remedy"), [("fsync", errno.ENOSPC, "disk space"), ("replace", errno.EACCES, "viewer")]
)
def test_a_failed_write_leaves_the_earlier_files_whole(pytester, monkeypatch, call, number, remedy):
    before = contents(run_project(pytester, {"calc_a.py": PASSING}, formats="html,json").reports)
    real, calls = getattr(os, call), []

    def fail_the_second(*args):
        calls.append(args)
        if len(calls) == 2:
            raise OSError(number, os.strerror(number))
        return real(*args)

    monkeypatch.setattr(os, call, fail_the_second)
    run = run_project(pytester, {"calc_a.py": CHANGED}, "-p", "no:cacheprovider", formats="html,json")
    assert run.result.ret != 0
    assert remedy in run.output
    assert "calcseal-tmp" not in run.output
    assert "stale" in run.output
    assert contents(run.reports) == before
    assert not list(run.reports.glob(".package*"))


@pytest.mark.parametrize("moves", range(5))
def test_a_kill_between_any_two_renames_never_mixes_runs(tmp_path, moves):
    names = ["package.html", "package.json"]
    outputs.write_outputs(tmp_path, dict.fromkeys(names, b"old"))
    script = f"""if True:
        import os, pathlib
        from calcseal.runner.outputs import write_outputs
        left, real = [None] * {moves}, os.replace
        os.replace = lambda *args: (left.pop() if left else os._exit(9), real(*args))
        write_outputs(pathlib.Path({str(tmp_path)!r}), dict.fromkeys({names}, b"new"))
    """
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == (9 if moves < 4 else 0)
    assert set(contents(tmp_path).values()) in ({b"old"}, set(), {b"new"})
    outputs.write_outputs(tmp_path, dict.fromkeys(names, b"next"))
    assert not list(tmp_path.glob(".package*"))


def test_two_runs_at_once_leave_the_files_of_one(pytester):
    write_files(pytester.path, {"a/calc_a.py": PASSING, "b/calc_a.py": CHANGED})
    command = [
        sys.executable,
        "-m",
        "pytest",
        "--calc-format=html,json",
        f"--calc-dir={pytester.path / 'out'}",
    ]
    runs = [subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL) for folder in "ab"]
    assert [run.wait() for run in runs] == [0, 0]
    assert json.loads(Path("out/package.json").read_bytes())["digest"] in Path("out/package.html").read_text(
        "utf-8"
    )


def test_a_home_that_cannot_be_written_to(pytester, monkeypatch):
    blocked = pytester.makefile("", home="a file, so that nothing can be made under it, even by root")
    for name in ("HOME", "XDG_CACHE_HOME", "XDG_CONFIG_HOME", "CALCSEAL_HOME"):
        monkeypatch.setenv(name, str(blocked / "x"))
    run = run_project(pytester, {"calc_a.py": PASSING}, formats="pdf", apart=True)
    assert run.result.ret == 0
    assert run_command(pytester, "verify", str(run.reports / "package.pdf")) == 0


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_progress_shows_on_a_terminal_and_not_in_a_log(pytester):
    assert "calcseal: Writing" not in run_project(pytester, {"calc_a.py": PASSING}).output
    on_a_terminal = "import pty, sys; pty.spawn([sys.executable, '-m', 'pytest', '-q', '--calc-format=html'])"
    assert "calcseal: Writing the HTML" in pytester.run(sys.executable, "-c", on_a_terminal).stdout.str()


TWO = {"calc_a.py": PASSING, "calc_b.py": PASSING.replace("calc_beam", "calc_joist")}


@pytest.mark.parametrize(
    ("files", "arguments"),
    [
        ({}, ["-k", "joist"]),
        ({}, ["calc_a.py::calc_beam"]),
        ({}, ["-k", "nothing_matches"]),
        ({"calc_b.py": "import calcseal\nx = = 1"}, []),
        ({"calc_a.py": PASSING.replace("30 kNm", "50 kNm")}, ["-x"]),
        ({"calc_b.py": "import calcseal\ndef calc_joist():\n    raise KeyboardInterrupt"}, []),
    ],
)
def test_part_runs_keep_the_last_complete_package(pytester, files, arguments):
    complete = contents(run_project(pytester, TWO, formats="html,json").reports)
    kept = {name.replace(".", ".last-complete."): data for name, data in complete.items()}
    for _ in range(2):
        run = run_project(pytester, files, *arguments, formats="html,json")
        assert run.record["verdict"] != "passed"
        assert kept.items() < contents(run.reports).items()
        run.result.stdout.fnmatch_lines(["*last complete package*package.last-complete.html*"])
    run = run_project(pytester, TWO, formats="html,json")
    assert sorted(path.name for path in run.reports.glob("[!.]*")) == ["package.html", "package.json"]
    assert "last complete" not in run.output


def test_a_part_run_is_never_kept_as_complete(pytester):
    run_project(pytester, TWO, "-k", "joist", formats="html,json")
    run_project(pytester, {}, formats="json")
    run = run_project(pytester, {}, "-k", "beam", formats="html,json")
    assert sorted(contents(run.reports)) == ["package.html", "package.json", "package.last-complete.json"]


def test_a_run_with_failures_and_skips_is_complete(pytester):
    run_project(pytester, TWO)
    files = {
        "calc_a.py": PASSING.replace("30 kNm", "50 kNm"),
        "calc_b.py": "import calcseal, pytest\npytest.skip('Later', allow_module_level=True)",
    }
    assert list(contents(run_project(pytester, files).reports)) == ["package.json"]


@pytest.mark.parametrize("failing", range(4))
def test_a_failed_part_run_leaves_the_complete_package_known_as_such(tmp_path, monkeypatch, failing):
    names = ["package.html", "package.json"]
    outputs.write_outputs(tmp_path, dict.fromkeys(names, b"complete"))
    real, calls = os.replace, iter(range(99))

    def in_use(old, new):
        if next(calls) == failing:
            raise PermissionError(errno.EACCES, "In use", str(old), None, str(new))
        real(old, new)

    monkeypatch.setattr(os, "replace", in_use)
    with pytest.raises(PermissionError) as raised:
        outputs.write_outputs(tmp_path, dict.fromkeys(names, b"part"), is_part=True)
    assert Path(raised.value.filename2 or raised.value.filename).name in [*names, outputs.PART_NOTICE]
    outputs.write_outputs(tmp_path, dict.fromkeys(names, b"part"), is_part=True)
    assert {path.read_bytes() for path in tmp_path.glob("*.last-complete.*")} == {b"complete"}


def test_a_last_complete_pdf_that_a_person_then_signed_is_kept(tmp_path, monkeypatch):
    monkeypatch.setattr(
        "calcseal.review.sign.seal.signed_by_person", lambda path: path.read_bytes() == b"signed"
    )
    outputs.write_outputs(tmp_path, {"package.pdf": b"complete"})
    outputs.write_outputs(tmp_path, {"package.pdf": b"part"}, is_part=True)
    (tmp_path / "package.last-complete.pdf").write_bytes(b"signed")
    outputs.write_outputs(tmp_path, {"package.pdf": b"next"})
    assert sorted(contents(tmp_path).values()) == [b"next", b"signed"]

"""The examples in the README and the docs run as they are printed."""

import re
import shlex
import shutil
import sys
from pathlib import Path

import pytest

from support.paper import sheets
from support.projects import run_project

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
TESTED_ELSEWHERE = (
    "libraries.md",
    "units.md",
    "schedules.md",
    "tutorial.md",
    "forces.md",
    "notebooks.md",
    "handcalcs.md",
)


def blocks(page, language):
    return re.findall(rf"^```{language}\b([^\n]*)\n(.*?)^```", page.read_text(encoding="utf-8"), re.S | re.M)


def examples():
    for page in PAGES:
        if page.name not in TESTED_ELSEWHERE:
            for number, (_, code) in enumerate(blocks(page, "python"), start=1):
                yield pytest.param(page, code, id=f"{page.stem}-{number}")


@pytest.mark.parametrize(("page", "code"), list(examples()))
def test_python(pytester, page, code):
    if "from blueprints" in code:
        pytest.importorskip("blueprints", reason="Blueprints needs Python 3.12")
    if "from structuralcodes" in code and sys.version_info >= (3, 14):
        pytest.skip("structuralcodes cannot be installed on Python 3.14")
    data = {name: text for _, text in blocks(page, "csv") for name in re.findall(r'"(\w+\.csv)"', code)}
    run = run_project(pytester, {"calc_example.py": code, "calcseal.toml": "", **data}, formats="html,json")
    assert run.record["problems"] == []
    assert all("answer" in point for point in run.record.get("points", ())), run.output
    assert run.record["verdict"] == ("passed" if "def calc_" in code else "incomplete")
    assert run.record["calcs"] or run.record["shared"]


def test_the_readme_calc_gives_the_textbook_numbers(pytester):
    ((_, code),) = blocks(ROOT / "README.md", "python")
    steps = run_project(pytester, {"calc_c3.py": code}).record["calcs"][0]["steps"]
    (critical,) = (step["value"] for step in steps if step.get("name") == "P_cr")
    # π² × 29,000 ksi × 8 in⁴ / (192 in)²
    assert critical == {"magnitude": pytest.approx(62.11, abs=0.005), "unit": "kip"}


def type_in(pytester, monkeypatch, line):
    program, *words = shlex.split(line, comments=True)
    if program == "cd":
        monkeypatch.chdir(*words)
    elif program == "cp":
        shutil.copy(*words)
    else:
        result = pytester.run(sys.executable, "-m", program, *words)
        assert result.ret == 0, line
        return result.stdout.str()
    return ""


def test_the_tutorial_and_then_the_commands_of_the_signing_and_reviewing_guides(pytester, monkeypatch):
    monkeypatch.setenv("CALCSEAL_KEY_PASSWORD", "a long password")
    for title, text in blocks(ROOT / "docs/start/tutorial.md", "(?:python|console)"):
        if title:
            Path(title.split('"')[1]).write_text(text, encoding="utf-8")
        for line in re.findall(r"^\$ (.*)", text, re.M):
            type_in(pytester, monkeypatch, line)
    assert len(list(Path("reports").glob("package.signed-*.pdf"))) == 1
    printed = " ".join(sheets(Path("revision-A.pdf").read_bytes()))
    assert all(text in printed for text in ["13.92 mm", "16.67 mm", "0.84", "Your Name"])

    for role in ("checker", "approver"):
        type_in(pytester, monkeypatch, f"calcseal key new --name {role} --out {role}.p12")
    for line in blocks(ROOT / "docs/guides/signing.md", "sh")[0][1].splitlines():
        type_in(pytester, monkeypatch, line)
        if "--role prepared" in line:
            shutil.copy("reports/package.pdf", "package.pdf")
    reviewing = re.findall(r"^\$ (.*)", (ROOT / "docs/guides/reviewers.md").read_text(encoding="utf-8"), re.M)
    assert reviewing
    for line in reviewing:
        assert type_in(pytester, monkeypatch, line)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_links_lead_somewhere(page):
    text = re.sub(r"```.*?```|`[^`]*`", "", page.read_text(encoding="utf-8"), flags=re.S)
    for target in re.findall(r'(?:\]\(|src=")(?!https?:)([^)"]+)', text):
        name, _, anchor = target.partition("#")
        file = page.parent / name if name else page
        assert file.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", file.read_text(encoding="utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w\- ]", "", h).lower().replace(" ", "-") for h in headings], target


def test_the_index_lists_every_page():
    index = ROOT / "docs/README.md"
    listed = {index.parent / name for name in re.findall(r"\]\(([^)#]+)", index.read_text(encoding="utf-8"))}
    assert set(index.parent.rglob("*.md")) - listed == {index}

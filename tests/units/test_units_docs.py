"""The examples in the pages on units, settings and schedules run as they are printed."""

import re
from pathlib import Path

import pytest

from calcseal.settings import Settings, load_settings

DOCS = Path(__file__).parents[2] / "docs"


def page(name):
    return (DOCS / name).read_text(encoding="utf-8")


def blocks(name, language):
    return re.findall(rf"```{language}\n(.*?)```", page(name), re.DOTALL)


@pytest.mark.parametrize(
    "code", blocks("reference/units.md", "python"), ids=lambda code: code.splitlines()[2][:12]
)
def test_units(code):
    assert "assert" in code
    exec(code, {})


def test_settings(tmp_path):
    (tmp_path / "basis.md").touch()
    (tmp_path / "calcseal.toml").write_text(blocks("reference/settings.md", "toml")[0], encoding="utf-8")
    assert load_settings(tmp_path / "calcseal.toml").number == "24-117"
    assert [
        key
        for key in Settings.model_fields
        if not re.search(rf"`\[*{key}\]*`", page("reference/settings.md"))
    ] == []


def test_schedules(pytester):
    (code,) = blocks("guides/schedules.md", "python")
    pytester.makefile(".csv", columns=blocks("guides/schedules.md", "csv")[0])
    pytester.makefile(".toml", columns=blocks("guides/schedules.md", "toml")[0])
    pytester.makepyfile(calc_csv=code, calc_toml=code.replace("columns.csv", "columns.toml"))
    pytester.runpytest_subprocess("--calc-format", "csv").assert_outcomes(passed=3)
    results = (pytester.path / "reports" / "package.csv").read_text(encoding="utf-8")
    assert "Columns,C2,passed,Buckling,0.619" in results  # 210 kN * 2.5 / 848.0 kN

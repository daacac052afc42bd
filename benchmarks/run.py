"""Time calcseal and its peers as whole processes, in one run, and print the ratios as a Markdown table."""

import argparse
import os
import platform
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from threading import Event, Thread
from typing import NamedTuple

import pikepdf
import psutil
from work import SECANT, WORKS, Work, write_calcs, write_schedule

HERE = Path(__file__).parent.resolve()
PYTEST = ("-m", "pytest", "-q", "-p", "no:cacheprovider")


class Job(NamedTuple):
    folder: Path
    arguments: tuple[str, ...]


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    """The peak of the resident memory of the process and its children, added up."""


def measure(job: Job) -> Cost:
    if "pytest" in job.arguments:
        shutil.rmtree(job.folder / "reports", ignore_errors=True)
    start = time.perf_counter()
    process = subprocess.Popen([sys.executable, *job.arguments], cwd=job.folder, stdout=subprocess.PIPE)
    done, samples = Event(), [0]
    watcher = Thread(target=sample_memory, args=(psutil.Process(process.pid), done, samples))
    watcher.start()
    output, _ = process.communicate()
    seconds = time.perf_counter() - start
    done.set()
    watcher.join()
    if process.returncode:
        sys.exit(f"{' '.join(job.arguments)} failed:\n{output.decode()}")
    return Cost(seconds, max(samples) / 1e6)


def sample_memory(process: psutil.Process, done: Event, samples: list[int]) -> None:
    while not done.wait(0.1):
        with suppress(psutil.Error):
            samples.append(sum(p.memory_info().rss for p in [process, *process.children(recursive=True)]))


def compare(repeats: int, *jobs: Job) -> list[Cost]:
    """The jobs take turns, so that a drift in the machine's speed touches them alike. Times are medians."""
    rounds = [[measure(job) for job in jobs] for _ in range(repeats)]
    return [
        Cost(statistics.median(cost.seconds for cost in costs), max(cost.megabytes for cost in costs))
        for costs in zip(*rounds, strict=True)
    ]


def ratio(title: str, ours: Cost, against: str, theirs: Cost, target: float) -> str:
    found = ours.seconds / theirs.seconds
    figures = f"{ours.seconds:.2f} s | {against}: {theirs.seconds:.2f} s | {found:.2f}×"
    return f"| {title} | {figures} | ≤ {target:g}× | {'met' if found <= target else 'MISSED'} |"


def limit(title: str, megabytes: float, target: float) -> str:
    outcome = "met" if megabytes < target else "MISSED"
    return f"| {title} | {megabytes:.1f} MB | | | < {target:g} MB | {outcome} |"


def start_up(scratch: Path, repeats: int) -> Iterator[str]:
    one = Job(write_calcs(scratch / "one", 1), (*PYTEST, "--calc-format", "html"))
    measure(one)  # Python compiles its modules, and pint its registry, once for an installation
    imports = Job(scratch, ("-c", "import pytest, pint; pint.UnitRegistry()"))
    ours, theirs = compare(5 * repeats, one, imports)
    yield ratio("One calc to HTML", ours, "importing pytest and pint", theirs, 1.5)
    for work in WORKS.values():
        folder = write_calcs(scratch / f"one-{work.name}", 1, work)
        signed = Job(folder, (*PYTEST, "--calc-format", "pdf", "--calc-engine", "typst"))
        measure(signed)  # the key is made once, too
        ours, theirs = compare(3 * repeats, signed, Job(folder, (*PYTEST, "--calc-format", "json")))
        yield ratio(f"One calc to a signed PDF by Typst, {work.name}", ours, "the same to JSON", theirs, 2.5)
    plain = scratch / "plain"
    plain.mkdir()
    (plain / "test_plain.py").write_text("def test_sum():\n    assert 1 + 1 == 2\n")
    ours, theirs = compare(20 * repeats, Job(plain, PYTEST), Job(plain, (*PYTEST, "-p", "no:calcseal")))
    yield ratio("pytest with no calcs", ours, "the plugin disabled", theirs, 1.05)


def peers(scratch: Path, repeats: int) -> Iterator[str]:
    for work in WORKS.values():
        yield from _against_peers(scratch, repeats, work)


def _against_peers(scratch: Path, repeats: int, work: Work) -> Iterator[str]:
    """The peers are slow, and so run once."""
    folder = write_calcs(scratch / f"thousand-{work.name}", 1000, work)
    efficalc, handcalcs = (
        measure(Job(scratch, (str(HERE / f"peer_{peer}.py"), work.name, "1000")))
        for peer in ("efficalc", "handcalcs")
    )
    html, pdf = compare(repeats, Job(folder, (*PYTEST, "--calc-format", "html,json")), Job(folder, PYTEST))
    calcs = f"1,000 calcs, {work.name},"
    yield ratio(f"{calcs} to signed PDF, HTML and JSON", pdf, "handcalcs, LaTeX only", handcalcs, 0.25)
    yield limit(f"{calcs} memory", pdf.megabytes, 1500)
    yield ratio(f"{calcs} to HTML and JSON", html, "efficalc, HTML", efficalc, 0.3)
    if work is not SECANT:
        return
    hundred, verify = compare(
        repeats,
        Job(write_calcs(scratch / "hundred", 100), PYTEST),
        Job(folder, ("-m", "calcseal", "verify", "reports/package.pdf")),
    )
    yield ratio("1,000 calcs", pdf, "100 calcs", hundred, 10)
    yield ratio("Verifying 1,000 calcs", verify, "building them", pdf, 1)
    file = folder / "reports/package.pdf"
    with pikepdf.open(file) as document:
        sheets = len(document.pages)
    yield limit(f"Their PDF of {sheets} sheets, scaled to 500", file.stat().st_size / 1e6 * 500 / sheets, 20)


def schedules(scratch: Path, repeats: int) -> Iterator[str]:
    jobs = [Job(write_schedule(scratch / f"rows-{rows}", rows), PYTEST) for rows in (10_000, 1000)]
    large, small = compare(max(1, repeats // 3), *jobs)
    yield ratio("A schedule of 10,000 rows", large, "1,000 rows", small, 11)
    yield limit("10,000 rows, memory", large.megabytes, 1500)


def main() -> None:
    groups = {group.__name__: group for group in (start_up, peers, schedules)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=groups)
    parser.add_argument("--repeats", type=int, default=3)
    options = parser.parse_args()
    machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores"
    print(f"Python {platform.python_version()}, {machine}\n")
    print("| Work | calcseal | Against | Ratio | Target | |\n|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["CALCSEAL_HOME"] = str(Path(scratch) / "keys")
        for name, group in groups.items():
            if options.only in (None, name):
                for row in group(Path(scratch), options.repeats):
                    print(row, flush=True)


if __name__ == "__main__":
    main()

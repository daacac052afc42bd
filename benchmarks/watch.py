"""Time `calcseal watch` from a save to the new page, against a full HTML run of the example project."""

import json
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

EXAMPLE = Path(__file__).resolve().parents[1] / "calcs"
REPEATS = 3
TARGET = 0.2


def fetch(address: str) -> bytes:
    with build_opener(ProxyHandler({})).open(address) as response:
        return response.read()


def full_run(folder: Path) -> float:
    start = time.perf_counter()
    command = [sys.executable, "-m", "pytest", "-q", "--calc-format=html"]
    subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


def settled(address: str, after: object) -> dict[str, object]:
    """The first state after this one that has a draft and nothing running."""
    while True:
        state = json.loads(fetch(f"{address}state?after={after}"))
        if state["verdict"] != "NO DRAFT" and not state["running"]:
            return state
        after = state["number"]


def save(address: str, file: Path, mark: str) -> float:
    """Until the page with the changed text has been received."""
    before = settled(address, "")
    text = file.read_text(encoding="utf-8").replace('"""', f'"""{mark} ', 1)
    start = time.perf_counter()
    file.write_text(text, encoding="utf-8")
    state = before
    for _ in range(3):  # a draft that was being drawn at the save may come first
        state = settled(address, state["number"])
        if mark.encode() in fetch(address) and state["verdict"] == before["verdict"]:
            return time.perf_counter() - start
    sys.exit(f"The page did not follow {file.name}: {state}")


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(shutil.copytree(EXAMPLE, Path(scratch, "calcs")))
        files = sorted(folder.glob("calc_*.py"))
        full_run(folder)
        command = [sys.executable, "-m", "calcseal", "watch", "--no-browser"]
        with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as watch:
            try:
                address = next(found[0] for line in watch.stdout if (found := re.search(r"http\S+", line)))
                settled(address, "")
                runs, saves = [], []
                for turn in range(REPEATS):
                    runs.append(full_run(folder))
                    time.sleep(1)
                    saves.append([save(address, file, f"Edit{turn}{file.stem}") for file in files])
            finally:
                watch.terminate()
    whole = statistics.median(runs)
    print(f"A full HTML run takes {whole:.2f} s. The target is {TARGET} of that. Medians of {REPEATS}.\n")
    print("| Saved | Seconds | Of a full run |\n|---|--:|--:|")
    for file, times in zip(files, zip(*saves, strict=True), strict=True):
        print(f"| {file.name} | {statistics.median(times):.2f} | {statistics.median(times) / whole:.2f} |")


if __name__ == "__main__":
    main()

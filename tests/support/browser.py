"""Runs a page in Chromium."""

import os
import subprocess

from support.machine import need

_FLAGS = [
    "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
    "--disable-component-update", "--disable-sync", "--allow-file-access-from-files", "--virtual-time-budget=5000",
]  # fmt: skip


def dom_of(page, folder):
    """The HTML of `page` once its scripts have run. It may frame the files in `folder`."""
    (folder / "driver.html").write_text(page, encoding="utf-8")
    command = [need("Chromium"), *_FLAGS, f"--user-data-dir={folder / 'profile'}"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        command.append("--no-sandbox")
    command += ["--dump-dom", (folder / "driver.html").as_uri()]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=True, timeout=120).stdout

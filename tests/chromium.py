"""Finds a Chromium for the browser tests. Run as a module, it installs one if there is none."""

import os
import shutil
import subprocess
import sys

# The shell draws no window of its own, which saves a third of the browser tests' time.
SHELL = "chromium-headless-shell"
NAMES = (SHELL, "chromium", "chromium-browser", "google-chrome", "google-chrome-stable")


def find_chromium():
    """The path of an installed browser, or None for Playwright's own."""
    found = (shutil.which(name) for name in NAMES)
    return os.environ.get("SHIFTWRIGHT_CHROMIUM") or next(filter(None, found), None)


def install_package(name):
    if shutil.which("apt-get") and os.geteuid() == 0:
        subprocess.run(["apt-get", "update", "-qq"], check=False)
        subprocess.run(
            ["apt-get", "install", "-qq", "--yes", "--no-install-recommends", name],
            env=os.environ | {"DEBIAN_FRONTEND": "noninteractive"},
            check=False,
        )


def install_chromium():
    for package in (SHELL, "chromium"):
        install_package(package)
        if find_chromium():
            return
    download = [sys.executable, "-m", "playwright", "install", "chromium"]
    if subprocess.run(download, check=False).returncode:
        sys.exit("Chromium could not be installed. Install it, or set SHIFTWRIGHT_CHROMIUM.")


if __name__ == "__main__" and not find_chromium():
    install_chromium()

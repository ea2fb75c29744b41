"""Keeps a worker process going for as long as the web server runs."""

import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

import click

# -P keeps the current folder off the import path.
_COMMAND = [sys.executable, "-P", "-m", "planner.cli", "worker", "--attached"]
_GRACE_SECONDS = 10
_LONGEST_PAUSE = 30


@contextmanager
def supervised_worker() -> Iterator[None]:
    ending = threading.Event()
    supervisor = threading.Thread(target=_supervise, args=[ending])
    supervisor.start()
    try:
        yield
    finally:
        ending.set()
        supervisor.join()


def _supervise(ending: threading.Event) -> None:
    pause = 1
    while not ending.is_set():
        started = time.monotonic()
        status = _run_worker(ending)
        if ending.is_set():
            return
        click.echo(f"The worker ended with status {status}, and is started again.", err=True)
        # One that cannot start is tried less and less often.
        if time.monotonic() - started > _LONGEST_PAUSE:
            pause = 1
        ending.wait(pause)
        pause = min(2 * pause, _LONGEST_PAUSE)


def _run_worker(ending: threading.Event) -> int:
    # In a session of its own, so that Ctrl-C reaches it once, and from here.
    with subprocess.Popen(_COMMAND, stdin=subprocess.PIPE, start_new_session=True) as process:
        click.echo(f"The worker is process {process.pid}.")
        while process.poll() is None and not ending.wait(0.2):
            pass
        process.terminate()
        try:
            process.wait(_GRACE_SECONDS)
        except subprocess.TimeoutExpired:
            process.kill()
    return process.returncode

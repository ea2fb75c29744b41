"""A Celery worker, with the threads that run beside it."""

import os
import socket
import threading
import warnings
from contextlib import suppress

from celery import signals
from django.conf import settings
from django.db import Error

from planner.celery import app
from planner.runs import tasks, upkeep
from planner.runs.models import Worker


def work() -> int:
    """Take runs until a signal asks this process to end. Returns its exit status."""
    name = f"{os.getpid()}@{socket.gethostname()}"
    keeper = threading.Thread(target=upkeep.keep_up, args=[name], daemon=True)
    threading.Thread(target=upkeep.warm_up, daemon=True).start()

    signals.worker_ready.connect(lambda **_: keeper.start(), weak=False)
    signals.worker_shutting_down.connect(lambda **_: tasks.closing.set(), weak=False)
    # Any receiver here stops Celery from replacing the logging that the settings describe.
    signals.setup_logging.connect(lambda **_: None, weak=False)

    # Celery's advice to root is to pass --uid, an option of its own command and not of ours.
    warnings.filterwarnings("ignore", "You're running the worker with superuser privileges")

    # Threads, as a process forked after compiled parallel code has run dies.
    worker = app.Worker(
        hostname=name,
        pool="threads",
        concurrency=settings.RUNS_AT_ONCE + 1,
        quiet=True,
        redirect_stdouts=False,
        without_gossip=True,
        without_heartbeat=True,
        without_mingle=True,
    )
    worker.start()

    tasks.closing.set()
    if keeper.is_alive():
        keeper.join()
    with suppress(Error):
        Worker.objects.filter(name=name).delete()
    # Celery catches a fatal error, and only notes it here.
    return int(worker.exitcode or 0)

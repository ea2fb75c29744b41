"""The one task. It names no run, so a wake-up that is lost, late or doubled does no harm."""

import logging
import threading

from django.db import connection

from planner.celery import app
from planner.runs.attempt import Attempt
from planner.runs.transitions import claim_next

logger = logging.getLogger(__name__)

# Set when this worker is asked to shut down.
closing = threading.Event()
busy_threads: set[int] = set()


@app.task(name="take_runs")  # type: ignore[untyped-decorator]
def take_runs() -> None:
    busy_threads.add(threading.get_ident())
    try:
        while not closing.is_set() and (run := claim_next()):
            Attempt(run, closing).see_through()
    finally:
        busy_threads.discard(threading.get_ident())
        connection.close()


def wake_worker() -> None:
    try:
        take_runs.apply_async(retry=False)
    except Exception as error:
        # Each broker fails in its own way. The run is saved, and an idle worker looks for it.
        logger.warning("No worker could be woken: %s", error)

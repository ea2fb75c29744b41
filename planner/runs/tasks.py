"""The one task. It names no run, so a wake-up that is lost, late or doubled does no harm."""

import logging
import threading

from django.conf import settings
from django.db import connection

from planner.celery import app
from planner.runs.attempt import Attempt
from planner.runs.signals import follow_up
from planner.runs.transitions import claim_next

logger = logging.getLogger(__name__)

# Set when this worker is asked to shut down.
closing = threading.Event()
busy_threads: set[int] = set()
# A worker has one thread more than these, so that an urgent run never waits for a long solve.
_places = threading.Semaphore(settings.RUNS_AT_ONCE)


@app.task(name="take_runs")  # type: ignore[untyped-decorator]
def take_runs() -> None:
    busy_threads.add(threading.get_ident())
    has_place = _places.acquire(blocking=False)
    try:
        successor = None
        while not closing.is_set() and (run := claim_next(successor, only_urgent=not has_place)):
            attempt = Attempt(run, closing)
            attempt.see_through()
            follow_up.send_robust(None)
            successor = attempt.successor
    finally:
        if has_place:
            _places.release()
        busy_threads.discard(threading.get_ident())
        connection.close()


def wake_worker() -> None:
    try:
        take_runs.apply_async(retry=False)
    except Exception as error:
        # Each broker fails in its own way. The run is saved, and an idle worker looks for it.
        logger.warning("No worker could be woken: %s", error)

"""What every worker does besides solving, in place of a scheduler process."""

import logging
import sqlite3
from contextlib import closing

from django.conf import settings
from django.contrib.sessions.backends.db import SessionStore
from django.db import connection
from django.db.models.functions import Now

from planner.runs import tasks
from planner.runs.models import Run, Worker
from planner.runs.signals import follow_up
from planner.runs.solving import prepared_kind
from planner.runs.transitions import recover_stale, stale_before
from planner.teams.uploads import forget_old_uploads
from solvers import registry

logger = logging.getLogger(__name__)

_ROUND_SECONDS = 1
_ROUNDS_BETWEEN_PRUNING = 600


def worker_is_alive(on: str = "") -> bool:
    """On the machine of that name, or on any."""
    alive = Worker.objects.filter(heartbeat__gte=stale_before())
    return (alive.filter(name__endswith=f"@{on}") if on else alive).exists()


def places() -> int:
    """How many runs can be under way at once, if all workers are set up as this process is."""
    return settings.RUNS_AT_ONCE * Worker.objects.filter(heartbeat__gte=stale_before()).count()


def warm_up() -> None:
    """A board's kind waits for its first run, as most planners use few of them."""
    for name in registry.MAIN_KINDS:
        try:
            prepared_kind(name)
        except Exception:
            logger.exception("The %s solver could not be prepared.", name)


def keep_up(worker_name: str) -> None:
    """Do the rounds until the worker closes."""
    rounds = unbroken = 0
    while not tasks.closing.is_set():
        try:
            # After an outage every heartbeat is stale, until its worker has had time to beat.
            do_round(worker_name, recovers=unbroken * _ROUND_SECONDS >= settings.RUN_STALE_SECONDS)
            unbroken += 1
            if rounds % _ROUNDS_BETWEEN_PRUNING == 0:
                prune()
        except Exception as error:
            # Whatever failed, this thread has to outlive it.
            logger.warning("The worker's upkeep failed, and is tried again: %s", error)
            connection.close()
            unbroken = 0
        rounds += 1
        tasks.closing.wait(_ROUND_SECONDS)


def do_round(worker_name: str, *, recovers: bool = True) -> None:
    if not Worker.objects.filter(name=worker_name).update(heartbeat=Now()):
        Worker.objects.create(name=worker_name, heartbeat=Now())
    if recovers:
        recover_stale()
    follow_up.send_robust(None)
    free = settings.RUNS_AT_ONCE - len(tasks.busy_threads)
    waiting = Run.objects.queued() if free else Run.objects.queued().urgent()
    if free >= 0 and waiting.exists():
        tasks.wake_worker()


def prune() -> None:
    """Forget dead workers, old uploads and sign-ins, and what the embedded broker has passed on."""
    SessionStore.clear_expired()
    forget_old_uploads()
    Worker.objects.filter(heartbeat__lt=stale_before()).delete()
    if not settings.REDIS_URL:
        with closing(sqlite3.connect(settings.BROKER_FILE, timeout=20)) as broker, broker:
            broker.execute("DELETE FROM kombu_message WHERE NOT visible")

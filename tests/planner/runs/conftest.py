import threading

import pytest

from planner.runs import tasks
from planner.runs.service import start_run
from solvers import registry
from tests.planner.runs import countdown


@pytest.fixture(autouse=True)
def only_countdown(monkeypatch):
    monkeypatch.setattr(registry, "kind_named", {"countdown": countdown.KIND}.__getitem__)


@pytest.fixture
def wake_ups(monkeypatch):
    sent = []
    monkeypatch.setattr(tasks.take_runs, "apply_async", lambda **options: sent.append(options))
    return sent


@pytest.fixture
def queue(unit, owner, wake_ups):
    def countdown_run(
        subject="period:1", start=None, seconds=600, priority=0, unit=unit, **problem
    ):
        return start_run(
            member=unit.members.get(user=owner),
            subject=subject,
            kind=countdown.KIND,
            problem=countdown.Countdown(**problem),
            start=start,
            seconds=seconds,
            priority=priority,
        )

    return countdown_run


@pytest.fixture
def take_runs(transactional_db):
    """Starts the task on a thread, as a worker would, and returns the thread."""
    threads = []

    def in_background():
        threads.append(threading.Thread(target=tasks.take_runs.run))
        threads[-1].start()
        return threads[-1]

    yield in_background
    tasks.closing.set()
    countdown.compiled.set()
    for thread in threads:
        thread.join()
    tasks.closing.clear()

"""Runs through real workers, on both set-ups."""

import json
import sys
from pathlib import Path

import pytest

from tests.servers import SET_UPS, installation


@pytest.fixture(params=SET_UPS)
def site(request, tmp_path):
    with installation(request.param, tmp_path) as site:
        site.environment["PYTHONPATH"] = str(Path(__file__).parents[3])
        yield site


def remote(site, *arguments):
    return site.start(sys.executable, "-m", "tests.planner.runs.remote", *arguments)


def queue_and_watch(site, kind):
    queueing, watcher = remote(site, "queue", kind), remote(site, "watch")
    assert queueing.popen.wait() == 0, queueing.output
    return watcher


def test_a_run_survives_a_killed_worker_and_a_closed_one(site):
    site.environment["SHIFTWRIGHT_STALE_SECONDS"] = "3"
    server = site.serve("--no-worker")
    assert server.get("/healthz")[0] == 503
    first = remote(site, "worker")
    watcher = queue_and_watch(site, "countdown")
    watcher.wait_for('"running", "attempts": 1, "best": 97')
    server.wait_until_healthy()

    first.popen.kill()
    second = remote(site, "worker")
    watcher.wait_for('"running", "attempts": 2, "best": 94')

    assert second.stop() == 0
    watcher.wait_for('"queued", "attempts": 1, "best": 94')
    assert server.get("/healthz")[0] == 503
    assert "Traceback" not in second.output


@pytest.mark.parametrize("separate", [False, True], ids=["own worker", "separate worker"])
def test_a_served_planner_solves_a_ward(site, separate):
    server = site.serve(*["--no-worker"] * separate)
    worker = site.worker() if separate else server
    watcher = queue_and_watch(site, "ward")
    run = json.loads(watcher.wait_for(r'.*"(done|failed)".*\n')[0])
    assert (run["error"], run["proposals__hard"]) == ("", 0), worker.output
    assert worker.stop() == 0
    assert "Traceback" not in worker.output

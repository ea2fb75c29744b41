import sys

from tests.servers import installation

# Celery itself runs, but with no tables to make and no solver to compile.
_FAILING_WORKER = """
from unittest.mock import patch
from planner.cli import main, startup
startup.set_up_django()
with (
    patch("planner.cli.worker.check_migrated"),
    patch("planner.runs.upkeep.warm_up"),
    patch("celery.worker.consumer.Consumer.start", side_effect=RuntimeError("Beyond repair")),
):
    main(["worker"])
"""


def test_a_worker_that_fails_says_so_by_its_status(tmp_path):
    with installation("sqlite", tmp_path, sys.executable) as site:
        result = site.run("-c", _FAILING_WORKER)
    assert "Unrecoverable error: RuntimeError('Beyond repair')" in result.stderr
    assert result.returncode == 1

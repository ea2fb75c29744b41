"""`shiftwright worker`."""

import os
import signal
import sys
import threading
from pathlib import Path

import click

from planner.cli.startup import CannotStart, check_services, data_dir_option, set_up_django


@click.command()
@data_dir_option
@click.option("--attached", is_flag=True, hidden=True, help="End when standard input closes.")
def worker(data_dir: Path | None, attached: bool) -> None:
    """Take solves from a planner that is being served."""
    if attached:
        threading.Thread(target=_end_with_parent, daemon=True).start()
    set_up_django(data_dir)
    check_services()
    _check_migrated()
    from planner.runs.worker import work

    if not attached:
        click.echo("The worker is starting. Ctrl-C hands its runs back and ends it.")
    work()
    # Runs are handed back by now. A normal exit can hang or crash in a thread that still compiles.
    os._exit(0)


def _check_migrated() -> None:
    from django.db import connection
    from django.db.migrations.executor import MigrationExecutor

    executor = MigrationExecutor(connection)
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        raise CannotStart(
            "The database is not set up for this version; "
            "start `shiftwright serve` with the same settings first."
        )


def _end_with_parent() -> None:
    """The pipe closes however the parent ends, even by `kill -9`."""
    while os.read(sys.stdin.fileno(), 1):
        pass
    os.kill(os.getpid(), signal.SIGTERM)

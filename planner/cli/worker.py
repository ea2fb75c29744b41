"""`shiftwright worker`."""

import os
import signal
import socket
from pathlib import Path

import click

from planner.cli.errors import Command
from planner.cli.startup import (
    check_broker,
    check_database,
    check_migrated,
    data_dir_option,
    set_up_django,
)
from planner.cli.supervisor import when_parent_ends

_NICENESS = 10


@click.command(cls=Command)
@data_dir_option
@click.option("--check", is_flag=True, help="Only say, by the status, if one runs on this machine.")
@click.option("--attached", is_flag=True, hidden=True, help="End when standard input closes.")
def worker(data_dir: Path | None, check: bool, attached: bool) -> None:
    """Take solves from a planner that is being served."""
    # Pages come first where they share cores with solving. Threads inherit this.
    if hasattr(os, "nice"):
        os.nice(_NICENESS)
    if attached:
        when_parent_ends(lambda: os.kill(os.getpid(), signal.SIGTERM))
    set_up_django(data_dir)
    check_database()
    if check:
        from planner.runs.upkeep import worker_is_alive

        if not worker_is_alive(on=socket.gethostname()):
            raise click.ClickException("No worker is running on this machine.")
        return
    check_broker()
    check_migrated()
    from planner.runs.worker import work

    if not attached:
        click.echo("The worker is starting. Ctrl-C hands its runs back and ends it.")
    status = work()
    # Runs are handed back by now. A normal exit can hang or crash in a thread that still compiles.
    os._exit(status)

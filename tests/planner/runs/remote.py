"""Run as a program, this is `shiftwright` with the countdown kind and two commands for tests."""

import json
import sys
import time

import click

from planner.cli import main
from planner.cli.startup import set_up_django
from solvers import registry
from solvers.core.sources import open_sources
from tests.planner.runs import countdown


@main.command()
@click.argument("name")
def queue(name):
    """Start a run: a countdown that waits to be stopped, or a kind's example."""
    set_up_django()
    from planner.runs.service import start_run
    from planner.teams.units import create_unit
    from tests.accounts import create_user

    if name == "countdown":
        kind, problem, seconds = countdown.KIND, countdown.Countdown(then="wait"), 600
    else:
        kind = registry.kind_named(name)
        problem, seconds = kind.read(open_sources([kind.example])), 1
    member = create_unit("Ward 4B", "ward", create_user("Olive Owner")).members.get()
    start_run(member=member, subject="test", kind=kind, problem=problem, seconds=seconds)


@main.command()
def watch():
    """Print the run as JSON, again whenever it changes."""
    set_up_django()
    from planner.runs.models import Run

    shown = None
    while True:
        rows = Run.objects.filter(subject="test")
        run = rows.values("state", "attempts", "best", "error", "proposals__hard").first()
        if run != shown:
            click.echo(json.dumps(shown := run))
        time.sleep(0.1)


if __name__ == "__main__":
    if "worker" in sys.argv:
        registry._KINDS = countdown.REGISTRY
    main()

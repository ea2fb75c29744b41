"""The `shiftwright` command. Each subcommand imports Django or a solver only when it runs."""

import gc

import click

from planner.cli import backups, manage, passwords, problems, serve, tidy, web, worker


@click.group(
    commands=[
        serve.serve,
        web.web,
        worker.worker,
        backups.backup,
        backups.restore,
        passwords.reset_password,
        manage.manage,
        problems.solve,
        problems.score,
        problems.example,
        tidy.tidy,
    ]
)
@click.version_option(package_name="shiftwright")
def main() -> None:
    """Plan rosters and timetables, in the browser or from files."""
    # Starting, and reading a large table, make many objects that all stay. By default Python would
    # search them for garbage after every 700.
    gc.set_threshold(50_000)

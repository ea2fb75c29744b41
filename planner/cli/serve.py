"""`shiftwright serve`."""

import os
import socket
from contextlib import ExitStack
from pathlib import Path

import click

from planner.cli.errors import Command
from planner.cli.startup import (
    CannotStart,
    check_broker,
    check_database,
    data_dir_option,
    set_up_django,
    unusable_database,
)
from planner.cli.supervisor import supervised
from planner.cli.web import web_server


@click.command(cls=Command)
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=8000,
    show_default=True,
    help="0 takes any free port.",
)
@data_dir_option
@click.option("--demo", is_flag=True, help="Add an invented ward and centre; print a password.")
@click.option("--no-worker", is_flag=True, help="Leave solving to `shiftwright worker`.")
@click.option(
    "--processes",
    type=click.IntRange(1, 16),
    default=1,
    show_default=True,
    help="How many answer pages.",
)
def serve(
    host: str, port: int, data_dir: Path | None, demo: bool, no_worker: bool, processes: int
) -> None:
    """Serve the planner, with a worker that solves."""
    # The port comes first: a second server must not replace the first one's link or password.
    listener = _listen(host, port)
    name = _name_in_addresses(host)
    allowed = os.environ.get("SHIFTWRIGHT_ALLOWED_HOSTS", "")
    os.environ["SHIFTWRIGHT_ALLOWED_HOSTS"] = f"{allowed} {name}"
    set_up_django(data_dir)
    check_database()
    check_broker()
    _upgrade()

    from django.db import connection

    from planner.backups.schema import database_place
    from planner.cli.first_visit import demo_lines, first_account_lines

    address = f"http://{name}:{listener.getsockname()[1]}"
    way_in = demo_lines() if demo else first_account_lines(address)
    connection.close()

    server, descriptor = web_server(listener), listener.fileno()
    with ExitStack() as children:
        if not no_worker:
            children.enter_context(supervised("worker", ["worker", "--attached"]))
        for _ in range(processes - 1):
            children.enter_context(
                supervised("next web server", ["web", str(descriptor)], [descriptor])
            )
        lines = [f"Data is kept in {database_place()}.", *way_in]
        click.echo("\n".join([*lines, f"Shiftwright is at {address} (Ctrl-C ends it)."]))
        server.run()


def _upgrade() -> None:
    from django.db import Error

    from planner.backups.format import BackupError
    from planner.backups.in_use import share_folder
    from planner.backups.upgrading import upgrade

    try:
        share_folder()
        if kept := upgrade():
            click.echo(f"The database is upgraded. The data as it was is kept in {kept}.")
    except BackupError as error:
        raise CannotStart(str(error)) from None
    except Error as error:
        raise unusable_database(error) from None


def _listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family)
    except (OSError, TypeError) as error:
        cause = str(getattr(error, "strerror", None) or error).partition(" (while")[0]
        raise CannotStart(
            f"Cannot listen on {host}, port {port}: {cause}; choose another --port or --host."
        ) from None


def _name_in_addresses(host: str) -> str:
    if host in {"", "0.0.0.0", "::"}:
        return "localhost"
    return f"[{host}]" if ":" in host else host

"""`shiftwright manage`."""

import click

from planner.cli.startup import set_up_django


@click.command(
    add_help_option=False,
    context_settings={"ignore_unknown_options": True, "allow_interspersed_args": False},
)
@click.argument("arguments", nargs=-1, type=click.UNPROCESSED)
def manage(arguments: tuple[str, ...]) -> None:
    """Run a Django command, such as changepassword."""
    set_up_django()
    from django.core.management import execute_from_command_line

    execute_from_command_line(["shiftwright manage", *arguments])

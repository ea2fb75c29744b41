"""`shiftwright reset-password`."""

from pathlib import Path

import click

from planner.cli.errors import Command, UnusableInput
from planner.cli.startup import check_database, check_migrated, data_dir_option, set_up_django


@click.command(cls=Command)
@click.argument("email")
@data_dir_option
def reset_password(email: str, data_dir: Path | None) -> None:
    """Print a link that sets a new password for an account."""
    set_up_django(data_dir)
    check_database()
    check_migrated()
    from django.conf import settings

    from planner.teams import passwords

    user = passwords.account_with(email)
    if user is None:
        raise UnusableInput(f"No account has the address {email}.")
    where = "" if settings.PUBLIC_URL else " Put the planner's address before it."
    hours = passwords.reset_hours()
    click.echo(f"This link for {user} works once, for {hours} hours.{where}", err=True)
    click.echo(settings.PUBLIC_URL + passwords.reset_path(user))

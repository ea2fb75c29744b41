"""What the commands that need Django share. It is loaded late, so that the others start quickly."""

import os
from pathlib import Path

import click

data_dir_option = click.option(
    "--data-dir",
    type=click.Path(path_type=Path),
    metavar="DIR",
    help="Where the database and the secret key are kept.  [default: the user's data folder]",
)


class CannotStart(click.ClickException):
    exit_code = 2


def set_up_django(data_dir: Path | None = None) -> None:
    import django

    from planner.environment import SettingError

    os.environ["DJANGO_SETTINGS_MODULE"] = "planner.settings"
    if data_dir:
        os.environ["SHIFTWRIGHT_DATA_DIR"] = str(data_dir)
    try:
        django.setup()
    except SettingError as error:
        raise CannotStart(str(error)) from None


def unusable_database(error: Exception) -> CannotStart:
    from django.conf import settings
    from django.db import connection

    place = "DATABASE_URL" if connection.vendor == "postgresql" else settings.DATA_DIR
    return _unusable(f"The database in {place}", error)


def check_database() -> None:
    from django.db import Error, connection

    try:
        connection.ensure_connection()
    except Error as error:
        raise unusable_database(error) from None


def check_migrated() -> None:
    from planner.backups.schema import database_place, pending_migrations

    if pending_migrations():
        raise CannotStart(
            f"Nothing is set up for this version in {database_place()}; "
            "start `shiftwright serve` with the same settings first."
        )


def check_broker() -> None:
    """Also creates the embedded broker's tables."""
    from django.conf import settings

    from planner.celery import app

    try:
        with app.connection_for_write() as broker:
            broker.ensure_connection(max_retries=0)
            app.amqp.queues[app.conf.task_default_queue](broker).declare()
    except Exception as error:
        place = "REDIS_URL" if settings.REDIS_URL else settings.BROKER_FILE
        raise _unusable(f"The broker in {place}", error) from None


def _unusable(what: str, error: Exception) -> CannotStart:
    from solvers.core.wording import first_line

    return CannotStart(f"{what} cannot be used: {first_line(error)}")

"""`shiftwright backup` and `shiftwright restore`."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

import click

from planner.cli.errors import Command, UnusableInput
from planner.cli.startup import check_database, data_dir_option, set_up_django


@click.command(cls=Command)
@click.argument("file", type=click.Path(dir_okay=False, allow_dash=True, path_type=Path))
@data_dir_option
def backup(file: Path, data_dir: Path | None) -> None:
    """Copy all data to FILE, or to standard output for -. The planner may be running."""
    if str(file) == "-" and sys.stdout.isatty():
        raise UnusableInput("A terminal would garble the backup. Name a file, or add > FILE.")
    with _on_the_database(data_dir, str(file)):
        from planner.backups.taking import save_backup, write_backup

        check_database()
        if str(file) == "-":
            write_backup(sys.stdout.buffer)
        else:
            _check_replaceable(file)
            save_backup(file)
            click.echo(f"Saved {file}.")


@click.command(cls=Command)
@click.argument("file", type=click.File("rb"))
@click.option("--replace", is_flag=True, help="Overwrite a database that holds data.")
@data_dir_option
def restore(file: IO[bytes], replace: bool, data_dir: Path | None) -> None:
    """Bring back the backup in FILE, or on standard input for -. Stop the planner first."""
    if file.isatty():
        raise UnusableInput("A backup cannot be typed in. Name a file, or add < FILE.")
    with _on_the_database(data_dir, file.name):
        from planner.backups import in_use, schema
        from planner.backups.restoring import holds_data, restore_backup
        from planner.backups.upgrading import keep_aside, put_aside_if_damaged
        from planner.runs.upkeep import worker_is_alive

        in_use.take_folder()
        if replace and (damaged := put_aside_if_damaged()):
            click.echo(f"The database was damaged, and is now in {damaged}.")
        check_database()
        if holds_data():
            if not replace:
                raise UnusableInput(
                    f"There is data in {schema.database_place()}. Give --replace to overwrite it."
                )
            if not schema.pending_migrations() and worker_is_alive():
                raise UnusableInput("A worker is using this database. Stop the planner first.")
            # Going back a version is one reason to restore, and this one cannot read the next.
            if not schema.unknown_steps(schema.applied_steps()):
                click.echo(f"The data as it was is kept in {keep_aside('restore')}.")
        taken = f"{restore_backup(file).taken_at:%Y-%m-%d %H:%M} UTC"
        click.echo(f"Restored the backup of {taken} to {schema.database_place()}.")


@contextmanager
def _on_the_database(data_dir: Path | None, file_name: str) -> Iterator[None]:
    set_up_django(data_dir)
    from django.db import Error

    from planner.backups.format import BackupError
    from solvers.core.wording import first_line

    try:
        yield
    except BackupError as error:
        raise UnusableInput(f"{error} Nothing was changed.") from None
    except OSError as error:
        raise UnusableInput(f"{file_name}: {error.strerror}") from None
    except Error as error:
        cause = first_line(error)
        raise UnusableInput(f"The database failed, and nothing was changed: {cause}") from None


def _check_replaceable(path: Path) -> None:
    from planner.backups.restoring import is_backup

    if path.is_file():
        with path.open("rb") as file:
            if not path.stat().st_size or is_backup(file):
                return
    if path.exists():
        raise UnusableInput(f"{path} exists and is not a backup, so it is left alone.")

"""Which version the database is at, and what differs between the two kinds of database."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.apps import apps
from django.apps.registry import Apps
from django.conf import settings
from django.db import connection, models
from django.db.migrations import Migration
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader

from planner.backups.format import BackupError

Table = type[models.Model]
# An app's label, and the name of one of its migrations.
Step = tuple[str, str]

_UPGRADE_LOCK = 0x5368_6966


def database_place() -> str:
    """Messages name it, as a forgotten setting quietly leads to another database."""
    if connection.vendor == "postgresql":
        return f"the PostgreSQL database '{connection.settings_dict['NAME']}'"
    return str(settings.DATA_DIR)


def own_apps() -> set[str]:
    return {app.label for app in apps.get_app_configs() if app.name.startswith("planner.")}


def applied_steps() -> list[Step]:
    return sorted(MigrationLoader(connection).applied_migrations)


def unknown_steps(steps: list[Step]) -> list[Step]:
    """Those that a later version has added."""
    return sorted(set(steps) - set(MigrationLoader(None).graph.nodes))


def pending_migrations() -> list[Migration]:
    executor = MigrationExecutor(connection)
    return [each for each, _ in executor.migration_plan(executor.loader.graph.leaf_nodes())]


def tables_at(steps: list[Step]) -> dict[str, Table]:
    """The planner's tables as these migrations leave them, whatever the models are today."""
    return _own_tables(MigrationLoader(None).project_state(steps).apps)


def create_tables(steps: list[Step]) -> dict[str, Table]:
    """In an empty database."""
    plan = [(each, False) for each in pending_migrations() if (each.app_label, each.name) in steps]
    return _own_tables(MigrationExecutor(connection).migrate([], plan).apps)


def _own_tables(known: Apps) -> dict[str, Table]:
    return {
        model._meta.db_table: model
        for model in known.get_models(include_auto_created=True)
        if model._meta.app_label in own_apps()
    }


def drop_tables() -> None:
    """Tables that someone else keeps in the same database stay."""
    steps, present = applied_steps(), connection.introspection.table_names()
    prefixes = ("django_", "auth_", *(f"{app}_" for app in own_apps().union(dict(steps))))
    names = [name for name in present if name.startswith(prefixes)]
    if names and "teams_unit" not in names:
        raise BackupError(
            f"This database has another program's table {names[0]}. Use an empty one."
        )
    # Only a later version knows just which tables it made.
    if not unknown_steps(steps):
        known = (
            MigrationLoader(None).project_state(steps).apps.get_models(include_auto_created=True)
        )
        names = list({"django_migrations", *(each._meta.db_table for each in known)} & set(names))
    cascade = "CASCADE" if connection.vendor == "postgresql" else ""
    with connection.cursor() as cursor:
        for name in names:
            cursor.execute(f"DROP TABLE {connection.ops.quote_name(name)} {cascade}")


def last_id(table: Table) -> int:
    """The highest ever given out. Logs and rosters name deleted rows, so none may be reused."""
    if not isinstance(table._meta.pk, models.AutoField):
        return 0
    query = "SELECT max(seq) FROM sqlite_sequence WHERE name = %s"
    if connection.vendor == "postgresql":
        query = "SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, 'id'))"
    with connection.cursor() as cursor:
        cursor.execute(query, [table._meta.db_table])
        return cursor.fetchone()[0] or 0


def set_last_id(table: Table, number: int) -> None:
    name = table._meta.db_table
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute("SELECT setval(pg_get_serial_sequence(%s, 'id'), %s)", [name, number])
        else:
            cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [name])
            cursor.execute("INSERT INTO sqlite_sequence VALUES (%s, %s)", [name, number])


@contextmanager
def one_moment() -> Iterator[None]:
    """All reads see the database as it was at the first, and no writer has to wait."""
    is_postgresql = connection.vendor == "postgresql"
    with connection.cursor() as cursor:
        cursor.execute("BEGIN ISOLATION LEVEL REPEATABLE READ" if is_postgresql else "BEGIN")
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


@contextmanager
def one_upgrade_at_a_time() -> Iterator[None]:
    """Several web servers may start together on one PostgreSQL database."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_lock(%s)", [_UPGRADE_LOCK])
    try:
        yield
    finally:
        connection.close()

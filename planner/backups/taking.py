"""Writing a backup."""

import gzip
import json
import os
from base64 import b64encode
from collections.abc import Iterator
from datetime import date
from importlib.metadata import version
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import IO
from uuid import UUID

from django.utils import timezone

from planner.backups import schema
from planner.backups.format import FORMAT, BackupError, Header, Heading

# Says who was alive, which is no longer so after a restore.
_PASSING = {"runs_worker"}
_ROWS_AT_ONCE = 100


def save_backup(path: Path) -> None:
    """The file appears whole or not at all, and only its owner can read it."""
    with NamedTemporaryFile(dir=path.parent, prefix=f".{path.name}.", delete=False) as draft:
        try:
            write_backup(draft)
            draft.flush()
            os.fsync(draft.fileno())
            Path(draft.name).replace(path)
        finally:
            Path(draft.name).unlink(missing_ok=True)


def write_backup(file: IO[bytes]) -> None:
    with schema.one_moment(), gzip.GzipFile("", "wb", 6, file) as packed:
        for line in _lines():
            packed.write(f"{line}\n".encode())


def _lines() -> Iterator[str]:
    steps = [step for step in schema.applied_steps() if step[0] in schema.own_apps()]
    if not steps:
        raise BackupError(
            f"There is no planner in {schema.database_place()}. "
            "Use the server's --data-dir and settings."
        )
    if schema.unknown_steps(steps):
        raise BackupError("A later version of Shiftwright has used this database. Use that one.")
    yield Header(
        shiftwright_backup=FORMAT,
        version=version("shiftwright"),
        taken_at=timezone.now(),
        migrations=steps,
    ).model_dump_json()
    for name, table in sorted(schema.tables_at(steps).items()):
        columns = sorted(field.attname for field in table._meta.concrete_fields)
        rows = table._base_manager.none() if name in _PASSING else table._base_manager.all()
        last_id = schema.last_id(table)
        yield Heading(
            table=name, columns=columns, rows=rows.count(), last_id=last_id
        ).model_dump_json()
        for row in rows.order_by("pk").values_list(*columns).iterator(_ROWS_AT_ONCE):
            yield json.dumps(row, default=_as_text, separators=(",", ":"))


def _as_text(value: date | UUID | bytes) -> str:
    """As a field's `to_python` reads it."""
    return str(value) if isinstance(value, date | UUID) else b64encode(value).decode()

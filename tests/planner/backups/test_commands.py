import gzip
import json
import os
import stat
import subprocess

import pytest

from tests.accounts import PASSWORD
from tests.planner.backups.test_released import RELEASED
from tests.servers import PATIENCE, SHIFTWRIGHT, installation
from tests.visitor import Visitor


def tables(path):
    """All but the header. PostgreSQL keeps the keys of an object in an order of its own."""
    return list(map(json.loads, gzip.decompress(path.read_bytes()).splitlines()[1:]))


def test_from_a_running_sqlite_planner_into_postgresql(tmp_path):
    first, second, notes = (tmp_path / name for name in ("first", "second", "notes.txt"))
    with installation("sqlite", tmp_path) as old:
        assert old.run("restore", RELEASED[-1]).returncode == 0
        server = old.serve("--no-worker")
        assert "Stop it first" in old.run("restore", "--replace", RELEASED[-1]).stderr
        assert old.run("backup", first).returncode == 0
        notes.write_text("Not to be lost")
        assert "is not a backup" in old.run("backup", notes).stderr
        server.kill()
        (old.data_dir / "planner.sqlite3-wal").unlink(missing_ok=True)
        (old.data_dir / "planner.sqlite3").write_bytes(b"Damaged" * 1000)
        assert "was damaged" in old.run("restore", "--replace", first).stdout
        assert old.query("SELECT count(*) FROM teams_unit") == [(6,)]
    assert stat.S_IMODE(first.stat().st_mode) == 0o600

    with installation("postgresql", tmp_path) as new:
        [(name,)] = new.query("SELECT current_database()")
        place = f"the PostgreSQL database '{name}'"
        assert f"no planner in {place}" in new.run("backup", second).stderr
        restored = new.run("restore", first)
        assert (restored.returncode, place in restored.stdout) == (0, True)
        refused = new.run("restore", first)
        assert (refused.returncode, f"{place}. Give --replace" in refused.stderr) == (2, True)
        assert new.run("restore", "--replace", first).returncode == 0
        [kept] = (new.data_dir / "backups").glob("*-before-restore.backup")
        assert tables(kept) == tables(first)

        server = new.serve("--no-worker")
        assert f"Data is kept in {place}." in server.output
        olive = Visitor(server.url).sign_in("olive@example.org", PASSWORD)
        assert "Ward 7" in olive.get("/").words
        assert "/join/" in olive.post("/units/1/invitations/", role="viewer", days=1).text


@pytest.mark.parametrize(("command", "stream"), [("backup", "stdout"), ("restore", "stdin")])
def test_a_backup_does_not_pass_through_a_terminal(command, stream):
    keyboard, terminal = os.openpty()
    with os.fdopen(keyboard), os.fdopen(terminal):
        options = {stream: terminal, "stderr": subprocess.PIPE, "timeout": PATIENCE}
        result = subprocess.run([SHIFTWRIGHT, command, "-"], text=True, check=False, **options)
    assert (result.returncode, "Name a file" in result.stderr) == (2, True)


def test_serve_keeps_a_copy_before_it_migrates_and_refuses_a_later_database(tmp_path):
    with installation("sqlite", tmp_path) as site:
        site.execute(
            "from django.core.management import call_command\n"
            "call_command('migrate', 'teams', '0001', verbosity=0)\n"
            "User.objects.create_user('early@example.org', 'Early')"
        )
        server = site.serve("--no-worker")
        kept = server.wait_for(r"as it was is kept in (\S+)\.\n")[1]
        server.stop()
        site.execute(
            "from django.db.migrations.recorder import MigrationRecorder as Recorder\n"
            "Recorder.Migration.objects.create(app='teams', name='0999_later')\n"
            "User.objects.update(name='Late')"
        )
        assert "A later version" in site.run("serve", "--port", "0").stderr
        assert site.run("restore", "--replace", kept).returncode == 0
        assert site.query("SELECT name FROM teams_user") == [("Early",)]
        assert site.query("SELECT count(*) FROM wards_swap") == [(0,)]

import os
import signal
import socket
import stat
import subprocess
import sys
from urllib.parse import urlsplit

import pytest
from click.testing import CliRunner

from planner.cli import main
from tests.servers import PATIENCE, installation, wait_until


@pytest.fixture
def site(tmp_path):
    with installation("sqlite", tmp_path) as site:
        yield site


@pytest.fixture
def silent_port():
    """A port of our own on which nothing answers."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield held.getsockname()[1]


def refusal(result):
    assert result.returncode == 2, result.stderr
    (line,) = result.stderr.splitlines()
    return line


def has_ended(process_id):
    command = ["ps", "-o", "stat=", "-p", str(process_id)]
    state = subprocess.run(command, capture_output=True, text=True, check=False).stdout.strip()
    return not state or state.startswith("Z")


def test_help_loads_neither_django_nor_a_solver():
    command = [sys.executable, "-X", "importtime", "-m", "planner.cli", "--help"]
    result = subprocess.run(command, capture_output=True, text=True, check=True)
    loaded = {line.split()[-1] for line in result.stderr.splitlines()}
    assert "click" in loaded
    assert not loaded & {"django", "solvers"}


def test_help_cuts_no_description_short():
    assert "...\n" not in CliRunner().invoke(main, "--help").output.partition("Commands:")[2]


@pytest.mark.parametrize("command", sorted(main.commands.keys() - {"manage", "web"}))
def test_a_mistaken_option_gives_one_line(command):
    result = CliRunner().invoke(main, [command, "--mistaken"])
    assert (result.exit_code, len(result.stderr.splitlines())) == (2, 1)


def test_the_first_start_and_the_next(site):
    server = site.serve("--no-worker")
    assert server.url.startswith("http://127.0.0.1:")
    link = urlsplit(server.first_account_link).path
    key_file = site.data_dir / "secret-key"
    key = key_file.read_text()
    assert stat.S_IMODE(key_file.stat().st_mode) == 0o600

    port = str(urlsplit(server.url).port)
    assert f"port {port}" in refusal(site.run("serve", "--port", port))
    assert "Create the first account" in server.get(link)[1]

    server.popen.send_signal(signal.SIGINT)
    assert server.popen.wait(PATIENCE) == 0
    code = "User.objects.create_user('first@example.org', 'First')"
    assert site.run("manage", "shell", "-c", code).returncode == 0
    assert "/join/" not in site.serve("--no-worker").output
    assert key_file.read_text() == key


def test_children_are_restarted_share_the_port_and_end_with_a_killed_server(site):
    server = site.serve("--processes", "2")
    web = int(server.wait_for(r"web server is process (\d+)")[1])
    os.kill(server.worker_ids[0], signal.SIGKILL)
    (second,) = server.wait_until(lambda: server.worker_ids[1:])
    assert not has_ended(second)
    server.popen.send_signal(signal.SIGSTOP)
    assert server.get("/sign-in/")[0] == 200
    server.popen.kill()
    wait_until(lambda: has_ended(second) and has_ended(web))


def test_the_demo_is_made_once_with_a_new_password_each_time(site):
    passwords = [site.serve("--demo", "--no-worker").demo_account[1] for _ in range(2)]
    code = (
        "user = User.objects.get();"
        f"print(user.memberships.count(), *map(user.check_password, {passwords}))"
    )
    assert site.run("manage", "shell", "-v0", "-c", code).stdout == "2 False True\n"


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("SHIFTWRIGHT_PUBLIC_URL", "rosters.example.org"),
        ("SHIFTWRIGHT_THREADS", "many"),
        ("SHIFTWRIGHT_TIME_ZONE", "Mars/Olympus"),
        ("SHIFTWRIGHT_DEBUG", "perhaps"),
        ("SHIFTWRIGHT_DATABASE_URL", "postgres://nurse:hidden@127.0.0.1/rosters"),
        ("SHIFTWRIGHT_ALLOWED_HOSTS", "https://rosters.example.org/"),
        ("SHIFTWRIGHT_PROXY", "proxy.example.org"),
        ("SHIFTWRIGHT_PUBLIC_ULR", "https://rosters.example.org"),
        ("DATABASE_URL", "postgres//nurse:hidden@/"),
        ("DATABASE_URL", "postgres://nurse:hidden@127.0.0.1:{port}/rosters"),
        ("SHIFTWRIGHT_MAIL_URL", "smtp//olive:hidden@"),
        ("REDIS_URL", "hidden"),
        ("REDIS_URL", "redis://:hidden@127.0.0.1:{port}/0"),
    ],
)
def test_a_bad_setting_gives_one_sentence(site, silent_port, name, value):
    site.environment[name] = value.format(port=silent_port)
    line = refusal(site.run("serve", "--port", "0"))
    assert name in line
    assert "hidden" not in line


def test_a_data_folder_that_is_a_file(site):
    (site.folder / "file").touch()
    assert "data folder" in refusal(site.run("serve", "--port", "0", "--data-dir", "file"))


def test_a_worker_does_not_start_before_the_database_is_set_up(site):
    assert f"{site.data_dir}; start `shiftwright serve`" in refusal(site.run("worker"))

"""What the command line and the import page make of a cut-off or inconsistent file."""

import subprocess
import sys
from functools import partial
from pathlib import Path
from typing import NamedTuple

from benchmarks.curtois import instance_path
from benchmarks.empty_planner import in_empty_planner


class Refusal(NamedTuple):
    exit_status: int
    lines: list[str]
    same_on_page: bool
    wards_made: int

    @property
    def is_clean(self) -> bool:
        return (self.exit_status, len(self.lines), self.wards_made) == (
            2,
            1,
            0,
        ) and self.same_on_page


def measure_refusals(data: Path) -> list[Refusal]:
    return in_empty_planner(partial(_measure, instance_path(data, 8).read_bytes()))


def _measure(sound: bytes, folder: Path) -> list[Refusal]:
    from django.core.management import call_command
    from django.test import Client
    from django.urls import reverse
    from django.utils.html import escape

    from planner.teams.models import User
    from planner.wards.models import Ward

    call_command("migrate", verbosity=0)
    client = Client(SERVER_NAME="localhost")
    client.force_login(User.objects.create_user("benchmark@example.org", "Benchmark", None))
    faulty = [
        *(sound[: len(sound) * quarters // 4] for quarters in (1, 2, 3)),
        sound.rstrip() + b"\r\n99,E,1,100,1\r\n",
        sound.rstrip() + b"\r\n3,Twilight,1,100,1\r\n",
    ]
    refusals, path = [], folder / "ward.txt"
    for content in faulty:
        path.write_bytes(content)
        command = [sys.executable, "-m", "planner.cli", "solve", path.name]
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
        with path.open("rb") as upload:
            page = client.post(reverse("wards:import"), {"files": upload, "start": "2100-03-01"})
        shown = escape(done.stderr.strip().removeprefix("Error: ")) in page.text
        lines = (done.stdout + done.stderr).splitlines()
        refusals.append(Refusal(done.returncode, lines, shown, Ward.objects.count()))
    return refusals

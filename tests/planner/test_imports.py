"""What is slow to import stays out of the processes that do not need it."""

import os
import subprocess
import sys

_HELP = """
from click.testing import CliRunner
from planner.cli import main
for words in ([], *([name] for name in main.commands if name != "manage")):
    assert CliRunner().invoke(main, [*words, "--help"]).exit_code == 0
"""
_PAGES = """
import django
django.setup()
import planner.urls
from solvers import registry, tutoring, ward
from solvers.ward.explaining.consistency.check import check
problem = ward.read(ward.KIND.example)
ward.score(problem, dict.fromkeys(problem.person_by_name, (ward.Cell(),) * problem.days))
check(problem)
tutoring.score(tutoring.read(tutoring.KIND.example), {})
for kind in registry.tabled_kinds().values():
    problem = kind.open(kind.example)
    list(kind.check(problem))
    list(kind.pictures(problem, problem.blank(), {}))
    kind.score(problem, problem.blank())
"""


def imported_by(program):
    listing = "\nimport sys\nprint(*{name.partition('.')[0] for name in sys.modules})"
    environment = os.environ | {"DJANGO_SETTINGS_MODULE": "tests.settings"}
    command = [sys.executable, "-c", program + listing]
    return set(subprocess.check_output(command, env=environment, text=True).split())


def test_help_loads_no_framework_and_no_solver():
    assert (
        imported_by(_HELP) & {"celery", "django", "numba", "numpy", "ortools", "pydantic"} == set()
    )


def test_pages_load_no_compiler():
    assert imported_by(_PAGES) & {"highspy", "llvmlite", "numba"} == set()

"""A centre's tables and timetables, as files and on the command line."""

import json

import pytest
from click.testing import CliRunner
from hypothesis import given

from planner.cli import main
from solvers import tutoring
from solvers.core import InputError
from solvers.core.sources import Source
from solvers.core.spreadsheets import csv_bytes, workbook_bytes
from solvers.tutoring.formats.tables import as_tables
from tests.solvers.seeded import examples
from tests.solvers.tutoring.small import centre, timetable
from tests.solvers.tutoring.strategies import centres

TABLES = {
    "slots": "day,start,needed\nMon,09:00,1\nMon,10:00,1\n",
    "tutors": "tutor,hours,contract\nZoë,2,exact\n",
    "ranks": "tutor,day,start,rank\nZoë,Mon,09:00,3\nZoë,Mon,10:00,2\n",
}


def read(**changed):
    tables = (TABLES | changed).items()
    return tutoring.KIND.read(
        [Source(f"{name}.csv", text.encode()) for name, text in tables if text]
    )


@examples(15)
@given(problem=centres(["../.. ."], 3, aims=False))
def test_tables_are_read_back_as_written(problem):
    tables = as_tables(problem)
    files = [Source(f"{name}.csv", csv_bytes(rows)) for name, rows in tables.items()]
    for sources in (files, [Source("centre.xlsx", workbook_bytes(tables))]):
        assert tutoring.KIND.read(sources).model_dump() == problem.model_dump()


def test_spellings_of_days_times_and_names_do_not_matter():
    typed = read(
        tutors="Tutor;Hours;Contract\nZoë;2,0;EXACT\n",
        ranks="tutor,day,start,rank\n zoë ,monday,9 am,3\nZOË,MON,10.00,2\n",
    )
    assert typed.model_dump() == read().model_dump()


def test_slots_half_an_hour_apart_last_half_an_hour():
    halves = read(slots=TABLES["slots"] + "Mon,09:30,1\n")
    assert (read().slot_minutes, halves.slot_minutes) == (60, 30)


@pytest.mark.parametrize(
    ("table", "more", "message"),
    [
        ("slots", "Mon,10:00,2", "slots.csv, row 4: this repeats an earlier row"),
        ("slots", "Mon,10:15,2", "row 4, column start: Monday 10:15 begins within the 60 minutes"),
        ("slots", "Tue,23:30,2", "row 4, column start: Tuesday 23:30 would end after midnight"),
        (
            "tutors",
            "Bo,1.5,exact",
            "row 3, column hours: 60-minute slots cannot make exactly 1.5 h",
        ),
        ("tutors", "Bo,1,roughly", "tutors.csv, row 3, column contract: 'roughly' is not one of"),
        ("ranks", "Bo,Mon,09:00,1", "ranks.csv, row 4, column tutor: there is no tutor 'Bo'"),
        ("ranks", "Zoë,Tue,09:00,1", "row 4, column start: there is no slot on Tuesday 09:00"),
        ("ranks", "Zoë,Mon,11:00,4", "ranks.csv, row 4, column rank: must be at most 3"),
    ],
)
def test_a_fault_is_refused_with_its_place_and_cause(table, more, message):
    with pytest.raises(InputError, match=message):
        read(**{table: f"{TABLES[table]}{more}\n"})


def test_a_missing_table_is_named():
    with pytest.raises(InputError, match="the table 'ranks' is missing"):
        read(ranks="")


@pytest.mark.parametrize("name", ["week.csv", "week.xlsx", ""])
def test_a_timetable_is_read_back_as_written(tmp_path, name):
    problem = centre("11/1", {"=Ana": ("33/3", 3), "Bo": ("", 1)})
    week = timetable(**{"=Ana": "x./x", "Bo": ""})
    tutoring.write_timetable(problem, week, tmp_path / name)
    assert tutoring.read_timetable(problem, tmp_path / name) == week


@pytest.mark.parametrize(
    ("row", "cause"),
    [("Bo,Mon,09:00", "no tutor 'Bo'"), ("Zoë,Mon,12:00", "no slot"), ("Zoë,Mon,9:00", "repeats")],
)
def test_a_timetable_that_does_not_fit_is_refused(row, cause):
    content = f"tutor,day,start\nZoë,Mon,09:00\n{row}\n".encode()
    with pytest.raises(InputError, match=f"week.csv, row 3.*{cause}"):
        tutoring.KIND.read_solution(read(), [Source("week.csv", content)])


def test_the_example_is_solved_and_scored_on_the_command_line(tmp_path):
    def run(*words):
        return CliRunner().invoke(main, [str(word) for word in words])

    folder, week = tmp_path / "centre", tmp_path / "week.csv"
    run("example", "tutoring", folder)
    solved = json.loads(run("solve", folder, "--seconds", 60, "--out", week, "--json").stdout)
    assert (solved["kind"], solved["status"]) == ("tutoring", "optimal")
    scored = run("score", folder, "--solution", week)
    assert scored.exit_code == 0
    assert f"{solved['bound']}  Objective II" in scored.stdout


def test_an_impossible_week_exits_with_one_and_says_why(tmp_path):
    for name, text in (TABLES | {"slots": TABLES["slots"] + "Tue,13:00,2\n"}).items():
        (tmp_path / f"{name}.csv").write_text(text)
    done = CliRunner().invoke(main, ["solve", str(tmp_path)])
    assert done.exit_code == 1
    assert "Tuesday 13:00 to 14:00 needs 2 tutor-hours; 0 are on offer." in done.stdout


def test_a_centre_that_has_no_answers_yet_is_read():
    assert read(ranks="tutor,day,start,rank\n").ranks_of == {"Zoë": {}}

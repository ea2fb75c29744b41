import csv
import json
import re

import pytest
from click.testing import CliRunner
from django.core.files.uploadedfile import SimpleUploadedFile

from planner.centres.dated import published_hours
from planner.centres.demo import create_demo_centre
from planner.centres.models import Term
from planner.centres.problems import problem_of
from planner.cli.problems import score
from solvers import tutoring


@pytest.fixture
def published(desk):
    desk.fill()
    assert "Version 1 is published" in desk.publish()


def diary(desk, name):
    return [f"{s.day.day} {s.times} {s.note}".strip() for s in published_hours(desk.tutor(name))]


def rows(desk, path):
    return list(csv.reader(desk.page(path).content.decode("utf-8-sig").splitlines()))


def test_a_version_is_frozen_and_the_next_holds_from_its_date(desk, published):
    assert "already has these hours" in desk.publish()
    grid = desk.type("timetable", "Ada", 1, ".")
    assert grid.headlines["with changes to publish"] == "1 tutor"
    assert diary(desk, "Ada") == [f"{day} 09:00 to 11:00" for day in (1, 8, 15, 22)]
    assert "Draft: not published" in desk.text("wall/")
    assert "1 open" in desk.text("wall/")
    assert "1 open" not in desk.text("wall/?version=1")
    assert "gives up Mon 10:00 to 11:00" in desk.text("publish/")
    assert "Look again" in desk.publish(revision="older")
    assert "The term runs" in desk.publish(start="2100-04-01")
    desk.publish(start="2100-03-09")
    assert diary(desk, "Ada")[1:3] == ["8 09:00 to 11:00", "15 09:00 to 10:00"]


def test_a_published_term_is_a_draft_only_on_paper(desk, published):
    page = desk.text("timetable/")
    assert "Published, version 1" in page
    assert re.findall(r'class="([^"]*)">Draft<', page) == ["badge paper-only"]


def test_exceptions_flow_into_dated_hours_and_exports(desk, published):
    ada, cleo = desk.tutor("Ada").pk, desk.tutor("Cleo").pk
    desk.add_exception("closed", first="2100-03-01", note="Holiday")
    desk.add_exception(
        "substitution", first="2100-03-08", spans="10-13", absent=ada, substitute=cleo
    )
    desk.add_exception("hours", first="2100-03-22", last="2100-03-26", spans="10:30-18")
    desk.add_exception("substitution", first="2100-03-24", spans="16-19", substitute=ada)
    assert diary(desk, "Ada") == [
        "8 09:00 to 10:00",
        "15 09:00 to 11:00",
        "22 10:30 to 11:00",
        "24 16:00 to 18:00 Extra hours",
    ]
    week = "hours/?first=2100-03-08&last=2100-03-14"
    assert ["Cleo", "2100-03-08", "10:00", "11:00", "1.0", "For Ada"] in rows(
        desk, f"{week}&file=hours"
    )
    assert [row[-1] for row in rows(desk, f"{week}&file=totals")[1:]] == [
        "1.0",
        "2.0",
        "3.0",
        "2.0",
    ]
    assert "1 March 2100: closed (Holiday)." in desk.text("wall/?version=1")
    assert "already listed" in desk.add_exception("closed", first="2100-03-01", note="Holiday")
    desk.post("exceptions/", remove=desk.term.dated_changes.first().pk)
    assert diary(desk, "Ada")[0] == "1 09:00 to 11:00"


def test_a_substitution_must_make_sense(desk, published):
    ada, ben = desk.tutor("Ada").pk, desk.tutor("Ben").pk

    def add(**fields):
        return desk.add_exception("substitution", first="2100-03-08", **fields)

    assert "Ada has no published hours then" in add(spans="11-13", absent=ada, substitute=ben)
    assert "Ben already works then" in add(spans="10-12", substitute=ben)
    assert "two different tutors" in add(spans="9-10")
    assert not desk.term.dated_changes.exists()


def test_an_exception_that_would_do_nothing_is_refused(desk):
    def extra(first, spans):
        ada = desk.tutor("Ada").pk
        return desk.add_exception("substitution", first=first, spans=spans, substitute=ada)

    desk.fill()
    assert "No timetable is published for" in extra("2100-03-08", "16-17")
    desk.publish()
    desk.add_exception("closed", first="2100-03-08")
    assert "Added" in desk.add_exception(
        "hours", first="2100-03-08", last="2100-03-12", spans="10-14"
    )
    assert "not open then. 8 March 2100: closed." in extra("2100-03-08", "12-13")
    assert "not open then. 8–12 March 2100: open 10:00" in extra("2100-03-09", "16-17")
    assert "Remove this exception" in desk.add_exception("hours", first="2100-03-08", spans="10-12")
    assert "Remove this exception" in desk.add_exception("hours", first="2100-03-09", spans="9-16")
    assert desk.term.dated_changes.count() == 2
    assert "Added" in desk.add_exception("hours", first="2100-03-09", spans="10-12")


def test_the_wall_shows_when_slots_end_and_the_break(desk):
    desk.submit("opening/", Mon="9-10, 11-12", Tue="9-10")
    desk.type("timetable", "Ada", 0, "x")
    assert desk.page("wall/").context["rows"] == [
        ("09:00–10:00", [(["Ada"], 0), ([], 1)]),
        ("10:00–11:00", [None, None]),
        ("11:00–12:00", [([], 1), None]),
    ]


def test_a_leaver_keeps_her_past_and_cannot_be_removed(desk, published):
    assert "Give a last day instead" in desk.change_tutor("Ada", remove="")
    desk.change_tutor("Ada", last_day="2100-03-10")
    assert "Ada" not in desk.grid().rows
    assert str(desk.page("publish/").context["form"]["start"].value()) == "2100-03-11"
    assert diary(desk, "Ada") == ["1 09:00 to 11:00", "8 09:00 to 11:00"]


def test_exported_files_are_scored_by_the_command_and_names_stay_text(desk, tmp_path):
    desk.fill()
    desk.change_tutor("Ada", name="=Ada <b>")
    assert rows(desk, "export/timetable.csv")[1] == ["'=Ada <b>", "Mon", "09:00"]
    assert "=Ada &lt;b&gt;" in desk.page("wall/").text
    tables, week = tmp_path / "tables.xlsx", tmp_path / "timetable.csv"
    for path in (tables, week):
        path.write_bytes(desk.page(f"export/{path.name}").content)
    result = CliRunner().invoke(score, [str(tables), "--solution", str(week), "--json"])
    assert (result.exit_code, json.loads(result.stdout)["objective"]) == (0, 24)


def test_exported_tables_are_imported_once_and_whole(desk):
    desk.edit("timetable", "Ada", 0, {"pinned": True})
    desk.type("limits", "Ada", "Tue|max_hours", "2")
    content = desk.page("export/tables.xlsx").content

    def send(content, path="/centres/import/"):
        file = SimpleUploadedFile("tables.xlsx", content)
        return desk.submit(path, files=file, centre="Copy", name="Imported")

    assert "Nothing was imported" in send(b"not a workbook")
    assert "not a ward’s" in send(content, "/wards/import/")
    send(content)
    assert "imported this before" in send(content)
    copy, original = problem_of(Term.objects.get(name="Imported")), problem_of(desk.term)
    assert copy == original


def test_the_demo_is_the_solvers_example(owner):
    create_demo_centre(owner)
    demo, example = (
        problem_of(Term.objects.get(name="Next term")),
        tutoring.read(tutoring.KIND.example),
    )
    assert (demo.needed, demo.ranks_of) == (example.needed, example.ranks_of)
    assert set(demo.subjects) == set(example.subjects)


def test_the_tutors_tab_shows_published_hours_that_were_withdrawn(desk, published):
    assert "Cannot work published" not in desk.text("tutors/")
    desk.submit("opening/", slot_minutes=30)
    desk.type("preferences", "Ada", 3, "0 0")
    page = desk.text("tutors/")
    assert page.count("Cannot work published hours") == 1
    assert ">Monday 10:30. <" in page
    desk.type("timetable", "Ada", 3, ".")
    desk.publish()
    assert "Cannot work published" not in desk.text("tutors/")

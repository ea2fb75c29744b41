"""Typing a problem's tables, and bringing them in from files."""

from html import unescape
from io import BytesIO

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from planner.boards.models import Plan
from planner.boards.storage import create_board
from solvers import on_call
from solvers.core import limits
from solvers.core.sources import Source
from tests.planner.boards.conftest import Desk, notices
from tests.solvers.tabled.chores import KIND
from tests.solvers.transport.small import one_seat


def upload(desk, name, content, query=""):
    file = SimpleUploadedFile(name, content)
    return desk.client.post(desk.plan.url("upload") + query, {"upload": file}, follow=True)


def test_a_fault_is_kept_shown_at_its_cell_and_stops_a_solve(desk):
    answer = desk.type("people", {("1", "refuses"): "Dust"})
    assert notices(answer) == [("'Dust' is not in the table 'chores'.", [["1", "refuses"]])]
    assert desk.stored.tables["people"][1] == {"person": "Bo", "refuses": "Dust"}
    page = desk.client.post(desk.plan.url("solve"), {"seconds": 3, "method": "auto"}, follow=True)
    assert "People, row 2, refuses" in page.text
    assert not desk.plan.board.unit.runs.exists()
    for name in ("result", "edit", "runs"):
        assert desk.client.get(desk.plan.url(name)).status_code == 200
    assert notices(desk.undo(desk.plan.url("table", "people"))) == []


def test_a_setting_shows_its_default_until_one_is_typed(desk):
    shown = desk.call(desk.plan.url("table", "options"))["cells"][0]
    assert (shown["text"], shown["marks"]) == ("3", ["inherited"])
    answer = desk.type("options", {("twice_cost", "0"): "-1"})
    assert notices(answer) == [("Must be at least 0.", [["twice_cost", "0"]])]


def test_an_impossible_problem_is_named_at_its_row(desk):
    desk.type("people", {("1", "refuses"): "Bins, glass", ("2", "refuses"): "Bins, glass"})
    answer = desk.call(desk.plan.url("table", "chores"))
    assert notices(answer) == [("Everyone refuses Bins, glass.", [["1", "chore"]])]
    assert "No rota can keep every Must" in desk.client.get(desk.plan.url("check")).text


def test_a_corrected_name_is_corrected_everywhere_and_undone_everywhere(desk):
    desk.give("Dishes", 1, "Bo")
    desk.type("people", {("2", "refuses"): 'dishes, "Bins, glass"'})
    desk.type("chores", {("0", "chore"): "Pots, pans"})
    desk.type("people", {("1", "person"): "Bob"})
    assert desk.stored.tables["people"][2]["refuses"] == '"Pots, pans", "Bins, glass"'
    assert desk.stored.draft == {
        "turns": [{"chore": "Pots, pans", "day": "2027-03-01", "person": "Bob"}]
    }
    desk.undo(desk.plan.url("table", "people"))
    assert desk.rota[0] == "Bo"


def test_a_name_that_is_already_there_renames_nobody(desk):
    desk.give("Dishes", 1, "Bo")
    desk.type("people", {("1", "person"): "Ann"})
    assert desk.stored.draft["turns"][0]["person"] == "Bo"


def test_a_long_table_has_pages_and_can_be_searched(desk):
    desk.type("people", {(str(n), "person"): f"Lodger {n}" for n in range(3, 700)})
    address = desk.plan.url("table", "people")
    shapes = [desk.call(address + query)["shape"] for query in ("", "?page=3", "?find=ger 45")]
    assert [(each["rows"][0][0], each["grows"]) for each in shapes] == [
        ("0", False),
        ("600", True),
        ("45", False),
    ]
    assert len(shapes[2]["rows"]) == 11
    desk.type("people", {("650", "refuses"): "Dust"})
    [notice] = desk.call(address)["panels"]["notices"]["items"]
    assert notice["links"] == [["Show", f"{address}?page=3"]]


@pytest.mark.parametrize("limit", ["BOARD_ROWS", "BOARD_TEXT"])
def test_past_a_limit_nothing_is_stored(desk, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, getattr(limits, limit)._replace(figure=100))
    before = desk.stored.tables
    answer = desk.type("people", {("99", "person"): "Zed" * 30})
    assert "past the limit of 100" in answer["problem"]
    assert "past the limit of 100" in upload(desk, "people.csv", b"person\n" + b"Zed\n" * 99).text
    assert desk.stored.tables == before


def test_an_upload_replaces_its_table_and_can_be_undone(desk):
    before = desk.stored.tables
    upload(desk, "export (3).csv", b"Person;Refuses\nDee;Dust\n", "?table=people")
    assert desk.stored.tables == before | {"people": [{"person": "Dee", "refuses": "Dust"}]}
    desk.undo(desk.plan.url("table", "people"))
    assert desk.stored.tables == before


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("people.csv", b"person,age\nDee,3\n", "people.csv, row 1: there is no column"),
        ("shopping.csv", b"milk\n", "shopping.csv: no table here is called"),
        ("options.csv", b"twice_cost\n1\n2\n", "options.csv, row 3: this table takes one row"),
    ],
)
def test_a_file_that_cannot_be_taken_whole_changes_nothing(desk, name, content, cause):
    before = desk.stored.tables
    assert cause in upload(desk, name, content).text
    assert desk.stored.tables == before


def test_an_export_comes_back_whole_and_is_read_by_the_command_line(desk):
    desk.type("people", {("3", "person"): "=SUM(A1)"})
    desk.give("Dishes", 2, "=")
    desk.give("Dishes", 2, True)
    before = desk.stored
    content = desk.client.get(desk.plan.url("export", "tables.xlsx")).content
    assert KIND.read([Source("a.xlsx", content)]).people[3].person == "=SUM(A1)"
    Plan.objects.update(tables={}, draft={})
    upload(desk, "a.xlsx", content)
    assert (desk.stored.tables, desk.stored.draft) == (before.tables, before.draft)


def test_a_kind_is_explained_before_it_is_chosen(desk):
    page = unescape(desk.client.get("/boards/new/").text)
    for shape in (on_call.KIND.problem_type, on_call.KIND.solution_type):
        assert all(layout.help in page for layout in shape.layouts().values())
    assert 'href="/help/#boards"' in page
    assert 'id="boards"' in desk.client.get("/help/").text


def test_a_template_that_is_filled_in_starts_a_board(desk):
    content = desk.client.get("/boards/templates/on_call.xlsx").content
    workbook, filled = openpyxl.load_workbook(BytesIO(content)), BytesIO()
    workbook["doctors"].append(["Ines", "chief"])
    workbook.save(filled)
    file = SimpleUploadedFile("mine.xlsx", filled.getvalue())
    fields = {"kind": "on_call", "start": "example", "upload": file}
    page = desk.client.post("/boards/new/", fields, follow=True)
    assert "Doctors, row 1, rank" in page.text
    assert Plan.objects.last().tables["doctors"] == [{"doctor": "Ines", "rank": "chief"}]


def test_an_export_from_before_the_solve_leaves_the_draft_alone(desk):
    empty = desk.client.get(desk.plan.url("export", "tables.xlsx")).content
    desk.give("Dishes", 1, "Bo")
    filled = desk.client.get(desk.plan.url("export", "tables.xlsx")).content
    desk.give("Dishes", 1, "Ann")
    upload(desk, "a.xlsx", empty)
    assert desk.rota[0] == "Ann"
    assert "replaced the draft" in upload(desk, "a.xlsx", filled).text
    assert desk.rota[0] == "Bo"


def test_a_name_in_several_rows_is_corrected_in_all_at_once(owner, client_for):
    desk = Desk(client_for(owner), create_board(owner, "Buses", "transport", one_seat().texts()))
    desk.type("nurses", {("0", "ward"): "Ash"})
    assert desk.stored.tables["cover"][0]["ward"] == "Alder"
    desk.type("nurses", {("2", "ward"): "Beech", ("3", "ward"): "Beech"})
    assert desk.stored.tables["cover"][1]["ward"] == "Beech"

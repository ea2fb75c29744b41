"""Sick calls, changes of cover, and their repairs."""

from datetime import date

import pytest

from planner.runs.models import Run
from planner.wards.setups import change_setup
from tests.planner.wards.desk import Desk, preset_ward

CHOICES = {"notice": 0, "change_cost": 10}


def call_in(desk, name, day, until=None, **fields):
    days = {"first": desk.date(day), "last": desk.date(until) if until else ""}
    stated = CHOICES | days | {"row": desk.plan.keys[name], "code": "S"}
    return desk.post("absence/", **stated | fields)


@pytest.fixture
def rostered(desk):
    desk.type("roster", "Ada", 0, "E E E . L L")
    return desk


def test_a_sick_call_is_repaired_and_both_are_undone_in_turn(rostered):
    desk = rostered
    # So that only Ben can step in, whatever becomes of the later days.
    for name, line in {"Ben": ".", "Cleo": "L L", "Dev": "N N", "Eli": ". ."}.items():
        desk.type("roster", name, 0, line)
        for day in range(len(line.split())):
            desk.edit("roster", name, day, {"pinned": True})
    assert "Looking for repairs" in call_in(desk, "Ada", 1)
    assert (desk.run.terms["troubled_days"], desk.run.priority) == ([1], 1)
    best, *others = desk.work(0.6)
    assert others
    page = desk.page("roster/").text
    assert "Ada: Sick on Tue 2 March" in page
    assert "Tue 2 March: <b>off to E</b>" in page
    assert desk.grid().line("Early", 2) == "1 0/1"

    desk.settle(best)
    assert desk.grid().line("Early", 2) == "1 1"
    undone = desk.undo()
    assert (undone.line("Early", 2), undone.line("Ada", 2)) == ("1 0/1", "E S")
    assert desk.undo().line("Ada", 2) == "E E"


def test_an_absence_pins_days_off_and_says_which_pins_it_replaced(rostered):
    rostered.edit("roster", "Ada", 2, {"pinned": True})
    assert "replaced what was pinned on Wed 3 March" in call_in(rostered, "Ada", 2, 4)
    grid = rostered.grid()
    assert grid.line("Ada", 6) == "E E S . S L"
    assert [cell["marks"] for cell in grid.cells("Ada")[2:5]] == [
        ["absent"],
        ["pinned"],
        ["absent"],
    ]


@pytest.mark.parametrize(("credit", "hours"), [(7.5, "23"), (0, "11.5")])
def test_an_absence_credits_the_rostered_hours_unless_it_is_unpaid(
    outsider, client_for, credit, hours
):
    desk = Desk(client_for(outsider), preset_ward(outsider, ["Ada"], date(2027, 3, 1), 7, "two"))
    desk.submit(desk.form_for("shifts", code="S"), hours=credit)
    desk.type("roster", "Ada", 0, "D D")
    call_in(desk, "Ada", 1)
    assert desk.grid().hours("Ada").split("/")[0] == hours


def test_a_ward_without_an_absence_code_is_given_one(rostered, unit, planner, set_today):
    def only_work(setup):
        early, late, night, training = setup.shifts[:4]
        return {"shifts": [early, late, night, training.replace(code="s")]}

    change_setup(unit.members.get(user=planner), only_work, "Removed the absences")
    set_today(3, 2)
    assert "This adds one" in rostered.page("absence/").text
    call_in(rostered, "Ada", 1, code="")
    assert rostered.grid().line("Ada", 3) == "E SK E"
    assert rostered.setup.absences == {"SK"}
    assert rostered.grid().hours("Ada").startswith("40/")


def test_notice_is_counted_from_today_and_remembered(rostered, set_today):
    set_today(3, 2)
    call_in(rostered, "Ada", 2, 4, notice=2)
    assert rostered.run.terms["first_day"] == 3
    assert rostered.page("absence/").context["form"]["notice"].value() == 2
    set_today(3, 3)
    rostered.post("repair/", as_before="")
    assert (rostered.run.terms["first_day"], rostered.run.terms["troubled_days"]) == (4, [])


@pytest.mark.parametrize(
    ("day", "notice", "words", "line"),
    [
        (0, 0, "Those days have passed", "S E E ."),
        (2, 2, "nothing may change before Thu 4 March", "E E S ."),
        (3, 0, "No shift is lost", "E E E ."),
    ],
)
def test_an_absence_with_nothing_to_repair_says_why(rostered, set_today, day, notice, words, line):
    set_today(3, 2)
    assert words in call_in(rostered, "Ada", day, notice=notice)
    assert rostered.grid().line("Ada", 4) == line
    assert not Run.objects.exists()


@pytest.mark.parametrize(
    "fields", [{"row": "0"}, {"code": "E"}, {"code": ""}, {"last": "2027-04-01"}, {"notice": -1}]
)
def test_an_unusable_absence_changes_nothing(rostered, fields):
    assert "errorlist" in call_in(rostered, "Ada", 1, **fields)
    assert rostered.grid().line("Ada", 2) == "E E"


def test_an_empty_roster_has_nothing_to_repair(desk):
    assert "no roster to repair yet" in call_in(desk, "Ada", 1)
    assert not desk.plan.problem.pins


def test_a_repair_stops_a_solve_after_a_warning(rostered):
    rostered.solve()
    assert "The repair stops it" in rostered.page("absence/").text
    call_in(rostered, "Ada", 1)
    assert [run.errand for run in Run.objects.live()] == ["repair"]


def test_a_stale_repair_keeps_the_edits_made_since(rostered):
    call_in(rostered, "Ada", 1)
    repair = rostered.offer({"Ben": ". E"}, title="Direct replacement")
    rostered.type("roster", "Cleo", 7, "N")
    assert "changed after this solve began" in rostered.page("roster/").text
    rostered.settle(repair)
    grid = rostered.grid()
    assert (grid.line("Ben", 2), grid.line("Cleo", 8)) == (". E", ". . . . . . . N")


def test_a_repair_is_told_anew_once_its_stand_in_is_sick_too(rostered):
    call_in(rostered, "Ada", 1, until=2)
    rostered.offer({"Ben": ". E E"}, title="Direct replacement: 1 person, 2 changes")
    rostered.type("roster", "Ben", 1, "S")
    page = rostered.page("roster/").text
    assert "Ben takes Early on Wed 3 March." in page
    assert "2 changes" not in page


def test_a_change_of_cover_is_an_override_and_starts_a_repair(rostered):
    days = {"first": rostered.date(4), "last": rostered.date(5)}
    rostered.post("change-cover/", **CHOICES, **days, row="L||", number=2)
    assert rostered.grid("cover").line("Late", 7) == "1 1 1 1 2 2 1"
    assert rostered.run.terms["troubled_days"] == [4, 5]
    assert [each["minimum"] for each in rostered.run.problem["overrides"]] == [2, 2]
    assert rostered.undo("cover").line("Late", 7) == "1 1 1 1 1 1 1"


@pytest.mark.parametrize("proposal_id", ["", "x", "²", "9" * 30, None])
def test_only_the_periods_own_proposals_are_shown_or_accepted(rostered, proposal_id):
    elsewhere = rostered.next_period().propose({"Ben": "N"})
    elsewhere.pk = elsewhere.pk if proposal_id is None else proposal_id
    assert rostered.grid(f"roster/?view={elsewhere.pk}").line("Ben", 1) == "."
    assert "already been accepted or discarded" in rostered.settle(elsewhere)


def test_the_page_fetches_its_repairs_without_reloading(rostered):
    call_in(rostered, "Ada", 1)
    progress = f"/runs/{rostered.run.pk}/progress/"
    assert "HX-Trigger" not in rostered.page(progress)
    rostered.offer({"Ben": ". E"}, title="Direct replacement")
    assert "run-ended" in rostered.page(progress)["HX-Trigger"]
    assert "Ben, Tue 2 March: <b>off to E</b>" in rostered.page("roster/panel/").text


def test_sickness_comes_first_even_where_the_ward_has_only_leave(rostered, unit, planner):
    def without_sickness(setup):
        return {"shifts": [each for each in setup.shifts if each.name != "Sick"]}

    change_setup(unit.members.get(user=planner), without_sickness, "Removed an absence")
    page = rostered.page("absence/").text
    assert page.index(">Sick<") < page.index(">Annual leave<")

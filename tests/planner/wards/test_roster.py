import pytest

from planner.teams.models import Change
from solvers.ward.problem import Cell
from tests.planner.wards.desk import Desk


def test_an_edit_brings_totals_cover_and_breaches(desk):
    grid = desk.type("roster", "Ada", 0, "n e")
    assert (grid.line("Ada", 3), grid.hours("Ada")) == ("N E .", "16/80")
    assert (grid.line("Night", 2), grid.line("Early", 2)) == ("1 0/1", "0/1 1")
    assert grid.headlines["open shifts"] == "40"
    rest = next(notice for notice in grid.notices if notice["title"] == "Rest between shifts")
    assert rest["severity"] == "must"
    assert [column for _, column in rest["addresses"]] == ["2027-03-01", "2027-03-02"]
    assert desk.undo().line("Ada", 2) == ". ."


def test_a_need_that_differs_by_day_is_not_given_as_a_range(desk):
    desk.edit("cover", "Early", 1, {"text": "3"})
    grid = desk.type("roster", "Ada", 0, "E")
    assert [grid.rows[line]["sub"] for line in ("Early", "Late")] == ["need varies", "needs 1"]
    assert grid.cells("Early")[0]["description"] == "1; needs 1"


def test_the_dearest_wishes_are_listed_first(desk):
    desk.type("requests", "Ada", 0, "off=2")
    desk.type("requests", "Ben", 0, "off=5000")
    desk.type("roster", "Ada", 0, "E")
    wishes = desk.type("roster", "Ben", 0, "L").sentences("wish")
    assert wishes[0].startswith("Ben asked")


def test_an_empty_roster_refuses_nothing_and_lists_no_open_shifts(desk):
    desk.type("requests", "Ada", 0, "E")
    grid = desk.type("roster", "Ben", 0, "AL")
    assert grid.cells("Ada")[0] == {}
    assert not grid.notices
    assert grid.headlines == {
        "shifts to fill": "42",
        "hours needed": "336",
        "hours available": "392",
    }
    assert desk.type("roster", "Ben", 1, "E").cells("Ada")[0]["marks"] == ["refused"]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"text": "X"}, "there is no shift 'X'; use E, L, N, T, AL, S"),
        ({"text": "E:Surgeon"}, "nobody has the skill 'Surgeon'"),
        ({"text": "AL 08:00-12:00"}, "AL has no clock times to change"),
        ({"details": {"end": "16:00"}}, "a day off has no times"),
        ({"details": {"extra": "25"}}, "credited hours must lie within 24"),
        ({"details": {"note": "n" * 501}}, "a note takes at most 500 characters"),
    ],
)
def test_an_unusable_cell_is_named_and_stops_its_whole_batch(desk, change, cause):
    grid = desk.edit("roster", "Ada", 0, {"text": "E"}, change)
    assert grid.problem.startswith(f"Ada, Tue 2 March: {cause}")
    assert grid.line("Ada", 2) == ". ."


def test_changed_times_and_credit_flow_into_hours(desk):
    desk.type("roster", "Ada", 0, "E E")
    late, half_day = {"end": "16:30", "note": "Late"}, {"end": "10:00", "extra": "3.5"}
    grid = desk.edit("roster", "Ada", 0, {"details": late}, {"details": half_day})
    assert grid.hours("Ada") == "18/80"
    retyped = desk.type("roster", "Ada", 0, "L").cells("Ada")[0]
    assert retyped["details"] == {"note": "Late"}


def test_leave_is_credited_and_training_gives_no_cover(desk):
    grid = desk.type("roster", "Ada", 0, "AL AL AL AL AL . . T E E E E")
    assert grid.hours("Ada") == "80/80"
    assert grid.line("Early", 9).endswith("0/1 1")
    assert not [
        notice
        for notice in grid.notices
        if "Ada" in notice["sentence"] and "contract" in notice["sentence"]
    ]


def test_a_night_is_an_hour_shorter_when_clocks_go_forward(desk):
    assert desk.next_period().type("roster", "Ada", "2027-03-27", "N").hours("Ada") == "7/80"


def test_solving_is_told_of_pins_absences_and_changed_times(desk):
    desk.type("roster", "Ada", 0, "E L AL N")
    desk.edit("roster", "Ada", 3, {"details": {"extra": "1"}}, {"pinned": True})
    desk.edit("roster", "Ada", 1, {"pinned": True})
    assert {pin.day: pin.cell for pin in desk.solve().pins} == {
        1: Cell("L"),
        2: Cell("AL"),
        3: Cell("N", extra_minutes=60),
        4: Cell(),
    }


def test_a_main_skill_spelt_out_is_no_change_of_role(desk):
    desk.submit(desk.form_for("people", name="Ada"), skill="Senior", other_skills="Staff")
    desk.type("roster", "Ada", 0, "E:senior E:staff")
    assert desk.plan.roster["Ada"][:2] == (Cell("E"), Cell("E", "Staff"))


def test_a_clash_keeps_the_first_edit(desk, period, owner, client_for):
    before = desk.grid()
    Desk(client_for(owner), period).type("roster", "Ada", 0, "N")
    row = before.rows["Ada"]["key"]
    edits = [{"row": row, "column": at, "version": "", "text": "E"} for at in before.columns[:2]]
    grid = desk.grid(edits=edits)
    assert grid.line("Ada", 2) == "N E"
    assert grid.state["clashes"] == [[row, "2027-03-01"]]


def test_an_agency_nurse_fills_an_open_shift_in_this_period_only(desk):
    desk.type("roster", "Ada", 0, "E")
    desk.post("agency/", name="Bank nurse", fills="N|||2")
    grid = desk.grid()
    assert (grid.line("Bank nurse", 4), grid.line("Night", 3)) == (". . N .", "0/1 0/1 1")
    assert not [notice for notice in grid.notices if "Bank" in notice["sentence"]]
    assert "Bank nurse" not in desk.next_period().grid().rows
    assert "filled meanwhile" in desk.post("agency/", name="Another", fills="N|||2")
    assert "already in this period" in desk.post("agency/", name="Ada")


def test_an_agency_nurse_outlasts_a_new_rule_and_leaves_only_without_shifts(desk):
    desk.post("agency/", name="Bank nurse", fills="N|||2")
    desk.add("rules", rule="weekends")
    assert "still has shifts" in desk.post("agency/", remove="Bank nurse")
    assert "not among" in desk.post("agency/", remove="Ada")
    desk.type("roster", "Bank nurse", 2, ".")
    desk.post("agency/", remove="Bank nurse")
    assert "Bank nurse" not in desk.grid().rows


def test_history_says_who_changed_what_by_the_wards_clock(desk):
    desk.type("roster", "Ada", 0, "E")
    Change.objects.update(at="2027-07-01T12:00Z")
    page = desk.page("history/").text
    assert "Set Ada, Mon 1 March to E" in page
    assert "Pavel Planner, 1 July 2027, 13:00" in page

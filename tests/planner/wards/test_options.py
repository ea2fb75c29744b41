"""The options of a solve, and comparing them."""

from datetime import date

import pytest

from planner.runs.models import Proposal, Run
from planner.wards.periods import create_period
from solvers.ward.errands.terms import PlanTerms, Scope
from tests.planner.wards.desk import SOLVE, Desk


def terms(desk):
    return PlanTerms.model_validate(desk.run.terms)


def beginning(desk, name):
    return " ".join(cell.code or "." for cell in terms(desk).beginning[name])


@pytest.mark.parametrize(("choice", "expected"), [("current", None), ("empty", {})])
def test_a_solve_starts_from_the_draft_or_from_nothing(desk, choice, expected):
    desk.type("roster", "Ada", 0, "E")
    desk.solve(beginning=choice)
    assert terms(desk).beginning == expected
    assert desk.run.start["Ada"][0][0] == "E"


def test_the_previous_roster_keeps_its_weekdays_and_only_its_plain_shifts(desk, period):
    desk.type("roster", "Ada", 0, "N . E AL T . . L . . . . . E")
    # From a Wednesday to the Wednesday a fortnight later.
    later = Desk(desk.client, create_period(period.ward, date(2027, 3, 17), 15))
    later.solve(beginning="previous")
    assert beginning(later, "Ada") == "E . . . . L . . . . . E N . E"


def test_with_no_previous_roster_nothing_starts(desk):
    assert "has no roster to start from" in desk.post("solve/", **SOLVE, beginning="previous")
    assert not Run.objects.exists()


def test_the_ward_remembers_its_cover_option(desk, owner, client_for):
    desk.solve(option="towards preferred", shift_threshold=40)
    assert (terms(desk).option, terms(desk).shift_threshold) == ("towards preferred", 40)
    colleague = Desk(client_for(owner), desk.next_period().period)
    form = colleague.page("requests/").context["solve_form"]
    assert (form["option"].value(), form["shift_threshold"].value()) == ("towards preferred", 40)


def test_only_the_chosen_people_and_days_are_replanned(desk):
    desk.type("roster", "Ada", 0, "N E")
    desk.post("replan/", **SOLVE, people=["Ben"], first=desk.date(2), last=desk.date(5))
    proposal = desk.work(60)[0]
    assert "Only the part that you chose" in desk.page("roster/").text
    desk.settle(proposal)
    worked = {(n, d) for n, row in desk.plan.roster.items() for d, c in enumerate(row) if c.code}
    assert worked - {("Ben", day) for day in range(2, 6)} == {("Ada", 0), ("Ada", 1)}
    assert len(worked) > 2


def test_categories_are_planned_in_the_order_given(desk):
    for name, skill in (("Ada", "Senior"), ("Ben", "Junior")):
        desk.submit(desk.form_for("people", name=name), skill=skill)
    fields = SOLVE | {"skill_1": "Junior", "in_turn": "on"}
    assert "nobody is left" in desk.post("replan/", **fields, people=["Ada"])
    desk.post("replan/", **fields, skill_2="Senior")
    assert (terms(desk).scope, terms(desk).in_turn) == (Scope(skills=("Junior", "Senior")), True)


@pytest.mark.parametrize(
    ("fields", "refusal"),
    [
        ({"people": ["Zed"]}, "Zed is not one of the available choices"),
        ({"first": "2027-03-15"}, "Choose a day in 1–14 March 2027"),
        ({"first": "2027-03-09", "last": "2027-03-08"}, "before the first"),
        ({"last": "2027-03-03"}, "Those days have passed"),
        ({"in_turn": "on"}, "Choose the categories"),
    ],
)
def test_a_part_that_cannot_be_replanned_is_refused(desk, set_today, fields, refusal):
    desk.type("roster", "Ada", 0, "E")
    set_today(3, 4)
    assert refusal in desk.post("replan/", **SOLVE, **fields)
    assert not Run.objects.exists()


def test_an_added_shift_is_marked_until_it_is_typed_over(desk):
    desk.settle(desk.propose({"Ada": "E E+"}))
    plain, added = desk.grid().cells("Ada")[:2]
    assert (plain.get("marks"), added["marks"], added.get("edit")) == (None, ["added"], None)
    assert not desk.plan.problem.pins
    assert "marks" not in desk.type("roster", "Ada", 1, "E").cells("Ada")[1]
    assert desk.undo().cells("Ada")[1]["marks"] == ["added"]


def test_the_options_are_compared_and_any_is_accepted(desk):
    desk.type("cover", "Early", 0, "1/2/3")
    assert "Comparing" in desk.post("solve/", **SOLVE, compare="")
    proposals = {each.account["title"]: each for each in desk.work(0.6)}
    shown = {o.account.title: o.figures for o in desk.page("comparison/").context["options"]}
    assert len(shown) == 5
    assert shown["Minimum"].above_minimum == 0 < shown["Minimum"].below_preferred
    assert "Compare them" in desk.page("roster/").text

    chosen = proposals["Minimum"]
    previewed = desk.grid(f"roster/?view={chosen.pk}")
    desk.settle(chosen)
    assert [desk.grid().line(n) for n in desk.names] == [previewed.line(n) for n in desk.names]
    assert desk.grid().headlines["penalty points"] == str(shown["Minimum"].points)
    assert not Proposal.objects.filter(state="pending").exists()
    assert "No comparison is waiting" in desk.page("comparison/").text


def test_comparing_does_not_displace_a_solve(desk):
    desk.solve()
    assert "Another search is under way" in desk.post("solve/", **SOLVE, compare="")
    assert Run.objects.get().is_live

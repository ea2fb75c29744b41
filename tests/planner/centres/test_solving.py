import pytest

from planner.centres.plan import Plan
from planner.centres.proposals import Overlay
from planner.runs.models import Proposal, Run


@pytest.mark.parametrize("method", ["auto", "penalty"])
def test_a_proposal_changes_the_draft_only_once_accepted(desk, method):
    page = desk.solve(method=method)
    assert "This is the best possible timetable." in page
    assert "Objective I: the sum of ranks</th><td>24<" in page
    assert desk.grid().line("Ada", 4) == ". . . ."
    desk.decide("accept")
    grid = desk.grid()
    assert grid.line("Ada", 4) == "3 3 . ."
    assert [total["text"] for total in grid.rows["Ada"]["totals"]] == ["2/≤4", "3.00", "0"]
    assert desk.undo().line("Ada", 4) == ". . . ."


def test_hand_edits_are_checked_at_once(desk):
    desk.fill()
    grid = desk.type("timetable", "Ada", 4, "x")
    assert grid.sentences("must") == [
        "Ada is not available on Tuesday 09:00 to 10:00.",
        "Tuesday 09:00 has 2 tutors and needs 1.",
    ]
    assert grid.sentences("wish") == ["Ada comes in for only Tuesday 09:00 to 10:00."]
    assert "type x" in desk.type("timetable", "Ada", 0, "E").problem


def test_pins_hold_whether_made_before_or_after_the_solve(desk):
    desk.edit("timetable", "Dev", 0, {"text": "x"})
    desk.edit("timetable", "Dev", 0, {"pinned": True})
    desk.solve()
    desk.edit("timetable", "Cleo", 4, {"pinned": True})
    assert "changed after this solve began" in desk.text("timetable/")
    desk.decide("accept")
    grid = desk.grid()
    assert (grid.line("Dev", 1), grid.line("Ada", 1)) == ("1", ".")
    assert grid.line("Cleo") == ". . . . . 3 . ."


def test_a_proposal_is_not_accepted_over_an_unseen_answer(desk):
    desk.solve()
    context = desk.page("timetable/").context
    seen = {"proposal": context["proposal"].pk, "revision": context["plan"].revision}
    desk.term.tutors.filter(name="Ada").update(ranks={})
    assert "Look again" in desk.post("proposal/", accept="", **seen)
    desk.post("proposal/", discard="", **seen)
    assert "already been accepted or discarded" in desk.post("proposal/", accept="", **seen)
    assert desk.term.draft == {}


def test_an_impossible_week_names_its_bottleneck_and_a_remedy_fills_it(desk):
    desk.type("demand", "Tue", 0, "4 4")
    page = desk.solve()
    assert "This week cannot be filled" in page
    assert "Tuesday 09:00 to 11:00 needs 8 tutor-hours; 6 are on offer." in page
    assert desk.grid("timetable/?view=best").headlines["unfilled hours"] == "2"
    sentence, _, token = desk.page("remedies/").context["diagnosis"].remedies[0]
    assert sentence == "Change the tutors needed from 4 to 3 on Tuesday 09:00 to 11:00."
    desk.post("remedies/", remedy=token)
    assert desk.grid("demand").line("Tue") == "3 3 1 1"
    assert "The term has changed" in desk.post("remedies/", remedy=token)
    assert "best possible timetable" in desk.solve()
    assert desk.undo("demand").line("Tue") == "4 4 1 1"


def test_a_long_remedy_lists_its_changes_apart(desk):
    desk.type("demand", "Mon", 0, "9 8 7 6")
    assert "Change the week’s demand from 34 to 16 tutor-hours" in (page := desk.text("remedies/"))
    assert "<li>Change the tutors needed from 9 to 3 on Monday 09:00 to 10:00.</li>" in page


def test_a_remedy_can_change_weekly_hours(desk):
    desk.change_tutor("Ada", contract="exact", hours=6)
    [(_, _, token)] = desk.page("remedies/").context["diagnosis"].remedies
    desk.post("remedies/", remedy=token)
    assert desk.tutor("Ada").hours == 4
    assert "Nothing stands in the way" in desk.text("remedies/")


def test_a_leaver_gets_ranked_repairs_of_which_any_one_is_accepted(desk):
    desk.fill()
    assert "choose Repair" in desk.change_tutor("Ada", last_day="2100-03-10")
    assert "No repair moves fewer hours. 2 hours moved" in desk.solve(repair="")
    assert Run.objects.get().purpose == "repair"
    overlays = desk.page("timetable/").context["overlays"]
    points = [each.proposal.objective for each in overlays]
    assert len(points) == 3
    assert points == [each.inspection.score.objective for each in overlays]
    assert points == sorted(points, reverse=True)
    desk.decide("accept", overlays[1].proposal.pk)
    assert Plan(desk.term).week == overlays[1].week != overlays[0].week
    states = Proposal.objects.order_by("pk").values_list("state", flat=True)
    assert list(states) == ["discarded", "accepted", "discarded"]


def test_relaxation_says_what_it_dropped(desk):
    desk.type("limits", "The centre", "Mon|max_hours", "1")
    page = desk.solve(method="relaxation")
    notes = Run.objects.get().notes
    assert notes
    assert all(note in page for note in notes)


@pytest.mark.parametrize(
    ("objective", "verdict"),
    [(199, "Within 1% of the best possible."), (195, "Within 3% of the best possible."), (99, "")],
)
def test_the_gap_is_measured_down_from_an_upper_bound(term, objective, verdict):
    plan = Plan(term)
    run = Run(basis=plan.revision)
    proposal = Proposal(run=run, status="feasible", hard=0, bound=200, objective=objective)
    assert Overlay(plan, proposal).verdict == verdict


def test_a_proposal_says_that_it_put_the_worst_off_first(desk):
    desk.submit("costs/", protect_worst_off="on")
    assert "The worst-off tutor was put first" in desk.solve()

"""Conflicts, "Who can cover?" and "Why not?"."""

import pytest

from planner.runs.models import Proposal, Run
from solvers.ward.problem.easings import PinEasing, RequestEasing
from tests.planner.wards.desk import Desk


def link_of(grid, words):
    ((_, url),) = next(each["links"] for each in grid.notices if words in each["sentence"])
    return url


@pytest.fixture
def clashing(desk):
    """Ada is pinned to work on a day that she must have off. Gives the solve's proposal."""
    desk.type("requests", "Ada", 0, "off!!")
    desk.type("roster", "Ada", 0, "E")
    desk.edit("roster", "Ada", 0, {"pinned": True})
    desk.solve()
    return desk.offer({"Ben": "L L"}, hard=1)


def test_a_broken_must_is_explained_once_and_its_proposal_survives(desk, clashing):
    assert 'hx-trigger="load"' in desk.page("roster/").text
    desk.post("conflict/")
    assert 'hx-trigger="load"' not in desk.post("conflict/")
    assert Run.objects.filter(errand="conflict").count() == 1
    remedy = desk.work(1.5)[0]
    page = desk.page("roster/")
    assert page.context["overlay"].proposal == clashing
    assert any("Ada" in note and "Mon 1 March" in note for note in page.context["conflict"].notes)
    desk.settle(remedy)
    assert desk.plan.inspection.score.hard == 0
    assert not Proposal.objects.filter(state="pending").exists()


def test_a_conflict_is_shown_while_its_ways_out_are_still_sought(desk, clashing):
    desk.post("conflict/")
    found = {"notes": ["Ada <b> is pinned."], "headlines": [{"figure": "7", "label": "points"}]}
    Run.objects.filter(errand="conflict").update(state=Run.State.RUNNING, progress=found)
    page = desk.page("roster/").text
    assert "Ada &lt;b&gt; is pinned." in page
    assert "<b>7</b> points" not in page


def test_a_remedy_lifts_its_pin_and_undo_brings_it_back(desk, clashing):
    desk.post("conflict/")
    remedy = desk.offer({"Ada": ". E"}, easings=[PinEasing(person="Ada", day=0)])
    previewed = desk.grid(f"roster/?view={remedy.pk}")
    assert (previewed.line("Ada", 2), previewed.sentences("must")) == (". E", [])
    desk.settle(remedy)
    assert not desk.plan.problem.pins
    assert not desk.period.relaxations.exists()
    assert "pinned" in desk.undo().cells("Ada")[0]["marks"]


def test_a_remedy_is_recorded_as_a_relaxation(desk, clashing, planner):
    desk.post("conflict/")
    easing = RequestEasing(person="Ada", day=0, shifts="off")
    remedy = desk.offer({"Ben": "L L"}, easings=[easing])
    assert not desk.grid(f"roster/?view={remedy.pk}").sentences("must")
    assert desk.plan.inspection.score.hard == 1
    assert "under Relaxations" in desk.settle(remedy)
    assert (desk.grid().line("Ben", 2), desk.plan.inspection.score.hard) == ("L L", 0)
    assert desk.period.relaxations.get().author == planner


def test_deciding_on_the_proposal_ends_the_search_for_a_reason(desk, clashing):
    desk.post("conflict/")
    desk.settle(clashing, "discard")
    assert not Run.objects.live().exists()


@pytest.fixture
def open_early(desk):
    """The address of Tuesday's early shift. Ada comes off a night, and Ben is on leave."""
    desk.type("roster", "Ada", 0, "N")
    return link_of(desk.type("roster", "Ben", 1, "AL"), "Early on Tue 2 March")


def test_an_open_shift_ranks_the_staff_and_one_is_assigned(desk, open_early):
    context = desk.page(open_early).context
    assert [each.name for each in context["breaking"]] == ["Ada"]
    assert [each.name for each in context["unable"]] == ["Ben"]
    seen = desk.plan.revision
    for name in ("Ben", "Zed"):
        assert "cannot take this shift" in desk.post(open_early, assign=name, revision=seen)
    assert "Look again" in desk.post(open_early, assign="Cleo", revision="old")
    desk.post(open_early, assign="Cleo", revision=seen)
    assert desk.grid().line("Cleo", 2) == ". E"
    assert "it is not open" in desk.post(open_early, assign="Dev", revision=desk.plan.revision)
    assert desk.undo().line("Early", 2) == "0/1 0/1"


def test_running_short_needs_a_reason_and_lowers_that_day_alone(desk, open_early):
    assert "This field is required" in desk.post(open_early, revision=desk.plan.revision)
    desk.post(open_early, revision=desk.plan.revision, reason="Beds closed")
    assert desk.grid().line("Early", 3) == "0/1 0 0/1"
    assert "relaxed" in desk.grid().cells("Early")[1]["marks"]
    assert desk.period.relaxations.get().reason == "Beds closed"


def test_a_viewer_sees_who_could_cover_and_no_buttons(open_early, period, viewer, client_for):
    page = Desk(client_for(viewer), period).page(open_early).text
    assert "Cleo" in page
    assert "Assign" not in page


@pytest.mark.parametrize("query", ["", "row=X||&first=2027-03-01", "row=E||&first=2027-04-01"])
def test_a_shift_that_the_period_lacks_is_not_found(desk, query):
    assert desk.page(f"open-shift/?{query}").status_code == 404


def ask(desk, name, day, shifts):
    return desk.post("why-not/", row=desk.plan.keys[name], first=desk.date(day), shifts=shifts)


def test_each_refused_request_links_to_its_own_question(desk):
    desk.type("roster", "Ada", 0, "N")
    desk.edit("requests", "Ada", 0, {"text": "E, not nights"})
    for words, shifts in (("for E", "E"), ("not to have", "not nights")):
        form = desk.page(link_of(desk.grid(), words)).context["form"]
        assert form["shifts"].value() == shifts
        assert shifts in dict(form.fields["shifts"].choices)


def test_the_question_opens_on_what_the_cell_does_not_hold(desk):
    desk.type("roster", "Ada", 0, "N")
    for day, shifts in ((0, "off"), (1, "work")):
        page = desk.page(f"why-not/?row={desk.plan.keys['Ada']}&first={desk.date(day)}")
        assert page.context["form"]["shifts"].value() == shifts


def test_why_not_offers_the_roster_that_grants_it_beside_a_waiting_proposal(desk):
    desk.type("roster", "Ada", 0, "E E")
    waiting = desk.propose({"Ben": "N"})
    ask(desk, "Ada", 1, "off")
    answer = desk.work(60)[0]
    assert "It can be done" in desk.page("why-not/").text
    assert "Back to the question" in desk.page(f"roster/?view={answer.pk}").text
    assert desk.page("roster/").context["overlay"].proposal == waiting
    desk.settle(answer)
    assert not desk.plan.roster["Ada"][1].code


def test_why_not_names_what_is_in_the_way(desk):
    desk.type("roster", "Ada", 0, "E E")
    desk.type("requests", "Ada", 2, "off!!")
    ask(desk, "Ada", 2, "E")
    desk.work(60)
    page = desk.page("why-not/").text
    assert "What is in the way" in page
    assert "Wed 3 March" in page
    assert 'name="accept"' not in page


def test_an_unusable_question_is_refused(desk, set_today):
    desk.type("roster", "Ada", 0, "E")
    set_today(3, 3)
    assert "That day has passed" in ask(desk, "Ada", 1, "off")
    assert "Ada has that already" in ask(desk, "Ada", 4, "off")
    assert "not one of the available choices" in ask(desk, "Ada", 4, "X")
    assert not Run.objects.exists()

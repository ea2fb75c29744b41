"""Solving, editing, pinning, repairing and comparing."""

from io import BytesIO

from django.http import QueryDict
from openpyxl import load_workbook

from planner.boards.drawing import Wall
from planner.boards.files import wall_workbook
from planner.boards.models import Plan
from solvers.core.tabled.pictures import Bar, Curve, Entry, Gallery, Gantt, Matrix, Series
from tests.planner.boards.conftest import notices

DISHES = '["turns", "Dishes"]'


def test_a_proposal_changes_nothing_until_it_is_accepted(desk):
    proposal = desk.solve()
    assert "Accept" in desk.client.get(desk.plan.url("result")).text
    assert desk.rota == [""] * 4
    desk.accept(proposal)
    assert desk.rota == ["Ann", "Ann", "Bo", "Bo"]
    assert "already been accepted" in desk.accept(proposal).text
    desk.undo(desk.plan.url("edit"))
    assert desk.rota == [""] * 4


def test_an_edit_is_scored_at_once(desk):
    desk.accept(desk.solve())
    assert notices(desk.give("Dishes", 1, "c")) == [
        ("Cy refuses Dishes.", [[DISHES, "person|2027-03-01"]])
    ]


def test_a_name_that_is_unknown_or_unclear_is_refused(desk):
    desk.type("people", {("3", "person"): "Anna Bow"})
    assert "'Zed' is not in the table 'people'" in desk.give("Dishes", 1, "Zed")["problem"]
    assert "'an' could be Ann or Anna Bow" in desk.give("Dishes", 1, "an")["problem"]
    assert "no longer in the grid" in desk.give("Dishes", 9, "Ann")["problem"]
    desk.give("Dishes", 1, "ann")
    desk.give("Dishes", 2, "bow")
    assert desk.rota[:2] == ["Ann", "Anna Bow"]


def test_someone_who_leaves_counts_as_empty_and_a_repair_moves_nobody_else(desk):
    for chore, day, person in [("Dishes", 1, "Bo"), ("Dishes", 2, "Ann"), ("Bins, glass", 1, "Cy")]:
        desk.give(chore, day, person)
    desk.give("Bins, glass", 2, "Cy")
    desk.type("people", {("1", "person"): ""})
    [gone, undone] = notices(desk.call(desk.plan.url("edit")))
    assert gone == ("'Bo' is not in the table 'people'.", [[DISHES, "person|2027-03-01"]])
    assert undone[0] == "Nobody does Dishes."
    desk.accept(desk.solve(repair=""))
    assert desk.rota == ["Ann", "Ann", "Cy", "Cy"]


def test_pins_hold_even_if_they_were_set_during_the_solve(desk):
    desk.give("Dishes", 1, "Bo")
    desk.give("Dishes", 1, True)
    proposal = desk.solve()
    desk.give("Bins, glass", 2, True)
    assert "changed after this solve began" in desk.client.get(desk.plan.url("result")).text
    desk.accept(proposal)
    assert desk.rota == ["Bo", "Ann", "Cy", ""]
    assert sum("pinned" in row for row in desk.stored.draft["turns"]) == 2


def test_a_proposal_is_not_accepted_over_a_change_that_was_not_seen(desk):
    proposal, seen = desk.solve(), desk.stored.revision
    desk.give("Dishes", 1, "Bo")
    desk.client.post(
        desk.plan.url("settle"), {"proposal": proposal.pk, "revision": seen, "accept": ""}
    )
    assert desk.rota == ["Bo", "", "", ""]


def test_an_earlier_result_is_compared_and_brought_back(desk):
    desk.accept(first := desk.solve())
    desk.give("Bins, glass", 2, "Cy")
    page = desk.client.get(desk.plan.url("runs"))
    assert page.context["differences"] == [("Bins, glass, 2027-03-02, person", ["Cy", "Bo"])]
    desk.client.post(desk.plan.url("bring_back"), {"proposal": first.pk})
    assert desk.rota == ["Ann", "Ann", "Bo", "Bo"]


def test_a_copy_stands_alone_and_the_last_plan_stays(desk):
    desk.accept(desk.solve())
    for _ in range(2):
        desk.client.post(desk.plan.url("name_plan"), {"name": "What if", "action": "copy"})
    copy = Plan.objects.get(name="What if")
    assert (copy.tables, copy.draft) == (desk.stored.tables, desk.stored.draft)
    for plan in (desk.plan, copy):
        desk.client.post(plan.url("delete_plan"))
    assert list(Plan.objects.all()) == [copy]
    assert not copy.board.unit.runs.exists()
    assert "Copied from First plan" in desk.client.get(copy.url("history")).text


def test_charts_are_drawn_to_scale():
    curve = Curve("a", "b", "c", [Series("d", [(0, 1), (5, 4), (10, 4)], "steps")], {0: "", 10: ""})
    gantt = Gantt("a", [("b", [Bar(6, 12, Entry("c"))])], {0: "0", 24: "24"})
    drawn_curve, drawn_gantt = Wall([curve, gantt], QueryDict("picture=all")).drawings()
    assert drawn_curve["series"][0][1] == "M0.0 75.0H50.0V0.0H100.0V0.0"
    assert drawn_gantt["lanes"][0][1][0][:2] == (25, 25)


def test_a_pin_goes_with_the_person(desk):
    desk.give("Dishes", 1, "Bo")
    desk.give("Dishes", 1, True)
    desk.type("people", {("1", "person"): ""})
    desk.accept(desk.solve())
    assert desk.rota[0] == "Ann"


def test_a_waiting_proposal_follows_a_corrected_name(desk):
    proposal = desk.solve()
    desk.type("people", {("1", "person"): "Bob"})
    desk.accept(proposal)
    assert desk.rota == ["Ann", "Ann", "Bob", "Bob"]


def test_a_draft_whose_rows_have_all_gone_is_no_draft(desk):
    desk.give("Dishes", 1, "Bo")
    desk.type("people", {("2", "refuses"): ""})
    desk.type("chores", {("0", "chore"): ""})
    assert "There is no rota yet" in desk.client.get(desk.plan.url("result")).text


def test_the_wall_workbook_has_every_picture_of_a_gallery():
    def picture(name):
        return Matrix(f"Ward {name}", ["Ann"], ["Mon"], {(0, 0): Entry(name)})

    content = wall_workbook([Gallery("Rosters", ["A", "B"], picture)])
    cells = [cell for row in load_workbook(BytesIO(content))["Rosters"].values for cell in row]
    assert " ".join(filter(None, cells)) == "Ward A Mon Ann A Ward B Mon Ann B"


def test_a_first_proposal_is_compared_with_no_draft(desk):
    desk.solve()
    assert "Show the draft" not in desk.client.get(desk.plan.url("result")).text
    desk.give("Dishes", 1, "Bo")
    assert "Show the draft" in desk.client.get(desk.plan.url("result")).text

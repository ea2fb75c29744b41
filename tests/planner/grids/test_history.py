import pytest

from planner.grids import record
from planner.teams.models import Change

AMARA, BEA = "Amara Okoye", "Bea Lindqvist"


@pytest.fixture
def step(post):
    def take(direction):
        return post(step={"direction": direction, "change": post()["steps"][direction]["id"]})

    return take


def test_changes_are_undone_and_redone_in_order(post, edit, step, roster):
    for code in "ELN":
        post(edits=[edit(1, text=code)])
    seen = []
    for direction in ["undo"] * 3 + ["redo"] * 3:
        step(direction)
        seen.append(roster.line(AMARA, 1))
    assert seen == ["L", "E", ".", "E", "L", "N"]


def test_a_new_edit_drops_what_could_be_redone(post, edit, step):
    post(edits=[edit(1, text="E")])
    assert step("undo")["steps"]["redo"]
    assert post(edits=[edit(2, text="E")])["steps"]["redo"] is None


def test_each_user_and_subject_has_its_own_undo(post, edit, planner, roster):
    change = post(edits=[edit(1, text="E")])["steps"]["undo"]["id"]
    undo = {"direction": "undo", "change": change}
    assert post(planner, step=undo)["steps"]["undo"] is None
    assert post(subject="other", step=undo)["steps"]["undo"] is None
    assert roster.line(AMARA, 1) == "E"


def test_an_undo_sent_twice_takes_one_step(post, edit, roster):
    post(edits=[edit(1, text="E")])
    change = post(edits=[edit(2, text="L")])["steps"]["undo"]["id"]
    for _ in range(2):
        post(step={"direction": "undo", "change": change})
    assert roster.line(AMARA, 2) == "E ."


def test_undo_and_redo_leave_what_someone_else_changed(post, edit, step, roster, planner):
    post(edits=[edit(1, text="E"), edit(2, text="E")])
    post(planner, edits=[edit(2, text="N")])
    assert "left alone: Amara Okoye, Tue 2." in step("undo")["problem"]
    assert roster.line(AMARA, 2) == ". N"
    assert "partly redone" in step("redo")["problem"]
    assert roster.line(AMARA, 2) == "E N"


def test_undo_passes_over_the_cells_of_someone_who_has_left(post, edit, step, roster):
    post(edits=[edit(day, name, text="E") for name in (AMARA, BEA) for day in (1, 2, 3)])
    roster.names.remove(BEA)
    assert "3 cells can no longer be edited" in step("undo")["problem"]
    assert roster.line(AMARA, 3) == ". . ."


def test_a_change_that_cannot_be_undone_does_not_block_earlier_ones(post, edit, step, roster):
    roster.put(AMARA, 2, "E")
    post(edits=[edit(1, text="N")])
    post(edits=[edit(2, text="L")])
    roster.shifts = roster.shifts[1:]
    assert "cannot be undone. There is no shift “E”." in step("undo")["problem"]
    step("undo")
    assert roster.line(AMARA, 2) == ". L"


def test_record_logs_the_cells_that_differ_as_one_change(sheet_for, owner, step, roster):
    roster.put(AMARA, 1, "E L")
    values = {(AMARA, "1"): {"code": "E"}, (AMARA, "2"): None, (AMARA, "3"): {"code": "N"}}
    assert len(record(sheet_for(owner), values, "Accepted a proposal").cells) == 2
    assert record(sheet_for(owner), values, "Accepted it again") is None
    assert roster.line(AMARA, 3) == "E . N"
    assert step("undo")["report"] == "Undone: Accepted a proposal"
    assert roster.line(AMARA, 3) == "E L ."
    assert Change.objects.get().state == "undone"

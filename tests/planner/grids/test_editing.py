import pytest

from planner.grids import answer, version_of
from planner.teams.models import Change

AMARA = "Amara Okoye"


def test_a_version_depends_on_the_value_alone():
    assert version_of(None) == ""
    assert version_of({"a": 1, "b": (2,)}) == version_of({"b": [2], "a": 1})
    assert len({version_of(value) for value in (None, "", 0, False, "0", [], {})}) == 7


def test_an_edit_is_stored_and_its_new_version_returned(post, edit, roster):
    reply = post(edits=[edit(1, text=" n\0 ")])
    assert roster.line(AMARA, 2) == "N ."
    assert reply["moves"] == [[AMARA, "1", "", version_of({"code": "N"})]]


def test_one_bad_text_stops_the_batch_and_is_named(post, edit, roster):
    reply = post(edits=[edit(1, text="N"), edit(2, text="X")])
    assert reply["problem"] == "Amara Okoye, Tue 2: There is no shift “X”. Nothing was changed."
    assert not roster.values
    assert not Change.objects.exists()


def test_an_unknown_cell_stops_the_batch(post, edit, roster):
    reply = post(edits=[edit(1, text="N"), edit(99, text="N")])
    assert "not in this roster" in reply["problem"]
    assert not roster.values


def test_a_clash_keeps_theirs_while_the_other_cells_apply(post, edit, roster, planner):
    mine = [edit(1, text="E"), edit(2, text="E")]
    post(planner, edits=[edit(2, text="N")])
    reply = post(edits=mine)
    assert reply["clashes"] == [[AMARA, "2"]]
    assert roster.line(AMARA, 2) == "E N"
    assert Change.objects.latest("pk").cells == [[AMARA, "1", None, {"code": "E"}]]


def test_a_batch_sent_twice_is_logged_once_and_answered_alike(post, edit):
    batch = [edit(1, text="E"), edit(1, pinned=True), edit(2, text="L")]
    first, second = post(edits=batch), post(edits=batch)
    assert second == first
    assert not second["clashes"]
    assert Change.objects.count() == 1


def test_the_sheet_is_locked_before_it_is_read(rf, sheet_for, owner, edit):
    sheet, calls = sheet_for(owner), []
    sheet.lock = lambda: calls.append("lock")
    sheet.read = lambda addresses: calls.append("read") or dict.fromkeys(addresses)
    answer(rf.post("/", {"edits": [edit(1, text="E")]}, "application/json"), sheet)
    assert calls == ["lock", "read"]


@pytest.mark.parametrize(
    ("changes", "summary"),
    [
        ([{"text": "L"}], "Set Amara Okoye, Mon 1 to L"),
        ([{"text": ""}, {"text": ""}], "Cleared 2 cells"),
        ([{"text": "L"}, {"text": "N"}], "Changed 2 cells"),
        ([{"pinned": True}], "Pinned Amara Okoye, Mon 1"),
        ([{"details": {"note": "Late"}}], "Changed the details of Amara Okoye, Mon 1"),
    ],
)
def test_the_log_says_what_was_done(post, edit, roster, changes, summary):
    roster.put(AMARA, 1, "E E")
    post(edits=[edit(day, **change) for day, change in enumerate(changes, 1)])
    assert Change.objects.get().summary == summary


def test_a_viewer_may_poll_but_neither_edit_nor_undo(post, edit, roster, viewer):
    assert post(viewer)["shape"]["read_only"]
    assert post(viewer, edits=[edit(1, text="E")])["status"] == 403
    assert post(viewer, step={"direction": "undo", "change": 1})["status"] == 403
    assert not roster.values


@pytest.mark.parametrize(
    "change",
    [{}, {"text": "E", "pinned": True}, {"text": 3}, {"text": "E" * 2001}, {"text": "\ud800"}],
)
def test_a_malformed_edit_is_refused(post, edit, change):
    assert post(edits=[edit(1, **change)])["status"] == 400


def test_a_request_that_is_no_call_is_refused(rf, sheet_for, owner, settings):
    settings.DATA_UPLOAD_MAX_MEMORY_SIZE = 10
    requests = [rf.get("/"), *(rf.post("/", body, "application/json") for body in ("{", " " * 11))]
    statuses = [answer(request, sheet_for(owner)).status_code for request in requests]
    assert statuses == [405, 400, 413]

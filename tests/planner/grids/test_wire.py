from planner.teams.models import Role

AMARA = "Amara Okoye"


def held(reply):
    return {
        "revision": reply["revision"],
        "shape": reply["shape"]["digest"],
        "rows": {row["key"]: row["digest"] for row in reply["rows"]},
        "panels": {name: panel["digest"] for name, panel in reply["panels"].items()},
    }


def test_only_what_differs_is_returned(post, edit, roster):
    roster.put(AMARA, 2, "E")
    reply = post(held=held(post()), edits=[edit(1, text="N")])
    assert "shape" not in reply
    assert [row["key"] for row in reply["rows"]] == [AMARA, "N"]
    assert list(reply["panels"]) == ["notices"]


def test_a_new_shape_brings_everything(post, roster):
    before = held(post())
    roster.names.append("Farid Rahimi")
    reply = post(held=before)
    assert len(reply["shape"]["rows"]) == 6
    assert len(reply["rows"]) == 7
    assert list(reply["panels"]) == ["headlines", "notices"]


def test_an_idle_poll_builds_no_view(post, roster):
    before = held(post())
    assert "rows" not in post(held=before)
    assert roster.views_built == 1


def test_a_sheet_without_a_revision_is_always_built(post, roster, monkeypatch):
    monkeypatch.delattr("tests.planner.grids.sample.SampleSheet.revision")
    before = held(post())
    roster.put(AMARA, 1, "E")
    assert [row["key"] for row in post(held=before)["rows"]] == [AMARA]


def test_a_poll_notices_a_lost_right_to_edit(post, planner):
    before = held(post(planner))
    planner.memberships.update(role=Role.VIEWER)
    assert post(planner, held=before)["shape"]["read_only"]


def test_equal_cells_are_sent_once_and_without_empty_fields(post, roster):
    roster.put(AMARA, 1, "E E")
    roster.looks[AMARA, "3"] = {"was": "", "edit": ""}
    reply = post()
    assert reply["rows"][0]["cells"][:5] == [0, 0, 1, 2, 2]
    assert reply["cells"][1:3] == [{"was": "", "edit": ""}, {}]

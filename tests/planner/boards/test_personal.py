"""Someone on a board is exported and anonymised as a nurse is."""

import json

from planner.boards.models import Plan
from planner.runs.models import Run
from planner.teams.models import Change


def address_of(desk, row):
    return f"/boards/{desk.plan.board_id}/personal-data/{desk.plan.pk}-{row}/"


def test_her_file_has_her_rows_and_no_colleague(desk):
    desk.accept(desk.solve())
    file = desk.client.get(address_of(desk, 0) + "download/")
    [plan] = file.json()["plans"]
    assert plan["people"] == [{"person": "Ann", "refuses": "Bins, glass"}]
    assert list(plan["rota"]) == ["Dishes, 2027-03-01, person", "Dishes, 2027-03-02, person"]
    assert "Bo" not in file.text


def test_no_name_of_hers_is_left(desk):
    desk.accept(desk.solve())
    desk.client.post(desk.plan.url("name_plan"), {"name": "What if", "action": "copy"})
    desk.type("people", {("0", "person"): "Zoë Quill"})
    desk.give("Bins, glass", 1, "Zoë")
    desk.client.post(address_of(desk, 0), {"name": "Zoë Quill"})
    stored = [list(model.objects.values()) for model in (Change, Run)]
    stored += list(Plan.objects.filter(pk=desk.plan.pk).values())
    text = json.dumps(stored, ensure_ascii=False, default=str)
    assert [name for name in ("Zoë", "Quill") if name in text] == []
    assert desk.rota == ["Former colleague 1"] * 3 + ["Bo"]


def test_someone_who_was_removed_can_still_be_anonymised(desk):
    desk.type("people", {("1", "person"): "Zoë Quill"})
    desk.accept(desk.solve())
    desk.type("people", {("1", "person"): ""})
    listing = f"/boards/{desk.plan.board_id}/personal-data/"
    *_, removed = everyone = desk.client.get(listing).context["everyone"]
    assert [each.name for each in everyone] == ["Ann", "Cy", "Zoë Quill"]
    desk.client.post(f"{listing}{removed.key}/", {"name": "Zoë Quill"})
    stored = [list(model.objects.values()) for model in (Change, Run, Plan)]
    assert "Quill" not in json.dumps(stored, default=str)

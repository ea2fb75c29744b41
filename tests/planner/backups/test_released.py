"""What earlier releases stored still opens. A file in released/ is never changed or removed."""

import gzip
import json
import threading
from pathlib import Path

import pytest
from django.apps import apps

from planner.backups.restoring import restore_backup
from planner.boards.models import Plan
from planner.centres.models import Term, TutorLink
from planner.runs.attempt import Attempt
from planner.runs.models import Proposal, Run
from planner.runs.transitions import claim_next
from planner.teams.models import User
from planner.wards.models import NurseLink, Period
from tests.planner.wards.desk import Desk

RELEASED = sorted(Path(__file__).with_name("released").glob("*.backup"))


@pytest.mark.parametrize("path", RELEASED, ids=lambda path: path.stem)
def test_a_released_database_opens_whole(transactional_db, client_for, path):
    with path.open("rb") as file:
        restore_backup(file)
    lines = map(json.loads, gzip.decompress(path.read_bytes()).splitlines()[1:])
    stored = {each["table"]: each["rows"] for each in lines if isinstance(each, dict)}
    present = {model._meta.db_table: model.objects.count() for model in apps.get_models()}
    assert stored.items() <= present.items()

    client = client_for(User.objects.get(name="Pavel Planner"))
    desk = Desk(client, Period.objects.first())
    desk.settle(Proposal.objects.get(run__subject=desk.period.subject))
    assert desk.grid().line("Dev") == ". . . L L . L"
    desk.undo()
    assert desk.grid().line("Dev") == ". . . L L . ."
    assert [each.weight for each in desk.plan.problem.requests if each.person == "Ben"] == [30]
    assert "Beds are closed" in desk.page("relaxations/").text

    for each in (*NurseLink.objects.all(), *TutorLink.objects.all(), Term.objects.get()):
        assert client.get(each.get_absolute_url(), follow=True).status_code == 200
    feed = client.get(NurseLink.objects.get(person__name="Ada").feed_path("nurses:feed"))
    assert feed.text.count("BEGIN:VEVENT") == 4

    for plan in Plan.objects.all():
        for page in ("result", "tables", "edit", "runs"):
            assert client.get(plan.url(page), follow=True).status_code == 200
    for proposal in Proposal.objects.filter(run__kind="on_call"):
        plan = Plan.objects.filter(board=proposal.run.unit_id).first()
        assert "Kim" in client.get(plan.get_absolute_url()).text

    Run.objects.queued().update(seconds=0.3)
    Attempt(run := claim_next(), threading.Event()).see_through()
    assert run.proposals.count() == 1

"""Real wards that negotiate for seats. The tests do the worker's part."""

import json
import threading

import pytest
from django.urls import reverse

from planner.boards.storage import create_board, create_plan, save_tables
from planner.links.models import Home, Negotiation, Party
from planner.links.transport import joining
from planner.links.transport.negotiating import move_all_on
from planner.runs import transitions
from planner.runs.attempt import Attempt
from planner.runs.models import Proposal, Run
from tests.accounts import create_user
from tests.planner.links.linked import link_wards
from tests.planner.wards.desk import Desk
from tests.solvers.clock import processor_time
from tests.solvers.transport.small import DAYS, one_seat

NURSES = ("Ann", "Abe", "Bea", "Bob")


class Talks:
    def __init__(self, owner, client_for):
        heads = {name: create_user(f"{name} Head") for name in ("Alder", "Birch")}
        self.plan, periods = link_wards(one_seat(), owner, heads)
        self.alder, self.birch = (Desk(client_for(heads[n]), periods[n]) for n in heads)
        self.client, self.url = client_for(owner), self.plan.get_absolute_url() + "wards/"

    def post(self, path, **fields):
        return self.client.post(self.url + path, fields, follow=True)

    def begin(self, protocol="auto"):
        return self.post("negotiate/", seconds=10, protocol=protocol, seed=1)

    def take_turns(self):
        """Those of one round."""
        Run.objects.queued().update(seconds=0.2)
        while run := transitions.claim_next():
            with processor_time():
                Attempt(run, threading.Event()).see_through()

    def finish(self):
        while Negotiation.objects.latest("pk").is_live:
            self.take_turns()
            move_all_on()

    @property
    def overview(self):
        return self.client.get(self.url).context["overview"]

    @property
    def standings(self):
        return [line.standing.words for line in self.overview.lines]


@pytest.fixture
def talks(transactional_db, owner, client_for):
    return Talks(owner, client_for)


def proposal_for(desk):
    return Proposal.objects.get(run__subject=desk.period.subject, state=Proposal.State.PENDING)


@pytest.mark.parametrize("protocol", ["improve", "enumerate"])
def test_the_papers_protocols_seat_everyone(talks, protocol):
    """Neither promises the least cost."""
    talks.begin(protocol)
    talks.finish()
    for desk in (talks.alder, talks.birch):
        desk.settle(proposal_for(desk))
    rows = talks.alder.grid().line("Ann").split(), talks.birch.grid().line("Bea").split()
    assert ("D", "D") not in zip(*rows, strict=True)
    assert talks.standings == ["Accepted", "Accepted"]


def test_the_ward_that_loses_least_gives_up_the_seat(talks):
    talks.begin()
    talks.finish()
    assert [(line.cost_alone, line.cost) for line in talks.overview.lines] == [(0, 9), (0, 0)]
    assert not talks.alder.plan.is_planned

    talks.alder.settle(proposal_for(talks.alder))
    assert [talks.alder.grid().line(name) for name in ("Ann", "Abe")] == [". . .", "D D D"]
    assert talks.standings == ["Accepted", "Deciding"]
    talks.birch.settle(proposal_for(talks.birch), "discard")
    assert talks.standings == ["Accepted", "Discarded"]


def test_no_name_reaches_the_centre_or_its_planner(talks):
    talks.begin()
    talks.take_turns()
    move_all_on()
    held = json.dumps(list(Negotiation.objects.values())) + talks.client.get(talks.url).text
    assert "Ashby" in held
    assert [name for name in NURSES if name in held] == []
    for address in (talks.alder.url + "roster/", talks.alder.ward_url + "transport/"):
        assert talks.client.get(address).status_code == 404


def test_a_pin_keeps_its_seat(talks):
    talks.alder.edit("roster", "Ann", 1, {"text": "D"})
    talks.alder.edit("roster", "Ann", 1, {"pinned": True})
    talks.begin()
    talks.finish()
    assert [line.cost for line in talks.overview.lines] == [6, 7]


def test_a_round_ends_once_however_many_workers_notice(talks):
    talks.begin()
    move_all_on()
    assert talks.overview.centre.rounds == []
    talks.take_turns()
    move_all_on()
    turns = set(Run.objects.queued())
    move_all_on()
    assert len(talks.overview.centre.rounds) == 1
    assert set(Run.objects.all()) == turns != set()


def test_stopping_proposes_the_best_so_far_and_says_what_is_short(talks):
    talks.begin()
    talks.take_turns()
    move_all_on()
    talks.post("stop/")
    assert not Run.objects.live().exists()
    assert "the rides are 3 seats short" in talks.alder.page("roster/").text


def test_a_proposal_waits_for_the_wards_own(talks):
    own = talks.alder.propose({"Ann": "D D D"})
    talks.begin()
    talks.finish()
    assert talks.standings == ["Waiting", "Deciding"]
    talks.alder.settle(own, "discard")
    move_all_on()
    assert proposal_for(talks.alder).objective == 9


def test_the_rest_go_on_when_a_ward_leaves(talks):
    talks.begin()
    talks.birch.post(talks.birch.ward_url + "transport/leave/")
    talks.finish()
    assert [(line.name, line.cost) for line in talks.overview.lines] == [("Alder", 0)]
    assert [home.person.name for home in Home.objects.all()] == ["Ann"]


def test_a_failed_turn_leaves_its_ward_out_and_names_nobody(talks):
    talks.begin()
    transitions.end(Run.objects.filter(unit=talks.birch.period.ward_id), "Bea is at fault.")
    talks.finish()
    assert talks.standings == ["Deciding", "Left out"]
    assert "Bea" not in talks.client.get(talks.url).text


def test_a_ward_without_the_period_is_told_why(talks):
    talks.birch.post("delete/")
    assert "It has no period with all these days." in talks.begin().text
    assert talks.standings == ["Negotiating", "Left out"]
    assert "Let that end, or stop it." in talks.begin().text


def test_an_anonymised_nurse_leaves_no_trace_in_a_negotiation(talks):
    talks.begin()
    ann = Home.objects.get(person__name="Ann").person
    address = f"{talks.alder.ward_url}personal-data/{ann.pk}/"
    assert talks.alder.client.get(f"{address}download/").json()["carried from"] == "Ashby"
    talks.alder.post(address, name="Ann")
    held = [*Party.objects.values("brief", "rosters"), *Run.objects.values("problem")]
    assert "Bea" in str(held)
    assert "Ann" not in str(held)
    assert not Home.objects.filter(person=ann).exists()


def test_a_ward_joins_one_board_by_its_latest_invitation(talks, owner):
    other = create_board(owner, "Taxis", "transport", {}).board
    old, new = (reverse("links:join", args=[joining.invite_wards(other)]) for _ in range(2))
    alder, ward = talks.alder, talks.alder.period.ward_id
    assert alder.client.get(old).status_code == 404
    assert "Leave that first" in alder.client.post(new, {"ward": ward}).text
    alder.post(alder.ward_url + "transport/leave/")
    alder.client.post(new, {"ward": ward})
    assert other.ward_links.get().pk == ward


def retype(plan, table, *rows):
    save_tables(plan, plan.tables | {table: list(rows)})


def test_a_day_off_takes_no_seat_on_a_shift_that_the_ward_lacks(talks):
    late = {"shift": "X", "start": "20:00", "end": "23:00"}
    retype(talks.plan, "shifts", *talks.plan.tables["shifts"], late)
    talks.begin()
    talks.finish()
    ledger = talks.overview.centre.ledger
    assert ledger.overload(ledger.best).tolist() == [0, -1] * 3


def test_a_second_plan_keeps_what_was_agreed_under_the_first(talks, owner):
    retype(talks.plan, "period", {"first_day": DAYS[0], "days": "1"})
    talks.begin()
    talks.finish()
    talks.alder.settle(proposal_for(talks.alder))
    second = create_plan(talks.plan.board, owner, "Second", talks.plan.tables, "Copied")
    retype(second, "period", {"first_day": DAYS[1], "days": "2"})
    talks.url = second.get_absolute_url() + "wards/"
    talks.begin()
    talks.finish()
    assert talks.standings == ["Deciding", "Left out"]
    assert "only without the 1 ward left out" in talks.alder.page("roster/").text
    talks.alder.settle(proposal_for(talks.alder))
    assert talks.alder.grid().line("Ann") == ". D D"


def test_both_sides_see_in_their_history_who_unlinked_a_ward(talks):
    talks.post(f"{talks.alder.period.ward_id}/remove/")
    for page in (talks.client.get(talks.plan.url("history")), talks.alder.page("history/")):
        assert "Unlinked Alder from Minibuses" in page.text

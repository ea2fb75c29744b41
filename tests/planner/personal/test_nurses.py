import html

import pytest
from django.test import Client

from planner.runs.models import Run
from planner.teams.uploads import remember
from planner.wards.fairness import tallies
from planner.wards.models import Swap
from planner.wards.parts import save_part
from planner.wards.personal import erasing
from planner.wards.relaxing.service import relax, undo
from planner.wards.setups import last_change
from solvers.core import InputError
from solvers.ward.problem import Person
from solvers.ward.problem.easings import RuleEasing
from solvers.ward.problem.rules.team import Pair
from tests.planner.personal.office import NURSE, Office, dump, set_today, traces
from tests.planner.wards.desk import Desk

MARRIED, NEW = "Zoë Ångström", "Former colleague 1"
COLLEAGUES_OWN = ["A trip", "Beds are closed", "Benny", "ben@"]


@pytest.fixture
def office(team, client_for):
    return Office(client_for(team.owner), team.ward.unit)


@pytest.fixture
def desk(team, client_for):
    return Desk(client_for(team.planner), team.period)


def member_of(desk):
    return desk.period.ward.unit.members.get(role="planner")


def rename(desk, old, new):
    person = desk.setup.person_by_name[old]
    save_part(member_of(desk), "people", person, person.replace(name=new))


def let_off(desk, name, reason):
    easing = RuleEasing(person=name, rule=desk.setup.rules[0])
    return relax(member_of(desk), desk.period, [easing], reason)


def note(desk, name, day, words):
    desk.edit("roster", name, day, {"details": {"note": words}})


def history(desk):
    return html.unescape(desk.page("history/").text)


def figures(desk, later):
    """All that has to stay as it is, as one text."""
    plan, dates = desk.plan, {"start": desk.period.start, "end": later.period.end}
    files = [desk.page(f"export/{name}.csv") for name in ("roster", "assignments", "hours")]
    files.append(
        desk.client.get(
            f"{desk.ward_url}export/", dates | {"published": "on", "as": "assignments.csv"}
        )
    )
    assert all("csv" in file["Content-Type"] for file in files)
    scores = [each.inspection.score for each in (plan, later.plan)]
    return f"{[file.text for file in files]} {scores} {tallies(plan)} {later.plan.problem.history}"


def test_nothing_of_her_is_left_and_every_figure_stays(team, office, desk, monkeypatch):
    link, later = team.nurse_links[0], Desk(desk.client, team.next_period)
    save_part(member_of(desk), "rules", None, Pair(person="Ben", partner=NURSE, relation="apart"))
    undo(member_of(desk), desk.period, let_off(desk, NURSE, "Her back is bad").pk)
    note(desk, NURSE, 0, "At the dentist")
    note(desk, NURSE, 0, "")
    rename(desk, NURSE, MARRIED)
    let_off(desk, MARRIED, "She is expecting")
    remember(team.ward.pk, "name", {"Zozo": MARRIED, "Ångström (bank)": "|nobody", "Benny": "Ben"})
    note(desk, "Ben", 0, "For Zozo, ada@example.org")
    team.leaves[1].note = f"{'x' * 190} with Zoë"
    team.leaves[1].save()
    set_today(monkeypatch, 20)
    before = figures(desk, later)
    secrets = ["Zoë", "Quill", "Ångström", "Zozo", "ada@", link.token, team.note, "A wedding"]
    secrets += ["back is bad", "dentist", "expecting"]
    assert list(traces(*secrets)) == secrets

    assert "after today" not in office.text(MARRIED)
    assert f"now {NEW}." in office.anonymise(MARRIED)
    assert traces(*secrets) == {}
    for old, new in ((MARRIED, NEW), ("Zozo", NEW), ("ada@example.org", NEW), (team.note, "")):
        before = before.replace(old, new)
    assert figures(desk, later) == before
    assert list(traces(*COLLEAGUES_OWN)) == COLLEAGUES_OWN
    assert f"Changed {NEW}, Mon 1 March" in history(desk)
    for each, status in ((link, 404), (team.nurse_links[1], 200)):
        for path in (each.get_absolute_url(), each.feed_path("nurses:feed")):
            assert Client().get(path).status_code == status
    assert not team.ward.links.get(person=link.person).works


def test_undo_still_works_and_brings_nothing_back(team, office, desk, monkeypatch):
    set_today(monkeypatch, 20)
    note(desk, NURSE, 0, "At the dentist")
    note(desk, NURSE, 0, "")
    rename(desk, NURSE, MARRIED)
    rename(desk, "Ben", "Benedict")
    office.anonymise(MARRIED)
    for _ in range(2):
        assert "Undone" in desk.post(
            f"{desk.ward_url}undo/", change=last_change(member_of(desk)).pk
        )
        assert not desk.undo().problem
    assert desk.names == [NEW, "Ben", "Cleo", "Dev"]
    assert desk.setup.people[0].end == desk.period.today
    assert traces("Zoë", "dentist") == {}


def test_a_name_that_passed_to_a_colleague_stays_hers(team, office, desk):
    rename(desk, "Ben", "Benedict")
    save_part(member_of(desk), "people", None, Person(name="Ben"))
    office.anonymise("Benedict")
    lines = history(desk)
    assert ("Added Ben<" in lines, f"Changed {NEW}, hours over" in lines) == (True, True)
    assert "Ben" in desk.names


def test_her_shifts_after_today_become_open(team, office, desk, monkeypatch):
    set_today(monkeypatch, 2)
    assert "still has 6 shifts after today (5–13 March 2100)" in office.text(NURSE)
    assert "Repair the draft and publish" in office.anonymise(NURSE)
    assert desk.grid().line(NEW) == "E E . . . . ."
    assert desk.plan.setup.person_by_name[NEW].end.day == 2
    assert not Desk(desk.client, team.next_period).plan.cells("roster", NEW)
    assert [swap.state for swap in Swap.objects.order_by("pk")] == [
        "withdrawn",
        "waiting",
        "offered",
    ]
    assert team.nurses[0].leave.get().state == "withdrawn"
    assert "version 3" in desk.publish().lower()


def test_agency_staff_and_those_taken_off_the_list(team, office, desk):
    save_part(member_of(desk), "people", desk.setup.person_by_name["Cleo"], None)
    assert {
        "Cleo": "No longer on the staff list",
        "Eli": "Agency",
    }.items() <= office.standings.items()
    assert office.file("Cleo").json()["periods"][1]["shifts in the draft"][0]["shift"] == "Morning"
    office.anonymise("Eli")
    # The second period's run never knew her.
    assert list(Run.objects.filter(unit=team.ward.pk)) == [team.queued_run]
    assert "now Former colleague 2." in office.anonymise("Cleo")
    assert traces("Cleo", '"Eli"', "Eli,", "Eli from", "A trip") == {}


def test_it_takes_an_owner_and_her_name_and_happens_whole_and_once(team, office, desk, monkeypatch):
    def refuse(*_):
        raise InputError("The set-up does not fit.")

    address, before = office.address(NURSE), dump()
    assert desk.client.post(address, {"name": NURSE}).status_code == 403
    assert desk.page(f"{address}download/").status_code == 403
    for path in (f"{office.url}0/", f"/wards/{team.centre.pk}/personal-data/"):
        assert office.client.get(path).status_code == 404
    assert "That is not" in office.anonymise(NURSE, typed="Ben")
    with monkeypatch.context() as patch:
        patch.setattr(erasing, "store_tables", refuse)
        assert "does not fit. Nothing was changed." in office.anonymise(NURSE)
    assert dump() == before
    office.anonymise(NURSE)
    after = dump()
    assert "already anonymous" in office.anonymise(NURSE, address=address)
    assert dump() == after != before


def test_her_file_has_her_own_data_and_nobody_elses(team, office, desk):
    note(desk, "Ben", 0, f"Ill, so {NURSE} knows")
    note(desk, NURSE, 0, "Asked by Cleo")
    note(desk, NURSE, 0, "")
    let_off(desk, NURSE, "Her back is bad")
    rename(desk, NURSE, MARRIED)
    response = office.file(MARRIED)
    file = response.json()
    period = file["periods"][0]
    assert (file["former names"], file["e-mail address"]) == ([NURSE], "ada@example.org")
    assert file["set-up"]["contract"] == "Whole time"
    assert period["requests"] == [
        {"date": "2100-03-03", "asked": "for the day off", "priority": "Low"}
    ]
    assert period["shifts in the draft"][2]["note"] == team.note
    assert period["published versions"][1]["shifts"][0]["shift"] == "Morning"
    assert (file["leave"][0]["kind"], file["leave"][0]["note"]) == ("Holiday", "A wedding")
    assert [swap["what"] for swap in file["swaps"]] == [f"{MARRIED} offers Morning on Tue 2 March"]
    assert file["told"][0]["changes"][0]["day"] == "Mon 1 March"
    assert [each["why"] for each in file["relaxations"]] == ["Her back is bad"]
    for words in (f"Changed {NURSE}, Mon 1 March", "Asked by [a colleague]"):
        assert words in response.text
    for words in (team.nurse_links[0].token, "Ben", "Cleo", "Ill", "Moving", "ben@"):
        assert words not in response.text

"""A league's calendars, as a planner downloads them."""

import io
from datetime import date
from zipfile import ZipFile

import vobject

from planner.boards.storage import create_board

TEAMS = ["=A, <b>", "../a b"]


def download(owner, client_for, **options):
    tables = {"teams": [{"team": name} for name in TEAMS], "sections": [{"section": "S"}]}
    plan = create_board(owner, "League", "league", tables | {"options": [options]})
    game = {"section": "S", "team": TEAMS[0], "opponent": TEAMS[1], "slot": "2"}
    plan.draft = {"fixtures": [game]}
    plan.save()
    client, address = client_for(owner), plan.url("export", "calendars.zip")
    assert address in client.get(plan.url("result")).text
    return client.get(address, follow=True)


def test_each_team_has_a_calendar_and_a_list_under_a_plain_name(owner, client_for):
    archive = ZipFile(io.BytesIO(download(owner, client_for, first_day="2027-09-04").content))
    assert archive.namelist() == ["a-b.ics", "a-b.csv", "a-b-2.ics", "a-b-2.csv"]
    event = vobject.readOne(archive.read("a-b-2.ics").decode()).vevent
    assert (event.summary.value, event.location.value) == ("=A, <b> v ../a b", "=A, <b>")
    assert (event.dtstart.value, event.dtend.value) == (date(2027, 9, 11), date(2027, 9, 12))
    lines = archive.read("a-b.csv").decode("utf-8-sig").splitlines()
    assert lines[1:] == ['2027-09-11,"\'=A, <b> v ../a b","\'=A, <b>"']


def test_a_season_without_dates_says_what_it_lacks(owner, client_for):
    assert "Give the options a first day" in download(owner, client_for).text

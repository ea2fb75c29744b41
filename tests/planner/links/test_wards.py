"""A design on its way to a ward, and a ward's roster on its way to a laboratory."""

from datetime import time

import pytest

from planner.boards.storage import save_draft, save_tables
from planner.wards.models import Ward
from planner.wards.setups import last_change, setup_of, undo_last_change
from tests.planner.furnished import furnish

SHIFTS = [
    {"shift": "M1", "start": "06:00", "end": "14:00", "mon": "2", "sun": "1"},
    {"shift": "off", "start": "21:00", "end": "06:00", "tue": "3"},
]


@pytest.fixture
def team(db, client_for):
    team = furnish()
    team.client = client_for(team.planner)
    return team


def use_design(team, shifts, **fields):
    save_draft(team.design, {"shifts": shifts})
    return team.client.post(team.design.get_absolute_url() + "to-ward/", fields, follow=True)


def cover_of(setup):
    return {(need.shift, need.on): need.minimum for need in setup.cover if need.minimum}


@pytest.mark.parametrize("shifts", [SHIFTS, SHIFTS[:1]], ids=["with nights", "by day"])
def test_a_design_starts_a_ward(team, shifts):
    use_design(team, shifts, name="Ward 9", time_zone="Europe/Vienna")
    setup = setup_of(Ward.objects.get(unit__name="Ward 9"))
    nights = {("off1", "Tuesday"): 3} if len(shifts) > 1 else {}
    assert cover_of(setup) == {("M1", "Monday"): 2, ("M1", "Sunday"): 1} | nights
    assert (setup.shifts[0].start, setup.shifts[0].end) == (time(6), time(14))
    assert [each.shifts for each in setup.shift_sets] == [("off1",)] * len(nights)


def test_a_design_changes_a_ward_and_is_undone(team):
    before = setup_of(team.ward)
    use_design(team, SHIFTS, ward=team.ward.pk)
    setup = setup_of(Ward.objects.get(pk=team.ward.pk))
    assert cover_of(setup) == {("E", "Monday"): 2, ("E", "Sunday"): 1, ("off1", "Tuesday"): 3}
    assert {need.maximum for need in setup.cover if need.shift in "LN"} == {0}
    assert setup.shift_sets[0].shifts == ("N",)
    member = team.ward.unit.members.get(user=team.planner)
    undo_last_change(member, str(last_change(member).pk))
    assert setup_of(Ward.objects.get(pk=team.ward.pk)) == before


def take_attendance(team, day):
    fields = {"ward": team.ward.pk, "day": day, "morning": "10:00", "afternoon": "15:00"}
    address = team.laboratory.get_absolute_url() + "from-roster/"
    page = team.client.post(address, fields, follow=True)
    team.laboratory.refresh_from_db()
    return page


def test_attendance_follows_the_published_hours_and_spares_the_rest(team):
    people = [{"person": "ada", "qualified": "Phone"}, {"person": "Zed"}]
    attendance = [{"person": "Zed", "monday": "away"}]
    save_tables(team.laboratory, {"people": people, "attendance": attendance})
    take_attendance(team, "2100-03-03")
    tables = team.laboratory.tables
    assert tables["people"][:3] == [*people, {"person": "Ben"}]
    zed, ada, ben, *_ = tables["attendance"]
    assert zed == attendance[0]
    # Early, off and night; and late.
    assert [ada[day] for day in ("monday", "wednesday", "friday")] == ["morning", "away", "away"]
    assert ben["monday"] == "afternoon"
    assert tables["options"] == [{"week_of": "2100-03-01"}]


def test_a_draft_is_no_attendance(team):
    assert "has published nothing" in take_attendance(team, "2100-03-08").text
    assert team.laboratory.tables == {}


def test_a_viewer_of_a_ward_takes_nothing_from_it(team):
    team.ward.unit.members.filter(user=team.planner).update(role="viewer")
    take_attendance(team, "2100-03-01")
    assert team.laboratory.tables == {}

"""A poll's answers on their way to a sectioning board."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from planner.boards.files import starting_tables
from planner.boards.storage import create_board
from solvers.sectioning import KIND

POLL = b"Name,Mon 9-10,Mon 10-11,Tue 9-10\nAnn,OK,(OK),\n=Bo,,OK,OK\n"


@pytest.fixture
def take(owner, client_for):
    def from_a_poll(tables, content=POLL, minutes=60):
        plan = create_board(owner, "Labs", "sectioning", starting_tables(KIND) | tables)
        fields = {"upload": SimpleUploadedFile("poll.csv", content), "minutes": minutes}
        page = client_for(owner).post(plan.get_absolute_url() + "from-form/", fields, follow=True)
        plan.refresh_from_db()
        return plan.tables, page.text

    return from_a_poll


def test_a_new_board_takes_its_times_and_students_from_the_poll(take):
    tables, page = take({})
    assert tables["times"][2] == {"time": "Tue 09:00", "day": "Tuesday", "start": "09:00"}
    assert tables["students"] == [{"student": "Ann"}, {"student": "=Bo"}]
    assert tables["availability"] == [
        {"student": "Ann", "best": "Mon 09:00", "if_need_be": "Mon 10:00"},
        {"student": "=Bo", "best": "Mon 10:00, Tue 09:00"},
    ]
    assert "Ann and =Bo: new here" in page


def test_a_long_period_is_as_good_as_its_worst_hour_and_others_keep_their_rows(take):
    times = [{"time": "Early", "day": "mon", "start": "9:00"}, {"time": "Late", "day": "Fri"}]
    earlier = [{"student": "ann", "fine": "Late"}, {"student": "Cy", "best": "Late"}]
    tables, page = take({"times": times, "availability": earlier}, minutes=120)
    assert tables["times"] == times
    assert tables["availability"] == [
        {"student": "ann", "if_need_be": "Early"},
        earlier[1],
        {"student": "=Bo"},
    ]
    assert "Not asked about, so closed to them: Late." in page


@pytest.mark.parametrize(
    ("content", "minutes", "cause"),
    [(b"a,b\n1,2\n", 60, "not the export of a form"), (POLL, 480, "none of the weekdays")],
)
def test_what_cannot_be_used_changes_nothing(take, content, minutes, cause):
    tables, page = take({}, content, minutes)
    assert cause in page
    assert tables == starting_tables(KIND)


def test_times_that_are_in_use_are_not_replaced(take):
    tables, page = take({"groups": [{"group": "Athletes", "closed": "F"}]})
    assert "none of the weekdays" in page
    assert tables["times"] == starting_tables(KIND)["times"]

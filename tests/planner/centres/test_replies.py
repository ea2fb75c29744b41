"""Importing availability, and a tutor's calendar."""

from planner.centres.models import TutorLink
from planner.teams.models import Change
from tests.calendars import events_in

POLL = """Name,Email,Mon 9-10,Mon 10-11,Mon 11-12
ada,ada@example.org,OK,,(OK)
Benjamin,,,OK,OK
Fay,fay@example.org,OK,OK,
"""


def preview(desk, cells=POLL):
    response = desk.client.post(desk.url + "replies/", {"cells": cells}, follow=True)
    return response.redirect_chain and response.redirect_chain[-1][0], response


def test_answers_are_entered_on_the_tutors_behalf_and_names_remembered(desk):
    address, page = preview(desk)
    assert "does not ask about 5 of the term’s slots" in page.text
    benjamin, fay = page.context["form"].names.open
    desk.submit(address, **{benjamin.name: "Ben"}, hours=3)
    grid = desk.grid("preferences")
    assert [grid.line(name, 4) for name in ("Ada", "Ben", "Fay")] == [
        "3 0 1 2",
        "0 2 3 3",
        "2 2 0 ?",
    ]
    assert (fay.label, desk.tutor("Fay").hours, desk.tutor("Ada").email) == (
        "Fay",
        3,
        "ada@example.org",
    )
    assert desk.tutor("Ada").answered_by.name == "Pavel Planner"
    changes = Change.objects.count()
    address, page = preview(desk)
    assert not page.context["form"].names.open
    assert "already were like that" in desk.submit(address)
    assert Change.objects.count() == changes
    assert desk.undo("preferences").line("Ada", 4) == "3 3 2 2"


def test_two_names_cannot_be_one_tutor(desk):
    address, page = preview(desk)
    both = {field.name: "Ben" for field in page.context["form"].names.open}
    assert "Benjamin is already Ben." in desk.submit(address, **both)
    assert not Change.objects.exists()


def test_what_cannot_be_used_says_why(desk):
    assert "none of this term’s opening hours" in preview(desk, POLL.replace("Mon", "Sun"))[1].text
    assert "no export of Google Forms" in preview(desk, "name,hours\nAda,4")[1].text


def test_a_tutors_calendar_keeps_local_hours_across_a_change_of_the_clocks(desk, term, client):
    term.start, term.end, term.time_zone = "2100-03-08", "2100-03-21", "America/New_York"
    term.save()
    desk.fill()
    desk.publish()
    link = TutorLink.objects.get_or_create(tutor=desk.tutor("Ada"))[0]
    assert link.feed_path("centres:feed") in client.get(link.get_absolute_url() + "hours/").text
    assert list(events_in(client.get(link.feed_path("centres:feed"))).values()) == [
        ("Tutoring, Maths Centre", "2100-03-08 14:00", "2100-03-08 16:00"),
        ("Tutoring, Maths Centre", "2100-03-15 13:00", "2100-03-15 15:00"),
    ]


def test_an_exception_makes_a_later_version_of_a_tutors_events(desk, term, client):
    desk.fill()
    desk.publish()
    feed = TutorLink.objects.get_or_create(tutor=desk.tutor("Ada"))[0].feed_path("centres:feed")
    assert "SEQUENCE:1" in client.get(feed).text
    desk.add_exception("hours", first="2100-03-22", spans="10:30-18")
    assert "SEQUENCE:2" in client.get(feed).text

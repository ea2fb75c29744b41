from datetime import UTC, datetime

import pytest

from planner.centres.opening import reopen
from tests.planner.centres.answers.phone import WEEK, Form, answer, term_url, words


@pytest.fixture
def set_deadline(director, term):
    def post(text):
        return director.post(term_url(term, "set_deadline"), {"deadline": text}, follow=True)

    return post


@pytest.fixture
def late(ada, set_deadline):
    """The page after Ada, who had answered, changes Monday 09:00 too late."""
    form = answer(ada)
    set_deadline("2001-01-01T12:00")
    return form.send({"Mon 09:00": 0})


@pytest.fixture
def decide(director, term, ada):
    def post(choice, which=None):
        url = term_url(term, f"{choice}_late", (which or ada.answers.last()).pk)
        page = director.post(url, follow=True)
        ada.refresh_from_db()
        return words(page)

    return post


def test_the_deadline_is_by_the_centres_clock(term, ada, set_deadline):
    term.time_zone = "Asia/Seoul"
    term.save()
    assert 'value="2100-02-20T17:00"' in set_deadline("2100-02-20T17:00").text
    assert "Check the year" in words(set_deadline("0001-01-01T00:00"))
    term.refresh_from_db()
    assert term.deadline == datetime(2100, 2, 20, 8, tzinfo=UTC)
    assert "answer by Saturday 20 February, 17:00" in Form(ada).words
    assert "No deadline" in words(set_deadline(""))


def test_a_late_answer_waits_until_it_is_taken(director, term, ada, late, decide):
    assert "arrived after the deadline" in late.words
    assert (late.fields["Mon 09:00"], ada.ranks["Mon 09:00"]) == ("0", 2)
    page = words(director.get(term_url(term, "tutors")))
    assert "Monday 09:00: from “fine” to “cannot”" in page
    ada.ranks["Tue 09:00"] = 1
    ada.save()
    decide("take")
    assert (ada.ranks["Mon 09:00"], ada.ranks["Tue 09:00"]) == (0, 1)
    assert "The centre took the late answer" in Form(ada).words
    assert "already decided" in decide("leave")
    assert "Took the late answer of Ada" in words(director.get(term_url(term, "history")))


def test_a_late_answer_that_is_left_changes_nothing(ada, late, decide):
    decide("leave")
    assert ada.ranks == dict.fromkeys(WEEK, 2)
    assert "did not take the late answer" in Form(ada).words


def test_late_answers_add_up_and_only_the_newest_can_be_taken(ada, late, decide):
    first, elsewhere = ada.answers.last(), Form(ada)
    late.send({"Tue 09:00": 3})
    elsewhere.send({"Tue 10:00": 1})
    assert "replaced by a newer one" in decide("take", first)
    decide("take")
    assert ada.ranks == dict.fromkeys(WEEK, 2) | {"Mon 09:00": 0, "Tue 09:00": 3, "Tue 10:00": 1}


def test_after_an_extension_she_can_send_her_late_answer_in_time(ada, late, set_deadline):
    set_deadline("2100-01-01T12:00")
    assert "your answer is saved" in Form(ada).send().words
    assert ada.ranks["Mon 09:00"] == 0


def test_a_late_half_hour_does_not_offer_the_other_half(term, ada, set_deadline, decide):
    reopen(term, ["Mon 09:00", "Mon 09:30"], 30, needed=1)
    answer(ada, 0).send()
    set_deadline("2001-01-01T12:00")
    Form(ada).send({"Mon 09:30": 3}).send()
    term.refresh_from_db()
    reopen(term, ["Mon 09:00"], 60, needed=1)
    assert "was taken" in decide("take", ada.answers.get(state="waiting"))
    assert ada.ranks == {"Mon 09:00": 0}

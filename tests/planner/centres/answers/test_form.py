import pytest
from django.urls import reverse

from planner.centres.opening import reopen
from tests.planner.centres.answers.phone import (
    MONDAY,
    TUESDAY,
    WEEK,
    Form,
    answer,
    term_url,
    words,
)

HALVES = [half for slot in WEEK for half in (slot, slot.replace(":00", ":30"))]


def test_an_answer_is_saved_with_her_limits_and_listed_in_history(director, term, ada):
    ranks = dict(zip(WEEK, [3, 2, 1, 0, 2, 2], strict=True))
    page = Form(ada).send(ranks | {"max_hours": "2.5", "max_spread": "6"})
    assert "your answer is saved" in page.words
    assert (ada.ranks, ada.limits) == (ranks, {"max_hours": 2.5, "max_spread": 6})
    assert ada.answered_at is not None
    page.send({"max_hours": "", "Mon 09:00": ""})
    assert (ada.limits, "Mon 09:00" in ada.ranks) == ({"max_spread": 6}, False)
    history = words(director.get(term_url(term, "history")))
    assert "Ada answered: 6 slots and 2 limits changed" in history
    assert "Ada answered again: 1 slot and 1 limit changed" in history


@pytest.mark.parametrize(
    ("offered", "margin", "warning"),
    [
        (MONDAY[:2], 0, "exactly as many as are to be worked"),
        ([*MONDAY[::2], TUESDAY[0]], 0, "single hours cannot be avoided"),
        (MONDAY, 100, "at least 4 hours to choose from"),
        (MONDAY[:1], 0, "fewer than the 2 that may be worked"),
    ],
)
def test_a_thin_offer_is_warned_of_before_it_is_taken(client, term, ada, offered, margin, warning):
    term.margin_percent = margin
    term.save()
    form, ranks = Form(ada), dict.fromkeys(WEEK, 0) | dict.fromkeys(offered, 2)
    review = reverse("centres:own_review", args=[ada.link.token])
    assert warning in words(client.post(review, form.fields | ranks))
    page = form.send(ranks)
    assert "Not sent yet" in page.words
    assert warning in page.words
    assert ada.ranks == {}
    page.send()
    assert ada.ranks == ranks


def test_an_untouched_form_warns_of_nothing(ada):
    page = Form(ada)
    assert "Nothing is marked yet" in page.words
    assert "fewer than" not in page.words
    assert "enough to choose from" not in page.words


def test_an_empty_form_is_no_answer(ada):
    assert "Nothing is marked. If you cannot work at all" in Form(ada).send().words
    assert ada.answered_at is None


@pytest.mark.parametrize("hours", ["0", "-1", "25", "nan", "many"])
def test_a_bad_limit_keeps_the_painting(ada, hours):
    page = Form(ada).send(dict.fromkeys(WEEK, 3) | {"max_in_a_row": hours})
    assert "Check your limits" in page.words
    assert ada.ranks == {}
    page.send({"max_in_a_row": "2"})
    assert (ada.ranks, ada.limits) == (dict.fromkeys(WEEK, 3), {"max_in_a_row": 2})


@pytest.mark.parametrize(
    "damage",
    [
        {"Mon 09:00": "4"},
        {"base": "[]"},
        {"base": '{"Mon 09:00": [1]}'},
        {"base": '{"max_hours": -1}', "max_hours": "many"},
        {"page": "first"},
        {"slot_minutes": "0"},
    ],
)
def test_a_damaged_form_changes_nothing(ada, damage):
    page = Form(ada).send(dict.fromkeys(WEEK, 3) | damage)
    assert (page.response.status_code, ada.ranks) == (400, {})
    assert "arrived damaged" in page.words


def test_a_form_sent_twice_does_not_undo_a_later_answer(unit, ada):
    form = Form(ada)
    form.send(dict.fromkeys(WEEK, 2))
    assert "Sending it again changed nothing" in form.send().words
    assert unit.changes.count() == 1
    Form(ada).send({"Mon 09:00": 0})
    assert "Sending it again changed nothing" in form.send().words
    assert ada.ranks["Mon 09:00"] == 0


def test_going_back_to_a_sent_form_can_take_a_change_back(ada):
    form = answer(ada)
    form.send({"Mon 09:00": 0})
    assert "your answer is saved" in form.send({"Mon 09:00": 2}).words
    assert ada.ranks["Mon 09:00"] == 2


def test_an_old_form_keeps_what_a_newer_answer_changed(ada):
    old = answer(ada)
    Form(ada).send({"Mon 09:00": 0, "max_hours": 4})
    page = old.send({"Tue 09:00": 3})
    assert "changed most hours a day and Monday 09:00 elsewhere" in page.words
    assert (ada.ranks["Mon 09:00"], ada.ranks["Tue 09:00"], ada.limits) == (0, 3, {"max_hours": 4})


def test_a_clash_with_the_director_is_shown_and_not_overwritten(ada, planner):
    form = answer(ada)
    ada.ranks["Mon 09:00"], ada.answered_by = 0, planner
    ada.save()
    form.send({"Mon 09:00": 3, "Tue 09:00": 1})
    assert (ada.ranks["Mon 09:00"], ada.ranks["Tue 09:00"]) == (0, 1)
    later = Form(ada)
    assert "Monday 09:00: you chose “would love”, but it now says “cannot”" in later.words
    assert "Not saved yet" not in later.send().words
    assert (ada.ranks["Mon 09:00"], ada.answered_by) == (3, None)


def test_new_slots_show_as_unanswered_and_the_rest_keep_their_answers(director, term, ada):
    answer(ada, 3)
    reopen(term, [*MONDAY, "Wed 09:00"], 60, needed=1)
    form = Form(ada)
    assert [form.fields.get(slot) for slot in ("Mon 09:00", "Tue 09:00", "Wed 09:00")] == [
        "3",
        None,
        "",
    ]
    assert "1 time is new or still unanswered" in form.words
    assert "1 slot unanswered" in words(director.get(term_url(term, "tutors")))


def test_opening_hours_change_while_the_form_is_open(term, ada):
    form = Form(ada)
    reopen(term, [*MONDAY, *TUESDAY[:2], "Wed 09:00"], 60, needed=1)
    page = form.send(dict.fromkeys(WEEK, 3))
    assert "New times: Wednesday 09:00." in page.words
    assert "no longer open on Tuesday 11:00." in page.words
    assert ada.ranks == dict.fromkeys(WEEK, 3)


def test_hours_become_halves_and_back_while_the_form_is_open(term, ada):
    form = Form(ada)
    reopen(term, HALVES, 30, needed=1)
    form = form.send(dict.fromkeys(WEEK, 2) | {"Mon 09:00": 3})
    assert "Slots now last 30 minutes" in form.words
    assert ada.ranks == dict.fromkeys(HALVES, 2) | {"Mon 09:00": 3, "Mon 09:30": 3}
    reopen(term, WEEK, 60, needed=1)
    form.send({"Tue 09:30": 0})
    assert ada.ranks == dict.fromkeys(WEEK, 2) | {"Mon 09:00": 3, "Tue 09:00": 0}


def test_a_half_hour_on_an_open_form_does_not_offer_the_whole_hour(term, ada):
    reopen(term, ["Mon 09:30", "Mon 10:00", "Mon 10:30"], 30, needed=1)
    form = Form(ada)
    reopen(term, ["Mon 09:00", "Mon 10:00"], 60, needed=1)
    form.send(dict.fromkeys(["Mon 09:30", "Mon 10:00", "Mon 10:30"], 3)).send()
    assert ada.ranks == {"Mon 10:00": 3}


def test_there_is_no_form_for_a_leaver_or_without_opening_hours(term, ada, ben):
    form = Form(ada)
    ada.last_day = term.start
    ada.save()
    assert "not saved. Your last day is 1 March 2100" in form.send(dict.fromkeys(WEEK, 2)).words
    reopen(term, [], 60, needed=1)
    assert "has not set its opening hours" in Form(ben).words

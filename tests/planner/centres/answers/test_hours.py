from datetime import date

from tests.planner.centres.answers.phone import MONDAY, TUESDAY, answer, words


def publish(term, week, start=None):
    term.versions.create(
        number=term.versions.count() + 1,
        start=start or term.start,
        slot_minutes=60,
        demand=term.demand,
        week={tutor.key: slots for tutor, slots in week.items()},
    )


def opened(client, tutor):
    return words(client.get(tutor.link.get_absolute_url(), follow=True))


def test_the_link_shows_published_hours_and_never_the_draft(client, term, ada, ben):
    answer(ada)
    term.draft = {ada.key: {"Tue 11:00": {"works": True}}}
    term.save()
    assert "When can you tutor" in opened(client, ada)
    assert "not published yet" in words(client.get(f"{ada.link.get_absolute_url()}hours/"))

    publish(term, {ada: MONDAY[:2], ben: TUESDAY})
    publish(term, {ada: MONDAY[1:]}, start=date(2100, 3, 8))
    page = opened(client, ada)
    assert "4 hours this term" in page
    assert "Your usual week, from 8 March Monday10:00 to 12:00" in page
    assert "Mon 1 Mar 09:00 to 11:00" in page
    assert "Mon 8 Mar 10:00 to 12:00" in page
    assert "Tue" not in page


def test_dated_exceptions_are_shown_with_their_reasons(client, term, ada, ben):
    publish(term, {ada: MONDAY, ben: TUESDAY})
    for day, fields in {
        1: {"kind": "closed", "note": "Founders’ day"},
        2: {"kind": "substitution", "spans": [[540, 600]], "absent": ben, "substitute": ada},
        8: {"kind": "hours", "spans": [[600, 660]], "note": "Exams"},
        9: {"kind": "substitution", "spans": [[540, 600]], "absent": ben},
    }.items():
        term.dated_changes.create(first=date(2100, 3, day), last=date(2100, 3, day), **fields)
    page = opened(client, ada)
    assert "Mon 1 Mar No hours Closed: Founders’ day" in page
    assert "Tue 2 Mar 09:00 to 10:00 For Ben" in page
    assert "Mon 8 Mar 10:00 to 11:00 Open 10:00 to 11:00: Exams" in page
    assert "9 Mar" not in page
    page = opened(client, ben)
    assert "Tue 2 Mar 10:00 to 12:00 Ada covers 09:00 to 10:00" in page
    assert "Tue 9 Mar 10:00 to 12:00 Off 09:00 to 10:00" in page


def test_someone_who_joins_after_publication_is_asked_first(client, term, ada, ben):
    publish(term, {ada: MONDAY})
    assert "When can you tutor" in opened(client, ben)
    answer(ben)
    assert "You have no hours this term" in opened(client, ben)


def test_an_answer_after_publication_says_that_her_hours_stand(term, ada):
    assert "once they are published" in answer(ada).words
    publish(term, {ada: MONDAY})
    assert "Your published hours stand" in answer(ada, 3).words

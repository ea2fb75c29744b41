"""Stages, versions and who is told."""

import pytest

from tests.planner.wards.phone import Phone, give_addresses


@pytest.fixture
def published(desk):
    desk.type("roster", "Ada", 0, "E E . S")
    desk.type("roster", "Ben", 0, "L L")
    desk.publish()
    give_addresses(desk)


def test_periods_in_different_stages_coexist(desk, published):
    following = desk.next_period()
    following.post("collect/", requests_until="2027-02-20", request_quota=3)
    third = following.next_period()
    third.post("collect/", requests_until="")
    stages = [each.period.stage for each in (desk, following, third)]
    assert stages == ["Published, version 1", "Collecting requests", "Draft"]
    page = Phone(desk, "Ada").text()
    assert "Mon 1 Mar" in page
    assert "Requests for 15–28 March 2027" in page


def test_the_next_period_keeps_the_quota_and_the_notice(desk):
    desk.post("collect/", requests_until="2027-02-20", request_quota=3)
    period = desk.next_period().period
    assert (str(period.requests_until), period.request_quota) == ("2027-03-06", 3)


def test_staff_see_only_what_is_published(desk):
    desk.type("roster", "Ada", 0, "E")
    ada = Phone(desk, "Ada")
    assert "Early" not in ada.text() + ada.text("ward/") + ada.text("changes/")
    desk.publish()
    grid = desk.type("roster", "Ada", 0, "L")
    assert grid.headlines["unpublished change"] == "1"
    assert "until you choose Publish" in str(grid.notices)
    for path in ("", "ward/"):
        assert "Early" in ada.text(path)
        assert "14:00–22:00" not in ada.text(path)


def test_days_that_are_not_published_do_not_pass_for_days_off(desk):
    following = desk.next_period(3)
    following.type("roster", "Ada", 0, "E")
    following.publish()
    following.next_period().type("roster", "Ada", 0, "L")
    ada = Phone(desk, "Ada")
    week = ada.page("ward/")
    assert [tile.text for tile in week.context["tableau"].rows[0].tiles] == ["E", "", "", *"????"]
    assert "are not published" in week.text
    assert "Published so far: 15–17 March 2027." in ada.text()


def test_a_draft_is_marked_on_paper(desk, published):
    assert "Published, version 1</strong>" in desk.page("export/print").text
    desk.type("roster", "Ada", 0, "L")
    assert "Draft: not published" in desk.page("export/print").text


def test_colleagues_see_neither_reasons_nor_notes(desk, published):
    desk.edit("roster", "Ada", 3, {"details": {"note": "migraine"}})
    desk.type("roster", "Ben", 2, "L")
    desk.publish()
    own, other = (Phone(desk, name).text("ward/") for name in ("Ada", "Ben"))
    assert ("Sick" in own, "migraine" in own) == (True, False)
    assert ("Away" in other, "Sick" in other, ">S<" in other) == (True, False, False)


def test_exactly_those_affected_are_told_the_old_and_the_new(desk, published, smtp):
    desk.type("roster", "Ada", 1, "L")
    desk.type("roster", "Cleo", 4, "N")
    desk.edit("roster", "Ben", 0, {"pinned": True}, {"details": {"note": "for my eyes"}})
    assert "Mailed Ada and Cleo." in desk.publish()
    assert smtp.recipients == ["ada@example.org", "cleo@example.org"]
    ada, cleo = (letter.get_content() for letter in smtp.letters)
    assert "Tue 2 March: Late 14:00–22:00 (was Early 06:00–14:00)" in ada
    assert "Fri 5 March: Night 22:00–06:00 (was Day off)" in cleo
    assert "nothing to publish" in desk.publish()


def test_the_planner_sees_who_has_acknowledged(desk, published):
    ada = Phone(desk, "Ada")
    [shown] = ada.page("changes/").context["new"]
    desk.type("roster", "Ada", 1, "L")
    desk.publish()
    ada.post("changes/", **{str(shown.pk): "seen"})
    context = desk.page("publish/").context
    assert list(map(str, context["aware"])) == ["Version 1 for Ada"]
    assert list(map(str, context["unaware"])) == ["Version 2 for Ada", "Version 1 for Ben"]


def test_a_letter_that_fails_loses_nothing_and_can_be_sent_again(desk, smtp):
    give_addresses(desk)
    desk.type("roster", "Ada", 0, "E")
    desk.type("roster", "Ben", 0, "L")
    smtp.refuses.add("ada@example.org")
    assert "Not reached (the mail server refused the address): Ada." in desk.publish()
    assert desk.period.published == 1
    smtp.refuses.clear()
    desk.post("publish/", again="")
    assert smtp.recipients == ["ben@example.org", "ada@example.org"]


def test_only_the_draft_that_was_shown_is_published(desk):
    desk.type("roster", "Ada", 0, "E")
    seen = desk.plan.revision
    desk.type("roster", "Ada", 0, "N")
    assert "The draft has just changed" in desk.post("publish/", revision=seen)
    assert not desk.period.published


def test_a_version_is_frozen_but_follows_new_names(desk, published):
    desk.submit(desk.form_for("people", name="Ada"), name="Ada Lee")
    desk.submit(desk.form_for("shifts", code="E"), code="M", start="07:00")
    assert "06:00–14:00" in Phone(desk, "Ada Lee").text()
    assert "nothing to publish" in desk.publish()
    desk.post("adopt-setup/")
    [affected] = desk.page("publish/").context["affected"]
    assert affected.changes[0] == ("Mon 1 March", "Early 06:00–14:00", "Early 07:00–14:00")


def test_two_versions_are_compared_and_one_is_restored(desk, published):
    desk.type("roster", "Ben", 0, "N .")
    desk.publish()
    assert "Pavel Planner" in desk.page("history/").text
    [ben] = desk.page("versions/compare/?from=1&to=2").context["affected"]
    assert ben.changes == [
        ("Mon 1 March", "Late 14:00–22:00", "Night 22:00–06:00"),
        ("Tue 2 March", "Late 14:00–22:00", "Day off"),
    ]
    desk.post("versions/restore/", version=1)
    assert desk.grid().line("Ben", 2) == "L L"
    assert "Night" in Phone(desk, "Ben").text()
    assert desk.undo().line("Ben", 2) == "N ."
    assert desk.page("versions/compare/?from=3").status_code == 404

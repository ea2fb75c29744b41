"""Links, requests and leave."""

import pytest

from planner.wards.models import Leave
from tests.planner.wards.phone import Phone, give_addresses

PAGES = ["", "ward/", "requests/", "leave/", "swaps/", "changes/"]


@pytest.fixture
def ada(desk):
    desk.post("collect/", requests_until="2027-02-20", request_quota=2)
    return Phone(desk, "Ada")


def ask(desk, phone, wishes, before=None):
    fields = {desk.date(day): wish for day, wish in wishes.items()}
    fields |= {f"was-{desk.date(day)}": wish for day, wish in (before or {}).items()}
    return phone.post(f"requests/?period={desk.period.pk}", **fields)


def decide(desk, choice="approve"):
    return desk.post(
        f"{desk.ward_url}approvals/leave/{Leave.objects.latest('pk').pk}/", **{choice: ""}
    )


@pytest.mark.parametrize("action", ["revoke", "replace"])
def test_a_link_and_its_calendar_end_when_the_planner_says(desk, ada, action):
    addresses = [*(ada.url + path for path in PAGES), ada.link.feed_path("nurses:feed")]
    for address in addresses:
        response = ada.client.get(address)
        assert (response.status_code, response["Referrer-Policy"]) == (200, "no-referrer")
    desk.post(f"{desk.ward_url}links/{ada.link.pk}/{action}/")
    assert {ada.client.get(address).status_code for address in addresses} == {404}


def test_a_leavers_link_outlives_her_by_sixty_days(desk, ada, set_today):
    desk.submit(desk.form_for("people", name="Ada"), end="2027-03-01")
    set_today(4, 30)
    assert ada.page().status_code == 200
    set_today(5, 1)
    assert ada.page().status_code == 404


def test_links_are_mailed_once_to_each_address(desk, ada, smtp):
    address = {f"email_{ada.link.pk}": "ada@example.org", "mail": ""}
    page = desk.post(desk.ward_url + "links/", **address)
    assert "Not reached (no e-mail address): Ben, Cleo, Dev and Eli." in page
    desk.post(desk.ward_url + "links/", **address)
    assert smtp.recipients == ["ada@example.org"]
    assert smtp.link_for("ada@example.org").endswith(ada.url)


def test_requests_go_into_the_grid_and_leave_the_planners_alone(desk, ada):
    desk.type("requests", "Ada", 2, "L")
    assert "You have asked for 2 days" in ask(desk, ada, {0: "not N", 2: ""})
    assert desk.grid("requests").line("Ada", 3) == "N . L"
    assert "Through a private link" in desk.page("history/").text
    ask(desk, ada, {0: ""}, before={0: "not N"})
    assert desk.grid("requests").line("Ada", 3) == ". . L"


def test_the_quota_refuses_the_whole_form_and_keeps_what_was_chosen(desk, ada):
    page = ask(desk, ada, {0: "off", 1: "off", 2: "E"})
    assert "You may ask for 2 days, and this has 3." in page
    assert page.count(" selected>") == 3
    assert not desk.plan.problem.requests


def test_requests_close_after_the_last_day(desk, ada, set_today):
    set_today(2, 20, 23)
    assert "Saved" in ask(desk, ada, {0: "off"})
    set_today(2, 21, 0)
    assert "Requests for this period are closed" in ask(desk, ada, {1: "off"})
    assert len(desk.plan.problem.requests) == 1


@pytest.mark.parametrize(("day", "wish"), [(0, ""), (1, "off!!"), (2, "off")])
def test_a_nurse_cannot_touch_a_must_make_one_or_overwrite_leave(desk, ada, day, wish):
    desk.type("requests", "Ada", 0, "off!!")
    desk.type("roster", "Ada", 2, "AL")
    assert "has changed since you opened" in ask(desk, ada, {day: wish}, before={day: "E"})
    assert [each.weight for each in desk.plan.problem.requests] == [None]


def test_a_crowded_day_is_hinted_at_without_names(desk, ada):
    desk.type("requests", "Ben", 4, "off")
    page = ada.text("requests/")
    assert page.count("Crowded: 1 off or asking to be, of 2 who can be") == 1
    assert "Ben" not in page


def test_a_week_of_approved_leave_causes_no_deficit(desk, ada, smtp):
    give_addresses(desk)
    desk.submit(desk.form_for("people", name="Ada"), contract="Part time")
    ada.post("leave/", code="AL", start="2027-03-01", end="2027-03-07")
    assert desk.grid().line("Ada", 7) == ". . . . . . ."
    assert "Ada: Annual leave, 1–7 March" in desk.page(desk.ward_url + "approvals/").text
    decide(desk)
    assert desk.grid().line("Ada", 7) == "AL AL AL AL AL . ."
    assert desk.grid().hours("Ada") == "24/48"
    assert [pin.day for pin in desk.plan.problem.pins] == list(range(7))
    assert "Your leave for 1–7 March 2027 is approved." in smtp.letters[0].get_content()
    assert "already been decided" in decide(desk, "decline")


def test_leave_waits_for_its_period(desk, ada):
    ada.post("leave/", code="AL", start="2027-03-12", end="2027-03-16")
    decide(desk)
    assert desk.next_period().grid().line("Ada", 3) == "AL AL ."


def test_leave_in_a_planned_roster_opens_shifts(desk, ada):
    desk.type("roster", "Ada", 0, "E E . L")
    ada.post("leave/", code="AL", start="2027-03-02", end="2027-03-03")
    assert "Shifts are now open in 1–14 March 2027" in decide(desk)
    assert desk.grid().line("Ada", 4) == "E AL . L"


def test_declined_and_withdrawn_leave_changes_nothing(desk, ada):
    asked = {"code": "AL", "start": "2027-03-01", "end": "2027-03-02"}
    ada.post("leave/", **asked)
    assert "You have already asked for 1–2 March 2027." in ada.post("leave/", **asked)
    Phone(desk, "Ben").post("leave/", withdraw=Leave.objects.get().pk)
    assert Leave.objects.get().is_open
    ada.post("leave/", withdraw=Leave.objects.get().pk)
    ada.post("leave/", **asked)
    decide(desk, "decline")
    assert [each.state for each in Leave.objects.all()] == ["withdrawn", "declined"]
    assert not desk.plan.problem.pins


def test_approved_leave_outlasts_others_shifts_and_an_older_version(desk, ada):
    desk.type("roster", "Ben", 0, "E")
    desk.publish()
    ada.post("leave/", code="AL", start="2027-03-01", end="2027-03-02")
    decide(desk)
    desk.post("versions/restore/", version=1)
    assert desk.grid().line("Ada", 3) == "AL AL ."

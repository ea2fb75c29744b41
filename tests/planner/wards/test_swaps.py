"""Swaps and open shifts. Ada offers her Early of Tuesday 2 March."""

import pytest

from planner.wards.models import Swap
from tests.planner.wards.phone import Phone, give_addresses

OFFER = "offer/?day=2027-03-02"
GIFT = "Ada offers Early on Tue 2 March"


@pytest.fixture
def phones(desk):
    """Ben would not be rested, Cleo is on leave, Dev has a shift, and Eli is free."""
    for name, line in {
        "Ada": ". E",
        "Ben": "L .",
        "Cleo": ". AL",
        "Dev": ". L",
        "Eli": "E",
    }.items():
        desk.type("roster", name, 0, line)
    desk.publish()
    give_addresses(desk)
    return {name: Phone(desk, name) for name in desk.names}


def take(phone, words):
    return phone.post("swaps/", take=phone.offered[words])


def decide(desk, choice="approve", swap=None):
    swap = swap or Swap.objects.latest("pk")
    return desk.post(f"{desk.ward_url}approvals/swap/{swap.pk}/", **{choice: ""})


def test_an_offer_reaches_only_those_who_could_work_it(phones, smtp):
    phones["Ada"].post(OFFER, offer="anyone")
    assert [name for name, phone in phones.items() if GIFT in phone.offered] == ["Eli"]
    assert [name for name, phone in phones.items() if "is on offer" in phone.text()] == ["Eli"]
    assert "Early on Tue 2 March" in phones["Eli"].text("swaps/")
    assert smtp.recipients == ["eli@example.org"]
    assert "no longer possible" in phones["Ben"].post("swaps/", take=Swap.objects.get().pk)


def test_it_stays_pending_until_accepted_and_approved(desk, phones, smtp):
    phones["Ada"].post(OFFER, offer="anyone")
    assert "already been decided or withdrawn" in decide(desk)
    take(phones["Eli"], GIFT)
    assert "Tue 2 Mar" in phones["Ada"].text()
    desk.type("roster", "Ben", 5, "N")
    smtp.recipients.clear()
    assert "published as version 2" in decide(desk)
    assert (desk.grid().line("Ada", 2), desk.grid().line("Eli", 2)) == (". .", "E E")
    assert "Tue 2 Mar" not in phones["Ada"].text()
    assert "Tue 2 Mar" in phones["Eli"].text()
    assert smtp.recipients == ["ada@example.org", "eli@example.org"]
    assert "Night" not in phones["Ben"].text()


def test_a_swap_in_return_is_put_to_that_colleague_alone(desk, phones):
    words = "Dev works Early on Tue 2 March for Ada, who works Late on Tue 2 March in return"
    exchanges = {str(swap): key for key, swap in phones["Ada"].page(OFFER).context["exchanges"]}
    phones["Ada"].post(OFFER, offer=exchanges[words])
    assert [name for name, phone in phones.items() if words in phone.offered] == ["Dev"]
    assert [name for name, phone in phones.items() if "proposed a swap" in phone.text()] == ["Dev"]
    assert "your Late on Tue 2 March" in phones["Dev"].text("swaps/")
    take(phones["Dev"], words)
    decide(desk)
    assert (desk.grid().line("Ada", 2), desk.grid().line("Dev", 2)) == (". L", ". E")


def test_the_rules_are_checked_again_against_the_draft(desk, phones):
    phones["Ada"].post(OFFER, offer="anyone")
    take(phones["Eli"], GIFT)
    desk.type("roster", "Eli", 0, "L")
    assert "Not possible" in desk.page(desk.ward_url + "approvals/").text
    assert "Nothing was changed" in decide(desk)
    assert (desk.period.published, Swap.objects.get().state) == (1, "waiting")
    decide(desk, "decline")
    assert "Declined" in phones["Ada"].text("swaps/")


def test_an_open_shift_goes_to_one_of_those_who_could_work_it(desk, phones):
    def bid(name):
        return f"{name} takes the open Early on Wed 3 March"

    assert [n for n, phone in phones.items() if bid(n) in phone.offered] == [
        "Ada",
        "Ben",
        "Cleo",
        "Eli",
    ]
    take(phones["Ada"], bid("Ada"))
    take(phones["Ben"], bid("Ben"))
    decide(desk)
    assert desk.grid().line("Ben", 3) == "L . E"
    assert "Nothing was changed" in decide(desk, swap=Swap.objects.get(taker__name="Ada"))


def test_backing_out_and_offering_again_mails_nobody_twice(phones, smtp):
    phones["Ada"].post(OFFER, offer="anyone")
    assert "already have something waiting" in phones["Ada"].post(OFFER, offer="anyone")
    take(phones["Eli"], GIFT)
    phones["Eli"].post("swaps/", withdraw=Swap.objects.get().pk)
    assert GIFT in phones["Eli"].offered
    phones["Ada"].post("swaps/", withdraw=Swap.objects.get().pk)
    assert GIFT not in phones["Eli"].offered
    phones["Ada"].post(OFFER, offer="anyone")
    assert smtp.recipients == ["eli@example.org"]


def test_a_shift_that_has_passed_or_changed_is_no_longer_on_offer(desk, phones, set_today):
    phones["Ada"].post(OFFER, offer="anyone")
    set_today(3, 3)
    assert GIFT not in phones["Eli"].offered
    set_today(3, 1)
    desk.type("roster", "Ada", 1, "L")
    desk.publish()
    assert GIFT not in phones["Eli"].offered
    assert "on offer" not in phones["Eli"].text()


def test_a_shift_that_has_begun_today_cannot_be_offered(phones, set_today):
    for hour, takers in ((5, ["Eli"]), (6, [])):
        set_today(3, 2, hour)
        assert list(map(str, phones["Ada"].page(OFFER).context["takers"])) == takers


def test_rest_is_judged_by_what_staff_were_told(desk, phones):
    following = desk.next_period()
    desk.type("roster", "Eli", 13, "N")
    desk.publish()
    following.type("roster", "Ada", 0, "E")
    following.publish()
    desk.type("roster", "Eli", 13, ".")
    takers = phones["Ada"].page("offer/?day=2027-03-15").context["takers"]
    assert list(map(str, takers)) == ["Ben", "Cleo", "Dev"]
    desk.submit(desk.form_for("shifts", code="E"), start="10:00", end="18:00")
    desk.post("adopt-setup/")
    assert list(map(str, phones["Ada"].page(OFFER).context["takers"])) == ["Eli"]


def test_a_shift_that_is_not_published_yet_is_not_offered(desk, phones):
    desk.add("shifts", code="TW", start="16:00", end="00:00")
    desk.post("adopt-setup/")
    desk.edit("cover", "TW", 9, {"text": "1"})
    assert desk.plan.problem.needs[("TW", "", ""), 9].minimum == 1
    assert not [words for words in phones["Eli"].offered if "TW" in words]


def test_an_open_shift_is_named_with_its_role_and_group(period):
    swap = Swap(period=period, code="N", among="RN|Team A", return_code="gone")
    assert (swap.title, swap.return_title) == ("Night (RN, Team A)", "gone")

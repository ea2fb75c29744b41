"""A centre's whole term, on a served planner with a real worker and a real mail server."""

import pytest
from playwright.sync_api import expect

from tests.browser.centres.test_answers import OVERHANG, PHONE, button, slot
from tests.browser.steps import SOLVING, create_first_account, export, open_tab, rows_of
from tests.servers import installation, mail_server

# Each loves two hours that the other does not, so there is one best week.
LOVES = {"ada": ("09:00", "10:00"), "gul": ("11:00", "12:00")}


@pytest.fixture
def mailbox(tmp_path, page):
    """A new installation's mail. Its first account is signed in."""
    with mail_server() as mailbox, installation("sqlite", tmp_path) as site:
        site.environment["SHIFTWRIGHT_MAIL_URL"] = f"smtp://127.0.0.1:{mailbox.port}"
        site.environment["SHIFTWRIGHT_MAIL_FROM"] = "planner@example.org"
        create_first_account(page, site.serve())
        yield mailbox
        page.goto("about:blank")


def test_from_invitation_to_published_hours(mailbox, page, new_page, tmp_path, check_accessibility):
    page.get_by_role("link", name="Create your first centre").click()
    page.get_by_label("Name of the centre").fill("Maths centre")
    page.get_by_label("Name of the term").fill("Spring")
    page.get_by_label("First day").fill("2100-03-01")
    page.get_by_label("Last day").fill("2100-03-14")
    for day in ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday"):
        page.get_by_label(day).fill("9-13" if day == "Monday" else "")
    page.get_by_label("Tutors needed").fill("1")
    button(page, "Create the centre").click()
    open_tab(page, "Tutors")
    page.get_by_role("link", name="Add tutors").click()
    page.get_by_label("Names").fill("Ada <ada@example.org>\nGül <gul@example.org>")
    page.get_by_label("Hours a week").fill("2")
    button(page, "Add").click()
    button(page, "Send links (2)").click()
    expect(page.get_by_text("Sent 2 tutors their link")).to_be_visible()

    phone = new_page(**PHONE)
    for name, loved in LOVES.items():
        phone.goto(mailbox.link_for(f"{name}@example.org"))
        button(phone, "Fill all").tap()
        phone.get_by_role("radio", name="Would love").tap()
        for start in loved:
            slot(phone, f"Monday {start}").tap()
        button(phone, "Send my answer").tap()
        expect(phone.get_by_text("your answer is saved")).to_be_visible()
    page.reload()
    expect(page.get_by_text("2 of 2 answered")).to_be_visible()

    open_tab(page, "Timetable")
    button(page, "Solve").click()
    button(page, "Accept").click(**SOLVING)
    expect(page.locator(".heading .badge")).to_have_text("Draft")
    phone.get_by_role("link", name="My hours").tap()
    expect(phone.get_by_text("not published yet")).to_be_visible()
    page.get_by_role("link", name="Publish").click()
    button(page, "Publish").click()
    expect(page.get_by_text("Version 1 is published").first).to_be_visible()
    assert rows_of(export(page, "The draft week", tmp_path))[1:] == [
        [name, "Mon", start]
        for name, loved in zip(["Ada", "Gül"], LOVES.values(), strict=True)
        for start in loved
    ]

    open_tab(page, "Tutors")
    button(page, "Mail everyone their hours").click()
    expect(page.get_by_text("Sent 2 tutors the link to their hours")).to_be_visible()
    assert mailbox.letters[2]["Subject"] == "Your hours at Maths centre, Spring"
    phone.goto(mailbox.link_for("ada@example.org"))
    expect(phone.get_by_role("term")).to_have_text(["Monday", "Mon 1 Mar", "Mon 8 Mar"])
    expect(phone.get_by_role("definition")).to_have_text(["09:00 to 11:00"] * 3)
    assert phone.locator("html").evaluate(OVERHANG) == 0
    check_accessibility(phone)

import pytest
from playwright.sync_api import expect

from planner.teams.invitations import invite
from planner.teams.models import Role
from planner.teams.passwords import reset_path
from tests.accounts import PASSWORD
from tests.browser.steps import sign_in_at


def test_inviting_a_colleague(live_server, unit, owner, new_page):
    page, guest = new_page(), new_page()
    sign_in_at(page, live_server.url, owner.email)
    page.goto(f"{live_server.url}/units/{unit.pk}/members/")
    page.get_by_label("Who is it for?").fill("Nia")
    page.get_by_role("button", name="Create link").click()

    guest.goto(page.get_by_label("Invitation link").input_value())
    guest.get_by_label("Your name").fill("Nia New")
    guest.get_by_label("E-mail address").fill("nia@example.org")
    guest.get_by_label("Password").fill(PASSWORD)
    guest.get_by_role("button", name="Create account").click()
    expect(guest.get_by_text("You have joined Ward 4B.")).to_be_visible()

    page.goto(f"{live_server.url}/units/{unit.pk}/members/")
    page.once("dialog", lambda dialog: dialog.dismiss())
    page.get_by_role("button", name="Remove Nia New").click()
    expect(page.get_by_label("Role of Nia New", exact=True)).to_have_value("planner")
    page.once("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Remove Nia New").click()
    expect(page.get_by_text("Nia New is no longer a member.")).to_be_visible()


@pytest.mark.parametrize("width", [1440, 375])
def test_pages_are_accessible_and_fit(
    live_server, unit, owner, viewer, page, check_accessibility, width
):
    def check(path):
        page.goto(live_server.url + path)
        check_accessibility(page)
        assert page.evaluate("document.documentElement.scrollWidth") <= width

    page.set_viewport_size({"width": width, "height": 800})
    for path in ("/sign-in/", "/password/", reset_path(owner)):
        check(path)
    check(f"/join/{invite(owner.memberships.get(), Role.VIEWER, days=1)}/")
    sign_in_at(page, live_server.url, owner.email)
    for path in ("/account/", "/help/", f"/units/{unit.pk}/members/"):
        check(path)

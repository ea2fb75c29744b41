"""Real wards that share a board's transport."""

from playwright.sync_api import expect

from tests.browser.steps import SOLVING, open_tab, solve


def test_two_wards_share_a_seat(running, shared_site, page, check_accessibility):
    shared_site.execute(
        "from planner.teams.models import User\n"
        "from tests.planner.links.linked import link_wards\n"
        "from tests.solvers.transport.small import one_seat\n"
        "link_wards(one_seat(), User.objects.get())[0].board.ward_links.last().delete()"
    )
    page.reload()
    page.locator(".card", has_text="Minibuses").get_by_role("link", name="Open").click()
    open_tab(page, "Linked wards")
    centre = page.url
    page.get_by_role("button", name="Invite wards").click()
    page.goto(page.get_by_label("Invitation link").input_value())
    page.get_by_label("Ward", exact=True).select_option(label="Birch")
    page.get_by_role("button", name="Link the ward").click()
    page.get_by_label("Bea").select_option("Ashby")
    check_accessibility(page)
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("Saved.")).to_be_visible()

    page.goto(centre)
    solve(page, "10 minutes", "Negotiate")
    expect(page.get_by_text("Deciding")).to_have_count(2, **SOLVING)
    expect(page.locator(".talks")).to_contain_text("0 seats short")
    expect(page.get_by_role("heading", name="Load against each limit")).to_be_visible()
    page.set_viewport_size({"width": 375, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") == 375
    check_accessibility(page)

    page.goto(running.server.url)
    page.locator(".card", has_text="Alder").locator("a.button").last.click()
    expect(page.get_by_text("It was negotiated with other wards")).to_be_visible()
    page.get_by_role("button", name="Accept").click()
    page.goto(centre)
    expect(page.locator(".talks")).to_contain_text("1 of 2 wards accepted")

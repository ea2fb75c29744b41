"""How the director's pages look and behave, without a worker."""

import pytest
from playwright.sync_api import expect

from tests.browser.grid.driver import Driver
from tests.planner.centres.desk import Director, small_term

PAGES = ["demand/", "preferences/", "limits/", "timetable/", "opening/", "costs/", "supply/"]
PAGES += ["exceptions/", "tutors/add/", "remedies/", "publish/", "wall/", "hours/", "history/"]
OVERHANG = "document.documentElement.scrollWidth - innerWidth"


@pytest.fixture
def desk(live_server, owner, client_for):
    director = Director(client_for(owner), small_term(owner))
    director.fill()
    return director


def test_every_page_passes_axe_and_fits_a_phone(desk, visit, page, check_accessibility):
    desk.publish()
    desk.change_tutor("Ada", name="Marguerite Featherstonehaugh", subjects="Algebra")
    desk.term.tutors.create(name="Eli", hours=2)
    desk.add_exception("closed", first="2100-03-08")
    desk.type("demand", "Tue", 0, "1")
    desk.solve()
    page.set_viewport_size({"width": 375, "height": 740})
    others = ["/", "/centres/new/", "/centres/import/", desk.centre_url]
    for path in (*others, *(desk.url + each for each in PAGES)):
        visit(path)
        check_accessibility(page)
        assert page.evaluate(OVERHANG) <= 0, path


def test_a_typed_hour_is_checked_and_undone(desk, visit, page):
    visit(f"{desk.url}timetable/")
    Driver(page).cell(1, 5).click()
    page.keyboard.press("x")
    notices = page.locator("#grid-notices")
    expect(notices).to_contain_text("Ada is not available on Tuesday 09:00 to 10:00.")
    page.get_by_role("button", name="Undo").click()
    expect(notices).to_contain_text("every slot is filled")


def test_a_draft_is_marked_on_paper(desk, visit, page):
    visit(f"{desk.url}wall/")
    page.emulate_media(media="print")
    expect(page.get_by_text("Draft: not published")).to_be_visible()
    expect(page.get_by_role("button", name="Print")).to_be_hidden()

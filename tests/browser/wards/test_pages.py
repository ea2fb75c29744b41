"""How the ward's pages look and behave, without a worker."""

import re
from datetime import date

import pytest
from playwright.sync_api import expect

from tests.browser.grid.driver import Driver
from tests.planner.wards.desk import Desk, preset_ward

WARD_PAGES = ["", "people/", "people/grid/", "shifts/", "rules/", "cover/", "calendar/"]
FORMS = ["add/shifts/", "add/cover/", "add/people/", "add/rules/?kind=pattern"]
PERIOD_PAGES = ["roster/", "requests/", "cover/", "previous/", "fairness/", "history/", "agency/"]
TASKS = ["replan/", "change-cover/", "why-not/"]
LONG_NAME = "Marguerite Featherstonehaugh"
OVERHANG = "node => node.scrollWidth - node.clientWidth"


@pytest.fixture
def desk(owner, client_for):
    names = [f"{LONG_NAME} {number}" for number in range(6)]
    return Desk(client_for(owner), preset_ward(owner, names, date(2100, 3, 1), 31))


def test_every_page_passes_axe_and_fits_a_phone(
    visit, page, owner, client_for, check_accessibility
):
    # Small, as axe takes its time over each cell.
    desk = Desk(client_for(owner), preset_ward(owner, [LONG_NAME, "Ben"], date(2100, 3, 1), 10))
    desk.type("requests", "Ben", 0, "off! N L!!")
    desk.type("roster", "Ben", 0, "N E AL")
    page.set_viewport_size({"width": 375, "height": 740})
    for path in [
        *("/", "/help/", "/wards/new/", "/wards/import/"),
        *(desk.ward_url + each for each in WARD_PAGES + FORMS),
        desk.ward_url + f"personal-data/{desk.plan.keys[LONG_NAME]}/",
        *(desk.url + each for each in PERIOD_PAGES + TASKS),
    ]:
        assert visit(path).ok
        assert page.locator("html").evaluate(OVERHANG) == 0, path
        check_accessibility(page)


def test_a_proposal_and_every_section_are_in_sight_on_a_phone(visit, page, desk):
    desk.propose({})
    page.set_viewport_size({"width": 375, "height": 740})
    visit(desk.url + "roster/")
    expect(page.get_by_role("button", name="Accept")).to_be_in_viewport()
    expect(page.get_by_role("link", name="Other plans")).to_be_in_viewport(ratio=1)


@pytest.mark.parametrize("width", [1440, 1366])
def test_a_month_of_31_days_fits_a_desktop(visit, page, desk, width):
    page.set_viewport_size({"width": width, "height": 900})
    desk.type("roster", desk.names[0], 0, "E " * 31)
    visit(desk.url + "roster/")
    expect(page.get_by_role("columnheader", name="31 March")).to_be_in_viewport(ratio=1)
    assert Driver(page).scroller.evaluate(OVERHANG) == 0


def test_a_breach_by_a_whole_row_marks_its_name(visit, page, desk):
    desk.type("roster", desk.names[0], 0, "E " * 31)
    visit(desk.url + "roster/")
    label = page.get_by_role("rowheader", name=desk.names[0])
    expect(label).to_have_class(re.compile("has-must"))
    page.get_by_role("button", name=re.compile(f"^Contract hours {desk.names[0]}")).first.click()
    expect(label).to_have_class(re.compile("is-highlighted"))


def test_a_rule_is_a_sentence_with_blanks(visit, page, desk):
    visit(desk.ward_url + "rules/")
    page.get_by_text("Add to Amounts").click()
    page.get_by_role("link", name="Number of shifts or days off").click()
    page.get_by_label("Who").select_option(label="Everyone on Part time")
    page.get_by_label("Shifts", exact=True).select_option("nights")
    page.get_by_label("At least").fill("")
    page.get_by_label("At most").fill("3")
    expect(page.get_by_label("Number of days")).to_be_hidden()
    page.get_by_label("Counted over").select_option("window")
    page.get_by_label("Number of days").fill("10")
    page.get_by_label("Importance", exact=True).select_option(label="High")
    page.get_by_role("button", name="Save").click()
    sentence = "Everyone on Part time has nights on at most 3 days in any 10 days."
    rule = page.get_by_role("listitem").filter(has_text=sentence)
    expect(rule).to_contain_text("High")
    page.get_by_role("button", name="Undo that").click()
    expect(rule).to_have_count(0)


def test_staying_late_shows_in_the_hours(visit, page, desk):
    visit(desk.url + "roster/")
    grid = Driver(page)
    grid.enter(1, 2, "E")
    grid.cell(1, 2).click()
    grid.button("Details").click()
    page.get_by_label("Changed end").fill("16:30")
    page.get_by_label("Note", exact=True).fill("<i>Stayed late</i>")
    grid.button("Save").click()
    expect(grid.cell(1, 32)).to_have_text("10.5/177")
    expect(grid.caption).to_contain_text("06:00 to 16:30, <i>Stayed late</i>")


def test_a_long_history_opens_at_its_last_day_and_the_counters(visit, page, desk):
    desk.add("rules", rule="one break")
    visit(desk.url + "previous/")
    for name in ("Sunday 28 February", "Hours over contract"):
        expect(page.get_by_role("columnheader", name=name)).to_be_in_viewport()
    page.get_by_role("button", name="Night").click()
    Driver(page).saved()
    assert desk.plan.problem.history[0].days[-1].code == "N"


def test_a_shift_without_a_name_shows_its_code_once_in_the_palette(visit, page, desk):
    desk.submit(desk.form_for("shifts", code="E"), name="")
    desk.post(desk.form_for("shifts", code="T"), remove="")
    visit(desk.url + "roster/")
    expect(page.locator(".grid-tool-label")).to_have_text(["Late", "Night", "Annual leave", "Sick"])

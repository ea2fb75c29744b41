import pytest
from playwright.sync_api import expect

from planner.teams.models import Change
from tests.browser.grid.driver import AMARA, BEA
from tests.browser.steps import sign_in_at


@pytest.fixture
def failures_expected(browser_errors, page):
    """The browser reports each failed request, but nothing else may go wrong."""
    yield
    browser_errors[:] = [error for error in browser_errors if "Failed to load" not in error]


def test_quick_edits_show_at_once_and_do_not_clash_with_each_other(grid, roster):
    with grid.server_held():
        for code in "eln":
            grid.enter(1, 1, code)
        expect(grid.cell(1, 1)).to_have_text("N")
        expect(grid.state).to_have_text("Saving")
        grid.press("Control+z", "ArrowUp", "Alt+p")
        grid.type("l")
    grid.saved()
    grid.type("d\n")
    grid.saved()
    assert roster.values == {(AMARA, "1"): {"code": "LD", "pinned": True}}


def test_someone_elses_edit_arrives_by_itself(open_grid, new_page, planner):
    mine, theirs = open_grid(), open_grid(planner, new_page())
    theirs.enter(2, 2, "n")
    expect(mine.cell(2, 2)).to_have_text("N")


def test_a_clash_is_shown_and_either_side_can_be_kept(grid, roster, check_accessibility):
    grid.drag(grid.cell(1, 1), grid.cell(1, 3))
    grid.type("e")
    roster.put(AMARA, 1, "N L")
    grid.refresh()
    expect(grid.cell(1, 2)).to_have_text("L")
    grid.press("Enter")
    expect(grid.messages).to_contain_text("Monday 1 March: theirs is “N”, yours is “e”.")
    expect(grid.state).to_have_text("Not saved")
    assert roster.line(AMARA, 3) == "N L E"
    assert grid.would_warn_on_leaving()
    check_accessibility(grid.page)

    grid.button("Keep theirs").first.click()
    grid.button("Use mine").click()
    grid.saved()
    assert roster.line(AMARA, 3) == "N E E"
    assert not grid.would_warn_on_leaving()


def test_a_new_row_disturbs_neither_the_selection_nor_the_typing(grid, roster):
    grid.cell(2, 3).click()
    grid.type("l")
    roster.names.insert(0, "Abel Newcomer")
    grid.refresh()
    grid.expect_at(3, 3)
    grid.type("d\n")
    grid.saved()
    assert roster.values == {(BEA, "3"): {"code": "LD"}}


@pytest.mark.usefixtures("failures_expected")
def test_a_failed_save_is_shown_kept_and_retried(grid, roster):
    grid.page.route("**/sample/", lambda route: route.abort())
    grid.enter(1, 1, "e")
    grid.enter(1, 2, "l")
    expect(grid.state).to_have_text("Not saved")
    expect(grid.messages).to_contain_text("The server cannot be reached.")
    expect(grid.cell(1, 2)).to_have_text("L")
    assert grid.would_warn_on_leaving()
    grid.button("Solve").click()
    expect(grid.messages).to_contain_text("needs your edits to be saved first")

    grid.page.unroute("**/sample/")
    grid.saved()
    assert roster.line(AMARA, 2) == "E L"
    assert grid.page.url.endswith("/sample/")


@pytest.mark.usefixtures("failures_expected")
def test_edits_that_will_not_save_can_be_discarded(grid):
    grid.page.route("**/sample/", lambda route: route.fulfill(status=500, body="Oh dear"))
    grid.enter(1, 1, "e")
    grid.button("Discard these edits").click()
    expect(grid.cell(1, 1)).to_have_text("")
    assert not grid.would_warn_on_leaving()


@pytest.mark.usefixtures("failures_expected")
def test_an_undo_whose_answer_is_lost_is_not_taken_twice(grid, roster):
    def lose_answer(route):
        route.fetch()
        route.abort()

    grid.enter(1, 1, "e")
    grid.enter(1, 2, "l")
    grid.saved()
    grid.page.route("**/sample/", lose_answer, times=1)
    grid.press("Control+z")
    grid.saved()
    assert roster.line(AMARA, 2) == "E ."
    assert Change.objects.filter(state="undone").count() == 1


@pytest.mark.usefixtures("failures_expected")
def test_edits_outlast_an_expired_sign_in(grid, roster, owner, live_server):
    grid.page.context.clear_cookies(name="sessionid")
    grid.enter(1, 1, "e")
    expect(grid.messages).to_contain_text("Your sign-in has expired.")
    with grid.page.context.new_page() as tab:
        sign_in_at(tab, live_server.url, owner.email)
    grid.refresh()
    grid.saved()
    assert roster.line(AMARA, 1) == "E"


@pytest.mark.parametrize("name", ["Solve", "Export"])
def test_solve_and_export_wait_for_pending_edits(grid, name):
    with grid.server_held():
        grid.enter(1, 1, "e")
        grid.cell(1, 2).click()
        grid.type("n")
        grid.page.get_by_text(name, exact=True).click()
    expect(grid.page.locator("body")).to_have_text(f"{name.lower()} saw E N")

from typing import get_args

from playwright.sync_api import expect

from planner.grids import Mark, Notice
from tests.browser.grid.driver import AMARA, BEA, CARLOS, centre


def test_a_notice_and_its_cells_highlight_each_other(grid):
    notice = grid.page.get_by_role("button", name="An early follows a night")
    highlighted = grid.page.locator(".is-highlighted")
    grid.cell(2, 4).click()
    grid.paste("N\tE")
    expect(grid.page.locator(".has-must")).to_have_count(2)
    grid.cell(1, 1).click()
    expect(highlighted).to_have_count(0)
    expect(notice).not_to_have_attribute("aria-current", "true")
    notice.click()
    grid.expect_at(2, 4)
    expect(highlighted).to_have_text(["N", "E"])
    expect(notice).to_have_attribute("aria-current", "true")
    grid.press("Delete")
    expect(grid.page.locator(".has-must, .is-highlighted, .grid-notice")).to_have_count(0)


def test_many_notices_are_shown_on_demand(open_grid, roster):
    wishes = [Notice(f"Wish {number}", "", "wish", [(AMARA, "1")]) for number in range(3)]
    wishes += [Notice(f"Wish {number}", "", "wish") for number in range(3, 200)]
    roster.options = {"notices": [*wishes, Notice("The last", "", "wish", [(BEA, "2")])]}
    grid = open_grid()
    expect(grid.page.locator(".grid-notice")).to_have_count(5)
    grid.button("Show 25 more").click()
    expect(grid.page.locator(".grid-notice")).to_have_count(30)
    grid.cell(2, 2).click()
    expect(grid.button("The last")).to_be_in_viewport()


def test_the_side_panel_takes_room_only_when_it_has_something(grid, roster):
    assert grid.scroller.bounding_box()["width"] > 1390
    roster.options = {"all_clear": "All is well."}
    grid.refresh()
    expect(grid.page.get_by_text("All is well.")).to_be_visible()
    roster.options = {}
    grid.page.goto(f"{grid.page.url}?panel")
    expect(grid.page.get_by_text("A proposal is ready")).to_be_visible()


def test_a_month_fits_and_its_edges_stay_in_view(open_grid, roster):
    roster.names += [f"Nurse {number}" for number in range(55)]
    roster.names[1] = "Maria de los Ángeles Fernández-Whitworth"
    roster.days = 31
    roster.needs = {f"E {number}": 1 for number in range(20)}
    grid = open_grid()
    page = grid.page
    assert grid.scroller.evaluate("node => node.scrollWidth <= node.clientWidth")
    footer = page.locator("tfoot")
    assert footer.bounding_box()["height"] < 0.35 * grid.scroller.bounding_box()["height"]

    page.set_viewport_size({"width": 1000, "height": 700})
    grid.cell(1, 1).click()
    grid.press("Control+End")
    edges = [
        page.get_by_role("rowheader", name="Nurse 54"),
        page.get_by_role("columnheader", name="Wednesday 31 March"),
        *(grid.cell(row, day) for row, day in [(60, 31), (60, 34), (61, 31)]),
    ]
    page.evaluate("new Promise(requestAnimationFrame)")
    assert all(grid.is_uncovered(edge) for edge in edges)
    assert abs(centre(grid.cell(61, 31))[0] - centre(grid.cell(60, 31))[0]) < 1
    grid.press("PageDown", "PageDown", "PageDown")
    assert grid.is_uncovered(grid.cell(80, 31))


def test_every_mark_and_colour_is_accessible_and_prints(open_grid, roster, check_accessibility):
    roster.put(AMARA, 1, "N E L LD 夜 AL")
    roster.put(BEA, 1, "E " * 12)
    for day, mark in enumerate(get_args(Mark), 1):
        roster.looks[BEA, str(day)] = {"marks": (mark,)}
        roster.looks[CARLOS, str(day)] = {"marks": (mark,), "text": "12"}
    roster.needs = {f"L {number}": 1 for number in range(15)}
    grid = open_grid()
    grid.cell(1, 1).click()
    check_accessibility(grid.page)
    expect(grid.cell(2, 3)).to_have_accessible_name("Early. Request refused")
    expect(grid.cell(1, 1).locator("input")).to_have_accessible_name(
        "Amara Okoye, Monday 1 March: Night. An early follows a night"
    )

    grid.page.emulate_media(media="print")
    night = grid.cell(1, 1).locator(".grid-face")
    expect(night).to_have_css("color", "rgb(0, 0, 0)")
    expect(night).to_have_css("background-color", "rgba(0, 0, 0, 0)")
    assert grid.is_uncovered(grid.cell(20, 14))


def test_a_viewer_can_copy_but_not_edit(open_grid, roster, viewer):
    roster.put(AMARA, 1, "N")
    grid = open_grid(viewer)
    grid.enter(1, 1, "e")
    grid.press("Delete", "Control+c")
    expect(grid.caption).to_have_text("This grid is read-only.")
    expect(grid.cell(1, 1)).to_have_text("N")
    expect(grid.page.get_by_role("button", name="Night")).to_have_count(0)
    assert grid.clipboard().strip() == "N"


def test_a_proposal_says_what_each_cell_was(open_grid, roster):
    roster.options = {"read_only": True}
    roster.looks[AMARA, "1"] = {"text": "N", "marks": ("changed",), "was": "E"}
    grid = open_grid()
    grid.cell(1, 1).click()
    expect(grid.caption).to_have_text("Amara Okoye, Monday 1 March: N. Was E")
    expect(grid.button("Undo")).to_be_hidden()


def test_an_empty_grid_says_what_to_do_until_it_has_rows(open_grid, roster):
    markup = "<img src=x>"
    roster.names, roster.options = [], {"empty": "Add people first."}
    grid = open_grid()
    expect(grid.page.get_by_text("Add people first.")).to_be_visible()
    roster.names = [markup]
    roster.put(markup, 1, "N E <b>")
    grid.refresh()
    expect(grid.page.get_by_role("rowheader", name=markup)).to_be_visible()
    expect(grid.cell(1, 3)).to_have_text("<b>")
    expect(grid.page.locator(".grid-notice")).to_contain_text(markup)
    expect(grid.page.get_by_text("Add people first.")).to_be_hidden()


def test_a_year_of_150_people_opens(open_grid, roster):
    roster.names, roster.days = [f"Nurse {number}" for number in range(150)], 365
    grid = open_grid()
    grid.cell(1, 1).click()
    grid.press("Control+End", "e", "Enter")
    grid.saved()
    assert roster.values == {("Nurse 149", "365"): {"code": "E"}}
    grid.press("Control+a", "Delete")
    expect(grid.messages).to_contain_text("At most 20,000 cells can change at once.")

"""The availability form on a phone, by touch, mouse and keyboard; and the Tutors tab."""

import pytest
from playwright.sync_api import expect

from planner.centres.opening import reopen, slots_in
from solvers.tutoring.parts import DAYS
from tests.browser.grid.driver import Driver, centre
from tests.planner.centres.answers.phone import WEEK, answer, term_url, two_tutors

PHONE = {"viewport": {"width": 375, "height": 667}, "has_touch": True, "is_mobile": True}
OVERHANG = "node => node.scrollWidth - node.clientWidth"


@pytest.fixture
def term(transactional_db):
    return two_tutors()


@pytest.fixture
def unit(term):
    return term.centre.unit


@pytest.fixture
def ada(term):
    return term.tutors.get(name="Ada")


@pytest.fixture
def open_form(live_server, new_page, ada):
    def on_a_device(**device):
        page = new_page(**device)
        page.goto(live_server.url + ada.link.get_absolute_url())
        return page

    return on_a_device


def slot(page, name):
    return page.get_by_role("button", name=f"{name} to ")


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def painted(page):
    """The ranks in the order of the week, with a dot for none."""
    ranks = page.evaluate("Object.fromEntries(new FormData(document.forms.answer))")
    return "".join(ranks[key] or "." for key in WEEK)


def saved(page, ada):
    expect(page.get_by_text("your answer is saved")).to_be_visible()
    ada.refresh_from_db()
    return ada.ranks


def test_every_day_fits_a_phone_and_scrolling_never_paints(open_form, term, ada):
    reopen(term, [key for day in DAYS for key in slots_in(day, [(480, 1200)], 30)], 30, needed=1)
    page = open_form(**PHONE)
    touch = page.context.new_cdp_session(page)

    def swipe(name, across, down):
        slot(page, name).evaluate("node => node.scrollIntoView({block: 'center'})")
        (x, y), before = centre(slot(page, name)), page.evaluate("scrollY")
        for step, kind in enumerate(["touchStart", *["touchMove"] * 6]):
            point = {"x": x + across * min(step, 5), "y": y + down * min(step, 5)}
            touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [point]})
        touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        return before

    swipe("Friday 12:00", -30, 0)
    before = swipe("Monday 12:00", 0, -40)
    page.wait_for_function("before => scrollY > before + 100", arg=before)
    before = swipe("Thursday 14:00", 10, 40)
    page.wait_for_function("before => scrollY < before - 100", arg=before)
    expect(page.locator('td [data-rank=""]')).to_have_count(7 * 24)
    assert Driver(page).is_uncovered(page.get_by_role("radio", name="Would love"))

    assert page.locator("html").evaluate(OVERHANG) == 0
    box = slot(page, "Sunday 19:30").bounding_box()
    assert box["x"] + box["width"] <= 375
    assert min(box["width"], box["height"]) >= 42
    page.get_by_label("Paint a stretch").tap()
    page.get_by_role("radio", name="Would love").tap()
    slot(page, "Sunday 17:30").tap()
    slot(page, "Sunday 19:30").tap()
    button(page, "Send my answer").tap()
    assert saved(page, ada) == dict.fromkeys(slots_in("Sun", [(1050, 1200)], 30), 3)


def test_the_keyboard_alone_completes_the_form(open_form, ada, check_accessibility):
    page = open_form()
    press = Driver(page).press

    def tab_to(target):
        for _ in range(12):
            press("Tab")
            if target.evaluate("node => node === document.activeElement"):
                return
        pytest.fail(f"Tab does not reach {target}.")

    tab_to(page.get_by_role("radio", name="Fine"))
    press("ArrowRight", "Enter")
    tab_to(slot(page, "Monday 09:00"))
    press("Space", "ArrowDown", "1", "Shift+ArrowDown", "End", "0", "ArrowUp", "2", "Delete")
    assert painted(page) == "311..0"
    press("ArrowUp", "ArrowUp", "2")
    expect(page.get_by_role("status")).to_have_text("3 times marked “Fine”.")
    expect(button(page, "Monday 10:00 to 11:00: rather not")).to_have_text("rather not")
    tab_to(page.get_by_text("My own limits"))
    press("Enter", "Tab", "4")
    check_accessibility(page)
    tab_to(button(page, "Send my answer"))
    press("Enter")
    assert saved(page, ada) == dict(zip(WEEK, [3, 1, 1, 2, 2, 2], strict=True))
    assert ada.limits == {"max_hours": 4}


def test_fill_clear_invert_copy_drag_and_undo(open_form):
    page = open_form()
    page.get_by_role("radio", name="Would love").click()
    Driver(page).drag(slot(page, "Monday 09:00"), slot(page, "Monday 10:00"))
    button(page, "Copy a day").click()
    for tool, ranks in [
        ("Copy", "33.33."),
        ("Invert", "002002"),
        ("Fill all", "333333"),
        ("Clear", "......"),
        ("Undo", "333333"),
        ("Undo", "002002"),
        ("Undo", "33.33."),
        ("Undo", "33...."),
    ]:
        button(page, tool).click()
        assert painted(page) == ranks, tool
    page.get_by_role("radio", name="Cannot").click()
    button(page, "Fill the rest").click()
    page.reload()
    expect(page.get_by_text("They are not sent yet")).to_be_visible()
    assert painted(page) == "330000"


def test_warnings_show_before_sending_and_new_slots_after(open_form, term, ada):
    page = open_form(**PHONE)
    review = page.locator("#review")
    for name in ("Monday 09:00", "Monday 11:00", "Tuesday 10:00"):
        slot(page, name).tap()
    expect(review).to_contain_text("single hours cannot be avoided")
    button(page, "Clear").tap()
    for name in ("Monday 09:00", "Monday 10:00"):
        slot(page, name).tap()
    expect(review).to_contain_text("exactly as many as are to be worked")
    assert not ada.answers.exists()
    reopen(term, [*WEEK, "Wed 09:00"], 60, needed=1)
    button(page, "Send my answer").tap()
    assert saved(page, ada) == {"Mon 09:00": 2, "Mon 10:00": 2}
    expect(button(page, "Wednesday 09:00 to 10:00: unanswered")).to_have_text("?")
    expect(page.get_by_text("They are not sent yet")).to_be_hidden()


def test_the_form_works_without_scripts(open_form, ada):
    page = open_form(java_script_enabled=False)
    for start in ("09", "10", "11"):
        page.get_by_label(f"Monday {start}:00 to").select_option(label="fine")
    button(page, "Send my answer").click()
    assert saved(page, ada) == dict.fromkeys(WEEK[:3], 2)


def test_the_director_answers_on_her_behalf_and_takes_a_late_answer(
    live_server, page, visit, open_form, term, ada, check_accessibility
):
    grid = Driver(page)
    visit(term_url(term, "preferences"))
    grid.cell(1, 1).click()
    grid.type("3")
    expect(page.get_by_role("rowheader", name="on behalf")).to_be_visible()
    expect(open_form().get_by_text("Olive Owner answered on your behalf")).to_be_visible()

    page.get_by_role("link", name="Tutors").click()
    page.get_by_label("Answers are due by").fill("2001-01-01T12:00")
    button(page, "Save").click()
    expect(page.get_by_text("Answers were due by")).to_be_visible()
    answer(term.tutors.get(name="Ben"))
    page.set_viewport_size(PHONE["viewport"])
    page.reload()
    expect(page.get_by_role("row", name="Ada")).to_contain_text("by Olive Owner on their behalf")
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.locator("summary", has_text="of Ada").click()
    page.get_by_label("Private link for Ada").press("Enter")
    button(page, "Copy").click()
    expect(button(page, "Copied")).to_be_visible()
    assert grid.clipboard() == live_server.url + ada.link.get_absolute_url()
    assert page.locator("html").evaluate(OVERHANG) == 0
    grid.press("Escape")
    check_accessibility(page)
    button(page, "Take it").click()
    expect(page.get_by_role("row", name="Ben")).to_contain_text("6 offered")

"""Boards, on a served planner with a real worker."""

import re

import pytest
from playwright.sync_api import expect

from solvers import registry
from solvers.core.sources import open_sources
from tests.browser.grid.driver import Driver
from tests.browser.steps import SOLVING, export, headline, open_tab, rows_of, solve

KINDS = registry.tabled_kinds()
VALID = re.compile(r"\b0 must-rules broken")


def create_board(page, kind, start):
    page.get_by_role("link", name="New board").click()
    page.get_by_role("radio", name=kind.title).check()
    page.get_by_label(start).check()
    page.get_by_role("button", name="Create the board").click()


def accept_once_valid(page):
    """A search that proves its result ends by itself."""
    progress, accept = page.locator(".run"), page.get_by_role("button", name="Accept")
    expect(progress.filter(has_text=VALID).or_(accept)).to_be_visible(**SOLVING)
    page.evaluate("document.querySelector('.run button')?.click()")
    accept.click(**SOLVING)
    expect(page.locator(".heading .badge:visible")).to_have_count(0)


def open_table(page, name):
    open_tab(page, "Tables")
    link = page.get_by_role("navigation", name="Tables").get_by_role("link", name=name, exact=True)
    link.click()
    expect(link).to_have_attribute("aria-current", "page")


@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
def test_from_the_example_to_the_wall(kind, shared_site, page, tmp_path, check_accessibility):
    create_board(page, kind, "An example")
    solve(page, "10 minutes")
    accept_once_valid(page)
    expect(page.get_by_role("list", name="Summary")).to_contain_text(VALID)

    page.get_by_role("navigation", name="Pictures").get_by_text("All", exact=True).click()
    expect(page.locator(".picture").nth(1)).to_be_visible()
    page.set_viewport_size({"width": 375, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") == 375
    check_accessibility(page)

    workbook = export(page, "All tables, with the draft", tmp_path)
    problem = kind.open(workbook)
    assert problem.texts() == kind.open(kind.example).texts()
    solution = kind.read_solution(problem, open_sources([workbook]))
    assert kind.score(problem, solution).hard == 0


def test_from_a_poll_to_laboratory_groups_and_an_added_student(
    shared_site, page, check_accessibility
):
    grid = Driver(page)
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    create_board(page, KINDS["sectioning"], "Blank tables")
    grid.cell(1, 1).click()
    grid.paste("Optics\t2\t\t\t1")
    grid.saved()
    open_tab(page, "From a form")
    poll = b"Name,Mon 9-10,Tue 9-10\nAnn,OK,OK\nBo,OK,\n"
    page.get_by_label("The export").set_input_files(
        {"name": "poll.csv", "mimeType": "text/csv", "buffer": poll}
    )
    page.get_by_role("button", name="Take the answers").click()
    open_table(page, "Requests")
    grid.cell(1, 1).click()
    grid.paste("Ann\tOptics")
    grid.saved()
    solve(page, "10 minutes")
    accept_once_valid(page)

    open_table(page, "Requests")
    grid.cell(2, 1).click()
    grid.paste("Bo\tOptics")
    grid.saved()
    open_tab(page, "Timetable")
    page.get_by_role("navigation", name="Pictures").get_by_text("Not served").click()
    expect(page.get_by_role("row", name="Bo Optics")).to_contain_text("at Mon 09:00")
    check_accessibility(page)
    solve(page, "10 minutes", "Repair")
    accept_once_valid(page)
    expect(page.get_by_role("list", name="Summary")).to_contain_text("2 of 2 students served")


def test_from_blank_tables_to_a_repair(shared_site, page, tmp_path, check_accessibility):
    grid = Driver(page)
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    create_board(page, KINDS["on_call"], "Blank tables")
    grid.enter(1, 1, "2100-03-01")
    grid.enter(2, 1, "4")
    grid.saved()

    open_table(page, "Doctors")
    ranks = [("senior", "A"), ("senior", "B"), ("junior", "A"), ("junior", "B")]
    lines = [f"Doctor {n}\t{rank}\t{team}" for n, (rank, team) in enumerate(ranks * 11)]
    grid.cell(1, 1).click()
    grid.paste("\n".join([*lines, "=Jo <b>\tchief\tA"]))
    expect(headline(page, "rows")).to_have_text("45")
    expect(grid.cell(45, 2)).to_have_class(re.compile("has-must"))
    check_accessibility(page)
    page.get_by_role("button", name="Solve").click()
    expect(page.get_by_role("heading", name="Mend these before solving")).to_be_visible()
    page.get_by_role("link", name="Doctors, row 45, rank").click()
    grid.enter(45, 2, "Senior")

    open_tab(page, "Edit")
    grid.enter(1, 1, "=Jo")
    grid.cell(1, 1).click()
    grid.button("Pin").click()
    solve(page, "10 minutes")
    accept_once_valid(page)
    before = rows_of(export(page, "The draft’s nights", tmp_path))
    assert before[1][:2] == ["2100-03-01", "'=Jo <b>"]

    open_table(page, "Vacations")
    grid.cell(1, 1).click()
    grid.paste(f"{before[3][1]}\t2100-03-03\t2100-03-03".lstrip("'"))
    grid.saved()
    open_tab(page, "Edit")
    expect(grid.cell(3, 1)).to_have_class(re.compile("has-must"))
    check_accessibility(page)
    solve(page, "10 minutes", "Repair")
    accept_once_valid(page)
    after = rows_of(export(page, "The draft’s nights", tmp_path))
    assert after[1][1] == before[1][1]
    assert after[3][1] != before[3][1]

    open_tab(page, "Runs")
    for box in page.get_by_role("checkbox").all():
        box.check()
    page.get_by_role("button", name="Compare").click()
    expect(page.get_by_role("button", name="Use result")).to_have_count(1)

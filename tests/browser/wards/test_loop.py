"""A head nurse's whole job, on a served planner with a real worker."""

import json
import re

import pytest
from playwright.sync_api import expect

from solvers.core.spreadsheets import workbook_bytes
from tests.browser.grid.driver import Driver
from tests.browser.steps import (
    SOLVING,
    create_first_account,
    export,
    headline,
    open_tab,
    rows_of,
    solve,
)
from tests.servers import SET_UPS, installation

NAMES = ["Ada", "Ben", "Cleo", "Dev", "Eun-ji", "Finn", "Gül", "Hana", "Ivo", "=Jo <b>"]
EARLY = len(NAMES) + 1


@pytest.fixture
def site(request, tmp_path, page):
    """A new installation, with its first account signed in."""
    with installation(request.param, tmp_path) as site:
        create_first_account(page, site.serve())
        yield site
        page.goto("about:blank")


def decide(page, choice):
    page.get_by_role("button", name=choice).click(**SOLVING)
    expect(page.locator(".heading .badge:visible")).to_have_text("Draft")


def create_ward(page, names, last_day):
    page.get_by_label("Name of the ward").fill("Ward 4B")
    page.get_by_label("Names").fill("\n".join(names))
    page.get_by_label("First day").fill("2100-03-01")
    page.get_by_label("Last day").fill(last_day)
    page.get_by_role("button", name="Create the ward").click()


@pytest.mark.parametrize("site", SET_UPS, indirect=True)
def test_from_pasted_names_to_an_exported_roster(site, page, tmp_path, check_accessibility):
    grid = Driver(page)
    page.get_by_role("link", name="Create your first ward").click()
    create_ward(page, NAMES, "2100-03-14")

    grid.enter(2, 1, "AL")
    grid.enter(3, 5, "N")
    grid.cell(3, 5).click()
    grid.button("Pin").click()
    grid.saved()
    open_tab(page, "Requests")
    grid.enter(1, 3, "off!!")
    expect(headline(page, "request")).to_have_text("1")
    open_tab(page, "Cover")
    grid.enter(1, 10, "0")
    expect(headline(page, "changed from the weekly cover")).to_have_text("1")

    solve(page, "10 minutes")
    progress = page.get_by_role("region", name="Solving")
    expect(progress).to_contain_text(re.compile(r"\b0 must-rules broken"), **SOLVING)
    page.reload()
    expect(progress).to_contain_text("1 of 1 requests granted")
    grid.button("Stop and keep this").click()
    expect(page.get_by_role("grid", name="Proposed roster")).to_be_visible()
    check_accessibility(page)
    decide(page, "Discard")
    expect(page.locator("tbody .grid-text").filter(has_text=re.compile("."))).to_have_count(2)

    solve(page, "3 seconds")
    decide(page, "Accept")
    expect(headline(page, "must-rule")).to_have_text("0")
    expect(headline(page, "open shift")).to_have_text("0")
    for row, day, text in [(1, 3, ""), (2, 1, "AL"), (3, 5, "N"), (EARLY, 10, "0")]:
        expect(grid.cell(row, day)).to_have_text(text)

    hours = grid.cell(1, 15).inner_text()
    worked, contract = hours.split("/")
    grid.enter(1, 3, "E")
    expect(grid.cell(1, 15)).to_have_text(f"{int(worked) + 8}/{contract}")
    expect(grid.cell(1, 3)).to_have_class(re.compile("has-must"))
    page.get_by_role("button", name="Ada asked for the day off on Wed 3 March").click()
    grid.expect_at(1, 3)
    grid.button("Undo").click()
    expect(grid.cell(1, 15)).to_have_text(hours)
    expect(headline(page, "must-rule")).to_have_text("0")

    shown = page.locator("tbody tr").evaluate_all(
        "rows => rows.map(row => [...row.children].slice(0, 15).map(cell => cell.textContent))"
    )
    assert [row[0] for row in shown] == NAMES
    shown[-1][0] = f"'{NAMES[-1]}"
    assert rows_of(export(page, "Roster grid", tmp_path))[1:] == shown
    assignments = rows_of(export(page, "One row an assignment", tmp_path))
    assert [row[:3] for row in assignments[1:]] == [
        [name, f"2100-03-{day:02}", code]
        for name, *codes in shown
        for day, code in enumerate(codes, 1)
        if code
    ]


def test_a_benchmark_scores_on_the_command_line_as_the_page_showed(
    shared_data, shared_site, page, tmp_path
):
    instance = shared_data / "data/ward/curtois/Instance8.txt"
    page.get_by_role("link", name="From a spreadsheet").click()
    page.get_by_role("link", name="import those").click()
    page.get_by_label("Files").set_input_files(instance)
    page.get_by_role("button", name="Import").click()
    solve(page, "3 seconds")
    expect(page.get_by_role("grid", name="Proposed roster")).to_be_visible(**SOLVING)
    cost = headline(page, "penalty points").inner_text()
    decide(page, "Accept")
    expect(headline(page, "penalty points")).to_have_text(cost)

    roster = export(page, "Roster grid", tmp_path)
    scored = shared_site.run("score", instance, "--solution", roster, "--json")
    summary = json.loads(scored.stdout)
    assert (scored.returncode, summary["hard"], summary["objective"]) == (0, 0, int(cost))


def test_a_short_staffed_ward_is_relaxed_planned_and_repaired(
    shared_site, page, check_accessibility
):
    grid, staff = Driver(page), NAMES[-6:]
    page.get_by_role("link", name="New ward").click()
    create_ward(page, staff, "2100-03-07")
    for row in range(1, 5):
        grid.enter(row, 1, "AL")
    grid.saved()

    open_tab(page, "Cover")
    expect(headline(page, "short of staff")).to_have_text("1")
    page.get_by_role("link", name="Decide…").click()
    grid.button("Lower the cover").click()
    expect(headline(page, "short of staff")).to_have_text("0")

    open_tab(page, "Roster")
    expect(page.locator("tfoot .mark-relaxed")).to_have_count(1)
    solve(page, "3 seconds", "Compare options")
    expect(grid.button("Accept")).to_have_count(5, **SOLVING)
    check_accessibility(page)
    page.get_by_role("row", name="Minimum Accept").get_by_role("link", name="Preview").click()
    decide(page, "Accept")
    expect(headline(page, "open shift")).to_have_text("0")
    planned = page.locator("tbody td").all_text_contents()

    row = next(row for row in range(1, 7) if grid.cell(row, 4).inner_text() == "L")
    grid.cell(row, 4).click()
    page.get_by_role("link", name="Mark absent").click()
    check_accessibility(page)
    grid.button("Mark absent and find repairs").click()
    repairs = page.get_by_role("region", name=f"{staff[row - 1]}: Sick on Thu 4 March")
    expect(repairs).to_contain_text("Run short", **SOLVING)
    expect(headline(page, "open shift")).to_have_text("1")
    check_accessibility(page)
    page.get_by_role("link", name="Who can cover?").click()
    expect(page.get_by_role("heading", name="Who can cover Late on Thu 4 March?")).to_be_visible()
    check_accessibility(page)
    page.get_by_role("link", name="Back to the roster").click()
    repairs.get_by_role("link", name="Preview").first.click()
    expect(page.locator("tbody .mark-changed").first).to_be_visible()
    repairs.get_by_role("button", name="Apply").first.click()
    expect(page.locator(".heading .badge:visible")).to_have_text("Draft")
    expect(headline(page, "open shift")).to_have_text("0")
    expect(headline(page, "must-rule")).to_have_text("0")

    grid.button("Undo").click()
    expect(headline(page, "open shift")).to_have_text("1")
    expect(grid.cell(row, 4)).to_have_text("S")
    expect(grid.button("Repair")).to_be_visible()
    grid.button("Undo").click()
    expect(page.locator("tbody td")).to_have_text(planned)
    expect(grid.button("Repair")).to_be_hidden()


def test_from_last_months_sheet_to_a_solved_roster_in_four_screens(
    shared_site, page, tmp_path, check_accessibility
):
    cycle = ["E", "E", "L", "l ", "N", "N", "off", "", "", " "]
    rows = [["Ward 4B, February 2100"], ["", *range(1, 29)]]
    rows += [
        [name, *(cycle[(day + at) % 10] for day in range(28))] for at, name in enumerate(NAMES)
    ]
    (sheet := tmp_path / "Ward 4B.xlsx").write_bytes(workbook_bytes({"Rota": rows}))
    page.get_by_role("link", name="From a spreadsheet").click()
    screens = {page.url}
    page.on("framenavigated", lambda frame: screens.add(frame.url))
    page.get_by_label("Spreadsheet").set_input_files(sheet)
    for button in ("Show what is in it", "Go on", "Create the ward and solve"):
        check_accessibility(page)
        with page.expect_navigation():
            page.get_by_role("button", name=button).click()
    expect(page.get_by_role("region", name="Solving")).to_contain_text("0 open shifts", **SOLVING)
    decide(page, "Accept")
    expect(page.get_by_role("heading", level=1)).to_have_text("Ward 4B · 1–31 March 2100")
    expect(headline(page, "must-rule")).to_have_text("0")
    expect(headline(page, "open shift")).to_have_text("0")
    assert len(screens) == 4

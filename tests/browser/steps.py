"""What a user does on a served planner, whatever she plans."""

import csv

from playwright.sync_api import expect

from tests.accounts import PASSWORD
from tests.servers import PATIENCE

EMAIL = "olive@example.org"
# The first solve on a machine waits for the compiler.
SOLVING = {"timeout": PATIENCE * 1000}


def create_first_account(page, server):
    page.goto(server.first_account_link)
    page.get_by_label("Your name").fill("Olive Owner")
    page.get_by_label("E-mail address").fill(EMAIL)
    for box in page.locator("input[type=password]").all():
        box.fill(PASSWORD)
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name="Your wards")).to_be_visible()


def sign_in_at(page, site_url, email, password=PASSWORD):
    page.goto(f"{site_url}/sign-in/")
    page.get_by_label("E-mail address").fill(email)
    page.get_by_label("Password").fill(password)
    page.get_by_role("button", name="Sign in").click()
    expect(page.get_by_role("link", name="Account")).to_be_visible()


def open_tab(page, name):
    tab = page.get_by_role("navigation", name="Pages").get_by_role("link", name=name, exact=True)
    tab.click()
    expect(tab).to_have_attribute("aria-current", "page")


def solve(page, duration, button="Solve"):
    page.get_by_role("banner").get_by_text("Options", exact=True).click()
    page.get_by_label("Search for").select_option(label=duration)
    page.get_by_role("button", name=button).click()


def export(page, link, folder):
    page.get_by_text("Export", exact=True).click()
    with page.expect_download() as download:
        page.get_by_role("link", name=link).click()
    download.value.save_as(path := folder / download.value.suggested_filename)
    return path


def rows_of(path):
    return list(csv.reader(path.read_text("utf-8-sig").splitlines()))


def headline(page, label):
    return page.locator("#grid-headlines li", has_text=label).locator("b, strong")

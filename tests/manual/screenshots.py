"""Retakes the manual's pictures, from the demo as `make run` serves it."""

from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import expect, sync_playwright

from tests.browser.steps import SOLVING, sign_in_at, solve
from tests.chromium import find_chromium
from tests.manual.pages import ROOT
from tests.servers import installation


def take_roster(page):
    page.locator(".card", has_text="Demo ward").locator("a.button").click()
    solve(page, "10 seconds")
    page.get_by_role("button", name="Accept").click(**SOLVING)
    expect(page.get_by_role("button", name="Accept")).to_have_count(0)
    page.wait_for_load_state("networkidle")
    page.screenshot(path=ROOT / "docs/roster.png")


if __name__ == "__main__":
    with TemporaryDirectory() as folder, installation("sqlite", Path(folder)) as site:
        server = site.serve("--demo")
        with sync_playwright() as playwright:
            browser = playwright.chromium.launch(executable_path=find_chromium())
            page = browser.new_page(viewport={"width": 1440, "height": 915}, locale="en-GB")
            sign_in_at(page, server.url, *server.demo_account)
            take_roster(page)

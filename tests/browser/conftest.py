from types import SimpleNamespace

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

from tests.browser.steps import EMAIL, create_first_account, sign_in_at
from tests.chromium import find_chromium
from tests.servers import SET_UPS, installation

WCAG_22_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]
OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
DESKTOP = {"viewport": {"width": 1440, "height": 900}, "locale": "en-GB"}

expect.set_options(timeout=15_000)


@pytest.fixture(scope="module")
def browser():
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        # Playwright keeps an event loop in this thread, which Django takes for async code.
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=OFFLINE)
        yield browser
        browser.close()


@pytest.fixture
def browser_errors():
    """What pages have complained of. A test that provokes an error checks and clears this."""
    return []


@pytest.fixture
def new_page(browser, browser_errors):
    """Opens pages that share no cookies. An error in any of them fails the test."""
    contexts = []

    def note_error(message):
        if message.type == "error":
            browser_errors.append(f"{message.text} ({message.location['url']})")

    def open_page(**device):
        context = browser.new_context(**DESKTOP | device)
        contexts.append(context)
        page = context.new_page()
        page.on("console", note_error)
        page.on("pageerror", lambda error: browser_errors.append(str(error)))
        return page

    yield open_page
    errors = list(browser_errors)
    for context in contexts:
        context.close()
    assert not errors


@pytest.fixture
def page(new_page):
    return new_page()


@pytest.fixture
def visit(live_server, owner, client_for, page):
    session = client_for(owner).cookies["sessionid"]
    page.context.add_cookies(
        [{"name": session.key, "value": session.value, "url": live_server.url}]
    )
    yield lambda path: page.goto(live_server.url + path)
    page.goto("about:blank")


@pytest.fixture(scope="session")
def running(tmp_path_factory):
    """One installation and its server, for the tests that need no new one."""
    with installation(SET_UPS[0], tmp_path_factory.mktemp("site")) as site:
        yield SimpleNamespace(site=site, server=site.serve(), has_account=False)


@pytest.fixture
def shared_site(running, page):
    if running.has_account:
        sign_in_at(page, running.server.url, EMAIL)
    else:
        create_first_account(page, running.server)
        running.has_account = True
    yield running.site
    page.goto("about:blank")


@pytest.fixture
def check_accessibility():
    def with_axe(page):
        # Every check runs. Describing each element that passes would take most of the time.
        options = {"runOnly": {"type": "tag", "values": WCAG_22_AA}, "resultTypes": ["violations"]}
        results = Axe().run(page, options=options)
        assert not results.violations_count, f"{page.url}\n{results.generate_report()}"

    return with_axe

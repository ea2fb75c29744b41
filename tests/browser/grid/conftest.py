from pathlib import Path

import pytest

from tests.browser.grid.driver import Driver
from tests.planner.grids.sample import Roster


@pytest.fixture
def roster(settings):
    engine = settings.TEMPLATES[0]
    settings.TEMPLATES = [engine | {"DIRS": [*engine["DIRS"], Path(__file__).parent / "templates"]}]
    settings.ROOT_URLCONF = "tests.browser.grid.urls"
    settings.SAMPLE_ROSTER = Roster()
    return settings.SAMPLE_ROSTER


@pytest.fixture(scope="module")
def kept_page(browser):
    """One page for a whole module, as opening one takes longer than most of these tests."""
    context = browser.new_context(locale="en-GB")
    yield context.new_page()
    context.close()


@pytest.fixture
def page(kept_page, live_server, roster, browser_errors):
    def note_message(message):
        if message.type == "error":
            browser_errors.append(message.text)

    def note_exception(error):
        browser_errors.append(str(error))

    kept_page.on("console", note_message)
    kept_page.on("pageerror", note_exception)
    yield kept_page
    errors = list(browser_errors)
    kept_page.goto("about:blank")
    kept_page.unroute_all()
    kept_page.emulate_media(media="screen")
    kept_page.remove_listener("console", note_message)
    kept_page.remove_listener("pageerror", note_exception)
    assert not errors


@pytest.fixture
def open_grid(live_server, roster, owner, client_for, page):
    def signed_in(user=owner, page=page, width=1440, height=900):
        page.set_viewport_size({"width": width, "height": height})
        session = client_for(user).cookies["sessionid"]
        page.context.add_cookies(
            [{"name": session.key, "value": session.value, "url": live_server.url}]
        )
        page.context.grant_permissions(["clipboard-read", "clipboard-write"])
        page.goto(f"{live_server.url}/sample/")
        return Driver(page)

    return signed_in


@pytest.fixture
def grid(open_grid):
    return open_grid()

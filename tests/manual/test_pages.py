"""The manual holds together."""

import re
import subprocess

import pytest

from solvers import registry
from tests.manual.pages import PAGES, ROOT

_LONGEST = 400


def anchors(text):
    headings = re.findall(r"^#+ (.+)", text, re.MULTILINE)
    return {re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings}


def links(page):
    for target in re.findall(r"\]\((?!https?:)([^)]+)\)", PAGES[page]):
        file, _, anchor = target.partition("#")
        yield ((ROOT / page).parent / file if file else ROOT / page).resolve(), anchor


@pytest.mark.parametrize("page", PAGES)
def test_every_link_leads_somewhere(page):
    for path, anchor in links(page):
        assert path.exists(), path
        assert not anchor or anchor in anchors(path.read_text("utf-8")), (path, anchor)


def test_the_readme_leads_to_every_page():
    linked = {path for path, _ in links("README.md")}
    assert {name for name in PAGES if (ROOT / name).resolve() not in linked} == {"README.md"}


def test_each_paper_names_methods_of_its_kind():
    rows = re.findall(
        r"^\|[^|]+\| \[`(\w+)`\][^|]+\|([^|]+)\|", PAGES["docs/papers.md"], re.MULTILINE
    )
    assert len(rows) == 16
    assert {name for name, _ in rows} == {*registry.MAIN_KINDS, *registry.tabled_kinds()}
    for name, methods in rows:
        assert set(re.findall(r"`(\w+)`", methods)) <= registry.kind_named(name).methods.keys()


def test_no_source_file_or_page_is_long():
    listing = subprocess.run(
        ["git", "ls-files"], cwd=ROOT, capture_output=True, text=True, check=False
    )
    if listing.returncode:
        pytest.skip("This is no git checkout.")
    paths = (ROOT / name for name in listing.stdout.splitlines())
    texts = [path for path in paths if path.suffix in (".py", ".js", ".css", ".html", ".md")]
    assert [path for path in texts if path.read_bytes().count(b"\n") > _LONGEST] == []

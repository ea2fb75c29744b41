"""The manual names all that a kind has, and the names under which plans are stored stay."""

import json
import re
from importlib import import_module
from pathlib import Path

import pytest

from solvers import registry

KINDS = registry.tabled_kinds()
DOCS = Path(__file__).parents[3] / "docs"
# Names may be added to it. To remove one takes a migration of the stored plans.
RELEASED = json.loads(Path(__file__).with_name("released_names.json").read_text())


def layouts(kind):
    return kind.problem_type.layouts() | kind.solution_type.layouts()


@pytest.mark.parametrize("name", KINDS)
def test_released_tables_and_columns_keep_their_names(name):
    present = layouts(KINDS[name])
    for table, columns in RELEASED[name].items():
        assert set(columns.split()) <= present[table].columns.keys()


@pytest.mark.parametrize("name", KINDS)
def test_the_manual_has_every_table_method_and_option(name):
    kind, page = KINDS[name], (DOCS / f"{name.replace('_', '-')}.md").read_text("utf-8")
    named = {*layouts(kind), *kind.methods, *layouts(kind)["options"].columns}
    assert named - set(re.findall(r"\w+", page)) == set()
    for table, layout in layouts(kind).items():
        row, *_ = re.findall(rf"^\| `{table}`.*", page, re.MULTILINE)
        required = {each.name for each in layout.columns.values() if each.is_required}
        assert set(re.findall(r"\*\*(\w+)\*\*", row)) == required, table


@pytest.mark.parametrize("name", KINDS)
def test_the_public_names_are_those_in_the_manual(name):
    page = (DOCS / "python.md").read_text("utf-8")
    table = page.partition("| `solvers.shift_design`")[2].partition("\n\n")[0]
    assert {f"`{each}`" in table for each in import_module(f"solvers.{name}").__all__} == {True}

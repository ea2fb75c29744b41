"""Each limit is made small, so that a file past it is small too."""

import io
from pathlib import Path
from zipfile import ZipFile

import pytest
from click.testing import CliRunner

from benchmarks.invented_files import ods_of, ros_instance, xlsx_of, zipped
from benchmarks.oversized import CASES
from planner.cli import main
from solvers import ward
from solvers.core import InputError, limits
from solvers.core.sources import Source, open_sources
from solvers.core.tables import read_tables
from solvers.tutoring.generator import generate

# Those that are looked at in steps, or that a file's frame counts towards, need more room.
FIGURES = dict.fromkeys(["CELLS", "LIST_ITEMS", "TEXT", "UNPACKED"], 10_000) | {
    "XML_TAG": 2**20,
    "XML_ELEMENT": 2**20,
    "XML_NODES": 1000,
    "FILLED_CELLS": 1000,
    "REQUESTS": 1000,
}
# Whole files and rows are counted exactly.
EXACT = {"FILE", "TABLES", "ROWS", "COLUMNS", "XML_DEPTH", "PEOPLE", "SHIFTS", "RULES", "SLOTS"}
EXACT |= {"DAYS", "COVER_LINES", "TIMES_ASKED", "SHARED_STRINGS", "CELL_LENGTH", "LIST_ITEMS"}
ALL = {name: each for name, each in vars(limits).items() if isinstance(each, limits.Limit)}


def run(case, amount, folder):
    folder.mkdir()
    for name, content in case.files(amount).items():
        (folder / name).write_bytes(content)
    # Itself as the solution, which is refused only once the problem has been read.
    scoring = ["score", folder, "--solution", folder / name]
    return CliRunner().invoke(
        main, map(str, scoring if case.is_problem else ["tidy", folder / name])
    )


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case.limit}, {case.what}")
def test_a_file_is_refused_past_a_limit_and_not_before(case, monkeypatch, tmp_path):
    limit = limits.Limit(FIGURES.get(case.limit, 70), ALL[case.limit].noun)
    monkeypatch.setattr(limits, case.limit, limit)
    within = run(case, limit.most if case.limit in EXACT else limit.most // 2, tmp_path / "within")
    assert within.exit_code in (0, 2)
    assert "limit" not in within.stderr
    past = run(case, limit.most + 1, tmp_path / "past")
    assert (past.exit_code, past.output.count("\n")) == (2, 1)
    assert past.output.endswith(f": this is past the limit of {limit}\n")


def test_every_limit_has_a_case_and_is_in_the_manual():
    # Only pages hold to these, and their own tests pass each.
    of_pages = {"CODES", "LABELS", "ROSTER_CELLS", "BOARD_ROWS", "BOARD_TEXT"}
    assert ALL.keys() - {case.limit for case in CASES} == of_pages
    page = (Path(__file__).parents[2] / "docs/limits.md").read_text(encoding="utf-8")
    for limit in ALL.values():
        assert f"| {limit.figure:,}{' MB' * (limit.unit > 1)} |" in page, limit


def test_the_largest_roster_and_the_fullest_week_fit_in_a_table():
    assert (limits.PEOPLE.most + 1) * (limits.DAYS.most + 1) <= limits.CELLS.most
    assert limits.PEOPLE.most * len(generate(1, slot_minutes=30).slots) < limits.ROWS.most


def test_a_long_cell_is_not_taken_for_an_open_quotation():
    def cells(length):
        [table] = read_tables([Source("a.csv", b"a\n\n" + b"a" * length)])
        return table.lines[-1].cells

    assert cells(limits.CELL_LENGTH.most) == ["a" * limits.CELL_LENGTH.most]
    with pytest.raises(InputError, match="row 3: this is past the limit of 131,072 characters"):
        cells(limits.CELL_LENGTH.most + 1)


@pytest.mark.parametrize("workbook", [xlsx_of, lambda xml: ods_of({"a": xml})])
def test_a_workbook_cannot_declare_entities(workbook):
    with ZipFile(io.BytesIO(workbook(""))) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    declared = {name: b'<!DOCTYPE a [<!ENTITY b "c">]>' + part for name, part in parts.items()}
    with pytest.raises(InputError, match=r"a.xlsx, part .*: a workbook has no <!DOCTYPE>"):
        read_tables([Source("a.xlsx", zipped(declared))])


def test_only_a_table_in_a_folder_is_refused_for_its_size(monkeypatch, tmp_path):
    monkeypatch.setattr(limits, "FILE", limits.Limit(10, "bytes"))
    (tmp_path / "people.csv").write_bytes(b"name\n")
    (scan := tmp_path / "scan.pdf").write_bytes(bytes(11))
    assert [source.name for source in open_sources([tmp_path])] == ["people.csv"]
    scan.rename(tmp_path / "pins.csv")
    with pytest.raises(InputError, match=r"pins.csv: this is past the limit"):
        open_sources([tmp_path])


@pytest.mark.parametrize("limit", ["PEOPLE", "SHIFTS", "RULES"])
def test_a_problem_that_comes_from_no_file_has_the_same_limits(limit, monkeypatch):
    problem = ward.KIND.read([Source("a.ros", ros_instance(2))])
    monkeypatch.setattr(limits, limit, limits.Limit(len(getattr(problem, limit.lower())) - 1, "x"))
    with pytest.raises(ValueError, match="past the limit"):
        problem.replace()

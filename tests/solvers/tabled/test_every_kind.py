"""What a board and the command line rely on, for each tabled kind."""

import json
from functools import cache

import pytest
from click.testing import CliRunner

from planner.cli import main
from solvers import registry
from solvers.core import Budget
from solvers.core.sources import Source, open_sources
from solvers.core.spreadsheets import workbook_bytes
from solvers.core.tabled.files import as_sheets
from solvers.core.tabled.pictures import Gallery
from solvers.core.tabled.steering import rows_by_key

KINDS = registry.tabled_kinds()
METHODS = [(name, method) for name, kind in KINDS.items() for method in kind.methods]
every_kind = pytest.mark.parametrize("name", KINDS)


@cache
def example(name):
    return KINDS[name].open(KINDS[name].example)


def solve_until_valid(name, problem, method="auto", start=None):
    found = []
    budget = Budget(
        seconds=60,
        threads=1,
        on_better=lambda result: found.append(result.score.hard),
        should_stop=lambda: 0 in found,
    )
    return KINDS[name].solve(problem, budget, method=method, start=start)


@cache
def solved(name):
    return solve_until_valid(name, example(name))


@every_kind
def test_every_table_and_column_has_help(name):
    kind = KINDS[name]
    layouts = [*kind.problem_type.layouts().values(), *kind.solution_type.layouts().values()]
    assert len({layout.name for layout in layouts}) == len(layouts)
    assert len({layout.row_type for layout in layouts}) == len(layouts)
    assert [layout.name for layout in layouts if not layout.help] == []
    assert [c.name for layout in layouts for c in layout.columns.values() if not c.help] == []


@every_kind
def test_the_example_is_recognised_and_survives_a_workbook_and_a_snapshot(name):
    kind, problem = KINDS[name], example(name)
    assert registry.recognise(open_sources([kind.example])) is kind
    workbook = Source("a.xlsx", workbook_bytes(as_sheets(kind.problem_type, problem.texts())))
    assert registry.recognise([workbook]).read([workbook]).texts() == problem.texts()
    assert kind.load_problem(kind.dump_problem(problem)).texts() == problem.texts()
    assert [finding for finding in kind.check(problem) if finding.is_impossible] == []


@every_kind
def test_a_solution_keeps_its_score_in_a_file(name, tmp_path):
    kind, problem, result = KINDS[name], example(name), solved(name)
    assert result.score.hard == 0
    json.dumps(dict(result.account))
    kind.write_solution(problem, result.solution, tmp_path)
    again = kind.read_solution(problem, open_sources([tmp_path]))
    assert kind.score(problem, again).rank == result.score.rank


def run(*arguments):
    return CliRunner().invoke(main, [str(each) for each in arguments])


@every_kind
def test_the_example_is_solved_and_scored_from_the_command_line(name, tmp_path):
    folder, out = tmp_path / "example", tmp_path / "solved.xlsx"
    assert run("example", name, folder).exit_code == 0
    KINDS[name].write_solution(example(name), solved(name).solution, out)
    onwards = "--repair", out, "--change-cost=0", "--seconds=0.3"
    better = run("solve", folder, *onwards, "--out", out, "--json")
    scored = run("score", folder, "--solution", out, "--json")
    assert (better.exit_code, scored.exit_code) == (0, 0)
    assert json.loads(better.stdout)["objective"] == json.loads(scored.stdout)["objective"]


@every_kind
def test_a_blank_and_a_solved_draft_can_be_shown(name):
    kind, problem, result = KINDS[name], example(name), solved(name)
    assert kind.score(problem, problem.blank()).rank > result.score.rank
    for solution, account in (
        (problem.blank(), {}),
        (problem.fit(result.solution), result.account),
    ):
        pictures = list(kind.pictures(problem, solution, account))
        pictures += [each.picture(each.names[0]) for each in pictures if isinstance(each, Gallery)]
        assert pictures
        assert all(picture.title for picture in pictures)
        rows = rows_by_key(solution)
        for breach in kind.score(problem, solution).breaches:
            assert breach.sentence.endswith(".")
            assert all((type(row), row.key) in rows for row, _ in breach.places)


@pytest.mark.parametrize(("name", "method"), METHODS)
def test_a_method_that_is_stopped_at_once_still_answers(name, method):
    budget = Budget(seconds=60, threads=1, should_stop=lambda: True)
    result = KINDS[name].solve(example(name), budget, method=method)
    assert result.score == KINDS[name].score(example(name), result.solution)


@pytest.mark.parametrize(("name", "method"), METHODS)
def test_a_method_solves_around_pins(name, method):
    problem = example(name)
    solution = problem.fit(solved(name).solution)
    table = next(iter(solution.layouts()))
    pinned = [row.replace(pinned=row.decided()) for row in solution.rows(table)[:3]]
    steered = problem.steered(type(solution)(**{table: pinned}))
    start, found = KINDS[name].score(steered, steered.draft).rank, []
    budget = Budget(
        seconds=60,
        threads=1,
        on_better=lambda result: found.append(result.score.rank < start),
        should_stop=lambda: any(found),
    )
    result = KINDS[name].solve(steered, budget, method=method)
    assert result.score.rank < start
    assert [breach for breach in result.score.breaches if breach.rule == "Pin"] == []

"""What every tabled kind gets from the core, on a kind small enough to work by hand."""

from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvers.core import Budget, InputError
from solvers.core.sources import Source, open_sources
from solvers.core.tabled.parsing import parse
from solvers.core.tabled.rows import read_names, written
from solvers.core.tabled.tables import Fault
from solvers.core.values import tidied
from tests.solvers.seeded import examples
from tests.solvers.tabled.chores import KIND, Problem, Rota

PROBLEM = KIND.open(KIND.example)
TEXTS = PROBLEM.texts()


def rota(*people, pinned=()):
    """Dishes on both days, then bins on both days."""
    return Rota(
        turns=[
            turn.replace(person=person, pinned=["person"] * (number in pinned))
            for number, (turn, person) in enumerate(zip(PROBLEM.blank().turns, people, strict=True))
        ]
    )


def people_of(solution):
    return [turn.person for turn in solution.turns]


def test_names_are_spelt_as_their_own_table_has_them():
    assert [person.refuses for person in PROBLEM.people] == [("Bins, glass",), (), ("Dishes",)]
    assert parse(Problem, TEXTS).tables == PROBLEM


@examples(60)
@given(st.lists(st.text('a ,;"', min_size=1).map(tidied).filter(bool), unique=True))
def test_a_list_of_any_names_reads_back(names):
    assert read_names(written(tuple(names))) == names


def test_every_fault_is_at_its_cell_and_blank_rows_keep_their_numbers():
    texts = TEXTS | {
        "chores": [{"chore": "Dishes", "effort": "huge"}],
        "people": [{"person": "Ann"}, {}, {"person": "Ann", "refuses": "Dishes, Dust"}],
        "days": [],
        "options": [{"twice_cost": "-1"}],
    }
    assert parse(Problem, texts).faults == [
        Fault("'huge' is not one of 'light' or 'heavy'", "chores", 0, "effort"),
        Fault("an earlier row has the same person", "people", 2, "person"),
        Fault("'Dust' is not in the table 'chores'", "people", 2, "refuses"),
        Fault("this table needs at least one row", "days"),
        Fault("must be at least 0", "options", 0, "twice_cost"),
    ]


def test_a_slip_gets_the_word_or_name_that_is_close():
    texts = TEXTS | {
        "chores": [{"chore": "Dishes", "effort": "Hevy"}],
        "people": [{"person": "Ann", "refuses": "dsihes"}],
    }
    assert [fault.cause for fault in parse(Problem, texts).faults] == [
        "'Hevy' is not one of 'light' or 'heavy' (did you mean 'heavy'?)",
        "'dsihes' is not in the table 'chores' (did you mean 'Dishes'?)",
    ]


def test_a_flood_of_unknown_names_is_not_guessed_at():
    texts = TEXTS | {
        "chores": [{"chore": f"Chore {n}"} for n in range(1000)],
        "people": [{"person": str(n), "refuses": f"Chor {n}"} for n in range(50)],
    }
    guessed = ["did you mean" in fault.cause for fault in parse(Problem, texts).faults]
    assert guessed == [True] * 2 + [False] * 48


def test_a_fault_of_the_whole_is_at_its_cell():
    days = [{"day": "22/03/2027"}, {}, {"day": "01/03/2027"}]
    faults = parse(Problem, TEXTS | {"days": days}).faults
    assert faults == [Fault("this is before the day above", "days", 2, "day")]


def test_an_empty_table_has_its_default_rows():
    people = [{"person": "Ann", "refuses": "Dishes"}]
    problem = parse(Problem, {"people": people, "days": TEXTS["days"]}).tables
    assert [chore.chore for chore in problem.chores] == ["Dishes"]


def test_a_file_is_refused_at_its_row_and_column():
    sources = [each for each in open_sources([KIND.example]) if each.name != "people.csv"]
    with pytest.raises(InputError, match="the table 'people' is missing"):
        KIND.read(sources)
    people = Source("people.csv", b"person,refuses\nAnn,\n\nBo,Dust\n")
    with pytest.raises(InputError, match=r"people\.csv, row 4, column refuses: 'Dust' is not in"):
        KIND.read([*sources, people])


@pytest.mark.parametrize("name", ["any name.csv", "rota.xlsx", ""])
def test_a_solution_reads_back_with_its_pins(tmp_path, name):
    solution = rota("Ann", None, "Bo", "Cy", pinned=[1])
    KIND.write_solution(PROBLEM, solution, tmp_path / name)
    assert KIND.read_solution(PROBLEM, open_sources([tmp_path / name])) == solution


def test_a_solution_may_leave_rows_out_but_not_add_any():
    def read(line):
        return KIND.read_solution(PROBLEM, [Source("a.csv", b"chore,day,person\n" + line)])

    assert people_of(read(b"dishes,2027-03-02,bo\n")) == [None, "Bo", None, None]
    with pytest.raises(
        InputError, match="row 2: this problem has no place for 'Dishes, 2027-03-09"
    ):
        read(b"Dishes,2027-03-09,Bo\n")


def test_a_repair_passes_over_lost_names_and_their_pins_but_not_over_mistakes():
    head = b"chore,day,person,pinned\n"
    source = Source("a.csv", head + b"Dishes,2027-03-01,Zed,person\nDust,2027-03-01,Bo,\n")
    assert KIND.read_for_repair(PROBLEM, [source]) == rota(None, None, None, None)
    assert source.doubts == ["has 2 rows with what the tables no longer hold."]
    with pytest.raises(InputError, match="row 2, column day"):
        KIND.read_for_repair(PROBLEM, [Source("a.csv", head + b"Dishes,soon,Bo,\n")])


def test_a_stranger_in_a_solution_is_refused():
    with pytest.raises(InputError, match="'Zed' is not in the table 'people'"):
        KIND.score(PROBLEM, rota("Zed", None, None, None))


def test_changes_are_charged_and_pins_are_musts():
    steered = PROBLEM.steered(rota("Ann", "Ann", "Cy", "Cy", pinned=[0]), change_cost=7)
    score = KIND.score(steered, rota("Bo", "Bo", "Cy", "Bo"))
    assert (score.hard, score.objective) == (1, 3 + 2 * 7)
    assert "Dishes, 2027-03-01, person is pinned as Ann." in [b.sentence for b in score.breaches]
    assert KIND.load_problem(KIND.dump_problem(steered)).anchors == steered.anchors


def test_a_repair_changes_only_what_pays_and_keeps_its_pins():
    draft = rota("Bo", "Cy", "Bo", "Bo", pinned=[3])
    repaired = KIND.carry_out("repair", PROBLEM, draft, {}, Budget()).solution
    assert repaired == rota("Bo", "Ann", "Bo", "Bo", pinned=[3])
    assert repaired.turns[1].day == date(2027, 3, 2)


def test_a_check_that_fails_makes_the_result_infeasible():
    result = KIND.solve(PROBLEM.replace(people=PROBLEM.people[:1]))
    assert (result.status, result.notes) == ("infeasible", ("Everyone refuses Bins, glass.",))
    assert people_of(result.solution)[:2] == ["Ann", "Ann"]

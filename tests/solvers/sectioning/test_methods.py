"""The methods against brute force and the scorer, and the papers' steps."""

from random import Random

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from solvers.core import Budget, InputError
from solvers.core.sources import Source, open_sources
from solvers.sectioning import KIND, score, solve
from solvers.sectioning.generators import academy, laboratories, random_choices
from solvers.sectioning.methods import searches
from solvers.sectioning.methods.annealer import Annealer
from solvers.sectioning.methods.campus import Numbering
from solvers.sectioning.methods.encodings import Groups
from solvers.sectioning.methods.register import Register
from tests.solvers.sectioning.small import college, timetable
from tests.solvers.sectioning.strategies import every_timetable, random_college, size
from tests.solvers.seeded import examples

SEEDS = st.integers(0, 10**6)
AMPLE = Budget(seconds=60, threads=1)


def until(is_good, looks=10**9):
    """Or until it has been asked so often whether to stop."""
    found, asked = [], iter(range(looks))
    return Budget(
        seconds=60,
        threads=1,
        on_better=lambda result: found.append(is_good(result.score)),
        should_stop=lambda: any(found) or next(asked, None) is None,
    )


def seats(result):
    rows = result.solution.enrolments
    return " ".join(f"{row.student}:{row.course}{''.join(row.section) or '-'}" for row in rows)


@examples(40)
@given(SEEDS)
def test_methods_agree_with_brute_force(seed):
    problem = random_college(Random(seed), 2, 2, 2)
    assume(size(problem) < 1500)
    best = min(score(problem, each).rank for each in every_timetable(problem))
    # With given times that clash, the least bad timetable is not the methods' aim.
    assume(not best[0])
    for method in ("auto", "cpsat"):
        result = solve(problem, AMPLE, method=method)
        assert result.score.rank == best
        assert result.status == ("infeasible" if best[1] else "optimal")
    register = Register(Numbering(problem), seed)
    annealer, ranks = Annealer(register), []
    for temperature in (3e6, 1.0, 1.0) * 8:
        annealer.step(temperature, 0.3)
        ranks.append(register.rank)
    assert min(ranks) == best[1:]
    assert not (any(each.is_impossible for each in KIND.check(problem)) and not best[1])


@examples(40)
@given(SEEDS)
def test_the_kernels_totals_are_the_scorers(seed):
    problem = random_college(Random(seed), 12, 4, 3)
    register = Register(Numbering(problem), seed)
    given_clashes = score(problem, register.solution()).rank[0]
    for temperature in (1e7, 5.0):
        Annealer(register).step(temperature, 0.3)
        rank = score(problem, register.solution()).rank
        assert rank[1:] == register.rank
        assert rank[0] == given_clashes or problem.rooms


@pytest.mark.parametrize("method", KIND.methods)
def test_every_method_seats_students_and_breaks_no_firm_must(method):
    problem = laboratories(24, 3, size=6, sessions=1 + (method in ("auto", "climb_order")))
    empty = score(problem, problem.blank()).rank[1]
    result = solve(problem, until(lambda found: found.rank[1] < empty / 2, 200), method=method)
    assert result.score.rank[0] == 0
    assert result.score.rank[1] < empty or method == "cpsat"


@pytest.mark.parametrize("given_times", [True, False])
def test_the_hidden_timetable_is_found_where_first_fit_rejects_some(given_times):
    problem = academy(200, given_times=given_times)
    assert solve(problem, AMPLE, method="first_fit").score.hard > 0
    assert solve(problem, until(lambda found: not found.hard)).score.hard == 0


def test_first_fit_rejects_a_whole_schedule_that_logic_saves():
    courses = [{"course": "Art", "most": 1}]
    problem = college("Ann:Art Bo:Art,Bio", "Art:A,B Bio:B", courses=courses)
    assert seats(solve(problem, AMPLE, method="first_fit")) == "Ann:Art1 Bo:Art- Bo:Bio-"
    assert seats(solve(problem, AMPLE, method="logic")) == "Ann:Art2 Bo:Art1 Bo:Bio1"


def test_logic_cleans_up_by_moving_an_earlier_cadet():
    courses = [{"course": "Art", "most": 1}]
    answers = [{"student": "Ann", "best": "A", "fine": "C"}]
    problem = college(
        "Ann:Art Bo:Art,Bio,Chem " + " ".join(f"S{n}:Dance" for n in range(60)),
        "Art:A,C Bio:C,D Chem:C,D Dance:A,B",
        courses=[*courses, {"course": "Dance", "most": 60}],
        students=[
            {"student": name, "priority": 1} for name in ("Ann", *(f"S{n}" for n in range(60)))
        ],
        availability=answers,
        costs={"preference": 50},
    )
    assert seats(solve(problem, AMPLE, method="logic")).startswith("Ann:Art2 Bo:Art1")


def test_matching_gives_the_first_student_every_course():
    problem = random_choices(requests=4, seats=4, sections=1, periods=4, each=4, size=1)
    result = solve(problem, AMPLE, method="greedy_matching")
    assert sorted(row.time for row in result.solution.meetings) == ["P1", "P2", "P3", "P4"]
    assert result.score.hard == 0


def test_placement_2_keeps_groups_together_from_course_to_course():
    wanted = " ".join(f"S{n}:Art,Bio" for n in range(6))
    problem = college(wanted, courses=[{"course": name, "most": 2} for name in ("Art", "Bio")])
    groups = Groups(Register(Numbering(problem), 0))
    assert [groups.cost(groups.first()) for _ in range(3)] == [3] * 3


class Counting:
    """Its best genes are all zero."""

    heat, random = 0.5, np.random.default_rng(0)

    def first(self):
        return self.random.integers(2, size=8)

    def mutated(self, genes):
        return genes ^ (np.arange(8) == self.random.integers(8))

    def crossed(self, one, other):
        return np.where(self.random.random(8) < 0.5, one, other)

    def cost(self, genes):
        return genes.sum()


@pytest.mark.parametrize("name", ["iterate", "climb", "anneal", "evolve"])
def test_each_search_finds_the_best_of_a_plain_encoding(name):
    clock = iter(np.linspace(0, 1, 2000)).__next__
    assert getattr(searches, name)(Counting(), clock).sum() == 0


def test_an_added_course_moves_as_few_as_it_can():
    courses = [{"course": name, "most": 2} for name in ("Art", "Bio")]
    problem = college("Ann:Art,Bio Bo:Art Cy:Art Di:Art", "Art:A,B Bio:A", courses=courses)
    draft = timetable(problem, "Ann:Art1 Bo:Art1 Cy:Art2 Di:Art2")
    result = KIND.carry_out("repair", problem, draft, {}, AMPLE)
    assert seats(result).startswith("Ann:Art2 Ann:Bio1 Bo:Art1")
    assert (result.status, result.score.objective) == ("optimal", 3 * 50)


def test_a_pin_may_overrule_a_closed_time_and_holds_its_room():
    rooms = [{"room": name, "seats": 18} for name in ("Den", "Hall")]
    problem = college(
        "Ann:Art Bo:Bio", "Art:A Bio:A", rooms=rooms, availability=[{"student": "Ann"}]
    )
    draft = timetable(problem, "Ann:Art1", "Bio1:@Den")
    draft = draft.replace(
        enrolments=[draft.enrolments[0].replace(pinned="section")],
        meetings=[draft.meetings[1].replace(pinned="room")],
    )
    result = solve(problem.steered(draft), AMPLE)
    assert [each.rule for each in result.score.breaches] == ["Closed time"]
    assert [row.room for row in result.solution.meetings] == ["Hall", "Den"]


@pytest.mark.parametrize("method", ["auto", "first_fit", "cpsat"])
def test_pins_that_overfill_a_section_cause_no_clash(method):
    courses = [{"course": "Art", "most": 1}]
    problem = college("Ann:Art,Bio Bo:Art,Bio Cy:Art", "Art:A Bio:A,B", courses=courses)
    rows = timetable(problem, "Ann:Art1 Bo:Art1").enrolments
    pinned = [row.replace(pinned="section") for row in rows if row.section]
    result = solve(
        problem.steered(problem.blank().replace(enrolments=pinned)), AMPLE, method=method
    )
    assert seats(result) == "Ann:Art1 Ann:Bio2 Bo:Art1 Bo:Bio2 Cy:Art-"


def test_a_repair_reads_a_file_from_before_a_course_was_dropped(tmp_path):
    before = college("Ann:Art,Bio Bo:Art", "Art:A Bio:B")
    KIND.write_solution(
        before, timetable(before, "Ann:Art1,Bio1 Bo:Art1"), path := tmp_path / "a.csv"
    )
    after, sources = college("Ann:Art", "Art:A Bio:B"), open_sources([path])
    assert KIND.read_for_repair(after, sources) == timetable(after, "Ann:Art1")
    assert sources[0].doubts == ["has 2 rows with what the tables no longer hold."]


def test_both_tables_share_one_csv_file(tmp_path):
    problem = college("Ann:Art", "Art:A|B")
    solution = timetable(problem, "Ann:Art1", "Art1:B")
    KIND.write_solution(problem, solution, path := tmp_path / "out.csv")
    assert KIND.read_solution(problem, open_sources([path])) == solution
    edited = Source("a.csv", b"Autumn\ncourse,section,time,Table\nArt,1,B,Meetings\n")
    assert KIND.read_solution(problem, [edited]).meetings == solution.meetings
    for wrong, cause in (
        (b"meeting,,Art,1,B,", "row 2: the table has to be enrolments or meetings"),
        (b"meetings,Ann,Art,1,B,", "row 2, column student: meetings has no such column"),
        (b"meetings,,Art,1,Z,", "row 2, column time: 'Z' is not in the table 'times'"),
    ):
        content = (
            b"table,student,course,section,time,room\n" + wrong + b"\nenrolments,Ann,Art,1,,\n"
        )
        with pytest.raises(InputError, match=cause):
            KIND.read_solution(problem, [Source("out.csv", content)])


@pytest.mark.parametrize("method", ["logic", "first_fit"])
def test_times_that_are_fixed_first_keep_their_links(method):
    links = [{"course": "Art", "time": n, "needs_course": "Bio", "needs_time": "D"} for n in "AB"]
    problem = college("Ann:Art", "Art:A|B Bio:C|D", links=links)
    for seed in range(6):
        assert (
            solve(problem, Budget(seconds=60, threads=1, seed=seed), method=method).score.hard == 0
        )

import pytest

from solvers import ward
from solvers.core import InputError
from solvers.core.sources import Source
from solvers.registry import recognise
from tests.solvers.ward.small import INSTANCE, row

# Instance 15's published roster is a little above the best known cost.
NUMBERS = (1, 2, 3, 4, 5, 7, 8, 9, 10, 12, 15, 16, 18, 19, 20)
COSTS = (607, 828, 1001, 1716, 1143, 1056, 1300, 439, 4631, 4040, 3833, 3225, 4459, 3149, 4769)


def read(text, encoding="utf-8"):
    sources = [Source("a.txt", text.encode(encoding))]
    return recognise(sources).read(sources)


def test_every_published_roster_scores_its_stated_cost(shared_data):
    folder, scores = shared_data / "data" / "ward", {}
    for path in (folder / "curtois-rosters").glob("Instance*.csv"):
        problem = ward.read(folder / "curtois" / f"{path.stem}.txt")
        score = ward.score(problem, ward.read_roster(problem, path))
        scores[int(path.stem.removeprefix("Instance"))] = score.hard, score.objective
    assert scores == {number: (0, cost) for number, cost in zip(NUMBERS, COSTS, strict=True)}


def test_the_cost_is_unmet_requests_and_weighted_cover():
    score = ward.score(read(INSTANCE), {"A": row(".DDD..."), "B": row("DD..LL.")})
    # Days 0 to 3 want one D, day 4 one L: day 1 is over by one, and day 5 by one.
    refused, over = 2 + 3, 15 + 15
    assert (score.hard, score.objective) == (0, refused + over)


@pytest.mark.parametrize(
    ("cells", "rule"),
    [
        ("DDD....", "Request"),
        (".LDD...", "Forbidden succession"),
        (".DLL...", "Number of shifts or days off"),
        ("......D", "Hours"),
        (".DDDD..", "Days in a row"),
        (".D..DD.", "Days in a row"),
        (".DD.DD.", "Days in a row"),
    ],
)
def test_staff_limits_successions_and_days_off_are_hard(cells, rule):
    score = ward.score(read(INSTANCE), {"A": row(cells), "B": row("DD..LL.")})
    assert [breach.rule for breach in score.breaches if breach.hard] == [rule]


def test_an_instance_gets_no_clock_times_and_no_rules_of_its_own():
    problem = read(INSTANCE)
    assert [(shift.start, shift.minutes) for shift in problem.shifts] == [(None, 480), (None, 500)]
    assert {rule.weight for rule in problem.rules} == {None}


def test_an_instance_reads_the_same_however_it_was_saved():
    untidy = INSTANCE.replace(",", " , ").replace("\n", " \r\n").replace("A , 0", "a , -0")
    assert read(untidy, "utf-16") == read(INSTANCE.rstrip()) == read(INSTANCE)


def test_an_instance_cut_off_anywhere_is_refused():
    for length in range(len(INSTANCE.rstrip())):
        with pytest.raises(InputError, match=r"^a\.txt"):
            read(INSTANCE[:length])


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("HORIZON\n7", "HORIZON\n0", "line 3: the horizon is one number of days"),
        ("HORIZON\n7", "HORIZON\n8", "there is no cover for D on day 7"),
        ("L,500,D", "L,500,X", "line 6: the shift 'X' is not in SECTION_SHIFTS"),
        ("L,500,D", "D,500,", "line 6: the shift 'D' is listed twice"),
        ("B,D=7", "A,D=7", "line 9: the person 'A' is listed twice"),
        ("L=1,2400,960", "L=1,960,2400", "line 8: least: the least is more than the most"),
        ("L=1,2400,960", "L=1,2400", "line 8: SECTION_STAFF needs 8 fields, not 7"),
        ("A,0\n", "A,7\n", "line 11: day 7 is outside the horizon"),
        ("A,0\n", "C,0\n", "line 11: the person 'C' is not in SECTION_STAFF"),
        ("A,5,D,2", "A,5,D,two", "line 13: 'two' is not a number"),
        ("A,5,D,2", "A,5,D,-2", "line 13: -2 is below zero"),
        ("\n1,D,", "\n0,D,", "the cover for D on day 0 is listed twice"),
        ("SECTION_DAYS_OFF", "SECTION_DAYS", "line 10: SECTION_DAYS is unknown or repeated"),
    ],
)
def test_an_inconsistent_instance_is_refused_at_its_line(old, new, message):
    with pytest.raises(InputError, match=message):
        read(INSTANCE.replace(old, new))

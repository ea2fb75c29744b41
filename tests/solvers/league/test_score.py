"""Each rule on the season that `small` shows, worked by hand."""

import pytest
from pydantic import ValidationError

from solvers.core.tabled.parsing import parse
from solvers.league import KIND, Fixtures
from solvers.league.slots import named, read_slots
from tests.solvers.league.small import league, played
from tests.solvers.trials import found

DERBIES = [
    {"game_list": "L", "home": "A", "away": "B"},
    {"game_list": "L", "home": "D", "away": "C"},
]


@pytest.mark.parametrize(
    ("rule", "misses"),
    [
        ({"rule": "games", "venue": "home", "slots": "1-3", "most": 1}, {"A": 2, "C": 1}),
        ({"rule": "games", "venue": "home", "slots": "1-3", "least": 2}, {"B": 1, "D": 2}),
        ({"rule": "games", "teams": "A", "opponents": "B, C", "slots": "1-4", "most": 1}, {"A": 2}),
        ({"rule": "games against each", "teams": "A", "slots": "1-4", "most": 1}, {"A": 1}),
        # A has HHH at 1 to 3, and D at 4 to 6.
        ({"rule": "games in a span", "venue": "home", "span": 3, "most": 2}, {"A": 1, "D": 1}),
        # A v B counts once, and then A v C and B v D.
        ({"rule": "games together", "teams": "A, B", "slots": "1-2", "most": 1}, {"A and B": 2}),
        (
            {"rule": "games together", "game_list": "L", "slots": "1-4", "most": 0},
            {"A, B, C and D": 2},
        ),
        (
            {"rule": "games in each slot", "teams": "A, B", "venue": "home", "most": 1},
            {"A and B": 1},
        ),
        ({"rule": "stands", "venue": "away", "most": 1}, {"A": 2, "D": 2}),
        ({"rule": "stands", "teams": "B", "least": 2}, {"B": 6}),
        # In the odd slots B is always away, and C at home.
        ({"rule": "stands", "slots": "1, 3, 5", "most": 2}, {"B": 1, "C": 1}),
        ({"rule": "end stands", "most": 2}, {"A": 2, "D": 2}),
        ({"rule": "end stands", "venue": "home", "slots": "2-6", "most": 1}, {"A": 1, "D": 2}),
        ({"rule": "breaks", "most": 1}, {"A": 3, "D": 3}),
        ({"rule": "breaks", "venue": "home", "slots": "3-4", "most": 0}, {"A": 1}),
        ({"rule": "breaks together", "most": 5}, {"A, B, C and D": 3}),
        ({"rule": "same venue", "slots": "1, 2"}, {"B": 1, "C": 1}),
        ({"rule": "opposite venues", "slots": "1, 2"}, {"A": 1, "D": 1}),
        # After slot 3 the teams have had 3, 1, 2 and 0 home games.
        (
            {"rule": "balance", "venue": "home", "most": 1},
            {"A and B": 1, "A and D": 2, "C and D": 1},
        ),
        (
            {"rule": "separation", "teams": "A, B, C", "least": 4},
            {"A and B": 2, "A and C": 2, "B and C": 2},
        ),
        ({"rule": "separation", "least": 2}, {}),
    ],
)
def test_a_rule_counts_by_hand(rule, misses):
    for cost in (None, 10):
        problem = league(rules=[rule | {"cost": cost}], game_lists=DERBIES)
        score, amounts = KIND.score(problem, played(problem)), {}
        for breach in score.breaches:
            amounts[breach.who] = amounts.get(breach.who, 0) + breach.amount
        assert amounts == misses
        total = sum(misses.values())
        assert score.rank == ((0, 0, 10 * total) if cost else (0, total, 0))


def test_separation_at_a_ground_minds_only_the_same_host():
    pairings = [{"section": "S", "home": a, "away": b, "times": 2} for a, b in ("AB", "BA")]
    rules = [{"rule": "separation at a ground", "least": 2}]
    problem = league(
        "AB", sections=[{"section": "S", "format": "listed"}], pairings=pairings, rules=rules
    )
    [breach] = KIND.score(problem, played(problem, "AB / BA / BA / AB")).breaches
    assert (
        breach.sentence
        == "B and A meet at B in slots 2 and 3, with 0 between; the rule is at least 2."
    )


def test_travel_goes_from_ground_to_ground_and_pays_for_time_zones():
    teams = [{"team": "A", "time_zone": -5}, *({"team": name, "time_zone": -8} for name in "BCD")]
    lengths = {"AB": 100, "AC": 200, "AD": 300, "BC": 10, "BD": 20, "CD": 1}
    distances = [{"team": a, "to": b, "distance": n} for (a, b), n in lengths.items()]
    problem = league(teams, distances=distances, options={"time_zone_cost": 1000})
    trips = (100 + 10 + 1 + 300), 2 * (100 + 10 + 20), 2 * (200 + 1 + 10), (1 + 10 + 100 + 300)
    assert KIND.score(problem, played(problem)).objective == sum(trips) + 8 * 3000


def test_coordinates_give_the_distances_that_the_table_lacks():
    places = {"A": (0, 0), "B": (0, 90), "C": (90, 0)}
    teams = [
        {"team": n, "latitude": north, "longitude": east} for n, (north, east) in places.items()
    ]
    problem = league(teams, distances=[{"team": "C", "to": "A", "distance": 7}])
    assert problem.distance[0] == [0, 10_008, 7]


def test_a_bye_is_spent_at_home_and_ends_a_stand():
    distances = [{"team": a, "to": b, "distance": 1} for a, b in ("AB", "AC", "BC")]
    problem = league(
        "ABC",
        sections=[{"section": "S", "format": "single"}],
        distances=distances,
        rules=[{"rule": "stands", "most": 1}],
    )
    assert KIND.score(problem, played(problem, "BA / BC / CA")).rank == (0, 1, 6)


def test_requests_cities_and_halves():
    requests = [
        {"team": "B", "opponent": "A", "slots": "1", "must": "fixed", "value": 5},
        {"team": "B", "opponent": "A", "venue": "home", "slots": "1 to 3", "must": "fixed"},
        {"team": "C", "venue": "home", "slots": "1-6", "value": 100},
        {"team": "D", "venue": "away", "slots": "3", "must": "forbidden"},
    ]
    teams = [{"team": "A", "city": "X"}, {"team": "B", "city": "X"}, "C", "D"]
    problem = league(teams, requests=requests, sections=[{"section": "S", "phased": True}])
    assert found(KIND, problem, played(problem)) == [
        ("Fixed game", -1),
        ("Forbidden venue", -1),
        ("Shared city", -1),
    ]
    assert KIND.score(problem, played(problem)).objective == -305
    early = played(problem, "AB CD / BA DC / AC DB / AD BC / CA BD / DA CB")
    assert found(KIND, problem, early).count(("Halves", -1)) == 4


def test_a_whole_list_that_breaks_rules_beats_one_with_holes():
    problem = league(rules=[{"rule": "stands", "most": 1}])
    rows = list(played(problem).fixtures)
    rows[:3] = rows[0].replace(slot=None), rows[1].replace(venue="C"), rows[2].replace(slot=7)
    broken = Fixtures(fixtures=tuple(rows))
    assert {"Not placed", "Venue", "Section"} <= {rule for rule, _ in found(KIND, problem, broken)}
    assert ("Clash", -1) in found(KIND, problem, played(problem, "AB AC"))
    assert KIND.score(problem, played(problem)).rank < KIND.score(problem, problem.blank()).rank


@pytest.mark.parametrize(
    ("divisions", "section", "games", "slots"),
    [
        ("XXXXX", {"format": "single"}, 10, 5),
        ("XXXXXX", {}, 30, 10),
        ("XXXYYY", {"format": "single", "between": "other divisions"}, 9, 3),
        ("XXXYYYY", {"between": "same division"}, 18, 6),
    ],
)
def test_a_section_takes_as_few_slots_as_it_can(divisions, section, games, slots):
    teams = [{"team": f"T{n}", "division": each} for n, each in enumerate(divisions)]
    problem = league(teams, sections=[{"section": "S", **section}])
    assert (len(problem.games), problem.slot_count) == (games, slots)


@pytest.mark.parametrize(
    ("tables", "cause"),
    [
        ({"rules": [{"rule": "stands"}]}, "needs its least or most"),
        ({"rules": [{"rule": "separation", "least": 1, "most": 3}]}, "takes nothing here"),
        ({"rules": [{"rule": "same venue", "slots": "1"}]}, "exactly two slots"),
        ({"rules": [{"rule": "games", "most": 1, "slots": "5-7"}]}, "only 6 slots"),
        ({"rules": [{"rule": "games", "most": 1, "slots": "5-2"}]}, "ends before it begins"),
        ({"rules": [{"rule": "games", "most": 1, "slots": "2027-01-05"}]}, "such as 1 to 5"),
        ({"sections": [{"section": "S", "between": "other leagues"}]}, "no two teams meet"),
        ({"pairings": [{"section": "S", "home": "A", "away": "B"}]}, "has to be 'listed'"),
        ({"options": {"series": True}}, "need a first day"),
    ],
)
def test_tables_that_make_no_sense_are_refused(tables, cause):
    with pytest.raises(ValidationError, match=cause):
        league(**tables)


def test_slots_are_read_and_named_in_ranges():
    assert read_slots("1 to 3, 7; 9–10") == [1, 2, 3, 7, 9, 10]
    assert named([0, 1, 2, 6]) == "slots 1–3 and 7"


@pytest.mark.parametrize(
    ("tables", "sentence"),
    [
        ({"sections": [{"section": "S", "slots": 5}]}, "S needs 6 slots, and has 5."),
        ({"teams": [*({"team": n, "city": "X"} for n in "ABC"), "D"]}, "X has 9 home games"),
        ({"rules": [{"rule": "games", "teams": "A", "venue": "home", "least": 4}]}, "can have 3."),
        (
            {"options": {"series": True, "first_day": "2027-04-02", "season_games": 26}},
            "cannot give A, B, C and D 26",
        ),
    ],
)
def test_the_check_names_what_cannot_be_done(tables, sentence):
    [finding] = KIND.check(league(**tables))
    assert finding.is_impossible
    assert sentence in finding.sentence


def test_names_in_other_spellings_are_the_same():
    teams = [
        {"team": "A", "city": "Gent", "division": "x"},
        {"team": "B", "city": "gent", "division": "X"},
    ]
    texts = {
        "teams": teams,
        "sections": [{"section": "S", "between": "same division"}],
        "rules": [{"rule": "games", "teams": "A; a", "most": "1"}],
    }
    problem = parse(KIND.problem_type, texts).tables
    assert (problem.shared_cities, problem.rules[0].teams) == ([[0, 1]], ("A",))


def test_a_rule_with_too_few_slots_is_pointed_out():
    [finding] = KIND.check(league(rules=[{"rule": "games in a span", "span": 9, "most": 1}]))
    assert (finding.is_impossible, "does nothing" in finding.sentence) == (False, True)


def test_the_fixture_list_names_who_has_a_bye():
    problem = league("ABC", sections=[{"section": "S", "format": "single"}])
    fixtures, *_ = KIND.pictures(problem, played(problem, "BA / BC / CA"), {})
    assert [fixtures.at(slot, 1)[0].text for slot in range(3)] == ["C", "A", "B"]

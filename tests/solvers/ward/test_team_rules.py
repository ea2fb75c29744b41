import pytest

from tests.solvers.ward.small import amounts, scored, sentences

SKILLED = [
    {"name": "Ana", "skill": "Senior", "groups": "Mentor, Paediatric"},
    {"name": "Bo", "skill": "Staff", "other_skills": "Senior", "groups": "Mentor"},
]


def test_cover_has_a_minimum_a_preferred_number_and_a_maximum():
    cover = [{"shift": "E", "minimum": 1, "preferred": 2, "maximum": 2, "maximum_weight": 3}]
    score = scored({"Ana": ".EEE", "Bo": "T.EE", "Cy": "...E"}, cover=cover)
    assert [breach.cost for breach in score.breaches] == [100, 20, 10, 3]
    assert score.breaches[0].sentence == "Early on Mon 1 March has 0 of the 1 needed."
    assert (score.headlines[0].figure, score.headlines[0].label) == ("1", "open shift")


def test_a_nurse_fills_one_role_but_counts_in_all_her_groups():
    cover = [
        {"shift": "E", "role": "Senior", "minimum": 1},
        {"shift": "E", "role": "Staff", "minimum": 1},
        {"shift": "E", "group": "Mentor", "minimum": 1},
        {"shift": "E", "group": "Paediatric", "minimum": 1},
    ]
    score = scored({"Ana": ["E", ""], "Bo": ["", "E:Senior"]}, people=SKILLED, cover=cover)
    assert [(breach.who, breach.cells[0][1]) for breach in score.breaches] == [
        ("Early (Staff)", 0),
        ("Early (Paediatric)", 1),
        ("Early (Staff)", 1),
    ]


def test_an_alternative_skill_has_a_cost_and_a_missing_one_is_a_hard_breach():
    cover = [{"shift": "E", "role": "Senior"}]
    rows = {"Ana": ["E:Staff"], "Bo": ["E:Senior"]}
    score = scored(
        rows, {"rule": "main skill", "person": "Bo", "weight": 4}, people=SKILLED, cover=cover
    )
    assert (score.hard, score.objective) == (1, 4)


def test_a_date_outranks_a_holiday_a_holiday_its_weekday_and_that_every_day():
    cover = [
        {"shift": "E", "minimum": 1},
        {"shift": "E", "minimum": 2, "on": "Tuesday"},
        {"shift": "E", "minimum": 2, "on": "Wednesday"},
        {"shift": "E", "minimum": 3, "on": "holiday"},
    ]
    calendar = {"holidays": "2027-03-03, 2027-03-04"}
    overrides = [{"shift": "E", "day": 3, "minimum": 4}]
    assert amounts("....", cover=cover, calendar=calendar, overrides=overrides) == [1, 2, 3, 4]


def test_one_date_may_need_no_cover_at_all():
    stated = {"cover": [{"shift": "E", "minimum": 1}], "overrides": [{"shift": "E", "day": 1}]}
    assert [breach.cells[0][1] for breach in scored("...", **stated).breaches] == [0, 2]


def test_must_cover_is_a_hard_breach_that_yields_to_personal_musts():
    cover = [{"shift": "E", "minimum": 1, "minimum_weight": "must"}]
    rule = {"rule": "run", "most": 1}
    short, tired = scored("E.E", rule, cover=cover), scored("EE", rule, cover=cover)
    assert short.hard == tired.hard == 1
    assert scored("...", rule, cover=cover).rank < tired.rank


def test_requests_for_and_against_a_day_or_a_shift():
    wishes = [("off", 1), ("work", 2), ("L", 4), ("not nights", 8), ("off", None)]
    requests = [
        {"person": "Ana", "day": day, "shifts": shifts, "weight": weight}
        for day, (shifts, weight) in enumerate(wishes)
    ]
    assert scored(".ELE.", requests=requests).breaches == ()
    refused = scored("E.ENE", requests=requests)
    assert (refused.objective, refused.hard, refused.headlines[2].figure) == (15, 1, "0 of 5")
    assert scored("AAAAA", requests=requests).breaches == ()


def test_a_request_has_a_priority_or_any_weight():
    requests = [
        {"person": "Ana", "day": day} | weight
        for day, weight in enumerate([{}, {"weight": "low"}, {"weight": "High"}, {"weight": "7"}])
    ]
    assert [each.cost for each in scored("EEEE", requests=requests).breaches] == [3, 3, 30, 7]


def test_a_moved_pin_is_a_hard_breach():
    pins = [{"person": "Ana", "day": 0, "cell": "E"}, {"person": "Ana", "day": 1}]
    assert sentences("EL", pins=pins) == ["Ana is pinned to a day off on Tue 2 March."]


@pytest.mark.parametrize(
    ("relation", "days"), [("apart", [0]), ("supervised", [1, 2, 4]), ("together", [1, 2, 3])]
)
def test_pairs(relation, days):
    rule = {"rule": "pair", "person": "Ana", "partner": "Bo", "relation": relation}
    score = scored({"Ana": "EEE.E.", "Bo": "EL.LA."}, rule)
    assert [breach.cells[0][1] for breach in score.breaches] == days


def test_no_rule_applies_to_agency_staff_but_they_give_cover():
    agency = [{"name": "Ana", "agency": True}]
    cover = [{"shift": "N", "minimum": 1}]
    assert amounts("NNN", {"rule": "run", "most": 1}, people=agency, cover=cover) == []


def test_a_fair_share_follows_contract_hours_and_costs_its_distance_squared():
    people = [{"name": "Ana", "contract": "Full"}, {"name": "Bo", "contract": "Half"}]
    stated = {"people": people, "cover": [{"shift": "N", "minimum": 1}]}
    rule = {"rule": "fair share", "shifts": "nights", "weight": 1}
    assert amounts({"Ana": "NNNN..", "Bo": "....NN"}, rule, **stated) == []
    assert amounts({"Ana": "N.....", "Bo": ".NNNNN"}, rule, **stated) == [9, 9]


def test_twelve_shifts_among_seven_equal_people_are_one_or_two_each():
    def off_share(*counts):
        rows = {f"P{n}": ("N" * count).ljust(12, ".") for n, count in enumerate(counts)}
        cover = [{"shift": "N", "minimum": 1, "minimum_weight": 0}]
        score = scored(rows, {"rule": "fair share", "shifts": "nights"}, cover=cover)
        return [breach.who for breach in score.breaches]

    assert off_share(2, 2, 2, 2, 2, 1, 1) == []
    assert off_share(3, 2, 2, 2, 2, 1, 0) == ["P0", "P6"]


def test_a_newcomer_takes_a_share_only_of_her_own_days():
    people = ["Ana", {"name": "Bo", "start": "2027-03-04"}]
    stated = {"people": people, "cover": [{"shift": "N", "minimum": 1}]}
    rule = {"rule": "fair share", "shifts": "nights"}
    assert amounts({"Ana": "NNNN..", "Bo": "....NN"}, rule, **stated) == []
    assert amounts({"Ana": "NNN...", "Bo": "...NNN"}, rule, **stated) == [1, 1]


def test_someone_barred_from_nights_or_away_takes_no_share_of_them():
    cover = [{"shift": "N", "minimum": 1}]
    fair = {"rule": "fair share", "shifts": "nights"}
    barred = {"rule": "count", "shifts": "N", "most": 0, "person": "Bo"}
    assert amounts({"Ana": "NNNN", "Bo": "...."}, fair, barred, cover=cover) == []
    assert amounts({"Ana": "NNNN", "Bo": "AAAA"}, fair, cover=cover) == []
    assert amounts({"Ana": "NNNN", "Bo": "...."}, fair, cover=cover) == [4, 4]


def test_fair_shares_of_weekends_and_holidays():
    cover = [{"shift": "E", "minimum": 1, "on": "Saturday"}]
    stated = {"cover": cover, "calendar": {"holidays": "2027-03-06, 2027-03-13"}}
    for shared in ("weekends", "holidays"):
        rule = {"rule": "fair share", "of": shared}
        assert amounts({"Ana": ".....E." * 2, "Bo": "." * 14}, rule, **stated) == [1, 1]
        assert amounts({"Ana": ".....E.......", "Bo": "............E"}, rule, **stated) == []


def test_a_long_night_on_saturday_takes_a_second_person_for_the_weekend():
    """It ends at 09:00, too late for Sunday's at 16:30, so each of two people takes one."""
    stated = {
        "shifts": [{"code": "N", "start": "16:30", "end": "09:00"}],
        "cover": [{"shift": "N", "minimum": 1, "on": day} for day in ("Saturday", "Sunday")],
    }
    rules = [{"rule": "rest", "hours": 11}, {"rule": "fair share", "of": "weekends"}]
    assert amounts({"Ana": ".....N." * 2, "Bo": "......N" * 2}, *rules, **stated) == []


def test_refusals_cost_more_when_they_fall_on_one_person():
    requests = [
        {"person": name, "day": day, "weight": 1} for name in ("Ana", "Bo") for day in (0, 1)
    ]
    rule = {"rule": "fair share", "of": "refusals", "weight": 10}
    assert scored({"Ana": "E.", "Bo": ".E"}, rule, requests=requests).objective == 2
    assert scored({"Ana": "EE", "Bo": ".."}, rule, requests=requests).objective == 12

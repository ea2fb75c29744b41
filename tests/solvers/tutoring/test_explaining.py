"""An impossible week is explained by name, with changes that work."""

from hypothesis import given

from solvers import tutoring
from solvers.tutoring.explaining import explain
from tests.solvers.seeded import examples
from tests.solvers.tutoring.small import EXACT, centre, timetable
from tests.solvers.tutoring.strategies import best_rank, tiny_centres


def test_too_few_offers_name_the_hours_and_the_best_week_is_still_shown():
    problem = centre("11/1331", {"Ana": ("33/3333", 6), "Bo": ("00/0300", 6)})
    result = tutoring.solve(problem)
    assert result.notes == (
        "Tuesday 10:00 to 12:00 needs 6 tutor-hours; 3 are on offer.",
        (
            "This would work: Change the tutors needed from 3 to 2 on Tuesday 10:00 to 11:00; "
            "the tutors needed from 3 to 1 on Tuesday 11:00 to 12:00."
        ),
    )
    assert result.solution == timetable(Ana="xx/xxxx", Bo="../.x..")


def test_too_few_weekly_hours_can_be_mended_either_way():
    bottlenecks, remedies = explain(centre("111/1", {"Ana": ("333/0", 2), "Bo": ("000/3", 9)}))
    assert [(each.sentence, each.tutors) for each in bottlenecks] == [
        ("Monday 09:00 to 12:00 needs 3 tutor-hours; 2 are on offer.", ("Ana",))
    ]
    assert [(list(each.needed.values()), each.hours) for each in remedies] == [
        ([0], {}),
        ([], {"Ana": 3}),
    ]


def test_exact_hours_that_the_centre_cannot_use_name_the_tutors():
    tutors = {"Ana": ("333/0", 2, EXACT), "Bo": ("333/0", 2, EXACT), "Cy": ("000/3", 1, EXACT)}
    [bottleneck], remedies = explain(centre("111/1", tutors))
    assert (
        bottleneck.sentence
        == "Ana and Bo are owed 4 hours; the centre needs only 3 at the times offered."
    )
    assert [[*each.needed.values(), *each.hours.values()] for each in remedies] == [[2], [1]]


def test_a_subject_that_nobody_free_teaches_is_named():
    need = {"subject": "Physics", "day": "Mon", "start": "10:00", "needed": 1}
    tutors = {"Ana": ("33", 2), "Bo": ("30", 2, {"subjects": "Physics"})}
    assert explain(centre("11", tutors, subjects=[need])).sentences() == [
        "Monday 10:00 to 11:00 needs 1 tutor-hour of Physics; 0 are on offer.",
        "This would work: Change those needed for Physics from 1 to 0 on Monday 10:00.",
    ]


@examples(60)
@given(problem=tiny_centres(aims=False))
def test_a_week_has_a_bottleneck_just_when_it_has_gaps_and_each_remedy_closes_them(problem):
    bottlenecks, remedies = explain(problem)
    assert bool(bottlenecks) == bool(remedies) == (best_rank(problem)[1] > 0)
    for remedy in remedies:
        assert best_rank(remedy.applied_to(problem))[1] == 0


def test_one_overloaded_slot_is_named_within_a_short_week_and_lowered_first():
    problem = centre("141", dict.fromkeys(("Ana", "Bo", "Cy"), ("333", 1)))
    bottlenecks, [of_demand] = explain(problem)
    assert [each.sentence for each in bottlenecks] == [
        "Monday 10:00 to 11:00 needs 4 tutor-hours; 3 are on offer.",
        "Monday 09:00 to 12:00 needs 6 tutor-hours; 3 are on offer.",
    ]
    assert of_demand.needed == {problem.week[1]: 1}


def test_more_hours_are_spread_among_the_tutors():
    _, [_, of_hours] = explain(centre("111111", {"Ana": ("333333", 1), "Bo": ("333333", 1)}))
    assert of_hours.hours == {"Ana": 3, "Bo": 3}


def test_many_changes_are_summed_up_and_then_listed():
    assert explain(centre("23/32", {"Ana": ("33/33", 4)})).sentences()[-5:] == [
        "This would work: Change the week’s demand from 10 to 4 tutor-hours, in 4 slots.",
        "Change the tutors needed from 2 to 1 on Monday 09:00 to 10:00.",
        "Change the tutors needed from 3 to 1 on Monday 10:00 to 11:00.",
        "Change the tutors needed from 3 to 1 on Tuesday 09:00 to 10:00.",
        "Change the tutors needed from 2 to 1 on Tuesday 10:00 to 11:00.",
    ]
    tutors = dict.fromkeys(("Ana", "Bo", "Cy", "Di"), ("33", 1))
    _, [_, of_hours] = explain(centre("44", tutors))
    assert of_hours.sentence == "Change the weekly hours of 4 tutors from 4 to 8 in all."
    assert of_hours.details[0] == "Change Ana’s weekly hours from 1 to 2."

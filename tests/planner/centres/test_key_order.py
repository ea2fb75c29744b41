from planner.centres.problems import problem_of
from tests.planner.centres.desk import SLOTS


def backwards(value):
    if isinstance(value, dict):
        return {key: backwards(value[key]) for key in reversed(value)}
    return value


def test_a_problem_is_the_same_in_whatever_order_the_database_keeps_keys(term):
    """PostgreSQL has an order of its own, in which Friday comes before Monday."""
    tutors = list(term.tutors.all())
    term.subject_needs = {subject: dict.fromkeys(SLOTS[:2], 1) for subject in ("Algebra", "Logic")}
    term.draft = {tutors[0].key: dict.fromkeys(SLOTS[:2], ("works", "pinned"))}
    for each in (term, *tutors):
        each.day_limits = {"Mon": {"max_hours": 3}, "Tue": {"max_hours": 2}}
    problem = problem_of(term, tutors)

    for each in (term, *tutors):
        vars(each).update(backwards(vars(each)))
    assert problem_of(term, tutors) == problem

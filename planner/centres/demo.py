"""The demo centre: the solver's example of invented people, in a term that starts next week."""

from django.conf import settings

from planner.centres.terms import import_problem, suggested_dates
from planner.teams.models import User
from solvers import tutoring


def create_demo_centre(owner: User) -> None:
    import_problem(
        owner,
        "Demo centre (invented people)",
        tutoring.read(tutoring.KIND.example),
        name="Next term",
        time_zone=settings.TIME_ZONE,
        **suggested_dates(),
    )

"""Each team's games, day by day."""

from solvers.core.tabled import Appointment
from solvers.league.parts import Fixtures
from solvers.league.problem import Problem
from solvers.league.season import Season


def calendars(problem: Problem, fixtures: Fixtures) -> dict[str, list[Appointment]]:
    season = Season(problem, fixtures.fixtures)
    return {
        name: [
            Appointment(
                repr((*outing.row.key, number)),
                str(outing.row),
                day,
                problem.teams[outing.ground].city or outing.row.home,
            )
            for outing in season.of(team)
            for number, day in enumerate(season.days(outing))
        ]
        for name, team in problem.number.items()
    }

"""The fixture list, the teams by slot, and each team's travel."""

from collections.abc import Iterator, Mapping
from datetime import date
from functools import partial
from typing import Any

from solvers.core.grouping import gathered
from solvers.core.tabled.pictures import Entry, Gallery, Matrix, Picture, Timetable
from solvers.core.wording import number
from solvers.league.parts import Fixtures
from solvers.league.problem import Problem
from solvers.league.season import Outing, Season


def pictures(problem: Problem, fixtures: Fixtures, account: Mapping[str, Any]) -> Iterator[Picture]:
    season = Season(problem, fixtures.fixtures)
    yield _fixture_list(season, fixtures)
    yield _grid(season)
    yield _travel(season)
    yield Gallery("Each team", season.names, partial(_itinerary, season))


def _day(day: date) -> str:
    return f"{day:%a} {day.day} {day:%b}"


def slot_labels(problem: Problem) -> list[str]:
    """Each with its day, and the first of a section with that section's name."""
    return [
        ", ".join(
            [f"Slot {slot + 1}", *map(_day, problem.spells[slot].usual[:1])]
            + [section] * (len(problem.sections) > 1 and slot == slots[0])
        )
        for section, slots in problem.section_slots.items()
        for slot in slots
    ]


def _when(season: Season, outing: Outing) -> str:
    """Empty where the slot's own label says as much."""
    if (days := season.days(outing)) == season.problem.spells[outing.slot].days:
        return ""
    return " – ".join(dict.fromkeys(map(_day, days[:1] + days[-1:])))


def _weekends(problem: Problem) -> list[int]:
    """They stand out only where there are other slots too."""
    weekends = [slot for slot, spell in enumerate(problem.spells) if spell.is_weekend]
    return weekends if len(weekends) < problem.slot_count else []


def _fixture_list(season: Season, fixtures: Fixtures) -> Timetable:
    problem, entries = season.problem, dict[tuple[int, int], list[Entry]]()
    labels = slot_labels(problem)
    by_slot = gathered((game.slot, game) for game in season.games)
    for slot, games in by_slot.items():
        for column, game in enumerate(sorted(games, key=lambda each: each.team)):
            when = _when(season, game)
            entries[slot, column] = [Entry(str(game.row), when, game.row.home, about=game.row)]
    width = max(len(problem.teams) // 2, *map(len, by_slot.values()), 1)
    for slot in by_slot if problem.has_byes else ():
        idle = (name for team, name in enumerate(season.names) if not season.outings[team][slot])
        entries[slot, width] = list(map(Entry, idle))
    placed = {game.row.key for game in season.games}
    waiting = (row for row in fixtures.fixtures if row.key not in placed)
    for position, row in enumerate(waiting if placed else ()):
        entries.setdefault((len(labels), position % width), []).append(Entry(str(row), about=row))
    labels += ["No slot"] * ((len(labels), 0) in entries)
    columns = [f"Game {column + 1}" for column in range(width)] + ["Bye"] * problem.has_byes
    caption = "The host comes first."
    return Timetable("Fixtures", labels, columns, entries, "Slot", _weekends(problem), (), caption)


def _grid(season: Season) -> Matrix:
    entries = {
        (team, slot): Entry(
            "@" * (outings[0].venue == "away") + season.names[outings[0].opponent],
            tone="home" * (outings[0].venue == "home"),
            alarming=len(outings) > 1,
            about=outings[0].row,
        )
        for team, own in enumerate(season.outings)
        for slot, outings in enumerate(own)
        if outings
    }
    columns = [str(slot + 1) for slot in range(season.problem.slot_count)]
    caption = "Home games are coloured, and @ marks a game away. An empty cell is a bye."
    weekends = _weekends(season.problem)
    return Matrix("Teams by slot", season.names, columns, entries, "Team", (), weekends, caption)


def _clock_hours(problem: Problem, here: int, there: int) -> float:
    return abs(problem.teams[here].time_zone - problem.teams[there].time_zone)


def _travel(season: Season) -> Matrix:
    problem, entries = season.problem, dict[tuple[int, int], Entry]()
    for team in range(len(season.names)):
        journeys = [(here, there) for here, there in season.journeys(team) if here != there]
        at_home = sum(each.venue == "home" for each in season.of(team))
        figures = (
            f"{season.travel(team, problem.distance):,}",
            number(sum(_clock_hours(problem, *each) for each in journeys)),
            sum(here == team for here, _ in journeys),
            at_home,
            len(season.of(team)) - at_home,
            len(season.breaks(team)),
        )
        entries |= {(team, column): Entry(str(each)) for column, each in enumerate(figures)}
    columns = ["Distance", "Hours of time zones", "Trips", "At home", "Away", "Breaks"]
    return Matrix("Travel", season.names, columns, entries, "Team")


def _itinerary(season: Season, name: str) -> Timetable:
    problem, team = season.problem, season.problem.number[name]
    entries: dict[tuple[int, int], list[Entry]] = {}
    for slot, (here, there) in enumerate(season.journeys(team)):
        if here != there:
            distance = problem.distance[here][there]
            way = f"{season.names[here]} to {season.names[there]}"
            entries[slot, 1] = [Entry(way, f"{distance:,}" * bool(distance))]
    for each in season.of(team):
        tone = "home" * (each.venue == "home")
        card = Entry(str(each.row), _when(season, each), tone, about=each.row)
        entries.setdefault((each.slot, 0), []).append(card)
    for slot in range(problem.slot_count) if season.games else ():
        entries.setdefault((slot, 0), [Entry("Bye")])
    rows = slot_labels(problem)
    rows += ["Afterwards"] * ((len(rows), 1) in entries)
    return Timetable(name, rows, ["Game", "Journey"], entries, "Slot", _weekends(problem))

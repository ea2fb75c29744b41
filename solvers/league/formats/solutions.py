"""Solutions. Teams and slots are known by their places in the tables, from zero."""

from collections.abc import Sequence
from functools import partial
from xml.etree.ElementTree import Element, SubElement

from solvers.core.elements import has_root, parse
from solvers.core.grouping import gathered
from solvers.core.instances import read_position, single_text
from solvers.core.markup import document_text
from solvers.core.sources import Source
from solvers.league.parts import Fixtures
from solvers.league.problem import Problem
from solvers.league.score import score
from solvers.league.season import Season


def recognises(sources: Sequence[Source]) -> bool:
    return has_root(sources, "Solution") and "<Games" in single_text(sources)


def read(problem: Problem, source: Source) -> Fixtures:
    rows, names = list(problem.blank().fixtures), list(problem.number)
    team = partial(read_position, count=len(names), noun="team")
    slot_of = partial(read_position, count=problem.slot_count, noun="slot")
    waiting = gathered((frozenset(game[1:3]), n) for n, game in enumerate(problem.games))
    for element in parse(source, "a solution").child("Games").children("ScheduledMatch"):
        home, away = element.attribute("home", team), element.attribute("away", team)
        slot, unplaced = element.attribute("slot", slot_of), waiting[frozenset((home, away))]
        fitting = [
            number
            for number in unplaced
            if slot in (game := problem.games[number]).slots
            and (game.team == home or game.has_open_venue)
        ]
        if not fitting:
            element.fail(f"is one game too many of {names[home]} v {names[away]}")
        unplaced.remove(fitting[0])
        rows[fitting[0]] = rows[fitting[0]].replace(slot=slot + 1, venue=names[home])
    return Fixtures(fixtures=tuple(rows))


def write(problem: Problem, fixtures: Fixtures) -> str:
    root, scored = Element("Solution"), score(problem, fixtures)
    about = SubElement(root, "MetaData")
    for tag in ("InstanceName", "SolutionName"):
        SubElement(about, tag).text = problem.options.instance
    broken = sum(scored.rank[:2])
    SubElement(about, "ObjectiveValue", infeasibility=str(broken), objective=str(scored.objective))
    games = SubElement(root, "Games")
    for game in sorted(Season(problem, fixtures.fixtures).games, key=lambda each: each.slot):
        numbers = {"home": game.team, "away": game.opponent, "slot": game.slot}
        SubElement(games, "ScheduledMatch", {name: str(each) for name, each in numbers.items()})
    return document_text(root)

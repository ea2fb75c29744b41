"""The rules for the days on which games are played."""

from collections.abc import Iterator
from datetime import date, timedelta
from itertools import groupby, pairwise

from solvers.core import Breach
from solvers.core.tabled import gap
from solvers.core.wording import counted, date_range, short_date
from solvers.league.days import SERIES_GAMES
from solvers.league.demands import VENUES
from solvers.league.season import Outing, Season


def date_breaches(season: Season) -> Iterator[Breach]:
    is_series = season.problem.options.series
    for game in season.games:
        if fault := (_series_fault if is_series else _game_fault)(season, game):
            who = str(game.row)
            yield gap("Date", who, f"{who} in slot {game.slot + 1} {fault}.", game.row.at("date"))
    for team in range(len(season.names) * is_series):
        dated = [(each, days) for each in season.of(team) if (days := season.days(each))]
        yield from _joins(season.names[team], dated)
        yield from _runs(season, season.names[team], dated)
        yield from _totals(season, season.names[team], dated)


def _game_fault(season: Season, game: Outing) -> str:
    days = season.problem.spells[game.slot].days
    if game.row.games not in (None, 1):
        return "is one game, as the season has no series"
    if days and season.days(game) != days:
        dated = short_date(season.days(game)[0])
        return f"is dated {dated}, but the slot is on {short_date(days[0])}; a repair moves it"
    return ""


def _series_fault(season: Season, game: Outing) -> str:
    spell, days = season.problem.spells[game.slot], set(season.days(game))
    if not days:
        return "needs a date and a number of games"
    if len(days) not in SERIES_GAMES:
        return f"has {counted(len(days), 'game')}, and a series has 2 to 4"
    if not days <= set(spell.days):
        return f"has to lie within {date_range(spell.days[0], spell.days[-1])}"
    if not days >= set(spell.needed):
        return f"has to cover {date_range(spell.needed[0], spell.needed[-1])}"
    return ""


Dated = list[tuple[Outing, tuple[date, ...]]]


def _joins(who: str, dated: Dated) -> Iterator[Breach]:
    """A bye is a rest of any length."""
    for (first, before), (second, after) in pairwise(dated):
        places, off = (
            (first.row.at("games"), second.row.at("date")),
            (after[0] - before[-1]).days - 1,
        )
        if second.slot == first.slot + 1 and off < 0:
            sentence = f"{who} begins a series on {short_date(after[0])}, before the last is over."
            yield gap("One game a day", who, sentence, *places)
        elif second.slot == first.slot + 1 and off > 1:
            sentence = f"{who} has {off} days off in a row before {short_date(after[0])}."
            yield gap("Days off", who, sentence, *places)


def _runs(season: Season, who: str, dated: Dated) -> Iterator[Breach]:
    longest = season.problem.options.longest_run
    rows = {day: outing.row for outing, days in dated for day in days}
    for _, run in groupby(enumerate(sorted(rows)), lambda pair: pair[1] - timedelta(pair[0])):
        if len(days := [day for _, day in run]) > longest:
            when = date_range(days[0], days[-1])
            sentence = f"{who} plays {len(days)} days in a row, {when}; the most is {longest}."
            places = dict.fromkeys(rows[day].at("games") for day in days)
            yield gap("Days in a row", who, sentence, *places, amount=len(days) - longest)


def _totals(season: Season, who: str, dated: Dated) -> Iterator[Breach]:
    half = (season.problem.options.season_games or 0) // 2
    for venue in VENUES if half else ():
        games = sum(len(days) for outing, days in dated if outing.venue == venue)
        if games != half:
            sentence = f"{who} has {counted(games, f'{venue} game')} instead of {half}."
            yield gap("Season's games", who, sentence, amount=abs(games - half))

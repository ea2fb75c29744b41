"""Instances: a compact single or double round robin, with the constraints of ITC2021."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import partial

from solvers.core.elements import Element, has_root, one_of, parse
from solvers.core.instances import read_count, read_position, single_text
from solvers.core.sources import Source
from solvers.core.tabled.files import from_records
from solvers.core.tabled.rows import written
from solvers.core.tables import Record
from solvers.league.problem import Problem
from solvers.league.rules import RuleName

Cells = dict[str, object]

_VENUES = {"H": "home", "A": "away", "HA": "either"}
_FAMILIES = ("Basic", "Capacity", "Game", "Break", "Fairness", "Separation")
_BY_MODE: dict[str, dict[str, RuleName]] = {
    "CA2": {"GLOBAL": "games", "EVERY": "games against each"},
    # No team has a bye, so a span of games is a span of slots.
    "CA3": {"SLOTS": "games in a span", "GAMES": "games in a span"},
    "CA4": {"GLOBAL": "games together", "EVERY": "games in each slot"},
}


def recognises(sources: Sequence[Source]) -> bool:
    return has_root(sources, "Instance") and "<numberRoundRobin" in single_text(sources)


def read(sources: Sequence[Source]) -> Problem:
    root = parse(sources[0])
    instance = _Instance(root)
    root.refuse_the_rest()
    return from_records(Problem, instance.records, sources[0])


def _choice(*words: str) -> Callable[[str], str]:
    return partial(_read_word, words)


def _read_word(words: Sequence[str], text: str) -> str:
    if text not in words:
        raise ValueError(f"'{text}' is not supported, only {' or '.join(filter(None, words))}")
    return text


def _items(text: str) -> list[str]:
    return [item.strip() for item in text.split(";") if item.strip()]


class _Resources:
    """The teams or the slots, with their groups."""

    def __init__(self, resources: Element, noun: str) -> None:
        self.noun, holder = noun, resources.child(f"{noun.title()}s")
        found = holder.children(noun)
        self._position = partial(read_position, count=len(found), noun=noun)
        numbered = {each.attribute("id", self._position): each for each in found}
        if len(numbered) < len(found):
            holder.fail(f"has two of <{noun}> with the same id")
        self.elements = [numbered[number] for number in range(len(found))]
        groups = resources.within(f"{noun.title()}Groups", f"{noun}Group")
        self._groups: dict[str, list[int]] = {each.attribute("id", str): [] for each in groups}
        self._group = one_of(self._groups, f"{noun.title()}Groups")
        for each in groups:
            each.turn_off()
        for number, each in enumerate(self.elements):
            for spelling in (f"{noun}Groups", f"{noun}Group"):
                for group in each.attribute(spelling, self._read_groups, list[str]()):
                    self._groups[group].append(number)

    def _read_groups(self, text: str) -> list[str]:
        return list(map(self._group, _items(text)))

    def position(self, text: str) -> int:
        return self._position(text.strip())

    def chosen(self, constraint: Element, suffix: str = "") -> list[int]:
        def read_members(text: str) -> list[int]:
            return list(map(self.position, _items(text)))

        members = constraint.attribute(f"{self.noun}s{suffix}", read_members, list[int]())
        groups = constraint.attribute(f"{self.noun}Groups{suffix}", self._read_groups, list[str]())
        if not (chosen := {*members, *(each for name in groups for each in self._groups[name])}):
            constraint.fail(f"names no {self.noun}")
        return sorted(chosen)


class _Instance:
    def __init__(self, root: Element) -> None:
        self.records: dict[str, list[Record]] = defaultdict(list)
        resources = root.child("Resources")
        self._teams, self._slots = _Resources(resources, "team"), _Resources(resources, "slot")
        self._names = [each.attribute("name", str) for each in self._teams.elements]
        for name, each in zip(self._names, self._teams.elements, strict=True):
            self._add("teams", each, {"team": name})
        leagues = resources.within("Leagues", "league")
        for each in leagues[1:]:
            each.fail("is a second one, and only one is supported")
        for each in (*leagues, *resources.children("LeagueGroups")):
            each.turn_off()
        for each in (*self._teams.elements, *self._slots.elements):
            each.pass_over("name", "league")
        self._read_format(root.child("Structure"))
        self._read_objective(root)
        for family in root.within("Constraints", *(f"{each}Constraints" for each in _FAMILIES)):
            for each in family.children(*_BY_MODE, "CA1", "GA1", "BR1", "BR2", "FA2", "SE1"):
                is_soft = each.attribute("type", _choice("HARD", "SOFT")) == "SOFT"
                cost = each.attribute("penalty", read_count, 1)
                self._add("rules", each, self._rule(each) | {"cost": cost if is_soft else None})

    def _add(self, table: str, element: Element, cells: Cells) -> None:
        texts = {column: written(value) for column, value in cells.items()}
        self.records[table].append(Record(element.place, texts))

    def _read_format(self, structure: Element) -> None:
        structure.optional("AdditionalGames")
        shape, slots = structure.child("Format"), len(self._slots.elements)
        shape.pass_over("leagueIds")
        rounds = int(shape.child("numberRoundRobin").value(_choice("1", "2")))
        shape.child("compactness").value(_choice("C"))
        if len(self._names) % 2 or slots != rounds * (len(self._names) - 1):
            shape.fail("is only supported where every team plays in every slot")
        is_phased = shape.value_of("gameMode", _choice("P", "NP", "NULL", "")) == "P"
        cells = {"section": "Season", "format": "single" if rounds == 1 else "double"}
        self._add("sections", shape, {**cells, "phased": is_phased and rounds == 2})

    def _read_objective(self, root: Element) -> None:
        aim = root.child("ObjectiveFunction").child("Objective").value(_choice("SC", "TR", "BM"))
        about = root.child("MetaData")
        name = about.value_of("InstanceName", str)
        about.turn_off()
        costs = {"travel_cost": int(aim == "TR"), "break_cost": int(aim == "BM")}
        self._add("options", about, {"instance": name, **costs})
        if data := root.optional("Data"):
            self._read_distances(data)

    def _read_distances(self, data: Element) -> None:
        data.children("COEWeights", "Costs")
        for each in data.within("Distances", "distance"):
            team, to = (self._names[each.attribute(f"team{n}", self._teams.position)] for n in "12")
            distance = each.attribute("dist", read_count)
            if team != to:
                self._add("distances", each, {"team": team, "to": to, "distance": distance})

    def _rule(self, element: Element) -> Cells:
        tag, word = element.tag, element.attribute

        def teams(suffix: str = "") -> tuple[str, ...]:
            return tuple(self._names[team] for team in self._teams.chosen(element, suffix))

        def venue(name: str) -> str:
            return _VENUES[word(name, _choice(*_VENUES), "HA")]

        if tag == "SE1":
            return self._separation(element) | {"teams": teams()}
        cells: Cells = {}
        if tag == "CA3":
            cells["span"] = word("intp", read_count)
        else:
            cells["slots"] = tuple(slot + 1 for slot in self._slots.chosen(element))
        if tag in ("BR1", "BR2"):
            comparing, placing = ("mode1", "mode2") if tag == "BR1" else ("mode2", "homeMode")
            most, is_exact = word("intp", read_count), word(comparing, _choice("LEQ", "EQ")) == "EQ"
            cells |= {"rule": "breaks" if tag == "BR1" else "breaks together", "most": most}
            return cells | {"teams": teams(), "venue": venue(placing), "least": most * is_exact}
        if tag == "FA2":
            cells |= {"rule": "balance", "most": word("intp", read_count)}
            return cells | {"teams": teams(), "venue": venue("mode")}
        cells |= {"least": word("min", read_count, 0), "most": word("max", read_count)}
        if tag == "CA1":
            return cells | {"rule": "games", "teams": teams(), "venue": venue("mode")}
        if tag == "GA1":
            return cells | {"rule": "games together", "game_list": self._game_list(element)}
        rule = _BY_MODE[tag][word("mode2", _choice(*_BY_MODE[tag]))]
        cells |= {"rule": rule, "venue": venue("mode1")}
        return cells | {"teams": teams("1"), "opponents": teams("2")}

    def _separation(self, element: Element) -> Cells:
        element.attribute("mode1", _choice("SLOTS"), "")
        widest = len(self._slots.elements) - 2
        if element.attribute("max", read_count, widest) < widest:
            element.fail("has a max that two games could exceed, which is not supported")
        return {"rule": "separation", "least": element.attribute("min", read_count)}

    def _game_list(self, element: Element) -> str:
        def read_meetings(text: str) -> list[tuple[int, int]]:
            pairs = (item.partition(",") for item in _items(text))
            return [(self._teams.position(h), self._teams.position(a)) for h, _, a in pairs]

        name = f"List {len(self.records['rules']) + 1}"
        for home, away in dict.fromkeys(element.attribute("meetings", read_meetings)):
            cells: Cells = {"game_list": name, "home": self._names[home], "away": self._names[away]}
            self._add("game_lists", element, cells)
        return name

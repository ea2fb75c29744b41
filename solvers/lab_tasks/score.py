"""Scoring a task plan. No search shares this logic."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from solvers.core import Breach, Headline, Score
from solvers.core.tabled import must, wish
from solvers.core.tabled.rows import Place
from solvers.core.values import WEEKDAYS
from solvers.core.wording import counted, listed
from solvers.lab_tasks.history import fair_shares, familiarity
from solvers.lab_tasks.parts import HALVES, PRIORITIES, Plan, Task
from solvers.lab_tasks.problem import HalfDay, Problem

# Shown in the objective. Plans are ranked by their open places first, whatever the costs.
OPEN_COST = 1000

Cells = dict[HalfDay, Place]


class Team(NamedTuple):
    """Who is on a task in a half-day, and how that differs from its need."""

    people: list[str]
    open: int
    # Those of the open places that are kept for supervisors.
    unsupervised: int
    surplus: int


def cells_by_task(plan: Plan) -> dict[str, dict[str, Cells]]:
    """By task and person, where in the plan they do it."""
    cells: dict[str, dict[str, Cells]] = defaultdict(lambda: defaultdict(dict))
    for row in plan.assignments:
        for half in HALVES:
            if task := getattr(row, half):
                cells[task][row.person][HalfDay(row.day, half)] = row.at(half)
    return cells


def teams(problem: Problem, task: Task, cells: dict[str, Cells]) -> Iterator[tuple[HalfDay, Team]]:
    for time in problem.half_days:
        people = [person for person, times in cells.items() if time in times]
        needed = problem.needed[task.task].get(time, 0)
        kept = min(task.supervisors, needed)
        leading = len(problem.supervisors[task.task].intersection(people))
        filled = min(needed, leading + min(len(people) - leading, needed - kept))
        yield time, Team(people, needed - filled, max(0, kept - leading), len(people) - filled)


def score(problem: Problem, plan: Plan) -> Score:
    by_task, breaches = cells_by_task(plan), list[Breach]()
    open_places, unsupervised = Counter[str](), Counter[str]()
    for task in problem.tasks:
        cells = by_task[task.task]
        for time, team in teams(problem, task, cells):
            open_places[task.priority] += team.open
            unsupervised[task.priority] += team.unsupervised
            breaches += _staffing(problem, task, time, team, cells)
        breaches += _unfit(problem, task, cells)
        qualified = {p: times for p, times in cells.items() if p in problem.skills[task.task]}
        for rule in (_RHYTHMS[task.type], _fair_turns, _suitability):
            breaches += [breach for breach in rule(problem, task, qualified) if breach.cost]
    cost = sum(breach.cost for breach in breaches)
    gaps = [count[priority] for priority in PRIORITIES for count in (open_places, unsupervised)]
    return Score(tuple(breaches), cost, *_figures(problem, breaches, open_places), (*gaps, cost))


def _staffing(
    problem: Problem, task: Task, time: HalfDay, team: Team, cells: dict[str, Cells]
) -> Iterator[Breach]:
    name, places = task.task, [cells[person][time] for person in team.people]
    for rule, amount, noun in (
        ("No supervisor", team.unsupervised, "supervisor"),
        ("Open place", team.open - team.unsupervised, "place"),
    ):
        if amount:
            lack = "lacks" if noun == "supervisor" else "has nobody for"
            sentence = f"{name} {lack} {counted(amount, noun)} on {time}."
            is_must = task.priority == "essential"
            cost = 0 if is_must else OPEN_COST * amount
            yield Breach(rule, name, (), amount, cost, is_must, sentence, is_must, tuple(places))
    if team.surplus:
        room = f"{len(team.people) - team.surplus or 'nobody'}"
        besides = " who cannot supervise" * bool(team.unsupervised)
        sentence = f"{name} has {listed(team.people)} on {time}, but room for {room}{besides}."
        yield must("Too many", name, sentence, *places, amount=team.surplus)


def _unfit(problem: Problem, task: Task, cells: dict[str, Cells]) -> Iterator[Breach]:
    for person, times in cells.items():
        if person not in problem.skills[task.task]:
            sentence = f"{person} is not qualified for {task.task}."
            yield must("Not qualified", person, sentence, *times.values(), amount=len(times))
        for time, place in times.items():
            if time not in problem.present[person]:
                yield must(
                    "Away", person, f"{person} has {task.task} on {time}, but is away.", place
                )


def _half_day_rhythm(problem: Problem, task: Task, cells: dict[str, Cells]) -> Iterator[Breach]:
    name, options = task.task, problem.options
    for person, times in cells.items():
        for day, places in _by_day(times).items():
            if len(places) == 2:
                sentence = f"{person} has {name} both morning and afternoon on {day}."
                yield wish("Twice in a day", person, sentence, *places, cost=options.same_day_cost)
        even = -(-sum(problem.needed[name].values()) // len(problem.skills[name]))
        if (extra := len(times) - even) > 0 and not task.disliked:
            sentence = (
                f"{person} has {counted(len(times), 'turn')} at {name}; {even} would be even."
            )
            cost = options.rotation_cost * sum(range(extra + 1))
            yield wish("Rotation", person, sentence, *times.values(), cost=cost, amount=extra)


def _day_rhythm(problem: Problem, task: Task, cells: dict[str, Cells]) -> Iterator[Breach]:
    name, options = task.task, problem.options
    halves = Counter(time.day for time in problem.needed[name])
    for person, times in cells.items():
        days = _by_day(times)
        for day, places in days.items():
            if len(places) < halves[day]:
                sentence = f"{person} has {name} for only half of {day}."
                yield wish("Split day", person, sentence, *places, cost=options.split_day_cost)
        for first, second in pairwise(WEEKDAYS):
            if first in days and second in days:
                sentence = f"{person} has {name} on {first} and again on {second}."
                yield wish(
                    "Two days running", person, sentence, *days[second], cost=options.next_day_cost
                )


def _week_rhythm(problem: Problem, task: Task, cells: dict[str, Cells]) -> Iterator[Breach]:
    whole, options = len(problem.needed[task.task]), problem.options
    for person, times in cells.items():
        if (done := len(times)) < whole:
            sentence = f"{person} has {task.task} for only {done} of its {whole} half-days."
            cost = options.split_week_cost + options.stand_in_cost * min(done, whole - done)
            yield wish("Split week", person, sentence, *times.values(), cost=cost)


_RHYTHMS = {"half-day": _half_day_rhythm, "day": _day_rhythm, "week": _week_rhythm}


def _by_day(times: Cells) -> dict[str, list[Place]]:
    days = defaultdict(list)
    for time, place in times.items():
        days[time.day].append(place)
    return days


def _fair_turns(problem: Problem, task: Task, cells: dict[str, Cells]) -> Iterator[Breach]:
    for person, share in fair_shares(problem, task).items() if task.disliked else ():
        places = cells.get(person, {}).values()
        done, most = share.before + len(places), share.least + share.turn
        if (off := max(share.least - done, done - most)) > 0 and problem.chances(person, task.task):
            sentence = (
                f"{person} will have had {counted(done, 'half-day')} of {task.task}; "
                f"{share.least} to {most} would be fair."
            )
            # The half-days of the first turn count once, those of the second twice, and so on.
            turns, rest = divmod(off, share.turn)
            cost = problem.options.unfair_cost * (turns + 1) * (share.turn * turns + 2 * rest) // 2
            yield wish("Unfair turns", person, sentence, *places, cost=cost, amount=off)


def _suitability(problem: Problem, task: Task, cells: dict[str, Cells]) -> Iterator[Breach]:
    """Skill and history cost a little nearly everywhere, so each is said once for the task."""
    name, options, chain = task.task, problem.options, problem.chain(task)
    skills, steps = problem.skills[name], familiarity(problem, task)
    best_skill, most_steps = max(skills.values(), default=0), max(steps.values(), default=0)
    unskilled, against = Counter[str](), Counter[str]()
    for person, times in cells.items():
        profile = next((each for each in chain if not each.people or person in each.people), None)
        if chain and not profile:
            sentence = f"{person} has {name}, but is in none of its profiles."
            cost = options.outsider_cost * len(times)
            yield wish("Outside profile", person, sentence, *times.values(), cost=cost)
        weight = len(times) * (profile.weight if profile else 1)
        unskilled[person] = weight * options.skill_cost * (best_skill - skills[person])
        wrong = {"vary": steps[person], "maintain": most_steps - steps[person], "ignore": 0}
        against[person] = weight * options.history_cost * wrong[(profile or options).history]
    for rule, costs, sentence in (
        ("Skill", +unskilled, "Others are more skilled at {} than {}."),
        ("History", +against, "Going by recent weeks, {} would suit others better than {}."),
    ):
        if costs:
            yield wish(rule, name, sentence.format(name, listed(costs)), cost=costs.total())


def _figures(
    problem: Problem, breaches: list[Breach], open_places: Counter[str]
) -> tuple[tuple[Headline, ...], tuple[Headline, ...]]:
    def count(*rules: str) -> int:
        return sum(breach.rule in rules for breach in breaches)

    costs = Counter[str]()
    for breach in breaches:
        costs[breach.rule] += breach.cost
    split_weeks = {b.places[0] for b in breaches if b.rule == "Split week"}
    split_tasks = {getattr(row, half) for row, half in split_weeks}
    headlines = (
        Headline.counting(
            open_places.total(), "open place{s}", is_bad=bool(open_places["essential"])
        ),
        Headline.counting(count("Unfair turns"), "unfair share{s}"),
        Headline.counting(len(split_tasks), "shared week task{s}"),
        Headline.counting(count("Split day"), "split day{s}"),
        Headline.counting(count("Twice in a day", "Two days running"), "repeat{s}"),
    )
    places = sum(sum(needed.values()) for needed in problem.needed.values())
    details = (
        Headline.counting(places, "place{s}"),
        *(Headline(str(open_places[each]), f"open at {each} tasks") for each in PRIORITIES),
        *(Headline(str(cost), f"cost: {rule.lower()}") for rule, cost in (+costs).items()),
    )
    return headlines, details

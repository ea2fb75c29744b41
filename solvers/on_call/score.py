"""Scores a call schedule: first each night's crew, then each doctor's calls."""

from collections import Counter
from collections.abc import Iterator
from datetime import timedelta

from solvers.core import Breach, Headline, Score
from solvers.core.tabled import gap, must, wish
from solvers.core.wording import between, counted, listed, short_date
from solvers.on_call.parts import POSTS, TEAMS, Doctor, Night, Schedule
from solvers.on_call.problem import REACH, Problem
from solvers.on_call.shares import Share, fair_shares
from solvers.on_call.weekends import FRIDAY
from solvers.on_call.workloads import Workload, workloads


def score(problem: Problem, schedule: Schedule) -> Score:
    doctors = {doctor.doctor: doctor for doctor in problem.doctors}
    shares, loads = fair_shares(problem), workloads(problem, schedule)
    by_night: list[Breach] = []
    for row in schedule.nights:
        by_night += _posts(problem, doctors, row)
        by_night += _cover(problem, doctors, row)
        by_night += _composition(problem, row)
    by_doctor: list[Breach] = []
    for name, load in loads.items():
        by_doctor += _limit(problem, name, load)
        by_doctor += _closeness(problem, name, load, shares[name].gap)
        by_doctor += _split_weekends(problem, name, load)
        by_doctor += _fairness(problem, name, load, shares[name])
    breaches = by_night + by_doctor
    cost, rules = _cost(breaches), Counter(breach.rule for breach in breaches)
    full = sum(all(getattr(row, post.column) for post in POSTS[:-1]) for row in schedule.nights)
    unpaired = rules["Friday with Sunday"] + rules["Long weekend"]
    headlines = (
        Headline(str(cost), "cost"),
        Headline(f"{full} of {len(schedule.nights)}", "nights fully staffed"),
        Headline.counting(rules["Two calls in three nights"], "two-in-three call{s}"),
        Headline.counting(unpaired, "unpaired weekend call{s}"),
        Headline.counting(rules["Fair weekends"], "doctor{s} with unfair weekends"),
    )
    details = (
        Headline(str(_cost(by_night)), "cost of the nights' crews"),
        Headline(str(_cost(by_doctor)), "cost of the doctors' patterns"),
        Headline.counting(rules["Student without a junior"], "lone student{s}"),
        Headline.counting(rules["Consecutive calls"], "consecutive call{s}"),
    )
    return Score(
        tuple(each for each in breaches if each.hard or each.cost), cost, headlines, details
    )


def _cost(breaches: list[Breach]) -> int:
    return sum(breach.cost for breach in breaches)


def _posts(problem: Problem, doctors: dict[str, Doctor], row: Night) -> Iterator[Breach]:
    when, seen = short_date(row.night), set()
    for post in POSTS:
        if name := getattr(row, post.column):
            place = row.at(post.column)
            if not post.takes(doctors[name]):
                sentence = f"{name} is not a {post.title}, but has that post on {when}."
                yield must("Wrong post", name, sentence, place)
            if row.night in problem.away[name]:
                yield must("Vacation", name, f"{name} is on call on {when}, while away.", place)
            if name in seen:
                yield must("Two posts", name, f"{name} has a second post on {when}.", place)
            seen.add(name)


def _cover(problem: Problem, doctors: dict[str, Doctor], row: Night) -> Iterator[Breach]:
    when, options = short_date(row.night), problem.options
    if not row.senior:
        yield gap("No senior", when, f"No senior is on call on {when}.", row.at("senior"))
    for team in TEAMS:
        columns = f"junior_{team.lower()}", f"student_{team.lower()}"
        junior, student = (getattr(row, column) for column in columns)
        if not junior and not student:
            said = "Empty team", when, f"Team {team} has nobody on call on {when}."
            places, cost = map(row.at, columns), options.empty_team_cost
            yield gap(*said, *places) if cost is None else wish(*said, *places, cost=cost)
        elif not junior and not (row.senior and doctors[row.senior].team == team):
            sentence = f"{student} has no junior or senior from team {team} on {when}."
            place, cost = row.at(columns[1]), options.lone_student_cost
            yield wish("Student without a junior", student, sentence, place, cost=cost)


def _composition(problem: Problem, row: Night) -> Iterator[Breach]:
    teams = (row.junior_a, row.student_a), (row.junior_b, row.student_b)
    juniors = sum(bool(junior) for junior, _ in teams)
    students = sum(bool(student) for _, student in teams)
    # An empty team has a breach of its own, and here counts as a student.
    empty = sum(not any(team) for team in teams)
    if cost := problem.composition_costs[juniors, students + empty, bool(row.float_senior)]:
        crew = [counted(juniors, "junior"), counted(students, "student")]
        crew += ["a float senior"] * bool(row.float_senior)
        when = short_date(row.night)
        places = [row.at(post.column) for post in POSTS[1:-1] if not getattr(row, post.column)]
        sentence = f"{when} has {listed(crew)}."
        yield wish("Composition", when, sentence, *(places or [row.at()]), cost=cost)


def _limit(problem: Problem, name: str, load: Workload) -> Iterator[Breach]:
    if (over := len(load.calls) - problem.limits[name]) > 0:
        calls = counted(len(load.calls), "call")
        sentence = f"{name} has {calls}; the limit is {problem.limits[name]}."
        yield must("Call limit", name, sentence, *load.calls.values(), amount=over)


def _closeness(problem: Problem, name: str, load: Workload, even: int) -> Iterator[Breach]:
    options, worked = problem.options, {*problem.earlier[name], *load.calls}
    for night in load.calls:
        for apart in range(1, REACH + 1):
            before = night - timedelta(apart)
            if before not in worked or apart >= max(even, 3) or (before, night) in problem.pairs:
                continue
            places = [load.calls[each] for each in (before, night) if each in load.calls]
            both = f"{name} is on call on {short_date(before)} and {short_date(night)}"
            if apart == 1:
                said, cost = ("Consecutive calls", name, f"{both}."), options.consecutive_cost
                yield must(*said, *places) if cost is None else wish(*said, *places, cost=cost)
            elif apart == 2:
                cost = options.two_in_three_cost
                yield wish("Two calls in three nights", name, f"{both}.", *places, cost=cost)
            else:
                sentence = f"{both}; even spacing is {even} nights apart."
                cost = options.spacing_cost * (even - apart)
                yield wish("Even spacing", name, sentence, *places, cost=cost, amount=even - apart)


def _split_weekends(problem: Problem, name: str, load: Workload) -> Iterator[Breach]:
    worked = {*problem.earlier[name], *load.calls}
    for pair in problem.pairs:
        if (pair[0] in worked) != (pair[1] in worked):
            on, off = pair if pair[0] in worked else pair[::-1]
            sentence = f"{name} is on call on {short_date(on)} but not on {short_date(off)}."
            places = [load.calls[on]] if on in load.calls else []
            if pair[0].weekday() == FRIDAY:
                rule, cost = "Friday with Sunday", problem.options.friday_sunday_cost
            else:
                rule, cost = "Long weekend", problem.options.long_weekend_cost
            yield wish(rule, name, sentence, *places, cost=cost)


def _fairness(problem: Problem, name: str, load: Workload, share: Share) -> Iterator[Breach]:
    options = problem.options
    for noun, count, places, (least, most), cost in (
        ("call", len(load.calls), load.calls.values(), share.calls, options.fair_calls_cost),
        ("weekend", load.weekends, load.weekend_calls, share.weekends, options.fair_weekends_cost),
        (
            "Saturday",
            len(load.saturdays),
            load.saturdays,
            share.saturdays,
            options.fair_saturdays_cost,
        ),
    ):
        if (off := max(least - count, count - most)) > 0:
            sentence = f"{name} has {counted(count, noun)}; a fair share is {between(least, most)}."
            yield wish(f"Fair {noun}s", name, sentence, *places, cost=cost * off, amount=off)

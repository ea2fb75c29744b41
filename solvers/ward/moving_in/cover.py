"""The weekly cover that a roster kept."""

from collections import defaultdict
from collections.abc import Iterator
from statistics import median_low

from solvers.core.values import WEEKDAYS
from solvers.core.wording import between, listed
from solvers.ward.moving_in.suggestions import Suggestion
from solvers.ward.problem import Cover, Problem, Roster

# So many equal weeks show that a weekday has a need of its own.
_CONVINCING_WEEKS = 3


def suggest_cover(problem: Problem, roster: Roster) -> Iterator[Suggestion]:
    for code in problem.cover_shifts:
        heads = defaultdict(list)
        for day in range(problem.days):
            heads[problem.weekday(day)].append(
                sum(row[day].code == code for row in roster.values())
            )
        needs = [_need(problem, code, weekday, heads) for weekday in WEEKDAYS]
        seen = [count for counts in heads.values() for count in counts]
        met = sum(count >= need.minimum for need in needs for count in heads[need.on])
        yield Suggestion(
            f"{problem.shift_by_code[code].title} needs {_in_words(problem, needs)}.",
            f"The sheet has {between(min(seen), max(seen))} a day, "
            f"and enough on {met} of {problem.days} days.",
            tuple(needs),
        )


def _need(problem: Problem, code: str, weekday: str, heads: dict[str, list[int]]) -> Cover:
    """A month has four Mondays, so a weekday is judged with those like it unless it stands out."""
    weekend, own = problem.calendar.weekend, heads[weekday]
    alike = [day for day in WEEKDAYS if (day in weekend) == (weekday in weekend)]
    counts = [count for day in alike for count in heads[day]] or [0]
    if len(own) >= _CONVINCING_WEEKS and not min(own) <= median_low(counts) <= max(own):
        counts = own
    # Spare hours swell some days beyond the need, so the middle count would ask too much.
    least = sorted(counts)[len(counts) // 4]
    # But a shift that is staffed on most days is not to be planned with nobody.
    least = max(least, min(1, median_low(counts)))
    return Cover(shift=code, on=weekday, minimum=least, maximum=max(counts))


def _in_words(problem: Problem, needs: list[Cover]) -> str:
    days = defaultdict(list)
    for need in needs:
        days[need.minimum].append(need.on)
    weekend = set(problem.calendar.weekend)
    names = {
        frozenset(WEEKDAYS): "every day",
        frozenset(weekend): "at weekends",
        frozenset(WEEKDAYS) - weekend: "on weekdays",
    }
    return "; ".join(
        f"{heads} {names.get(frozenset(own)) or 'on ' + listed(day[:3] for day in own)}"
        for heads, own in days.items()
    )

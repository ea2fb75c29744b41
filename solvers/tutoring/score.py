"""What a timetable is worth, and what it breaks. It shares no logic with any search."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from solvers.core import Breach, Headline, Score
from solvers.core.wording import counted, hours, number
from solvers.tutoring.parts import BEST_RANK, Timetable, Tutor, When
from solvers.tutoring.problem import Problem
from solvers.tutoring.wishes import WISHES, broken_wishes

OPEN_SLOT = "tutors needed"


def score(problem: Problem, timetable: Timetable) -> Score:
    return Inspection(problem, timetable).score


class TutorSummary(NamedTuple):
    hours: float
    # None without any hours.
    average_rank: float | None
    broken_wishes: list[Breach]


class Inspection:
    """Tutors and slots that the problem does not have are passed over."""

    def __init__(self, problem: Problem, timetable: Timetable) -> None:
        self.problem = problem
        self.slots = {
            name: sorted(
                set(timetable.get(name, ())) & problem.positions.keys(),
                key=problem.positions.__getitem__,
            )
            for name in problem.tutor_by_name
        }
        self.present: dict[When, list[Tutor]] = defaultdict(list)
        for tutor in problem.tutors:
            for when in self.slots[tutor.tutor]:
                self.present[when].append(tutor)

    @cached_property
    def ranks(self) -> dict[str, int]:
        """By tutor, the sum of the ranks of her slots."""
        ranks = self.problem.ranks_of
        return {
            name: sum(ranks[name].get(when, 0) for when in slots)
            for name, slots in self.slots.items()
        }

    @cached_property
    def tutors(self) -> dict[str, TutorSummary]:
        summaries = {}
        for name, slots in self.slots.items():
            tutor, days = self.problem.tutor_by_name[name], groupby(slots, lambda when: when.day)
            broken = [
                each for _, day in days for each in broken_wishes(self.problem, tutor, list(day))
            ]
            average = self.ranks[name] / len(slots) if slots else None
            summaries[name] = TutorSummary(self.problem.hours(len(slots)), average, broken)
        return summaries

    @cached_property
    def lowest_average(self) -> int:
        """In hundredths, among those whose own answers would allow a higher one."""
        averages = (
            (100 * self.ranks[tutor.tutor] // len(slots), self.problem.best_average(tutor))
            for tutor in self.problem.tutors
            if (slots := self.slots[tutor.tutor])
        )
        return min((own for own, best in averages if own < best), default=100 * BEST_RANK)

    @cached_property
    def moved(self) -> int:
        """The slots given to a tutor who did not have them in the week being repaired."""
        keep = self.problem.keep or {}
        return sum(len(set(slots) - set(keep.get(name, ()))) for name, slots in self.slots.items())

    @cached_property
    def score(self) -> Score:
        problem = self.problem
        wishes = [each for summary in self.tutors.values() for each in summary.broken_wishes]
        musts = [*self._tutor_breaches(), *self._pin_breaches(), *self._demand_breaches()]
        ranks = sum(self.ranks.values())
        objective = ranks - sum(breach.cost for breach in wishes)
        aims = (
            *([] if problem.keep is None else [self.moved]),
            *([-self.lowest_average] if problem.options.protect_worst_off else []),
            -objective,
        )
        headlines = self._headlines(ranks, objective, len(wishes))
        return Score(
            (*musts, *wishes), objective, headlines, self._details(ranks, objective, wishes), aims
        )

    def _headlines(self, ranks: int, objective: int, wishes: int) -> tuple[Headline, ...]:
        problem, given = self.problem, sum(map(len, self.slots.values()))
        unfilled = sum(
            max(0, need - len(self.present[when])) for when, need in problem.needed.items()
        )

        def in_hours(slots: int, label: str, *, alarming: bool = False) -> Headline:
            plural = "" if slots == problem.slots_an_hour else "s"
            return Headline(number(problem.hours(slots)), label.format(plural), alarming)

        return (
            in_hours(unfilled, "unfilled hour{}", alarming=unfilled > 0),
            *([] if problem.keep is None else [in_hours(self.moved, "hour{} moved")]),
            Headline(f"{ranks / given:.2f}" if given else "–", "average rank"),
            Headline(str(wishes), "broken wish" if wishes == 1 else "broken wishes"),
            Headline(str(objective), "points"),
        )

    def _details(self, ranks: int, objective: int, wishes: list[Breach]) -> tuple[Headline, ...]:
        """The columns of the paper's Table 4."""
        amounts: Counter[str] = Counter()
        for breach in wishes:
            amounts[breach.rule] += breach.amount
        counts = (
            self.problem.hours(amounts[wish.rule]) if wish.by_slot else amounts[wish.rule]
            for wish in WISHES
        )
        return (
            Headline(str(ranks), "Objective I: the sum of ranks"),
            *(Headline(number(n), wish.column) for n, wish in zip(counts, WISHES, strict=True)),
            Headline(str(objective), "Objective II: less the cost of broken wishes"),
        )

    def _must(
        self,
        rule: str,
        who: str,
        slots: list[When],
        amount: int,
        sentence: str,
        *,
        yields: bool = False,
    ) -> Breach:
        cells = tuple((who, self.problem.positions[when]) for when in slots)
        return Breach(rule, who, cells, amount, 0, True, f"{sentence}.", yields)

    def _tutor_breaches(self) -> Iterator[Breach]:
        problem = self.problem
        for tutor in problem.tutors:
            name, slots, due = tutor.tutor, self.slots[tutor.tutor], problem.weekly_slots(tutor)
            for block in problem.blocks(set(slots) - problem.ranks_of[name].keys()):
                words = f"{name} is not available on {problem.times(block)}"
                yield self._must("availability", name, block, len(block), words)
            if len(slots) > due or (len(slots) < due and tutor.contract == "exact"):
                has, contract = (hours(each * problem.slot_minutes) for each in (len(slots), due))
                side = "exactly" if tutor.contract == "exact" else "at most"
                words = f"{name} has {has} a week; the contract is {side} {contract}"
                amount = abs(len(slots) - due)
                yield self._must("weekly hours", name, [], amount, words, yields=len(slots) < due)

    def _pin_breaches(self) -> Iterator[Breach]:
        for pin in self.problem.pins:
            if (pin.when in self.slots[pin.tutor]) != pin.works:
                words = f"{pin.tutor} is pinned {'to' if pin.works else 'off'} {pin.when}"
                yield self._must("pin", pin.tutor, [pin.when], 1, words)

    def _demand_breaches(self) -> Iterator[Breach]:
        for when in self.problem.week:
            has, needed = len(self.present[when]), self.problem.needed[when]
            if has < needed:
                words = f"{when} has {has} of the {counted(needed, 'tutor')} needed"
                yield self._must(OPEN_SLOT, "", [when], needed - has, words, yields=True)
            elif has > needed:
                words = f"{when} has {counted(has, 'tutor')} and needs {needed or 'none'}"
                yield self._must("too many tutors", "", [when], has - needed, words)
        for need in self.problem.subjects:
            has = sum(need.subject in tutor.subjects for tutor in self.present[need.when])
            if has < need.needed:
                words = f"{need.when} has {has} of the {need.needed} needed for {need.subject}"
                yield self._must("subject", "", [need.when], need.needed - has, words, yields=True)

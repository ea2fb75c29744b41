"""Why a week cannot be filled, and the smallest changes that would let it be."""

from collections.abc import Callable
from typing import NamedTuple

from solvers.tutoring.explaining.bottlenecks import Bottleneck, find_bottlenecks
from solvers.tutoring.explaining.remedies import Remedy, find_remedies
from solvers.tutoring.methods.week import Week
from solvers.tutoring.problem import Problem


class Explanation(NamedTuple):
    """Both are empty for a week that can be filled."""

    bottlenecks: list[Bottleneck]
    remedies: list[Remedy]

    def sentences(self) -> list[str]:
        sentences = [each.sentence for each in self.bottlenecks]
        for remedy in self.remedies:
            sentences += [f"This would work: {remedy.sentence}", *remedy.details]
        return sentences


def explain(problem: Problem, should_stop: Callable[[], bool] = lambda: False) -> Explanation:
    week = Week(problem)
    bottlenecks, remedies = find_bottlenecks(week), find_remedies(week, should_stop)
    if remedies and not bottlenecks:
        words = "Each need can be met alone, but the subjects and weekly hours cannot all be."
        bottlenecks = [Bottleneck(words, (), ())]
    return Explanation(bottlenecks, remedies)

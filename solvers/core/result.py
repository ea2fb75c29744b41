"""What scoring and solving return."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Generic, Literal, TypeVar

Solution = TypeVar("Solution")
Status = Literal["optimal", "feasible", "infeasible", "unknown"]


@dataclass(frozen=True, slots=True)
class Breach:
    """One place where a solution breaks one rule."""

    rule: str
    who: str
    cells: tuple[tuple[str, int], ...]
    amount: int
    cost: int
    hard: bool
    sentence: str
    # A hard breach that yields is preferred to any number of those that do not.
    yields: bool = False
    # In place of `cells`, where the solution is tables: each is a row and a column's name.
    places: tuple[tuple[Any, str], ...] = ()


@dataclass(frozen=True, slots=True)
class Headline:
    """A figure that sums a solution up, such as "2" "open shifts"."""

    figure: str
    label: str
    alarming: bool = False

    @classmethod
    def counting(cls, amount: int, label: str, *, is_bad: bool = False) -> "Headline":
        """The label has `{s}` where its plural needs one."""
        return cls(str(amount), label.format(s="s" * (amount != 1)), is_bad and amount > 0)


@dataclass(frozen=True)
class Score:
    breaches: tuple[Breach, ...]
    objective: int
    headlines: tuple[Headline, ...] = ()
    # Further figures, for a full report.
    details: tuple[Headline, ...] = ()
    # What orders solutions after their hard breaches, least first, where it is not their cost.
    aims: tuple[int, ...] = ()

    @property
    def hard(self) -> int:
        """The number of hard breaches."""
        return sum(breach.hard for breach in self.breaches)

    @property
    def status(self) -> Status:
        """What can be said of its solution without a proof."""
        return "unknown" if self.hard else "feasible"

    @cached_property
    def rank(self) -> tuple[int, ...]:
        """Orders the solutions of one problem, best first."""
        hard = [breach for breach in self.breaches if breach.hard]
        return (
            sum(breach.amount for breach in hard if not breach.yields),
            sum(breach.amount for breach in hard if breach.yields),
            *(self.aims or (sum(breach.cost for breach in self.breaches),)),
        )


@dataclass(frozen=True)
class Result(Generic[Solution]):
    """The best solution found. Even an infeasible problem gets its least bad one."""

    solution: Solution
    score: Score
    status: Status
    bound: int | None
    method: str
    seconds: float
    # What the method has to say besides, in sentences.
    notes: tuple[str, ...] = ()
    # Other solutions worth a look, best first.
    alternatives: tuple["Result[Solution]", ...] = ()
    # What a method or an errand has to say of it, as JSON in a shape that the kind sets.
    account: Mapping[str, Any] = field(default_factory=dict)

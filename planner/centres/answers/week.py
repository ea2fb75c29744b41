"""A draft as the tutor sees it: the week to paint, and what her offer comes to."""

from copy import copy
from typing import NamedTuple

from planner.centres.answers.choices import put_choices, unanswered
from planner.centres.answers.drafts import Draft
from planner.centres.models import Term, Tutor
from planner.centres.problems import problem_of
from planner.centres.slots import clock, key_of, minutes_of
from solvers.core.values import WEEKDAYS
from solvers.tutoring.offers import Offer, check_offer
from solvers.tutoring.parts import DAYS


class Cell(NamedTuple):
    key: str
    label: str
    rank: float | None


class Row(NamedTuple):
    start: str
    follows_break: bool
    # None where the centre is closed.
    cells: list[Cell | None]


class Review(NamedTuple):
    offer: Offer
    unanswered: int
    is_blank: bool
    # Sent back with the form, to show that she has seen the warnings for these very choices.
    digest: str


def open_days(term: Term) -> dict[str, str]:
    """Such as {"Mon": "Monday"}, in order."""
    return {when.day: WEEKDAYS[DAYS.index(when.day)] for when in term.week}


def rows_of(term: Term, draft: Draft) -> list[Row]:
    cells: dict[int, dict[str, Cell]] = {}
    for when in term.week:
        start, key = minutes_of(when.start), key_of(when)
        label = f"{when} to {clock(start + term.slot_minutes)}"
        cells.setdefault(start, {})[when.day] = Cell(key, label, draft.choices[key])
    days, starts = open_days(term), sorted(cells)
    return [
        Row(clock(start), start - before > term.slot_minutes, list(map(cells[start].get, days)))
        for before, start in zip([starts[0], *starts], starts, strict=False)
    ]


def review(tutor: Tutor, draft: Draft) -> Review:
    term, trial = tutor.term, copy(tutor)
    put_choices(trial, draft.fitted_to(term).choices)
    problem = problem_of(term, [trial])
    offer = check_offer(problem, problem.tutors[0], term.margin_percent)
    missing = len(unanswered(trial))
    return Review(offer, missing, missing == len(term.demand), draft.digest)

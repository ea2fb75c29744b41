"""A term as the solver's problem."""

from collections.abc import Iterable

from planner.centres.models import Term, Tutor
from planner.centres.slots import in_order, key_of
from solvers.tutoring import Problem
from solvers.tutoring.parts import DAYS


def problem_of(term: Term, tutors: Iterable[Tutor] | None = None) -> Problem:
    """With these tutors, saved or not, or else all of the term's. Leavers are left out."""
    everyone = term.tutors.all() if tutors is None else tutors
    staying = [tutor for tutor in everyone if tutor.last_day is None]
    # PostgreSQL keeps JSON in an order of its own.
    slots = {key_of(when): when._asdict() for when in in_order(term.demand)}
    return Problem.model_validate(
        {
            "slots": [slot | {"needed": term.demand[key]} for key, slot in slots.items()],
            "tutors": [
                {"tutor": t.name, "hours": t.hours, "contract": t.contract, "subjects": t.subjects}
                | t.limits
                for t in staying
            ],
            "ranks": [
                slot | {"tutor": tutor.name, "rank": tutor.ranks[key]}
                for tutor in staying
                for key, slot in slots.items()
                if key in tutor.ranks
            ],
            "days": [{"day": day} | term.day_limits[day] for day in DAYS if day in term.day_limits],
            "limits": [
                {"tutor": tutor.name, "day": day} | tutor.day_limits[day]
                for tutor in staying
                for day in DAYS
                if day in tutor.day_limits
            ],
            "subjects": [
                slot | {"subject": subject, "needed": needs[key]}
                for subject, needs in sorted(term.subject_needs.items())
                for key, slot in slots.items()
                if key in needs
            ],
            "pins": [
                slot | {"tutor": tutor.name, "works": "works" in cell}
                for tutor in staying
                for key, slot in slots.items()
                if "pinned" in (cell := term.draft.get(tutor.key, {}).get(key, ()))
            ],
            "options": term.options | {"slot_minutes": term.slot_minutes},
        }
    )

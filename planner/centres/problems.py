"""A term as the solver's problem."""

from collections.abc import Iterable

from planner.centres.models import Term, Tutor
from planner.centres.slots import when_of
from solvers.tutoring import Problem


def problem_of(term: Term, tutors: Iterable[Tutor] | None = None) -> Problem:
    """With these tutors, saved or not, or else all of the term's. Leavers are left out."""
    everyone = term.tutors.all() if tutors is None else tutors
    staying = [tutor for tutor in everyone if tutor.last_day is None]
    slots = {key: when_of(key)._asdict() for key in term.demand}
    return Problem.model_validate(
        {
            "slots": [slots[key] | {"needed": needed} for key, needed in term.demand.items()],
            "tutors": [
                {"tutor": t.name, "hours": t.hours, "contract": t.contract, "subjects": t.subjects}
                | t.limits
                for t in staying
            ],
            "ranks": [
                slots[key] | {"tutor": tutor.name, "rank": rank}
                for tutor in staying
                for key, rank in tutor.ranks.items()
                if key in slots
            ],
            "days": [{"day": day} | limits for day, limits in term.day_limits.items()],
            "limits": [
                {"tutor": tutor.name, "day": day} | limits
                for tutor in staying
                for day, limits in tutor.day_limits.items()
            ],
            "subjects": [
                slots[key] | {"subject": subject, "needed": needed}
                for subject, needs in term.subject_needs.items()
                for key, needed in needs.items()
                if key in slots
            ],
            "pins": [
                slots[key] | {"tutor": tutor.name, "works": "works" in cell}
                for tutor in staying
                for key, cell in term.draft.get(tutor.key, {}).items()
                if "pinned" in cell and key in slots
            ],
            "options": term.options | {"slot_minutes": term.slot_minutes},
        }
    )

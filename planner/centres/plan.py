"""A term with its tutors, loaded once for a request."""

from functools import cached_property

from django.forms.models import model_to_dict

from planner.centres.models import Term, Tutor, Version
from planner.centres.problems import problem_of
from planner.centres.slots import in_order, key_of
from planner.grids.values import digest
from solvers.tutoring import Problem, Timetable
from solvers.tutoring.score import Inspection


class Plan:
    def __init__(self, term: Term) -> None:
        self.term = term

    @cached_property
    def everyone(self) -> list[Tutor]:
        tutors = self.term.tutors.select_related("answered_by")
        return sorted(tutors, key=lambda tutor: tutor.name.casefold())

    @cached_property
    def tutors(self) -> dict[str, Tutor]:
        """By key, those who have not left."""
        return {tutor.key: tutor for tutor in self.everyone if tutor.last_day is None}

    @cached_property
    def keys(self) -> dict[str, str]:
        """The solver knows a tutor by her name."""
        return {tutor.name: key for key, tutor in self.tutors.items()}

    @cached_property
    def slots(self) -> list[str]:
        return [key_of(when) for when in self.term.week]

    @cached_property
    def subjects(self) -> list[str]:
        taught = {subject for tutor in self.tutors.values() for subject in tutor.subjects}
        return sorted(taught | self.term.subject_needs.keys(), key=str.casefold)

    @cached_property
    def silent(self) -> list[Tutor]:
        """Those who have ranked none of the open slots."""
        slots = self.term.demand.keys()
        return [tutor for tutor in self.tutors.values() if slots.isdisjoint(tutor.ranks)]

    @cached_property
    def problem(self) -> Problem:
        return problem_of(self.term, self.everyone)

    @cached_property
    def week(self) -> dict[str, list[str]]:
        """The draft as a version keeps it, without leavers and slots that have closed."""
        week = {}
        for key in self.tutors:
            cells = self.term.draft.get(key, {})
            if own := [slot for slot in self.slots if "works" in cells.get(slot, ())]:
                week[key] = own
        return week

    @cached_property
    def timetable(self) -> Timetable:
        return self.named(self.week)

    def named(self, week: dict[str, list[str]]) -> Timetable:
        return {t.name: tuple(in_order(week[t.key])) for t in self.everyone if t.key in week}

    @cached_property
    def inspection(self) -> Inspection:
        return Inspection(self.problem, self.timetable)

    @cached_property
    def published(self) -> Version | None:
        return self.term.versions.last()

    @cached_property
    def revision(self) -> str:
        """Changes with anything that bears on the timetable, whoever wrote it."""
        fields = ["slot_minutes", "demand", "subject_needs", "day_limits", "options", "draft"]
        tutors = [model_to_dict(t, exclude=["email", "answered_at"]) for t in self.everyone]
        return digest([model_to_dict(self.term, fields), tutors])

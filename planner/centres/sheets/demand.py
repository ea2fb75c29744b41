"""The tutors needed in each slot, in all and of each subject."""

from collections.abc import Iterator, Mapping

from planner.centres.sheets.base import TermSheet, put_within
from planner.centres.slots import when_of
from planner.grids import (
    Address,
    Cell,
    Column,
    Edit,
    LegendEntry,
    Notice,
    Row,
    Total,
    Value,
    View,
    version_of,
)
from planner.grids.refusals import as_input_errors
from solvers.core import Headline
from solvers.core.wording import counted, number
from solvers.tutoring.parts import Slot

_CLOSED = Cell(marks=("locked",), description="Closed")


def address_of(subject: str, slot: str) -> Address:
    day, start = slot.split()
    return f"{day}|{subject}", start


def _subject_and_slot(address: Address) -> tuple[str, str]:
    day, _, subject = address[0].partition("|")
    return subject, f"{day} {address[1]}"


class DemandSheet(TermSheet):
    name = "demand"

    def has(self, address: Address) -> bool:
        subject, slot = _subject_and_slot(address)
        return slot in self.plan.term.demand and subject in ("", *self.plan.subjects)

    def value(self, address: Address) -> Value:
        (subject, slot), term = _subject_and_slot(address), self.plan.term
        return term.subject_needs.get(subject, {}).get(slot, 0) if subject else term.demand[slot]

    def revise(self, address: Address, current: Value, edit: Edit) -> Value:
        if edit.text is None:
            return current
        when = when_of(_subject_and_slot(address)[1])
        with as_input_errors():
            return Slot.model_validate(when._asdict() | {"needed": edit.text or 0}).needed

    def store(self, values: Mapping[Address, Value]) -> None:
        term = self.plan.term
        for address, needed in values.items():
            subject, slot = _subject_and_slot(address)
            if subject:
                put_within(term.subject_needs, subject, slot, needed or None)
            else:
                term.demand[slot] = needed
        term.save(update_fields=["demand", "subject_needs"])

    def describe(self, address: Address) -> str:
        subject, slot = _subject_and_slot(address)
        return f"{subject or 'Tutors'} needed on {when_of(slot)}"

    def view(self) -> View:
        plan = self.plan
        starts = sorted({slot.split()[1] for slot in plan.slots})
        needed = self._hours(sum(plan.term.demand.values()))
        tutors = plan.tutors.values()
        most = sum(tutor.hours for tutor in tutors)
        least = sum(tutor.hours for tutor in tutors if tutor.contract == "exact")
        return View(
            title="Tutors needed",
            corner="Day",
            columns=[Column(start, start) for start in starts],
            rows=[
                self._row(subject, day, starts)
                for subject in ("", *plan.subjects)
                for day in dict.fromkeys(slot.split()[0] for slot in plan.slots)
            ],
            total_columns=[Column("hours", "Hours", name="Tutor-hours")],
            headlines=[
                Headline(number(self._hours(len(plan.slots))), "hours open"),
                Headline(number(needed), "tutor-hours needed"),
                Headline(number(most), "in contracts", bool(tutors) and most < needed),
                Headline(number(least), "of them owed", least > needed),
            ],
            notices=list(self._conflicts()),
            legend=[LegendEntry("locked", "Closed")],
            hint="Type how many tutors a slot needs. A subject’s rows are the least among them.",
            empty="The centre is never open. Choose Change opening hours.",
        )

    def _hours(self, slots: int) -> float:
        return slots * self.plan.term.slot_minutes / 60

    def _row(self, subject: str, day: str, starts: list[str]) -> Row:
        addresses = [address_of(subject, f"{day} {start}") for start in starts]
        needs = [self.value(each) if self.has(each) else None for each in addresses]
        cells = [
            _CLOSED if n is None else Cell(str(n) if n or not subject else "", version_of(n))
            for n in needs
        ]
        total = Total(number(self._hours(sum(filter(None, needs)))))
        section = f"Of them, at least this many for {subject}" if subject else "Tutors needed"
        return Row(addresses[0][0], day, cells, [total], sub=subject, section=section)

    def _conflicts(self) -> Iterator[Notice]:
        term = self.plan.term
        for subject, needs in term.subject_needs.items():
            for slot in self.plan.slots:
                if needs.get(slot, 0) > term.demand[slot]:
                    words = f"{when_of(slot)} needs {needs[slot]} for {subject}"
                    sentence = f"{words}, but only {counted(term.demand[slot], 'tutor')} in all."
                    yield Notice("subject", sentence, "must", [address_of(subject, slot)])

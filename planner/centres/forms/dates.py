"""Forms about dates within a term: exceptions, publishing and exported hours."""

from collections.abc import Iterable
from datetime import date, timedelta
from typing import Any

from django import forms

from planner.centres.dated import minutes_within, published_hours
from planner.centres.models import DatedChange, Term, Tutor
from planner.centres.opening import Span, read_spans
from planner.site.fields import as_sentence, date_field
from solvers.core.wording import long_date


class _WithinTerm(forms.Form):
    def __init__(self, data: Any, term: Term, **options: Any) -> None:
        super().__init__(data, **options)
        self.term = term

    def clean(self) -> None:
        term = self.term
        for name, value in list(self.cleaned_data.items()):
            if isinstance(value, date) and not term.start <= value <= term.end:
                self.add_error(name, f"The term runs {term.dates}.")
        first, last = self.cleaned_data.get("first"), self.cleaned_data.get("last")
        if first and last and last < first:
            self.add_error("last", "The last day is before the first.")


class PublishForm(_WithinTerm):
    start = date_field("In force from", "Earlier days keep the hours that were published for them.")

    def __init__(self, data: Any, term: Term) -> None:
        start = term.start
        if last := term.versions.last():
            # A leaver works on to her last day, so her successors begin after it.
            leavers = term.tutors.filter(pk__in=last.week, last_day__isnull=False)
            after = [each.last_day + timedelta(1) for each in leavers if each.last_day]
            start = min(max(start, term.today, min(after, default=start)), term.end)
        super().__init__(data, term, initial={"start": start})


class RangeForm(_WithinTerm):
    first = date_field("From")
    last = date_field("To")


class ClosedForm(_WithinTerm):
    kind = DatedChange.Kind.CLOSED
    title = "Close the centre"

    first = date_field("First day")
    last = date_field("Last day", "Leave empty for one day.", required=False)
    note = forms.CharField(max_length=100, required=False)

    def change(self) -> DatedChange:
        given = self.cleaned_data | {
            "last": self.cleaned_data["last"] or self.cleaned_data["first"]
        }
        return DatedChange(term=self.term, kind=self.kind, **given)


class SpecialHoursForm(ClosedForm):
    kind = DatedChange.Kind.SPECIAL_HOURS
    title = "Set special hours"

    spans = forms.CharField(
        label="Open",
        max_length=200,
        help_text="Such as 10-14. Tutors keep their hours within these. "
        "To staff hours beyond the usual, add extra hours as a substitution.",
    )

    field_order = ["first", "last", "spans"]

    def clean_spans(self) -> list[Span]:
        try:
            if spans := read_spans(self.cleaned_data["spans"]):
                return spans
        except ValueError as error:
            raise forms.ValidationError(as_sentence(str(error))) from None
        raise forms.ValidationError("Give a stretch of time, such as 10-14.")

    def clean(self) -> None:
        super().clean()
        if not self.errors and (fault := self.fault(self.change())):
            self.add_error(*fault)

    def fault(self, change: DatedChange) -> tuple[str | None, str] | None:
        """The field and the cause, if the change would not do what it says."""
        wanted = minutes_within(change.spans)
        for other in _closures(change):
            # A holiday may fall within an exam week.
            is_holiday = not other.spans and not _covers(other, change)
            if not is_holiday and wanted - minutes_within(other.spans):
                return "spans", f"Remove this exception first. {other.sentence}"
        return None


class SubstitutionForm(SpecialHoursForm):
    kind = DatedChange.Kind.SUBSTITUTION
    title = "Add a substitution"

    absent = forms.ModelChoiceField(
        Tutor.objects.none(), label="Away", required=False, empty_label="Nobody: extra hours"
    )
    substitute = forms.ModelChoiceField(
        Tutor.objects.none(), label="Worked by", required=False, empty_label="Nobody: left open"
    )

    field_order = ["first", "last", "spans", "absent", "substitute"]

    def __init__(self, data: Any, term: Term, **options: Any) -> None:
        super().__init__(data, term, **options)
        self.fields["spans"].label, self.fields["spans"].help_text = "Hours", "Such as 13-15."
        for name in ("absent", "substitute"):
            self.fields[name].queryset = term.tutors.all()  # type: ignore[attr-defined]

    def fault(self, change: DatedChange) -> tuple[str | None, str] | None:
        absent, substitute = change.absent, change.substitute
        if absent == substitute:
            return None, "Choose who is away, who works instead, or two different tutors."
        wanted = _worked(absent, change) if absent else None
        if absent and not wanted:
            return "absent", f"{absent} has no published hours then."
        if substitute and substitute.last_day and substitute.last_day < change.last:
            return "substitute", f"{substitute} has left by then."
        if substitute and (busy := _worked(substitute, change)) & (wanted or busy):
            return "substitute", f"{substitute} already works then."
        return None if absent else _fault_of_extra_hours(change)


def _fault_of_extra_hours(change: DatedChange) -> tuple[str, str] | None:
    """They count only while a version is in force and the centre is open."""
    if not change.term.versions.filter(start__lte=change.first).exists():
        return "first", f"No timetable is published for {long_date(change.first)}."
    wanted = minutes_within(change.spans)
    for other in _closures(change):
        if _covers(other, change) and wanted.isdisjoint(minutes_within(other.spans)):
            return "spans", f"The centre is not open then. {other.sentence}"
    return None


def _closures(change: DatedChange) -> Iterable[DatedChange]:
    """The closed days and special hours that share a date with the change."""
    sharing = change.term.dated_changes.filter(first__lte=change.last, last__gte=change.first)
    return sharing.exclude(kind=DatedChange.Kind.SUBSTITUTION)


def _covers(outer: DatedChange, inner: DatedChange) -> bool:
    return outer.first <= inner.first and inner.last <= outer.last


def _worked(tutor: Tutor, change: DatedChange) -> set[tuple[date, int]]:
    """The minutes within the change for which she is down."""
    return {
        (stint.day, minute)
        for stint in published_hours(tutor, change.first, change.last)
        for start, end in change.spans
        for minute in range(max(start, stint.start), min(end, stint.end))
    }

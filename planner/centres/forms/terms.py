"""Forms that start a centre or a term, and set its dates, opening hours and costs."""

from typing import Any

from django import forms

from planner.centres.forms.base import GuardedForm
from planner.centres.models import Term
from planner.centres.opening import opening_text, read_spans, slots_in
from planner.site.fields import DatesForm, FilesField, as_sentence, time_zone_choices
from solvers.core import InputError
from solvers.core.values import WEEKDAYS
from solvers.core.wording import listed, long_date
from solvers.tutoring import KIND
from solvers.tutoring.parts import DAYS, Options
from solvers.tutoring.wishes import WISHES

_COST_SENTENCES = {
    "long_day_cost": "A day with more hours than the tutor’s limit costs",
    "in_a_row_cost": "Each hour too many in a row costs",
    "blocks_cost": "Coming in more than twice in a day costs",
    "single_hour_cost": "A single hour, unless it fills a gap between classes, costs",
    "spread_cost": "Each hour beyond the day’s spread costs",
}


class TermForm(DatesForm):
    noun = "term"
    most_days = 366

    name = forms.CharField(label="Name of the term", max_length=100)

    def values(self, *others: str) -> dict[str, Any]:
        return {name: self.cleaned_data[name] for name in ("name", "start", "end", *others)}


class NextTermForm(TermForm):
    source = forms.ModelChoiceField(
        Term.objects.none(),
        label="Start from",
        required=False,
        empty_label="Nothing",
        help_text="Copies opening hours, demand, limits, costs and tutors, but no answers.",
    )

    def __init__(self, data: Any, terms: Any, initial: dict[str, Any]) -> None:
        super().__init__(data, initial=initial)
        self.fields["source"].queryset = terms  # type: ignore[attr-defined]


class OpeningForm(GuardedForm, TermForm):
    time_zone = forms.ChoiceField(choices=time_zone_choices, initial="UTC")
    slot_minutes = forms.TypedChoiceField(
        label="Slots of", coerce=int, choices=[(60, "60 minutes"), (30, "30 minutes")]
    )
    needed = forms.IntegerField(
        label="Tutors needed in each new slot", min_value=0, max_value=1000, initial=2
    )

    def __init__(self, data: Any, term: Term | None = None, **initial: Any) -> None:
        if term:
            names = ("name", "start", "end", "time_zone", "slot_minutes")
            initial = {name: getattr(term, name) for name in names}
            initial |= {day: opening_text(term, day) for day in DAYS}
        else:
            initial |= dict.fromkeys(DAYS[:5], "09:00-17:00")
        super().__init__(data, initial=initial)
        if term:
            self.guard()
        self.term = term
        self.slots: list[str] = []
        for day, label in zip(DAYS, WEEKDAYS, strict=True):
            self.fields[day] = forms.CharField(label=label, required=False, max_length=200)

    @property
    def day_fields(self) -> list[forms.BoundField]:
        return [self[day] for day in DAYS]

    def clean(self) -> None:
        super().clean()
        if (minutes := self.cleaned_data.get("slot_minutes")) is None:
            return
        for day in DAYS:
            try:
                self.slots += slots_in(day, read_spans(self.cleaned_data.get(day, "")), minutes)
            except ValueError as error:
                self.add_error(day, as_sentence(str(error)))
        if not self.slots and not self.errors:
            self.add_error(None, "Give opening hours for at least one day.")
        if self.term and not self.errors:
            self._check_against(self.term, minutes)

    def _check_against(self, term: Term, minutes: int) -> None:
        exact = term.tutors.filter(contract="exact")
        if uneven := [tutor.name for tutor in exact if tutor.hours * 60 % minutes]:
            cause = f"Whole hours cannot make the exact weekly hours of {listed(uneven)}."
            self.add_error("slot_minutes", f"{cause} Change those first.")
        first = term.versions.order_by("start").first()
        if first and self.cleaned_data["end"] < first.start:
            self.add_error("end", f"The timetable is published from {long_date(first.start)}.")


class NewCentreForm(OpeningForm):
    centre = forms.CharField(label="Name of the centre", max_length=100)


class ImportForm(TermForm):
    files = FilesField(  # type: ignore[assignment]
        help_text="A workbook of a centre’s tables, or those tables as CSV files: "
        "slots, tutors and ranks, and any of days, limits, subjects, pins and options."
    )
    centre = forms.CharField(label="Name of the centre", max_length=100)
    time_zone = forms.ChoiceField(choices=time_zone_choices, initial="UTC")

    field_order = ["files", "centre", "name"]

    def clean(self) -> None:
        super().clean()
        if sources := self.cleaned_data.get("files"):
            try:
                self.problem = KIND.read(sources)
            except InputError as error:
                self.add_error("files", str(error))


class CostsForm(GuardedForm):
    margin_percent = forms.IntegerField(
        label="Ask each tutor to offer her weekly hours, and another", min_value=0, max_value=500
    )
    protect_worst_off = forms.BooleanField(
        label="Protect the worst-off tutor",
        required=False,
        help_text="First raise the lowest average rank as far as it will go, then seek the best "
        "total. Offering few hours then wins a tutor less at her colleagues’ expense.",
    )

    def __init__(self, data: Any, term: Term) -> None:
        stated = Options(**term.options).model_dump() | {"margin_percent": term.margin_percent}
        super().__init__(data, initial=stated)
        self.guard()
        for wish in WISHES:
            label = _COST_SENTENCES[wish.cost]
            self.fields[wish.cost] = forms.IntegerField(label=label, min_value=0, max_value=1000)

    @property
    def cost_fields(self) -> list[forms.BoundField]:
        return [self[wish.cost] for wish in WISHES]

    def change_in_words(self, name: str) -> str:
        label, now, before = self[name].label, self.cleaned_data[name], self.initial[name]
        if name == "protect_worst_off":
            return f"{label}: {'on' if now else 'off'}"
        unit = "%" if name == "margin_percent" else ""
        return f"{label} {now}{unit}, was {before}{unit}"

"""The pages of an import: the file, what is in it, and what it suggests."""

from collections.abc import Sequence
from typing import Any

from django import forms
from pydantic import ValidationError

from planner.site.fields import as_sentence, time_zone_choices
from planner.teams.uploads import NameQuestions, UploadForm, remembered
from planner.wards.forms.planning import PeriodForm
from planner.wards.moving_in.codes import IGNORED, NEW_KINDS, OFF, CodeQuestions
from planner.wards.moving_in.reading import charts_in
from planner.wards.moving_in.requests import likeliest_request, request_choices, unknown_requests
from planner.wards.plan import Plan
from planner.wards.regions import region_choices
from solvers.core import InputError, limits
from solvers.core.validation import first_fault, folded, match_name
from solvers.ward.formats.sheet import Chart, Month
from solvers.ward.moving_in.meanings import codes_in
from solvers.ward.moving_in.suggestions import Suggestion
from solvers.ward.problem import Person


class SheetForm(UploadForm):
    month = forms.CharField(
        required=False,
        max_length=30,
        help_text="Only if the sheet does not say, such as March 2027.",
    )

    def clean_month(self) -> str:
        month: str = self.cleaned_data["month"]
        try:
            return month and "{}-{:02}".format(*Month.read(month))
        except ValueError as error:
            raise forms.ValidationError(as_sentence(str(error))) from None

    def clean(self) -> None:
        super().clean()
        if self.errors:
            return
        try:
            charts = charts_in(
                self.source, self.cleaned_data["month"], self.initial.get("staff", ())
            )
        except InputError as error:
            raise forms.ValidationError(str(error)) from None
        if (codes := max(len(codes_in(chart)) for chart in charts)) > limits.CODES.most:
            cause = f"its days hold {codes} different texts, past the limit of {limits.CODES}"
            raise forms.ValidationError(f"{self.source.name}: {cause}")


class ReadingForm(forms.Form):
    """What the sheet's codes and names mean. Subclasses say which of them are in question."""

    codes: CodeQuestions
    names: NameQuestions
    taken: list[str]

    def clean(self) -> None:
        self.codes.check(self.taken)
        self.names.check()
        for name in () if self.errors else self.names.newcomers:
            try:
                Person(name=name)
            except ValidationError as error:
                self.add_error(None, as_sentence(f"The name {name}: {first_fault(error)[1]}"))


class NewWardReadingForm(ReadingForm):
    def __init__(self, data: Any, chart: Chart) -> None:
        super().__init__(data)
        codes, self.taken = dict(codes_in(chart).most_common()), []

        def choices(code: str) -> dict[str, str]:
            others = {f"like {other}": f"The same as {other}" for other in codes if other != code}
            return NEW_KINDS | {OFF: "A day off, or the morning after a night"} | others

        self.codes = CodeQuestions(self, chart, codes, choices, {})
        idle = [row.name for row in chart.rows if not row.cells]
        self.names = NameQuestions(self, idle, (), {}, _captions(chart))

    def clean(self) -> None:
        super().clean()
        if not self.errors and not any(shift.kind == "shift" for shift in self.codes.shifts):
            self.add_error(None, "At least one code has to be a shift.")


class PeriodReadingForm(ReadingForm):
    def __init__(self, data: Any, chart: Chart, plan: Plan, holds: str) -> None:
        super().__init__(data)
        setup, ward_id = plan.setup, plan.period.ward_id
        self.taken = [
            *setup.names("shifts"),
            *(s["code"] for s in plan.period.ward.setup["shifts"]),
        ]
        earlier = remembered(ward_id, holds)
        new_kinds = {
            kind: f"New: {words[0].lower()}{words[1:]}" for kind, words in NEW_KINDS.items()
        }
        if holds == "requests":
            codes, likeliest = unknown_requests(chart, setup), likeliest_request(setup)
            choices = request_choices(setup) | {"absence": new_kinds["absence"]}
        else:
            found = codes_in(chart).most_common()
            codes = {
                code: count
                for code, count in found
                # A night over two cells has the ward's own code, and yet means something else.
                if not match_name(code, setup.shift_by_code)
                or earlier.get(folded(code), "").startswith("doubled ")
            }
            choices = {f"is {s.code}": f"{s.title} ({s.code})" for s in setup.shifts}
            choices |= {OFF: "A day off"} | new_kinds
            choices |= {
                f"doubled {code}": f"{code}, written over two days" for code in setup.nights
            }
            titles = {folded(shift.title): f"is {shift.code}" for shift in setup.shifts}

            def likeliest(code: str) -> str:
                return titles.get(folded(chart.legend.get(code, code)), "")

        choices |= {IGNORED: "Nothing: pass over it"}
        self.codes = CodeQuestions(
            self, chart, codes, lambda _: choices, earlier, likeliest, setup.shifts
        )
        written = (row.name for row in chart.rows)
        self.names = NameQuestions(
            self, written, list(plan.keys), remembered(ward_id, "name"), _captions(chart)
        )


def _captions(chart: Chart) -> list[str]:
    return [row.name for row in chart.rows if row.may_be_caption]


class SuggestionsForm(PeriodForm):
    name = forms.CharField(label="Name of the ward", max_length=100)
    time_zone = forms.ChoiceField(choices=time_zone_choices, initial="UTC")
    region = forms.ChoiceField(
        label="Public holidays of",
        choices=lambda: [("", "No country"), *region_choices()],
        required=False,
    )

    def __init__(
        self, data: Any, sections: dict[str, Sequence[Suggestion]], initial: dict[str, Any]
    ) -> None:
        super().__init__(data, initial=initial)
        self._offered: dict[str, Suggestion] = {}
        self.sections: dict[str, list[forms.BoundField]] = {}
        for title, suggestions in sections.items():
            for each in suggestions:
                key = f"take_{len(self._offered)}"
                self._offered[key] = each
                self.fields[key] = forms.BooleanField(
                    label=each.sentence,
                    help_text=each.evidence,
                    initial=each.is_advised,
                    required=False,
                )
                self.sections.setdefault(title, []).append(self[key])

    @property
    def accepted(self) -> list[Suggestion]:
        return [each for key, each in self._offered.items() if self.cleaned_data[key]]

"""Forms that start a ward, a period or a solve."""

from pathlib import PurePath
from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile

from planner.wards.forms.base import DateInput, choices_of
from planner.wards.forms.shifts import time_zone_choices
from planner.wards.forms.staff import NamesField
from planner.wards.presets import PRESETS
from planner.wards.regions import region_choices
from solvers.core.sources import Source
from solvers.ward import KIND
from solvers.ward.problem.fields import MOST_DAYS

_MOST_MEGABYTES = 20


def _date_field(label: str, help_text: str = "") -> forms.DateField:
    def in_range(day: Any) -> None:
        if not 2000 <= day.year < 2190:
            raise forms.ValidationError("Check the year.")

    return forms.DateField(
        label=label, help_text=help_text, widget=DateInput(), validators=[in_range]
    )


class PeriodForm(forms.Form):
    start = _date_field("First day")
    end = _date_field("Last day")

    def clean(self) -> None:
        if {"start", "end"} <= self.cleaned_data.keys():
            self.days = (self.cleaned_data["end"] - self.cleaned_data["start"]).days + 1
            if self.days < 1:
                self.add_error("end", "The last day is before the first.")
            if self.days > MOST_DAYS:
                self.add_error("end", f"A period has at most {MOST_DAYS} days.")


class NewWardForm(PeriodForm):
    name = forms.CharField(label="Name of the ward", max_length=100)
    preset = forms.ChoiceField(
        label="Shifts and rules to start from",
        choices=[(key, preset.title) for key, preset in PRESETS.items()],
        initial=next(iter(PRESETS)),
        widget=forms.RadioSelect,
        help_text="You can change all of them afterwards.",
    )
    names = NamesField()
    time_zone = forms.ChoiceField(choices=time_zone_choices, initial="UTC")
    region = forms.ChoiceField(
        label="Public holidays of",
        choices=lambda: [("", "No country"), *region_choices()],
        required=False,
    )


class _FilesInput(forms.FileInput):
    allow_multiple_selected = True


class _FilesField(forms.FileField):
    widget = _FilesInput

    def clean(self, data: Any, initial: Any = None) -> list[Source]:
        uploads: list[UploadedFile[bytes]] = data or [super().clean(None, initial)]
        if sum(upload.size or 0 for upload in uploads) > _MOST_MEGABYTES * 2**20:
            raise forms.ValidationError(f"An import takes at most {_MOST_MEGABYTES} MB.")
        return [Source(upload.name or "", upload.read()) for upload in uploads]


class ImportForm(forms.Form):
    files = _FilesField(  # type: ignore[assignment]
        help_text="A workbook of ward tables, those tables as CSV files, "
        "or a file of the Curtois and Qu benchmark."
    )
    name = forms.CharField(
        label="Name of the ward",
        max_length=100,
        required=False,
        help_text="Leave empty to use the file’s name.",
    )
    start = _date_field("First day", "A Monday. Used only if the file has no dates of its own.")

    def clean(self) -> None:
        given = self.cleaned_data
        if not self.errors and not given["name"]:
            first, *others = given["files"]
            given["name"] = "Imported ward" if others else PurePath(first.name).stem[:100]


class SolveForm(forms.Form):
    seconds = forms.TypedChoiceField(
        label="Search for",
        coerce=int,
        initial=10,
        choices=[(3, "3 seconds"), (10, "10 seconds"), (60, "1 minute"), (600, "10 minutes")],
        help_text="A large ward gains from longer. You can stop at any time.",
    )
    change_past = forms.BooleanField(label="Also change days that have passed", required=False)
    method = forms.ChoiceField(choices=choices_of(KIND.methods), initial="auto")
    seed = forms.IntegerField(
        min_value=0,
        max_value=2**31 - 1,
        required=False,
        help_text="Leave empty to try differently each time.",
    )

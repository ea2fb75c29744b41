"""Form fields that wards, centres and boards share."""

from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any
from zoneinfo import available_timezones

from django import forms
from django.core.files.uploadedfile import UploadedFile

from solvers.core import limits
from solvers.core.sources import Source
from solvers.core.validation import folded


def as_sentence(words: str) -> str:
    return f"{words[:1].upper()}{words[1:].rstrip('.')}."


def is_address(text: str) -> bool:
    try:
        forms.EmailField(max_length=254).clean(text)
    except forms.ValidationError:
        return False
    return True


class DateInput(forms.DateInput):
    input_type = "date"

    def __init__(self) -> None:
        super().__init__(format="%Y-%m-%d")


def choices_of(names: Iterable[str], blank: str = "") -> list[tuple[str, str]]:
    return [*([("", blank)] if blank else []), *((name, name) for name in names)]


@cache
def time_zone_choices() -> list[tuple[str, str]]:
    return choices_of(sorted(available_timezones() - {"localtime", "Factory"}))


def date_field(label: str, help_text: str = "", *, required: bool = True) -> forms.DateField:
    def in_range(day: Any) -> None:
        if not 2000 <= day.year < 2190:
            raise forms.ValidationError("Check the year.")

    return forms.DateField(
        label=label,
        help_text=help_text,
        widget=DateInput(),
        validators=[in_range],
        required=required,
    )


class _FilesInput(forms.FileInput):
    allow_multiple_selected = True


class FilesField(forms.FileField):
    widget = _FilesInput

    def clean(self, data: Any, initial: Any = None) -> list[Source]:
        uploads: list[UploadedFile[bytes]] = data or []
        if not uploads:
            super().clean(None, initial)
        if sum(upload.size or 0 for upload in uploads) > limits.FILE.most:
            raise forms.ValidationError(f"An import takes at most {limits.FILE.figure} MB.")
        return [Source(upload.name or "", upload.read()) for upload in uploads]


def pasted_lines(text: str) -> Iterator[tuple[int, list[str]]]:
    """Each line's number and filled cells. The first cell is a name, which may come only once."""
    seen = set()
    for number, line in enumerate(text.splitlines(), 1):
        if cells := [" ".join(cell.split()) for cell in line.split("\t") if cell.strip()]:
            if folded(cells[0]) in seen:
                raise forms.ValidationError(f"Line {number}: {cells[0]} is listed twice.")
            seen.add(folded(cells[0]))
            yield number, cells


class DatesForm(forms.Form):
    noun: str
    most_days: int

    start = date_field("First day")
    end = date_field("Last day")

    def clean(self) -> None:
        if {"start", "end"} <= self.cleaned_data.keys():
            self.days = (self.cleaned_data["end"] - self.cleaned_data["start"]).days + 1
            if self.days < 1:
                self.add_error("end", "The last day is before the first.")
            if self.days > self.most_days:
                self.add_error("end", f"A {self.noun} has at most {self.most_days} days.")

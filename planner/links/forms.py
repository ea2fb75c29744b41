"""The forms that carry things between a board and a ward."""

from datetime import time, timedelta
from typing import Any, cast

from django import forms

from planner.links.attendance import Week
from planner.site.fields import FilesField, date_field, time_zone_choices
from planner.teams.models import Member, Role, User
from solvers.core.sources import Source


def planned_wards(user: User) -> dict[str, Member]:
    """By the ward's id. Only someone who plans a ward may take from it or change it."""
    members = user.memberships.filter(unit__kind="ward").exclude(role=Role.VIEWER)
    return {
        str(each.unit_id): each for each in members.select_related("unit").order_by("unit__name")
    }


class WardForm(forms.Form):
    ward = forms.ChoiceField()

    def __init__(self, data: Any, user: User, **options: Any) -> None:
        super().__init__(data, **options)
        self.wards = planned_wards(user)
        self.fields["ward"].choices = [(key, each.unit.name) for key, each in self.wards.items()]  # type: ignore[attr-defined]
        self.fields["ward"].error_messages["invalid_choice"] = "Choose one of your wards."

    def clean_ward(self) -> Member:
        return self.wards[self.cleaned_data["ward"]]


class NewWardForm(forms.Form):
    name = forms.CharField(label="Name of the ward", max_length=100)
    time_zone = forms.ChoiceField(choices=time_zone_choices, initial="UTC")


def _clock(label: str, initial: time) -> forms.TimeField:
    widget = forms.TimeInput({"type": "time"}, "%H:%M")
    return forms.TimeField(label=label, initial=initial, widget=widget)


class AttendanceForm(WardForm):
    day = date_field("A day in the week")
    morning = _clock("There for the morning if on a shift at", time(10))
    afternoon = _clock("There for the afternoon if on a shift at", time(15))

    @property
    def week(self) -> Week:
        given = self.cleaned_data
        monday = given["day"] - timedelta(given["day"].weekday())
        return Week(monday, given["morning"], given["afternoon"])


class AvailabilityForm(forms.Form):
    upload = FilesField(
        label="The export", help_text="From Google Forms, When2meet, Timeful or Doodle."
    )
    minutes = forms.IntegerField(
        label="A period lasts, in minutes", min_value=15, max_value=480, initial=60
    )
    ticks = forms.ChoiceField(
        label="In a form, a tick means",
        required=False,
        choices={"": "What its question says", "free": "I can come", "busy": "I cannot come"},
    )

    def clean_upload(self) -> Source:
        source, *others = self.cleaned_data["upload"]
        if others:
            raise forms.ValidationError("Choose one file at a time.")
        return cast(Source, source)

"""The options of a negotiation, and where a ward's nurses live."""

import secrets
from typing import Any

from django import forms
from django.db import transaction
from django.utils import timezone

from planner.links.models import Home, WardLink
from planner.links.transport.terms import locations_of
from planner.site.fields import choices_of
from planner.teams.units import lock_unit
from planner.wards.setups import setup_of
from planner.wards.storage import row_keys


class NegotiationForm(forms.Form):
    seconds = forms.TypedChoiceField(
        label="Search for at most",
        coerce=int,
        initial=60,
        choices=[(10, "10 seconds"), (60, "1 minute"), (180, "3 minutes"), (600, "10 minutes")],
    )
    protocol = forms.ChoiceField(
        label="Method",
        choices={
            "auto": "prices: the centre prices the seats",
            "improve": "improve: wards improve on request",
            "enumerate": "enumerate: wards list rosters",
        },
    )
    seed = forms.IntegerField(
        min_value=0,
        max_value=2**30,
        required=False,
        help_text="Leave empty to try differently each time.",
    )

    def clean_seed(self) -> int:
        seed = self.cleaned_data["seed"]
        return secrets.randbelow(2**30) if seed is None else int(seed)


class HomesForm(forms.Form):
    """A field for each of the staff who has not left, named by her row's key."""

    def __init__(self, data: Any, link: WardLink) -> None:
        super().__init__(data)
        self._link, ward = link, link.ward.ward
        setup, today = setup_of(ward), timezone.localdate(timezone=ward.zone)
        self.locations, keys = locations_of(link.board), row_keys(ward.pk, setup)
        homes = {str(home.person_id): home.location for home in link.homes.all()}
        for person in setup.people:
            if person.end is None or person.end >= today:
                key = keys[person.name]
                self.fields[key] = self._field(person.name, homes.get(key, ""))

    def _field(self, name: str, home: str) -> forms.ChoiceField:
        choices = choices_of(self.locations, "Needs no seat")
        if home and home not in self.locations:
            choices.append((home, f"{home} (no longer listed)"))
        return forms.ChoiceField(label=name, choices=choices, initial=home, required=False)

    @transaction.atomic
    def save(self) -> bool:
        """Those who have left are forgotten, and those whom an older page lacked are spared.

        Returns whether anything changed.
        """
        lock_unit(self._link.pk)
        homes = self._link.homes.values_list("person", "location")
        before = set(homes.all())
        spared = [int(key) for key in self.fields if key not in self.data]
        self._link.homes.exclude(person__in=spared).delete()
        Home.objects.bulk_create(
            Home(link=self._link, person_id=int(key), location=location)
            for key, location in self.cleaned_data.items()
            if location
        )
        return set(homes.all()) != before

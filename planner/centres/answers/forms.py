"""Reading the tutor's form, and the director's deadline."""

import json
from typing import Any

from django import forms
from django.http import QueryDict
from pydantic import ValidationError

from planner.centres.answers.choices import LIMITS, Choices, is_slot
from planner.centres.answers.drafts import Draft
from solvers.tutoring.parts import BEST_RANK, Limits

_RANKS: dict[str, float | None] = {"": None} | {str(rank): rank for rank in range(BEST_RANK + 1)}


class DamagedFormError(Exception):
    """What was sent cannot have come from the form."""


class LimitsForm(forms.Form):
    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        for name, label in LIMITS.items():
            self.fields[name] = forms.FloatField(
                label=label, required=False, min_value=0, max_value=24
            )

    def clean(self) -> None:
        for name in ("max_in_a_row", "max_spread"):
            if self.cleaned_data.get(name) == 0:
                self.add_error(name, "Enter more than 0, or leave this empty.")


class _Origin(forms.Form):
    page = forms.UUIDField()
    slot_minutes = forms.TypedChoiceField(choices=[(30, 30), (60, 60)], coerce=int)


def read_draft(data: QueryDict) -> tuple[Draft, LimitsForm]:
    """A limit that is not valid stays as the form began with it."""
    origin, limits = _Origin(data), LimitsForm(data)
    try:
        base = json.loads(data.get("base", ""))
        choices: Choices = {key: _RANKS[str(data[key])] for key in data if is_slot(key)}
    except (ValueError, KeyError, RecursionError):
        raise DamagedFormError from None
    if not (origin.is_valid() and _are_choices(base)):
        raise DamagedFormError
    limits.full_clean()
    choices |= {name: limits.cleaned_data.get(name, base.get(name)) for name in LIMITS}
    return Draft(**origin.cleaned_data, base=base, choices=choices), limits


def _are_choices(base: object) -> bool:
    if not isinstance(base, dict):
        return False
    ranks = (value for key, value in base.items() if is_slot(key))
    try:
        Limits.model_validate({k: v for k, v in base.items() if not is_slot(k)}, strict=True)
    except ValidationError:
        return False
    return all(rank in _RANKS.values() for rank in ranks)


class DeadlineForm(forms.Form):
    deadline = forms.DateTimeField(
        label="Answers are due by",
        required=False,
        widget=forms.DateTimeInput({"type": "datetime-local"}, "%Y-%m-%dT%H:%M"),
        help_text="A later answer waits here, for you to take or leave.",
    )

    def clean_deadline(self) -> Any:
        deadline = self.cleaned_data["deadline"]
        if deadline and not 2000 <= deadline.year <= 2999:
            raise forms.ValidationError("Check the year.")
        return deadline

"""The options beside a Solve button."""

import secrets
from typing import Any

from django import forms

from planner.site.fields import choices_of
from solvers.core import Kind


class RunForm(forms.Form):
    kind: Kind[Any, Any]

    seconds = forms.TypedChoiceField(
        label="Search for",
        coerce=int,
        initial=10,
        choices=[(3, "3 seconds"), (10, "10 seconds"), (60, "1 minute"), (600, "10 minutes")],
        help_text="A large staff gains from longer. You can stop at any time.",
    )
    method = forms.ChoiceField(initial="auto")
    seed = forms.IntegerField(
        min_value=0,
        max_value=2**31 - 1,
        required=False,
        help_text="Leave empty to try differently each time.",
    )

    def __init__(self, data: Any = None, initial: dict[str, Any] | None = None) -> None:
        super().__init__(data, initial=initial)
        self.fields["method"].choices = choices_of(self.kind.methods)  # type: ignore[attr-defined]

    @property
    def refusal(self) -> str:
        name, errors = next(iter(self.errors.items()))
        return f"{self[name].label}: {errors[0]}"

    @property
    def options(self) -> dict[str, Any]:
        """As `start_run` takes them."""
        given = self.cleaned_data
        seed = secrets.randbelow(2**31) if given["seed"] is None else given["seed"]
        return {
            "kind": self.kind,
            "method": given["method"],
            "seconds": given["seconds"],
            "seed": seed,
        }

"""Forms that do not silently overwrite a colleague."""

from django import forms

from planner.grids.values import digest


class GuardedForm(forms.Form):
    """Refuses once if what it first showed has changed since, and keeps what was typed."""

    seen = forms.CharField(widget=forms.HiddenInput, required=False)

    def guard(self) -> None:
        """Call once the initial values are those stored."""
        self.initial["seen"] = digest(self.initial)

    def clean(self) -> None:
        super().clean()
        if self.cleaned_data.pop("seen", "") != (now := self.initial.get("seen", "")):
            self.data = {name: self.data[name] for name in self.data} | {"seen": now}
            self.add_error(
                None,
                "Someone changed this while you had it open, so nothing was saved. "
                "Reload to see their change, or save again to replace it.",
            )

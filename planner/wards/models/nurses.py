"""A nurse's private link, and what she asks for through it."""

from datetime import date, timedelta
from typing import Any

from django.db import models
from django.urls import reverse
from django.utils import timezone

from planner.teams.models import Person, User
from planner.teams.private import OUTLIVES_WORK, PrivateLink
from planner.wards.models.periods import Period, Ward
from solvers.core.wording import date_range, short_date


class NurseLink(PrivateLink):
    ward = models.ForeignKey(Ward, models.CASCADE, related_name="links")
    person = models.OneToOneField(Person, models.CASCADE, related_name="link")
    email = models.EmailField(blank=True)

    def __str__(self) -> str:
        return f"Link of {self.person}"

    def get_absolute_url(self) -> str:
        return reverse("nurses:shifts", args=[self.token])

    @property
    def last_day(self) -> date:
        """It ends at once for someone who is taken off the ward's list."""
        for person in self.ward.setup["people"]:
            if person["name"] == self.person.name:
                return (
                    date.fromisoformat(person["end"]) + OUTLIVES_WORK if person["end"] else date.max
                )
        return date.min


class State(models.TextChoices):
    # Only a swap is ever offered.
    OFFERED = "offered", "Waiting for a colleague"
    WAITING = "waiting", "Waiting for approval"
    APPROVED = "approved"
    DECLINED = "declined"
    WITHDRAWN = "withdrawn"


class ForApproval(models.Model):
    state = models.CharField(max_length=10, choices=State, default=State.WAITING)
    asked_at = models.DateTimeField(default=timezone.now)
    decided_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")

    class Meta:
        abstract = True

    @property
    def is_open(self) -> bool:
        return self.state in (State.OFFERED, State.WAITING)


class Leave(ForApproval):
    person = models.ForeignKey(Person, models.CASCADE, related_name="leave")
    code = models.CharField(max_length=12)
    first = models.DateField()
    last = models.DateField()
    note = models.CharField(max_length=200, blank=True)

    class Meta:
        ordering = ["first", "pk"]

    def __str__(self) -> str:
        return f"{self.person}: {self.title}, {self.span}"

    @property
    def title(self) -> str:
        return _title(self.person.unit.ward.setup, self.code)

    @property
    def span(self) -> str:
        return date_range(self.first, self.last)

    @property
    def dates(self) -> list[date]:
        return [self.first + timedelta(day) for day in range((self.last - self.first).days + 1)]


class Swap(ForApproval):
    """A published shift that is to change hands. An open shift has no giver."""

    period = models.ForeignKey(Period, models.CASCADE, related_name="swaps")
    giver = models.ForeignKey(Person, models.CASCADE, null=True, related_name="+")
    taker = models.ForeignKey(Person, models.CASCADE, null=True, related_name="+")
    day = models.DateField()
    code = models.CharField(max_length=12)
    among = models.CharField(max_length=130, blank=True, help_text="An open shift's role|group.")
    return_day = models.DateField(null=True)
    return_code = models.CharField(max_length=12, blank=True)

    class Meta:
        ordering = ["day", "pk"]

    def __str__(self) -> str:
        shift = f"{self.title} on {short_date(self.day)}"
        if self.giver is None:
            return f"{self.taker} takes the open {shift}"
        if self.taker is None:
            return f"{self.giver} offers {shift}"
        words = f"{self.taker} works {shift} for {self.giver}"
        if self.return_day:
            words += f", who works {self.return_title} on {short_date(self.return_day)} in return"
        return words

    @property
    def title(self) -> str:
        among = ", ".join(filter(None, self.among.split("|")))
        return _title(self.period.setup, self.code) + (f" ({among})" if among else "")

    @property
    def return_title(self) -> str:
        return _title(self.period.setup, self.return_code)


def _title(setup: dict[str, Any], code: str) -> str:
    """The code stands in for a shift that has no name, or has since been removed."""
    names: dict[str, str] = {shift["code"]: shift["name"] for shift in setup["shifts"]}
    return names.get(code) or code

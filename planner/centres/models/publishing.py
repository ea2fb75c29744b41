"""What tutors are told: published weeks, and the dates on which the week does not hold."""

from django.db import models
from django.utils import timezone

from planner.centres.models.terms import Term, Tutor
from planner.centres.slots import spans_in_words
from planner.teams.models import User
from solvers.core.wording import date_range


class Version(models.Model):
    """Frozen. On any date, the latest version that has begun is in force."""

    term = models.ForeignKey(Term, models.CASCADE, related_name="versions")
    number = models.PositiveIntegerField()
    start = models.DateField()
    published_at = models.DateTimeField(default=timezone.now)
    published_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    slot_minutes = models.PositiveSmallIntegerField()
    demand = models.JSONField(help_text="The term's, as it was.")
    week = models.JSONField(help_text="By tutor's key, her slots in order.")

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["term", "number"], name="version_once")]

    def __str__(self) -> str:
        return f"Version {self.number}"


class DatedChange(models.Model):
    """An exception to the week, on each day from `first` to `last`."""

    class Kind(models.TextChoices):
        CLOSED = "closed", "Closed"
        SPECIAL_HOURS = "hours", "Special hours"
        SUBSTITUTION = "substitution", "Substitution"

    term = models.ForeignKey(Term, models.CASCADE, related_name="dated_changes")
    kind = models.CharField(max_length=12, choices=Kind)
    first = models.DateField()
    last = models.DateField()
    spans = models.JSONField(default=list, help_text="Pairs of minutes from midnight.")
    # With only one of these two, the hours are dropped or extra.
    absent = models.ForeignKey(Tutor, models.CASCADE, null=True, blank=True, related_name="+")
    substitute = models.ForeignKey(Tutor, models.CASCADE, null=True, blank=True, related_name="+")
    note = models.CharField(max_length=100, blank=True)

    class Meta:
        ordering = ["first", "pk"]

    def __str__(self) -> str:
        return self.sentence

    @property
    def sentence(self) -> str:
        words = "closed"
        if self.kind == self.Kind.SPECIAL_HOURS:
            words = f"open {spans_in_words(self.spans)}"
        elif self.kind == self.Kind.SUBSTITUTION:
            words = f"{self._who()}, {spans_in_words(self.spans)}"
        note = f" ({self.note})" if self.note else ""
        return f"{date_range(self.first, self.last)}: {words}{note}."

    def _who(self) -> str:
        if self.absent and self.substitute:
            return f"{self.substitute} works for {self.absent}"
        return f"{self.absent} is away" if self.absent else f"{self.substitute} works extra hours"

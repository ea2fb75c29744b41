"""Slots are keyed as in `planner.centres.slots`. Writers take turns through `storage.locked`."""

from datetime import date
from zoneinfo import ZoneInfo

from django.db import models
from django.urls import reverse
from django.utils import timezone

from planner.centres.slots import in_order
from planner.teams.models import Unit, User
from solvers.core.wording import date_range
from solvers.tutoring import When


class Centre(models.Model):
    unit = models.OneToOneField(Unit, models.CASCADE, primary_key=True, related_name="centre")

    def __str__(self) -> str:
        return self.unit.name


class Term(models.Model):
    centre = models.ForeignKey(Centre, models.CASCADE, related_name="terms")
    name = models.CharField(max_length=100)
    start = models.DateField()
    end = models.DateField()
    time_zone = models.CharField(max_length=64, default="UTC")
    slot_minutes = models.PositiveSmallIntegerField(default=60)
    demand = models.JSONField(default=dict, help_text="By open slot, the tutors needed.")
    subject_needs = models.JSONField(default=dict, help_text="By subject, then slot.")
    day_limits = models.JSONField(default=dict, help_text="By day, the fields of a Limits.")
    options = models.JSONField(default=dict, help_text="An Options, without the slots' length.")
    margin_percent = models.PositiveSmallIntegerField(default=0)
    deadline = models.DateTimeField(null=True, blank=True, help_text="For tutors' answers.")
    draft = models.JSONField(default=dict, help_text="By tutor's id, then slot: works, pinned.")
    imported_from = models.CharField(max_length=64, blank=True, help_text="The files' digest.")

    class Meta:
        ordering = ["start", "pk"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("centres:timetable", args=[self.centre_id, self.pk])

    @property
    def dates(self) -> str:
        return date_range(self.start, self.end)

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)

    @property
    def today(self) -> date:
        """By the centre's own clock, which need not be the server's."""
        return timezone.localdate(timezone=self.zone)

    @property
    def week(self) -> list[When]:
        return in_order(self.demand)

    @property
    def subject(self) -> str:
        return f"term:{self.pk}"


class Tutor(models.Model):
    class Contract(models.TextChoices):
        AT_MOST = "at most", "At most"
        EXACT = "exact", "Exactly"

    term = models.ForeignKey(Term, models.CASCADE, related_name="tutors")
    name = models.CharField(max_length=100)
    email = models.EmailField(blank=True)
    hours = models.FloatField(help_text="A week.")
    contract = models.CharField(max_length=10, choices=Contract, default=Contract.AT_MOST)
    subjects = models.JSONField(default=list)
    last_day = models.DateField(null=True, blank=True, help_text="A leaver is no longer planned.")

    limits = models.JSONField(default=dict, help_text="For every day, the fields of a Limits.")
    day_limits = models.JSONField(default=dict, help_text="The same by day, such as 'Mon'.")
    ranks = models.JSONField(default=dict, help_text="By slot, 0 to 3. The rest is unanswered.")
    answered_at = models.DateTimeField(null=True, blank=True)
    answered_by = models.ForeignKey(
        User,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        help_text="Who answered on her behalf. Empty if she did so herself.",
    )

    class Meta:
        ordering = ["name", "pk"]
        constraints = [models.UniqueConstraint(fields=["term", "name"], name="tutor_once")]

    def __str__(self) -> str:
        return self.name

    @property
    def key(self) -> str:
        """Names her in grids, drafts and versions, and survives a change of name."""
        return str(self.pk)

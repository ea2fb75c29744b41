from math import ceil

from django.db import models
from django.db.models import Q

from planner.teams.models import Unit, User

# Raised whenever a stored problem or solution would no longer be read as it was meant.
SNAPSHOT_FORMAT = 1
_WIDEST_GAP_SHOWN = 10


class RunQuerySet(models.QuerySet["Run"]):
    def live(self) -> "RunQuerySet":
        return self.filter(state__in=[Run.State.QUEUED, Run.State.RUNNING])

    def queued(self) -> "RunQuerySet":
        return self.filter(state=Run.State.QUEUED)

    def urgent(self) -> "RunQuerySet":
        return self.filter(priority__gt=0)

    def light(self) -> "RunQuerySet":
        return self.defer("problem", "start", "best")


class Run(models.Model):
    class State(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"

    class Purpose(models.TextChoices):
        SOLVE = "solve"
        REPAIR = "repair"
        EXPLAIN = "explain"
        COMPARE = "compare"

    unit = models.ForeignKey(Unit, models.CASCADE, related_name="runs")
    subject = models.CharField(max_length=100)
    purpose = models.CharField(max_length=10, choices=Purpose, default=Purpose.SOLVE)
    priority = models.SmallIntegerField(default=0, help_text="The highest goes first.")
    parent = models.ForeignKey("self", models.CASCADE, null=True, related_name="children")
    requested_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    requested_at = models.DateTimeField(auto_now_add=True)

    kind = models.CharField(max_length=30)
    method = models.CharField(max_length=30, default="auto")
    errand = models.CharField(max_length=30, blank=True, help_text="Empty for a plain solve.")
    terms = models.JSONField(default=dict, help_text="What is wanted of the errand.")
    seconds = models.FloatField()
    threads = models.PositiveSmallIntegerField(null=True, help_text="Set by the worker.")
    seed = models.BigIntegerField(default=0)
    asked = models.JSONField(default=dict, help_text="What its page shows, or offers again.")
    basis = models.TextField(blank=True, help_text="Lets the caller notice later changes.")

    state = models.CharField(max_length=10, choices=State, default=State.QUEUED, db_index=True)
    claim = models.UUIDField(null=True, help_text="Names the one attempt that may write.")
    heartbeat = models.DateTimeField(null=True)
    turn_began = models.DateTimeField(null=True, help_text="When a worker last took it.")
    attempts = models.PositiveSmallIntegerField(default=0)
    stop_requested = models.BooleanField(default=False)
    progress = models.JSONField(default=dict)
    error = models.TextField(blank=True)
    ended_at = models.DateTimeField(null=True)

    snapshot_format = models.PositiveSmallIntegerField(default=SNAPSHOT_FORMAT)
    problem = models.JSONField()
    start = models.JSONField(null=True)
    best = models.JSONField(null=True)

    objects = RunQuerySet.as_manager()

    class Meta:
        indexes = [models.Index(fields=["unit", "subject"], name="run_by_subject")]
        constraints = [
            models.UniqueConstraint(
                fields=["unit", "subject"],
                condition=Q(state__in=["queued", "running"], parent=None),
                name="one_live_run",
            )
        ]

    def __str__(self) -> str:
        return f"run {self.pk} of {self.subject}"

    @property
    def is_live(self) -> bool:
        return self.state in {self.State.QUEUED, self.State.RUNNING}

    @property
    def notes(self) -> list[str]:
        """What the method had to say besides its solution."""
        return list(self.progress.get("notes", ()))


class Proposal(models.Model):
    """A solution that changes nothing until a person accepts it."""

    class State(models.TextChoices):
        PENDING = "pending"
        ACCEPTED = "accepted"
        DISCARDED = "discarded"

    run = models.ForeignKey(Run, models.CASCADE, related_name="proposals")
    status = models.CharField(max_length=10)
    bound = models.BigIntegerField(null=True)
    hard = models.PositiveIntegerField()
    objective = models.BigIntegerField()
    state = models.CharField(max_length=10, choices=State, default=State.PENDING)
    decided_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    decided_at = models.DateTimeField(null=True)
    solution = models.JSONField()
    account = models.JSONField(default=dict, help_text="What its errand had to say of it.")

    def __str__(self) -> str:
        return f"proposal {self.pk}, {self.state}"

    @property
    def nearness(self) -> str:
        """How close to its bound it is, where that is close enough to be worth saying."""
        if not self.bound:
            return ""
        gap = max(1, ceil(100 * abs(self.bound - self.objective) / abs(self.bound)))
        return f"Within {gap}% of the best possible." if gap <= _WIDEST_GAP_SHOWN else ""


class Worker(models.Model):
    """A worker process, and when it last said that it was alive."""

    name = models.CharField(max_length=300, primary_key=True)
    heartbeat = models.DateTimeField()

    def __str__(self) -> str:
        return self.name

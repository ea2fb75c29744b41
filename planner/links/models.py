"""Wards that share a board's transport.

A Negotiation is the centre's, and holds only head counts and costs. What names a nurse is in a
Home or a Party, which are their ward's.
"""

from django.db import models

from planner.boards.models import Board, Plan
from planner.runs.models import Proposal, Run
from planner.teams.models import Person, Unit
from planner.wards.models import Period


class WardInvitation(models.Model):
    """An address through which any ward's planner can link it to the board."""

    board = models.OneToOneField(Board, models.CASCADE, related_name="ward_invitation")
    token_hash = models.CharField(max_length=64, unique=True)
    expires_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"Invitation to share {self.board}"


class WardLink(models.Model):
    """A ward's consent to negotiate, for all of the board's plans."""

    ward = models.OneToOneField(
        Unit, models.CASCADE, primary_key=True, related_name="transport_link"
    )
    board = models.ForeignKey(Board, models.CASCADE, related_name="ward_links")

    def __str__(self) -> str:
        return self.ward.name


class Home(models.Model):
    """Where a nurse is carried from."""

    link = models.ForeignKey(WardLink, models.CASCADE, related_name="homes")
    person = models.OneToOneField(Person, models.CASCADE, related_name="+")
    location = models.TextField()

    def __str__(self) -> str:
        return self.location


class Negotiation(models.Model):
    """A plan's latest. Whoever moves it on holds the lock of the board's unit."""

    class Ending(models.TextChoices):
        SETTLED = "settled", "It ended by itself."
        SPENT = "spent", "It used the time that it was given."
        STOPPED = "stopped", "It was stopped."
        DESERTED = "deserted", "No ward was left in it."
        FAILED = "failed", "It failed unexpectedly, and the server’s log says why."

    plan = models.OneToOneField(Plan, models.CASCADE, related_name="negotiation")
    rides = models.JSONField(help_text="The plan's limits when it began.")
    centre = models.JSONField(help_text="A solvers.transport.negotiation.centre.Centre.")
    seconds = models.FloatField()
    spent = models.FloatField(default=0, help_text="Seconds of search, without any waiting.")
    ending = models.CharField(max_length=10, choices=Ending, blank=True, db_index=True)

    def __str__(self) -> str:
        return f"negotiation {self.pk}"

    @property
    def is_live(self) -> bool:
        return not self.ending

    def uncounted(self) -> int:
        """How many wards were left out although they have nurses to carry."""
        left_out = self.parties.filter(state=Party.State.OUT, link__homes__isnull=False)
        return left_out.values("pk").distinct().count()


class PartyQuerySet(models.QuerySet["Party"]):
    def light(self) -> "PartyQuerySet":
        return self.defer("brief", "rosters")


class Party(models.Model):
    """One ward in one negotiation."""

    class State(models.TextChoices):
        TALKING = "talking"
        # Its roster is agreed, and is proposed once the ward has no solve of its own in hand.
        AGREED = "agreed"
        PROPOSED = "proposed"
        OUT = "out"

    negotiation = models.ForeignKey(Negotiation, models.CASCADE, related_name="parties")
    link = models.ForeignKey(WardLink, models.CASCADE, related_name="parties")
    period = models.ForeignKey(Period, models.SET_NULL, null=True, related_name="+")
    state = models.CharField(max_length=10, choices=State, default=State.TALKING, db_index=True)
    excuse = models.CharField(max_length=100, blank=True, help_text="Why it is out.")
    cost_alone = models.BigIntegerField(null=True, help_text="Of its roster without any limits.")
    turn = models.OneToOneField(Run, models.SET_NULL, null=True, related_name="+")
    proposal = models.OneToOneField(Proposal, models.SET_NULL, null=True, related_name="+")
    # Both are emptied once it has its proposal, or is out.
    brief = models.JSONField(default=dict, help_text="A planner.links.transport.briefs.Brief.")
    rosters = models.JSONField(default=dict, help_text="By round, those behind its offers.")

    objects = PartyQuerySet.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["negotiation", "link"], name="party_once")]

    def __str__(self) -> str:
        return f"party {self.pk}, {self.state}"

    @property
    def key(self) -> str:
        """What the centre calls it."""
        return str(self.pk)

"""Tables are kept as they were typed, faults and all. Writers take turns through `storage`."""

from typing import Any
from uuid import uuid4

from django.db import models
from django.urls import reverse

from planner.teams.models import Unit
from solvers.core.tabled import TabledKind
from solvers.registry import tabled_kind


class Board(models.Model):
    unit = models.OneToOneField(Unit, models.CASCADE, primary_key=True, related_name="board")
    kind_name = models.CharField(max_length=30)

    def __str__(self) -> str:
        return self.unit.name

    @property
    def kind(self) -> TabledKind[Any, Any]:
        return tabled_kind(self.kind_name)


class Plan(models.Model):
    """One problem with its draft, such as a week of a laboratory."""

    board = models.ForeignKey(Board, models.CASCADE, related_name="plans")
    name = models.CharField(max_length=100)
    tables = models.JSONField(default=dict, help_text="By table, each row's texts by column.")
    draft = models.JSONField(default=dict, help_text="The same for the solution's tables.")
    account = models.JSONField(default=dict, help_text="What the last accepted solve had to say.")
    tables_version = models.UUIDField(default=uuid4)
    draft_version = models.UUIDField(default=uuid4)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return self.url("result")

    def url(self, page: str, *more: str) -> str:
        return reverse(f"boards:{page}", args=[self.board_id, self.pk, *more])

    @property
    def subject(self) -> str:
        return f"plan:{self.pk}"

    @property
    def revision(self) -> str:
        return f"{self.tables_version}:{self.draft_version}"

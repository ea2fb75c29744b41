"""Boards know only `Kind`, so these tests give them the smallest there is."""

import json

import pytest

from planner.boards import files, models
from planner.boards.storage import create_board
from planner.runs.models import Run
from planner.runs.solving import Solving
from planner.runs.transitions import end
from solvers import registry
from tests.solvers.tabled.chores import KIND


class Desk:
    """One plan, as its owner's browser reaches it."""

    def __init__(self, client, plan):
        self.client, self.plan = client, plan

    @property
    def stored(self):
        return models.Plan.objects.get(pk=self.plan.pk)

    def call(self, address, **message):
        return self.client.post(address, json.dumps(message), "application/json").json()

    def edit(self, address, cells):
        """By row and column, a text or else whether to pin."""
        state = self.call(address)
        columns = [column["key"] for column in state["shape"]["columns"]]
        versions = {
            (row["key"], column): state["cells"][place].get("version", "")
            for row in state["rows"]
            for column, place in zip(columns, row["cells"], strict=True)
        }
        edits = [
            {"row": row, "column": column, "version": versions.get((row, column), "")}
            | {"pinned" if isinstance(given, bool) else "text": given}
            for (row, column), given in cells.items()
        ]
        return self.call(address, edits=edits)

    def type(self, table, cells):
        return self.edit(self.plan.url("table", table), cells)

    def give(self, chore, day, given):
        address = json.dumps(["turns", chore]), f"person|2027-03-0{day}"
        return self.edit(self.plan.url("edit"), {address: given})

    def undo(self, address):
        change = self.call(address)["steps"]["undo"]["id"]
        return self.call(address, step={"direction": "undo", "change": change})

    def solve(self, **fields):
        """Does the worker's part too."""
        self.client.post(self.plan.url("solve"), {"seconds": 3, "method": "auto"} | fields)
        solving = Solving(run := Run.objects.latest("pk"))
        solving.run()
        progress, best = solving.report()
        rows = Run.objects.filter(pk=run.pk)
        rows.update(best=best, progress=progress.model_dump(mode="json"))
        end(rows, solving.error)
        return run.proposals.get()

    def accept(self, proposal):
        fields = {"proposal": proposal.pk, "revision": self.stored.revision, "accept": ""}
        return self.client.post(self.plan.url("settle"), fields, follow=True)

    @property
    def rota(self):
        """Dishes on both days, then bins on both days."""
        lines = self.client.get(self.plan.url("export", "turns.csv")).text.splitlines()[1:]
        return [line.split("2027-03-0")[1].split(",")[1] for line in lines]


@pytest.fixture
def desk(owner, client_for, monkeypatch):
    real = registry.kind_named
    monkeypatch.setattr(registry, "kind_named", lambda n: KIND if n == "chores" else real(n))
    return Desk(
        client_for(owner), create_board(owner, "Home", "chores", files.example_tables(KIND))
    )


def notices(answer):
    return [(each["sentence"], each["addresses"]) for each in answer["panels"]["notices"]["items"]]

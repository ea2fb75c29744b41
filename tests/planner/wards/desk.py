"""Works a ward's pages as their browser would. Days are counted from 0."""

import threading
from datetime import timedelta

from planner.runs.attempt import Attempt
from planner.runs.models import Run
from planner.runs.service import pending_proposals
from planner.runs.transitions import claim_next
from planner.wards.models import Period, Ward
from planner.wards.parts import keyed_table
from planner.wards.periods import create_period
from planner.wards.plan import Plan
from planner.wards.presets import PRESETS
from planner.wards.setups import create_ward, setup_of
from solvers.ward import KIND
from solvers.ward.errands.terms import Account
from solvers.ward.problem import Person
from solvers.ward.problem.roster import read_cell
from tests.planner.grids.desk import GridDesk
from tests.solvers.clock import processor_time

SOLVE = {"seconds": 3, "method": "auto"}


def preset_ward(owner, names, start, days, preset="three", title="Ward 7"):
    """Gives its first period."""
    setup = PRESETS[preset].setup([Person(name=name) for name in names], "Europe/London")
    return create_period(create_ward(title, owner, setup), start, days)


def _cell(word):
    """A dot is a day off, and a plus marks an added shift."""
    return read_cell(word.strip(".+"))._replace(added=word.endswith("+"))


def _untouched(field):
    if field.value() is None and field.widget_type == "select":
        return field.field.choices[0][0]
    return field.value()


class Desk(GridDesk):
    usual_sheet = "roster"

    def __init__(self, client, period):
        self.client = client
        self._period_id = period.pk
        self.ward_url = f"/wards/{period.ward_id}/"
        self.url = f"{self.ward_url}periods/{period.pk}/"

    @property
    def period(self):
        return Period.objects.get(pk=self._period_id)

    @property
    def plan(self):
        return Plan(self.period)

    @property
    def setup(self):
        """The ward's, which need not be the period's."""
        return setup_of(Ward.objects.get(periods=self._period_id))

    @property
    def names(self):
        return list(self.setup.person_by_name)

    def form_for(self, table, **having):
        """The address of the page that edits the first part with these fields."""
        parts = keyed_table(self.setup, table)
        key = next(key for key, part in parts if having.items() <= dict(part).items())
        return f"{self.ward_url}edit/{table}/{key}/"

    def fields(self, path):
        """What a form sends when nothing in it is touched."""
        context = self.page(path).context
        values = {field.name: _untouched(field) for field in context["form"]}
        values = {"seen": context["seen"], "kind": getattr(context["form"], "kind", None)} | values
        return {name: value for name, value in values.items() if value is not None}

    def submit(self, path, **changes):
        return self.post(path, **self.fields(path) | changes)

    def add(self, table, **fields):
        kind = f"?kind={fields.pop('rule')}" if table == "rules" else ""
        return self.submit(f"{self.ward_url}add/{table}/{kind}", **fields)

    def next_period(self, days=14):
        start = self.period.end + timedelta(1)
        self.post(self.ward_url, start=start, end=start + timedelta(days - 1))
        return Desk(self.client, Period.objects.get(ward=self.period.ward_id, start=start))

    def solve(self, **options):
        """Gives the problem that a worker would take."""
        self.post("solve/", **SOLVE | options)
        return KIND.load_problem(self.run.problem)

    @property
    def run(self):
        return Run.objects.latest("pk")

    def work(self, seconds=0.3):
        """Be the worker for the run that waits, and give its proposals."""
        Run.objects.queued().update(seconds=seconds)
        run = claim_next()
        with processor_time():
            Attempt(run, threading.Event()).see_through()
        assert not self.run.error
        return pending_proposals(run)

    def propose(self, lines):
        """End a solve with the draft, but for the first days of these rows."""
        self.solve()
        return self.offer(lines)

    def offer(self, lines, hard=0, **account):
        """End the latest run with such a proposal, or with one more."""
        roster = self.plan.roster
        for name, line in lines.items():
            cells = tuple(map(_cell, line.split()))
            roster[name] = cells + roster[name][len(cells) :]
        Run.objects.filter(pk=self.run.pk).update(state=Run.State.DONE)
        return self.run.proposals.create(
            status="feasible",
            hard=hard,
            objective=0,
            solution=KIND.dump_solution(roster),
            account=Account(**account).model_dump(mode="json"),
        )

    def settle(self, proposal, choice="accept", revision=None):
        fields = {"proposal": proposal.pk, "revision": revision or self.plan.revision, choice: ""}
        return self.post("proposal/", **fields)

    def publish(self):
        return self.post("publish/", revision=self.plan.revision)

    def date(self, day):
        return self.plan.columns[day]

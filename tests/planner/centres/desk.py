"""Works a term's pages as the director's browser would."""

import html
from datetime import date

from planner.centres.models import Term, Tutor
from planner.centres.terms import create_centre, create_term
from planner.runs import transitions
from planner.runs.solving import Solving
from tests.planner.grids.desk import GridDesk

SLOTS = [f"{day} {hour:02}:00" for day in ("Mon", "Tue") for hour in (9, 10, 11, 12)]
RANKS = {"Ada": "33220000", "Ben": "22331111", "Cleo": "00003322", "Dev": "11112233"}


def small_term(owner):
    """Two mornings a week for one tutor at a time, from Monday 1 March. Each may work 4 hours."""
    term = create_term(
        create_centre("Maths Centre", owner),
        name="Spring",
        start=date(2100, 3, 1),
        end=date(2100, 3, 28),
        demand=dict.fromkeys(SLOTS, 1),
    )
    for name, line in RANKS.items():
        ranks = dict(zip(SLOTS, map(int, line), strict=True))
        Tutor.objects.create(
            term=term, name=name, hours=4, ranks=ranks, answered_at="2100-02-01T12:00Z"
        )
    return term


class Director(GridDesk):
    usual_sheet = "timetable"

    def __init__(self, client, term):
        self.client = client
        self._term_id = term.pk
        self.centre_url = f"/centres/{term.centre_id}/"
        self.url = f"{self.centre_url}terms/{term.pk}/"

    @property
    def term(self):
        return Term.objects.get(pk=self._term_id)

    def tutor(self, name):
        return self.term.tutors.get(name=name)

    def text(self, path):
        return html.unescape(self.page(path).text)

    def post(self, path, **fields):
        return html.unescape(super().post(path, **fields))

    def fields(self, path):
        """What a form sends when nothing in it is touched."""
        form = self.page(path).context["form"]
        return {field.name: field.value() for field in form if field.value() is not None}

    def submit(self, path, **changes):
        return self.post(path, **self.fields(path) | changes)

    def change_tutor(self, old_name, /, **changes):
        return self.submit(f"tutors/{self.tutor(old_name).pk}/edit/", **changes)

    def fill(self):
        """Everyone gets the two hours that she would love."""
        for position, name in enumerate(RANKS):
            self.type("timetable", name, 2 * position, "x x")

    def solve(self, **options):
        """Start a run and do a worker's part. Gives the page with its proposal."""
        self.post("solve/", **{"seconds": 10, "method": "auto"} | options)
        run = transitions.claim_next()
        solving = Solving(run)
        solving.run()
        transitions.beat(run, *solving.report())
        transitions.end(transitions.held(run), solving.error)
        return self.text("timetable/")

    def decide(self, choice, view=""):
        context = self.page(f"timetable/?view={view}").context
        fields = {"proposal": context["proposal"].pk, "revision": context["plan"].revision}
        return self.post("proposal/", **fields, **{choice: ""})

    def publish(self, **changes):
        revision = self.page("publish/").context["plan"].revision
        return self.submit("publish/", **{"revision": revision} | changes)

    def add_exception(self, kind, **fields):
        return self.post("exceptions/", kind=kind, **{f"{kind}-{k}": v for k, v in fields.items()})

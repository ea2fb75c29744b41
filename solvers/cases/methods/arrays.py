"""A term in numbers, as every method takes it, and the way back to dockets."""

from collections.abc import Iterable

import numpy as np

from solvers.cases.compiled.records import BARRED, Court, Room
from solvers.cases.parts import MOST_DAYS, Case, Dockets, Hearing, Panel
from solvers.cases.problem import Problem
from solvers.core import walking
from solvers.core.arrays import Integers
from solvers.core.ragged import integers, zeros
from solvers.core.search import Search
from solvers.core.tabled import Anchor
from solvers.core.tabled.tethers import Tethers
from solvers.core.walking import NOBODY

SMALLEST = Problem(
    cases=(Case(case="A", rate=1, min_days=1, max_days=1),), panels=(Panel(panel="A", days=1),)
)


class Arrays:
    """A value here is the objective, less a penalty for each required case that is left out."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self._tethers = problem, Tethers(problem, Hearing)
        cases = [problem.cases[number] for number in problem.hearing_order]
        self._rows = [problem.blank().hearings[number] for number in problem.hearing_order]
        names = [None, *(panel.panel for panel in problem.panels)]
        prices = self._tethers.prices(self._rows, "panel", names).T
        is_barred = prices == walking.BARRED
        rates = integers([self._rate(panel, case) for case in cases] for panel in problem.panels)
        # A pinned case takes its panel's days, even where that breaks a Must.
        rates = np.where(is_barred[1:], BARRED, np.where(is_barred[0], rates.clip(0), rates))
        fees = np.where(is_barred, 0, prices)
        days = integers(panel.days for panel in problem.panels)
        alike, benches = np.unique(
            np.column_stack([days, rates, fees[1:]]), axis=0, return_inverse=True
        )
        drafted = {each.row.case: each for each in problem.anchors if each.column == "days"}
        least, most, kept, charges = integers(
            self._days(n, drafted.get(n.case)) for n in cases
        ).T.copy()
        # No dockets that keep every Must are worth less.
        self.lowest = -int(fees.max(axis=0).sum() + charges.sum())
        heavy = int(rates.max(axis=1).clip(0) @ days) - self.lowest + 1
        musts = integers(case.must_hear for case in cases)
        weights = np.where(is_barred[0], musts.sum() + 1, musts)
        self.required = np.lexsort((-least, -weights))[: np.count_nonzero(weights)]
        self.court = Court(
            least,
            most,
            integers(case.deadline or MOST_DAYS for case in cases),
            kept,
            charges,
            fees[0] + heavy * weights,
            alike[:, 1 : 1 + len(cases)].copy(),
            alike[:, 1 + len(cases) :].copy(),
            alike[:, 0].copy(),
            benches.ravel(),
        )

    def _rate(self, panel: Panel, case: Case) -> int:
        return self.problem.rate(panel, case) if self.problem.may_hear(panel, case) else BARRED

    def _days(self, case: Case, anchor: Anchor | None) -> tuple[int, int, int, int]:
        if anchor is None:
            return case.fewest_days, case.max_days, 0, 0
        days = anchor.value or 0
        is_allowed = case.fewest_days <= days <= case.max_days
        if anchor.cost is None:
            # Days that it may not have leave it out, unless its panel is pinned too.
            return max(1, days), days * (is_allowed or "panel" in anchor.row.pinned), 0, 0
        return case.fewest_days, case.max_days, days * is_allowed, anchor.cost

    def room(self) -> Room:
        cases, days = len(self._rows), self.court.days.max()
        return Room(zeros(cases), np.zeros((cases + 1, days + 1)), zeros(days + 2), zeros(cases))

    def prove_bound(self, search: Search[Dockets], bound: int) -> None:
        if bound >= self.lowest:
            search.prove_bound(bound)
        elif not search.notes:
            search.prove_infeasible()
            search.notes.append("The cases that must be heard or are pinned do not all fit.")

    def dockets(self, panels: Integers, days: Integers) -> Dockets:
        rows, price = list(self.problem.blank().hearings), self._tethers.price
        draft = self.problem.draft and self.problem.fit(self.problem.draft).hearings
        for case, number in enumerate(self.problem.hearing_order):
            cells: dict[str, object] = self._tethers.pinned(row := rows[number])
            if panels[case] != NOBODY:
                cells = {
                    "panel": self.problem.panels[panels[case]].panel,
                    "days": int(days[case]),
                } | cells
            elif draft and price(row, "days", None):
                # To leave a case out is one change, not two.
                cells["days"] = draft[number].days
            rows[number] = row.model_copy(update=cells) if cells else row
        return Dockets(hearings=tuple(rows))

    def stretched(self, picks_by_panel: Iterable[Iterable[int]]) -> Dockets:
        """Each case gets its fewest days, and then the best rates get all that they can.

        So between two deadlines, at most one case of a panel lies strictly between its bounds.
        """
        court = self.court
        panels, days = zeros(len(self._rows)) + NOBODY, zeros(len(self._rows))
        for panel, picks in enumerate(picks_by_panel):
            cases, is_kept = np.divmod(integers(sorted(picks)), 2)
            bench, own = (
                court.benches[panel],
                np.where(is_kept, court.kept[cases], court.least[cases]),
            )
            free = np.minimum(court.due[cases], court.days[bench]) - own.cumsum()
            for position in np.argsort(-court.rates[bench, cases], kind="stable"):
                wanted = (court.most[cases[position]] - own[position]) * (1 - is_kept[position])
                more = min(wanted, free[position:].min())
                own[position] += more
                free[position:] -= more
            panels[cases], days[cases] = panel, own
        return self.dockets(panels, days)

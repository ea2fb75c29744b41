"""A new ward from the roster that it last worked."""

import hashlib
import json
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from typing import Any

from django.db import transaction

from planner.grids import Address, Value
from planner.site.fields import is_address
from planner.teams.models import User
from planner.teams.uploads import NOBODY, remember
from planner.wards.models import NurseLink, Period, Ward
from planner.wards.moving_in.codes import meanings_of
from planner.wards.nurses.links import links_of
from planner.wards.past import day_text
from planner.wards.periods import create_period
from planner.wards.plan import Plan
from planner.wards.setups import create_ward
from planner.wards.storage import tables_of, value_of, write_cells
from solvers.ward import problem
from solvers.ward.formats.sheet import Chart
from solvers.ward.moving_in.cover import suggest_cover
from solvers.ward.moving_in.meanings import cells_of, storable_code
from solvers.ward.moving_in.rules import suggest_fairness, suggest_rules
from solvers.ward.moving_in.staff import suggest_contracts, suggest_skills
from solvers.ward.moving_in.suggestions import Suggestion, with_suggestions


class Founding:
    """`answers` holds the `shifts` that were described, and what the `codes` and `names` mean."""

    def __init__(self, chart: Chart, answers: dict[str, Any]) -> None:
        self._chart, self._answers = chart, answers
        self._rows = [row for row in chart.rows if answers["names"].get(row.name) != NOBODY]
        meanings = meanings_of(answers["codes"])
        self._cells = {
            row.name: dict(zip(chart.dates, cells_of(row, chart.dates, meanings), strict=True))
            for row in self._rows
        }
        self.dates = chart.own_dates

    @cached_property
    def _bare(self) -> problem.Ward:
        shifts = [problem.Shift(**each) for each in self._answers["shifts"]]
        if all(shift.kind != "absence" for shift in shifts):
            # Nurses need something to ask for, even if nobody was away that month.
            code = storable_code("AL", [shift.code for shift in shifts])
            shifts.append(problem.Shift(code=code, name="Annual leave", kind="absence", hours=8))
        shifts.sort(key=lambda shift: (shift.kind != "shift", str(shift.start), shift.code))
        nights = [each.code for each in shifts if each.kind == "shift" and each.passes_midnight]
        return problem.Ward(
            shifts=tuple(shifts),
            shift_sets=(problem.ShiftSet(name="nights", shifts=tuple(nights)),) if nights else (),
            people=tuple(map(self._person, self._cells)),
        )

    def _person(self, name: str) -> problem.Person:
        """Shiftwright's own sheets give a role with the code."""
        roles = Counter(cell.role for cell in self._cells[name].values() if cell.role)
        skill, *others = [role for role, _ in roles.most_common()] or [""]
        return problem.Person(name=name, skill=skill, other_skills=tuple(others))

    @cached_property
    def _roster(self) -> problem.Roster:
        return {
            name: tuple(self._bare.checked(cells[day]) for day in self.dates)
            for name, cells in self._cells.items()
        }

    def suggestions(self) -> dict[str, Sequence[Suggestion]]:
        worked = problem.Problem(**tables_of(self._bare), start=self.dates[0], days=len(self.dates))
        details = {row.name: row.details for row in self._rows}
        return {
            "Cover": list(suggest_cover(worked, self._roster)),
            "Hours and skills": [
                *suggest_contracts(worked, self._roster, details),
                *suggest_skills(details),
            ],
            "Rules": list(suggest_rules(worked, self._roster)),
            "Fairness": list(suggest_fairness(worked)),
        }

    @transaction.atomic
    def create(
        self, owner: User, accepted: Sequence[Suggestion], given: dict[str, Any], days: int
    ) -> tuple[Period, bool]:
        """Gives the period to plan, and whether it is new: the same again changes nothing."""
        calendar = problem.Calendar(time_zone=given["time_zone"])
        setup = with_suggestions(self._bare.replace(calendar=calendar), accepted)
        lacking = set(setup.cover_shifts) - {need.shift for need in setup.cover}
        setup = setup.replace(
            cover=[*setup.cover, *(problem.Cover(shift=c) for c in sorted(lacking))]
        )
        stated = json.dumps(
            [setup.model_dump(mode="json"), list(self._chart.entries())], default=str
        )
        content = hashlib.sha256(stated.encode()).hexdigest()
        earlier = Ward.objects.filter(
            imported_from=content, unit__name=given["name"], unit__members__user=owner
        )
        if period := Period.objects.filter(ward__in=earlier, start=given["start"]).first():
            return period, False
        ward = create_ward(
            given["name"], owner, setup, region=given["region"], imported_from=content
        )
        self._store_worked(Plan(create_period(ward, self.dates[0], len(self.dates))))
        plan = Plan(create_period(ward, given["start"], days))
        # The contracts were read from that very month, so it leaves nobody over or under.
        write_cells(plan.period, "previous", {(key, "balance"): 0 for key in plan.keys.values()})
        self._store_addresses(ward)
        remember(ward.pk, "roster", self._answers["codes"])
        left_out = {name: NOBODY for name, each in self._answers["names"].items() if each == NOBODY}
        remember(ward.pk, "name", left_out)
        return plan.period, True

    def _store_worked(self, plan: Plan) -> None:
        roster: dict[Address, Value] = {}
        before: dict[Address, Value] = {}
        for name, key in plan.keys.items():
            skill = plan.setup.person_by_name[name].skill
            for day, written in self._cells[name].items():
                cell = plan.setup.checked(written._replace(role=""))
                if day < self.dates[0]:
                    before[key, day.isoformat()] = day_text(cell)
                elif day <= self.dates[-1]:
                    role = "" if written.role == skill else written.role
                    roster[key, day.isoformat()] = value_of(
                        cell._replace(role=role), note=cell.note
                    )
        write_cells(plan.period, "roster", roster)
        write_cells(plan.period, "previous", before)

    def _store_addresses(self, ward: Ward) -> None:
        links = {link.person.name: link for link in links_of(ward)}
        for row in self._rows:
            links[row.name].email = next(filter(is_address, row.details.values()), "")
        NurseLink.objects.bulk_update(links.values(), ["email"])

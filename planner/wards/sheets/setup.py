"""What the grids of a ward's set-up share."""

from typing import Any

from planner.grids import Sheet
from planner.teams.models import Member
from planner.wards.models import Ward
from planner.wards.setups import locked_ward, setup_of, store_tables
from planner.wards.storage import tables_of


class SetupSheet(Sheet):
    def __init__(self, member: Member) -> None:
        self.member = member
        self.load()

    def load(self, ward: Ward | None = None) -> None:
        self.ward = ward or Ward.objects.get(pk=self.member.unit_id)
        self.setup = setup_of(self.ward)

    def lock(self) -> None:
        self.load(locked_ward(self.member))

    def store(self, **tables: Any) -> None:
        store_tables(self.ward, tables_of(self.setup) | tables)

    def revision(self) -> str:
        return str(Ward.objects.values_list("revision", flat=True).get(pk=self.ward.pk))

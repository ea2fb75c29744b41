"""Where each kind of unit has its pages."""

from typing import NamedTuple


class UnitKind(NamedTuple):
    url_name: str
    base_template: str


UNIT_KINDS = {
    "ward": UnitKind("wards:ward", "wards/ward_base.html"),
    "centre": UnitKind("centres:centre", "centres/centre_base.html"),
    "board": UnitKind("boards:board", "boards/board_base.html"),
}

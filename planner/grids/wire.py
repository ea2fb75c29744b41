"""A view as JSON, without the parts that the browser already holds."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from planner.grids.messages import LONGEST_TEXT, MOST_EDITS, Held
from planner.grids.values import digest
from planner.grids.view import Cell, Row, View


def difference(view: View, held: Held, *, may_edit: bool) -> dict[str, Any]:
    """The rows and panels whose digests differ; all of them if the shape does."""
    update: dict[str, Any] = {}
    shape = _shape(view, may_edit)
    shape_digest = digest(shape)
    if shape_digest != held.shape:
        update["shape"] = shape | {"digest": shape_digest}
        held = Held()

    cells = _CellTable()
    update["rows"] = [
        _row(row, row_digest, cells)
        for row in (*view.rows, *view.footer)
        if (row_digest := cells.digest_of(row)) != held.rows.get(row.key)
    ]
    update["cells"] = cells.distinct

    panels = {
        "headlines": [asdict(headline) for headline in view.headlines],
        "notices": [notice._asdict() for notice in view.notices],
    }
    update["panels"] = {
        name: {"digest": panel_digest, "items": items}
        for name, items in panels.items()
        if (panel_digest := digest(items)) != held.panels.get(name)
    }
    return update


class _CellTable:
    """Rows point into one list of distinct cells, which keeps a year's roster small."""

    def __init__(self) -> None:
        self.distinct: list[dict[str, Any]] = []
        self._places: dict[Cell | str, int] = {}
        self._digests: dict[int, str] = {}

    def digest_of(self, row: Row) -> str:
        """Cells that look alike are mostly one object, which is then digested only once."""
        for cell in row.cells:
            if id(cell) not in self._digests:
                self._digests[id(cell)] = digest(cell)
        looks = "".join([self._digests[id(cell)] for cell in row.cells])
        return digest([row._replace(cells=()), looks])

    def place(self, cell: Cell) -> int:
        key = cell if cell.details is None else repr(cell)
        place = self._places.get(key)
        if place is None:
            place = self._places[key] = len(self.distinct)
            self.distinct.append(_sparse(cell))
        return place


def _shape(view: View, may_edit: bool) -> dict[str, Any]:
    return {
        "title": view.title,
        "corner": view.corner,
        "columns": _each(view.columns),
        "opening_column": view.opening_column,
        "total_columns": _each(view.total_columns),
        "rows": [(row.key, row.section) for row in view.rows],
        "footer": [(row.key, row.section) for row in view.footer],
        "all_clear": view.all_clear,
        "palette": _each(view.palette),
        "instant": view.instant,
        "legend": _each(view.legend),
        "hint": view.hint,
        "pinnable": view.pinnable,
        "grows": view.grows,
        "detail_fields": [field._asdict() for field in view.detail_fields],
        "empty": view.empty,
        "read_only": view.read_only or not may_edit,
        "most_edits": MOST_EDITS,
        "longest_text": LONGEST_TEXT,
    }


def _row(row: Row, row_digest: str, cells: _CellTable) -> dict[str, Any]:
    return _sparse(row) | {
        "digest": row_digest,
        "cells": [cells.place(cell) for cell in row.cells],
        "totals": _each(row.totals),
    }


def _each(parts: Sequence[Any]) -> list[dict[str, Any]]:
    return [_sparse(part) for part in parts]


def _sparse(part: Any) -> dict[str, Any]:
    """A named tuple's fields, without those left at their defaults."""
    defaults = part._field_defaults
    return {
        name: value
        for name, value in zip(part._fields, part, strict=True)
        if name not in defaults or value != defaults[name]
    }

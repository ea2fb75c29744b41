"""Reading what is left of a solution after its problem has changed."""

from collections.abc import Callable

from solvers.core.tabled.parsing import Parsed, Reading, parse
from solvers.core.tabled.rows import key_names, read_names, written
from solvers.core.tabled.tables import Fault, Layout, Tables, Texts


def salvage(
    shape: type[Parsed],
    texts: Texts,
    problem: Tables,
    may_drop: Callable[[Fault], bool] = lambda _: True,
) -> tuple[Reading[Parsed], list[Fault]]:
    """Without each cell that cannot be read and its pin, and each row whose key cannot.

    Also gives the fault for which each of them was dropped.
    """
    kept, dropped = {table: list(rows) for table, rows in texts.items()}, list[Fault]()
    while True:
        reading, places = parse(shape, kept, problem), set()
        for fault in reading.faults:
            _, table, number, column = fault
            if number is None or (table, number, column) in places or not may_drop(fault):
                continue
            if cells := kept[table][number]:
                kept[table][number] = _without(shape.layouts()[table], cells, column)
                places.add((table, number, column))
                dropped.append(fault)
        if not places:
            return reading, dropped


def _without(layout: Layout, cells: dict[str, str], column: str) -> dict[str, str]:
    if column not in cells or column in (*key_names(layout.row_type), "pinned"):
        return {}
    pins = tuple(name for name in read_names(cells.get("pinned", "")) if name != column)
    cells = cells | {column: "", "pinned": written(pins)}
    return {name: text for name, text in cells.items() if text}

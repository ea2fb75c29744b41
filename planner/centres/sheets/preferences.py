"""Every tutor's ranks, which the director may enter on her behalf."""

from collections.abc import Mapping

from planner.centres.models import Tutor
from planner.centres.sheets.base import NOBODY, RANK_COLOURS, RANK_LEGEND, TermSheet, put
from planner.centres.supply import Supply, supply
from planner.grids import (
    WHOLE_ROW,
    Address,
    Cell,
    Column,
    Edit,
    Notice,
    PaletteEntry,
    Row,
    Total,
    Value,
    View,
    version_of,
)
from solvers.core import Headline, InputError
from solvers.core.wording import counted, number
from solvers.tutoring.offers import check_offer
from solvers.tutoring.parts import RANK_WORDS

_TYPED = {text: rank for rank, words in enumerate(RANK_WORDS) for text in (str(rank), words)}
_CELLS = {
    None: Cell("?", marks=("inherited",), edit="", description="Not answered"),
    0: Cell("0", version_of(0), marks=("absent",), description=RANK_WORDS[0].capitalize()),
} | {
    rank: Cell(str(rank), version_of(rank), RANK_COLOURS[rank], description=words.capitalize())
    for rank, words in enumerate(RANK_WORDS)
    if rank
}


class PreferenceSheet(TermSheet):
    name = "preferences"

    def value(self, address: Address) -> Value:
        return self.plan.tutors[address[0]].ranks.get(address[1])

    def revise(self, address: Address, current: Value, edit: Edit) -> Value:
        if edit.text is None:
            return current
        if (text := edit.text.lower()) not in ("", "?", *_TYPED):
            raise InputError(f"'{edit.text}' is not a rank; type 0, 1, 2 or 3")
        return _TYPED.get(text)

    def store(self, values: Mapping[Address, Value]) -> None:
        tutors = self.plan.tutors
        for (key, slot), rank in values.items():
            put(tutors[key].ranks, slot, rank)
        self.save_on_behalf({tutors[key] for key, _ in values}, ["ranks"])
        # Taking back the only entries made for someone leaves her yet to answer.
        self.plan.term.tutors.filter(ranks={}).update(answered_at=None, answered_by=None)

    def revision(self) -> str:
        return f"{self.plan.revision}:{self.plan.term.margin_percent}"

    def view(self) -> View:
        plan, rows, notices = self.plan, [], []
        for tutor in plan.tutors.values():
            row, notice = self._row(tutor)
            rows.append(row)
            notices += [notice] if notice else []
        supplies = list(supply(plan).values())
        short = sum(each.offered < each.needed for each in supplies)
        return View(
            title="Preferences",
            corner="Tutor",
            columns=self.slot_columns(),
            rows=rows,
            total_columns=[Column("offered", "Offered", name="Hours offered, of those asked for")],
            footer=[
                Row("offered", "On offer", list(map(_supply_cell, supplies)), section="Supply"),
                Row("needed", "Needed", [Cell(str(s.needed)) for s in supplies], section="Supply"),
            ],
            headlines=[
                Headline(f"{len(rows) - len(plan.silent)} of {len(rows)}", "answered"),
                Headline(str(short), f"slot{'s' * (short != 1)} with too few on offer", short > 0),
            ],
            notices=notices,
            all_clear="Nothing: everyone has answered, and offers enough.",
            palette=[
                PaletteEntry(cell.text, cell.description, cell.colour, cell.marks)
                for rank, cell in _CELLS.items()
                if rank is not None
            ],
            instant=True,
            legend=RANK_LEGEND,
            hint="0 cannot, 1 rather not, 2 fine, 3 would love. "
            "What you type is recorded as on the tutor’s behalf.",
            empty=NOBODY,
        )

    def _row(self, tutor: Tutor) -> tuple[Row, Notice | None]:
        plan, whole = self.plan, [(tutor.key, WHOLE_ROW)]
        cells = [_CELLS[tutor.ranks.get(slot)] for slot in plan.slots]
        if tutor in plan.silent:
            sentence = f"{tutor.name} has not answered, and gets no hours until then."
            row = Row(tutor.key, tutor.name, cells, [Total("–")], sub="no reply")
            return row, Notice("no reply", sentence, "open", whole)
        stated = plan.problem.tutor_by_name[tutor.name]
        offer = check_offer(plan.problem, stated, plan.term.margin_percent)
        warnings = list(offer.warnings)
        if missing := cells.count(_CELLS[None]):
            warnings.append(f"{counted(missing, 'slot')} not answered.")
        title = f"Entered by {tutor.answered_by or tutor}"
        total = Total(f"{number(offer.offered)}/{number(offer.asked)}", bool(offer.warnings), title)
        row = Row(tutor.key, tutor.name, cells, [total], sub="on behalf" * bool(tutor.answered_by))
        notice = Notice("offers", f"{tutor.name}: {' '.join(warnings)}", "wish", whole)
        return row, notice if warnings else None


def _supply_cell(slot: Supply) -> Cell:
    cell = Cell(str(slot.offered), colour=slot.colour, description=slot.sentence)
    return cell._replace(marks=("short",)) if slot.level == "short" else cell

"""How the timetable looks: cells, each tutor's figures, cover and what needs attention."""

from collections.abc import Iterator
from functools import cache

from planner.centres.models import Tutor
from planner.centres.plan import Plan
from planner.centres.proposals import Overlay
from planner.centres.publishing import unpublished
from planner.centres.sheets.base import NOBODY, RANK_COLOURS, RANK_LEGEND, TermSheet
from planner.grids import (
    WHOLE_ROW,
    Cell,
    Column,
    LegendEntry,
    Mark,
    Notice,
    PaletteEntry,
    Row,
    Severity,
    Total,
    View,
    version_of,
)
from solvers.core import Breach, Headline
from solvers.core.wording import counted, listed, number
from solvers.tutoring.parts import RANK_WORDS
from solvers.tutoring.score import Inspection, TutorSummary

_LEGEND = (LegendEntry("pinned", "Pinned"), *RANK_LEGEND)
_FIGURES = "A figure is the tutor’s rank for a slot that she works."
_FIRST_STEPS = "Nothing yet. Collect your tutors’ answers, pin what must stay, then choose Solve."
_MOST_NAMED = 5


def timetable_view(sheet: TermSheet, overlay: Overlay | None) -> View:
    plan = sheet.plan
    inspection, week = (
        (overlay.inspection, overlay.week) if overlay else (plan.inspection, plan.week)
    )
    started = bool(overlay or plan.week)
    breaches = sorted(inspection.score.breaches, key=lambda each: -each.cost) if started else []
    off_hours = {breach.who for breach in breaches if breach.hard and not breach.cells}
    rows = [
        Row(
            key,
            tutor.name,
            _cells(plan, tutor, set(week.get(key, ()))),
            _totals(tutor, inspection.tutors[tutor.name], alarming=tutor.name in off_hours),
            sub="no reply" * (tutor in plan.silent),
        )
        for key, tutor in plan.tutors.items()
    ]
    headlines = list(inspection.score.headlines[: None if started else 1])
    if plan.published and not overlay and (changed := len(unpublished(plan))):
        headlines.append(Headline(counted(changed, "tutor"), "with changes to publish", True))
    is_editable = sheet.member.can_plan and not overlay
    return View(
        title="Proposed timetable" if overlay else "Timetable",
        corner="Tutor",
        columns=sheet.slot_columns(),
        rows=rows,
        total_columns=[
            Column("hours", "Hours"),
            Column("rank", "Rank", name="Average rank"),
            Column("wishes", "Broken", name="Broken wishes"),
        ],
        footer=list(_cover_rows(plan, inspection, started=started)),
        headlines=headlines,
        notices=[*_silence(plan), *(_notice(plan, breach) for breach in breaches)],
        all_clear="Nothing: every slot is filled and every wish kept." if started else _FIRST_STEPS,
        palette=[PaletteEntry("x", "Works", RANK_COLOURS[2])],
        instant=True,
        legend=[LegendEntry("changed", "Changed"), *_LEGEND] if overlay else _LEGEND,
        hint=f"Type x to give a slot, Delete to take it. {_FIGURES}" if is_editable else _FIGURES,
        pinnable=True,
        empty=NOBODY,
        read_only=bool(overlay),
    )


def _cells(plan: Plan, tutor: Tutor, worked: set[str]) -> list[Cell]:
    stored, cells = plan.term.draft.get(tutor.key, {}), []
    for slot in plan.slots:
        value, works = stored.get(slot, {}), slot in worked
        # Over an empty draft every hour is a change, and marking them all says nothing.
        changed = bool(plan.week) and works != ("works" in value)
        rank, version = tutor.ranks.get(slot), version_of(value or None)
        cells.append(_look(rank, version, works, "pinned" in value, changed))
    return cells


@cache
def _look(rank: int | None, version: str, works: bool, pinned: bool, changed: bool) -> Cell:
    wish = "not answered" if rank is None else RANK_WORDS[rank]
    marks: tuple[Mark, ...] = ("pinned",) if pinned else ()
    marks += ("changed",) if changed else ()
    was = ("" if works else "x") if changed else None
    if works:
        text, colour = "x" if rank is None else str(rank), RANK_COLOURS[rank or 0]
        return Cell(text, version, colour, marks, edit="x", description=f"Works; {wish}", was=was)
    marks += ("inherited",) if rank is None else () if rank else ("absent",)
    text = "?" if rank is None else ""
    return Cell(text, version, marks=marks, edit="", description=f"Free; {wish}", was=was)


def _totals(tutor: Tutor, summary: TutorSummary, *, alarming: bool) -> list[Total]:
    worked, due = number(summary.hours), number(tutor.hours)
    side = "≤" if tutor.contract == Tutor.Contract.AT_MOST else ""
    title = f"{worked} h of {tutor.get_contract_display().lower()} {due}"
    wishes = summary.broken_wishes
    return [
        Total(f"{worked}/{side}{due}", alarming, title),
        Total("–" if summary.average_rank is None else f"{summary.average_rank:.2f}"),
        Total(str(len(wishes)), title=" ".join(wish.sentence for wish in wishes)),
    ]


def _cover_rows(plan: Plan, inspection: Inspection, *, started: bool) -> Iterator[Row]:
    term = plan.term
    for subject, needs in {"": term.demand, **term.subject_needs}.items():
        cells = []
        for slot, when in zip(plan.slots, plan.problem.week, strict=True):
            has = sum(not subject or subject in each.subjects for each in inspection.present[when])
            needed = needs.get(slot, 0)
            cell = Cell(str(has), description=f"{has} of the {needed} needed")
            if has < needed:
                cell = cell._replace(text=f"{has}/{needed}", marks=("short",) if started else ())
            elif subject and not needed:
                cell = Cell()
            elif has > needed and not subject:
                cell = cell._replace(marks=("over",))
            cells.append(cell)
        yield Row(f"cover|{subject}", subject or "Tutors", cells, section="Cover")


def _silence(plan: Plan) -> Iterator[Notice]:
    if silent := plan.silent:
        names = [tutor.name for tutor in silent[:_MOST_NAMED]]
        names += [f"{len(silent) - _MOST_NAMED} more"] * (len(silent) > _MOST_NAMED)
        sentence = f"No reply yet from {listed(names)}. Solve gives them no hours."
        yield Notice("No reply", sentence, "open", [(tutor.key, WHOLE_ROW) for tutor in silent])


def _notice(plan: Plan, breach: Breach) -> Notice:
    severity: Severity = "open" if breach.yields else "must" if breach.hard else "wish"
    addresses = [(plan.keys.get(who, "cover|"), plan.slots[slot]) for who, slot in breach.cells]
    whole = [] if addresses else [(plan.keys[breach.who], WHOLE_ROW)]
    return Notice(breach.rule.capitalize(), breach.sentence, severity, addresses + whole)

"""What has gone wrong with a roster, and how freely it may be mended."""

from django import forms

from planner.site.fields import date_field
from planner.wards.forms.days import PlanForm
from solvers.ward.errands.terms import RepairTerms
from solvers.ward.problem.fields import MOST_DAYS, MOST_WEIGHT
from solvers.ward.score.cover import line_title

_ONE_DAY = "Leave empty for one day."


class RepairForm(PlanForm):
    notice = forms.IntegerField(
        label="Days of notice",
        min_value=0,
        max_value=MOST_DAYS,
        initial=0,
        help_text="Repairs change no shift sooner than this. At 0, today’s may change.",
    )
    change_cost = forms.IntegerField(
        label="Charge for each changed cell",
        min_value=0,
        max_value=MOST_WEIGHT,
        initial=RepairTerms().change_cost,
        help_text="In penalty points. The higher it is, the fewer cells a repair changes.",
    )


class AbsenceForm(RepairForm):
    row = forms.ChoiceField(label="Who")
    code = forms.ChoiceField(label="Absence")
    first = date_field("First day")
    last = date_field("Last day", _ONE_DAY, required=False)

    def prepare(self) -> None:
        self.offer_people("row")
        absences = [shift for shift in self.plan.setup.shifts if shift.kind == "absence"]
        # Leave is planned ahead, so what brings someone here is mostly sickness.
        choices = [(each.code, each.title) for each in absences]
        if not any("sick" in title.lower() for _, title in choices):
            choices.append(("", "Sick"))
            self.fields["code"].required = False
            self.fields["code"].help_text = "There is no code for Sick yet. This adds one."
        self.offer("code", sorted(choices, key=lambda choice: "sick" not in choice[1].lower()))


class CoverChangeForm(RepairForm):
    row = forms.ChoiceField(label="Shift")
    number = forms.IntegerField(
        label="People needed",
        min_value=0,
        max_value=999,
        help_text="The minimum. The preferred number and the maximum move with it.",
    )
    first = date_field("First day")
    last = date_field("Last day", _ONE_DAY, required=False)

    def prepare(self) -> None:
        template = self.plan.template
        self.offer("row", [(line.key, line_title(template, line)) for line in template.cover_lines])

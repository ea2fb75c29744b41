"""Forms that add tutors and change one."""

import re
from itertools import islice
from typing import Any

from django import forms
from django.core.validators import validate_email
from pydantic import ValidationError

from planner.centres.forms.base import GuardedForm
from planner.centres.models import Tutor
from planner.centres.plan import Plan
from planner.centres.problems import problem_of
from planner.site.fields import as_sentence, date_field, pasted_lines
from solvers.core import limits
from solvers.core.validation import first_fault, folded
from solvers.core.values import read_list, read_number

_LONGEST_ADDRESS = 254


class _ContractForm(forms.Form):
    contract = forms.ChoiceField(label="Works", choices=Tutor.Contract.choices)
    hours = forms.FloatField(label="Hours a week", min_value=0, max_value=168, initial=8)

    def __init__(self, data: Any, plan: Plan, initial: dict[str, Any] | None = None) -> None:
        super().__init__(data, initial=initial)
        self.plan = plan
        self._subjects = {folded(subject): subject for subject in plan.subjects}
        self._keys = {folded(tutor.name): tutor.pk for tutor in plan.everyone}

    def read_subjects(self, text: str) -> list[str]:
        """A subject in other letter case is the one that colleagues already teach."""
        spelled = (self._subjects.setdefault(folded(each), each) for each in read_list(text))
        return list(dict.fromkeys(spelled))

    def check(self, tutor: Tutor) -> None:
        """Raises ValueError with the cause."""
        if self._keys.get(folded(tutor.name), tutor.pk) != tutor.pk:
            raise ValueError(f"{tutor.name} is already a tutor in this term")
        limits.LABELS.check(len(self._subjects))
        fields = {name: getattr(tutor, name) for name in ("name", "hours", "contract", "subjects")}
        try:
            problem_of(self.plan.term, [Tutor(**fields)])
        except ValidationError as error:
            path, cause = first_fault(error)
            what = {"tutor": "the name ", "hours": "the hours ", "subjects": "a subject "}
            is_sentence = cause[0].isdigit()
            raise ValueError(cause if is_sentence else what.get(str(path[2]), "") + cause) from None


class NewTutorsForm(_ContractForm):
    names = forms.CharField(
        widget=forms.Textarea({"rows": 10}),
        help_text="One on each line. Paste from a spreadsheet: columns after the name are read "
        "as e-mail address, weekly hours and subjects, in any order. "
        "Or type a name and an address, such as Ada Brennan <ada@example.org>.",
    )

    field_order = ["names"]

    def clean(self) -> None:
        if self.errors:
            return
        self.tutors = []
        room = limits.PEOPLE.most - len(self.plan.everyone)
        lines = list(islice(pasted_lines(self.cleaned_data["names"]), max(0, room) + 1))
        if len(lines) > room:
            raise forms.ValidationError({"names": f"Line {lines[-1][0]}: {limits.PEOPLE.error()}."})
        for number, cells in lines:
            try:
                self.tutors.append(self._tutor(*cells))
            except ValueError as error:
                self.add_error("names", as_sentence(f"Line {number}: {error}"))

    def _tutor(self, name: str, *cells: str) -> Tutor:
        if not cells and re.search(r"@[^\s,;]+\s*[,;]", name):
            # The columns of a CSV file. Commas before the address may belong to the name.
            name, *rest = re.split(r"(?<=\S)[,;](?![^@]*@)", name)
            cells = tuple(filter(None, map(str.strip, rest)))
        *words, last = name.split()
        if "@" in last:
            name, cells = " ".join(words).rstrip(",;"), (last.strip("<>"), *cells)
        if not name or "@" in name:
            raise ValueError("put the name first, then a space and the address")
        given = {field: self.cleaned_data[field] for field in ("contract", "hours")}
        tutor = Tutor(term=self.plan.term, name=name, **given)
        for cell in cells:
            if "@" in cell:
                tutor.email = _address(cell)
            elif not any(map(str.isalpha, cell)):
                tutor.hours = read_number(cell)
            else:
                tutor.subjects = self.read_subjects(",".join([*tutor.subjects, cell]))
        self.check(tutor)
        # Stands in for the key that she does not have yet.
        self._keys[folded(name)] = 0
        return tutor


def _address(text: str) -> str:
    try:
        validate_email(text)
        forms.CharField(max_length=_LONGEST_ADDRESS).clean(text)
    except forms.ValidationError:
        raise ValueError(f"'{text}' is not an e-mail address") from None
    return text


class TutorForm(GuardedForm, _ContractForm):
    name = forms.CharField(max_length=100)
    email = forms.EmailField(label="E-mail address", required=False, max_length=_LONGEST_ADDRESS)
    subjects = forms.CharField(required=False, help_text="With commas between.")
    last_day = date_field(
        "Last day",
        "Only for a leaver. She is taken out of the draft at once, "
        "and keeps her published hours up to this day or the next version.",
        required=False,
    )

    field_order = ["name", "email", "contract", "hours"]

    def __init__(self, data: Any, plan: Plan, tutor: Tutor) -> None:
        initial = {name: getattr(tutor, name) for name in self.base_fields if name != "seen"}
        hours = int(tutor.hours) if tutor.hours.is_integer() else tutor.hours
        initial |= {"subjects": ", ".join(tutor.subjects), "hours": hours}
        super().__init__(data, plan, initial)
        self.guard()
        self.tutor = tutor

    def clean_name(self) -> str:
        return " ".join(self.cleaned_data["name"].split())

    def clean_subjects(self) -> list[str]:
        return self.read_subjects(self.cleaned_data["subjects"])

    def clean(self) -> None:
        super().clean()
        if not self.errors:
            try:
                self.check(Tutor(pk=self.tutor.pk, **self.cleaned_data))
            except ValueError as error:
                self.add_error(None, as_sentence(str(error)))

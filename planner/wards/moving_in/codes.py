"""Asking what a sheet's codes mean."""

from collections.abc import Callable, Collection, Mapping, Sequence
from datetime import time
from typing import Any, NamedTuple

from django import forms
from pydantic import ValidationError

from planner.site.fields import as_sentence
from planner.wards.forms.base import TimeInput
from solvers.core.validation import first_fault, folded
from solvers.ward.formats.colours import ABSENT, NIGHT, colours_of, spare_colours
from solvers.ward.formats.sheet import Chart
from solvers.ward.moving_in.meanings import Guess, Meaning, guess, storable_code
from solvers.ward.problem import Shift

# An answer is one of these, or else a word and a code: "is E", "doubled N" or "ask not N".
NEW_KINDS = {
    "shift": "A shift",
    "two cells": "A night written over two days",
    "duty": "Other work, such as training",
    "absence": "An absence, such as leave",
}
OFF, IGNORED = "off", "ignored"
_DETAILS = ("title", "start", "end", "hours")


class Question(NamedTuple):
    code: str
    uses: int
    answer: forms.BoundField
    # The name, start, end and hours of a new shift.
    details: list[forms.BoundField]


class CodeQuestions:
    """Adds to a form a question for each of `codes`, which also says how often each is used."""

    def __init__(
        self,
        form: forms.Form,
        chart: Chart,
        codes: Mapping[str, int],
        choices: Callable[[str], dict[str, str]],
        earlier: Mapping[str, str],
        likeliest: Callable[[str], str] = lambda _: "",
        known: Sequence[Shift] = (),
    ) -> None:
        self._form = form
        guesses = {code: guess(code, chart) for code in codes}
        self._known = {shift.code: ABSENT for shift in known} | colours_of(known)
        self._new_colours = _new_colours(guesses, self._known.values())
        self.open: list[Question] = []
        self.answered_before: list[Question] = []
        for position, (code, count) in enumerate(codes.items()):
            guessed, offered, before = guesses[code], choices(code), earlier.get(folded(code))
            # A code that says nothing of itself is left for the planner to choose.
            likely = before, likeliest(code), (guessed.name or guessed.start) and guessed.kind
            initial = next((each for each in likely if each in offered), "")
            fields: dict[str, forms.Field] = {
                "answer": forms.ChoiceField(
                    label="Means", choices={"": "Choose"} | offered, initial=initial
                ),
                "title": forms.CharField(label="Name", initial=guessed.name, max_length=60),
                "start": forms.TimeField(label="Start", initial=guessed.start, widget=TimeInput()),
                "end": forms.TimeField(label="End", initial=guessed.end, widget=TimeInput()),
                "hours": forms.FloatField(label="Paid hours", initial=guessed.hours),
            }
            for name, field in fields.items():
                field.required = name == "answer"
                form.fields[f"code_{position}_{name}"] = field
            answer, *details = (form[f"code_{position}_{name}"] for name in fields)
            question = Question(code, count, answer, details)
            (self.answered_before if before in offered else self.open).append(question)
        self.shifts: list[Shift] = []
        self.answers: dict[str, str] = {}

    @property
    def colours(self) -> dict[str, str]:
        """By the sheet's code, what the roster would show if the answers stayed as they are."""
        colours = {code.upper(): colour for code, colour in self._known.items()}
        for question in (*self.open, *self.answered_before):
            answer = question.answer.value() or "shift"
            if answer in NEW_KINDS:
                colour = ABSENT if answer == "absence" else self._new_colours[question.code]
            else:
                colour = self._known.get(answer.partition(" ")[2], "")
            colours[question.code] = colour
        return colours

    def check(self, taken: list[str]) -> None:
        """From the form's `clean`. Afterwards each answer names a code, if it needs one."""
        given = self._form.cleaned_data
        questions = [*self.open, *self.answered_before]
        for question in questions:
            if all(field.name in given for field in (question.answer, *question.details)):
                self.answers[question.code] = answer = given[question.answer.name]
                if answer in NEW_KINDS:
                    self._add_shift(question, answer, [*taken, *(s.code for s in self.shifts)])
        for question in questions:
            word, _, other = self.answers.get(question.code, "").partition(" ")
            if word == "like" and self.answers.get(other, "").startswith("like "):
                self._form.add_error(question.answer.name, f"Say what {other} means first.")
            elif word == "like":
                self.answers[question.code] = self.answers.get(other, OFF)

    def _add_shift(self, question: Question, kind: str, taken: list[str]) -> None:
        values: dict[str, Any] = {
            name: self._form.cleaned_data[field.name]
            for name, field in zip(_DETAILS, question.details, strict=True)
        }
        if kind == "absence":
            values |= {"start": None, "end": None}
        else:
            values["colour"] = self._new_colours[question.code]
        try:
            code, name = storable_code(question.code, taken), values.pop("title")
            shift = Shift(code=code, name=name, kind=kind.replace("two cells", "shift"), **values)
        except ValidationError as error:
            self._form.add_error(question.answer.name, as_sentence(first_fault(error)[1]))
        else:
            self.shifts.append(shift)
            self.answers[question.code] = f"{'doubled' if kind == 'two cells' else 'is'} {code}"


def _new_colours(guesses: Mapping[str, Guess], taken: Collection[str]) -> dict[str, str]:
    """Chosen before any answer, so that a shift keeps the colour that the preview gave it."""
    codes = sorted(guesses, key=lambda code: (str(guesses[code].start), code))
    times = ((code, guesses[code].start, guesses[code].end) for code in codes)
    nights = [code for code, start, end in times if start and end and time() < end <= start]
    dark, spare = [] if NIGHT in taken else nights[:1], spare_colours(taken)
    return {code: NIGHT if code in dark else next(spare) for code in codes}


def meanings_of(answers: Mapping[str, str]) -> dict[str, Meaning]:
    parts = {code: answer.partition(" ") for code, answer in answers.items()}
    return {
        code: Meaning(code=own, takes_two_cells=word == "doubled")
        for code, (word, _, own) in parts.items()
    }

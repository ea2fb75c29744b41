"""The MiniZinc data files of the shift design benchmarks. Their times are counted in slots."""

import re
from collections.abc import Sequence
from itertools import pairwise
from string import ascii_uppercase

from pydantic import ValidationError

from solvers.core.errors import InputError
from solvers.core.sources import Source
from solvers.core.validation import first_fault
from solvers.core.values import read_number, read_whole, tidied
from solvers.shift_design.parts import DAY, DAYS, clock_at
from solvers.shift_design.problem import Problem

_MARK = re.compile(r"\b(shiftTypes|minStart|demand)\s*=")
_COMMENT = re.compile(r"%[^\n]*|/\*.*?(?:\*/|\Z)", re.DOTALL)
_STATEMENT = re.compile(r"(\w+) ?= ?([^=]+)")
_RANGES = ("minStart", "maxStart", "minLength", "maxLength")
_OPTIONS = {
    "over_cost": "weightOverCover",
    "under_cost": "weightUnderCover",
    "shift_cost": "weightShiftInstances",
    "least_duties": "minDuties",
    "most_duties": "maxDuties",
}
# What the file calls each table and column.
_NAMES = _OPTIONS | {
    "weekly_hours": "avgMinutes, as hours",
    "duty_cost": "weightDutiesPerWeek",
    "least_hours": "minLength, as hours",
    "most_hours": "maxLength, as hours",
    "demand": "demand",
}


def recognises(sources: Sequence[Source]) -> bool:
    if len(sources) != 1 or sources[0].is_workbook:
        return False
    return _MARK.search(sources[0].text) is not None


def read(sources: Sequence[Source]) -> Problem:
    file = _Statements(sources[0])
    step = file.whole("interval")
    if step not in (15, 30, 60):
        raise file.error("interval", "must be 15, 30 or 60")
    if file.whole("days") != 7:
        raise file.error("days", "must be 7, as a design is for a week")
    options = {column: file.text(name) for column, name in _OPTIONS.items()}
    options |= {"slot_minutes": str(step), "variation_cost": "0"}
    try:
        problem = Problem.model_validate(
            {
                "shift_types": _shift_types(file, step),
                "demand": _demand(file, step),
                "options": options | {"weekly_hours": file.number("avgMinutes") / 60},
            }
        )
        # The file's weight is for one duty of every worker, and ours for one duty of one.
        duty_cost = round(file.number("weightDutiesPerWeek") / max(1, problem.staff))
        return problem.replace(options=dict(problem.options) | {"duty_cost": duty_cost})
    except ValidationError as error:
        path, cause = first_fault(error)
        raise file.error(next((_NAMES[n] for n in path if n in _NAMES), ""), cause) from None


class _Statements:
    def __init__(self, source: Source) -> None:
        self._name, self._values, self._lines = source.name, dict[str, str](), dict[str, int]()
        text = _COMMENT.sub(lambda match: "\n" * match[0].count("\n"), source.text)
        line, statements = 1, text.split(";")
        for number, statement in enumerate(statements, 1):
            first = line + statement.removesuffix(statement.lstrip()).count("\n")
            place, line = f"{source.name}, line {first}", line + statement.count("\n")
            if not (words := tidied(statement)):
                continue
            if not (match := _STATEMENT.fullmatch(words)):
                raise InputError(f"'{words[:40]}' is not of the form 'name = value;'", place)
            if number == len(statements) and source.ends_abruptly:
                raise InputError("the file looks cut off; if it is whole, end it with ';'", place)
            if match[1] in self._values:
                raise InputError(f"{match[1]} is given twice", place)
            self._values[match[1]], self._lines[match[1]] = match[2], first

    def error(self, name: str, cause: str) -> InputError:
        line = self._lines.get(name.partition(",")[0])
        return InputError(cause, f"{self._name}, line {line}, {name}" if line else self._name)

    def text(self, name: str) -> str:
        if name not in self._values:
            raise self.error(name, f"{name} is missing")
        return self._values[name]

    def number(self, name: str) -> float:
        text = self.text(name)
        try:
            return read_number(text)
        except ValueError as error:
            raise self.error(name, str(error)) from None

    def whole(self, name: str) -> int:
        return self._whole(name, self.text(name))

    def wholes(self, name: str, count: int) -> list[int]:
        text = self.text(name)
        if not (text.startswith("[") and text.endswith("]")):
            raise self.error(name, "must be a list in square brackets")
        items = text[1:-1].strip().removesuffix(",").split(",")
        if len(items) != count:
            raise self.error(name, f"needs {count} values, but has {len(items)}")
        return [self._whole(name, item.strip()) for item in items]

    def _whole(self, name: str, text: str) -> int:
        try:
            value = read_whole(text)
        except ValueError as error:
            raise self.error(name, str(error)) from None
        if value < 0:
            raise self.error(name, "must be at least 0")
        return value


def _shift_types(file: _Statements, step: int) -> list[dict[str, object]]:
    count = file.whole("shiftTypes")
    if not 1 <= count <= len(ascii_uppercase):
        raise file.error("shiftTypes", f"must be 1 to {len(ascii_uppercase)}")
    ranges = [file.wholes(name, count) for name in _RANGES]
    return [
        {
            "shift_type": f"Type {letter}",
            "code": letter,
            "earliest_start": clock_at(earliest * step),
            # A range of a day or more allows every start.
            "latest_start": clock_at(min(latest * step, (earliest - 1) * step + DAY)),
            "least_hours": least * step / 60,
            "most_hours": most * step / 60,
        }
        for letter, earliest, latest, least, most in zip(ascii_uppercase, *ranges, strict=False)
    ]


def _demand(file: _Statements, step: int) -> list[dict[str, object]]:
    """A row for each part of the day in which no day's demand changes."""
    day = DAY // step
    needed = file.wholes("demand", 7 * day)
    turns = [0, *(slot for slot in range(1, day) if needed[slot::day] != needed[slot - 1 :: day])]
    return [
        {"start": clock_at(first * step), "end": clock_at(stop * step)}
        | dict(zip(DAYS, needed[first::day], strict=True))
        for first, stop in pairwise([*turns, day])
    ]

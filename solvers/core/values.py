"""Field types that read values the way people and spreadsheets write them."""

import re
from contextlib import suppress
from datetime import date, datetime, time
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")

_CLOCK = re.compile(r"(\d{1,2})(?:[:.h]?(\d\d)(?::00)?)?\s*(?:([ap])\.?m\.?)?", re.IGNORECASE)
_NUMERIC_DATE = re.compile(r"(\d{1,4})([-/.])(\d{1,2})\2(\d{1,4})(?:[ T]00:00(?::00)?)?")
_WORDED_DATES = ("%d %B %Y", "%d %b %Y", "%B %d %Y", "%b %d %Y", "%d-%b-%Y", "%d-%b-%y", "%Y%m%d")


def read_date(text: str) -> date:
    if match := _NUMERIC_DATE.fullmatch(text):
        first, second, third = int(match[1]), int(match[3]), int(match[4])
        year = third + 2000 * (third < 100)
        if len(match[1]) == 4:
            orders = {(first, second, third)}
        elif match[2] == ".":
            orders = {(year, second, first)}
        else:
            orders = {(year, second, first), (year, first, second)}
        readings = []
        for order in orders:
            with suppress(ValueError):
                readings.append(date(*order))
        if len(readings) > 1:
            raise ValueError(f"'{text}' could be day or month first; write it as YYYY-MM-DD")
        if readings:
            return readings[0]
    for layout in _WORDED_DATES:
        with suppress(ValueError):
            return datetime.strptime(text.replace(",", ""), layout).date()  # noqa: DTZ007
    raise ValueError(f"'{text}' is not a date; write it as YYYY-MM-DD")


def read_clock(text: str) -> time:
    if match := _CLOCK.fullmatch(text):
        hour, minute = int(match[1]), int(match[2] or 0)
        if match[3] and 1 <= hour <= 12:
            hour = hour % 12 + 12 * (match[3].lower() == "p")
        if minute < 60 and (hour, minute) <= (24, 0):
            return time(hour % 24, minute)
    raise ValueError(f"'{text}' is not a time of day such as 07:30")


def read_number(text: str) -> float:
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", text):
        raise ValueError(f"the comma in '{text}' could mark thousands or decimals; leave it out")
    if not re.fullmatch(r"[-+]?(\d+[.,]?\d*|[.,]\d+)", text):
        raise ValueError(f"'{text}' is not a number")
    return float(text.replace(",", "."))


def read_whole(text: str) -> int:
    number = read_number(text)
    if not number.is_integer():
        raise ValueError(f"'{text}' is not a whole number")
    return int(number)


def read_weekday(text: str) -> str:
    for name in WEEKDAYS:
        if len(text) >= 2 and name.lower().startswith(text.lower().rstrip(".")):
            return name
    raise ValueError(f"'{text}' is not a day of the week")


def read_list(text: str) -> list[str]:
    return [item.strip() for item in re.split(r"[,;\n]", text) if item.strip()]


def from_text(read: Any) -> BeforeValidator:
    """A validator that reads text with `read` and lets other values through."""
    return BeforeValidator(lambda value: read(value.strip()) if isinstance(value, str) else value)


Date = Annotated[date, Field(ge=date(1990, 1, 1), le=date(2200, 1, 1)), from_text(read_date)]
Clock = Annotated[time, from_text(read_clock)]
Number = Annotated[float, Field(allow_inf_nan=False), from_text(read_number)]
Whole = Annotated[int, from_text(read_whole)]
Weekday = Annotated[str, from_text(read_weekday)]
LISTED = from_text(read_list)
LOWER_CASE = from_text(str.lower)

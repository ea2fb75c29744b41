"""A calendar and a list for each team that has days in a draft."""

import io
from collections.abc import Mapping, Sequence
from datetime import timedelta
from uuid import NAMESPACE_OID, uuid5
from zipfile import ZIP_DEFLATED, ZipFile

from django.utils import timezone
from django.utils.text import slugify

from planner.boards.models import Plan
from planner.site.calendars import Event, calendar_bytes
from solvers.core.spreadsheets import csv_bytes
from solvers.core.tabled import Appointment


def calendars_archive(plan: Plan, calendars: Mapping[str, Sequence[Appointment]]) -> bytes:
    now, content, stems = timezone.now(), io.BytesIO(), set[str]()
    # A later export counts as a later version, so that its games move rather than double.
    version = int(now.timestamp()) // 60
    with ZipFile(content, "w", ZIP_DEFLATED) as archive:
        for number, (name, appointments) in enumerate(calendars.items(), 1):
            stem = slugify(name, allow_unicode=True)[:60] or str(number)
            while stem in stems:
                stem += f"-{number}"
            stems.add(stem)
            events = [
                Event(
                    str(uuid5(NAMESPACE_OID, repr((plan.subject, name, identity)))),
                    title,
                    day,
                    day + timedelta(1),
                    version,
                    now,
                    place,
                )
                for identity, title, day, place in appointments
            ]
            lines = ([str(each.day), each.title, each.place] for each in appointments)
            archive.writestr(f"{stem}.ics", calendar_bytes(name, events))
            archive.writestr(f"{stem}.csv", csv_bytes([["date", "what", "where"], *lines]))
    return content.getvalue()

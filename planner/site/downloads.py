"""Files to save."""

from django.http import HttpResponse
from django.utils.http import content_disposition_header
from django.utils.text import slugify

from planner.teams.models import Unit

_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "zip": "application/zip",
}


def download(unit: Unit, name: str, content: bytes) -> HttpResponse:
    return attachment(f"{slugify(unit.name, allow_unicode=True) or unit.kind}-{name}", content)


def attachment(name: str, content: bytes) -> HttpResponse:
    return HttpResponse(
        content,
        content_type=_TYPES.get(name.rpartition(".")[2], "text/plain; charset=utf-8"),
        headers={"Content-Disposition": content_disposition_header(True, name)},
    )

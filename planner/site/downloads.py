"""Files to save."""

from django.http import HttpResponse
from django.utils.http import content_disposition_header
from django.utils.text import slugify

from planner.teams.models import Unit

_CSV = "text/csv; charset=utf-8"
_WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def download(unit: Unit, name: str, content: bytes) -> HttpResponse:
    return attachment(f"{slugify(unit.name, allow_unicode=True) or unit.kind}-{name}", content)


def attachment(name: str, content: bytes) -> HttpResponse:
    return HttpResponse(
        content,
        content_type=_CSV if name.endswith(".csv") else _WORKBOOK,
        headers={"Content-Disposition": content_disposition_header(True, name)},
    )

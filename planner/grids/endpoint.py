"""The two functions through which a Django view serves a grid."""

from typing import Any

from django.core.exceptions import RequestDataTooBig
from django.http import HttpRequest, JsonResponse
from pydantic import ValidationError

from planner.grids.editing import apply_edits
from planner.grids.history import next_steps, take_step
from planner.grids.messages import Call, Held
from planner.grids.outcome import Outcome
from planner.grids.sheet import Sheet
from planner.grids.wire import difference
from solvers.core import InputError


def grid_context(sheet: Sheet, url: str) -> dict[str, Any]:
    """The context of the templates in grids/. A view at `url` returns `answer` for this sheet."""
    return {"grid": {"url": url, "state": _state(sheet, Held()), "may_edit": sheet.member.can_plan}}


def answer(request: HttpRequest, sheet: Sheet) -> JsonResponse:
    """Do what the browser asks, and return what it must redraw."""
    if request.method != "POST":
        return JsonResponse(
            {"refusal": "Only POST is answered."}, status=405, headers={"Allow": "POST"}
        )
    try:
        call = Call.model_validate_json(request.body)
    except RequestDataTooBig:
        return JsonResponse({"refusal": "That is too much to change at once."}, status=413)
    except ValidationError as error:
        cause = error.errors()[0]["msg"]
        return JsonResponse({"refusal": f"The request could not be read: {cause}."}, status=400)

    if not call.edits and not call.step:
        return JsonResponse(_state(sheet, call.held))
    if not sheet.member.can_plan:
        return JsonResponse({"refusal": "You may look at this, but not change it."}, status=403)
    outcome = _perform(sheet, call)
    held = call.held.model_copy(update={"revision": ""})
    return JsonResponse(_state(sheet, held) | outcome._asdict())


def _perform(sheet: Sheet, call: Call) -> Outcome:
    try:
        return take_step(sheet, call.step) if call.step else apply_edits(sheet, call.edits)
    except InputError as error:
        return Outcome(problem=f"{str(error).rstrip('.')}. Nothing was changed.")


def _state(sheet: Sheet, held: Held) -> dict[str, Any]:
    may_edit = sheet.member.can_plan
    # Taken before the view: an edit in between then costs a rebuild, and is never missed.
    # A change of role changes the view too, though the sheet's own revision stays.
    own = sheet.revision()
    revision = f"{own}:{may_edit:d}" if own else ""
    if revision and revision == held.revision:
        return {"revision": revision}
    update = difference(sheet.view(), held, may_edit=may_edit)
    return update | {"revision": revision, "steps": next_steps(sheet)}

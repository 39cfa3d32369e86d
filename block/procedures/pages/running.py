"""One checklist: the steps that this person can sign, above the whole sheet."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from block.identity.access import Caller, for_roles
from block.log import live
from block.printing.delivery import deliver
from block.procedures import library, printing, runs
from block.procedures.pages import frame
from block.rules.procedures.decide import may_sign
from block.rules.procedures.state import Run
from block.screens import inputs, live_page
from block.screens.desk import Action, Desk, Dialog, Opener
from block.words.names import local, station_name

SHORT_STEPS = 60


@dataclass(frozen=True)
class Due:
    """A step whose turn has come. It has no action if it is for someone else."""

    step: runs.Step
    action: Action | None
    skip: Opener | None


def _sign(desk: Desk, run: Run, sheet: runs.Sheet, step: runs.Step) -> Action:
    due = run.blanks_due(step.number)
    label = _("Step {number}: read back") if step.reads_back else _("Step {number}: done")
    action = desk.offer(
        "sign_step",
        label.format(number=step.number),
        run=run.id,
        step=step.number,
        trial={"blanks": dict.fromkeys(due, "-")},
    )
    asked = [inputs.text(f"blanks/{name}", sheet.blank_names[name]) for name in due]
    return replace(action, inputs=asked)


def _due(desk: Desk, run: Run, sheet: runs.Sheet, post: str | None) -> Iterator[Due]:
    for step in sheet.steps():
        if step.number not in run.unsigned or run.waits_for(step.number):
            continue
        if may_sign(desk.actor, step.post.role) and post in (None, step.post.code):
            skip = Opener(_("Does not apply"), "skip", {"step": step.number})
            yield Due(step, _sign(desk, run, sheet, step), skip)
        else:
            yield Due(step, None, None)


def _screen(desk: Desk, number: int, wanted: str | None) -> dict[str, Any]:
    # Read after the picture, so that the sheet is never the older of the two.
    sheet, run = _sheet(desk.line_id, number), desk.picture.runs.get(number)
    posts = [each for each in sheet.procedure.posts if may_sign(desk.actor, each.role)]
    post = next((each.code for each in posts if each.code == wanted), None)
    due = list(_due(desk, run, sheet, post)) if run else []
    may_stop = run and desk.actor.role in ("dispatcher", "station")
    return {
        **frame.context(
            desk, f"{_('Checklist')} {number} · {station_name(desk.line, sheet.station)}"
        ),
        "sheet": sheet,
        "is_known": library.knows(desk.line, sheet.procedure),
        "posts": [(each.code, local(each.name, each.name_en)) for each in posts],
        "chosen": post,
        "mine": [each for each in due if each.action],
        "others": [each.step for each in due if not each.action],
        "tools": [Opener(_("Stop the checklist"), "stop")] if may_stop else [],
    }


def _sheet(line_id: int, number: int) -> runs.Sheet:
    sheet = runs.read(line_id, number)
    if sheet is None:
        raise Http404
    return sheet


@require_safe
@for_roles(*frame.LOOKERS)
def checklist(request: HttpRequest, caller: Caller, line_id: int, run: int) -> HttpResponse:
    sheet = _sheet(line_id, run)
    frame.require_own(caller, sheet.station)

    def skip(desk: Desk, query: QueryDict) -> Dialog:
        step = live_page.named({each.number: each for each in sheet.steps()}, query, "step")
        action = desk.offer("skip_step", run=run, step=step.number, inputs=[inputs.reason()])
        title = _("Step {number}").format(number=step.number)
        return Dialog(title, [action], [step.text])

    def stop(desk: Desk, query: QueryDict) -> Dialog:
        hint = _("The steps that are left stay unsigned. It cannot be taken up again.")
        action = desk.offer(
            "stop_checklist", run=run, inputs=[inputs.reason()], hint=hint, tone="danger"
        )
        return Dialog(action.label, [action])

    return live_page.respond(
        request,
        caller,
        line_id,
        "procedures/checklist.html",
        lambda desk: _screen(desk, run, request.GET.get("post")),
        {"skip": skip, "stop": stop},
        caller.person.station,
    )


def _long_title(steps: int) -> str | None:
    return _("Checklist") if steps > SHORT_STEPS else None


@require_safe
@for_roles(*frame.LOOKERS)
def run_on_paper(request: HttpRequest, caller: Caller, line_id: int, run: int) -> HttpResponse:
    sheet = _sheet(line_id, run)
    frame.require_own(caller, sheet.station)
    arguments, title = {"line_id": line_id, "number": run}, _long_title(len(sheet.procedure.steps))
    return deliver(request, caller, printing.as_run, arguments, title)


@require_safe
@for_roles(*frame.LOOKERS, "admin")
def blank_on_paper(request: HttpRequest, caller: Caller, line_id: int, name: str) -> HttpResponse:
    procedure = library.find(live.load(line_id).line, name)
    if procedure is None:
        raise Http404
    arguments = {"line_id": line_id, "mapping": procedure.to_mapping()}
    return deliver(request, caller, printing.blank, arguments, _long_title(len(procedure.steps)))

"""One station's panel: a live screen like any other."""

from dataclasses import replace
from functools import partial
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from block.identity import access
from block.identity.access import Caller
from block.rules.instrument import circuit, sections
from block.rules.instrument.sections import Instrument
from block.rules.instrument.state import Act
from block.rules.instrument.wiring import RELAYS, SENDING_LAMPS
from block.screens import inputs, live_page, own_post_alerts
from block.screens.desk import Action, Desk, Dialog
from block.screens.notices import Notice
from block.screens.station import tasks
from block.training.semiauto import observations
from block.training.semiauto.exercises import Exercise, exercise_of
from block.words import terms
from block.words.instrument import ACTS, COLOURS, RELAY_NAMES
from block.words.names import station_name


def _instrument(desk: Desk, toward: str) -> Instrument:
    if found := sections.find(desk.line, desk.picture, desk.station, toward):
        return found
    raise Http404


def _seal(toward: str, desk: Desk, query: QueryDict) -> Dialog:
    checks = (
        _("Both stations agree: no train is in the section, and any train has arrived complete"),
        _("Both starting signals are at danger"),
    )
    action = desk.offer(
        "press_button",
        _("Break the seal and press SGA"),
        inputs=[*(inputs.tick("", each, required=True) for each in checks), inputs.reason()],
        hint=_("SGA checks nothing: safety rests on you. The reason goes into the register."),
        tone="danger",
        toward=_instrument(desk, toward).toward,
        button="SGA",
    )
    return Dialog(_("Accident restoration"), [action])


def _actions(desk: Desk, at: Instrument) -> dict[str, Action]:
    def offer(act: Act, do: str = "", **fields: Any) -> Action:
        label = terms.word(ACTS, act)
        return desk.offer(do or act, label, tone="plain", toward=at.toward, **fields)

    end = at.end
    return {
        "BSA": offer("BSA", "press_button", button="BSA"),
        "FUA": offer("FUA", "press_button", button="FUA"),
        "signal": offer("cancel_signal" if end.signal_clear else "clear_signal"),
        "track": offer(
            "vacate" if end.occupied else "occupy", "track_circuit", occupied=not end.occupied
        ),
        "power": offer("cut_power" if end.powered else "restore_power"),
    }


def _guide(desk: Desk, exercise: Exercise) -> dict[str, Any]:
    seen = observations.observe(desk.line_id, exercise.tasks)
    done, total = observations.steps_done(seen), len(exercise.tasks)
    guide = {
        "number": done + 1,
        "total": total,
        "astray": any(each.number and not each.as_expected for each in seen),
    }
    if done == total:
        return guide
    task = exercise.tasks[done]
    return guide | {
        "station": station_name(desk.line, task.station),
        "act": terms.word(ACTS, task.act),
        "own": task.station == desk.station,
    }


def _duty(desk: Desk, at: Instrument) -> list[Notice]:
    """The station screen's own notice for a relief, with the counter that they sign for."""
    notices = tasks.tasks(desk, desk.picture.working_at(at.station))
    counter = [(_("SGA counter"), str(at.counter))]
    return [replace(each, facts=counter) for each in notices if each.key == "sign-on"]


def _panel(toward: str, desk: Desk) -> dict[str, Any]:
    at, exercise = _instrument(desk, toward), exercise_of(desk.line)
    last, far = at.pair.last, station_name(desk.line, toward)
    here = station_name(desk.line, at.station)
    names = {at.side: here, 1 - at.side: far}
    colours = [(colour, terms.word(COLOURS, colour)) for colour in SENDING_LAMPS]
    sending, receiving = circuit.lamps(at.end)
    moved = {each.relay for each in last.movements if each.side == at.side}
    return {
        "heading": _("{station} · 64D to {neighbour}").format(station=here, neighbour=far),
        "workings": list(desk.picture.workings.values()),
        **({} if exercise else own_post_alerts.context(desk)),
        "at": at,
        "far": far,
        "noted": at.pair.noted[at.side],
        "far_end": at.pair.ends[1 - at.side],
        "train_from": at.pair.train_from and station_name(desk.line, at.pair.train_from),
        "colours": colours,
        "groups": [
            ("sending", _("Sending"), "FBD", sending, terms.word(COLOURS, sending)),
            ("receiving", _("Receiving"), "JBD", receiving, terms.word(COLOURS, receiving)),
        ],
        "bell": observations.bell_text(last, at.side),
        "rang": last.rang(at.side),
        "ringing": circuit.is_ringing(at.end),
        "actions": _actions(desk, at),
        "relays": [
            (each, terms.word(RELAY_NAMES, each), each in at.end.up, each in moved)
            for each in RELAYS
        ],
        "pulses": [(names[p.side], p.polarity, names[1 - p.side]) for p in last.pulses],
        "order": [(names[side], observations.relay_order(last, side)) for side in (0, 1)],
        "notices": _duty(desk, at),
        "exercise": exercise,
        "guide": exercise and _guide(desk, exercise),
    }


@require_safe
@access.for_roles("station")
def panel_page(
    request: HttpRequest, caller: Caller, line_id: int, station: str, toward: str
) -> HttpResponse:
    if caller.person.station != station:
        raise PermissionDenied
    build, dialogs = partial(_panel, toward), {"seal": partial(_seal, toward)}
    template = "training/semiauto/panel.html"
    return live_page.respond(request, caller, line_id, template, build, dialogs, station)

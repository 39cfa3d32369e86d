"""What a driver can do once the train stands."""

from typing import Any

from django.http import QueryDict
from django.utils.translation import gettext as _

from block.rules import places
from block.screens import dangers, inputs
from block.screens.desk import Action, Desk, Dialog, Opener
from block.screens.driver import halts, history, orders
from block.screens.driver.cab import Cab, cab_of
from block.screens.live_page import DialogMaker, Gone


def take_train(desk: Desk) -> Action:
    hint = _("Type your own train's number. The dispatcher or a station then confirms it.")
    return desk.offer("take_train", hint=hint, trial=False)


def _leave(desk: Desk, train: str) -> Action:
    label = _("Leave train {train}").format(train=train)
    hint = _("This phone is then sent nothing more of that train.")
    return desk.offer("leave_train", label, train=train, hint=hint, tone="plain", trial=False)


def _position(cab: Cab) -> Action:
    line, train = cab.desk.line, cab.train
    near = places.stations_of(train.places[0])[0] if train and train.places else ""
    return cab.desk.offer(
        "report_position",
        inputs=[inputs.place(line, line.places, with_track=True, near=near)],
        hint=_("Tell the dispatcher by radio too. An unexpected place stops the zone."),
    )


def _ticket_faults(cab: Cab) -> list[Action]:
    move = cab.move
    if not (move and cab.has_ticket) or cab.is_hauled:
        return []
    faults = {
        "wrong": (_("Report a wrong ticket"), _("Do not move on it. Call the dispatcher too.")),
        "lost": (_("Report a lost ticket"), _("Tell the station and the dispatcher too.")),
    }
    of: dict[str, Any] = {"train": cab.number, "block": move.id}
    offered = (
        cab.desk.offer("report_ticket_fault", label, hint=hint, tone="danger", fault=fault, **of)
        for fault, (label, hint) in faults.items()
    )
    return [each for each in offered if not each.refused]


def _dangers(desk: Desk, query: QueryDict) -> list[Action]:
    made = (dangers.DIALOGS[name](desk, query) for name in ("people", "irregular"))
    return [a for each in made for a in (each.actions if isinstance(each, Dialog) else [each])]


def _stopped(desk: Desk, query: QueryDict) -> Dialog:
    if not desk.picture.workings:
        raise Gone
    driver, unread = desk.picture.drivers.get(desk.actor.number), []
    if cab := cab_of(desk):
        register = history.orders_of(cab)
        overtaken = halts.overtake(cab, halts.halts(cab, register))
        unread = [o for o in orders.shown(cab, register, is_overtaken=overtaken) if o.action]
        actions = [_position(cab), *_ticket_faults(cab)]
    else:
        actions = [] if driver else [take_train(desk)]
    actions += _dangers(desk, query)
    if driver:
        actions.append(_leave(desk, driver.train))
    shown = {"line": desk.line.code, "orders": unread}
    return Dialog(
        _("While the train stands"), actions, part="screens/driver/stopped.html", shown=shown
    )


def opener(*, may_be_moving: bool) -> Opener:
    return Opener(
        _("I have stopped") if may_be_moving else _("Report, or leave the train"), "stopped"
    )


DIALOGS: dict[str, DialogMaker] = {**dangers.DIALOGS, "stopped": _stopped}

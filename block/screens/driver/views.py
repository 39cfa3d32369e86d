"""The driver's page. It holds nothing of other trains, and nothing on it rings until answered."""

from dataclasses import replace
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from block.identity import access
from block.identity.access import Caller
from block.screens import concerns, dangers, lasting, live_page, notices, restored
from block.screens.desk import Desk
from block.screens.driver import halts, headline, history, orders, reports
from block.screens.driver.cab import Cab, cab_of
from block.screens.driver.headline import Headline
from block.screens.notices import Notice
from block.words.orders import zone_name


def _zones(desk: Desk, cab: Cab | None) -> list[Notice]:
    """A train that the record lacks may be in any zone."""
    if cab and cab.train:
        return []
    workings = [cab.working] if cab and cab.working else list(desk.picture.workings.values())
    found = restored.notices(desk)
    for working in workings:
        stop = _("If you are in the zone, stop now. Then call the dispatcher.")
        for each in notices.standstills(desk, [working]):
            found.append(replace(each, text=stop) if working.stopped else each)
        if working.phase != "preparing":
            continue
        key, zone = f"preparing-{working.id}", zone_name(desk.line, working.stations)
        if notices.is_prepared_again(working):
            title = _("Every train is being located again: {zone}").format(zone=zone)
            text = _("Do not move on an earlier ticket or order. Tell the dispatcher of any.")
            found.append(Notice(f"{key}-again", title, text, "bad", bell="alarm"))
        else:
            title = _("The signalling has failed: {zone}").format(zone=zone)
            found.append(Notice(key, title, _("Listen for the dispatcher."), "warn", bell="order"))
    return found


def _with_a_train(cab: Cab) -> dict[str, Any]:
    register = history.orders_of(cab)
    found = halts.halts(cab, register)
    shown = orders.shown(cab, register, is_overtaken=halts.overtake(cab, found))
    return {
        "number": cab.number,
        "headline": headline.of(cab, found),
        "halts": found,
        "unread": [each for each in shown if each.action],
        "read": [each for each in shown if not each.action],
        "moving": cab.may_be_moving,
    }


def _with_none(desk: Desk) -> dict[str, Any]:
    """Nothing is known of this driver's train, so it may be moving."""
    if not desk.picture.workings:
        return {}
    if asked := desk.picture.drivers.get(desk.actor.number):
        text = _("Ask the dispatcher or the station to confirm you. Until then, go by the radio.")
        waiting = Headline("waiting", _("Waiting to be confirmed"), text)
        return {"number": asked.train, "headline": waiting, "moving": True}
    if train := history.train_taken_away(desk):
        title = _("Train {train} is not on this phone now").format(train=train)
        text = _("It has left the zone, or you were taken off it. Go by the radio.")
        return {"headline": Headline("gone", title, text, bell="reminder"), "moving": True}
    return {"take": reports.take_train(desk), "tools": dangers.openers()}


def _page(desk: Desk) -> dict[str, Any]:
    cab, workings = cab_of(desk), list(desk.picture.workings.values())
    own = _with_a_train(cab) if cab else _with_none(desk)
    return {
        "heading": _("Driver"),
        "workings": workings,
        "alerts": _zones(desk, cab),
        "lasting": [replace(each, bell="order") for each in lasting.restrictions(desk)],
        "more": reports.opener(may_be_moving=bool(own.get("moving"))),
        **own,
    }


@require_safe
@access.for_roles("driver")
def driver_page(request: HttpRequest, caller: Caller, line_id: int) -> HttpResponse:
    template = "screens/driver/cab.html"
    return live_page.respond(
        request, caller, line_id, template, _page, reports.DIALOGS, concerns=concerns.driver
    )

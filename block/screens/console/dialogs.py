"""The dispatcher's rarer actions on a working as a whole."""

from django.http import QueryDict
from django.utils.translation import gettext as _

from block.rules import places, throats
from block.rules.state import Working
from block.screens import dangers, fitting, inputs, lasting, phones, whereabouts
from block.screens.console import order_numbers, orders, roll, trains
from block.screens.desk import Action, Desk, Dialog
from block.screens.live_page import SHARED_DIALOGS, DialogMaker, named
from block.words import terms
from block.words.names import place_name, station_name


def _working(desk: Desk, query: QueryDict) -> Working:
    working: Working = named(desk.picture.workings, query, "working")
    return working


def _outside(desk: Desk) -> list[str]:
    return [code for code in desk.line.stations if not desk.picture.working_at(code)]


def declare(desk: Desk) -> Action:
    line, free = desk.line, _outside(desk)
    beside = inputs.station_pairs(line, [code for code in free if code not in line.main_line])
    also = [inputs.ticks("also", _("Depots and branches to include"), beside)] if beside else []
    return desk.offer(
        "declare_failure",
        inputs=[
            inputs.station("from", _("From station"), line, free),
            inputs.station("to", _("To station"), line, free),
            inputs.count(_("Trains in the zone")),
            "reason",
            *also,
        ],
        hint=_("A loop is taken in the up direction. The same station twice is all of it.")
        if line.spec.loop
        else "",
    )


def _count(desk: Desk, query: QueryDict) -> Action:
    working = _working(desk, query)
    asked = [inputs.count(_("Trains in the zone")), inputs.reason()]
    hint = _("The count so far: {count}").format(count=working.trains_expected)
    return desk.offer("correct_count", working=working.id, inputs=asked, hint=hint)


def _resume(desk: Desk, query: QueryDict) -> Action:
    return desk.offer(
        "resume_working",
        working=_working(desk, query).id,
        inputs=["reason"],
        vouches=_("The cause of the stop is settled"),
    )


def _end(desk: Desk, query: QueryDict) -> Action:
    by = inputs.text("repair_reported_by", _("Who reported the repair"))
    return desk.offer(
        "end_block",
        working=_working(desk, query).id,
        inputs=["order_number", by],
        trial={},
        tone="danger",
    )


def _locate(desk: Desk, query: QueryDict) -> Action:
    working = _working(desk, query)
    asked = [inputs.train(), *whereabouts.with_order(desk.line, working.places)]
    return desk.offer("locate_train", working=working.id, inputs=asked)


def _clear_of_points(desk: Desk, working: Working) -> list[Action]:
    line, picture = desk.line, desk.picture
    return [
        desk.offer(
            "state_clear_of_points",
            _("State that the cause in {place} lies clear of the points at {station}").format(
                place=place_name(line, place), station=station_name(line, station)
            ),
            place=place,
            at=station,
            hint=_("Trains can then turn short over those points."),
        )
        for place in working.places
        if place in picture.closed and places.is_section(place)
        for station, end in throats.around(line, place)
        if any(points.end == end for points in line.stations[station].points)
        and station not in picture.clear_of_points.get(place, ())
    ]


def _places(desk: Desk, query: QueryDict) -> Dialog:
    working, line = _working(desk, query), desk.line
    where = inputs.place(line, working.places)
    reopen = [
        desk.offer(
            "reopen_place",
            _("Reopen {place}").format(place=place_name(line, place)),
            place=place,
        )
        for place in working.places
        if place in desk.picture.closed
    ]
    actions = [
        *reopen,
        *_clear_of_points(desk, working),
        desk.offer(
            "close_place",
            inputs=[where, "order_number", "reason"],
            hint=_("A closed place can be closed again, for a further cause.") if reopen else "",
        ),
        desk.offer("allow_on_track", inputs=[where, "name", "reason"]),
    ]
    return Dialog(_("Closures and people on the track"), actions)


def _change_spacing(desk: Desk, working: Working) -> Action:
    def offered(spacings: dict[str, str]) -> Action:
        now = terms.word(terms.SPACINGS, working.spacing)
        return desk.offer(
            "change_spacing",
            working=working.id,
            inputs=[inputs.term("spacing", _("Spacing"), spacings), "order_number"],
            hint=_("In force: {spacing}").format(spacing=now),
        )

    every = terms.SPACINGS
    fit = {k: every[k] for k in every if fitting.suits(desk, working, offered(every), spacing=k)}
    return offered(fit or every)


def _return(desk: Desk, working: Working) -> Action:
    return desk.offer(
        "return_to_preparing",
        working=working.id,
        inputs=[inputs.count(_("Trains in the zone")), "reason"],
        hint=_("After a spell on paper. Every train must then be located again."),
        vouches=_("Every train in the zone has been stopped"),
        tone="danger",
    )


def _zone(desk: Desk, query: QueryDict) -> Dialog:
    working, outside = _working(desk, query), _outside(desk)
    count = inputs.count(_("Trains in the new part"))
    asked = [inputs.station("to", _("As far as"), desk.line, outside), count]
    actions = [
        desk.offer("extend_working", working=working.id, inputs=[*asked, "reason"]),
        _change_spacing(desk, working),
        desk.offer("abandon_working", working=working.id, tone="danger"),
        _return(desk, working),
    ]
    suited = [each for each in actions[0 if outside else 1 :] if fitting.suits(desk, working, each)]
    return Dialog(_("Change the working"), suited)


def _with_order_number(make: DialogMaker) -> DialogMaker:
    return lambda desk, query: make(order_numbers.offering(desk), query)


_MAKERS: dict[str, DialogMaker] = {
    **SHARED_DIALOGS,
    **dangers.DIALOGS,
    "count": _count,
    "declare": lambda desk, query: declare(desk),
    "driver": orders.driver_dialog,
    "end": _end,
    "lift": lasting.lift_dialog,
    "locate": _locate,
    "order": orders.dialog,
    "phone": phones.dialog,
    "places": _places,
    "restrict": lasting.restrict_dialog,
    "resume": _resume,
    "return": lambda desk, query: _return(desk, _working(desk, query)),
    "roll": roll.locate_dialog,
    "spacing": lambda desk, query: _change_spacing(desk, _working(desk, query)),
    "strike": roll.strike_dialog,
    "list_aside": roll.aside_dialog,
    "train": trains.dialog,
    "zone": _zone,
}
DIALOGS = {name: _with_order_number(make) for name, make in _MAKERS.items()}

"""Events about people: duty, orders, second persons, the track and the train log."""

from datetime import datetime

from block.rules import events as e
from block.rules.apply.tables import change, disturb, drop, fold, without
from block.rules.state import Duty, Order, Party, Picture, Proposal


@fold.register
def _duty_taken(event: e.DutyTaken, picture: Picture, at: datetime) -> None:
    picture.duty[event.station] = Duty(event.shift, event.name, event.number, event.by_telephone)


@fold.register
def _order_given(event: e.OrderGiven, picture: Picture, at: datetime) -> None:
    if event.template == "start_block":
        # Only the latest can put a station to work: an older one read back must not.
        drop(picture.orders, lambda _, o: (o.working, o.template) == (event.working, "start_block"))
    if not event.stations and not event.drivers:
        return
    picture.orders[event.order] = Order(
        event.order,
        event.working,
        event.order_number,
        event.template,
        event.details,
        event.stations,
        event.drivers,
    )


@fold.register
def _order_acknowledged(event: e.OrderAcknowledged, picture: Picture, at: datetime) -> None:
    order = picture.orders[event.order]
    waiting = without(order.waiting, event.station)
    drivers = without(order.drivers_waiting, event.driver)
    change(picture.orders, order.id, waiting=waiting, drivers_waiting=drivers)
    if not waiting and not drivers:
        del picture.orders[order.id]
    if order.template == "start_block":
        change(picture.workings, order.working, unacknowledged=waiting)
    if event.briefs:
        change(picture.trains, event.briefs, briefed=True)


@fold.register
def _on_track(
    event: e.PeopleAllowedOnTrack | e.PeopleFoundOnTrack, picture: Picture, at: datetime
) -> None:
    has_leave = isinstance(event, e.PeopleAllowedOnTrack)
    party = Party(event.party, event.working, event.name, event.place, has_leave)
    picture.parties[party.id] = party
    disturb(picture, event.place)


@fold.register
def _reported_out(event: e.PeopleReportedOut, picture: Picture, at: datetime) -> None:
    del picture.parties[event.party]


@fold.register
def _asked(event: e.SecondPersonAsked, picture: Picture, at: datetime) -> None:
    picture.proposals[event.proposal] = Proposal(
        event.proposal, event.working, event.command, event.proposed_by, event.effect
    )


@fold.register
def _outdated(event: e.ProposalsOutdated, picture: Picture, at: datetime) -> None:
    for proposal in event.proposals:
        change(picture.proposals, proposal, effect="")


@fold.register
def _settled(event: e.ProposalSettled, picture: Picture, at: datetime) -> None:
    del picture.proposals[event.proposal]


@fold.register
def _logged(event: e.LogEntryAdded | e.LogEntryCorrected, picture: Picture, at: datetime) -> None:
    picture.counters["entry"] = picture.counters.get("entry", 0) + 1

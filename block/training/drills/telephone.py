"""What simulated colleagues and drivers are saying to a post. The real screens never show it.

A remark lasts for as long as it has not been acted on, so none is stored and none can be missed.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from block.rules import places
from block.rules.decide.locating import disagreements
from block.rules.state import Move
from block.screens.calls import Script
from block.training.drills import troubles
from block.training.drills.scene import Scene
from block.training.drills.stations import GAP_MM, is_at_the_gate
from block.training.drills.world import Vehicle
from block.words import names
from block.words.orders import order_text, zone_name
from tickets.check.codes import code_of
from tickets.models import RouteTicket


@dataclass(frozen=True)
class Remark:
    topic: str
    speaker: str
    words: str


def heard_by(scene: Scene, post: str) -> list[Remark]:
    station, _slash, job = post.partition("/")
    if post == "dispatcher":
        worked = [code for code in scene.zone if scene.is_by_telephone(code)]
        return [*_to_dispatcher(scene), *(r for code in worked for r in _to_station(scene, code))]
    if post == "driver" or job == "platform":
        return list(_at_the_train(scene, station if job else None))
    if post in scene.zone and not scene.is_by_telephone(post):
        return list(_to_station(scene, post))
    return []


def _remark(scene: Scene, topic: str, speaker: str, sentence: str, /, **blanks: Any) -> Remark:
    return Remark(topic, speaker, names.fill(scene.line, sentence, blanks))


def _driver(scene: Scene, topic: str, vehicle: Vehicle, sentence: str, /, **blanks: Any) -> Remark:
    speaker = _("Driver of {train}").format(train=vehicle.number)
    return _remark(scene, topic, speaker, sentence, place=vehicle.place, **blanks)


def _to_dispatcher(scene: Scene) -> Iterator[Remark]:
    world, picture, engineers = scene.world, scene.picture, _("Signal engineers")
    if scene.working is None:
        sentence = _("The interlocking has failed: {zone}. Its last picture showed {count} trains.")
        count = sum(vehicle.counted for vehicle in world.vehicles)
        zone = zone_name(scene.line, world.stations)
        yield _remark(scene, "failure", engineers, sentence, zone=zone, count=count)
        return
    for vehicle in world.vehicles:
        yield from _on_the_radio(scene, vehicle)
    for order in picture.orders.values():
        if order.drivers_waiting:
            speaker = _("Driver of {train}").format(train=names.listed(order.drivers_waiting))
            sentence = _("Order number {number} received and read back.")
            yield _remark(scene, "order", speaker, sentence, number=order.order_number)
    for fault in world.troubles:
        speaker = names.station_name(scene.line, fault.station or "")
        about = {"points": fault.points, "place": fault.place}
        if fault in world.lasting("failed_points", scene.now):
            sentence = _(
                "Points {points} in {place} have failed. The fitters ask to go on the track."
            )
            yield _remark(scene, "points", speaker, sentence, **about)
        elif fault.points and (
            fault.place in picture.closed or picture.people_at(fault.place or "")
        ):
            sentence = _("Points {points} are repaired. People and tools are clear of {place}.")
            yield _remark(scene, "points", engineers, sentence, **about)
        elif fault in world.lasting("dead_tablet", scene.now) and fault.station not in scene.seats:
            sentence = _("Our tablet is dead. Please work the station for us. On duty: {name}.")
            officer = picture.duty[fault.station or ""].name
            yield _remark(scene, "tablet", speaker, sentence, name=officer)
    if world.repaired and scene.phase == "in_force":
        yield Remark("repaired", engineers, _("The signalling is repaired and tested."))
    in_a_section = any(each.run or places.is_section(each.place or "") for each in world.vehicles)
    if scene.phase == "ending" and not in_a_section:
        yield Remark("clear", _("Stations"), _("Every train is in, and our sections are clear."))


def _on_the_radio(scene: Scene, vehicle: Vehicle) -> Iterator[Remark]:
    train = scene.train_of(vehicle)
    if train and train.doubtful:
        yield _driver(scene, "where", vehicle, _("You ask where I am. My position: {place}."))
    elif train and scene.picture.ran_too_fast(train):
        yield _driver(scene, "speed", vehicle, _("I misread the limit, and will keep to it."))
    move = scene.picture.moves.get(train.id) if train else None
    if move and scene.is_at_the_site(move):
        if failed := scene.picture.trains.get(move.rescues or 0):
            sentence = _("I have coupled to train {train}, and tested the coupling.")
            yield _driver(scene, "coupled", vehicle, sentence, train=failed.number)
        else:
            yield _driver(scene, "site", vehicle, _("The work is done, and I await orders."))
        return
    if vehicle.run or not vehicle.place or not scene.answers_the_radio(vehicle):
        return
    if vehicle.stalled and not vehicle.is_ready(scene.now):
        yield _driver(scene, "stalled", vehicle, _("I have stalled in {place}, and cannot move."))
    elif vehicle.stalled:
        yield _driver(scene, "ready", vehicle, _("I can move again in {place}, and await orders."))
    elif train is None or train.unlocated or vehicle.place not in train.places:
        yield _driver(scene, "position", vehicle, _("Stopped. My position: {place}."))


def _to_station(scene: Scene, station: str) -> Iterator[Remark]:
    picture, dispatcher = scene.picture, _("Dispatcher")
    yield from _from_the_platform(scene, station)
    if "dispatcher" not in scene.seats:
        for order in picture.orders.values():
            if station in order.waiting:
                text = order_text(scene.line, order.template, order.details)
                sentence = _("Order number {number}: {text}")
                yield _remark(
                    scene, "order", dispatcher, sentence, number=order.order_number, text=text
                )
        seen = scene.world.seen_at(scene.line, station)
        mistaken = scene.phase == "preparing" and picture.reports.get(station, seen) != seen
        if mistaken and disagreements(picture, station):
            sentence = _("Your report differs from my picture. Look again, and report again.")
            yield Remark("differs", dispatcher, sentence)
        if clamps := scene.clamps_to_remove(station):
            sentence = _("Take the clamps off points {points}, and report each one removed.")
            yield _remark(scene, "clamps", dispatcher, sentence, points=clamps)
    for move in picture.moves.values():
        if station in (move.way.sender, move.way.receiver):
            yield from _from_a_neighbour(scene, station, move)
            yield from _about_a_train(scene, station, move)
    for vehicle in scene.world.vehicles if scene.phase == "in_force" else ():
        if is_at_the_gate(scene, vehicle, station):
            sentence = _("I am waiting outside the zone, to come in on the {track} track.")
            yield _driver(scene, "gate", vehicle, sentence, track=vehicle.heading)
        elif (vehicle.place or "").startswith(places.siding(station, "")) and not vehicle.run:
            sentence = _("I have changed ends, and go back as train {train}.")
            yield _driver(scene, "turned", vehicle, sentence, train=vehicle.timetabled_number)


def _from_the_platform(scene: Scene, station: str) -> Iterator[Remark]:
    seen, speaker = scene.world.seen_at(scene.line, station), _("Platform staff")
    if scene.phase == "preparing" and scene.picture.reports.get(station) != seen:
        for place, train in seen.items():
            sentence = _("{place}: train {train}.") if train else _("{place}: no train.")
            yield _remark(scene, place, speaker, sentence, place=place, train=train)
    for place, train in seen.items() if scene.phase in ("in_force", "ending") else ():
        if train and not scene.picture.train_numbered(train):
            sentence = _("Train {train} stands at {place}. Nobody told us of it.")
            yield _remark(scene, "stranger", speaker, sentence, place=place, train=train)


def _from_a_neighbour(scene: Scene, station: str, move: Move) -> Iterator[Remark]:
    way, sending = move.way, move.way.sender == station
    other = way.receiver if sending else way.sender
    if move.kind != "block" or not (way.sender and other and scene.is_simulated(other)):
        return
    train = scene.picture.trains[move.train_id].number
    script = Script(scene.line, train, way.track, way.sender, way.receiver)
    speaker, number = names.station_name(scene.line, other), move.record_number
    if sending and move.step == "approved" and number:
        garbled = [t for t in scene.world.troubles if t.move == move.id and t.until]
        if garbled and garbled[0] in scene.world.lasting("wrong_read_back", scene.now):
            number = troubles.misheard(number)
        elif garbled:
            yield Remark("again", speaker, _("The line was bad. I say again."))
        yield Remark("consent", speaker, script.call("say", "consent", move.step_at, number).words)
    elif not sending and move.step == "requested":
        yield Remark("request", speaker, script.call("say", "request", move.step_at).words)


def _about_a_train(scene: Scene, station: str, move: Move) -> Iterator[Remark]:
    vehicle, way, speaker = scene.vehicle_of(move.train_id), move.way, _("Platform staff")
    if vehicle is None:
        return
    if vehicle.last_move != move.id:
        if move.ticket and vehicle.lost_ticket == move.ticket and way.sender == station:
            yield _driver(scene, "lost", vehicle, _("I have lost the ticket. I am not leaving."))
    elif way.sender == station and move.step == "handed":
        yield _remark(scene, "left", speaker, _("Train {train} has left."), train=vehicle.number)
    elif move.ends_by_arrival and way.receiver == station and vehicle.place == way.target:
        sentence = _("Train {train} is in, complete: {place}.")
        yield _remark(scene, "in", speaker, sentence, train=vehicle.number, place=way.target)


def _at_the_train(scene: Scene, station: str | None) -> Iterator[Remark]:
    for sheet in scene.picture.sheets.values():
        if sheet.station == station:
            sentence = _("Cranked over, each blade closes to {gap_mm} mm.")
            yield _remark(scene, "gap", _("Second route-setter"), sentence, gap_mm=f"{GAP_MM:g}")
    in_hand = [
        move.ticket
        for move in scene.picture.moves.values()
        if move.step in ("ticketed", "handed") and station in (None, move.way.sender)
    ]
    for ticket in RouteTicket.objects.filter(pk__in=in_hand).order_by("issued_at", "block"):
        yield _remark(
            scene,
            "ticket",
            names.station_name(scene.line, ticket.from_station),
            _("Ticket for train {train} to {station}, check code {code}."),
            train=ticket.train,
            station=ticket.to_station,
            code=code_of(ticket),
        )

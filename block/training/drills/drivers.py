"""Simulated drivers. A train moves on an authority, at its limit, and never into another."""

from datetime import timedelta

from block.rules import places
from block.rules.places import Place
from block.rules.state import Move, Train
from block.training.drills import troubles
from block.training.drills.scene import Scene
from block.training.drills.world import Lapse, Run, Vehicle

USUAL_SHARE_OF_LIMIT = 0.9
SPEEDING_SHARE_OF_LIMIT = 1.8
STATION_MOVE_M = 200
AWAY_S = 120
"""From leaving the zone to being back at its edge, on the other track."""


def drive(scene: Scene) -> None:
    _couple_and_uncouple(scene)
    for vehicle in scene.world.vehicles:
        _recognise(scene, vehicle)
        train = scene.train_of(vehicle)
        move = scene.picture.moves.get(train.id) if train else None
        if move and move.id != vehicle.last_move and _may_start(scene, vehicle, move):
            _start(scene, vehicle, move)
        elif vehicle.run:
            _run_on(scene, vehicle, vehicle.run, train, move)
        elif vehicle.stalled and train and train.station and not move:
            _make_for(scene, vehicle, train.places[0])


def _couple_and_uncouple(scene: Scene) -> None:
    """The drivers do as has been reported."""
    vehicles = scene.world.vehicles
    for vehicle in list(vehicles):
        if (train := scene.train_of(vehicle)) is None:
            continue
        for failed in [each for each in vehicles if each.number in train.coupled]:
            vehicles.remove(failed)
            vehicle.hauls += [failed, *failed.hauls]
            failed.hauls, failed.stalled, failed.ready_at = [], False, None
        for parted in [each for each in vehicle.hauls if each.number not in train.coupled]:
            vehicle.hauls.remove(parted)
            parted.place, parted.heading, parted.train_id = vehicle.place, vehicle.heading, None
            vehicles.append(parted)


def _recognise(scene: Scene, vehicle: Vehicle) -> None:
    """Match it with its train in the picture, which may have been renumbered or released."""
    if train := scene.train_of(vehicle):
        vehicle.number = train.number
        return
    if vehicle.run and vehicle.place:
        return
    if vehicle.train_id and vehicle.place and scene.phase in ("in_force", "ending"):
        station = places.stations_of(vehicle.place)[0]
        if vehicle.place.startswith("platform:") and not scene.onward(station, vehicle):
            vehicle.turn()
            vehicle.hauls = []
            vehicle.place, vehicle.gate, vehicle.number = None, station, vehicle.timetabled_number
            vehicle.ready_at = scene.now + timedelta(seconds=AWAY_S / scene.world.pace)
    named = scene.picture.train_numbered(vehicle.number)
    vehicle.train_id, vehicle.run = named.id if named else None, None
    vehicle.counted |= named is not None


def _may_start(scene: Scene, vehicle: Vehicle, move: Move) -> bool:
    way = move.way
    if move.kind in ("ordered", "set_back"):
        return vehicle.place == way.section and vehicle.is_ready(scene.now)
    if scene.picture.trains[move.train_id].hold and move.step != "running":
        return False
    if not move.ends_by_arrival:
        return vehicle.place == (way.origin or way.section) and vehicle.is_ready(scene.now)
    if vehicle.place != way.origin or vehicle.run:
        return False
    if scene.is_faulty(way.section or way.target) or scene.world.at(way.section):
        return False
    if move.kind != "block" or move.step == "running":
        return True
    if move.step != "handed" or move.recalled or (scene.working and scene.working.stopped):
        return False
    if not vehicle.lost_ticket and troubles.strike(
        scene, "lost_ticket", train=vehicle.number, station=way.sender
    ):
        vehicle.lost_ticket = move.ticket
    return vehicle.lost_ticket != move.ticket


def _start(scene: Scene, vehicle: Vehicle, move: Move) -> None:
    way, share = move.way, USUAL_SHARE_OF_LIMIT
    distance_m = way.distance_m or STATION_MOVE_M / scene.world.pace
    if way.sender and move.ticket and move.ticket == vehicle.lost_ticket:
        lapse = Lapse(report="departure", at=scene.now, station=way.sender, train=vehicle.number)
        scene.world.lapses.append(lapse)
    vehicle.stalled, vehicle.ready_at, vehicle.lost_ticket = False, None, None
    settings = scene.line.settings
    if move.kind in ("ordered", "set_back"):
        distance_m /= 2
    elif move.kind == "block":
        # The run is timed from the report of departure, when the train has run its own length.
        distance_m = max(distance_m - settings.train_length_m, 1)
        if troubles.strike(scene, "speeding", train=vehicle.number, place=way.section):
            share = SPEEDING_SHARE_OF_LIMIT
        elif stall := troubles.strike(scene, "stalled", train=vehicle.number, place=way.section):
            vehicle.stalled, vehicle.ready_at = True, stall.until
    speed_kmh = min(share * (move.speed_kmh or settings.restricted_kmh), settings.top_speed_kmh)
    takes_s = distance_m * 3.6 / speed_kmh
    due = scene.now + timedelta(seconds=takes_s)
    target = way.target if move.ends_by_arrival else way.section or way.target
    run = Run(move=move.id, origin=way.origin, target=target, takes_s=takes_s, due=due)
    vehicle.last_move, vehicle.place = move.id, way.section or vehicle.place
    vehicle.run = None if vehicle.stalled else run


def _make_for(scene: Scene, vehicle: Vehicle, platform: Place) -> None:
    """A stalled train that the picture has at a platform would never get an order."""
    due = vehicle.ready_at or scene.now
    vehicle.run = Run(move=0, origin=None, target=platform, takes_s=0, due=due)
    vehicle.stalled = False


def _run_on(
    scene: Scene, vehicle: Vehicle, run: Run, train: Train | None, move: Move | None
) -> None:
    own = move if move and move.id == run.move else None
    where = train.places if train else ()
    if not (own and own.step in ("handed", "running")) and where in (
        (run.origin,),
        (vehicle.place,),
    ):
        # Its authority was taken back, so it is where the driver told them that it was.
        vehicle.place, vehicle.run, vehicle.last_move = where[0], None, None
        return
    if own and own.kind == "block":
        # A departure that is reported late must not make the run look too fast.
        since = own.step_at if own.step == "running" else scene.now
        run.due = max(run.due, since + timedelta(seconds=run.takes_s))
    if places.is_section(run.target):
        # A rescue or a works train stops in the section, and waits for its next order.
        vehicle.run = run if scene.now < run.due else None
    elif scene.now >= run.due and not scene.world.at(run.target):
        vehicle.place, vehicle.run, vehicle.gate = run.target, None, None
        if track := places.track_of(run.target):
            vehicle.heading = track
        elif places.is_siding(run.target):
            vehicle.turn()
    elif where == (run.target,) and not run.reported_in:
        run.reported_in, station = True, places.stations_of(run.target)[0]
        lapse = Lapse(report="arrival", at=scene.now, station=station, train=vehicle.number)
        scene.world.lapses.append(lapse)

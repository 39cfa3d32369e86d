"""The simulated dispatcher, from the failure to the restoration, and the one who countersigns."""

from collections.abc import Iterator
from datetime import timedelta

from block.rules import places, spacing
from block.rules.places import Place
from block.rules.state import Alarm, Train, Working
from block.rules.values import confirmation_key
from block.training.drills.copies import DEPUTY
from block.training.drills.scene import SIMULATED, Scene, Step
from block.training.drills.world import Vehicle

POST = "dispatcher"
FIRST_ORDER = 201
ENQUIRY = timedelta(seconds=10)
"""How long it takes to look into an alarm."""


def dispatcher(scene: Scene) -> Iterator[Step]:
    if POST in scene.seats:
        return
    working, world = scene.working, scene.world
    if working is None:
        last = world.stations[0 if world.whole_loop else -1]
        count = sum(vehicle.counted for vehicle in world.vehicles)
        zone = {"from": world.stations[0], "to": last}
        yield scene.by(POST, "declare_failure", **zone, trains_expected=count, reason="联锁故障")
        return
    if working.on_paper:
        count = len(_in_the_zone(scene, working))
        yield scene.by(
            POST, "return_to_preparing", trains_expected=count, reason="车站改用纸质办理"
        )
    yield from _protecting(scene, working)
    yield from _left_by_a_trainee(scene)
    yield from _stranded(scene, working)
    if working.phase == "in_force":
        yield from _confirming(scene, working)
    for order in scene.picture.orders.values():
        for train in order.drivers_waiting:
            number = order.order_number
            yield scene.by(POST, "record_driver_read_back", train=train, order_number=number)
    yield from _drivers(scene)
    if working.phase == "preparing":
        yield from _preparing(scene, working)
    else:
        yield from _ending(scene, working)


def deputy(scene: Scene) -> Iterator[Step]:
    """A trainee at the dispatcher's desk countersigns for the stations."""
    for proposal in scene.picture.proposals.values():
        if POST not in scene.seats or proposal.by.role == "dispatcher":
            yield scene.by(DEPUTY, "countersign", proposal=proposal.id)
            yield scene.by(DEPUTY, "withdraw_proposal", proposal=proposal.id)


def _drivers(scene: Scene) -> Iterator[Step]:
    """Someone who follows a train on a driver's phone is confirmed, if there is such a train."""
    numbers = {each.number for v in scene.world.vehicles for each in (v, *v.hauls)}
    for number, driver in scene.picture.drivers.items():
        if not driver.confirmed:
            do = "confirm_driver" if driver.train in numbers else "leave_train"
            yield scene.by(POST, do, train=driver.train, driver=number)


def _order(scene: Scene, do: str, **fields: object) -> Step:
    number = FIRST_ORDER + scene.picture.counters.get("order", 0)
    return scene.by(POST, do, order_number=str(number), **fields)


def _in_the_zone(scene: Scene, working: Working) -> list[Vehicle]:
    return [
        vehicle
        for vehicle in scene.world.vehicles
        if vehicle.place in working.places and scene.answers_the_radio(vehicle)
    ]


def _preparing(scene: Scene, working: Working) -> Iterator[Step]:
    known = _in_the_zone(scene, working)
    if len(known) != working.trains_expected:
        reason = "车站报告另有列车"
        yield scene.by(POST, "correct_count", trains_expected=len(known), reason=reason)
    for vehicle in known:
        if not (scene.train_of(vehicle) or vehicle.run):
            entry = scene.picture.on_the_roll(vehicle.number)
            where = {"place": vehicle.place, "track": vehicle.heading}
            collected = bool(entry and entry.ticket_out)
            yield scene.by(POST, "locate_train", train=vehicle.number, retrieved=collected, **where)
    for entry in scene.picture.roll_of(working.id):
        if entry.number not in (vehicle.number for vehicle in known):
            gone = {"train": entry.number, "retrieved": entry.ticket_out}
            yield scene.by(POST, "remove_train", **gone, reason="列车不在区段内")
    yield _order(scene, "start_block")


def _protecting(scene: Scene, working: Working) -> Iterator[Step]:
    picture = scene.picture
    for station in working.stations:
        if scene.is_dead(station) and not scene.is_by_telephone(station):
            yield scene.by(
                POST, "take_station", station=station, officer=picture.duty[station].name
            )
    for fault in scene.world.lasting("failed_points", scene.now):
        if fault.place not in picture.closed:
            yield _order(
                scene, "close_place", place=fault.place, reason=f"{fault.points}号道岔故障"
            )
        if not picture.people_at(fault.place or ""):
            fitters = {"name": f"信号工{SIMULATED}", "reason": "抢修道岔"}
            yield scene.by(POST, "allow_on_track", place=fault.place, **fitters)
    for party in picture.parties.values():
        if not scene.is_faulty(party.place):
            yield scene.by(POST, "report_off_track", party=party.id)
    for place in picture.closed:
        if _is_in_order(scene, place):
            yield scene.by(POST, "reopen_place", place=place, reason="已确认线路出清")
    for train in picture.trains.values():
        vehicle = scene.vehicle_of(train.id)
        if train.unlocated and vehicle is None:
            yield scene.by(POST, "remove_train", train=train.number, reason="查无此车")
        elif train.unlocated and vehicle and vehicle.place and not vehicle.run:
            found = {"place": vehicle.place, "track": vehicle.heading, "reason": "已与司机核对位置"}
            yield scene.by(POST, "relocate_train", train=train.number, retrieved=True, **found)
    for alarm in picture.alarms.values():
        if scene.now >= alarm.raised_at + ENQUIRY and _is_explained(scene, alarm):
            yield scene.by(POST, "acknowledge_alarm", alarm=alarm.id)
    if working.stopped and not picture.alarms:
        yield scene.by(POST, "resume_working", reason="已查明原因")


def _is_explained(scene: Scene, alarm: Alarm) -> bool:
    """Acknowledging a doubtful arrival frees its section, so the driver must say that it is in."""
    train = scene.picture.train_numbered(alarm.train or "")
    vehicle = scene.vehicle_of(train.id) if train and train.doubtful else None
    return not (train and vehicle) or vehicle.place in train.places


def _left_by_a_trainee(scene: Scene) -> Iterator[Step]:
    """The simulated dispatcher starts none of these, but takes over a desk that has them."""
    for move in scene.picture.moves.values():
        if move.rescues and scene.is_at_the_site(move):
            yield scene.by(POST, "report_coupled", train=scene.picture.trains[move.train_id].number)
    for train in scene.picture.trains.values():
        if train.hold:
            yield scene.by(POST, "lift_hold", train=train.number)
        if train.reverse and train.id not in scene.picture.moves:
            yield scene.by(POST, "cancel_move", train=train.number, reason="不再需要反方向运行")


def _is_in_order(scene: Scene, place: Place) -> bool:
    stranded = any(train.sections for train in scene.picture.trains_at(place))
    return not (scene.is_faulty(place) or stranded or scene.picture.people_at(place))


def _way_out(scene: Scene, train: Train, vehicle: Vehicle) -> str:
    """A train that is partly at a platform draws fully in."""
    partly_in = (places.stations_of(p)[0] for p in train.stands_in if places.is_platform(p))
    return next(partly_in, scene.end_ahead(vehicle))


def _stranded(scene: Scene, working: Working) -> Iterator[Step]:
    for vehicle in scene.world.vehicles:
        train, place = scene.train_of(vehicle), vehicle.place or ""
        if not (train and place in train.sections) or train.unlocated or vehicle.run:
            continue
        if working.phase != "preparing" and place not in scene.picture.closed:
            yield _order(scene, "close_place", place=place, reason=f"{train.number} 次区间迫停")
        if vehicle.is_ready(scene.now):
            yield _order(
                scene, "order_move", train=train.number, to=_way_out(scene, train, vehicle)
            )


def _confirming(scene: Scene, working: Working) -> Iterator[Step]:
    clear = [
        ends
        for section in scene.line.sections
        if section.lower in working.stations and section.upper in working.stations
        for ends in ((section.lower, section.upper), (section.upper, section.lower))
        if confirmation_key(section.place(way := section.direction_from(ends[0])), way)
        not in working.confirmed
        and not scene.objection(scene.by(POST, "confirm_sections_clear", sections=[ends]))
    ]
    if clear and not working.unacknowledged:
        yield scene.by(POST, "confirm_sections_clear", sections=clear)
    picture = scene.picture
    if not (picture.moves or picture.closed) and spacing.gridlocked(scene.line, picture, working):
        yield _order(scene, "change_spacing", spacing="one_section")


def _ending(scene: Scene, working: Working) -> Iterator[Step]:
    picture, world = scene.picture, scene.world
    troubled = any(each.until and scene.now < each.until for each in world.troubles)
    if not world.repaired or troubled or picture.closed or picture.alarms or working.stopped:
        return
    if working.phase == "in_force":
        yield _order(scene, "end_block", repair_reported_by=f"信号工{SIMULATED}")
    elif not picture.orders and not any(vehicle.run for vehicle in world.vehicles):
        yield scene.by(POST, "restore_signalling", stations=working.stations)

"""Simulated duty officers and route-setters. Each yields its steps, the most pressing first."""

from collections.abc import Iterator
from dataclasses import asdict, replace

from block.rules import places
from block.rules.decide.at_station import ways_out
from block.rules.decide.duty import hand_over
from block.rules.decide.points import next_on
from block.rules.refusals import Code, Refused
from block.rules.routes import points_name
from block.rules.state import Move, Train, Working
from block.rules.values import POINTS_STEPS
from block.training.drills import troubles
from block.training.drills.scene import SIMULATED, Scene, Step
from block.training.drills.world import Vehicle

GAP_MM = 1.0


def duty_officer(scene: Scene, station: str) -> Iterator[Step]:
    picture, working = scene.picture, scene.picture.working_at(station)
    if scene.is_by_telephone(station):
        if station not in scene.seats and not scene.is_dead(station):
            yield scene.by(station, "sign_on", **asdict(hand_over(picture, station)))
    elif scene.is_dead(station):
        return
    if working is None or not scene.is_simulated(station):
        return
    yield from _about_the_record(scene, station, working)
    yield from _reports(scene, station, working)
    for points in scene.clamps_to_remove(station):
        yield scene.at(station, "remove_clamp", points=points)
    for order in picture.orders.values():
        if station in order.waiting:
            number = order.order_number
            yield scene.at(station, "acknowledge_order", order_number=number, order=order.id)
    wanted = list(_traffic(scene, station, working))
    yield from wanted
    if not any(sheet.station == station for sheet in picture.sheets.values()):
        for steps in (*((step,) for step in wanted), *_expected(scene, station)):
            yield from _route_for(scene, station, steps)


def route_setters(scene: Scene, station: str) -> Iterator[Step]:
    post = f"{station}/platform"
    for sheet in scene.picture.sheets.values():
        if sheet.station != station or post in scene.seats:
            continue
        if not sheet.lamp:
            yield scene.by(post, "place_red_lamp", sheet=sheet.id)
        elif due := next_on(sheet):
            step = POINTS_STEPS[due[1]]
            seen = {"position": sheet.positions[due[0]], "gap_mm": GAP_MM}
            work = {"sheet": sheet.id, "points": points_name(due[0]), "step": step}
            yield scene.by(post, "work_points", **work, **(seen if step == "confirm" else {}))
        else:
            yield scene.by(post, "close_route_sheet", sheet=sheet.id)


def _about_the_record(scene: Scene, station: str, working: Working) -> Iterator[Step]:
    """A simulated station never uses paper."""
    if station in scene.picture.doubts:
        yield scene.at(station, "confirm_unchanged")
    if station in working.paper_numbers_due:
        yield scene.at(station, "state_paper_number", record_numbers=[])


def _reports(scene: Scene, station: str, working: Working) -> Iterator[Step]:
    picture, seen = scene.picture, scene.world.seen_at(scene.line, station)
    for move in picture.moves.values():
        vehicle = scene.vehicle_of(move.train_id)
        if vehicle is None or vehicle.last_move != move.id:
            continue
        if move.way.sender == station and move.step == "handed":
            yield scene.at(station, "report_departure", train=vehicle.number)
        elif move.way.receiver == station and vehicle.place == move.way.target:
            yield scene.at(station, "report_arrival", train=vehicle.number)
    if working.phase != "preparing":
        for place, number in seen.items():
            if (stranger := scene.world.at(place)) and not picture.train_numbered(stranger.number):
                found = {"train": number, "place": place, "track": stranger.heading}
                yield scene.at(station, "report_irregular_move", **found, reason="发现未登记列车")
    elif picture.reports.get(station) != seen:
        up, down = (seen[scene.line.platform(station, track)] for track in places.TRACKS)
        named = {p.rpartition(":")[2]: number for p, number in seen.items() if places.is_siding(p)}
        yield scene.at(station, "report_platforms", up=up, down=down, sidings=named)


def _traffic(scene: Scene, station: str, working: Working) -> Iterator[Step]:
    for move in scene.picture.moves.values():
        train = scene.picture.trains[move.train_id]
        if move.kind == "block" and move.way.sender == station:
            yield from _sending(scene, station, working, train, move)
        elif move.step == "requested" and move.way.receiver == station:
            yield from _answering(scene, station, train)
    if working.phase != "in_force":
        return
    for vehicle in scene.world.vehicles:
        if _stands_at(scene, vehicle, station):
            yield from _sending_on(scene, station, working, vehicle)
        elif is_at_the_gate(scene, vehicle, station):
            entries = ways_out(scene.line, working, station, places.opposite(vehicle.heading))
            source = {"from": entries[0]} if entries else {}
            yield scene.at(
                station, "admit_train", train=vehicle.number, track=vehicle.heading, **source
            )


def is_at_the_gate(scene: Scene, vehicle: Vehicle, station: str) -> bool:
    return vehicle.gate == station and not vehicle.train_id and vehicle.is_ready(scene.now)


def _stands_at(scene: Scene, vehicle: Vehicle, station: str) -> bool:
    """In fact and in the picture, with nothing arranged for it yet."""
    train = scene.train_of(vehicle)
    return bool(
        train
        and train.station == station
        and train.places == (vehicle.place,)
        and train.id not in scene.picture.moves
    )


def _sending(
    scene: Scene, station: str, working: Working, train: Train, move: Move
) -> Iterator[Step]:
    vehicle, of = scene.vehicle_of(train.id), {"train": train.number}
    if move.step == "running" or (vehicle and vehicle.last_move == move.id):
        return
    if move.step == "handed" and vehicle and vehicle.lost_ticket == move.ticket:
        yield scene.at(station, "void_lost_ticket", **of, reason="司机报告路票丢失")
    elif move.recalled or (working.phase == "ending" and move.step != "handed"):
        reason = "闭塞已追回" if move.recalled else "取消电话闭塞法"
        yield scene.at(station, "void_ticket", **of, reason=reason, retrieved=True)
        yield scene.at(station, "cancel_block", **of, reason=reason)
    elif move.step == "approved" and move.record_number:
        troubles.strike(scene, "wrong_read_back", move=move.id, station=station, **of)
        for trouble in scene.world.lasting("wrong_read_back", scene.now):
            if trouble.move == move.id:
                trouble.until, wrong = scene.now, troubles.misheard(move.record_number)
                step = scene.at(station, "read_back", **of, record_number=wrong)
                yield replace(step, blunder=True)
        yield scene.at(station, "read_back", **of, record_number=move.record_number)
    elif do := {"read_back": "issue_ticket", "ticketed": "hand_ticket"}.get(move.step):
        step = scene.at(station, do, **of)
        if (refused := scene.objection(step)) and refused.code == Code.WRONG_TICKET:
            step = scene.at(station, "void_ticket", **of, reason="限速已降低")
        yield step


def _answering(scene: Scene, station: str, train: Train) -> Iterator[Step]:
    approval = scene.at(station, "approve_block", train=train.number)
    refused = scene.objection(approval)
    setting = any(sheet.station == station for sheet in scene.picture.sheets.values())
    if refused is None or setting or _lacks_route(refused):
        yield approval
    else:
        yield scene.at(station, "refuse_block", train=train.number, reason="不具备接车条件")


def _block(scene: Scene, station: str, vehicle: Vehicle, to: str) -> tuple[Step, Step]:
    request = scene.at(station, "request_block", train=vehicle.number, to=to)
    return request, scene.at(to, "approve_block", train=vehicle.number)


def _sending_on(scene: Scene, station: str, working: Working, vehicle: Vehicle) -> Iterator[Step]:
    of = {"train": vehicle.number}
    if places.is_siding(vehicle.place or ""):
        if vehicle.number != vehicle.timetabled_number:
            yield scene.at(station, "renumber_train", **of, new_train=vehicle.timetabled_number)
        yield scene.at(station, "shunt_train", **of, to=vehicle.heading)
    elif to := scene.onward(station, vehicle):
        request, approval = _block(scene, station, vehicle, to)
        # It asks only when the answer can be yes. A trainee learns of a route from the request.
        refused = scene.objection(request, approval)
        if refused is None or (_lacks_route(refused) and not scene.is_simulated(to)):
            yield request
    elif ways_out(scene.line, working, station, vehicle.heading):
        yield scene.at(station, "release_train", **of)
    else:
        for siding in scene.line.stations[station].sidings:
            if siding.end == vehicle.heading:
                yield scene.at(station, "shunt_train", **of, to=siding.code)


def _expected(scene: Scene, station: str) -> Iterator[tuple[Step, ...]]:
    """The steps by which trains will come in, for which the route is set beforehand."""
    for vehicle in scene.world.vehicles if scene.line.stations[station].points else ():
        if not (vehicle.place and vehicle.train_id) or vehicle.run:
            continue
        here = places.stations_of(vehicle.place)[0]
        if places.is_section(vehicle.place):
            yield (scene.by("dispatcher", "order_move", train=vehicle.number, to=station),)
        elif _stands_at(scene, vehicle, here) and scene.onward(here, vehicle) == station:
            yield _block(scene, here, vehicle, station)


def _lacks_route(refused: Refused) -> bool:
    return refused.code == Code.ROUTE_NOT_READY and "route" in refused.details


def _route_for(scene: Scene, station: str, steps: tuple[Step, ...]) -> Iterator[Step]:
    refused = scene.objection(*steps)
    if refused and _lacks_route(refused) and refused.details["station"] == station:
        yield scene.at(
            station,
            "open_route_sheet",
            **refused.details["route"],
            leader=f"值班站长{SIMULATED}",
            leader_grade="station_master",
            second=f"站务员{SIMULATED}",
            train=steps[-1].fields["train"],
        )

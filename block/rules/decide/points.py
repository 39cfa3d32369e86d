"""Setting a route: by hand under a route sheet, or from a control panel that still works."""

from block.rules import events as e
from block.rules import routes
from block.rules.commands import points as c
from block.rules.decide import effects, guards, reach
from block.rules.decide.situation import ANY_PHASE, Decision, Situation, rule
from block.rules.refusals import Code, Refused
from block.rules.routes import Position, find_points, places_of_points, points_key, points_name
from block.rules.state import PointsState, Sheet, Train
from block.rules.text import normalise_number
from block.rules.values import POINTS_STEPS, PanelOperation

MAX_GAP_MM = 2


def _known_points(s: Situation, name: str) -> str:
    key = points_key(s.station, name)
    if find_points(s.line, key) is None:
        raise Refused(
            Code.UNKNOWN_PLACE, "{station} has no points {name}.", station=s.station, name=name
        )
    return key


def _require_two_people(first: str, second: str) -> None:
    if normalise_number(first) == normalise_number(second):
        raise Refused(Code.SECOND_PERSON_NEEDED, "This needs two different people. Name both.")


def _require_unused(s: Situation, key: str) -> None:
    for move in s.picture.moves.values():
        if key in move.relies_on:
            raise Refused(
                Code.POINTS_IN_USE,
                "The authority of train {train} relies on points {points}. "
                "They stay as they are until it has arrived or is cancelled.",
                train=s.picture.trains[move.train_id].number,
                points=points_name(key),
            )
    for sheet in s.picture.sheets.values():
        if key in sheet.done:
            raise Refused(
                Code.POINTS_IN_USE,
                "{people} are working points {points} by hand. Wait for their report.",
                people=sheet.people,
                points=points_name(key),
            )


def _is_under(s: Situation, train: Train, key: str, wanted: Position | None) -> bool:
    """The other set of a crossover counts too, unless it is brought to lie as the first does.

    If the train were on that set as well, it would lie that way already.
    """
    if key not in routes.fouled_points(s.line, train.on_points):
        return False
    stood_on = [each for each in routes.fouled_points(s.line, [key]) if each in train.on_points]
    agrees = wanted is not None and s.picture.is_secured(dict.fromkeys(stood_on, wanted))
    return key in train.on_points or not agrees


def _under(train: Train, key: str) -> Refused:
    return Refused(
        Code.POINTS_IN_USE,
        "Points are never changed under a train, and train {train} is, or may be, on "
        "points {points}.",
        train=train.number,
        points=points_name(key),
    )


def _require_none_moving(s: Situation, key: str) -> None:
    lie_in = places_of_points(s.line, key)
    for train in s.picture.trains.values():
        move = s.picture.moves.get(train.id)
        anywhere_there = train.unlocated or (move is not None and move.step == "running")
        may_be_in = set(train.places) if anywhere_there else set()
        may_be_in |= reach.in_reach(s.line, move) if move else set()
        may_be_in |= reach.with_no_move(s.line, s.picture, train)
        if may_be_in.intersection(lie_in):
            raise _under(train, key)


def _require_no_train(s: Situation, key: str, wanted: Position | None) -> None:
    lie_in = places_of_points(s.line, key)
    guards.require_certain(s, [*s.line.platforms_at(s.station), *lie_in])
    guards.require_off_the_roll(s, lie_in)
    _require_none_moving(s, key)
    for train in s.picture.trains.values():
        if _is_under(s, train, key, wanted):
            raise _under(train, key)


def _require_changeable(
    s: Situation, key: str, for_train: str | None, wanted: Position | None = None
) -> None:
    _require_unused(s, key)
    lie_in = places_of_points(s.line, key)
    _require_no_train(s, key, wanted)
    for place in lie_in:
        holder = next((t for t in s.picture.holders_of(place) if t.number != for_train), None)
        if holder:
            raise Refused(
                Code.POINTS_IN_USE,
                "Points {points} lie in {place}, which is held for train {train}. "
                "They can be changed only for that train.",
                points=points_name(key),
                place=place,
                train=holder.number,
            )


@rule.register
def open_route_sheet(command: c.OpenRouteSheet, s: Situation) -> Decision:
    working = s.own_working(*ANY_PHASE)
    track = command.track or command.platform
    route = guards.existing_route(s, s.station, command.platform, command.to, track)
    _require_two_people(command.leader, command.second)
    if command.leader_grade == command.second_grade == "attendant":
        raise Refused(
            Code.SECOND_PERSON_NEEDED,
            "One of the two who set a route must be of duty-officer grade or above.",
        )
    to_work = s.picture.unsecured(route.positions)
    if not to_work:
        raise Refused(Code.OUT_OF_ORDER, "That route is secured already, or passes over no points.")
    for key in to_work:
        _require_changeable(s, key, command.train, route.positions[key])
    event = e.RouteSheetOpened(
        working=working.id,
        sheet=s.next_id("sheet"),
        station=s.station,
        platform=route.platform,
        to=route.to,
        track=route.track,
        positions=route.positions,
        to_work=tuple(to_work),
        people=(command.leader, command.second),
        grades=(command.leader_grade, command.second_grade),
        places=tuple(dict.fromkeys(p for key in to_work for p in places_of_points(s.line, key))),
        train=command.train,
        clamps_left=tuple(filter(s.picture.may_be_clamped, to_work)),
    )
    positions = {points_name(key): position for key, position in route.positions.items()}
    return Decision([event], {"sheet": event.sheet, "positions": positions})


def _sheet(command: c.OnSheet, s: Situation) -> Sheet:
    sheets = [
        sheet
        for sheet in s.picture.sheets.values()
        if sheet.station == s.station and command.sheet in (None, sheet.id)
    ]
    if len(sheets) != 1:
        raise Refused(
            Code.OUT_OF_ORDER,
            "Name one open route sheet of {station}. Open now: {sheets}.",
            station=s.station,
            sheets=[each.id for each in s.picture.sheets.values() if each.station == s.station],
        )
    return sheets[0]


def next_on(sheet: Sheet) -> tuple[str, int] | None:
    """The points at which the two are working, and how many steps they have made there."""
    unfinished = [(key, done) for key, done in sheet.done.items() if done < len(POINTS_STEPS)]
    return max(unfinished, key=lambda each: each[1], default=None)


def _out_of_turn(sheet: Sheet) -> Refused:
    if not sheet.lamp:
        return Refused(Code.OUT_OF_ORDER, "First set the red lamp, about 15 m out.")
    if due := next_on(sheet):
        return Refused(
            Code.OUT_OF_ORDER,
            "The six steps are taken once and in order. At points {points} the next is “{step}”.",
            points=points_name(due[0]),
            step=POINTS_STEPS[due[1]],
        )
    return Refused(Code.OUT_OF_ORDER, "All points are done. Report people and tools clear.")


@rule.register
def place_red_lamp(command: c.PlaceRedLamp, s: Situation) -> Decision:
    sheet = _sheet(command, s)
    if sheet.lamp:
        raise _out_of_turn(sheet)
    return Decision([e.RedLampPlaced(working=sheet.working, sheet=sheet.id, station=s.station)])


@rule.register
def work_points(command: c.WorkPoints, s: Situation) -> Decision:
    sheet, key = _sheet(command, s), _known_points(s, command.points)
    due = next_on(sheet)
    elsewhere = due is not None and due[1] > 0 and due[0] != key
    if not sheet.lamp or elsewhere or sheet.done.get(key) != POINTS_STEPS.index(command.step):
        raise _out_of_turn(sheet)
    confirming, wanted = command.step == "confirm", sheet.positions[key]
    if command.step in ("open", "crank"):
        # A train may have been found here, or the picture doubted, since the sheet was opened.
        _require_no_train(s, key, wanted)
    if confirming and command.position != wanted:
        raise Refused(
            Code.POINTS_NOT_PROVED,
            "The route sheet needs points {points} {position}. "
            "Crank them over, then confirm again, both of you.",
            points=command.points,
            position=wanted,
        )
    if confirming and (command.gap_mm or 0) > MAX_GAP_MM:
        raise Refused(
            Code.POINTS_NOT_PROVED,
            "The blade of points {points} must close to within 2 mm, not {gap_mm} mm. "
            "Look for an obstruction and crank on; if it will not close, give the route up.",
            points=command.points,
            gap_mm=command.gap_mm,
        )
    if command.step == "clamp" and not command.locked and not _at_turn_back(s, key):
        raise Refused(
            Code.POINTS_NOT_PROVED,
            "A clamp hangs unlocked only at a turn-back. Lock the clamp on points {points}.",
            points=command.points,
        )
    event = e.PointsWorked(
        working=sheet.working,
        sheet=sheet.id,
        station=s.station,
        points=key,
        step=command.step,
        position=wanted,
        gap_mm=command.gap_mm if confirming else None,
        locked=command.locked if command.step == "clamp" else None,
    )
    return Decision([event])


def _at_turn_back(s: Situation, key: str) -> bool:
    points = find_points(s.line, key)
    return points is not None and points.leads_to not in s.line.neighbours(s.station)


@rule.register
def close_route_sheet(command: c.CloseRouteSheet, s: Situation) -> Decision:
    sheet = _sheet(command, s)
    if next_on(sheet):
        raise _out_of_turn(sheet)
    return Decision([e.RouteSheetClosed(working=sheet.working, sheet=sheet.id, station=s.station)])


@rule.register
def abandon_route_sheet(command: c.AbandonRouteSheet, s: Situation) -> Decision:
    sheet = _sheet(command, s)
    event = e.RouteSheetClosed(
        working=sheet.working,
        sheet=sheet.id,
        station=s.station,
        reason=command.reason,
        clamps_left=tuple(filter(s.picture.may_be_clamped, sheet.done)),
    )
    return Decision([event])


def _heading_for(operation: PanelOperation, state: PointsState) -> Position | None:
    """Points are unlocked in order to throw them."""
    if operation == "unlock" and state.position:
        return "reverse" if state.position == "normal" else "normal"
    positions: dict[str, Position] = {"set_normal": "normal", "set_reverse": "reverse"}
    return positions.get(operation)


@rule.register
def operate_points(command: c.OperatePoints, s: Situation) -> Decision:
    working, key = s.own_working(*ANY_PHASE), _known_points(s, command.points)
    state, operation = s.picture.points.get(key, PointsState()), command.operation
    if operation in ("unlock", "force", "withdraw_force") and command.confirm != command.points:
        raise Refused(
            Code.CONFIRMATION_NEEDED,
            "This operation is confirmed twice. Name points {points} a second time.",
            points=command.points,
        )
    if operation == "lock":
        _require_unused(s, key)
    elif operation != "withdraw_force":
        _require_changeable(s, key, command.train, _heading_for(operation, state))
    releasing = operation == "withdraw_force" or (operation, state.secured_by) == (
        "unlock",
        "panel",
    )
    if (state.secured_by or state.clamp_left) and not releasing:
        raise Refused(
            Code.POINTS_LOCKED,
            "Points {points} are locked or clamped. Unlock them on the panel first; "
            "a clamp must be reported removed.",
            points=command.points,
        )
    pointless = {
        "lock": state.position is None,
        "unlock": state.secured_by is None,
        "force": state.forced,
        "withdraw_force": not state.forced,
    }
    if pointless.get(operation):
        raise Refused(
            Code.OUT_OF_ORDER,
            "Points {points} are not in a state for that. Set them, then lock them.",
            points=command.points,
        )
    event = e.PanelOperated(working=working.id, station=s.station, points=key, operation=operation)
    return Decision([event])


@rule.register
def inspect_points(command: c.InspectPoints, s: Situation) -> Decision:
    working, key = s.own_working(*ANY_PHASE), _known_points(s, command.points)
    stood_on = [each for train in s.picture.trains.values() for each in train.on_points]
    if key not in routes.fouled_points(s.line, stood_on):
        raise Refused(
            Code.OUT_OF_ORDER,
            "No train stands on points {points}. Set them under a route sheet.",
            points=command.points,
        )
    _require_two_people(s.picture.duty[s.station].name, command.checked_with)
    _require_unused(s, key)
    _require_none_moving(s, key)
    event = e.PointsInspected(
        working=working.id,
        station=s.station,
        points=key,
        position=command.position,
        checked_with=command.checked_with,
    )
    return Decision([event])


@rule.register
def report_points_doubtful(command: c.ReportPointsDoubtful, s: Situation) -> Decision:
    working = s.picture.working_at(s.station) or s.workings()[0]
    key = _known_points(s, command.points)
    doubted = effects.doubt_points(s, working.id, key, command.reason)
    return Decision([doubted, *effects.protect(s, "points", points=[key])])


@rule.register
def remove_clamp(command: c.RemoveClamp, s: Situation) -> Decision:
    working, key = s.picture.working_at(s.station), _known_points(s, command.points)
    if not s.picture.points.get(key, PointsState()).clamped:
        raise Refused(Code.OUT_OF_ORDER, "No clamp is on points {points}.", points=command.points)
    _require_changeable(s, key, None)
    removed = e.ClampRemoved(working=working.id if working else None, station=s.station, points=key)
    return Decision([removed])

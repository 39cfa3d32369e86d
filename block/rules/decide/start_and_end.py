"""The orders that put telephone block in force, change its spacing, and end it."""

from collections.abc import Collection

from block.rules import events as e
from block.rules import places, spacing
from block.rules.commands import working as c
from block.rules.decide import effects, guards, locating, orders, zone
from block.rules.decide.situation import Decision, Situation, about, not_neighbours, rule
from block.rules.instrument.hand_over import require_no_authority
from block.rules.places import Place
from block.rules.refusals import Code, Refused
from block.rules.routes import points_name
from block.rules.state import Picture, Train, Working


def is_in_an_open_section(picture: Picture, train: Train) -> bool:
    stranded = bool(train.sections or train.on_points)
    return stranded and not any(each in picture.closed for each in train.sections or train.places)


def _require_sections_empty(s: Situation, working: Working) -> None:
    for train in s.picture.trains_of(working.id):
        if is_in_an_open_section(s.picture, train):
            raise Refused(
                Code.TRAIN_IN_SECTION,
                "Train {train} is still in {place}. Order it to a platform, or close the section "
                "if it cannot move.",
                train=train.number,
                place=(*train.sections, *train.places)[0],
            )


def _require_stations_agree(s: Situation, working: Working) -> None:
    if silent := [code for code in working.stations if code not in s.picture.reports]:
        raise Refused(
            Code.STATIONS_DISAGREE,
            "Every station must report its platforms first. Still to report: {stations}.",
            stations=silent,
        )
    for station in working.stations:
        for place, located, seen in locating.disagreements(s.picture, station):
            raise Refused(
                Code.STATIONS_DISAGREE,
                "The station's report differs at {place}: it sees {seen}, and you located "
                "{located}. Settle it by telephone, then correct whichever is wrong.",
                place=place,
                seen=seen,
                located=located,
            )


def _spacing_in_new_part(s: Situation, whole: Working) -> list[e.Event]:
    """A train that may be moving takes its spacing now. Any other does so with its ticket."""
    events: list[e.Event] = []
    taken: set[Place] = set()
    for train in s.picture.trains_of(whole.id):
        move = s.picture.moves.get(train.id)
        due = spacing.still_due(s.line, s.picture, move) if move and move.under_way else None
        if not (move and due and due.places):
            continue
        claimed = [
            place
            for place in due.places
            if place in taken or s.picture.trains_at(place) or s.picture.holder_of(place)
        ]
        holds = tuple(place for place in due.places if place not in claimed)
        taken.update(holds)
        events.append(
            e.HoldsExtended(
                **about(train, move.id), holds=holds, passes=tuple(claimed), relies_on=due.relies_on
            )
        )
    return events


@rule.register
def start_block(command: c.StartBlock, s: Situation) -> Decision:
    working = s.working("preparing")
    locating.require_accounted(s, working)
    _require_sections_empty(s, working)
    require_no_authority(s, working)
    if working.on_paper:
        guards.require_not_stopped(working)
    _require_stations_agree(s, working)
    if working.paper_numbers_due:
        raise Refused(
            Code.PAPER_NUMBER_MISSING,
            "So that no record number is used twice, each station states its last paper number. "
            "Still to do so: {stations}.",
            stations=working.paper_numbers_due,
        )
    events: list[e.Event] = []
    whole, stations = working, working.stations
    if working.extends:
        whole = s.picture.workings[working.extends]
        stations = s.line.in_order({*whole.stations, *stations})
        events.append(
            e.ZoneExtended(
                working=whole.id,
                stations=stations,
                places=tuple(s.line.places_in(stations)),
                trains_expected=whole.trains_expected + working.trains_expected,
                absorbed=working.id,
            )
        )
        events += _spacing_in_new_part(s, whole)
    drivers = [t.number for t in s.picture.trains.values() if t.working in (working.id, whole.id)]
    number, details = command.order_number, orders.starting_details(s, stations)
    order = effects.order(s, whole, number, "start_block", stations, drivers, **details)
    awaited = order.order if s.line.settings.driver_reads_back else None
    events += [e.BlockStarted(working=whole.id, order_number=number, order=awaited), order]
    return Decision(events, {"working": whole.id})


def _confirm(s: Situation, first: str, to: str) -> list[e.Event]:
    s.workings()
    section = s.line.section(s.known_station(first), s.known_station(to))
    if section is None:
        raise not_neighbours(first, to)
    direction = section.direction_from(first)
    place = section.place(direction)
    working = s.working_over(place, "in_force")
    # Saying so settles a doubtful arrival through the section, but not one that only reaches it.
    doubted = (
        t for t in s.picture.holders_of(place) if t.doubtful and t.doubtful.holds[0] == place
    )
    train = next(doubted, None)
    guards.require_clear(s, [place], train)
    guards.require_unoccupied(s, place)
    confirmed = e.SectionConfirmedClear(working=working.id, place=place, direction=direction)
    return [*(effects.settle_arrival(train, "confirmed") if train else ()), confirmed]


@rule.register
def confirm_clear(command: c.ConfirmClear, s: Situation) -> Decision:
    return Decision(_confirm(s, command.first, command.to))


@rule.register
def confirm_sections_clear(command: c.ConfirmSectionsClear, s: Situation) -> Decision:
    events = (event for first, to in command.sections for event in _confirm(s, first, to))
    return Decision(list(dict.fromkeys(events)))


@rule.register
def change_spacing(command: c.ChangeSpacing, s: Situation) -> Decision:
    working = s.working("in_force")
    wanted, now, usual = (
        spacing.PLACES_BEYOND[each]
        for each in (command.spacing, working.spacing, s.line.settings.spacing)
    )
    if wanted == now or wanted > usual:
        raise Refused(
            Code.OUT_OF_ORDER,
            "An order can reduce the spacing, or put it back as far as the line's own. "
            "This one would do neither.",
        )
    if wanted < now and not spacing.may_be_reduced(s.line, s.picture, working):
        raise Refused(
            Code.SPACING_NEEDED,
            "The spacing is reduced only when it leaves trains unable ever to move. "
            "Here each can go once the one ahead has.",
        )
    return Decision(
        [
            e.SpacingChanged(working=working.id, spacing=command.spacing),
            effects.zone_order(
                s, working, command.order_number, "change_spacing", spacing=command.spacing
            ),
        ]
    )


@rule.register
def end_block(command: c.EndBlock, s: Situation) -> Decision:
    working = s.working("in_force")
    zone.require_no_extension(s, working)
    ended = e.BlockEnded(
        working=working.id,
        order_number=command.order_number,
        repair_reported_by=command.repair_reported_by,
    )
    order = effects.zone_order(
        s, working, command.order_number, "end_block", stations=working.stations
    )
    return Decision([ended, order])


def _staying(s: Situation, working: Working, named: Collection[str]) -> zone.Protections:
    """Each must have been named as staying."""
    closed, clamps = zone.closures_and_clamps(s.picture, working)
    stay: set[str] = set()
    for name in named:
        meant = [key for key in clamps if name in (key, points_name(key))] or [s.known_place(name)]
        if len(meant) > 1 or meant[0] not in (*closed, *clamps):
            raise Refused(
                Code.UNKNOWN_PLACE,
                "{name} is no closed place of this zone, nor one clamp as station:points.",
                name=name,
            )
        stay.add(meant[0])
    for place in closed:
        if place not in stay:
            raise Refused(
                Code.LINE_NOT_CLEAR,
                "{place} is closed. Reopen it with a second person, or name it as staying closed.",
                place=place,
            )
    guards.require_not_stopped(working)
    for key in clamps:
        if key not in stay:
            raise Refused(
                Code.POINTS_LOCKED,
                "A clamp is on points {points} at {station}. "
                "The station must report it removed, or it must be named as staying.",
                points=points_name(key),
                station=key.partition(":")[0],
            )
    return closed, clamps


@rule.register
def restore_signalling(command: c.RestoreSignalling, s: Situation) -> Decision:
    working = s.working("ending")
    for place in working.places:
        if places.is_section(place):
            guards.require_unoccupied(s, place)
        guards.require_unheld(s, place)
    zone.require_nobody_on_track(s, working)
    zone.require_no_stray_train(s, working)
    for train in s.picture.trains_of(working.id):
        guards.require_located(train)
        if train.on_points:
            guards.require_unoccupied(s, train.places[0])
        if train.hold:
            guards.require_not_held(s, train)
        guards.require_not_backing_out(s, train)
        if move := s.picture.moves.get(train.id):
            raise Refused(
                Code.LINE_NOT_CLEAR,
                "No block may be live, and train {train} still has a request for {place}. "
                "Its station must cancel it.",
                train=train.number,
                place=move.way.target,
            )
    closed, clamps = _staying(s, working, command.staying)
    guards.require_certain(s, working.places)
    if command.stations is not None:
        missing = [code for code in working.stations if code not in command.stations]
        if missing:
            raise Refused(
                Code.STATIONS_UNCONFIRMED,
                "Confirm with every station that its sections are clear. Still to do: {stations}.",
                stations=missing,
            )
    confirmed = working.stations if command.stations else ()
    restored = e.WorkingClosed(
        working=working.id,
        how="restored",
        confirmed_with=confirmed,
        closures_staying=closed,
        clamps_staying=clamps,
    )
    return Decision([restored])

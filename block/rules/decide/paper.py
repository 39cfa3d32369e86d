"""Coming back from paper, and the rows of the train log that people enter themselves."""

from dataclasses import replace
from typing import Any

from block.rules import events as e
from block.rules import numbers
from block.rules.commands import people, working
from block.rules.decide import effects, reach
from block.rules.decide.situation import STARTED, Decision, Situation, rule
from block.rules.refusals import Code, Refused
from block.rules.state import Train, Working
from block.rules.values import RollEntry, Series


def _roll_entry(s: Situation, train: Train, zone: int, *, log_lost: bool) -> RollEntry:
    move, earlier = s.picture.moves.get(train.id), s.picture.roll.get(train.id)
    ticket = move.ticket if move else None
    # Where the record may have missed something, a written ticket may have been handed over.
    unsure = (
        log_lost
        or s.picture.workings[train.working].on_paper
        or (move and move.way.sender in s.picture.doubts)
    )
    in_the_cab = move and ((ticket and (move.under_way or unsure)) or move.replaces_ticket)
    falsely_ended = (train.unlocated and train.doubted_arrival) or train.doubtful
    held = (*move.holds, *reach.in_reach(s.line, move)) if move else ()
    kept = reach.with_no_move(s.line, s.picture, train)
    has_ticket = (
        in_the_cab or falsely_ended or (earlier and earlier.ticket_out and not earlier.by_order)
    )
    has_order = (move and move.under_way) or kept or (earlier and earlier.ticket_out)
    may_be_in = (*train.places, *held, *kept, *(earlier.reach if earlier else ()))
    return replace(
        effects.rolled(train, zone, may_be_in),
        bound_for=move.way.target if move and move.holds else None,
        ticket_out=bool(has_ticket or has_order),
        by_order=bool(has_order and not has_ticket),
        ticket=ticket if in_the_cab else earlier.ticket if earlier else None,
    )


def returning(
    s: Situation, live: Working, expected: int | None, reason: str, *, after_restore: bool = False
) -> list[e.Event]:
    """A zone, with any new part, goes back to its preparation. Its trains go on the roll."""
    parts = s.picture.with_new_part(live)
    whole, ids = parts[0], [each.id for each in parts]
    stations = s.line.in_order({code for each in parts for code in each.stations})
    covered = tuple(s.line.places_in(stations))
    trains = [train for train in s.picture.trains.values() if train.working in ids]
    roll = {
        key: replace(old, working=whole.id)
        for key, old in s.picture.roll.items()
        if old.working in ids
    }
    roll |= {train.id: _roll_entry(s, train, whole.id, log_lost=after_restore) for train in trains}
    events: list[e.Event] = []
    for train in trains:
        events += effects.settle_arrival(train, "paper")
        events += effects.withdraw_move(s, train, "paper", reason)
    if expected is None:
        expected = max(len(roll), sum(w.trains_expected for w in parts if w.phase == "preparing"))
    events += [
        e.ZoneExtended(
            working=whole.id,
            stations=stations,
            places=covered,
            trains_expected=expected,
            absorbed=new_part.id,
        )
        for new_part in parts[1:]
    ]
    sheets = [sheet for sheet in s.picture.sheets.values() if sheet.working in ids]
    clamping = [key for sheet in sheets for key in sheet.done if s.picture.may_be_clamped(key)]
    returned = e.ReturnedToPreparing(
        working=whole.id,
        trains_expected=expected,
        reason=reason,
        roll=tuple(roll.values()),
        astray=tuple(t.id for t in trains if t.unlocated and not set(t.places) <= set(covered)),
        clamps_staying=tuple(dict.fromkeys([*s.picture.clamps_at(stations), *clamping])),
        sheets_restarted=tuple(sheet.id for sheet in sheets),
        after_restore=after_restore,
        was_in_force=whole.was_in_force or whole.phase != "preparing",
        tickets_unknown=after_restore
        or any(each.on_paper or each.tickets_unknown for each in parts)
        or any(code in s.picture.doubts for code in stations),
    )
    return [*events, returned]


@rule.register
def return_to_preparing(command: working.ReturnToPreparing, s: Situation) -> Decision:
    # A new part goes back with its zone, so the two never make the command ambiguous.
    zones = {each.extends or each.id for each in s.workings()}
    live = s.picture.workings[zones.pop()] if len(zones) == 1 else s.working(*STARTED)
    return Decision(returning(s, live, command.trains_expected, command.reason))


def _series_after(s: Situation, number: str, *, wrapped: bool) -> Series:
    parts = numbers.read(s.line, s.station, number)
    if parts is None:
        raise Refused(
            Code.WRONG_NUMBER,
            "{number} is not a record number of {station}. Give the last one that this station "
            "gave out itself.",
            number=number,
            station=s.station,
        )
    track, count = parts
    series = numbers.current(s.line, s.picture, s.station, track, s.now)
    if count < series.last and not (wrapped and s.line.settings.numbering == "station_prefix"):
        raise Refused(
            Code.WRONG_NUMBER,
            "{number} comes before {last}, which this station has already given today. Check the "
            "paper log, and say so if the series passed 99 and started again.",
            number=number,
            last=numbers.spell(s.line, s.station, track, series.last),
        )
    return replace(series, last=count)


@rule.register
def state_paper_number(command: working.StatePaperNumber, s: Situation) -> Decision:
    live = s.own_working("preparing")
    stated = [_series_after(s, each, wrapped=command.wrapped) for each in command.record_numbers]
    if len({series.key for series in stated}) < len(stated):
        raise Refused(Code.WRONG_NUMBER, "Give only the last number of each series.")
    event = e.PaperNumberStated(
        working=live.id,
        station=s.station,
        record_numbers=command.record_numbers,
        series=tuple(stated),
    )
    known = {entry.number: entry.train_id for entry in s.picture.roll_of(live.id)}
    known |= {train.number: train.id for train in s.picture.trains_of(live.id)}
    tickets = [
        e.TicketStatedOut(
            working=live.id,
            train=number,
            train_id=known.get(number) or s.next_id("train_id"),
            station=s.station,
            reach=tuple(s.line.places_in([s.station, *s.line.neighbours(s.station)])),
        )
        for number in dict.fromkeys(command.tickets_for)
    ]
    events: list[e.Event] = [event, *tickets]
    for each in tickets:
        events += effects.warnings(s, each.train, each.train_id, each.reach, recorded_only=True)
        if people := [place for place in each.reach if s.picture.people_at(place)]:
            events.append(
                effects.alarm(s, live.id, "train_in_way", each.train, people, cause="people")
            )
    return Decision(events)


def _row(command: people.LogRow, s: Situation) -> dict[str, Any]:
    row = command.model_dump(
        mode="json", include=set(people.LogRow.model_fields), exclude_none=True
    )
    if command.neighbour:
        s.known_station(command.neighbour)
    for name in ("approved_at", "departed_at", "arrived_at"):
        if written := getattr(command, name):
            if s.moment(written) > s.now:
                raise Refused(
                    Code.OUT_OF_ORDER,
                    "The log records what has happened, and {time} is still to come.",
                    time=s.moment(written).isoformat(),
                )
            row[name] = s.moment(written).isoformat()
    return row


def _working_id(s: Situation) -> int | None:
    live = s.picture.working_at(s.station)
    return live.id if live else None


@rule.register
def add_log_entry(command: people.AddLogEntry, s: Situation) -> Decision:
    event = e.LogEntryAdded(
        working=_working_id(s),
        station=s.station,
        entry=f"E{s.next_id('entry')}",
        late=command.late,
        row={**_row(command, s), "side": command.side, "passing": command.passing},
    )
    return Decision([event], {"entry": event.entry})


@rule.register
def correct_log_entry(command: people.CorrectLogEntry, s: Situation) -> Decision:
    if command.entry not in s.log_entries:
        raise Refused(
            Code.UNKNOWN_ENTRY,
            "The log of {station} has no standing row {entry}. It may be struck through already.",
            station=s.station,
            entry=command.entry,
        )
    event = e.LogEntryCorrected(
        working=_working_id(s),
        station=s.station,
        entry=f"E{s.next_id('entry')}",
        struck=command.entry,
        reason=command.reason,
        row=_row(command, s) or None,
    )
    return Decision([event], {"entry": event.entry if event.row else None})

"""Coming back from paper, and the rows of the train log that people enter themselves."""

from dataclasses import replace
from typing import Any

from block.rules import events as e
from block.rules import numbers
from block.rules.commands import people, working
from block.rules.decide import effects, zone
from block.rules.decide.situation import STARTED, Decision, Situation, rule
from block.rules.refusals import Code, Refused
from block.rules.values import Series


@rule.register
def return_to_preparing(command: working.ReturnToPreparing, s: Situation) -> Decision:
    live = s.working(*STARTED)
    zone.require_no_extension(s, live)
    zone.require_no_stray_train(s, live)
    events = [
        event
        for train in s.picture.trains_of(live.id)
        for event in effects.withdraw_move(s, train, "paper", command.reason)
    ]
    returned = e.ReturnedToPreparing(
        working=live.id, trains_expected=command.trains_expected, reason=command.reason
    )
    return Decision([*events, returned])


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
    return Decision([event])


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

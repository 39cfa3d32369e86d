"""A station's equipment register (行车设备检查登记簿), read from the log a page at a time."""

from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from block.log.chain import Recorded
from block.printing.reading import date_and_time
from block.procedures import records
from block.rules.instrument.events import CounterNoted, SealBroken
from block.rules.line import Line
from block.rules.procedures import events as e
from block.words import terms
from block.words.names import station_name
from block.words.procedures import TOLD

ENTRIES_A_PAGE = 20

_OPENING = ("fault_entered", "seal_broken", "counter_noted")
_FOLLOWING = ("fault_told", "fault_repaired", "repair_passed", "repair_failed", "fault_signed_off")


@dataclass(frozen=True)
class Note:
    time: str
    text: str
    signature: str


@dataclass
class Entry:
    seq: int
    fault: int | None
    """None for an entry that the block instrument made."""
    equipment: str
    entered: Note
    told: list[Note] = field(default_factory=list)
    work: list[Note] = field(default_factory=list)
    signed_off: Note | None = None


def _entry(line: Line, recorded: Recorded) -> Entry:
    event, time = recorded.event, date_and_time(line, recorded.at)
    if isinstance(event, e.FaultEntered):
        note = Note(time, event.text, recorded.signature)
        return Entry(recorded.seq, event.fault, event.equipment, note)
    if isinstance(event, SealBroken):
        text = _("Seal broken and SGA pressed. Counter: {counter}. Reason: {reason}")
        text = text.format(counter=event.counter, reason=event.reason)
    elif isinstance(event, CounterNoted):
        text = _("SGA counter at the change of shift: {counter}.").format(counter=event.counter)
    else:
        raise TypeError(f"event {recorded.seq} opens no entry")
    name = _("Simulated 64D instrument toward {station}").format(
        station=station_name(line, event.toward)
    )
    return Entry(recorded.seq, None, name, Note(time, text, recorded.signature))


def _add(line: Line, entry: Entry, recorded: Recorded) -> None:
    time, by = date_and_time(line, recorded.at), recorded.signature
    match recorded.event:
        case e.FaultTold(kind=kind, name=name, time=told_at):
            text = f"{terms.word(TOLD, kind)} · {name}"
            entry.told.append(Note(date_and_time(line, told_at), text, by))
        case e.FaultRepaired(name=name, text=text):
            said = _("Repaired by {name}: {text}").format(name=name, text=text)
            entry.work.append(Note(time, said, by))
        case e.RepairPassed(text=text):
            entry.work.append(Note(time, _("Test passed: {text}").format(text=text), by))
        case e.RepairFailed(text=text):
            entry.work.append(Note(time, _("Test failed: {text}").format(text=text), by))
        case e.FaultSignedOff():
            entry.signed_off = Note(time, "", by)


def _completed(line: Line, line_id: int, station: str, opening: list[Recorded]) -> list[Entry]:
    entries = [_entry(line, each) for each in opening if vars(each.event)["station"] == station]
    faults = {entry.fault: entry for entry in entries if entry.fault}
    if faults:
        first = min(entry.seq for entry in faults.values())
        for recorded in records.between(line_id, _FOLLOWING, first, None, station=station):
            if entry := faults.get(vars(recorded.event)["fault"]):
                _add(line, entry, recorded)
    return entries


def page(
    line: Line, line_id: int, station: str, before: int | None = None
) -> tuple[list[Entry], int | None]:
    """The entries made before that event, newest first, and the `before` of the next page."""
    opening: list[Recorded] = []
    for kind in _OPENING:
        rows = records.of_type(line_id, kind, station=station).reverse()
        rows = rows.filter(seq__lt=before) if before else rows
        opening += records.read(rows[: ENTRIES_A_PAGE + 1])
    opening.sort(key=lambda each: -each.seq)
    shown = opening[:ENTRIES_A_PAGE]
    earlier = shown[-1].seq if len(opening) > len(shown) else None
    return _completed(line, line_id, station, shown), earlier


def numbered(line: Line, line_id: int, station: str, faults: list[int]) -> list[Entry]:
    rows = (records.of_type(line_id, "fault_entered", fault=each).reverse()[:1] for each in faults)
    return _completed(line, line_id, station, [r for some in rows for r in records.read(some)])

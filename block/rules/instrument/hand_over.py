"""What the instrument hands over: its counter to a relief, and its section to telephone block."""

from block.rules.decide.situation import Situation
from block.rules.instrument.events import CounterNoted
from block.rules.instrument.sections import instruments_at
from block.rules.refusals import Code, Refused
from block.rules.state import Working


def counters_noted(s: Situation, station: str, name: str) -> list[CounterNoted]:
    return [
        CounterNoted(**each.about, counter=each.counter, name=name)
        for each in instruments_at(s.line, s.picture, station)
    ]


def require_no_authority(s: Situation, working: Working) -> None:
    """Only in a drill: a simulated train must never delay the order on a real line."""
    if not s.line.spec.drill_of:
        return
    for at in (
        each for code in working.stations for each in instruments_at(s.line, s.picture, code)
    ):
        if at.place not in working.places or at.place in s.picture.closed:
            continue
        if at.pair.train_from:
            raise Refused(
                Code.TRAIN_IN_SECTION,
                "The instrument saw a train leave {station} into {place}, and has not seen it "
                "arrive. Wait for it, or make sure that the section is empty and press SGA.",
                station=at.pair.train_from,
                place=at.place,
            )
        if at.end.signal_clear:
            raise Refused(
                Code.OUT_OF_ORDER,
                "The starting signal at {station} is still clear into {place}. Put it back first.",
                station=at.station,
                place=at.place,
            )

"""The instrument's commands. The circuit decides; the rules add the register and the fallback."""

from block.rules.decide.situation import Decision, Situation, rule
from block.rules.events import Event
from block.rules.instrument import circuit
from block.rules.instrument import commands as c
from block.rules.instrument.events import InstrumentWorked, SealBroken
from block.rules.instrument.sections import Instrument, find
from block.rules.instrument.state import Act, Response
from block.rules.refusals import Code, Refused


def _instrument(command: c.Toward, s: Situation) -> Instrument:
    toward = s.known_station(command.toward)
    if found := find(s.line, s.picture, s.station, toward):
        return found
    raise Refused(
        Code.UNKNOWN_PLACE if s.line.section(s.station, toward) else Code.NOT_NEIGHBOUR,
        "No 64D instrument joins {station} to {other_station}.",
        station=s.station,
        other_station=toward,
    )


def _require_in_use(at: Instrument) -> None:
    if at.working:
        raise Refused(
            Code.OUT_OF_ORDER,
            "One section has one kind of block, and {place} has gone over to telephone block. "
            "The instrument gives no authority until signalling is restored.",
            place=at.place,
        )


def _train_from(at: Instrument, act: Act, response: Response) -> str | None:
    if act == "occupy" and at.end.signal_clear:
        return at.station
    # Only the far end sees it out: the sender's circuit also clears behind a train that leaves.
    came_out = act == "vacate" and at.end.occupied and at.pair.train_from == at.toward
    recorded = "HDJ" in response.ends[at.side].up or "TCJ" not in response.ends[at.side].up
    return None if act == "SGA" or (came_out and recorded) else at.pair.train_from


def _work(at: Instrument, act: Act, *first: Event, counter: int | None = None) -> Decision:
    response = circuit.respond(at.pair.ends, at.side, act)
    worked = InstrumentWorked(
        **at.about, kind=act, response=response, train_from=_train_from(at, act, response)
    )
    sides = {at.station: at.side, at.toward: 1 - at.side}
    lamps = {code: "/".join(circuit.lamps(response.ends[side])) for code, side in sides.items()}
    result = {
        "pulses": response.polarities,
        "lamps": dict(sorted(lamps.items())),
        "counter": counter or at.counter,
    }
    return Decision([*first, worked], result)


@rule.register
def press_button(command: c.PressButton, s: Situation) -> Decision:
    at = _instrument(command, s)
    if command.button == "BSA":
        _require_in_use(at)
    if command.button != "SGA":
        return _work(at, command.button)
    if not command.reason:
        raise Refused(
            Code.OUT_OF_ORDER,
            "SGA is sealed. First give the reason, which is entered in the equipment register.",
        )
    broken = SealBroken(**at.about, reason=command.reason, counter=at.counter + 1)
    return _work(at, "SGA", broken, counter=broken.counter)


@rule.register
def clear_signal(command: c.ClearSignal, s: Situation) -> Decision:
    at = _instrument(command, s)
    _require_in_use(at)
    if circuit.lamps(at.end)[0] != "green":
        raise Refused(
            Code.OUT_OF_ORDER,
            "The starting signal clears only on a green sending lamp: "
            "{other_station} must first accept the train.",
            other_station=at.toward,
        )
    if not circuit.may_clear(at.end):
        raise Refused(
            Code.OUT_OF_ORDER,
            "The starting signal cannot clear while its track circuit is occupied.",
        )
    return _work(at, "clear_signal")


@rule.register
def always_possible(
    command: c.CancelSignal | c.TrackCircuit | c.CutPower | c.RestorePower, s: Situation
) -> Decision:
    return _work(_instrument(command, s), c.act_of(command))

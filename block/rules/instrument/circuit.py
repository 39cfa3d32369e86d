"""Running the two circuits tick by tick, from one act until every relay is at rest."""

from dataclasses import dataclass, replace
from typing import Literal

from block.rules.instrument import wiring
from block.rules.instrument.state import Act, End, Ends, Movement, Pulse, Response
from block.rules.instrument.wiring import RELAYS, WIRING, Wiring, is_fed

PRESS_TICKS = 3
LONGEST_TICKS = 200

_SENDERS: dict[str, Literal["+", "-"]] = {"ZDJ": "+", "FDJ": "-"}


@dataclass(frozen=True)
class Stray:
    """A pulse from outside. While it lasts, that end hears it instead of the other station."""

    side: int
    polarity: Literal["+", "-"]
    tick: int = 0
    ticks: int = 4


def lamps(end: End) -> tuple[str, str]:
    """The colour of the sending group and of the receiving group."""

    def colour(group: Wiring) -> str:
        lit = (name for name, paths in group.items() if end.powered and is_fed(paths, end.up))
        return next(lit, "off")

    return colour(wiring.SENDING_LAMPS), colour(wiring.RECEIVING_LAMPS)


def is_ringing(end: End) -> bool:
    return is_fed(wiring.BELL, end.up)


def may_clear(end: End) -> bool:
    return is_fed(wiring.SIGNAL, end.up)


class _Bench:
    def __init__(self, ends: Ends, circuit: Wiring, stray: Stray | None) -> None:
        self.ends, self.circuit, self.stray = list(ends), circuit, stray
        self.movements: list[Movement] = []
        self.unfed: dict[tuple[int, str], int] = {}
        self.tick = 0

    def change(self, side: int, **changes: bool) -> None:
        self.ends[side] = replace(self.ends[side], **changes)  # type: ignore[arg-type]

    def let_go(self) -> None:
        for side in (0, 1):
            if self.ends[side].holding_sga:
                self.change(side, holding_sga=False)
                self.settle()

    def settle(self, side: int = 0, button: str | None = None) -> None:
        released = self.tick + (PRESS_TICKS if button else 0)
        quiet = max(released, self.stray.tick + self.stray.ticks if self.stray else 0)
        while self.tick < LONGEST_TICKS:
            before = list(self.ends)
            made = [self._made(0), self._made(1)]
            if button and self.tick < released:
                made[side].add(button)
            self.ends = [self._next(0, made[0]), self._next(1, made[1])]
            self.tick += 1
            if self.tick > quiet and self.ends == before and not self.unfed:
                return
        raise RuntimeError("the relays do not come to rest")

    def _made(self, side: int) -> set[str]:
        end, stray = self.ends[side], self.stray
        heard = next(
            (sign for name, sign in _SENDERS.items() if name in self.ends[1 - side].up), ""
        )
        if stray and stray.side == side and 0 <= self.tick - stray.tick < stray.ticks:
            heard = stray.polarity
        conditions = {
            "plus": heard == "+",
            "minus": heard == "-",
            "signal": end.signal_clear,
            "occupied": end.occupied,
            "SGA": end.holding_sga,
        }
        return {*end.up, *(name for name, holds in conditions.items() if holds)}

    def _next(self, side: int, made: set[str]) -> End:
        end, up = self.ends[side], []
        for relay in RELAYS:
            unfed = self.unfed.pop((side, relay), 0)
            was_up, is_up = relay in end.up, end.powered and is_fed(self.circuit[relay], made)
            slow = wiring.SLOW_RELEASE_TICKS.get(relay, 0) if end.powered else 0
            if was_up and not is_up and unfed < slow:
                self.unfed[side, relay], is_up = unfed + 1, True
            if is_up:
                up.append(relay)
            if is_up != was_up:
                self.movements.append(Movement(side, relay, is_up))
        clear = end.signal_clear and is_fed(wiring.SIGNAL, up)
        return replace(end, up=tuple(up), signal_clear=clear)

    def response(self) -> Response:
        pulses = (
            Pulse(each.side, _SENDERS[each.relay])
            for each in self.movements
            if each.up and each.relay in _SENDERS
        )
        return Response((self.ends[0], self.ends[1]), tuple(self.movements), tuple(pulses))


def _do(bench: _Bench, side: int, act: Act | None) -> None:
    match act:
        case "clear_signal" | "cancel_signal":
            bench.change(side, signal_clear=act == "clear_signal" and may_clear(bench.ends[side]))
        case "occupy" | "vacate":
            bench.change(side, occupied=act == "occupy")
        case "cut_power" | "restore_power":
            bench.change(side, powered=act == "restore_power")
        case "SGA":
            bench.change(side, holding_sga=bench.ends[side].powered)
    bench.settle(side, act if act in ("BSA", "FUA") else None)


def respond(
    ends: Ends, side: int, act: Act | None, stray: Stray | None = None, circuit: Wiring = WIRING
) -> Response:
    """What follows an act at one side, or with no act a stray pulse alone.

    SGA is kept pressed while the far instrument waits for a train, because that one is restored
    only by its FUA while the bell rings. It is let go after the next act that does anything.
    """
    bench = _Bench(ends, circuit, stray)
    answers_bell = act == "FUA" and ends[1 - side].holding_sga
    if not answers_bell:
        bench.let_go()
    before, moved = list(bench.ends), len(bench.movements)
    _do(bench, side, act)
    if bench.ends == before and len(bench.movements) == moved:
        return Response(ends)
    if act != "SGA" or "TCJ" not in bench.ends[1 - side].up:
        bench.let_go()
    return bench.response()

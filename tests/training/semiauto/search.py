"""Every state that two instruments and real trains can reach, breadth first.

A train knows nothing of relays. It goes when it sees a clear signal, may turn back, and occupies
the track circuit that it stands on.
"""

from collections import deque
from dataclasses import dataclass, replace

from block.rules.instrument.circuit import Stray, respond
from block.rules.instrument.state import End
from block.rules.instrument.wiring import WIRING

BUTTONS = ("BSA", "FUA", "clear_signal", "cancel_signal")
POWER = ("cut_power", "restore_power")
LONGEST_STEP_TICKS = 24


@dataclass(frozen=True)
class World:
    """`train` is None, ("leaving", side), ("running",) or ("entering", side)."""

    ends: tuple = (End(), End())
    train: tuple | None = None
    disturbed: bool = False

    @property
    def is_unsafe(self):
        clear = sum(end.signal_clear for end in self.ends)
        return clear == 2 or bool(clear and self.train)


def acts(world, hands, shunting):
    for side, end in enumerate(world.ends):
        for act in hands:
            yield side, act, world.train
        if end.signal_clear:
            yield side, "occupy", ("leaving", side)
        elif shunting and not world.train:
            yield side, "vacate" if end.occupied else "occupy", None
        if world.train == ("leaving", side):
            yield side, "vacate", ("running",)
        if world.train == ("running",):
            yield side, "occupy", ("entering", side)
        if world.train == ("entering", side):
            yield side, "vacate", None


def strays(ticks):
    return [
        Stray(side, polarity, tick, length)
        for side in (0, 1)
        for polarity in "+-"
        for tick in ticks
        for length in (1, 4)
    ]


def successors(world, circuit, hands, shunting, stray):
    may_stray = stray and not world.disturbed
    for side, act, train in acts(world, hands, shunting):
        response = respond(world.ends, side, act, None, circuit)
        yield (side, act), replace(world, ends=response.ends, train=train)
        # The two ends are alike, so one stray in each step of side 0 stands for side 1's too.
        if may_stray and side == 0:
            for each in strays(range(LONGEST_STEP_TICKS if response.movements else 4)):
                ends = respond(world.ends, side, act, each, circuit).ends
                yield (side, act, each), World(ends, train, True)
    for each in strays([0]) if may_stray else ():
        yield each, World(respond(world.ends, 0, None, each, circuit).ends, world.train, True)


def explore(circuit=WIRING, hands=BUTTONS, shunting=False, stray=False):
    """The way to each state reached, and the way to the first unsafe one, if there is one."""
    ways, waiting = {World(): ()}, deque([World()])
    while waiting:
        world = waiting.popleft()
        for step, after in successors(world, circuit, hands, shunting, stray):
            if after not in ways:
                ways[after] = (*ways[world], step)
                if after.is_unsafe:
                    return ways, ways[after]
                waiting.append(after)
    return ways, None

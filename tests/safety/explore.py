"""`python -m tests.safety.explore [WORLD...]` searches the worlds. The status is 1 on a hazard."""

import argparse
import sys
import time

from tests.safety.counter_example import scenario_of
from tests.safety.search import search
from tests.safety.worlds import WORLDS

ROW = "{:<26}{:>9}{:>13}{:>16}{:>7}  {}"


def explore(worlds):
    print(ROW.format("world", "states", "transitions", "commands tried", "CPU s", "result"))
    status = 0
    for world in worlds:
        began = time.process_time()
        found = search(world)
        counts = (f"{each:,}" for each in (found.states, found.transitions, found.commands_tried))
        spent_s = round(time.process_time() - began)
        print(ROW.format(world.name, *counts, spent_s, found.hazard or "no hazard"), flush=True)
        if found.hazard:
            print(scenario_of(world, found))
            status = 1
    return status


def main():
    worlds = {world.name: world for world in WORLDS}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("world", nargs="*", help=f"all, or some of: {', '.join(worlds)}")
    names = parser.parse_args().world or worlds
    if unknown := [name for name in names if name not in worlds]:
        parser.error(f"no such world: {', '.join(unknown)}")
    return explore(worlds[name] for name in names)


if __name__ == "__main__":
    sys.exit(main())

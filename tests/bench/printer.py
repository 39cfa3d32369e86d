"""From sending `issue_ticket` until the station's printer has the whole ticket."""

from contextlib import closing
from functools import partial
from time import perf_counter, sleep

from tests.bench.figures import percentile, under
from tests.bench.traffic import Traffic, opening, ring
from tests.printing.printers import IppEve, Thermal
from tests.stack import Stack

STATIONS, TRAINS, TARGET_MS = 6, 2, 1000


def _start_work(stack, line):
    """The printers are set up as an installation has them: before the start of the day."""
    stack.start().staff(line)
    stack.stop()
    stack.start()
    for post, command in opening(line, TRAINS):
        stack.ok(post, command.pop("do"), **command)


def _await(count, wanted):
    limit = perf_counter() + 30
    while count() < wanted:
        assert perf_counter() < limit, "The printer did not get it"
        sleep(0.005)


def tickets_ms(folder, printer, count, tickets):
    """`count` says how many slips the printer has whole."""
    line, taken = ring("L1", STATIONS), []
    for station in line["stations"]:
        station["printer"] = printer.address
    with closing(Stack(folder, serve=[])) as stack:
        _start_work(stack, line)
        _await(count, STATIONS)  # the starting order's slips
        traffic = Traffic(line, TRAINS)
        while len(taken) < tickets:
            post, _, command = traffic.next()
            if is_ticket := command["do"] == "issue_ticket":
                sleep(0.5)
            began = perf_counter()
            fields = {name: value for name, value in command.items() if name != "do"}
            traffic.answered(command, stack.ok(post, command["do"], **fields))
            if is_ticket:
                _await(count, STATIONS + len(taken) + 1)
                taken.append((perf_counter() - began) * 1000)
    return taken


def figures(folder, quick):
    for name, make, count in (
        ("ESC/POS", Thermal, lambda printer: len(printer.paper)),
        ("IPP, PWG raster", IppEve, lambda printer: printer.received),
    ):
        with closing(make()) as printer:
            own = folder / make.__name__
            taken = tickets_ms(own, printer, partial(count, printer), 4 if quick else 30)
        yield under(f"{name}: the first ticket after a start", taken[0], TARGET_MS)
        yield under(f"{name}: median", percentile(taken, 50), TARGET_MS)
        yield under(f"{name}: slowest", max(taken), TARGET_MS)

"""Where the trains really are, and what their drivers have been allowed to do.

Nothing here comes from the rules. It learns only from the answers that staff get, and a driver
acts on any authority that reaches the cab, whatever the server has come to believe since.
"""

from collections import Counter
from itertools import combinations

from tests.safety.simulation.numbers import Numbers
from tests.safety.simulation.points import Points
from tests.safety.simulation.rails import BEYOND, TRACKS, Rails
from tests.safety.simulation.trains import Train
from tests.safety.simulation.violation import require

WAITS = (0, 20, 60, 200)


class World:
    def __init__(self, mapping, random, clock):
        self.random, self.rails, self.numbers = random, Rails(mapping), Numbers(mapping, clock)
        self.usual_spacing = self.spacing = mapping["rules"]["spacing"]
        self.phase, self.working, self.zone, self.trains = None, None, [], {}
        self.points, self.closed, self.restrictions = Points(self.trains), set(), {}
        self.numbered, self.proposals, self.counts = 100, {}, Counter()
        # Pairs of trains that a rescue or an uncoupling lets share a place, with that place.
        self.together = set()
        # Stations that have yet to answer after an outage, that are still away, that used paper.
        self.doubted, self.away, self.used_paper = set(), set(), set()
        self.paper_reported = False

    def new_number(self):
        self.numbered += 1
        return str(self.numbered)

    def along(self, track):
        return self.zone if track == "up" else self.zone[::-1]

    def overlap(self, station, direction, track):
        codes = self.along(direction)
        return self.rails.path(codes[codes.index(station) :], track)[: BEYOND[self.spacing]]

    def trains_in(self, place):
        there = [train for train in self.trains.values() if place in (train.place, train.also)]
        return sorted(there, key=lambda train: train.order)

    def live_numbers(self, station):
        blocks = [train.block for train in self.trains.values() if train.block]
        return {block.number for block in blocks if block.receiver == station}

    def limit_kmh(self, train, block):
        limits = [kmh for places, kmh in self.restrictions.values() if block.section in places]
        turns = any("reverse" in route.needs.values() for route in block.routes)
        slow = turns or train.units or block.kind != "request_block"
        return min([15 if block.kind == "shunt_train" else 25 if slow else 45, *limits])

    def let_share(self, place, trains):
        self.together |= {(*pair, place) for pair in combinations(sorted(trains), 2)}

    def move_a_train(self):
        able = [each for each in self.trains.values() if not (each.failed_for or each.waits_for)]
        if moving := [each for each in able if each.ahead]:
            self.random.choice(moving).run_on()

    def check(self):
        claims = {number: train.claims for number, train in sorted(self.trains.items())}
        shared = {
            (one, other, place)
            for one, other in combinations(claims, 2)
            for place in claims[one] & claims[other]
        }
        for one, other, place in sorted(shared - self.together):
            require(False, f"Trains {one} and {other} share {place}")
        self.together = shared

    def fail(self, zone, count):
        """The signalling leaves trains anywhere, but each stranded one has a platform to go to."""
        self.zone = zone
        self.points.lie.clear()
        self.points.secured.clear()
        platforms = [(code, track) for code in zone for track in TRACKS]
        for code, track in self.random.sample(platforms, count):
            codes, train = self.along(track), Train(self.new_number(), track, None)
            train.place = ("platform", code, track)
            if code != codes[0] and self.random.random() < 0.3:
                behind = self.rails.section(codes[codes.index(code) - 1], code, track)
                if behind[3] != "single":
                    train.place = train.section = behind
            self.trains[train.number] = train

    def prepare_again(self):
        """The stations' blocks are at an end, but each driver still has what is in the cab."""
        self.phase, self.paper_reported = "preparing", False
        self.doubted, self.away, self.used_paper = set(), set(), set()
        for train in list(self.trains.values()):
            train.block, train.holds, train.reverse_to, train.slip = None, (), None, None
            train.located = train.halted = train.in_doubt = train.on_paper = False
            train.waits_for = self.random.choice(WAITS) if train.ahead else 0
            if not train.place:
                del self.trains[train.number]

    def noted(self):
        """What a backup made now would hold of the things that outlast a return to preparing."""
        return set(self.closed), set(self.points.clamps), dict(self.restrictions), self.spacing

    def lose_all_since(self, noted):
        """The orders of the backup bind again. Those of the lost log do not, until given anew."""
        closed, clamps, restrictions, self.spacing = noted
        self.closed, self.restrictions = set(closed), dict(restrictions)
        # Stations take off the clamps that the screen does not show, and call their people in.
        self.points.clamps &= clamps
        self.points.sheets.clear()
        for train in self.trains.values():
            train.order_lost = bool(train.ahead) and not train.ticket_from
        if self.phase:
            self.prepare_again()

"""The next sensible thing to say about one train, or None while it is on its way."""

from tests.safety.simulation.rails import TRACKS, is_section, name_of, opposite
from tests.safety.simulation.route_setting import RouteSetting
from tests.safety.simulation.speech import DISPATCHER, REASON, Speaker


class Driving(Speaker):
    def __init__(self, world, screen):
        super().__init__(world, screen)
        self.routes = RouteSetting(world, screen)

    def step(self, train):
        block = train.block
        if train.on_paper:
            return None
        if train.slip:
            return self.withdrawal(train) if self.chance(0.15) else None
        if train.in_doubt:
            return self._relocate(train)
        not_left = block and block.kind == "request_block" and train.station == block.sender
        if (train.failed_for or train.halted) and block and not not_left:
            return self._departure(train) or self._closure(train) or self._relocate(train)
        if block:
            return self._work(train, block)
        if train.failed_for:
            return self._closure(train) or self._rescue(train)
        if train.is_stranded:
            return self._closure(train) or self.order_out(train)
        return self._from_a_station(train)

    def withdrawal(self, train):
        station, report = train.slip
        fields = {"train": train.number, "report": report, **REASON}
        return self.say(station, "withdraw_report", prompt=True, **fields)

    def whereabouts(self, train):
        fields = {"train": train.number, **self.rails.where(train.place, train.track)}
        if train.units:
            fields["coupled"] = [unit.number for unit in train.units]
        if train.also:
            fields["also"] = [name_of(train.also)]
        shown = {
            t.number for t in self.screen.trains.values() if name_of(train.place) in t.stands_in
        }
        there = [
            t.number for t in self.world.trains_in(train.place) if t is train or t.number in shown
        ]
        if is_section(train.place) and len(there) > 1:
            fields["order"] = there
        return fields

    def close(self, train):
        where = self.rails.where(train.place, train.track)
        return self.say(DISPATCHER, "close_place", order_number="104", **where, **REASON)

    def order_out(self, train, to=None):
        to = to or self.random.choice(train.place[1:3])
        platform = train.also[2] if train.also and train.also[1] == to else train.track
        route = self.rails.way_out_of(train.place, to, train.track, platform)
        return (
            self.routes.inspection(train)
            or self.routes.towards([route], train)
            or self.say(DISPATCHER, "order_move", train=train.number, to=to)
        )

    def _closure(self, train):
        return None if {train.place, train.also} & self.world.closed else self.close(train)

    def _relocate(self, train):
        train.stop()
        train.halted = True
        fields = self.whereabouts(train)
        return self.say(DISPATCHER, "relocate_train", retrieved=True, **fields, **REASON)

    def _rescue(self, failed):
        """By a train that stands next door, on the failed one's track."""
        rails, track = self.rails, failed.track
        ends = [rails.neighbour(failed.station, end) for end in TRACKS] if failed.station else None
        near = [
            train
            for code in ends or failed.place[1:3]
            for train in self.world.trains_in(("platform", code, track))
            if not train.block
        ]
        if not near:
            return None
        train = self.random.choice(near)
        far = next(code for code in failed.place[1:-1] if code != train.station)
        routes = [rails.route(train.station or far, track, far, track)]
        if failed.station:
            routes.append(rails.route(far, track, train.station, track))
        order = {"train": train.number, "failed_train": failed.number, "order_number": "105"}
        return self.routes.towards(routes, train) or self.say(DISPATCHER, "order_rescue", **order)

    def _plan(self, train):
        """A command, and the fields that say where to."""
        world, rails, here, track = self.world, self.rails, train.station, train.track
        if train.place[0] == "siding":
            return "shunt_train", {"to": self.random.choice(TRACKS)}
        onward, back = (rails.neighbour(here, end) for end in (track, opposite(track)))
        sidings = rails.sidings(here)
        must_turn = onward is None and track in sidings.values()
        if sidings and (must_turn or self.chance(0.2)):
            return "shunt_train", {"to": self.random.choice(list(sidings))}
        if back in world.zone and rails.has_crossover(here, opposite(track)) and self.chance(0.2):
            return "request_block", {"to": back, "track": opposite(track)}
        to = train.reverse_to if train.reverse_to and self.chance(0.9) else onward
        if to not in world.zone:
            return "release_train", {}
        if to == onward and rails.has_crossover(to, opposite(track)) and self.chance(0.2):
            return "request_block", {"to": to, "platform": opposite(track)}
        return "request_block", {"to": to}

    def _from_a_station(self, train):
        here = train.station
        if train.units and self.chance(0.4):
            return self.say(here, "report_uncoupled", prompt=True, train=train.number)
        if train.reverse_to and train.reverse_to not in self.world.zone:
            return self.say(here, "release_train", train=train.number)
        if self.world.phase != "in_force":
            return None
        if not train.plan or train.plan[0] != train.place or self.chance(0.05):
            train.plan = (train.place, *self._plan(train))
        _, do, fields = train.plan
        routes = []
        if do == "shunt_train":
            out = train.place[0] == "siding"
            platform, siding = (
                (fields["to"], train.place[2]) if out else (train.track, fields["to"])
            )
            routes = [self.rails.route(here, platform, siding, platform)]
        return self.routes.towards(routes, train) or self.say(
            here, do, train=train.number, **fields
        )

    def _about(self, train, post, do, **fields):
        return self.say(post, do, train=train.number, block=train.block.id, **fields)

    def _departure(self, train):
        block = train.block
        left = block.sender and train.station != block.sender
        if left and block.done != "report_departure":
            return self._about(train, block.sender, "report_departure")
        return None

    def _work(self, train, block):
        if said := self._departure(train):
            return said
        if block.rescues:
            if train.ahead:
                return None
            if block.will_couple:
                return self._about(train, DISPATCHER, "report_coupled")
            return self.order_out(train)
        if block.sender is None or block.done == "report_departure":
            arrived = train.place == block.target and not train.ahead
            return self._about(train, block.receiver, "report_arrival") if arrived else None
        return self._before_departure(train, block)

    def _before_departure(self, train, block):
        def say(post, do, **fields):
            return self._about(train, post, do, **fields)

        hopeless = self.world.phase == "ending" or train.failed_for or block.warned
        if self.chance(0.5 if hopeless else 0.02):
            block.given_up = True
        too_fast = block.speed_kmh > self.world.limit_kmh(train, block) and self.chance(0.5)
        has_ticket = block.done in ("issue_ticket", "hand_ticket")
        if has_ticket and (block.given_up or (too_fast and block.done == "issue_ticket")):
            train.stop()
            fields = {"ticket": block.ticket, "retrieved": block.done == "hand_ticket"}
            return say(block.sender, "void_ticket", **fields, **REASON)
        if block.given_up:
            return say(block.sender, "cancel_block", **REASON)
        if block.done == "request_block":
            route = self.routes.towards(block.routes[1:], train)
            return route or say(block.receiver, "approve_block")
        if block.done == "approve_block":
            return say(block.sender, "read_back", record_number=block.number)
        if block.done == "issue_ticket":
            return say(block.sender, "hand_ticket", ticket=block.ticket)
        if block.done == "hand_ticket":
            return None
        return self.routes.towards(block.routes[:1], train) or say(block.sender, "issue_ticket")

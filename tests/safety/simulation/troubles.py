"""What goes wrong on the railway: failed trains, doubtful points, false reports and outages."""

from datetime import timedelta

from tests.safety.simulation.rails import TRACKS, is_section
from tests.safety.simulation.speech import DISPATCHER, REASON, Said, Speaker
from tests.safety.simulation.world import WAITS

RATES = {
    "train_fails": 0.02,
    "points_in_doubt": 0.006,
    "false_report": 0.012,
    "restriction": 0.006,
    "outage": 0.003,
    "backup": 0.008,
    "restore": 0.008,
}
"""The chance of each in one turn."""
NEAR = timedelta(minutes=15)


class Troubles(Speaker):
    """`run` is the network, the server and its backups."""

    def __init__(self, run, rates):
        super().__init__(run.world, lambda: run.log.picture)
        self.run, self.rates = run, rates

    def turn(self):
        world = self.world
        for train in world.trains.values():
            train.failed_for = max(train.failed_for - 1, 0)
            train.waits_for = max(train.waits_for - 1, 0)
        if world.away:
            self._while_away()
        for name, rate in self.rates.items():
            if self.chance(rate):
                getattr(self, name)()

    def _one_of(self, fits):
        """A train of a working that is to go on for a while yet, or None."""
        world = self.world
        if world.phase != "in_force" or self.run.staff.spell < 0 or world.doubted:
            return None
        well = [
            train
            for train in world.trains.values()
            if not (train.failed_for or train.halted or train.slip or train.in_doubt)
        ]
        return self.random.choice([train for train in well if fits(train)] or [None])

    def train_fails(self):
        def may_fail(train):
            stands = train.station and train.place[0] == "platform" and not train.block
            runs = is_section(train.place) and train.ticket_from
            alone = not train.units and len(self.world.trains_in(train.place)) == 1
            return alone and not train.reverse_to and (runs or (stands and self.chance(0.04)))

        others = any(train.failed_for for train in self.world.trains.values())
        if not others and (train := self._one_of(may_fail)):
            train.failed_for = self.random.choice([40, 250, 400])
            self.world.counts["trains that failed"] += 1

    def points_in_doubt(self):
        every = [(code, p["name"]) for code in self.world.zone for p in self.rails.points(code)]
        in_use = [key for train in self.world.trains.values() for key in train.over]
        if self.world.working and every:
            station, name = self.random.choice(every + in_use * 4)
            self.run.send(self.say(station, "report_points_doubtful", points=name, **REASON))

    def false_report(self):
        """It is withdrawn at once, unless the answer says that it cannot be true."""

        def may_slip(train):
            if not (train.ticket_from and train.ahead and train.block):
                return False
            due = "report_departure" if is_section(train.place) else "hand_ticket"
            return train.block.done == due

        if not (train := self._one_of(may_slip)):
            return
        block = train.block
        train.slip = (block.sender, "departure") if train.station else (block.receiver, "arrival")
        post, report = train.slip
        said = self.say(post, f"report_{report}", prompt=True, train=train.number, block=block.id)
        answer = self.run.deliver(said, "false")
        self.world.counts[f"false {report}s"] += 1
        if answer.result.get("doubtful"):
            self.run.give_up(only="confirm_clear")
            self.world.counts["false arrivals left standing"] += 1
        else:
            self.run.deliver(self.run.staff.driving.withdrawal(train), "sensible")

    def restriction(self):
        if in_force := list(self.screen.restrictions):
            fields = {"do": "lift_restriction", "restriction": self.random.choice(in_force)}
        else:
            first, to = self.random.sample(self.rails.codes, 2)
            fields = {"do": "restrict_speed", "from": first, "to": to, **REASON}
            fields["track"] = self.random.choice([None, *TRACKS])
            fields["speed_kmh"] = self.random.choice([10, 15, 30])
        self.run.send(Said(DISPATCHER, {**fields, "order_number": "107"}))

    def outage(self):
        world = self.world
        if world.phase not in ("in_force", "ending") or world.doubted or world.used_paper:
            return
        cause, first = (
            self.random.choice(["server", "tablet"]),
            self.random.randrange(len(world.zone)),
        )
        stations = (
            world.zone[first : first + self.random.randint(1, 2)] if cause == "tablet" else []
        )
        self.run.lose_touch(cause, stations)
        world.doubted = set(stations or world.zone)
        world.away = set(world.doubted)
        world.counts[f"{cause} outages"] += 1

    def _while_away(self):
        world = self.world
        if self.chance(0.08):
            world.counts["outages with paper" if world.used_paper else "outages without paper"] += 1
            world.away = set()
        elif world.trains and world.phase == "in_force" and self.chance(0.8):
            self._ticket_on_paper(self.random.choice(list(world.trains.values())))

    def _ticket_on_paper(self, train):
        """Two stations that are both away agree a block by telephone, and make no mistake."""
        world, rails, here, track = self.world, self.rails, train.station, train.track
        busy = train.block or train.ahead or train.failed_for or train.reverse_to
        if busy or train.slip or train.in_doubt or train.place != ("platform", here, track):
            return
        there = rails.neighbour(here, track)
        if not {here, there} <= world.away:
            return
        way = rails.path([here, there], track)
        routes = [rails.route(here, track, there, track), rails.route(there, track, here, track)]
        taken = world.closed.union(*(other.claims for other in world.trains.values()))
        if taken & {*way, *world.overlap(there, track, track)} or world.points.unready(routes):
            return
        number = world.numbers.draw(there, track, world.live_numbers(there))
        self.run.show("on paper", here, f"train {train.number} to {there}, record number {number}")
        train.may_run(way, routes)
        train.ticket_from, train.on_paper = here, True
        train.waits_for = self.random.choice(WAITS)
        world.used_paper |= {here, there}
        world.counts["tickets on paper"] += 1

    def backup(self):
        self.run.back_up()

    def restore(self):
        """Not near the start of a day: with a clock that steps back, "today" would be unclear."""
        numbers = self.world.numbers
        matters = any(train.ahead for train in self.world.trains.values()) or self.chance(0.15)
        if self.run.backup and matters and numbers.day(-NEAR) == numbers.day(NEAR):
            self.run.restore()

"""Finding every train, at the start of a working and again after paper or a restore."""

from tests.safety.simulation.driving import Driving
from tests.safety.simulation.rails import TRACKS, name_of
from tests.safety.simulation.speech import DISPATCHER, REASON, Speaker


class Preparing(Speaker):
    def __init__(self, world, screen):
        super().__init__(world, screen)
        self.driving, self.overlooked = Driving(world, screen), None

    def overlook_a_train(self):
        """For a while the dispatcher neither counts nor calls a train that the roll has."""
        known = [entry.number for entry in self.screen.roll.values()]
        there = [number for number in known if number in self.world.trains]
        self.overlooked = self.random.choice(there) if there and self.chance(0.4) else None

    def step(self, working):
        world = self.world
        if self.chance(0.04):
            self.overlooked = None
        trains = [train for train in world.trains.values() if train.number != self.overlooked]
        if working.trains_expected != len(trains):
            count = {"trains_expected": len(trains), **REASON}
            return self.say(DISPATCHER, "correct_count", prompt=True, **count)
        steps = [self._about(train) for train in trains]
        steps += [self._report(code) for code in world.zone]
        steps += [self._last_numbers(code) for code in working.paper_numbers_due]
        steps += [
            self.say(DISPATCHER, "remove_train", train=entry.number, retrieved=True, **REASON)
            for entry in self.screen.roll.values()
            if entry.number not in world.trains
        ]
        steps = [each for each in steps if each]
        if steps and self.chance(0.85):
            return self._spoken(self.random.choice(steps))
        return self.say(DISPATCHER, "start_block", order_number="101")

    def _spoken(self, said):
        """A driver keeps a ticket or an order until the dispatcher asks for it."""
        if said.command["do"] == "locate_train":
            train = self.world.trains[said.command["train"]]
            if said.command.get("retrieved"):
                train.stop()
            else:
                self.world.counts["trains located with an authority left in the cab"] += 1
        return said

    def _about(self, train):
        if train.block:
            return self.driving.step(train)
        fields = self.driving.whereabouts(train)
        shown = self.screen.train_numbered(train.number)
        places = tuple(name_of(place) for place in (train.place, train.also) if place)
        queue = self.screen.queues.get(places[0], ())
        is_right = (
            shown and shown.stands_in == places and len(queue) >= len(fields.get("order", ()))
        )
        if is_right and shown.id not in self.screen.roll:
            return self._clear_the_section(train)
        # The driver says where the train is, and is not always asked for the ticket.
        if (train.ticket_from or train.ahead) and not train.order_lost and self.chance(0.7):
            return None if is_right else self.say(DISPATCHER, "locate_train", prompt=True, **fields)
        return self.say(DISPATCHER, "locate_train", retrieved=True, **fields)

    def _clear_the_section(self, train):
        if not train.is_stranded or train.place in self.world.closed:
            return None
        ends = [("platform", code, train.track) for code in train.place[1:3]]
        is_shut_in = all(self.world.trains_in(each) for each in ends)
        if is_shut_in or train.failed_for or self.chance(0.03):
            return self.driving.close(train)
        return self.driving.order_out(train)

    def _report(self, code):
        def seen(*place):
            return next((train.number for train in self.world.trains_in(place)), None)

        platforms = {track: seen("platform", code, track) for track in TRACKS}
        sidings = {siding: seen("siding", code, siding) for siding in self.rails.sidings(code)}
        shown = self.screen.reports.get(code, {})
        if {p.rpartition(":")[2]: train for p, train in shown.items()} == platforms | sidings:
            return None
        return self.say(code, "report_platforms", **platforms, sidings=sidings)

    def _last_numbers(self, code):
        out = [train.number for train in self.world.trains.values() if train.ticket_from == code]
        numbers = self.world.numbers.last_used(code)
        return self.say(code, "state_paper_number", prompt=True, tickets_for=out, **numbers)

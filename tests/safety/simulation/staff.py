"""What the staff say next, from the declaration of a failure to the restoration.

A report is true when it is spoken, and names its block or working as a screen does. It may be
long out of date by the time it arrives.
"""

from itertools import pairwise

from tests.safety.simulation.driving import Driving
from tests.safety.simulation.preparing import Preparing
from tests.safety.simulation.rails import TRACKS
from tests.safety.simulation.speech import DISPATCHER, REASON, SECOND, Said, Speaker

PATIENCE = 400
"""A working that has not ended this many steps after it was due to is prepared again."""


class Staff(Speaker):
    def __init__(self, world, screen):
        super().__init__(world, screen)
        self.driving, self.preparing = Driving(world, screen), Preparing(world, screen)
        self.confirmed, self.spell = set(), 0

    def accepted(self, command):
        do = command["do"]
        if do == "declare_failure":
            self.spell = self.random.choice([30, 100, 300, 800])
        elif do == "return_to_preparing":
            self.spell = max(self.spell, 20)
            self.preparing.overlook_a_train()
        elif do == "start_block":
            self.confirmed = set()
        elif do == "confirm_clear":
            self.confirmed.add((command["from"], command["to"]))

    def next_step(self):
        """What someone says, or None while they wait for a train."""
        world = self.world
        working = self.screen.workings.get(world.working)
        if self.chance(0.6) and (chores := self._chores(working)):
            return self.random.choice(chores)
        if working is None:
            return self._declaration()
        if working.phase == "preparing":
            return self.preparing.step(working)
        self.spell -= 1
        if working.on_paper or self.spell < -PATIENCE:
            if self.chance(0.2):
                count = {"trains_expected": len(world.trains), **REASON}
                return self.say(DISPATCHER, "return_to_preparing", prompt=True, **count)
        elif self.spell < 0 and working.phase == "in_force" and self._all_is_well():
            return self.say(DISPATCHER, "end_block", order_number="102")
        trains = list(world.trains.values())
        # A train that has a block, or is in trouble, gets more attention than one that waits.
        urgent = [each for each in trains if each.block or each.failed_for or each.is_stranded]
        steps = self._ending(working) if working.phase == "ending" else self._in_force(working)
        chosen = self.random.choice([*trains, *urgent * 3, *steps])
        if chosen is None or isinstance(chosen, Said):
            return chosen
        return self.driving.step(chosen)

    def _declaration(self):
        world, codes = self.world, self.rails.codes
        zone = codes[self.random.randrange(2) : len(codes) - self.random.randrange(2)]
        count = self.random.randint(2, 4)
        # A restore has lost the working that is going on.
        if world.phase:
            zone, count = world.zone, len(world.trains)
        fields = {"from": zone[0], "to": zone[-1], "trains_expected": count}
        return Said(DISPATCHER, {"do": "declare_failure", **fields})

    def _all_is_well(self):
        return not any(
            train.failed_for or train.is_stranded or train.slip or train.in_doubt
            for train in self.world.trains.values()
        )

    def _chores(self, working):
        world, screen = self.world, self.screen
        # The dispatcher speaks to the driver before acknowledging, and so learns of a false report.
        slipped = {train.number for train in world.trains.values() if train.slip}
        chores = [
            Said(DISPATCHER, {"do": "acknowledge_alarm", "alarm": alarm.id})
            for alarm in screen.alarms.values()
            if alarm.train not in slipped
        ][:1]
        chores += [self._second_look(proposal) for proposal in screen.proposals.values()]
        chores += [self.driving.routes.on_sheet(sheet) for sheet in screen.sheets.values()]
        chores += [
            self.say(
                code, "report_paper_working" if code in world.used_paper else "confirm_unchanged"
            )
            for code in screen.doubts
            if code not in world.away
        ]
        if working and working.stopped and self.chance(0.5):
            chores.append(self.say(DISPATCHER, "resume_working"))
        return chores

    def _second_look(self, proposal):
        asked = self.world.proposals[proposal.id]
        train, holds_good = self.world.trains.get(asked.get("train")), True
        if asked["do"] == "relocate_train":
            holds_good = train and train.halted and train.place == self.rails.place(asked)
        do = "countersign" if holds_good and self.chance(0.8) else "withdraw_proposal"
        return self.say(SECOND, do, prompt=True, proposal=proposal.id)

    def _reopenings(self):
        closed = [tuple(name.split(":")) for name in self.screen.closed]
        return [
            self.say(DISPATCHER, "reopen_place", **self.rails.where(place), **REASON)
            for place in closed
            if self.chance(0.1) or not any(t.failed_for for t in self.world.trains_in(place))
        ]

    def _in_force(self, working):
        world = self.world
        steps = [
            self.say(code, "acknowledge_order", order_number="101")
            for code in working.unacknowledged
        ]
        if not any(train.slip for train in world.trains.values()):
            steps += [
                self.say(DISPATCHER, "confirm_clear", **{"from": here, "to": there})
                for track in TRACKS
                for here, there in pairwise(world.along(track))
                if (here, there) not in self.confirmed
            ]
        steps += self._reopenings()
        if world.closed and working.spacing != "one_section":
            less = {"spacing": "one_section", "order_number": "106"}
            steps.append(self.say(DISPATCHER, "change_spacing", **less))
        elif working.spacing != world.usual_spacing and not world.closed:
            usual = {"spacing": world.usual_spacing, "order_number": "106"}
            steps.append(self.say(DISPATCHER, "change_spacing", **usual))
        return [*steps, self._admission() if self.spell > 0 else None]

    def _admission(self):
        track = self.random.choice(TRACKS)
        station = self.world.along(track)[0]
        route = self.driving.routes.towards(self.rails.way_in(station, track))
        return route or self.say(station, "admit_train", train=self.world.new_number(), track=track)

    def _ending(self, working):
        clamps = self.screen.clamps_at(working.stations)
        steps = [self.say(key[0], "remove_clamp", points=key[2:]) for key in clamps]
        staying = list(clamps) if self.chance(0.2) else []
        restore = self.say(DISPATCHER, "restore_signalling", staying=staying)
        return [*steps, *self._reopenings(), restore]

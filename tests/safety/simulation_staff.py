"""What the staff say: the next sensible thing, or a mistake. They never see the server's picture.

A report is true when it is spoken, and names its block or working as a screen does. It may be
long out of date by the time it arrives.
"""

from itertools import pairwise

from tests.safety.simulation_world import TRACKS

DISPATCHER = "dispatcher"
REASON = {"reason": "演练"}


class Staff:
    def __init__(self, world, random):
        self.world, self.random = world, random
        self.told, self.alarms, self.stopped, self.spell = {}, [], False, 0

    def accepted(self, post, command):
        do = command["do"]
        if do == "declare_failure":
            self.told, self.stopped = {}, False
            self.spell = self.random.choice([30, 60, 150, 600])
        elif do in ("stop_all", "resume_working"):
            self.stopped = do == "stop_all"
        self.told[self._subject(post, command)] = command

    @staticmethod
    def _subject(post, command):
        about = command.get("train") if command["do"] == "locate_train" else command.get("from")
        return post, command["do"], about, command.get("to") if "from" in command else None

    def _say(self, post, do, **fields):
        return post, {"do": do, "working": self.world.working, **fields}

    def _untold(self, said):
        return [each for each in said if self.told.get(self._subject(*each)) != each[1]]

    def next_step(self):
        """A post and its command, or None while they wait for a train."""
        world, random = self.world, self.random
        if self.alarms and random.random() < 0.5:
            return DISPATCHER, {"do": "acknowledge_alarm", "alarm": random.choice(self.alarms)}
        if world.phase is None:
            zone = world.codes[random.randrange(2) : len(world.codes) - random.randrange(2)]
            ends = {"from": zone[0], "to": zone[-1], "trains_expected": random.randint(2, 4)}
            return DISPATCHER, {"do": "declare_failure", **ends}
        if self.stopped and random.random() < 0.5:
            return self._say(DISPATCHER, "resume_working")
        steps = self._preparing() if world.phase == "preparing" else self._working()
        return random.choice(steps)

    def _preparing(self):
        trains = self.world.trains.values()
        at = {train.place: train.number for train in trains}
        located = [self._locate(train) for train in trains if not train.block]
        reports = [
            self._say(
                code, "report_platforms", **{t: at.get(("platform", code, t)) for t in TRACKS}
            )
            for code in self.world.zone
        ]
        steps = self._untold(located + reports)
        for train in trains:
            if train.block:
                steps.append(self._drive(train))
            elif train.is_stranded and train.place not in self.world.closed:
                is_shut_in = all(("platform", end, train.track) in at for end in train.place[1:3])
                steps.append(self._close_round(train) if is_shut_in else self._drive(train))
        return steps or [self._say(DISPATCHER, "start_block", order_number="101")]

    def _close_round(self, train):
        where = {"between": train.place[1:3], "track": train.track}
        return self._say(DISPATCHER, "close_place", order_number="104", **where, **REASON)

    def _locate(self, train):
        where = {"station": train.station} if train.station else {"between": train.place[1:3]}
        return self._say(DISPATCHER, "locate_train", train=train.number, track=train.track, **where)

    def _working(self):
        world = self.world
        steps = [self._drive(train) for train in world.trains.values()]
        # A train that has a block gets more attention than one that waits for the line.
        steps += [self._drive(train) for train in world.trains.values() if train.block] * 3
        if world.phase == "ending":
            return [*steps, self._say(DISPATCHER, "restore_signalling")]
        self.spell -= 1
        if self.spell < 0 and not any(
            train.place in world.closed for train in world.trains.values()
        ):
            return [self._say(DISPATCHER, "end_block", order_number="102")]
        orders = [self._say(code, "acknowledge_order", order_number="101") for code in world.zone]
        orders += [
            self._say(DISPATCHER, "confirm_clear", **{"from": here, "to": there})
            for track in TRACKS
            for here, there in pairwise(world.along(track))
        ]
        track = self.random.choice(TRACKS)
        admit = self._say(
            world.along(track)[0], "admit_train", train=world.new_number(), track=track
        )
        return [*steps, *self._untold(orders) * 2, admit]

    def _drive(self, train):
        block, codes = train.block, self.world.along(train.track)
        if block:
            return self._work_block(train, block)
        if train.is_stranded:
            to = self.random.choice(train.place[1:3])
            return self._say(DISPATCHER, "order_move", train=train.number, to=to)
        if train.station == codes[-1] and not train.reverse_to:
            train.place = None
        if not train.place:
            return self._say(codes[-1], "release_train", train=train.number)
        to = train.reverse_to or codes[codes.index(train.station) + 1]
        if self.random.random() < 0.1:
            to = codes[min(codes.index(train.station) + 1, len(codes) - 1)]
        return self._say(train.station, "request_block", train=train.number, to=to)

    def _work_block(self, train, block):
        def say(post, do, **fields):
            return self._say(post, do, train=train.number, block=block.id, **fields)

        if block.sender is None or block.done == "report_departure":
            return None if train.ahead else say(block.receiver, "report_arrival")
        if train.place and train.station != block.sender:
            return say(block.sender, "report_departure")
        if self.world.phase == "ending" or not train.place or self.random.random() < 0.01:
            block.given_up = True
        if block.given_up and block.done in ("issue_ticket", "hand_ticket"):
            retrieved, train.ahead = block.done == "hand_ticket", ()
            return say(
                block.sender, "void_ticket", ticket=block.ticket, retrieved=retrieved, **REASON
            )
        if block.given_up:
            return say(block.sender, "cancel_block", **REASON)
        return {
            "request_block": say(block.receiver, "approve_block"),
            "approve_block": say(block.sender, "read_back", record_number=block.number),
            "read_back": say(block.sender, "issue_ticket"),
            "void_ticket": say(block.sender, "issue_ticket"),
            "issue_ticket": say(block.sender, "hand_ticket", ticket=block.ticket),
        }.get(block.done)

    def mistake(self):
        """Anything that asks for or gives up an authority, from anyone, at any time."""
        world, pick = self.world, self.random.choice
        train = pick([*world.trains.values(), None])
        named = {"train": train.number if train else "9"}
        block = train and train.block
        near = [block.sender, block.receiver] if block else [train and train.station]
        post = pick([*filter(None, near * 6), *world.codes, DISPATCHER])
        to = pick(world.codes)
        options = [
            (post, "request_block", named | {"to": to}),
            (post, "approve_block", named),
            (post, "read_back", named | {"record_number": pick(["1", "2", "201", "302"])}),
            (post, "issue_ticket", named),
            (post, "hand_ticket", named),
            (post, "refuse_block", named | REASON),
            (post, "void_ticket", named | REASON),
            (post, "cancel_block", named | REASON),
            (post, "admit_train", {"train": world.new_number(), "track": pick(TRACKS)}),
            (DISPATCHER, "authorise_reverse", named | {"to": to, "order_number": "103"}),
            (DISPATCHER, "order_move", named | {"to": to}),
            (DISPATCHER, "start_block", {"order_number": "101"}),
            (DISPATCHER, "restore_signalling", {}),
        ]
        post, do, fields = pick([*options * 3, (post, "stop_all", {})])
        return post, {"do": do, **fields}

    def impossible_report(self):
        """A report from the wrong station, or one that skips a step. It has to be refused."""
        world, pick = self.world, self.random.choice
        if not world.trains:
            return None
        train, post = pick(list(world.trains.values())), pick(world.codes)
        block, due = train.block, None
        if block and (block.sender is None or block.done == "report_departure"):
            due = (block.receiver, "report_arrival")
        elif block and block.done == "hand_ticket":
            due = (block.sender, "report_departure")
        do = pick(["report_departure", "report_arrival"])
        return None if (post, do) == due else (post, {"do": do, "train": train.number})

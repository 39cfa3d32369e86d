"""One seed: a line, its workings one after another, and a network and a clock that misbehave."""

import hashlib
import json
from collections import Counter, deque
from dataclasses import dataclass
from datetime import datetime, timedelta
from random import Random
from uuid import UUID

from block import enforcement, models, replay, write
from block.access import Caller
from block.rules import commands
from block.rules.state import Picture
from block.sql import Rows
from tests.railway import Railway, line_mapping
from tests.safety.simulation_staff import DISPATCHER, Staff
from tests.safety.simulation_world import BEIJING, BEYOND, Violation, World, require

REMEMBERED = 200
SHOWN = 25
LONGEST_WORKING = 4000


@dataclass
class Message:
    post: str
    command: dict
    id: UUID
    answer: write.Answer | None = None


def line_for(seed, random):
    """Six seeds in a row have every spacing with each way of numbering."""
    mapping = line_mapping(
        "ABCDEF"[: random.randint(4, 6)],
        code=f"S{seed}",
        spacing=list(BEYOND)[seed % 3],
        numbering=("station_prefix", "odd_even")[seed % 2],
        day_starts=random.choice(["00:00", "00:00", "03:00"]),
    )
    for index, station in enumerate(mapping["stations"]):
        station["single_track"] = index > 0 and random.random() < 0.15
        if index:
            station["distance_m"] = random.randint(200, 900)
    return mapping


class Run:
    def __init__(self, seed):
        self.seed, self.random = seed, Random(seed)
        mapping = line_for(seed, self.random)
        self.new_day = datetime(2026, 3, 3, int(mapping["rules"]["day_starts"][:2]), tzinfo=BEIJING)
        before = timedelta(seconds=self.random.randint(300, 900))
        self.railway = Railway(mapping, self.new_day - before)
        self.line_id, self.clock = self.railway.line_id, self.railway.clock
        self.world = World(mapping, self.random)
        self.staff = Staff(self.world, self.random)
        posts = (DISPATCHER, *self.world.codes)
        self.actors = {post: Caller(self.railway.person(post)).actor for post in posts}
        self.delayed, self.answered, self.shown = [], deque(maxlen=REMEMBERED), deque(maxlen=SHOWN)
        self.seq, self.hash, self.replayed = 0, "0" * 64, Picture()
        self.counts, self.restored_at = Counter(), 0

    def play(self, count):
        """Give this many commands. Returns how often each kind of thing happened."""
        try:
            self._read_log()
            while self.counts["commands"] < count:
                self._turn()
                self.world.check()
            enforcement.supervise(self.line_id, self.clock)
            self._read_log()
            whole = replay.from_the_start(self.line_id, self.seq)
            from_checkpoint = replay.picture_at(self.line_id, self.seq)
            require(whole == from_checkpoint == self.railway.picture, "A replay differs")
        except Exception as error:
            given = self.counts["commands"]
            raise Violation(
                f"Seed {self.seed}, command {given}: {error!r}\nThe last commands:\n"
                + "\n".join(self.shown)
                + f"\nAgain: python -m tests.safety.simulation --seed {self.seed} "
                f"--commands {given + 1}"
            ) from error
        return self.counts

    def _turn(self):
        random, given = self.random, self.counts["commands"]
        require(given - self.restored_at < LONGEST_WORKING, "The working does not come to an end")
        self._tick()
        if random.random() < 0.3:
            self.world.move_a_train()
            self.world.check()
        chance = random.random()
        if due := [each for each in self.delayed if each[0] <= given]:
            self.delayed.remove(due[0])
            self._deliver(due[0][1], "late")
        elif chance < 0.06 and self.answered:
            self._deliver(random.choice(self.answered), "repeated")
        elif chance < 0.09:
            if said := self.staff.impossible_report():
                answer = self._deliver(self._message(*said), "wrong")
                require(not answer.ok, "A report that cannot be true was accepted")
        elif chance < 0.22:
            self._send(self.staff.mistake(), "wrong")
        elif said := self.staff.next_step():
            self._send(said, "sensible")
            if random.random() < 0.04:
                self._send(said, "said twice")

    def _tick(self):
        railway, chance = self.railway, self.random.random()
        just_after = timedelta(0) <= railway.now - self.new_day < timedelta(minutes=2)
        owed = just_after and not self.counts["steps back over midnight"]
        if chance < (0.3 if owed else 0.004):
            railway.wait(-self.random.choice([1, 30, 150, 400]))
            self.counts["clock steps back"] += 1
            self.counts["steps back over midnight"] += just_after and railway.now < self.new_day
        elif chance > 0.9998:
            self.new_day += timedelta(days=1)
            railway.now = max(railway.now, self.new_day - timedelta(minutes=5))
        else:
            before = railway.now
            railway.wait(self.random.uniform(0, 10))
            self.counts["midnights"] += before < self.new_day <= railway.now

    def _message(self, post, command):
        return Message(post, command, UUID(int=self.random.getrandbits(128)))

    def _send(self, said, kind):
        message = self._message(*said)
        # Only a section with a stranded train is closed: the staff do not know how to recall one.
        if self.random.random() > 0.08 or message.command["do"] == "close_place":
            self._deliver(message, kind)
            return
        self.delayed.append(
            (self.counts["commands"] + self.random.choice([2, 8, 30, 150]), message)
        )
        # The screen gives up waiting, and asks what became of the command.
        if self.random.random() < 0.2:
            message.answer = write.resolve(self.line_id, self.actors[message.post], message.id)
            require(message.answer.refusal == "not_received", "An unsent command has an answer")
            self.counts["given up"] += 1

    def _deliver(self, message, kind):
        post, command = message.post, message.command
        self.counts.update(("commands", kind))
        self.shown.append(f"  {self.clock():%d %H:%M:%S} {kind:10} {post:10} {json.dumps(command)}")
        parsed = commands.parse(command)
        answer = write.submit(self.line_id, self.actors[post], parsed, message.id, self.clock)
        self.shown[-1] += f" -> {answer.refusal or answer.result or 'ok'}"
        written = self._read_log()
        if message.answer:
            first, again = (json.dumps(vars(a), sort_keys=True) for a in (message.answer, answer))
            require(again == first, f"The same id got {first}, and then {again}")
            require(not written, "The same id was written twice")
            return answer
        message.answer = answer
        self.answered.append(message)
        require({each["command"] for each in written} == {str(message.id)}, "It was not recorded")
        require(answer.seq == self.seq, "The answer does not name the head of the log")
        require("database refused" not in answer.template, "Only a constraint stopped it")
        if answer.ok:
            self._accepted(message, kind)
        else:
            require([each["type"] for each in written] == ["command_refused"], "A refusal acted")
        # Now and then supervision falls behind, as a busy worker does.
        if self.random.random() < (0.9 if answer.ok else 0.2):
            enforcement.supervise(self.line_id, self.clock)
            self._read_log()
        require(self.replayed == self.railway.picture, "A replay differs from the live picture")
        return answer

    def _accepted(self, message, kind):
        do = message.command["do"]
        self.counts.update(("accepted", do, f"{kind} and accepted"))
        self.world.accepted(message.post, message.command, message.answer.result, self.clock())
        self.staff.accepted(message.post, message.command)
        if do == "restore_signalling":
            self.restored_at = self.counts["commands"]

    def _read_log(self):
        """Check and return the records that are new."""
        rows = Rows(models.Event, line_id=self.line_id, seq__gt=self.seq)
        records = []
        for seq, body, stored_hash in rows.values("seq", "body", "hash", order=("seq",)):
            record = json.loads(body)
            require(seq == record["seq"] == self.seq + 1, f"The log has a gap before {seq}")
            require(record["prev"] == self.hash, f"The chain is broken at {seq}")
            self.seq, self.hash = seq, hashlib.sha256(body.encode()).hexdigest()
            require(stored_hash == self.hash, f"Record {seq} has the wrong hash")
            replay.step(self.replayed, record)
            self._note_alarms(record["type"], record["data"])
            records.append(record)
        return records

    def _note_alarms(self, event, data):
        if event == "alarm_raised":
            require(data["kind"] != "section_check", f"Supervision disagrees: {data}")
            self.staff.alarms.append(data["alarm"])
            self.counts[f"{data['kind']} alarms"] += 1
        elif event == "alarm_acknowledged":
            self.staff.alarms.remove(data["alarm"])

"""One seed: a line, its workings one after another, and a network and a clock that misbehave."""

import json
import sqlite3
from collections import deque
from dataclasses import dataclass
from datetime import datetime, timedelta
from random import Random
from uuid import UUID

from django.db import connection

from block.identity.access import Caller
from block.log import replay, write
from block.rules import commands
from block.rules.values import SUPERVISOR
from block.supervision import enforcement, lost_log
from tests.railway import Railway
from tests.safety.simulation import answers, mistakes
from tests.safety.simulation.lines import line_for
from tests.safety.simulation.log import Log
from tests.safety.simulation.numbers import BEIJING
from tests.safety.simulation.speech import DISPATCHER, SECOND, Said
from tests.safety.simulation.staff import Staff
from tests.safety.simulation.troubles import RATES, Troubles
from tests.safety.simulation.violation import Violation, require
from tests.safety.simulation.world import World

REMEMBERED = 200
SHOWN = 25
LONGEST_WORKING = 4000
NUMBERED = ("report_arrival", "cancel_block")


@dataclass
class Message:
    said: Said
    id: UUID
    answer: write.Answer | None = None


@dataclass(frozen=True)
class Backup:
    """A copy of the database, and of what the run knew when it was made."""

    database: sqlite3.Connection
    made_at: datetime
    log: Log
    answered: list
    working: int | None
    noted: tuple


class Run:
    """Needs a SQLite database of its own, outside any transaction: a restore overwrites it."""

    def __init__(self, seed, rates=RATES):
        self.seed, self.random = seed, Random(seed)
        mapping = line_for(seed, self.random)
        self.new_day = datetime(2026, 3, 3, int(mapping["rules"]["day_starts"][:2]), tzinfo=BEIJING)
        before = timedelta(seconds=self.random.randint(300, 900))
        self.railway = Railway(mapping, self.new_day - before)
        self.line_id, self.clock = self.railway.line_id, self.railway.clock
        self.log, self.backup = Log(self.line_id), None
        self.world = World(mapping, self.random, self.clock)
        self.staff = Staff(self.world, lambda: self.log.picture)
        self.troubles = Troubles(self, rates)
        posts = (DISPATCHER, SECOND, *self.world.rails.codes)
        self.actors = {post: Caller(self.railway.person(post)).actor for post in posts}
        self.delayed, self.answered, self.shown = [], deque(maxlen=REMEMBERED), deque(maxlen=SHOWN)
        self.counts, self.restored_at = self.world.counts, 0

    def play(self, count):
        """Give this many commands. Returns how often each kind of thing happened."""
        try:
            self._read_log()
            while self.counts["commands"] < count:
                self._turn()
                self.world.check()
            self._supervise()
            whole = replay.from_the_start(self.line_id, self.log.seq)
            from_checkpoint = replay.picture_at(self.line_id, self.log.seq)
            require(whole == from_checkpoint == self.railway.picture, "A replay differs")
        except Exception as error:
            given = self.counts["commands"]
            raise Violation(
                f"Seed {self.seed}, command {given}: {error!r}\nThe last commands:\n"
                + "\n".join(self.shown)
                + f"\nAgain: python -m tests.safety.simulation --seed {self.seed} "
                f"--commands {given + 1}"
            ) from error
        return +self.counts

    def _turn(self):
        random, given = self.random, self.counts["commands"]
        require(given - self.restored_at < LONGEST_WORKING, "The working does not come to an end")
        self._tick()
        self.troubles.turn()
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
            if said := mistakes.impossible_report(self.world):
                answer = self.deliver(said, "wrong")
                require(not (answer and answer.ok), "A report that cannot be true was accepted")
        elif chance < 0.22:
            self.send(mistakes.mistake(self.world), "wrong")
        elif said := self.staff.next_step():
            self.send(said)
            if random.random() < 0.04:
                self.send(said, "said twice")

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

    def _new_id(self):
        return UUID(int=self.random.getrandbits(128))

    def show(self, kind, post, what):
        self.shown.append(f"  {self.clock():%d %H:%M:%S} {kind:10} {post:10} {what}")

    def send(self, said, kind="sensible"):
        message = Message(said, self._new_id())
        if said.prompt or self.random.random() > 0.08:
            self._deliver(message, kind)
            return
        self.delayed.append(
            (self.counts["commands"] + self.random.choice([2, 8, 30, 150]), message)
        )
        if self.random.random() < 0.2:
            self._give_up(message)

    def deliver(self, said, kind):
        return self._deliver(Message(said, self._new_id()), kind)

    def give_up(self, only=None):
        for _, message in self.delayed:
            if only in (None, message.said.command["do"]):
                self._give_up(message)

    def _give_up(self, message):
        """The screen stops waiting, and asks what became of the command. It still arrives."""
        self.counts["given up"] += not message.answer
        message.answer = write.resolve(self.line_id, self.actors[message.said.post], message.id)
        require(message.answer.refusal == "not_received", "An unsent command has an answer")

    def _deliver(self, message, kind):
        post, command = message.said.post, message.said.command
        untold = post in self.world.used_paper and not self.world.paper_reported
        if untold and command["do"] in NUMBERED and not message.answer:
            # A station that has used paper says so before it enters what draws a number.
            return None
        self.counts.update(("commands", kind))
        self.show(kind, post, json.dumps(command))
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
        require(answer.seq == self.log.seq, "The answer does not name the head of the log")
        require("database refused" not in answer.template, "Only a constraint stopped it")
        if answer.ok:
            self._accepted(message, kind, written)
        else:
            require([each["type"] for each in written] == ["command_refused"], "A refusal acted")
            self.counts["refused as picture_in_doubt"] += answer.refusal == "picture_in_doubt"
        # Now and then supervision falls behind, as a busy worker does.
        if self.random.random() < (0.9 if answer.ok else 0.2):
            self._supervise()
        require(self.log.picture == self.railway.picture, "A replay differs from the live picture")
        return answer

    def _accepted(self, message, kind, written):
        post, command = message.said.post, message.said.command
        do = command["do"]
        self.counts.update(("accepted", f"{kind} and accepted"))
        answers.accepted(self.world, post, command, message.answer.result, written)
        self.world.check()
        self.staff.accepted(command)
        if do == "return_to_preparing":
            self.give_up()
        elif do == "report_uncoupled":
            # Preparing has no plain way to state two trains at one platform that the log lacks.
            self.backup = None
        elif do == "restore_signalling":
            self.restored_at = self.counts["commands"]
            if (self.backup and self.backup.working) or self.random.random() < 0.3:
                self.back_up()

    def _supervise(self):
        enforcement.supervise(self.line_id, self.clock)
        self._read_log()

    def _read_log(self):
        records = self.log.read_on()
        self.counts.update(
            f"{r['data']['kind']} alarms" for r in records if r["type"] == "alarm_raised"
        )
        return records

    def lose_touch(self, cause, stations):
        """The server finds that these stations, or with none all, have been away too long."""
        since = self.clock()
        self.railway.wait(self.random.uniform(61, 200))
        self.give_up()
        self.show("outage", cause, " ".join(stations))
        found = {"do": "doubt_picture", "cause": cause, "stations": stations, "since": since}
        command = commands.parse(found)
        answer = write.submit(self.line_id, SUPERVISOR, command, self._new_id(), self.clock)
        require(answer.ok, "An outage was not recorded")
        self._read_log()

    def back_up(self):
        copy, world = sqlite3.connect(":memory:"), self.world
        connection.connection.backup(copy)
        self.backup = Backup(
            copy, self.clock(), self.log.copy(), list(self.answered), world.working, world.noted()
        )

    def restore(self):
        """The log loses its tail. The same backup may be restored again later."""
        backup, world = self.backup, self.world
        lost = self.log.seq - backup.log.seq
        self.show("restore", "", f"loses {lost} records")
        self.counts.update({"restores": 1, "records lost": lost})
        self.counts["restores that lost the whole working"] += world.working != backup.working
        self.counts["restores with a train on its way"] += any(
            t.ahead for t in world.trains.values()
        )
        backup.database.backup(connection.connection)
        self.log, self.answered = backup.log.copy(), deque(backup.answered, maxlen=REMEMBERED)
        self.railway.wait(self.random.uniform(61, 200))
        lost_log.record_restore(self.line_id, backup.made_at, self.clock)
        self.give_up()
        self._read_log()
        world.lose_all_since(backup.noted)
        world.working = backup.working
        self.staff.preparing.overlook_a_train()

"""A drill on a clock that the test moves, with supervision watching."""

import json
from collections import Counter
from pathlib import Path

import yaml

import block
from block import models
from block.log import live, replay
from block.supervision import enforcement
from block.training.drills import running, simulation
from block.training.drills.models import Drill
from block.training.drills.running import Plan
from block.training.drills.world import World
from tests.railway import Railway

DEMO_LINE = yaml.safe_load((Path(block.__file__).parent / "lines/demo/nanjing-1.yaml").read_bytes())


class Practice(Railway):
    """Its posts, picture and commands are the copy's. `real` is the line that was copied."""

    may_meet = False

    def __init__(self, real, *plan, seats=(), **more):
        self.real, self.now = real, real.now
        row = models.Line.objects.get(pk=real.line_id)
        drill = running.make(row, real.person("dispatcher"), Plan(*plan, **more), self.clock)
        self.line_id, self.code = drill.pk, drill.line.code
        self.line = live.load(drill.pk).line
        for post in seats:
            running.seat(drill, post, real.person(post), self.clock)
            models.Person.objects.filter(pk=self.person(post).pk).update(name="学员")
        running.begin(drill)

    @property
    def drill(self):
        return Drill.objects.get(pk=self.line_id)

    @property
    def world(self):
        return World.model_validate(self.drill.world)

    @property
    def scene(self):
        return running.scene_of(self.drill, self.now)

    def records(self, *types):
        log = models.Event.objects.filter(line=self.line_id, type__in=types).order_by("seq")
        return [json.loads(body) for body in log.values_list("body", flat=True)]

    def count(self, kind, field):
        return Counter(each["data"][field] for each in self.records(kind))

    def play(self, until=None, tick_s=2, most=200):
        """Until the drill is over, or `until` is true of the scene."""
        for _ in range(most):
            self.wait(tick_s)
            simulation.tick(self.line_id, self.clock)
            enforcement.supervise(self.line_id, self.clock)
            drill = self.drill
            at = [each["place"] for each in drill.world["vehicles"] if each["place"]]
            assert self.may_meet or len(at) == len(set(at)), "two trains are in one place"
            if until(running.scene_of(drill, self.now)) if until else not drill.is_live:
                return self
        raise AssertionError(f"The drill has come to a stand: {self.picture} {self.world}")

    def assert_every_train_accounted_for(self):
        """The last picture before the restoration shows each train where it really is."""
        (closed,) = self.records("working_closed")
        assert (self.drill.state, closed["data"]["how"]) == ("finished", "restored")
        shown = replay.picture_at(self.line_id, closed["seq"] - 1).trains.values()
        really = {each.number: (each.place,) for each in self.world.vehicles if each.place}
        assert {train.number: train.places for train in shown} == really

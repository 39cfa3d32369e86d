"""Breadth-first search of every pair of a picture and a ground that a world can reach."""

from dataclasses import dataclass, field

from block.rules.refusals import Refused
from tests.safety.acts import give
from tests.safety.essence import essence
from tests.safety.ground import done, hazards, movements
from tests.safety.ground.state import Hazard


@dataclass
class Found:
    """`way` leads to the hazard, if there is one: commands, and in words the trains' movements."""

    states: int = 0
    transitions: int = 0
    commands_tried: int = 0
    accepted: set = field(default_factory=set)
    hazard: Hazard | None = None
    way: tuple = ()


class Pictures:
    """The rules' side. Many grounds share a picture, so the alphabet is tried once for each."""

    def __init__(self, world, refusals):
        self.world, self.refusals = world, refusals
        self.records, self._numbers, self._accepted = [], {}, {}
        self.number(world.start[0])

    def number(self, record):
        number = self._numbers.setdefault(essence(record.picture, self.world), len(self.records))
        if number == len(self.records):
            self.records.append(record)
        return number

    def following(self, record):
        line, backups = self.world.line, self.world.backups
        for each in self.world.alphabet:
            try:
                yield each, *give(line, record, each, backups)
            except self.refusals:
                continue

    def accepted(self, number):
        if number not in self._accepted:
            following = self.following(self.records[number])
            self._accepted[number] = [
                (each, self.number(after), answer) for each, after, answer in following
            ]
        return self._accepted[number]

    @property
    def commands_tried(self):
        return len(self._accepted) * len(self.world.alphabet)


def _steps(world, pictures, number, ground):
    for each, after, answer in pictures.accepted(number):
        changed, in_the_act = done(world.rails, ground, each, answer)
        if changed:
            yield each, (after, changed), in_the_act
    for words, moved in movements(world.rails, ground):
        yield words, (number, moved), ()


def _way_to(index, came_by):
    way = []
    while index:
        index, step = came_by[index]
        way.append(step)
    return tuple(reversed(way))


def _first_dead_end(ended, sources):
    reached, waiting = set(ended), list(ended)
    while waiting:
        fresh = set(sources[waiting.pop()]) - reached
        reached |= fresh
        waiting += fresh
    return next((index for index in range(len(sources)) if index not in reached), None)


def search(world, *, only=None, refusals=(Refused,), most_states=1_000_000):
    """Stops at the first hazard, to which no way is shorter. `only` looks for one kind alone."""
    pictures, found = Pictures(world, refusals), Found()
    states, came_by, sources, ended = [(0, world.start[1])], [None], [[]], []
    indexes, judged = {states[0]: 0}, {}
    for index, (number, ground) in enumerate(states):
        assert len(states) <= most_states, f"the world {world.name} keeps growing"
        if not pictures.records[number].picture.workings:
            ended.append(index)
            continue
        for step, state, in_the_act in _steps(world, pictures, number, ground):
            if (standing := judged.get(state[1])) is None:
                standing = judged[state[1]] = tuple(hazards(world.rails, state[1]))
            seen = (*in_the_act, *standing)
            # No rule can see through a false report. It is taken to be put right while a warning
            # can still avert the danger, and the rules must then give that warning.
            if seen and state[1].misinformed:
                if in_the_act or not all(hazard.cause for hazard in standing):
                    continue
                seen = ()
            found.transitions += 1
            found.accepted.add(getattr(step, "do", None))
            for hazard in seen:
                if only in (None, hazard.kind):
                    found.hazard, found.way = hazard, (*_way_to(index, came_by), step)
                    return found
            target = indexes.setdefault(state, len(states))
            if target == len(states):
                states.append(state)
                came_by.append((index, step))
                sources.append([])
            sources[target].append(index)
    found.states, found.commands_tried = len(states), pictures.commands_tried
    if world.ends and (dead_end := _first_dead_end(ended, sources)) is not None:
        found.hazard = Hazard("dead_end", "from here the working can never be ended")
        found.way = _way_to(dead_end, came_by)
    return found

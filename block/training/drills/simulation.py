"""One tick of a drill: the trains move, and each simulated colleague takes at most one step."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from uuid import uuid4

from django.db import transaction
from django.utils import timezone

from block import models
from block.log import live, write
from block.rules import commands
from block.training.drills import copies, dispatcher, drivers, running, stations, troubles
from block.training.drills.models import Drill
from block.training.drills.scene import Scene, Step

TICK = timedelta(seconds=1)
MOST_COMMANDS = 8
"""In one tick, for which SQLite keeps every other line's commands waiting."""
UNWATCHED = timedelta(minutes=10)


@transaction.atomic
def tick(line_id: int, clock: write.Clock = timezone.now) -> list[str]:
    """Returns the simulated posts that are at their screens.

    The world and the commands are saved together, so a repeated or lost tick does no harm.
    """
    drill, now = Drill.objects.select_for_update().get(pk=line_id), clock()
    if not drill.is_live or abs(now - drill.stepped_at) < TICK / 2:
        return []
    drill.stepped_at, scene = now, running.scene_of(drill, now)
    if outcome := _outcome(drill, scene, now):
        running.end(drill, outcome, now)
        return []
    if drill.state == Drill.State.RUNNING:
        _play(line_id, scene, clock)
        drill.world = scene.world.model_dump(mode="json")
    drill.save(update_fields=["world", "stepped_at"])
    posts = ("dispatcher", *scene.zone)
    return [post for post in posts if post not in drill.seats and not scene.is_dead(post)]


def _outcome(drill: Drill, scene: Scene, now: datetime) -> Drill.State | None:
    if copies.failure_on(drill.real_id, since=drill.made_at):
        return Drill.State.INTERRUPTED
    if scene.working is None and models.Working.objects.filter(line=drill.pk).exists():
        return Drill.State.FINISHED
    needs_people = drill.seats or drill.state == Drill.State.LOBBY
    too_long = now > drill.made_at + timedelta(minutes=scene.world.minutes) + running.OVERTIME
    if too_long or (needs_people and now > drill.seen_at + UNWATCHED):
        return Drill.State.ABANDONED
    return None


def _play(line_id: int, scene: Scene, clock: write.Clock) -> None:
    world = scene.world
    world.ticks += 1
    if scene.phase == "in_force" and not world.in_force_at:
        world.in_force_at = scene.now
    world.repaired |= world.has_run_for(world.minutes * 60, scene.now)
    drivers.drive(scene)
    troubles.begin(scene)
    given = 0
    for steps in _colleagues(scene):
        if step := next((s for s in steps if s.blunder or not scene.objection(s)), None):
            write.submit(line_id, step.actor, commands.parse(step.fields), uuid4(), clock)
            scene.picture, given = live.load(line_id).picture, given + 1
        if given == MOST_COMMANDS or (given and scene.working is None):
            break


def _colleagues(scene: Scene) -> Iterator[Iterator[Step]]:
    yield dispatcher.deputy(scene)
    yield dispatcher.dispatcher(scene)
    zone = [code for working in scene.picture.workings.values() for code in working.stations]
    # A different station goes first each time, so that the limit starves none.
    first = scene.world.ticks * MOST_COMMANDS % max(len(zone), 1)
    for station in zone[first:] + zone[:first]:
        yield stations.route_setters(scene, station)
        yield stations.duty_officer(scene, station)

"""A drill's life: made, seated, begun, troubled, ended."""

from collections.abc import Collection
from dataclasses import asdict, dataclass, replace
from datetime import datetime, timedelta
from uuid import uuid4

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from block import models
from block.log import live, write
from block.models import Person
from block.rules import commands
from block.rules.decide.duty import hand_over
from block.rules.line import Line
from block.training.drills import copies, troubles
from block.training.drills.models import Copy, Drill
from block.training.drills.scene import Scene
from block.training.drills.world import Kind, Trouble, World, put_trains

MOST_AT_ONCE = 12
OVERTIME = timedelta(hours=1)
SEEN_EVERY = timedelta(minutes=1)


class NotNow(Exception):
    """Its message is for the person who asked."""


@dataclass(frozen=True)
class Plan:
    first: str
    last: str
    trains: int
    pace: int
    minutes: int
    troubles: Collection[Kind] = ()


@transaction.atomic
def make(real: models.Line, by: Person, plan: Plan, clock: write.Clock = timezone.now) -> Drill:
    now, line = clock(), live.topology(real.mapping)
    if copies.failure_on(real.pk, since=now):
        raise NotNow(_("A real failure is being worked on this line. No drill starts during one."))
    if Drill.objects.filter(state__in=Drill.LIVE).count() >= MOST_AT_ONCE:
        raise NotNow(_("Too many drills are under way. Join one, or wait for one to end."))
    world = World(
        stations=zone_of(line, plan.first, plan.last),
        whole_loop=plan.first == plan.last,
        pace=plan.pace,
        minutes=plan.minutes,
        troubles=troubles.planned(plan.troubles, plan.minutes),
    )
    put_trains(world, line, plan.trains)
    copy = copies.make_copy(line, by, pace=plan.pace, clock=clock)
    Copy.objects.filter(pk=copy.pk).update(until=now + timedelta(minutes=plan.minutes) + OVERTIME)
    return Drill.objects.create(
        line=copy,
        real=real,
        instructor=by,
        world=world.model_dump(mode="json"),
        made_at=now,
        seen_at=now,
        stepped_at=now,
    )


def zone_of(line: Line, first: str, last: str) -> list[str]:
    """In the up direction, whichever end is named first."""
    path = line.path(first, last)
    return path[::-1] if path[1:] and path[1] not in line.neighbours(first, "up") else path


def scene_of(drill: Drill, now: datetime) -> Scene:
    state = live.load(drill.pk)
    return Scene(state.line, state.picture, World.model_validate(drill.world), drill.seats, now)


def posts_of(stations: Collection[str]) -> list[str]:
    return ["dispatcher", *stations, *(f"{code}/platform" for code in stations), "driver"]


def locked(line_id: int) -> Drill:
    """For a change, inside a transaction."""
    drill = Drill.objects.select_for_update().get(pk=line_id)
    if not drill.is_live:
        raise NotNow(_("This drill is over."))
    return drill


def seat(drill: Drill, post: str, person: Person, clock: write.Clock = timezone.now) -> None:
    scene, taken = scene_of(drill, clock()), drill.seats.get(post)
    if post not in posts_of(scene.world.stations):
        raise NotNow(_("This drill has no such post."))
    if taken and taken["person"] != person.pk:
        raise NotNow(_("{name} has taken that post.").format(name=taken["name"]))
    drill.seats[post], drill.seen_at = {"person": person.pk, "name": person.name}, scene.now
    drill.save(update_fields=["seats", "seen_at"])
    if post in scene.line.stations and not (taken or scene.is_by_telephone(post)):
        sign_on = commands.parse({"do": "sign_on", **asdict(hand_over(scene.picture, post))})
        actor = replace(scene.colleague(post), name=person.name)
        write.submit(drill.pk, actor, sign_on, uuid4(), clock)


def unseat(drill: Drill, post: str) -> None:
    drill.seats.pop(post, None)
    drill.save(update_fields=["seats"])


def note_seen(drill: Drill, now: datetime) -> None:
    if drill.is_live and now > drill.seen_at + SEEN_EVERY:
        Drill.objects.filter(pk=drill.pk).update(seen_at=now)


def begin(drill: Drill) -> None:
    drill.state = Drill.State.RUNNING
    drill.save(update_fields=["state"])


def inject(drill: Drill, kind: str) -> None:
    world = World.model_validate(drill.world)
    if kind not in troubles.possible(live.topology(drill.line.mapping), world.stations):
        raise NotNow(_("That trouble cannot happen in this zone."))
    if world.repaired or len(world.troubles) >= troubles.MOST:
        raise NotNow(_("This drill takes no more trouble."))
    world.troubles.append(Trouble.model_validate({"kind": kind}))
    drill.world = world.model_dump(mode="json")
    drill.save(update_fields=["world"])


def repair(drill: Drill) -> None:
    drill.world["repaired"] = True
    drill.save(update_fields=["world"])


def end(drill: Drill, state: Drill.State, now: datetime) -> None:
    drill.state, drill.ended_at, drill.last_seq = state, now, live.load(drill.pk).seq
    drill.save(update_fields=["state", "ended_at", "last_seq"])
    Copy.objects.filter(pk=drill.pk).update(until=now)

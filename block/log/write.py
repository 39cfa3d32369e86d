"""The one write path. Screens, the API, supervision and rehearsals all come through `submit`."""

import logging
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from datetime import datetime
from typing import Any
from uuid import UUID, uuid4

from django.db import IntegrityError, transaction
from django.utils import timezone

from block import models
from block.log import after_commit, chain, contact, known_trains, live, projections, replay
from block.log.live import Live
from block.models.sql import Rows, insert
from block.rules import commands, events
from block.rules.apply import apply
from block.rules.commands.base import Command
from block.rules.commands.people import CorrectLogEntry
from block.rules.commands.working import StartBlock
from block.rules.decide import decide
from block.rules.decide.duty import acting_station
from block.rules.decide.situation import Decision
from block.rules.line import Line
from block.rules.refusals import Code, Refused
from block.rules.state import Picture
from block.rules.values import SUPERVISOR, Actor
from block.words.refusals import refusal_message

logger = logging.getLogger(__name__)

Clock = Callable[[], datetime]

_NEW_ZONE = (events.FailureDeclared, events.ZoneExtended, events.ReturnedToPreparing)


@dataclass(frozen=True)
class Answer:
    """`seq` is the last event that the command wrote: for a refusal, the record of it."""

    seq: int
    result: dict[str, Any] = field(default_factory=dict)
    refusal: str | None = None
    template: str = ""
    details: dict[str, Any] = field(default_factory=dict)

    @property
    def ok(self) -> bool:
        return self.refusal is None

    def message(self, line: Line) -> str:
        """Why it was refused, in the active language."""
        return refusal_message(line, self.template, self.details)


def submit(
    line_id: int, actor: Actor, command: Command, command_id: UUID, clock: Clock = timezone.now
) -> Answer:
    """Decide a command and record the outcome. The same id again gets the first answer."""

    def by_the_rules(state: Live, now: datetime) -> Decision:
        entries = _standing_entries(state, command, actor)
        return decide(state.line, state.picture, actor, command, now, entries)

    def by_the_database(state: Live, now: datetime) -> Decision:
        raise Refused(
            Code.LINE_NOT_CLEAR,
            "The database refused this: it would have given one place, ticket or number out "
            "twice, or left an element off a ticket. Nothing was done. Tell the dispatcher.",
        )

    try:
        return _answer(line_id, actor, command, command_id, clock, by_the_rules)
    except IntegrityError:
        logger.exception("A database constraint stopped %s, which the rules allowed", command.do)
        return _answer(line_id, actor, command, command_id, clock, by_the_database)


def resolve(line_id: int, actor: Actor, command_id: UUID) -> Answer:
    """The answer to a command whose own was lost. If it has not come yet, it now never will."""
    with transaction.atomic():
        state = live.load(line_id, lock=True)
        if earlier := _earlier_answer(state, actor, command_id):
            return earlier
        never = Refused(
            Code.NOT_RECEIVED,
            "That command never reached the server, and now never will. Nothing was done.",
        )
        return _keep(state, actor, command_id, _refusal(state.seq, never))


def doubt_the_absent(state: Live, now: datetime, waited_s: float = 0) -> None:
    """Put in doubt whoever has been out of touch. The caller holds the line's lock."""
    for command in contact.doubts_due(state, now, waited_s):
        with suppress(Refused):
            decision = decide(state.line, state.picture, SUPERVISOR, command, now)
            append(state, decision.events, _by(SUPERVISOR), uuid4(), now)


def heed_known_trains(line_id: int, clock: Clock = timezone.now) -> None:
    """After a list has come. Nearly every list changes nothing, and then the line is not locked."""
    if _news_in_lists(live.load(line_id), clock()):
        with transaction.atomic():
            state = live.load(line_id, lock=True)
            _take_lists(state, clock())


def _news_in_lists(state: Live, now: datetime) -> list[events.Event]:
    report = known_trains.report(state.line_id, now) if state.picture.workings else None
    return decide(state.line, state.picture, SUPERVISOR, report, now).events if report else []


def _take_lists(state: Live, now: datetime) -> None:
    append(state, _news_in_lists(state, now), _by(SUPERVISOR), uuid4(), now)


def define_line(line: Line, actor: Actor, clock: Clock = timezone.now) -> models.Line:
    """Create or replace a line, as an event in its own log.

    Raises Refused during a working, and for a change that would lose sight of a protection.
    """
    mapping = line.to_mapping()
    with transaction.atomic():
        row, created = models.Line.objects.get_or_create(
            code=line.code, defaults={"mapping": mapping}
        )
        if created:
            models.LivePicture.objects.create(line=row, head_hash=chain.GENESIS)
        state = live.load(row.pk, lock=True)
        # By meaning: a line stored by an earlier release lacks the settings that came later.
        if state.seq == 0 or state.line.to_mapping() != mapping:
            if state.picture.workings:
                raise Refused(
                    Code.OUT_OF_ORDER,
                    "Line {code} has a live working. "
                    "It can be changed once signalling is restored.",
                    code=line.code,
                )
            if dropped := _protections_dropped(state.picture, line):
                raise Refused(
                    Code.OUT_OF_ORDER,
                    "This change would remove {places}, where a closure, a speed restriction or a "
                    "clamp still stands. The dispatcher must have that lifted first.",
                    places=dropped,
                )
            state.line, state.row.line_digest = line, live.digest_of(mapping)
            append(state, [events.LineDefined(line=mapping)], _by(actor), None, clock())
    row.refresh_from_db()
    return row


def _protections_dropped(picture: Picture, line: Line) -> list[str]:
    restricted = (place for each in picture.restrictions.values() for place in each.places)
    clamped = (key for key, points in picture.points.items() if points.clamped)
    points = {f"{code}:{p.name}" for code, station in line.stations.items() for p in station.points}
    return sorted({*picture.closed, *restricted, *clamped} - line.places - points)


def append(
    state: Live,
    new: Sequence[events.Event],
    by: dict[str, str],
    command_id: UUID | None,
    now: datetime,
) -> None:
    """Add events to the log and bring every projection along. The caller holds the line's lock."""
    if not new:
        return
    head, rows = state.row, []
    for event in new:
        recorded = chain.Recorded(head.seq + 1, now, by, event)
        body = chain.body_of(
            recorded, state.line.code, str(command_id) if command_id else None, head.head_hash
        )
        head.seq, head.head_hash = recorded.seq, chain.digest(body)
        rows.append(
            models.Event(
                line_id=state.line_id,
                seq=head.seq,
                at=now,
                type=events.type_of(event),
                working=event.working,
                body=body,
                hash=head.head_hash,
            )
        )
        apply(state.picture, event, now)
        projections.project(state, recorded)
    insert(*rows)
    replay.add_checkpoints(rows, state.picture)
    head.picture = state.picture.to_json()
    Rows(models.LivePicture, line_id=state.line_id).update(
        seq=head.seq, head_hash=head.head_hash, line_digest=head.line_digest, picture=head.picture
    )
    records = [(row.seq, chain.published(row.body, row.hash)) for row in rows]
    transaction.on_commit(lambda: after_commit.announce(state.line_id, records), robust=True)


def _answer(
    line_id: int,
    actor: Actor,
    command: Command,
    command_id: UUID,
    clock: Clock,
    judge: Callable[[Live, datetime], Decision],
) -> Answer:
    asked = contact.now()
    with transaction.atomic():
        state = live.load(line_id, lock=True)
        if earlier := _earlier_answer(state, actor, command_id):
            return earlier
        # Read under the lock, so that times run in the same order as sequence numbers.
        now, by = clock(), _by(actor, acting_station(command, actor), state.picture)
        # A worker that was held up kept no person waiting.
        waited_s = 0 if actor == SUPERVISOR else contact.now().since(asked)
        doubt_the_absent(state, now, waited_s)
        if isinstance(command, StartBlock):
            # A list may have been stored, and not yet heeded.
            _take_lists(state, now)
        try:
            decision = judge(state, now)
        except Refused as refused:
            if actor.role == "supervisor":
                # A finding that is no longer needed is no person's near miss.
                return _refusal(state.seq, refused)
            append(state, [_record_of(refused, state, command, by)], by, command_id, now)
            return _keep(state, actor, command_id, _refusal(state.seq, refused))
        before = state.picture.copy()
        append(state, decision.events, by, command_id, now)
        answer = Answer(state.seq, decision.result)
        contact.count_afresh(state, before)
        if any(isinstance(event, _NEW_ZONE) for event in decision.events):
            _take_lists(state, now)
        if waited_s > contact.limit_s(state.line):
            # An answer that was sent before the outage says nothing of what happened during it.
            doubt_the_absent(state, now, waited_s)
        return _keep(state, actor, command_id, answer)


def _by(actor: Actor, station: str | None = None, picture: Picture | None = None) -> dict[str, str]:
    by = {"role": actor.role, "number": actor.number, "name": actor.name}
    duty = picture.duty.get(station) if picture and station else None
    if actor.station:
        by["station"] = actor.station
    elif station and duty and duty.by_telephone and actor.role == "dispatcher":
        by |= {"station": station, "officer": duty.name}
    return by


def _standing_entries(state: Live, command: Command, actor: Actor) -> frozenset[str]:
    if not isinstance(command, CorrectLogEntry):
        return frozenset()
    rows = models.TrainLogEntry.objects.filter(
        line_id=state.line_id,
        station=acting_station(command, actor) or "",
        entry=command.entry,
        struck_at=None,
    )
    return frozenset(rows.values_list("entry", flat=True))


def _record_of(refused: Refused, state: Live, command: Command, by: dict[str, str]) -> events.Event:
    picture = state.picture
    train = picture.train_numbered(getattr(command, "train", None) or "")
    guesses = [
        picture.workings.get(train.working if train else command.working or 0),
        picture.working_at(by.get("station", "")),
        *picture.workings.values(),
    ]
    return events.CommandRefused(
        working=next((working.id for working in guesses if working), None),
        command=commands.as_mapping(command),
        refusal=refused.code.value,
        message=refusal_message(state.line, refused.template, refused.details),
        template=refused.template,
        details=refused.details,
    )


def _refusal(seq: int, refused: Refused) -> Answer:
    return Answer(seq, {}, refused.code.value, refused.template, refused.details)


def _earlier_answer(state: Live, actor: Actor, command_id: UUID) -> Answer | None:
    receipts = Rows(models.Receipt, line_id=state.line_id, command_id=command_id)
    for given_by, answer in receipts.values("given_by", "answer"):
        if given_by == actor.number:
            return Answer(**answer)
        taken = Refused(
            Code.ID_TAKEN, "Someone else has used this command id. Send it with a new one."
        )
        return _refusal(state.seq, taken)
    return None


def _keep(state: Live, actor: Actor, command_id: UUID, answer: Answer) -> Answer:
    given = {"command_id": command_id, "given_by": actor.number, "answer": asdict(answer)}
    insert(models.Receipt(line_id=state.line_id, **given))
    return answer

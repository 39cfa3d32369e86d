"""Each authority to move, with the time that each of its steps took."""

from dataclasses import dataclass, field
from datetime import datetime

from block.log.chain import Recorded
from block.rules import events as e
from block.rules.line import Line
from block.rules.speeds import impossible_average_kmh
from block.rules.values import Way
from block.supervision.counting.speed import excess_average_kmh
from block.web.diagram.graph import Run

STEPS: dict[type[e.Event], str] = {
    e.BlockApproved: "approval",
    e.RecordNumberReadBack: "read_back",
    e.TicketIssued: "ticket",
    e.TicketHanded: "hand_over",
    e.TrainDeparted: "departure",
    e.TrainArrived: "arrival",
}


@dataclass(frozen=True)
class Moment:
    seq: int
    at: datetime


@dataclass(frozen=True)
class Span:
    since: Moment
    until: Moment

    @property
    def seconds(self) -> float:
        return (self.until.at - self.since.at).total_seconds()

    @property
    def seqs(self) -> tuple[int, int]:
        return self.since.seq, self.until.seq


@dataclass(frozen=True)
class TicketStory:
    id: str
    train: str
    sender: str
    receiver: str
    record_number: str
    issued: Moment
    seqs: list[int]
    """Those of its block, which a voided ticket shares with the one that replaced it."""


@dataclass(frozen=True)
class Speed:
    train: str
    way: Way
    span: Span
    limit_kmh: int
    average_kmh: float | None
    """None for a run that was reported as taking no time, or is no longer than the train."""
    proven: bool
    """Above the limit even with the line's margin for late reports."""
    doubtful: bool = False
    """No train could have made this run, so it has no average and proves nothing."""


@dataclass
class Move:
    kind: str
    train_id: int
    train: str
    way: Way
    last_step: Moment
    papers: int
    """How often the working had come back from paper before this move."""
    stood_since: Moment | None
    seqs: list[int] = field(default_factory=list)
    steps: list[tuple[str, Span]] = field(default_factory=list)
    limit_kmh: int | None = None
    departed: Moment | None = None
    arrived: Moment | None = None
    withdrawn: bool = False
    handed: Moment | None = None
    timed_from: Moment | None = None
    """The departure, or the hand-over if the departure was entered too late to time the run."""
    doubtful: bool = False


class Moves:
    def __init__(self) -> None:
        self.by_number: dict[int, Move] = {}
        self.tickets: list[TicketStory] = []
        self.started: Moment | None = None
        self._standing: dict[int, Moment] = {}
        self._papers = 0

    def take(self, recorded: Recorded) -> None:
        event = recorded.event
        now = Moment(recorded.seq, getattr(event, "observed_at", None) or recorded.at)
        match event:
            case e.BlockStarted():
                self.started = self.started or now
            case e.ReturnedToPreparing():
                self._papers += 1
            case e.TrainLocated() | e.IrregularMoveReported() | e.ReportWithdrawn():
                self._standing.pop(event.train_id, None)
            case e.CouplingReported():
                self._standing.pop(event.failed_train_id, None)
            case e.TicketCollected(ticket=due) | e.WrongTicketFound(due=due):
                if story := next((t for t in reversed(self.tickets) if t.id == due), None):
                    story.seqs.append(now.seq)
            case e.BlockRequested() | e.MoveAuthorised():
                kind = event.kind if isinstance(event, e.MoveAuthorised) else "block"
                since = self._standing.get(event.train_id)
                self.by_number[event.move] = Move(
                    kind, event.train_id, event.train, event.way, now, self._papers, since
                )
        if isinstance(event, e.MoveEvent) and (move := self.by_number.get(event.move)):
            self._step(move, event, now)

    def _step(self, move: Move, event: e.MoveEvent, now: Moment) -> None:
        move.seqs.append(now.seq)
        if step := STEPS.get(type(event)):
            move.steps.append((step, Span(move.last_step, now)))
            move.last_step = now
        match event:
            case e.TicketIssued(way=way):
                move.limit_kmh = event.speed_kmh
                ends = (way.sender or "", way.receiver)
                self.tickets.append(
                    TicketStory(
                        event.ticket, event.train, *ends, event.record_number, now, move.seqs
                    )
                )
            case e.TicketVoided():
                move.last_step = now
            case e.TicketHanded():
                move.handed = now
            case e.TrainDeparted():
                move.departed = now
                move.timed_from = move.handed if event.timed_from else now
                self._standing.pop(event.train_id, None)
            case e.TrainArrived():
                move.arrived = self._standing[event.train_id] = now
                move.doubtful = bool(event.still_held)
            case e.MoveWithdrawn():
                move.withdrawn = True
            case e.ReportWithdrawn():
                move.withdrawn, move.arrived = True, None
                move.steps = [each for each in move.steps if each[0] != event.report]
                if event.report == "departure":
                    move.departed = None

    def blocks(self) -> list[Move]:
        return [move for move in self.by_number.values() if move.kind == "block"]

    def runs(self) -> list[Run]:
        return [
            Run(
                move.train_id,
                move.train,
                move.way.sender,
                move.way.receiver,
                move.way.reverse,
                move.departed.at,
                move.arrived.at if move.arrived else None,
            )
            for move in self.blocks()
            if move.departed and move.way.sender and (move.arrived or not move.withdrawn)
        ]

    def speeds(self, line: Line) -> list[Speed]:
        speeds = []
        for move in self.blocks():
            section = line.section(move.way.sender or "", move.way.receiver)
            if section and move.timed_from and move.arrived and move.limit_kmh:
                span = Span(move.timed_from, move.arrived)
                speeds.append(_speed(line, move, section.distance_m, span, move.limit_kmh))
        return speeds


def _speed(line: Line, move: Move, distance_m: int, span: Span, limit_kmh: int) -> Speed:
    settings, running = line.settings, span.until.at - span.since.at
    # An older log does not mark an arrival as doubtful, though no train could have made it.
    if move.doubtful or impossible_average_kmh(line, distance_m, running):
        return Speed(move.train, move.way, span, limit_kmh, None, proven=False, doubtful=True)
    # By the report of departure, the train has run its own length.
    run_m = distance_m - settings.train_length_m
    excess = excess_average_kmh(run_m, running, settings.overspeed_margin_s, limit_kmh)
    average = run_m * 18 / (span.seconds * 5) if span.seconds >= 1 and run_m > 0 else None
    return Speed(move.train, move.way, span, limit_kmh, average, bool(excess))

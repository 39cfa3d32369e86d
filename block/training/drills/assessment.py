"""How each post did, from the copy's log: its times, refused attempts and missed steps."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import datetime
from statistics import median

from django.utils.translation import gettext as _

from block.log import chain
from block.review.analysis import Analysis, analyse
from block.review.analysis.figure_tables import STEP_NAMES
from block.review.analysis.tables import Table, TableRow, duration
from block.review.case import Case, Record
from block.rules import events as e
from block.rules.line import Line
from block.rules.values import Way
from block.training.drills.copies import DEPUTY
from block.training.drills.models import Drill
from block.training.drills.scene import SIMULATED
from block.training.drills.world import World
from block.words import names
from block.words.events import event_text

MOST_ROWS = 20


@dataclass
class Post:
    title: str
    people: list[str] = field(default_factory=list)
    steps: int = 0
    times: list[TableRow] = field(default_factory=list)
    refused: list[TableRow] = field(default_factory=list)
    missed: list[TableRow] = field(default_factory=list)

    @property
    def is_trainee(self) -> bool:
        return any(not name.endswith(SIMULATED) for name in self.people)

    @property
    def tables(self) -> list[Table]:
        figures = [(_("Step"), 0), (_("Count"), 20), (_("Median"), 25), (_("Longest"), 25)]
        story = [(_("Time"), 20), (_("What happened"), 0)]
        return [
            Table("times", _("Times taken"), "", figures, self.times),
            _listing("refused", _("Refused attempts"), [*story, (_("Finding"), 25)], self.refused),
            _listing("missed", _("Missed steps"), story, self.missed),
        ]


def _listing(name: str, title: str, columns: list[tuple[str, int]], rows: list[TableRow]) -> Table:
    cut = _("The first {shown} of {total} are shown.").format(shown=MOST_ROWS, total=len(rows))
    note = cut if len(rows) > MOST_ROWS else ""
    return Table(name, title, note, columns, rows[:MOST_ROWS], len(rows))


def post_title(line: Line, post: str) -> str:
    station, _slash, job = post.partition("/")
    if station in line.stations:
        title = _("Platform staff") if job else _("Duty officer")
        return f"{names.station_name(line, station)} · {title}"
    titles = {"dispatcher": _("Dispatcher"), DEPUTY: _("Second dispatcher"), "driver": _("Driver")}
    return titles.get(post, post)


def assess(drill: Drill, case: Case) -> list[Post]:
    """Trainees' posts first."""
    reading = _Reading(case, World.model_validate(drill.world))
    last_seq = min(drill.last_seq or case.summary.last_seq, case.summary.last_seq)
    for post, seat in drill.seats.items():
        reading.post(post).people.append(seat["name"])
    for record in case.records(upto=last_seq):
        reading.take(record)
    reading.take_analysis(analyse(case), last_seq)
    reading.take_what_was_left(last_seq)
    return sorted(reading.posts.values(), key=lambda post: not post.is_trainee)


class _Reading:
    def __init__(self, case: Case, world: World) -> None:
        self.case, self.line, self.world = case, case.line, world
        self.posts: dict[str, Post] = {}
        self._waits_s: dict[tuple[str, str], list[float]] = defaultdict(list)
        self._ways: dict[str, Way] = {}
        self._ordered_at: dict[int, datetime] = {}
        for post in ("dispatcher", *case.summary.stations):
            self.post(post)

    def post(self, name: str) -> Post:
        return self.posts.setdefault(name, Post(post_title(self.line, name)))

    def _post_of(self, record: Record) -> Post:
        return self.post(record["by"]["number"].removeprefix(f"{self.line.code}/"))

    def _row(
        self, at: datetime, *cells: str, seq: int | None = None, grave: bool = False
    ) -> TableRow:
        time = names.clock_time(self.line, at, seconds=True)
        return TableRow([time, *cells], (seq or self.case.seq_at(at),), grave)

    def take(self, record: Record) -> None:
        recorded = chain.read(record)
        event, at = recorded.event, recorded.at
        if record["by"]["role"] != "supervisor":
            post = self._post_of(record)
            post.steps += not isinstance(event, e.CommandRefused)
            if record["by"]["name"] not in post.people:
                post.people.append(record["by"]["name"])
        match event:
            case e.BlockRequested() | e.MoveAuthorised():
                self._ways[event.train] = event.way
            case e.OrderGiven():
                self._ordered_at[event.order] = at
            case e.OrderAcknowledged(station=str(station)):
                wait = at - self._ordered_at[event.order]
                self._waits_s[station, _("Order to read-back")].append(wait.total_seconds())
            case e.PlatformsReported():
                waits = self._waits_s[event.station, _("Failure to platform report")]
                waits[:] = waits or [(at - self.case.summary.declared_at).total_seconds()]
            case e.AlarmRaised() if late := self._who_was_late(event):
                text = event_text(self.line, record)
                self.post(late).missed.append(self._row(at, text, seq=recorded.seq))

    def _who_was_late(self, alarm: e.AlarmRaised) -> str | None:
        way = self._ways.get(alarm.train or "")
        stalled = any(t.kind == "stalled" and t.train == alarm.train for t in self.world.troubles)
        if way is None or (alarm.kind == "overdue" and stalled):
            return None
        late = {"unanswered": way.receiver, "overdue": way.receiver, "not_departed": way.sender}
        return late.get(alarm.kind)

    def take_analysis(self, analysis: Analysis, last_seq: int) -> None:
        for finding in analysis.findings:
            if not finding.record or finding.seqs[0] > last_seq:
                continue
            text, seq = event_text(self.line, finding.record), finding.seqs[0]
            if finding.kind in ("near_miss", "slip"):
                grave = finding.kind == "near_miss"
                kind = _("Near miss") if grave else _("Slip")
                row = self._row(finding.at, text, kind, seq=seq, grave=grave)
                self._post_of(finding.record).refused.append(row)
            elif finding.kind == "alarm" and finding.seconds is None:
                row = self._row(
                    finding.at, _("Never acknowledged: {alarm}").format(alarm=text), seq=seq
                )
                self.post("dispatcher").missed.append(row)
            elif finding.kind == "alarm":
                waits = self._waits_s["dispatcher", _("Alarm to acknowledgement")]
                waits.append(finding.seconds or 0)
        if to_order := analysis.figures.to_order:
            self._waits_s["dispatcher", _("Failure to order")].append(to_order.seconds)
        for (post, name), waits_s in self._waits_s.items():
            self._time(post, name, len(waits_s), median(waits_s), max(waits_s))
        spreads = analysis.figures.station_steps
        for station, step in sorted(spreads, key=lambda key: list(STEP_NAMES).index(key[1])):
            each = spreads[station, step]
            self._time(
                station, _(STEP_NAMES[step]), each.count, each.median_s, each.longest.seconds
            )

    def _time(self, post: str, name: str, count: int, median_s: float, longest_s: float) -> None:
        self.post(post).times.append(
            TableRow([name, str(count), duration(median_s), duration(longest_s)])
        )

    def take_what_was_left(self, last_seq: int) -> None:
        sentences = {
            "arrival": _("Reported train {train} in before it had arrived."),
            "departure": _("Reported train {train} away while its driver had no ticket."),
        }
        for lapse in self.world.lapses:
            text = sentences[lapse.report].format(train=lapse.train)
            self.post(lapse.station).missed.append(self._row(lapse.at, text))
        closed = last_seq == self.case.summary.last_seq and self.case.summary.phase == "restored"
        for order in self.case.picture_at(last_seq - closed).orders.values():
            text = _("Order {number} was never read back.").format(number=order.order_number)
            for post in (*order.waiting, *["dispatcher"] * bool(order.drivers_waiting)):
                self.post(post).missed.append(self._row(self._ordered_at[order.id], text))

"""When the record may lack something: an outage, a restored backup, a screen that is ahead."""

from collections.abc import Collection
from datetime import datetime

from block.rules import events as e
from block.rules import numbers
from block.rules.commands import record as c
from block.rules.decide import effects, paper
from block.rules.decide.situation import ANY_PHASE, Decision, Situation, rule
from block.rules.refusals import Code, Refused
from block.rules.values import RESTORED, DoubtCause


def _doubted(
    s: Situation, among: Collection[str], cause: DoubtCause, since: datetime
) -> list[e.PictureDoubted]:
    """A station that is already being asked, in one way or another, is not asked twice."""
    found = []
    for working in s.picture.workings.values():
        stations = tuple(
            code
            for code in working.stations
            if code in among and not s.picture.is_being_asked(code)
        )
        if stations and not working.on_paper:
            found.append(
                e.PictureDoubted(working=working.id, stations=stations, cause=cause, since=since)
            )
    return found


@rule.register
def doubt_picture(command: c.DoubtPicture, s: Situation) -> Decision:
    since = s.moment(command.since)
    doubted = _doubted(s, command.stations or s.line.stations, command.cause, since)
    if not doubted:
        raise Refused(Code.OUT_OF_ORDER, "No station is waiting to be asked about an outage.")
    alarms = [
        e.AlarmRaised(
            working=each.working,
            alarm=s.next_id("alarm"),
            kind="out_of_touch",
            stations=each.stations,
            facts={"cause": each.cause, "stations": list(each.stations), "time": since.isoformat()},
        )
        for each in doubted
    ]
    return Decision([*doubted, *alarms])


@rule.register
def report_screen_ahead(command: c.ReportScreenAhead, s: Situation) -> Decision:
    live = list(s.picture.workings.values())
    found = e.ScreenFoundAhead(
        working=live[0].id if live else None,
        post=command.post,
        seen_seq=command.seen_seq,
        day=numbers.operating_day(s.line, s.now),
        # Those in a zone are asked at once instead.
        stations=tuple(code for code in s.line.stations if not s.picture.working_at(code)),
        tickets_after=command.tickets_after,
    )
    zones = {each.id: each.stations for each in live} or {s.picture.counters.get("working", 0): ()}
    alarms = [
        e.AlarmRaised(
            working=working,
            alarm=s.next_id("alarm"),
            kind="screen_ahead",
            stations=stations,
            facts={"post": command.post, "seen_seq": command.seen_seq},
        )
        for working, stations in zones.items()
    ]
    return Decision([found, *_doubted(s, s.line.stations, "screen_ahead", s.now), *alarms])


@rule.register
def record_restore(command: c.RecordRestore, s: Situation) -> Decision:
    zones = [each for each in s.picture.workings.values() if each.extends is None]
    events: list[e.Event] = [
        e.BackupRestored(
            working=zones[0].id if zones else None,
            made_at=s.moment(command.made_at),
            day=numbers.operating_day(s.line, s.now),
            stations=tuple(s.line.stations),
            tickets_after=command.tickets_after,
        )
    ]
    for working in zones:
        events += paper.returning(s, working, None, RESTORED, after_restore=True)
    return Decision(events)


@rule.register
def confirm_unchanged(command: c.ConfirmUnchanged, s: Situation) -> Decision:
    working = s.own_working(*ANY_PHASE)
    if s.station not in s.picture.doubts:
        raise Refused(
            Code.OUT_OF_ORDER,
            "{station} has nothing to confirm: its picture is not in doubt.",
            station=s.station,
        )
    return Decision([e.ConfirmedUnchanged(working=working.id, station=s.station)])


@rule.register
def report_paper_working(command: c.ReportPaperWorking, s: Situation) -> Decision:
    working = s.own_working(*ANY_PHASE)
    reported = e.PaperWorkingReported(working=working.id, station=s.station, reason=command.reason)
    alarm = effects.alarm(
        s, working.id, "paper_working", None, [], station=s.station, reason=command.reason
    )
    return Decision([reported, alarm])

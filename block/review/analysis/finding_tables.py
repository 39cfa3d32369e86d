"""The findings in the active language."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from block.models import Presence
from block.printing.reading import day_of
from block.review.analysis import analyse
from block.review.analysis.findings import Finding
from block.review.analysis.tables import Table, TableRow, duration
from block.review.case import Case
from block.rules.line import Line
from block.rules.text import N_
from block.words import names
from block.words.events import actor_text, event_text

ROWS_ON_A_PAGE = 25


@dataclass(frozen=True)
class Topic:
    title: str
    kinds: tuple[str, ...]
    note: str = ""


TOPICS = {
    "alarms": Topic(N_("Alarms, and how long they waited"), ("alarm", "reminder")),
    "near_misses": Topic(
        N_("Near misses"),
        ("near_miss",),
        N_("Attempts that a safety rule refused. On paper, only a person could have stopped them."),
    ),
    "speeds": Topic(
        N_("Average speeds above the limit"),
        ("overspeed", "within_margin"),
        N_(
            "An average can prove overspeed, never rule it out. The train's length is taken off "
            "the distance. An alarm gives a lower figure, because it adds a margin for late "
            "reports to the running time."
        ),
    ),
    "tickets": Topic(
        N_("Voided, wrong and lost tickets"), ("voided_ticket", "wrong_ticket", "lost_ticket")
    ),
    "corrections": Topic(
        N_("Corrections, withdrawn reports and late entries"),
        ("correction", "withdrawn_report", "late_entry", "late_report"),
    ),
    "doubts": Topic(
        N_("Doubtful reports, and doubt about the record"),
        ("doubtful_report", "doubt", "paper", "records_lost"),
    ),
    "gaps": Topic(N_("Gaps in supervision or connection"), ("supervision_gap", "connection_gap")),
    "slips": Topic(
        N_("Slips of procedure"),
        ("slip",),
        N_("Other refusals, such as a step out of turn or at the wrong post."),
    ),
}
REMARKS = {
    "alarm": N_("Acknowledged after {time}"),
    "reminder": N_("Ended with its cause after {time}"),
    "doubtful_report": N_("Doubtful report"),
    "doubt": N_("Lasted {time}"),
    "records_lost": N_("Records missing"),
    "late_report": N_("Reported {time} late"),
    "supervision_gap": N_("Lasted {time}"),
    "connection_gap": N_("Lasted {time}"),
    "voided_ticket": N_("Voided ticket"),
    "wrong_ticket": N_("Wrong ticket"),
    "lost_ticket": N_("Lost ticket"),
    "overspeed": N_("Overspeed proved"),
    "within_margin": N_("Within the margin for late reports"),
}
TOO_FAST = N_(
    "Train {train} ran from {from_station} to {to_station} in {taken}: "
    "an average of {average} km/h on a {limit} km/h ticket."
)
DOUBTFUL = N_(
    "Train {train} was reported in at {to_station} {taken} after leaving {from_station}. "
    "No train could have come so soon, so a report or its time is wrong."
)
UNENDED = {"alarm": N_("Never acknowledged"), "doubt": N_("Never answered")}


def _post_name(line: Line, post: str) -> str:
    posts = {Presence.SUPERVISOR: _("Supervision"), "dispatcher": _("Dispatcher")}
    return posts.get(post) or names.station_name(line, post)


def _what(line: Line, finding: Finding) -> str:
    if finding.record:
        return event_text(line, finding.record)
    if speed := finding.speed:
        sentence = _(DOUBTFUL if speed.doubtful else TOO_FAST)
        details = {
            "train": speed.train,
            "from_station": speed.way.sender,
            "to_station": speed.way.receiver,
            "taken": duration(speed.span.seconds),
            "average": f"{speed.average_kmh:.1f}" if speed.average_kmh else "—",
            "limit": speed.limit_kmh,
        }
        return names.fill(line, sentence, details)
    if finding.kind == "supervision_gap":
        return _("Supervision was not running, so its alarms could not be raised on time.")
    return _("{post} had no screen connected.").format(post=_post_name(line, finding.post))


def _unheeded(finding: Finding) -> bool:
    return finding.kind in UNENDED and finding.seconds is None


def _is_grave(finding: Finding) -> bool:
    grave = ("overspeed", "doubtful_report", "records_lost", "supervision_gap")
    return _unheeded(finding) or finding.kind in grave


def _row(case: Case, finding: Finding) -> TableRow:
    line, day = case.line, day_of(case.line, finding.at)
    time = names.clock_time(line, finding.at, seconds=True)
    if day != day_of(line, case.summary.declared_at):
        time = f"{day:%m-%d} {time}"
    if _unheeded(finding):
        remark = _(UNENDED[finding.kind])
    elif finding.kind in REMARKS:
        remark = _(REMARKS[finding.kind]).format(time=duration(finding.seconds or 0))
    else:
        remark = ""
    who = actor_text(line, finding.record) if finding.record else ""
    return TableRow([time, _what(line, finding), who, remark], finding.seqs, _is_grave(finding))


def _table(case: Case, name: str, most: int) -> Table:
    topic, analysis = TOPICS[name], analyse(case)
    found = [finding for finding in analysis.findings if finding.kind in topic.kinds]
    notes = [_(topic.note)] if topic.note else []
    if name == "gaps" and analysis.unrecorded:
        posts = names.listed(_post_name(case.line, post) for post in analysis.unrecorded)
        notes.append(_("Not recorded, so nothing can be said of: {posts}.").format(posts=posts))
    if len(found) > most:
        sentence = _("{shown} of {total} are shown: the gravest, then the earliest.")
        notes.append(sentence.format(shown=most, total=len(found)))
    shown = sorted(found, key=lambda finding: not _is_grave(finding))[:most]
    rows = [_row(case, each) for each in sorted(shown, key=lambda finding: finding.seqs[0])]
    columns = [(_("Time"), 18), (_("What happened"), 0), (_("By whom"), 32), (_("Finding"), 30)]
    used = [index for index in range(len(columns)) if any(row.cells[index] for row in rows)]
    return Table(
        name,
        _(topic.title),
        " ".join(notes),
        [columns[index] for index in used],
        [TableRow([row.cells[index] for index in used], row.seqs, row.grave) for row in rows],
        len(found),
    )


def finding_tables(case: Case, most: int = ROWS_ON_A_PAGE) -> list[Table]:
    """Every topic, also one with nothing in it, and at most `most` rows of each."""
    return [_table(case, name, most) for name in TOPICS]

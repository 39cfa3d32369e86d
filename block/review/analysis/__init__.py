"""What the log of one working shows, as data with no language. docs/findings.md defines it."""

import threading
from dataclasses import dataclass

from block.log import chain
from block.review.analysis.figures import Figures, figures_of
from block.review.analysis.findings import Finding, Findings, speed_findings
from block.review.analysis.gaps import Watch
from block.review.analysis.moves import Moves, TicketStory
from block.review.analysis.trains import Trains, TrainStory
from block.review.case import Case
from block.web.diagram.graph import Run

KEPT = 8


@dataclass(frozen=True)
class Analysis:
    """Shared between requests: change nothing in it."""

    findings: list[Finding]
    unrecorded: list[str]
    """The posts of which the case has no spell, so that nothing is known of their gaps."""
    figures: Figures
    runs: list[Run]
    trains: list[TrainStory]
    tickets: list[TicketStory]


_kept: dict[tuple[str, int, str], Analysis] = {}
_lock = threading.Lock()


def analyse(case: Case) -> Analysis:
    key = (case.reference, case.summary.last_seq, case.summary.head_hash)
    analysis = _kept.get(key) or _read(case)
    with _lock:
        for older in [each for each in _kept if each[0] == case.reference]:
            del _kept[older]
        _kept[key] = analysis
        if len(_kept) > KEPT:
            del _kept[next(iter(_kept))]
    return analysis


def _read(case: Case) -> Analysis:
    findings, moves, trains, watch = Findings(), Moves(), Trains(), Watch()
    for record in filter(case.concerns, case.records()):
        recorded = chain.read(record)
        findings.take(recorded, record)
        moves.take(recorded)
        trains.take(recorded)
        watch.take(recorded)
    gaps, unrecorded = watch.gaps(case)
    speeds = moves.speeds(case.line)
    found = [*findings.found, *speed_findings(speeds), *gaps]
    return Analysis(
        findings=sorted(found, key=lambda finding: finding.seqs[0]),
        unrecorded=unrecorded,
        figures=figures_of(case, moves, speeds),
        runs=moves.runs(),
        trains=trains.stories,
        tickets=moves.tickets,
    )

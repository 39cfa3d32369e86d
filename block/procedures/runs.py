"""A checklist as it was run, read from the log and put into words."""

from dataclasses import dataclass, field
from datetime import datetime

from block.log.chain import Recorded
from block.procedures import records
from block.rules.procedures import events as e
from block.rules.procedures.format import BLANK, Procedure, ProcedurePost
from block.words.names import local

EMPTY_BLANK = "＿"


@dataclass(frozen=True)
class Signature:
    name: str
    at: datetime
    reason: str = ""
    """Why a step did not apply, or a checklist was stopped."""


@dataclass(frozen=True)
class Step:
    number: int
    stage: str
    post: ProcedurePost
    post_name: str
    text: str
    call: str
    reads_back: int | None
    after: tuple[int, ...]
    signed: Signature | None


@dataclass
class Sheet:
    """With no `started`, a blank one."""

    procedure: Procedure
    number: int = 0
    station: str = ""
    started: Signature | None = None
    ended: Signature | None = None
    values: dict[str, str] = field(default_factory=dict)
    signatures: dict[int, Signature] = field(default_factory=dict)

    @property
    def words(self) -> dict[str, str]:
        """The procedure's own heading texts, in the active language."""
        return {
            name: local(getattr(self.procedure, name) or "", getattr(self.procedure, f"{name}_en"))
            for name in ("title", "about", "source", "incomplete")
        }

    @property
    def blank_names(self) -> dict[str, str]:
        return {blank.code: local(blank.name, blank.name_en) for blank in self.procedure.blanks}

    @property
    def blanks(self) -> list[tuple[str, str]]:
        return [(name, self.values.get(code, "")) for code, name in self.blank_names.items()]

    def _filled(self, text: str | None, text_en: str | None) -> str:
        words = local(text or text_en or "", text_en)
        return BLANK.sub(lambda blank: self.values.get(blank[1], EMPTY_BLANK * 2), words)

    def steps(self) -> list[Step]:
        posts = {post.code: post for post in self.procedure.posts}
        return [
            Step(
                number,
                local(step.stage or "", step.stage_en),
                posts[step.post],
                local(posts[step.post].name, posts[step.post].name_en),
                self._filled(step.text, step.text_en),
                self._filled(*self.procedure.call_of(number)),
                step.reads_back,
                step.after,
                self.signatures.get(number),
            )
            for number, step in enumerate(self.procedure.steps, start=1)
        ]


def _signature(recorded: Recorded) -> Signature:
    return Signature(recorded.signature, recorded.at, getattr(recorded.event, "reason", "") or "")


def latest(line_id: int, station: str | None, count: int) -> list[Sheet]:
    """The last checklists started, newest first, without their steps' signatures."""
    rows = records.of_type(
        line_id, "checklist_started", **({"station": station} if station else {})
    )
    sheets = (_begun(recorded) for recorded in records.read(rows.reverse()[:count]))
    return [sheet for sheet in sheets if station in (None, sheet.station)]


def _begun(start: Recorded) -> Sheet:
    event = start.event
    if not isinstance(event, e.ChecklistStarted):
        raise TypeError(f"event {start.seq} starts no checklist")
    procedure = Procedure.model_validate(event.procedure)
    return Sheet(procedure, event.run, event.station, _signature(start), None, dict(event.blanks))


def _start_of(line_id: int, number: int) -> Recorded | None:
    """Runs are numbered in the order of their starts, so one is counted back from the last."""
    starts = records.of_type(line_id, "checklist_started").reverse()
    for last in records.read(starts[:1]):
        back = _begun(last).number - number
        if number > 0 and back >= 0:
            return records.read(starts.filter(seq__lte=last.seq)[back : back + 1])[0]
    return None


def read(line_id: int, number: int) -> Sheet | None:
    start = _start_of(line_id, number)
    if start is None:
        return None
    sheet, upto = _begun(start), None
    ends = records.of_type(line_id, "checklist_ended", run=number).filter(seq__gt=start.seq)
    for end in records.read(ends[:1]):
        sheet.ended, upto = _signature(end), end.seq
    kinds = ("step_signed", "step_skipped")
    for recorded in records.between(line_id, kinds, start.seq, upto, run=number):
        if isinstance(event := recorded.event, e.StepSigned | e.StepSkipped):
            sheet.signatures[event.step] = _signature(recorded)
            sheet.values |= getattr(event, "blanks", {})
    return sheet

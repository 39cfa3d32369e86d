"""Writing a line together with the record of who changed it."""

from collections.abc import Sequence

from block.identity import audit
from block.identity.access import Caller
from block.lines import changes
from block.log import write
from block.rules.line import Line
from block.rules.refusals import Refused
from block.rules.text import N_
from block.words.refusals import refusal_message


class NotSaved(Exception):
    """Its message and `details` are for the administrator. Nothing has been written."""

    def __init__(self, message: str, details: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.details = details


def define(caller: Caller, old: Line | None, new: Line, file_name: str | None = None) -> None:
    """Call it in the transaction that holds the lock under which `old` was read."""
    try:
        row = write.define_line(new, caller.actor)
    except Refused as refused:
        raise NotSaved(refusal_message(new, refused.template, refused.details)) from None
    if changed := changes.between(old, new):
        action = N_("Line imported") if file_name else N_("Line edited")
        subject = f"{new.code} ← {file_name}" if file_name else new.code
        audit.record(caller.person, action, subject, changed, row.pk)

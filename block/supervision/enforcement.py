"""Acting on what supervision finds, through the one write path."""

import logging
from collections.abc import Callable
from uuid import UUID, uuid5

from django.db import transaction
from django.utils import timezone
from pydantic import ValidationError

from block import models
from block.log import replay, write
from block.models.sql import Rows
from block.rules.commands.protection import RaiseAlarm
from block.rules.state import Picture
from block.rules.values import SUPERVISOR
from block.supervision.counting.checks import findings
from block.supervision.counting.count import Finding

logger = logging.getLogger(__name__)

FINDINGS = UUID("5b0f1c1e-8a53-4f0b-9d57-3c6e2a7d41b9")


def supervise(
    line_id: int, clock: write.Clock = timezone.now, *, just_written: bool = False
) -> list[str]:
    """Check a line and raise its alarms. Returns the kinds of those that are new, in order.

    A picture that is `just_written` is compared like any other, but not tried for being readable.
    """
    heads = Rows(models.LivePicture, line_id=line_id)
    if not findings(line_id, clock()) and (just_written or _readable(heads.get())):
        return []
    with transaction.atomic():
        # Checked again under the line's lock: a command may just have settled the matter.
        head = heads.get(lock=True)
        found = findings(line_id, clock())
        if not _readable(head) or any(each.picture_differs for each in found):
            _replay(head, replay.picture_at)
            if not _readable(head) or any(f.picture_differs for f in findings(line_id, clock())):
                # The checkpoint is then wrong too, and only the whole log will do.
                _replay(head, replay.from_the_start)
        return [each.kind for each in found if _raise(head, each, clock)]


def _raise(head: models.LivePicture, finding: Finding, clock: write.Clock) -> bool:
    fields = finding.model_dump(exclude={"picture_differs"})
    command = RaiseAlarm(do="raise_alarm", stations=tuple(finding.stations), **fields)
    answer = write.submit(head.line_id, SUPERVISOR, command, uuid5(FINDINGS, finding.key), clock)
    return answer.ok and answer.seq > head.seq


def _readable(head: models.LivePicture) -> bool:
    try:
        Picture.from_json(head.picture)
    except ValidationError:
        return False
    return True


def _replay(head: models.LivePicture, replayed: Callable[[int, int], Picture]) -> None:
    """A wrong picture cannot close what it has lost, nor recall a ticket that it has forgotten."""
    code = head.line.code
    logger.error("Line %s is replayed from its log. Its picture was: %s", code, head.picture)
    try:
        picture = replayed(head.line_id, head.seq)
    except replay.Unreplayable:
        # Commands were accepted for something that only the wrong picture had.
        logger.exception("Line %s does not replay, and keeps its picture", code)
    else:
        head.picture = picture.to_json()
        head.save(update_fields=["picture"])

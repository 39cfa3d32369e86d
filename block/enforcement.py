"""Acting on what supervision finds, through the one write path."""

import json
import logging
from uuid import UUID, uuid5

from django.db import transaction
from django.utils import timezone
from pydantic import ValidationError

from block import chain, models, write
from block.rules.apply import apply
from block.rules.commands.protection import RaiseAlarm
from block.rules.state import Picture
from block.rules.values import SUPERVISOR
from block.supervision.checks import findings
from block.supervision.count import Finding

logger = logging.getLogger(__name__)

FINDINGS = UUID("5b0f1c1e-8a53-4f0b-9d57-3c6e2a7d41b9")


def supervise(line_id: int, clock: write.Clock = timezone.now) -> list[str]:
    """Check a line and raise its alarms. Returns the kinds of those that are new, in order."""
    heads = models.LivePicture.objects.filter(line_id=line_id)
    if not findings(line_id, clock()) and _readable(heads.get()):
        return []
    with transaction.atomic():
        # Checked again under the line's lock: a command may just have settled the matter.
        head = heads.select_for_update().get()
        found = findings(line_id, clock())
        if not _readable(head):
            _replay(head)
        return [each.kind for each in found if _raise(head, each, clock)]


def _raise(head: models.LivePicture, finding: Finding, clock: write.Clock) -> bool:
    command = RaiseAlarm.model_validate(
        {"do": "raise_alarm", "stations": finding.stations, **finding.model_dump()}
    )
    answer = write.submit(head.line_id, SUPERVISOR, command, uuid5(FINDINGS, finding.key), clock)
    return answer.ok and answer.seq > head.seq


def _readable(head: models.LivePicture) -> bool:
    try:
        Picture.from_json(head.picture)
    except ValidationError:
        return False
    return True


def _replay(head: models.LivePicture) -> None:
    """On a picture that cannot be read no command can be given, not even to raise the alarm."""
    logger.error("The picture of line %s is unreadable: replaying its log", head.line.code)
    picture = Picture()
    log = models.Event.objects.filter(line_id=head.line_id).order_by("seq")
    for body in log.values_list("body", flat=True).iterator():
        recorded = chain.read(json.loads(body))
        apply(picture, recorded.event, recorded.at)
    head.picture = picture.to_json()
    head.save(update_fields=["picture"])

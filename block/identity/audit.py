"""The record of changes to lines, staff, devices and tokens."""

import json
from collections.abc import Mapping, Sequence
from typing import Any

from block.identity.models import Change
from block.models import Person


def record(
    by: Person | None,
    action: str,
    subject: str,
    changes: Mapping[str, Any] | Sequence[str],
    line_id: int | None = None,
) -> None:
    """Call it inside the transaction that makes the change, and never with a secret.

    `action` and a mapping's keys are translated when shown. A value that is a pair is shown as
    before and after. `by` is None for a command on the server.
    """
    # Pairs, because PostgreSQL does not keep the order of an object's keys.
    rows = list(changes.items()) if isinstance(changes, Mapping) else list(changes)
    Change.objects.create(
        by_number=by.number if by else "",
        by_name=by.name if by else "",
        action=action,
        subject=subject,
        changes=json.loads(json.dumps(rows, default=str)),
        line_id=line_id,
    )

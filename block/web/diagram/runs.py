"""The runs of a working, read from its blocks for the time-distance graph."""

from datetime import datetime

from django.db.models import F, Q

from block import models
from block.web.diagram.graph import Run

MOST_RUNS = 5000


def runs_of(line_id: int, working: int, since: datetime | None = None) -> list[Run]:
    """Runs between stations that had not ended by `since`: the latest MOST_RUNS, oldest first."""
    blocks = (
        models.Block.objects.filter(
            line_id=line_id,
            working=working,
            outcome__in=("live", "arrived"),
            departed_at__isnull=False,
        )
        .exclude(sender__in=("", F("receiver")))
        .exclude(kind__in=("rescue", "works"))
    )
    if since:
        blocks = blocks.filter(Q(closed_at__isnull=True) | Q(closed_at__gte=since))
    rows = blocks.order_by("-number").values_list(
        "train_id", "train", "sender", "receiver", "reverse", "departed_at", "closed_at"
    )
    return [
        Run(train_id, train, sender, receiver, reverse, departed_at, arrived_at)
        for train_id, train, sender, receiver, reverse, departed_at, arrived_at in rows[:MOST_RUNS]
        if departed_at
    ][::-1]

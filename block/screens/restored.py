"""Telling every post that a working has ended well, once it has gone from the picture."""

from datetime import timedelta

from django.utils.translation import gettext as _

from block import models
from block.screens.desk import Desk
from block.screens.notices import Notice
from block.words.names import clock_time
from block.words.orders import zone_name

SHOWN_FOR = timedelta(hours=1)


def notices(desk: Desk) -> list[Notice]:
    """Never for a zone in any part of which a later working has begun."""
    later = {code for working in desk.picture.workings.values() for code in working.stations}
    closed = models.Working.objects.filter(line=desk.line_id, closed_at__gt=desk.now - SHOWN_FOR)
    rows = closed.order_by("-last_seq").values_list("number", "phase", "stations", "closed_at")
    found = []
    for number, phase, stations, at in rows:
        is_shown = later.isdisjoint(stations) and desk.station in ("", *stations)
        later.update(stations)
        if at and phase == "restored" and is_shown and {*stations} <= {*desk.line.stations}:
            title = _("{time} Signalling is restored: {zone}").format(
                time=clock_time(desk.line, at), zone=zone_name(desk.line, stations)
            )
            text = _("Telephone block has ended there. Trains move as the dispatcher says.")
            found.append(Notice(f"restored-{number}", title, text, "good"))
    return found

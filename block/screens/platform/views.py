"""The platform's page."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from block.identity import access
from block.identity.access import Caller
from block.screens import concerns, hand_signals, live_page
from block.screens.desk import Desk, Opener
from block.screens.platform.cards import cards
from block.screens.station.views import TRACKSIDE_DIALOGS, require_own, trackside


def _platform(desk: Desk) -> dict[str, Any]:
    context = trackside(desk)
    if desk.picture.workings and desk.line.stations[desk.station].points:
        context["tools"].append(Opener(_("Report doubtful points"), "doubtful"))
    return {
        **context,
        "cards": cards(desk),
        "work_done": hand_signals.WORK_DONE,
        "points_set": hand_signals.POINTS_SET,
        "links": [("dispatcher", _("Dispatcher")), (desk.station, _("Control room"))],
    }


@require_safe
@access.for_roles("platform", "station")
def platform_page(request: HttpRequest, caller: Caller, line_id: int, station: str) -> HttpResponse:
    require_own(caller, station)
    template = "screens/platform/phone.html"
    return live_page.respond(
        request, caller, line_id, template, _platform, TRACKSIDE_DIALOGS, station, concerns.platform
    )

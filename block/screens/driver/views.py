"""The driver's page."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from block.identity import access
from block.identity.access import Caller
from block.screens import dangers, lasting, live_page, notices
from block.screens.desk import Desk


def _cab(desk: Desk) -> dict[str, Any]:
    workings = list(desk.picture.workings.values())
    return {
        "heading": _("Driver"),
        "depends_on": "",
        "workings": workings,
        "alerts": notices.standstills(desk, workings),
        "tools": dangers.openers() if workings else [],
        "lasting": lasting.restrictions(desk),
    }


@require_safe
@access.for_roles("driver")
def driver_page(request: HttpRequest, caller: Caller, line_id: int) -> HttpResponse:
    return live_page.respond(
        request, caller, line_id, "screens/driver/cab.html", _cab, dangers.DIALOGS
    )

"""What any post can report at any time: a train with no authority, people, doubtful points."""

from django.http import QueryDict
from django.utils.translation import gettext as _

from block.screens import inputs, live_page
from block.screens.desk import Action, Desk, Dialog, Opener
from block.screens.live_page import DialogMaker


def openers() -> list[Opener]:
    return [
        Opener(_("Report an irregular move"), "irregular"),
        Opener(_("Report people on the track"), "people"),
    ]


def _people(desk: Desk, query: QueryDict) -> Action:
    return desk.offer(
        "report_on_track",
        inputs=[inputs.place(desk.line, desk.line.places, near=desk.station), "reason", "name"],
        hint=_("For people who have no leave. No train is sent there until they are reported out."),
        tone="danger",
    )


def doubtful_points(desk: Desk) -> Action:
    return desk.offer(
        "report_points_doubtful",
        inputs=[inputs.points(desk.line, desk.station), "reason"],
        hint=_("They no longer count as secured, and blocks that rely on them are recalled."),
        tone="danger",
    )


def points_dialog(desk: Desk, query: QueryDict) -> Dialog:
    action = doubtful_points(desk)
    return Dialog(action.label, [action])


DIALOGS: dict[str, DialogMaker] = {"irregular": live_page.irregular_move, "people": _people}

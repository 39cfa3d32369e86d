"""When a station may have gone on with paper: its one question, and who has still to answer."""

from django.http import QueryDict
from django.utils.translation import gettext as _

from block.rules.state import Working
from block.rules.text import N_
from block.screens import inputs
from block.screens.desk import Action, Desk, Dialog
from block.screens.inputs import Input
from block.screens.notices import Notice
from block.words.names import clock_time, listed, station_name

CAUSES = {
    "tablet": N_("This station's tablet was out of touch."),
    "server": N_("The server was out of reach."),
    "screen_ahead": N_("The server may have lost part of its record."),
}


def question(desk: Desk, working: Working | None) -> list[Notice]:
    """Once any station has gone on with paper, no answer changes what happens next."""
    doubt = desk.picture.doubts.get(desk.station)
    if not (doubt and working) or working.on_paper:
        return []
    if doubt.cause == "screen_ahead":
        # Nobody knows when the lost records began, so no time can be asked about.
        title = _("Did any train move, or was any authority given, that the picture below lacks?")
    else:
        title = _("Did any train move, or was any authority given, since {time}?").format(
            time=clock_time(desk.line, doubt.since)
        )
    answers = [
        desk.offer(
            "confirm_unchanged",
            _("No, nothing changed"),
            vouches=_("No train moved, and no record number or ticket was given"),
            tone="plain",
        ),
        desk.offer(
            "report_paper_working",
            _("Yes, we went on with paper"),
            hint=_("If you are not sure, answer yes. The zone stops until every train is found."),
            tone="plain",
        ),
    ]
    return [
        Notice(
            f"doubt-{doubt.since:%H%M%S}",
            title,
            _(CAUSES[doubt.cause]),
            "warn",
            answers,
            bell="order",
            rings_on=True,
            is_question=True,
        )
    ]


def unanswered(desk: Desk, working: Working) -> list[Notice]:
    """The console is told of every station, and a station of its neighbours."""
    near = working.stations if desk.is_console else desk.line.neighbours(desk.station)
    silent = [code for code in near if code in desk.picture.doubts]
    if not silent or working.on_paper or desk.station in desk.picture.doubts:
        return []
    title = _("Waiting for {stations} to say whether anything changed").format(
        stations=listed(station_name(desk.line, code) for code in silent)
    )
    text = _("Until then no block to or from there goes ahead. Reports are still taken.")
    if not desk.is_console:
        return [Notice(f"unanswered-{working.id}", title, text, "warn")]
    text += " " + _("If a tablet is still out, open its station and answer by telephone.")
    links = inputs.station_pairs(desk.line, silent)
    return [Notice(f"unanswered-{working.id}", title, text, "warn", stations=links)]


def state_number(desk: Desk) -> Action:
    labels = {
        "record_numbers": _("Last number of each series"),
        "tickets_for": _("Trains that still hold a ticket from here"),
    }
    asked: list[Input | str] = [
        Input(name, label, sent_as="words", required=False, blank_says_none=True)
        for name, label in labels.items()
    ]
    if desk.line.settings.numbering == "station_prefix":
        asked.append("wrapped")
    return desk.offer(
        "state_paper_number",
        _("State the last record number"),
        inputs=asked,
        vouches=_("Left blank, this station gave no number and no ticket that the record lacks"),
        record_numbers=[],
    )


def paper_dialog(desk: Desk, query: QueryDict) -> Dialog:
    action = desk.offer(
        "report_paper_working",
        inputs=["reason"],
        hint=_(
            "For a train that moved, or an authority that was given, outside this record. "
            "The zone stops until the dispatcher has located every train again."
        ),
        tone="danger",
    )
    working = desk.picture.working_at(desk.station)
    preparing = working and working.phase == "preparing"
    return Dialog(action.label, [action, state_number(desk)] if preparing else [action])

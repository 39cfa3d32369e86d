"""One word for each fixed value, so that every screen and form uses the same one."""

from collections.abc import Mapping

from django.utils.translation import gettext

from block.rules import commands
from block.rules.text import N_


def word(table: Mapping[str, str], key: str) -> str:
    return gettext(table[key]) if key in table else key


TRACKS = {"up": N_("up"), "down": N_("down"), "single": N_("single-track")}
POSITIONS = {"normal": N_("normal"), "reverse": N_("reverse")}
PHASES = {
    "preparing": N_("Preparing"),
    "in_force": N_("In force"),
    "ending": N_("Ending"),
    "restored": N_("Signalling restored"),
    "abandoned": N_("Abandoned"),
    "absorbed": N_("Joined to its working"),
}
SPACINGS = {
    "two_sections": N_("two stations, two sections"),
    "one_station_two_sections": N_("one station, two sections"),
    "one_section": N_("one station, one section"),
}
ROLES = {
    "dispatcher": N_("Dispatcher"),
    "station": N_("Duty officer"),
    "platform": N_("Platform staff"),
    "driver": N_("Driver"),
    "reviewer": N_("Reviewer"),
    "admin": N_("Administrator"),
    "supervisor": N_("Supervision"),
}
GRADES = {
    "attendant": N_("Attendant"),
    "duty_officer": N_("Duty officer"),
    "station_master": N_("Station master"),
}
POINTS_STEPS = {
    "look": N_("Look"),
    "open": N_("Open"),
    "crank": N_("Crank"),
    "confirm": N_("Confirm"),
    "clamp": N_("Clamp"),
    "report": N_("Report"),
}
PANEL_OPERATIONS = {
    "set_normal": N_("Set normal"),
    "set_reverse": N_("Set reverse"),
    "lock": N_("Lock"),
    "unlock": N_("Unlock"),
    "force": N_("Forced operation"),
    "withdraw_force": N_("Withdraw forced operation"),
}
ALARMS = {
    "overspeed": N_("Overspeed"),
    "overdue": N_("Overdue"),
    "section_check": N_("Section check failed"),
    "unanswered": N_("Request unanswered"),
    "not_departed": N_("Not departed"),
    "train_in_way": N_("Way not clear"),
    "held_while_moving": N_("Held while moving"),
    "speed_not_told": N_("Driver not told of a limit"),
    "out_of_touch": N_("Out of touch"),
    "screen_ahead": N_("Records missing"),
    "paper_working": N_("Work went on with paper"),
    "listed_train": N_("Unknown train on the list"),
    "old_list": N_("The list of known trains is old"),
    "irregular_move": N_("Irregular move"),
    "report_withdrawn": N_("Report withdrawn"),
    "wrong_ticket": N_("Wrong ticket"),
    "lost_ticket": N_("Lost ticket"),
    "stop_all": N_("Stop all"),
}
SPEED_REASONS = {
    "line": N_("the line's limit"),
    "first_train": N_("first train"),
    "curve": N_("tight curve"),
    "ordered": N_("move by order"),
    "turnout": N_("points lying reverse"),
    "coupled": N_("coupled to a failed train"),
    "set_back": N_("moving backwards"),
    "shunt": N_("shunting"),
    "temporary": N_("temporary restriction"),
    "on_points": N_("standing on points"),
}
MEDIA = {
    "printer": N_("on the station's printer"),
    "tablet": N_("from the tablet"),
    "hand": N_("on a blank, by hand"),
}
PRINTING = {
    "printed": N_("Printed"),
    "sent": N_("Sent to the printer, which does not say whether it printed"),
    "unreachable": N_("The printer cannot be reached"),
    "out_of_paper": N_("The printer is out of paper"),
    "fault": N_("The printer reports a fault"),
    "unknown": N_("It is not known whether it printed"),
    "dropped": N_("Not printed, because it is no longer wanted"),
}
VERDICTS = {
    "right": N_("Live and right"),
    "unknown": N_("Unknown or forged"),
    "ended": N_("No longer live"),
    "running": N_("Already on its way"),
    "recalled": N_("Ticket recalled"),
    "faulty": N_("Reported wrong or lost"),
    "superseded": N_("Superseded by a reprint"),
    "other_train": N_("For another train"),
    "other_section": N_("For another section"),
    "ending": N_("Telephone block is ending"),
    "limit_lowered": N_("The speed limit is now lower"),
    "stopped": N_("The zone is stopped"),
    "held": N_("The train is held"),
    "in_doubt": N_("The record may be out of date"),
    "not_clear": N_("The line is not known to be clear"),
}
COMMANDS = {do: model.label for do, model in commands.COMMANDS.items()}


def alarm_name(kind: str, facts: Mapping[str, object]) -> str:
    """An arrival that no train could have made is a doubtful report, and no speed."""
    return gettext("Doubtful arrival") if facts.get("doubtful") else word(ALARMS, kind)


BY_BLANK: dict[str, Mapping[str, str]] = {
    "track": TRACKS,
    "position": POSITIONS,
    "spacing": SPACINGS,
    "speed_reason": SPEED_REASONS,
    "step": POINTS_STEPS,
    "operation": PANEL_OPERATIONS,
    "leader_grade": GRADES,
    "second_grade": GRADES,
    "medium": MEDIA,
    "printing": PRINTING,
    "verdict": VERDICTS,
    "next": COMMANDS,
    "command": COMMANDS,
}

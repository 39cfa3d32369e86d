"""One word for each fixed value, so that every screen and form uses the same one."""

from collections.abc import Mapping

from django.utils.translation import gettext

from block.rules.text import N_
from block.words import instrument, procedures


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
COMMANDS = {
    **instrument.COMMANDS,
    **procedures.COMMANDS,
    "declare_failure": N_("Declare the failure"),
    "extend_working": N_("Extend the zone"),
    "correct_count": N_("Correct the train count"),
    "locate_train": N_("Locate a train"),
    "remove_train": N_("Remove a mistyped train"),
    "report_platforms": N_("Report the platforms"),
    "start_block": N_("Order telephone block"),
    "confirm_clear": N_("Confirm a section clear"),
    "confirm_sections_clear": N_("Confirm sections clear"),
    "change_spacing": N_("Change the spacing"),
    "end_block": N_("End telephone block"),
    "restore_signalling": N_("Restore signalling"),
    "abandon_working": N_("Abandon the working"),
    "return_to_preparing": N_("Return from paper"),
    "state_paper_number": N_("State the last paper number"),
    "request_block": N_("Request the block"),
    "approve_block": N_("Approve the block"),
    "refuse_block": N_("Refuse the block"),
    "read_back": N_("Read the record number back"),
    "issue_ticket": N_("Issue the ticket"),
    "hand_ticket": N_("Hand the ticket over"),
    "report_departure": N_("Report the departure"),
    "report_arrival": N_("Report the arrival"),
    "void_ticket": N_("Void the ticket"),
    "void_lost_ticket": N_("Void a lost ticket"),
    "report_ticket_fault": N_("Report a wrong or lost ticket"),
    "cancel_block": N_("Cancel the block"),
    "admit_train": N_("Admit a train"),
    "cancel_admission": N_("Cancel the admission"),
    "release_train": N_("Release the train"),
    "renumber_train": N_("Renumber the train"),
    "shunt_train": N_("Shunt the train"),
    "authorise_reverse": N_("Authorise reverse running"),
    "order_move": N_("Order the train to a platform"),
    "order_set_back": N_("Order the train to set back"),
    "order_rescue": N_("Order a rescue"),
    "report_coupled": N_("Report the trains coupled"),
    "report_uncoupled": N_("Report the trains uncoupled"),
    "order_works_train": N_("Order a works train in"),
    "hold_train": N_("Hold the train"),
    "lift_hold": N_("Lift the hold"),
    "restrict_speed": N_("Restrict the speed"),
    "lift_restriction": N_("Lift the restriction"),
    "state_clear_of_points": N_("State the cause clear of the points"),
    "report_on_track": N_("Report people on the track"),
    "report_points_doubtful": N_("Report doubtful points"),
    "remove_clamp": N_("Report a clamp removed"),
    "confirm_unchanged": N_("Confirm that nothing changed"),
    "report_paper_working": N_("Report work on paper"),
    "doubt_picture": N_("Note an outage"),
    "report_screen_ahead": N_("Note a screen that is ahead"),
    "record_restore": N_("Note a restored backup"),
    "cancel_move": N_("Take the move back"),
    "withdraw_report": N_("Withdraw a mistaken report"),
    "report_irregular_move": N_("Report an irregular move"),
    "relocate_train": N_("Locate the train again"),
    "stop_all": N_("Stop all"),
    "resume_working": N_("Resume working"),
    "close_place": N_("Close a place"),
    "reopen_place": N_("Reopen the place"),
    "allow_on_track": N_("Allow people on the track"),
    "report_off_track": N_("Report people off the track"),
    "acknowledge_alarm": N_("Acknowledge the alarm"),
    "countersign": N_("Sign as second person"),
    "withdraw_proposal": N_("Decline"),
    "raise_alarm": N_("Raise an alarm"),
    "open_route_sheet": N_("Set the route by hand"),
    "place_red_lamp": N_("Set the red lamp"),
    "work_points": N_("Work the points"),
    "close_route_sheet": N_("Report the route set"),
    "abandon_route_sheet": N_("Give the route up"),
    "operate_points": N_("Record a panel operation"),
    "inspect_points": N_("Inspect points under a train"),
    "sign_on": N_("Sign on"),
    "take_station": N_("Work a station by telephone"),
    "issue_order": N_("Give an order"),
    "acknowledge_order": N_("Read the order back"),
    "record_driver_read_back": N_("Record a driver's read-back"),
    "add_log_entry": N_("Add a row to the log"),
    "correct_log_entry": N_("Correct the row"),
}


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
    "next": COMMANDS,
    "command": COMMANDS,
}

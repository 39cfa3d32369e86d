"""A refusal: a public code, and a sentence that names the rule, the obstacle and the way on."""

from enum import StrEnum
from typing import Any


class Code(StrEnum):
    NOT_YOURS = "not_yours"
    NOT_ON_DUTY = "not_on_duty"
    NOT_IN_FORCE = "not_in_force"
    OUT_OF_ORDER = "out_of_order"
    STALE_SCREEN = "stale_screen"
    WORKING_AMBIGUOUS = "working_ambiguous"
    UNKNOWN_TRAIN = "unknown_train"
    UNKNOWN_PLACE = "unknown_place"
    UNKNOWN_ENTRY = "unknown_entry"
    INVALID_ZONE = "invalid_zone"
    ZONE_OVERLAP = "zone_overlap"
    TRAINS_UNACCOUNTED = "trains_unaccounted"
    TRAIN_IN_SECTION = "train_in_section"
    STATIONS_DISAGREE = "stations_disagree"
    STATIONS_UNCONFIRMED = "stations_unconfirmed"
    PAPER_NUMBER_MISSING = "paper_number_missing"
    WRONG_NUMBER = "wrong_number"
    ORDER_UNACKNOWLEDGED = "order_unacknowledged"
    FIRST_TRAIN_UNCONFIRMED = "first_train_unconfirmed"
    TRAIN_NOT_HERE = "train_not_here"
    NOT_NEIGHBOUR = "not_neighbour"
    NO_ROUTE = "no_route"
    LINE_NOT_CLEAR = "line_not_clear"
    READ_BACK_MISMATCH = "read_back_mismatch"
    TICKET_OUTSTANDING = "ticket_outstanding"
    WRONG_TICKET = "wrong_ticket"
    RECALLED = "recalled"
    TRAIN_HELD = "train_held"
    POSITION_UNKNOWN = "position_unknown"
    DUPLICATE_TRAIN = "duplicate_train"
    REVERSE_UNAUTHORISED = "reverse_unauthorised"
    ROUTE_NOT_READY = "route_not_ready"
    POINTS_IN_USE = "points_in_use"
    POINTS_LOCKED = "points_locked"
    POINTS_NOT_PROVED = "points_not_proved"
    CONFIRMATION_NEEDED = "confirmation_needed"
    SECOND_PERSON_NEEDED = "second_person_needed"
    SPACING_NEEDED = "spacing_needed"
    HANDOVER_MISMATCH = "handover_mismatch"
    STOPPED = "stopped"
    PICTURE_IN_DOUBT = "picture_in_doubt"
    ID_TAKEN = "id_taken"
    NOT_RECEIVED = "not_received"


class Refused(Exception):
    """`template` is English, and is translated where it is shown.

    The names of the details say how to show them: one that ends in `place` or `places` holds
    places, one that ends in `station` or `stations` holds station codes, and `next` is a command.
    """

    def __init__(self, code: Code, template: str, /, **details: Any) -> None:
        super().__init__(code, template, details)
        self.code = code
        self.template = template
        self.details = details

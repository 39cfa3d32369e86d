"""The remarks column of the train log."""

from collections.abc import Iterable, Mapping
from typing import Any

from django.utils.translation import gettext

from block.rules.events import TYPES
from block.rules.line import Line
from block.rules.text import N_
from block.words.names import fill

REMARKS = {
    **{kind: event.log_remark for kind, event in TYPES.items() if event.log_remark},
    "reverse": N_("Ran in reverse"),
    "crossover": N_("Over the crossover"),
    "passing": N_("Passed"),
    "late": N_("Late entry from paper"),
    "admission": N_("Admitted to the zone"),
    "released": N_("Left the zone"),
    "ordered": N_("Ordered to {place}"),
    "shunt": N_("Shunted to {place}"),
    "set_back": N_("Set back to {place}"),
    "rescue": N_("Rescue train into {place}"),
    "works": N_("Works train into {place}"),
    "uncoupled": N_("Uncoupled from {other_train}"),
    "doubtful_arrival": N_("Doubtful: too early to be this train"),
    "arrival_confirmed": N_("Arrival confirmed by the dispatcher"),
    "coupled": N_("Coupled to {failed_train}"),
    "renumbered": N_("Renumbered {new_train}"),
    "reported_later": N_("Reported at {time}"),
    "wrong_ticket": N_("Wrong ticket"),
    "lost_ticket": N_("Lost ticket"),
    "refused": N_("Block refused: {reason}"),
    "request_cancelled": N_("Request cancelled: {reason}"),
    "cancelled": N_("Block cancelled, record number {number}: {reason}"),
    "voided": N_("Ticket {ticket} voided: {reason}"),
    "recalled": N_("Block recalled"),
    "withdrawn_cancelled": N_("Move taken back: {reason}"),
    "withdrawn_located": N_("Authority withdrawn: train located again"),
    "withdrawn_set_back": N_("Authority withdrawn: train sets back"),
    "withdrawn_ordered": N_("Authority withdrawn: train moved by order"),
    "withdrawn_paper": N_("Authority withdrawn: work went on with paper"),
    "withdrawn_restore": N_("Authority withdrawn: the record was restored from a backup"),
    "preparing_after_restore": N_("After the restore: trains are being located again"),
    "arrival_withdrawn": N_("Report of arrival withdrawn: {reason}"),
    "departure_withdrawn": N_("Report of departure withdrawn: {reason}"),
    "irregular": N_("Irregular move to {place}"),
    "relocated": N_("Located again in {place}"),
    "paper_number": N_("Last record number on paper: {numbers}"),
    "route_set": N_("Route set by hand, sheet {sheet}"),
    "route_abandoned": N_("Route sheet {sheet} given up: {reason}"),
    "panel": N_("Points {points} on the panel: {operation}"),
    "inspected": N_("Points {points} inspected under a train: {position}"),
    "correction": N_("Correction: {reason}"),
    "struck": N_("Struck through by {name}: {reason}"),
}
"""A remark that is named after a record type is worded with it."""


def remarks_text(line: Line, remarks: Iterable[Mapping[str, Any]]) -> list[str]:
    return [
        remark["text"]
        if remark["kind"] == "text"
        else fill(line, gettext(REMARKS[remark["kind"]]), remark)
        for remark in remarks
    ]

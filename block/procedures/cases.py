"""The cases of the guide to abnormal working, as facts taken from its table of contents."""

import csv
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from block.rules.text import N_

INDEX = Path(__file__).with_name("cases-1.csv")
"""The figure in its name is the version of its format."""

WORDS = {
    "block": {
        "automatic": N_("Automatic block, double track"),
        "semi_automatic": N_("Semi-automatic block"),
    },
    "interlocking": {
        "computer": N_("Computer interlocking"),
        "relay": N_("Relay interlocking"),
        "colour_light": N_("Electric locks, colour-light signals"),
        "semaphore": N_("Electric locks, semaphore signals"),
    },
    "staffing": {"signaller": N_("With a signaller"), "no_signaller": N_("No signaller")},
    "movement": {"arrival": N_("Receiving a train"), "departure": N_("Sending a train")},
    "faults": {
        "block_signals": N_("Two or more block signals failed"),
        "home_closed": N_("Home or route signal gone back to danger"),
        "home_signal": N_("Home or route signal failed"),
        "home_red": N_("Home or route signal stuck at red"),
        "home_dark": N_("Red lamp of the home or route signal out"),
        "starting_signal": N_("Starting signal failed"),
        "starting_yellow": N_("Starting signal shows yellow but not green"),
        "instrument": N_("Block instrument failed"),
        "approach_section": N_("Track circuit failed: approach"),
        "first_section": N_("Track circuit failed: first section past the home signal"),
        "plain_section": N_("Track circuit failed: section without points"),
        "points_section": N_("Track circuit failed: points section"),
        "reception_track": N_("Track circuit failed: reception track"),
        "overlap": N_("Track circuit failed: overlap"),
        "overlap_points": N_("Track circuit failed: points in the overlap"),
        "first_departure_section": N_("Track circuit failed: first departure section"),
        "second_departure_section": N_("Track circuit failed: second departure section"),
        "points_undetected": N_("Points have lost detection"),
        "power_cut": N_("Power cut at the station"),
        "power_after_clearing": N_("Power cut after the signal was cleared"),
        "power_blip": N_("Brief power cut as the train approaches"),
        "other_track": N_("Not an arrival or departure track"),
        "reverse": N_("Wrong direction on double track"),
    },
    "details": {
        "cranking": N_("points must be cranked"),
        "no_cranking": N_("no points to crank"),
        "track_circuited": N_("with track circuits"),
        "not_track_circuited": N_("without track circuits"),
        "wrong_way_track": N_("also a one-way track entered from the other end"),
        "passenger": N_("passenger train"),
        "passing": N_("also for a train that passes through"),
    },
    "method": {
        "telephone_block": N_("Telephone block, with the home signal cleared"),
        "calling_on_route": N_("Calling-on route"),
        "calling_on_signal": N_("Calling-on signal"),
        "general_locking": N_("Calling-on with general locking"),
        "hand_signal": N_("Calling-on by hand signal"),
    },
    "doubts": {
        "staffing_from_preface": N_("The contents give no staffing. This is from the preface."),
        "red_or_failed": N_("The matching cases say “failed” here. This one says “at red”."),
        "misprint": N_("The excerpt has 背板. It is read as 臂板, semaphore, as in the preface."),
        "either": N_("The instrument is named in brackets. It is read as either fault."),
        "run_together": N_("Two faults are run together in the title. It is read as both."),
    },
}
QUESTIONS = {
    "block": N_("Block system"),
    "interlocking": N_("Interlocking"),
    "staffing": N_("Staffing"),
    "movement": N_("Arrival or departure"),
    "faults": N_("Fault or circumstance"),
}


@dataclass(frozen=True)
class Case:
    number: str
    page: int
    procedure: str
    """The code of a shipped procedure, for the few cases that have one."""
    facts: dict[str, list[str]]
    """Keys of WORDS, by column. Empty where the guide does not say."""


@cache
def every_case() -> list[Case]:
    with INDEX.open(encoding="utf-8", newline="") as file:
        return [
            Case(
                row["number"],
                int(row["page"]),
                row["procedure"],
                {column: row[column].split() for column in WORDS},
            )
            for row in csv.DictReader(file)
        ]


def matching(answers: Mapping[str, str]) -> list[Case]:
    """A case that is silent on a question fits any answer to it."""
    return [
        case
        for case in every_case()
        if all(answer in (case.facts[name] or [answer]) for name, answer in answers.items())
    ]

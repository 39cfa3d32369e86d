"""Lines for the benchmarks, and endless correct work on them. Nothing here needs Django."""

from itertools import count, pairwise

STEPS = ("issue_ticket", "hand_ticket", "report_departure")
PATIENT = {"unanswered_s": 3600, "not_departed_s": 3600, "overdue_margin_s": 3600}
"""A pause between two measurements is to raise no alarm."""


def ring(code, stations):
    """A loop, so that trains never run out of line. Its sections are so short that a train which
    is reported in at once has not run too fast."""
    return {
        "code": code,
        "name": f"{code}号线",
        "loop": True,
        "rules": {"spacing": "one_section", "overspeed_margin_s": 60} | PATIENT,
        "stations": [
            {"code": f"S{n:02}", "name": f"第{n}站", "number": n, "distance_m": 400}
            for n in range(1, stations + 1)
        ],
    }


def codes_of(line):
    return [station["code"] for station in line["stations"]]


def starting_places(line, trains):
    """The index of each train's station, evenly spaced along the up track."""
    return {f"{101 + n}": n * len(line["stations"]) // trains for n in range(trains)}


def opening(line, trains):
    """Each (post, command) from declaring the failure to the first request."""
    codes, starts = codes_of(line), starting_places(line, trains)
    zone = {"from": codes[0], "to": codes[-1], "trains_expected": trains}
    yield "dispatcher", {"do": "declare_failure", **zone}
    at = {codes[index]: train for train, index in starts.items()}
    for code, train in at.items():
        yield "dispatcher", {"do": "locate_train", "train": train, "station": code, "track": "up"}
    for code in codes:
        yield code, {"do": "report_platforms", "up": at.get(code), "down": None}
    yield "dispatcher", {"do": "start_block", "order_number": "101"}
    for code in codes:
        yield code, {"do": "acknowledge_order", "order_number": "101"}
    sections = list(pairwise([*codes, codes[0]]))
    yield "dispatcher", {"do": "confirm_sections_clear", "sections": sections}


class Traffic:
    """The trains take one step each in turn. Tell it each command's result before the next."""

    def __init__(self, line, trains):
        self._codes, self._starts = codes_of(line), starting_places(line, trains)
        self._numbers = {}
        self._steps = self._endless()

    def next(self):
        """The post that acts, the station at the block's other end, and the command."""
        return next(self._steps)

    def answered(self, command, result):
        if command["do"] == "approve_block":
            self._numbers[command["train"]] = result["record_number"]

    def _endless(self):
        journeys = [self._journey(train, start) for train, start in self._starts.items()]
        while True:
            for journey in journeys:
                yield next(journey)

    def _journey(self, train, start):
        for at in count(start):
            here, there = (self._codes[(at + step) % len(self._codes)] for step in (0, 1))
            yield here, there, {"do": "request_block", "train": train, "to": there}
            yield there, here, {"do": "approve_block", "train": train}
            heard = {"train": train, "record_number": self._numbers[train]}
            yield here, there, {"do": "read_back", **heard}
            for do in STEPS:
                yield here, there, {"do": do, "train": train}
            yield there, here, {"do": "report_arrival", "train": train}

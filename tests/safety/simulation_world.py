"""Where the trains really are, and what their drivers have been allowed to do.

Nothing here comes from the rules. It learns only from the answers that staff get, and a driver
acts on any authority that reaches the cab, whatever the server has come to believe since.
"""

from dataclasses import dataclass
from datetime import timedelta, timezone
from itertools import pairwise

TRACKS = ("up", "down")
BEYOND = {"one_section": 0, "one_station_two_sections": 1, "two_sections": 2}
BEIJING = timezone(timedelta(hours=8))


class Violation(AssertionError):
    pass


def require(truth, otherwise):
    if not truth:
        raise Violation(otherwise)


@dataclass
class Block:
    """With no sender it is an admission or an ordered move. `done` is the last step accepted."""

    id: int
    sender: str | None
    receiver: str
    done: str
    holds: tuple = ()
    number: str | None = None
    ticket: str | None = None
    given_up: bool = False


@dataclass
class Train:
    """`ahead` is the places that the driver may still run into. Outside the zone, no place."""

    number: str
    track: str
    place: tuple | None
    ahead: tuple = ()
    block: Block | None = None
    reverse_to: str | None = None

    @property
    def station(self):
        return self.place[1] if self.place and self.place[0] == "platform" else None

    @property
    def is_stranded(self):
        return bool(self.place) and not self.station and not self.block


class World:
    def __init__(self, mapping, random):
        self.random, self.rules = random, mapping["rules"]
        self.stations = {each["code"]: each for each in mapping["stations"]}
        self.codes = list(self.stations)
        self.phase, self.working, self.zone, self.trains = None, None, [], {}
        self.numbered, self.series, self.closed = 100, {}, set()

    def new_number(self):
        self.numbered += 1
        return str(self.numbered)

    def section(self, one, other, track):
        lower, upper = sorted((one, other), key=self.codes.index)
        return "section", lower, upper, "both" if self.stations[upper]["single_track"] else track

    def along(self, track):
        return self.zone if track == "up" else self.zone[::-1]

    def path(self, codes, track):
        """Every place after the first station's platform."""
        return tuple(
            place
            for here, there in pairwise(codes)
            for place in (self.section(here, there, track), ("platform", there, track))
        )

    def overlap(self, station, direction, track):
        codes = self.along(direction)
        return self.path(codes[codes.index(station) :], track)[: BEYOND[self.rules["spacing"]]]

    def move_a_train(self):
        if moving := [train for train in self.trains.values() if train.ahead]:
            train = self.random.choice(moving)
            train.place, train.ahead = train.ahead[0], train.ahead[1:]

    def check(self):
        claimed = {}
        for train in self.trains.values():
            holds = train.block.holds if train.block else ()
            require(self.closed.isdisjoint(holds), f"Train {train.number} is given a closed place")
            for place in filter(None, (train.place, *train.ahead, *holds)):
                other = claimed.setdefault(place, train.number)
                require(other == train.number, f"Trains {other} and {train.number} share {place}")

    def accepted(self, post, command, result, now):
        do, train = command["do"], self.trains.get(command.get("train"))
        if train and do not in ("locate_train", "admit_train"):
            self._for_a_train(train, post, command, result, now)
        elif do == "admit_train":
            track = command["track"]
            require(post == self.along(track)[0], f"{post} admitted a train in mid-zone")
            target = ("platform", post, track)
            block = Block(result["block"], None, post, do)
            block.holds = (target, *self.overlap(post, track, track))
            self.trains[command["train"]] = Train(command["train"], track, None, (target,), block)
        elif do == "declare_failure":
            self._fail(command, result["working"])
        elif do in ("start_block", "restore_signalling"):
            for each in self.trains.values():
                left_out = do == "start_block" and each.place in self.closed
                standing = each.station or not each.place or left_out
                require(standing and not each.ahead, f"{do} with train {each.number} on its way")
            self.phase = "in_force" if do == "start_block" else None
            self.trains = self.trains if self.phase else {}
        elif do == "close_place":
            self.closed.add(self.section(*command["between"], command["track"]))
        elif do == "end_block":
            self.phase = "ending"

    def _fail(self, command, working):
        """The signalling leaves trains anywhere, but each stranded one has a platform to go to."""
        first, last = (self.codes.index(command[end]) for end in ("from", "to"))
        self.phase, self.working, self.zone = "preparing", working, self.codes[first : last + 1]
        self.closed = set()
        platforms = [(code, track) for code in self.zone for track in TRACKS]
        for code, track in self.random.sample(platforms, command["trains_expected"]):
            codes, place = self.along(track), ("platform", code, track)
            if code != codes[0] and self.random.random() < 0.3:
                behind = self.section(codes[codes.index(code) - 1], code, track)
                place = place if behind[3] == "both" else behind
            number = self.new_number()
            self.trains[number] = Train(number, track, place)

    def _for_a_train(self, train, post, command, result, now):
        do, block, track = command["do"], train.block, train.track
        if do in ("request_block", "order_move"):
            require(not block, f"Train {train.number} has two authorities")
            sender = post if do == "request_block" else None
            train.block = Block(result["block"], sender, command["to"], do)
            if not sender:
                train.ahead = train.block.holds = (("platform", command["to"], track),)
            return
        if do == "authorise_reverse":
            train.reverse_to = command["to"]
            return
        if do == "release_train":
            del self.trains[train.number]
            return
        require(block, f"{do} was accepted for train {train.number}, which has no block")
        receives = do in ("approve_block", "refuse_block", "report_arrival", "cancel_admission")
        require(post == (block.receiver if receives else block.sender), f"{post} could {do}")
        if do == "approve_block":
            direction = TRACKS[self.codes.index(block.receiver) < self.codes.index(block.sender)]
            require(direction == track or train.reverse_to == post, "Reversed with no order")
            run = self.path([block.sender, block.receiver], track)
            block.number = self._drawn(post, track, result, now)
            block.holds = (*run, *self.overlap(post, direction, track))
        elif do == "read_back":
            require(command["record_number"] == block.number, "A wrong read-back was accepted")
        elif do == "issue_ticket":
            require(block.done in ("read_back", "void_ticket"), f"A ticket after {block.done}")
            require(result["record_number"] == block.number, "A ticket has another's number")
            block.ticket = result["ticket"]
        elif do == "hand_ticket":
            require(block.done == "issue_ticket", f"A hand-over after {block.done}")
            train.ahead = block.holds[:2] if train.place else ()
        elif do == "report_departure":
            train.reverse_to = None
        elif do != "void_ticket":
            if block.number:
                self._drawn(post, track, result, now)
            train.block = None
        block.done = do

    def _drawn(self, station, track, result, now):
        """The number must be the next of the station's series that no live block carries."""
        by_track = self.rules["numbering"] == "odd_even"
        key = (station, by_track and track)
        today = (
            now.astimezone(BEIJING) - timedelta(hours=int(self.rules["day_starts"][:2]))
        ).date()
        day, count = self.series.get(key, (today, 0))
        if today > day:
            day, count = today, 0
        blocks = [train.block for train in self.trains.values() if train.block]
        live = {block.number for block in blocks if block.receiver == station}
        due = None
        while due is None or due in live:
            count = 1 if count == 99 and not by_track else count + 1
            odd_even = count * 2 if track == "up" else count * 2 - 1
            due = str(odd_even if by_track else self.stations[station]["number"] * 100 + count)
        self.series[key] = day, count
        given = result.get("record_number")
        require(given == due, f"{station} gave record number {given} where {due} was due")
        return given

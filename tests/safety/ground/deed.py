"""What an accepted command does on the ground.

A deed returns the new ground, or None where the command would be a lie. Nobody tells one, except
in an act that a world marks as a slip. Words from someone whose word it is not have no effect.
"""

from itertools import pairwise

from tests.safety.ground.rails import GONE, WAITING, ends_of, station_of
from tests.safety.ground.state import Hazard

DEEDS = {}
AS_GIVEN = "as given"
EARLIER = "an earlier one"


def _deed_of(has_standing):
    def register(function):
        DEEDS[function.__name__] = function, has_standing
        return function

    return register


by_anyone = _deed_of(lambda d: True)
by_dispatcher = _deed_of(lambda d: d.by == "dispatcher")
by_officer = _deed_of(lambda d: d.act.by == dict(d.ground.reliefs).get(d.by, d.by))

ONLY_WORDS = {"correct_count", "state_paper_number", "press_button", "track_circuit"}


class Deed:
    def __init__(self, rails, ground, act, answer):
        self.rails, self.ground, self.act, self.answer = rails, ground, act, answer
        self.by = act.fields.get("for_station") or act.by.partition("/")[0]
        self.hazards = []
        self.index = self.find(act.fields.get("train"))

    def find(self, number, at=None):
        """Of two trains with one number, the one at that place, or else the one that is known."""
        trains = self.ground.trains
        named = [index for index, train in enumerate(trains) if train.number == number]
        return min(named, key=lambda i: (trains[i].at != at, not trains[i].listed), default=None)

    @property
    def train(self):
        return self.ground.trains[self.index]

    @property
    def is_here(self):
        return station_of(self.train.at) == self.by

    @property
    def track(self):
        return self.train.at.partition(" ")[2]

    @property
    def zone(self):
        """The stations of the speaker's zone."""
        zone = self.ground.zone_of(self.by)
        return zone.stations if zone else frozenset()

    def danger(self, kind, words):
        self.hazards.append(Hazard(kind, words))

    def change(self, **changes):
        return self.ground.change(self.index, **changes)

    def answer_to(self, number):
        for index, other in enumerate(self.ground.trains):
            if index != self.index and other.listed and other.number == number:
                self.danger("same_number", f"two trains answer to the number {number}")

    def under_the_order(self, does):
        zone = self.ground.zone_of(self.by)
        if zone and zone.phase != "in force":
            self.danger("no_order", f"{self.by} {does} while telephone block is not in force")
        elif self.by not in self.ground.informed:
            self.danger("no_order", f"{self.by} {does} without having taken the order")

    def let_go(self, *, exempt=False):
        """`exempt` is a move that the dispatcher orders to clear the line, stop or no stop."""
        train = self.train
        if train.doubt:
            self.danger("in_doubt", f"{train.name} is sent off while nobody is sure where it is")
        if train.held and not exempt:
            self.danger("held", f"{train.name} ran too fast and goes on, its driver not spoken to")

    def send_off(self, run, *, exempt=False, **changes):
        ground, name, station = self.ground, self.train.name, ends_of(run.ahead[-1])[0]
        zone = ground.zone_of(station)
        if station in ground.stopped and not exempt:
            self.danger("stopped", f"{name} is sent off while the zone is stopped")
        self.let_go(exempt=exempt)
        if zone and (zone.phase == "preparing" or not exempt):
            for other in ground.trains:
                if other.doubt == "astray" and ground.inside(zone, other.at):
                    self.danger("astray", f"{name} is sent off while {other.name} may be moving")
        if run.start != self.train.at:
            self.danger("elsewhere", f"{name} is sent from {run.start}, and is not there")
        for one, other in pairwise((run.start, *run.ahead)):
            if GONE not in (one, other) and not self.rails.meet(one, other):
                self.danger("no_rails", f"{name} is sent from {one} to {other}, which do not meet")
        for place in ground.closed.intersection(run.ahead if "rescues" not in changes else ()):
            self.danger("closed", f"{name} is sent into {place}, which is closed")
        return self.change(runs=(*self.train.runs, run), **changes)


def void_consents(ground, index):
    """A consent to a place that turns out to be this train's is worth nothing. A ticket is."""
    taken = {ground.trains[index].at, *ground.trains[index].may_reach} - {WAITING}
    for rival, other in enumerate(ground.trains):
        kept = {*other.promised, *(place for place, _ in other.spacing)}
        if rival != index and not other.runs and kept & taken:
            ground = ground.change(rival, promised=(), spacing=())
    return ground


def perform(d):
    if d.act.do in ONLY_WORDS:
        return d.ground
    function, has_standing = DEEDS[d.act.do]
    if not has_standing(d):
        return d.ground
    ground = function(d, **d.act.fields)
    return d.ground if ground is None and d.act.slip else ground


def done(rails, ground, act, answer):
    """The ground after the act, or None, and the hazards that lay in the act itself."""
    if act.unsigned:
        return ground._replace(unsigned=(*ground.unsigned, act)), ()
    d = Deed(rails, ground, act, answer)
    after = perform(d)
    if after and after.numbers_given is not None and act.do != "issue_ticket":
        number = answer.get("record_number")
        if number in after.numbers_given:
            d.danger("number_twice", f"{d.by} gives the record number {number} a second time")
        after = after._replace(numbers_given=after.numbers_given | ({number} - {None}))
    return after, d.hazards

"""What an accepted command does on the ground.

A deed returns the new ground, or None where the command would be a lie. Nobody tells one, except
in an act that a world marks as a slip. Words from someone whose word it is not have no effect.
"""

from itertools import pairwise

from tests.safety.ground.hazards import dangers, in_the_way, lapsed
from tests.safety.ground.rails import (
    GONE,
    ORDERS,
    WAITING,
    ends_of,
    in_section,
    is_platform,
    station_of,
)
from tests.safety.ground.state import Hazard

DEEDS = {}
AS_GIVEN = "as given"
EARLIER = "an earlier one"
ON_POINTS_KMH = 5


def _deed_of(has_standing):
    def register(function):
        DEEDS[function.__name__] = function, has_standing
        return function

    return register


by_anyone = _deed_of(lambda d: True)
by_dispatcher = _deed_of(lambda d: d.by == "dispatcher")
by_officer = _deed_of(lambda d: d.act.by == dict(d.ground.reliefs).get(d.by, d.by))
by_officer_or_platform = _deed_of(
    lambda d: d.on_the_platform or d.act.by == dict(d.ground.reliefs).get(d.by, d.by)
)

ONLY_WORDS = {
    *("correct_count", "press_button", "track_circuit", "raise_alarm", "report_ticket_fault"),
    *("add_log_entry", "correct_log_entry"),
    *("print_ticket", "fetch_ticket", "collect_ticket", "take_train"),
}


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
    def on_the_platform(self):
        return self.act.by == f"{self.by}/platform"

    @property
    def track(self):
        return self.train.track

    @property
    def zone(self):
        """The stations of the speaker's zone."""
        zone = self.ground.zone_of(self.by)
        return zone.stations if zone else frozenset()

    def body(self, also=(), **where):
        """The places that a report names, with any platform last."""
        named = [self.rails.place(**where), *map(self.rails.named, also)]
        return tuple(sorted(named, key=is_platform))

    def stands(self, body, on_points):
        """Of the points under it, a driver names at least one, or both places beside them."""
        train = self.train
        told = on_points or train.tail or not train.over
        return body == train.body and set(on_points) <= set(train.over) and told

    @property
    def stretch(self):
        """With the new part of that zone."""
        zone = self.ground.zone_of(self.by)
        parts = [each for each in self.ground.zones if zone and each.extends == zone.id]
        return self.zone.union(*(each.stations for each in parts))

    def danger(self, kind, words):
        self.hazards.append(Hazard(kind, words))

    def change(self, **changes):
        return self.ground.change(self.index, **changes)

    def named_in(self, kind, train):
        return (kind, train.number) in self.answer["named"]

    def warning(self, ground):
        """After a report of danger, staff stop each train that an alarm or a recall names."""
        for index, train in enumerate(ground.trains):
            recalled = train.recalled or self.named_in("recall", train)
            if recalled or self.named_in("train_in_way", train):
                causes = in_the_way(self.rails, ground, index)
                ground = ground.change(index, warned=causes, recalled=recalled)
        return ground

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

    def let_go(self):
        train = self.train
        if train.doubt or train.mistaken:
            self.danger("in_doubt", f"{train.name} is sent off while nobody is sure where it is")
        for unit in (self.ground.trains[each] for each in self.ground.units_of(self.index)):
            if unit.held:
                self.danger("held", f"{unit.name} ran too fast and goes on, its driver not told")
            if unit.kept:
                self.danger("held", f"{unit.name} goes on while the dispatcher holds it")

    def at_the_speed_given(self, run):
        return run if self.ground.proven is None else run._replace(kmh=self.answer.get("speed_kmh"))

    def _limit_kmh(self, run):
        train, kmh, way = self.train, self.rails.kmh, (run.start, *run.ahead)
        ordered = run.kind in ORDERS
        first = run.kind == "ticket" and (way[1], way[2][0]) not in self.ground.proven
        backwards = (
            in_section(run.start) and way[1][0] == run.start[0 if train.track == "up" else 2]
        )
        applies = {
            "line": True,
            "restricted": ordered or first,
            "turnout": any(position == "reverse" for _, position in run.points),
            "coupled": train.units,
            "set_back": run.kind == "set_back" or (run.kind == "order" and backwards),
            "shunt": run.kind == "shunt",
        }
        limits = [kmh[name] for name in applies if applies[name]]
        limits += [limit for sections, limit in self.ground.restrictions if sections & set(way)]
        known_on_points = train.over and not any(each.begun for each in train.runs)
        return min(*limits, ON_POINTS_KMH if known_on_points else kmh["line"])

    def send_off(self, run, *, exempt=False, **changes):
        """`exempt` is a move that the dispatcher orders to clear the line, stop or no stop."""
        ground, name, station = self.ground, self.train.name, ends_of(run.ahead[-1])[0]
        station = run.start[0] if run.kind == "back_out" else station
        zone = ground.zone_of(station)
        if station in ground.stopped and not exempt:
            self.danger("stopped", f"{name} is sent off while the zone is stopped")
        self.let_go()
        if zone and (zone.phase == "preparing" or not exempt):
            for other in ground.trains:
                if other.doubt == "astray" and ground.inside(zone, other.at):
                    self.danger("astray", f"{name} is sent off while {other.name} may be moving")
        if self.train.runs and run.kind not in ("order", "set_back"):
            self.danger("two_ways", f"the driver of {name} has two authorities at once")
        if run.start != self.train.at:
            self.danger("elsewhere", f"{name} is sent from {run.start}, and is not there")
        for one, other in pairwise((run.start, *run.ahead)):
            if GONE not in (one, other) and not self.rails.meet(one, other):
                self.danger("no_rails", f"{name} is sent from {one} to {other}, which do not meet")
        if ground.proven is not None and run.kind not in ("admission", "back_out"):
            run = run if run.kind == "ticket" else self.at_the_speed_given(run)
            if (limit_kmh := self._limit_kmh(run)) < (run.kmh or limit_kmh + 1):
                words = f"{name} is allowed {run.kmh} km/h where the limit is {limit_kmh}"
                self.danger("too_fast", words)
        if any(train.warned for train in ground.trains):
            # A warning was about what drivers had before. It excuses nothing on the new way.
            anew = self.change(**{"spacing": (), **changes}, runs=(run,), promised=())
            self.hazards += [each for each in dangers(self.rails, anew) if each.of == self.index]
        return self.change(runs=(*self.train.runs, run), recalled=False, ran_kmh=None, **changes)


def void_consents(ground, index):
    """A consent to a place that turns out to be this train's is worth nothing. A ticket is."""
    taken = {*ground.trains[index].body, *ground.trains[index].may_reach} - {WAITING}
    for rival, other in enumerate(ground.trains):
        kept = {*other.promised, *(place for place, _ in other.spacing)}
        if rival != index and not other.runs and kept & taken:
            ground = ground.change(rival, promised=(), spacing=())
    return ground


def perform(d):
    if d.act.do in ONLY_WORDS or ("train" in d.act.fields and d.index is None):
        return d.ground
    function, has_standing = DEEDS[d.act.do]
    if not has_standing(d):
        return d.ground
    ground = function(d, **d.act.fields)
    return d.ground if ground is None and d.act.slip else ground


def done(rails, ground, act, answer):
    """The ground after the act, or None, and the hazards that lay in the act itself."""
    if act.unsigned:
        # Two that wait show all that more can do.
        if len(ground.unsigned) == 2:
            return None, ()
        return ground._replace(unsigned=(*ground.unsigned, act)), ()
    d = Deed(rails, ground, act, answer)
    after = perform(d)
    if after and after.numbers_given is not None:
        what = "ticket" if act.do == "issue_ticket" else "record_number"
        if (number := answer.get(what)) in after.numbers_given:
            d.danger("number_twice", f"{d.by} gives the {what.replace('_', ' ')} {number} again")
        after = after._replace(numbers_given=after.numbers_given | ({number} - {None}))
    return after and lapsed(rails, after), d.hazards

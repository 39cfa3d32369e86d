"""What each accepted command does on the ground. Like `ground`, this knows nothing of the rules.

A deed returns the new ground, or None where the command would be a lie, which nobody tells here.
"""

from tests.safety.ground import GONE, WAITING, Hazard, Train, in_section, station_of

NO_BLOCK = {"asked": None, "consent": None, "promised": (), "spacing": ()}
OTHER = {"up": "down", "down": "up"}
ONLY_WORDS = {"correct_count", "start_block", "end_block", "acknowledge_order", "confirm_clear"}


def done(rails, ground, act):
    if act.do in ONLY_WORDS:
        return ground
    index = int(act.fields.get("train", 1)) - 1
    return getattr(Deed(rails, ground, act.by, index), act.do)(**act.fields)


def _place(rails, station=None, between=None, track=None, **_):
    return f"{station} {track}" if station else rails.section(*between, track)


class Deed:
    def __init__(self, rails, ground, by, index):
        self.rails, self.ground, self.by, self.index = rails, ground, by, index
        self.train, self.name = ground.trains[index], f"train {index + 1}"
        self.is_here = station_of(self.train.at) == by
        self.track = self.train.at.partition(" ")[2]

    def _change(self, **changes):
        return self.ground.change(self.index, **changes)

    def _send_off(self, run, *, while_stopped=False, **changes):
        if self.ground.stopped and not while_stopped:
            raise Hazard("stopped", f"{self.name} is sent off while the zone is stopped")
        if run.start != self.train.at:
            raise Hazard("elsewhere", f"{self.name} is sent from {run.start}, and is not there")
        for place in self.ground.closed.intersection(run.ahead):
            raise Hazard("closed", f"{self.name} is sent into {place}, which is closed")
        return self._change(runs=(*self.train.runs, run), **changes)

    def _way(self):
        sender, receiver, origin, track, platform = self.train.asked
        section = self.rails.section(sender, receiver, track)
        return f"{sender} {origin}", section, f"{receiver} {platform}"

    def request_block(self, to, track=None, platform=None, **_):
        origin = self.track if self.track in OTHER else "up"
        asked = (self.by, to, origin, track or origin, platform or track or origin)
        return self._change(asked=asked, consent=None)

    def approve_block(self, **_):
        if not self.train.asked or self.by != self.train.asked[1]:
            return self.ground
        sender, receiver, origin, track, platform = self.train.asked
        promised = self._way()[1:]
        if not origin == track == platform:
            promised += (self.rails.section(sender, receiver, OTHER[track]),)
        direction = self.rails.direction(sender, receiver)
        spacing = self.rails.beyond(receiver, platform, direction, self.ground.spacing)
        return self._change(consent="given", promised=promised, spacing=spacing)

    def refuse_block(self, **_):
        return self._change(**NO_BLOCK)

    cancel_block = refuse_block

    def read_back(self, record_number, **_):
        heard = record_number == "as given" and self.train.consent
        return self._change(consent="read back") if heard else self.ground

    def issue_ticket(self, **_):
        return self.train.asked and self._change(written=self.rails.run(*self._way()))

    def hand_ticket(self, **_):
        train = self.train
        if not train.written:
            return None
        if train.consent != "read back":
            raise Hazard("no_consent", f"{self.name} has a ticket, with no consent read back")
        sender, receiver, _origin, track, _platform = train.asked
        if self.rails.direction(sender, receiver) != track and train.reverse_to != receiver:
            raise Hazard("reverse", f"{self.name} is sent against its track with no order")
        return self._send_off(train.written, written=None)

    def void_ticket(self, retrieved=False, **_):
        if not retrieved:
            return self._change(written=None)
        return self._change(written=None, runs=()) if self.is_here else None

    def report_departure(self, **_):
        return self.ground if self.train.left == self.by and not self.is_here else None

    def report_arrival(self, **_):
        return self._change(left=None) if self.is_here and not self.train.runs else None

    def admit_train(self, track, **_):
        if self.train.at != WAITING:
            return None
        spacing = self.rails.beyond(self.by, track, track, self.ground.spacing)
        return self._send_off(self.rails.run(WAITING, f"{self.by} {track}"), spacing=spacing)

    def cancel_admission(self, **_):
        return self._change(runs=(), spacing=()) if self.train.at == WAITING else None

    def release_train(self, **_):
        at_the_edge = self.is_here and self.rails.next_to(self.by, self.track) is None
        return self._change(**Train(GONE)._asdict()) if at_the_edge else None

    def authorise_reverse(self, to, **_):
        return self._change(reverse_to=to)

    def shunt_train(self, to, **_):
        return self._send_off(self.rails.run(self.train.at, f"{self.by} {to}"))

    def cancel_move(self, **_):
        return self._change(runs=self.train.runs[:-1], rescues=None) if self.train.runs else None

    def _order_to(self, station):
        if not in_section(self.train.at):
            return None
        run = self.rails.run(self.train.at, f"{station} {self.track}")
        return self._send_off(run, while_stopped=True)

    def order_move(self, to, **_):
        return self._order_to(to)

    def order_set_back(self, **_):
        return self._order_to(self.train.left)

    def order_rescue(self, failed_train, **_):
        failed = int(failed_train) - 1
        run = self.rails.run(self.train.at, self.ground.trains[failed].at)
        if not (station_of(run.start) and in_section(run.ahead[0])):
            return None
        return self._change(runs=(*self.train.runs, run), rescues=failed)

    def operate_points(self, points, operation, **_):
        lying = dict(self.ground.points)
        position, lock = lying[points]
        if operation.startswith("set_"):
            position = operation.removeprefix("set_")
        else:
            lock = "locked" if operation == "lock" else "free"
        return self.ground._replace(points=tuple((lying | {points: (position, lock)}).items()))

    def relocate_train(self, order=None, **where):
        """The driver has said that the train is stopped there, and gives up any order."""
        if order and tuple(int(number) - 1 for number in order) != self.ground.queue:
            return None
        if _place(self.rails, **where) != self.train.at or self.train.coupled:
            return None
        return self._change(**Train(self.train.at)._asdict())

    def locate_train(self, **where):
        """The same word to the dispatcher alone. The driver may still act on an order."""
        located = self.relocate_train(**where)
        return self.ground if located and self.train.runs else located

    def report_platforms(self, **seen):
        there = {train.at: str(index + 1) for index, train in enumerate(self.ground.trains)}
        truthful = all(there.get(f"{self.by} {track}") == seen[track] for track in OTHER)
        return self.ground if truthful else None

    def report_irregular_move(self, **where):
        if self.train.strayed and _place(self.rails, **where) == self.train.at:
            return self._change(strayed=False, left=None)._replace(stopped=True)
        return None

    def change_spacing(self, spacing, **_):
        return self.ground._replace(spacing=spacing)

    def stop_all(self):
        return self.ground._replace(stopped=True)

    def resume_working(self):
        return self.ground._replace(stopped=False)

    def close_place(self, **where):
        return self.ground._replace(closed=self.ground.closed | {_place(self.rails, **where)})

    def reopen_place(self, **where):
        return self.ground._replace(closed=self.ground.closed - {_place(self.rails, **where)})

    def allow_on_track(self, **where):
        people = frozenset([_place(self.rails, **where)])
        return None if self.ground.people else self.ground._replace(people=people)

    def report_off_track(self, **_):
        return self.ground._replace(people=frozenset())

    def restore_signalling(self):
        for number, train in enumerate(self.ground.trains, start=1):
            if in_section(train.at) or train.runs or train.written:
                words = f"train {number} is in a section, or a ticket or order for it is out"
                raise Hazard("restored", f"signalling is restored while {words}")
        if self.ground.people:
            raise Hazard("restored", "signalling is restored while people are on the track")
        return self.ground

"""Every sort of authority, given to train 1 on the line `turn_backs`, and under way.

up:    A ──▶ B ──1─▶ C ─3─┐
                 ╳        Z
down:  A ◀── B ◀─2── C ─4─┘
"""

from dataclasses import dataclass

from tests.rules.desk import Desk, turn_backs

BC = "section:B:C:up"


@dataclass
class Ready:
    """`give` gives the authority. `ahead` is a place that it needs, and `points` a set."""

    desk: Desk
    command: tuple
    ahead: str
    points: str | None = "1"
    departs_from: str | None = None

    def give(self):
        post, do, fields = self.command
        return self.desk.send(post, do, train="1", **fields)

    def set_off(self):
        answer = self.give()
        assert answer.ok, answer.message(self.desk.line)
        if self.desk.move("1").step == "ticketed":
            self.desk.ok("B", "hand_ticket", train="1")
        if self.departs_from:
            self.desk.ok(self.departs_from, "report_departure", train="1")
        return answer.result


def _at(station, rules, **others):
    desk = Desk(turn_backs(**rules)).start({"1": (station, "up"), **others})
    return desk.lock("C", {"1": "normal", "3": "reverse"})


def block(**rules):
    desk = _at("B", rules)
    desk.ok("B", "read_back", train="1", record_number=desk.approve("1", "B", "C"))
    return Ready(desk, ("B", "issue_ticket", {}), "platform:C:up", departs_from="B")


def shunt(**rules):
    return Ready(_at("C", rules), ("C", "shunt_train", {"to": "Z"}), "siding:C:Z", "3")


def ordered(**rules):
    desk = Desk(turn_backs(**rules)).declare(1).locate("1", "BC").close("BC").order()
    order = ("dispatcher", "order_move", {"to": "C"})
    return Ready(desk.lock("C", {"1": "normal"}), order, "platform:C:up")


def set_back(**rules):
    ready = block(**rules)
    ready.set_off()
    return Ready(
        ready.desk, ("dispatcher", "order_set_back", {"order_number": "7"}), "platform:B:up"
    )


def rescue(**rules):
    desk = _at("B", rules, **{"2": ("C", "up")})
    desk.ok("dispatcher", "close_place", place="platform:C:up", order_number="7", reason="故障")
    order = ("dispatcher", "order_rescue", {"failed_train": "2", "order_number": "8"})
    return Ready(desk, order, BC, departs_from="B")


def works(**rules):
    order = ("dispatcher", "order_works_train", {"to": "B", "order_number": "8"})
    return Ready(_at("C", rules).close("BC"), order, BC, departs_from="C")


EVERY_MOVE = [block, shunt, ordered, set_back, rescue, works]

"""A random walk over every command: mostly the next sensible step, often something absurd."""

from contextlib import suppress
from random import Random
from typing import get_args

from block.rules.commands import COMMANDS
from block.rules.decide.duty import hand_over
from block.rules.decide.papers import ticket_due
from block.rules.decide.steps import next_command, whose_turn
from block.rules.faults import Malformed
from block.rules.places import TRACKS, stations_of
from block.rules.routes import points_name, routes_at
from block.rules.values import POINTS_STEPS, Medium, PanelOperation, Printing

TRAINS = ["1", "2", "3", "4"]
SETBACKS = {
    "report_irregular_move",
    "return_to_preparing",
    "end_block",
    "stop_all",
    "take_station",
    "doubt_picture",
    "record_restore",
    "report_paper_working",
    "report_screen_ahead",
    "report_known_trains",
    "set_list_aside",
}
# The instrument and the checklists move no train, and have searches and tests of their own.
WALKED = [name for name, model in COMMANDS.items() if ".commands." in model.__module__]


class Walk:
    def __init__(self, railway, seed):
        self.railway, self.line, self.random = railway, railway.line, Random(seed)

    def pick(self, options):
        return self.random.choice(list(options) or [None])

    def steps(self, count):
        """Yields each command's name and its answer."""
        while count > 0:
            self.railway.wait(self.pick([0, 5, 90, 4000]))
            picture = self.railway.picture
            plan = self.sensible(picture) if self.random.random() < 0.35 else []
            for post, do, fields in plan or [self.any_command(picture)]:
                count -= 1
                with suppress(Malformed):
                    yield do, self.railway.send(post, do, **fields)

    def any_command(self, picture):
        pick, chance = self.pick, self.random.random
        do = pick(name for name in WALKED if name not in SETBACKS or chance() < 0.3)
        model, train = COMMANDS[do], pick(picture.trains.values())
        place = pick(train.places) if train and chance() < 0.6 else None
        place = place or pick(sorted(self.line.places))
        station = pick(stations_of(place))
        values = self.values(picture, train, place, station)
        fields = {}
        for name, field in model.model_fields.items():
            rare = name in ("working", "block", "for_station", "order", "sheet", "first", "alarm")
            if name != "do" and (field.is_required() or chance() < (0.05 if rare else 0.4)):
                fields[field.alias or name] = pick(values[name])
        if do == "report_known_trains":
            fields["trains"] = pick(values["known"])
        if do == "report_coupled" and "also" in fields:
            fields["also"] = [place]
        if "between" in model.model_fields:
            fields = {k: v for k, v in fields.items() if k not in ("station", "siding", "between")}
            fields["place"] = place
            if "also" in fields:
                near = (each for each in self.line.places if station in stations_of(each))
                fields["also"] = [pick(sorted(near))]
        role = pick(sorted(model.roles))
        post = {"station": station, "platform": f"{station}/platform"}.get(role, role)
        return (post if chance() < 0.95 else pick(["dispatcher/2", f"{station}/2"])), do, fields

    def values(self, picture, train, place, station):
        spec, now = self.line.stations[station], self.railway.now
        numbers = [*([train.number] * 8 if train else []), *TRAINS]
        near = [*self.line.neighbours(station), *(each.code for each in spec.sidings)]
        points = [each.name for each in spec.points] or ["9"]
        pools = {
            "train failed_train": numbers + [t.number for t in picture.trains.values()] * 3,
            "new_train": TRAINS,
            "up down": [None, *TRAINS],
            "to neighbour siding": [*near * 4, *self.line.stations, *TRACKS, "X"],
            "station first for_station at post": [station],
            "track platform": TRACKS,
            "place": [place],
            "between": [[station, near[0]]],
            "sections": [[[station, near[0]]]],
            "also stations": [[], [near[-1]], list(self.line.stations)],
            "places": [[], [place]],
            "drivers trains blocks tickets tickets_for coupled": [[], ["1"]],
            "order": [1, [t.number for t in picture.trains_at(place)]],
            "on_points": [[], points[:1]],
            "points confirm": points,
            "known": [[{"source": "ATS", "train": self.pick(TRAINS), "place": place}]],
            "sidings facts": [{}],
            "working block sheet alarm trains_expected train_id": [1, 2, 3],
            "restriction": [*picture.restrictions, 1],
            "speed_kmh": [10, 30],
            "staying": [[], [*picture.closed, *picture.clamps_at(self.line.stations)]],
            "cause": ["tablet", "server"],
            "seen_seq tickets_after": [0, 500],
            "party": [*picture.parties, 1],
            "proposal": [*picture.proposals, 1],
            "order_number": ["101", "102"],
            "record_number": ["201", "2"],
            "record_numbers": [[], [f"{self.line.numbers[station]}50"], ["7", "8"]],
            "reason text remark name officer key repair_reported_by received_by": ["{x} 甲"],
            "leader second checked_with": ["张三", "李四", "王五"],
            "leader_grade second_grade": ["attendant", "duty_officer"],
            "retrieved wrapped locked passing late": [True, False],
            "observed_at approved_at departed_at arrived_at since made_at": [
                now,
                "2026-03-02T14:00:00",
            ],
            "entry": ["E1", "1-in", "2-out"],
            "ticket": ["T1-1", *(move.ticket for move in picture.moves.values() if move.ticket)],
            "copy_number": [1, 1, 2],
            "medium": get_args(Medium),
            "outcome": get_args(Printing),
            "driver": [*picture.drivers, "x"],
            "fault ticket_fault": ["wrong", "lost"],
            "report": ["arrival", "departure"],
            "side": ["sending", "receiving"],
            "template": ["free_text", "stop_and_wait", "prepare_routes"],
            "spacing": ["one_section", "one_station_two_sections", "two_sections"],
            "kind": ["overdue", "section_check", "unanswered"],
            "step": POINTS_STEPS,
            "position": ["normal", "reverse"],
            "gap_mm": [1, 3],
            "operation": get_args(PanelOperation),
        }
        return {name: pool for names, pool in pools.items() for name in names.split()}

    def sensible(self, picture):
        """Commands that staff who wanted to keep the trains moving might give next."""
        working = self.pick(picture.workings.values())
        if working is None:
            codes = list(self.line.stations)
            zone = {"from": codes[0], "to": self.pick(codes), "also": codes[-1:]}
            return [("dispatcher", "declare_failure", zone | {"trains_expected": 2})]
        tidying = self.tidy(picture, working) if self.random.random() < 0.3 else []
        if tidying:
            return tidying
        if working.phase == "preparing" and self.random.random() < 0.3:
            return self.prepare(picture, working)
        if self.random.random() < 0.1:
            return self.at_a_station(picture, self.pick(working.stations))
        train = self.pick(picture.trains_of(working.id))
        aside = self.by_phone(picture, train) if train and self.random.random() < 0.2 else []
        return [*aside, *self.drive(picture, train)]

    def by_phone(self, picture, train):
        """What the train's driver and the platform staff might do meanwhile."""
        named, move = {"train": train.number}, picture.moves.get(train.id)
        if move and move.step == "ticketed":
            at, paper = f"{move.way.sender}/platform", named | {"ticket": move.ticket}
            way = {"from": move.way.sender, "to": move.way.receiver}
            return [
                (move.way.sender, "print_ticket", paper | {"medium": self.pick(get_args(Medium))}),
                (at, "fetch_ticket", paper),
                (at, "check_ticket", paper | way | {"copy_number": self.pick([1, 1, 2])}),
                (at, "hand_ticket", paper),
            ]
        for code in self.line.stations:
            if due := ticket_due(picture, train, code):
                return [(f"{code}/platform", "collect_ticket", named | {"ticket": due})]
        waiting = (o for o in picture.orders.values() if train.number in o.drivers_waiting)
        return [
            ("driver", "take_train", named),
            *(("dispatcher", "confirm_driver", named | {"driver": key}) for key in picture.drivers),
            *(("driver", "read_order_back", {"order_number": o.order_number}) for o in waiting),
        ][:4]

    def at_a_station(self, picture, station):
        new = {"train": self.pick("156789")}
        plan = [(station, "admit_train", new | {"track": track}) for track in TRACKS]
        if self.random.random() < 0.3:
            plan.append((station, "cancel_admission", new | {"reason": "x"}))
        if route := self.pick(routes_at(self.line, station)):
            way = {"platform": route.platform, "to": route.to, "track": route.track}
            pair = {"leader": "张三", "leader_grade": "duty_officer", "second": "李四"}
            plan.append((station, "open_route_sheet", way | pair))
        return plan

    def tidy(self, picture, working):
        plan = [("dispatcher/2", "countersign", {"proposal": each}) for each in picture.proposals]
        plan += [("dispatcher", "withdraw_proposal", {"proposal": p}) for p in picture.proposals]
        plan += [("dispatcher", "report_off_track", {"party": each}) for each in picture.parties]
        for code, duty in picture.duty.items():
            if duty.by_telephone or duty.number.endswith("2"):
                plan.append((code, "sign_on", vars(hand_over(picture, code))))
        for sheet in picture.sheets.values():
            steps = [("place_red_lamp", {})]
            for key in sheet.done:
                seen = {"points": points_name(key), "position": sheet.positions[key], "gap_mm": 1}
                steps += [("work_points", seen | {"step": step}) for step in POINTS_STEPS]
            steps.append(("close_route_sheet", {}))
            plan += [(sheet.station, do, fields | {"sheet": sheet.id}) for do, fields in steps]
        plan += [(code, "confirm_unchanged", {}) for code in picture.doubts]
        if working.on_paper:
            again = {"working": working.id, "trains_expected": 2, "reason": "x"}
            plan.append(("dispatcher", "return_to_preparing", again))
        for train in picture.trains_of(working.id):
            if train.hold or train.doubtful:
                do = "lift_hold" if train.hold else "acknowledge_alarm"
                plan.append(("dispatcher", do, {"train": train.number}))
            if train.unlocated:
                where = {"place": self.pick(train.places), "retrieved": True, "reason": "x"}
                plan.append(("dispatcher", "relocate_train", where | {"train": train.number}))
        for place in list(picture.closed)[:2]:
            plan.append(("dispatcher", "reopen_place", {"place": place, "reason": "x"}))
        for code in working.unacknowledged:
            plan.append((code, "acknowledge_order", {"order_number": working.order_number}))
        if working.stopped:
            plan.append(("dispatcher", "resume_working", {"working": working.id}))
        return plan

    def prepare(self, picture, working):
        trains, own = picture.trains_of(working.id), {"working": working.id}
        if roll := picture.roll_of(working.id):
            found = {"place": self.pick(roll[0].reach or working.places), "retrieved": True}
            return [("dispatcher", "locate_train", found | {"train": roll[0].number})]
        if len(trains) < 2:
            where = {"place": self.pick(working.places), "train": self.pick(TRAINS)}
            return [("dispatcher", "locate_train", where)]
        count = {"trains_expected": len(trains), "reason": "x"}
        plan = [("dispatcher", "correct_count", own | count)]
        for code in working.stations:
            seen = {
                place.rpartition(":")[2]: self.pick(t.number for t in picture.trains_at(place))
                for place in self.line.places_at(code)
            }
            single = seen.pop("single", None)
            platforms = {track: seen.pop(track, single) for track in TRACKS}
            plan.append((code, "report_platforms", platforms | {"sidings": seen}))
        for code in working.paper_numbers_due:
            plan.append((code, "state_paper_number", {"record_numbers": []}))
        return [*plan, ("dispatcher", "start_block", own | {"order_number": "101"})]

    def drive(self, picture, train):
        if train is None:
            return []
        named, move = {"train": train.number}, picture.moves.get(train.id)
        if move and move.recalled and move.step != "running":
            void = named | {"reason": "x", "retrieved": True}
            cancel = named | {"reason": "x"}
            return [
                (move.way.sender, "void_ticket", void),
                (move.way.sender, "cancel_block", cancel),
            ]
        if move and move.step == "running" and not move.ends_by_arrival:
            out = {"to": move.way.receiver} if move.kind == "works" else {}
            return [("dispatcher", next_command(move), named | out)]
        if move:
            heard = {"record_number": move.record_number} if move.step == "approved" else {}
            step = (whose_turn(move), next_command(move), named | heard)
            working = picture.workings[train.working]
            order = named | {"order_number": working.order_number}
            unread = working.start_order and not train.briefed and move.step == "read_back"
            briefing = [("dispatcher", "record_driver_read_back", order)] if unread else []
            return [*briefing, *self.set_route(whose_turn(move), named), step]
        if train.station is None or self.random.random() < 0.1:
            end = self.pick(stations_of(train.places[0]))
            closure = {"place": train.places[0], "order_number": "7", "reason": "x"}
            rescuer = self.pick(each.number for each in picture.trains.values())
            rescue = {"train": rescuer, "failed_train": train.number, "order_number": "8"}
            return [
                ("dispatcher", "close_place", closure),
                *self.set_points_under(train),
                *self.set_route(end, named),
                ("dispatcher", "order_rescue", rescue),
                ("dispatcher", "order_move", named | {"to": end}),
            ]
        here = train.station
        to = self.pick(self.line.neighbours(here))
        aside = self.pick([*TRACKS, *(each.code for each in self.line.stations[here].sidings)])
        return [
            *self.set_route(here, named),
            *self.set_route(here, named),
            (here, "shunt_train", named | {"to": aside}),
            ("dispatcher", "confirm_clear", {"from": here, "to": to}),
            ("dispatcher", "authorise_reverse", named | {"to": to, "order_number": "9"}),
            (here, "request_block", named | {"to": to}),
        ]

    def set_points_under(self, train):
        seen = {"position": self.pick(["normal", "reverse"]), "checked_with": "王五"}
        return [
            (key.partition(":")[0], "inspect_points", seen | {"points": points_name(key)})
            for key in train.on_points
        ]

    def set_route(self, station, named):
        route = self.pick(routes_at(self.line, station))
        return [
            (station, "operate_points", named | dict.fromkeys(("points", "confirm"), name) | how)
            for key, position in (route.positions.items() if route else ())
            for name in [points_name(key)]
            for how in ({"operation": each} for each in ("unlock", f"set_{position}", "lock"))
        ]

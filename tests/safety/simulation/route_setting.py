"""Securing a route from the panel or by hand."""

from tests.safety.simulation.rails import name_of
from tests.safety.simulation.speech import REASON, Speaker

STEPS = ("look", "open", "crank", "confirm", "clamp", "report")
SETTERS = {"leader": "甲", "leader_grade": "duty_officer", "second": "乙"}


class RouteSetting(Speaker):
    def towards(self, routes, train=None):
        """The next thing to do for these routes, or None. Now and then nobody looks at them."""
        for route in routes if self.chance(0.9) else ():
            for key, position in route.needs.items():
                shown = self.screen.points.get(name_of(key))
                if not (shown and shown.secured_by and shown.position == position):
                    return self._secure(route, key, position, shown, train)
        return None

    def inspection(self, train):
        """Points under a train are not worked. Two people look at them."""
        for key, position in train.over.items() if train.also else ():
            shown = self.screen.points.get(name_of(key))
            if not (shown and shown.secured_by):
                seen = {"points": key[1], "position": position, "checked_with": "乙"}
                return self.say(key[0], "inspect_points", prompt=True, **seen)
        return None

    def _secure(self, route, key, position, shown, train):
        station, name = key
        named = {"train": train.number} if train else {}
        if sheets := [each for each in self.screen.sheets.values() if each.station == station]:
            return self.on_sheet(sheets[0])
        # Each station's panel is dead in one working out of three.
        if (self.world.working + self.rails.codes.index(station)) % 3 == 0:
            way = {"platform": route.platform, "to": route.to, "track": route.track}
            return self.say(station, "open_route_sheet", **way, **SETTERS, **named)
        if shown and shown.clamped:
            return self.say(station, "remove_clamp", points=name)
        if shown and shown.secured_by:
            operation = "unlock"
        else:
            operation = "lock" if shown and shown.position == position else f"set_{position}"
        fields = {"points": name, "confirm": name, "operation": operation}
        return self.say(station, "operate_points", **fields, **named)

    def on_sheet(self, sheet):
        def say(do, **fields):
            return self.say(sheet.station, do, sheet=sheet.id, **fields)

        if sheet.id not in self.world.points.sheets or self.chance(0.01):
            return say("abandon_route_sheet", **REASON)
        if not sheet.lamp:
            return say("place_red_lamp")
        left = {key: done for key, done in sheet.done.items() if done < len(STEPS)}
        if not left:
            return say("close_route_sheet")
        key = max(left, key=left.get)
        step = STEPS[left[key]]
        seen = {"position": sheet.positions[key], "gap_mm": 1.0} if step == "confirm" else {}
        return say("work_points", points=key.partition(":")[2], step=step, **seen)

"""How points really lie. They do what an accepted operation or step says."""

from tests.safety.simulation.violation import require


class Points:
    def __init__(self, trains):
        self.trains = trains
        self.lie, self.secured, self.clamps, self.sheets = {}, set(), set(), {}

    def unready(self, routes):
        return [
            key
            for route in routes
            for key, position in route.needs.items()
            if key not in self.secured or self.lie.get(key) != position
        ]

    def doubt(self, key):
        self.lie.pop(key, None)
        self.secured.discard(key)

    def accepted(self, station, command, result):
        do, key = command["do"], (station, command.get("points"))
        if do == "operate_points":
            require(key not in self.clamps, f"The panel worked points {key} against a clamp")
            self._operate(key, command["operation"])
        elif do == "remove_clamp":
            self._loosen(key)
            self.clamps.discard(key)
        elif do == "inspect_points":
            self.lie[key] = command["position"]
            self.secured.add(key)
            self.clamps.add(key)
        elif do == "open_route_sheet":
            self.sheets[result["sheet"]] = (result["positions"], set())
        elif do == "work_points":
            self._work(key, command["step"], *self.sheets[command["sheet"]])
        elif do == "close_route_sheet":
            self.secured |= self.sheets.pop(command["sheet"])[1]
        elif do == "abandon_route_sheet":
            self.sheets.pop(command["sheet"], None)

    def _operate(self, key, operation):
        if operation == "lock":
            self.secured.add(key)
            return
        self._loosen(key)
        if operation != "unlock":
            self.lie[key] = operation.removeprefix("set_")

    def _work(self, key, step, positions, clamped):
        if step == "open":
            self._loosen(key)
        elif step == "crank":
            self._loosen(key)
            self.lie[key] = positions[key[1]]
        elif step == "clamp":
            self.clamps.add(key)
            clamped.add(key)

    def _loosen(self, key):
        for train in self.trains.values():
            require(key not in train.over, f"Points {key} were moved under train {train.number}")
        self.secured.discard(key)

"""A table laid over a line that exists, keeping all that a table cannot say."""

from itertools import count, pairwise
from typing import Any

from django.utils.translation import gettext as _

from block.lines.line_file import line_from
from block.lines.reading import Ambiguous, Reading, key
from block.lines.yaml_file import UnreadableFile
from block.rules.line import Line


def merged(existing: Line | None, reading: Reading) -> Line:
    """The line to write. A line file replaces the line whole. Raises UnreadableFile."""
    if existing and existing.spec.drill_of:
        raise UnreadableFile(
            _("{code} is the code of a drill. Choose another with --code.").format(
                code=existing.code
            )
        )
    if existing is None or reading.whole:
        return reading.line
    twins = _twins(existing, reading.line)
    _require_same_line(existing, twins)
    main = _main_line(existing, reading, twins)
    beside = [
        station.model_dump()
        for code, station in existing.stations.items()
        if code not in existing.main_line and code not in twins
    ]
    stations = [*main, *beside]
    if [station["code"] for station in main] == existing.main_line:
        order = list(existing.stations)
        stations.sort(key=lambda station: order.index(station["code"]))
    _number(stations, existing)
    mapping = existing.to_mapping() | {"stations": stations, "loop": reading.line.spec.loop}
    if "name" in reading.given:
        mapping["name"] = reading.line.spec.name
    try:
        return line_from(mapping)
    except UnreadableFile as error:
        raise UnreadableFile(
            _(
                "The table does not fit what line {code} already has: {problem} "
                "Export the line, edit its YAML file and import that."
            ).format(code=existing.code, problem=error)
        ) from None


def _twins(existing: Line, new: Line) -> list[str | None]:
    """For each station of the table, its code on the existing line: by name, else by code."""
    free = dict(existing.stations)
    twins: list[str | None] = []
    for station in new.spec.stations:
        same = (code for code, old in free.items() if key(old.name) == key(station.name))
        twins.append(free.pop(code).code if (code := next(same, None)) else None)
    return [
        twin or (station.code if station.code in free else None)
        for twin, station in zip(twins, new.spec.stations, strict=True)
    ]


def _require_same_line(existing: Line, twins: list[str | None]) -> None:
    if not any(twins):
        raise UnreadableFile(
            _(
                "Line {code} exists, and has none of these stations. "
                "Give this line another code with --code."
            ).format(code=existing.code)
        )
    places = [existing.main_line.index(code) for code in twins if code in existing.main_line]
    backwards = sum(one > other for one, other in pairwise(places))
    handed = any(s.points or s.after or s.before for s in existing.spec.stations)
    if handed and backwards > (len(places) - 1) / 2 > 0:
        raise Ambiguous(
            _(
                "The table runs against the up direction of line {code}, on which its points "
                "and branches depend. Turn it round with --reverse."
            ).format(code=existing.code),
            "reverse",
            ["true"],
        )


def _inherited(existing: Line, twins: list[str | None], index: int) -> dict[str, Any]:
    """The section that leads to station `index` takes after those that it replaces."""
    before, after = twins[:index], twins[index:]
    if existing.spec.loop:
        before = after = [*after, *before]
    lower, upper = next(filter(None, before[::-1]), None), next(filter(None, after), None)
    sections = []
    if lower and upper:
        way = [lower, upper] if existing.section(lower, upper) else existing.path(lower, upper)
        sections = [s for pair in pairwise(way) if (s := existing.section(*pair))]
    same = len(sections) == 1 and (lower, upper) == (twins[index - 1], twins[index])
    return {
        "min_radius_m": min((s.min_radius_m for s in sections if s.min_radius_m), default=None),
        "single_track": any(s.single_track for s in sections),
        "instrument": next((s.instrument for s in sections if s.instrument), None),
        "first_train_exempt": same and sections[0].first_train_exempt,
    }


def _main_line(existing: Line, reading: Reading, twins: list[str | None]) -> list[dict[str, Any]]:
    stations = []
    for index, (new, twin) in enumerate(zip(reading.line.spec.stations, twins, strict=True)):
        station = (existing.stations[twin] if twin else new).model_dump()
        if twin is None:
            codes = (f"{new.code[:28]}-{n}" if n > 1 else new.code for n in count(1))
            station |= {"code": next(c for c in codes if c not in existing.stations)}
            station["number"] = None
        station |= _inherited(existing, twins, index)
        station |= {"name": new.name, "distance_m": new.distance_m, "after": None, "before": None}
        station |= new.model_dump(include={"name_en", "min_radius_m"}, exclude_none=True)
        if "station.number" in reading.given:
            station["number"] = new.number
        stations.append(station)
    return stations


def _number(stations: list[dict[str, Any]], existing: Line) -> None:
    """Record numbers carry a station's number, so it keeps it when another is put before it."""
    fresh = count(max([*existing.numbers.values(), *(s["number"] or 0 for s in stations)]) + 1)
    for index, station in enumerate(stations, start=1):
        if station["number"] is None:
            number = existing.numbers.get(station["code"])
            if number != (0 if station["depot"] else index):
                station["number"] = next(fresh) if number is None else number

"""What differs between two definitions of a line, in sentences."""

from collections.abc import Iterator, Mapping
from typing import Any

from django.utils.translation import gettext as _

from block.rules.line import Line
from block.rules.line_format import Station


def between(old: Line | None, new: Line) -> list[str]:
    """Empty only when the two are the same. Fields go by their names in the line file."""
    if old is None:
        return [
            _("Line {name} ({code}) is added, with {count} stations and {metres} m.").format(
                name=new.spec.name,
                code=new.code,
                count=len(new.stations),
                metres=f"{sum(section.distance_m for section in new.sections):,}",
            )
        ]
    before, after = (
        line.spec.model_dump(exclude={"stations", "rules"}) | line.settings.model_dump()
        for line in (old, new)
    )
    return [*_fields(new.spec.name, before, after), *_stations(old, new), *_sections(old, new)]


def _shown(value: object) -> str:
    return "—" if value is None else str(value).lower() if isinstance(value, bool) else str(value)


def _fields(subject: str, old: Mapping[str, Any], new: Mapping[str, Any]) -> Iterator[str]:
    for field, value in new.items():
        if old[field] != value:
            yield _("{subject}: {field} changes from {old} to {new}.").format(
                subject=subject, field=field, old=_shown(old[field]), new=_shown(value)
            )


def _equipment(station: Station) -> dict[str, str | None]:
    return {
        kind: ", ".join(
            "/".join(part.model_dump(exclude_none=True).values()) for part in getattr(station, kind)
        )
        or None
        for kind in ("sidings", "points")
    }


def _stations(old: Line, new: Line) -> Iterator[str]:
    for code, station in old.stations.items():
        if code not in new.stations:
            yield _("Station {name} ({code}) is removed.").format(name=station.name, code=code)
    for code, station in new.stations.items():
        if (was := old.stations.get(code)) is None:
            yield _("Station {name} ({code}) is added.").format(name=station.name, code=code)
            continue
        before, after = (
            each.model_dump(exclude={"distance_m"}) | _equipment(each) for each in (was, station)
        )
        if old.numbers[code] != new.numbers[code]:
            before["number"], after["number"] = old.numbers[code], new.numbers[code]
        yield from _fields(station.name, before, after)
    if old.in_order(new.stations) != new.in_order(old.stations):
        yield _("The order of the stations changes. Going up it is {names}.").format(
            names=", ".join(station.name for station in new.spec.stations)
        )


def _sections(old: Line, new: Line) -> Iterator[str]:
    for line, other in ((old, new), (new, old)):
        for section in line.sections:
            twin = other.section(section.lower, section.upper)
            if twin is None:
                sentence = (
                    _("Section {ends} of {metres} m is removed.")
                    if line is old
                    else _("Section {ends} of {metres} m is added.")
                )
            elif line is new and twin.distance_m != section.distance_m:
                sentence = _("Section {ends} changes from {old} m to {metres} m.")
            else:
                continue
            yield sentence.format(
                ends=f"{line.stations[section.lower].name}–{line.stations[section.upper].name}",
                metres=section.distance_m,
                old=twin and twin.distance_m,
            )

"""Names of stations, places and times, and filling a sentence's blanks with them."""

from collections.abc import Iterable, Mapping
from datetime import datetime
from typing import Any

from django.utils.translation import get_language, pgettext
from django.utils.translation import gettext as _

from block.rules import places
from block.rules.line import Line
from block.rules.places import Place
from block.words import terms


def in_english() -> bool:
    return (get_language() or "").startswith("en")


def local(name: str, name_en: str | None) -> str:
    return name_en if name_en and in_english() else name


def line_name(line: Line) -> str:
    return local(line.spec.name, line.spec.name_en)


def station_name(line: Line, code: str) -> str:
    station = line.stations.get(code)
    return local(station.name, station.name_en) if station else code


def spoken_station(line: Line, code: str) -> str:
    """As the calls and forms have it: in Chinese, with 站 after a name that lacks it."""
    name, station = station_name(line, code), line.stations.get(code)
    bare = in_english() or name.endswith("站") or station is None or station.depot
    return name if bare else f"{name}站"


def siding_name(line: Line, station: str, code: str) -> str:
    for siding in line.stations[station].sidings if station in line.stations else ():
        if siding.code == code and siding.name:
            return local(siding.name, siding.name_en)
    return _("siding {code}").format(code=code)


def place_name(line: Line, place: Place) -> str:
    if place not in line.places:
        return place
    names = [station_name(line, code) for code in places.stations_of(place)]
    track = places.track_of(place)
    if places.is_siding(place):
        siding = siding_name(line, places.stations_of(place)[0], place.rpartition(":")[2])
        return _("{station} {siding}").format(station=names[0], siding=siding)
    if places.is_platform(place) and track is None:
        return _("{station} platform").format(station=names[0])
    word = terms.word(terms.TRACKS, track or "single")
    if not places.is_section(place):
        return _("{station} {track} platform").format(station=names[0], track=word)
    first, second = names[::-1] if track == "down" else names
    lead = place.startswith("lead:")
    pattern = _("{first}–{second} {track} lead") if lead else _("{first}–{second} {track} section")
    return pattern.format(first=first, second=second, track=word)


def clock_time(line: Line, moment: datetime | str | None, *, seconds: bool = False) -> str:
    if not moment:
        return ""
    when = datetime.fromisoformat(moment) if isinstance(moment, str) else moment
    return when.astimezone(line.zone_info).strftime("%H:%M:%S" if seconds else "%H:%M")


def listed(items: Iterable[object]) -> str:
    return pgettext("between the items of a list", ", ").join(map(str, items)) or _("none")


def _shown(line: Line, name: str, value: Any) -> str:
    if isinstance(value, list | tuple):
        return listed(_shown(line, name.removesuffix("s"), each) for each in value)
    if value is None:
        return _("none")
    if name.endswith("place"):
        return place_name(line, value)
    if name.endswith("station"):
        return station_name(line, value)
    if name == "post":
        return (
            station_name(line, value) if value in line.stations else terms.word(terms.ROLES, value)
        )
    if name == "time":
        return clock_time(line, value, seconds=True)
    return terms.word(terms.BY_BLANK.get(name, {}), value) if isinstance(value, str) else str(value)


def fill(line: Line, sentence: str, details: Mapping[str, Any]) -> str:
    """Fill a translated sentence. A blank's name says what kind of thing goes into it."""
    return sentence.format_map({name: _shown(line, name, each) for name, each in details.items()})

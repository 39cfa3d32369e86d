"""The mapping in a line file, checked field by field. `line.Line` checks how it fits together."""

import re
from contextlib import suppress
from typing import Annotated, Literal
from urllib.parse import urlsplit
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field

from block.rules.places import Track
from block.rules.text import N_, Code, Name, Prose, fault

Spacing = Literal["two_sections", "one_station_two_sections", "one_section"]

CROSSOVER = "crossover"
MAX_STATIONS = 500


def _time_zone(name: str) -> str:
    try:
        ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise fault(N_("must be a time zone such as Asia/Shanghai")) from None
    return name


def _printer(address: str) -> str:
    """It is kept in the log and in evidence, so it may hold no password."""
    with suppress(ValueError):
        parts = urlsplit(address)
        paths = parts.scheme in ("ipp", "ipps") or (parts.scheme, parts.path) == ("escpos", "")
        plain = address.isascii() and not re.search(r"[\s\x00-\x1f@?#]", address)
        if paths and plain and parts.hostname and parts.port != 0:
            return address
    raise fault(N_("must be ipp://HOST:PORT/PATH, ipps://HOST:PORT/PATH or escpos://HOST:PORT"))


def _whole_metres(value: object) -> object:
    return round(value) if isinstance(value, float) and abs(value) < 1e9 else value


Metres = Annotated[int, Field(gt=0, le=500_000, strict=True), BeforeValidator(_whole_metres)]
Speed = Annotated[int, Field(gt=0, le=160)]
Seconds = Annotated[int, Field(ge=0, le=86_400)]
Printer = Annotated[str, Field(max_length=200), AfterValidator(_printer)]


class Spec(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")


class Settings(Spec):
    spacing: Spacing = "two_sections"
    numbering: Literal["station_prefix", "odd_even"] = "station_prefix"
    day_starts: Annotated[str, Field(pattern=r"^([01][0-9]|2[0-3]):[0-5][0-9]$")] = "00:00"
    time_zone: Annotated[str, AfterValidator(_time_zone)] = "Asia/Shanghai"
    ticket_delivery: Literal["handed", "radio"] = "handed"
    platform_issues: bool = False
    driver_reads_back: bool = False
    speed_kmh: Speed = 45
    restricted_kmh: Speed = 25
    turnout_kmh: Speed = 25
    coupled_kmh: Speed = 25
    set_back_kmh: Speed = 25
    shunt_kmh: Speed = 15
    top_speed_kmh: Annotated[int, Field(gt=0, le=400)] = 80
    train_length_m: Metres = 120
    tight_radius_m: Metres = 400
    overspeed_margin_s: Seconds = 5
    overdue_factor: Annotated[float, Field(ge=1, le=10)] = 2
    overdue_margin_s: Seconds = 60
    unanswered_s: Seconds = 60
    not_departed_s: Seconds = 300
    admission_overdue_s: Seconds = 600
    shunt_overdue_s: Seconds = 300
    out_of_touch_s: Annotated[int, Field(ge=1, le=86_400)] = 60


class Siding(Spec):
    code: Code
    name: Name | None = None
    name_en: Name | None = None
    end: Track


class Points(Spec):
    """Points on `track`, at the station's `end`. Normal is straight on; reverse is `leads_to`."""

    name: Code
    track: Track
    end: Track
    leads_to: Code


class Station(Spec):
    """A station, and the one section that joins it to the stations listed before it."""

    code: Code
    name: Name
    name_en: Name | None = None
    number: Annotated[int, Field(ge=0, le=9999)] | None = None
    distance_m: Metres | None = None
    min_radius_m: Metres | None = None
    first_train_exempt: bool = False
    single_track: bool = False
    single_platform: bool = False
    flyover: bool = False
    instrument: Literal["64d"] | None = None
    printer: Printer | None = None
    after: Code | None = None
    before: Code | None = None
    depot: bool = False
    sidings: Annotated[tuple[Siding, ...], Field(max_length=20)] = ()
    points: Annotated[tuple[Points, ...], Field(max_length=60)] = ()


class LineSpec(Spec):
    format: Literal[1] = 1
    code: Code
    name: Name
    name_en: Name | None = None
    note: Prose | None = None
    note_en: Prose | None = None
    loop: bool = False
    drill_of: Code | None = None
    """Set on a copy made for a drill, to the real line's code, so that every record says so."""
    rules: Settings = Settings()
    stations: Annotated[tuple[Station, ...], Field(min_length=2, max_length=MAX_STATIONS)]

"""Names of places. They are written into the log, so their form never changes.

platform:A:up    platform:A:single    siding:A:Z1
section:A:B:down    section:A:B:single    lead:A:DEPOT:up
"""

from typing import Literal

Track = Literal["up", "down"]
Place = str

TRACKS: tuple[Track, Track] = ("up", "down")


def opposite(track: Track) -> Track:
    return "down" if track == "up" else "up"


def platform(station: str, track: Track | Literal["single"]) -> Place:
    """`Line.platform` knows whether a station has one platform or two."""
    return f"platform:{station}:{track}"


def siding(station: str, code: str) -> Place:
    return f"siding:{station}:{code}"


def is_section(place: Place) -> bool:
    """Whether the place lies between two stations. A depot lead is worked as a section."""
    return place.startswith(("section:", "lead:"))


def is_platform(place: Place) -> bool:
    return place.startswith("platform:")


def is_siding(place: Place) -> bool:
    return place.startswith("siding:")


def stations_of(place: Place) -> tuple[str, ...]:
    """The station of a platform or siding, or the two ends of a section in the up direction."""
    return tuple(place.split(":")[1:-1])


def track_of(place: Place) -> Track | None:
    """None for a siding, a single track or a single platform, which belong to neither."""
    last = place.rpartition(":")[2]
    return next((track for track in TRACKS if track == last), None)

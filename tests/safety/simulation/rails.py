"""A line's places and points, read from its mapping.

A place is ("platform", station, track), ("siding", station, code) or
("section", lower, upper, track). A set of points is (station, name).
"""

from dataclasses import dataclass
from itertools import pairwise

TRACKS = ("up", "down")
BEYOND = {"one_section": 0, "one_station_two_sections": 1, "two_sections": 2}


def opposite(track):
    return TRACKS[track == "up"]


def is_section(place):
    return bool(place) and place[0] == "section"


def name_of(place):
    return ":".join(place)


@dataclass(frozen=True)
class Route:
    """From a platform `to` a neighbour or a siding. `needs` is how its points must lie."""

    station: str
    platform: str
    to: str
    track: str
    needs: dict


class Rails:
    def __init__(self, mapping):
        self.stations = {each["code"]: each for each in mapping["stations"]}
        self.codes = list(self.stations)

    def direction(self, here, there):
        return TRACKS[self.codes.index(there) < self.codes.index(here)]

    def neighbour(self, station, end):
        index = self.codes.index(station) + (1 if end == "up" else -1)
        return self.codes[index] if 0 <= index < len(self.codes) else None

    def section(self, one, other, track):
        lower, upper = sorted((one, other), key=self.codes.index)
        return "section", lower, upper, "single" if self.stations[upper]["single_track"] else track

    def both_tracks(self, one, other):
        return tuple(dict.fromkeys(self.section(one, other, track) for track in TRACKS))

    def path(self, codes, track):
        """Every place after the first station's platform."""
        return tuple(
            place
            for here, there in pairwise(codes)
            for place in (self.section(here, there, track), ("platform", there, track))
        )

    def sidings(self, station):
        """The end at which each lies, by its code."""
        return {each["code"]: each["end"] for each in self.stations[station]["sidings"]}

    def points(self, station):
        return self.stations[station]["points"]

    def has_crossover(self, station, end):
        return any((p["end"], p["leads_to"]) == (end, "crossover") for p in self.points(station))

    def route(self, station, platform, to, track):
        end = self.sidings(station).get(to) or self.direction(station, to)
        if to not in self.codes or self.section(station, to, track)[3] == "single":
            track = platform
        turning = "crossover" if platform != track else to
        needs = {
            (station, each["name"]): "reverse" if each["leads_to"] == turning else "normal"
            for each in self.points(station)
            if each["end"] == end and each["track"] in (platform, track)
        }
        return Route(station, platform, to, track, needs)

    def way_in(self, station, track):
        """The route by which a train is admitted. At the end of the line there is none."""
        source = self.neighbour(station, opposite(track))
        return [self.route(station, track, source, track)] if source else []

    def way_out_of(self, section, station, track, platform):
        far = section[1] if station == section[2] else section[2]
        return self.route(station, platform, far, track)

    def where(self, place, track="up"):
        """The fields of a command that name this place."""
        if is_section(place):
            return {
                "between": list(place[1:3]),
                "track": track if place[3] == "single" else place[3],
            }
        return {"station": place[1], "siding" if place[0] == "siding" else "track": place[2]}

    def place(self, command):
        if "between" in command:
            return self.section(*command["between"], command["track"])
        if "siding" in command:
            return "siding", command["station"], command["siding"]
        return "platform", command["station"], command["track"]

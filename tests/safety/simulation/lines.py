"""The line of a seed."""

from tests.railway import line_mapping
from tests.safety.simulation.rails import BEYOND, TRACKS


def line_for(seed, random):
    """Six seeds in a row have every spacing with each way of numbering."""
    mapping = line_mapping(
        "ABCDEF"[: random.randint(4, 6)],
        code=f"S{seed}",
        spacing=list(BEYOND)[seed % 3],
        numbering=("station_prefix", "odd_even")[seed % 2],
        day_starts=random.choice(["00:00", "00:00", "03:00"]),
    )
    stations = mapping["stations"]
    for index, station in enumerate(stations):
        station |= {
            "single_track": index > 0 and random.random() < 0.15,
            "points": [],
            "sidings": [],
        }
        if index:
            station["distance_m"] = random.randint(200, 900)
    # Whether the section at each end of a station is single. None at the end of the line.
    single = [None, *(station["single_track"] for station in stations[1:]), None]
    for index, station in enumerate(stations):
        ends = {"down": single[index], "up": single[index + 1]}
        end, other = random.sample(TRACKS, 2)
        # Beyond a terminus on a single track, trains that turn back would shut each other in.
        if random.random() < 0.4 and not (ends[end] is None and ends[other]):
            station["sidings"].append({"code": "Z", "end": end})
            _lay_points(station, end, "Z")
        if ends[end := random.choice(TRACKS)] is False and random.random() < 0.45:
            _lay_points(station, end, "crossover")
    return mapping


def _lay_points(station, end, leads_to):
    for track in TRACKS:
        name = f"W{station['number']}{len(station['points']) + 1}"
        station["points"].append({"name": name, "track": track, "end": end, "leads_to": leads_to})

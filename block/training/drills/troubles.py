"""The troubles that an instructor can cause, and where each one strikes."""

from collections.abc import Collection, Iterator
from datetime import timedelta

from block.rules import places
from block.rules.line import Line
from block.rules.places import TRACKS, Place
from block.rules.routes import places_of_points, points_key
from block.rules.text import N_
from block.training.drills.scene import Scene
from block.training.drills.world import Kind, Trouble

NAMES: dict[Kind, str] = {
    "missing_train": N_("A train missing from the count"),
    "wrong_read_back": N_("A wrong read-back"),
    "speeding": N_("A speeding train"),
    "stalled": N_("A stalled train"),
    "lost_ticket": N_("A lost ticket"),
    "failed_points": N_("Failed points"),
    "dead_tablet": N_("A dead tablet"),
}
LASTS_S: dict[Kind, int] = {
    "wrong_read_back": 10,
    "stalled": 45,
    "failed_points": 60,
    "dead_tablet": 60,
}
MOST = 40


def possible(line: Line, stations: Collection[str]) -> list[Kind]:
    has_points = any(_points_in(line, stations))
    return [kind for kind in NAMES if has_points or kind != "failed_points"]


def planned(kinds: Collection[Kind], minutes: int) -> list[Trouble]:
    """A missing train is there from the start. The rest are spread over the drill."""
    later = [kind for kind in NAMES if kind in kinds and kind != "missing_train"]
    first = [Trouble(kind="missing_train")] if "missing_train" in kinds else []
    gap_s = minutes * 60 / (len(later) + 1)
    return first + [Trouble(kind=kind, after_s=gap_s * (n + 0.5)) for n, kind in enumerate(later)]


def due(scene: Scene, kind: Kind) -> Trouble | None:
    for trouble in () if scene.world.repaired else scene.world.troubles:
        in_time = trouble.after_s is None or scene.world.has_run_for(trouble.after_s, scene.now)
        if trouble.kind == kind and not trouble.began_at and in_time:
            return trouble
    return None


def strike(scene: Scene, kind: Kind, **where: str | int | None) -> Trouble | None:
    """Begin a trouble of that kind here, if one is due."""
    if trouble := due(scene, kind):
        trouble.began_at = scene.now
        trouble.until = scene.now + timedelta(seconds=LASTS_S.get(kind, 0))
        for name, value in where.items():
            setattr(trouble, name, value)
    return trouble


def begin(scene: Scene) -> None:
    """Those that need no driver. Where there is a choice, they strike a trainee's station."""
    zone = sorted(scene.zone, key=lambda code: code not in scene.seats)
    if due(scene, "missing_train"):
        _add_uncounted_train(scene, zone)
    if scene.phase != "in_force":
        return
    if due(scene, "failed_points"):
        for station, name, place in _points_in(scene.line, zone):
            if _is_free(scene, place):
                strike(scene, "failed_points", station=station, points=name, place=place)
                break
    if working := [code for code in zone if not scene.is_by_telephone(code)]:
        strike(scene, "dead_tablet", station=working[0])
    for move in scene.picture.moves.values():
        if move.step == "approved" and not scene.world.lasting("wrong_read_back", scene.now):
            train = scene.picture.trains[move.train_id].number
            strike(scene, "wrong_read_back", move=move.id, station=move.way.sender, train=train)


def misheard(record_number: str) -> str:
    return f"{record_number[:-1]}{(int(record_number[-1]) + 1) % 10}"


def _add_uncounted_train(scene: Scene, zone: list[str]) -> None:
    stranded = [each for each in scene.world.vehicles if places.is_section(each.place or "")]
    awaited = {scene.line.platform(scene.end_ahead(each), each.heading) for each in stranded}
    for station in zone:
        for track in TRACKS:
            place = scene.line.platform(station, track)
            if _is_free(scene, place) and place not in awaited:
                vehicle = scene.world.add_vehicle(place, track)
                vehicle.counted = False
                strike(scene, "missing_train", train=vehicle.number, place=place)
                return


def _is_free(scene: Scene, place: Place) -> bool:
    picture = scene.picture
    claimed = picture.trains_at(place) or picture.holder_of(place) or picture.people_at(place)
    return not (claimed or scene.world.at(place) or place in picture.closed)


def _points_in(line: Line, stations: Collection[str]) -> Iterator[tuple[str, str, Place]]:
    inside = set(line.places_in(stations))
    for station in stations:
        for points in line.stations[station].points:
            for place in places_of_points(line, points_key(station, points.name)):
                if place in inside:
                    yield station, points.name, place

"""A route on the equator that steps north and back between A and B, then runs straight to C.

┌───┐
A   B───C      each side is 0.01°, or 1112 m
"""

import tracemalloc
import zipfile

import pytest

from block.lines import importing
from block.lines.reading import Ambiguous
from block.lines.yaml_file import UnreadableFile
from tests.lines.files import summary, text, zipped

SHAPE = [(0, 100), (0.01, 100), (0.01, 100.01), (0, 100.01), (0, 100.02)]
ALONG, STRAIGHT = [3336, 1112], [1112, 1112]


def feed(shape=SHAPE, travelled=("", "", "", ""), stops="abc", kind=1):
    calls = list(enumerate(zip(stops, travelled, strict=False), start=9))
    return {
        "routes.txt": f"\ufeffroute_id,route_short_name,route_type\nbus,9,3\nr,M1,{kind}\n",
        "trips.txt": "route_id,trip_id,direction_id,shape_id\nr,short,0,s\nr,back,1,\nr,full,0,s\n",
        "stop_times.txt": "trip_id,stop_sequence,stop_id,shape_dist_traveled\n"
        + text(("full", order, *call) for order, call in reversed(calls))
        + "short,1,a\nshort,2,b\nback,1,c\nback,2,b2\nback,3,a\n",
        "stops.txt": "stop_id,stop_name,stop_lat,stop_lon,parent_station\na,A,0,100\n"
        "b,B east,0,100.01,p\nb2,B west,0,100.01,p\np,B,0,100.01\nc,C,0,100.02\n",
        "shapes.txt": "shape_id,shape_pt_sequence,shape_pt_lat,shape_pt_lon\n"
        + text(("s", order, *point) for order, point in enumerate(shape)),
    }


@pytest.mark.parametrize(
    ("files", "distances", "warning"),
    [
        (feed(), ALONG, "only 1112 m in a straight line"),
        (feed(SHAPE[::-1]), ALONG, ""),
        (feed([point[::-1] for point in SHAPE]), ALONG, "swapped"),
        (feed(SHAPE[:4]), ALONG, "stops short of, or misses, B–C"),
        (feed([]), STRAIGHT, "no shape"),
        (feed([], kind=3), STRAIGHT, "bus route"),
        (feed([], (0, 1200, 2350)), [1200, 1150], ""),
        (feed([], (0, 1.2, 2.35)), [1200, 1150], ""),
        (feed([], (0, 0.75, 1.5)), [1207, 1207], ""),
        (feed([], (0, 10, 20)), STRAIGHT, "no known unit"),
    ],
)
def test_distances_come_from_the_best_source_there_is(read, files, distances, warning):
    reading = read(zipped(files), line="m1")
    assert summary(reading.line) == (["A", "B", "C"], distances)
    assert warning in " ".join(reading.warnings)


def test_a_trip_that_ends_where_it_began_is_a_loop(read):
    shape = [*SHAPE, (-0.01, 100.02), (-0.01, 100), (0, 100)]
    line = read(zipped(feed(shape, stops="abca")), line="M1").line
    assert (line.spec.loop, summary(line)[1]) == (True, [*ALONG, 4448])


def test_a_folder_and_a_zip_from_a_mac_are_read_alike(read, tmp_path):
    (folder := tmp_path / "feed").mkdir()
    mac = {}
    for name, content in feed().items():
        (folder / name).write_text(content, "utf-8")
        mac |= {f"feed/{name}": content, f"__MACOSX/feed/._{name}": b"\0\5"}
    line = importing.read(folder, importing.Options(line="M1")).line
    assert line.to_mapping() == read(zipped(mac), line="M1").line.to_mapping()


def test_railways_are_offered_before_buses(read):
    with pytest.raises(Ambiguous) as asked:
        read(zipped(feed()))
    assert asked.value.choices == ["M1", "9"]


def test_other_routes_are_streamed_past(read):
    files = feed()
    files["stop_times.txt"] += "".join(f"t{n},{n % 40},s{n % 977},\n" for n in range(150_000))
    content = zipped(files)
    tracemalloc.start()
    try:
        line = read(content, line="M1").line
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert summary(line)[1] == ALONG
    assert peak < len(files["stop_times.txt"])


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: zipped({k: v for k, v in feed().items() if k != "trips.txt"}), "lacks trips.txt"),
        (lambda: zipped(feed() | {"stops.txt": "stop_id\n"}), "lacks the column stop_name"),
        (lambda: zipped(feed(stops="abz")), "stops.txt lacks z"),
        (lambda: zipped(feed())[:-30], "damaged"),
        (lambda: zipped(feed(), zipfile.ZIP_BZIP2), "unusual compression"),
        (lambda: zipped(feed() | {"stop_times.txt": "x" * 100_000}), "past the limits"),
        (lambda: zipped(feed() | {"stop_times.txt": bytes(40 << 20)}), "100 times its size"),
        (lambda: zipped({f"{n:0200}": "" for n in range(9000)}), "too many files"),
    ],
)
def test_a_faulty_feed_is_refused_with_its_cause(read, make, cause):
    with pytest.raises(UnreadableFile, match=cause):
        read(make(), line="M1")

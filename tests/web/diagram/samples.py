"""Lines of every shape, and a picture with every state in it."""

from datetime import datetime
from random import Random

from block.rules.line import InvalidLine, Line
from block.rules.state import Alarm, Move, Party, Picture, PointsState, Train, Working
from block.rules.values import Way

NOW = datetime.fromisoformat("2026-03-02T14:00:00+08:00")
NAMES = [
    ("人民广场", "People's Square"),
    ("中国药科大学东门", "China Pharmaceutical University East Gate"),
    ("鼓楼", "Gulou"),
    ("南京南站", "Nanjing South Railway Station"),
    ("新模范马路", "Xinmofanmalu"),
]


def station(index, **more):
    name, name_en = NAMES[index % len(NAMES)]
    fields = {"code": f"S{index}", "name": name, "name_en": name_en, "number": index}
    return fields | {"distance_m": 800 + index % 4 * 400} | more


def line_of(count, *, loop=False, changes=None):
    stations = [station(index, **(changes or {}).get(index, {})) for index in range(count)]
    if not loop:
        del stations[0]["distance_m"]
    return Line.from_mapping({"code": "T", "name": "试验线", "loop": loop, "stations": stations})


def random_line(seed):
    random = Random(seed)
    while True:
        count, changes = random.randint(2, 24), {}
        for index in range(count):
            change = changes[index] = {"single_track": random.random() < 0.2}
            change["single_platform"] = (seed + index) % 7 == 0
            if index and random.random() < 0.25:
                change[random.choice(["after", "before"])] = f"S{random.randrange(index)}"
                change["depot"] = random.random() < 0.4
            if random.random() < 0.3:
                end = random.choice(["up", "down"])
                change["sidings"] = [{"code": "Z", "end": end}]
                change["points"] = [
                    {
                        "name": f"W{index}{track[0]}{to[0]}",
                        "track": track,
                        "end": end,
                        "leads_to": to,
                    }
                    for track in ("up", "down")
                    for to in ("Z", "crossover")
                ]
        try:
            return line_of(count, loop=random.random() < 0.35, changes=changes)
        except InvalidLine:
            continue


def working_over(line, stations, phase="in_force", number=1):
    places = tuple(line.places_in(stations))
    return Working(number, tuple(stations), places, 0, "one_section", NOW, phase=phase)


def add_train(picture, number, *places, **more):
    train = Train(len(picture.trains) + 1, 1, number, "up", places, **more)
    picture.trains[train.id] = train
    return train


def add_move(picture, line, number, sender, receiver, track, step):
    section = line.section(sender, receiver)
    origin, target = f"platform:{sender}:{track}", f"platform:{receiver}:{track}"
    way = Way(
        sender,
        receiver,
        track,
        section.direction_from(sender),
        origin,
        section.place(track),
        target,
    )
    train = add_train(picture, number, way.section if step == "running" else origin)
    holds = () if step == "requested" else (way.section, target)
    picture.moves[train.id] = Move(train.id, "block", train.id, way, step, NOW, holds)


def busy_picture(line):
    """Needs twelve stations on the main line. Nine are in force and two are being prepared."""
    s = line.main_line
    picture = Picture()
    picture.workings = {
        1: working_over(line, s[:9]),
        2: working_over(line, s[9:11], "preparing", 2),
    }
    add_move(picture, line, "10101", s[0], s[1], "up", "requested")
    add_move(picture, line, "10203", s[2], s[3], "up", "running")
    add_move(picture, line, "1102", s[2], s[1], "down", "approved")
    add_move(picture, line, "905", s[7], s[8], "down", "running")
    for number in ("0712", "0714"):
        add_train(picture, number, f"section:{s[4]}:{s[5]}:down")
    add_train(picture, "0809", f"platform:{s[5]}:up", f"section:{s[5]}:{s[6]}:up", unlocated=True)
    add_train(picture, "1206", f"platform:{s[3]}:down")
    picture.alarms[1] = Alarm(1, 1, "overspeed", NOW, "1206", (), (), {})
    picture.closed[f"section:{s[6]}:{s[7]}:up"] = "broken rail"
    picture.closed[f"section:{s[4]}:{s[5]}:down"] = "rescue"
    picture.parties[1] = Party(1, 1, "王工", f"section:{s[5]}:{s[6]}:down")
    picture.points["XH:W401"] = PointsState("normal", "clamp")
    picture.points["XH:W402"] = PointsState("reverse")
    return picture

import pytest

from block.identity import demo_staff
from block.models import TrainLogEntry
from block.rules.line import Line
from tests.railway import Railway, line_mapping

LOG = "stations/B/log.pdf"
NOT_RECEIVED, NOT_SENT = "|" * 8, "|" * 9


def at(time, day=2):
    return f"2026-03-{day:02}T{time}:00+08:00"


def add(railway, train="901", **fields):
    return railway.ok("B", "add_log_entry", train=train, **{"track": "up"} | fields)["entry"]


def trains(paper):
    return [row.split("|")[0] for row in paper.rows]


def test_each_step_fills_its_own_cell(railway, printed):
    railway.start({"801": ("A", "up")})
    railway.ok("A", "request_block", train="801", to="B")
    asked = printed(railway, "stations/A/log.pdf").rows
    assert asked == [f"801{NOT_RECEIVED}|√||√|||||||"]
    for post, do, fields in [
        ("B", "approve_block", {}),
        ("A", "read_back", {"record_number": "201"}),
        ("A", "issue_ticket", {}),
        ("A", "hand_ticket", {}),
        ("A", "report_departure", {}),
        ("B", "report_arrival", {}),
        ("B", "request_block", {"to": "C"}),
    ]:
        railway.wait(180)
        railway.ok(post, do, train="801", **fields)
    sent = printed(railway, "stations/A/log.pdf").rows
    assert sent == [f"801{NOT_RECEIVED}|√|√|√|201|14:03|√|14:15|14:18|202|"]
    assert printed(railway, LOG).rows == ["801|√|√|201|14:03|14:15|√|14:18|202|√||√|||||||"]


def test_a_passing_train_has_a_stroke_for_its_arrival(railway, printed):
    add(railway, "901", passing=True, arrived_at=at("13:01"), record_number="7")
    add(railway, "902", passing=True, departed_at=at("13:02"))
    add(railway, "903", passing=True, departed_at=at("13:03"), arrived_at=at("13:04"))
    assert [row.rpartition("|")[0] for row in printed(railway, LOG).rows] == [
        "901|||7||||/||||||||13:01||",
        "902|||||||/||||||||13:02||",
        "903|||||||/||||||||13:03|13:04|",
    ]


ARRIVED = {"arrived_at": at("13:00")}
SENT = {"side": "sending"}


@pytest.mark.parametrize(
    ("entries", "rows"),
    [
        ([ARRIVED, SENT], 1),
        ([ARRIVED, SENT, SENT], 2),
        ([ARRIVED, ARRIVED], 2),
        ([{}, SENT], 2),
        ([SENT | ARRIVED, SENT], 2),
        ([ARRIVED, SENT | {"track": "down"}], 2),
        ([ARRIVED, SENT | {"late": True}], 2),
        ([ARRIVED | {"late": True}, SENT], 2),
        ([ARRIVED | {"passing": True}, SENT], 2),
    ],
)
def test_only_a_plain_arrival_shares_its_row_with_the_departure(railway, printed, entries, rows):
    for fields in entries:
        add(railway, **fields)
    assert len(printed(railway, LOG).rows) == rows


def test_a_struck_row_stays_apart_from_its_correction(railway, printed):
    wrong = add(railway, **ARRIVED)
    add(railway, **SENT)
    railway.ok("B", "correct_log_entry", entry=wrong, train="907", reason="听错")
    paper = printed(railway, LOG)
    assert (trains(paper), paper.markup.count('class="struck"')) == (["901", "901", "907"], 1)
    assert '<tr class="struck"><td>901</td>' in paper.markup


def test_a_row_from_paper_has_the_day_of_its_first_time(railway, printed):
    for name in ("approved_at", "departed_at", "arrived_at"):
        add(railway, late=True, **{name: at("23:00", day=1)})
    add(railway, "902")
    assert trains(printed(railway, LOG)) == [*["901 2026-03-01 Late entry"] * 3, "902"]


def test_a_block_that_was_asked_for_before_midnight_and_corrected_after_keeps_its_day(
    railway, printed
):
    railway.start({"801": ("B", "up")}).ok("B", "request_block", train="801", to="C")
    railway.wait(11 * 3600)
    railway.ok("B", "correct_log_entry", entry="1-out", train="803", reason="听错")
    assert trains(printed(railway, LOG)) == ["801", "803"]


def test_each_track_has_its_part_and_notes_come_last(railway, printed):
    railway.start({"801": ("B", "up")})
    railway.ok("dispatcher", "hold_train", train="801", reason="门" * 60)
    add(railway, "902", track="down")
    add(railway, "901", remark="长" * 60)
    paper = printed(railway, LOG)
    up, below, down, note = paper.rows
    assert (paper.is_signed, paper.markup.count("<tr><td></td>")) == (True, 0)
    assert (up, below) == (f"901{NOT_RECEIVED}{NOT_SENT}|See below", f"↑ 901|{'长' * 60}")
    assert down == f"902{NOT_RECEIVED}{NOT_SENT}|"
    assert note.startswith("801|14:00|")
    assert "门" * 60 in note


def test_the_other_station_is_named_only_where_the_track_does_not_tell(db, printed):
    mapping = line_mapping("ABCDE")
    mapping["stations"][3] |= {"after": "B"}
    mapping["stations"][4] |= {"depot": True}
    railway = Railway(mapping)

    def remark(station, **fields):
        railway.ok(station, "add_log_entry", train="901", track="up", **fields)
        return printed(railway, f"stations/{station}/log.pdf").rows[-1].rpartition("|")[2]

    assert [remark("B", neighbour="A"), remark("B")] == ["From 甲站", ""]
    assert [remark("D", neighbour=each, **SENT) for each in "BE"] == ["", "Bound for 戊站"]


def test_a_shift_has_its_own_rows_officer_and_relief(db, printed):
    other = Railway(line_mapping(code="T2"))
    add(other, "777")
    other.wait(60)
    other.ok("B/2", "sign_on")
    railway = Railway()
    railway.wait(60)
    add(railway, "901")
    railway.wait(60)
    railway.ok("A/2", "sign_on")
    railway.wait(60)
    railway.ok("B/2", "sign_on")
    railway.ok("B/2", "add_log_entry", train="903", track="up")
    first, current = printed(railway, "stations/B/shifts/2/log.pdf"), printed(railway, LOG)
    assert (trains(first), trains(current)) == (["901"], ["903"])
    nothing = "Signed for standing trains: none Live blocks: none Live tickets: none"
    assert first.facts == [
        (
            "Line: 试验线 Station: 乙站 Duty officer: 乙站值班员 Shift began: 2026-03-02 14:00 "
            f"Handed over to 乙站值班站长 at 2026-03-02 14:03 Taken over from: — {nothing}"
        )
    ]
    assert current.facts == [
        (
            "Line: 试验线 Station: 乙站 Duty officer: 乙站值班站长 Shift began: 2026-03-02 14:03 "
            f"Taken over from: 乙站值班员 {nothing}"
        )
    ]
    missing = [f"stations/B/shifts/{number}/log.pdf" for number in (0, 1, 5)]
    assert [printed(railway, path).status for path in missing] == [200, 404, 404]


def test_a_working_has_its_own_shifts_in_order_along_the_line(db, printed):
    other = Railway(line_mapping(code="T2")).start({"777": ("D", "down")})
    other.ok("D", "request_block", train="777", to="C")
    railway = Railway(line_mapping("CBAD"))
    railway.ok("D", "add_log_entry", train="900", track="up")
    railway.start({"801": ("A", "down")})
    (empty,) = printed(railway, "workings/1/logs.pdf").facts
    assert empty.startswith("Line: 试验线 Duty officer:")
    assert "Station: 乙站" in printed(railway, "workings/1/logs.pdf", "B").facts[0]
    railway.ok("A", "request_block", train="801", to="B")

    def stations(post):
        return [each.split()[3] for each in printed(railway, "workings/1/logs.pdf", post).facts]

    assert (stations("dispatcher"), stations("B")) == (["乙站", "丙站"], ["乙站"])


@pytest.mark.parametrize(
    ("fields", "fit"),
    [
        ({}, 19),
        ({"late": True}, 14),
        ({"late": True, "approved_at": at("23:00", day=1)}, 10),
        ({"approved_at": at("13:00"), "departed_at": at("23:00", day=1)}, 14),
        ({"remark": "长" * 50}, 10),
        ({"remark": "长" * 60, "late": True, "approved_at": at("23:00", day=1)}, 5),
    ],
)
def test_taller_rows_turn_the_page_sooner(railway, printed, fields, fit):
    for _ in range(fit + 1):
        add(railway, **fields)
    paper = printed(railway, LOG)
    assert paper.pages[0].count("<td>901") in (fit, fit + 1)
    assert ["Signed for" in each for each in paper.facts] == [True, False]


def test_a_blank_page_has_ten_empty_rows_for_each_track(railway, printed):
    paper = printed(railway, "stations/B/blank-log.pdf")
    assert (paper.rows, paper.markup.count("<tr><td></td>")) == ([], 20)
    assert "struck" not in paper.markup.partition("<body>")[2]
    assert "Station: 乙站" in paper.facts[0]


def test_notes_have_the_width_of_the_page(railway, printed):
    railway.start({})
    for _ in range(12):
        railway.ok("B", "report_on_track", place="platform:B:up", reason="有人", name="人" * 60)
    assert len(printed(railway, LOG).pages) == 1


def test_what_was_noted_before_anyone_signed_on_is_shift_0(railway, printed):
    railway.start({}).ok("dispatcher", "stop_all")
    TrainLogEntry.objects.update(shift=0)
    paper = printed(railway, "stations/B/shifts/0/log.pdf")
    assert (len(paper.rows), "Shift began: 2026-03-02 14:00" in paper.facts[0]) == (1, True)


def test_a_station_has_the_name_that_it_had_in_the_working(railway, printed):
    add(railway)
    railway.start({})
    add(railway)
    railway.ok("dispatcher", "end_block", order_number="102")
    railway.ok("dispatcher", "restore_signalling")
    renamed = line_mapping()
    renamed["stations"][1]["name"] = "新站"
    demo_staff.staff_line(Line.from_mapping(renamed), railway.clock)
    assert "Station: 乙站" in printed(railway, LOG).facts[0]


def test_a_corrected_note_stays_among_the_notes(railway, printed):
    railway.start({}).ok("dispatcher", "stop_all")
    note = TrainLogEntry.objects.get(station="B").entry
    railway.ok("B", "correct_log_entry", entry=note, train="901", track="up", reason="补记")
    assert printed(railway, LOG).rows[-1].startswith("901|14:00|")

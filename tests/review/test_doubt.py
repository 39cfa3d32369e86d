"""The review of a working in which the ground and the record parted."""

import pytest
from django.utils import translation

from block.log import chain
from block.review.analysis import analyse
from block.review.analysis.figure_tables import figure_tables
from block.review.analysis.finding_tables import finding_tables
from block.review.analysis.moves import Moves
from block.review.analysis.trains import Trains
from block.review.cases import stored_case
from block.review.exports import sheets
from block.review.report import report_of
from block.supervision import enforcement
from tests.railway import Railway, line_mapping
from tests.tickets.incident import restore, supervise


@pytest.fixture(autouse=True)
def in_english():
    with translation.override("en"):
        yield


@pytest.fixture
def started(railway):
    return railway.start({"801": ("A", "up")})


def remarks(railway, topic):
    tables = {table.name: table for table in finding_tables(stored_case(railway.line_id, 1))}
    return [row.cells[-1] for row in tables[topic].rows]


def test_an_impossible_arrival_is_a_doubtful_report_and_no_speed(started):
    started.run("801", "A", "B", seconds=3)
    case = stored_case(started.line_id, 1)
    assert (remarks(started, "doubts"), remarks(started, "speeds")) == (["Doubtful report"], [])
    assert "arrival" not in analyse(case).figures.steps
    tables = (*finding_tables(case), *figure_tables(case))
    assert [cell for t in tables for row in t.rows for cell in row.cells if "km/h" in cell] == []


@pytest.mark.parametrize(("seconds", "proved"), [(121, 1), (122, 0)])
def test_the_review_proves_overspeed_exactly_when_supervision_does(started, seconds, proved):
    started.run("801", "A", "B", seconds=seconds)
    enforcement.supervise(started.line_id, started.clock)
    assert len(started.picture.alarms) == remarks(started, "speeds").count("Overspeed proved")
    assert len(started.picture.alarms) == proved


def test_a_departure_that_was_entered_late_is_timed_from_the_hand_over(started):
    started.ticket("801", "A", "B")
    started.ok("A", "hand_ticket", train="801")
    started.wait(176)
    assert started.send("B", "report_arrival", train="801").refusal == "out_of_order"
    started.ok("A", "report_departure", train="801")
    started.ok("B", "report_arrival", train="801")
    ((speed,),) = analyse(stored_case(started.line_id, 1)).figures.speeds.values()
    assert (speed.average_kmh, speed.proven) == (18, False)


def test_a_doubt_lasts_until_its_last_answer_and_its_alarm_is_not_unacknowledged(started):
    supervise(started, "doubt_picture", cause="tablet", stations=["A", "B"], since=started.now)
    assert started.send("A", "request_block", train="801", to="B").refusal == "picture_in_doubt"
    started.ok("A", "confirm_unchanged")
    assert remarks(started, "doubts") == ["Never answered"]
    started.wait(20)
    started.ok("B", "confirm_unchanged")
    assert remarks(started, "doubts") == ["Lasted 20 s"]
    assert remarks(started, "alarms") == ["Ended with its cause after 20 s"]
    assert len(remarks(started, "near_misses")) == 1


def test_a_restore_is_in_the_review_of_every_working_that_was_live(db):
    railway = Railway(line_mapping("ABCDE"))
    for first, to in ("AB", "DE"):
        railway.ok("dispatcher", "declare_failure", from_=first, to=to, trains_expected=0)
    restore(railway)
    for working in (1, 2):
        case = stored_case(railway.line_id, working)
        assert [each.kind for each in analyse(case).findings] == ["records_lost"]
        assert any("restored from a backup" in row[-1] for row in sheets.logs(case, int).rows)
        assert report_of(case).pages


def test_the_report_names_a_restriction_from_before_the_working(railway):
    fields = {"from_": "A", "to": "B", "track": "up", "speed_kmh": 15, "order_number": "R7"}
    railway.ok("dispatcher", "restrict_speed", **fields, reason="积水")
    railway.start({})
    facts = dict(report_of(stored_case(railway.line_id, 1)).pages[0].context["summary"])
    said = facts["Restriction in force at the failure"]
    assert said == "15 km/h in 甲站–乙站 up section, order R7"


def test_a_failed_train_is_one_train_before_its_rescue_and_after(railway):
    railway.start({"801": ("B", "up"), "803": ("A", "up")})
    railway.ok("dispatcher", "close_place", place="platform:B:up", order_number="2", reason="故障")
    railway.ok("dispatcher", "order_rescue", train="803", failed_train="801", order_number="3")
    railway.ok("A", "report_departure", train="803")
    railway.ok("dispatcher", "report_coupled", train="803")
    railway.ok("dispatcher", "report_uncoupled", train="803")
    case = stored_case(railway.line_id, 1)
    types = {record["seq"]: record["type"] for record in case.records()}
    stories = {each.numbers[0]: [types[seq] for seq in each.seqs] for each in analyse(case).trains}
    assert len(analyse(case).trains) == 2
    assert stories["801"] == ["train_located", "coupling_reported", "train_uncoupled"]
    assert stories["803"][-2:] == stories["801"][-2:]


def as_an_older_release_wrote(record):
    """With no roll and no doubtful arrival. A train took a new id after paper."""
    data = {
        key: value for key, value in record["data"].items() if key not in ("roll", "still_held")
    }
    if record["type"] == "train_located" and data["place"] == "platform:C:up":
        data["train_id"] = 2
    return chain.read(record | {"data": data})


def test_an_older_log_is_read_in_the_same_way(started):
    started.run("801", "A", "B", seconds=3)
    started.ok("dispatcher", "return_to_preparing", trains_expected=1, reason="断网")
    started.ok("dispatcher", "locate_train", train="801", station="C", track="up", retrieved=True)
    moves, trains = Moves(), Trains()
    for recorded in map(as_an_older_release_wrote, stored_case(started.line_id, 1).records()):
        moves.take(recorded)
        trains.take(recorded)
    assert [speed.doubtful for speed in moves.speeds(started.line)] == [True]
    assert [story.ids for story in trains.stories] == [[1, 2]]

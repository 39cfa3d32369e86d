from datetime import datetime, timedelta

import pytest

from block.training.drills import running, simulation, tasks
from block.training.drills.models import Drill
from block.training.drills.scene import SIMULATED
from tests.railway import Railway, line_mapping
from tests.tickets.incident import restore
from tests.training.drills.practice import DEMO_LINE, Practice

LONG = timedelta(hours=1)


def test_two_hours_on_the_demo_line_end_with_every_train_accounted_for_and_no_alarm(db):
    real = Railway(DEMO_LINE)
    drill = Practice(real, "ATZX", "MGQ", 5, 1, 120).play(tick_s=15, most=600)

    drill.assert_every_train_accounted_for()
    assert drill.drill.ended_at - real.now > timedelta(hours=2)
    assert drill.records("alarm_raised", "command_refused") == []
    tickets = drill.records("ticket_issued")
    assert len({(t["data"]["way"]["section"]) for t in tickets}) == 30
    assert all(ticket["by"]["name"].endswith(SIMULATED) for ticket in tickets)
    assert drill.records("route_sheet_closed")
    assert drill.records("train_renumbered")
    assert drill.records("clamp_removed")


def single_track():
    mapping = line_mapping(spacing="two_sections")
    for station in mapping["stations"][1:]:
        station["single_track"] = True
    return mapping


def with_halts():
    mapping = line_mapping(spacing="one_section")
    for station in mapping["stations"][1::2]:
        station["single_platform"] = True
    return mapping


def loop():
    mapping = line_mapping(spacing="two_sections") | {"loop": True}
    mapping["stations"][0]["distance_m"] = 1000
    return mapping


@pytest.mark.parametrize(
    ("mapping", "last"), [(single_track(), "D"), (with_halts(), "D"), (loop(), "A")]
)
def test_colleagues_work_a_single_track_single_platforms_and_a_crowded_loop(db, mapping, last):
    drill = Practice(Railway(mapping), "A", last, 4, 8, 3).play(tick_s=3)
    drill.assert_every_train_accounted_for()
    assert len(drill.count("ticket_issued", "train")) >= 4
    assert drill.records("alarm_raised") == []


def with_points():
    mapping = line_mapping("ABC")
    mapping["stations"][1]["points"] = [
        {"name": name, "track": track, "end": "up", "leads_to": "crossover"}
        for name, track in (("W1", "up"), ("W2", "down"))
    ]
    return mapping


@pytest.mark.parametrize(
    ("kind", "alarms", "coping"),
    [
        ("missing_train", {"irregular_move"}, ["irregular_move_reported", "zone_resumed"]),
        ("wrong_read_back", set(), ["command_refused"]),
        ("speeding", {"overspeed"}, ["alarm_acknowledged"]),
        ("stalled", {"train_in_way"}, ["place_closed", "move_withdrawn", "place_reopened"]),
        ("lost_ticket", set(), ["second_person_asked", "ticket_voided"]),
        ("failed_points", set(), ["place_closed", "people_allowed_on_track", "place_reopened"]),
        ("dead_tablet", set(), ["duty_taken"]),
    ],
)
def test_colleagues_cope_with_each_trouble(db, kind, alarms, coping):
    drill = Practice(Railway(with_points()), "A", "C", 2, 4, 2)
    drill.play(until=lambda scene: scene.phase == "in_force")
    earlier = len(drill.records(*coping))
    running.inject(drill.drill, kind)
    drill.play(tick_s=3)

    drill.assert_every_train_accounted_for()
    assert drill.world.troubles[0].began_at
    assert set(drill.count("alarm_raised", "kind")) == alarms
    assert {each["type"] for each in drill.records(*coping)[earlier:]} == set(coping)


def test_a_train_left_out_of_the_count_is_found_before_the_order(railway):
    drill = Practice(railway, "A", "D", 2, 4, 1, troubles=["missing_train"])
    drill.play(until=lambda scene: scene.phase == "in_force")
    assert drill.count("failure_declared", "trains_expected") == {2: 1}
    assert drill.count("count_corrected", "trains_expected") == {3: 1}
    assert len(drill.picture.trains) == 3


def test_colleagues_leave_a_trainees_steps_alone(railway):
    drill = Practice(railway, "A", "D", 2, 4, 1, seats=["B"])
    drill.play(until=lambda scene: scene.world.ticks == 20)
    assert drill.scene.phase == "preparing"
    assert set(drill.picture.reports) == {"A", "C", "D"}


def test_a_tick_that_comes_twice_does_nothing_more(railway):
    drill = Practice(railway, "A", "D", 2, 4, 1).play(until=lambda scene: scene.working)
    before = drill.picture, drill.world
    simulation.tick(drill.line_id, drill.clock)
    assert (drill.picture, drill.world) == before


def test_the_task_costs_one_query_while_no_drill_runs(railway, django_assert_num_queries):
    with django_assert_num_queries(1):
        tasks.step()


def test_a_stalled_train_that_is_reported_in_is_a_lapse_and_the_drill_still_ends(railway):
    drill = Practice(railway, "A", "C", 1, 8, 1)
    running.inject(drill.drill, "stalled")
    drill.play(until=lambda scene: scene.world.vehicles[0].stalled)
    drill.ok("B", "report_arrival", train="1102")
    drill.play(tick_s=4).assert_every_train_accounted_for()
    assert [(each.report, each.station) for each in drill.world.lapses] == [("arrival", "B")]
    (doubted,), (settled,) = (
        drill.records("alarm_raised"),
        drill.records("doubtful_arrival_settled"),
    )
    assert doubted["data"]["facts"]["doubtful"]
    assert datetime.fromisoformat(settled["at"]) >= drill.world.troubles[0].until


def test_speeding_at_the_fastest_pace_is_overspeed_and_no_doubtful_report(railway):
    drill = Practice(railway, "A", "C", 1, 8, 1)
    running.inject(drill.drill, "speeding")
    drill.play(until=lambda scene: scene.picture.alarms, tick_s=1)
    (alarm,) = drill.picture.alarms.values()
    assert (alarm.kind, "doubtful" in alarm.facts) == ("overspeed", False)


def test_a_copy_has_none_of_the_real_lines_restrictions(railway):
    restriction = {"from_": "A", "to": "D", "speed_kmh": 5, "order_number": "1"}
    railway.ok("dispatcher", "restrict_speed", **restriction, reason="积水")
    drill = Practice(railway, "A", "C", 1, 8, 1)
    drill.play(until=lambda scene: drill.records("ticket_issued"))
    assert drill.count("ticket_issued", "speed_kmh") == {25: 1}


def at_step(step):
    return lambda scene: any(move.step == step for move in scene.picture.moves.values())


LEFT_TO_COLLEAGUES = {
    "hold_lifted": ("dispatcher", "hold_train", {"train": "1102", "reason": "车门故障"}),
    "ticket_voided": (
        "dispatcher",
        "restrict_speed",
        {"from_": "A", "to": "B", "speed_kmh": 20, "order_number": "9", "reason": "积水"},
    ),
    "returned_to_preparing": ("B", "report_paper_working", {}),
}


@pytest.mark.parametrize("coping", LEFT_TO_COLLEAGUES)
def test_colleagues_finish_what_a_trainee_began(railway, coping):
    drill = Practice(railway, "A", "C", 1, 8, 1).play(until=at_step("ticketed"))
    post, do, fields = LEFT_TO_COLLEAGUES[coping]
    drill.ok(post, do, **fields)
    drill.play(tick_s=4).assert_every_train_accounted_for()
    assert drill.records(coping)
    assert drill.records("train_arrived")


def test_a_drill_goes_on_after_a_restore_with_a_train_running(railway):
    drill = Practice(railway, "A", "C", 2, 8, 1).play(until=at_step("running"))
    restore(drill)
    drill.play(tick_s=4).assert_every_train_accounted_for()


def test_a_rescue_trains_driver_couples_and_brings_the_failed_train_out(railway):
    drill = Practice(railway, "A", "C", 2, 8, 2).play(until=lambda scene: scene.working)
    drill.may_meet, world = True, drill.world
    rescuer, failed = world.vehicles
    failed.place, failed.heading, failed.ready_at = "section:A:B:up", "up", drill.now + LONG
    Drill.objects.update(world=world.model_dump(mode="json"))
    drill.play(until=lambda scene: len(scene.picture.trains) == 2)
    drill.ok("dispatcher", "close_place", place=failed.place, order_number="8", reason="故障")
    trains = {"train": rescuer.number, "failed_train": failed.number}
    drill.ok("dispatcher", "order_rescue", **trains, order_number="9")
    drill.play(until=lambda scene: scene.world.vehicles[0].place == "platform:B:up")
    assert [each.number for each in drill.world.vehicles[0].hauls] == [failed.number]
    drill.play(until=lambda scene: scene.picture.trains[1].station == "B")
    drill.ok("B", "report_uncoupled", train=rescuer.number)
    drill.play(tick_s=4).assert_every_train_accounted_for()
    assert set(drill.count("ticket_issued", "train")) >= set(trains.values())


def test_colleagues_keep_going_where_each_driver_must_read_the_order_back(db):
    drill = Practice(Railway(line_mapping("ABCDE", driver_reads_back=True)), "B", "D", 2, 8, 4)
    drill.play(until=lambda scene: scene.phase == "in_force")
    followed = drill.world.vehicles[0].number
    drill.ok("driver", "take_train", train=followed)
    drill.ok("driver/2", "take_train", train="NONE")
    drill.play(tick_s=3).assert_every_train_accounted_for()

    admitted = set(drill.count("driver_added_to_order", "train"))
    assert admitted & set(drill.count("ticket_issued", "train"))
    assert drill.records("alarm_raised", "command_refused") == []
    assert drill.count("driver_confirmed", "train") == {followed: 1}
    assert drill.count("driver_left", "train") == {"NONE": 1}

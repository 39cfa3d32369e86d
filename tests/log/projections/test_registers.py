from datetime import timedelta

from django.utils import translation

from block.models import DispatchOrder, RouteSheet
from block.rules.values import POINTS_STEPS
from block.words.orders import order_text
from tests.railway import START, Railway
from tests.rules.desk import turn_backs


def test_the_register_shows_who_has_read_an_order_back_and_who_has_not(railway):
    railway.start({"1": ("A", "up")})
    addressed = {"stations": ["A", "B"], "drivers": ["1"], "template": "stop_and_wait"}
    railway.ok("dispatcher", "issue_order", order_number="7", **addressed)
    railway.wait(30)
    railway.ok("A", "acknowledge_order", order_number="7", received_by="王五")
    railway.ok("dispatcher", "record_driver_read_back", train="1", order_number="7", name="赵六")
    order, read = DispatchOrder.objects.get(order_number="7"), START + timedelta(seconds=30)
    assert (order.dispatcher, order.given_at) == (railway.person("dispatcher").name, START)
    assert list(order.addressees.values_list("station", "driver", "received_by", "read_at")) == [
        ("A", "", "王五", read),
        ("B", "", "", None),
        ("", "1", "赵六", read),
    ]


def test_the_order_that_starts_the_working_names_the_zone_and_goes_to_the_drivers(railway):
    railway.start({"1": ("A", "up")})
    order = DispatchOrder.objects.get()
    assert [str(each) for each in order.addressees.all()] == [*"ABCD", "1"]
    with translation.override("zh-hans"):
        text = order_text(railway.line, order.template, order.details)
    assert "甲站至丁站上下行采用电话闭塞法行车。首列车限速25km/h" in text


def test_a_route_sheet_records_its_people_and_each_step(db):
    railway = Railway(turn_backs()).start({})
    pair = {"leader": "张三", "leader_grade": "station_master", "second": "李四"}
    railway.ok("C", "open_route_sheet", platform="up", to="Z", **pair)
    railway.ok("C", "place_red_lamp")
    for step in POINTS_STEPS:
        seen = {"position": "reverse", "gap_mm": 1.5, "locked": False}
        railway.ok("C", "work_points", points="3", step=step, **seen)
    railway.ok("C", "close_route_sheet")
    sheet = RouteSheet.objects.get()
    assert sheet.positions == [["3", "reverse"]]
    assert sheet.people == [["张三", "station_master"], ["李四", "attendant"]]
    assert tuple(each["step"] for each in sheet.steps) == POINTS_STEPS
    assert (sheet.steps[3]["gap_mm"], sheet.steps[4]["locked"]) == (1.5, False)
    assert (sheet.lamp_at, sheet.closed_at) == (START, START)

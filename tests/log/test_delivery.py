"""What the log keeps and shows of a ticket's paper and of the drivers."""

from uuid import uuid4

import pytest
from django.utils import translation

from block.log import visibility
from block.models import Addressee, Event, TrainLogEntry
from block.words.remarks import remarks_text
from tests.railway import Railway, line_mapping


def test_a_reprint_is_a_remark_in_the_train_log_and_the_original_is_not(railway):
    railway.start({"1": ("A", "up")}).ticket("1", "A", "B")
    for medium in ("tablet", "hand"):
        railway.ok("A", "print_ticket", train="1", medium=medium)
    with translation.override("en"):
        remarks = remarks_text(railway.line, TrainLogEntry.objects.get(station="A").remarks)
    assert remarks == ["Ticket T1-1 reprinted as copy 2: on a blank, by hand"]


def test_the_register_adds_an_admitted_trains_driver_and_follows_a_new_number(db):
    railway = Railway(line_mapping(driver_reads_back=True)).start({})
    railway.ok("A", "admit_train", train="1", track="up")
    railway.ok("A", "report_arrival", train="1")
    railway.ok("A", "renumber_train", train="1", new_train="2")
    railway.ok("dispatcher", "record_driver_read_back", train="2", order_number="101", name="赵六")
    drivers = Addressee.objects.exclude(driver="")
    assert list(drivers.values_list("driver", "read_back_by")) == [("2", "赵六")]


def test_while_preparing_a_station_is_not_shown_where_a_driver_says_the_train_is(railway):
    railway.ok("dispatcher", "declare_failure", from_="A", to="D", trains_expected=1)
    driver = railway.ok("driver", "take_train", train="1")["driver"]
    railway.ok("B", "confirm_driver", train="1", driver=driver)
    before = Event.objects.count()
    railway.ok("driver", "report_position", station="B", track="up")

    def shown(role):
        picture = visibility.picture_for(railway.picture, role, "B")
        seen = picture.to_mapping() | {"workings": None}
        return f"{seen}", f"{visibility.records_for(railway.line_id, before, role)}"

    assert all("platform:B:up" in each for each in shown("dispatcher"))
    assert not any("platform:B:up" in each for each in shown("station"))


@pytest.mark.parametrize("do", ["check_ticket", "collect_ticket"])
def test_the_interface_takes_no_word_for_a_paper_that_was_not_shown(client, railway, do):
    railway.start({"1": ("A", "up")}).ticket("1", "A", "B")
    body = {"id": str(uuid4()), "do": do, "train": "1", "ticket": "T1-1"}
    body |= {"from": "A", "to": "B"} if do == "check_ticket" else {}
    headers = railway.headers("A/platform")
    answer = client.post(f"{railway.api}/commands", body, "application/json", headers=headers)
    assert (answer.status_code, answer.json()["field"]) == (422, "do")


def test_the_picture_that_a_program_reads_has_the_drivers(client, railway):
    driver = railway.start({"1": ("A", "up")}).ok("driver", "take_train", train="1")["driver"]
    state = client.get(f"{railway.api}/state", headers=railway.headers("A")).json()
    assert (state["drivers"][driver]["train"], state["drivers"][driver]["confirmed"]) == (
        "1",
        False,
    )

import pytest

from block.log import live, visibility


def test_the_state_shows_trains_blocks_places_and_open_alarms(railway, get):
    railway.start({"101": ("A", "up"), "102": ("D", "down")})
    ticket = railway.depart("101", "A", "B")
    railway.ok("D", "request_block", train="102", to="C")
    railway.ok("A", "report_ticket_fault", train="101", fault="lost")

    response = get("B", "state")

    state = response.json()
    places = {each["place"]: each["status"] for each in state["places"]}
    assert (state["line"], state["seq"]) == ("T1", live.load(railway.line_id).seq)
    assert [each["phase"] for each in state["workings"]] == ["in_force"]
    assert [(each["train"], each["step"], each["ticket"]) for each in state["blocks"]] == [
        ("101", "running", ticket),
        ("102", "requested", None),
    ]
    assert places[state["trains"][0]["places"][0]] == "occupied"
    assert [places[f"platform:{at}"] for at in ("A:up", "B:up", "C:down")] == [
        "free",
        "held",
        "requested",
    ]
    assert [(each["kind"], each["train"]) for each in state["alarms"]] == [("lost_ticket", "101")]
    assert response["Cache-Control"] == "no-store"

    railway.ok("dispatcher", "acknowledge_alarm", train="101")
    assert get("B", "state").json()["alarms"] == []


def test_events_come_in_pages_until_one_is_empty(railway, get, monkeypatch):
    monkeypatch.setattr(visibility, "PAGE", 7)
    railway.start({"101": ("A", "up")})

    pages = [get("dispatcher", "events").json()["events"]]
    while pages[-1]:
        pages.append(get("dispatcher", f"events?after={pages[-1][-1]['seq']}").json()["events"])

    head = live.load(railway.line_id).seq
    assert len(pages[0]) == 7
    assert [each["seq"] for page in pages for each in page] == list(range(1, head + 1))
    assert get("dispatcher", f"events?after={head + 100}").json() == {"events": []}


def test_asking_for_the_pulse_counts_as_being_connected(railway, get):
    get("B", "pulse")

    pulse = get("dispatcher", "pulse").json()

    assert pulse["connected"] == ["B", "dispatcher"]
    assert (pulse["head"], pulse["supervision"]) == (live.load(railway.line_id).seq, False)


@pytest.fixture
def preparing(railway):
    railway.ok("dispatcher", "declare_failure", from_="A", to="D", trains_expected=1)
    railway.ok("dispatcher", "locate_train", train="K7001", station="B", track="up")
    for code in "ABCD":
        railway.ok(code, "report_platforms", up=None, down=None)
    refusals = [
        railway.send("dispatcher", "locate_train", train="7", station="B", track="up"),
        railway.send("dispatcher", "start_block", order_number="101"),
    ]
    assert all("K7001" in each.message(railway.line) for each in refusals)
    return railway


@pytest.mark.parametrize("route", ["state", "events"])
def test_while_preparing_a_station_is_not_shown_the_located_trains(preparing, get, route):
    assert "K7001" not in get("B", route).text
    assert "K7001" in get("dispatcher", route).text
    assert "K7001" in get("reviewer", route).text


def test_while_preparing_a_station_still_gets_every_seq_and_sees_no_place_as_free(preparing, get):
    state, events = get("B", "state").json(), get("B", "events").json()["events"]

    assert [each["seq"] for each in events] == list(range(1, state["seq"] + 1))
    assert [each["type"] for each in events if each.get("withheld")] == [
        "train_located",
        "command_refused",
        "command_refused",
    ]
    assert {each["status"] for each in state["places"]} == {"unknown"}
    assert list(state["reports"]) == ["B"]


def test_a_station_is_shown_a_train_that_is_ordered_towards_it(preparing, get):
    preparing.ok("dispatcher", "locate_train", train="K7001", between=["B", "C"], track="up")
    preparing.ok("dispatcher", "order_move", train="K7001", to="C")

    assert [each["train"] for each in get("C", "state").json()["blocks"]] == ["K7001"]
    assert get("B", "state").json()["blocks"] == []


def test_once_the_order_is_given_a_station_reads_everything(preparing, get):
    preparing.ok("B", "report_platforms", up="K7001", down=None)
    preparing.ok("dispatcher", "start_block", order_number="101")

    for route in ("state", "events"):
        assert get("B", route).json() == get("dispatcher", route).json()

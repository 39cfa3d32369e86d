import re
from collections import Counter

import pytest

from block.screens import look_alikes, read_back
from tests.railway import Railway, line_mapping
from tests.screens.pages import Screen


def approved(railway):
    railway.start({"1005": ("A", "up")})
    railway.ok("A", "request_block", train="1005", to="B")
    return railway.ok("B", "approve_block", train="1005")["record_number"]


def test_both_stations_see_the_prescribed_words(railway):
    approved(railway)
    sender, receiver = (Screen(railway.person(code), language="zh-hans") for code in "AB")
    assert "乙站电话记录号码201，14点00分同意1005次列车至乙站上行闭塞" in receiver.look().text
    assert "同意1005次列车至乙站上行闭塞，电话记录号码×××，甲站收到" in sender.look().text


def test_the_sender_sees_the_record_number_only_as_one_of_four(railway):
    number = approved(railway)
    page = Screen(railway.person("A")).look()
    assert page.text.count(number) == 1
    assert "record_number" not in page.commands[-1]


@pytest.mark.parametrize("number", ["201", "1601", "001", "7", "12", "K12-A"])
def test_read_back_candidates_are_four_and_the_right_one_is_anywhere(number):
    sets = [read_back.candidates(number, f"block {each}") for each in range(400)]
    assert {len(set(each)) for each in sets} == {4}
    assert min(Counter(each.index(number) for each in sets)[at] for at in range(4)) > 50
    assert read_back.candidates(number, "block 0") == sets[0]


def test_a_number_with_no_digits_must_be_typed():
    assert read_back.candidates("甲", "order 1") == []


def test_a_station_is_not_shown_the_located_trains_while_preparing(railway):
    railway.ok("dispatcher", "declare_failure", from_="A", to="D", trains_expected=1)
    railway.ok("dispatcher", "locate_train", train="7342", station="A", track="up")
    screen = Screen(railway.person("A"))
    assert "7342" not in screen.look().text + screen.look("dialog=train&train=1").text
    assert "7342" in Screen(railway.person("dispatcher")).look().text


def test_a_closed_action_says_which_train_is_in_the_way(railway):
    railway.start({"1005": ("A", "up"), "2218": ("B", "up")})
    page = Screen(railway.person("A")).look()
    assert "train 2218 occupies 乙站 up platform" in page.text
    assert [each["do"] for each in page.commands] == ["stop_all"]


def test_renumbering_a_train_with_a_ticket_is_led_through_its_steps(railway):
    railway.start({"1005": ("A", "up")}).ticket("1005", "A", "B")
    dialog = Screen(railway.person("A")).look("dialog=train&train=1")
    assert "Void the ticket → Cancel the block → Renumber the train → Request" in dialog.text


def test_the_station_behind_is_told_when_the_platform_ahead_is_free(railway):
    railway.start({"1005": ("B", "up")}).depart("1005", "B", "C")
    assert "Train 1005 has left 乙站" in Screen(railway.person("A")).look().text


def test_the_relief_is_shown_what_to_sign_for(railway):
    ticket = railway.start({"1005": ("A", "up")}).ticket("1005", "A", "B")
    page = Screen(railway.person("A/2")).look()
    assert "Standing trains1005" in page.text
    assert f"Live tickets{ticket}" in page.text
    assert [each["do"] for each in page.commands] == ["stop_all", "sign_on"]


@pytest.mark.parametrize("query", ["dialog=train&train=9", "dialog=train&train=%00", "dialog=x"])
def test_a_dialog_about_nothing_says_so(railway, query):
    assert "This has changed" in Screen(railway.person("A")).look(query).text


def test_names_and_reasons_stay_text(db):
    mapping = line_mapping()
    mapping["stations"][1]["name"] = "<i>{乙}</i>"
    railway = Railway(mapping)
    approved(railway)
    railway.ok("B", "stop_all", reason="<i>smoke</i>")
    for post in ("A", "B", "dispatcher"):
        screen = Screen(railway.person(post))
        assert b"<i>" not in screen.client.get(screen.address).content
        assert "<i>{乙}</i>" in screen.look().text
        assert "<i>smoke</i>" in screen.look().text


@pytest.mark.parametrize(
    ("one", "other", "alike"),
    [
        ("1016", "1061", True),
        ("1016", "1018", True),
        ("01016", "1016", True),
        ("K7001", "7001", True),
        ("101", "1016", True),
        ("1016", "1021", False),
        ("11", "12", False),
        ("801", "2218", False),
    ],
)
def test_look_alike_numbers(one, other, alike):
    assert look_alikes.alike(one, other) is look_alikes.alike(other, one) is alike


def test_look_alike_numbers_are_pointed_out_only_at_the_same_step_of_one_post(railway):
    def warned(post):
        screen = Screen(railway.person(post))
        page = screen.client.get(screen.address).text
        assert "Look-alike" not in page
        return re.findall(r'mix-up">(.*?)</p>', page)

    railway.start({"0101": ("A", "up"), "0102": ("C", "down"), "0103": ("D", "down")})
    railway.depart("0101", "A", "B")
    railway.ok("C", "request_block", train="0102", to="B")
    assert not any(map(warned, ["A", "B", "C", "D", "B/platform", "dispatcher"]))
    railway.ok("C", "cancel_block", train="0102", reason="Early")
    railway.depart("0102", "C", "B")
    for post in ("B", "B/platform"):
        assert warned(post)[0].startswith(
            "This is <b>010<mark>1</mark></b>, not <b>010<mark>2</mark>"
        )
    assert not any(map(warned, ["A", "C", "dispatcher"]))


def for_paper(railway, post):
    text = " ".join(Screen(railway.person(post)).look().text.split())
    return text.partition("For a paper ticket")[2].partition("On duty")[0]


def test_the_sheet_for_paper_has_the_numbers_and_the_limits_that_a_ticket_would_get(railway):
    railway.start({"1005": ("A", "up")}).run("1005", "A", "B")
    railway.ticket("1005", "B", "C")
    sheet, limit = for_paper(railway, "B"), railway.picture.moves[1].speed_kmh
    for fact in (
        "Order number101",
        "Last received from 丙站301",
        "ticket issued · Record number 301",
    ):
        assert fact in sheet
    assert f"{limit} km/hup · To 丙站first train" in sheet
    assert "first train" not in for_paper(railway, "A")


def test_the_sheet_for_paper_tells_nothing_of_a_working_in_preparation(railway):
    railway.ok("dispatcher", "declare_failure", from_="A", to="D", trains_expected=1)
    before = for_paper(railway, "A")
    railway.ok("dispatcher", "locate_train", train="7342", station="A", track="up")
    assert for_paper(railway, "A") == before
    assert "Write no ticket" in before


def test_a_row_of_another_day_carries_its_date(railway):
    railway.start({"1005": ("A", "up")}).run("1005", "A", "B")
    assert "03-02 14:03" in Screen(railway.person("B")).look().text


def test_the_relief_is_shown_the_counter_of_a_64d_instrument(db):
    mapping = line_mapping("AB")
    mapping["stations"][1] |= {"single_track": True, "instrument": "64d"}
    railway = Railway(mapping)
    railway.ok("A", "press_button", toward="B", button="SGA", reason="停电")
    page = Screen(railway.person("A/2")).look()
    assert "SGA counter at the change of shift: 1." in page.text
    assert "64D · 乙站" in page.text


def test_no_button_can_be_pressed_before_the_pages_script_has_started(railway):
    screen = Screen(railway.person("A"))
    page = screen.client.get(screen.address).text
    assert page.count('<fieldset disabled class="needs-server') == page.count("needs-server") == 3


def test_the_arrival_of_a_set_back_vouches_for_its_old_ticket(railway):
    railway.start({"1005": ("A", "up")}).depart("1005", "A", "B")
    railway.ok("dispatcher", "order_set_back", train="1005", order_number="7")
    assert "Whole train in, ticket collected" in Screen(railway.person("A")).look().text

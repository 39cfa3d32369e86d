"""The platform's phone: the one next thing for each train, and the scans that it leads to."""

import re
from datetime import timedelta
from html import unescape

import pytest
from django.utils import timezone

from block.models import Event
from tests.railway import Railway, line_mapping
from tests.screens.pages import Screen
from tickets.check import codes, views
from tickets.models import RouteTicket

CHECK = "/lines/T1/check/"
TRAINS = {"1005": ("A", "up"), "1006": ("D", "down")}
RESTRICTION = {"from_": "A", "to": "B", "order_number": "R1", "reason": "积水", "speed_kmh": 15}


class Phone(Screen):
    def __init__(self, railway, station):
        super().__init__(railway.person(f"{station}/platform"))

    @property
    def markup(self):
        return self.client.get(self.address).text

    @property
    def next(self):
        return dict(re.findall(r'data-train="(\w+)" data-next="(\w+)"', self.markup))

    def fill(self, page, **answers):
        """The page's first form, with its hidden fields, as it would be sent."""
        form = re.search(r'<form class="panel.*?</form>', page.text, re.DOTALL)[0]
        hidden = re.findall(r'type="hidden" name="(\w+)" value="([^"]*)"', form)
        return {name: unescape(value) for name, value in hidden} | answers

    def scanned(self, ticket, copy_number=None, **answers):
        token = codes.token_of(RouteTicket.objects.get(id=ticket), copy_number)
        return self.fill(self.client.get(f"{CHECK}?t={token}"), **answers)

    def send(self, form):
        return self.client.post(CHECK, form)

    def scan(self, ticket, copy_number=None, **answers):
        return self.send(self.scanned(ticket, copy_number, **answers))


def verdict(page):
    found = re.search(r'class="verdict \w+( old)?" data-verdict="(\w+)"', page.text)
    return found[2] + (found[1] or "") if found else page.status_code


def logged(kind):
    return Event.objects.filter(type=kind).count()


@pytest.fixture
def railway(db):
    return Railway().start(TRAINS)


def test_a_ticket_is_led_from_the_control_room_to_the_cab_and_collected(railway):
    here, there = Phone(railway, "A"), Phone(railway, "B")
    assert (here.next, there.next) == ({"1005": "wait"}, {})
    ticket = railway.ticket("1005", "A", "B")
    assert (here.next, there.next) == ({"1005": "fetch"}, {"1005": "wait"})
    assert "record number 201" in here.markup
    assert 'data-bell="order"' in here.markup
    (fetch,) = (each for each in here.look().commands if each["do"] == "fetch_ticket")
    railway.ok("A/platform", fetch.pop("do"), **fetch)
    assert here.next == {"1005": "check"}
    assert "201" not in here.look().text

    page = here.scan(ticket, train="1005", to="B")
    assert (verdict(page), here.next) == ("right", {"1005": "hand"})
    assert "record number 201" in page.text
    handing = here.fill(page, step="hand")
    assert [here.send(handing).url for _ in range(2)] == ["/post/"] * 2
    assert (logged("ticket_handed"), logged("command_refused")) == (1, 0)
    assert here.next == {"1005": "signal"}
    assert "green flag" in here.markup
    assert "The up train has started." in here.markup

    railway.ok("A", "report_departure", train="1005")
    assert (here.next, there.next) == ({}, {"1005": "receive"})
    assert "A red lamp." in there.markup
    assert "The up train has arrived and stopped." in there.markup
    railway.wait(180)
    railway.ok("B", "report_arrival", train="1005")
    assert there.next == {"1005": "collect"}
    assert 'value="collect"' in there.client.get(f"{CHECK}?t=1").text
    form = there.scanned(ticket, train="1005", step="collect")
    assert [verdict(there.send(form)) for _ in range(2)] == ["collected"] * 2
    assert (logged("ticket_collected"), there.next) == (1, {"1005": "wait"})
    assert 'value="collect"' not in there.client.get(f"{CHECK}?t=1").text
    assert verdict(there.scan(ticket, train="1005", step="collect")) == 409


@pytest.mark.parametrize(
    ("do", "fields", "said"),
    [
        ("stop_all", {}, "The zone is stopped"),
        ("hold_train", {"train": "1005", "reason": "车门故障"}, "The train is held"),
        ("restrict_speed", RESTRICTION, "The speed limit is now lower"),
        ("report_on_track", {"place": "section:A:B:up", "reason": "有人"}, "Ticket recalled"),
        ("end_block", {"order_number": "102"}, "Telephone block is ending"),
    ],
)
def test_no_signal_is_shown_for_a_ticket_that_has_been_overtaken(railway, do, fields, said):
    railway.ticket("1005", "A", "B")
    railway.ok("A", "hand_ticket", train="1005")
    railway.ok("dispatcher", do, **fields)
    phone = Phone(railway, "A")
    assert phone.next == {"1005": "hold"}
    assert f"Do not signal 1005 away</b> {said}." in phone.markup
    assert "green flag" not in phone.markup


def test_no_signal_is_shown_for_a_ticket_that_its_driver_reported_lost(railway):
    railway.ticket("1005", "A", "B")
    railway.ok("A", "hand_ticket", train="1005")
    railway.ok("driver", "take_train", train="1005")
    railway.ok("A", "confirm_driver", train="1005", driver=railway.person("driver").number)
    railway.ok("driver", "report_ticket_fault", train="1005", fault="lost")
    assert Phone(railway, "A").next == {"1005": "hold"}
    assert "Reported wrong or lost" in Phone(railway, "A").markup


def test_a_wrong_paper_bars_the_signal_until_a_right_check_but_a_stop_only_while_it_lasts(railway):
    own, other = railway.ticket("1005", "A", "B"), railway.ticket("1006", "D", "C")
    railway.ok("A", "hand_ticket", train="1005")
    phone = Phone(railway, "A")
    assert verdict(phone.scan(other, train="1005", to="B")) == "other_train"
    assert (phone.next, Phone(railway, "D").next) == ({"1005": "hold"}, {"1006": "hold"})
    page = phone.scan(own, train="1005", to="B")
    assert (phone.next, 'value="hand"' in page.text) == ({"1005": "signal"}, False)
    railway.ok("dispatcher", "stop_all")
    assert verdict(phone.scan(own, train="1005", to="B")) == "stopped"
    railway.ok("dispatcher", "resume_working")
    assert phone.next == {"1005": "signal"}


def test_a_form_sent_again_is_logged_once_and_its_verdict_is_not_passed_off_as_new(
    railway, monkeypatch
):
    phone = Phone(railway, "A")
    form = phone.scanned(railway.ticket("1005", "A", "B"), train="1005", to="B")
    assert [verdict(phone.send(form)) for _ in range(2)] == ["right"] * 2
    with monkeypatch.context() as later:
        then = timezone.now() + timedelta(seconds=views.FRESH_S)
        later.setattr(timezone, "now", lambda: then)
        assert verdict(phone.send(form)) == "right old"
    railway.ok("dispatcher", "stop_all")
    page = phone.send(form)
    assert (verdict(page), 'value="hand"' in page.text) == ("right old", False)
    assert logged("ticket_checked") == 1
    assert verdict(phone.send(form | {"train": "1006"})) == "other_train"


def test_a_hand_over_that_has_been_overtaken_since_the_check_is_refused(railway):
    phone = Phone(railway, "A")
    page = phone.scan(railway.ticket("1005", "A", "B"), train="1005", to="B")
    railway.ok("dispatcher", "hold_train", train="1005", reason="车门故障")
    assert verdict(phone.send(phone.fill(page, step="hand"))) == 409
    assert logged("ticket_handed") == 0


def test_only_the_latest_copy_checks_as_right(railway):
    phone, ticket = Phone(railway, "A"), railway.ticket("1005", "A", "B")
    first = phone.scanned(ticket, train="1005", to="B")
    assert verdict(phone.send(first)) == "right"
    railway.ok("A", "print_ticket", train="1005", medium="tablet")
    assert (phone.next, verdict(phone.send(first))) == ({"1005": "fetch"}, "right old")
    typed = {"train": "1005", "station": "A", "to": "B"}
    row = RouteTicket.objects.get(id=ticket)
    found = [verdict(phone.send(typed | {"code": codes.code_of(row, n)})) for n in (1, 2)]
    assert found == ["superseded", "right"]
    assert "Only the latest copy counts" in phone.scan(ticket, 1, **typed).text


def test_another_trains_ticket_is_caught_on_arrival(railway):
    other = railway.depart("1006", "D", "C")
    railway.run("1005", "A", "B")
    phone = Phone(railway, "B")
    assert verdict(phone.scan(other, train="1005", step="collect")) == "other_train"
    assert all(working.stopped for working in railway.picture.workings.values())
    assert phone.next == {"1005": "collect"}


def test_a_ticket_that_nobody_scanned_does_not_hide_the_next_one(railway):
    railway.run("1005", "A", "B")
    ticket = railway.ticket("1005", "B", "C")
    phone = Phone(railway, "B")
    assert verdict(phone.scan(ticket, train="1005", step="collect")) == "other_section"
    assert phone.next == {"1005": "fetch"}
    assert "step=collect" in phone.markup


@pytest.mark.parametrize(("allowed", "step"), [(True, "issue"), (False, "wait")])
def test_issuing_is_offered_only_where_the_line_allows_it(db, allowed, step):
    railway = Railway(line_mapping(platform_issues=allowed)).start(TRAINS)
    railway.ok("A", "request_block", train="1005", to="B")
    number = railway.ok("B", "approve_block", train="1005")["record_number"]
    railway.ok("A", "read_back", train="1005", record_number=number)
    phone = Phone(railway, "A")
    assert phone.next == {"1005": step}
    assert ("issue_ticket" in [each["do"] for each in phone.look().commands]) == allowed
    railway.ok("A/platform" if allowed else "A", "issue_ticket", train="1005")
    ways = [each["medium"] for each in phone.look().commands if each["do"] == "print_ticket"]
    assert (phone.next, ways) == ({"1005": "fetch"}, ["tablet", "hand"] if allowed else [])


def test_by_radio_there_is_only_the_signal_to_give(db):
    railway = Railway(line_mapping(ticket_delivery="radio")).start(TRAINS)
    here, there = Phone(railway, "A"), Phone(railway, "B")
    railway.ticket("1005", "A", "B")
    found = [here.next]
    railway.ok("A", "hand_ticket", train="1005")
    found.append(here.next)
    railway.ok("A", "report_departure", train="1005")
    found.append(there.next)
    assert [each["1005"] for each in found] == ["wait", "signal", "receive"]
    assert "step=collect" not in there.markup


def test_an_admitted_train_is_received_with_no_ticket_to_collect(railway):
    railway.run("1005", "A", "B")
    railway.ok("A", "admit_train", train="1007", track="up")
    phone = Phone(railway, "A")
    assert phone.next == {"1007": "receive"}
    assert "step=collect" not in phone.markup


def test_a_train_that_sets_back_is_called_on_and_gives_up_its_ticket(railway):
    railway.depart("1005", "A", "B")
    railway.ok("dispatcher", "order_set_back", train="1005", order_number="102")
    phone = Phone(railway, "A")
    assert (phone.next, Phone(railway, "B").next) == ({"1005": "receive"}, {})
    assert "calling-on signal</b> Take back the ticket" in phone.markup


def test_a_shunt_has_no_ticket_and_no_departure_signal(db):
    mapping = line_mapping()
    points = {"name": "W1", "track": "up", "end": "up", "leads_to": "Z1"}
    mapping["stations"][3] |= {"sidings": [{"code": "Z1", "end": "up"}], "points": [points]}
    railway = Railway(mapping).start({"1005": ("D", "up")})
    for operation in ("set_reverse", "lock"):
        railway.ok("D", "operate_points", points="W1", operation=operation)
    railway.ok("D", "shunt_train", train="1005", to="Z1")
    phone = Phone(railway, "D")
    assert phone.next == {"1005": "wait"}
    assert "It is being shunted" in phone.markup
    railway.ok("D", "report_arrival", train="1005")
    railway.ok("D", "shunt_train", train="1005", to="up")
    assert phone.next == {"1005": "receive"}


def test_nothing_is_given_away_while_a_working_is_prepared(db):
    railway = Railway()
    railway.ok("dispatcher", "declare_failure", from_="A", to="D", trains_expected=1)
    railway.ok("dispatcher", "locate_train", train="K7001", station="A", track="up")
    assert "K7001" not in Phone(railway, "A").markup


def test_a_check_ages_but_a_collection_stands(railway, monkeypatch):
    def sent_again_later(phone, form):
        phone.send(form)
        then = Event.objects.latest("seq").at + timedelta(seconds=75)
        with monkeypatch.context() as later:
            later.setattr(timezone, "now", lambda: then)
            return phone.send(form)

    here, there = Phone(railway, "A"), Phone(railway, "B")
    ticket = railway.run("1005", "A", "B")
    page = sent_again_later(there, there.scanned(ticket, train="1005", step="collect"))
    assert (verdict(page), "You said" in page.text) == ("collected", False)
    page = sent_again_later(here, here.scanned(ticket, train="1005", to="B"))
    assert 'data-fresh-s="60" data-age-s="75"' in page.text


def test_a_voided_paper_is_not_handed_over_in_place_of_the_new_one(railway):
    phone, old = Phone(railway, "A"), railway.ticket("1005", "A", "B")
    handing = phone.fill(phone.scan(old, train="1005", to="B"), step="hand")
    railway.ok("A", "void_ticket", train="1005", reason="写错")
    new = railway.ok("A", "issue_ticket", train="1005")["ticket"]
    assert verdict(phone.scan(new, train="1005", to="B")) == "right"
    assert (verdict(phone.send(handing)), logged("ticket_handed")) == (409, 0)
    railway.ok("A", "hand_ticket", train="1005")
    assert verdict(phone.scan(old, train="1005", to="B")) == "voided"
    assert phone.next == {"1005": "hold"}

"""From the command to the paper, with the printing process's work done in the test's own thread."""

import re
from contextlib import ExitStack, closing
from datetime import timedelta
from urllib.parse import parse_qs, urlsplit

import pytest
from django.utils import timezone
from PIL import Image

from block.operations.rebuild import rebuild
from block.printing.printers import escpos, ipp
from block.supervision import lost_log
from tests.printing.printers import IppEve, Thermal, image_in, keep, qr_of
from tests.railway import Railway, line_mapping
from tests.stack import free_port, wait_until
from tickets.check import codes
from tickets.models import PrintJob
from tickets.spool import jobs, presence
from tickets.spool.spooler import Spooler

URL, TRAIN = "https://lupiao.metro.internal:8443", "3105"


@pytest.fixture
def plug():
    with ExitStack() as plugged:
        yield lambda printer: plugged.enter_context(closing(printer))


class Station:
    """Station A, with a printer and a train. Only with `slip` is the starting order printed."""

    def __init__(self, client, address, slip=False, rules=None, **spec):
        mapping = line_mapping("AB", **(rules or {})) | spec
        mapping["stations"][0]["printer"] = self.address = address
        self.railway = Railway(mapping, timezone.now()).start({TRAIN: ("A", "up")})
        self.client, self.ok = client, self.railway.ok
        if not slip:
            PrintJob.objects.all().delete()

    def issue(self):
        self.ticket = self.railway.ticket(TRAIN, "A", "B")
        return self

    def serve(self):
        Spooler(URL).serve(self.address)
        return self

    @property
    def outcome(self):
        return self.railway.picture.moves[1].paper.outcome

    def page(self, path="/lines/T1/stations/A/", post="A", **data):
        self.client.force_login(self.railway.person(post))
        headers = self.railway.headers(post) | {"Accept-Language": "en"}
        ask = self.client.post if data else self.client.get
        return ask(path, data or None, headers=headers, follow=True).content.decode()

    def copy_on(self, image):
        address = urlsplit(qr_of(image))
        assert f"{address.scheme}://{address.netloc}{address.path}" == f"{URL}/lines/T1/check/"
        ticket, number = codes.copy_by_token("T1", parse_qs(address.query)["t"][0])
        assert ticket.id == self.ticket
        return number


@pytest.fixture
def at(db, client):
    return lambda address, **options: Station(client, address, **options)


@pytest.mark.parametrize("kind", ["image/pwg-raster", "application/pdf", "image/png", "image/jpeg"])
def test_an_ipp_printer_gets_a_ticket_whose_code_can_be_read(at, plug, kind):
    printer = plug(IppEve(kind))
    station = at(printer.address).issue().serve()
    [file] = printer.files
    keep(image_in(file), f"ipp-{kind.partition('/')[2]}")
    assert (station.copy_on(image_in(file)), station.outcome) == (1, "printed")


@pytest.mark.parametrize(("silent", "outcome"), [(False, "printed"), (True, "sent")])
def test_a_thermal_printer_gets_it_too_and_only_its_word_makes_it_printed(
    at, plug, silent, outcome
):
    printer = plug(Thermal(silent=silent))
    station = at(printer.address).issue().serve()
    [paper] = wait_until(lambda: printer.paper)
    keep(paper, "escpos")
    assert (station.copy_on(paper), station.outcome) == (1, outcome)
    assert f'data-printing="{outcome}"' in station.page()


def test_no_dots_of_an_image_spell_a_command():
    dots = (b"\x10\x04\x01\x10\x14\x02\x10\x05\x02" * 8) * 2
    sent = escpos.encoded(Image.frombytes("1", (576, 2), dots, "raw", "1;I"))
    assert b"\x04\x01" in sent
    assert not re.search(rb"\x10[\x04\x05\x14]", sent)


@pytest.mark.parametrize("form", ["escpos://127.0.0.1:{}", "ipp://127.0.0.1:{}/ipp/print"])
def test_a_dead_printer_is_unreachable_and_the_card_offers_the_ways_on(at, form):
    station = at(form.format(free_port()), slip=True).issue().serve()
    page = station.page()
    assert "Order slips: check the last one" in page
    assert "The printer cannot be reached" in page
    assert page.index("Print again") < page.index("Fill in a blank") < page.index("Hand ticket")
    assert "cannot be reached" in station.page("/lines/T1/readiness/", "dispatcher")


@pytest.mark.parametrize("state", ["empty", "runs_out"])
def test_nothing_comes_out_of_an_empty_thermal_printer_when_it_is_loaded(at, plug, state):
    printer = plug(Thermal(**{state: True}))
    station = at(printer.address).issue().serve()
    printer.load()
    assert (station.outcome, printer.paper) == ("out_of_paper", [])
    station.ok("A", "print_ticket", train=TRAIN)
    station.serve()
    keep(printer.paper[0], "escpos-reprint")
    assert [station.copy_on(paper) for paper in printer.paper] == [2]
    assert "Reprint: copy 2" in station.page()


def test_an_ipp_printer_that_runs_out_has_the_job_cancelled_and_gets_no_other(at, plug):
    printer = plug(IppEve())
    printer.make("empty")
    printer.make("held")
    station = at(printer.address).issue().serve()
    printer.let_go()
    assert station.outcome == "out_of_paper"
    wait_until(lambda: "= canceled" in printer.says("get-completed-jobs"))
    station.ok("A", "print_ticket", train=TRAIN)
    assert (station.serve().outcome, len(printer.files)) == ("out_of_paper", 1)


def test_a_slow_ipp_printer_is_given_up_and_its_job_cancelled(at, plug, monkeypatch):
    monkeypatch.setattr(ipp, "LIMIT_S", 2)
    printer = plug(IppEve())
    printer.make("held")
    assert at(printer.address).issue().serve().outcome == "unknown"
    printer.let_go()
    wait_until(lambda: "= canceled" in printer.says("get-completed-jobs"))


def test_a_ticket_that_is_voided_while_a_slow_printer_holds_it_never_comes_out(
    at, plug, monkeypatch
):
    printer = plug(Thermal(stalled=True))
    station = at(printer.address).issue()
    is_wanted = jobs.is_wanted

    def void_meanwhile(job):
        if printer.buffered:
            station.ok("A", "void_ticket", train=TRAIN, reason="填写错误")
        return is_wanted(job)

    monkeypatch.setattr(jobs, "is_wanted", void_meanwhile)
    station.serve()
    printer.load()
    assert (printer.paper, PrintJob.objects.get().outcome) == ([], "unknown")


@pytest.mark.parametrize(
    "steps",
    [
        [("void_ticket", {"reason": "填写错误"})],
        [("hand_ticket", {}), ("report_departure", {})],
        [("print_ticket", {"medium": "hand"})],
    ],
    ids=["voided", "departed", "superseded"],
)
def test_a_ticket_that_is_no_longer_wanted_is_not_sent(at, plug, steps):
    printer = plug(Thermal())
    station = at(printer.address).issue()
    for do, fields in steps:
        station.ok("A", do, train=TRAIN, **fields)
    station.serve()
    assert (printer.paper, PrintJob.objects.get().outcome) == ([], "dropped")


def test_a_job_is_claimed_once_and_another_servers_is_left_alone(at, plug):
    printer = plug(Thermal())
    station = at(printer.address).issue()
    job = PrintJob.objects.get()
    assert [jobs.claim(job, "one"), jobs.claim(job, "two")] == [True, False]
    assert (station.serve().outcome, printer.clearings) == (None, 0)
    PrintJob.objects.update(claimed_at=timezone.now() - jobs.ENDED_WITHIN)
    assert (station.serve().outcome, printer.paper) == ("unknown", [])


def test_a_rebuild_prints_nothing_again(at, plug):
    printer = plug(Thermal())
    station = at(printer.address, slip=True).issue().serve()
    assert rebuild(station.railway.line_id).differences == []
    station.serve()
    assert len(printer.paper) == 2


def test_what_waited_in_a_backup_is_not_printed_after_its_restore(at, plug):
    printer = plug(Thermal())
    station = at(printer.address, slip=True).issue()
    lost_log.record_restore(station.railway.line_id, timezone.now())
    station.serve()
    assert printer.paper == []


def test_without_the_printing_process_the_card_does_not_say_printing(at, plug):
    printer = plug(Thermal())
    station = at(printer.address).issue()
    assert 'data-printing="stopped"' in station.page()
    presence.mark()
    assert 'data-printing="printing"' in station.page()
    PrintJob.objects.update(asked_at=timezone.now() - timedelta(minutes=1))
    assert 'data-printing="unknown"' in station.page()
    assert (station.serve().outcome, printer.paper) == ("unreachable", [])


def test_a_drill_prints_only_when_asked(at, plug):
    printer = plug(Thermal())
    station = at(printer.address, slip=True, drill_of="REAL").issue().serve()
    assert printer.paper == []
    station.ok("A", "print_ticket", train=TRAIN)
    station.serve()
    [paper] = printer.paper
    keep(paper, "escpos-drill")
    assert paper.crop((20, 20, 60, 60)).getextrema() == (0, 0), "It begins with the black band"


def test_an_order_prints_once_it_is_read_back_and_again_when_asked(at, plug):
    printer = plug(Thermal())
    station = at(printer.address)
    fields = {"order_number": "102", "stations": ["A"], "drivers": [TRAIN], "text": "加强瞭望<b>"}
    order = station.ok("dispatcher", "issue_order", template="stop_and_wait", **fields)["order"]
    again = f"/lines/T1/stations/A/orders/{order}/slip"
    assert "has not read that order back" in station.page(again, go=1)
    assert again not in station.page("/lines/T1/stations/A/?dialog=slips")
    station.serve()
    assert printer.paper == []
    station.ok("A", "acknowledge_order", order_number="102")
    station.serve()
    assert again in station.page("/lines/T1/stations/A/?dialog=slips")
    for _tap in range(2):
        station.page(again, go=1)
    station.serve()
    first, second = printer.paper
    keep(second, "escpos-order")
    assert second.height > first.height, "The further copy is marked"


def test_the_card_tells_who_had_the_paper_and_rings_at_a_bad_check(at):
    station = at(None).issue()
    page = station.page()
    assert "This station has no printer" in page
    assert "Print again" not in page
    station.ok("A", "print_ticket", train=TRAIN, medium="hand")
    assert 'class="to-copy"' in station.page()
    station.ok("A/platform", "fetch_ticket", train=TRAIN)
    paper = {"train": TRAIN, "ticket": station.ticket}
    station.ok("A/platform", "check_ticket", from_="B", to="A", **paper)
    page = station.page()
    assert "Fetched by 甲站站务员" in page
    assert re.search(r'data-bell="alarm"[^>]*>✗ Checked by 甲站站务员 .*For another section', page)
    station.ok("A/platform", "check_ticket", from_="A", to="B", **paper)
    assert 'data-bell="alarm"' not in station.page()
    station.ok("A", "hand_ticket", train=TRAIN)
    station.ok("A", "report_departure", train=TRAIN)
    station.ok("B/platform", "collect_ticket", **paper)
    assert "Ticket collected by 乙站站务员" in station.page("/lines/T1/stations/B/", "B")

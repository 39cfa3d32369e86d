import io
import re
import subprocess
from base64 import b64decode
from dataclasses import asdict, replace
from datetime import timedelta

import pytest
import zxingcpp
from django.db.models import F
from PIL import Image

from block.identity import allowance
from block.identity.access import Caller
from block.log import contact, live
from block.models import Contact
from block.rules.decide import effects
from block.rules.state import Alarm
from tests.railway import Railway, line_mapping
from tests.tickets.incident import MARKUP, pages_of, supervise
from tickets.check import codes, guesses, verdicts
from tickets.check.guesses import MAX_MISSES, WINDOW
from tickets.models import MissedCodes, RouteTicket

PAGE = "/lines/T1/check/"
SEEN = {"train": "K801", "station": "A", "to": "B"}
MISS = "1-0000-0000"
RESTRICTION = {"from_": "A", "to": "B", "order_number": "R1", "reason": "积水"}


@pytest.fixture
def ticket(railway):
    railway.start({"K801": ("A", "up"), "902": ("D", "down")})
    return RouteTicket.objects.get(id=railway.ticket("K801", "A", "B"))


@pytest.fixture
def check(client, railway):
    def ask(code="", address=PAGE, post="A/platform", **seen):
        headers = railway.headers(post) | {"Accept-Language": "en"}
        return client.post(address, SEEN | seen | {"code": code}, headers=headers)

    return ask


def verdict(response):
    found = re.search(r'data-verdict="(\w+)"', response.text)
    return found[1] if found else response.status_code


def scanned(ticket):
    return f"{PAGE}?t={codes.token_of(ticket)}"


def read_qr(png):
    (found,) = zxingcpp.read_barcodes(Image.open(io.BytesIO(png)).convert("L"))
    return found.text


@pytest.mark.parametrize("expected", ["right", "voided"])
def test_the_printed_qr_code_and_short_code_lead_to_the_verdict(
    railway, ticket, client, check, expected
):
    if expected == "voided":
        railway.ok("A", "void_ticket", train="K801", reason="写错")
    pdf = client.get(f"/api/v1/tickets/{ticket.id}.pdf", headers=railway.headers("A")).content
    png = subprocess.run(["pdftoppm", "-png", "-r", "100"], input=pdf, capture_output=True).stdout
    address = read_qr(png)
    assert address.startswith(f"http://testserver{PAGE}?t=1.")
    (text,) = pages_of(pdf)
    code = re.search(r"1-\d{4}-\d{4}", text)[0]
    assert [verdict(check(address=address)), verdict(check(code))] == [expected] * 2


def test_the_tablet_shows_a_qr_code_for_the_address_it_uses(railway, ticket, client):
    page = client.get("/lines/T1/stations/A/", headers=railway.headers("A")).text
    png = b64decode(re.search(r'data:image/png;base64,([^"]+)', page)[1])
    assert read_qr(png) == f"http://testserver{scanned(ticket)}"


def test_the_question_gives_nothing_of_the_ticket_away(railway, ticket, client):
    page = client.get(scanned(ticket), headers=railway.headers("D/platform")).text
    assert "K801" not in page
    assert re.findall(r'name="(?:station|to)" value="(\w+)"', page) == ["D", "C"]


def test_the_verdict_has_the_eight_elements_of_that_ticket_only(railway, ticket, check):
    railway.ticket("902", "D", "C")
    shown = re.findall(r"<dd[^>]*>(.*?)</dd>", check(codes.code_of(ticket)).text)
    assert shown == [
        *("K801", "201", "up · 甲站 to 乙站", "25 km/h", "first train"),
        *("101", "2026-03-02", "甲站", "甲站值班员"),
    ]


def test_another_train_or_section_is_caught(ticket, check):
    said = [{"train": "K810"}, {"station": "B", "to": "A"}, {"station": "C"}]
    found = [verdict(check(codes.code_of(ticket), **each)) for each in said]
    assert found == ["other_train", "other_section", "other_section"]


def test_the_verdict_follows_the_ticket_to_its_end(railway, ticket, check):
    found = []
    for post, step in (("A", "hand_ticket"), ("A", "report_departure"), ("B", "report_arrival")):
        railway.wait(180)
        railway.ok(post, step, train="K801")
        found.append(verdict(check(address=scanned(ticket))))
    assert found == ["right", "running", "used"]


@pytest.mark.parametrize(
    ("do", "fields", "expected"),
    [
        ("stop_all", {}, "stopped"),
        ("end_block", {"order_number": "102"}, "ending"),
        ("hold_train", {"train": "K801", "reason": "车门故障"}, "held"),
        ("restrict_speed", RESTRICTION | {"speed_kmh": 15}, "limit_lowered"),
        ("restrict_speed", RESTRICTION | {"speed_kmh": 25}, "right"),
        ("report_on_track", {"place": "section:A:B:up", "reason": "有人"}, "recalled"),
        ("report_on_track", {"place": "platform:A:up", "reason": "有人"}, "recalled"),
        ("report_on_track", {"place": "platform:D:down", "reason": "有人"}, "right"),
        ("report_irregular_move", {"train": "902", "station": "B", "track": "up"}, "recalled"),
    ],
)
def test_a_ticket_in_the_drivers_hand_can_be_overtaken(
    railway, ticket, check, do, fields, expected
):
    railway.ok("A", "hand_ticket", train="K801")
    railway.ok("dispatcher", do, **fields)
    assert verdict(check(address=scanned(ticket), post="driver")) == expected


def test_a_train_that_is_held_after_its_ticket_was_issued_waits(railway, ticket):
    state = live.load(railway.line_id)
    state.picture.alarms[1] = Alarm(1, 1, "overspeed", railway.now, "K801", (), (), {})
    actor = Caller(railway.person("driver")).actor
    assert verdicts.judge(state, ticket, verdicts.Seen(**SEEN), actor, railway.now) is verdicts.HELD


def test_people_at_the_platform_stop_a_ticket_that_was_not_recalled(
    railway, ticket, check, monkeypatch
):
    """The recall is one barrier and the check another, so the first is taken away."""
    monkeypatch.setattr(effects, "recalls", lambda *_, **__: [])
    party = railway.ok("A", "report_on_track", place="platform:A:up", reason="有人")["party"]
    assert verdict(check(address=scanned(ticket))) == "not_clear"
    railway.ok("A", "report_off_track", party=party)
    assert verdict(check(address=scanned(ticket))) == "right"


def test_a_ticket_waits_while_a_station_on_its_way_is_in_doubt(railway, ticket, check):
    """The doubt is due, but nothing has recorded it yet."""
    long_ago = replace(contact.now(), wall_s=contact.now().wall_s - 3600)
    Contact.objects.create(line_id=railway.line_id, station="B", heard_s=0, **asdict(long_ago))
    assert verdict(check(address=scanned(ticket))) == "in_doubt"
    railway.ok("B", "confirm_unchanged")
    assert verdict(check(address=scanned(ticket))) == "right"


def test_a_ticket_over_doubtful_points_is_no_authority(db, client):
    mapping = line_mapping()
    mapping["stations"][1]["points"] = [
        {"name": name, "track": track, "end": "down", "leads_to": "crossover"}
        for name, track in (("W1", "up"), ("W2", "down"))
    ]
    railway = Railway(mapping).start({"K801": ("A", "up")})
    for operation in ("set_normal", "lock"):
        railway.ok("B", "operate_points", points="W1", operation=operation)
    address = scanned(RouteTicket.objects.get(id=railway.ticket("K801", "A", "B")))
    assert verdict(client.post(address, SEEN, headers=railway.headers("driver"))) == "right"
    railway.ok("B", "report_points_doubtful", points="W1", reason="钩锁器松脱")
    assert verdict(client.post(address, SEEN, headers=railway.headers("driver"))) == "recalled"


def test_typing_is_forgiven(ticket, check):
    code = codes.code_of(ticket)
    wide = "".join(chr(ord(each) + 0xFEE0) for each in code)
    typed = [wide, f" {code.replace('-', ' ')} ", code.replace("1", "l").replace("0", "o")]
    assert [verdict(check(each, train="ｋ 801")) for each in typed] == ["right"] * 3


def test_a_miss_looks_the_same_whether_or_not_the_ticket_exists(ticket, check):
    token = codes.token_of(ticket)
    forged = [token[:-1], f"2{token[1:]}", token.replace("1.1.", "1.2."), "%00", "9" * 5000]
    misses = [check(MISS), check("77-0000-0000"), *(check(address=f"{PAGE}?t={t}") for t in forged)]
    assert {verdict(each) for each in misses} == {"unknown"}
    assert not any("<dl" in each.text or ticket.id in each.text for each in misses)


def test_the_codes_hang_on_the_secret_and_on_what_the_ticket_says(ticket, check, settings):
    code, address, secret = codes.code_of(ticket), scanned(ticket), settings.SECRET_KEY

    def both():
        return {verdict(check(code)), verdict(check(address=address))}

    settings.SECRET_KEY = "another installation"
    assert both() == {"unknown"}
    settings.SECRET_KEY = secret
    assert both() == {"right"}
    RouteTicket.objects.update(issued_at=F("issued_at") + timedelta(hours=1))
    assert both() == {"unknown"}


def test_guessing_stops_one_persons_typing_for_a_while_and_nothing_else(ticket, check):
    code = codes.code_of(ticket)
    for _ in range(MAX_MISSES):
        assert [verdict(check(code)), verdict(check(MISS))] == ["right", "unknown"]
    assert [verdict(check(code)), verdict(check(MISS))] == [429, 429]
    assert re.search(r"again after \d\d:\d\d:\d\d", check(code).text)
    assert verdict(check(address=scanned(ticket))) == "right"
    assert verdict(check(code, post="driver")) == "right"
    MissedCodes.objects.update(since=F("since") - WINDOW)
    assert verdict(check(code)) == "right"


def test_bad_answers_are_asked_again_and_text_stays_text(ticket, check):
    code = codes.code_of(ticket)
    bad = [{"train": " "}, {"train": "\0"}, {"station": "\0"}, {"to": "D"}, {"to": ""}]
    assert {verdict(check(code, **each)) for each in bad} == {422}
    assert {verdict(check(each)) for each in ("", "1234", "\0", "٣" * 9, "9" * 999)} == {422}
    assert "<B>" not in check(code, train=MARKUP).text


def test_only_the_lines_operating_staff_may_check(ticket, check, client):
    posts = dict.fromkeys(("dispatcher", "C", "A/platform", "driver"), "right") | {"reviewer": 403}
    assert {post: verdict(check(address=scanned(ticket), post=post)) for post in posts} == posts
    other = Railway(line_mapping(code="T2")).headers("driver")
    assert client.post(scanned(ticket), SEEN, headers=other).status_code == 403
    there = client.post(scanned(ticket).replace("T1", "T2"), SEEN, headers=other)
    assert verdict(there) == "unknown"
    assert codes.token_of(ticket) in client.get(scanned(ticket))["Location"]


def test_a_voided_ticket_stays_voided_beside_the_one_that_replaced_it(railway, ticket, check):
    railway.ok("A", "void_ticket", train="K801", reason="写错")
    new = RouteTicket.objects.get(id=railway.ok("A", "issue_ticket", train="K801")["ticket"])
    assert [verdict(check(codes.code_of(each))) for each in (ticket, new)] == ["voided", "right"]


def test_each_ticket_is_judged_by_its_own_train(railway, ticket, check):
    other = RouteTicket.objects.get(id=railway.ticket("902", "D", "C"))
    railway.ok("dispatcher", "hold_train", train="902", reason="车门故障")
    theirs = check(codes.code_of(other), train="902", station="D", to="C")
    assert [verdict(check(codes.code_of(ticket))), verdict(theirs)] == ["right", "held"]


def test_what_differs_is_marked_with_what_was_said(ticket, check):
    def said(**seen):
        return re.findall(r"You said ([^<]+)", check(codes.code_of(ticket), **seen).text)

    assert [said(), said(train="K810"), said(station="C")] == [[], ["K810"], ["丙站 → 乙站"]]


def test_the_question_asks_for_a_code_only_if_none_was_scanned(railway, ticket, client, check):
    pages = [client.get(each, headers=railway.headers("A")) for each in (PAGE, scanned(ticket))]
    found = [(each.status_code, 'name="code"' in each.text) for each in pages]
    assert found == [(200, True), (200, False)]
    assert verdict(check(MISS, address=scanned(ticket))) == "right"
    assert 'value="K810"' in check("12", train="K810").text


@pytest.mark.parametrize(("serial", "lead"), [(1_797_001_234, "1234"), (51_234, "51234")])
def test_only_a_long_serial_is_typed_as_its_last_four_digits(railway, check, serial, lead):
    railway.start({"K801": ("A", "up")})
    supervise(railway, "report_screen_ahead", post="A", seen_seq=999, tickets_after=serial - 1)
    for station in "ABCD":
        railway.ok(station, "confirm_unchanged")
    ticket = RouteTicket.objects.get(id=railway.ticket("K801", "A", "B"))
    code = codes.code_of(ticket)
    assert re.fullmatch(rf"{lead}-\d{{4}}-\d{{4}}", code)
    assert [verdict(check(each)) for each in (code, code[1:])] == ["right", "unknown"]
    elsewhere = Railway(line_mapping(code="T2")).code
    assert codes.by_code(elsewhere, codes.digits_of(code)) is None


def test_the_codes_of_a_ticket_that_is_already_printed_never_change(ticket, settings):
    settings.SECRET_KEY = "an installation"
    assert (codes.token_of(ticket), codes.code_of(ticket)) == (
        "1.1.FKGU4NSLCYKDHTGC",
        "1-6919-7761",
    )


def test_the_wait_after_wrong_codes_runs_from_the_first_of_them(railway, ticket):
    person, miss = railway.person("driver").pk, codes.digits_of(MISS)
    guesses.look_up(person, "T1", codes.digits_of(codes.code_of(ticket)), railway.now)
    first = railway.now + WINDOW / 2
    for _ in range(MAX_MISSES):
        guesses.look_up(person, "T1", miss, first)
    with pytest.raises(guesses.TooManyMisses) as refused:
        guesses.look_up(person, "T1", miss, first + WINDOW / 2)
    assert refused.value.until == first + WINDOW
    clock_set_back = first - 2 * WINDOW
    assert guesses.look_up(person, "T1", miss, clock_set_back) is None


def test_a_lowered_limit_is_told_before_anything_that_waiting_would_mend(railway, ticket, check):
    railway.ok("dispatcher", "restrict_speed", **RESTRICTION, speed_kmh=15)
    railway.ok("dispatcher", "stop_all")
    page = check(address=scanned(ticket))
    assert verdict(page) == "limit_lowered"
    assert re.search(r"Checked at \d\d:\d\d:\d\d", page.text)


def test_a_ticket_that_is_newer_than_the_picture_is_no_authority(railway):
    railway.start({"K801": ("A", "up")})
    before = live.load(railway.line_id)
    ticket = RouteTicket.objects.get(id=railway.ticket("K801", "A", "B"))
    after = live.load(railway.line_id)
    asked = (verdicts.Seen(**SEEN), Caller(railway.person("driver")).actor, railway.now)
    assert verdicts.judge(before, ticket, *asked).key == "recalled"
    railway.ok("dispatcher", "report_on_track", place="section:A:B:up", reason="有人")
    ticket.refresh_from_db()
    assert verdicts.judge(after, ticket, *asked).key == "recalled"


@pytest.mark.parametrize("expected", ["voided", "running"])
def test_a_picture_that_lags_behind_the_ticket_does_not_revive_it(railway, ticket, expected):
    before = live.load(railway.line_id)
    if expected == "voided":
        railway.ok("A", "void_ticket", train="K801", reason="写错")
    else:
        railway.ok("A", "hand_ticket", train="K801")
        railway.ok("A", "report_departure", train="K801")
    ticket.refresh_from_db()
    asked = (verdicts.Seen(**SEEN), Caller(railway.person("driver")).actor, railway.now)
    assert verdicts.judge(before, ticket, *asked).key == expected


def test_a_ticket_that_is_voided_during_its_check_is_called_voided(
    railway, ticket, check, monkeypatch
):
    find = codes.copy_by_token

    def find_then_void(*proof):
        found = find(*proof)
        railway.ok("A", "void_ticket", train="K801", reason="写错")
        return found

    monkeypatch.setattr(codes, "copy_by_token", find_then_void)
    assert verdict(check(address=scanned(ticket))) == "voided"


def test_a_reprints_token_names_its_version_and_its_copy(railway, ticket, check):
    railway.ok("A", "print_ticket", train="K801", medium="tablet")
    railway.ok("A", "print_ticket", train="K801", medium="tablet")
    ticket.refresh_from_db()
    assert re.fullmatch(r"2\.1\.2\.[A-Z2-7]{16}", codes.token_of(ticket, 2))
    assert verdict(check(address=scanned(ticket))) == "right"


def test_a_program_finds_the_ticket_by_either_proof(railway, ticket):
    token, digits = codes.token_of(ticket), codes.digits_of(codes.code_of(ticket))
    assert [codes.by_token("T1", each) for each in (token, token[:-1])] == [ticket, None]
    assert codes.by_code("T1", digits) == ticket
    assert guesses.look_up(railway.person("driver").pk, "T1", digits, railway.now) == ticket


@pytest.mark.parametrize(
    ("post", "query", "listed", "buttons"),
    [
        ("driver", "?t=1", "ABCD", []),
        ("B/platform", "", "ABCD", []),
        ("B/platform", "?t=1", "", ["collect", "A", "C"]),
        ("B/platform", "?step=check", "", ["A", "C"]),
        ("C/platform", "?step=collect", "", ["collect"]),
    ],
)
def test_the_question_offers_what_fits_the_post_and_the_step(
    railway, client, post, query, listed, buttons
):
    railway.start({"K801": ("A", "up")}).depart("K801", "A", "B")
    page = client.get(PAGE + query, headers=railway.headers(post)).text
    assert "".join(re.findall(r'<option value="(\w)" data-neighbours', page)) == listed
    assert re.findall(r'<button [^>]*name="(?:step|to)" value="(\w+)"', page) == buttons


def test_only_the_senders_platform_is_offered_the_hand_over(ticket, check):
    def offered(post):
        return re.findall(r'value="hand">([^<]*)', check(address=scanned(ticket), post=post).text)

    assert offered("A/platform") == ["Hand ticket to driver of K801"]
    assert [offered(post) for post in ("B/platform", "A", "driver")] == [[]] * 3


def test_a_check_beyond_the_allowance_is_not_made(railway, ticket, check, monkeypatch):
    monkeypatch.setattr(allowance, "commands", allowance.Allowance(lambda: 0, (1, 1)))
    assert verdict(check(address=scanned(ticket))) == "right"
    page = check(address=scanned(ticket))
    assert (page.status_code, "Too many commands" in page.text) == (429, True)

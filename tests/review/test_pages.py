import re
from datetime import timedelta
from io import BytesIO

import pytest

from block.models import Event, Presence
from block.review.pages import window
from block.review.stored import StoredCase
from tests.railway import START, Railway, line_mapping
from tests.review.reading import bundle_of, links, part, reader, words

CASE = "/review/w-T1-1/"
REPLAY = f"{CASE}replay/"


@pytest.fixture(autouse=True)
def own_folder(settings, tmp_path):
    settings.DATA_DIR = tmp_path


@pytest.fixture
def worked(railway):
    """801 runs from A to B, becomes 803, and has its next ticket voided and written again."""
    railway.start({"801": ("A", "up"), "802": ("D", "down")})
    railway.wait(60)
    railway.run("801", "A", "B")
    railway.ok("B", "renumber_train", train="801", new_train="803")
    railway.wait(60)
    railway.ticket("803", "B", "C")
    railway.send("B", "report_departure", train="803")
    railway.ok("B", "void_ticket", train="803", reason="<b>torn</b>")
    railway.ok("B", "issue_ticket", train="803")
    return railway


@pytest.fixture
def reviewer(worked):
    return reader(worked.person("reviewer"))


def seq_of(kind, index=0):
    return list(Event.objects.filter(type=kind).order_by("seq"))[index].seq


def shown_seq(response):
    return int(re.search(r'id="moment"[^>]* data-seq="(\d+)"', response.text)[1])


def test_only_a_reviewer_or_dispatcher_of_the_line_reads_a_case(worked, client):
    other = Railway(line_mapping(code="T2"))
    for address in (CASE, REPLAY, f"{CASE}train/?id=1", f"{CASE}ticket/?id=T1-1"):
        client.logout()
        assert client.get(address).url.startswith("/sign-in/")
        for post, status in {"reviewer": 200, "dispatcher": 200, "A": 403, "driver": 403}.items():
            assert reader(worked.person(post)).get(address).status_code == status
        assert reader(other.person("reviewer")).get(address).status_code == 403
    assert reader(worked.person("dispatcher")).post("/review/import/").status_code == 403


def test_a_reviewer_signs_in_to_the_review(reviewer):
    assert reviewer.get("/post/").url == "/review/"


@pytest.mark.parametrize("at", ["14:02", "2026-03-02T14:02:00", "2026-03-02T06:02:00+00:00"])
def test_a_time_shows_the_last_event_before_it(reviewer, at):
    page = reviewer.get(f"{REPLAY}?at={at}")
    assert shown_seq(page) == seq_of("train_departed")
    assert "甲站–乙站 up section: occupied by 801" in part(page, "seen")


def test_a_mistyped_address_gets_an_answer(reviewer):
    statuses = {
        "replay/?seq=x": 400,
        "replay/?seq=1": 400,
        "replay/?seq=" + "9" * 5000: 400,
        "replay/?at=25:00": 400,
        "replay/?at=%00": 400,
        "replay/?at=0001-01-01T00:00:00%2B23:00": 200,
        "replay/?at=9999-12-31T23:59:59": 200,
        "replay/?station=Z": 404,
        "train/?id=9": 404,
        "ticket/": 404,
        "?tickets=x&trains=-1": 200,
    }
    assert {query: reviewer.get(CASE + query).status_code for query in statuses} == statuses


def test_a_station_is_not_shown_the_dispatchers_trains_while_the_working_is_prepared(reviewer):
    located = f"{REPLAY}?seq={seq_of('train_located', 1)}"
    assert "801" in part(reviewer.get(located), "seen")
    page = reviewer.get(f"{located}&station=A")
    assert "801" not in part(page, "seen") + part(page, "desk")
    assert "Which trains are at your platforms?" in part(page, "desk")


def test_what_a_station_was_shown_does_not_change_with_what_came_later(worked, reviewer):
    address = f"{REPLAY}?seq={seq_of('ticket_issued', -1)}&station=B"
    before = reviewer.get(address)
    assert "Hand ticket to driver of 803" in part(before, "desk")
    worked.ok("B", "void_ticket", train="803", reason="again")
    worked.ok("B", "stop_all")
    after = reviewer.get(address)
    assert all(part(after, name) == part(before, name) for name in ("seen", "desk"))


def test_the_sender_is_not_shown_the_record_number_before_it_has_read_it_back(reviewer):
    approved = f"{REPLAY}?seq={seq_of('block_approved')}"
    assert "201" in part(reviewer.get(f"{approved}&station=B"), "desk")
    assert "201" not in part(reviewer.get(f"{approved}&station=A"), "desk")


def test_connections_are_shown_as_recorded_and_never_guessed(worked, reviewer):
    assert "No connections were recorded" in words(reviewer.get(REPLAY))
    until = START + timedelta(minutes=1)
    Presence.objects.create(line_id=worked.line_id, post="A", since=START, until=until)
    early, late = (words(reviewer.get(f"{REPLAY}?at={at}")) for at in ("14:00:30", "14:03"))
    assert "甲站 · connected" in early
    assert "甲站 · not connected" in late
    assert "乙站 · no record" in late


def test_a_jump_reads_only_the_records_around_it(railway, monkeypatch):
    railway.start({"801": ("A", "up")})
    for _ in range(150):
        railway.wait(1)
        railway.send("A", "report_departure", train="801")
    read, records = [], StoredCase.records

    def counted(case, *args):
        read.extend(found := list(records(case, *args)))
        return iter(found)

    monkeypatch.setattr(StoredCase, "records", counted)
    monkeypatch.setattr(window, "STRIDE", 10)
    assert shown_seq(reader(railway.person("reviewer")).get(f"{REPLAY}?seq=100")) == 100
    assert 40 < len(read) < 80


def test_the_graph_of_a_long_working_keeps_a_train_that_left_hours_before(worked, reviewer):
    worked.depart("802", "D", "C")
    worked.wait(5 * 3600)
    worked.ok("C", "report_arrival", train="802")
    page = reviewer.get(f"{REPLAY}?at=17:00")
    assert "from 16:30 to 17:30. Trains: 802" in page.text


def test_a_train_is_followed_through_its_numbers(reviewer):
    story = words(reviewer.get(f"{CASE}train/?id=1"))
    assert "Train 801 → 803" in story
    assert "Ticket T1-1 was issued for train 801" in story
    assert "Ticket T1-3 was issued for train 803" in story
    assert "802" not in story


def test_a_ticket_is_followed_from_its_request_to_its_end(reviewer):
    page = reviewer.get(f"{CASE}ticket/?id=T1-2")
    assert re.search("asked .* approved.* Refused.* voided. Reason: <b>torn</b>", words(page))
    assert "<b>torn" not in page.text
    assert "T1-1" not in words(page)


def test_every_link_keeps_the_demos_post_and_leads_somewhere(worked, reviewer, settings):
    settings.DEMO = True
    pages = ("/review/?", f"{CASE}?", f"{CASE}train/?id=1&", f"{REPLAY}?station=B&")
    found = {link for page in pages for link in links(reviewer.get(f"{page}as=T1/reviewer"))}
    found = {link for link in found if link != "/" and not link.startswith("#")}
    assert all("as=T1%2Freviewer" in link for link in found)
    for link in found:
        if "seq=" not in link and "report.pdf" not in link:
            assert reviewer.get(link, follow=True).status_code == 200, link


def test_an_uploaded_bundle_replays_as_the_log_does(reviewer):
    bundle = reviewer.post("/review/import/", {"bundle": bundle_of(reviewer, "T1")}).url
    assert "Imported bundle" in words(reviewer.get(bundle))
    assert bundle in links(reviewer.get("/review/?train=803"))
    assert bundle not in links(reviewer.get("/review/?train=805"))
    for query in (f"seq={seq_of('ticket_issued', 1)}&station=B", "at=14:02"):
        own, imported = (
            reviewer.get(f"{case}replay/?{query}", headers={"X-Moment": "1"}).text
            for case in (CASE, bundle)
        )
        assert imported.replace(bundle, CASE) == own


def test_a_file_that_is_no_bundle_is_refused_on_the_page(reviewer):
    for sent in ({"bundle": BytesIO(b"not a bundle")}, {}):
        page = reviewer.post("/review/import/", sent)
        assert page.status_code == 400
        assert "Nothing was imported." in words(page)

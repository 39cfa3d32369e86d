import re

import pytest
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from block.identity import credentials, guessing
from tests.identity.doors import alert, enrolled, hire, with_password, with_pin


def delay_s(response):
    return int(re.search(r"\d+", alert(response))[0]) if response.status_code == 429 else 0


@pytest.mark.parametrize("number", ["0042", "nobody"])
def test_the_delay_doubles_to_a_cap_whether_or_not_the_number_exists(admin, railway, clock, number):
    hire(railway, "0042")
    tablet, delays = enrolled(admin), []
    for _ in range(9):
        delays.append(delay_s(with_pin(tablet, number, "999000")))
        if delays[-1]:
            clock.wait(seconds=delays[-1])
            assert with_pin(tablet, number, "999000").status_code == 200
    assert delays == [0, 0, 0, 1, 2, 4, 8, 8, 8]


def test_a_try_that_is_too_soon_is_not_checked_writes_nothing_and_adds_no_delay(
    admin, railway, clock
):
    hire(railway, "0042")
    tablet = enrolled(admin)
    for spelling in ("0042", "００４２", " 0042"):
        with_pin(tablet, spelling, "999000")

    with CaptureQueriesContext(connection) as queries:
        assert {delay_s(with_pin(tablet, "0042")) for _ in range(5)} == {1}
    assert {query["sql"].split()[0] for query in queries} == {"SELECT"}

    clock.wait(seconds=1)
    assert with_pin(tablet, "0042").status_code == 302


def test_guessing_elsewhere_delays_nobody_at_their_post(admin, railway):
    hire(railway, "0042", "dispatcher", "")
    console = enrolled(admin, "T1/dispatcher/")
    for elsewhere in (enrolled(admin, "T1/dispatcher/"), enrolled(admin), Client()):
        for _ in range(12):
            with_pin(elsewhere, "0042", "999000")
            with_password(elsewhere, "0042", "wrong")
            with_password(elsewhere, "0001", "wrong")

    assert with_pin(console, "0042").status_code == 302
    assert with_password(Client(REMOTE_ADDR="192.0.2.7"), "0001").status_code == 302


def test_trying_many_numbers_is_slowed_too_even_between_right_answers(admin, railway):
    hire(railway, "0042")
    tablet = enrolled(admin)
    for number in range(9):
        assert with_pin(tablet, "0042").status_code == 302
        assert with_pin(tablet, str(number)).status_code == 200
    assert [with_pin(tablet, number).status_code for number in "ab"] == [200, 429]


def test_setting_the_clock_back_locks_nobody_out(admin, railway, clock):
    hire(railway, "0042")
    tablet = enrolled(admin)
    for _ in range(3):
        with_pin(tablet, "0042", "999000")
    clock.wait(hours=-8)
    assert with_pin(tablet, "0042").status_code == 302


def test_a_crowd_of_strangers_gets_one_hash_a_second_and_holds_up_no_pin(
    admin, railway, clock, monkeypatch
):
    hire(railway, "0042")
    tablet, hashed = enrolled(admin), []
    monkeypatch.setattr(credentials, "check_password", lambda *given: hashed.append(given))
    monkeypatch.setattr(clock, "sleep", clock.slept_s.append)

    crowd = [with_password(Client(REMOTE_ADDR=f"192.0.2.{n}"), "x") for n in range(10)]

    assert [each.status_code for each in crowd] == [200] * 4 + [429] * 6
    assert (len(hashed), clock.slept_s) == (4, [0, 1, 2, 3])
    assert with_pin(tablet, "0042").status_code == 302


def test_wrong_tries_are_forgotten_after_a_right_one_or_a_quiet_while(admin, railway, clock):
    hire(railway, "0042")
    tablet = enrolled(admin)

    def wrong(times, number="0042"):
        return [delay_s(with_pin(tablet, number, "999000")) for _ in range(times)]

    assert wrong(2) + wrong(2, "7") == [0] * 4
    assert with_pin(tablet, "0042").status_code == 302
    assert (wrong(4), wrong(2, "7")) == ([0, 0, 0, 1], [0, 1])
    clock.wait(minutes=16)
    assert wrong(4) == [0, 0, 0, 1]


def test_setting_the_clock_back_locks_no_administrator_out(admin, clock):
    with_password(Client(), "0001", "wrong")
    clock.wait(hours=-8)
    assert with_password(Client(), "0001").status_code == 302


def test_a_try_that_is_overtaken_by_another_must_still_wait(db, clock):
    rivals = [3]

    def overtake(run, sql, *rest):
        """Between the first look and the lock."""
        if sql.startswith("DELETE") and rivals:
            for _ in range(rivals.pop()):
                guessing.count_try("tablet", "0042")
        return run(sql, *rest)

    with connection.execute_wrapper(overtake), pytest.raises(guessing.TooSoon):
        guessing.count_try("tablet", "0042")


def test_a_number_that_nobody_has_costs_a_hash_too(monkeypatch):
    hashed = []
    monkeypatch.setattr(credentials.PinHasher, "encode", lambda *given: hashed.append(given))
    assert (credentials.pin_matches(None, "004719"), len(hashed)) == (False, 1)

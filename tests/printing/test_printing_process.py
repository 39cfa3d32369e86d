"""The printing process on the running stack. A, C and E each have a train and a printer."""

import os
import signal
from contextlib import closing
from itertools import pairwise

import pytest

from tests.printing.printers import IppEve, Thermal, qr_of
from tests.railway import line_mapping
from tests.stack import wait_until


def outcomes(stack, ticket):
    log = stack.get(f"{stack.api}/events").json()["events"]
    reports = (each["data"] for each in log if each["type"] == "printing_reported")
    return [report["printing"] for report in reports if report["ticket"] == ticket]


def issue(stack, train, sender, receiver):
    stack.ok(sender, "request_block", train=train, to=receiver)
    number = stack.ok(receiver, "approve_block", train=train)["record_number"]
    stack.ok(sender, "read_back", train=train, record_number=number)
    return stack.ok(sender, "issue_ticket", train=train)["ticket"]


@pytest.fixture
def printers():
    with closing(Thermal()) as a, closing(IppEve()) as c, closing(Thermal()) as e:
        yield a, c, e


def test_slow_printers_delay_no_other_and_a_kill_in_mid_job_prints_nothing_twice(stacks, printers):
    slow, slow_ipp, quick = printers
    line, codes, trains = line_mapping("ABCDEF"), "ABCDEF", {"A": "101", "C": "102", "E": "103"}
    for station, printer in zip(line["stations"][::2], printers, strict=True):
        station["printer"] = printer.address
    stack = stacks(line=line)
    stack.ok("dispatcher", "declare_failure", from_="A", to="F", trains_expected=3)
    for code, train in trains.items():
        stack.ok("dispatcher", "locate_train", train=train, station=code, track="up")
    for code in codes:
        stack.ok(code, "report_platforms", up=trains.get(code), down=None)
    stack.ok("dispatcher", "start_block", order_number="7")
    for code in codes:
        stack.ok(code, "acknowledge_order", order_number="7")
    stack.ok("dispatcher", "confirm_sections_clear", sections=list(pairwise(codes)))
    wait_until(lambda: slow.paper and quick.paper)
    wait_until(lambda: "job-state (enum) = completed" in slow_ipp.says("get-completed-jobs"))

    slow.stalled = True
    slow_ipp.make("held")
    with stack.frozen("redis"):
        held = [issue(stack, "102", "C", "D")]
        # First the IPP job, because the stalled ESC/POS one is given up after only 10 s.
        wait_until(lambda: len(slow_ipp.files) == 2)
        held.append(issue(stack, "101", "A", "B"))
        issue(stack, "103", "E", "F")
        wait_until(lambda: slow.buffered and len(slow_ipp.files) == len(quick.paper) == 2)
        os.kill(stack.pid("printing"), signal.SIGKILL)
    assert qr_of(quick.paper[1]).startswith(f"{stack.url}/lines/T1/check/?t=")

    wait_until(lambda: all(outcomes(stack, ticket) for ticket in held) and slow.clearings)
    wait_until(lambda: "processing-to-stop-point" in slow_ipp.says("get-jobs"))
    slow.load()
    assert [outcomes(stack, ticket) for ticket in held] == [["unknown"], ["unknown"]]
    assert (len(slow.paper), len(slow_ipp.files), len(quick.paper)) == (1, 2, 2)

"""A screen skips the steps of blocks that name none of the stations that it depends on."""

import json
import re

import pytest
from django.test import Client

from block.log import visibility
from block.rules.spacing import PLACES_BEYOND
from tests.bench.redrawing import BLOCK_STEP, concerns
from tests.bench.traffic import Traffic, opening, ring
from tests.railway import Railway

WATCHED = ("S01", "S02", "S03", "S04", "S05", "S06", "S12")
POSTS = (*WATCHED, "S01/platform", "S02/platform", "S03/platform")


def drawn(client, post):
    text = client.get(f"/lines/L1/stations/{post}/", headers={"X-Live": "1"}).text
    depends_on = re.search(r'data-depends-on="([^"]*)"', text)[1].split()
    return depends_on, re.sub(r'data-(seq|at|drawn)="[^"]*"', "", text)


@pytest.mark.parametrize("spacing", PLACES_BEYOND)
def test_a_step_that_a_screen_skips_would_not_have_changed_it(db, spacing):
    line = ring("L1", 12)
    line["rules"]["spacing"] = spacing
    railway, traffic = Railway(line), Traffic(line, 2)
    for post, command in opening(line, 2):
        railway.ok(post, command.pop("do"), **command)
    clients = {post: Client() for post in POSTS}
    for post, client in clients.items():
        client.force_login(railway.person(post))
    shown, skipped = {post: drawn(clients[post], post) for post in POSTS}, set()

    for _ in range(14):
        post, _other, command = traffic.next()
        fields = dict(command)
        answer = railway.send(post, fields.pop("do"), **fields)
        traffic.answered(command, answer.result)
        [(_seq, text)] = visibility.stored_records(railway.line_id, answer.seq - 1)
        for post, before in shown.items():
            shown[post] = drawn(clients[post], post)
            sent, near = text, post.encode()
            if "/" in post:
                sent, near = visibility.record_for(text, "platform"), None
            if not concerns(sent.encode(), near, map(str.encode, before[0])):
                skipped.add(post)
                assert shown[post] == before, (post, json.loads(text)["type"])

    assert {"/" in post for post in skipped} == {True, False}


def test_a_failed_check_is_skipped_nowhere_and_a_right_one_elsewhere(db):
    railway = Railway().start({"K801": ("A", "up")})
    ticket, found = railway.ticket("K801", "A", "B"), []
    for post, seen in (("D", {"from_": "D", "to": "C"}), ("A", {"from_": "A", "to": "B"})):
        answer = railway.send(post, "check_ticket", train="K801", ticket=ticket, **seen)
        [(_seq, text)] = visibility.stored_records(railway.line_id, answer.seq - 1)
        outline = visibility.record_for(text, "platform")
        assert "K801" not in outline
        found.append([bool(BLOCK_STEP.search(each.encode())) for each in (text, outline)])
    assert found == [[False, False], [True, True]]
    assert json.loads(outline)["stations"] == ["A"]

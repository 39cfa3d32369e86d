"""A screen skips the steps of blocks that name none of the stations that it depends on."""

import json
import re

import pytest
from django.test import Client

from block.log import visibility
from block.rules.spacing import PLACES_BEYOND
from tests.bench.redrawing import concerns
from tests.bench.traffic import Traffic, opening, ring
from tests.railway import Railway

WATCHED = ("S01", "S02", "S03", "S04", "S05", "S06", "S12")


def drawn(client, station):
    text = client.get(f"/lines/L1/stations/{station}/", headers={"X-Live": "1"}).text
    depends_on = re.search(r'data-depends-on="([^"]*)"', text)[1].split()
    return depends_on, re.sub(r'data-(seq|at|drawn)="[^"]*"', "", text)


@pytest.mark.parametrize("spacing", PLACES_BEYOND)
def test_a_step_that_a_screen_skips_would_not_have_changed_it(db, spacing):
    line = ring("L1", 12)
    line["rules"]["spacing"] = spacing
    railway, traffic = Railway(line), Traffic(line, 2)
    for post, command in opening(line, 2):
        railway.ok(post, command.pop("do"), **command)
    clients = {station: Client() for station in WATCHED}
    for station, client in clients.items():
        client.force_login(railway.person(station))
    shown, skipped = {station: drawn(clients[station], station) for station in WATCHED}, 0

    for _ in range(14):
        post, _other, command = traffic.next()
        fields = dict(command)
        answer = railway.send(post, fields.pop("do"), **fields)
        traffic.answered(command, answer.result)
        [(_seq, text)] = visibility.stored_records(railway.line_id, answer.seq - 1)
        for station, before in shown.items():
            shown[station] = drawn(clients[station], station)
            if not concerns(text.encode(), station.encode(), map(str.encode, before[0])):
                skipped += 1
                assert shown[station] == before, (station, json.loads(text)["type"])

    assert skipped

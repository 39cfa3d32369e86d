import asyncio
import json
from contextlib import aclosing

import pytest
from channels.layers import get_channel_layer

from block.identity.access import Caller
from block.log import after_commit, visibility
from block.models import Person
from block.web.sockets import feed

LINE = 1


def record(seq):
    return seq, json.dumps({"seq": seq})


def test_the_layer_alone_delivers_and_what_it_drops_or_repeats_is_put_right(monkeypatch):
    log = []

    async def never_polls(self):
        pass

    monkeypatch.setattr(feed.Feed, "_beat", never_polls)
    monkeypatch.setattr(visibility, "stored_records", lambda line, after: log[after:])

    async def hear():
        layer, group = get_channel_layer(), after_commit.group_of(LINE)
        follower = feed.follow(LINE, Caller(Person(role="dispatcher")), 0, 0)
        async with asyncio.timeout(30), aclosing(follower) as frames:
            log.append(record(1))
            heard = [await anext(frames)]
            await layer.group_send(group, {"type": "records", "records": [record(2)]})
            heard.append(await anext(frames))
            log.extend(map(record, (2, 3, 4, 5)))
            for seq in (2, 5):
                await layer.group_send(group, {"type": "records", "records": [record(seq)]})
            return heard + [await anext(frames) for _ in range(3)]

    assert [json.loads(frame)["seq"] for frame in asyncio.run(hear())] == [1, 2, 3, 4, 5]
    assert feed._feeds == {}


def test_a_feed_whose_database_has_gone_back_lets_its_sockets_go(monkeypatch):
    async def look(line_id, callers):
        return {"head": 3}, []

    monkeypatch.setattr(feed, "look", look)
    monkeypatch.setattr(visibility, "stored_records", lambda line, after: [])

    async def hear():
        follower = feed.follow(LINE, Caller(Person(role="dispatcher")), 5, 5)
        async with asyncio.timeout(30), aclosing(follower) as frames:
            await anext(frames)

    with pytest.raises(feed.LogWentBack):
        asyncio.run(hear())
    assert feed._feeds == {}

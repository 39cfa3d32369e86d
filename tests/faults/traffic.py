"""Stations that keep trains moving, and screens that keep listening, whatever fails."""

import json
import socket
import threading
import time
from contextlib import suppress
from dataclasses import dataclass
from itertools import count, pairwise
from uuid import uuid4

import httpx
from websockets.exceptions import WebSocketException
from websockets.sync.client import connect

PAUSE_S = 0.1
PATIENCE_S = 120


@dataclass
class Acknowledged:
    post: str
    body: dict
    answer: dict
    sent_at: float
    took_s: float


class Background:
    """Repeats `step` in a thread. What it raises is raised again by `check` and on leaving."""

    error = None

    def __enter__(self):
        self.stopping, self.error = threading.Event(), None
        self.thread = threading.Thread(target=self._repeat, daemon=True)
        self.thread.start()
        return self

    def __exit__(self, *_):
        self.stopping.set()
        self.thread.join()
        self.check()

    def _repeat(self):
        try:
            while not self.stopping.is_set():
                self.step()
                self.stopping.wait(PAUSE_S)
        except Exception as error:
            self.error = error

    def check(self):
        if self.error:
            raise self.error


class Driver(Background):
    """Works train after train along one track. A command with no answer is sent again as it was.

    Each step is right only once and in its turn, so one that was lost or done twice gets it or
    the next one refused.
    """

    def __init__(self, stack, track, codes):
        self.stack, self.acknowledged, self.unavailable = stack, [], []
        self.script, self.result = self._trains(track, codes), None

    @staticmethod
    def _trains(track, codes):
        for number in count(1001 if track == "up" else 1002, 2):
            train = {"train": str(number)}
            yield codes[0], "admit_train", train | {"track": track}
            yield codes[0], "report_arrival", train
            for sender, receiver in pairwise(codes):
                yield sender, "request_block", train | {"to": receiver}
                heard = yield receiver, "approve_block", train
                yield sender, "read_back", train | {"record_number": heard["record_number"]}
                for do in ("issue_ticket", "hand_ticket", "report_departure"):
                    yield sender, do, train
                yield receiver, "report_arrival", train
            yield codes[-1], "release_train", train

    def step(self):
        post, do, fields = self.script.send(self.result)
        body, sent_at = {"id": str(uuid4()), "do": do, **fields}, time.monotonic()
        while (answer := self._try(post, body)) is None:
            assert time.monotonic() - sent_at < PATIENCE_S, f"{do} was never answered"
            time.sleep(PAUSE_S)
        self.result = answer["result"]
        took_s = time.monotonic() - sent_at
        self.acknowledged.append(Acknowledged(post, body, answer, sent_at, took_s))

    def _try(self, post, body):
        try:
            response = self.stack.command(post, body["do"], **body)
        except httpx.TransportError:
            return None
        if response.status_code == 503:
            self.unavailable.append(response.json())
            return None
        assert response.status_code == 200, f"{body}: {response.status_code} {response.text}"
        return response.json()


class Screen(Background):
    """Keeps every event as it comes, and so would keep a gap or a repeat."""

    def __init__(self, stack, post, after):
        self.stack, self.post, self.after, self.events = stack, post, after, []

    @property
    def seq(self):
        return self.events[-1]["seq"] if self.events else self.after


class Poller(Screen):
    def step(self):
        with suppress(httpx.TransportError):
            response = self.stack.get(f"{self.stack.api}/events?after={self.seq}", self.post)
            if response.status_code != 503:
                self.events += response.raise_for_status().json()["events"]
        self.stopping.wait(0.4)


class Listener(Screen):
    connection, connections, heartbeat, heartbeat_at = None, 0, None, 0

    def step(self):
        url, headers = f"{self.stack.socket_url}?after={self.seq}", self.stack.headers(self.post)
        with (
            suppress(OSError, WebSocketException),
            connect(url, additional_headers=headers, proxy=None, max_queue=None) as connection,
        ):
            self.connection, self.connections = connection, self.connections + 1
            while not self.stopping.is_set():
                with suppress(TimeoutError):
                    self._hear(json.loads(connection.recv(PAUSE_S)))

    def _hear(self, frame):
        if frame["type"] == "heartbeat":
            self.heartbeat, self.heartbeat_at = frame, time.monotonic()
        else:
            self.events.append(frame)

    def drop(self):
        """Cut the connection with no closing handshake."""
        self.connection.socket.shutdown(socket.SHUT_RDWR)

"""The least HTTP and WebSocket that the load needs. It shares its cores with the server."""

import asyncio
import base64
import os
import zlib
from time import monotonic

import httptools

LOOPBACK = "127.0.0.1"
KEPT_OPEN_S = 60
TEXT, PING = 1, 9


def _head(method, path, port, headers):
    lines = [f"{method} {path} HTTP/1.1", f"Host: {LOOPBACK}:{port}"]
    return "\r\n".join([*lines, *(f"{k}: {v}" for k, v in headers.items()), "", ""]).encode()


class _Connection(asyncio.Protocol):
    def connection_made(self, transport):
        self.transport, self.parser = transport, httptools.HttpResponseParser(self)
        self.answer, self.body, self.used_at = None, b"", monotonic()

    def data_received(self, data):
        self.parser.feed_data(data)

    def on_body(self, body):
        self.body += body

    def on_message_complete(self):
        body, self.body, self.used_at = self.body, b"", monotonic()
        if not self.answer.done():
            self.answer.set_result((self.parser.get_status_code(), body))

    def connection_lost(self, error):
        if self.answer and not self.answer.done():
            self.answer.set_exception(ConnectionResetError())


class Http:
    """One browser's connections, kept open between requests."""

    def __init__(self, port, headers):
        self._port, self._idle = port, []
        self._headers = {**headers, "Accept-Encoding": "gzip"}

    async def _connection(self):
        while self._idle:
            kept = self._idle.pop()
            if monotonic() - kept.used_at < KEPT_OPEN_S and not kept.transport.is_closing():
                return kept
            kept.transport.close()
        loop = asyncio.get_running_loop()
        return (await loop.create_connection(_Connection, LOOPBACK, self._port))[1]

    async def ask(self, method, path, body=b"", headers=None):
        """The status and the body."""
        connection = await self._connection()
        headers = {**self._headers, **(headers or {}), "Content-Length": len(body)}
        connection.answer = asyncio.get_running_loop().create_future()
        connection.transport.write(_head(method, path, self._port, headers) + body)
        try:
            status, content = await connection.answer
        except BaseException:
            connection.transport.close()
            raise
        self._idle.append(connection)
        return status, zlib.decompress(content, 31) if content[:2] == b"\x1f\x8b" else content


class _Socket(asyncio.Protocol):
    def __init__(self, on_text):
        self._on_text, self._unread = on_text, b""
        self._inflater = zlib.decompressobj(-15)
        self.opened = asyncio.get_running_loop().create_future()

    def connection_made(self, transport):
        self.transport = transport

    def data_received(self, data):
        data = self._unread + data
        if not self.opened.done() and b"\r\n\r\n" in data:
            head, _, data = data.partition(b"\r\n\r\n")
            self.opened.set_result(head)
        self._unread = self._frames(data) if self.opened.done() else data

    def _frames(self, data):
        while len(data) >= 2:
            start = {126: 4, 127: 10}.get(data[1], 2)
            end = start + (int.from_bytes(data[2:start]) if start > 2 else data[1])
            if len(data) < end:
                break
            flags, payload, data = data[0], data[start:end], data[end:]
            if flags & 0x40:
                payload = self._inflater.decompress(payload + b"\0\0\xff\xff")
            if flags & 0x0F == TEXT:
                self._on_text(payload)
            elif flags & 0x0F == PING:
                self.transport.write(bytes([0x8A, 0x80 | len(payload), 0, 0, 0, 0]) + payload)
        return data

    def connection_lost(self, error):
        if not self.opened.done():
            self.opened.set_exception(ConnectionResetError())


def say(transport, text):
    """A short text, under a mask of zeros."""
    if not transport.is_closing():
        transport.write(bytes([0x80 | TEXT, 0x80 | len(text), 0, 0, 0, 0]) + text)


async def listen(port, path, headers, on_text):
    """Open a socket, offering compression as a browser does. Returns its transport."""
    loop = asyncio.get_running_loop()
    transport, socket = await loop.create_connection(lambda: _Socket(on_text), LOOPBACK, port)
    upgrade = {
        "Connection": "Upgrade",
        "Upgrade": "websocket",
        "Sec-WebSocket-Version": 13,
        "Sec-WebSocket-Key": base64.b64encode(os.urandom(16)).decode(),
        "Sec-WebSocket-Extensions": "permessage-deflate; client_max_window_bits",
    }
    transport.write(_head("GET", path, port, headers | upgrade))
    answer = await socket.opened
    if not answer.startswith(b"HTTP/1.1 101"):
        raise ConnectionRefusedError(answer)
    return transport

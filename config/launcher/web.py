"""`python -m config.launcher.web` is one web process."""

import asyncio
import logging
import socket
import ssl
import threading
from argparse import ArgumentParser
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import uvicorn
from django.conf import settings

from config.launcher.pool_watch import watch_pool

logger = logging.getLogger("lupiao.web")

FRAME_LIMIT_BYTES = 64 * 1024
TICKS_BETWEEN_LOOKS = 20


class Server(uvicorn.Server):
    """Records that it is up, and takes up a renewed certificate without closing any socket."""

    _seen: list[int] | None = None

    async def main_loop(self) -> None:
        # Django is set up only once the application has been loaded.
        from block.web.sockets.beat import vouch_for_the_server

        vouching = asyncio.create_task(vouch_for_the_server())
        try:
            await super().main_loop()
        finally:
            vouching.cancel()

    async def on_tick(self, counter: int) -> bool:
        if self.config.ssl and counter % TICKS_BETWEEN_LOOKS == 0:
            self._reload(self.config.ssl)
        return await super().on_tick(counter)

    def _reload(self, context: ssl.SSLContext) -> None:
        certificate, key = str(self.config.ssl_certfile), str(self.config.ssl_keyfile)
        changed = [_changed_at(Path(file)) for file in (certificate, key)]
        if changed == self._seen:
            return
        self._seen = changed
        try:
            # Tried apart first: a load that fails would leave the context with no usable key.
            for each in (ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER), context):
                each.load_cert_chain(certificate, key, password="")
        except OSError as error:
            logger.warning("Keeping the certificate in use, as %s fails: %s", certificate, error)


def _changed_at(file: Path) -> int:
    try:
        return file.stat().st_ctime_ns
    except OSError:
        return 0


class AuthorityDownload(BaseHTTPRequestHandler):
    """All that plain HTTP offers: the certificate that a device needs before it can use HTTPS."""

    timeout = 10

    def do_GET(self) -> None:
        content = b""
        if self.path.partition("?")[0] == "/ca.crt" and settings.CA_CERTIFICATE:
            content = settings.CA_CERTIFICATE.read_bytes()
            self.send_response_only(HTTPStatus.OK)
            self.send_header("Content-Type", "application/x-x509-ca-cert")
        else:
            self.send_response_only(HTTPStatus.FOUND)
            self.send_header("Location", "/ca.crt")
        self.send_header("Content-Length", str(len(content)))
        self.end_headers()
        self.wfile.write(content)

    def log_message(self, format: str, *args: object) -> None:
        logger.info(format, *args)


class AuthorityServer(ThreadingHTTPServer):
    def __init__(self, listener: socket.socket) -> None:
        # Its own binding would ask a name server who this machine is.
        super().__init__(listener.getsockname(), AuthorityDownload, bind_and_activate=False)
        self.socket.close()
        self.socket = listener

    def handle_error(self, request: object, client_address: object) -> None:
        logger.info("A download of the authority's certificate broke off")


def main() -> None:
    parser = ArgumentParser()
    parser.add_argument("bind")
    parser.add_argument("port", type=int)
    parser.add_argument("--shared", action="store_true", help="other processes have the port too")
    parser.add_argument("--certificate")
    parser.add_argument("--key")
    parser.add_argument("--ca-port", type=int)
    options = parser.parse_args()
    config = uvicorn.Config(
        "config.asgi:application",
        workers=1,
        ssl_certfile=options.certificate,
        ssl_keyfile=options.key,
        proxy_headers=not options.certificate,
        ws_max_size=FRAME_LIMIT_BYTES,
        # Frames are small, and compressing each for every socket costs time and memory.
        ws_per_message_deflate=False,
        lifespan="off",
        log_config=None,
        access_log=False,
        server_header=False,
        timeout_keep_alive=75,
        timeout_graceful_shutdown=2,
    )
    # Before listening, so that no connection waits at a process that cannot answer yet.
    config.load()
    watch_pool()

    def listen(port: int) -> socket.socket:
        listener = socket.create_server((options.bind, port), reuse_port=options.shared)
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        return listener

    if options.ca_port:
        download = AuthorityServer(listen(options.ca_port))
        threading.Thread(target=download.serve_forever, daemon=True).start()
    Server(config).run([listen(options.port)])


if __name__ == "__main__":
    main()

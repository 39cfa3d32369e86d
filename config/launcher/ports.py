"""Finding out whether a port can be listened on."""

import errno
import socket

from block.operations.data_folder import LaunchFailed

LOOPBACK = "127.0.0.1"
EVERY_ADDRESS = "0.0.0.0"


def available(host: str, port: int, option: str = "--port (make run PORT=...)") -> int:
    """Return the port if it is free, or any free one if it is 0."""
    if not 0 <= port <= 65535:
        raise LaunchFailed(f"{port} is not a port: ports run from 1 to 65535.")
    try:
        with socket.create_server((host, port)) as probe:
            return int(probe.getsockname()[1])
    except OSError as error:
        if error.errno == errno.EADDRNOTAVAIL:
            raise LaunchFailed(f"{host} is not an address of this machine.") from error
        fault = (
            "is already in use"
            if error.errno == errno.EADDRINUSE
            else f"cannot be used ({error.strerror})"
        )
        raise LaunchFailed(f"Port {port} {fault}. Choose another with {option}.") from error

"""The names and addresses by which tablets reach this machine."""

import fcntl
import re
import socket
import struct
from contextlib import suppress
from ipaddress import IPv4Address

from block.operations.data_folder import LaunchFailed
from config.launcher import ports

OWN = [ports.LOOPBACK, "localhost"]
SIOCGIFADDR = 0x8915
_LABEL = r"[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?"
_NAME = re.compile(rf"({_LABEL}\.)*(?!\d+$){_LABEL}")


def address_of(host: str) -> IPv4Address | None:
    try:
        return IPv4Address(host)
    except ValueError:
        return None


def checked(typed: str) -> str:
    """A host as certificates and browsers spell it."""
    with suppress(UnicodeError):
        host = typed.strip().removesuffix(".").encode("idna").decode().lower()
        if address_of(host) or (len(host) < 254 and _NAME.fullmatch(host)):
            return host
    raise LaunchFailed(
        f"{typed!r} is not a host name or an IPv4 address. Give it with no scheme or port, "
        "such as lupiao.metro.internal or 10.20.0.5."
    )


def of_this_machine(bind: str) -> list[str]:
    """Addresses come first, because a closed network may have no name server."""
    listening = IPv4Address(bind)
    if listening.is_loopback:
        return [bind]
    addresses = _addresses() if listening.is_unspecified else [bind]
    name = socket.gethostname().lower()
    return addresses + ([name] if _NAME.fullmatch(name) else [])


def _addresses() -> list[str]:
    """Asks the kernel about each interface, which sends nothing."""
    found = []
    with socket.socket(type=socket.SOCK_DGRAM) as probe:
        for _, interface in socket.if_nameindex():
            with suppress(OSError):
                answer = fcntl.ioctl(probe, SIOCGIFADDR, struct.pack("256s", interface.encode()))
                found.append(IPv4Address(answer[20:24]))
    return [str(each) for each in found if not (each.is_loopback or each.is_link_local)]

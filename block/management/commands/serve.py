"""`manage.py serve`: the whole stack for real use, over HTTPS and with no demo accounts."""

from argparse import ArgumentParser, ArgumentTypeError
from pathlib import Path
from typing import Any

from django.utils import translation

from block.operations.data_folder import LaunchFailed
from block.operations.encryption import read_key
from block.setup import sqlite_release
from config.launcher import hosts, ports, transports
from config.launcher.command import FolderCommand
from config.launcher.stack import Plan

MOST_PROCESSES = 32


class Command(FolderCommand):
    help = (
        "Run the whole stack for real use. With neither --certificate nor --proxy, "
        "it makes a local certificate authority."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        add = parser.add_argument
        add("--port", type=int, default=8443, metavar="N", help="default 8443; 0 takes any")
        add(
            "--host",
            action="append",
            metavar="NAME",
            help="a name or address that tablets use; may be repeated, and links use the first; "
            "default this machine's own, or those in --certificate",
        )
        add(
            "--bind",
            type=_address,
            metavar="ADDRESS",
            help="where to listen; default every IPv4 address, or 127.0.0.1 with --proxy",
        )
        how = parser.add_mutually_exclusive_group().add_argument
        how("--certificate", type=Path, metavar="FILE", help="your own, in PEM, with its chain")
        how("--proxy", metavar="URL", help="speak plain HTTP to a proxy that tablets reach at URL")
        how(
            "--ca-port",
            type=int,
            metavar="N",
            help="where plain HTTP offers the local authority's certificate; default --port + 1",
        )
        add("--key", type=Path, metavar="FILE", help="the key of --certificate, if it is apart")
        add("--web-processes", type=_count, default=1, metavar="N", help="default 1")
        add("--workers", type=_count, default=1, metavar="N", help="for supervision; default 1")
        add("--backup-to", type=Path, metavar="DIR", help="back up by itself to this folder")
        add("--backup-key", type=Path, metavar="FILE", help="encrypt those: see backup_key")

    def handle(self, *args: Any, **options: Any) -> None:
        transport = _transport(options)
        plan = Plan(
            purpose="service",
            port=options["port"],
            front=transport,
            bind=options["bind"] or (ports.LOOPBACK if options["proxy"] else ports.EVERY_ADDRESS),
            web_processes=options["web_processes"],
            workers=options["workers"],
            backups=_backups(options.get("backup_to"), options.get("backup_key")),
        )

        def announce() -> None:
            lines = [f"Lupiao is ready at {transport.url}/", *transport.notes]
            if self.folder.invitation.exists():
                link = transport.url + self.folder.invitation.read_text()
                lines.append(f"Make the first administrator at {link}")
            self.say("\n".join([*lines, "Press Ctrl-C to stop."]))

        self.say(f"Starting Lupiao, with its data in {self.folder.path}")
        with translation.override(None):
            if warning := sqlite_release.warning():
                self.say(f"Warning: {warning}")
        self.launch(plan, announce)


def _transport(options: dict[str, Any]) -> transports.Transport:
    names = options["host"] or []
    if certificate := options["certificate"]:
        return transports.OwnCertificate(certificate, options["key"] or certificate, names)
    if options["key"]:
        raise LaunchFailed("--key needs --certificate.")
    if options["proxy"] is not None:
        return transports.Proxy(options["proxy"], names)
    return transports.LocalAuthority(names, options["ca_port"])


def _backups(place: Path | None, key: Path | None) -> list[str]:
    """The place is not looked at: one that hangs must not keep Lupiao from starting."""
    if place is None:
        if key:
            raise LaunchFailed("--backup-key needs --backup-to.")
        return []
    place = place.expanduser().absolute()
    if key is None:
        return [str(place)]
    key = key.expanduser().absolute()
    if key.is_relative_to(place):
        raise LaunchFailed("The key must not be kept with the backups that it encrypts.")
    read_key(key)
    return [str(place), str(key)]


def _address(typed: str) -> str:
    if typed == "localhost":
        return ports.LOOPBACK
    if not hosts.address_of(typed):
        raise ArgumentTypeError(f"{typed!r} is not an IPv4 address")
    return typed


def _count(typed: str) -> int:
    if not (typed.isdecimal() and 1 <= int(typed) <= MOST_PROCESSES):
        raise ArgumentTypeError(f"must be from 1 to {MOST_PROCESSES}")
    return int(typed)

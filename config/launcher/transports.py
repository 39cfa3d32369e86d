"""How browsers reach the web processes: plainly, through a proxy, or by HTTPS."""

from collections.abc import Sequence
from datetime import UTC, datetime, timedelta
from pathlib import Path
from urllib.parse import urlsplit

from block.operations.data_folder import DataFolder, LaunchFailed
from config.launcher import certificates, hosts, ports
from config.launcher.authority import Authority

WARNED_WITH = timedelta(days=30)


class Transport:
    """Plain HTTP, as the demo has it."""

    encrypts = False

    def __init__(self, names: Sequence[str] = ()) -> None:
        self.names = [hosts.checked(name) for name in names]
        self.url = ""
        self.ca_url = ""
        self.web_arguments: list[str] = []
        self.notes: list[str] = []

    def open(self, folder: DataFolder, bind: str, port: int) -> None:
        """Settle the attributes above. The folder is claimed by now."""
        self.url = f"http://{bind}:{port}"

    def tend(self) -> str | None:
        """Called at the start and then daily. Returns anything that the operator must hear."""
        return None

    def _encrypt(self, port: int, certificate: Path, key: Path) -> None:
        self.url = f"https://{self.names[0]}" + ("" if port == 443 else f":{port}")
        self.web_arguments = [f"--certificate={certificate}", f"--key={key}"]


class Proxy(Transport):
    def __init__(self, url: str, names: Sequence[str]) -> None:
        try:
            parts = urlsplit(url)
            port = "" if parts.port in (None, 443) else f":{parts.port}"
        except ValueError:
            parts = urlsplit("")
        if parts.scheme != "https" or not parts.hostname or parts.path.strip("/"):
            raise LaunchFailed(
                "--proxy takes the HTTPS address that tablets use, with no path, "
                "such as https://lupiao.metro.internal."
            )
        super().__init__([parts.hostname, *names])
        self.url = f"https://{self.names[0]}{port}"

    def open(self, folder: DataFolder, bind: str, port: int) -> None:
        self.notes = [f"The proxy must pass requests to http://{bind}:{port}/"]


class OwnCertificate(Transport):
    encrypts = True

    def __init__(self, certificate: Path, key: Path, names: Sequence[str]) -> None:
        super().__init__(names)
        self._files = certificate.expanduser().absolute(), key.expanduser().absolute()
        covered = certificates.names_in(certificates.read_pair(*self._files, _now())[0])
        if not covered:
            raise LaunchFailed(
                f"{certificate} has no subject alternative name, so no browser will accept it."
            )
        for name in self.names:
            if name not in covered and f"*.{name.partition('.')[2]}" not in covered:
                raise LaunchFailed(f"{certificate} is for {', '.join(covered)}, not for {name}.")
        self.names = self.names or [name for name in covered if not set(name) & set("*:")]
        if not self.names:
            raise LaunchFailed(f"{certificate} is for {covered[0]}. Name this server with --host.")

    def open(self, folder: DataFolder, bind: str, port: int) -> None:
        self._encrypt(port, *self._files)

    def tend(self) -> str | None:
        ends = certificates.read_pair(*self._files, _now())[0].not_valid_after_utc
        if ends - _now() < WARNED_WITH:
            return f"Warning: the certificate in {self._files[0]} expires on {ends:%F}."
        return None


class LocalAuthority(Transport):
    encrypts = True

    def __init__(self, names: Sequence[str], ca_port: int | None) -> None:
        super().__init__(names)
        self._ca_port = ca_port

    def open(self, folder: DataFolder, bind: str, port: int) -> None:
        wanted = list(dict.fromkeys([*(self.names or hosts.of_this_machine(bind)), *hosts.OWN]))
        self._authority = authority = Authority(folder.tls, wanted, _now())
        if beyond := [name for name in wanted if not authority.covers(name)]:
            fault = (
                f"The local authority was made for other names, and cannot vouch for "
                f"{', '.join(beyond)}. Use a private address or a name that ends in .internal. "
                f"Or move {folder.tls} away to get a new one, which every tablet must then trust."
            )
            if self.names:
                raise LaunchFailed(fault)
            self.notes.append(fault)
        self.names = [name for name in wanted if name not in beyond]
        authority.renew(self.names, _now())
        self._encrypt(port, authority.server_file, authority.server_file)
        ca_port = self._free_ca_port(bind, port)
        self.ca_url = f"http://{self.names[0]}:{ca_port}/ca.crt"
        self.web_arguments.append(f"--ca-port={ca_port}")
        self.notes += [
            f"Each device must first trust {self.ca_url} (also at {authority.certificate_file})",
            f"Its SHA-256 fingerprint: {authority.fingerprint}",
        ]

    def _free_ca_port(self, bind: str, port: int) -> int:
        if self._ca_port == port:
            raise LaunchFailed("--ca-port must differ from --port.")
        if self._ca_port is not None:
            return ports.available(bind, self._ca_port, "--ca-port")
        try:
            return ports.available(bind, port + 1)
        except LaunchFailed:
            return ports.available(bind, 0)

    def tend(self) -> str | None:
        self._authority.renew(self.names, _now())
        return None


def _now() -> datetime:
    return datetime.now(UTC)

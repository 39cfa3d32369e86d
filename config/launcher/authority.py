"""The local certificate authority, for a network that has none of its own."""

import secrets
from collections.abc import Sequence
from datetime import datetime, timedelta
from ipaddress import IPv4Network
from pathlib import Path

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.x509.oid import ExtendedKeyUsageOID, NameOID

from block.operations.data_folder import LaunchFailed, write_private
from config.launcher import certificates, hosts

AUTHORITY_LASTS = timedelta(days=20 * 365)
# With the allowance below it is under 398 days, the strictest limit that Apple or Chromium set.
SERVER_LASTS = timedelta(days=365)
RENEWED_WITH = timedelta(days=90)
SLOW_CLOCK = timedelta(days=7)

# No public site has these, and with them the server can move without a visit to every tablet.
PRIVATE_NAMES = ["localhost", "internal", "local", "home.arpa"]
PRIVATE_NETWORKS = ["10.0.0.0/8", "127.0.0.0/8", "172.16.0.0/12", "192.168.0.0/16"]


class Authority:
    def __init__(self, folder: Path, names: Sequence[str], now: datetime) -> None:
        """Load the authority in this folder, or make one that can vouch for these names."""
        self.certificate_file = folder / "ca.crt"
        self.server_file = folder / "server.pem"
        key_file = folder / "ca.key"
        if not self.certificate_file.exists():
            folder.mkdir(mode=0o700, exist_ok=True)
            new_key = ec.generate_private_key(ec.SECP256R1())
            write_private(key_file, _key_text(new_key))
            write_private(self.certificate_file, _text(_root(new_key, names, now)))
        self._certificate, key = certificates.read_pair(self.certificate_file, key_file, now)
        if not isinstance(key, ec.EllipticCurvePrivateKey):
            raise LaunchFailed(f"Lupiao did not make {key_file}. Restore it from a backup.")
        self._key = key

    @property
    def fingerprint(self) -> str:
        return self._certificate.fingerprint(hashes.SHA256()).hex(":").upper()

    def covers(self, host: str) -> bool:
        limits = self._certificate.extensions.get_extension_for_class(x509.NameConstraints).value
        permitted = [each.value for each in limits.permitted_subtrees or ()]
        if address := hosts.address_of(host):
            return any(isinstance(each, IPv4Network) and address in each for each in permitted)
        return any(isinstance(each, str) and f".{host}".endswith(f".{each}") for each in permitted)

    def renew(self, names: Sequence[str], now: datetime) -> None:
        """Issue the server's certificate, unless the one it has will do for a long while yet."""
        if self._will_do(names, now):
            return
        key = ec.generate_private_key(ec.SECP256R1())
        alternatives = [
            x509.IPAddress(address) if (address := hosts.address_of(name)) else x509.DNSName(name)
            for name in names
        ]
        issuer = x509.AuthorityKeyIdentifier.from_issuer_public_key(self._key.public_key())
        certificate = (
            _draft(_name("Lupiao server"), key, now, SERVER_LASTS, is_authority=False)
            .issuer_name(self._certificate.subject)
            .add_extension(x509.SubjectAlternativeName(alternatives), critical=False)
            .add_extension(x509.ExtendedKeyUsage([ExtendedKeyUsageOID.SERVER_AUTH]), critical=False)
            .add_extension(issuer, critical=False)
            .sign(self._key, hashes.SHA256())
        )
        # One file, so that no web process reads a certificate with the other one's key.
        write_private(self.server_file, _text(certificate) + _key_text(key))

    def _will_do(self, names: Sequence[str], now: datetime) -> bool:
        try:
            certificate, _ = certificates.read_pair(self.server_file, self.server_file, now)
        except LaunchFailed:
            return False
        return (
            certificate.issuer == self._certificate.subject
            and set(certificates.names_in(certificate)) == set(names)
            and certificate.not_valid_after_utc - now > RENEWED_WITH
        )


def _root(key: ec.EllipticCurvePrivateKey, names: Sequence[str], now: datetime) -> x509.Certificate:
    subject = _name(f"Lupiao local CA {secrets.token_hex(4)}")
    permitted = [
        x509.IPAddress(IPv4Network(each))
        if each in PRIVATE_NETWORKS or hosts.address_of(each)
        else x509.DNSName(each)
        for each in dict.fromkeys([*PRIVATE_NAMES, *PRIVATE_NETWORKS, *names])
    ]
    return (
        _draft(subject, key, now, AUTHORITY_LASTS, is_authority=True)
        .issuer_name(subject)
        .add_extension(x509.NameConstraints(permitted, None), critical=True)
        .sign(key, hashes.SHA256())
    )


def _draft(
    subject: x509.Name,
    key: ec.EllipticCurvePrivateKey,
    now: datetime,
    lasts: timedelta,
    *,
    is_authority: bool,
) -> x509.CertificateBuilder:
    usage = x509.KeyUsage(
        digital_signature=True,
        key_cert_sign=is_authority,
        crl_sign=is_authority,
        content_commitment=False,
        key_encipherment=False,
        data_encipherment=False,
        key_agreement=False,
        encipher_only=False,
        decipher_only=False,
    )
    basic = x509.BasicConstraints(ca=is_authority, path_length=0 if is_authority else None)
    return (
        x509.CertificateBuilder()
        .subject_name(subject)
        .public_key(key.public_key())
        .serial_number(x509.random_serial_number())
        .not_valid_before(now - SLOW_CLOCK)
        .not_valid_after(now + lasts)
        .add_extension(basic, critical=True)
        .add_extension(usage, critical=True)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), critical=False)
    )


def _name(common_name: str) -> x509.Name:
    return x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, common_name)])


def _text(certificate: x509.Certificate) -> str:
    return certificate.public_bytes(serialization.Encoding.PEM).decode()


def _key_text(key: ec.EllipticCurvePrivateKey) -> str:
    return key.private_bytes(
        serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    ).decode()

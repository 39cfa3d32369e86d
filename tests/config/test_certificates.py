import re
import socket
from datetime import UTC, datetime, timedelta
from ipaddress import IPv4Address

import psutil
import pytest
from cryptography import x509
from cryptography.x509.verification import PolicyBuilder, Store, VerificationError

from block.operations.data_folder import DataFolder, LaunchFailed
from config.launcher import hosts, transports
from config.launcher.authority import Authority

NOW = datetime.now(UTC)
NAMES = ["lupiao.metro.example", "198.51.100.7"]


def issue(folder, names=NAMES, now=NOW):
    authority = Authority(folder, NAMES, now)
    authority.renew(names, now)
    return authority


def verify(authority, host, now=NOW):
    root = x509.load_pem_x509_certificate(authority.certificate_file.read_bytes())
    server = x509.load_pem_x509_certificate(authority.server_file.read_bytes())
    subject = x509.IPAddress(IPv4Address(host)) if hosts.address_of(host) else x509.DNSName(host)
    verifier = PolicyBuilder().store(Store([root])).time(now).build_server_verifier(subject)
    return verifier.verify(server, [])[0]


@pytest.mark.parametrize("host", [*NAMES, "10.1.2.3", "192.168.0.9", "moved.internal"])
def test_the_authority_vouches_for_its_first_names_and_for_private_ones(tmp_path, host):
    authority = issue(tmp_path, [host])
    certificate = verify(authority, host)
    assert authority.covers(host)
    assert (certificate.not_valid_after_utc - certificate.not_valid_before_utc).days < 398


@pytest.mark.parametrize("host", ["bank.example", "xlupiao.metro.example", "198.51.100.8"])
def test_the_authoritys_key_cannot_vouch_for_any_other_site(tmp_path, host):
    authority = issue(tmp_path, [host])
    assert not authority.covers(host)
    with pytest.raises(VerificationError):
        verify(authority, host)


def test_the_servers_certificate_is_kept_until_it_is_near_its_end(tmp_path):
    authority = issue(tmp_path)
    first, root = authority.server_file.read_text(), authority.fingerprint
    assert issue(tmp_path, now=NOW + timedelta(days=270)).server_file.read_text() == first
    renewed = issue(tmp_path, now=NOW + timedelta(days=280))
    assert verify(renewed, NAMES[0], NOW + timedelta(days=600))
    assert renewed.fingerprint == root


def test_a_host_beyond_the_authority_is_refused_with_the_way_out(tmp_path):
    folder = DataFolder(tmp_path)
    issue(folder.tls)
    with pytest.raises(LaunchFailed, match=r"cannot vouch for other\.example.*move"):
        transports.LocalAuthority(["other.example"], None).open(folder, "127.0.0.1", 0)


def test_the_operators_certificate_gives_the_address(tmp_path):
    file = issue(tmp_path).server_file
    transport = transports.OwnCertificate(file, file, [])
    transport.open(DataFolder(tmp_path), "127.0.0.1", 443)
    assert (transport.url, transport.names, transport.tend()) == (
        "https://lupiao.metro.example",
        NAMES,
        None,
    )


def test_the_operator_is_warned_before_the_certificate_expires(tmp_path):
    file = issue(tmp_path, now=NOW - timedelta(days=350)).server_file
    assert "expires on" in transports.OwnCertificate(file, file, []).tend()


@pytest.mark.parametrize(
    ("age_days", "certificate", "key", "names", "message"),
    [
        (0, "server.pem", "ca.key", [], "does not match"),
        (400, "server.pem", "server.pem", [], "expired on"),
        (-30, "server.pem", "server.pem", [], "is not valid until"),
        (0, "server.pem", "server.pem", ["other.example"], "not for other.example"),
        (0, "ca.key", "ca.key", [], "holds no certificate"),
        (0, "server.pem", "ca.crt", [], "holds no private key"),
        (0, "ca.crt", "ca.key", [], "no subject alternative name"),
        (0, "absent.pem", "ca.key", [], "Cannot read"),
    ],
)
def test_a_certificate_that_will_not_work_is_explained(
    tmp_path, age_days, certificate, key, names, message
):
    issue(tmp_path, now=NOW - timedelta(days=age_days))
    with pytest.raises(LaunchFailed, match=re.escape(message)):
        transports.OwnCertificate(tmp_path / certificate, tmp_path / key, names)


def test_the_machines_hosts_are_its_interfaces_addresses_and_then_its_name(monkeypatch):
    monkeypatch.setattr(socket, "gethostname", lambda: "OCC-1")
    first_of_each = [
        next((IPv4Address(each.address) for each in held if each.family == socket.AF_INET), None)
        for held in psutil.net_if_addrs().values()
    ]
    reachable = [a for a in first_of_each if a and not (a.is_loopback or a.is_link_local)]
    *addresses, name = hosts.of_this_machine("0.0.0.0")
    assert (sorted(addresses), name) == (sorted(map(str, reachable)), "occ-1")
    assert hosts.of_this_machine("127.0.0.1") == ["127.0.0.1"]


@pytest.mark.parametrize("typed", ["https://a.example", "a.example:8443", "", "*", "10.0.0.300"])
def test_what_is_no_host_is_refused(typed):
    with pytest.raises(LaunchFailed, match="is not a host name"):
        hosts.checked(typed)


@pytest.mark.parametrize("url", ["http://a.example", "a.example", "https://a/b", "https://a:x", ""])
def test_a_proxy_must_have_an_https_address(url):
    with pytest.raises(LaunchFailed, match="--proxy takes the HTTPS address"):
        transports.Proxy(url, [])

"""Reading a certificate with its key, and saying plainly what is wrong with them."""

from datetime import datetime
from pathlib import Path

from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives.asymmetric.types import PrivateKeyTypes
from cryptography.hazmat.primitives.serialization import load_pem_private_key

from block.operations.data_folder import LaunchFailed


def read_pair(
    certificate_file: Path, key_file: Path, now: datetime
) -> tuple[x509.Certificate, PrivateKeyTypes]:
    try:
        certificate = x509.load_pem_x509_certificates(_read(certificate_file))[0]
    except ValueError:
        raise LaunchFailed(
            f"{certificate_file} holds no certificate in PEM form (-----BEGIN CERTIFICATE-----)."
        ) from None
    try:
        key = load_pem_private_key(_read(key_file), password=None)
    except TypeError:
        raise LaunchFailed(
            f"The key in {key_file} has a passphrase. Remove it with `openssl pkey`."
        ) from None
    except (ValueError, UnsupportedAlgorithm):
        raise LaunchFailed(f"{key_file} holds no private key in PEM form.") from None
    if key.public_key() != certificate.public_key():
        raise LaunchFailed(
            f"The key in {key_file} does not match the first certificate in {certificate_file}."
        )
    begins, ends = certificate.not_valid_before_utc, certificate.not_valid_after_utc
    if not begins <= now <= ends:
        fault = f"expired on {ends:%F}" if now > ends else f"is not valid until {begins:%F}"
        raise LaunchFailed(
            f"The certificate in {certificate_file} {fault}. "
            f"This machine's clock says {now:%F %R} UTC."
        )
    return certificate, key


def names_in(certificate: x509.Certificate) -> list[str]:
    try:
        names = certificate.extensions.get_extension_for_class(x509.SubjectAlternativeName).value
    except x509.ExtensionNotFound:
        return []
    addresses = [str(each) for each in names.get_values_for_type(x509.IPAddress)]
    return [name.lower() for name in names.get_values_for_type(x509.DNSName)] + addresses


def _read(file: Path) -> bytes:
    try:
        return file.read_bytes()
    except OSError as error:
        raise LaunchFailed(f"Cannot read {file}: {error.strerror}.") from error

"""Making bundles, taking them apart, and forging them."""

import hashlib
import io
import json
import zipfile

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from django.core.management import call_command

from block.log import chain
from block.review.evidence.export import write_bundle
from block.review.stored import StoredCase


def exported(railway, working=1):
    file = io.BytesIO()
    write_bundle(StoredCase(railway.line_id, working), file)
    return file.getvalue()


def close(railway):
    railway.ok("dispatcher", "end_block", order_number="102")
    railway.ok("dispatcher", "restore_signalling")


def unzipped(content):
    with zipfile.ZipFile(io.BytesIO(content)) as bundle:
        return {name: bundle.read(name) for name in bundle.namelist()}


def zipped(files, method=zipfile.ZIP_DEFLATED):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", method) as bundle:
        for name, content in files.items():
            bundle.writestr(name, content)
    return file.getvalue()


def records_of(files):
    return [json.loads(line) for line in files["events.jsonl"].splitlines()]


def with_records(files, records):
    return files | {"events.jsonl": "".join(f"{json.dumps(each)}\n" for each in records).encode()}


def rehashed(record):
    body = {key: value for key, value in record.items() if key != "hash"}
    return body | {"hash": chain.digest(chain.canonical(body))}


def rechained(records):
    chained = [rehashed(records[0])]
    for record in records[1:]:
        chained.append(rehashed(record | {"prev": chained[-1]["hash"]}))
    return chained


def forged(files, records):
    """Chained again, and signed with the forger's own key."""
    records, key = rechained(records), Ed25519PrivateKey.generate()
    hashes = bytes.fromhex("".join(each["hash"] for each in records))
    files = with_records(files, records) | {"hashes.bin": hashes}
    manifest = json.loads(files["manifest.json"])
    manifest |= {
        "head_seq": records[-1]["seq"],
        "head_hash": records[-1]["hash"],
        "public_key": key.public_key().public_bytes_raw().hex(),
        "files": {name: hashlib.sha256(files[name]).hexdigest() for name in manifest["files"]},
    }
    signed = json.dumps(manifest).encode()
    return files | {"manifest.json": signed, "manifest.sig": key.sign(signed).hex().encode()}


def command(*arguments):
    """The exit status, and what was printed."""
    printed = io.StringIO()
    try:
        call_command(*arguments, stdout=printed)
    except SystemExit as stopped:
        return stopped.code, printed.getvalue()
    return 0, printed.getvalue()

import json
import os
import subprocess
import sys
import zipfile

import pytest
from django.core.management import CommandError

from block.review.evidence.keys import fingerprint
from tests.review.evidence.bundles import (
    forged,
    rechained,
    records_of,
    rehashed,
    with_records,
    zipped,
)
from tests.stack import ROOT


def edited(record):
    return record | {"at": "2026-03-02T05:00:00+00:00"}


TAMPERING = {
    "changed": (lambda r: [*r[:9], edited(r[9]), *r[10:]], "Event {} was changed"),
    "hashed again": (lambda r: [*r[:9], rehashed(edited(r[9])), *r[10:]], "Event {} was changed"),
    "chained again": (lambda r: rechained([*r[:9], edited(r[9]), *r[10:]]), "Event {} was changed"),
    "no record": (lambda r: [*r[:9], [], *r[10:]], "Event {} was changed"),
    "dropped": (lambda r: r[:9] + r[10:], "Event {} was dropped"),
    "dropped, chained again": (lambda r: rechained(r[:9] + r[10:]), "Event {} was dropped"),
    "swapped": (lambda r: [*r[:9], r[10], r[9], *r[11:]], "Event {} was moved"),
    "moved to the end": (lambda r: [*r[:9], *r[10:], r[9]], "Event {} was moved"),
    "added": (lambda r: [*r[:9], rehashed(edited(r[9])), *r[9:]], "added before event {}"),
    "repeated": (lambda r: r[:9] + r[8:], "added before event {}"),
    "cut off": (lambda r: r[:9], "cut off from event {}"),
}


@pytest.mark.parametrize("kind", TAMPERING)
def test_the_first_event_that_was_tampered_with_is_named(verify, files, kind):
    tamper, expected = TAMPERING[kind]
    records = records_of(files)
    status, printed = verify(with_records(files, tamper(records)))
    assert status == 1
    assert expected.format(records[9]["seq"]) in printed


def test_an_event_after_the_signed_head_is_caught(verify, files):
    records = records_of(files)
    more = rechained([*records, records[-1] | {"seq": records[-1]["seq"] + 1}])
    assert f"Event {more[-1]['seq']} was added" in verify(with_records(files, more))[1]


def test_a_second_value_for_a_key_is_a_change(verify, files):
    events = files["events.jsonl"].replace(b'{"at":', b'{"at":"never","at":', 1)
    assert "was changed" in verify(files | {"events.jsonl": events})[1]


def test_no_file_can_be_changed_or_left_out(verify, files):
    for name, content in files.items():
        assert verify(files | {name: content.replace(content[-4:], b"0000")})[0] == 1, name
        assert verify({key: files[key] for key in files if key != name})[0] == 1, name


def test_a_forgery_signed_again_is_caught_by_the_key_or_a_printed_head(verify, files, tmp_path):
    records, key = records_of(files), json.loads(files["manifest.json"])["public_key"]
    forgery = forged(files, [*records[:9], edited(records[9]), *records[10:]])
    saved = tmp_path / "key.txt"
    saved.write_text(f"Public key: {key}\r\n", "utf-16")
    head = records[12]["hash"]
    proofs = [("--key", each) for each in (key, fingerprint(key).upper(), str(saved))]
    proofs += [("--head", each) for each in (head, f"{head[:32]}\n{head[32:]}", f"{head[:16]}…")]

    status, printed = verify(forgery)
    assert (status, "Give --key" in printed) == (0, True)
    for proof in proofs:
        assert (verify(files, *proof)[0], verify(forgery, *proof)[0]) == (0, 1), proof
    assert f"that of event {records[12]['seq']}" in verify(files, "--head", head)[1]


@pytest.mark.parametrize("option", ["--key", "--head"])
@pytest.mark.parametrize("value", ["", "abcd", "z" * 64])
def test_a_key_or_hash_that_proves_nothing_is_refused(verify, files, option, value):
    with pytest.raises(CommandError, match=f"{option} takes"):
        verify(files, option, value)


@pytest.mark.parametrize("method", [zipfile.ZIP_STORED, zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA])
def test_a_bundle_that_was_unzipped_and_zipped_again_verifies(verify, files, method):
    files["events.jsonl"] = b"\xef\xbb\xbf" + files["events.jsonl"].replace(b"\n", b"\r\n") + b"\n"
    again = {f"证据/{name}": content for name, content in reversed(files.items())}
    again |= {"证据/": b"", "__MACOSX/证据/._events.jsonl": b"\0", "证据/notes.txt": b"mine"}
    status, printed = verify(zipped(again, method))
    assert (status, "not checked: 证据/notes.txt" in printed) == (0, True)


def test_verifying_needs_no_database_and_makes_no_data_folder(format_1, tmp_path):
    environment = os.environ | {"LUPIAO_DATA": str(tmp_path / "data")}
    arguments = [sys.executable, ROOT / "manage.py", "verify", format_1]
    done = subprocess.run(arguments, env=environment, cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, done.stderr, list(tmp_path.iterdir())) == (0, "", [])
    assert done.stdout.startswith("Verified: line T1, working 1")

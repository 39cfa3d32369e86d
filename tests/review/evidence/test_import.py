"""None of these tests may use the database: an import never touches it."""

import io
import json
import struct
import zipfile
from random import Random

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import translation

from block.review.cases import open_case
from block.review.evidence import BadBundle, import_bundle, imported_bundles
from block.review.evidence.bundle import Bundle
from block.review.evidence.format import MB
from tests.review.evidence.bundles import forged, records_of, zipped


def test_a_bundle_of_format_1_opens_for_review(format_1, files, reviewer):
    reference = import_bundle(SimpleUploadedFile("证据.zip", format_1.read_bytes()), reviewer)
    case = open_case(reference, reviewer)
    arrival = next(each["seq"] for each in case.records() if each["type"] == "train_arrived")

    assert (case.line.code, case.summary.phase) == ("T1", "restored")
    assert case.picture_at(arrival).train_numbered("101").station == "B"
    assert [spell.post for spell in case.spells()] == ["A"]
    assert import_bundle(io.BytesIO(zipped(files)), reviewer) == reference
    (listed,) = imported_bundles()
    assert (listed.reference, listed.imported_by, listed.own_key) == (reference, "审核员", False)


def newer(files):
    manifest = json.loads(files["manifest.json"]) | {"version": 2}
    return zipped(files | {"manifest.json": json.dumps(manifest)})


def lying_about_its_size(files):
    content = bytearray(zipped({"manifest.json": bytes(8 * MB)}, zipfile.ZIP_BZIP2))
    struct.pack_into("<I", content, content.rindex(b"PK\1\2") + 24, 100)
    return bytes(content)


def signed_with(kind, change):
    def make(files):
        records = records_of(files)
        change(next(each for each in records if each["type"] == kind))
        return zipped(forged(files, records))

    return make


REFUSED = {
    "empty": (lambda files: b"", "not a zip file"),
    "cut short": (lambda files: zipped(files)[:-200], "cut short"),
    "another zip": (lambda files: zipped({"manifest.json": "{}"}), "not a Lupiao evidence"),
    "newer": (newer, "format 2"),
    "two bundles": (lambda files: zipped(files | {"x/events.jsonl": b""}), "twice"),
    "bomb": (lambda files: zipped(files | {"events.jsonl": b"\n" * 17 * MB}), "too large"),
    "hidden bomb": (lying_about_its_size, "too large"),
    "endless line": (lambda files: zipped(files | {"events.jsonl": b"x" * 5 * MB}), "too long"),
    "deep": (lambda files: zipped(files | {"events.jsonl": b"[" * MB}), "was changed"),
    "many members": (lambda files: zipped({f"{n}": b"" for n in range(200)}), "too many"),
    "long listing": (lambda files: zipped({f"{n:060000}": b"" for n in range(20)}), "too many"),
    "no opening": (
        lambda files: zipped(forged(files | {"opening.json": b"null"}, records_of(files))),
        "opening.json cannot be used",
    ),
    "no line": (
        lambda files: zipped(forged(files | {"line.json": b"[]"}, records_of(files))),
        "line.json cannot be used",
    ),
    **{
        name: (signed_with(kind, change), "cannot be replayed")
        for name, kind, change in [
            ("unknown type", "train_arrived", lambda r: r.update(type="train_flew")),
            ("unknown train", "train_arrived", lambda r: r["data"].update(train_id=99)),
            ("unknown place", "train_located", lambda r: r["data"].update(place="platform:Z:up")),
            ("by nobody", "train_arrived", lambda r: r.update(by=[])),
            ("no time zone", "train_arrived", lambda r: r.update(at="2026-03-02T14:00:00")),
            ("another line", "failure_declared", lambda r: r["data"]["line"].update(name="x")),
        ]
    },
}


@pytest.mark.parametrize("kind", REFUSED)
def test_a_bad_bundle_is_refused_with_its_cause_and_changes_nothing(files, reviewer, data, kind):
    make, cause = REFUSED[kind]
    with translation.override("en"), pytest.raises(BadBundle, match=cause):
        import_bundle(io.BytesIO(make(files)), reviewer)
    assert not data.exists()


def test_an_oversized_file_is_refused_unread(tmp_path, reviewer):
    with (tmp_path / "large.zip").open("w+b") as file, translation.override("en"):
        file.truncate(300 * MB)
        with pytest.raises(BadBundle, match="at most 256 MB"):
            import_bundle(file, reviewer)


@pytest.mark.parametrize("method", [zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA])
def test_a_damaged_byte_is_refused_or_makes_no_difference(files, method):
    random, sound = Random(1), zipped(files, method)
    for _ in range(150):
        content = bytearray(sound)
        content[random.choice([random.randrange(len(sound)), -random.randrange(1, 450)])] ^= 0x55
        try:
            records = list(Bundle(io.BytesIO(content)).records())
        except BadBundle:
            continue
        assert records == records_of(files)

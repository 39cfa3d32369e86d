import gzip

from config.static_files import collect


def test_a_changed_file_replaces_the_collected_one(tmp_path):
    source = tmp_path / "screen.js"
    source.write_text("old();" * 100)
    old = collect({"block/screen.js": source}, tmp_path / "cache")
    source.write_text("new();" * 100)

    new = collect({"block/screen.js": source}, tmp_path / "cache")

    assert gzip.decompress((new / "block/screen.js.gz").read_bytes()) == source.read_bytes()
    assert not old.exists()


def test_unchanged_files_are_not_collected_again(tmp_path):
    source = tmp_path / "screen.js"
    source.write_text("same();")
    first = (collect({"screen.js": source}, tmp_path / "cache") / "screen.js").stat()
    second = (collect({"screen.js": source}, tmp_path / "cache") / "screen.js").stat()
    assert (first.st_ino, first.st_mtime_ns) == (second.st_ino, second.st_mtime_ns)

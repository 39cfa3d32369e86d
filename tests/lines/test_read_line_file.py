import json

import pytest
import yaml
from django.conf import settings

from block.lines.export import to_yaml
from block.lines.line_file import DEMO_LINE, line_from, read_line
from block.lines.yaml_file import UnreadableFile
from tests.railway import line_mapping


def test_a_line_comes_back_from_its_export_whatever_its_names(read):
    names = [
        "no",
        "001",
        "08",
        "1e3",
        "true",
        "null",
        "~",
        "23:30",
        "a: b",
        "#1",
        "<<",
        "甲\n乙",
        "𠮷",
    ]
    stations = [
        {"code": f"0{n}", "name": name, "distance_m": 900 + n if n else None}
        for n, name in enumerate(names)
    ]
    for line in (
        line_from({"code": "1", "name": "off", "stations": stations}),
        read_line(DEMO_LINE),
    ):
        assert read(to_yaml(line)).line.to_mapping() == line.to_mapping()
        assert read(json.dumps(line.to_mapping())).line.to_mapping() == line.to_mapping()
        assert line_from(yaml.safe_load(to_yaml(line))).to_mapping() == line.to_mapping()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "gbk", "utf-16", "utf-16-le"])
def test_yaml_and_json_are_read_in_any_usual_encoding(read, encoding):
    line = read_line(DEMO_LINE)
    for content in (to_yaml(line), json.dumps(line.to_mapping(), ensure_ascii=False, indent="\t")):
        saved = content.replace("\n", "\r\n").encode(encoding)
        assert read(saved).line.to_mapping() == line.to_mapping()


ALIASES = "stations:\na0: &a0 [x]\n" + "".join(
    f"a{n}: &a{n} [{f'*a{n - 1},' * 9}]\n" for n in range(1, 12)
)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (json.dumps(line_mapping() | {"drill_of": "T0"}), "drill_of"),
        (json.dumps(line_mapping() | {"format": 2}), "format"),
        ("stations: [\n", "line 2"),
        (ALIASES, "more than 50000 values"),
        ("stations: " + "[" * 5000, "nested"),
        ("x" * 100_000, "longer than"),
        ("a,1\n" * 20_001, "too large"),
        ("a,1\n" * 1_100_000, "up to 4 MB"),
    ],
    ids=lambda value: value[:20],
)
def test_a_file_that_is_wrong_or_past_the_limits_is_refused(read, content, cause):
    with pytest.raises(UnreadableFile, match=cause):
        read(content)


def test_the_manuals_examples_are_read(read):
    manual = (settings.BASE_DIR / "docs" / "lines.md").read_text("utf-8")
    for language in ("csv", "yaml"):
        line = read(manual.split(f"```{language}\n")[1].split("```")[0]).line
        assert [section.distance_m for section in line.sections if not section.lead] == [1876, 883]

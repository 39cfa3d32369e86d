"""A line from its mapping or its YAML file, with one plain message when it cannot be read."""

from pathlib import Path

from django.utils.translation import gettext
from pydantic import ValidationError

from block.lines import yaml_file
from block.lines.yaml_file import UnreadableFile
from block.rules.faults import faults_of
from block.rules.line import InvalidLine, Line
from block.words.refusals import faults_message

DEMO_LINE = Path(__file__).parent / "demo" / "nanjing-1.yaml"


def line_from(mapping: object) -> Line:
    """Raises UnreadableFile."""
    try:
        return Line.from_mapping(mapping)
    except ValidationError as error:
        raise UnreadableFile(faults_message(faults_of(error))) from None
    except InvalidLine as error:
        raise UnreadableFile(gettext(error.template).format(**error.details)) from None


def read_line(path: Path) -> Line:
    """A line file, or the line of a scenario."""
    content = yaml_file.read(path)
    return line_from(content.get("line", content) if isinstance(content, dict) else content)

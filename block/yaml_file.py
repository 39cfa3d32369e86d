"""Reading the YAML of line files and scenarios as its writer meant it.

YAML 1.1 would make 01016 an octal number, 23:30 a count of minutes and NO false.
"""

import json
import re
from pathlib import Path
from typing import Any

import yaml

MAX_BYTES = 8 * 1024 * 1024
MAX_DEPTH = 20
MAX_NODES = 500_000


class UnreadableFile(ValueError):
    """The message names the cause and, where there is one, the line."""


class _Loader(yaml.SafeLoader):
    yaml_implicit_resolvers: dict[Any, Any] = {}
    _depth = 0

    def compose_node(self, parent: yaml.Node | None, index: int) -> yaml.Node | None:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise UnreadableFile(f"it is nested more than {MAX_DEPTH} deep")
        node = super().compose_node(parent, index)
        self._depth -= 1
        if isinstance(node, yaml.MappingNode):
            keys = set()
            for key, _ in node.value:
                if isinstance(key, yaml.ScalarNode):
                    if key.value in keys:
                        raise UnreadableFile(f"line {key.start_mark.line + 1} repeats {key.value}")
                    keys.add(key.value)
        return node


for _tag, _pattern in {
    "null": r"~|null|Null|NULL|",
    "bool": r"true|True|TRUE|false|False|FALSE",
    "int": r"0|-?[1-9][0-9]{0,17}",
    "float": r"-?(0|[1-9][0-9]{0,17})\.[0-9]+",
    "merge": r"<<",
}.items():
    _Loader.add_implicit_resolver(
        f"tag:yaml.org,2002:{_tag}", re.compile(f"^(?:{_pattern})$"), None
    )


def _require_small(root: yaml.Node) -> None:
    """Aliases let a small file stand for a huge one, or for itself."""
    waiting, count = [root], 0
    while waiting:
        node, count = waiting.pop(), count + 1
        if count + len(waiting) > MAX_NODES:
            raise UnreadableFile(f"it holds more than {MAX_NODES} values")
        if isinstance(node, yaml.SequenceNode):
            waiting += node.value
        elif isinstance(node, yaml.MappingNode):
            waiting += [part for pair in node.value for part in pair]


def _without_json_tabs(content: str | bytes) -> str | bytes:
    """JSON is YAML, except that it may be indented with tabs. It has none inside its strings."""
    try:
        text = (
            content if isinstance(content, str) else content.decode(json.detect_encoding(content))
        )
        json.loads(text)
    except (ValueError, RecursionError):
        return content
    return text.replace("\t", " ")


def parse(content: str | bytes) -> Any:
    try:
        loader = _Loader(_without_json_tabs(content))
        root = loader.get_single_node()
        if root is None:
            raise UnreadableFile("it is empty")
        _require_small(root)
        return loader.construct_document(root)
    except yaml.MarkedYAMLError as error:
        where = f"line {error.problem_mark.line + 1}: " if error.problem_mark else ""
        raise UnreadableFile(f"it is not valid YAML ({where}{error.problem})") from None
    except yaml.YAMLError:
        raise UnreadableFile("it is not text in UTF-8 or UTF-16") from None
    except UnreadableFile:
        raise
    except (ValueError, KeyError, AttributeError) as error:
        raise UnreadableFile(f"a tagged value cannot be read ({error})") from None


def read(path: Path) -> Any:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise UnreadableFile(error.strerror or "it cannot be opened") from None
    except ValueError:
        raise UnreadableFile("it is no file's name") from None
    if len(content) > MAX_BYTES:
        raise UnreadableFile(f"it is larger than {MAX_BYTES // 1024 // 1024} MB")
    return parse(content)

"""Reading the YAML of line files and scenarios as its writer meant it.

YAML 1.1 would make 01016 an octal number, 23:30 a count of minutes and NO false.
"""

import json
import re
from pathlib import Path
from typing import Any

import yaml
from django.utils.translation import gettext as _

MAX_BYTES = 8 * 1024 * 1024
MAX_DEPTH = 20
MAX_NODES = 500_000


class UnreadableFile(ValueError):
    """The message names the cause and, where there is one, the line."""


class _Loader(yaml.SafeLoader):
    yaml_implicit_resolvers: dict[Any, Any] = {}
    _depth = 0
    _nodes = 0
    max_nodes = MAX_NODES

    def compose_node(self, parent: yaml.Node | None, index: int) -> yaml.Node | None:
        self._depth += 1
        self._nodes += 1
        if self._nodes > self.max_nodes:
            raise _too_many(self.max_nodes)
        if self._depth > MAX_DEPTH:
            raise UnreadableFile(_("it is nested more than {limit} deep").format(limit=MAX_DEPTH))
        node = super().compose_node(parent, index)
        self._depth -= 1
        if isinstance(node, yaml.MappingNode):
            keys = set()
            for key, _value in node.value:
                if isinstance(key, yaml.ScalarNode):
                    if key.value in keys:
                        raise UnreadableFile(
                            _("line {number} repeats {key}").format(
                                number=key.start_mark.line + 1, key=key.value[:60]
                            )
                        )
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


def _too_many(limit: int) -> UnreadableFile:
    return UnreadableFile(_("it holds more than {limit} values").format(limit=limit))


def _require_small(root: yaml.Node, max_nodes: int) -> None:
    """Aliases let a small file stand for a huge one, or for itself."""
    waiting, count = [root], 0
    while waiting:
        node, count = waiting.pop(), count + 1
        if count + len(waiting) > max_nodes:
            raise _too_many(max_nodes)
        if isinstance(node, yaml.SequenceNode):
            waiting += node.value
        elif isinstance(node, yaml.MappingNode):
            waiting += [part for pair in node.value for part in pair]


def _json_as_yaml(content: str | bytes) -> str | bytes:
    """JSON is YAML, except that it may be indented with tabs. It has none inside its strings."""
    try:
        text = (
            content if isinstance(content, str) else content.decode(json.detect_encoding(content))
        )
        json.loads(text)
    except (ValueError, RecursionError):
        return content
    # YAML would read each half of an escaped surrogate pair on its own.
    pair = r"(?i)\\\\|\\ud[89ab]..\\ud[c-f].."
    text = re.sub(pair, lambda m: m[0] if len(m[0]) == 2 else json.loads(f'"{m[0]}"'), text)
    return text.replace("\t", " ")


def parse(content: str | bytes, max_nodes: int = MAX_NODES) -> Any:
    try:
        loader = _Loader(_json_as_yaml(content))
        loader.max_nodes = max_nodes
        root = loader.get_single_node()
        if root is None:
            raise UnreadableFile(_("it is empty"))
        _require_small(root, max_nodes)
        return loader.construct_document(root)
    except yaml.MarkedYAMLError as error:
        raise UnreadableFile(
            _("it is not valid YAML (line {number}: {problem})").format(
                number=error.problem_mark.line + 1 if error.problem_mark else 1,
                problem=str(error.problem)[:200],
            )
        ) from None
    except yaml.YAMLError:
        raise UnreadableFile(_("it is not text in UTF-8 or UTF-16")) from None
    except UnreadableFile:
        raise
    except (ValueError, LookupError, AttributeError, OverflowError) as error:
        raise UnreadableFile(
            _("a tagged value cannot be read ({problem})").format(problem=str(error)[:200])
        ) from None


def read(path: Path) -> Any:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise UnreadableFile(error.strerror or _("it cannot be opened")) from None
    except ValueError:
        raise UnreadableFile(_("it is no file's name")) from None
    if len(content) > MAX_BYTES:
        raise UnreadableFile(_("it is larger than {limit} MB").format(limit=MAX_BYTES >> 20))
    return parse(content)

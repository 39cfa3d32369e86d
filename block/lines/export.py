"""A line as the YAML file that gives it back."""

import yaml

from block.rules.line import Line


class _Dumper(yaml.SafeDumper):
    def represent_text(self, text: str) -> yaml.ScalarNode:
        # Quoted unless plainly a word, so that YAML 1.1 and 1.2 agree on `08` and `1e3`.
        plain = text[:1].isalpha() and text.isprintable()
        return self.represent_scalar("tag:yaml.org,2002:str", text, None if plain else '"')


_Dumper.add_representer(str, _Dumper.represent_text)


def to_yaml(line: Line) -> str:
    """Every setting is written out, so that the file does not depend on a later default."""
    mapping = line.to_mapping()
    mapping["stations"] = [
        station.model_dump(mode="json", exclude_defaults=True) for station in line.spec.stations
    ]
    return yaml.dump(mapping, Dumper=_Dumper, allow_unicode=True, sort_keys=False, width=100)

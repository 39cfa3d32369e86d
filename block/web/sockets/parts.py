"""A picture cut into parts, so that only those which a page lacks are sent. See connection.js."""

import json


def cut(markup: str) -> list[str]:
    """At each line, row of a table and group of a diagram. Any cuts would do."""
    for start in ("\n", "<tr", "<g "):
        markup = markup.replace(start, f"\0{start}")
    return markup.split("\0")


def encode(parts: list[str], earlier: list[str]) -> str:
    """A JSON list. Each item is text, or the start and end of a run of the `earlier` parts."""
    known = {part: index for index, part in enumerate(earlier)}
    items: list[str | list[int]] = []
    run: list[int] = []
    for part in parts:
        if run and run[1] < len(earlier) and earlier[run[1]] == part:
            run[1] += 1
        elif part in known:
            run = [known[part], known[part] + 1]
            items.append(run)
        else:
            run = []
            items.append(part)
    return json.dumps(items, ensure_ascii=False, separators=(",", ":"))

"""The length of each section, read from a line's mapping."""

from typing import Any


def distances_m(line: dict[str, Any]) -> dict[str, int]:
    """By the section's two ends in the up direction, as in "A:B"."""
    first, *others = line["stations"]
    behind = main_line_end = first["code"]
    found = {}
    for station in others:
        code, anchor = station["code"], station.get("after") or station.get("before")
        ends = f"{code}:{anchor}" if station.get("before") else f"{anchor or behind}:{code}"
        found[ends] = station["distance_m"]
        if not anchor and behind == main_line_end:
            main_line_end = code
        if not (anchor and station["depot"]):
            behind = code
    if line["loop"]:
        found[f"{main_line_end}:{first['code']}"] = first["distance_m"]
    return found

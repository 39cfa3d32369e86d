"""A device's post, in words."""

from block.identity.models import Device
from block.log import live
from block.words.names import line_name, station_name


def place_label(device: Device) -> str:
    line = live.topology(device.line.mapping)
    station = station_name(line, device.station) if device.station else ""
    return " · ".join(filter(None, [line_name(line), station]))


def post_label(device: Device) -> str:
    return f"{place_label(device)} · {device.get_role_display()}"

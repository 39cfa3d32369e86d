"""The words of checklists and of the equipment register."""

from block.rules.text import N_

TOLD = {
    "dispatcher": N_("Dispatcher"),
    "track": N_("Track department"),
    "signalling": N_("Signalling department"),
    "power": N_("Water and power department"),
    "station_master": N_("Station master"),
}

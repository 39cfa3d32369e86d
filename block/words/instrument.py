"""The words of the 64D instrument."""

from block.rules.text import N_

ACTS = {
    "BSA": N_("Press the block button, BSA"),
    "FUA": N_("Press the restoring button, FUA"),
    "SGA": N_("Break the seal and press SGA"),
    "clear_signal": N_("Clear the starting signal"),
    "cancel_signal": N_("Put the starting signal back"),
    "occupy": N_("Occupy the track circuit"),
    "vacate": N_("Clear the track circuit"),
    "cut_power": N_("Cut the power"),
    "restore_power": N_("Restore the power"),
}
COLOURS = {"off": N_("unlit"), "yellow": N_("yellow"), "green": N_("green"), "red": N_("red")}
RELAY_NAMES = {
    "ZXJ": N_("positive line"),
    "FXJ": N_("negative line"),
    "ZDJ": N_("positive sending"),
    "FDJ": N_("negative sending"),
    "BSJ": N_("blocking"),
    "XZJ": N_("selecting"),
    "ZKJ": N_("ready to open"),
    "KTJ": N_("opening"),
    "FUJ": N_("restoring"),
    "HDJ": N_("receipt, arrival"),
    "TJJ": N_("consenting"),
    "TCJ": N_("departure notice"),
    "GDJ": N_("track repeater"),
}

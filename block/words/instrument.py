"""The words of the 64D instrument."""

from block.rules.text import N_

COMMANDS = {
    "press_button": N_("Press a button of the instrument"),
    "clear_signal": N_("Clear the starting signal"),
    "cancel_signal": N_("Put the starting signal back"),
    "track_circuit": N_("Work the track circuit"),
    "cut_power": N_("Cut the power"),
    "restore_power": N_("Restore the power"),
}
SENTENCES = {
    "instrument_worked": N_("{station} worked its instrument for {place}."),
    "instrument_worked:BSA": N_("{station} pressed BSA for {place}."),
    "instrument_worked:FUA": N_("{station} pressed FUA for {place}."),
    "instrument_worked:SGA": N_("{station} pressed SGA for {place}."),
    "instrument_worked:clear_signal": N_("{station} cleared its starting signal into {place}."),
    "instrument_worked:cancel_signal": N_("{station} put back its starting signal into {place}."),
    "instrument_worked:occupy": N_("The track circuit at {station} was occupied, {place}."),
    "instrument_worked:vacate": N_("The track circuit at {station} became clear, {place}."),
    "instrument_worked:cut_power": N_("The instrument at {station} lost its power, {place}."),
    "instrument_worked:restore_power": N_("The instrument at {station} has power again, {place}."),
    "seal_broken": N_("{station} broke the seal of SGA for {place}. The counter shows {counter}."),
    "counter_noted": N_("{name} noted the SGA counter at {station} for {place}: {counter}."),
}
ACTS = {
    "BSA": N_("Press the block button, BSA"),
    "FUA": N_("Press the restoring button, FUA"),
    "SGA": N_("Break the seal and press SGA"),
    "clear_signal": COMMANDS["clear_signal"],
    "cancel_signal": COMMANDS["cancel_signal"],
    "occupy": N_("Occupy the track circuit"),
    "vacate": N_("Clear the track circuit"),
    "cut_power": COMMANDS["cut_power"],
    "restore_power": COMMANDS["restore_power"],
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

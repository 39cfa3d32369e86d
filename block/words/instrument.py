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

"""The words of checklists and of the equipment register."""

from block.rules.text import N_

COMMANDS = {
    "start_checklist": N_("Start the checklist"),
    "sign_step": N_("Sign a step"),
    "skip_step": N_("Does not apply"),
    "stop_checklist": N_("Stop the checklist"),
    "enter_fault": N_("Enter a fault"),
    "tell_of_fault": N_("Note who was told"),
    "report_repair": N_("Enter the repair"),
    "record_test": N_("Enter the test"),
    "sign_off_fault": N_("Sign the fault off"),
}
SENTENCES = {
    "checklist_started": N_("Checklist {run} was started at {station}: {title}."),
    "step_signed": N_("Checklist {run}: step {step} was done."),
    "step_skipped": N_("Checklist {run}: step {step} does not apply."),
    "checklist_ended": N_("Checklist {run} was finished."),
    "checklist_ended:given_up": N_("Checklist {run} was stopped unfinished."),
    "fault_entered": N_("Fault {fault} was entered at {station}. {equipment}: {text}"),
    "fault_told": N_("Fault {fault}: {name} was told at {time}."),
    "fault_told:dispatcher": N_("Fault {fault}: {name}, the dispatcher, was told at {time}."),
    "fault_told:track": N_("Fault {fault}: {name} of the track department was told at {time}."),
    "fault_told:signalling": N_("Fault {fault}: {name} of signalling was told at {time}."),
    "fault_told:power": N_("Fault {fault}: {name} of water and power was told at {time}."),
    "fault_told:station_master": N_("Fault {fault}: station master {name} was told at {time}."),
    "fault_repaired": N_("Fault {fault} was repaired by {name}: {text}"),
    "repair_passed": N_("Fault {fault}: the repair passed its test. {text}"),
    "repair_failed": N_("Fault {fault}: the repair failed its test. {text}"),
    "fault_signed_off": N_("Fault {fault} was signed off."),
}
TOLD = {
    "dispatcher": N_("Dispatcher"),
    "track": N_("Track department"),
    "signalling": N_("Signalling department"),
    "power": N_("Water and power department"),
    "station_master": N_("Station master"),
}

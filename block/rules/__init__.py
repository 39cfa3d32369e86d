"""The rules of telephone block, as pure Python: no Django, no clock, no I/O.

`decide.decide` turns a command into events or a refusal. `apply.apply` folds an event into the
picture. Nothing else changes a picture.
"""

# Loaded here, so that every record type is known wherever a log is read.
from block.rules.instrument import events as _instrument  # noqa: F401
from block.rules.procedures import events as _procedures  # noqa: F401
